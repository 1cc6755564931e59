"""Stations and heights: guessed from simulated cards, and overruled by what the crew wrote."""

import json
import shutil

import pytest
from drops import DROPS, K_PFWD, WITH_SHEET, card, numbers
from reference import cards
from support import DATA, codes, write

import pfwd


def grouping(station):
    return [
        [[d.no for d in h.drops if d.role == role] for role in ("seating", "used", "rejected")] for h in station.heights
    ]


def share_exact(cases):
    hits = []
    for path, truth in cases:
        stations = pfwd.analyze(path).stations
        found = {str(grouping(station)): station for station in stations}
        for true in truth:
            station = found.get(str([[[h["first"]], h["used"], h["rejected"]] for h in true["heights"]]))
            hits.append(station is not None)
            if station:
                assert station.k_regression_mn_m3 == pytest.approx(true["k_regression_mn_m3"], abs=0.006)
    return sum(hits) / len(hits)


def test_stored_cards():
    truth = json.loads((DATA / "drop" / "cards.json").read_text())
    assert share_exact((DATA / "drop" / "cards" / name, stations) for name, stations in truth.items()) >= 0.99


def test_further_cards():
    assert share_exact((write("A.CSV", text), truth) for text, truth in map(cards.card, range(5000, 5300))) >= 0.99


@pytest.mark.parametrize("per_height", [3, 4, 5, 8])
def test_crews_with_another_number_of_drops(per_height):
    drops = [(p, d) for _ in range(2) for p, d in DROPS[1::6] for _ in range(per_height)]
    stations = pfwd.analyze(write("A.csv", card(drops))).stations
    assert [[len(h.drops) for h in station.heights] for station in stations] == [[per_height] * 3] * 2
    assert not any(code.startswith("grouping") for station in stations for code in codes(station))


def test_an_odd_deflection_goes_only_with_drops_to_spare():
    (spare,) = pfwd.analyze(write("A.csv", card([*DROPS[:3], (7640, 0.9), *DROPS[3:]]))).stations
    assert (numbers(spare, "rejected"), codes(spare.drops[3])) == ([4], ["deflection_outlier"])
    assert spare.k_pfwd_mn_m3 == pytest.approx(K_PFWD, abs=0.005)
    (none,) = pfwd.analyze(write("A.csv", card([*DROPS[:3], (7640, 0.9), *DROPS[4:]]))).stations
    assert (numbers(none, "rejected"), codes(none.drops[3])) == ([], ["deflection_doubtful"])


@pytest.mark.parametrize("at", range(18))
def test_a_rebound_is_always_set_aside(at):
    result = pfwd.analyze(write("A.csv", card([*DROPS[: at + 1], (3000, 0.25), *DROPS[at + 1 :]])))
    assert [station.k_pfwd_mn_m3 for station in result.stations] == [pytest.approx(K_PFWD, abs=0.005)]


@pytest.mark.parametrize("name", ["A001.record.csv", "A001.record.xlsx"])
@pytest.mark.parametrize("lang", ["ja", "en"])
def test_a_draft_gives_back_the_guess_and_is_never_overwritten(cli, name, lang):
    path = write("A001.CSV", cards.card(7, 4)[0])
    guess = pfwd.analyze(path)
    assert cli("record-sheet", path, "-o", name, "--lang", lang).status == 0
    drafted = pfwd.analyze(path)
    assert [grouping(s) for s in drafted.stations] == [grouping(s) for s in guess.stations]
    assert codes(drafted) == [] and not any(s.grouping_guessed for s in drafted.stations)
    before = path.with_name(name).read_bytes()
    for arguments in (["-o", name], []):
        assert cli("record-sheet", path, *arguments).status == 1
    assert path.with_name(name).read_bytes() == before


def test_a_sheet_may_list_only_the_changes():
    path = write("A001.CSV", card([*DROPS[:2], *DROPS, *DROPS]))
    rows = "1-2,予備試験,,\n3,北,37.5,\n9,,42.5,\n15,,47.5,\n21,北,37.5,\n23,,,ＮＧ 石\n27,,42.5,\n33,,47.5,\n"
    write("A001.record.csv", "Data No.,Test No.,落下高さ,Comment\n" + rows, "cp932")
    first, second = pfwd.analyze(path).stations
    assert (first.name, second.name, numbers(second, "rejected")) == ("北", "北", [23])
    assert first.k_pfwd_mn_m3 == pytest.approx(K_PFWD, abs=0.005)
    assert "station_name_repeated" in codes(first)


def test_a_sheet_that_stops_early_leaves_the_rest_to_the_guess():
    path = write("A001.CSV", card(DROPS * 2))
    write("A001.record.csv", "Data No.,Test No.\n1,P1\n" + "".join(f"{n},\n" for n in range(2, 19)))
    result = pfwd.analyze(path)
    assert [(s.name, round(s.k_pfwd_mn_m3, 2)) for s in result.stations] == [("P1", K_PFWD), ("S1", K_PFWD)]
    assert codes(result) == ["record_sheet_short"]


@pytest.mark.parametrize(("name", "said"), [("B007.CSV", "not for B007.CSV"), ("A001.CSV", "another file")])
def test_a_sheet_for_another_file(cli, name, said):
    ran = cli("analyze", write(name, card()), "--record-sheet", WITH_SHEET / "A001.record.csv")
    assert ran.status == 1 and said in ran.err and ran.out == ""


def test_a_draft_of_another_card_of_the_same_name_is_known_by_its_loads(cli):
    cli("record-sheet", write("monday/A001.CSV", card()))
    write("tuesday/A001.CSV", card([(p + 300, d) for p, d in DROPS]))
    shutil.copy("monday/A001.record.csv", "tuesday")
    assert "another file" in cli("analyze", "tuesday/A001.CSV").err


def test_two_record_sheets_get_a_question(cli):
    cli("record-sheet", write("A001.CSV", card()), "-o", "A001.record.csv", "-o", "A001.record.xlsx")
    ran = cli("analyze", "A001.CSV")
    assert ran.status == 1 and "A001.record.csv, A001.record.xlsx" in ran.err
