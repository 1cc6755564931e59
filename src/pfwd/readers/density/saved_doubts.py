"""The doubts about a form, kept in a result that has no verdict for the command that later judges it."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from pfwd.core.density.field import Doubt, FieldPoint
from pfwd.core.results import Source
from pfwd.core.specification import LIMIT_NAMES
from pfwd.messages import Argument, PfwdError, msg
from pfwd.readers.formats.saved import saved_list, saved_number
from pfwd.readers.formats.saved_parts import needed_number, saved_numbers, saved_text
from pfwd.readers.table.answers import Hints


def _doubt(entry: Any, source: Source, first: FieldPoint) -> Doubt:
    limits, skip = entry.get("limits"), saved_list(entry, "skip", source)
    if not isinstance(limits, list) or not all(isinstance(pair, list) and len(pair) == 2 for pair in limits):
        raise PfwdError("saved_key", file=source.name, key="limits")
    if len(skip) != len(Argument._fields) or not all(name in LIMIT_NAMES for name, _ in limits):
        raise PfwdError("saved_key", file=source.name, key="doubts")
    return Doubt(
        where=msg("at_point", file=source.name, name=first.name),
        text=saved_text(entry, "text", source) or "",
        skip=Argument(str(skip[0]), str(skip[1]), skip[2] and str(skip[2])),
        limits=tuple((name, needed_number({name: limit}, name, source)) for name, limit in limits),
        rho_dmax_g_cm3=saved_number(entry, "rho_dmax_g_cm3", source),
        rho_d_g_cm3=tuple(saved_numbers(entry, "rho_d_g_cm3", source)),
        dc_percent=saved_number(entry, "dc_percent", source),
        w_percent=saved_number(entry, "w_percent", source),
        rho_d_shift_g_cm3=saved_number(entry, "rho_d_shift_g_cm3", source),
        rejects=saved_text(entry, "rejects", source),
    )


def _is_dismissed(skip: Argument, hints: Hints) -> bool:
    """The option that would dismiss it in the form does so here too."""
    given = {**hints.usual, **hints.columns}.get(skip.key, ()) if skip.key else hints.answers.skip_rows
    return skip.value in ([given] if isinstance(given, str) else given)


def with_saved_doubts(points: Sequence[FieldPoint], saved: Any, source: Source, hints: Hints) -> list[FieldPoint]:
    found = list(points)
    for entry in saved_list(saved, "doubts", source) if "doubts" in saved else ():
        members = [int(at) for at in saved_numbers(entry, "points", source) if 0 <= at < len(found)]
        if not members or not isinstance(entry.get("doubt"), dict):
            raise PfwdError("saved_key", file=source.name, key="doubts")
        doubt = _doubt(entry["doubt"], source, found[members[0]])
        for at in members if not _is_dismissed(doubt.skip, hints) else ():
            found[at] = replace(found[at], form=replace(found[at].form, doubts=(*found[at].form.doubts, doubt)))
    return found
