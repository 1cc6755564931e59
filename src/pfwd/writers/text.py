"""A sheet as terminal text. A figure is never cut or wrapped, however narrow the window."""

from collections.abc import Callable, Iterator, Sequence

from pfwd.sheets.display import cell_text, harmless, width
from pfwd.sheets.model import Block, Fields, Notes, Sheet, Show, Table, Verdict

# Given a text and one of "strong", "warning", "pass" or "fail", returns it with the terminal's colour codes.
Paint = Callable[[str, str], str]


def _pad(text: str, size: int, right: bool = False) -> str:
    spaces = " " * (size - width(text))
    return spaces + text if right else text + spaces


def _one_line(text: str) -> str:
    return text.replace("\n", " ")


def _table(table: Table, paint: Paint) -> Iterator[str]:
    rows = list(table.cells())
    texts = [[_one_line(cell_text(cell)) for cell in row] for row in rows]
    heads = [[*harmless(column.label).split("\n"), column.unit] for column in table.columns]
    # A long label's first line is the least that a narrow screen misses.
    heads = [head[-2:] if width(head[0]) > 14 else head for head in heads]
    depth = max(map(len, heads))
    heads = [[""] * (depth - len(head)) + head for head in heads]
    filled = [at for at in range(len(heads)) if any(row[at] for row in texts)]
    sizes = {at: max(map(width, [*heads[at], *(row[at] for row in texts)])) for at in filled}
    right = {at: any(isinstance(row[at].value, int | float) for row in rows) for at in filled}

    def line(cells: Sequence[str]) -> str:
        return "  ".join(_pad(cells[at], sizes[at], right[at]) for at in filled).rstrip()

    yield from filter(None, (line([head[level] for head in heads]) for level in range(depth)))
    yield "  ".join("-" * size for size in sizes.values())
    for at, row in enumerate(texts):
        yield paint(line(row), "strong") if at in table.strong else line(row)


def _fields(fields: Fields, paint: Paint) -> Iterator[str]:
    items = [
        (_one_line(cell_text(f.label)), _one_line(cell_text(f.value)), f.unit)
        for f in fields.items
        if cell_text(f.value)
    ]
    size = max((width(label) for label, _, _ in items), default=0)
    for label, value, unit in items:
        text = f"{value} {unit}".rstrip()
        yield f"{_pad(label, size)}  {paint(text, 'strong') if fields.results else text}"


def _block(block: Block, paint: Paint) -> list[str]:
    if isinstance(block, Verdict):
        return [paint(cell_text(block.text), "pass" if block.passed else "fail")]
    if isinstance(block, Notes):
        lines = [_one_line(harmless(line)) for line in block.lines]
        lines = [paint(f"! {line}", "warning") for line in lines] if block.warning else lines
    elif isinstance(block, Table):
        lines = list(_table(block, paint))
    else:
        lines = list(_fields(block, paint)) if isinstance(block, Fields) else []
    return [f"[{harmless(block.title)}]", *lines] if lines and block.title else lines


def render(sheet: Sheet, paint: Paint = lambda text, _: text) -> str:
    """The pages, then the summary, which so stays in view."""
    lines: list[str] = []
    for page in sorted(sheet.shown(Show.SCREEN), key=lambda page: page is sheet.summary):
        name = page.title if page is sheet.summary or page.tab in page.title else f"{page.title}: {page.tab}"
        lines += [paint(f"=== {_one_line(harmless(name))} ===", "strong"), ""]
        for block in page.shown(Show.SCREEN):
            if body := _block(block, paint):
                lines += [*body, ""]
    return "\n".join(lines[:-1])
