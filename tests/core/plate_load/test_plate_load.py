"""The plate load test and its plan."""

import json
import random
import re
from pathlib import Path

import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st
from soil_files import AREA_M2, assert_same, held_steps, record, refused, table
from support import DATA, codes, write

from pfwd import Answers, report, save
from pfwd.api.plate_load import analyze_plate_load, plan_plate_load

CASES = DATA / "plate_load"
EXPECTED = json.loads((CASES / "expected.json").read_text())
STRAIGHT = [(100 * n, n) for n in range(7)]
FOUR = ((2, 1.05), (20, -0.95), (0.5, 1.02), (11, -0.98))
PLAIN = "Pressure [kN/m2],Settlement [mm]"


def analysed(file, **options):
    (test,) = analyze_plate_load(file, **options).tests
    return test


def of_curve(points, **options):
    return analysed(table("p.csv", PLAIN, points), **{"plate_mm": 300} | options)


@pytest.mark.parametrize("name", EXPECTED)
def test_the_simulated_cases(name, cli):
    (test,) = cli("plate", "analyze", CASES / name, "--json").json["tests"]
    assert test["kv_mn_m3"] == pytest.approx(EXPECTED[name]["kv_mn_m3"], rel=0.01)
    assert test["ultimate_kpa"] == pytest.approx(EXPECTED[name]["ultimate_kpa"], abs=1)
    assert (test["departures"], test["bedding_left_out"]) == ([], name.startswith("bedding"))


def test_two_loadings():
    test = analysed(CASES / "two-loadings.csv")
    assert (test.ev1_mpa, test.ev2_mpa) == pytest.approx((29.0, 77.7), abs=0.05)
    assert analysed(CASES / "single-cycle.csv").ev1_mpa is None


def test_cycles_give_residuals_and_reloading_slopes():
    test = analysed(CASES / "multi-cycle.csv")
    assert [cycle.residual_mm for cycle in test.cycles] == pytest.approx([1.89, 3.16, 21.89], abs=0.01)
    assert [cycle.reloading_mn_m3 for cycle in test.cycles[1:]] == pytest.approx([95 / 0.4] * 2, rel=0.01)
    assert [round(point.pressure_kpa) for point in test.virgin_curve] == list(range(0, 900, 100))


def test_real_tests(public):
    tests = analyze_plate_load(public / "bgs_a96_plate_compaction_grading.ags").tests
    listed = {
        "TPS32A": 103.9,
        "TPS33": 110.3,
        "TPS37": 127.8,
        "TPS38": 95.1,
        "TPS41": 87.3,
        "TPS42": 113.6,
        "TPS58": 122.9,
    }
    assert {test.name: test.pressure_at_settlement_kpa for test in tests} == pytest.approx(listed, abs=0.05)
    assert all(test.ultimate_kpa is None and test.k30_mn_m3 is None for test in tests)
    assert not {"plate_tilts", "gauge_stuck", "failure_unconfirmed"} & {code for test in tests for code in codes(test)}


@given(st.integers(0, 10**6))
def test_random_grounds_come_back_though_the_load_wavers(seed):
    draw = random.Random(seed)
    k, step, sound, beyond = draw.uniform(30, 200), draw.uniform(50, 150), draw.randint(4, 7), draw.randint(0, 2)
    bedding, path, settled = draw.choice([0, 0.6]), [(0, 0)], 0
    for n in range(1, sound + beyond + 1):
        settled += step / k + bedding * (n == 1) if n <= sound else max(3.2, step / k * draw.uniform(6, 12))
        path.append((n * step, settled))
        if n == 3 and seed % 2:
            path += [(level * step, settled - (3 - level) * 0.4 * step / k) for level in (2, 1, 0, 1, 2, 3)]
    rows = held_steps([*path, (0, 0.7 * settled)], gauges=FOUR)
    for row in rows:
        row[0] *= 1 + draw.uniform(-0.02, 0.02)
    test = analysed(record(rows))
    assert len(test.steps) == len(path) + 1
    assert test.kv_mn_m3 == pytest.approx(k, rel=0.05)
    assert test.ultimate_kpa == (pytest.approx(sound * step, rel=0.02) if beyond else None)


