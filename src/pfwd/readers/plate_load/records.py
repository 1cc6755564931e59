"""The plate load records of any file."""

import re

from pfwd.core.plate_load.record import Record
from pfwd.core.results import Source
from pfwd.messages import PfwdError
from pfwd.readers.formats.ags4.parser import is_ags
from pfwd.readers.formats.ags4.tables import AgsFile
from pfwd.readers.plate_load.ags import read_ags
from pfwd.readers.plate_load.roles import RECORD
from pfwd.readers.plate_load.table import records_of
from pfwd.readers.table.header import Hints
from pfwd.readers.table.heading import heading_of
from pfwd.readers.table.reader import table_from_bytes
from pfwd.readers.table.rows import Read, Rows, Stated

_TIME_HEADING = re.compile(r"\d+ (\d+(?:\.\d+)?\s*(?:分後?|min\w*\.?)?)\s*(?:[(\[（].*)?")


def _times_across(error: PfwdError) -> list[str]:
    """The headings of a table that lacks gauges because it has a column for each reading time."""
    values = error.message.values
    listed = values["headings"] if error.code == "column_missing" and values.get("role") == "gauge" else ()
    return [found[1] for heading in listed if (found := _TIME_HEADING.fullmatch(heading))]


def read_records(data: bytes, source: Source, hints: Hints, stated: Stated) -> Read[Record]:
    """`stated` may hold "plate" and "shape"."""
    if is_ags(data):
        return read_ags(AgsFile(data, source, hints.encoding), stated)
    try:
        table = table_from_bytes(data, source, RECORD, hints)
    except PfwdError as error:
        if len(times := _times_across(error)) > 2:
            raise PfwdError("times_across", file=source.name, headings=times, last=times[-1]) from None
        raise
    return Read(records_of(Rows(table, stated)), heading_of(table), table.warnings)
