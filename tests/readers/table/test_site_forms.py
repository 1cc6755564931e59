"""Simulated forms as sites keep them, whose remarks, footnotes and layout change the result."""

import math

import pytest
from soil_files import refused
from support import codes, write

import pfwd
from pfwd import Answers

HEAD = "最大乾燥密度,1.85\n"
TABLE = "測点,含水比(%),乾燥密度(g/cm3)\nNo.1,12,1.72\nNo.2,12,1.68\nNo.3,12,1.74\n"  # Dc 93.0, 90.8 and 94.1 %
PLATE = "道路の平板載荷試験\n載荷板の直径,30cm\n"


def accepted(text, **options):
    return pfwd.accept_density(write("form.csv", text), **{"min_dc_percent": 90, **options})


def with_retests(third, *retests):
    rows = [("No.1", 1.72, ""), ("No.2", 1.62, "see retest"), ("No.3", third, "")]
    rows += [(name, 1.71, "再転圧後") for name in retests]
    return HEAD + "測点,乾燥密度,備考\n" + "".join(f"{name},{rho},{remark}\n" for name, rho, remark in rows)


@pytest.mark.parametrize(
    "retests", [("No.2-1", "No.2-2", "No.2-3"), ("No.2A", "No.2B", "No.2C"), ("No.2(再)",), ("再No.2",)]
)
@pytest.mark.parametrize(("third", "passed"), [(1.63, False), (1.70, True)])
def test_a_retest_replaces_only_the_point_that_it_is_named_after(retests, third, passed):
    result = accepted(with_retests(third, *retests))
    assert result.passed is passed
    assert [point.name for point in result.points if point.superseded] == ["No.2"]


@pytest.mark.parametrize(
    ("text", "code"),
    [
        (f"{HEAD}規格値,個々の値,平均値\n,90,95\n{TABLE}", "unread_limit"),
        (f"{HEAD}{TABLE}\n,個々の値,平均値\n規格値(%),90,95\n", "unread_limit"),
        (f"{HEAD}{TABLE}\n※礫補正した値（1.90）を基準とする。\n", "unread_reference"),
        (f"{HEAD}RI補正値（密度）,-0.035\n{TABLE}", "unread_correction"),
        (f"{HEAD}Moisture offset,+1.5\n{TABLE}", "unread_correction"),
    ],
)
def test_what_would_fail_the_lot_is_asked_about(text, code):
    error = refused(accepted, text)
    assert error.code == code
    (skip,) = error.message.values["problem"].values["options"]
    assert accepted(text, answers=Answers(skip_rows=[skip.value])).passed


@pytest.mark.parametrize("line", ["RI補正値（密度）,-0.005", "密度補正値,+0.035", "Moisture offset,-1.5"])
def test_a_correction_that_the_lot_survives_raises_no_question(line):
    assert accepted(f"{HEAD}{line}\n{TABLE}").passed


def test_a_required_dry_density_is_a_limit():
    result = accepted(f"{HEAD}所要乾燥密度,1.70\n{TABLE}")
    assert [point.passed for point in result.points] == [True, False, True]


def test_a_name_with_its_symbol_is_not_taken_for_a_shorter_name():
    result = accepted("項目,単位,No.1,No.2\n乾燥密度 ρd,g/cm3,1.80,1.70\n最大乾燥密度 ρdmax,g/cm3,2.00,2.00\n")
    assert [point.dc_percent for point in result.points] == pytest.approx([90, 85])


@pytest.mark.parametrize("remark", ["礫混入のため棄却", "除外", "Excluded (stone)"])
def test_a_compaction_point_that_is_remarked_out_is_asked_about(remark):
    points = [f"{w},{1.85 - 0.004 * (w - 13) ** 2:.3f}," for w in (9, 11, 13, 15, 17)]
    file = write("c.csv", "\n".join(["含水比,乾燥密度,備考", *points, f"13.5,1.905,{remark}", ""]))
    assert refused(pfwd.compaction_curves, file).code == "row_excluded"
    (without,) = pfwd.compaction_curves(file, answers=Answers(skip_rows=["7"])).tests
    assert (without.rho_dmax_g_cm3, without.w_opt_percent) == pytest.approx((1.85, 13))
    assert len(pfwd.compaction_curves(file, answers=Answers(use_rows=["7"])).tests[0].points) == 6


