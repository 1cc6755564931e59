"""The words of forms that belong to no method: summaries, limits, qualifiers of a heading, and ditto marks.

Each pattern is for text as `schema.fold_name` leaves it. A word that is missing here leads to a question or to a
note, never to a reading: see `rivals` and `summaries`.
"""

import enum
import re
from functools import lru_cache

from pfwd.readers.table.schema import Role, fold_name, split_unit

DASHES = frozenset("-－ー―—–")  # which a form has where there is no value
DITTO_MARKS = frozenset(("〃", "同上", "同", "同左", "↓", '"', "″", "”", "々", "仝", "ditto", "Ditto", "do."))
EXCEL_ERRORS = frozenset(("#N/A", "#REF!", "#DIV/0!", "#VALUE!", "#NAME?", "#NUM!", "#NULL!", "#SPILL!", "#CALC!"))
NO_VALUE = "=?"  # stands for a formula that was saved without its value
# What forms often hold and no verdict depends on. It is known only so that it raises no question.
HARMLESS = Role(
    "harmless",
    r"天[候気]|気温|温度|水温|湿度|時刻|(?:測定|試験)(?:時刻|者名?)|担当者?|深さ|(?:測定|試験)深さ|距離|離れ|(?:礫|れき)(?:率|分|混入率)|間隙比|水分密度"
    r"|weather|temp(?:erature)?|humidity|time|testers?|testedby|operator|depth|offset|gravel|voidratio"
    r"|rhom|rhoderror|werror|failures|curve",
    many=True,
    use="unread",
)
# For a table whose unknown columns raise no question until a PASS depends on one, which the user may then name.
NAMED_HARMLESS = Role("harmless", "(?!)", many=True, use="unread")

_MEAN = r"平均値?|means?(?:value)?|averages?|avg|ave|av"
_LIMIT = (
    r"(?:社内|管理|判定)?(?:規格|基準|目標|規定|許容|要求|設計|下限|上限)値?|管理値|所要"
    r"|(?:lower|upper)?limits?|spec(?:ification|ified)?|target|required|requirement|criteri(?:on|a)|design"
)
# Words with which running text, in lower case, demands a figure.
DEMAND = (
    r"以上|[≥≧>]|規格|基準|規定|要求|必要|所要|設計|管理値|目標|下限|仕様|合格"
    r"|min(?:imum)?\b|least|less than|req|target|design|spec|limit|criteri|soll|mindest|erf"
)
_STATISTIC = (
    r"合計|小計|総計|(?<![^\d])計|最[大小高低]値?|標準偏差|変動係数|中央値|範囲|個数|点数|データ数|測定数|試料数"
    r"|(?:sub)?total|sum|max(?:imum)?|min(?:imum)?|st(?:andar)?d?dev(?:iation)?|median|count|range"
)
# A few words may stand before it, as in 工区平均, and a unit or a symbol after it.
_ROW_NAME = r"(?:.{{0,8}}[^\x00-\x7f]|lot|zone|overall|grand|layer)?(?:{})(?:\(.*\)|\[.*\]|[σnrx%]|dc|ρd)?\W*"
_OTHER_THINGS = (
    r"温度?|湿度|勾配|沈下量?|幅員?|座標|[厚高]さ?|交通量|延長|距離程?|離れ|標高|面積|数量|速度|風速|雨量|写真|番号|機番|頁|ページ|型式|電話|バッテリー|電圧|ゲイン|機[種械]|ローラー?"
    r"|temp(?:erature)?|humidity|slope|width|thickness|easting|northing|chainage|distance|elev(?:ation)?|speed|photo"
    r"|serial|page|model|battery|gain|roller|device|(?:test|job|report|photo|serial|gauge)(?:no|id)"
)
_SYMBOLS = r"n|σ(?:n1)?|sd|cv|x̄|xbar"
_PLACES = (
    r"[左右中上下東西南北前後内外山谷海川]{1,2}(?:側|部|端|段)?|中央部?|中心|センター|[起終]点側?|[上下]流側?|[上下]り線?"
    r"|[左右]?(?:路肩|法肩|法尻|法面|天端)|left|right|cent(?:re|er)(?:line)?|middle|mid|top|bottom|upper|lower"
    r"|north|south|east|west|front|back|edge|shoulder|cl|[bep]p|[a-elr]"
)


