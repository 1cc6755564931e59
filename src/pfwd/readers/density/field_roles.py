"""The columns and settings of a form of field densities: its holes, its lots and its own results."""

from dataclasses import replace

from pfwd.core.density.field import short_name
from pfwd.core.specification import LIMIT_NAMES
from pfwd.readers.density import roles
from pfwd.readers.density.limit_words import SPECIFICATION
from pfwd.readers.table.heading import HEADING_ROLES
from pfwd.readers.table.schema import Role, Schema
from pfwd.readers.table.vocabulary import HARMLESS

_MASS = "(?:mass|weight|の?質量|の?重量|の?重さ)"
_AND = r"(?:\+|and|&|と)"
_DUG = "(?:(?:試験)?[孔穴]から)?(?:掘り?[出取]し?っ?た?|取り?出した|採取し?た?|掘削)"
_SOIL = rf"(?:{_DUG})?(?:全|湿潤)?(?:土砂?|試料)|(?:excavated)?(?:wet)?soil(?:fromhole|removed|excavated)?"
_VESSEL = "(?:バケツ|袋|バット|(?:コア)?カッター|リング|bucket|bag|tray|(?:core)?cutter|ring)"
_JAR = "(?:測定器|試験器|器具|装置|ジャー|容器|apparatus|jar|bottle|cone)"
_SAND = rf"(?:試験用)?(?:砂|sand)(?:{_AND}{_JAR})?|{_JAR}(?:{_AND}|に残った)(?:砂|sand)|{_JAR}"
_BEFORE, _AFTER = (
    "(?:(?:測定|試験|使用|注入|充填)?前の?|before(?:test|pouring)?|initial)",
    "(?:(?:測定|試験|使用|注入|充填)?後の?|残った|残りの?|残留?|after(?:test|pouring)?|final|remaining)",
)
_FUNNEL = "(?:漏斗|ロート|ろうと|コーン)"
_HOLE = "(?:試験|掘削)?[孔穴]"
_FILLS = "(?:を満たす(?:のに(?:必要な|要した))?|に入った|に入る|内の?|中の?|部?の)?"
_WATER = (
    rf"(?:注入|注水|置換|投入)(?:した)?(?:水の?)?(?:水?量|体積|{_MASS})|水の?(?:量|体積|{_MASS})|{_HOLE}{_FILLS}水(?:の?量)?|注水量掘削後|掘削後の?注水量"
    r"|(?:volumeof|massof)?water(?:poured(?:in)?|added|used|volume|mass)|(?:volume|mass)ofwater"
)
_FRAME = (
    rf"(?:枠|型枠|基準枠|フレーム|リング){_FILLS}(?:水の?)?(?:水?量|体積|容積|{_MASS})"
    r"|注水量掘削前|掘削前の?注水量|frame(?:water|volume)|water(?:in|tofill)(?:the)?(?:frame|ring)"
)
_HOLE_MASS = (100, 1e7)

