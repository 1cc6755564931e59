"""The site's own factor γ, from pairs of a portable FWD test and a plate load test."""

from dataclasses import replace

from pfwd.api.common import Columns, StrPath
from pfwd.core.drop.factor import SiteFactor, site_factor
from pfwd.core.results import Answers, Heading, Source
from pfwd.messages import Message
from pfwd.readers.config import find_config
from pfwd.readers.drop.pairs import PAIRS, Spot, paired, spots_of_saved, spots_of_table
from pfwd.readers.files import MEGABYTE, read_bytes
from pfwd.readers.formats.saved import is_json
from pfwd.readers.table.heading import heading_of
from pfwd.readers.table.reader import require_columns, table_from_bytes


def calibrate(
    path: StrPath,
    *more: StrPath,
    columns: Columns | None = None,
    encoding: str | None = None,
    answers: Answers | None = None,
    heading: Heading | None = None,
) -> SiteFactor:
    """The site's own γ = K_P.FWD / K30, from spots that had both tests.

    The estimate is that of `pfwd.calc.drop.site_factor`.

    Parameters
    ----------
    path
        A table with K_P.FWD and K30 side by side; or a table or saved JSON result that has one of them.
    *more
        Further tables, or saved results of `analyze`, `batch` and `analyze_plate_load`. Spots pair by name.
    columns
        Columns that are not recognised, by role: `{"k30": "plate test"}`.
    encoding
        The file's text encoding, if it comes out wrong.
    answers
        Answers to the reader's questions: which worksheet and which rows to read.
    heading
        The head of the sheet.
    """
    config = find_config(path)
    spots: list[Spot] = []
    sources: list[Source] = []
    warnings: list[Message] = []
    head = heading or Heading()
    for each in (path, *more):
        data, source = read_bytes(each, 50 * MEGABYTE)
        sources.append(source)
        if is_json(data):
            spots += spots_of_saved(data, source)
            continue
        table = table_from_bytes(data, source, PAIRS, config.hints(columns, encoding, answers))
        if not more:
            require_columns(table, ("k_pfwd", "k30"))
        spots += spots_of_table(table)
        warnings += table.warnings
        head = head.over(heading_of(table))
    pairs, unpaired = paired(spots)
    result = site_factor(pairs)
    return replace(
        result,
        warnings=(*warnings, *unpaired, *result.warnings),
        heading=head.over(config.heading),
        sources=(*sources, *config.sources),
        unread=tuple(config.unread),
    )
