"""Every kind of PASS is held against what its form left unread, and the option that a question offers settles it."""

import math

import pytest
from forms import form, workbook
from soil_files import refused

import pfwd
from pfwd import Answers

DENSITIES = "測点,乾燥密度,含水比\n1,1.92,11\n2,1.88,12\n3,1.94,11"  # Dc 96, 94 and 97 % of 2.0
TRIAL = "転圧回数,乾燥密度,含水比\n2,1.70,11\n4,1.82,11\n6,1.85,11"  # Dc 85, 91 and 92.5 %
ROAD = "載荷圧力(kN/m2),沈下量(mm)\n" + "\n".join(f"{p},{p / 140}" for p in range(0, 281, 35))  # K30 = 140
GROUND = "載荷圧力(kN/m2),沈下量(mm)\n" + "\n".join(f"{p},{p / 75}" for p in range(0, 481, 60))  # 480 / 3 = 160
EVD = "Station,s4,s5,s6\nA,0.4,0.4,0.4\nB,0.5,0.5,0.5"  # 56.25 and 45
# Under a 150 mm plate, 420 kN/m² a millimetre is a K_P.FWD of 210, and on sand a K30 of 140.
DROPS = "No.,測点,落下高さ,荷重(N),変位量(mm)\n" + "\n".join(
    f"{no + 1},A,{10 + 10 * (no // 3)},{420e3 * mm * math.pi * 0.075**2:.0f},{mm}"
    for no, mm in enumerate([0.45] * 3 + [0.6] * 3 + [0.8] * 3)
)

COMMANDS = {
    DENSITIES: (pfwd.accept_density, {"rho_dmax_g_cm3": 2.0, "min_dc_percent": 90}),
    TRIAL: (pfwd.trial_embankment, {"rho_dmax_g_cm3": 2.0, "min_dc_percent": 90}),
    ROAD: (pfwd.analyze_plate_load, {"plate_mm": 300, "standard": "road", "min_k30": 110}),
    GROUND: (pfwd.analyze_plate_load, {"plate_mm": 300, "design_pressure_kpa": 150}),
    EVD: (pfwd.analyze, {"procedure": "evd", "min_evd": 40}),
    DROPS: (pfwd.analyze, {"plate_mm": 150, "soil": "sand", "min_k30": 110}),
}
NAMES = dict(zip(COMMANDS, ("accept", "trial", "road", "ground", "evd", "drops"), strict=True))


def with_column(table, heading, *cells):
    """The last cell fills the rest of the column."""
    header, *rows = table.split("\n")
    cells = [*cells, *[cells[-1]] * (len(rows) - len(cells))]
    return "\n".join(f"{line},{cell}" for line, cell in zip([header, *rows], [heading, *cells], strict=True))


def settled_question(function, path, **options):
    """The code of the question, having checked that its option gives a PASS."""
    error = refused(function, path, **options)
    (skip,) = error.message.values["problem"].values["options"]
    answer = {"columns": {skip.key: skip.value}} if skip.key else {"answers": Answers(skip_rows=(skip.value,))}
    assert not function(path, **options, **answer).failed
    return error.code


def asked(table, text):
    function, options = COMMANDS[table]
    return settled_question(function, form(text), **options)


def passes(table, text):
    function, options = COMMANDS[table]
    return not function(form(text), **options).failed


@pytest.mark.parametrize("table", COMMANDS, ids=NAMES.get)
@pytest.mark.parametrize(
    "line", ["総合判定,不合格", "検査結果,□合格,■不合格", "判定,不 合 格", "Overall:,FAILED", "工区,A,判定,否"]
)
def test_the_forms_own_verdict_of_failure_is_a_question(table, line):
    assert asked(table, f"{line}\n\n{table}") == "form_says_fail"
    assert asked(table, f"{line}\n{table}") == "form_says_fail"


@pytest.mark.parametrize("table", COMMANDS, ids=NAMES.get)
@pytest.mark.parametrize(
    "line",
    ["判定,合格", "判定,合格・不合格", "凡例,○：合格　×：不合格", "※不合格の場合は再転圧すること", "不合格数,0",
     "不適合の有無,無", "層厚,200,写真番号,150", "路線,国道250号,湿度,65"],
)  # fmt: skip
def test_legends_rules_and_clutter_raise_none(table, line):
    assert passes(table, f"{line}\n\n{table}")


