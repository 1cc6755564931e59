"""K and E of one station from its grouped drops."""

import math
from collections.abc import Iterator, Sequence

from pfwd.core.drop import formulas
from pfwd.core.drop.record import DROPS_PER_HEIGHT, DropReading, Note, Settings, StationGroup
from pfwd.core.drop.result import Drop, Height, OuterSensor, Station
from pfwd.core.drop.screening import Judge, Role, screen
from pfwd.core.lines import Line, cv_percent, fit_line, mean, median, variance
from pfwd.messages import Message, msg, spans

TWO_POINT_THRESHOLD = 0.03
WIDE_DEFLECTION_CV_PERCENT = 5.0
WIDE_LOAD_CV_PERCENT = 2.5
WIDE_K_SD = 0.05
FEWEST_HEIGHTS = 3

_Point = tuple[float, float, Height]  # mean deflection, mean stress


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
        modulus = formulas.outer_e_mpa(load, value, plate, poisson, offset) if load and value and offset else None
        outer.append(OuterSensor(f"D{at + 1}", offset, value, modulus))
    warnings = (reason, *reading.warnings) if reason else reading.warnings
    comment = note.comment if note else None
    return Drop(
        reading.no, role, load, deflection, stress, k, e, plate, poisson,
        reading.line, reading.time, comment, tuple(outer), warnings,
    )  # fmt: skip


def _height(
    readings: Sequence[DropReading], notes: Sequence[Note | None], label: object, settings: Settings, judge: Judge
) -> Height:
    roles, reasons = screen(readings, [bool(note and note.ng) for note in notes], settings, judge)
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
    below = max((p for p in points if p[0] <= target), key=lambda p: p[0], default=None)
    above = min((p for p in points if p[0] >= target), key=lambda p: p[0], default=None)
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
    for height in heights:
        used = len(height.used)
        load_cv, deflection_cv = height.load_cv_percent or 0, height.deflection_cv_percent or 0
        if used >= wanted and deflection_cv <= WIDE_DEFLECTION_CV_PERCENT and load_cv <= WIDE_LOAD_CV_PERCENT:
            continue
        drops = spans(drop.no for drop in height.drops)
        if used < wanted:
            yield msg("few_drops", drops=drops, used=used, wanted=wanted)
        if deflection_cv > WIDE_DEFLECTION_CV_PERCENT:
            yield msg("wide_scatter", drops=drops, percent=deflection_cv, limit=WIDE_DEFLECTION_CV_PERCENT)
        if load_cv > WIDE_LOAD_CV_PERCENT:
            yield msg("load_scatter", drops=drops, percent=load_cv)


def _outer_means(heights: Sequence[Height]) -> tuple[OuterSensor, ...]:
    def over_heights(at: int, name: str) -> float | None:
        per_height = [[v for drop in h.used if (v := getattr(drop.outer[at], name))] for h in heights]
        return mean(means) if (means := [mean(values) for values in per_height if values]) else None

    return tuple(
        OuterSensor(sensor.name, sensor.offset_cm, over_heights(at, "deflection_mm"), over_heights(at, "e_mpa"))
        for at, sensor in enumerate(heights[0].drops[0].outer)
    )


def evaluate_station(
    group: StationGroup, readings: Sequence[DropReading], notes: Sequence[Note | None], settings: Settings, judge: Judge
) -> Station:
    """The stress at the target deflection, K_P.FWD, K30 and E_P.FWD, with every doubt about them."""
    judge = "rules" if judge == "crew" and group.guessed else judge
    labels = group.labels or (None,) * len(group.heights)
    heights = tuple(
        _height([readings[i] for i in members], [notes[i] for i in members], label, settings, judge)
        for members, label in zip(group.heights, labels, strict=True)
    )
    plate = heights[0].drops[0].plate_mm
    target = formulas.target_deflection_mm(plate)
    points = [(h.deflection_mm, h.stress_kpa, h) for h in heights if h.deflection_mm and h.stress_kpa]
    warnings = [*group.warnings, *_height_warnings(heights, settings)]
    if settings.max_grain_mm and plate < formulas.GRAINS_ACROSS_PLATE * settings.max_grain_mm:
        needed = formulas.GRAINS_ACROSS_PLATE * settings.max_grain_mm
        warnings.append(msg("plate_too_small", plate=plate, grain=settings.max_grain_mm, needed=needed))

    line = fit_line([p[0] for p in points], [p[1] for p in points])
    pair = _either_side(points, target)
    fit = stress = sd = on_line = between = None
    if not points:
        warnings.append(msg("no_usable_drops"))
    elif len(points) == 1:
        warnings += [] if settings.procedure == "single-height" else [msg("one_height")]
    elif line is None or line.slope <= 0 or line.at(target) <= 0:
        warnings.append(msg("line_falls"))
    else:
        on_line = line.at(target)
        fit, stress, sd = "regression", on_line, _stress_sd(points, line, target)
        if pair:
            chord = fit_line([p[0] for p in pair], [p[1] for p in pair]) or Line(line.slope, 0, None)
            between = pair[0][1] + chord.slope * (target - pair[0][0])
            curved = abs(between - on_line) > TWO_POINT_THRESHOLD * on_line
            if settings.fit == "two-point" or (settings.fit == "auto" and curved):
                fit, stress = "two-point", between
                sd = _stress_sd(pair if pair[0] is not pair[1] else pair[:1], chord, target)
            if curved:
                warnings.append(msg("not_on_a_line", percent=100 * abs(between / on_line - 1)))
        else:
            low, high = min(p[0] for p in points), max(p[0] for p in points)
            warnings.append(msg("target_not_bracketed", target=target, low=low, high=high))
        if len(points) < FEWEST_HEIGHTS:
            warnings.append(msg("few_heights", count=len(points)))
        if sd and sd > WIDE_K_SD * stress:
            warnings.append(msg("poor_repeatability", percent=100 * sd / stress))

    def k_of(value: float | None) -> float | None:
        return None if value is None else formulas.k_mn_m3(value, target, plate)

    k, gamma, limit = k_of(stress), settings.gamma, settings.min_k30_mn_m3
    k30 = k / gamma if k and gamma else None
    return Station(
        name=group.name or "",
        plate_mm=plate,
        poisson=median([drop.poisson for height in heights for drop in height.drops]),
        target_deflection_mm=target,
        fit=fit,
        stress_kpa=stress,
        k_pfwd_mn_m3=k,
        k_pfwd_sd_mn_m3=k_of(sd),
        k30_mn_m3=k30,
        k30_by_soil_mn_m3={soil: k / factor for soil, factor in formulas.SOIL_FACTORS.items()} if k else None,
        e_pfwd_mpa=mean([h.e_tml_mpa or 0 for _, _, h in points]) if points else None,
        passed=k30 >= limit if k30 and limit else None,
        line=line,
        regression_stress_kpa=on_line,
        two_point_stress_kpa=between,
        k_regression_mn_m3=k_of(on_line),
        k_two_point_mn_m3=k_of(between),
        extrapolated=k is not None and not pair,
        factor=gamma,
        grouping_guessed=group.guessed,
        settings=settings,
        outer=_outer_means(heights),
        heights=heights,
        warnings=tuple(warnings),
    )
