"""What users stored with earlier releases still opens, and no input gives a traceback or NaN."""

import json
import shutil
from pathlib import Path

import pytest
from drops import K_PFWD, LAYOUTS
from hypothesis import given, settings
from hypothesis import strategies as st
from support import DATA, write

import pfwd
from pfwd.api.drop.recorder import Recorder
from pfwd.api.settings import DropOptions
from pfwd.messages import Words
from pfwd.readers.config import Config
from pfwd.readers.drop.stream import DropStream
from pfwd.readers.table.header import Hints

STORED = DATA / "stored" / "drop-1"  # written by format version 1: never regenerate these files


@pytest.mark.parametrize(
    ("name", "sheet"),
    [("A001.CSV", None), ("A001.CSV", "sheet.csv"), ("A001.CSV", "sheet.xlsx"), ("result.xlsx", None), ("result.csv", None),
     ("capture.csv", None), ("capture.raw", None)],
)  # fmt: skip
def test_stored_files_open(name, sheet):
    result = pfwd.analyze(STORED / name, record_sheet=sheet and STORED / sheet)
    (station,) = result.stations
    assert (station.k30_mn_m3, station.passed) == (pytest.approx(K_PFWD / 2, abs=0.005), True)
    assert result.heading.survey == "道路改良工事"


def test_a_stored_result_is_still_read_and_its_keys_are_still_written():
    def keys(value, path=""):
        if isinstance(value, dict):
            return {found for key, item in value.items() for found in (f"{path}.{key}", *keys(item, f"{path}.{key}"))}
        return {found for item in value for found in keys(item, path)} if isinstance(value, list) else set()

    stored = json.loads((STORED / "result.json").read_text(encoding="utf-8"))
    assert keys(stored) <= keys(pfwd.to_dict(pfwd.analyze(STORED / "A001.CSV")))
    plate = write("plate.csv", f"Station,K30\nS1,{K_PFWD / 1.7}\n")
    assert pfwd.calibrate(STORED / "result.json", plate).factor == pytest.approx(1.7, abs=1e-4)


def test_a_stored_capture_is_continued():
    for path in STORED.glob("capture.*"):
        shutil.copy(path, path.name)
    recorder = Recorder(Path("capture.csv"), Config(), Hints(), DropOptions(), Words("en"), polled=False)
    recorder.resume()
    recorder.feed(b"No.19 P0=+09200N D0=+0.660mm K=394 E=82\r\n")
    recorder.close()
    (station,) = pfwd.analyze("capture.csv").stations
    assert (station.name, len(station.drops), station.heights[0].height_cm) == ("北1", 19, 37.5)


def survives(data):
    """A result whose JSON is strict, or one of our errors in both languages."""
    DropStream(Hints()).feed(data)
    try:
        result = pfwd.analyze(write("A001.CSV", data))
    except pfwd.PfwdError as error:
        return bool(error.message.text("en") and error.message.text("ja"))
    return bool(pfwd.report(result) and json.dumps(pfwd.to_dict(result), allow_nan=False))


@pytest.mark.parametrize("path", sorted((DATA / "fuzzed").iterdir()), ids=lambda path: path.name)
def test_what_the_fuzzer_found(path):
    assert survives(path.read_bytes())


@settings(max_examples=100)
@given(
    name=st.sampled_from(sorted(path.name for path in LAYOUTS.iterdir())),
    edits=st.lists(
        st.tuples(
            st.floats(0, 1),
            st.integers(0, 30),
            st.binary(max_size=4) | st.sampled_from([b",", b"\n", b'"', b"0", b"e9"]),
        ),
        max_size=4,
    ),
)
def test_damage_gives_a_result_or_a_message(name, edits):
    data = (LAYOUTS / name).read_bytes()
    for place, lost, put in edits:
        at = int(place * len(data))
        data = data[:at] + put + data[at + lost :]
    assert survives(data)
