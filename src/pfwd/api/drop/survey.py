"""The drop test on an instrument's own file, which states its own procedure."""

from dataclasses import replace

from pfwd.api.common import StrPath
from pfwd.api.drop.analysis import ResolvedCard, resolve_card
from pfwd.api.settings import DropOptions, general_defaults, resolve_fields
from pfwd.core.drop.record import MOST_SEATING_DROPS
from pfwd.core.inspection import ColumnRead, Inspection, LineLeftOut
from pfwd.core.results import Heading
from pfwd.messages import Message, PfwdError, msg, require_range
from pfwd.readers.config import Config
from pfwd.readers.drop.survey import survey_card
from pfwd.readers.formats.survey import Survey


def _assumptions(survey: Survey, stated: DropOptions) -> list[Message]:
    """A warning for each part of the procedure that nothing states. A road FWD has one seating drop by custom."""
    warnings = []
    if stated.contact is None:
        warnings.append(msg("contact_assumed"))
    if stated.seating_drops is None and not survey.stepped_loads:
        warnings.append(msg("seating_assumed"))
    return warnings


def resolve_survey(
    survey: Survey, config: Config, record_sheet: StrPath | None, options: DropOptions, heading: Heading | None = None
) -> ResolvedCard:
    """As `resolve_card`. The file's procedure takes precedence over pfwd.toml, and the options over both."""
    if options.procedure == "evd":
        raise PfwdError("evd_not_for_survey", file=survey.source.name, format=survey.format_name)
    defaults = general_defaults(config)
    survey = survey.with_offsets(options.offsets_cm or (), defaults.offsets_cm or ())
    seating_drops = survey.seating_drops
    if seating_drops is None and all(len(station.drops) <= 1 for station in survey.stations):
        seating_drops = 0
    of_file = DropOptions(procedure="single-height", contact=survey.contact, seating_drops=seating_drops)
    stated = resolve_fields(options, of_file, defaults)
    if options.seating_drops is None:
        require_range("seating_drops", seating_drops, 0, MOST_SEATING_DROPS, where=survey.source.name)
    survey = replace(survey, warnings=(*survey.warnings, *_assumptions(survey, stated)))
    resolved = resolve_card(survey_card(survey), config, record_sheet, options, heading, of_file)
    own = {
        settings: replace(settings, counted_drops=survey.counted_drops, stepped_loads=survey.stepped_loads)
        for settings in set(resolved.settings_by_drop)
    }
    return resolved._replace(settings_by_drop=[own[settings] for settings in resolved.settings_by_drop])


def _columns(survey: Survey) -> tuple[ColumnRead, ...]:
    """The load and each sensor, with their values at the first drop."""
    first = next((drop for station in survey.stations for drop in station.drops), None)
    values = [first.load_n, *first.deflections_mm] if first else []
    named = [("P0", "load", "N")]
    for at, name in enumerate(survey.names_of_sensors()):
        heading = f"{name} ({survey.offsets_cm[at]:g} cm)" if survey.offsets_cm else name
        named.append((heading, "deflection" if at == survey.plate_sensor else "outer", "mm"))
    columns = []
    for at, (heading, role, unit) in enumerate(named):
        value = values[at] if at < len(values) else None
        columns.append(ColumnRead(at + 1, heading, role, unit, False, "" if value is None else f"{value:.6g}"))
    return tuple(columns)


def inspect_survey(survey: Survey, config: Config, record_sheet: StrPath | None, options: DropOptions) -> Inspection:
    """How an instrument's own file is understood. What would stop `analyze` comes back as a warning."""
    drops = sum(len(station.drops) for station in survey.stations)
    found = Inspection(
        command="analyze" if drops else "wave",
        layout="instrument",
        file_format=survey.format_name,
        encoding=survey.encoding,
        worksheet=None,
        header_line=None,
        rows=drops,
        columns=_columns(survey),
        settings=(),
        left_out=(),
        warnings=survey.warnings,
        sources=(survey.source,),
    )
    if not drops:
        return found
    try:
        resolved = resolve_survey(survey, config, record_sheet, options)
    except PfwdError as error:
        return replace(found, warnings=(*found.warnings, error.message))
    readings = resolved.drops.readings
    return replace(
        found,
        left_out=tuple(LineLeftOut(r.line or 0, f"No.{r.no}", r.fault.values["problem"]) for r in readings if r.fault),
        plates_mm=tuple(dict.fromkeys(reading.plate_mm for reading in readings)),
        plate_from=resolved.drops.plate_from,
        poissons=tuple(dict.fromkeys(reading.poisson for reading in readings)),
        poisson_from=resolved.drops.poisson_from,
        warnings=(*resolved.card.warnings, *resolved.drops.warnings),
        sources=resolved.sources,
    )
