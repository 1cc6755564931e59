"""A measured drop and a start model, from their files to the fitted ground."""

from collections.abc import Callable, Sequence
from dataclasses import replace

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
from pfwd.core.dynamics.model import Model
from pfwd.core.dynamics.result import BackAnalysis
from pfwd.core.results import Answers, Heading
from pfwd.core.wave.analysis import analyze_drops
from pfwd.messages import Message, PfwdError, msg
from pfwd.readers.config import find_config
from pfwd.readers.drop.card import Card
from pfwd.readers.dynamics.ground_model import read_model
from pfwd.readers.wave.histories import Histories


def _drop_chosen(no: int, station: str | None, count: int) -> list[Message]:
    if count == 1:
        return []
    return [msg("drop_chosen", no=msg("drop_of_station", no=no, station=station) if station else no, count=count)]


def _of_histories(histories: Histories, start: Model, no: int | None, station: str | None) -> DropToFit:
    """The last drop that is not rejected; or else the last whose load is sound, since outer sensors may do alone."""
    file = histories.source.name
    drops = analyze_drops(histories.segments, histories.channels, conditions_of(start), file, no, station)
    usable = [drop for drop in drops if not drop.rejected] or [drop for drop in drops if drop.load_is_sound]
    if not usable:
        raise PfwdError("wave_all_rejected", file=file, reason=drops[-1].warnings[0])
    found = of_wave(usable[-1])
    return found._replace(warnings=found.warnings + _drop_chosen(found.no, found.station, len(drops)))


def _of_card(card: Card, reader: HistoryReader, plate_mm: float, no: int | None, station: str | None) -> DropToFit:
    """The last usable row of a table of peaks. One that is marked NG is taken only if it is asked for by number."""
    rows = [row for row in card.rows if no in (None, row.no) and station in (None, row.written.note.station)]
    usable = [row for row in rows if row.displayed and (no is not None or not row.written.note.ng)]
    if not usable:
        names = ", ".join(str(row.no) for row in card.rows if row.displayed)
        raise PfwdError("wave_no_such_drop", file=card.table.source.name, drops=names)
    found = of_row(card, usable[-1], reader, plate_mm)
    return found._replace(warnings=found.warnings + _drop_chosen(found.no, found.station, len(rows)))


@checks_options
def back_analyze(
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
    columns: Columns | None = None,
    encoding: str | None = None,
    answers: Answers | None = None,
    heading: Heading | None = None,
    progress: Callable[[int, float], None] | None = None,
) -> BackAnalysis:
    """Each layer's modulus and damping, such that the ground in the TOML file `model` moves as was measured.

    Thicknesses, Poisson's ratios, densities and the channels' gains are fitted too, within the uncertainties that the
    model states, and each modulus's uncertainty covers them.
    `save(result, "x.toml")` writes the fitted model. Raises `PfwdError` for input that cannot be used.

    Parameters
    ----------
    path
        A file of time histories, as for `analyze_waves`; with `static`, also any file that `analyze` reads.
    model
        The TOML file of the layers, with the values to start from.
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
        Which drop to fit; by default the last usable one.
    columns
        Headings for roles that are not recognised, as in `{"load": "Force:lbf"}`.
    encoding
        The text's encoding, if it is not to be detected.
    answers
        Answers to the reader's questions: which worksheet and which rows to read.
    heading
        The head of the sheet.
    progress
        Called after each round with its number and its misfit in percent.
    """
    reader = HistoryReader(find_config(path), offsets_cm, depths_cm, rate_hz, columns, encoding, answers)
    record = read_record(path, reader, static=static)
    if isinstance(record, Histories):
        source, start = record.source, read_model(model, record.plate_mm)
        found = _of_histories(record, start.model, drop, station)
    else:
        source, start = record.table.source, read_model(model, record.rows[-1].written.plate_mm)
        found = _of_card(record, reader, start.model.plate_mm, drop, station)
    result = fit_drops([found], start.model, FitOptions(source.name, static, exclude, drift), progress)
    return replace(
        result,
        warnings=(*start.warnings, *of_concern(record.warnings), *result.warnings),
        heading=(heading or Heading()).over(record.heading, reader.config.heading),
        sources=(source, start.source, *reader.config.sources),
        unread=tuple(reader.config.unread),
    )