@pytest.mark.parametrize(
    ("settlements", "ultimate", "warned"),
    [
        ((1, 2, 3, 9, 10, 11), None, False),  # a kink that does not last
        ((1, 2, 3, 5, 7, 9), None, False),  # a bend that is not sharp
        ((1, 2, 3, 4, 5, 8.5), None, True),
        ((0.1, 0.2, 0.3, 0.4, 0.9, 1.5), None, True),  # sharp, but small
        ((1, 2, 3, 4, 5, 15), 500, False),
        ((0.3, 0.6, 0.9, 1.2, 1.5, 3.6), 500, False),
        ((1, 2, 3, 4, 8, 14), 400, False),
    ],
)
def test_failure_must_be_large_and_last(settlements, ultimate, warned):
    test = of_curve(zip(range(100, 700, 100), settlements, strict=True))
    assert (test.ultimate_kpa, "failure_unconfirmed" in codes(test)) == (ultimate, warned)
    assert test.kv_mn_m3 == pytest.approx(100 / settlements[0])


def logged(draw, ramp_min, waver, per_min, path):
    """A simulated logger on ground with kv 60 that fails at 480 kN/m². `path` has pressures and minutes held."""
    rows, before, top, on_ramp = [[0, 0, 0]], 0, 0, round(ramp_min * per_min)
    for pressure, minutes in path:
        for n in range(1, on_ramp + minutes * per_min + 1):
            now = before + (pressure - before) * min(1, n / (on_ramp + 1))
            top = max(top, now)
            settled = min(top, 480) / 60 + max(0, top - 480) / 8 - (top - now) / 150
            rows.append([now * AREA_M2 * (1 + draw.uniform(-waver, waver)), len(rows) / per_min, round(settled, 2)])
        before = pressure
    return rows


EIGHT = [(80 * n, 30) for n in range(1, 9)]


@pytest.mark.parametrize("seed", range(40))
def test_a_logger_gives_its_steps_whatever_the_ramp_the_waver_and_the_rate(seed):
    draw = random.Random(seed)
    ramp_min, waver, per_min = draw.uniform(0, 4), draw.choice([0, 0.005, 0.01, 0.02, 0.03]), draw.choice([1, 2, 6])
    test = analysed(record(logged(draw, ramp_min, waver, per_min, EIGHT)))
    assert [step.pressure_kpa for step in test.steps] == pytest.approx(range(0, 720, 80), rel=0.02)
    assert (test.kv_mn_m3, test.k30_mn_m3, test.ultimate_kpa) == pytest.approx((60, 60, 480), rel=0.025)
    assert (test.ev1_mpa, test.ev2_mpa, codes(test)) == (None, None, [])


def test_a_logger_keeps_short_holds_and_a_foot_that_is_not_held():
    path = [*EIGHT[:4], (160, 5), (0, 0), (0, 0), (160, 5), (320, 5), *EIGHT[4:], (320, 5), (0, 5)]
    rows = logged(random.Random(1), 1, 0.01, 6, path)
    result = analyze_plate_load(record(rows))
    (test,) = result.tests
    expected = [0, 80, 160, 240, 320, 160, 0, 160, 320, 400, 480, 560, 640, 320, 0]
    assert [step.pressure_kpa for step in test.steps] == pytest.approx(expected, rel=0.01)
    assert (test.cycles[1].reloading_mn_m3, test.ultimate_kpa) == pytest.approx((150, 480), rel=0.01)
    save(result, "x.ags")
    assert [step.pressure_kpa for step in analysed("x.ags").steps] == pytest.approx(expected, rel=0.01)


def test_a_clock_that_starts_again_when_the_load_is_reached():
    rows = logged(random.Random(1), 1, 0.01, 2, EIGHT)
    for n, row in enumerate(rows[3:]):
        row[1] = n % 62 / 2
    test = analysed(record(rows))
    assert (len(test.steps), test.ultimate_kpa) == (9, pytest.approx(480, rel=0.01))


def test_a_continuous_ramp_is_a_curve_unless_it_wavers_too_much():
    rows = [[2 * n * AREA_M2, n / 10, 2 * n / 60] for n in range(301)]
    test = analysed(record(rows))
    assert (len(test.virgin_curve), test.kv_mn_m3) == (301, pytest.approx(60))
    for row in rows[::2]:
        row[0] *= 1.02
    assert refused(analysed, record(rows)).code == "load_unsteady"


