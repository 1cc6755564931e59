"""A job's folder, and a server on it that each test starts for itself."""

import shutil
from pathlib import Path

import pytest
from page_client import Client

from pfwd.web.server import Server


@pytest.fixture
def job(tmp_path):
    folder = tmp_path / "job"
    folder.mkdir()
    shutil.copy(Path(__file__).parents[1] / "data/drop/crews/redone-height.CSV", folder / "A001.CSV")
    (folder / "pfwd.toml").write_text('# agreed with the client\nsoil = "gravel"  # layer 3\nmin-k30 = 110\n')
    return folder


@pytest.fixture
def page(job):
    server = Server(job)
    server.start()
    yield Client(server)
    server.close()