def test_a_verdict_beside_a_point():
    assert asked(DENSITIES, with_column(DENSITIES, "判定", "○", "×", "○")) == "form_says_fail"
    assert asked(DENSITIES, with_column(DENSITIES, "評価", "適", "要協議", "適")) == "form_says_fail"
    assert asked(DENSITIES, with_column(DENSITIES, "監督員", "OK", "×", "OK")) == "form_says_fail"
    assert asked(EVD, with_column(EVD, "Bewertung", "erfüllt", "nicht erfüllt")) == "form_says_fail"
    assert asked(DENSITIES, with_column(DENSITIES, "再試験", "不要", "要", "不要")) == "form_says_fail"
    assert passes(DENSITIES, with_column(DENSITIES, "降雨", "○", "×", "○"))
    assert passes(TRIAL, with_column(TRIAL, "判定", "×", "○") + "\n考察,2回では規格値を満たさないため4回を採用")


def test_a_failure_that_a_retest_has_made_good_is_no_question():
    text = "測点,乾燥密度,判定,備考\n1,1.9,○,\n2,1.7,×,要再転圧\n2,1.9,○,再転圧後\n所見,測点2は締固め度85.0%で不合格"
    assert passes(DENSITIES, text)


@pytest.mark.parametrize(
    ("table", "words", "met", "missed", "code"),
    [
        (ROAD, "しきい値,{}", 130, 150, "unread_least"),
        (ROAD, "合格ライン,{} kgf/cm3", 14, 15, "unread_least"),  # 137 and 147 MN/m³
        (ROAD, "K30 =,{},MN/m3", 139.4, 98.4, "unread_result"),
        (GROUND, "基礎の接地圧,{} t/m2", 16, 17, "unread_least"),  # 157 and 167 kN/m²
        (GROUND, "Factor of safety,{}", 3, 4, "unread_safety"),
        (EVD, "Anforderung,{} MN/m2", 45, 50, "unread_least"),
        (DROPS, "※本区間は K30≧{}MN/m3", 130, 150, "unread_least"),
        (DROPS, "現場補正係数,{}", 1.8, 2.2, "unread_factor"),
        (DROPS, "材料,{}", "山砂", "RC-40", "unread_factor"),
        (TRIAL, "特記,締固め度{}%を確保", 91, 95, "unread_limit"),
        (DENSITIES, "施工含水比,9～{}%", 13, 11.5, "unread_limit"),
        (DENSITIES, "最適含水比,9.5\n特記,含水比は最適含水比±{}%", 3, 2, "unread_limit"),
    ],
    ids=NAMES.get,
)
def test_a_figure_is_asked_about_only_if_it_would_fail_the_test(table, words, met, missed, code):
    assert passes(table, f"{words.format(met)}\n{table}")
    assert asked(table, f"{words.format(missed)}\n{table}") == code


def test_a_column_of_limits_concerns_its_own_rows():
    assert passes(EVD, with_column(EVD, "Target", 50, 45))
    assert asked(EVD, with_column(EVD, "Target", 45, 50)) == "unread_least"


def test_the_results_under_a_plate_record_are_no_limits():
    assert passes(ROAD, f"{ROAD}\nK30,140,MN/m3\n判定,合格")
    assert passes(GROUND, f"計画最大荷重,450 kN/m2\n{GROUND}\n\n長期許容支持力,160 kN/m2以上\n短期,320 kN/m2以上")


def test_an_unread_column_that_moves_with_the_plate():
    assert asked(ROAD, with_column(ROAD, "反対側(mm)", *(0.4 * step for step in range(9)))) == "unread_gauge"
    assert passes(ROAD, with_column(ROAD, "反対側(mm)", *(0.27 * step for step in range(9))))
    assert passes(ROAD, with_column(ROAD, "気温", *(18 + 0.4 * step for step in range(9))))