@pytest.mark.parametrize(("heading", "zero"), [("Settlement", 0), ("Gauge 1", 0), ("Gauge 1", 2)])
def test_k_counts_pressure_from_the_seating_load(heading, zero):
    rows = [(35 + 35 * n, zero + 0.35 * n) for n in range(8)]
    result = analyze_plate_load(table("p.csv", f"Pressure [kPa],{heading} [mm]", rows), plate_mm=300, settlement_mm=2)
    (test,) = result.tests
    assert (test.seating_kpa, test.pressure_at_settlement_kpa) == pytest.approx((35, 235))
    assert (test.k_at_settlement_mn_m3, test.k30_mn_m3) == pytest.approx((100, 100))
    assert codes(test) == ["zero_under_load"] and "Seating pressure" in report(result)


def stopped(file, **options):
    """The error's code, and the line that it names."""
    error = refused(analysed, file, **{"plate_mm": 300} | options)
    return error.code, int(re.search(r"line (\d+)", str(error))[1])


@pytest.mark.parametrize("factor", [10, 0.1])
@pytest.mark.parametrize("slipped", [range(19, 20), range(22, 23), range(27, 28), range(19, 28)])
def test_a_mistyped_load_is_named(slipped, factor):
    rows = held_steps(STRAIGHT)
    for at in slipped:
        rows[at][0] *= factor
    assert stopped(record(rows)) == ("load_slip", slipped[0] + 3)


@pytest.mark.parametrize("at", [2, 6])
def test_a_mistyped_load_in_a_plain_table_is_named(at):
    points = [(pressure * (10 if n == at else 1), settled) for n, (pressure, settled) in enumerate(STRAIGHT)]
    assert stopped(table("p.csv", PLAIN, points)) == ("load_slip", at + 2)


@pytest.mark.parametrize(("skipped", "gain"), [(0, 0.5), (0, 2), (1, 0.5)])
def test_a_second_test_is_no_reloading(skipped, gain):
    second = [(pressure, gain * settled) for pressure, settled in STRAIGHT[skipped:]]
    assert stopped(table("p.csv", PLAIN, STRAIGHT + second)) == ("second_test", 9)


def test_a_reloading_softer_than_the_first_loading_is_doubted():
    assert "reloading_softer" in codes(of_curve(STRAIGHT + [(p, 2 * s) for p, s in STRAIGHT[1:]]))


@pytest.mark.parametrize(
    ("columns", "shift", "code"), [(4, 3, "gauges_reset"), (4, 9, "gauges_reset"), (1, 3, "gauge_jumps")]
)
def test_reset_gauges_are_no_failure(columns, shift, code):
    rows = held_steps(STRAIGHT, gauges=((10, 1),) * 4)
    for row in rows[28:]:
        row[2 : 2 + columns] = [value - shift for value in row[2 : 2 + columns]]
    assert stopped(record(rows)) == (code, 31)


@pytest.mark.parametrize(("gauges", "code"), [(4, "gauge_jumps"), (2, "gauge_jumps"), (1, "failure_in_doubt")])
def test_a_slip_in_the_last_reading_is_no_failure(gauges, code):
    rows = held_steps(STRAIGHT, gauges=((5, 1),) * gauges)
    rows[-1][2] *= 10
    assert stopped(record(rows)) == (code, 57)
    if gauges == 1:
        assert analysed(record(rows), ultimate_kpa=500).ultimate_kpa == 500


@pytest.mark.parametrize("unloading", [[(300, 5.5), (0, 45)], [(300, 55), (0, 4.5)]])
def test_a_slip_on_unloading_is_no_failure(unloading):
    assert refused(of_curve, STRAIGHT + unloading).code == "failure_in_doubt"


def test_one_stiff_step_does_not_make_the_rest_a_failure():
    points = list(zip(range(0, 600, 100), (0, 2, 2.1, 4.1, 6.1, 8.1), strict=True))
    assert refused(of_curve, points).code == "plate_step_question"
    test = of_curve(points, answers=Answers(use_rows=["4"]))
    assert test.ultimate_kpa is None and "failure_unconfirmed" in codes(test)


def test_gauges_zeroed_again_after_the_preload_need_their_zeros():
    preload, main = [(0, 0), (35, 0.5), (0, 0.3)], [(35 * n, 0.35 * n) for n in range(9)]
    assert stopped(table("p.csv", PLAIN, preload + main[1:])) == ("zero_unclear", 5)
    test = of_curve(preload + main)
    assert (test.k30_mn_m3, test.ultimate_kpa) == (pytest.approx(100), None)


