"""A value for each row of a table, from wherever the user put it: an option, a column, a setting or pfwd.toml."""

import bisect
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Generic, NamedTuple, TypeVar

from pfwd.core.places import folded_name, located
from pfwd.core.results import Heading
from pfwd.messages import Argument, Message, PfwdError, msg
from pfwd.readers.table.model import Table, setting_text
from pfwd.readers.table.schema import Role
from pfwd.readers.table.vocabulary import NO_VALUE

T = TypeVar("T")
ROW_LIMIT = 50_000

TEST = Role(
    "test",
    r"name|id|(?:test|sample|specimen|curve|point|station)(?:name|id|no|number|ref)?|location(?:id)?|locaid"
    r"|(?:試料|試験|測点|地点|試験地点|試験位置)(?:名|番号|no)?|名称",
)


class RoleValues(NamedTuple):
    """Values by the name of their role. `options` take precedence over the file, and that over pfwd.toml's `defaults`."""

    options: Mapping[str, Any] = {}
    defaults: Mapping[str, Any] = {}


@dataclass(frozen=True)
class ReadResult(Generic[T]):
    """What a reader found in a file. `table` is there for a caller that holds its verdicts against the rest of it."""

    items: Sequence[T]
    heading: Heading
    warnings: tuple[Message, ...] = ()
    table: Table | None = None


class Rows:
    """A setting holds from its line on, so one file may have several blocks, each with its own."""

    def __init__(self, table: Table, stated: RoleValues | None = None) -> None:
        if len(table.rows) > ROW_LIMIT:
            raise PfwdError("too_many_rows", file=table.source.name, limit=ROW_LIMIT)
        self.table, self.stated = table, stated or RoleValues()
        self.places = [table.where(row.number) for row in table.rows]

    def by_line(self, role: str, values: Sequence[T]) -> list[T]:
        """For each row, the value that goes with the setting of this role that holds there."""
        lines = [setting.line for setting in self.table.settings_of(role)]
        rows = self.table.rows
        if lines[0] > rows[0].number and lines[-1] > rows[-1].number:  # each block has it at its foot
            return [values[bisect.bisect(lines, row.number)] for row in rows]
        return [values[max(0, bisect.bisect(lines, row.number) - 1)] for row in rows]

    def _layered(self, role: str, cells: Sequence[Any], settings: Sequence[Any]) -> list[Any]:
        if (given := self.stated.options.get(role)) is not None:
            return [given] * len(cells)
        above = self.by_line(role, settings) if settings else [self.stated.defaults.get(role)] * len(cells)
        return [setting if cell is None else cell for cell, setting in zip(cells, above, strict=True)]

    def numbers(self, role: str, *, repeat: bool = False) -> list[float | None]:
        return self.over_settings(role, self.table.numbers(role, repeat=repeat))

    def over_settings(self, role: str, cells: Sequence[float | None]) -> list[float | None]:
        """These cells, overruled by an option, and with their blanks filled from a setting or pfwd.toml."""
        settings = [self.table.setting_values(setting)[0] for setting in self.table.settings_of(role)]
        return self._layered(role, cells, settings)

    def texts(self, role: str, *, repeat: bool = True) -> list[str | None]:
        """Names that group rows. Those that differ only in case, width or spacing take the first one's spelling."""
        settings = list(map(setting_text, self.table.settings_of(role)))
        texts = self._layered(role, [text or None for text in self.table.texts(role, repeat=repeat)], settings)
        return _one_spelling(texts)

    def test_names(self, starts_anew: Callable[[int], bool]) -> list[str | None]:
        """Each row's test. A block with no name of its own is a new test if `starts_anew` at its first row."""
        names, parts = self.texts("test"), self.table.parts
        starts = [
            at for at in range(1, len(parts)) if parts[at][:3] != parts[at - 1][:3] and names[at] == names[at - 1]
        ]
        starts = [at for at in starts if starts_anew(at)]
        if not starts:
            return names
        firsts = [parts[at] for at in (0, *starts)]
        choices = (
            [part.group for part in firsts],
            [part.sheet or "" for part in firsts],
            [part.titles[-1] if part.titles else "" for part in firsts],
            [str(no) for no in range(1, len(firsts) + 1)],
        )
        labels = next(texts for texts in choices if all(texts) and len(set(texts)) == len(texts))
        return [f"{name or ''} {labels[bisect.bisect(starts, at)]}".strip() for at, name in enumerate(names)]

    def joined_texts(self, role: str) -> list[str]:
        """As `texts`, for a role with any number of columns. A row that has no name gets ""."""
        more = [_one_spelling(self.table.texts(column, repeat=True)) for column in self.table.columns_of(role)[1:]]
        return [" ".join(filter(None, names)) for names in zip(self.texts(role), *more, strict=True)]

    def filled(self, role: str, option: Argument | None = None, *, repeat: bool = False) -> list[float]:
        """The numbers, none of which may be missing. `option` is how the user could give one for all rows."""
        return [self.need(at, role, value, option) for at, value in enumerate(self.numbers(role, repeat=repeat))]

    def need(self, at: int, role: str, value: T | None, option: Argument | None = None) -> T:
        if value is not None:
            return value
        if option and not self.table.has(role):
            raise located(self.table.source.name, "value_not_in_file", name=msg(role), option=option)
        row, columns = self.table.rows[at], self.table.columns_of(role)
        lost = columns and row.cell(columns[0].position) == NO_VALUE
        problem = msg("formula_without_value" if lost else "cell_blank", name=msg(role), value="")
        raise self.table.error(row.number, msg("correct_it", problem=problem))

    def names(self, role: str) -> list[str]:
        """Each row's own name, or its number."""
        holes = [part.hole for part in self.table.parts] or [""] * len(self.places)
        names = [f"{name} {hole}".strip() for name, hole in zip(self.table.texts(role), holes, strict=True)]
        return [name or str(at) for at, name in enumerate(names, 1)]

    def shared(self, role: str, values: Sequence[T | None], among: Iterable[int]) -> T | None:
        """The one value that these rows of a test have; it need be written only once."""
        found = None
        for at in among:
            if found is not None and values[at] not in (None, found):
                raise located(self.places[at], "value_changes", name=msg(role), value=values[at], before=found)
            found = values[at] if found is None else found
        return found


def _one_spelling(texts: Sequence[str | None]) -> list[str | None]:
    spellings: dict[str, str] = {}
    return [text and spellings.setdefault(folded_name(text), text) for text in texts]


def stem(file: str) -> str:
    """A file's name without its suffix, to name a test that has no other."""
    return file.rpartition(".")[0] or file
