"""Advice on the plate, the weight and the heights, from trial drops."""

from collections.abc import Sequence
from dataclasses import replace

from pfwd.api.common import Columns, StrPath, checks_options
from pfwd.api.settings import general_defaults, resolve
from pfwd.core.drop.advice import HIGHEST_CM, Advice, advise_from, trials_from
from pfwd.core.drop.formulas import WEIGHTS_KG
from pfwd.core.places import listed
from pfwd.core.results import Answers, Heading
from pfwd.messages import Message, PfwdError, msg, spans
from pfwd.readers.config import find_config
from pfwd.readers.drop.trials import TRIALS, TrialSetup, read_trials
from pfwd.readers.table.reader import read_table

Numbers = float | Sequence[float] | None


def _single(values: Numbers) -> float | None:
    """The one value that may be given beside a file."""
    given = listed(values)
    if len(given) > 1:
        raise PfwdError("advise_file_or_options")
    return given[0] if given else None


@checks_options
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
    answers: Answers | None = None,
    heading: Heading | None = None,
) -> Advice:
    """The plate, weight and three heights to use, from trial drops in a table or in the arguments.

    Each quantity of the trials is one number for all, or one for each drop. The model is that of
    `pfwd.calc.drop.advice`.

    Parameters
    ----------
    path
        A table of trial drops. Beside it, give at most one plate, weight and height, which overrule it.
    plate_mm
        The trials' plate diameter. By default that of `pfwd.toml`.
    weight_kg
        The trials' falling mass. By default that of `pfwd.toml`.
    height_cm
        The trials' drop height.
    deflection_mm
        Each trial's peak deflection.
    zero_peak_ms
        Each trial's time from onset to peak, if known.
    load_n
        Each trial's peak load, if known. Soft ground then gets closer heights.
    max_grain_mm
        The fill's largest grain. The plate must be three times as wide.
    weights_kg
        The weights at hand; by default 5, 10, 15 and 25 kg.
    max_height_cm
        The greatest height that the rod allows; by default 50 cm.
    columns
        Columns that are not recognised, by role: `{"deflection": "umax:um"}`.
    encoding
        The file's text encoding, if it comes out wrong.
    answers
        Answers to the reader's questions: which worksheet and which rows to read.
    heading
        The head of the sheet.
    """
    config = find_config(path)
    defaults = general_defaults(config)
    warnings: list[Message] = []
    sources, grain_in_file = config.sources, None
    if path is None:
        trials = trials_from(
            plate_mm=listed(plate_mm) or listed(defaults.plate_mm),
            weight_kg=listed(weight_kg) or listed(defaults.weight_kg),
            height_cm=listed(height_cm),
            deflection_mm=listed(deflection_mm),
            zero_peak_ms=listed(zero_peak_ms),
            load_n=listed(load_n),
        )
    else:
        if listed(deflection_mm) or listed(zero_peak_ms) or listed(load_n):
            raise PfwdError("advise_file_or_options")
        options = TrialSetup(_single(plate_mm), _single(weight_kg), _single(height_cm))
        table = read_table(path, TRIALS, config.hints(columns, encoding, answers))
        trials, marked = read_trials(table, options, TrialSetup(defaults.plate_mm, defaults.weight_kg))
        warnings += table.warnings
        if marked:
            warnings.append(msg("trials_marked_ng", lines=spans(marked)))
        sources, grain_in_file = (table.source, *sources), table.setting_number("max_grain")
    advice = advise_from(
        trials,
        resolve(max_grain_mm, grain_in_file, defaults.max_grain_mm),
        weights_kg or WEIGHTS_KG,
        resolve(max_height_cm, default=HIGHEST_CM),
    )
    heading = (heading or Heading()).over(config.heading)
    return replace(
        advice, warnings=(*warnings, *advice.warnings), heading=heading, sources=sources, unread=tuple(config.unread)
    )
