"""RI gauges: the decay check, calibration and measurement."""

import datetime
import json
import math
import random
import statistics

import pytest
from hypothesis import given
from hypothesis import strategies as st
from soil_files import assert_same, refused, table
from support import DATA, codes

from pfwd import accept_density, save, trial_embankment, write_example
from pfwd.api.ri import calibrate_ri_gauge, check_ri_gauge, measure_ri

CO60 = ("--isotope", "co60", "--reference-rate", 42000, "--reference-minutes", 4)
CF252 = ("--isotope", "cf252", "--reference-rate", 27000, "--reference-minutes", 6)
YEAR = ("--reference-date", "2025-04-01", "--date", "2026-04-01")
COUNTS = "Point,Density count,Moisture count"
DAY = {
    "density_standard_cpm": 40000,
    "moisture_standard_cpm": 20000,
    "density_background_cpm": 500,
    "moisture_background_cpm": 10,
}


@pytest.fixture
def gauge():
    """R = 9·exp(−1.25 ρt) and R = 2·exp(−2.5 ρm), typed in."""
    made = calibrate_ri_gauge(
        density_constants=(9, 1.25),
        density_range_g_cm3=(1.5, 2.4),
        moisture_constants=(2, 2.5),
        moisture_range_g_cm3=(0.05, 0.4),
        gauge_number="7",
    )
    save(made, "gauge.json")
    return "gauge.json"


def counts(rho_t, rho_m):
    return 40000 * 9 * math.exp(-1.25 * rho_t) + 500, 20000 * 2 * math.exp(-2.5 * rho_m) + 10


@pytest.mark.parametrize(
    ("source", "rate", "minutes", "expected", "passed"),
    [
        (CO60, 36600, 5, (36814.8, 36626.8, 37002.8), True),
        (CO60, 36400, 5, (36814.8, 36626.8, 37002.8), False),
        (CF252, 20900, 8, (20784.4, 20669.0, 20899.7), True),
        (CF252, 21100, 8, (20784.4, 20669.0, 20899.7), False),
    ],
)
def test_the_decay_check(source, rate, minutes, expected, passed, cli):
    ran = cli("ri", "check", *source, *YEAR, "--rate", rate, "--minutes", minutes, "--json")
    assert (ran.json["expected_cpm"], *ran.json["checks"][0]["expected_range_cpm"]) == pytest.approx(expected, abs=0.1)
    assert (ran.json["passed"], ran.status) == (passed, 0 if passed else 3)


def test_intervals_that_only_touch_fail():
    day = datetime.date(2026, 1, 1)
    options = {
        "isotope": "co60",
        "reference_rate_cpm": 40000,
        "reference_minutes": 4,
        "reference_date": day,
        "date": day,
    }
    # 40000 + 196 = 40392 − 196, with √(S/t) = 100 on both sides.
    assert not check_ri_gauge(**options, rate_cpm=40392, minutes=4.0392).passed
    assert check_ri_gauge(**options, rate_cpm=40391, minutes=4.0392).passed


def test_a_short_count_says_how_long_to_go_on(cli):
    ran = cli("ri", "check", *CO60, *YEAR, "--rate", 36800, "--minutes", 1)
    assert ran.status == 3 and "4.2 minutes in all, which is 3.2 more" in ran.out


def test_another_half_life_and_a_date_too_early(cli):
    today = ("ri", "check", *CO60, "--rate", 21000, "--minutes", 9)
    assert cli(*today, *YEAR, "--half-life", 365, "--json").json["expected_cpm"] == pytest.approx(21000)
    ran = cli(*today, "--reference-date", "2026-04-01", "--date", "R8.3.31")
    assert ran.status == 1 and "before the reference day" in ran.err
    assert cli(*today, "--date", "2026-04-01").status == 2


def test_both_sources_from_a_stored_gauge_file():
    options = {"gauge": DATA / "stored" / "gauge-1.json", "date": datetime.date(2027, 4, 1), "minutes": 8}
    result = check_ri_gauge(**options, density_rate_cpm=35950, moisture_rate_cpm=21500)
    assert [c.expected_cpm for c in result.checks] == pytest.approx([41000 * 0.5 ** (365 / 1920), 20784.4], abs=0.1)
    assert ([c.passed for c in result.checks], result.passed, result.gauge_number) == ([True, False], False, "RI-07")
    assert refused(check_ri_gauge, **options, density_rate_cpm=35950).code == "value_needed"


