"""The workbook's formulas, worked out by LibreOffice, give the library's numbers; and corrections read back."""

import openpyxl
import pytest
from drops import DROPS, EXAMPLE, K_PFWD, SETTLING_OR_HEIGHT, WITH_SHEET, card, heights, numbers
from reference import cards
from support import codes, write

import pfwd

RESULTS = {
    "Subgrade reaction KP.FWD": "k_pfwd_mn_m3", "Subgrade reaction, K30 equivalent": "k30_mn_m3",
    "Modulus EP.FWD": "e_pfwd_mpa",
}  # fmt: skip


def beside(tab, label):
    """The cell that follows a label."""
    cell = next(cell for row in tab for cell in row if cell.value == label)
    span = next((span for span in tab.merged_cells.ranges if cell.coordinate in span), None)
    return tab.cell(cell.row, (span.max_col if span else cell.column) + 1)


def drop_cell(tab, no, column):
    return next(row for row in tab if row[1].value == no)[{"load": 2, "deflection": 3, "ng": 7}[column]]


def corrected(name, correct):
    pfwd.save(pfwd.analyze(EXAMPLE, soil="gravel"), name)
    book = openpyxl.load_workbook(name)
    correct(book["S1"])
    book.save(name)
    return name


def test_stripped_values_come_back(office):
    single = "Station,Load,Deflection\nA,8000,0.6\nA,3000,0.2\nA,8100,0.61\nB,8000,0.5\n"
    results = [
        pfwd.analyze(EXAMPLE, soil="gravel", min_k30=200),
        pfwd.analyze(WITH_SHEET / "A001.CSV", fit="two-point", seating_drops=2),
        pfwd.analyze(write("day.csv", cards.card(7, 4)[0]), factor=1.7),
        pfwd.analyze(write("curved.csv", card(heights((6000, 0.5), (7600, 0.6), (8400, 0.8))))),
        pfwd.analyze(write("short.csv", card(heights((4000, 0.4), (4500, 0.45)))), soil="loam", min_k30=50),
        pfwd.analyze(write("one.csv", card(DROPS[:6]).replace("0.600", "OVER")), soil="loam", min_k30=50),
        pfwd.analyze(write("single.csv", single), plate_mm=300, procedure="single-height", contact="uniform"),
    ]
    names = [f"{at}.xlsx" for at in range(len(results))]
    for at, (result, name) in enumerate(zip(results, names, strict=True)):
        pfwd.save(result, name, lang=("en", "ja")[at % 2])
        again = pfwd.analyze(name)
        for key in ("name", "k_pfwd_mn_m3", "k30_mn_m3", "e_pfwd_mpa", "passed", "fit", "settings"):
            assert [getattr(s, key) for s in again.stations] == [getattr(s, key) for s in result.stations]
        assert [d.no for d in again.other_drops] == [d.no for d in result.other_drops]
    office.assert_formulas_hold(*names)


def test_results_follow_a_reviewer(office):
    def bend(tab):
        for no in range(14, 19):
            drop_cell(tab, no, "deflection").value = 0.95

    def mark(*nos):
        return lambda tab: [setattr(drop_cell(tab, no, "ng"), "value", "NG") for no in nos]

    corrections = {
        "reading": lambda tab: setattr(drop_cell(tab, 4, "deflection"), "value", 0.56),
        "ng": mark(4),
        "first": mark(7),
        "height": mark(*range(1, 7)),
        "factor": lambda tab: setattr(beside(tab, "Factor γ"), "value", 1.5),
        "curve": bend,
    }
    names = [corrected(f"{name}.xlsx", correct) for name, correct in corrections.items()]
    stations = {}
    for name, path in zip(corrections, office.recalculated(*names), strict=True):
        (station,) = pfwd.analyze(path).stations  # as LibreOffice saved it
        tab = openpyxl.load_workbook(path, data_only=True)["S1"]
        for label, key in RESULTS.items():
            assert beside(tab, label).value == pytest.approx(getattr(station, key), rel=1e-9), (name, label)
        assert beside(tab, "Method").value == station.fit
        stations[name] = station
    rest = [DROPS[7:12], DROPS[13:]]
    assert stations["reading"].k_pfwd_mn_m3 == pytest.approx(
        cards.k_pfwd([[*DROPS[1:3], (7671, 0.56), *DROPS[4:6]], *rest], 150)
    )
    assert stations["ng"].k_pfwd_mn_m3 == pytest.approx(cards.k_pfwd([DROPS[1:3] + DROPS[4:6], *rest], 150))
    assert numbers(stations["first"], "seating") == [1, 8, 13]
    assert stations["height"].k_pfwd_mn_m3 == pytest.approx(384.18, abs=0.005)
    assert stations["factor"].k30_mn_m3 == pytest.approx(K_PFWD / 1.5, abs=0.005)
    assert stations["curve"].fit == "two-point"


def test_the_head_and_the_doubts_read_back():
    heading = pfwd.Heading(survey="調査", testers="A班", waveform=False)
    result = pfwd.analyze(
        write("A.csv", "Date,R8.5.12\r\n" + card([*SETTLING_OR_HEIGHT, *DROPS])), heading=heading, weight_kg=15
    )
    pfwd.save(result, "A.xlsx", lang="ja")
    again = pfwd.analyze("A.xlsx", soil="sand")
    assert again.heading == result.heading and codes(again.stations[0]) == ["grouping_uncertain"]
    assert (again.stations[0].factor, again.stations[0].heights[0].weight_kg) == (1.5, 15)


def test_a_changed_layout_is_refused(cli):
    def add_a_drop(tab):
        row = drop_cell(tab, 3, "load").row
        tab.insert_rows(row)
        tab.cell(row, 3, 7650)

    for name, change in (("column.xlsx", lambda tab: tab.insert_cols(2)), ("row.xlsx", add_a_drop)):
        ran = cli("analyze", corrected(name, change))
        assert ran.status == 1 and "cannot be read back" in ran.err
