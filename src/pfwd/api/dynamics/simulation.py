"""A ground model from its file to its response."""

from collections.abc import Sequence
from dataclasses import replace

from pfwd.api.common import Columns, StrPath, checks_options
from pfwd.api.settings import resolve
from pfwd.api.wave import HistoryReader, quantities_of
from pfwd.core.dynamics.forward import simulate_dynamic, simulate_static
from pfwd.core.dynamics.loads import DEFAULT_DURATION_MS, DEFAULT_PEAK_N, Load, haversine, measured_load
from pfwd.core.dynamics.model import SOLVERS, Point
from pfwd.core.dynamics.result import Simulation
from pfwd.core.places import listed
from pfwd.core.results import Answers, Heading
from pfwd.core.wave.drops import choose, locate, usual_load_n
from pfwd.messages import Message, PfwdError, msg, require_choice
from pfwd.readers.config import find_config
from pfwd.readers.dynamics.ground_model import read_model
from pfwd.readers.wave.histories import Histories

DEFAULT_OFFSETS_CM = (0.0, 30.0, 60.0, 90.0, 120.0)
_ABOUT_THE_LOAD = ("lines_left_out", "other_sheets", "wave_unit_assumed")


def _measured_load(
    histories: Histories, no: int | None, station: str | None, length_ms: float | None
) -> tuple[Load, list[Message]]:
    """The load of the last drop that is chosen."""
    file = histories.source.name
    located = locate(histories.segments, file)
    drops = [drop for drop in choose(located, no, station, file) if drop.span]
    if not drops:
        raise PfwdError("no_pulse", file=file)
    load, about_drop = measured_load(drops[-1], usual_load_n(located), length_ms)
    warnings = [warning for warning in histories.warnings if warning.code in _ABOUT_THE_LOAD] + about_drop
    if len(drops) > 1:
        warnings.append(msg("drop_chosen", no=drops[-1].no, count=len(drops)))
    return load, warnings


def _sensor_points(histories: Histories | None) -> list[Point]:
    """The places of the record's sensors, if all are known. The ground is the same behind the plate as ahead."""
    channels = histories.channels if histories else ()
    points = [Point(abs(channel.offset_cm), channel.depth_cm) for channel in channels if channel.offset_cm is not None]
    return points if len(points) == len(channels) else []


def _points(
    offsets: Sequence[float], depths: Sequence[float], histories: Histories | None, usual: Sequence[float]
) -> list[Point]:
    """Every offset at every depth. What is not given comes from the record's sensors, then from pfwd.toml."""
    sensors = _sensor_points(histories)
    if sensors and not (offsets or depths):
        return sensors
    if not offsets:
        offsets = list(dict.fromkeys(point.offset_cm for point in sensors))
    if not offsets and histories:
        offsets = [abs(offset) for offset in histories.listed_offsets_cm]
    if not offsets:
        offsets = sorted({0.0, *map(abs, usual)}) if usual else DEFAULT_OFFSETS_CM
    return [Point(offset, depth) for offset in offsets for depth in depths or [0.0]]


@checks_options
def simulate(
    model: StrPath,
    *,
    load: StrPath | None = None,
    peak_load_n: float | None = None,
    duration_ms: float | None = None,
    length_ms: float | None = None,
    step_ms: float | None = None,
    offsets_cm: Sequence[float] | None = None,
    depths_cm: Sequence[float] | None = None,
    solver: str = "ritz",
    static: bool = False,
    quantities: Sequence[str] = (),
    rate_hz: float | None = None,
    drop: int | None = None,
    station: str | None = None,
    columns: Columns | None = None,
    encoding: str | None = None,
    answers: Answers | None = None,
    heading: Heading | None = None,
) -> Simulation:
    """The vertical motion of the layered ground in a TOML file, under a measured load or a haversine pulse.

    Histories and spectra in the result are numpy arrays. Raises `PfwdError` for a model or a load that cannot be used.

    Parameters
    ----------
    model
        The TOML file of the plate and the layers.
    load
        A file of time histories, whose load drives the ground. Without it the load is a haversine pulse.
    peak_load_n
        The pulse's peak in N; by default 10,000, with a warning.
    duration_ms
        The pulse's duration in ms; by default 16.
    length_ms
        The length of the record in ms; by default the file's, or 70 for the default pulse.
    step_ms
        The time between the pulse's samples in ms; by default a hundredth of its duration, rounded down.
    offsets_cm
        Distances from the plate's centre in cm; by default those of the file's sensors, or 0 to 120 in steps of 30.
    depths_cm
        Depths in cm under each offset; by default the surface.
    solver
        "ritz" (the default, and fast) or "newmark" (the reference).
    static
        Whether to give the static bowl under the peak load instead.
    quantities
        What the result's CSV holds: any of "deflection" (the default), "velocity" and "acceleration".
    rate_hz
        The sampling rate of `load` in Hz. It takes precedence over a time column.
    drop, station
        Which drop of `load` to take; by default the last.
    columns
        Headings of `load` for roles that are not recognised, as in `{"load": "Force:lbf"}`.
    encoding
        The encoding of `load`, if it is not to be detected.
    answers
        Answers to the reader's questions: which worksheet and which rows to read.
    heading
        The head of the sheet.
    """
    require_choice("solver", solver, SOLVERS)
    if load is not None and (peak_load_n, duration_ms, step_ms) != (None, None, None):
        raise PfwdError("simulate_two_loads")
    reader = HistoryReader(
        find_config(model if load is None else load), None, None, rate_hz, columns, encoding, answers
    )
    histories = None if load is None else reader.histories(reader.open(load), load_only=True)
    ground = read_model(model, histories.plate_mm if histories else None)
    sources = [ground.source]
    if histories:
        history, warnings = _measured_load(histories, drop, station, length_ms)
        peak_n = float(history.load_n.max())
        sources.append(histories.source)
    else:
        peak_n = resolve(peak_load_n, default=DEFAULT_PEAK_N)
        duration_ms = resolve(duration_ms, default=DEFAULT_DURATION_MS)
        history = haversine(peak_n, duration_ms, length_ms, step_ms)
        warnings = [msg("load_assumed", load=peak_n)] if peak_load_n is None else []
    points = _points(listed(offsets_cm), listed(depths_cm), histories, reader.defaults.offsets_cm or ())
    if static:
        result = simulate_static(ground.model, points, peak_n)
    else:
        result = replace(simulate_dynamic(ground.model, points, history, solver), duration_ms=duration_ms)
    return replace(
        result,
        quantities=quantities_of(quantities),
        warnings=(*ground.warnings, *warnings, *result.warnings),
        heading=(heading or Heading()).over(reader.config.heading),
        sources=(*sources, *reader.config.sources),
        unread=tuple(reader.config.unread),
    )
