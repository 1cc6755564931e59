"""The Excel formulas of a station's page, built from small named parts.

They repeat `core.drop.station`; tests/writers/test_recalculation.py holds the two together.
"""

from pfwd.core.drop.formulas import REFERENCE_DEFLECTION_MM, REFERENCE_PLATE_MM
from pfwd.core.drop.record import Settings
from pfwd.core.drop.station import TWO_POINT_THRESHOLD
from pfwd.messages import Words
from pfwd.sheets.common import cell, cells, quoted

BLANK = '""'


def if_(condition: str, then: str, otherwise: str = BLANK) -> str:
    return f"IF({condition},{then},{otherwise})"


def if_number(reference: str, then: str, otherwise: str = BLANK) -> str:
    return if_(f"ISNUMBER({reference})", then, otherwise)


def if_error(formula: str, otherwise: str = BLANK) -> str:
    return f"IFERROR({formula},{otherwise})"


PLATE, POISSON, TARGET = cell("plate"), cell("nu"), cell("target")
SLOPE, INTERCEPT = cell("slope"), cell("intercept")
ON_LINE, BETWEEN, STRESS = cell("on_line"), cell("between"), cell("stress")
K, K30, GAMMA, LIMIT = cell("k"), cell("k30"), cell("gamma"), cell("limit")

# --- Drop n


def drop_stress(n: int) -> str:
    load, deflection = cell("load", n), cell("d", n)
    both_positive = f"AND(COUNT({load},{deflection})=2,MIN({load},{deflection})>0)"
    return if_(both_positive, f"4000*{load}/(PI()*{PLATE}^2)")


def subgrade_reaction(stress: str, deflection: str) -> str:
    return if_number(stress, f"{stress}/{deflection}*{PLATE}/{REFERENCE_PLATE_MM:g}")


def drop_modulus(n: int, settings: Settings) -> str:
    modulus = f"(1-{POISSON}^2)*{cell('load', n)}/({PLATE}*{cell('d', n)})"
    if settings.contact == "uniform":
        modulus += "*4/PI()"
    return if_number(cell("p", n), modulus)


def drop_role(n: int, first: int, settings: Settings, t: Words) -> str:
    """In a height that starts at drop `first`. A drop that is set aside does not count as a seating drop."""
    seating, used = quoted(t("role_seating")), quoted(t("role_used"))
    if settings.procedure == "single-height" or n == first:
        role = seating if n - first < settings.seating_drops else used
    else:
        seated_so_far = f"COUNTIF({cells('use', first, n - 1)},{seating})"
        role = if_(f"{seated_so_far}<{settings.seating_drops}", seating, used)
    mark = f'TRIM(SUBSTITUTE({cell("ng", n)},"\u3000"," "))'
    unmarked = f'OR({mark}="",UPPER({mark})="OK")'
    return if_(f"AND(ISNUMBER({cell('p', n)}),{unmarked})", role, quoted(t("role_rejected")))


def mean_of_used(name: str, first: int, last: int, t: Words) -> str:
    return if_error(f"AVERAGEIF({cells('use', first, last)},{quoted(t('role_used'))},{cells(name, first, last)})")


# --- The line through heights 0 to `last`, whose mean deflections are x and mean stresses y


def target_deflection() -> str:
    return f"{REFERENCE_DEFLECTION_MM}*{PLATE}/{REFERENCE_PLATE_MM:g}"


def deflection_if(h: int, comparison: str) -> str:
    """Height h's deflection, if it compares so with the target."""
    x = cell("x", h)
    return if_number(x, if_(f"{x}{comparison}{TARGET}", x))


def regression(function: str, last: int) -> str:
    """SLOPE, INTERCEPT or RSQ of stress on deflection."""
    return if_error(f"{function}({cells('y', 0, last)},{cells('x', 0, last)})")


def r_squared(last: int) -> str:
    return if_(f"COUNT({cells('x', 0, last)})>2", regression("RSQ", last))


def line_equation() -> str:
    sign = if_(f"{INTERCEPT}<0", '"- "', '"+ "')
    return if_number(SLOPE, f'"Y = "&FIXED({SLOPE},1,TRUE)&" X "&{sign}&FIXED(ABS({INTERCEPT}),1,TRUE)')


def stress_on_line() -> str:
    stress = f"{SLOPE}*{TARGET}+{INTERCEPT}"
    return if_number(SLOPE, if_(f"AND({SLOPE}>0,{stress}>0)", stress))


def stress_between(last: int) -> str:
    """Interpolated between the nearest heights below (lo) and above (hi) the target."""
    stresses, below, above = cells("y", 0, last), cells("lo", 0, last), cells("hi", 0, last)
    low, high = f"MAX({below})", f"MIN({above})"
    at_low = f"INDEX({stresses},MATCH({low},{below},0))"
    at_high = f"INDEX({stresses},MATCH({high},{above},0))"
    interpolated = if_(f"{high}={low}", at_low, f"{at_low}+({at_high}-{at_low})*({TARGET}-{low})/({high}-{low})")
    return if_number(ON_LINE, if_(f"COUNT({below})*COUNT({above})>0", interpolated))


def fit(t: Words) -> str:
    by_line, two_point, choice = quoted(t("fit_regression")), quoted(t("fit_two-point")), cell("choice")
    curved = f"ABS({BETWEEN}-{ON_LINE})>{TWO_POINT_THRESHOLD}*{ON_LINE}"
    chosen = if_(f"OR({choice}={two_point},AND({choice}<>{by_line},{curved}))", two_point, by_line)
    return if_number(ON_LINE, if_number(BETWEEN, chosen, quoted(t("fit_extrapolated"))))


# --- Results


def stress_label(t: Words) -> str:
    """The label, with the live target deflection in it."""
    before, after = t("drop_stress_at", target="\0").split("\0")
    return f"{quoted(before)}&FIXED({TARGET},3)&{quoted(after)}"


def stress_at_target(t: Words) -> str:
    return if_number(ON_LINE, if_(f"{cell('fit')}={quoted(t('fit_two-point'))}", BETWEEN, ON_LINE))


def k30() -> str:
    return if_(f"AND(ISNUMBER({K}),N({GAMMA})>0)", f"{K}/{GAMMA}")


def station_modulus(last: int) -> str:
    return if_error(f"AVERAGE({cells('he', 0, last)})")


def verdict(rival_k_mn_m3: float | None, t: Words) -> str:
    """Where another grouping is likely, its K must pass too."""
    passes, undecided = quoted(t("pass")), quoted(t("undecided"))
    if rival_k_mn_m3 is not None:
        passes = if_(f"{rival_k_mn_m3!r}/{GAMMA}>={LIMIT}", passes, undecided)
    return if_(f"COUNT({K30},{LIMIT})=2", if_(f"{K30}>={LIMIT}", passes, quoted(t("fail"))), undecided)
