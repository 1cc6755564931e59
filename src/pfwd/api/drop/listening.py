"""Listening to a port for as long as the caller wants, through pulled cables."""

import contextlib
import time
from collections.abc import Callable, Iterator

from pfwd.api.drop.recorder import Event, Recorder
from pfwd.core.drop.ports import PortInfo, PortList
from pfwd.messages import PfwdError, msg
from pfwd.readers.drop.port import Port, PortSettings, serial_ports

_RETRY_S = 0.1
_LAST_READS = 20  # so that a line that never falls silent can be left


def ports() -> PortList:
    """The serial ports of this machine."""
    return PortList(ports=tuple(PortInfo(*port) for port in serial_ports()))


def _connected(
    port: Port, settings: PortSettings, recorder: Recorder, stop: Callable[[], bool]
) -> Iterator[list[Event]]:
    """Until the port fails, or the caller has had enough and what had arrived by then is saved."""
    ask_at: float | None = 0.0 if settings.request else None
    last_reads = _LAST_READS
    while last_reads:
        try:
            if ask_at is not None and time.monotonic() >= ask_at:
                port.send(settings.request_bytes)
                ask_at = settings.request_every_s and time.monotonic() + settings.request_every_s
            data = port.read()
        except OSError:
            return
        yield recorder.feed(data) if data else []
        if stop():
            last_reads = last_reads - 1 if data else 0


def listen(
    port: Port, name: str, settings: PortSettings, recorder: Recorder, stop: Callable[[], bool]
) -> Iterator[list[Event]]:
    """What happened, about ten times a second, until `stop()` is true."""
    while True:
        try:
            yield [
                msg(
                    "capture_listening",
                    port=name,
                    baud=settings.baud,
                    framing=settings.framing,
                    file=recorder.path.name,
                )
            ]
            yield from _connected(port, settings, recorder, stop)
        finally:
            with contextlib.suppress(OSError):
                port.close()
        if stop():
            return
        yield [*recorder.cut(), msg("port_lost", port=name)]
        while True:
            if stop():
                return
            time.sleep(_RETRY_S)
            try:
                port = Port(name, settings)
                break
            except PfwdError:
                yield []
