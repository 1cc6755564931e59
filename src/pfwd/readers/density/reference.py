"""The reference density, from a saved result of `density proctor`, `oversize` or `extrapolate`."""

from pfwd.core.density.field import Reference
from pfwd.core.places import only
from pfwd.core.results import Source
from pfwd.messages import Argument, PfwdError
from pfwd.readers.formats.saved import saved_number, saved_result
from pfwd.readers.formats.saved_parts import needed_number, saved_doubts, saved_tests

KINDS = ("compaction", "oversize", "extrapolation")


def read_reference(data: bytes, source: Source, test: str | None, kinds: tuple[str, ...] = KINDS) -> Reference:
    saved = saved_result(data, source, kinds)
    kind, entry, name = saved["kind"], saved, ""
    if kind == "compaction":
        name, entry = only(saved_tests(saved, source), test, Argument("reference_test"))
        if saved_number(entry, "rho_dmax_g_cm3", source) is None:
            raise PfwdError("reference_without_optimum", file=source.name, name=name)
    if kind == "oversize" and saved.get("inverse"):
        raise PfwdError("reference_is_inverse", file=source.name)
    rho, w = ("rho_d_g_cm3", "w_percent") if kind == "oversize" else ("rho_dmax_g_cm3", "w_opt_percent")
    series = saved.get("series")
    parts = [saved, entry, *(series if isinstance(series, list) else ())]
    return Reference(
        needed_number(entry, rho, source),
        saved_number(entry, w, source),
        saved_number(entry, "rho_s_g_cm3", source) if "rho_s_g_cm3" in entry else None,
        kind,
        name,
        source.name,
        saved_doubts(parts, source),
    )
