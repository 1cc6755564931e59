"""The columns and settings of a plate load record."""

from pfwd.readers.table.heading import HEADING_ROLES
from pfwd.readers.table.rows import TEST
from pfwd.readers.table.schema import Role, Schema
from pfwd.readers.table.vocabulary import NAMED_HARMLESS

_WHICH = r"(?:no|#)?[1-8a-d]?"
CUMULATIVE = r"累[計積加]|cumulative|total"
_SETTLEMENT = rf"(?:{CUMULATIVE})?(?:settlement|displacement|deflection|(?:沈下|変位|たわみ)量?)(?:{CUMULATIVE})?"

# A load or a settlement may stand twice, as each step's increment and as the running total.
LOAD = Role(
    "load",
    rf"p|f|q|force|(?:jack|test)load|loadcell|(?:{CUMULATIVE})?(?:load|(?:載荷)?荷重)(?:{CUMULATIVE})?|荷重計(?:の?読み)?",
    "kN",
    (0.02, 1500),
    many=True,
)
PRESSURE = Role(
    "pressure",
    r"p|q|σ0?|ps|load|荷重|(?:contact|bearing|plate|normal)?(?:pressure|stress)|loadintensity|(?:載荷|接地)?(?:圧力?|応力)|荷重(?:強さ|強度|度)",
    "kPa",
    (8, 20_000),
)
TIME = Role("time", r"t|(?:elapsed|stage|step)?time|elapsed|minutes|(?:経過|載荷|保持)?時間", "min")
CLOCK = Role("clock", r"clock(?:time)?|timeofday|(?:測定)?時刻")
GAUGE = Role(
    "gauge",
    rf"(?:(?:settlement|dial)?(?:gauge|gage|dial|lvdt)(?:reading)?|reading|(?:変位計|沈下計|ダイヤルゲージ|ダイアルゲージ|ゲージ)(?:の?読み)?|読み){_WHICH}"
    rf"(?:の?読み)?|(?:d?g|s|d|{_SETTLEMENT})(?:no|#)?[1-8]",
    "mm",
    (0.001, 100),
    many=True,
)
SETTLEMENT = Role("settlement", rf"s|δ|d0?|(?:mean|average|avg|平均)?{_SETTLEMENT}", "mm", (0.001, 100), many=True)
_STEP_BY_STEP = r"増分|増加量?|増し分|今回|区間|段階|各段階の?|increment(?:al)?|step|δ|∆"
INCREMENT = Role(
    "increment",
    rf"(?:{_STEP_BY_STEP})(?:s|{_SETTLEMENT})|{_SETTLEMENT}の?(?:{_STEP_BY_STEP})|increments?",
    "mm",
    many=True,
)
_RING = r"(?:荷重計|力計|検力計|プルービングリング|リング|(?:proving|load)ring|ring)"
RING = Role(
    "ring",
    rf"{_RING}(?:の?(?:ダイヤル(?:ゲージ)?)?の?読み値?|dial(?:reading)?|reading)|力計|検力計|プルービングリング|provingring",
    plausible=(0, 1e6),
)
_RING_DIAL = Role("ring", RING.names, "mm")  # its divisions may be stated, as 1/100 mm
RING_FACTOR = Role(
    "ring_factor",
    rf"{_RING}?の?(?:較正|校正|検定|換算)(?:係数|値)|{_RING}の?(?:係数|定数|factor|constant|calibration(?:factor)?)|calibrationfactor",
)
STEP = Role("step", r"(?:load)?(?:step|stage)(?:no)?|(?:荷重|載荷)?段階|ステップ")
PLATE = Role(
    "plate",
    r"(?:loading)?plate(?:size)?|diameter|dia|φ|載荷板(?:の?(?:寸法|大きさ|サイズ))?|直径|径|プレート",
    "mm",
    (50, 3000),
)
SIDE = Role(
    "side",
    r"(?:square)?(?:plate)?(?:side|width)(?:length)?|squareplate(?:size)?|(?:載荷板の?)?(?:一辺|1辺|辺長|幅)(?:の長さ)?",
    "mm",
)
RADIUS = Role("radius", r"(?:plate)?radius|(?:載荷板の?)?半径", "mm")
SHAPE = Role("shape", r"(?:plate)?shape|(?:載荷板の?)?形状")

RECORD = Schema(
    (
        TEST,
        STEP,
        RING,
        _RING_DIAL,
        LOAD,
        PRESSURE,
        TIME,
        CLOCK,
        GAUGE,
        SETTLEMENT,
        INCREMENT,
        PLATE,
        SIDE,
        RADIUS,
        SHAPE,
        NAMED_HARMLESS,
    ),
    ("load|pressure|ring", "gauge|settlement|increment"),
    (PLATE, SIDE, RADIUS, SHAPE, RING_FACTOR, *HEADING_ROLES, TEST),
)
