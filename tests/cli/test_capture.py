"""The real `capture` command on a pseudo-terminal pair, and its parser on any split of the bytes."""

import os
import random
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest
from drops import DROPS, HEADER, K_PFWD, LAYOUTS, card, lines, numbers
from hypothesis import given
from hypothesis import strategies as st
from support import PFWD, write

import pfwd
from pfwd.core.drop.coach import coach, completed
from pfwd.core.drop.record import DropReading, Note, Settings
from pfwd.readers.drop.stream import DropStream, ParsedDrop
from pfwd.readers.table.header import Hints

RECORDS = ["\x02No.{:0>2} P0=+{:0>5}N D0=+{}mm K={} E={}\x03\r\n".format(*line.split(",")).encode() for line in lines()]
posix = pytest.mark.skipif(sys.platform == "win32", reason="needs a pseudo-terminal")


def until(condition):
    deadline = time.monotonic() + 60
    while not condition():
        assert time.monotonic() < deadline, Path("screen.txt").read_text(encoding="utf-8")
        time.sleep(0.02)


class Bench:
    """An indicator on a cable that can be pulled, and the command that listens to it."""

    def __init__(self):
        self.process = None
        self.plug()

    def plug(self):
        import pty
        import tty

        self.indicator, self.far_end = pty.openpty()
        tty.setraw(self.far_end)
        Path("port").symlink_to(os.ttyname(self.far_end))

    def pull(self):
        Path("port").unlink()
        os.close(self.indicator)
        os.close(self.far_end)

    def screen(self):
        return Path("screen.txt").read_text(encoding="utf-8")

    def start(self, *options):
        with Path("screen.txt").open("wb") as screen:
            command = [*PFWD, "capture", "port", "-o", "A001.csv", *options]
            self.process = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=screen, stderr=screen)
        until(lambda: "Listening" in self.screen())

    def send(self, data):
        before = Path("A001.raw").stat().st_size
        os.write(self.indicator, data)
        until(lambda: Path("A001.raw").stat().st_size >= before + len(data))

    def drop(self, no):
        self.send(RECORDS[no - 1])
        until(lambda: f"No.{no} " in self.screen())

    def press(self, keys, shown):
        self.process.stdin.write(keys.encode())
        self.process.stdin.flush()
        until(lambda: shown in self.screen())

    def stop(self, how=signal.SIGINT):
        self.process.send_signal(how)
        self.process.stdin.close()
        return self.process.wait(60)


@pytest.fixture
def bench():
    bench = Bench()
    yield bench
    if bench.process and bench.process.poll() is None:
        bench.stop(signal.SIGKILL)
    bench.pull()


def assert_whole_day():
    (station,) = pfwd.analyze("A001.csv").stations
    assert [(d.no, d.load_n, d.deflection_mm) for d in station.drops] == [(n, *drop) for n, drop in enumerate(DROPS, 1)]
    assert [s.k_pfwd_mn_m3 for s in pfwd.analyze("A001.raw").stations] == [pytest.approx(K_PFWD, abs=0.005)]


@posix
def test_split_records_and_noise(bench):
    bench.start("--soil", "gravel")
    rng, sent = random.Random(1), b"\xff\xfe.412 K=301 E=6\x03\r\n"
    for record in RECORDS:
        sent += rng.choice([b"", b"\x00\xf8\x81", b"\xfe\x9c\r\n"]) + record
    for at in range(0, len(sent), 17):
        bench.send(sent[at : at + 17])
    assert bench.stop() == 0 and Path("A001.raw").read_bytes() == sent
    assert_whole_day()
    for said in ("height 1, drop 4 of 6", "scatter 2.3 %", "is bracketed", "K_P.FWD 382 ", "K30 191 ", "is complete"):
        assert said in bench.screen()


@posix
def test_a_cable_pulled_in_mid_record(bench):
    bench.start()
    bench.send(b"".join(RECORDS[:4]) + RECORDS[4][:26])
    bench.pull()
    until(lambda: "waiting for it to return" in bench.screen())
    assert 'cut off: "No.05 P0=+07624N D0=+0.59"' in bench.screen()
    bench.plug()
    until(lambda: bench.screen().count("Listening") == 2)
    bench.send(b"".join(RECORDS[2:]))  # the indicator sends two of them again
    assert bench.stop(signal.SIGTERM) == 0
    assert_whole_day()


@posix
def test_a_kill_and_a_restart(bench):
    bench.start()
    bench.send(b"".join(RECORDS[:8]) + RECORDS[8][:-5])
    until(lambda: "No.8 " in bench.screen())
    bench.stop(signal.SIGKILL)
    # As if the kill had come between the two files, and in the middle of a line.
    write("A001.csv", Path("A001.csv").read_bytes()[:-80])
    bench.start()
    assert "2 drop(s) were recovered" in bench.screen() and "cut off" in bench.screen()
    bench.send(b"".join(RECORDS[7:]))
    bench.stop()
    assert_whole_day()


