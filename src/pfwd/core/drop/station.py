"""K and E of one station from its grouped drops."""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from pfwd.core.drop import formulas
from pfwd.core.drop.record import DROPS_PER_HEIGHT, DropReading, Note, Settings, StationGroup
from pfwd.core.drop.result import Drop, Height, OuterSensor, Station
from pfwd.core.drop.screening import Judge, Role, screen
from pfwd.core.lines import Line, cv_percent, fit_line, mean, median, variance
from pfwd.messages import Message, msg, spans

FEWEST_HEIGHTS = 3  # that the procedure asks for
# These limits are ours. In the worked example, deflection scatters by 2 % and load by 0.3 %, and K's s.d. is 1 %.
TWO_POINT_THRESHOLD = 0.03  # two-point against regression, beyond which the heights are not on a line
WIDE_DEFLECTION_CV_PERCENT = 5.0
WIDE_LOAD_CV_PERCENT = 2.5
WIDE_K_SD = 0.05


class _Point(NamedTuple):
    """A height's means, as the line goes through them."""

    deflection_mm: float
    stress_kpa: float
    height: Height


class _StressAtTarget(NamedTuple):
    """In kN/m². `chosen` is one of the other two, as `fit` says. All are None where the heights give no K."""

    fit: str | None = None
    chosen: float | None = None
    sd: float | None = None
    regression: float | None = None
    two_point: float | None = None


def evaluate_drop(
    reading: DropReading, note: Note | None, role: Role, reason: Message | None, settings: Settings
) -> Drop:
    """One drop's stress, K and E."""
    load, deflection, plate, poisson = reading.load_n, reading.deflection_mm, reading.plate_mm, reading.poisson
    stress = k = e = None
    outer = []
    if load and deflection:
        stress = formulas.stress_kpa(load, plate)
        k = formulas.k_mn_m3(stress, deflection, plate)
        e = formulas.e_mpa(load, deflection, plate, poisson, settings.contact)
    for at, value in enumerate(reading.outer_mm):
        offset = settings.offsets_cm[at] if at < len(settings.offsets_cm) else None
        modulus = formulas.outer_e_mpa(load, value, plate, poisson, abs(offset)) if load and value and offset else None
        outer.append(OuterSensor(f"D{at + 1}", offset, value, modulus))
    warnings = (reason, *reading.warnings) if reason else reading.warnings
    comment = note.comment if note else None
    return Drop(
        reading.no, role, load, deflection, stress, k, e, plate, poisson,
        reading.line, reading.time, comment, tuple(outer), warnings,
    )  # fmt: skip


def _height(
    group: StationGroup,
    at: int,
    card: Sequence[DropReading],
    card_notes: Sequence[Note | None],
    settings: Settings,
    judge: Judge,
) -> Height:
    members, label = group.heights[at], group.labels[at] if group.labels else None
    readings, notes = [card[index] for index in members], [card_notes[index] for index in members]
    set_aside = {i: msg("marked_ng", no=readings[i].no) for i, note in enumerate(notes) if note and note.ng}
    if redone := [i for i, index in enumerate(members) if index in group.redone]:
        set_aside |= dict.fromkeys(redone, msg("height_redone", drops=spans(readings[i].no for i in redone)))
    roles, reasons = screen(readings, set_aside, group.drops_per_height, settings, judge)
    drops = tuple([evaluate_drop(r, notes[i], roles[i], reasons.get(i), settings) for i, r in enumerate(readings)])
    height_cm = label if isinstance(label, float) else None
    weight = next((note.weight_kg for note in notes if note and note.weight_kg), settings.weight_kg)
    used = [(d.load_n, d.deflection_mm, d.stress_kpa, d.k_tml_mn_m3, d.e_tml_mpa) for d in drops if d.role == "used"]
    if not used:
        return Height(height_cm, weight, drops)
    loads, deflections, stresses, ks, es = zip(*used, strict=True)
    means = mean(loads), mean(deflections), mean(stresses), mean(ks), mean(es)
    return Height(height_cm, weight, drops, *means, cv_percent(loads), cv_percent(deflections))


