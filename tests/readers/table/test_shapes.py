"""A form gives the result of its clean table in whatever shape it is kept, or a question that an option settles."""

from pathlib import Path

import pytest
import xlwt
from drops import DROPS, K_PFWD
from forms import form, workbook
from hypothesis import given, settings
from hypothesis import strategies as st
from soil_files import refused
from support import codes, write

import pfwd
from pfwd import Answers

DENSITIES = [1.70, 1.61, 1.72, 1.71, 1.73, 1.60]
CLEAN = "測点,乾燥密度(g/cm3),含水比(%)\nNo.1,1.86,10\nNo.2,1.80,11\nNo.3,1.91,9.5"


def accepted(path, **options):
    return pfwd.accept_density(path, **{"rho_dmax_g_cm3": 2.0, **options})


def densities(path, **options):
    return [point.rho_d_g_cm3 for point in accepted(path, **options).points]


SIX_POINTS = {
    "three header rows": """
        測点,現場密度試験,,,
        ,密度,,含水比,気温
        ,最大,乾燥,,
        ,g/cm3,g/cm3,%,℃
        1,2.0,1.70,10,20\n2,2.0,1.61,10,20\n3,2.0,1.72,10,21\n4,2.0,1.71,10,21\n5,2.0,1.73,10,22\n6,2.0,1.60,10,22
    """.replace("最大,乾燥", "最大乾燥,乾燥"),
    "holes in one header row": """
        測点,乾燥密度 左,乾燥密度 中,乾燥密度 右,乾燥密度 平均
        No.1,1.70,1.61,1.72,1.677
        No.2,1.71,1.73,1.60,1.680
    """,
    "holes under unknown words, with their mean": """
        Station,Dry density (g/cm3),,,
        ,nearside,crown,offside,overall
        A1,1.70,1.61,1.72,1.677
        A2,1.71,1.73,1.60,1.680
    """,
    "holes over their quantities": """
        測点,左,,中,,右,
        ,ρd,w,ρd,w,ρd,w
        No.1,1.70,10,1.61,11,1.72,12
        No.2,1.71,10,1.73,11,1.60,12
    """,
    "holes in rows, with means": """
        測点,位置,乾燥密度
        No.1,左,1.70\n,中,1.61\n,右,1.72\n,平均,1.677
        No.2,左,1.71\n〃,中,1.73\n〃,右,1.60\n〃,平均,1.680
    """,
    "across, with units and a mean": """
        工事名,例示工事
        測点,,1,2,3,4,5,6,平均
        乾燥密度,g/cm3,1.70,1.61,1.72,1.71,1.73,1.60,1.678
        含水比,%,10,11,12,10,11,12,11.0
    """,
    "across in two blocks": """
        Point,P1,P2,P3
        Dry density [g/cm3],1.70,1.61,1.72

        Point,P4,P5,P6
        Dry density [g/cm3],1.71,1.73,1.60
    """,
    "beside itself": """
        No.,乾燥密度,含水比,,No.,乾燥密度,含水比
        1,1.70,10,,5,1.73,10
        2,1.61,10,,6,1.60,10
        3,1.72,10,,,,
        4,1.71,10,,,,
    """,
    "repeated with its columns in another order": """
        測点,乾燥密度,含水比\n1,1.70,10\n2,1.61,10\n3,1.72,10
        測点,含水比,乾燥密度\n4,10,1.71\n5,10,1.73\n6,10,1.60
    """,
    "summaries in unknown words": """
        測点,乾燥密度,含水比
        1,1.70,10\n2,1.61,11\n3,1.72,12\n4,1.71,10\n5,1.73,11\n6,1.60,13
        ならし,1.678,11.2
        ばらつき,0.058,1.2
    """,
    "unused rows, notes and another table": """
        測点,乾燥密度,含水比
        1,1.70,10\n2,1.61,11\n3,1.72,12\n4,1.71,10\n5,1.73,11\n6,1.60,13\n7,,\n8,,

        ※ 午後から小雨
        人員,人数,時間
        作業員,12,8
    """,
}


@pytest.mark.parametrize("excel", [False, True])
@pytest.mark.parametrize("name", SIX_POINTS)
def test_a_shape_gives_its_points(name, excel):
    text = SIX_POINTS[name]
    result = accepted(workbook(text) if excel else form(text))
    assert [point.rho_d_g_cm3 for point in result.points] == pytest.approx(DENSITIES)
    assert len(result.zones) == 1 and "summary_differs" not in codes(result)


