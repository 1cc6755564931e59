"""Advice after trial drops, the check before use, and the site's own factor."""

import json

import pytest
from drops import DROPS, EXAMPLE, WITH_SHEET, card, heights
from hypothesis import given
from hypothesis import strategies as st
from support import codes, write

import pfwd


def test_published_case_with_a_short_pulse(cli):
    options = "--plate 300 --weight 5 --height 40 --deflection 0.985 --zero-peak 5 --max-grain 100 --json"
    advice = cli("advise", *options.split()).json
    assert (advice["plate_mm"], advice["weight_kg"]) == (300, 25) and max(advice["heights_cm"]) < 40


def test_published_case_with_too_much_deflection():
    advice = pfwd.advise(plate_mm=100, weight_kg=5, height_cm=5, deflection_mm=0.652, zero_peak_ms=7.5, max_grain_mm=30)
    assert advice.plate_mm == 150 and "advise_plate_up" in [reason.code for reason in advice.reasons]


def test_the_worked_example_s_own_heights_are_advised():
    path = write("trials.csv", "載荷板,150\n重錘,15\n落下高さ,変位量\n37.5,0.588\n47.5,0.662\n")
    advice = pfwd.advise(path)
    assert (advice.plate_mm, advice.weight_kg, advice.heights_cm, codes(advice)) == (150, 15, (37.5, 42.5, 47.5), [])


@given(ideal=st.floats(12, 44), power=st.floats(0.4, 0.9))
def test_the_heights_bracket_the_target(ideal, power):
    deflections = [0.625 * (height / ideal) ** power for height in (15, 40)]
    advice = pfwd.advise(plate_mm=150, weight_kg=10, height_cm=[15, 40], deflection_mm=deflections)
    assert advice.weight_kg == 10 and advice.heights_cm[0] < ideal < advice.heights_cm[2]


def test_limits_of_the_equipment_are_said():
    trial = {"plate_mm": 300, "weight_kg": 25, "height_cm": 50}
    assert "target_out_of_reach" in codes(pfwd.advise(**trial, deflection_mm=0.3, max_grain_mm=100))
    assert "plate_too_small" in codes(pfwd.advise(**trial, deflection_mm=1.3, max_grain_mm=150))
    soft = pfwd.advise(plate_mm=300, weight_kg=5, height_cm=20, deflection_mm=1.25, load_n=3000)
    assert soft.heights_cm == (17.5, 20, 22.5)


@pytest.mark.parametrize(
    ("options", "said"),
    [
        ("", "Give a trial"),
        ("--plate 150 --deflection 0.5", "--weight"),
        ("--plate 150 --weight 5 --height 30 --deflection 571", "571"),
    ],
)
def test_bad_trials(cli, options, said):
    ran = cli("advise", *options.split())
    assert ran.status == 1 and said in ran.err


def test_check_passes_a_line(cli):
    found = cli("check", EXAMPLE, "--json").json
    assert found["passed"] and found["line"]["r_squared"] == pytest.approx(0.9975, abs=5e-5)
    assert pfwd.check(write("A.csv", "Load,Deflection\n2000,0.4\n3000,0.6\n4000,0.8\n")).passed
    day = pfwd.check(WITH_SHEET / "A001.CSV", station="No.2")
    assert day.heights[0].drops == "34-39" and "check_part" in codes(day)


@pytest.mark.parametrize("deflections", [(0.5, 0.52, 0.8), (0.7, 0.6, 0.5), (0.5, 0.8, 0.6), (0.5, 0.5, 0.5)])
def test_check_fails_what_is_not_a_rising_line(cli, deflections):
    ran = cli("check", write("A.csv", card(heights(*zip((6000, 7500, 9000), deflections, strict=True)))))
    assert ran.status == 3 and "FAIL" in ran.out


def test_check_needs_three_heights(cli):
    ran = cli("check", write("A.csv", card(DROPS[:12])))
    assert ran.status == 1 and "three heights" in ran.err


def test_factor_and_its_interval(cli, office):
    """Ratios 1.6, 1.8 and 2.0: s = 0.2, and the tabulated t for two degrees of freedom is 4.303."""
    path = write("pairs.csv", "測点,K_P.FWD値,K30 (kN/m3)\nA,160,100000\nB,360,200000\nC,300,150000\nD,200,\n", "cp932")
    found = cli("calibrate", path, "--json", "-o", "factor.xlsx", "-o", "factor.pdf").json
    assert (found["factor"], found["factor_high"] - 1.8) == pytest.approx((1.8, 4.303 * 0.2 / 3**0.5), abs=1e-4)
    assert codes(found) == ["unpaired", "factor_uncertain"]
    office.assert_formulas_hold("factor.xlsx")


@pytest.mark.parametrize("saved", ["A.json", "A.csv"])
def test_saved_results_are_paired_by_name(saved):
    pfwd.save(pfwd.analyze(WITH_SHEET / "A001.CSV", soil="gravel"), saved)
    tests = [
        {"name": "No.2 (0.4 m)", "k30_mn_m3": 186.87 / 1.6},
        {"name": "No.1", "k30_mn_m3": 152.5 / 1.6},
        {"name": "No.1+5", "k30_mn_m3": 9},
    ]
    plate = write("plate.json", json.dumps({"format_version": 1, "kind": "plate_load", "tests": tests}), "utf-16")
    result = pfwd.calibrate(saved, plate)
    assert result.factor == pytest.approx(1.6, abs=1e-4) and codes(result) == ["unpaired", "few_pairs"]
    with pytest.raises(pfwd.PfwdError, match="No spot has both"):
        pfwd.calibrate(saved)  # whose K30 is only K_P.FWD over 2
