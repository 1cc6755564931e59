"""The serial port. The indicator's protocol is not published, so everything about the line is a setting."""

import contextlib
import errno
import os
import re
import time
from dataclasses import dataclass
from typing import Any

import serial

from pfwd.messages import PfwdError, require_choice, require_range

FLOWS = ("none", "xonxoff", "rtscts", "dsrdtr")
_POLL_S = 0.1
_LOOK_EVERY_S = 0.01
_WRITE_TIMEOUT_S = 0.5  # without one, a write under flow control waits for ever
_BITS_PER_BYTE = 12  # at most, with start, parity and stop bits
_ESCAPES = {"r": "\r", "n": "\n", "t": "\t", "\\": "\\"}


@dataclass(frozen=True)
class PortSettings:
    """`request` is sent on connecting and then every `request_every_s`, if that is set. It may hold \\r, \\n and \\xNN."""

    baud: int = 9600
    framing: str = "8N1"
    flow: str = "none"
    request: str | None = None
    request_every_s: float | None = None

    def __post_init__(self) -> None:
        require_range("capture_baud", self.baud, 50, 4_000_000)
        require_range("capture_interval", self.request_every_s, 0.1, 3600)
        require_choice("flow", self.flow, FLOWS)
        if not re.fullmatch(r"[5-8][NEOMS](?:1|1\.5|2)", self.framing.upper()):
            raise PfwdError("framing_unknown", value=self.framing)
        if self.request and max(map(ord, self.request)) > 127:
            raise PfwdError("request_not_ascii", value=self.request)

    @property
    def request_bytes(self) -> bytes:
        def unescaped(found: re.Match[str]) -> str:
            return _ESCAPES.get(found[1]) or chr(int(found[1][1:], 16))

        return re.sub(r"\\([rnt\\]|x[0-9A-Fa-f]{2})", unescaped, self.request or "").encode("latin-1")


def _open_error(name: str, error: Exception) -> PfwdError:
    code, text = getattr(error, "errno", None), str(error)
    # On Windows pyserial gives no error number, only the text of the error that it met.
    if code in (errno.ENOENT, errno.ENODEV, errno.ENXIO) or "FileNotFoundError" in text:
        return PfwdError("port_missing", port=name)
    if code in (errno.EBUSY, errno.EAGAIN) or "PermissionError" in text:
        return PfwdError("port_busy", port=name)
    if code == errno.EACCES:
        return PfwdError("port_denied", port=name)
    return PfwdError("port_failed", port=name, reason=os.strerror(code) if isinstance(code, int) else text)


class Port:
    """An open port. `read` and `send` raise OSError once the cable is out."""

    def __init__(self, name: str, settings: PortSettings) -> None:
        bits, parity, stop = settings.framing[0], settings.framing[1].upper(), settings.framing[2:]
        self._seconds_per_byte = _BITS_PER_BYTE / settings.baud
        self._due_out = 0.0  # when the last request should have left the system's buffer
        flow = {kind: settings.flow == kind for kind in FLOWS[1:]}
        try:
            self._line: Any = serial.serial_for_url(
                name, baudrate=settings.baud, bytesize=int(bits), parity=parity, stopbits=float(stop),
                timeout=_POLL_S, write_timeout=_WRITE_TIMEOUT_S, exclusive=True, **flow,
            )  # fmt: skip
        except Exception as error:  # pyserial raises its own, ValueError and termios.error
            raise _open_error(name, error) from None

    def read(self) -> bytes:
        """What has arrived, after a short wait.

        It never asks for more: an error in mid-read would lose bytes, and Wine reports a time-out as an error.
        """
        give_up_at = time.monotonic() + _POLL_S
        while not (waiting := self._line.in_waiting):
            if time.monotonic() >= give_up_at:
                return b""
            time.sleep(_LOOK_EVERY_S)
        return bytes(self._line.read(min(4096, waiting)))

    def send(self, data: bytes) -> bool:
        """False if flow control holds the line back. What was not sent is then discarded, so that nothing piles up."""
        # A system takes a short write into its buffer even from a blocked line, so look at what is left of the last.
        if getattr(self._line, "out_waiting", 0):  # some of pyserial's network ports have no such count
            if time.monotonic() < self._due_out:
                return True
            self._discard_output()
            return False
        self._due_out = time.monotonic() + len(data) * self._seconds_per_byte + _WRITE_TIMEOUT_S
        try:
            self._line.write(data)
        except serial.SerialTimeoutException:
            self._discard_output()
            return False
        return True

    def _discard_output(self) -> None:
        with contextlib.suppress(Exception):  # termios.error on a pulled cable, which the next read reports
            self._line.reset_output_buffer()

    def close(self) -> None:
        """It never fails, and never waits for a blocked line to drain."""
        with contextlib.suppress(OSError):
            if self._line.is_open and getattr(self._line, "out_waiting", 0):
                self._discard_output()
        with contextlib.suppress(OSError):
            self._line.close()


def serial_ports() -> list[tuple[str, str]]:
    """Each port's name and description."""
    from serial.tools import list_ports

    return [(port.device, port.description) for port in sorted(list_ports.comports())]