def test_a_record_sheet_has_options_of_its_own():
    function, options = COMMANDS[DROPS]
    card = form(DROPS, "card.csv")
    for text in (
        "Data No.,落下高さ,管理値\n1~3,10,150\n4~6,20,\n7~9,30,",
        "目標,150\nData No.,落下高さ\n1~3,10\n4~6,20\n7~9,30",
    ):
        sheet = form(f"土質区分,砂,気温,19\n{text}", "sheet.csv")
        assert settled_question(function, card, record_sheet=sheet, **options) == "unread_least"


def test_dismissing_a_cell_keeps_the_settings_of_its_row():
    path = form(f"最大乾燥密度,2.0,判定,NG\n{DENSITIES}")
    assert settled_question(pfwd.accept_density, path, min_dc_percent=90) == "form_says_fail"
    assert pfwd.accept_density(path, min_dc_percent=95, answers=Answers(skip_rows=("D1",))).passed is False


def test_other_values_of_a_density_form():
    assert asked(TRIAL, with_column(TRIAL, "補正後の基準", 2.105)) == "unread_reference"
    assert asked(DENSITIES, with_column(DENSITIES, "備考", "", "second shot 108.1 pcf", "")) == "unread_reading"
    assert asked(DENSITIES, f"{DENSITIES}\n\n測点,締固め度\n4,88.2") == "unread_reading"
    wet = "測点,湿潤密度,含水比\n1,2.02,11.0\n2,2.03,11.4"  # Dc 91 %, and 88 % at a water content of 15 %
    assert asked(DENSITIES, with_column(wet, "炉乾法", 15.1, 15.3)) == "unread_water"
    assert passes(DENSITIES, with_column(wet, "路面温度", 15.1, 15.3))
    book = workbook({"表紙": "採用した室内密度,2.155", "Data": f"最大乾燥密度,2.0\n{DENSITIES}"})
    assert settled_question(pfwd.accept_density, book, min_dc_percent=90) == "unread_reference"


def test_a_figure_with_no_unit_is_in_the_forms_own():
    columns = form("測点,乾燥密度(kg/m3),法肩部\n1,1920,1702\n2,1880,1688")
    assert refused(pfwd.accept_density, columns, **COMMANDS[DENSITIES][1]).code == "column_rival"
    head = form("MDD (pcf),118.5,Rock corr.,124.9\nTest,Dry density (pcf)\n1,114.2")
    assert refused(pfwd.accept_density, head, min_dc_percent=95).code == "reference_rival"


def test_a_table_of_references_by_any_key():
    text = "Proctor ID,MDD\nA,1.8\nB,2.2\n\nTest,Proctor ID,Dry density\n1,A,1.71\n2,B,1.87"
    result = pfwd.accept_density(form(text), min_dc_percent=90)
    assert [point.dc_percent for point in result.points] == pytest.approx([95, 85])


def test_a_saved_result_keeps_its_forms_limits():
    pfwd.save(pfwd.field_density(form(f"規格値,95%以上\n{DENSITIES}")), "holes.json")
    assert settled_question(pfwd.accept_density, "holes.json", **COMMANDS[DENSITIES][1]) == "unread_limit"


@pytest.mark.parametrize(
    ("heading", "cell", "code"), [("規格値", 95, "unread_limit"), ("判定", "NG", "form_says_fail")]
)
def test_doubts_about_counts_follow_them_into_acceptance(heading, cell, code):
    constants = {"density_constants": (9, 1.25), "moisture_constants": (1.9, 2.4)}
    gauge = pfwd.calibrate_ri_gauge(density_range_g_cm3=(1.5, 2.4), moisture_range_g_cm3=(0.05, 0.4), **constants)
    pfwd.save(gauge, "gauge.json")
    ratios = f"測点,密度計数率比,水分計数率比\n1,{9 * math.exp(-1.25 * 2.05)},{1.9 * math.exp(-2.4 * 0.2)}"  # ρd = 1.85
    pfwd.save(pfwd.measure_ri(form(with_column(ratios, heading, cell)), gauge="gauge.json"), "measured.json")
    assert settled_question(pfwd.accept_density, "measured.json", **COMMANDS[DENSITIES][1]) == code
