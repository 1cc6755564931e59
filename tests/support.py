"""Helpers for tests: where the data is, and reading what we wrote."""

import subprocess
import sys
from pathlib import Path

import click
import openpyxl
import pypdf
import pytest

from pfwd.api.job.files import JobAnalysis
from pfwd.cli.main import cli
from pfwd.readers.job.folders import InputFile

ROOT = Path(__file__).parent.parent
DATA = ROOT / "tests" / "data"
PFWD = [sys.executable, "-m", "pfwd"]


def codes(thing):
    """The warning codes of a result, a station or a drop, as an object or as JSON."""
    return [w["code"] for w in thing["warnings"]] if isinstance(thing, dict) else [w.code for w in thing.warnings]


def write(name, text, encoding="utf-8"):
    path = Path(name)
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(text if isinstance(text, bytes) else text.encode(encoding))
    return path


def pdf_pages(path):
    return [page.extract_text() for page in pypdf.PdfReader(path).pages]


def stored_values(path):
    """Every filled cell of a workbook by worksheet and address, as Protected View shows it."""
    book = openpyxl.load_workbook(path, data_only=True)
    return {(tab.title, c.coordinate): c.value for tab in book for row in tab for c in row if c.value not in (None, "")}


class Office:
    def __init__(self, program, folder):
        self.program, self.folder = program, folder

    def convert(self, kind, *paths):
        profile = f"-env:UserInstallation={(self.folder / 'profile').as_uri()}"
        command = [self.program, profile, "--headless", "--convert-to", kind, "--outdir", self.folder / "out", *paths]
        subprocess.run(command, check=True, capture_output=True, timeout=300)
        return [self.folder / "out" / f"{Path(path).stem}.{kind}" for path in paths]

    def recalculated(self, *paths):
        """The workbooks after their stored values were stripped and LibreOffice worked them out again."""
        stripped = [self.folder / Path(path).name for path in paths]
        for path, copy in zip(paths, stripped, strict=True):
            openpyxl.load_workbook(path).save(copy)  # openpyxl keeps formulas and drops their values
        return self.convert("xlsx", *stripped)

    def assert_formulas_hold(self, *paths):
        """Each workbook has formulas, and they give the values that are stored beside them."""
        for path, again in zip(paths, self.recalculated(*paths), strict=True):
            assert any(c.data_type == "f" for tab in openpyxl.load_workbook(path) for row in tab for c in row)
            stored, computed = stored_values(path), stored_values(again)
            for key in stored.keys() | computed.keys():
                expected = stored.get(key)
                close = pytest.approx(expected, rel=1e-9, abs=1e-9) if isinstance(expected, int | float) else expected
                assert computed.get(key) == close, (path, key)


def commands(group=cli, prefix=""):
    """Every command by its words, such as "density proctor"."""
    found = {}
    for name in group.list_commands(None):
        found[prefix + name] = command = group.get_command(None, name)
        found |= commands(command, f"{prefix}{name} ") if isinstance(command, click.Group) else {}
    return found


def kind_of_file(path):
    return JobAnalysis().place(InputFile(Path(path))).kind
