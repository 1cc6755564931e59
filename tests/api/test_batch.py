"""Folders of cards."""

import csv
import multiprocessing
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from drops import WITH_SHEET, card
from reference import cards
from support import pdf_pages, stored_values, write

import pfwd
from pfwd.core.job.batch import chainage_m


def snapshot(folder):
    return {path: path.is_file() and path.read_bytes() for path in Path(folder).rglob("*")}


def summary(folder="out"):
    with Path(folder, "summary.csv").open(encoding="utf-8-sig", newline="") as stream:
        return list(csv.DictReader(stream))


@pytest.fixture
def folder():
    write("カード [5月]/pfwd.toml", 'soil = "gravel"\nmin_k30 = 20\n')
    write("カード [5月]/day10/A001.CSV", cards.card(1, 2)[0])
    write("カード [5月]/day2/A001.CSV", card())
    write("カード [5月]/day2/pfwd.toml", 'soil = "sand"\n')
    shutil.copytree(WITH_SHEET, "カード [5月]/day3")
    for litter in ("day2/._A001.CSV", "day2/~$A001.xlsx", "System Volume Information/x.txt", "photo.jpg"):
        write(f"カード [5月]/{litter}", b"\0\5\x16\7")
    pfwd.save(pfwd.analyze("カード [5月]/day2/A001.CSV"), "カード [5月]/day2/A001.xlsx", "カード [5月]/day2/result.csv")
    return Path("カード [5月]")


def test_a_batch_gives_what_analyze_gives(cli, folder):
    before = snapshot(folder)
    ran = cli("batch", folder, "--out-dir", "out", "--json", "--jobs", 1)
    assert [file["path"] for file in ran.json["files"]] == ["day2/A001.CSV", "day3/A001.CSV", "day10/A001.CSV"]
    for file in ran.json["files"]:
        alone = pfwd.analyze(folder / file["path"]).stations
        for key in ("name", "k_pfwd_mn_m3", "k30_mn_m3", "e_pfwd_mpa", "passed"):
            assert [station[key] for station in file["stations"]] == [getattr(station, key) for station in alone]
    assert ran.status == 0 and snapshot(folder) == before and len(summary()) == 5
    assert "382" in pdf_pages("out/day2/A001.pdf")[0] and Path("out/day10/A001.xlsx").exists()
    k30s = [float(row["k30_mn_m3"]) for row in summary()]
    assert k30s[0] == pytest.approx(382.46 / 1.5, abs=0.01)
    assert ran.json["statistics"]["k30_mn_m3"]["mean"] == pytest.approx(sum(k30s) / 5)
    assert pytest.approx(sum(k30s) / 5) in [
        v for v in stored_values("out/summary.xlsx").values() if isinstance(v, float)
    ]
    assert Path("out/summary.png").stat().st_size > 10_000


def test_bad_files_and_copies(cli, folder):
    write(folder / "day4/A001.CSV", "")
    write(folder / "day5/copy.csv", card())
    ran = cli("batch", folder, "--out-dir", folder / "out", "--sheets", "none", "--min-k30", 5000)
    assert ran.status == 1 and "day4/A001.CSV: A001.CSV is empty" in ran.out
    assert "day5/copy.csv is an identical copy of day2/A001.CSV" in ran.out
    again = pfwd.batch(folder, "elsewhere", sheets=())  # the earlier summary is no card
    assert (len(again.files), again.statistics["k30_mn_m3"].count) == (5, 5)
    assert pfwd.to_dict(again)["files"][2].keys() == {"path", "error", "error_code", "kind", "passed"}


def test_exit_statuses(cli, folder):
    assert cli("batch", folder, "--out-dir", "out", "--sheets", "none", "--min-k30", 200).status == 3
    assert [row["verdict"] for row in summary()][:2] == ["pass", "fail"]
    for arguments in (
        [folder, "--out-dir", folder],
        ["nowhere", "--out-dir", "out"],
        [folder, "--out-dir", "out", "--factor", 0],
    ):
        assert cli("batch", *arguments).status == 1


def test_cards_that_share_a_stem_keep_their_own_sheets():
    write("in/A001.CSV", card())
    write("in/A001.txt", cards.card(1, 1)[0])
    pfwd.batch("in", "out", sheets=["json"])
    assert sorted(path.name for path in Path("out").glob("*.json")) == ["A001.CSV.json", "A001.txt.json"]


def test_processes_started_as_on_windows(monkeypatch):
    for seed in range(50):
        write(f"in/{seed}/A001.CSV", cards.card(seed)[0] if seed else "")
    spawn = multiprocessing.get_context("spawn")
    monkeypatch.setattr(multiprocessing, "get_context", lambda *_: spawn)
    assert pfwd.to_dict(pfwd.batch("in", jobs=2)) == pfwd.to_dict(pfwd.batch("in"))


@pytest.mark.parametrize(
    ("name", "metres"),
    [
        ("154k680m", 154_680),
        ("2K050.5 右", 2050.5),
        ("No.10+5", 205),
        ("NO.3+12.5L", 72.5),
        ("No.7", 140),
        ("No.10-1", None),
    ],
)
def test_chainage(name, metres):
    assert chainage_m(name) == metres


def test_workers_make_pdfs_after_this_process_has_made_one():
    """Forked workers would hang here. Spawned ones are also how Windows starts them."""
    for name in ("a", "b"):
        write(f"cards/{name}/A001.CSV", card())
    script = (
        "import pfwd; pfwd.save(pfwd.analyze('cards/a/A001.CSV'), 'first.pdf'); "
        "pfwd.batch('cards', 'out', sheets=['pdf'], jobs=2)"
    )
    subprocess.run([sys.executable, "-c", script], check=True, timeout=300)
    assert all("382" in pdf_pages(f"out/{name}/A001.pdf")[0] for name in ("a", "b"))
