"""The columns of compaction, grading and field-density tables."""

from dataclasses import replace

from pfwd.core.density.phases import dry_density
from pfwd.core.lines import median
from pfwd.core.places import located
from pfwd.messages import Argument, Message, msg, require_range
from pfwd.readers.table.model import Table
from pfwd.readers.table.rows import Rows
from pfwd.readers.table.schema import Role, fold_name

_RHO = "(?:ρ|rho|γ|gamma|p)"
AGREES_G_CM3 = 0.02  # a density that a form derives, against ours from the same rounded values
_THINNEST_CM = 5
_DENSITY = (0.2, 5.0)
_MOULD = r"(?:mou?ld|モールド)(?:(?:\+|and|&|と)?(?:base(?:plate)?|底板))?"
_SPECIMEN = "(?:wet|compacted|湿潤)?(?:soil|specimen|sample|試料|供試体|土)"
_MASS = "(?:mass|weight|の?質量|の?重量|の?重さ)"

W = Role(
    "w",
    r"w|wn|ω|mc|wc|(?:natural|field)?(?:water|moisture)(?:content)?|(?:自然|現場)?含水比",
    "%",
    (1, 1000),
    averaged=True,
    decisive=True,
)
RHO_D = Role(
    "rho_d",
    rf"{_RHO}d|dd|(?:field)?dry(?:dens(?:ity)?|unitweight)|(?:現場|土の)?乾燥密度|(?:現場)?密度乾燥|乾燥単位体積重量",
    "g/cm3",
    _DENSITY,
    decisive=True,
)
RHO_T = Role(
    "rho_t",
    rf"{_RHO}t|wd|(?:wet|bulk|moist|total)(?:dens(?:ity)?|unitweight)|(?:現場|土の)?湿潤密度|(?:現場)?密度湿潤|湿潤単位体積重量",
    "g/cm3",
    _DENSITY,
    decisive=True,
)
RHO_S = Role(
    "rho_s",
    rf"{_RHO}s|gs|(?:soil)?(?:particle|grain|solids?)density|specificgravity|土粒子の?(?:密度|比重)|比重",
    "g/cm3",
    (1, 6),
)
RHO_DMAX = Role(
    "rho_dmax",
    rf"(?:lab(?:oratory)?)?(?:{_RHO}dmax|mdd|max(?:imum)?drydens(?:ity)?)|reference(?:dry)?density|proctor(?:density)?|max(?:imum)?density|(?:室内|基準)?最大乾燥密度|乾燥密度最大|基準(?:乾燥)?密度",
    "g/cm3",
    _DENSITY,
    decisive=True,
)
W_OPT = Role(
    "w_opt",
    r"(?:lab(?:oratory)?)?(?:[wω]opt|omc|opt(?:imum|imal)?(?:water|moist(?:ure)?|mc)(?:content)?)|最適含水比",
    "%",
    (1, 1000),
)
SERIES = Role("series", r"series(?:name)?|系列名?|シリーズ|粒度系列")
DA = Role("da", r"da|d?max(?:imum)?(?:grain|particle)?size|dmax|cutsize|(?:試料の?|許容)?最大粒径", "mm", (0.05, 500))
SOIL_MASS = Role(
    "soil_mass",
    rf"(?:wet)?(?:soil|specimen|sample){_MASS}|wetmass|massof(?:wet)?soil|wetsoil"
    rf"|(?:湿潤)?(?:試料|供試体|土){_MASS}|湿潤{_MASS}",
    "g",
    (100, 1e7),
)
TOTAL_MASS = Role(
    "total_mass",
    rf"m2|(?:total|gross){_MASS}|全{_MASS}|総{_MASS}|(?:massof)?(?:{_SPECIMEN}(?:\+|and|&|と){_MOULD}"
    rf"|{_MOULD}(?:\+|and|&|と){_SPECIMEN}){_MASS}?",
    "g",
    (100, 1e7),
)
MOULD_MASS = Role(
    "mould_mass", rf"m1|{_MASS}m1|(?:empty)?{_MOULD}{_MASS}?|massof(?:the)?{_MOULD}|tare", "g", (100, 1e7)
)
MASS = Role("mass", rf"m|{_MASS}", "g", (100, 1e7))
VOLUME = Role(
    "volume",
    rf"v|(?:{_MOULD}|specimen|供試体)?(?:volume|の?容[積量]|の?体積)|volumeof(?:the)?{_MOULD}",
    "cm3",
    (50, 1e7),
)
POINT = Role(
    "point",
    r"name|id|(?:point|station|test|location)(?:name|id|no|number)?|chainage|(?:測点|地点|測定点|測定位置|試験位置)(?:名|番号|no)?|試験(?:番号|no)",
)
NUMBER = Role("number", r"no|#|number|番号|測定(?:no|番号)|試験孔(?:no|番号)?|hole(?:no)?")
POSITION = Role("position", r"position|side|位置|左右")
ZONE = Role(
    "zone",
    r"(?:zone|area|part|section|lot)(?:no|number|name|id)?|(?:区分|区域|部位|工区|箇所|ゾーン|ロット|管理単位|管理ブロック)(?:名|番号|no)?|施工(?:箇所|部位)",
    many=True,
    divides=True,
)
ROLLER = Role(
    "roller", r"roller(?:type)?|machine|compactor|plant|equipment|(?:転圧|締固め?|使用|施工)?(?:機械|機種)名?|ローラー?"
)
PASSES = Role("passes", r"(?:numberof|noof|roller)?pass(?:es)?(?:count)?|n|(?:転圧|締固め?|走行|通過)回数")
LIFT = Role(
    "lift",
    r"(?:loose)?lift(?:thickness|height)?|(?:loose|layer)thickness|(?:(?:まき|撒き?|巻き?)[出だ]し?|敷き?(?:均し?|ならし)|施工|[1一]?層の?)厚さ?",
    "cm",
    (_THINNEST_CM, 150),
)
MATERIAL = Role(
    "material", r"(?:fill)?material|soil(?:type)?|(?:盛土|地盤|使用)?材料名?|盛土材|土質名?", many=True, divides=True
)
MATERIAL_SETTING = Role("material", MATERIAL.names, divides=True)
SIZE = Role(
    "size",
    r"d|(?:sieve|grain|particle)?(?:size|diameter)|sieve(?:opening)?|opening|aperture|粒径|(?:ふるい|篩)(?:目|の?呼び寸法)?|呼び寸法|目開き",
    "mm",
)
PASSING = Role(
    "passing",
    r"p|(?:percent(?:age)?|%|cumulative)?(?:passing|finer)|(?:加積)?通過(?:質量|重量)?(?:百分率|率)",
    "%",
    (1.01, 100),
    many=True,
)


