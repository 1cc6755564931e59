"""The installer and the zip, used under the Wine that `try` prepares. The last test uninstalls."""

import contextlib
import json
import os
import pty
import re
import shlex
import subprocess
import time
import tty
import urllib.parse
import urllib.request
import warnings
import zipfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest
from drops import DROPS, K_PFWD, card, lines
from support import ROOT, pdf_pages, write

WINE = "/usr/lib/wine/wine64"
PREFIX, DIST = Path(os.environ["WINEPREFIX"]), Path(os.environ["PFWD_DIST"])
HOME = PREFIX / "drive_c" / "土木 ソフト" / "pfwd"
PFWD, PYTHON = HOME / "bin" / "pfwd.exe", HOME / "python" / "python.exe"
PIPES = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "stderr": subprocess.STDOUT}  # Python dies on a Unix file


def wine(*command, typed="", cwd=None):
    """The exit status, and all that was printed."""
    ran = subprocess.run([WINE, *command], input=typed.encode("cp932"), capture_output=True, timeout=600, cwd=cwd)
    return ran.returncode, (ran.stdout + ran.stderr).decode("cp932", "replace")


def at_the_prompt(*commands):
    write("typed.cmd", "\r\n".join(["@echo off", r"set PATH=C:\土木 ソフト\pfwd\bin;%PATH%", *commands, ""]), "cp932")
    return wine("cmd", "/c", "typed.cmd")


@contextlib.contextmanager
def running(*command):
    with subprocess.Popen([WINE, *command], **PIPES) as process:
        try:
            yield process
        finally:
            process.kill()


def until(condition):
    deadline = time.monotonic() + 120
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.05)


def install():
    # NSIS takes the folder without quotes, which Wine would put around an argument with a space.
    return at_the_prompt(rf'start /wait "" "Z:{next(DIST.glob("*-setup.exe"))}" /S /D=C:\土木 ソフト\pfwd')


def shortcuts():
    return sorted(f"{path.parent.name}/{path.name}" for path in (PREFIX / "drive_c" / "users").rglob("pfwd*.lnk"))


def commands_of(page):
    blocks = re.findall(r"^```sh\n(.*?)^```", page.read_text(encoding="utf-8"), re.S | re.M)
    typed = [line for block in blocks for line in block.splitlines() if line.startswith("pfwd ")]
    return [shlex.split(line, comments=True)[1:] for line in typed]


@pytest.fixture(scope="module", autouse=True)
def _installed(tmp_path_factory):
    with contextlib.chdir(tmp_path_factory.mktemp("setup")):
        said = install()
    assert PFWD.exists(), said


@pytest.fixture(autouse=True)
def _in_a_japanese_folder(tmp_path, monkeypatch):
    write(tmp_path / "現場 1" / "測定 & 1" / "A001.CSV", card())
    monkeypatch.chdir(tmp_path / "現場 1")


def test_what_is_installed():
    assert wine(PYTHON, "-c", "import locale; print(locale.getencoding())") == (0, "cp932\r\n")
    assert shortcuts() == ["SendTo/pfwd.lnk", "pfwd/pfwd コマンド入力.lnk", "pfwd/pfwd 説明書.lnk", "pfwd/pfwd.lnk"]
    notices = (HOME / "LICENCES.txt").read_text(encoding="utf-8")
    assert all(f"\n{name} " in notices for name in ("python", "numpy", "pyserial", "typst", "matplotlib-fontja"))
    assert (HOME / "samples" / "drop" / "A001.CSV").exists() and (HOME / "manual" / "README.ja.html").exists()
    for page in HOME.glob("manual/**/*.html"):
        for target in re.findall(r'(?:href|src)="([^":#]+\.(?:html|md|png))["#]', page.read_text(encoding="utf-8")):
            assert (page.parent / urllib.parse.unquote(target)).exists(), (page, target)


def test_every_module_loads():
    """Modules are loaded by name, so only this shows that none needs what the bundle leaves out."""
    walk = "import pfwd, pkgutil\nfor m in pkgutil.walk_packages(pfwd.__path__, 'pfwd.'): __import__(m.name)"
    assert wine(PYTHON, "-c", walk + "\nimport pandas") == (0, "")


def first_failure(page):
    folder = Path(f"{page.parent.name} の {page.stem}")
    folder.mkdir()
    for command in commands_of(page):
        status, said = wine(PFWD, *command, cwd=folder)
        if status != 0 and not said:  # rare under Wine, for no known cause; a fault that stays fails below
            warnings.warn(f"{command} ended with {status} and printed nothing, so it was run again", stacklevel=1)
            status, said = wine(PFWD, *command, cwd=folder)
        if status != 0 or "Traceback" in said:
            return page, command, status, said
    return None


def test_the_manual_s_commands():
    pages = [page for page in sorted([*ROOT.glob("README*.md"), *ROOT.glob("docs/**/*.md")]) if commands_of(page)]
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        failures = list(filter(None, pool.map(first_failure, pages)))
    assert pages and not failures, "\n".join(map(str, failures))


def test_the_prompt():
    _, said = wine(HOME / "pfwd-prompt.exe", typed='pfwd analyze "測定 & 1\\A0*.CSV" --soil gravel\r\nexit\r\n')
    assert "191" in said and "測点" in said


