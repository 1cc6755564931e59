"""Lots, retests and specifications: each lot is judged alone, by the limits that are its own."""

import openpyxl
import pytest
from forms import form, workbook
from soil_files import refused
from support import codes, pdf_pages, write

import pfwd
from pfwd import Answers

GOOD, POOR = [1.90, 1.92, 1.88], [1.76, 1.78, 1.77]  # Dc 95.0 and 88.5 % of 2.0; together 91.75 %


def accepted(path, **options):
    return pfwd.accept_density(path, **{"rho_dmax_g_cm3": 2.0, "min_mean_dc_percent": 90, **options})


def rows(values, start=1, before="", after=""):
    return "\n".join(f"{before}{no},{value}{after}" for no, value in enumerate(values, start))


def by_column(heading, first, second, start=4):
    return form(f"{heading},測点,乾燥密度\n{rows(GOOD, 1, f'{first},')}\n{rows(POOR, start, f'{second},')}")


def means(result):
    return [round(zone.dc_percent, 2) for zone in result.zones]


@pytest.mark.parametrize(
    ("heading", "first", "second"),
    [("管理単位", 1, 2), ("層", "1層目", "2層目"), ("施工日", "5/12", "5/13"), ("材料", "砂", "礫"), ("測定方法", "砂置換", "RI"),
     ("工種", "路体", "路床"), ("Layer no", 1, 2)],
)  # fmt: skip
def test_a_known_column_divides_the_lots(heading, first, second):
    result = accepted(by_column(heading, first, second))
    assert (means(result), result.passed) == ([95, 88.5], False)


def test_an_unknown_column_that_would_hide_a_failure_is_a_question():
    path = by_column("ヤード", "東", "西")
    error = refused(accepted, path)
    assert error.code == "lots_doubtful" and "ヤード" in str(error) and "line 5" in str(error)
    assert means(accepted(path, answers=Answers(lots="split"))) == [95, 88.5]
    assert means(accepted(path, answers=Answers(lots="pool"))) == [91.75]
    assert means(accepted(path, min_mean_dc_percent=85)) == [91.75]  # where it changes no verdict
    assert means(accepted(by_column("ヤード", "東", "西", start=1))) == [95, 88.5]  # the numbers start again


@pytest.mark.parametrize(
    "text",
    [
        f"測点,乾燥密度\n1層目\n{rows(GOOD)}\n2層目\n{rows(POOR, 4)}",
        f"ヤード,1\n測点,乾燥密度\n{rows(GOOD)}\n\nヤード,2\n測点,乾燥密度\n{rows(POOR)}",
        f"測点,乾燥密度\n{rows(GOOD)}\n{rows(POOR)}",
        f"測点,乾燥密度\n{rows(GOOD)}\n砂置換法による確認\n{rows(POOR, 4)}",
        "測点,乾燥密度,\n,1層目,2層目\n"
        + "\n".join(f"{n},{a},{b}" for n, (a, b) in enumerate(zip(GOOD, POOR, strict=True), 1)),
        "1層目,,,2層目\n測点,乾燥密度,,測点,乾燥密度\n"
        + "\n".join(f"{n},{a},,{n},{b}" for n, (a, b) in enumerate(zip(GOOD, POOR, strict=True), 1)),
    ],
)
def test_lines_blocks_and_columns_divide_the_lots(text):
    assert means(accepted(form(text))) == [95, 88.5]


def test_each_block_has_its_own_reference_whether_above_or_below_it():
    head = "測点,乾燥密度"
    above = f"最大乾燥密度,2.0\n{head}\n1,1.8\n最大乾燥密度,1.8\n{head}\n2,1.8"
    below = f"{head}\n1,1.8\n最大乾燥密度,2.0\n{head}\n2,1.8\n最大乾燥密度,1.8"
    beside = f"最大乾燥密度,2.0,,最大乾燥密度,1.8\n{head},,{head}\n1,1.8,,2,1.8"
    for text in (above, below, beside):
        assert [point.dc_percent for point in pfwd.accept_density(form(text)).points] == pytest.approx([90, 100])


@pytest.mark.parametrize(
    "above",
    [
        "最大乾燥密度,1.8\n礫補正後の最大乾燥密度,2.0",
        "補正最大乾燥密度(g/cm3),2.0\n最大乾燥密度,1.8",
        "最大乾燥密度(補正前),1.8,最大乾燥密度(補正後),2.0",
    ],
)
def test_a_corrected_reference_is_used(above):
    assert pfwd.accept_density(form(f"{above}\n測点,乾燥密度\n1,1.7")).points[0].dc_percent == pytest.approx(85)


