"""Crews who depart from the procedure: the grouping, and what is said where it is in doubt."""

from collections import Counter

import pytest
from drops import DROPS, K_PFWD, SETTLING_OR_HEIGHT, card, heights, numbers
from reference import cards, crews
from support import DATA, codes, stored_values, write

import pfwd

CREWS = DATA / "drop" / "crews"


def extents(result):
    return [(min(d.no for d in s.drops), max(d.no for d in s.drops)) for s in result.stations]


@pytest.mark.parametrize(
    ("name", "stations"),
    [
        ("settling-drops", [(13, 30), (37, 54)]),
        ("redone-height", [(6, 29)]),
        ("descending-no-clock", [(first, first + 17) for first in range(7, 98, 18)]),
        ("long-pause", [(9, 26), (27, 44)]),
    ],
)
def test_stored_crews(name, stations):
    result = pfwd.analyze(CREWS / f"{name}.CSV")
    assert extents(result) == stations
    assert not crews.GROUPING_CODES & {code for part in (result, *result.stations) for code in codes(part)}


def test_a_weak_station_of_three_drops_a_height_fails(cli):
    ran = cli("analyze", CREWS / "weak-station-of-three-drops.CSV", "--soil", "gravel", "--min-k30", 110, "--json")
    weak = ran.json["stations"][1]
    assert (ran.status, weak["passed"], weak["k30_mn_m3"]) == (3, False, pytest.approx(80, abs=2))


def test_a_redone_height_is_set_aside_and_stays_so_in_a_draft_and_a_workbook():
    path = write("A001.CSV", (CREWS / "redone-height.CSV").read_bytes())
    guess = pfwd.analyze(path)
    assert codes(guess.stations[0].drops[6]) == ["height_redone"]
    pfwd.save(guess, "sheet.xlsx")
    pfwd.save(pfwd.draft_record_sheet(path), "A001.record.csv")
    for result in (guess, pfwd.analyze("sheet.xlsx"), pfwd.analyze(path)):
        (station,) = result.stations
        assert (numbers(station, "rejected"), round(station.k_pfwd_mn_m3)) == (list(range(12, 18)), 324)


def test_a_damaged_line_brings_no_warning_on_good_ones():
    (station,) = pfwd.analyze(CREWS / "half-line.raw").stations
    assert codes(station) == ["few_drops"]
    assert [(drop.line, codes(drop)) for drop in station.drops if drop.warnings] == [(12, ["drop_unreadable"])]


@pytest.mark.parametrize(("clock", "least_right"), [(True, 0.97), (False, 0.92)])
def test_simulated_crews(clock, least_right):
    total = Counter()
    for seed, habits in enumerate([*((habit,) for habit in crews.HABITS), *crews.PAIRS], 7000):
        text, truth = crews.card(seed, habits, clock, stations=3)
        total += crews.score(pfwd.analyze(write("A.CSV", text)), truth)
    assert total["right"] >= least_right * total["stations"]
    assert total["right, warned"] <= total["right"] / 10
    assert total["lost in silence"] == total["off in silence"] == 0


@pytest.mark.parametrize(
    ("seed", "habits"),
    [
        (50004, ("three drops", "one height")),
        (50020, ("four drops", "one height")),
        (50000, ("one height", "bad drops")),
    ],
)
def test_stations_of_one_height_that_run_into_one_another_are_not_lost(seed, habits):
    text, truth = crews.card(seed, habits, clock=False)
    score = crews.score(pfwd.analyze(write("A.CSV", text)), truth)
    assert score["lost in silence"] == score["off in silence"] == 0


def test_a_seventh_drop_that_changes_nothing_is_not_warned_of():
    (station,) = pfwd.analyze(write("A.csv", card([DROPS[1], *DROPS]))).stations
    assert (codes(station), station.other_grouping) == ([], None)
    assert station.k_pfwd_mn_m3 == pytest.approx(K_PFWD, rel=0.01)