class Qualifier(enum.Enum):
    """What a word beside a quantity's name says of that column."""

    PLAIN = enum.auto()  # nothing, or "measured"
    MEAN = enum.auto()
    LIMIT = enum.auto()
    CORRECTED = enum.auto()
    UNCORRECTED = enum.auto()
    REPEAT = enum.auto()  # one of several readings, such as left, centre and right
    GROUP = enum.auto()  # a layer, a lot, a roller or a drop height, which has the column to itself
    UNKNOWN = enum.auto()


_QUALIFIERS = (
    (
        Qualifier.PLAIN,
        r"(?:実測|測定|計測|試験|現場|値|結果|(?:計器)?読み|の|measured|field|insitu|actual|results?|values?|readings?)*",
    ),
    (Qualifier.MEAN, rf"の?(?:\d+[点孔個回]の?)?(?:{_MEAN})の?"),
    (Qualifier.LIMIT, rf"の?(?:{_LIMIT})の?"),
    (
        Qualifier.UNCORRECTED,
        r".{0,3}(?:[補修]正(?:前|なし|無し?)|[未無]補正)の?|uncorrected|unadjusted|beforecorrection|raw",
    ),
    (
        Qualifier.CORRECTED,
        r"(?:礫|れき|水分)?[補修]正(?:後|済み?|値|した|あり)?の?|(?:oversize|rock)?corrected(?:for.+)?|corr|adjusted",
    ),
    (
        Qualifier.REPEAT,
        rf"(?:no|#|第|その|孔|試験孔|測点|容器|hole|test|tin|point)?\d{{1,2}}(?:回目|孔目?|点目|個目)?"
        rf"|(?:hole|孔|測点|地点|point)?(?:{_PLACES})|(?:hole|孔|測点|地点|point)(?:[a-z]|no\d{{1,2}})|[a-z]点",
    ),
    (
        Qualifier.GROUP,
        r".*(?:層目?|工区|ロット|ブロック|ローラー?|ブルドーザー?|ランマー?|roller|\d回|passes|\dcm)|(?:lot|layer|lift|zone).{1,3}|路[体床盤]|午[前後]|[ap]m",
    ),
)


@lru_cache(maxsize=1024)
def qualifier_of(label: str) -> Qualifier:
    """
    >>> [qualifier_of(label).name for label in ("実測値", "左", "礫補正後の", "社内規格値", "換算")]
    ['PLAIN', 'REPEAT', 'CORRECTED', 'LIMIT', 'UNKNOWN']
    """
    folded = re.sub(r"[()\[\]]", "", fold_name(label))
    for kind, pattern in _QUALIFIERS:
        if re.fullmatch(pattern, folded):
            return kind
    return Qualifier.UNKNOWN


@lru_cache(maxsize=1024)
def summary_kind(label: str) -> str | None:
    """ "mean", "limit" or "statistic", if a row of this name is no reading.

    >>> [summary_kind(label) for label in ("平　均", "社内規格値", "個数", "基準点A", "No.3")]
    ['mean', 'limit', 'statistic', None, None]
    """
    folded = fold_name(label[:40])
    if folded.isdecimal():
        return None
    for kind, words in (("mean", _MEAN), ("limit", _LIMIT), ("statistic", _STATISTIC)):
        if re.fullmatch(_ROW_NAME.format(words), folded):
            return kind
    return "statistic" if re.fullmatch(_SYMBOLS, folded) and label not in ("N", "Ｎ") else None


def names_a_place(label: str) -> bool:
    """Whether a name with no number in it is a usual one for a point."""
    return bool(re.fullmatch(rf"(?:{_PLACES})+|追加.*|再(?:試験|測定?|転圧).*|retest.*|extra", fold_name(label)))


@lru_cache(maxsize=1024)
def names_something_else(label: str) -> bool:
    """Whether a label ends in a word for what no verdict depends on. A last word says what the figure is.

    >>> [names_something_else(label) for label in ("路面温度", "Air temp (C)", "X座標", "深さ30cm", "温度補正後")]
    [True, True, True, False, False]
    """
    name = fold_name(re.sub(r"[(（\[].*", "", split_unit(label)[0]))
    return bool(re.search(rf"(?:{_OTHER_THINGS})$", name) or re.fullmatch(HARMLESS.names, name))


def names_an_example(worksheet: str) -> bool:
    """Whether a worksheet says that it is a specimen of the form, or an old copy."""
    return bool(re.search(r"[記入力載成]例|見本|^例$|^旧|example|template|^old\b", worksheet.casefold()))
