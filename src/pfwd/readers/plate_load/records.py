"""The plate load records of any file."""

import re
import unicodedata
from dataclasses import replace

from pfwd.core.plate_load.record import Record
from pfwd.core.results import Source
from pfwd.messages import PfwdError, msg
from pfwd.readers.formats.ags4.parser import is_ags
from pfwd.readers.formats.ags4.tables import AgsFile
from pfwd.readers.plate_load.ags import read_ags
from pfwd.readers.plate_load.roles import RECORD
from pfwd.readers.plate_load.table import records_of
from pfwd.readers.table.answers import RowChoices
from pfwd.readers.table.header import Hints
from pfwd.readers.table.heading import heading_of
from pfwd.readers.table.model import Table
from pfwd.readers.table.reader import table_from_bytes
from pfwd.readers.table.rows import ReadResult, RoleValues, Rows
from pfwd.readers.table.vocabulary import summary_kind

_ROAD_TEST = re.compile(r"道路の?平板載荷|A\s*1215")
_AT_LEAST = r"以上|[≥≧>]|at least|minimum|規格|所要"
_K30_VALUE = re.compile(r"(?<![\d.])\d{2,3}(?:\.\d+)?(?!\d)")
_TIME_HEADING = re.compile(r"\d+ (\d+(?:\.\d+)?\s*(?:分後?|min\w*\.?)?)\s*(?:[(\[（].*)?")


def _times_across(error: PfwdError) -> list[str]:
    """The headings of a table that lacks gauges because it has a column for each reading time."""
    values = error.message.values
    listed = values["headings"] if error.code == "column_missing" and values.get("role") == "gauge" else ()
    return [found[1] for heading in listed if (found := _TIME_HEADING.fullmatch(heading))]


def _k30_limits(table: Table) -> dict[float, str]:
    """Each limit on K30 that the form states outside its table, with its words."""
    limits = {}
    for note in table.notes:
        text = unicodedata.normalize("NFKC", f"{note.label} {note.value}").strip()
        found = _K30_VALUE.search(re.sub(r"K_?30|MN/m3", "", text, flags=re.I))
        is_limit = summary_kind(note.label) == "limit" or re.search(_AT_LEAST, text, re.I)
        if found and is_limit and re.search(r"K_?30|MN/m3", text, re.I) and not re.search(r"kN|kg|mm|cm", text, re.I):
            limits[float(found[0])] = text
    return limits


def read_records(data: bytes, source: Source, hints: Hints, stated: RoleValues) -> ReadResult[Record]:
    """`stated` may hold "plate", "shape" and "ring_factor"."""
    if is_ags(data):
        return read_ags(AgsFile(data, source, hints.encoding), stated)
    try:
        table = table_from_bytes(data, source, RECORD, hints)
    except PfwdError as error:
        if len(times := _times_across(error)) > 2:
            raise PfwdError("times_across", file=source.name, headings=times, last=times[-1]) from None
        raise
    records = records_of(Rows(table, stated), RowChoices(hints.for_file(source).answers))
    titles = " ".join(entry.text for entry in table.left_out if entry.reason == "left_title")
    if _ROAD_TEST.search(unicodedata.normalize("NFKC", titles)):
        records = [replace(record, settings=replace(record.settings, standard="road")) for record in records]
    warnings, limits = table.warnings, _k30_limits(table)
    if len(limits) == 1:
        records = [replace(record, settings=replace(record.settings, min_k30_mn_m3=min(limits))) for record in records]
    elif limits:
        warnings += (msg("limit_not_applied", file=source.name, text=" / ".join(limits.values())),)
    return ReadResult(records, heading_of(table), warnings, table)