def _either_side(points: Sequence[_Point], target: float) -> list[_Point]:
    """The nearest height at or below the target and the nearest at or above it; empty where one is lacking."""
    below = max((p for p in points if p.deflection_mm <= target), key=lambda p: p.deflection_mm, default=None)
    above = min((p for p in points if p.deflection_mm >= target), key=lambda p: p.deflection_mm, default=None)
    return [below, above] if below and above and len(points) > 1 else []


def _stress_sd(points: Sequence[_Point], line: Line, target: float) -> float | None:
    """Standard deviation of the line's value at the target, propagated from the scatter within each height."""
    centre = mean([x for x, _, _ in points])
    spread = sum((x - centre) ** 2 for x, _, _ in points)
    total = 0.0
    for x, _, height in points:
        offsets = [(d.stress_kpa or 0) - line.slope * (d.deflection_mm or 0) for d in height.used]
        if len(offsets) < 2:
            return None
        weight = 1 / len(points) + ((target - centre) * (x - centre) / spread if spread else 0)
        total += weight**2 * variance(offsets) / len(offsets)
    return math.sqrt(total)


def _height_warnings(heights: Sequence[Height], settings: Settings) -> Iterator[Message]:
    wanted = 2 if settings.procedure == "single-height" else max(2, DROPS_PER_HEIGHT - settings.seating_drops)
    wanted = min(wanted, settings.counted_drops or wanted)
    for height in heights:
        used = len(height.used)
        load_cv, deflection_cv = height.load_cv_percent or 0, height.deflection_cv_percent or 0
        if settings.stepped_loads:  # only the deflection for each unit of load should repeat
            load_cv, deflection_cv = 0, cv_percent([drop.e_tml_mpa or 0 for drop in height.used]) or 0
        if used >= wanted and deflection_cv <= WIDE_DEFLECTION_CV_PERCENT and load_cv <= WIDE_LOAD_CV_PERCENT:
            continue
        drops = spans(drop.no for drop in height.drops)
        if used < wanted:
            yield msg("few_drops", drops=drops, used=used, wanted=wanted)
        if deflection_cv > WIDE_DEFLECTION_CV_PERCENT:
            yield msg("wide_scatter", drops=drops, percent=deflection_cv, limit=WIDE_DEFLECTION_CV_PERCENT)
        if load_cv > WIDE_LOAD_CV_PERCENT:
            yield msg("load_scatter", drops=drops, percent=load_cv)


def _mean_of_means(per_height: Sequence[Sequence[float | None]]) -> float | None:
    known = [[value for value in values if value] for values in per_height]
    means = [mean(values) for values in known if values]
    return mean(means) if means else None


def _outer_means(heights: Sequence[Height]) -> tuple[OuterSensor, ...]:
    means = []
    for at, sensor in enumerate(heights[0].drops[0].outer):
        deflection = _mean_of_means([[drop.outer[at].deflection_mm for drop in height.used] for height in heights])
        modulus = _mean_of_means([[drop.outer[at].e_mpa for drop in height.used] for height in heights])
        means.append(OuterSensor(sensor.name, sensor.offset_cm, deflection, modulus))
    return tuple(means)


def _line_through(points: Sequence[_Point]) -> Line | None:
    return fit_line([p.deflection_mm for p in points], [p.stress_kpa for p in points])


