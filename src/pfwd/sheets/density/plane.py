"""The plane of dry density against water content, which compaction curves and field points share."""

from collections.abc import Callable, Sequence

from pfwd.core.curves import spaced
from pfwd.core.density import phases
from pfwd.messages import Words
from pfwd.sheets.cells import DENSITY_UNIT, guide, titled
from pfwd.sheets.model import Axis, Chart, Series

AIR_VOIDS = "100*(1-{rho_d#}*(1/{rho_s#}+{w#}/100))"
SATURATION = "{w#}/(1/{rho_d#}-1/{rho_s#})"


def plane(
    series: Sequence[Series],
    ws: Sequence[float],
    rhos: Sequence[float],
    rho_s: float | None,
    t: Words,
    *,
    saturations: Sequence[float] = (),
    air_voids: Sequence[float] = (),
) -> Chart:
    """The series with the zero air voids line, and these other lines, on axes that hold `ws` and `rhos`."""
    left, right = max(0, int(min(ws) - 1)), int(max(ws) + 3)
    low, high = int((min(rhos) - 0.03) * 20) / 20, int((max(rhos) + 0.11) * 20) / 20
    lines = []
    if rho_s is not None:
        right = max(right, int(min(100 * (1 / max(rhos) - 1 / rho_s) + 4, right + 12)))

        def line(label: str, density: Callable[[float, float, float], float], percent: float) -> Series:
            points = [(w, density(rho_s, w, percent)) for w in spaced(left, right, 25)]
            return guide(t(label, percent=float(percent)), points)

        lines = [line("density_zero_air_voids", phases.zero_air_voids, 0)]
        lines += [line("density_saturation_line", phases.at_saturation, sr) for sr in saturations if sr]
        lines += [line("density_air_voids_line", phases.zero_air_voids, va) for va in air_voids]
    x = Axis(titled(t("density_w"), "%"), low=left, high=right)
    y = Axis(titled(t("density_rho_d"), DENSITY_UNIT), low=low, high=high)
    return Chart(x, y, [*series, *lines], wide=True, height_mm=90)
