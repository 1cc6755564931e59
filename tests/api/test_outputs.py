"""An output never replaces what somebody typed."""

import shlex
import shutil
from pathlib import Path

import click
import openpyxl
import pytest
from drops import card
from forms import workbook
from support import DATA, commands, stored_values, write

FIELD = "測点,乾燥密度\n1,1.8\n2,1.9\n"


def edit(path):
    book = openpyxl.load_workbook(path)
    book.active["A60"] = "checked"
    book.save(path)


@pytest.fixture(autouse=True)
def _card():
    write("A001.CSV", card())


@pytest.mark.parametrize(
    ("name", "said"),
    [("B001.record.csv", "record sheet"), ("notes.xlsx", "record sheet"), ("notes.csv", "another name"),
     ("field.csv", "readings"),
     ("marked.csv", "readings"), ("field.xlsx", "readings"), ("lab.ags", None)],
)  # fmt: skip
def test_a_record_sheet_or_an_input_table_is_refused(cli, name, said):
    cli("record-sheet", "A001.CSV", "-o", "B001.record.csv", "-o", "notes.xlsx", "-o", "notes.csv")
    write("field.csv", FIELD), write("marked.csv", FIELD, "utf-8-sig"), workbook(FIELD, name="field.xlsx")
    write("lab.ags", '"GROUP","PROJ"\n')
    before = Path(name).read_bytes()
    ran = cli("analyze", "A001.CSV", "-o", name) if said else cli("density", "accept", "field.csv", "-o", name)
    assert ran.status == 1 and (said or "readings") in ran.err and Path(name).read_bytes() == before


def test_an_edited_data_sheet_is_moved_to_a_backup_and_an_untouched_one_is_replaced(cli):
    shutil.copy(DATA / "stored" / "drop-1" / "result.xlsx", "out.xlsx")
    for _ in range(2):
        assert cli("analyze", "A001.CSV", "-o", "out.xlsx").status == 0
    assert list(Path().glob("*backup*")) == []
    for no in (1, 2):
        edit("out.xlsx")
        ran = cli("analyze", "A001.CSV", "-o", "out.xlsx")
        assert ran.status == 0 and f"out.backup-{no}.xlsx" in ran.err
        assert "checked" in stored_values(f"out.backup-{no}.xlsx").values()


def test_batch_keeps_an_edited_data_sheet_too(cli):
    write("cards/A001.CSV", card())
    arguments = ("batch", "cards", "--out-dir", "out", "--soil", "gravel", "--sheets", "xlsx")
    cli(*arguments)
    edit("out/A001.xlsx")
    assert cli(*arguments).status == 0
    assert any("checked" in stored_values(path).values() for path in Path("out").glob("A001*.xlsx"))


@pytest.mark.parametrize(
    "name",
    [
        n
        for n, c in commands().items()
        if not isinstance(c, click.Group) and n not in ("capture", "example", "record-sheet", "open")
    ],
)
def test_our_own_csv_is_replaced_freely(cli, name):
    *before, last = (shlex.split(line)[1:] for line in commands()[name].epilog.splitlines())
    for arguments in before:
        cli(*arguments)
    plain = [word for at, word in enumerate(last) if "-o" not in last[max(0, at - 1) : at + 1]]
    assert cli(*plain, "-o", "ours.csv").status == 0
    write("ours.csv", Path("ours.csv").read_bytes() + b"\r\n")
    assert cli(*plain, "-o", "ours.csv").status == 0 and list(Path().glob("*backup*")) == []
