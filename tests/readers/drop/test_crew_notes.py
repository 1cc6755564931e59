"""What crews write beside their readings is obeyed, or said not to be. The readings are the worked example's."""

import shutil
from pathlib import Path

import openpyxl
import pytest
from drops import EXAMPLE, K_PFWD
from support import codes, write

import pfwd

DROPS = [(d.no, d.load_n, d.deflection_mm) for d in pfwd.analyze(EXAMPLE).stations[0].drops]
K_WITHOUT_4 = 383.24  # the line through the three means, with drop 4 left out
HEAD = "Data No.,Test No.,落下高さ,Comment\n"
FIRST, SECOND = "1-6,A,37.5,\n7-12,,42.5,\n13-18,,47.5,\n", "19-24,B,37.5,\n25-30,,42.5,\n31-36,,47.5,\n"


def table(heading="", mark="", other="", stations=1, above=""):
    rows = [f"{no + 18 * n},{load},{d},{mark if no == 4 else other}" for n in range(stations) for no, load, d in DROPS]
    return write("A001.CSV", f"{above}載荷板直径,150\nNo,荷重(N),変位(mm),{heading}\n" + "\n".join(rows) + "\n")


def k30s(**options):
    return [station.k30_mn_m3 for station in pfwd.analyze("A001.CSV", **options).stations]


@pytest.mark.parametrize(
    ("heading", "mark", "other"),
    [("判定", "NG", "OK"), ("", "NG", ""), ("NG", "○", ""), ("NG", "*", "-"), ("NG", "TRUE", "FALSE"),
     ("NG", "1", "0"), ("採否", "否", "採"), ("採用", "×", "○"), ("備考", "失敗", "NGなし")],
)  # fmt: skip
def test_ways_to_mark_a_drop(heading, mark, other):
    (station,) = pfwd.analyze(table(heading, mark, other)).stations
    assert [drop.no for drop in station.drops if drop.role == "rejected"] == [4]
    assert station.k_pfwd_mn_m3 == pytest.approx(K_WITHOUT_4, abs=0.005)


def test_a_comment_that_may_be_about_the_repeat_is_pointed_out():
    (station,) = pfwd.analyze(table("備考", "やり直し")).stations
    assert (station.drops[3].role, codes(station.drops[3])) == ("used", ["comment_doubtful"])


@pytest.mark.parametrize(
    ("sheet", "factors"),
    [
        (f"土質区分,粘性土\n{HEAD}{FIRST}土質区分,礫\n{SECOND}", [1, 2]),
        ("Data No.,Test No.,土質区分\n1-18,A,砂礫\n19-36,B,砂質土\n", [2, 1.5]),
        (f"土質区分,砂質粘土\n{HEAD}{FIRST}{SECOND}", [1, 1]),
        (f"換算係数,1.7\n{HEAD}{FIRST}{SECOND}", [1.7, 1.7]),
    ],
)
@pytest.mark.parametrize("name", ["A001.record.csv", "A001_record.csv", "A001.record.csv.csv"])
def test_each_station_has_the_soil_of_the_record_sheet(sheet, factors, name):
    table(stations=2), write(name, sheet), write("pfwd.toml", 'soil = "sand"')
    assert k30s() == pytest.approx([K_PFWD / factor for factor in factors], abs=0.005)
    assert k30s(soil="loam") == pytest.approx([K_PFWD] * 2, abs=0.005)


def test_a_soil_in_the_file_beats_pfwd_toml_and_other_words_for_it_are_not_lost():
    write("pfwd.toml", 'soil = "loam"')
    table(above="土質区分,礫\n")
    assert k30s() == pytest.approx([K_PFWD / 2], abs=0.005)
    assert "soil_differs" in codes(pfwd.analyze(table(above="土質,礫質土\n")))
    assert "soil_not_used" in codes(pfwd.analyze(table(above="土質区分,砂質シルト\n")))


