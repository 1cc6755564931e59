"""Fuzz the serial parser: python fuzz/fuzz_serial.py CORPUS -max_total_time=600

Needs `pip install atheris`. Start CORPUS as a copy of tests/data/drop/layouts. Nothing may be raised, and the drops
must not depend on how the bytes are split.
"""

import sys

import atheris

with atheris.instrument_imports(include=["pfwd"]):
    from pfwd.readers.drop.stream import DropStream, ParsedDrop
    from pfwd.readers.table.header import Hints


def drops(data, size):
    stream = DropStream(Hints())
    events = [event for at in range(0, len(data), size) for event in stream.feed(data[at : at + size])]
    assert all(event.text("ja") for event in events if not isinstance(event, ParsedDrop))
    return [(event.row.load_n, event.row.deflection_mm) for event in events if isinstance(event, ParsedDrop)]


def one(data):
    assert drops(data, 1 + len(data) % 7) == drops(data, 4096)


if __name__ == "__main__":
    atheris.Setup(sys.argv, one)
    atheris.Fuzz()
