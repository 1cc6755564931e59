"""The German light drop weight test, from a file to its results."""

from dataclasses import replace

from pfwd.api.common import StrPath
from pfwd.api.drop.doubts import require_evd_despite_leftovers, unapplied_evd_limit
from pfwd.api.settings import DropOptions, general_defaults, resolve
from pfwd.core.drop import evd
from pfwd.core.results import Heading, Source
from pfwd.messages import Argument, PfwdError, msg
from pfwd.readers.config import Config
from pfwd.readers.drop.evd import EVD, read_evd, stated_min_evd
from pfwd.readers.table.header import Hints
from pfwd.readers.table.heading import heading_of
from pfwd.readers.table.reader import table_from_bytes


def _check_options(options: DropOptions) -> None:
    """Refuse options that would seem to have been applied, since the procedure fixes all but the limit."""
    if options.plate_mm not in (None, evd.PLATE_MM):
        raise PfwdError("evd_other_device", name=msg("plate"), value=float(options.plate_mm or 0), unit="mm")
    if options.min_k30 is not None:
        raise PfwdError("evd_option_unused", option=Argument("min_k30"))
    if options.seating_drops not in (None, evd.SEATING_DROPS):
        raise PfwdError("evd_option_unused", option=Argument("seating_drops"))


def analyze_evd(
    data: bytes,
    source: Source,
    config: Config,
    record_sheet: StrPath | None,
    hints: Hints,
    options: DropOptions,
    heading: Heading | None,
) -> evd.EvdTest:
    """Every station of a protocol."""
    _check_options(options)
    if record_sheet:
        raise PfwdError("evd_option_unused", option=Argument("record_sheet"))
    table = table_from_bytes(data, source, EVD, hints)
    records = read_evd(table)
    least = resolve(options.min_evd, general_defaults(config).min_evd, stated_min_evd(table))
    result = evd.evaluate(records, least)
    require_evd_despite_leftovers(result, table, [record.table_rows for record in records])
    first_time = next((station.time for station in result.stations if station.time), None)
    dated = Heading(date=first_time.date()) if first_time and table.has("date") else None
    return replace(
        result,
        warnings=(*table.warnings, *result.warnings, *(unapplied_evd_limit(table) if least is None else ())),
        heading=(heading or Heading()).over(heading_of(table), dated, config.heading),
        sources=(source, *config.sources),
        unread=tuple(config.unread),
    )
