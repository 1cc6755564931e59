"""Grading curves, from a table or from AGS4."""

from pfwd.core.density.grading import GradingCurve, GradingTest, Sieve
from pfwd.core.places import grouped
from pfwd.core.results import Source
from pfwd.messages import PfwdError
from pfwd.readers.density.roles import PASSING, SIZE, fraction_warnings
from pfwd.readers.formats.ags4.parser import is_ags
from pfwd.readers.formats.ags4.tables import AgsFile, names_of
from pfwd.readers.table.header import Hints
from pfwd.readers.table.heading import HEADING_ROLES, heading_of
from pfwd.readers.table.model import Table
from pfwd.readers.table.numbers import number_in
from pfwd.readers.table.reader import table_from_bytes
from pfwd.readers.table.rows import TEST, ReadResult, Rows, stem
from pfwd.readers.table.schema import Schema

GRADING = Schema((TEST, SIZE, PASSING), ("size", "passing"), (*HEADING_ROLES, TEST))


def _from_ags(file: AgsFile) -> ReadResult[GradingTest]:
    rows = Rows(file.table("GRAT", {"GRAT_SIZE": SIZE, "GRAT_PERP": PASSING}, ("GRAT_SIZE", "GRAT_PERP")))
    sizes, passing, keys = rows.filled("size"), rows.filled("passing"), file.locations("GRAT")
    names = names_of(keys)
    tests = [
        GradingTest(
            names[key], GradingCurve(tuple(Sieve(sizes[at], passing[at], where=rows.places[at]) for at in members)), key
        )
        for key, members in grouped(range(len(keys)), keys.__getitem__).items()
    ]
    return ReadResult(tests, file.heading(), tuple(file.warnings))


def _without_pan(table: Table) -> Table:
    """The pan has a name and no size, under whatever word, and nothing passes it."""
    passing = [table.texts(column) for column in table.columns_of("passing")]
    pans = [
        at
        for at, size in enumerate(table.texts("size"))
        if at
        and number_in(size) is None
        and not size[:1].isdigit()
        and not any(number_in(cells[at]) for cells in passing)
    ]
    return table.without(pans, "left_pan")


def read_gradings(data: bytes, source: Source, hints: Hints) -> ReadResult[GradingTest]:
    """Several gradings stand one under another with a name, or side by side, where a blank is a sieve not used."""
    if is_ags(data):
        return _from_ags(AgsFile(data, source, hints.encoding))
    table = _without_pan(table_from_bytes(data, source, GRADING, hints))
    rows, columns = Rows(table), table.columns_of("passing")
    sizes, labels = rows.filled("size"), rows.test_names(lambda at: table.texts("size")[at] in table.texts("size")[:at])
    tests = []
    for column in columns:
        passing = table.numbers(column) if len(columns) > 1 else list(table.filled(column))
        for label, members in grouped(range(len(sizes)), labels.__getitem__).items():
            name = " ".join(filter(None, (label, column.heading if len(columns) > 1 else None))) or stem(source.name)
            sieves = [Sieve(sizes[at], p, where=rows.places[at]) for at in members if (p := passing[at]) is not None]
            tests += [GradingTest(name, GradingCurve(tuple(sieves)))] if sieves else []
    if not tests:
        raise PfwdError("no_rows", file=source.name)
    return ReadResult(tests, heading_of(table), (*table.warnings, *fraction_warnings(rows, "passing")))