def plate_columns(*labels):
    """K30 is 125 by the first column and 100 by the second."""
    rows = "".join(f"{p},{p / 125},{p / 100}\n" for p in range(0, 246, 35))
    return write("p.csv", f"{PLATE}荷重強さ(kN/m2),沈下量(mm),\n,{','.join(labels)}\n{rows}")


@pytest.mark.parametrize("labels", [("測点1", "測点2"), ("No.1", "No.2")])
def test_columns_that_may_be_separate_plate_tests_must_each_pass(labels):
    file = plate_columns(*labels)
    assert refused(pfwd.analyze_plate_load, file, min_k30=110).code == "gauges_or_tests"
    (test,) = pfwd.analyze_plate_load(file, min_k30=95).tests
    assert test.passed and "settlements_averaged" in codes(test)
    (as_gauges,) = pfwd.analyze_plate_load(file, min_k30=110, columns={"gauge": ["2", "3"]}).tests
    assert as_gauges.passed and as_gauges.k30_mn_m3 == pytest.approx(2 / (1 / 125 + 1 / 100))


def test_a_station_named_just_above_the_header_is_no_part_of_it():
    rows = "".join(f"{p},{p / 100},{p / 100}\n" for p in range(0, 246, 35))
    file = write("p.csv", f"{PLATE}測点,No.1\n荷重強さ(kN/m2),ダイヤルゲージ左(mm),ダイヤルゲージ右(mm)\n{rows}")
    (test,) = pfwd.analyze_plate_load(file).tests
    assert (test.name, test.k30_mn_m3) == ("No.1", pytest.approx(100))


def test_a_limit_on_the_form_is_named_where_there_is_no_verdict():
    limit = "規格値,K30≧110MN/m3\n"
    plate = write(
        "p.csv", f"{PLATE}{limit}荷重強さ(kN/m2),沈下量(mm)\n" + "".join(f"{p},{p / 100}\n" for p in range(0, 246, 35))
    )
    assert "limit_not_given" in codes(pfwd.analyze_plate_load(plate))
    drops = "".join(f"{no},{8000 * mm:.0f},{mm}\n" for no, mm in enumerate([0.45] * 3 + [0.6] * 3 + [0.8] * 3, 1))
    card = write("a.csv", f"{limit}No.,荷重(N),変位量(mm)\n{drops}")
    assert "limit_not_given" in codes(pfwd.analyze(card, plate_mm=150, soil="sand"))
    assert "limit_not_given" not in codes(pfwd.analyze(card, plate_mm=150, soil="sand", min_k30=110))


def two_soils(*columns):
    """Two stations under a 150 mm plate, each with a K_P.FWD of 210: K30 is 140 on sand and 105 on gravel."""
    heading, first, second = (",".join(texts) for texts in zip(*columns, strict=True))
    rows = [
        f"{name},{420e3 * mm * math.pi * 0.075**2:.0f},{mm},{more}\n"
        for name, more in (("A", first), ("B", second))
        for mm in [0.45] * 3 + [0.6] * 3 + [0.8] * 3
    ]
    return write("a.csv", f"測点,荷重(N),変位量(mm),{heading}\n" + "".join(rows))


def test_an_unread_soil_and_an_unread_limit_count_together():
    soils, limits = ("土質", "砂質土", "砕石"), ("規格値K30(MN/m3)", "70", "110")
    options = {"plate_mm": 150, "soil": "sand", "min_k30": 70}
    assert refused(pfwd.analyze, two_soils(soils, limits), **options).code == "unread_least"
    assert not pfwd.analyze(two_soils(limits), **options).failed
    result = pfwd.analyze(two_soils(soils), **options)
    assert not result.failed and "factor_not_used" in codes(result)


