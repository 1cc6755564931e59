"""Advice after trial drops, the check before use, and the site's own factor."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

from pfwd.api.common import Columns, StrPath, listed
from pfwd.api.drop.analysis import card_table, resolve_card
from pfwd.api.drop.options import ANY_FACTOR
from pfwd.api.settings import DropOptions, general_defaults, resolve
from pfwd.core.drop.advice import HIGHEST_CM, Advice, Trial, advise_from
from pfwd.core.drop.factor import SiteFactor, site_factor
from pfwd.core.drop.formulas import REFERENCE_PLATE_MM, WEIGHTS_KG
from pfwd.core.drop.linearity import TOLERANCE_PERCENT, LinearityCheck, check_line
from pfwd.core.results import Heading, Source
from pfwd.messages import Message, PfwdError, msg, spans
from pfwd.readers.config import find_config
from pfwd.readers.drop.pairs import PAIRS, Spot, paired, spots_of_saved, spots_of_table
from pfwd.readers.drop.record_sheet import find_record_sheet
from pfwd.readers.drop.trials import TRIALS, read_trials
from pfwd.readers.files import MEGABYTE, read_bytes
from pfwd.readers.formats.saved import is_json
from pfwd.readers.table.heading import heading_of
from pfwd.readers.table.reader import read_table, require_columns, table_from_bytes

Numbers = float | Sequence[float] | None


def _trials(given: dict[str, list[float]], usual: dict[str, float | None]) -> list[Trial]:
    """A trial for each deflection. Any other quantity has one value for all, or one for each."""
    count = len(given["deflection"])
    if not count:
        raise PfwdError("advise_needs_trial")
    columns: dict[str, list[float]] = {}
    for name, values in given.items():
        values = values or listed(usual.get(name))
        if not values and name in ("plate", "weight", "height"):
            raise PfwdError("advise_missing", name=msg(name), option=name)
        if len(values) not in (0, 1, count):
            raise PfwdError("advise_counts", option=name, found=len(values), count=count)
        columns[name] = values * count if len(values) == 1 else values
    optional: list[Sequence[Any]] = [columns[name] or [None] * count for name in ("zero-peak", "load")]
    needed = [columns[name] for name in ("plate", "weight", "height", "deflection")]
    return [Trial(*values) for values in zip(*needed, *optional, strict=True)]


def advise(
    path: StrPath | None = None,
    *,
    plate_mm: Numbers = None,
    weight_kg: Numbers = None,
    height_cm: Numbers = None,
    deflection_mm: Numbers = None,
    zero_peak_ms: Numbers = None,
    load_n: Numbers = None,
    max_grain_mm: float | None = None,
    weights_kg: Sequence[float] | None = None,
    max_height_cm: float | None = None,
    columns: Columns | None = None,
    encoding: str | None = None,
    heading: Heading | None = None,
) -> Advice:
    """The plate, weight and three heights to use, from trial drops in a table or in the arguments.

    Each of the trial's quantities is one number, or one for each drop. `weights_kg` are the weights at hand.
    """
    config = find_config(path)
    defaults = general_defaults(config)
    usual = {"plate": defaults.plate_mm, "weight": defaults.weight_kg}
    quantities = (plate_mm, weight_kg, height_cm, deflection_mm, zero_peak_ms, load_n)
    given = dict(
        zip(("plate", "weight", "height", "deflection", "zero-peak", "load"), map(listed, quantities), strict=True)
    )
    warnings: tuple[Message, ...] = ()
    sources, grain = config.sources, None
    if path is None:
        trials = _trials(given, usual)
    else:
        if any(len(values) > (name in ("plate", "weight", "height")) for name, values in given.items()):
            raise PfwdError("advise_file_or_options")
        table = read_table(path, TRIALS, config.hints(columns, encoding))
        trials, marked = read_trials(table, {name: next(iter(values), None) for name, values in given.items()}, usual)
        warnings = (*table.warnings, *[msg("trials_marked_ng", lines=spans(marked))] * bool(marked))
        sources, grain = (table.source, *sources), table.setting_number("max_grain")
    grain = resolve(max_grain_mm, grain, defaults.max_grain_mm)
    advice = advise_from(
        trials, grain, weights_kg or WEIGHTS_KG, HIGHEST_CM if max_height_cm is None else max_height_cm
    )
    head = (heading or Heading()).over(config.heading)
    return replace(advice, warnings=(*warnings, *advice.warnings), heading=head, sources=sources)


def check(
    path: StrPath,
    *,
    station: str | None = None,
    plate_mm: float | None = None,
    tolerance_percent: float | None = None,
    record_sheet: StrPath | None = None,
    columns: Columns | None = None,
    encoding: str | None = None,
    heading: Heading | None = None,
) -> LinearityCheck:
    """The check before use: whether three heights lie on a straight line. In a day's file, the first station is it."""
    config = find_config(path)
    table = card_table(*read_bytes(path), config.hints(columns, encoding))
    sheet = record_sheet or find_record_sheet(Path(path))
    try:
        resolved = resolve_card(table, config, sheet, DropOptions(plate_mm, factor=ANY_FACTOR), heading)
    except PfwdError as error:
        if error.code != "plate_missing":
            raise
        # The check needs no plate.
        resolved = resolve_card(table, config, sheet, DropOptions(REFERENCE_PLATE_MM, factor=ANY_FACTOR), heading)
    tolerance = TOLERANCE_PERCENT if tolerance_percent is None else tolerance_percent
    result = check_line(resolved.drops.readings, resolved.drops.notes, station, tolerance)
    return replace(
        result, warnings=(*resolved.card.warnings, *result.warnings), heading=resolved.heading, sources=resolved.sources
    )


def calibrate(
    path: StrPath,
    *more: StrPath,
    columns: Columns | None = None,
    encoding: str | None = None,
    heading: Heading | None = None,
) -> SiteFactor:
    """The site's own γ from a table of pairs, or from saved results of `analyze` and `plate analyze`, paired by name."""
    config = find_config(path)
    spots: list[Spot] = []
    sources: list[Source] = []
    warnings: list[Message] = []
    head = heading or Heading()
    for each in (path, *more):
        data, source = read_bytes(each, 50 * MEGABYTE)
        sources.append(source)
        if is_json(data):
            spots += spots_of_saved(data, source)
            continue
        table = table_from_bytes(data, source, PAIRS, config.hints(columns, encoding))
        if not more:
            require_columns(table, ("k_pfwd", "k30"))
        spots += spots_of_table(table)
        warnings += table.warnings
        head = head.over(heading_of(table))
    pairs, unpaired = paired(spots)
    result = site_factor(pairs)
    return replace(
        result,
        warnings=(*warnings, *unpaired, *result.warnings),
        heading=head.over(config.heading),
        sources=(*sources, *config.sources),
    )
