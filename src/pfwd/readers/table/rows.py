"""A value for each row of a table, from wherever the user put it: an option, a column, a setting or pfwd.toml."""

import bisect
import unicodedata
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Generic, NamedTuple, TypeVar

from pfwd.core.places import located
from pfwd.core.results import Heading
from pfwd.messages import Argument, Message, PfwdError, msg
from pfwd.readers.table.model import Table
from pfwd.readers.table.schema import Role

T = TypeVar("T")
ROW_LIMIT = 50_000

TEST = Role(
    "test",
    r"name|id|(?:test|sample|specimen|curve|point|station)(?:name|id|no|number|ref)?|location(?:id)?|locaid"
    r"|(?:試料|試験|測点|地点|試験地点|試験位置)(?:名|番号|no)?|名称",
)


class Stated(NamedTuple):
    """Values by role: `given` as options, which beat the file, and `usual` from pfwd.toml, which yield to it."""

    given: Mapping[str, Any] = {}
    usual: Mapping[str, Any] = {}


@dataclass(frozen=True)
class Read(Generic[T]):
    """What a reader found in a file."""

    items: Sequence[T]
    heading: Heading
    warnings: tuple[Message, ...] = ()


class Rows:
    """A setting holds from its line on, so one file may have several blocks, each with its own."""

    def __init__(self, table: Table, stated: Stated | None = None) -> None:
        if len(table.rows) > ROW_LIMIT:
            raise PfwdError("too_many_rows", file=table.source.name, limit=ROW_LIMIT)
        self.table, self.stated = table, stated or Stated()
        self.places = [table.where(row.number) for row in table.rows]

    def _by_line(self, role: str, values: Sequence[T]) -> list[T]:
        lines = [setting.line for setting in self.table.settings_of(role)]
        return [values[max(0, bisect.bisect(lines, row.number) - 1)] for row in self.table.rows]

    def _layered(self, role: str, cells: Sequence[Any], settings: Sequence[Any]) -> list[Any]:
        if (given := self.stated.given.get(role)) is not None:
            return [given] * len(cells)
        above = self._by_line(role, settings) if settings else [self.stated.usual.get(role)] * len(cells)
        return [setting if cell is None else cell for cell, setting in zip(cells, above, strict=True)]

    def numbers(self, role: str, *, repeat: bool = False) -> list[float | None]:
        return self.over_settings(role, self.table.numbers(role, repeat=repeat))

    def over_settings(self, role: str, cells: Sequence[float | None]) -> list[float | None]:
        """These cells, overruled by an option, and with their blanks filled from a setting or pfwd.toml."""
        settings = [self.table.setting_values(setting)[0] for setting in self.table.settings_of(role)]
        return self._layered(role, cells, settings)

    def texts(self, role: str, *, repeat: bool = True) -> list[str | None]:
        """Names that group rows. Those that differ only in case, width or spacing take the first one's spelling."""
        settings = [", ".join(setting.values) for setting in self.table.settings_of(role)]
        texts = self._layered(role, [text or None for text in self.table.texts(role, repeat=repeat)], settings)
        return _one_spelling(texts)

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
        raise self.table.error(self.table.rows[at].number, msg("correct_it", problem=msg("cell_blank", name=msg(role))))

    def names(self, role: str) -> list[str]:
        """Each row's own name, or its number."""
        return [name or str(at) for at, name in enumerate(self.table.texts(role), 1)]

    def shared(self, role: str, values: Sequence[T | None], among: Iterable[int]) -> T | None:
        """The one value that these rows of a test have; it need be written only once."""
        found = None
        for at in among:
            if found is not None and values[at] not in (None, found):
                raise located(self.places[at], "value_changes", name=msg(role), value=values[at], before=found)
            found = values[at] if found is None else found
        return found


def _folded(name: str) -> str:
    return "".join(unicodedata.normalize("NFKC", name).casefold().split()).rstrip(".。\ufffd")


def _one_spelling(texts: Sequence[str | None]) -> list[str | None]:
    spellings: dict[str, str] = {}
    return [text and spellings.setdefault(_folded(text), text) for text in texts]


def stem(file: str) -> str:
    """A file's name without its suffix, to name a test that has no other."""
    return file.rpartition(".")[0] or file
