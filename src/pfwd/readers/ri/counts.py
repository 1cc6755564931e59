"""An RI gauge's counts on specimens and in the field."""

import datetime
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from pfwd.core.density.field import FieldPoint, KeptDoubt, kept_doubts
from pfwd.core.results import Source
from pfwd.core.ri.calibration import GAUGE_TYPES, Specimen
from pfwd.core.ri.counts import CHANNELS, Count, counted, of_ratio
from pfwd.core.ri.measurement import GaugeReading, MeasuredPoint
from pfwd.messages import Argument, Message, PfwdError, msg, require_choice, require_range
from pfwd.readers.density import roles, water
from pfwd.readers.density.doubts import with_doubts
from pfwd.readers.density.field_roles import LOT_COLUMNS, LOT_SETTINGS
from pfwd.readers.density.lot_keys import read_lot_keys
from pfwd.readers.density.materials import material_values
from pfwd.readers.table.dates import date_or_none, parse_date
from pfwd.readers.table.header import Hints
from pfwd.readers.table.heading import HEADING_ROLES, heading_of
from pfwd.readers.table.model import Table
from pfwd.readers.table.reader import table_from_bytes
from pfwd.readers.table.rows import ReadResult, RoleValues, Rows
from pfwd.readers.table.schema import Role, Schema, fold_name
from pfwd.readers.table.vocabulary import HARMLESS

_OF = {
    "density": "(?:density|gamma|γ線?|ガンマ線?|密度計?|co60)",
    "moisture": "(?:moisture|water|neutron|中性子線?|水分計?|cf252)",
}
_COUNT = "(?:counts?(?:rate)?|rate|計数[率値]?|カウント数?)"
_PARTS = {
    "count": f"(?:field|現場)?{_COUNT}",
    "background": f"(?:background|bg|バックグラ?ウ?ンド|自然(?:放射線)?){_COUNT}?",
    "standard": f"(?:standard|std|標準体?){_COUNT}?",
    "ratio": "(?:count)?ratio|計数率比",
}
_COUNTS = tuple(
    Role(
        f"{channel}_{part}",
        f"{of}の?(?:{names})|(?:{names})(?:of|の)?{of}",
        unit=None if part == "ratio" else "cpm",
        plausible=(0, 1e9) if part == "ratio" else None,
        decisive=part == "count",
    )
    for channel, of in _OF.items()
    for part, names in _PARTS.items()
)
_SHARED = tuple(role for role in _COUNTS if role.name.endswith(("background", "standard")))
_MINUTES = Role("minutes", r"minutes|count(?:ing)?time|duration|(?:測定|計数|計測)時間", "min", (0.1, 30))
_NEEDS = tuple(f"{channel}_count|{channel}_ratio" for channel in CHANNELS)
_GAUGE = (
    Role("gauge_type", r"(?:gauge)?type|(?:計器の?)?(?:型式|形式|種類|方式)"),
    Role("gauge_number", r"(?:gauge|serial)(?:no|number|id)|(?:計器|機器|製造)の?(?:番号|no)"),
    Role("reference_date", r"reference(?:date|day)|基準日"),
    Role("reference_minutes", r"reference(?:minutes|time)|基準日の?(?:測定|計数)時間", "min"),
)
_SPECIMEN = Role("point", r"name|id|(?:specimen|sample|block)(?:name|id|no|number)?|(?:供試体|試料)(?:名|番号|no)?")
_MASS = Role("mass", f"{roles.MASS.names}|{roles.SOIL_MASS.names}", "g", roles.MASS.plausible)
SPECIMENS = Schema(
    (*roles.TINS, _SPECIMEN, roles.NUMBER, _MASS, roles.VOLUME, roles.RHO_T, roles.W, _MINUTES, *_COUNTS),
    (*_NEEDS, "w|tin_dry", "mass|rho_t"),
    (roles.VOLUME, _MINUTES, *_SHARED, *_GAUGE, *HEADING_ROLES),
    form=True,
)
_OVEN = r"(?:炉乾燥?法?|乾燥炉法?|室内)(?:による|の)?|(?:oven(?:dried|dry)?|lab(?:oratory)?)"
_OVEN_W = Role(
    "w",
    rf"(?:{_OVEN})(?:含水比|w|(?:water|moisture)(?:content)?)|(?:含水比|w)(?:{_OVEN})|{roles.W.names}",
    "%",
    (1, 1000),
    averaged=True,
)
_CORRECTION = Role("moisture_correction", r"水分補正(?:係数|値|率)?|α|alpha|moisturecorrection", "%")
_NAMES = (roles.POINT, roles.NUMBER, roles.POSITION, roles.ROLLER, roles.PASSES, roles.LIFT)
FIELD_COUNTS = Schema(
    (*roles.TINS, *_NAMES, *LOT_COLUMNS, _MINUTES, *_COUNTS, _OVEN_W, _CORRECTION, HARMLESS),
    _NEEDS,
    (_MINUTES, roles.ROLLER, roles.PASSES, roles.LIFT, _CORRECTION, *_SHARED, *_GAUGE, *LOT_SETTINGS, *HEADING_ROLES),
    form=True,
)


