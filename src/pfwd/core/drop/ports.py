"""The list of serial ports, as a result."""

from dataclasses import dataclass
from typing import ClassVar

from pfwd.core.results import Result


@dataclass(frozen=True)
class PortInfo:
    name: str
    description: str


@dataclass(frozen=True, kw_only=True)
class PortList(Result):
    kind: ClassVar[str] = "ports"
    ports: tuple[PortInfo, ...]
