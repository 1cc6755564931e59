"""The columns and settings of a card and of a record sheet."""

from pfwd.readers.table.heading import HEADING_ROLES
from pfwd.readers.table.schema import Role, Schema
from pfwd.readers.table.vocabulary import NAMED_HARMLESS

NO = Role("no", r"no|#|nr|num|number|(?:drop|data|blow)(?:no|number|#)?|番号|落下回数|落下番号|データ(?:no|番号)|回数")
LOAD = Role("load", r"p0?|f|load|force|impactforce|荷重|載荷荷重|衝撃荷重", "N", (100, 300_000))
STRESS = Role(
    "stress", r"σ0?|p0?|(?:contact|plate)?(?:stress|pressure)|(?:載荷)?(?:応力|圧力)|接地圧", "kPa", (10, 5000)
)
DEFLECTION = Role(
    "deflection",
    r"d0?|δ0?|(?:cent(?:re|er|ral))?(?:deflection|displacement)|defl|disp|settlement|(?:中心|中央)?(?:変位|たわみ|撓み|沈下)量?",
    "mm", (0.01, 15),
)  # fmt: skip
PLATE = Role("plate", r"(?:loading)?plate(?:size)?|diameter|dia|φ|載荷板|直径|径|プレート", "mm", (50, 1000))
RADIUS = Role("plate", r"(?:loading)?(?:plate)?radius|(?:載荷板の?)?半径", "mm", (50, 1000), factor=2)
POISSON = Role("poisson", r"poissons?(?:ratio)?|ν|nu|ポアソン比")
WEIGHT = Role("weight", r"(?:drop|falling)?(?:weight|mass)|重錘(?:の?質量|重量)?|おもり", "kg")
HEIGHT = Role("height", r"(?:drop|fall|falling)?height|h|落下高さ?|高さ", "cm")
STATION = Role(
    "station",
    r"(?:station|point)(?:name|id)?|stationno|testno|testpoint|chainage|測点(?:名|番号|no)?|試験(?:no|番号)|地点名?",
)
COMMENT = Role("comment", r"comments?|remarks?|notes?|memo|コメント|備考|メモ|摘要", many=True)
MARK = Role("mark", r"ng|mark|role|採否|採用|判定|除外|不良", many=True)
SOIL = Role("soil", r"soil(?:type|class)?|土質区分")
# Only a record sheet gives a factor: in an instrument's own file, that word may mean a sensor's.
SOIL_SETTINGS = (
    SOIL,
    Role("factor", r"factor|γ|換算係数"),
    Role("min_k30", r"(?:min|least)k30|(?:k30の?)?規格値", "MN/m3"),
)
FILE = Role("file", r"f(?:ile)?(?:name|no)|ファイル(?:名|no|番号)")
OFFSETS = Role("offsets", r"(?:sensor)?offsets?|センサー?(?:位置|距離)|離れ", "cm", many=True)

CARD = Schema(
    columns=(
        NO, LOAD, STRESS, DEFLECTION,
        Role("k", r"k|ktml|地盤反力係数", "MN/m3"),
        Role("e", r"e|etml|modulus|変形係数", "MPa"),
        Role("outer", r"d(?:[1-9]|1[0-8])|(?:deflection|変位量?|たわみ量?)d[1-9]|外部(?:変位|センサー?)[1-9]", "mm", many=True),
        Role("date", r"date|datetime|timestamp|日付|日時|年月日|測定日時?"),
        Role("time", r"time|clock|時刻|時間"),
        STATION, HEIGHT, WEIGHT, RADIUS, PLATE, POISSON, COMMENT, MARK, SOIL, NAMED_HARMLESS,
    ),
    needs=("load|stress", "deflection"),
    settings=(RADIUS, PLATE, POISSON, WEIGHT, HEIGHT, FILE, OFFSETS, SOIL, Role("station", "測点名?|station"), *HEADING_ROLES),
    sequences=True,
)  # fmt: skip

RECORD_SHEET = Schema(
    columns=(
        NO,
        STATION,
        HEIGHT,
        WEIGHT,
        RADIUS,
        PLATE,
        POISSON,
        COMMENT,
        MARK,
        SOIL,
        LOAD,
        DEFLECTION,
        NAMED_HARMLESS,
    ),
    needs=("no", "station|height|comment|mark"),
    settings=(FILE, RADIUS, PLATE, POISSON, WEIGHT, *SOIL_SETTINGS, *HEADING_ROLES),
)
