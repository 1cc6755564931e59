"""Units of measure: how each is spelt, and its size in the unit that the core uses."""

import re
import unicodedata
from functools import lru_cache

G = 9.80665
_LBF = 4.4482216152605


def _sizes(*groups: tuple[float, str]) -> dict[str, float]:
    return {spelling: size for size, spellings in groups for spelling in spellings.split()}


# Spellings are as `fold_unit` leaves them. "オm" is a CP1252 "µm" that went through a Japanese editor.
_LENGTH = _sizes(
    (1, "mm millimetre millimeter millimetres millimeters ミリ"), (10, "cm センチ"), (1000, "m"),
    (1e-3, "um micron microns オm"), (0.01, "1/100mm 0.01mm"), (1e-3, "1/1000mm 0.001mm"),
    (0.0254, "mil mils"), (25.4, "in inch inches"), (304.8, "ft feet"),
)  # fmt: skip
_PRESSURE = _sizes(
    (1, "kpa kn/m2"), (1000, "mpa mn/m2 n/mm2"), (1e6, "gpa"), (1e-3, "pa n/m2"), (10 * G, "kgf/cm2 kg/cm2"),
    (G, "tf/m2 t/m2 tonf/m2"), (100, "bar"), (6.894757293168, "psi"), (6894.757293168, "ksi"), (0.04788025898, "psf"),
    (47.88025898, "ksf"), (95.76051796, "tsf"),
)  # fmt: skip
_TIME = _sizes((1, "s sec secs second seconds 秒"), (1e-3, "ms msec"), (1e-6, "us usec"),
               (60, "min mins minute minutes 分"), (3600, "h hr hour hours"))  # fmt: skip
_MASS = _sizes((1, "kg"), (1e-3, "g"), (1000, "t"), (0.45359237, "lb lbs"))
_FAMILIES = [
    _LENGTH,
    _PRESSURE,
    _TIME,
    _MASS,
    _sizes(
        (1, "n newton newtons"), (1000, "kn"), (1e6, "mn"), (10, "dan"), (G, "kgf kg"), (1000 * G, "tf t tonf"),
        (_LBF, "lbf lb lbs"), (1000 * _LBF, "kip kips"),
    ),
    _sizes((1, "mn/m3 mpa/m kpa/mm"), (1e-3, "kn/m3"), (G, "kgf/cm3 kg/cm3"), (0.2714471, "pci")),
    _sizes((1, "g/cm3 t/m3 mg/m3 g/cc g/ml kg/l"), (1e-3, "kg/m3"), (0.016018463, "pcf lb/ft3"),
           (1 / G, "kn/m3")),
    _sizes((1, "cm3 cc ml"), (1000, "l"), (1e6, "m3"), (1e-3, "mm3"), (28316.846592, "ft3")),
    _sizes((1, "% percent pct"), (100, "fraction")),
    _sizes((1, "cpm 1/min /min counts/min count/min カウント/分"), (60, "cps 1/s /s counts/s")),
    _sizes((1, "m/s"), (0.01, "cm/s kine"), (1e-3, "mm/s"), (1e-6, "um/s"), (0.0254, "in/s ips"), (0.3048, "ft/s"),
           (2.54e-5, "mil/s mils/s")),
    _sizes((1, "m/s2"), (0.01, "cm/s2 gal"), (1e-3, "mm/s2"), (G, "g"), (0.0254, "in/s2"), (0.3048, "ft/s2")),
    _sizes((1, "m2 平米"), (10_000, "ha")),
    _sizes((1, "hz"), (1000, "khz")),
]  # fmt: skip
_SCALED = re.compile(r"(?:x10(?P<power>[2-6])|x?10(?P<below>-[1-6])|x(?P<plain>10{1,3}|0\.0{0,3}1))(?=[a-z])")
_KNOWN = {spelling for family in _FAMILIES for spelling in family}


@lru_cache(maxsize=1024)
def fold_unit(unit: str) -> str:
    """One spelling for the ways a unit is typed.

    >>> fold_unit("[MN/㎥]"), fold_unit("µm"), fold_unit("kN / m^2")
    ('mn/m3', 'um', 'kn/m2')
    """
    folded = (
        unicodedata.normalize("NFKC", unit)
        .lower()
        .replace("μ", "u")
        .replace("×", "x")
        .replace("∕", "/")
        .replace("−", "-")
    )
    return re.sub(r"[\s^()\[\]]", "", folded).replace("_", "/").replace("/sec", "/s").removesuffix(".")


def _spellings(unit: str) -> list[tuple[float, str]]:
    """What a unit may stand for, each with the scale written before it, as in `×10⁻³ mm`."""
    folded, scale = fold_unit(unit), 1.0
    if scaled := _SCALED.match(folded):
        power = scaled["power"] or scaled["below"]
        folded, scale = folded[scaled.end() :], 10.0 ** int(power) if power else float(scaled["plain"])
    # Excel saves ² and ³ as "?" in CP932. A lost µ is not made good: "?m" might have been anything.
    lost = folded[-1:] in ("?", "\ufffd")
    return [(scale, folded[:-1] + power) for power in "23"] if lost else [(scale, folded)]


@lru_cache(maxsize=1024)
def conversion(unit: str, to: str) -> float | None:
    """What a value in `unit` is multiplied by to be in `to`, or None if it is no unit of that quantity.

    >>> conversion("kN", "N"), conversion("mm", "N"), conversion("kN/m?", "MN/m3"), conversion("×10N", "N")
    (1000.0, None, 0.001, 10.0)
    """
    family = next(family for family in _FAMILIES if fold_unit(to) in family)
    size = next((scale * family[spelling] for scale, spelling in _spellings(unit) if spelling in family), None)
    return None if size is None else size / family[fold_unit(to)]


def is_unit(text: str) -> bool:
    return any(spelling in _KNOWN for _, spelling in _spellings(text))