def test_the_end_of_a_stiff_reloading_to_the_preload_is_no_failure():
    points = [(0, 0), (35, 0.35), (0, 0.3), *((35 * n, 0.35 * n) for n in range(1, 9))]
    assert of_curve(points).ultimate_kpa is None


def test_a_tenth_of_the_plate_is_a_large_settlement():
    test = of_curve([(100 * n, 6 * n) for n in range(7)])
    assert (test.ultimate_kpa, codes(test)) == (None, ["settlement_large"])
    assert "at 500 kN/m²" in str(test.warnings[0])


def test_running_totals_are_preferred_to_increments():
    rows = [(9 * bool(n), 9 * n, int(bool(n)), n) for n in range(6)]
    file = table("p.csv", "荷重(kN),累計荷重(kN),沈下量(mm),累計沈下量(mm)", rows, "載荷板の寸法(mm),300\n形状,正方形")
    test = analysed(file)
    assert (test.kv_mn_m3, codes(test)) == (pytest.approx(100), ["cumulative_chosen"] * 2)
    twice = table("p.csv", "荷重(kN),沈下量(mm),変位(mm)", [row[1:] for row in rows])
    assert refused(analysed, twice, plate_mm=300).code == "column_ambiguous"


def test_a_radius_above_the_table_or_in_it():
    assert analysed(table("p.csv", PLAIN, STRAIGHT, "Plate radius [in],6")).plate_mm == pytest.approx(304.8)
    rows = [(*point, 6) for point in STRAIGHT]
    assert analysed(table("p.csv", PLAIN + ",Plate radius [in]", rows)).plate_mm == pytest.approx(304.8)


def test_the_columns_averaged_and_a_blank_one_are_named():
    header = "Pressure [kPa],沈下量 No.1(mm),沈下量 No.2(mm),沈下量 No.3(mm)"
    file = table("p.csv", header, [(p, s, 1.1 * s, None) for p, s in STRAIGHT], "Plate diameter [mm],300")
    result = analyze_plate_load(file)
    assert codes(result.tests[0]) == ["settlements_averaged", "gauge_blank"]
    save(result, "x.xlsx")
    texts = [cell for row in openpyxl.load_workbook("x.xlsx").worksheets[1].values for cell in row]
    assert "The settlement is the mean of these columns of the record: 沈下量 No.1(mm), 沈下量 No.2(mm)." in texts
    assert analysed(file, columns={"gauge": "沈下量 No.1(mm)"}).kv_mn_m3 == pytest.approx(100)


def test_a_column_for_each_reading_time():
    rows = [(p, 0.8 * s, 0.9 * s, s) for p, s in STRAIGHT]
    file = table("p.csv", "載荷圧力(kN/m2),0分,5分,30分", rows, "載荷板直径(mm),300")
    error = refused(analysed, file)
    assert error.code == "times_across" and 'columns[settlement]="30分:mm"' in str(error)
    assert analysed(file, columns={"settlement": "30分:mm"}).kv_mn_m3 == pytest.approx(100)


def test_a_plate_that_sinks_as_the_load_falls_has_failed():
    assert of_curve([*STRAIGHT, (520, 25), (0, 22)]).ultimate_kpa == 600


def test_the_engineer_overrules_and_the_sheet_says_so():
    file = table("p.csv", PLAIN, [(0, 0), (100, 1), (200, 2), (300, 4), (400, 6)], "Plate diameter [mm],300")
    result = analyze_plate_load(file, kv_range_kpa=(150, 300), ultimate_kpa=420)
    assert (result.tests[0].kv_mn_m3, result.tests[0].ultimate_kpa) == (pytest.approx(150 / 2.5), 420)
    assert report(result).count("set by the engineer") == 2
    assert "not reached, at least 400" in report(analyze_plate_load(file))
    assert analysed(CASES / "single-cycle.csv", not_reached=True).ultimate_kpa is None
    assert refused(analysed, file, kv_range_kpa=(100, 900)).code == "kv_range_outside"


