"""Recording from a serial port for as long as the caller wants, through pulled cables and blocked lines."""

import contextlib
import time
from collections.abc import Callable, Iterator
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from pfwd.api.common import Columns, StrPath
from pfwd.api.drop.analysis import analyze_file
from pfwd.api.drop.options import check_options
from pfwd.api.drop.recorder import Event, Recorder
from pfwd.api.settings import DropOptions, config_section, resolve_fields
from pfwd.core.drop.ports import PortInfo, PortList
from pfwd.core.drop.result import DropTest
from pfwd.messages import PfwdError, Words, msg
from pfwd.readers.config import find_config
from pfwd.readers.drop.port import FLOWS as FLOWS
from pfwd.readers.drop.port import Port, PortSettings, serial_ports
from pfwd.readers.drop.record_sheet_names import find_record_sheet
from pfwd.readers.table.header import Hints

_REOPEN_AFTER_S = 0.1
_RESEND_AFTER_S = 1.0  # a request that flow control held back
_SILENCE_S = 3.0  # longer than any pause within a line, and shorter than it takes to lift the weight again
_LAST_READS = 20  # after the caller has stopped, so that a line that never falls silent can be left


class LineOptions(NamedTuple):
    """What the options, or the [capture] table of pfwd.toml, say of the serial line."""

    baud: int | None = None
    framing: str | None = None
    flow: str | None = None
    request: str | None = None
    request_every_s: float | None = None


def ports() -> PortList:
    """The serial ports of this machine, each with its name and description."""
    return PortList(ports=tuple(PortInfo(*port) for port in serial_ports()))


class Capture:
    """An open port and the files that it is recorded to. Close it when done."""

    def __init__(
        self,
        port: str,
        path: StrPath,
        line: LineOptions,
        options: DropOptions,
        *,
        columns: Columns | None = None,
        encoding: str | None = None,
        lang: str = "en",
    ) -> None:
        self._config, self._options, self._name = find_config(path), options, port
        line = resolve_fields(line, config_section(self._config, "capture", LineOptions))
        stated = {key: value for key, value in line._asdict().items() if value is not None}
        self._settings = replace(PortSettings(), **stated)
        check_options(options, self._config)  # a wrong choice is refused now, and not after the first drop
        hints = self._config.hints(columns, encoding)
        self._port = Port(port, self._settings)
        try:
            self.recorder = Recorder(Path(path), self._config, hints, options, Words(lang), polled=bool(line.request))
        except PfwdError:
            self._port.close()
            raise

    def close(self) -> None:
        self._port.close()
        self.recorder.close()

    def analyze(self) -> DropTest:
        """The stations recorded so far."""
        if not self.recorder.count:
            return DropTest(stations=(), other_drops=())
        path = self.recorder.path
        result = analyze_file(path, self._config, find_record_sheet(path), Hints(), self._options, None)
        assert isinstance(result, DropTest)  # `check_options` has refused the procedure "evd"
        return result

    def listen(self, stop: Callable[[], bool]) -> Iterator[list[Event]]:
        """What happened, about ten times a second, until `stop()` is true."""
        settings, file = self._settings, self.recorder.path.name
        while not stop():
            yield [msg("capture_listening", port=self._name, baud=settings.baud, framing=settings.framing, file=file)]
            yield from self._while_connected(stop)
            self._port.close()
            if stop():
                return
            yield [*self.recorder.cut(), msg("port_lost", port=self._name)]
            while not (stop() or self._reopen()):
                yield []

    def _reopen(self) -> bool:
        time.sleep(_REOPEN_AFTER_S)
        with contextlib.suppress(PfwdError):
            self._port = Port(self._name, self._settings)
            return True
        return False

    def _while_connected(self, stop: Callable[[], bool]) -> Iterator[list[Event]]:
        """Until the port fails, or the caller has stopped and what had arrived by then is saved."""
        settings = self._settings
        send_at = 0.0 if settings.request else None
        silent_at = None
        blocked, last_reads = False, _LAST_READS
        while last_reads:
            events: list[Event] = []
            try:
                if send_at is not None and time.monotonic() >= send_at and not stop():
                    sent = self._port.send(settings.request_bytes)
                    if not sent and not blocked:
                        events.append(msg("request_blocked", port=self._name, flow=settings.flow))
                    blocked = not sent
                    wait = _RESEND_AFTER_S if blocked else settings.request_every_s
                    send_at = wait and time.monotonic() + wait
                data = self._port.read()
            except OSError:
                return
            if data:
                events += self.recorder.feed(data)
                silent_at = time.monotonic() + _SILENCE_S
            elif silent_at is not None and time.monotonic() >= silent_at:
                events += self.recorder.after_silence()
                silent_at = None
            yield events
            if stop():
                last_reads = last_reads - 1 if data else 0
