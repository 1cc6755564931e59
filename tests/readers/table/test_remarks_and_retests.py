"""Simulated forms whose remarks, footnotes and small tables change the verdict."""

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
