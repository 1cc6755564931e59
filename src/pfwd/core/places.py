"""Where a test's readings stand in a file, and choosing tests by name."""

import unicodedata
from collections.abc import Callable, Hashable, Iterable, Sequence
from typing import Protocol, TypeVar

from pfwd.messages import Argument, Message, PfwdError

T = TypeVar("T")
K = TypeVar("K", bound=Hashable)


class _Named(Protocol):
    @property
    def name(self) -> str: ...


N = TypeVar("N", bound=_Named)


def located(where: Message | str | None, code: str, /, **values: object) -> PfwdError:
    """An error under its own code, with its file and line where they are known."""
    error = PfwdError(code, **values)
    return error if where is None else error.at(where)


def grouped(items: Iterable[T], key: Callable[[T], K]) -> dict[K, list[T]]:
    """The items of each key, in order of first appearance."""
    groups: dict[K, list[T]] = {}
    for item in items:
        groups.setdefault(key(item), []).append(item)
    return groups


def listed(values: float | Sequence[float] | None) -> list[float]:
    """An argument that is no number, one or several."""
    if values is None:
        return []
    if isinstance(values, int | float):
        return [float(values)]
    return [float(value) for value in values]


def folded_name(name: str) -> str:
    """A name without case, width, spaces or a closing full stop, so that two spellings of it are one."""
    return "".join(unicodedata.normalize("NFKC", name).casefold().split()).rstrip(".。\ufffd")


def named(items: Sequence[N], name: str | None) -> list[N]:
    """The tests of this name, or else of this location; all of them for no name."""
    if name is None:
        return list(items)

    def fold(text: str) -> str:
        return unicodedata.normalize("NFKC", text).casefold().strip()

    found = [item for item in items if fold(item.name) == fold(name)]
    found = found or [item for item in items if fold(item.name).startswith(fold(name) + " ")]
    if not found:
        raise PfwdError("test_unknown", name=name, names=[item.name for item in items[:60]])
    return found


def only(items: Sequence[N], name: str | None, option: Argument) -> N:
    """The one test that is meant. Of several, none is ever picked for the user."""
    found = named(items, name)
    if len(found) != 1:
        raise PfwdError("test_needed", option=option, names=[item.name for item in found[:60]])
    return found[0]