@pytest.mark.parametrize("rival", ["\n換算した値(g/cm3),1.975", ",全粒度,1.975", "\n最大乾燥密度,1.975"])
def test_another_value_for_the_reference_is_a_question(rival):
    path = form(f"最大乾燥密度,1.836{rival}\n測点,乾燥密度\n1,1.7")
    assert refused(pfwd.accept_density, path).code == "reference_rival"
    assert pfwd.accept_density(path, rho_dmax_g_cm3=2).points[0].dc_percent == pytest.approx(85)


def test_a_form_whose_own_dc_fails_never_passes():
    path = form("測点,乾燥密度,締固め度\n1,1.84,88.0\n2,1.86,89.0")
    assert refused(accepted, path).code == "form_result_fails"
    assert accepted(path, columns={"dc": ""}).passed
    assert "form_result_differs" in codes(accepted(path, min_mean_dc_percent=85))


@pytest.mark.parametrize(
    ("text", "verdicts"),
    [
        ("測点,乾燥密度,規格値(%)\n1,1.84,90\n2,1.84,95", [True, False]),
        ("測点,乾燥密度,規格値\n1,1.84,90%以上\n2,1.84,≧95", [True, False]),
        ("測点,乾燥密度,\n,規格値,実測値\n1,1.80,1.84\n2,1.85,1.84", [True, False]),
        ("規格値,93%以上\n測点,乾燥密度\n1,1.88\n2,1.84", [True, False]),
    ],
)
def test_a_limit_in_the_form_is_applied_and_never_relaxed(text, verdicts):
    for limits in ({}, {"min_dc_percent": 85}):
        result = pfwd.accept_density(form(text), rho_dmax_g_cm3=2, **limits)
        assert [point.passed for point in result.points] == verdicts


def test_the_statistics_of_a_lot():
    found = accepted(form(f"測点,乾燥密度\n{rows(GOOD)}")).zones[0].statistics["dc_percent"]
    assert (found.mean, found.max, found.min, found.count, found.deviation) == pytest.approx((95, 96, 94, 3, 1))


def test_a_lot_measured_again_after_more_rolling_is_judged_by_the_retest():
    result = accepted(form(f"測点,乾燥密度,転圧回数\n{rows(POOR, after=',4')}\n{rows(GOOD, after=',8')}"))
    assert [(zone.passed, zone.superseded, zone.retest) for zone in result.zones] == [
        (False, True, False),
        (True, False, True),
    ]
    assert result.passed and "after more rolling" in pfwd.report(result)
    # Without more rolling a second measurement excuses nothing.
    assert not accepted(form(f"測点,乾燥密度,測定回\n{rows(POOR, after=',1')}\n{rows(GOOD, after=',2')}")).passed


def test_one_point_measured_again_supersedes_only_itself():
    text = "測点,乾燥密度,備考\n1,1.7,\n2,1.9,\n3,{third},\n1,1.9,再転圧後"
    result = accepted(form(text.format(third=1.9)), min_dc_percent=90)
    assert (result.passed, result.zones[0].count, [p.superseded for p in result.points]) == (
        True,
        3,
        [True, False, False, False],
    )
    assert not accepted(form(text.format(third=1.7)), min_dc_percent=90).passed


def test_mean_air_voids_and_fill_that_is_far_dry():
    path = form("測点,乾燥密度,含水比\n1,1.8,10\n2,1.8,14")  # va is 15.33 and 8.13 % with ρs 2.7
    assert accepted(path, rho_s_g_cm3=2.7, max_mean_air_voids_percent=12).passed
    assert not accepted(path, rho_s_g_cm3=2.7, max_mean_air_voids_percent=11.5).passed
    assert codes(accepted(path, w_opt_percent=14.5).zones[0]) == ["dry_of_optimum"]
    assert codes(accepted(path, w_opt_percent=12).zones[0]) == []


@pytest.mark.parametrize(
    ("count", "area", "passed"),
    [
        (5, 500, True),
        (4, 400, False),
        (9, 501, False),
        (10, 1000, True),
        (14, 1500, False),
        (15, 2000, True),
        (30, 2500, False),
    ],
)
def test_mlit_s_points_for_an_area(count, area, passed):
    result = pfwd.accept_density(
        form(f"測点,乾燥密度\n{rows([1.9] * count)}"), rho_dmax_g_cm3=2, spec="mlit-ri-1996", area_m2=area
    )
    assert result.passed is passed and "mlit-ri-1996" in pfwd.report(result)


def test_mlit_judges_a_fine_soil_by_its_air_voids():
    path = form(f"測点,乾燥密度,含水比\n{rows([1.35] * 5, after=',32')}")  # va is 6.8 % with ρs 2.7
    result = pfwd.accept_density(path, rho_s_g_cm3=2.7, spec="mlit-ri-1996", fines_percent=60, area_m2=300)
    assert [(c.name, round(c.value, 1), c.limit) for c in result.zones[0].criteria] == [
        ("max_mean_air_voids_percent", 6.8, 10), ("min_points", 5, 5),
    ]  # fmt: skip