def test_limits_on_the_record_sheet(cli):
    table(stations=2), write("A001.record.csv", f"土質区分,礫\n規格値,150\n{HEAD}{FIRST}規格値,200\n{SECOND}")
    ran = cli("analyze", "A001.CSV")
    assert ran.status == 3 and "under the limit of 200 MN/m³ at B." in ran.out


@pytest.mark.parametrize(
    ("sheet", "code"),
    [(f"土質区分,砂質シルト\n{HEAD}{FIRST}", "soil_unknown"), (f"{HEAD}1-18,A,,No.4はNG\n", "ng_in_range"),
     (f"{HEAD}1月6日,A,37.5,\n", "range_became_date")],
)  # fmt: skip
def test_record_sheets_that_get_a_question(sheet, code):
    write("A001.record.csv", sheet)
    with pytest.raises(pfwd.PfwdError) as raised:
        pfwd.analyze(table())
    assert raised.value.code == code


def test_one_drop_of_a_range_has_its_own_row():
    write("A001.record.csv", f"{HEAD}{FIRST}4,,,NG\n")
    assert pfwd.analyze(table()).stations[0].k_pfwd_mn_m3 == pytest.approx(K_WITHOUT_4, abs=0.005)


@pytest.mark.parametrize(
    "header",
    ["測点,落下高さ,No.,測定値,,備考\n,,,荷重(×10N),変位量(×10-3mm),",
     "測点,落下高さ,No.,荷重,変位量,備考\n,,,P0,D0,\n,cm,,daN,μm,"],
)  # fmt: skip
def test_a_header_of_two_rows(header):
    rows = [
        f"{name if no == 1 else ''},{37.5 + 5 * ((no - 1) // 6)},{no},{load / 10},{1000 * d:.0f},"
        + "NG" * ((name, no) == ("A", 4))
        for name in "AB"
        for no, load, d in DROPS
    ]
    stations = pfwd.analyze(write("t.csv", "\n".join(["載荷板直径,150", header, *rows, ""]))).stations
    assert {s.name: s.k_pfwd_mn_m3 for s in stations} == pytest.approx({"A": K_WITHOUT_4, "B": K_PFWD}, abs=0.005)


def test_a_line_with_a_cell_too_many_does_not_split_its_height():
    rows = [f"{no},{load},{'0,627' if no == 10 else d},{37.5 + 5 * ((no - 1) // 6)}" for no, load, d in DROPS]
    (station,) = pfwd.analyze(write("t.csv", "\n".join(["Plate,150", "No,P0,D0,Height", *rows, ""]))).stations
    assert [len(height.drops) for height in station.heights] == [6, 6, 6]


def test_percent_formats_in_a_workbook():
    book = openpyxl.Workbook()
    for row in (
        ["測点", "密度", None, "含水比(%)"],
        [None, "湿潤", "乾燥"],
        ["A", 2.04, 1.7, 0.2],
        ["B", 2.04, 1.7, 20],
    ):
        book.active.append(row)
    book.active["D3"].number_format, book.active["D4"].number_format = "0.0%", '0.0"%"'
    book.save("t.xlsx")
    points = pfwd.accept_density("t.xlsx", rho_dmax_g_cm3=1.8).points
    assert [(point.rho_d_g_cm3, point.w_percent) for point in points] == [(1.7, 20), (1.7, 20)]


def test_a_result_typed_over_in_the_workbook_is_not_undone_in_silence():
    pfwd.save(pfwd.analyze(EXAMPLE, soil="gravel"), "A.xlsx")
    assert codes(pfwd.analyze("A.xlsx").stations[0]) == []
    assert codes(pfwd.analyze("A.xlsx", soil="sand", poisson=0.4).stations[0]) == []
    book = openpyxl.load_workbook("A.xlsx", data_only=True)
    next(cell for row in book["S1"] for cell in row if cell.value == pytest.approx(K_PFWD, abs=0.005)).value = 390
    book.save("A.xlsx")
    assert codes(pfwd.analyze("A.xlsx").stations[0]) == ["data_sheet_differs"]
    assert codes(pfwd.analyze("A.xlsx", soil="sand").stations[0]) == ["data_sheet_differs"]