def test_k30_is_of_a_round_300_mm_plate_at_1_25_mm():
    test = of_curve([(0, 0), (100, 1), (200, 3)], settlement_mm=2.5, name="No.5")
    assert (test.name, test.pressure_at_settlement_kpa, test.k_at_settlement_mn_m3, test.k30_mn_m3) == (
        "No.5",
        175,
        70,
        90,
    )
    assert of_curve(STRAIGHT, plate_mm=750).k30_mn_m3 is None
    stiff = of_curve([(0, 0), (100, 0.3), (200, 0.6)])
    assert (stiff.k30_mn_m3, codes(stiff)) == (None, ["settlement_not_reached"])


def test_a_square_plate():
    test = analysed(table("p.csv", "荷重(kN),沈下量(mm)", [(0, 0), (9, 1), (18, 2)], "載荷板の一辺(cm),30"))
    assert (test.plate_shape, test.kv_mn_m3, test.k30_mn_m3) == ("square", pytest.approx(100), None)


@given(st.integers(1, 54), st.integers(2, 5), st.sampled_from([None, "----", -9999]))
def test_a_missing_reading_is_named_and_shifts_nothing(row, column, mark):
    rows = held_steps(STRAIGHT, gauges=FOUR)
    whole = analysed(record(rows))
    rows[row][column] = mark
    test = analysed(record(rows))
    assert codes(test) == ["gauge_missing"] and f"line {row + 3}" in str(test.warnings[0])
    means = [[r.settlement_mm for step in t.steps for r in step.readings] for t in (test, whole)]
    assert means[0] == pytest.approx(means[1], abs=0.002)


@pytest.mark.parametrize("from_row", [0, 22])
def test_a_stuck_gauge_is_named_and_left_out(from_row):
    rows = held_steps(STRAIGHT, gauges=((1, 1), (2, 1), (3, 1), (4, 1)))
    for row in rows[from_row:]:
        row[3] = rows[from_row][3]
    test = analysed(record(rows))
    assert (codes(test), test.kv_mn_m3) == (["gauge_stuck"], pytest.approx(100))


def test_a_tilting_plate():
    test = analysed(record(held_steps(STRAIGHT, gauges=((0, 1.4), (0, 1), (0, 0.6), (0, 1)))))
    assert (codes(test), test.kv_mn_m3) == (["plate_tilts"], pytest.approx(100))


def test_a_preload_is_not_the_first_loading():
    rows = held_steps([(0, 0), (50, 0.9), (0, 0.4)], times=(1,)) + held_steps([(p, s + 0.4) for p, s in STRAIGHT])[1:]
    test = analysed(record(rows))
    assert (codes(test), test.k30_mn_m3, len(test.cycles)) == (["preload_found"], pytest.approx(100), 1)


def test_departures_are_listed_and_refuse_nothing():
    rows = held_steps([(0, 0), (100, 1), (200, 2), (500, 5)], times=(2, 10))
    test = analysed(record(rows), plate_mm=250, reaction_kn=36, load_cell_kn=200)
    assert [d.code.removeprefix("departure_") for d in test.departures] == [
        "plate",
        "gauges",
        "step_count",
        "unequal",
        "hold",
        "readings",
        "large_load_change",
        "reaction",
        "load_cell",
    ]


def test_bad_records():
    rows = held_steps(STRAIGHT)
    assert refused(analysed, record(rows, above="")).code == "plate_size_missing"
    assert refused(analysed, record(rows[:10])).code == "single_step"
    assert refused(analysed, table("p.csv", "p,s", STRAIGHT), plate_mm=300).code == "load_or_pressure"
    both = table("p.csv", "Load [kN],Pressure [kPa],Settlement [mm]", [(p * AREA_M2, p, s) for p, s in STRAIGHT])
    assert refused(analysed, both, plate_mm=450).code == "load_and_pressure_disagree"
    rows[14][1] = 3
    error = refused(analysed, record(rows))
    assert error.code == "time_backward" and "line 17" in str(error)
    rows[14][1:3] = 10, "1.9z"
    assert refused(analysed, record(rows)).code == "correct_it"


