"""A ground model from its file to its response."""

from collections.abc import Sequence
from dataclasses import replace

from pfwd.api.common import Columns, StrPath, listed
from pfwd.api.wave import Reading, quantities_of
from pfwd.core.dynamics.forward import simulate_dynamic, simulate_static
from pfwd.core.dynamics.loads import DEFAULT_DURATION_MS, DEFAULT_PEAK_N, Load, haversine, measured
from pfwd.core.dynamics.model import SOLVERS, Point
from pfwd.core.dynamics.result import Simulation
from pfwd.core.results import Heading
from pfwd.core.wave.analysis import choose, locate, usual_load_n
from pfwd.messages import Message, PfwdError, msg, require_choice
from pfwd.readers.config import find_config
from pfwd.readers.dynamics.ground_model import read_model
from pfwd.readers.wave.histories import Histories

DEFAULT_OFFSETS_CM = (0.0, 30.0, 60.0, 90.0, 120.0)


def _load_of(
    histories: Histories, no: int | None, station: str | None, length_ms: float | None
) -> tuple[Load, list[Message]]:
    file = histories.table.source.name
    located = locate(histories.stretches, file)
    drops = [drop for drop in choose(located, no, station, file) if drop.found]
    if not drops:
        raise PfwdError("no_pulse", file=file)
    load, warnings = measured(drops[-1], usual_load_n(located), length_ms)
    about_the_load = [
        w for w in histories.warnings if w.code in ("lines_left_out", "other_sheets", "wave_unit_assumed")
    ]
    return load, about_the_load + warnings + [msg("drop_chosen", no=drops[-1].no, count=len(drops))] * (len(drops) > 1)


def _points(
    offsets: Sequence[float], depths: Sequence[float], histories: Histories | None, usual: Sequence[float]
) -> list[Point]:
    """Every offset at every depth. What is not given comes from the record's sensors, then from pfwd.toml."""
    channels = histories.channels if histories else ()
    known = [Point(channel.offset_cm, channel.depth_cm) for channel in channels if channel.offset_cm is not None]
    if not (offsets or depths) and known and len(known) == len(channels):
        return known
    of_file = histories.table.setting_numbers("offsets") if histories else []
    of_sensors = list(dict.fromkeys(point.offset_cm for point in known)) if len(known) == len(channels) else []
    offsets = offsets or of_sensors or of_file or (sorted({0.0, *usual}) if usual else DEFAULT_OFFSETS_CM)
    return [Point(offset, depth) for offset in offsets for depth in depths or [0.0]]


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
    heading: Heading | None = None,
) -> Simulation:
    """The vertical motion of the layered ground in a TOML file, under a measured load or a haversine pulse.

    The arguments are the options of `pfwd simulate`. Histories and spectra in the result are numpy arrays.
    Raises `PfwdError` for a model or a load that cannot be used.
    """
    require_choice("solver", solver, SOLVERS)
    if load is not None and (peak_load_n, duration_ms, step_ms) != (None, None, None):
        raise PfwdError("simulate_two_loads")
    reading = Reading(find_config(model if load is None else load), None, None, rate_hz, columns, encoding)
    file = None if load is None else reading.open(load)
    ground = read_model(model, file.table.setting_number("plate") if file else None)
    histories = reading.histories(file, load_only=True) if file else None
    if histories:
        history, warnings = _load_of(histories, drop, station, length_ms)
    else:
        peak = DEFAULT_PEAK_N if peak_load_n is None else peak_load_n
        duration_ms = DEFAULT_DURATION_MS if duration_ms is None else duration_ms
        history = haversine(peak, duration_ms, length_ms, step_ms)
        warnings = [msg("load_assumed", load=peak)] * (peak_load_n is None)
    points = _points(listed(offsets_cm), listed(depths_cm), histories, reading.defaults.offsets_cm or ())
    if static:
        result = simulate_static(ground.model, points, float(history.load_n.max()) if histories else peak)
    else:
        result = replace(simulate_dynamic(ground.model, points, history, solver), duration_ms=duration_ms)
    return replace(
        result, quantities=quantities_of(quantities), warnings=(*ground.warnings, *warnings, *result.warnings),
        heading=(heading or Heading()).over(reading.config.heading),
        sources=(ground.source, *([file.table.source] if file else []), *reading.config.sources),
    )  # fmt: skip
