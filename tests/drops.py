"""The published worked example, and cards built from it."""

from reference.cards import WORKED, e_tml, k_tml
from support import DATA, ROOT

EXAMPLE = ROOT / "examples" / "A001.CSV"
LAYOUTS = DATA / "drop" / "layouts"
WITH_SHEET = DATA / "drop" / "with-record-sheet"
DROPS = [drop for _, drops in WORKED for drop in drops]
K_PFWD = 382.46
# Before DROPS, these may be settling drops or a height.
SETTLING_OR_HEIGHT = [(6200, deflection) for deflection in (0.518, 0.494, 0.486, 0.480, 0.478, 0.475)]
HEADER = "No.,P0 [N],D0 [mm],K-TML [MN/m3],E-TML [MN/m2]"


def lines(drops=DROPS, plate=150, poisson=0.35, start=1):
    return [
        f"{no},{p},{d:.3f},{k_tml(p, d, plate):.0f},{e_tml(p, d, plate, poisson):.0f}"
        for no, (p, d) in enumerate(drops, start)
    ]


def card(drops=DROPS, plate=150, poisson=0.35):
    return "\r\n".join([f"Diameter,{plate}", f"Poisson's,{poisson}", HEADER, *lines(drops, plate, poisson), ""])


def heights(*points):
    """Six like drops at each (load, deflection)."""
    return [point for point in points for _ in range(6)]


def numbers(station, role):
    return [drop.no for drop in station.drops if drop.role == role]
