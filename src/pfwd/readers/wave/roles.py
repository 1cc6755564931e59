"""The columns and settings of a file of time histories."""

from pfwd.readers.drop.roles import HEIGHT, NO, OFFSETS, PLATE, POISSON, STATION, WEIGHT
from pfwd.readers.table.heading import HEADING_ROLES
from pfwd.readers.table.schema import Role, Schema

# A logger's own name for a channel. Only its unit says what it measures.
ANY_CHANNEL = r"(?:ch|chan|channel|sensor|センサー?)\d{1,3}"
_PLACE = r"(?:(?:[rxz]=?|@|offset|depth|深さ|距離)?\d+(?:cm|mm|m|in)){0,2}"
_VERTICAL = r"(?:z軸?|vertical|鉛直|上下)(?:方向)?"  # of a triaxial sensor, whose other axes are of no use


def _sensor(quantity: str, names: str, unit: str) -> Role:
    before, number = rf"(?:raw|cent(?:re|er|ral)|中心|中央|{_VERTICAL})?", r"\d{0,3}"
    after = rf"(?:{_VERTICAL}{number}|{number}(?:{_VERTICAL})?)"
    return Role(quantity, rf"{before}(?:{names}){after}{_PLACE}|{ANY_CHANNEL}", unit, many=True)


HISTORIES = Schema(
    columns=(
        Role("time", r"t|time|elapsed(?:time)?|時間|時刻|経過時間", "ms"),
        Role("load", rf"(?:raw)?(?:p0?|f|load(?:cell)?|force|impactforce)|荷重|載荷荷重|衝撃荷重|{ANY_CHANNEL}", "N", many=True),
        _sensor("deflection", r"d|δ|deflection|displacement|defl|disp|(?:変位|たわみ|撓み)量?", "mm"),
        _sensor("velocity", r"v|vel|velocity|geophone|geo|速度", "m/s"),
        _sensor("acceleration", r"a|acc|accel|acceleration|accelerometer|加速度", "m/s2"),
        NO, STATION, HEIGHT, WEIGHT,
        # With no unit, a column "Chainage" names the stations.
        Role("chainage", r"chainage|追加距離", "m"),
        Role("latitude", r"lat|latitude|緯度"), Role("longitude", r"lon|longitude|経度"),
    ),
    needs=("load",),
    settings=(
        PLATE, POISSON, OFFSETS, HEIGHT, WEIGHT, Role("station", "測点名?|station"), *HEADING_ROLES,
        Role("wave_depths", r"(?:sensor)?depths?|(?:センサー?|埋設)?(?:深さ|深度)", "cm", many=True),
        Role("wave_rate", r"(?:sampl(?:e|ing))?(?:rate|frequency)|fs|サンプリング(?:周波数|レート)", "Hz"),
        Role("wave_interval", r"(?:sampl(?:e|ing))?(?:interval|period)|timestep|dt|δt|サンプリング(?:間隔|周期)|時間間隔", "ms"),
        Role("wave_density", r"(?:wet|bulk)?density|ρt?|(?:湿潤)?密度", "g/cm3"),
        Role("wave_integrated", r"integrated"),
    ),
)  # fmt: skip
