"""Windows' ways, simulated. packaging/windows/try meets the real ones that Wine has."""

import errno
import os
from pathlib import Path
from types import SimpleNamespace

import pytest
from drops import card
from support import write

import pfwd
from pfwd.cli.windows import split_plainly, turn_on_colour


def test_wildcards_are_expanded_in_inputs_alone(cli):
    write("day [1]/A001.CSV", card())
    assert cli("analyze", "day [1]/A*.CSV", "--survey", "*", "--json").json["heading"]["survey"] == "*"
    write("day [1]/A002.CSV", card())
    several = cli("analyze", "day [1]/A00?.CSV")
    assert several.status == 2 and "matches 2 files" in several.err
    assert "B*.CSV: no such file" in cli("analyze", "B*.CSV").err
    cli("example", "pairs")
    assert cli("calibrate", "pair*.csv", "--json").json == cli("calibrate", "pairs.csv", "--json").json


@pytest.mark.parametrize(
    ("line", "arguments"),
    [
        (r'batch "cards\" --out-dir x', ["batch", "cards\\", "--out-dir", "x"]),
        (r'batch "my cards\" --out-dir="my out\" ""', ["batch", "my cards\\", "--out-dir=my out\\", ""]),
        ('batch 現場\u30001 "a\\"', ["batch", "現場\u30001", "a\\"]),
        (r'--survey "the \"north\" bank"', None),
        (r'--survey "6\" plate"', None),
    ],
)
def test_a_backslash_before_a_closing_quote(line, arguments):
    assert split_plainly(line) == arguments


def test_one_locked_output_leaves_all_unwritten(cli, monkeypatch):
    write("A001.CSV", card())
    cli("analyze", "A001.CSV", "-o", "b.xlsx")
    real_open = Path.open

    def as_with_excel(path, mode="r", *more, **named):
        if path.name == "b.xlsx" and mode != "rb":
            raise PermissionError(errno.EACCES, "Permission denied")
        return real_open(path, mode, *more, **named)

    monkeypatch.setattr(Path, "open", as_with_excel)
    ran = cli("analyze", "A001.CSV", "-o", "a.json", "-o", "b.xlsx", "-o", "c.csv")
    assert ran.status == 1 and "b.xlsx cannot be written: it is open in Excel" in ran.err
    assert sorted(path.name for path in Path().iterdir()) == ["A001.CSV", "b.xlsx"]


def test_a_closed_pipe_is_quiet(cli, monkeypatch):
    def closed(*_, **__):
        raise OSError(errno.EINVAL, "Invalid argument")

    write("A001.CSV", card())
    monkeypatch.setattr("click.echo", closed)
    ran = cli("analyze", "A001.CSV")
    assert (ran.status, ran.err) == (1, "")


@pytest.mark.parametrize("able", [True, False])
def test_the_console_is_asked_for_colour(able):
    modes = {}

    def get_mode(handle, mode):
        mode.contents.value = 3
        return handle.value == 12  # standard output goes to a file

    def set_mode(handle, mode):
        modes[handle.value] = mode
        return able

    kernel32 = SimpleNamespace(GetStdHandle=lambda stream: -stream, GetConsoleMode=get_mode, SetConsoleMode=set_mode)
    assert turn_on_colour(kernel32) is able and modes == {12: 7}


def test_a_drive_that_numbers_no_files(cli, monkeypatch):
    write("job/A001.CSV", card())
    write("job/day2/A002.CSV", card(plate=100))
    real_stat = os.stat

    def unnumbered(*given, **named):
        status = real_stat(*given, **named)
        times = {name: getattr(status, name) for name in ("st_mtime", "st_mtime_ns")}
        return os.stat_result((status[0], 0, *status[2:]), times)

    monkeypatch.setattr(os, "stat", unnumbered)
    for _ in range(2):
        job = cli("batch", "job", "--out-dir", "job/out", "--sheets", "none", "--jobs", 1, "--json").json
        assert len(job["files"]) == 2
        assert cli("analyze", "job/A001.CSV", "-o", "job/a.json").status == 0
    with pytest.raises(pfwd.PfwdError) as refused:
        pfwd.save(pfwd.analyze("job/A001.CSV"), "job/a001.csv")
    assert refused.value.message.code == "output_is_input"


@pytest.mark.parametrize("name", ["pfwd.toml.txt", "pfwd.TOML", "PFWD.toml.TXT"])
def test_settings_as_notepad_names_them(cli, name):
    write("day/A001.CSV", card())
    write(name, 'soil = "gravel"\nmin_k30 = 200\n')
    assert cli("analyze", "day/A001.CSV").status == 3


def test_two_settings_files_are_a_question(cli):
    write("A001.CSV", card())
    write("pfwd.toml", 'soil = "gravel"\n')
    write("pfwd.toml.txt", 'soil = "sand"\n')
    ran = cli("analyze", "A001.CSV")
    assert ran.status == 1 and "pfwd.toml.txt" in ran.err