@pytest.mark.parametrize("curve", ["exponential", "quadratic"])
def test_the_simulated_gauge_comes_back(curve, cli):
    assert cli("ri", "calibrate", DATA / "ri" / "calibration.csv", "--curve", curve, "-o", "g.json").status == 0
    points = cli("ri", "measure", DATA / "ri" / "field.csv", "--gauge", "g.json", "--json").json["points"]
    truth = json.loads((DATA / "ri" / "expected.json").read_text())
    slack = 1 if curve == "exponential" else 3  # the gauge was simulated as exponential
    assert [point["name"] for point in points] == [point["name"] for point in truth]
    for key, within in (("rho_d_g_cm3", 0.01), ("w_percent", 0.3)):
        assert [p[key] for p in points] == pytest.approx([p[key] for p in truth], abs=within * slack)


@pytest.mark.parametrize(
    ("form", "constants", "ratio"),
    [
        ("exponential", (0.3, -0.9), lambda rho: 0.3 * math.exp(0.9 * rho)),
        ("linear", (3, -1), lambda rho: 3 - rho),
        ("quadratic", (4, -2.6, 0.45), lambda rho: 4 - 2.6 * rho + 0.45 * rho**2),
    ],
)
def test_each_form_is_recovered(form, constants, ratio):
    rows = [(rho, w, ratio(rho), ratio(rho * w / (100 + w))) for rho, w in ((1.5, 5), (1.8, 25), (2.0, 10), (2.3, 15))]
    result = calibrate_ri_gauge(table("s.csv", "湿潤密度,含水比,密度計数率比,水分計数率比", rows), curve=form)
    assert result.density_curve.constants == pytest.approx(constants)
    assert result.moisture_curve.constants == pytest.approx(constants)
    assert (result.density_curve.range_g_cm3, result.density_curve.rms_residual_g_cm3) == (
        (1.5, 2.3),
        pytest.approx(0, abs=1e-9),
    )


def test_a_curve_that_turns_is_refused():
    rows = [(1.5, 5, 1.0, 1.5), (1.9, 10, 0.6, 1.2), (2.3, 20, 0.9, 0.8)]
    file = table("s.csv", "rho_t,w,Density ratio,Moisture ratio", rows)
    assert refused(calibrate_ri_gauge, file, curve="quadratic").code == "curve_not_monotonic"
    assert "specimen_off_curve" in codes(calibrate_ri_gauge(file))


def test_a_count_below_its_background_names_its_row(gauge):
    error = refused(measure_ri, table("f.csv", COUNTS, [("P1", 30000, 25000), ("P2", 400, 25000)]), gauge=gauge, **DAY)
    assert error.code == "below_background" and "f.csv, line 3" in str(error)


def test_another_gauges_file_is_refused(gauge):
    file = table("f.csv", COUNTS, [("P1", 30000, 25000)], "Gauge number,8")
    assert refused(measure_ri, file, gauge=gauge, **DAY).code == "other_gauge"


def test_the_counting_error_is_the_scatter_of_repeated_counts(gauge):
    draw = random.Random(1)
    rows = [(n, *(draw.gauss(rate, math.sqrt(rate / 2)) for rate in counts(2.1, 0.2))) for n in range(1500)]
    points = measure_ri(table("f.csv", COUNTS, rows), gauge=gauge, minutes=2, **DAY).points
    for value, error in (("rho_d_g_cm3", "rho_d_error_g_cm3"), ("w_percent", "w_error_percent")):
        assert statistics.stdev(getattr(p, value) for p in points) == pytest.approx(getattr(points[0], error), rel=0.06)


@pytest.mark.parametrize("suffix", ["json", "csv", "ags"])
def test_measurements_feed_acceptance_and_the_trial_with_their_doubts(suffix, gauge):
    rows = [("P1", "A", 2, *counts(1.4, 0.2)), ("P2", "A", 4, *counts(2.1, 0.2))]
    measured = measure_ri(table("f.csv", "Point,Roller,Passes,Density count,Moisture count", rows), gauge=gauge, **DAY)
    assert [codes(point) for point in measured.points] == [["outside_calibration"], []]
    save(measured, f"m.{suffix}")
    points = accept_density(f"m.{suffix}", rho_dmax_g_cm3=2).points
    assert [point.dc_percent for point in points] == pytest.approx([60, 95], abs=1e-4)
    assert [codes(point) for point in points] == [["reading_outside_calibration"], []]
    assert trial_embankment(f"m.{suffix}", rho_dmax_g_cm3=2, min_dc_percent=90).rollers[0].adopted_passes == 4


