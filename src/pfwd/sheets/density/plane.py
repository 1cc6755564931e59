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

        def line(label: str, density: Callable[[float], float]) -> Series:
            return guide(label, [(w, density(w)) for w in spaced(left, right, 25)])

        lines = [line(t("density_zero_air_voids"), lambda w: phases.zero_air_voids(rho_s, w))]
        for sr in filter(None, saturations):
            lines.append(line(f"Sr = {sr:g} %", lambda w, sr=sr: phases.at_saturation(rho_s, w, sr)))  # type: ignore[misc]
        for va in air_voids:
            lines.append(line(f"va = {va:g} %", lambda w, va=va: phases.zero_air_voids(rho_s, w, va)))  # type: ignore[misc]
    x = Axis(titled(t("density_w"), "%"), low=left, high=right)
    y = Axis(titled(t("density_rho_d"), DENSITY_UNIT), low=low, high=high)
    return Chart(x, y, [*series, *lines], wide=True, height_mm=90)
