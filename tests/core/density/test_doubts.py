"""What a form holds and we did not read is asked about if it would turn a PASS into a FAIL, and only then."""

import pytest
from forms import form, workbook
from soil_files import refused
from support import codes

import pfwd
from pfwd import Answers

TABLE = "測点,乾燥密度,含水比\n1,1.92,11\n2,1.88,12\n3,1.94,11"  # Dc 96, 94 and 97 % of 2.0


def accepted(path, **options):
    return pfwd.accept_density(path, **{"rho_dmax_g_cm3": 2.0, "min_dc_percent": 90, **options})


def with_column(heading, *cells):
    return form("\n".join(f"{line},{cell}" for line, cell in zip(TABLE.split("\n"), (heading, *cells), strict=True)))


@pytest.mark.parametrize(
    "words",
    ["合格ライン,{}%以上", "合格ライン,{}", "路床工(締固め度{}%以上)", "規格値,Dc≧{}%(最大乾燥密度 JIS A 1210 A法)",
     "Contract: minimum {}% of standard MDD", "※ 最大乾燥密度の{}％以上を確保すること。"],
)  # fmt: skip
def test_a_limit_in_any_words(words):
    assert accepted(form(f"{words.format(93)}\n{TABLE}")).passed
    path = form(f"{words.format(95)}\n{TABLE}")
    assert refused(accepted, path).code == "unread_limit"
    assert accepted(path, answers=Answers(skip_rows=("1",))).passed
    assert accepted(path, min_dc_percent=95).passed is False
    assert refused(accepted, form(f"{TABLE}\n\n{words.format(95)}")).code == "unread_limit"


def test_a_limit_in_a_row_a_column_or_a_heading():
    assert refused(accepted, form(f"{TABLE}\n下限値,1.90,9～14")).code == "unread_limit"
    assert accepted(form(f"{TABLE}\n下限値,1.80,9～14")).passed
    assert accepted(with_column("Dc(95%以上)", 96, 94, 97)).passed is False
    path = with_column("合格ライン", 95, 95, 95)
    assert refused(accepted, path).code == "unread_limit"
    assert accepted(path, columns={"harmless": "4"}).passed


def test_a_title_limits_its_own_block():
    body = "測点,乾燥密度\n4,1.82\n5,1.84"
    assert accepted(form(f"路床(93%以上)\n{TABLE}\n\n路体(90%以上)\n{body}")).passed
    assert refused(accepted, form(f"路体(90%以上)\n{TABLE}\n\n路床(93%以上)\n{body}")).code == "unread_limit"


def test_two_stated_limits_both_apply():
    result = accepted(form(f"規格値,締固め度95%以上\n規格値,空気間隙率20%以下\n{TABLE}"), rho_s_g_cm3=2.7)
    assert (result.passed, result.limits.min_dc_percent, result.limits.max_air_voids_percent) == (False, 95, 20)


def test_a_limit_that_cannot_be_tried_is_named():
    result = accepted(form(f"空気間隙率は8%以下とする\n{TABLE}"))
    assert result.passed and "limit_not_applied" in codes(result)


def test_a_reference_in_a_sentence_or_behind_an_unknown_dc():
    path = form(f"最大乾燥密度,2.0\n{TABLE}\nここから購入土(基準密度 2.15)\n4,1.90,11")
    assert refused(accepted, path, rho_dmax_g_cm3=None).code == "unread_reference"
    assert refused(accepted, with_column("密度比", 91.4, 89.5, 92.4)).code == "unread_reference"
    assert accepted(with_column("密度比", 96.0, 94.0, 97.0)).passed


@pytest.mark.parametrize(
    "text", ["位置,γ乾\nNo.4,{}\n\n" + TABLE, TABLE + "\n最小値,{},11", TABLE + "\n\n※追加測定の結果は{}であった"]
)
def test_a_reading_outside_the_table(text):
    assert refused(accepted, form(text.format(1.76))).code == "unread_reading"
    assert accepted(form(text.format(1.86))).passed


def test_a_worksheet_with_no_known_heading():
    path = workbook({"4月": TABLE, "5月": "位置,γ乾\n4,1.76\n5,1.91"})
    assert refused(accepted, path).code == "unread_reading"
    assert accepted(path, answers=Answers(skip_rows=("5月!1-3",))).passed
    assert accepted(workbook({"4月": TABLE, "較正": "砂の密度,1.52\n深さ,1.5"})).passed


def test_a_numbered_point_is_not_dropped_for_a_word_beside_it():
    assert refused(accepted, form("区分,測点,乾燥密度\n変更,1,1.90\n設計,2,1.70")).code == "row_doubtful"


@pytest.mark.parametrize(
    ("remark", "passed"),
    [("再転圧後", True), ("再転圧(2回)", True), ("Retest of 1", True), ("re-rolled", True), ("再転圧不要", False),
     ("要再転圧", False), ("再転圧 予定", False), ("再測定せず", False), ("no retest", False), ("retest required", False)],
)  # fmt: skip
def test_only_a_retest_that_took_place_supersedes(remark, passed):
    assert accepted(form(f"測点,乾燥密度,備考\n1,1.70,\n1,1.90,{remark}")).passed is passed


@pytest.mark.parametrize(
    "text",
    ["測点,乾燥密度,備考\n1,1.92,1層目\n2,1.90,\n3,1.76,2層目\n4,1.78,",
     "測点,乾燥密度,標高\n1,1.92,12.3\n2,1.90,12.3\n3,1.76,12.6\n4,1.78,12.6",
     "測点,乾燥密度\nA-1,1.92\nA-2,1.90\nB-1,1.76\nB-2,1.78"],
)  # fmt: skip
def test_lots_that_only_a_remark_a_level_or_a_name_shows(text):
    options = {"min_dc_percent": None, "min_mean_dc_percent": 90}
    assert refused(accepted, form(text), **options).code == "lots_doubtful"
    zones = accepted(form(text), answers=Answers(lots="split"), **options).zones
    assert [round(zone.dc_percent, 1) for zone in zones] == [95.5, 88.5]


