"""Drops from a stream of bytes, read by the same reader as files, however the bytes are split."""

import re
from typing import NamedTuple

from pfwd.core.results import Source
from pfwd.messages import Message, PfwdError, msg
from pfwd.readers.drop.card import Card, CardRow, read_card
from pfwd.readers.drop.roles import CARD
from pfwd.readers.table.grid import CUT
from pfwd.readers.table.header import Hints
from pfwd.readers.table.reader import table_from_bytes

_WINDOW = 24  # recent lines read together, since with no header it takes several to prove the columns
_LONGEST_LINE = 4096
_BYTES_TO_JUDGE = 32  # fewer unreadable bytes are noise, and no sign of a wrong baud rate
_BYTES_KEPT_TO_JUDGE = 256
_MOST_HEAD_LINES = 30
_SEPARATORS = b"\r\n\x02"
_END = re.compile(rb"[\r\n\x03]|(?<=[^\x02\r\n\x03])(?=\x02)")
_JUNK = re.compile("[\x00\x01\x04-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\ue000-\uf8ff\uff61-\uff9f\ufffd]")


class ParsedDrop(NamedTuple):
    """A whole drop, and whether the instrument gave it a number."""

    row: CardRow
    numbered: bool


def _printable(line: bytes) -> str:
    return re.sub(rb"[^ -~]", b"?", line.strip(b"\x02 "))[:80].decode()


def _is_junk(data: bytes) -> bool:
    texts = (data.decode(encoding, "replace") for encoding in ("utf-8", "cp932"))
    return all(len(_JUNK.findall(text)) > len(text) / 6 for text in texts)


class DropStream:
    """Feed it bytes; it gives each whole drop once, and a Message for whatever else the crew should know."""

    def __init__(self, hints: Hints) -> None:
        self._hints = hints
        self._partial = b""
        self._head: list[bytes] = []  # header, units and settings that have left the window
        self._recent: list[tuple[bytes, bool]] = []  # each line, and whether it has been dealt with
        self._heads: set[bytes] = set()
        self._burst = b""  # what has arrived since the last silence
        self._ends_its_lines = False
        self._unexplained = b""
        self._reported: set[str] = set()

    @property
    def has_half_record(self) -> bool:
        return bool(self._partial.strip(b"\x00\x02 "))

    def fall_silent(self) -> bool:
        """Note that the line has gone quiet, and say whether it did so in the middle of a record.

        An instrument may put its separator before each record and none after. Its records end when the next begins.
        """
        burst, self._burst = self._burst, b""
        if not self.has_half_record:
            self._ends_its_lines = True
            return False
        record = burst.lstrip(_SEPARATORS)
        opens_its_lines = record != burst and record == self._partial.lstrip(_SEPARATORS)
        return self._ends_its_lines or not opens_its_lines

    def feed(self, data: bytes) -> list[ParsedDrop | Message]:
        events: list[ParsedDrop | Message] = []
        *lines, self._partial = _END.split(self._partial + data)
        self._partial = self._partial[-_LONGEST_LINE:]
        self._burst = (self._burst + data)[-_LONGEST_LINE:]
        self._unexplained = (self._unexplained + data)[-_BYTES_KEPT_TO_JUDGE:]
        for line in lines:
            if line.strip(b"\x00\x02 \t"):
                events += self._line(line[-_LONGEST_LINE:])
        if any(isinstance(event, ParsedDrop) for event in events):
            self._unexplained, self._reported = b"", set()
        elif len(self._unexplained) >= _BYTES_TO_JUDGE and _is_junk(self._unexplained):
            events += self._once(msg("wrong_baud"))
        return events

    def _once(self, message: Message) -> list[Message]:
        """The message, unless it has been given since the last good drop."""
        if message.code in self._reported:
            return []
        self._reported.add(message.code)
        return [message]

    def _read(self) -> Card:
        text = b"".join(line + b"\n" for line in [*self._head, *(line for line, _ in self._recent)])
        return read_card(table_from_bytes(text, Source("port", ""), CARD, self._hints, headerless=True))

    def _slide(self, keep: int) -> None:
        while len(self._recent) > keep:
            line, _ = self._recent.pop(0)
            if line in self._heads:
                self._head = [*(kept for kept in self._head[-_MOST_HEAD_LINES:] if kept != line), line]

    def _line(self, line: bytes) -> list[ParsedDrop | Message]:
        if line.endswith(CUT.encode()):
            half = line.removesuffix(CUT.encode())
            noise = "wrong_baud" in self._reported and _is_junk(half)
            return [] if noise else [msg("half_record", text=_printable(half))]
        if _is_junk(line) and not re.search(rb"\d{3}", line):
            return []
        self._slide(_WINDOW)
        self._recent.append((line, False))
        try:
            card = self._read()
        except PfwdError as error:
            if error.code == "header_changes":  # the instrument was set anew: start again from this header
                self._head, self._recent = [], self._recent[-1:]
            # Settings and a header come before any drop, so warn only of a run of lines with figures.
            waiting = sum(not done and len(re.findall(rb"\d+", text)) > 2 for text, done in self._recent)
            if waiting > 1:
                return [*self._once(msg("stream_not_understood", reason=error.message))]
            return []
        return self._new_events(card)

    def _new_events(self, card: Card) -> list[ParsedDrop | Message]:
        table, first = card.table, len(self._head) + 1
        header = table.header if table.grid.layout != "key_value" else None
        heads = {setting.line for setting in table.settings}
        if header:
            heads.add(header.number)
        heads |= {entry.line for entry in table.left_out if entry.reason == "left_units"}
        quiet = heads | {entry.line for entry in table.left_out if entry.reason in ("left_header", "left_title")}
        cells = {line.number: line.cells for line in table.rows}
        numbers = dict(zip((line.number for line in table.rows), table.texts("no"), strict=True))
        events: list[ParsedDrop | Message] = []
        for number, (line, done) in enumerate(self._recent, first):
            if number in heads:
                self._heads.add(line)
            if done or number in quiet:
                continue
            rows = [row for row in card.rows if row.line == number]
            whole = not header or len(cells.get(number, ())) >= len(header.cells) - header.cells.count("")
            for row in rows:
                if row.displayed and whole:
                    events.append(ParsedDrop(row, numbers[number].strip("No. ").isdecimal()))
                elif not (row.fault and row.fault.values["problem"].code == "line_repeated"):
                    events.append(msg("record_damaged", text=_printable(line)))
            if not rows:
                events.append(msg("record_damaged", text=_printable(line)))
        self._recent = [(line, True) for line, _ in self._recent]
        self._heads &= {line for line, _ in self._recent}
        return events