def test_folders_as_tab_completion_writes_them():
    status, said = at_the_prompt(r'pfwd batch "測定 & 1\" --out-dir "結果 1\" --sheets xlsx')
    assert status == 0 and Path("結果 1/A001.xlsx").exists(), said


def test_an_output_that_excel_holds():
    outputs = ["analyze", "測定 & 1/A001.CSV", "-o", "a.json", "-o", "b.xlsx", "-o", "c.csv"]
    assert wine(PFWD, *outputs[:2], "-o", "b.xlsx")[0] == 0
    hold = "import _winapi as w; w.CreateFile('b.xlsx', w.GENERIC_WRITE, 1, 0, 3, 0, 0); print(flush=True); input()"
    with running(PYTHON, "-c", hold) as excel:
        excel.stdout.readline()
        status, said = wine(PFWD, *outputs)
    assert status == 1 and "b.xlsx に書き込めません" in said and not Path("a.json").exists()


def test_send_to():
    write("pfwd.toml.txt", 'soil = "gravel"\n')
    status, said = wine(HOME / "pfwd-sheets.exe", r"測定 & 1\A001.CSV")
    assert status == 0 and Path("測定 & 1/A001.xlsx").exists(), said
    assert "191" in "".join(pdf_pages("測定 & 1/A001.pdf"))
    status, said = wine(HOME / "pfwd-sheets.exe", "測定 & 1")
    assert status == 0, said
    assert "191" in "".join(pdf_pages("測定 & 1/results/report.pdf"))


def test_the_page():
    with running(HOME / "pfwd-open.exe", "測定 & 1", "--no-browser") as server:
        address = server.stdout.readline().decode("cp932").strip()
        assert re.match(r"http://(127\.0\.0\.1|localhost):", address), address
        browser = urllib.request.build_opener(urllib.request.ProxyHandler({}), urllib.request.HTTPCookieProcessor())
        with browser.open(address, timeout=120) as answer:
            page = answer.read().decode()
        assert "A001.CSV" in page
        files = re.findall(r'(?:href|src)="([^":]+\.(?:css|js)(?:\?[^"]*)?)"', page)
        assert files
        for file in files:
            with browser.open(urllib.parse.urljoin(answer.url, file), timeout=120) as part:
                assert part.read()


def test_capture_keeps_every_drop():
    indicator, far_end = pty.openpty()
    tty.setraw(far_end)
    (PREFIX / "dosdevices" / "com33").symlink_to(os.ttyname(far_end))
    with running(PFWD, "capture", "COM33", "-o", "受信.csv", "--count", str(len(DROPS))) as capture:
        first = capture.stdout.readline().decode("cp932")
        assert "COM33" in first and capture.poll() is None, first
        for line in lines():
            time.sleep(0.2)  # longer than a read waits
            os.write(indicator, "No.{} P0={}N D0={}mm K={} E={}\r\n".format(*line.split(",")).encode())
        said, _ = capture.communicate(timeout=120)
    os.close(indicator)
    os.close(far_end)
    assert capture.returncode == 0, said
    (station,) = json.JSONDecoder().raw_decode(wine(PFWD, "analyze", "受信.csv", "--json")[1])[0]["stations"]
    drops = [drop for height in station["heights"] for drop in height["drops"]]
    assert [(drop["load_n"], drop["deflection_mm"]) for drop in drops] == DROPS
    assert station["k_pfwd_mn_m3"] == pytest.approx(K_PFWD, abs=0.005)


def test_the_portable_zip(monkeypatch):
    monkeypatch.setenv("PYTHONHOME", "C:\\another")  # as other programs leave them
    monkeypatch.setenv("PYTHONPATH", "C:\\another")
    with zipfile.ZipFile(next(DIST.glob("*.zip"))) as archive:
        archive.extractall("USB メモリー")
    status, said = wine(
        "USB メモリー/pfwd/bin/pfwd.exe", "analyze", "測定 & 1/A001.CSV", "--soil", "gravel", "-o", "a.pdf"
    )
    assert status == 0 and "191" in "".join(pdf_pages("a.pdf")), said


def test_an_upgrade_and_an_uninstall_leave_the_user_s_files():
    kept = [write(HOME / name, "mine") for name in ("A001.CSV", "samples/drop/A001.xlsx")]
    stale = write(HOME / "python" / "Lib" / "of_the_last_version.py", "")
    with running(PYTHON, "-c", "print(flush=True); input()") as pfwd:
        pfwd.stdout.readline()
        install()
        assert stale.exists()  # refused while pfwd runs
        pfwd.communicate(b"\n")
    install()
    assert not stale.exists() and wine(PFWD, "--version")[0] == 0
    key = r"HKCU\Software\Microsoft\Windows\CurrentVersion\Uninstall\pfwd"
    assert wine("reg", "query", key)[0] == 0
    wine(HOME / "uninstall.exe", "/S")
    until(lambda: wine("reg", "query", key)[0] != 0)  # the uninstaller goes on as a copy of itself
    assert sorted(path for path in HOME.rglob("*") if path.is_file()) == kept and shortcuts() == []