_TIN = "(?:tin|can|container|容器)"
_AND = r"(?:\+|and|&|と)"
TINS = (
    Role(
        "tin_wet",
        rf"ma\d?|(?:wet(?:soil|sample)?|湿潤?(?:土|試料)|試料){_AND}{_TIN}{_MASS}?|{_TIN}{_AND}(?:wet(?:soil|sample)?|湿潤?(?:土|試料)){_MASS}?",
        "g",
        many=True,
    ),
    Role(
        "tin_dry",
        rf"mb\d?|(?:dry(?:soil|sample)?|炉?乾燥?(?:土|試料)){_AND}{_TIN}{_MASS}?|{_TIN}{_AND}(?:dry(?:soil|sample)?|炉?乾燥?(?:土|試料)){_MASS}?",
        "g",
        many=True,
    ),
    Role("tin_tare", rf"mc\d?|(?:empty)?{_TIN}{_MASS}?|massof{_TIN}", "g", many=True, beside="tin_dry"),
    Role("tin_no", rf"{_TIN}(?:no|number|番号)", many=True, use="unread"),
)
ELEVATION = Role(
    "elevation",
    r"標高|(?:計画|地盤|施工|盛土|仕上が?り)高さ?|gh|fh|el|(?:reduced)?level|elev(?:ation)?",
    many=True,
    use="unread",
    any_unit=True,
)