@pytest.mark.parametrize(
    ("upper", "lower"),
    [("乾燥密度,", "最大,現場"), ("乾燥密度,", "規格値,実測値"), ("基準,測定値", "乾燥密度,乾燥密度"), ("Dry density,", "target,measured"),
     ("乾燥密度,", "ねらい,実測")],
)  # fmt: skip
def test_a_reference_under_the_same_heading_is_not_the_reading(upper, lower):
    merges = ["A1:A2", "B1:C1"] if upper.endswith(",") else ["A1:A2"]
    assert densities(workbook(f"測点,{upper}\n,{lower}\n1,2.0,1.7\n2,2.0,1.72", merges=merges)) == [1.7, 1.72]


@pytest.mark.parametrize(
    ("text", "code", "answer", "expected"),
    [
        ("測点,乾燥密度,\n,甲,乙\n1,1.9,1.7\n2,1.92,1.72", "column_ambiguous", {"columns": {"rho_d": "3"}}, [1.7, 1.72]),
        ("測点,乾燥密度,換算乾燥密度\n1,1.9,1.7\n2,1.92,1.72", "column_ambiguous", {"columns": {"rho_d": "3"}}, [1.7, 1.72]),
        ("測点,乾燥密度,採用(g/cm3)\n1,1.9,1.7\n2,1.92,1.72", "column_rival", {"columns": {"rho_d": "3"}}, [1.7, 1.72]),
        (f"{CLEAN}\nめやす,1.95,12", "row_doubtful", {"answers": Answers(skip_rows=["5"])}, [1.86, 1.8, 1.91]),
        (f"{CLEAN}\n集水ます,1.65,12", "row_doubtful", {"answers": Answers(use_rows=["5"])}, [1.86, 1.8, 1.91, 1.65]),
        (f"{CLEAN}\n\n地名,乾いた密度,水分\nあ,1.65,12", "row_doubtful", {"answers": Answers(use_rows=["7"])}, [1.86, 1.8, 1.91, 1.65]),
    ],
)  # fmt: skip
def test_an_unknown_word_is_a_question_that_an_option_settles(text, code, answer, expected):
    error = refused(accepted, form(text))
    assert error.code == code and densities("form.csv", **answer) == expected


def test_an_answer_can_be_kept_in_pfwd_toml():
    form(f"{CLEAN}\nめやす,1.95,12", "day 1/form.csv")
    write("pfwd.toml", '[file."day 1/form.csv"]\nskip_rows = [5]\n')
    assert densities("day 1/form.csv") == [1.86, 1.8, 1.91]
    assert refused(accepted, form(f"{CLEAN}\nめやす,1.95,12")).code == "row_doubtful"


def test_what_is_unread_and_harmless_is_listed_and_changes_nothing(cli):
    path = form("工事番号,R8-12\n測点,乾燥密度,気温(℃),天端幅\n1,1.86,21,6.5\n2,1.8,22,7")
    found = cli("density", "accept", path, "--rho-dmax", 2, "--min-mean-dc", 90, "--json").json
    assert found["passed"] and codes(found) == ["voids_unchecked"]
    assert {entry["place"]: entry["text"] for entry in found["unread"]} == {
        "A1:B1": "工事番号, R8-12", "C3:C4": "気温(℃)", "D3:D4": "天端幅",
    }  # fmt: skip


@pytest.mark.parametrize(("kind", "formatting"), [("hidden", {"hidden_rows": [3]}), ("struck", {"struck": ["B3"]})])
def test_a_hidden_or_struck_out_reading_is_asked_about_and_named(cli, kind, formatting):
    path = workbook(CLEAN, **formatting)
    ran = cli("density", "accept", path)
    assert ran.status == 1 and f"--skip-rows {kind}" in ran.err and "row 3" in ran.err
    for flag, count, code in (("--skip-rows", 2, f"{kind}_rows_left"), ("--use-rows", 3, f"{kind}_rows_used")):
        found = cli("density", "accept", path, flag, kind, "--json").json
        assert len(found["points"]) == count and code in codes(found)


def test_a_hidden_row_that_holds_no_reading_is_only_named():
    result = accepted(workbook(f"{CLEAN}\n下書き", hidden_rows=[5]))
    assert len(result.points) == 3 and "hidden_rows_left" in codes(result)


def test_a_hidden_column_yields_to_a_visible_one_and_a_struck_setting_to_its_correction():
    text = "最大乾燥密度,1.8,2.0\n測点,乾燥密度,乾燥密度\n1,1.95,1.7\n2,1.96,1.8"
    result = pfwd.accept_density(workbook(text, hidden_columns=["B"], struck=["B1"]))
    assert [point.dc_percent for point in result.points] == pytest.approx([85, 90])
    assert {"hidden_column_left", "struck_rows_left"} <= set(codes(result))