@given(
    st.sampled_from(
        [
            ("Load [tf]", 1 / 9.80665),
            ("荷重(kgf)", 1000 / 9.80665),
            ("載荷圧力 kN/m²", 1 / AREA_M2),
            ("Load (kgf/cm2)", 1 / AREA_M2 / 98.0665),
        ]
    ),
    st.sampled_from(["restarts", "seconds", "runs", "clock"]),
    st.sampled_from(["test.xlsx", "test.csv"]),
)
def test_units_clocks_and_formats_change_nothing(load, clock, name):
    rows = held_steps([*STRAIGHT, (300, 5), (0, 4)], gauges=FOUR)
    expected, changed, began = analyze_plate_load(record(rows)), [], -30
    for n, (force, time, *dials) in enumerate(rows):
        began += 31 * (time == 0 and n != 1) + (n == 1)
        running = began + time
        written = {
            "restarts": time,
            "seconds": 60 * time,
            "runs": running,
            "clock": f"{9 + running // 60}:{running % 60:02d}",
        }
        changed.append([force * load[1], written[clock], *(round(100 * dial, 1) for dial in dials)])
    time = {"seconds": "Time [s]", "clock": "時刻"}.get(clock, "経過時間(分)")
    header = f"{load[0]},{time}," + ",".join(f"変位計{n}(1/100mm)" for n in "１２３４")
    assert_same(analyze_plate_load(table(name, header, changed, "載荷板直径(cm),30")), expected, "gauge_names")


def test_the_plan(cli):
    plan = cli("plate", "plan", "--max-pressure", 600, "--steps", 6, "--cycles", 3, "--json").json
    assert [step["level"] for step in plan["steps"]][:13] == [0, 1, 2, 1, 0, 1, 2, 3, 4, 3, 2, 1, 0]
    assert (plan["max_load_kn"], plan["min_reaction_kn"], *plan["load_cell_range_kn"]) == pytest.approx(
        (42.41, 50.89, 50.89, 84.82), abs=0.01
    )
    assert plan["steps"][1]["reading_times_min"] == [0, 1, 2, 5, 10, 15, 20, 25, 30]
    assert (plan["steps"][5]["reading_times_min"], plan["duration_min"]) == ([0, 1, 2, 5], 6 * 30 + 18 * 5)
    assert codes(plan_plate_load(max_load_kn=100, steps=4)) == ["departure_step_count", "large_load_change"]
    assert cli("plate", "plan").status == 2


@pytest.mark.parametrize(("lang", "shape"), [("en", "round"), ("ja", "round"), ("en", "square"), ("ja", "square")])
def test_the_filled_in_form_is_a_record(lang, shape):
    plan = plan_plate_load(max_pressure_kpa=400, steps=5, shape=shape)
    save(plan, "form.xlsx", lang=lang)
    book = openpyxl.load_workbook("form.xlsx")
    rows = [
        [cell for cell in row if type(cell).__name__ == "Cell" and cell.border.left.style] for row in book.worksheets[1]
    ]
    for cells in rows:
        if len(cells) == 7 and isinstance(cells[0].value, int):
            for cell in cells[3:]:
                cell.value = 5 + plan.steps[cells[0].value].pressure_kpa / 80
    book.save("form.xlsx")
    test = analysed("form.xlsx")
    assert (test.kv_mn_m3, test.plate_shape, test.departures) == (pytest.approx(80, rel=1e-3), shape, ())


def test_the_form_as_csv_with_no_readings_yet_and_then_filled_in():
    save(plan_plate_load(max_load_kn=40, steps=5), "form.csv", lang="ja")
    assert refused(analysed, "form.csv").code == "no_zero_reading"
    blank = Path("form.csv").read_text(encoding="utf-8-sig")
    filled = re.sub(r"^(\d+,(\d+),\d+),,,,$", lambda row: row[1] + f",{int(row[2]) / 10}" * 4, blank, flags=re.M)
    assert analysed(write("form.csv", filled, "cp932")).kv_mn_m3 == pytest.approx(10 / AREA_M2)


def test_a_preload_of_two_steps_is_pointed_out_and_the_remedy_works():
    preload, test = ["0,0", "17,0.3", "35,0.5"], [f"{35 * n},{0.3 + 0.35 * n:.2f}" for n in range(9)]
    doubted, mended = (
        analyze_plate_load(write("p.csv", "\n".join([PLAIN, *rows, ""])), plate_mm=300).tests[0]
        for rows in (preload + test, test)
    )
    assert "preload_possible" in codes(doubted)
    assert mended.k30_mn_m3 == pytest.approx(100) and "preload_possible" not in codes(mended)