@given(st.floats(1.5, 2.4), st.floats(0.06, 0.39), st.sampled_from(["f.csv", "f.xlsx"]))
def test_counts_in_any_unit_and_format_give_their_densities(gauge, rho_t, rho_m, name):
    plain = measure_ri(table("a.csv", COUNTS, [("P", *counts(rho_t, rho_m))]), gauge=gauge, **DAY)
    assert (plain.points[0].rho_d_g_cm3, plain.points[0].w_percent) == pytest.approx(
        (rho_t - rho_m, 100 * rho_m / (rho_t - rho_m))
    )
    per_second = [("P", *(rate / 60 for rate in counts(rho_t, rho_m)))]
    file = table(name, "測点,密度計数率(cps),水分計数率(cps)", per_second, encoding="cp932")
    assert_same(measure_ri(file, gauge=gauge, **DAY), plain, "warnings")


def test_stored_files_open():
    write_example("ri")
    again = measure_ri("ri-field.csv", gauge=DATA / "stored" / "gauge-1.json").points[0]
    for name in ("ri-measurement-1.json", "field-density-1.ags"):
        point = accept_density(DATA / "stored" / name).points[0]
        assert (point.name, point.zone, point.rho_d_g_cm3) == ("P1", "Flat", pytest.approx(again.rho_d_g_cm3, abs=1e-5))
    assert again.rho_d_g_cm3 == pytest.approx(2.032, abs=5e-4)


@pytest.fixture
def dated_gauge():
    """Both half-lives are a year, so the rates of 2026-04-01 are those of `DAY`."""
    made = calibrate_ri_gauge(
        density_constants=(9, 1.25), density_range_g_cm3=(1.5, 2.4),
        moisture_constants=(2, 2.5), moisture_range_g_cm3=(0.05, 0.4),
        reference_date=datetime.date(2025, 4, 1), reference_minutes=4,
        density_standard_cpm=80000, moisture_standard_cpm=40000, density_half_life_days=365, moisture_half_life_days=365,
    )  # fmt: skip
    save(made, "gauge.json")
    return "gauge.json"


@pytest.mark.parametrize("suffix", ["json", "csv", "ags"])
def test_a_stale_standard_rate_is_doubted_as_far_as_acceptance(suffix, dated_gauge):
    rows = [("P1", *counts(2, 0.2)), ("Date", "2027-04-01"), ("P2", *counts(2, 0.2))]
    measured = measure_ri(table("f.csv", COUNTS, rows, above="Date,2026-04-01"), gauge=dated_gauge, **DAY)
    assert [[w.values["expected"] for w in point.warnings] for point in measured.points] == [[], [20000, 10000]]
    save(measured, f"m.{suffix}")
    assert [codes(point) for point in accept_density(f"m.{suffix}").points] == [[], ["reading_standard_rate_doubtful"]]


@pytest.mark.parametrize(("rate", "doubted"), [(39500, False), (40500, False), (38500, True), (20000, True)])
def test_how_far_a_standard_rate_may_be_off(rate, doubted, dated_gauge):
    file = table("f.csv", COUNTS, [("P1", *counts(2, 0.2))], above="Date,2026-04-01")
    (point,) = measure_ri(file, gauge=dated_gauge, **DAY | {"density_standard_cpm": rate}).points
    assert ("standard_rate_doubtful" in codes(point)) == doubted


@pytest.mark.parametrize("suffix", ["json", "csv", "ags"])
def test_lift_thicknesses_reach_the_trial(suffix, gauge):
    rows = [(lift, 4, "P", *counts(2, 0.2)) for lift in (300, 500)]
    save(measure_ri(table("f.csv", f"Lift [mm],Passes,{COUNTS}", rows), gauge=gauge, **DAY), f"m.{suffix}")
    assert [roller.lift_cm for roller in trial_embankment(f"m.{suffix}").rollers] == [30, 50]