class GaugeFacts(NamedTuple):
    """What the lines above a table of specimens say of the gauge."""

    gauge_type: str | None = None
    gauge_number: str | None = None
    reference_date: datetime.date | None = None
    reference_minutes: float | None = None


def gauge_type_named(text: str | None) -> str | None:
    """Either type, by its English or Japanese name."""
    folded = fold_name(text or "")
    if "透過" in folded or "transmission" in folded:
        return "transmission"
    if "散乱" in folded or "scatter" in folded:
        return "backscatter"
    require_choice("gauge_type", text, GAUGE_TYPES)
    return None


def _counts(rows: Rows, channel: str, warnings: list[Message]) -> list[Count]:
    if not rows.table.has(f"{channel}_count"):
        ratios = rows.filled(f"{channel}_ratio")
        return [of_ratio(channel, Count(ratio), where) for ratio, where in zip(ratios, rows.places, strict=True)]
    role = f"{channel}_background"
    if all(value is None for value in rows.numbers(role)):
        warnings.append(msg("no_background", name=msg(role), option=Argument(f"{channel}_background_cpm")))
        backgrounds = [0.0] * len(rows.places)
    else:
        backgrounds = rows.filled(role, repeat=True)
    standards = rows.filled(f"{channel}_standard", Argument(f"{channel}_standard_cpm"), repeat=True)
    columns = (
        rows.filled(f"{channel}_count"),
        backgrounds,
        standards,
        rows.numbers("minutes", repeat=True),
        rows.places,
    )
    return [counted(channel, *values) for values in zip(*columns, strict=True)]


def read_specimens(
    data: bytes, source: Source, hints: Hints, stated: RoleValues
) -> tuple[ReadResult[Specimen], GaugeFacts]:
    found = water.read_water(table_from_bytes(data, source, SPECIMENS, hints))
    table, rows = found.table, Rows(found.table, stated)
    warnings = [*table.warnings, *roles.fraction_warnings(rows, "w")]
    density, moisture = (_counts(rows, channel, warnings) for channel in CHANNELS)
    wet, masses, volumes = table.numbers("rho_t"), table.numbers("mass"), rows.numbers("volume", repeat=True)
    specimens = []
    for at, (name, w) in enumerate(zip(roles.point_names(rows), water.filled(found), strict=True)):
        rho_t, mass, volume = wet[at], None, None
        if rho_t is None:
            mass, volume = (
                rows.need(at, "mass", masses[at]),
                rows.need(at, "volume", volumes[at], Argument("volume_cm3")),
            )
            require_range("volume", volume, 10, 1e8, where=rows.places[at])
            rho_t = mass / volume
        specimens.append(Specimen(name, rho_t, w, density[at], moisture[at], mass, volume, where=rows.places[at]))
    day = table.setting_text("reference_date")
    facts = GaugeFacts(
        gauge_type_named(table.setting_text("gauge_type")),
        table.setting_text("gauge_number"),
        parse_date(day, source.name) if day else None,
        table.setting_number("reference_minutes"),
    )
    return ReadResult(specimens, heading_of(table), tuple(warnings)), facts


def read_counts(
    data: bytes, source: Source, hints: Hints, stated: RoleValues, gauge_number: str | None
) -> ReadResult[GaugeReading]:
    oven = water.read_water(table_from_bytes(data, source, FIELD_COUNTS, hints))
    table, rows = oven.table, Rows(oven.table, stated)
    warnings = list(table.warnings)
    if gauge_number and (used := table.setting_text("gauge_number")) and fold_name(used) != fold_name(gauge_number):
        raise PfwdError("other_gauge", file=source.name, used=used, calibrated=gauge_number)
    density, moisture = (_counts(rows, channel, warnings) for channel in CHANNELS)
    zones, rollers, passes, comments = (
        rows.joined_texts("zone"),
        rows.texts("roller"),
        roles.passes_of(rows),
        table.texts("remark"),
    )
    lifts = roles.lifts_of(rows) if table.has("passes") else [None] * len(passes)
    dates = rows.texts("date")
    days = {text: date_or_none(text) for text in set(dates)}
    names = roles.point_names(rows)
    lots, corrections = read_lot_keys(rows, names), material_values(rows, "moisture_correction", repeat=True)
    readings = [
        GaugeReading(
            name=name,
            zone=zones[at] or None,
            roller=rollers[at],
            passes=passes[at],
            lift_cm=lifts[at],
            date=days[dates[at]],
            comment=comments[at] or None,
            lot=replace(lots[at], method="ri"),
            oven_w_percent=oven.w_percent[at],
            moisture_correction_percent=corrections[at],
            density=density[at],
            moisture=moisture[at],
            where=rows.places[at],
        )
        for at, name in enumerate(names)
    ]
    return ReadResult(readings, heading_of(table), tuple(warnings), table)


def doubts_about(table: Table, points: Sequence[MeasuredPoint]) -> tuple[KeptDoubt, ...]:
    """What a table of counts holds that was not read, and that the verdict on its points may depend on."""
    densities = [
        FieldPoint(point.name, point.rho_d_g_cm3, point.w_percent, rho_t_g_cm3=point.rho_t_g_cm3, lot=point.lot)
        for point in points
    ]
    return kept_doubts(with_doubts(Rows(table), densities, FIELD_COUNTS, trial=len({p.passes for p in points}) > 1))
