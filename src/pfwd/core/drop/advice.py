"""The plate, weight and heights to use, from trial drops.

The maker's procedure gives only directions. The sizes are ours: deflection grows as a power of the drop's energy
and falls with the plate's diameter, and the pulse lengthens with the root of the mass, as for a mass on a spring.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import permutations, zip_longest
from statistics import fmean
from typing import ClassVar, NamedTuple

from pfwd.core.drop import formulas
from pfwd.core.lines import fit_line
from pfwd.core.results import Result
from pfwd.messages import Argument, Message, PfwdError, msg, require_range

ZERO_PEAK_MS = (7.0, 15.0)
LOWEST_CM, HIGHEST_CM, HEIGHT_GRID_CM = 5.0, 50.0, 2.5
USUAL_STEP_CM = 5.0  # between heights, the least that the procedure names
SOFT_K_MN_M3 = 50.0  # at or below this the procedure wants the heights closer
USUAL_POWER = 0.5  # a linear spring; the worked example's deflections give 0.50 too
POWER_RANGE = (0.3, 1.2)  # a fitted power outside this comes from scatter, not from the ground
NEAR_TARGET = 0.05  # a deflection within this share of the target needs no change
_SPAN_TO_FIT = 0.25  # of the logarithm of energy: over less, scatter hides the power
_CONTRADICTION = 0.9  # a harder drop with less than this share of a softer one's deflection
_TRIALS_COMPARED = 20  # the latest ones, since every pair is compared
_LOWEST_MIDDLE_CM = LOWEST_CM + 0.75 * USUAL_STEP_CM  # below this, the target is too near the rod's lowest mark


@dataclass(frozen=True)
class TrialDrop:
    """One trial drop. `zero_peak_ms` is the time from onset to peak (0-P時間)."""

    plate_mm: float
    weight_kg: float
    height_cm: float
    deflection_mm: float
    zero_peak_ms: float | None = None
    load_n: float | None = None

    def __post_init__(self) -> None:
        require_range("plate", self.plate_mm, *formulas.PLATE_RANGE_MM)
        require_range("weight", self.weight_kg, *formulas.WEIGHT_RANGE_KG)
        require_range("height", self.height_cm, *formulas.HEIGHT_RANGE_CM)
        require_range("advise_deflection", self.deflection_mm, 0.005, 15)
        require_range("zero_peak", self.zero_peak_ms, 0.5, 100)
        require_range("advise_load", self.load_n, 100, 300_000)


@dataclass(frozen=True, kw_only=True)
class Advice(Result):
    """`reasons` say how the last trial fell short, and what was changed for that."""

    kind: ClassVar[str] = "advice"
    plate_mm: float
    weight_kg: float
    heights_cm: tuple[float, ...]
    target_deflection_mm: float
    expected_deflections_mm: tuple[float, ...]
    expected_zero_peak_ms: float | None
    reasons: tuple[Message, ...]
    trials: tuple[TrialDrop, ...]


class _Setup(NamedTuple):
    plate_mm: float
    weight_kg: float
    height_cm: float  # that gives the target deflection
    zero_peak_ms: float | None


def trials_from(
    *,
    plate_mm: Sequence[float],
    weight_kg: Sequence[float],
    height_cm: Sequence[float],
    deflection_mm: Sequence[float],
    zero_peak_ms: Sequence[float],
    load_n: Sequence[float],
) -> list[TrialDrop]:
    """A trial for each deflection. Any other quantity has one value for all, or one for each."""
    count = len(deflection_mm)
    if not count:
        raise PfwdError("advise_needs_trial")

    def for_each(values: Sequence[float], argument: str) -> Sequence[float]:
        if len(values) not in (0, 1, count):
            raise PfwdError("advise_counts", option=Argument(argument), found=len(values), count=count)
        return [values[0]] * count if len(values) == 1 else values

    def required(values: Sequence[float], name: str, argument: str) -> Sequence[float]:
        if not values:
            raise PfwdError("advise_missing", name=msg(name), option=Argument(argument))
        return for_each(values, argument)

    columns = (
        required(plate_mm, "plate", "plate_mm"),
        required(weight_kg, "weight", "weight_kg"),
        required(height_cm, "height", "height_cm"),
        deflection_mm,
        for_each(zero_peak_ms, "zero_peak_ms"),
        for_each(load_n, "load_n"),
    )
    return [TrialDrop(*values) for values in zip_longest(*columns)]


def _power(trials: Sequence[TrialDrop]) -> float:
    """Deflection against energy, if the trials span enough to show it."""
    energies = [math.log(t.weight_kg * t.height_cm) for t in trials]
    line = fit_line(energies, [math.log(t.deflection_mm * t.plate_mm) for t in trials])
    if line is None or max(energies) - min(energies) <= _SPAN_TO_FIT:
        return USUAL_POWER
    return min(POWER_RANGE[1], max(POWER_RANGE[0], line.slope))


def three_heights(ideal_cm: float, step_cm: float, highest_cm: float) -> tuple[float, ...]:
    """Three heights on the rod's marks, with the middle one as near to the ideal as the rod allows."""
    step = step_cm if ideal_cm >= _LOWEST_MIDDLE_CM else HEIGHT_GRID_CM
    middle = min(highest_cm - step, max(LOWEST_CM + step, round(ideal_cm / HEIGHT_GRID_CM) * HEIGHT_GRID_CM))
    return (middle - step, middle, middle + step)


