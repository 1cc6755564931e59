"""A laboratory's compaction points that stand in one file with the field densities, under the same headings."""

import re
from itertools import pairwise

from pfwd.core.places import grouped
from pfwd.messages import Argument, msg
from pfwd.readers.table.answers import RowChoices, row_name
from pfwd.readers.table.model import Table

_FEWEST_POINTS, _LEAST_SPAN_PERCENT = 4, 4.0
_LABORATORY = re.compile(r"突き?固め|締め?固め(?:試験|曲線)|室内|proctor|compaction curve|laboratory", re.I)


def _is_curve(ws: list[float], densities: list[float]) -> bool:
    """Each point is wetter than the last, and the density rises to one peak and falls."""
    if len(ws) < _FEWEST_POINTS or len(ws) != len(densities) or ws[-1] - ws[0] < _LEAST_SPAN_PERCENT:
        return False
    rises = [later > earlier for earlier, later in pairwise(densities)]
    has_peak = rises[0] and not rises[-1] and rises == sorted(rises, reverse=True)
    return has_peak and all(earlier < later for earlier, later in pairwise(ws))


def without_curves(table: Table) -> Table:
    """Leave out a block that has a curve's shape and is called a laboratory test. Ask if it is not so called."""
    blocks = grouped(range(len(table.parts)), lambda at: table.parts[at].block)
    if len(blocks) < 2:
        return table
    ws, densities = table.numbers_or_none("w"), table.numbers_or_none("rho_d")
    choices, gone = RowChoices(table.answers), []
    for members in blocks.values():
        own_ws, own_densities = ([value for at in members if (value := values[at])] for values in (ws, densities))
        sheet, first = table.placed(table.rows[members[0]].number)
        if not _is_curve(own_ws, own_densities) or choices.of_line(first, sheet):
            continue
        if not _LABORATORY.search(" ".join((sheet or "", *table.parts[members[0]].titles))):
            last = table.placed(table.rows[members[-1]].number).line
            rows = f"{row_name(first, sheet)}-{row_name(last)}"
            options = [Argument("answers.use_rows", rows), Argument("answers.skip_rows", rows)]
            question = msg("curve_among_readings", use=options[0], skip=options[1], options=options)
            raise table.error(table.rows[members[0]].number, question)
        gone += members
    return table.without(gone, "left_curve") if 0 < len(gone) < len(table.rows) else table