def dry_densities(rows: Rows, ws: list[float | None], wet: list[float | None]) -> list[float]:
    """Each row's dry density as it is written, or else from its wet density. The two must agree."""
    densities = []
    for at, (rho_d, w, rho_t) in enumerate(zip(rows.table.derivable_numbers("rho_d"), ws, wet, strict=True)):
        implied = dry_density(rho_t, w) if rho_t is not None and w is not None and w >= 0 else None
        if rho_d is not None and implied is not None and abs(rho_d - implied) > AGREES_G_CM3:
            raise located(rows.places[at], "densities_disagree", rho_d=rho_d, rho_t=rho_t, w=w, implied=implied)
        if rho_d is None and rho_t is not None and implied is None:
            raise located(rows.places[at], "wet_needs_w", rho_t=rho_t)
        densities.append(rows.need(at, "rho_d", implied if rho_d is None else rho_d))
    return densities


def require_same_density(rows: Rows, at: int, role: str, written: float | None, ours: float) -> None:
    """Refuse a density that its own row's masses do not give."""
    if written is not None and abs(written - ours) > AGREES_G_CM3:
        option, where = Argument("columns", "", key=role), rows.table.cell(rows.table.rows[at], role)
        raise located(
            where,
            "written_value_disagrees",
            name=msg(role),
            written=written,
            ours=ours,
            option=option,
            options=[option],
        )


def fraction_warnings(rows: Rows, *roles: str) -> tuple[Message, ...]:
    """A spreadsheet stores a cell that shows 12 % as 0.12, under a heading that still says %."""
    warnings = []
    for role in roles:
        values = {at: value for at, value in enumerate(rows.table.derivable_numbers(role)) if value}
        if values and max(values.values()) <= 1:
            return (msg("percent_tiny", file=rows.table.source.name, name=msg(role), value=max(values.values())),)
        if values and role != "passing":  # of which a fine sieve does pass under 1 %
            usual = median([value for value in values.values() if value > 1])
            warnings += [
                msg("percent_stray", where=rows.places[at], name=msg(role), value=value, likely=100 * value)
                for at, value in values.items()
                if 0 < value <= 1 and value <= usual / 20
            ]
    return tuple(warnings)


def require_percentages(rows: Rows, role: str) -> None:
    """Ask about a column that is nowhere above 1, unless its cells say % themselves."""
    cells = zip(rows.places, rows.table.derivable_numbers(role), rows.table.texts(role), strict=True)
    values = [(where, value, text) for where, value, text in cells if value]
    if all(0 < value <= 1 for _, value, _ in values):
        for where, value, text in values:
            if not text.endswith(("%", "％")):
                raise located(where, "percent_column_question", name=msg(role), value=value, likely=100 * value)


def with_lift_numbers(table: Table, layer: Role) -> Table:
    """The table, where a "Lift" with no unit that is too small for a thickness is the layer's number."""
    for column in table.columns_of("lift") if not table.has("layer") else ():
        numbers = [int(cell) for cell in table.texts(column) if cell.isdecimal()]
        if column.unit is None and fold_name(column.heading) == "lift" and 0 < min(numbers, default=0) < _THINNEST_CM:
            columns = [other._replace(role=layer) if other is column else other for other in table.columns]
            return replace(table, columns=tuple(columns))
    return table


def lifts_of(rows: Rows) -> list[float | None]:
    lifts = rows.numbers("lift", repeat=True)
    for where, lift in zip(rows.places, lifts, strict=True):
        require_range("lift", lift, 1, 500, where=where)
    return lifts


def passes_of(rows: Rows) -> list[int | None]:
    counts = rows.numbers("passes", repeat=True)
    for where, count in zip(rows.places, counts, strict=True):
        if count is not None and not (0 <= count <= 1000 and float(count).is_integer()):
            raise located(where, "passes_not_whole", value=count)
    return [None if count is None else int(count) for count in counts]


def point_names(rows: Rows) -> list[str]:
    """Three holes of one station differ by their position, or by their number."""
    table = rows.table
    if not table.has("point"):
        return rows.names("number" if table.has("number") else "position")
    stations = table.texts("point", repeat=True)
    holes = table.texts("position" if table.has("position") else "number")
    if table.has("position") or (table.has("number") and len(set(stations)) < len(stations)):
        return [
            f"{station} {hole}".strip() or str(no)
            for no, (station, hole) in enumerate(zip(stations, holes, strict=True), 1)
        ]
    return rows.names("point")
