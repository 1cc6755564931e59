"""Groups as an AGS4 file, with the groups that every such file must have."""

import csv
import datetime
import io
from collections.abc import Sequence

from pfwd.core.results import Heading
from pfwd.core.version import VERSION
from pfwd.messages import PfwdError
from pfwd.sheets.ags4 import ExportGroup, Item, latin
from pfwd.sheets.model import Value

EDITION = "4.1.1"
MOST_DECIMALS = 6
_HEAD = (("HEADING", "name"), ("UNIT", "unit"), ("TYPE", "type"))
_TYPES = {
    "ID": "Unique identifier",
    "X": "Text",
    "XN": "Text/numeric",
    "DT": "Date time in international format",
    "PA": "Text listed in ABBR Group",
    "PT": "Text listed in TYPE Group",
    "PU": "Text listed in UNIT Group",
    "YN": "Yes or No",
}
_UNITS = {
    "m": "metre",
    "mm": "millimetre",
    "%": "percentage",
    "Mg/m3": "megagrams per cubic metre",
    "min": "minute",
    "kN": "kiloNewton",
    "kPa": "kiloPascal",
    "MPa": "megaPascal",
    "MPa/m": "megaPascal per metre",
    "yyyy-mm-dd": "year month day",
}
_CODES = {
    "NUCLEAR": "Nuclear",
    "HEADING": "Flag to indicate definition is a HEADING",
    "OTHER": "Other field",
    "B": "Bulk disturbed sample",
    "D": "Small disturbed sample",
    "LB": "Large bulk disturbed sample (for earthworks testing)",
}


def _column(item: Item, values: Sequence[Value]) -> tuple[Item, list[str]]:
    """A reading keeps the decimals that it has, so that the file reads back to the same results."""
    if not item.type.endswith("DP"):
        return item, ["" if value is None else latin(str(value)) for value in values]
    numbers = [float(value) for value in values if value is not None]
    digits = next(
        (n for n in range(int(item.type[:-2]), MOST_DECIMALS) if all(abs(round(v, n) - v) < 1e-9 for v in numbers)),
        MOST_DECIMALS,
    )
    texts = ["" if value is None else f"{round(float(value), digits) + 0.0:.{digits}f}" for value in values]
    return item._replace(type=f"{digits}DP"), texts


def _as_text(group: ExportGroup) -> ExportGroup:
    columns = [_column(item, [row[at] for row in group.rows]) for at, item in enumerate(group.items)]
    kept = [(item, texts) for item, texts in columns if item.key or any(texts)]
    return ExportGroup(group.name, [item for item, _ in kept], list(zip(*(texts for _, texts in kept), strict=True)))


def _frame(heading: Heading) -> list[ExportGroup]:
    project = ExportGroup(
        "PROJ", [Item("PROJ_ID", "ID"), Item("PROJ_NAME"), Item("PROJ_LOC")], [["1", heading.survey, heading.place]]
    )
    names = ("TRAN_PROD", "TRAN_STAT", "TRAN_AGS", "TRAN_RECV", "TRAN_DLIM", "TRAN_RCON")
    items = [Item("TRAN_ISNO"), Item("TRAN_DATE", "DT", "yyyy-mm-dd"), *map(Item, names)]
    row = ["1", datetime.date.today().isoformat(), f"pfwd {VERSION}", "Undefined", EDITION, "Undefined", "|", "+"]
    return [project, ExportGroup("TRAN", items, [row])]


def _dictionary(groups: Sequence[ExportGroup]) -> ExportGroup:
    items = [
        Item("DICT_TYPE", "PA"),
        Item("DICT_GRP"),
        Item("DICT_HDNG"),
        Item("DICT_STAT", "PA"),
        Item("DICT_DTYP", "PT"),
        Item("DICT_DESC"),
        Item("DICT_UNIT", "PU"),
    ]
    rows = [
        ["HEADING", g.name, i.name, "OTHER", i.type, i.meaning, i.unit] for g in groups for i in g.items if i.meaning
    ]
    return ExportGroup("DICT", items, rows)


def _definitions(groups: Sequence[ExportGroup]) -> list[ExportGroup]:
    """ABBR, TYPE and UNIT, for whatever the groups use."""
    items = [item for group in groups for item in group.items]
    codes = dict.fromkeys(
        (item.name, code)
        for group in groups
        for at, item in enumerate(group.items)
        if item.type == "PA"
        for row in group.rows
        for code in str(row[at]).split("+")
        if code
    )
    if not codes and any(item.type == "PA" for item in items):  # ABBR must be there, and no group may be empty
        codes = {("SAMP_TYPE", "B"): None}
    abbreviations = [[name, code, _CODES.get(code, f"{code}, as in the source file")] for name, code in codes]
    types = [
        [kind, _TYPES.get(kind, f"Value; {kind[:-2]} decimal places")] for kind in sorted({item.type for item in items})
    ]
    units = [[unit, _UNITS[unit]] for unit in sorted({item.unit for item in items} - {""})]
    return [
        ExportGroup("ABBR", [Item("ABBR_HDNG"), Item("ABBR_CODE"), Item("ABBR_DESC")], abbreviations),
        ExportGroup("TYPE", [Item("TYPE_TYPE"), Item("TYPE_DESC")], types),
        ExportGroup("UNIT", [Item("UNIT_UNIT"), Item("UNIT_DESC")], units),
    ]


def ags_bytes(groups: Sequence[ExportGroup], heading: Heading) -> bytes:
    """AGS4 is ASCII. A name that is not is refused, never garbled or left out."""
    frame, body = ([_as_text(group) for group in some if group.rows] for some in (_frame(heading), groups))
    texts = {
        str(text): item.name
        for g in reversed([*frame, *body])
        for row in g.rows
        for item, text in zip(g.items, row, strict=True)
    }
    if foreign := [f'{name} "{text}"' for text, name in texts.items() if not (text.isascii() and text.isprintable())]:
        raise PfwdError("ags_needs_latin", names=sorted(foreign)[:20])
    dictionary = [group for group in [_dictionary(body)] if group.rows]
    stream = io.StringIO()
    writer = csv.writer(stream, quoting=csv.QUOTE_ALL, lineterminator="\r\n")
    for group in (*frame, *dictionary, *_definitions([*frame, *dictionary, *body]), *body):
        if group.rows:
            writer.writerow(["GROUP", group.name])
            writer.writerows([kind, *(getattr(item, part) for item in group.items)] for kind, part in _HEAD)
            writer.writerows(["DATA", *row] for row in group.rows)
            stream.write("\r\n")
    return stream.getvalue().encode("ascii")
