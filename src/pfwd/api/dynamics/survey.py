"""Every station of a file, each fitted to its usable drops, on all cores."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from itertools import groupby
from typing import NamedTuple

from pfwd.api.common import Columns, StrPath, checks_options
from pfwd.api.dynamics.drops_to_fit import (
    DropToFit,
    FitOptions,
    conditions_of,
    fit_drops,
    of_concern,
    of_row,
    of_wave,
    read_record,
)
from pfwd.api.wave import HistoryReader
from pfwd.api.workers import cores, workers
from pfwd.core.dynamics.model import Model
from pfwd.core.dynamics.result import BackAnalysis, SurveyBackAnalysis, UnfittedStation
from pfwd.core.dynamics.survey import is_determined, summarised
from pfwd.core.job.batch import STATION_PITCH_M, chainage_m
from pfwd.core.results import Answers, Heading
from pfwd.core.wave.analysis import analyze_drop
from pfwd.core.wave.drops import LocatedDrop, choose, locate, usual_load_n
from pfwd.core.wave.record import Channel
from pfwd.messages import Message, PfwdError, msg, require_range
from pfwd.readers.config import find_config
from pfwd.readers.drop.card import Card
from pfwd.readers.dynamics.ground_model import read_model
from pfwd.readers.wave.histories import Histories

# One process fits this many stations in a row, each from its neighbour. As the number is fixed, the results do not
# depend on how many cores there are.
_RUN_LENGTH = 4


class _Station(NamedTuple):
    """A history is measured by the process that fits it. A Message is why a row of peaks cannot be used."""

    name: str | None
    chainage_m: float | None
    drops: Sequence[tuple[int, LocatedDrop | DropToFit | Message]]


class _FitTask(NamedTuple):
    start: Model
    options: FitOptions
    channels: Sequence[Channel] = ()
    usual_load_n: float = 0.0


def _stations_of_histories(located: Sequence[LocatedDrop]) -> list[_Station]:
    places = groupby(located, lambda drop: (drop.segment.station, drop.segment.position.chainage_m))
    return [_Station(*place, [(drop.no, drop) for drop in drops]) for place, drops in places]


def _stations_of_card(
    card: Card, reader: HistoryReader, start: Model, no: int | None, name: str | None
) -> list[_Station]:
    rows = [row for row in card.rows if no in (None, row.no) and name in (None, row.written.note.station)]
    if not rows:
        raise PfwdError("wave_no_such_drop", file=card.table.source.name, drops=", ".join(str(r.no) for r in card.rows))
    stations = []
    for place, own in groupby(rows, lambda row: (row.written.note.station, row.position.chainage_m)):
        drops: list[tuple[int, LocatedDrop | DropToFit | Message]] = []
        for row in own:
            usable = row.displayed and not row.written.note.ng
            drops.append(
                (row.no, of_row(card, row, reader, start.plate_mm) if usable else msg("backcalc_row_unusable"))
            )
        stations.append(_Station(*place, drops))
    return stations


def _measured(job: _FitTask, drop: LocatedDrop | DropToFit | Message) -> DropToFit | Message:
    """The drop, or why it cannot be used."""
    if not isinstance(drop, LocatedDrop):
        return drop
    try:
        wave = analyze_drop(drop, job.channels, conditions_of(job.start), job.usual_load_n, job.options.file)
    except PfwdError as error:
        return error.message
    return of_wave(wave) if wave.load_is_sound else wave.warnings[0]


def _fit_station(job: _FitTask, station: _Station, neighbour: Model | None) -> BackAnalysis:
    """From the drops that are not rejected; or else from those whose load is sound, since outer sensors may do alone."""
    measured = [(no, _measured(job, drop)) for no, drop in station.drops]
    sound = [drop for _, drop in measured if isinstance(drop, DropToFit)]
    used = [drop for drop in sound if drop.sensors and not (drop.wave and drop.wave.rejected)] or sound
    left_out = [
        msg("drop_left_out", no=no, reason=drop if isinstance(drop, Message) else msg("backcalc_plate_unusable"))
        for no, drop in measured
        if not any(drop is other for other in used)
    ]
    if not used:
        raise PfwdError("backcalc_no_usable_drop", reason=left_out[-1].values["reason"])
    result = fit_drops(used, job.start, job.options, neighbour=neighbour)
    return replace(result, chainage_m=station.chainage_m, warnings=(*left_out, *result.warnings))


def _fit_run(job: _FitTask, stations: Sequence[_Station]) -> list[BackAnalysis | UnfittedStation]:
    line: list[BackAnalysis | UnfittedStation] = []
    neighbour = None
    for station in stations:
        try:
            fit = _fit_station(job, station, neighbour)
        except PfwdError as error:
            reason = error.message
        except Exception as error:  # a fault of ours with one station must not cost the others
            reason = msg("internal", detail=f"{type(error).__name__}: {error}")
        else:
            line.append(fit)
            neighbour = fit.model if fit.converged and all(map(is_determined, fit.layers)) else None
            continue
        line.append(UnfittedStation(station=station.name, chainage_m=station.chainage_m, reason=reason))
    return line


def _fit_line(
    job: _FitTask, stations: Sequence[_Station], jobs: int, progress: Callable[[int, int], None] | None
) -> list[BackAnalysis | UnfittedStation]:
    runs = [stations[at : at + _RUN_LENGTH] for at in range(0, len(stations), _RUN_LENGTH)]
    line: list[BackAnalysis | UnfittedStation] = []
    if progress:
        progress(0, len(stations))
    with workers(min(jobs, len(runs))) as pool:
        for fits in (pool.map if pool else map)(partial(_fit_run, job), runs):
            line += fits
            if progress:
                progress(len(line), len(stations))
    return line


@checks_options
def back_analyze_all(
    path: StrPath,
    model: StrPath,
    *,
    static: bool = False,
    exclude: Sequence[str | float] = (),
    drift: bool | None = None,
    offsets_cm: Sequence[float] | None = None,
    depths_cm: Sequence[float] | None = None,
    rate_hz: float | None = None,
    drop: int | None = None,
    station: str | None = None,
    pitch_m: float | None = None,
    jobs: int | None = 1,
    columns: Columns | None = None,
    encoding: str | None = None,
    answers: Answers | None = None,
    heading: Heading | None = None,
    progress: Callable[[int, int], None] | None = None,
) -> SurveyBackAnalysis:
    """`back_analyze` for every station of a file, each from all its usable drops, and the soft stretches of the line.

    A station that cannot be fitted is listed in `not_fitted`. Raises `PfwdError` if none can be.

    Parameters
    ----------
    path
        A file of time histories, as for `analyze_waves`; with `static`, also any file that `analyze` reads.
    model
        The TOML file of the layers, with the values to start from. It serves for every station.
    static
        Whether to fit the peaks alone, with a static model.
    exclude
        Sensors to leave out, by name or by offset in cm.
    drift
        Whether to fit each sensor's drift; by default it is fitted where the history was integrated.
    offsets_cm
        Each sensor's distance from the plate's centre in cm, negative behind it, if the file does not give it.
    depths_cm
        Each sensor's depth in cm; by default 0.
    rate_hz
        The sampling rate in Hz. It takes precedence over a time column.
    drop, station
        Only the drops of this number, or of this station; by default all.
    pitch_m
        Metres from station No.1 to No.2, where the chainage is taken from the names; by default 20.
    jobs
        How many processes to use; None for all cores. With more than one, a script on Windows or macOS must make
        this call under `if __name__ == "__main__":`.
    columns
        Headings for roles that are not recognised, as in `{"load": "Force:lbf"}`.
    encoding
        The text's encoding, if it is not to be detected.
    answers
        Answers to the reader's questions: which worksheet and which rows to read.
    heading
        The head of the sheet.
    progress
        Called with the number of stations done and the number in all.
    """
    require_range("batch_jobs", jobs, 1, 1024)
    require_range("batch_pitch", pitch_m, 1, 1000)
    reader = HistoryReader(find_config(path), offsets_cm, depths_cm, rate_hz, columns, encoding, answers)
    record = read_record(path, reader, static=static)
    if isinstance(record, Histories):
        source, start = record.source, read_model(model, record.plate_mm)
        options, located = FitOptions(source.name, static, exclude, drift), locate(record.segments, source.name)
        job = _FitTask(start.model, options, record.channels, usual_load_n(located))
        stations = _stations_of_histories(choose(located, drop, station, source.name))
    else:
        source, start = record.table.source, read_model(model, record.rows[-1].written.plate_mm)
        job = _FitTask(start.model, FitOptions(source.name, static, exclude, drift))
        stations = _stations_of_card(record, reader, start.model, drop, station)
    about_file = [*start.warnings, *of_concern(record.warnings)]
    for at, found in enumerate(stations):
        if found.chainage_m is None and found.name:
            stations[at] = found._replace(chainage_m=chainage_m(found.name, pitch_m or STATION_PITCH_M))
        elif found.chainage_m is None and len(found.drops) > 1:
            about_file.append(msg("station_unnamed", count=len(found.drops)))
    line = _fit_line(job, stations, jobs or cores(), progress)
    if isinstance(line[0], UnfittedStation) and not any(isinstance(fit, BackAnalysis) for fit in line):
        raise PfwdError(line[0].reason)
    result, sources = summarised(line), (source, start.source, *reader.config.sources)
    heading = (heading or Heading()).over(record.heading, reader.config.heading)
    return replace(
        result,
        fits=tuple(replace(fit, heading=heading, sources=sources) for fit in result.fits),
        warnings=(*about_file, *result.warnings),
        heading=heading,
        sources=sources,
        unread=tuple(reader.config.unread),
    )