def test_an_old_workbook_shows_its_hidden_rows_and_percentages():
    book = xlwt.Workbook()
    sheet = book.add_sheet("data")
    for row, cells in enumerate([("測点", "乾燥密度", "含水比"), (1, 1.8, 0.12), (2, 1.9, 0.1)]):
        for column, value in enumerate(cells):
            sheet.write(row, column, value, xlwt.easyxf(num_format_str="0%" if column == 2 else "General"))
    sheet.row(2).hidden = True
    book.save("old.xls")
    assert refused(accepted, "old.xls").code == "row_hidden"
    assert [p.w_percent for p in accepted("old.xls", answers=Answers(skip_rows=["hidden"])).points] == [12]


def test_worksheets_are_joined_but_for_hidden_ones_examples_and_copies():
    later = "測点,含水比,乾燥密度\nNo.4,10,1.7"
    sheets = {
        "表紙": "報告書",
        "記入例": CLEAN.replace("1.8", "1.9"),
        "控え": later.replace("1.7", "1.99"),
        "1": CLEAN,
        "写し": CLEAN,
        "2": later,
    }
    result = accepted(workbook(sheets, hidden_sheets=["控え"]))
    assert [point.rho_d_g_cm3 for point in result.points] == [1.86, 1.8, 1.91, 1.7]
    assert {"hidden_sheets", "other_sheets"} <= set(codes(result))
    assert densities("form.xlsx", answers=Answers(worksheet="控え")) == [1.99]


@pytest.mark.parametrize(("cell", "said"), [("#N/A", '"#N/A"'), ("=B2", "without its value")])
def test_an_error_cell_never_takes_the_value_above_it(cell, said):
    error = refused(pfwd.accept_density, workbook(f"測点,乾燥密度,最大乾燥密度\n1,1.8,1.9\n2,1.8,{cell}"))
    assert said in str(error) and "row 3" in str(error)


def test_a_formula_with_no_value_is_worked_out_where_the_row_gives_it():
    assert densities(workbook("測点,湿潤密度,含水比,乾燥密度,締固め度\n1,1.98,10,=B2/1.1,=D2/2")) == pytest.approx(
        [1.8]
    )


def test_a_mean_that_is_not_that_of_the_readings_is_said():
    assert "summary_differs" in codes(accepted(form(f"{CLEAN}\n平均,1.90,10.2")))
    assert codes(accepted(form(f"{CLEAN}\n平均,1.857,10.2\n個数,3,3"))) == codes(accepted(form(CLEAN)))


def card_rows(first, last):
    return [f"{no},{load},{deflection}" for no, (load, deflection) in enumerate(DROPS[first:last], 1)]


CARDS = {
    "heights side by side": "\n".join(
        ["Plate,150", "回数,37.5cm,,42.5cm,,47.5cm,", ",荷重,変位量,荷重,変位量,荷重,変位量"]
        + [f"{n + 1}," + ",".join(f"{DROPS[n + 6 * h][0]},{DROPS[n + 6 * h][1]}" for h in range(3)) for n in range(6)]
    ),
    "across": "\n".join(
        ["Plate,150", *(",".join(map(str, row)) for row in zip(("No.", "荷重 N", "変位量 mm"), *((n, *d) for n, d in enumerate(DROPS, 1)), strict=True))]
    ),
    "a block a height": "\n".join(
        ["載荷板の半径,75"]
        + [line for h in range(3) for line in (f"落下高さ,,{30 + 5 * h} cm", "No.,荷重,変位量", *card_rows(6 * h, 6 * h + 6))]
    ),
    "plant below": "\n".join(["Plate,150", "No.,荷重,変位量", *card_rows(0, 18), "", "機械,台数,年式", "ローラ,2,2019"]),
}  # fmt: skip


@pytest.mark.parametrize("name", CARDS)
def test_a_card_in_any_shape(name):
    (station,) = pfwd.analyze(workbook(CARDS[name])).stations
    assert station.k_pfwd_mn_m3 == pytest.approx(K_PFWD, abs=0.005) and len(station.drops) == 18


def test_a_units_row_with_gaps_and_a_date_over_cells():
    rows = "".join(
        f"{no:5}{load / 1000:10.3f}{deflection * 1000:13.0f}\n" for no, (load, deflection) in enumerate(DROPS, 1)
    )
    text = f"Plate diameter   150 mm\n Drop      Load   Deflection\n           [kN]         [um]\n{rows}"
    assert pfwd.analyze(write("A.txt", text)).stations[0].k_pfwd_mn_m3 == pytest.approx(K_PFWD, abs=0.005)
    for cells in ("令和,8,年,5,月,12,日", "2026,5,12", "R8年,,5月,,12日"):
        text = "\n".join([f"調査日,{cells},天候,晴", "Plate,150", "No.,荷重,変位量", *card_rows(0, 18)])
        heading = pfwd.analyze(workbook(text)).heading
        assert (str(heading.date), heading.weather) == ("2026-05-12", "晴")


