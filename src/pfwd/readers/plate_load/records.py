"""The plate load records of any file."""

from pfwd.core.plate_load.record import Record
from pfwd.core.results import Source
from pfwd.readers.ags4.parser import is_ags
from pfwd.readers.ags4.tables import AgsFile
from pfwd.readers.header import Hints
from pfwd.readers.heading import heading_of
from pfwd.readers.layout import table_from_bytes
from pfwd.readers.plate_load.ags import read_ags
from pfwd.readers.plate_load.roles import RECORD
from pfwd.readers.plate_load.table import records_of
from pfwd.readers.rows import Read, Rows, Stated


def read_records(data: bytes, source: Source, hints: Hints, stated: Stated) -> Read[Record]:
    """`stated` may hold "plate" and "shape"."""
    if is_ags(data):
        return read_ags(AgsFile(data, source, hints.encoding), stated)
    table = table_from_bytes(data, source, RECORD, hints)
    return Read(records_of(Rows(table, stated)), heading_of(table), table.warnings)