def _stress_at_target(
    points: Sequence[_Point], line: Line | None, target: float, settings: Settings
) -> tuple[_StressAtTarget, list[Message]]:
    if not points:
        return _StressAtTarget(), [msg("no_usable_drops")]
    if len(points) == 1:
        return _StressAtTarget(), [] if settings.procedure == "single-height" else [msg("one_height")]
    if line is None or line.slope <= 0 or line.at(target) <= 0:
        return _StressAtTarget(), [msg("line_falls")]
    warnings = []
    on_line, between = line.at(target), None
    fit, stress, sd = "regression", on_line, _stress_sd(points, line, target)
    if pair := _either_side(points, target):
        below, above = pair
        chord = _line_through(pair) or Line(line.slope, 0, None)
        between = below.stress_kpa + chord.slope * (target - below.deflection_mm)
        curved = abs(between - on_line) > TWO_POINT_THRESHOLD * on_line
        if settings.fit == "two-point" or (settings.fit == "auto" and curved):
            fit, stress = "two-point", between
            sd = _stress_sd([below] if below is above else pair, chord, target)
        if curved:
            warnings.append(msg("not_on_a_line", percent=100 * abs(between / on_line - 1)))
    else:
        deflections = [point.deflection_mm for point in points]
        warnings.append(msg("target_not_bracketed", target=target, low=min(deflections), high=max(deflections)))
    if len(points) < FEWEST_HEIGHTS:
        warnings.append(msg("few_heights", count=len(points)))
    if sd and sd > WIDE_K_SD * stress:
        warnings.append(msg("poor_repeatability", percent=100 * sd / stress))
    return _StressAtTarget(fit, stress, sd, on_line, between), warnings


def evaluate_station(
    group: StationGroup, readings: Sequence[DropReading], notes: Sequence[Note | None], settings: Settings, judge: Judge
) -> Station:
    """The stress at the target deflection, K_P.FWD, K30 and E_P.FWD, with every doubt about them."""
    if judge == "crew" and group.guessed:
        judge = "rules"  # the crew's sheet does not reach these drops
    heights = tuple(_height(group, at, readings, notes, settings, judge) for at in range(len(group.heights)))
    plate = heights[0].drops[0].plate_mm
    target = formulas.target_deflection_mm(plate)
    points = [_Point(h.deflection_mm, h.stress_kpa, h) for h in heights if h.deflection_mm and h.stress_kpa]
    warnings = [*group.warnings, *_height_warnings(heights, settings)]
    if settings.max_grain_mm and plate < formulas.GRAINS_ACROSS_PLATE * settings.max_grain_mm:
        needed = formulas.GRAINS_ACROSS_PLATE * settings.max_grain_mm
        warnings.append(msg("plate_too_small", plate=plate, grain=settings.max_grain_mm, needed=needed))

    line = _line_through(points)
    stress, about_fit = _stress_at_target(points, line, target, settings)
    warnings += about_fit

    def k_of(value: float | None) -> float | None:
        return None if value is None else formulas.k_mn_m3(value, target, plate)

    k, gamma, limit = k_of(stress.chosen), settings.gamma, settings.min_k30_mn_m3
    k30 = k / gamma if k and gamma else None
    return Station(
        name=group.name or "",
        plate_mm=plate,
        poisson=median([drop.poisson for height in heights for drop in height.drops]),
        target_deflection_mm=target,
        fit=stress.fit,
        stress_kpa=stress.chosen,
        k_pfwd_mn_m3=k,
        k_pfwd_sd_mn_m3=k_of(stress.sd),
        k30_mn_m3=k30,
        k30_by_soil_mn_m3={soil: k / factor for soil, factor in formulas.SOIL_FACTORS.items()} if k else None,
        e_pfwd_mpa=mean([h.e_tml_mpa or 0 for _, _, h in points]) if points else None,
        passed=k30 >= limit if k30 and limit else None,
        line=line,
        regression_stress_kpa=stress.regression,
        two_point_stress_kpa=stress.two_point,
        k_regression_mn_m3=k_of(stress.regression),
        k_two_point_mn_m3=k_of(stress.two_point),
        extrapolated=k is not None and stress.two_point is None,
        factor=gamma,
        grouping_guessed=group.guessed,
        settings=settings,
        outer=_outer_means(heights),
        heights=heights,
        warnings=tuple(warnings),
        **readings[group.heights[0][0]].position._asdict(),
    )