def test_the_printed_record_sheet():
    card = write("A001.CSV", "\n".join(["No.,荷重,変位量", *card_rows(0, 18), ""]))
    lines = ["FileNo.(A001),小型FWD試験記録シート", "Data No.,Test No.,落下高さ,重錘質量,載荷板直径,Comment,備考"]
    for no in range(1, 25):
        marked = (
            ("5 / 10 / ⑮ / 25", "100 / (150) / 200 / 300") if no == 1 else ("5 / 10 / 15 / 25", "100 / 150 / 200 / 300")
        )
        height = {1: "37.5cm", 7: "42.5cm", 13: "47.5cm"}.get(no, "")
        lines.append(f"{no},{'No.7' if no == 1 else ''},{height},{marked[0]},{marked[1]},,{'NG' if no == 9 else ''}")
    (station,) = pfwd.analyze(card, record_sheet=workbook("\n".join(lines))).stations
    assert (station.name, station.plate_mm, station.drops[8].role) == ("No.7", 150, "rejected")


def test_the_pan_under_any_name_is_no_sieve():
    text = "ふるい,通過質量百分率(%)\n37.5mm,100\n19mm,80\n2mm,40\n75μm,9\nのこり,0"
    assert len(pfwd.prepare_gradings(form(text)).tests[0].natural.sieves) == 4


def test_inspect_maps_every_cell_and_shows_an_error_as_one(cli):
    path = workbook(f"現場密度試験\n最大乾燥密度,2\n{CLEAN.replace('含水比(%)', '天端幅')}\n平均,1.857,10.2")
    regions = {entry["place"]: entry["use"] for entry in cli("inspect", path, "--json").json["regions"]}
    assert regions == {
        "Data!A1": "label", "Data!A2:B2": "used", "Data!A3:C3": "label", "Data!A4:A6": "used", "Data!B4:B6": "used",
        "Data!C4:C6": "unread", "Data!A7:C7": "checked",
    }  # fmt: skip
    ran = cli("inspect", form(CLEAN.replace("1.80", "1.8o")))
    assert ran.status == 1 and "Error: form.csv, line 3" in ran.err and "Map of the cells" in ran.out


@settings(max_examples=120)
@given(
    values=st.lists(st.integers(1600, 1990), min_size=4, max_size=8).map(lambda found: [v / 1000 for v in found]),
    shape=st.sampled_from(["down", "across", "beside", "below", "worksheets"]),
    heading=st.sampled_from(
        [["乾燥密度(g/cm3)"], ["乾燥密度", "g/cm3"], ["測定値", "乾燥密度"], ["Dry density", "measured"]]
    ),
    summary=st.sampled_from([None, "平　均", "Average", "ならし", "gemiddeld"]),
    limit=st.sampled_from([None, "規格値", "ねらい"]),
    extra=st.sampled_from([None, "気温", "なぞ"]),
    excel=st.booleans(),
)
def test_a_dressed_table_gives_the_same_points_or_a_question(values, shape, heading, summary, limit, extra, excel):
    def block(first, last):
        rows = [[f"No.{no}", value, 10 + no % 3] for no, value in enumerate(values[first:last], first + 1)]
        if summary:
            rows.append([summary, *(round(sum(column) / len(rows), 3) for column in list(zip(*rows, strict=True))[1:])])
        if limit:
            rows.append([limit, 1.5, 12])
        head = [["測点", heading[0], "含水比(%)"], *(["", text, ""] for text in heading[1:])]
        tails = [[extra], *[[""]] * (len(head) - 1), *[[25]] * len(rows)] if extra else [[]] * (len(head) + len(rows))
        return [[*row, *tail] for row, tail in zip([*head, *rows], tails, strict=True)]

    half = len(values) // 2
    first, second = block(0, half), block(half, len(values))
    padded = [*first, *[[""] * len(first[0])] * (len(second) - len(first))]
    sheets = {
        "down": [block(0, len(values))],
        "across": [list(zip(*block(0, len(values)), strict=True))],
        "beside": [[[*left, "", *right] for left, right in zip(padded, second, strict=True)]],
        "below": [[*first, [], *second]],
        "worksheets": [first, second],
    }[shape]
    texts = {str(no): "\n".join(",".join(map(str, row)) for row in rows) for no, rows in enumerate(sheets, 1)}
    path = workbook(texts) if excel or len(texts) > 1 else form(texts["1"])
    try:
        assert densities(path) == pytest.approx(values)
    except pfwd.PfwdError as error:
        assert error.code == "row_doubtful" and (limit == "ねらい" or summary in ("ならし", "gemiddeld"))
    Path(path).unlink()