@posix
def test_keys_become_the_record_sheet_and_survive_a_restart(bench):
    bench.start()
    bench.press("s北 1\nh37.5\nw15\n", "weight (kg) 15")
    for no in range(1, 5):
        bench.drop(no)
    bench.press("n", "Repeat it")
    bench.stop(signal.SIGKILL)
    bench.start()
    for no in range(5, 19):
        if no == 7:
            bench.press("h42,5x\nh42.5\n", "(cm) 42.5")
        bench.drop(no)
    bench.press("q", "Stopped")
    (station,) = pfwd.analyze("A001.csv").stations
    assert (station.name, numbers(station, "rejected")) == ("北 1", [4])
    assert [(h.height_cm, h.weight_kg) for h in station.heights] == [(37.5, 15), (42.5, 15), (None, 15)]
    assert "next height: 47.5 cm" in bench.screen() and "was not taken" in bench.screen()


@posix
def test_each_trouble_has_its_message(bench, cli):
    bench.start("--request", r"RD\r\x03", "--baud", "19200")
    assert os.read(bench.indicator, 10) == b"RD\r\x03"
    bench.send(bytes(random.Random(2).choices(b"\x00\x80\xf8\xfe\x1e\x98\xe6f~", k=80)))
    until(lambda: "wrong baud rate" in bench.screen())
    assert "is busy" in cli("capture", "port", "-o", "B.csv").err
    assert "There is no port" in cli("capture", "nothing", "-o", "B.csv").err
    assert not Path("B.csv").exists()
    bench.stop()
    ran = cli("capture", "port", "-o", write("card.csv", card()))
    assert ran.status == 1 and Path("card.csv").read_bytes() == card().encode()


STREAMS = {
    "key=value": b"".join(RECORDS),
    "framed only": b"".join(RECORDS).replace(b"\r\n", b""),
    "header": card().encode(),
    "header and CR": "\r".join([HEADER, *lines(), ""]).encode(),
    "no header": (LAYOUTS / "no-header.csv").read_bytes(),
    "semicolons": (LAYOUTS / "semicolon.csv").read_bytes(),
    "Japanese": (LAYOUTS / "typed-table.csv").read_bytes(),
}


@given(name=st.sampled_from(sorted(STREAMS)), size=st.integers(1, 200))
def test_any_split_gives_the_same_drops(name, size):
    stream, data = DropStream(Hints()), STREAMS[name]
    events = [event for at in range(0, len(data), size) for event in stream.feed(data[at : at + size])]
    assert all(isinstance(event, ParsedDrop) for event in events), events
    assert [(event.row.load_n, event.row.deflection_mm) for event in events] == DROPS


def test_a_long_stream_remembers_its_header_and_settings():
    events = DropStream(Hints()).feed(card(DROPS * 4, plate=200).replace("P0 [N],D0", "荷重,変位").encode())
    assert [(event.row.no, event.row.written.plate_mm) for event in events] == [(no, 200) for no in range(1, 73)]


def readings(drops):
    return [DropReading(no, load, deflection, 150, 0.35) for no, (load, deflection) in enumerate(drops, 1)]


@pytest.mark.parametrize(("last", "code"), [((7640, 0.8), "coach_odd"), ((3000, 0.3), "coach_repeat")])
def test_a_drop_that_should_be_repeated(last, code):
    assert code in [alert.code for alert in coach(readings([*DROPS[:3], last]), [Note()] * 4, Settings()).alerts]


def test_a_new_station_is_no_rebound():
    coaching = coach(readings([*DROPS, DROPS[0]]), [Note()] * 19, Settings())
    assert (str(coaching.lines[0]), coaching.alerts) == ("height 1, drop 1 of 6", [])


def test_a_forgotten_station_key_does_not_join_two_stations():
    notes = completed(readings([*DROPS, (4000, 0.3), *DROPS]), [Note(station="P1"), *[Note()] * 36])
    assert [(at, note.station) for at, note in enumerate(notes) if note.station or note.trial] == [
        (0, "P1"),
        (18, None),
        (19, "P1 (2)"),
    ]


def test_ports(cli):
    assert isinstance(cli("ports", "--json").json["ports"], list)


@posix
def test_a_half_line_ends_in_silence_and_a_typed_height_survives_a_kill(bench):
    bench.start()
    bench.send("\r\n".join([HEADER, *lines()[:2], "3,7628,0.5"]).encode())
    until(lambda: 'cut off: "3,7628,0.5"' in bench.screen())
    bench.press("h42.5\n", "(cm) 42.5")
    bench.stop(signal.SIGKILL)
    bench.start()
    assert "(cm) 42.5" in bench.screen()
    bench.send(f"{lines()[3]}\r\n".encode())
    until(lambda: "No.4 " in bench.screen())
    assert bench.stop() == 0 and not Path("A001.next.json").exists()
    (station,) = pfwd.analyze("A001.csv").stations
    assert [(h.height_cm, [drop.no for drop in h.drops]) for h in station.heights] == [(None, [1, 2]), (42.5, [4])]


def test_silence_does_not_cut_a_record_that_only_the_next_one_ends():
    stream = DropStream(Hints())
    stream.feed(RECORDS[0].removesuffix(b"\x03\r\n"))
    assert not stream.fall_silent()
    assert [event.row.no for event in stream.feed(RECORDS[1])] == [1, 2]


@posix
def test_a_request_held_back_by_flow_control(bench):
    bench.start("--flow", "xonxoff", "--request", "RD", "--request-every", "0.1")
    os.write(bench.indicator, b"\x13")  # XOFF
    until(lambda: "cannot be sent" in bench.screen())
    bench.drop(1)
    bench.press("q", "Stopped")
    assert bench.process.wait(60) == 0 and "is lost" not in bench.screen()
    bench.process.stdin.close()