def _reasons(last: TrialDrop, best: _Setup, least_plate: float) -> list[Message]:
    target = formulas.target_deflection_mm(last.plate_mm)
    ratio = last.deflection_mm / target
    if ratio > 1 + NEAR_TARGET:
        code = "advise_too_large"
    elif ratio < 1 - NEAR_TARGET:
        code = "advise_too_small"
    else:
        code = "advise_near"
    reasons = [msg(code, deflection=last.deflection_mm, target=target)]
    if last.zero_peak_ms and not ZERO_PEAK_MS[0] <= last.zero_peak_ms <= ZERO_PEAK_MS[1]:
        short = last.zero_peak_ms < ZERO_PEAK_MS[0]
        reasons.append(msg("advise_pulse_short" if short else "advise_pulse_long", time=last.zero_peak_ms))
    if last.plate_mm < least_plate:
        reasons.append(msg("advise_grain", needed=least_plate))
    if best.plate_mm != last.plate_mm:
        code = "advise_plate_up" if best.plate_mm > last.plate_mm else "advise_plate_down"
        reasons.append(msg(code, value=best.plate_mm))
    if best.weight_kg != last.weight_kg:
        code = "advise_weight_up" if best.weight_kg > last.weight_kg else "advise_weight_down"
        reasons.append(msg(code, value=best.weight_kg))
    if abs(best.height_cm - last.height_cm) > HEIGHT_GRID_CM:
        reasons.append(msg("advise_height_up" if best.height_cm > last.height_cm else "advise_height_down"))
    return reasons


def advise_from(
    trials: Sequence[TrialDrop],
    max_grain_mm: float | None = None,
    weights_kg: Sequence[float] = formulas.WEIGHTS_KG,
    highest_cm: float = HIGHEST_CM,
) -> Advice:
    """Keep the last trial's plate and weight where they can reach the target; otherwise change as little as possible."""
    if not trials:
        raise PfwdError("advise_needs_trial")
    require_range("max_grain", max_grain_mm, 0.001, 2000)
    require_range("advise_highest", highest_cm, 20, 150)
    for weight in weights_kg:
        require_range("weight", weight, 1, 1000)
    last, power = trials[-1], _power(trials)
    warnings: list[Message] = []
    for low, high in permutations(trials[-_TRIALS_COMPARED:], 2):
        harder = high.plate_mm == low.plate_mm and high.weight_kg * high.height_cm > low.weight_kg * low.height_cm
        if harder and high.deflection_mm < _CONTRADICTION * low.deflection_mm and not warnings:
            warnings.append(msg("trials_contradict", harder=high.deflection_mm, softer=low.deflection_mm))
    scale = math.exp(
        fmean([math.log(t.deflection_mm * t.plate_mm / (t.weight_kg * t.height_cm) ** power) for t in trials])
    )
    pulses = [t.zero_peak_ms / math.sqrt(t.weight_kg) for t in trials if t.zero_peak_ms]
    least_plate = formulas.GRAINS_ACROSS_PLATE * (max_grain_mm or 0)
    plates = sorted({*formulas.PLATES_MM, last.plate_mm})
    if plates[-1] < least_plate:
        warnings.append(msg("plate_too_small", plate=plates[-1], grain=max_grain_mm, needed=least_plate))

    def setup(plate: float, weight: float) -> _Setup:
        energy = (formulas.target_deflection_mm(plate) * plate / scale) ** (1 / power)
        return _Setup(plate, weight, energy / weight, fmean(pulses) * math.sqrt(weight) if pulses else None)

    def out_of_reach(s: _Setup) -> float:
        return max(
            0.0, math.log(_LOWEST_MIDDLE_CM / s.height_cm), math.log(s.height_cm / (highest_cm - HEIGHT_GRID_CM))
        )

    def pulse_is_off(s: _Setup) -> bool:
        return s.zero_peak_ms is not None and not ZERO_PEAK_MS[0] <= round(s.zero_peak_ms, 6) <= ZERO_PEAK_MS[1]

    def rank(s: _Setup) -> tuple[float, ...]:
        """The least is the best. Each item counts only among setups that tie on those before it."""
        plate_change = abs(math.log(s.plate_mm / last.plate_mm))
        return (out_of_reach(s), pulse_is_off(s), plate_change, s.weight_kg != last.weight_kg, -s.weight_kg)

    allowed = [plate for plate in plates if plate >= least_plate] or plates[-1:]
    best = min((setup(plate, weight) for plate in allowed for weight in {*weights_kg, last.weight_kg}), key=rank)
    ks = [
        formulas.k_mn_m3(formulas.stress_kpa(t.load_n, t.plate_mm), t.deflection_mm, t.plate_mm)
        for t in trials
        if t.load_n
    ]
    is_soft = bool(ks) and fmean(ks) <= SOFT_K_MN_M3
    heights = three_heights(best.height_cm, HEIGHT_GRID_CM if is_soft else USUAL_STEP_CM, highest_cm)
    if not heights[0] <= best.height_cm <= heights[-1]:
        warnings.append(msg("target_out_of_reach", height=best.height_cm))
    if pulse_is_off(best):
        warnings.append(msg("pulse_out_of_reach", time=best.zero_peak_ms))
    if (best.plate_mm, best.weight_kg) != (last.plate_mm, last.weight_kg):
        warnings.append(msg("repeat_trial", height=heights[1]))
    return Advice(
        plate_mm=best.plate_mm,
        weight_kg=best.weight_kg,
        heights_cm=heights,
        target_deflection_mm=formulas.target_deflection_mm(best.plate_mm),
        expected_deflections_mm=tuple(scale * (best.weight_kg * h) ** power / best.plate_mm for h in heights),
        expected_zero_peak_ms=best.zero_peak_ms,
        reasons=tuple(_reasons(last, best, least_plate)),
        trials=tuple(trials),
        warnings=tuple(warnings),
    )