def test_the_drops_of_a_height_may_run_along_its_row_in_pairs():
    rows = [
        f"A,{cm}" + f",{420e3 * mm * math.pi * 0.075**2:.0f},{mm}" * 3 for cm, mm in ((10, 0.45), (20, 0.6), (30, 0.8))
    ]
    file = write(
        "a.csv",
        "\n".join(["測点,落下高(cm),1回目,,2回目,,3回目,", ",,荷重(N),変位(mm)" + ",荷重(N),変位(mm)" * 2, *rows, ""]),
    )
    (station,) = pfwd.analyze(file, plate_mm=150).stations
    assert (len(station.drops), station.k_pfwd_mn_m3) == (9, pytest.approx(210, rel=1e-3))


@pytest.mark.parametrize("line", ["最大乾燥密度,1.85 (A-c法)", "ρdmax=1.85g/cm3  wopt=14.5%", "最大乾燥密度,－,1.85"])
def test_a_reference_among_harmless_words(line):
    assert accepted(f"{line}\n{TABLE}").points[0].dc_percent == pytest.approx(172 / 1.85)


def test_a_reference_with_a_remark_that_may_change_it_is_refused():
    assert refused(accepted, f"最大乾燥密度,1.76 (95%)\n{TABLE}").code == "correct_it"


def test_a_point_of_dashes_is_left_out_with_a_warning():
    result = accepted(f"{HEAD}{TABLE}No.4,－,－\n")
    assert len(result.points) == 3 and "lines_left_out" in codes(result)


def test_a_line_of_two_settings_is_no_row_of_a_table_that_runs_across():
    file = write(
        "p.csv", "載荷板の直径 cm,30,載荷板の面積 m2,0.0707\n載荷圧力 (kN/m2),0,50,100,150\n沈下量 (mm),0,0.5,1.0,1.5\n"
    )
    assert pfwd.analyze_plate_load(file).tests[0].k30_mn_m3 == pytest.approx(100)


@pytest.mark.parametrize("names", [("試料A", "試料B"), ("山砂", "発生土")])
@pytest.mark.parametrize("first", ["No.", "気温"])
def test_two_soils_side_by_side_are_two_curves(names, first):
    rows = [
        f"{n},{10 + n},{1.8 - 0.01 * (n - 3) ** 2:.3f},{18 + n},{1.6 - 0.01 * (n - 3) ** 2:.3f}" for n in range(1, 6)
    ]
    file = write(
        "c.csv",
        "\n".join([f"{first},{names[0]},,{names[1]},", ",含水比(%),乾燥密度" + ",含水比(%),乾燥密度", *rows, ""]),
    )
    found = [
        (test.name, round(test.rho_dmax_g_cm3, 3), round(test.w_opt_percent, 1))
        for test in pfwd.compaction_curves(file).tests
    ]
    assert found == [(names[0], 1.8, 13), (names[1], 1.6, 21)]


@pytest.mark.parametrize("retests", [("A-2a", "A-2b", "A-2c"), ("A-2R", "A-2R2", "A-2'")])
def test_a_retest_of_a_point_with_a_hyphen_in_its_name(retests):
    result = accepted(with_retests(1.63, *retests).replace("No.", "A-"))
    assert not result.passed and [point.name for point in result.points if point.superseded] == ["A-2"]


def test_a_column_of_means_does_not_prove_that_the_others_are_gauges():
    rows = "".join(f"{p},{p / 125},{p / 100},{(p / 125 + p / 100) / 2:.3f}\n" for p in range(0, 246, 35))
    file = write("p.csv", f"{PLATE}荷重強さ(kN/m2),沈下量 No.1(mm),沈下量 No.2(mm),平均沈下量(mm)\n{rows}")
    assert "settlements_averaged" in codes(pfwd.analyze_plate_load(file).tests[0])
    assert refused(pfwd.analyze_plate_load, file, min_k30=110).code == "gauges_or_tests"
