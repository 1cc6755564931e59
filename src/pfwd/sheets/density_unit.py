"""A sheet with its densities in the unit of the client's forms. g/cm³, Mg/m³ and t/m³ are equal, so no number changes."""

from pfwd.sheets.model import Block, Chart, Fields, Notes, Page, Sheet, Table

_OURS = "g/cm³"


def _block(block: Block, unit: str) -> Block:
    if isinstance(block, Fields):
        return block._replace(items=[item._replace(unit=item.unit.replace(_OURS, unit)) for item in block.items])
    if isinstance(block, Table):
        columns = [column._replace(unit=column.unit.replace(_OURS, unit)) for column in block.columns]
        rows = [[unit if cell == _OURS else cell for cell in row] for row in block.rows]
        return block._replace(columns=columns, rows=rows)
    if isinstance(block, Chart):
        x, y = (axis._replace(label=axis.label.replace(_OURS, unit)) for axis in (block.x, block.y))
        return block._replace(x=x, y=y)
    if isinstance(block, Notes):
        return block._replace(lines=[line.replace(_OURS, unit) for line in block.lines])
    return block


def with_density_unit(sheet: Sheet, unit: str) -> Sheet:
    """`unit` is one of `results.DENSITY_UNITS`."""
    shown = unit.replace("3", "³")

    def page_in_unit(page: Page) -> Page:
        return page._replace(blocks=[_block(block, shown) for block in page.blocks])

    return sheet._replace(
        pages=list(map(page_in_unit, sheet.pages)), summary=sheet.summary and page_in_unit(sheet.summary)
    )