@pytest.mark.parametrize(("vessel", "code"), [("バット", "mass_may_be_gross"), ("皿", "mass_may_be_tare")])
def test_soil_that_may_have_been_weighed_in_its_container(vessel, code):
    path = form(f"測点,湿潤土質量(g),{vessel}(g),体積(cm3),含水比\n1,4300,300,2000,10\n2,4100,300,2000,10")
    assert refused(pfwd.field_density, path).code == code
    for columns, wet in (({"soil_mass": "2"}, [2.15, 2.05]), ({"soil_gross": "2", "container": "3"}, [2.0, 1.9])):
        assert [point.rho_t_g_cm3 for point in pfwd.field_density(path, columns=columns).points] == pytest.approx(wet)


def test_the_cases_of_a_trial_are_not_pooled_unasked():
    path = form("速度,転圧回数,乾燥密度\n低速,2,1.75\n低速,4,1.82\n低速,6,1.86\n高速,2,1.70\n高速,4,1.76\n高速,6,1.82")
    options = {"rho_dmax_g_cm3": 2.0, "min_dc_percent": 90}
    assert refused(pfwd.trial_embankment, path, **options).code == "trial_doubtful"
    rollers = pfwd.trial_embankment(path, answers=Answers(lots="split"), **options).rollers
    assert [(roller.name, roller.adopted_passes) for roller in rollers] == [("低速", 4), ("高速", 6)]


def test_the_fields_of_a_head_are_no_readings():
    assert accepted(form(f"路線名,国道95号,幅員,1.75\n備考,修正CBR80%以上、最大粒径40mm以下\n{TABLE}")).passed


def test_other_figures_of_the_usual_size_raise_no_question():
    assert accepted(with_column("備考", "写真97", "写真98", "湿度 98%、気温 28℃")).passed
    assert accepted(with_column("砂の較正値", 1.552, 1.552, 1.552)).passed


def test_limits_side_by_side_or_on_another_worksheet():
    result = accepted(form(f"規格値,90%以上,5%以下\n{TABLE}"), rho_s_g_cm3=2.7)
    assert (result.passed, result.limits.max_air_voids_percent) == (False, 5)
    path = workbook({"条件": "要求締固め度,95%以上", "結果": TABLE})
    assert refused(accepted, path).code == "unread_limit"
    assert accepted(path, answers=Answers(skip_rows=("条件!1",))).passed


def test_a_retest_of_some_points_leaves_the_others_standing():
    assert accepted(form("測点,乾燥密度,備考\n1,1.70,\n2,1.72,\n1,1.90,再試験\n3,1.91,再試験")).passed is False


def test_limits_on_each_point_and_on_the_mean_in_one_line():
    result = accepted(form(f"規格値,個々の測定値,90%以上,平均値,96%以上\n{TABLE}"), min_dc_percent=None)
    assert (result.passed, result.limits.min_dc_percent, result.limits.min_mean_dc_percent) == (False, 90, 96)


@pytest.mark.parametrize(
    "head",
    [
        ",山砂,砕石,粘性土\n最大乾燥密度,1.75,2.10,1.50",
        "材料,最大乾燥密度,最適含水比\n粘性土,1.50,25\n山砂,1.75,15\n砕石,2.10,6",
    ],
)
def test_each_material_has_its_reference_in_a_small_table(head):
    text = f"{head}\n\n測点,材料,乾燥密度\n1,山砂,1.68\n2,砕石,1.848"
    assert [point.dc_percent for point in accepted(form(text), rho_dmax_g_cm3=None).points] == pytest.approx([96, 88])
    assert refused(accepted, form(f"{text}\n3,岩ずり,1.9"), rho_dmax_g_cm3=None).code == "material_changes"


def test_a_mean_after_each_group_may_end_a_lot():
    path = form("測点,乾燥密度\n1,1.92\n2,1.90\n平均,1.91\n3,1.76\n4,1.78\n平均,1.77")
    assert refused(accepted, path, min_dc_percent=None, min_mean_dc_percent=90).code == "lots_doubtful"


def test_a_compaction_curve_in_the_same_workbook():
    curve = "含水比,8,10,12,14\n乾燥密度,1.72,1.88,2.0,1.92"
    result = accepted(workbook({"突固め": curve, "現場": TABLE}))
    assert (len(result.points), result.passed) == (3, True) and "lines_left_out" in codes(result)
    path = workbook({"A": curve, "B": TABLE})
    assert refused(accepted, path).code == "curve_among_readings"
    assert len(accepted(path, answers=Answers(skip_rows=("A!B-E",))).points) == 3
    assert len(accepted(path, answers=Answers(use_rows=("A!B-E",))).points) == 7


def test_the_depths_of_a_trial_are_one_roller():
    path = form("転圧回数,乾燥密度,\n,上層,下層\n4,1.85,1.78\n6,1.88,1.82\n8,1.90,1.85")
    rollers = pfwd.trial_embankment(path, rho_dmax_g_cm3=2.0, min_dc_percent=90).rollers
    assert [roller.adopted_passes for roller in rollers] == [6]


def test_a_limit_that_cannot_be_tried_does_not_hide_another_on_its_line():
    path = form(f"空気間隙率は15%以下、締固め度は95%以上とする\n{TABLE}")  # with no ρs there are no air voids
    with pytest.raises(pfwd.PfwdError, match="a limit for these points"):
        accepted(path)