SPECS = """
[spec."路体"]
min_dc_percent = 88
[spec."路床"]
min_mean_dc_by_count = { 3 = 96, 6 = 95 }
min_k30 = 100
min_mean_k30 = 200
"""


def test_a_work_type_column_chooses_the_specification():
    write("pfwd.toml", SPECS)
    text = f"工種,測点,乾燥密度\n{rows(POOR, 1, '路体,')}\n" + "{}"
    verdicts = [
        [
            zone.passed
            for zone in pfwd.accept_density(form(text.format(rows(values, 1, "路床,"))), rho_dmax_g_cm3=2).zones
        ]
        for values in ([1.91] * 6, [1.91] * 3, [1.93] * 3, [1.99] * 2)
    ]
    assert verdicts == [[True, True], [True, False], [True, True], [True, False]]
    assert (
        refused(pfwd.accept_density, form(text.format("裏込め,1,1.9")), rho_dmax_g_cm3=2).code == "lot_without_limits"
    )
    assert refused(pfwd.accept_density, "form.csv", spec="路肩").code == "spec_unknown"


def test_a_specification_judges_k30(cli):
    write("pfwd.toml", SPECS)
    cli("example", "drop")
    ran = cli("analyze", "A001.CSV", "--soil", "gravel", "--spec", "路床", "--json")
    assert ran.status == 3 and ran.json["stations"][0]["passed"]
    assert [(c["name"], round(c["value"]), c["passed"]) for c in ran.json["criteria"]] == [
        ("min_k30", 191, True),
        ("min_mean_k30", 191, False),
    ]
    assert "FAIL: 路床 is not met" in cli("analyze", "A001.CSV", "--soil", "gravel", "--spec", "路床").out
    assert "no limit on K30" in cli("analyze", "A001.CSV", "--soil", "gravel", "--spec", "路体").err


@pytest.mark.parametrize("lang", ["en", "ja"])
@pytest.mark.parametrize("suffix", ["xlsx", "csv"])
def test_our_own_sheet_reads_back(lang, suffix):
    text = f"工区,層,測点,乾燥密度,含水比,転圧回数\n{rows(POOR, 1, 'A,1,', ',9,4')}\n{rows(GOOD, 1, 'A,1,', ',9,8')}\n{rows(GOOD, 1, 'A,2,', ',9,6')}"
    result = accepted(form(text), rho_s_g_cm3=2.7)
    pfwd.save(result, f"sheet.{suffix}", lang=lang)
    again = pfwd.accept_density(f"sheet.{suffix}", **({} if suffix == "xlsx" else {"min_mean_dc_percent": 90}))
    assert [(z.name, z.passed, z.superseded) for z in again.zones] == [
        (z.name, z.passed, z.superseded) for z in result.zones
    ]
    assert means(again) == means(result) and again.passed and codes(again) == []


def test_a_reviewer_s_correction_of_the_sheet_is_read():
    pfwd.save(accepted(form(f"測点,乾燥密度,含水比\n{rows(GOOD, after=',9')}")), "sheet.xlsx")
    book = openpyxl.load_workbook("sheet.xlsx")
    next(cell for row in book.active for cell in row if cell.value == 1.9).value = 1.3
    book.save("sheet.xlsx")
    assert (means(again := pfwd.accept_density("sheet.xlsx")), again.passed) == ([85], False)


def test_form_3_keeps_its_sand_replacement_points_apart():
    head = "測点番号,乾燥密度 t/m3,締固め度 %"
    gauge = "\n".join(f"{no},1.78,89.0" for no in range(1, 6))
    text = f"管理単位番号,1,,計測回,1回目\n最大乾燥密度,2.0\n管理基準値,90%以上\n{head}\n{gauge}\n平均値,1.78,89.0\n砂置換\n{head}\nS1,1.96,98.0"
    result = pfwd.accept_density(workbook(text), spec="mlit-ri-1996", area_m2=400)
    assert [(zone.count, zone.passed) for zone in result.zones] == [(5, False), (1, True)]


def test_densities_can_be_shown_in_megagrams(cli):
    path = form(f"測点,乾燥密度,含水比\n{rows(GOOD, after=',9')}")
    ran = cli("density", "accept", path, "--rho-dmax", 2, "--density-unit", "Mg/m3", "-o", "x.pdf")
    assert "Mg/m³" in ran.out and "g/cm" not in ran.out + "".join(pdf_pages("x.pdf"))