def test_a_backup_does_not_stand_in_for_the_card_with_the_record_sheet(cli):
    for folder in ("backup", "site"):
        write(f"cards/{folder}/A001.CSV", EXAMPLE.read_bytes())
    (
        write("cards/site/A001.record.csv", f"土質区分,礫\n{HEAD}{FIRST}"),
        write("cards/pfwd.toml", 'soil = "sand"\nmin_k30 = 200'),
    )
    result = pfwd.batch("cards")
    assert (result.files[0].copy_of, codes(result.files[0])) == ("site/A001.CSV", ["card_is_a_copy", "copy_differs"])
    assert result.statistics["k30_mn_m3"].mean == pytest.approx(K_PFWD / 2, abs=0.005)
    assert "PASS:" not in pfwd.report(result)


def test_another_card_is_not_overwritten_but_an_earlier_result_is(cli):
    shutil.copy(EXAMPLE, "A002.CSV")
    assert cli("analyze", table(), "-o", "A002.CSV").status == 1
    assert Path("A002.CSV").read_bytes() == EXAMPLE.read_bytes()
    assert [cli("analyze", "A001.CSV", "-o", "result.csv").status for _ in range(2)] == [0, 0]


@pytest.mark.parametrize(("heights", "drops"), [(6, 6), (3, 12)])
def test_one_station_cut_in_two_is_doubted(heights, drops):
    rows = [f"{7000 * 1.1**h:.0f},{0.5 * 1.1**h + 0.001 * (n % 3):.3f}" for h in range(heights) for n in range(drops)]
    stations = pfwd.analyze(write("t.csv", "\n".join(["Plate,150", "P0,D0", *rows, ""]))).stations
    assert len(stations) == 1 or all({"grouping_uncertain", "grouping_unusual"} & set(codes(s)) for s in stations)


def test_a_pair_marked_ng_and_trials_that_contradict_each_other():
    result = pfwd.calibrate(write("p.csv", "測点,小型FWD K値,K30,備考\nA,380,190,\nB,300,150,\nC,250,190,NG\n"))
    assert result.factor == 2 and "pairs_marked_ng" in codes(result)
    advice = pfwd.advise(plate_mm=150, weight_kg=15, height_cm=[20, 40], deflection_mm=[0.61, 0.44])
    assert "trials_contradict" in codes(advice)


def test_a_new_draft_says_what_it_lacks():
    table(stations=2), write("A001.record.csv", f"土質区分,礫\n{HEAD}{FIRST}{SECOND}")
    assert "record_sheet_richer" not in codes(pfwd.draft_record_sheet("A001.CSV"))
    write("A001.record.csv", f"土質区分,礫\n{HEAD}{FIRST}土質区分,砂\n{SECOND}")
    assert "record_sheet_richer" in codes(pfwd.draft_record_sheet("A001.CSV"))


def test_the_last_soil_holds_past_the_end_of_the_record_sheet():
    table(stations=3), write("A001.record.csv", f"土質区分,粘性土\n{HEAD}{FIRST}土質区分,礫\n{SECOND}")
    assert k30s() == pytest.approx([K_PFWD, K_PFWD / 2, K_PFWD / 2], abs=0.005)


def test_a_remark_on_one_drop_does_not_undo_the_ng_of_its_range():
    write("A001.record.csv", f"{HEAD}1-6,A,37.5,NG\n7-12,,42.5,\n13-18,,47.5,\n4,,,石あり\n")
    assert [drop.role for drop in pfwd.analyze(table()).stations[0].drops[:6]] == ["rejected"] * 6