def doubtful_card():
    return write("A001.CSV", card([*SETTLING_OR_HEIGHT, *DROPS]))


def test_a_likely_other_grouping_is_given_with_its_result():
    (station,) = pfwd.analyze(doubtful_card(), soil="gravel").stations
    other = station.other_grouping
    assert station.k_pfwd_mn_m3 == pytest.approx(K_PFWD, abs=0.005)
    # As the lowest of four, they give the same K. As one of two stations of two heights, they do not.
    assert other.heights == (tuple(range(1, 7)), tuple(range(7, 13)))
    assert other.k_pfwd_mn_m3 == pytest.approx(cards.k_pfwd([SETTLING_OR_HEIGHT[1:], DROPS[1:6]], 150))
    assert codes(station) == ["grouping_uncertain"]
    assert f"K_P.FWD {other.k_pfwd_mn_m3:.1f} and K30 {other.k30_mn_m3:.1f} MN/m³" in str(station.warnings[0])


def test_a_verdict_that_hangs_on_the_grouping_waits_for_a_record_sheet(cli, office):
    path = doubtful_card()
    (station,) = pfwd.analyze(path, soil="gravel").stations
    assert station.other_grouping.k30_mn_m3 < station.k30_mn_m3
    options = ("--soil", "gravel", "--min-k30", (station.k30_mn_m3 + station.other_grouping.k30_mn_m3) / 2)
    ran = cli("analyze", path, *options, "-o", "sheet.xlsx")
    assert ran.status == 3 and "NOT PASSED: at S1" in ran.out and "PASS:" not in ran.out
    assert "PASS" not in stored_values("sheet.xlsx").values()
    office.assert_formulas_hold("sheet.xlsx")
    assert cli("analyze", "sheet.xlsx").status == 3
    assert cli("record-sheet", path).status == 0
    assert cli("analyze", path, *options).status == 0


def test_drops_that_may_be_a_station_keep_the_card_from_passing(cli):
    path = write("cards/A001.CSV", card([*DROPS, *heights((3000, 0.62))[:4], (4100, 0.85), *DROPS]))
    options = ("--soil", "gravel", "--min-k30", 110)
    result = pfwd.analyze(path, soil="gravel", min_k30=110)
    assert [station.passed for station in result.stations] == [True, True]
    assert codes(result) == ["trial_or_height"] and result.possible_stations[0].heights[0] == (19, 20, 21, 22)
    ran = cli("analyze", path, *options, "-o", "sheet.xlsx")
    assert ran.status == 3 and "PASS:" not in ran.out
    assert cli("analyze", "sheet.xlsx").status == 3
    ran = cli("batch", "cards", "--out-dir", "out", "--sheets", "none", *options)
    assert ran.status == 3 and "INCOMPLETE" in ran.out
    assert cli("analyze", path).status == 0  # with no limit, nothing is judged


def test_batch_says_when_a_record_sheet_has_no_card(cli):
    write("cards/A001.CSV", card())
    write("cards/A002.record.csv", "Data No.,Test No.\n1,P1\n")
    ran = cli("batch", "cards", "--out-dir", "out", "--sheets", "none", "--json")
    assert ran.status == 1 and '"card_missing"' in ran.out and "A002.record.csv" in ran.out


def test_a_long_card_of_alike_drops():
    result = pfwd.analyze(write("A.csv", card([DROPS[1]] * 600)))
    assert sum(len(station.drops) for station in result.stations) + len(result.other_drops) == 600


def test_a_doubt_in_a_data_sheet_of_the_first_release_is_still_read():
    (station,) = pfwd.analyze(DATA / "stored" / "doubtful-grouping.xlsx").stations
    assert str(station.warnings[0]).startswith("The drops could also be grouped as ")
    assert codes(station) == ["grouping_uncertain"] and station.k_pfwd_mn_m3 == pytest.approx(K_PFWD, rel=0.01)