_SOIL_MASS = Role(
    "soil_mass", rf"(?:{_SOIL}){_MASS}?|(?:massof)(?:{_SOIL})|{roles.SOIL_MASS.names}|{_MASS}|m", "g", _HOLE_MASS
)
_GROSS = Role(
    "soil_gross",
    rf"(?:{_SOIL}){_AND}{_VESSEL}{_MASS}?|{_VESSEL}{_AND}(?:{_SOIL}){_MASS}?|{_DUG}(?:湿潤)?(?:土|試料){_AND}容器{_MASS}?|(?:gross|総|全){_MASS}"
    rf"|(?:{_SOIL}){_MASS}?(?:(?:{_VESSEL}|容器|風袋)(?:込み?|共|を?含む)|(?:with|incl(?:uding)?)(?:{_VESSEL}|container))",
    "g",
    _HOLE_MASS,
)
_CONTAINER = Role("container", rf"(?:{_VESSEL}|容器|container){_MASS}?|風袋{_MASS}?|tare", "g")
_VOLUME = Role(
    "volume",
    rf"v0?|(?:{_HOLE}|{_VESSEL}|hole|pit)?(?:volume|の?容[積量]|の?体積)|volumeof(?:the)?(?:hole|pit|{_VESSEL})",
    "cm3",
    (50, 1e7),
)
_SAND_DENSITY = Role(
    "sand_density",
    r"(?:ρ|rho)(?:ds|sand)|(?:試験用|標準|置換)?砂の?(?:単位体積[質重]量|(?:乾燥|かさ)?密度)|(?:bulk)?densityof(?:the)?sand|sand(?:bulk)?density",
    "g/cm3",
    (0.5, 3),
)
_FUNNEL_SAND = Role(
    "funnel",
    rf"mp|{_FUNNEL}{_FILLS}(?:砂の?量?|補正[量値]?)?{_MASS}?|(?:massof)?sand(?:in|tofill|filling)(?:the)?(?:funnel|cone)(?:{_AND}(?:base)?plate)?|(?:funnel|cone)(?:sand|correction){_MASS}?|funnel",
    "g",
)
_FRAMES = (Role("frame", _FRAME, "g"), Role("frame", _FRAME, "cm3"))
_SAND_MASSES = (
    Role(
        "sand_before",
        rf"{_BEFORE}(?:{_SAND})?{_MASS}?|(?:massof)?(?:{_SAND}){_MASS}?{_BEFORE}|(?:砂|sand){_AND}{_JAR}{_MASS}?|{_JAR}{_AND}(?:入れた)?砂{_MASS}?",
        "g",
        _HOLE_MASS,
    ),
    Role(
        "sand_after",
        rf"{_AFTER}(?:{_SAND})?{_MASS}?|(?:massof)?(?:{_SAND}){_MASS}?{_AFTER}|残った?砂{_AND}{_JAR}{_MASS}?|{_JAR}(?:{_AND}|に)残(?:った|留)?砂{_MASS}?",
        "g",
        (10, 1e7),
    ),
    Role(
        "sand_used",
        rf"(?:使用|注入|投入)(?:した)?砂の?量?{_MASS}?|{_HOLE}(?:と|及び|および|\+){_FUNNEL}{_FILLS}砂{_MASS}?|(?:massof)?sand(?:used|poured){_MASS}?",
        "g",
        _HOLE_MASS,
    ),
    Role(
        "sand_in_hole",
        rf"{_HOLE}{_FILLS}砂の?量?{_MASS}?|(?:massof)?sand(?:in|tofill|filling)(?:the)?hole",
        "g",
        _HOLE_MASS,
    ),
)
_WEIGHINGS = (_SOIL_MASS, _GROSS, _CONTAINER, _VOLUME, _SAND_DENSITY, _FUNNEL_SAND, *_SAND_MASSES)
_WATERS = (Role("water", _WATER, "cm3", (50, 1e7)), Role("water", _WATER, "g", (50, 1e7)), *_FRAMES)

LAYER = Role("layer", r"(?:施工|盛土|転圧)?層(?:番号|no|名|数|目)?|layer(?:no|number)?|liftno", divides=True)
DATE = Role(
    "date",
    r"(?:調査|試験|測定|計測|施工|転圧)?(?:年月日|月日|日時|日付)|(?:調査|試験|測定|計測|施工|転圧)日|(?:test|survey)?date",
    divides=True,
)
_DATE_PIECE = Role("date_piece", r"年|月|日|year|month|day", many=True, divides=True)
METHOD = Role("method", r"(?:試験|測定|計測)?(?:方法|法)|(?:試験|測定)(?:種別|区分)|(?:test)?method", divides=True)
WORK_TYPE = Role("work_type", r"工種名?|種別|適用規格|spec(?:name)?|worktype|typeofwork", divides=True)
ROUND = Role("round", r"(?:計測|測定|試験)回|回目|round|retest|再試験|再転圧", divides=True)
_SECTION = Role("section", r"sectiontitle", divides=True)  # of our own CSV files
REMARK = Role("remark", r"備考|摘要|コメント|記事|メモ|remarks?|comments?|notes?", many=True)
LOT_COLUMNS = (
    roles.ZONE,
    LAYER,
    DATE,
    _DATE_PIECE,
    roles.MATERIAL,
    METHOD,
    WORK_TYPE,
    ROUND,
    _SECTION,
    REMARK,
    roles.ELEVATION,
)
LOT_SETTINGS = (roles.ZONE, LAYER, DATE, METHOD, WORK_TYPE, ROUND, _SECTION, roles.MATERIAL_SETTING)

