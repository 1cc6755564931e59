"""A heading that is a quantity's name and something more: 補正含水比, or 乾燥密度 over 左, 中 and 右."""

import re
from functools import lru_cache
from itertools import combinations
from typing import NamedTuple

from pfwd.readers.table.schema import Role, compiled, fold_name, meaning_of, split_unit
from pfwd.readers.table.units import conversion, is_unit
from pfwd.readers.table.vocabulary import Qualifier, qualifier_of

_LONGEST_NAME = 40
_SHORTEST_WORD = 5  # a shorter run of Latin letters turns up inside other words by chance


class QualifiedHeading(NamedTuple):
    """`label` is what the heading says beside the role's name. `stacked`: the label is on another header line."""

    role: Role
    unit: str | None
    label: str = ""
    stacked: bool = False


def _longest_name(role: Role, name: str) -> tuple[int, int]:
    """Where the longest of the role's names starts and ends in a heading; (0, 0) for none."""
    pattern, best = compiled(role.names), (0, 0)
    for start in range(len(name)):
        if pattern.match(name, start):
            end = next(
                end for end in range(len(name), start - 1, -1) if end == start or pattern.fullmatch(name, start, end)
            )
            if end - start > best[1] - best[0]:
                best = (start, end)
    return best


def _within(roles: tuple[Role, ...], heading: str) -> QualifiedHeading | None:
    """The quantity whose name stands inside a longer heading."""
    text, unit = split_unit(heading)
    name = re.sub(r"[()\[\]]", "", fold_name(text))
    found, longest = None, 0
    for role in roles if len(name) <= _LONGEST_NAME else ():
        if not (role.unit and role.plausible) or (unit and not conversion(unit, role.unit)):
            continue
        start, end = _longest_name(role, name)
        word, label = name[start:end], name[:start] + name[end:]
        if word and qualifier_of(label) is Qualifier.UNKNOWN:  # as 平均含水比 w, which has two of the role's names
            start, end = _longest_name(role, label)
            if qualifier_of(shorter := label[:start] + label[end:]) is not Qualifier.UNKNOWN:
                label = shorter
        is_word = len(word) >= (_SHORTEST_WORD if word.isascii() else 2)
        is_symbol = role.decisive and not label.isalpha() if label.isascii() else role.decisive
        if len(word) > longest and (is_word or (is_symbol and qualifier_of(label) is not Qualifier.UNKNOWN)):
            found, longest = QualifiedHeading(role, unit, label), len(word)
    return found


def _of_text(roles: tuple[Role, ...], heading: str) -> QualifiedHeading | None:
    meaning = meaning_of(roles, heading)
    remark_for_unit = meaning and meaning.unit and not is_unit(meaning.unit)
    if meaning and not (remark_for_unit and qualifier_of(meaning.unit or "") is not Qualifier.UNKNOWN):
        bracketed = re.findall(r"[(（]([^()（）]*)[)）]", heading)
        labels = [text for text in bracketed if not is_unit(text) and qualifier_of(text) is not Qualifier.PLAIN]
        # ρd in 乾燥密度 (ρd) is no qualifier, but 規格値 in 乾燥密度 (規格値) (g/cm3) is.
        labels = [text for text in labels if meaning.role.plausible and not meaning_of((meaning.role,), text)]
        if labels and not remark_for_unit and qualifier_of(labels[0]) is not Qualifier.UNKNOWN:
            return QualifiedHeading(*meaning, labels[0])
        return QualifiedHeading(*meaning)
    return _within(roles, heading)


def _of_stack(roles: tuple[Role, ...], parts: tuple[str, ...]) -> QualifiedHeading | None:
    """The role that most of the lines name together; of two, the lower line's. The other lines are its label."""
    units = [part.strip("()[]（） ") for part in parts if is_unit(part)]
    names = []
    for part in parts:
        if not is_unit(part):
            name, unit = split_unit(part)
            names.append(name)
            units += [unit] if unit else []
    # A limit is a label of the quantity beside it, although the word has a role of its own in some tables.
    limits = [name for name in names if qualifier_of(name) is Qualifier.LIMIT]
    for size in range(len(names), 0, -1):
        for chosen in sorted(combinations(names[::-1], size), key=lambda texts: texts[0] in limits):
            label = " ".join(name for name in names if name not in chosen)
            meanings = [
                meaning
                for unit in [*reversed(units), None]
                for order in (chosen[::-1], chosen)
                if (meaning := meaning_of(roles, " ".join(order) + (f" [{unit}]" if unit else "")))
                and (meaning.unit is None or conversion(meaning.unit, meaning.role.unit or meaning.unit))
                and (unit or not units or not meaning.role.unit)
            ]
            spelt = [fold_name("".join(order)) for order in (chosen, chosen[::-1])]
            whole = [m for m in meanings if any(map(compiled(m.role.names).fullmatch, spelt))]
            if meanings:
                return QualifiedHeading(*(whole or meanings)[0], label, stacked=True)
    for part in reversed(parts):
        if not is_unit(part) and (naming := _of_text(roles, part)) and (part is parts[-1] or not naming.label):
            others = [name for name in parts if name is not part and not is_unit(name)]
            label = " ".join(filter(None, (*others, naming.label)))
            return QualifiedHeading(
                naming.role, naming.unit or next(iter(units), None), label, stacked=not naming.label
            )
    return None


@lru_cache(maxsize=4096)
def naming_of(roles: tuple[Role, ...], parts: tuple[str, ...]) -> QualifiedHeading | None:
    """What a column is, from its texts in each line of the header."""
    if len(parts) == 1:
        return _of_text(roles, parts[0].lstrip("#").strip() or parts[0])
    return _of_stack(roles, parts)
