"""What unloading and reloading give: residual settlements, reloading slopes, Ev1 and Ev2."""

from collections.abc import Sequence

from pfwd.core.curves import fit_parabola
from pfwd.core.places import grouped
from pfwd.core.plate_load.result import Cycle, Step, StrainFit
from pfwd.core.plate_load.virgin import VirginPoint


def slope(a: Step | VirginPoint, b: Step | VirginPoint) -> float | None:
    """ΔP/ΔS in MN/m³, which is kPa/mm; None where the plate did not follow the load."""
    rise, settled = b.pressure_kpa - a.pressure_kpa, b.settlement_mm - a.settlement_mm
    return rise / settled if rise * settled > 0 and abs(settled) > 1e-9 else None


def _by_cycle(steps: Sequence[Step]) -> list[list[Step]]:
    return list(grouped((step for step in steps if step.kind != "preload"), lambda step: step.cycle).values())


def _reloading(before: Sequence[Step], steps: Sequence[Step]) -> list[Step]:
    """From the foot of the unloading up to the highest load that the ground has had."""
    return [before[-1], *(step for step in steps if step.kind == "reloading")]


def cycles_of(steps: Sequence[Step]) -> list[Cycle]:
    groups, cycles = _by_cycle(steps), []
    for at, group in enumerate(groups):
        top = next(step for step in reversed(group) if step.kind != "unloading")
        foot = group[-1] if group[-1].kind == "unloading" else None
        again = _reloading(groups[at - 1], group) if at else []
        cycles.append(
            Cycle(
                top.cycle,
                top.pressure_kpa,
                top.settlement_mm,
                foot.pressure_kpa if foot else None,
                foot.settlement_mm if foot else None,
                slope(again[0], again[-1]) if again else None,
            )
        )
    return cycles


def _fit(steps: Sequence[Step], sigma_max: float, radius_mm: float) -> StrainFit | None:
    found = fit_parabola([step.pressure_kpa / 1000 for step in steps], [step.settlement_mm for step in steps])
    if found is None or (give := found[1] + found[2] * sigma_max) <= 1e-9:
        return None
    return StrainFit(*found, sigma_max, 1.5 * radius_mm / give)


def strain_moduli(steps: Sequence[Step], radius_mm: float) -> tuple[StrainFit | None, StrainFit | None]:
    """Ev1 and Ev2 in the manner of DIN 18134, where there is a reloading. Both take the first loading's σmax."""
    groups = _by_cycle(steps)
    first = [step for step in groups[0] if step.kind == "loading"]
    if len(groups) < 2 or not first:
        return None, None
    sigma_max = first[-1].pressure_kpa / 1000
    return _fit(first, sigma_max, radius_mm), _fit(_reloading(groups[0], groups[1]), sigma_max, radius_mm)