# "Area" alone is a zone, unless it has the unit.
_AREA = Role("area", r"(?:管理単位|施工|転圧|ロット)?の?面積|(?:lot)?area", "m2")
_FINES = Role("fines", r"細粒分(?:含有率)?|75(?:μ|u)m(?:ふるい)?通過(?:率|量|分)?|fines(?:content)?|fc", "%")
_LIMIT = Role(
    "limit",
    r"(?:締め?固め?度|空気間隙率|飽和度|dc|va|sr)?の?(?:社内|管理|判定)?(?:規格|基準|規定|要求|目標)値|規格|管理(?:値|基準)|(?:規格|所要|要求|目標)(?:締め?固め?度|乾燥密度)"
    r"|(?:dc|compaction)?(?:limit|requirement)|(?:required|specified|min(?:imum)?)(?:dc|compaction)|(?:required|specified|target)drydensity|reqd|required|spec(?:ified)?min(?:imum)?",
    many=True,
    any_unit=True,
)
_SPECIFICATION = replace(_LIMIT, names=SPECIFICATION)
_OWN_LIMITS = tuple(
    Role(f"density_{short_name(name)}", "limit" + name.replace("_", ""), plausible=(0, 1e9)) for name in LIMIT_NAMES
)
DC = Role(
    "dc",
    r"dc|d値|締め?固め?度|(?:degreeof|relative|percent|%)?compaction|%comp|(?:dry)?densityratio",
    "%",
    (30, 150),
    use="checked",
)
_RESULTS = (
    DC,
    Role("air_voids", r"va|空気間[隙げ]き?率|airvoids?", "%", (0.001, 100), use="checked"),
    Role("saturation", r"sr|飽和度|(?:degreeof)?saturation", "%", (1.5, 150), use="checked"),
    Role("verdict", r"判定|合否|verdict|passed|passfail|result|judge?ment", use="checked"),
    Role("warnings", "warnings"),  # of our own CSV files
)

_PASSES_SETTING = Role("passes", f"(?!pass$)(?:{roles.PASSES.names})")  # "Pass" alone is a verdict
# Beside the field's dry density, the laboratory's is the reference.
_LABORATORY = replace(
    roles.RHO_DMAX,
    names=r"(?:室内|突き?固め|基準)(?:試験)?の?乾燥密度|(?:lab(?:oratory)?|proctor)(?:test)?drydensity",
    beside="rho_d",
)
_DENSITIES = (roles.RHO_D, roles.RHO_T, roles.W, roles.RHO_S, roles.RHO_DMAX, _LABORATORY, roles.W_OPT)
_NAMES = (roles.POINT, roles.NUMBER, roles.POSITION, roles.ROLLER, roles.PASSES)
FIELD = Schema(
    (*roles.TINS, *_NAMES, *LOT_COLUMNS, _AREA, *_DENSITIES, *_WEIGHINGS, *_WATERS,
     _FINES, _LIMIT, *_RESULTS, roles.LIFT, HARMLESS),
    ("rho_d|rho_t|soil_mass|soil_gross|tin_wet",),
    (
        roles.RHO_S, roles.RHO_DMAX, roles.W_OPT, roles.ROLLER, _PASSES_SETTING, roles.LIFT, _FINES, _LIMIT, _SPECIFICATION,
        *_OWN_LIMITS, _CONTAINER, _VOLUME, _SAND_DENSITY, _FUNNEL_SAND, _SAND_MASSES[0], *_FRAMES,
        *LOT_SETTINGS, _AREA, *HEADING_ROLES,
    ),
    form=True,
    holes=True,
)  # fmt: skip
