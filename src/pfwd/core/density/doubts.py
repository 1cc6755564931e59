"""Asking before a lot's PASS, if a cell that was not read could change it."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace

from pfwd.core.density.field import Doubt, FieldPoint, with_voids
from pfwd.core.density.lots import Lot
from pfwd.core.density.phases import dry_density
from pfwd.core.places import grouped
from pfwd.core.specification import Limits
from pfwd.messages import Message, PfwdError, msg


def _as_limit(point: FieldPoint, doubt: Doubt) -> FieldPoint:
    limits, form = dict(doubt.limits), point.form
    if (dc := limits.pop("min_dc_percent", None)) is not None:
        form = replace(form, dc_limit_percent=max(dc, form.dc_limit_percent or 0))
    return replace(point, form=replace(form, limits=form.limits.strictest(Limits(**limits))))


def _if_true(lot: Lot, doubts: set[Doubt]) -> Iterator[FieldPoint]:
    """The lot as it would be if these doubts were well founded."""
    for point in lot:
        for doubt in (doubt for doubt in point.form.doubts if doubt in doubts):
            if doubt.limits:
                point = _as_limit(point, doubt)
            elif doubt.rho_dmax_g_cm3 and doubt.rho_dmax_g_cm3 > (point.rho_dmax_g_cm3 or 0):
                point = with_voids(replace(point, rho_dmax_g_cm3=doubt.rho_dmax_g_cm3))
            elif doubt.rho_d_shift_g_cm3:
                point = with_voids(replace(point, rho_d_g_cm3=point.rho_d_g_cm3 + doubt.rho_d_shift_g_cm3))
            elif doubt.w_percent and point.rho_t_g_cm3:
                rho_d = dry_density(point.rho_t_g_cm3, doubt.w_percent)
                if rho_d < point.rho_d_g_cm3:
                    point = with_voids(replace(point, rho_d_g_cm3=rho_d, w_percent=doubt.w_percent))
            if doubt.dc_percent and point.rho_dmax_g_cm3 and doubt.dc_percent < (point.dc_percent or 0):
                yield with_voids(replace(point, rho_d_g_cm3=point.rho_dmax_g_cm3 * doubt.dc_percent / 100))
            for rho_d in doubt.rho_d_g_cm3:
                if rho_d < point.rho_d_g_cm3:
                    yield with_voids(replace(point, rho_d_g_cm3=rho_d))
        yield point


def require_pass_despite_doubts(lot: Lot, passes: Callable[[Lot], bool | None]) -> list[Message]:
    """Ask about the first doubt with which a lot that passes would fail. Warn of a limit that cannot be tried."""
    refuse_rejected(lot, "point")
    doubts = list(dict.fromkeys(doubt for point in lot if not point.superseded for doubt in point.form.doubts))
    warnings = []

    def survives(some: list[Doubt]) -> bool:
        return bool(passes(list(_if_true(lot, set(some)))))

    by_names = grouped(doubts, lambda doubt: tuple(name for name, _ in doubt.limits))
    for names, alike in by_names.items():
        try:
            if names:
                survives(alike)
        except PfwdError:  # as a limit on air voids does with no particle density
            warnings.append(msg("limit_not_applied", file=alike[0].where, text=alike[0].text))
            untried = set(alike)
            doubts = [doubt for doubt in doubts if doubt not in untried]
    if not doubts or survives(doubts):
        return warnings
    harmless, failing = 0, len(doubts)
    while failing - harmless > 1:
        middle = (harmless + failing) // 2
        harmless, failing = (middle, failing) if survives(doubts[:middle]) else (harmless, middle)
    doubt = doubts[harmless]
    if doubt.limits:
        raise doubt.question("unread_limit")
    if doubt.rho_dmax_g_cm3:
        raise doubt.question("unread_reference")
    if doubt.rho_d_shift_g_cm3:
        raise doubt.question("unread_correction")
    raise doubt.question("unread_water" if doubt.w_percent else "unread_reading")


def refuse_rejected(passing: Iterable[FieldPoint], rejects: str) -> None:
    """Ask about the form's own verdict of failure: on a "point" that we pass, or on a "form" that we do."""
    for point in passing:
        for doubt in point.form.doubts if not point.superseded else ():
            if doubt.rejects == rejects:
                raise doubt.question("form_says_fail")
