"""One run of a method: its input file, its section of pfwd.toml, and finishing its result."""

from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any, Generic, TypeVar

from pfwd.api.common import Columns, StrPath
from pfwd.api.settings import SettingSource, config_section
from pfwd.core.results import Answers, Heading, Result, Source
from pfwd.messages import Argument, Message, PfwdError, msg
from pfwd.readers.config import find_config
from pfwd.readers.files import read_bytes
from pfwd.readers.table.header import Hints

R = TypeVar("R", bound=Result)
T = TypeVar("T")


def given(**values: Any) -> dict[str, Any]:
    """The values that are not None."""
    return {name: value for name, value in values.items() if value is not None}


def needed(value: T | None, name: str, option: Argument) -> T:
    """A value that the user must give somehow. `name` is its key in the catalogue."""
    if value is None:
        raise PfwdError("value_needed", name=msg(name), option=option)
    return value


class MethodRun(Generic[SettingSource]):
    """`defaults` is the method's table of the pfwd.toml that is nearest to `file`. Pass its fields to `resolve`."""

    def __init__(self, file: StrPath | None, section: str, layer: type[SettingSource], heading: Heading | None) -> None:
        self.config = find_config(file)
        self.defaults = config_section(self.config, section, layer)
        self.heading = heading or Heading()
        self.sources: list[Source] = []
        self.hints = Hints()

    def read(self, path: StrPath) -> tuple[bytes, Source]:
        data, source = read_bytes(path)
        self.sources.append(source)
        return data, source

    def table(
        self, path: StrPath, columns: Columns | None, encoding: str | None, answers: Answers | None = None
    ) -> tuple[bytes, Source, Hints]:
        self.hints = self.config.hints(columns, encoding, answers)
        return *self.read(path), self.hints

    def store(self, changes: Mapping[tuple[str, ...], Any], beside: StrPath) -> Path:
        """Change the job's pfwd.toml, or start one beside this input."""
        from pfwd.api.stored_settings import store_settings

        return store_settings(self.config, Path(beside).parent, changes)

    def path(self, option: StrPath | None, default: str | None) -> StrPath | None:
        """A file named by an option, or by pfwd.toml relative to its own folder."""
        if option is None and default is not None:
            return Path(self.config.file).parent / default
        return option

    def finish(self, result: R, heading: Heading | None = None, warnings: tuple[Message, ...] = ()) -> R:
        return replace(
            result,
            heading=self.heading.over(heading, self.config.heading),
            warnings=(*warnings, *result.warnings),
            sources=(*self.sources, *self.config.sources),
            unread=tuple(self.config.unread),
        )
