"""Scalped and gravel-replaced gradings, and the masses to weigh for them."""

import itertools
import math
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import ClassVar

from pfwd.core.curves import interpolate
from pfwd.core.location import Location
from pfwd.core.places import located
from pfwd.core.results import NOT_IN_JSON, Result
from pfwd.messages import Message, msg, require_range

USUAL_DA_MM = (19.0, 37.5)  # the largest grains of JIS A 1210's two moulds
USUAL_RATIO = 5.0
USUAL_MASS_KG = 10.0
SIZE_RANGE_MM = (1e-5, 3000.0)


@dataclass(frozen=True)
class Sieve:
    """`mass_g` passes this sieve and stays on the next finer; for the finest, it is all that passes."""

    size_mm: float
    passing_percent: float
    mass_g: float | None = None
    where: Message | None = field(default=None, metadata=NOT_IN_JSON, compare=False)


@dataclass(frozen=True)
class GradingCurve:
    """Sieves from coarse to fine. A size that lies outside them is None."""

    sieves: tuple[Sieve, ...]
    d10_mm: float | None = None
    d60_mm: float | None = None
    uc: float | None = None


@dataclass(frozen=True)
class Cut:
    """The two samples that one Da gives. `replaced` is None where Da/n is below the finest sieve."""

    da_mm: float
    oversize_percent: float
    scalped: GradingCurve
    replaced: GradingCurve | None


@dataclass(frozen=True)
class GradingTest:
    name: str
    natural: GradingCurve
    location: Location | None = None
    cuts: tuple[Cut, ...] = ()
    warnings: tuple[Message, ...] = ()


@dataclass(frozen=True, kw_only=True)
class Grading(Result):
    kind: ClassVar[str] = "grading"
    ratio: float
    mass_kg: float
    tests: tuple[GradingTest, ...]


def _passing(sieves: Sequence[Sieve], size_mm: float) -> float | None:
    """Between sieves the curve is straight on the usual logarithmic axis of size."""
    if size_mm >= sieves[0].size_mm and sieves[0].passing_percent == 100:
        return 100.0
    rising = sieves[::-1]
    return interpolate([math.log(s.size_mm) for s in rising], [s.passing_percent for s in rising], math.log(size_mm))


def _curve(sieves: Sequence[Sieve], mass_kg: float | None = None) -> GradingCurve:
    rising = sieves[::-1]
    logs = [
        interpolate([s.passing_percent for s in rising], [math.log(s.size_mm) for s in rising], p) for p in (10, 60)
    ]
    d10, d60 = (None if log is None else math.exp(log) for log in logs)
    if mass_kg is not None:
        finer = [*(sieve.passing_percent for sieve in sieves[1:]), 0.0]
        sieves = [replace(s, mass_g=(s.passing_percent - p) * mass_kg * 10) for s, p in zip(sieves, finer, strict=True)]
    return GradingCurve(tuple(sieves), d10, d60, d60 / d10 if d10 and d60 else None)


def _replaced(below: Sequence[Sieve], da: float, at_da: float, floor: float, at_floor: float) -> list[Sieve]:
    """The oversize is shared among the sizes from Da/n to Da as they stand, or evenly if the soil has none."""

    def raised(sieve: Sieve) -> Sieve:
        if at_da > at_floor:
            share = (sieve.passing_percent - at_floor) / (at_da - at_floor)
        else:
            share = math.log(sieve.size_mm / floor) / math.log(da / floor)
        return Sieve(sieve.size_mm, at_floor + share * (100 - at_floor))

    others = [sieve for sieve in below if not math.isclose(sieve.size_mm, floor)]
    coarse = [raised(sieve) for sieve in others if sieve.size_mm > floor]
    return [Sieve(da, 100.0), *coarse, Sieve(floor, at_floor), *(s for s in others if s.size_mm < floor)]


def _checked(test: GradingTest) -> list[Sieve]:
    sieves = sorted(test.natural.sieves, key=lambda sieve: (-sieve.size_mm, sieve.passing_percent))
    for sieve in sieves:
        require_range("size", sieve.size_mm, *SIZE_RANGE_MM, where=sieve.where)
        require_range("passing", sieve.passing_percent, 0, 100, where=sieve.where)
    for coarse, fine in itertools.pairwise(sieves):
        if fine.passing_percent > coarse.passing_percent:
            raise located(
                fine.where,
                "grading_not_monotonic",
                name=test.name,
                fine=fine.size_mm,
                more=fine.passing_percent,
                coarse=coarse.size_mm,
                less=coarse.passing_percent,
            )
    sieves = list({sieve.size_mm: sieve for sieve in sieves}.values())
    if len(sieves) < 2:
        raise located(sieves[0].where, "grading_one_sieve", name=test.name)
    return sieves


def _prepared(test: GradingTest, das: Sequence[float], ratio: float, mass_kg: float) -> GradingTest:
    sieves = _checked(test)
    cuts, warnings = [], []
    for da in das:
        at_da, at_floor = _passing(sieves, da), _passing(sieves, da / ratio)
        if not at_da or at_floor is None:
            warnings.append(msg("size_outside_grading", name=test.name, size=da / ratio if at_da else da))
        if at_da:
            below = [sieve for sieve in sieves if sieve.size_mm < da]
            scalped = [Sieve(da, 100.0), *(Sieve(s.size_mm, 100 * s.passing_percent / at_da) for s in below)]
            replaced = None if at_floor is None else _curve(_replaced(below, da, at_da, da / ratio, at_floor), mass_kg)
            cuts.append(Cut(da, 100 - at_da, _curve(scalped, mass_kg), replaced))
    return replace(test, natural=_curve(sieves), cuts=tuple(cuts), warnings=(*test.warnings, *warnings))


def prepare(
    tests: Sequence[GradingTest],
    das_mm: Sequence[float] = USUAL_DA_MM,
    ratio: float = USUAL_RATIO,
    mass_kg: float = USUAL_MASS_KG,
) -> Grading:
    """Each grading cut at each Da. `ratio` is n: the oversize is replaced by gravel from Da/n to Da."""
    for da in das_mm:
        require_range("da", da, 0.01, SIZE_RANGE_MM[1])
    require_range("density_ratio_n", ratio, 1.1, 100)
    require_range("density_sample_mass", mass_kg, 0.01, 2000)
    prepared = tuple(_prepared(test, sorted(set(das_mm)), ratio, mass_kg) for test in tests)
    warnings = () if 5 <= ratio <= 10 else (msg("ratio_unusual", ratio=ratio),)
    return Grading(ratio=ratio, mass_kg=mass_kg, tests=prepared, warnings=warnings)
