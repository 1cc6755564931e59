"""Fixtures for every test: an empty working folder, the command line, and outside data."""

import json
import os
import shutil
from pathlib import Path
from typing import NamedTuple

import pytest
from hypothesis import HealthCheck, settings

from pfwd.cli.main import run

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=40,
    suppress_health_check=[HealthCheck.function_scoped_fixture, HealthCheck.too_slow],
)
settings.load_profile("seeded")

_PUBLIC = Path(os.environ["PFWD_PUBLIC_DATA"]).resolve() if os.environ.get("PFWD_PUBLIC_DATA") else None


class Ran(NamedTuple):
    status: int
    out: str
    err: str

    @property
    def json(self):
        assert self.status in (0, 3), self.err
        return json.loads(self.out, parse_constant=pytest.fail)


@pytest.fixture(autouse=True)
def _in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("PFWD_LANG", "en")
    monkeypatch.setenv("PFWD_DEBUG", "1")  # a fault of ours fails the test, instead of becoming a message


@pytest.fixture
def cli(capsys):
    """Runs `pfwd` in this process: `cli("analyze", path, "--json").json`."""

    def call(*arguments):
        capsys.readouterr()
        status = run([str(argument) for argument in arguments])
        return Ran(status, *capsys.readouterr())

    return call


@pytest.fixture
def public():
    """The folder of other people's real measurements, which are not in this repository."""
    if _PUBLIC is None:
        pytest.skip("PFWD_PUBLIC_DATA is not set")
    return _PUBLIC


@pytest.fixture(scope="session")
def office(tmp_path_factory):
    """Headless LibreOffice. CI must have it; elsewhere these tests skip without it."""
    from support import Office

    program = shutil.which("soffice") or shutil.which("libreoffice")
    if program is None:
        (pytest.fail if os.environ.get("PFWD_REQUIRE_OFFICE") else pytest.skip)("LibreOffice is not installed")
    return Office(program, tmp_path_factory.mktemp("office"))
