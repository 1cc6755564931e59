"""The road test, the allowable pressure, and records that would mislead."""

import pytest
from forms import form, workbook
from soil_files import refused
from support import codes

import pfwd
from pfwd import Answers

PLATE = "載荷板直径(mm),300"


def analysed_rows(rows, header="載荷圧力(kN/m2),沈下量(mm)", above=PLATE, **options):
    lines = "\n".join(",".join(map(str, row)) for row in rows)
    return pfwd.analyze_plate_load(form(f"{above}\n{header}\n{lines}"), **options).tests[0]


STRAIGHT = [(100 * n, n) for n in range(7)]
ROAD = [(35 * n, round(0.25 * n, 2)) for n in range(9)]


def test_the_road_test_has_its_own_checks_and_shows_k_alone(cli):
    test = analysed_rows(ROAD, standard="road", min_k30=150)
    assert (test.k30_mn_m3, test.passed, [d.code for d in test.departures]) == (
        pytest.approx(140),
        False,
        ["departure_road_end"],
    )
    road, ground = (cli("plate", "analyze", "form.csv", "--standard", name).out for name in ("road", "ground"))
    assert "140.0" in road and "Allowable" not in road and "Ultimate" not in road
    assert "Allowable" in ground and not any(line.startswith("K30") for line in ground.splitlines())
    assert analysed_rows(ROAD, above=f"道路の平板載荷試験\n{PLATE}").settings.standard == "road"


@pytest.mark.parametrize(
    ("factor", "division"),
    [("力計の較正係数(kN/目盛),0.5", 0.5), ("検力計係数,50,kgf/目盛", 0.4903325), ("Ring factor,250 N/div", 0.25)],
)
def test_a_proving_ring(factor, division):
    rows = [(p * 0.0706858347 / division, s) for p, s in ROAD]
    assert analysed_rows(rows, "力計の読み(1/100mm),沈下量(mm)", f"{PLATE}\n{factor}").k30_mn_m3 == pytest.approx(140)
    assert refused(analysed_rows, rows, "力計の読み,沈下量(mm)").code == "ring_factor_missing"


@pytest.mark.parametrize(
    ("rows", "design", "allowable", "passed"),
    [(STRAIGHT, 200, 200, True), (STRAIGHT, 210, 200, False), ([*STRAIGHT, (700, 16), (800, 40)], 200, 200, True),
     ([*STRAIGHT, (700, 16), (800, 40)], 250, 200, False)],
)  # fmt: skip
def test_the_allowable_pressure_against_the_design_pressure(rows, design, allowable, passed):
    test = analysed_rows(rows, design_pressure_kpa=design)
    assert (test.allowable_kpa, test.passed) == (pytest.approx(allowable), passed)
    assert analysed_rows(rows, safety=2).allowable_kpa == pytest.approx(300)


def test_a_pass_that_hangs_on_a_doubtful_last_step_is_withheld():
    rows = [*STRAIGHT[:6], (600, 8.5)]
    assert "plate_pass_withheld" in codes(analysed_rows(rows, design_pressure_kpa=200))
    assert analysed_rows(rows, design_pressure_kpa=200, not_reached=True).passed


def test_increments_are_added_up_or_asked_about():
    steps = [(0, 0), *((100 * n, 1 + n / 50) for n in range(1, 7))]
    assert analysed_rows(steps, "載荷圧力(kN/m2),沈下量増分(mm)").virgin_curve[-1].settlement_mm == pytest.approx(6.42)
    assert refused(analysed_rows, steps).code == "increments_doubtful"
    assert analysed_rows(steps, columns={"increment": "2"}).virgin_curve[-1].settlement_mm == pytest.approx(6.42)


def test_gauges_reset_by_less_than_a_step():
    rows = [(p, s - 0.8 if p > 200 else s) for p, s in STRAIGHT]
    error = refused(analysed_rows, rows)
    assert error.code == "plate_step_question" and "reset" in str(error) and "line 6" in str(error)
    assert "plate_step_doubtful" in codes(analysed_rows(rows, answers=Answers(use_rows=["6"])))


def test_a_stuck_gauge_on_very_stiff_ground_is_no_tilt():
    rows = [(100 * n, *[5 + 0.06 * n] * 3, 5) for n in range(7)]
    test = analysed_rows(rows, "載荷圧力(kN/m2),変位計1,変位計2,変位計3,変位計4")
    assert (
        test.kv_mn_m3 == pytest.approx(100 / 0.06) and "gauge_stuck" in codes(test) and "plate_tilts" not in codes(test)
    )


@pytest.mark.parametrize(("load", "after"), [(60, []), (60, [(300, 5), (0, 3.5)]), (460, []), (900, [])])
def test_a_mistyped_last_load(load, after):
    assert "line 9" in str(refused(analysed_rows, [*STRAIGHT[:6], (load, 6), *after]))


def test_left_and_right_gauges_under_one_heading_and_the_form_s_own_mean():
    head = f"{PLATE}\n荷重強さ kN/m2,変位計の読み 1/100mm,,沈下量 mm\n,左,右,"

    def analysed(slip):
        rows = "\n".join(f"{p},{500 + 90 * s},{300 + 110 * s},{s + slip * (p == 140)}" for p, s in ROAD)
        return pfwd.analyze_plate_load(workbook(f"{head}\n{rows}", merges=["B2:C2", "A2:A3", "D2:D3"])).tests[0]

    assert analysed(0).k30_mn_m3 == pytest.approx(140) and codes(analysed(0)) == []
    assert codes(analysed(0.2)) == ["mean_settlement_differs"]


def test_a_test_on_each_worksheet():
    sheets = {
        name: f"{PLATE}\n載荷圧力(kN/m2),沈下量(mm)\n" + "\n".join(f"{p},{s * k}" for p, s in STRAIGHT)
        for name, k in (("P-1", 1), ("P-2", 2))
    }
    assert {test.name: test.kv_mn_m3 for test in pfwd.analyze_plate_load(workbook(sheets)).tests} == {
        "P-1": 100,
        "P-2": 50,
    }


def test_real_records_raise_no_doubt_about_their_steps(public):
    tests = pfwd.analyze_plate_load(public / "bgs_a96_plate_compaction_grading.ags").tests
    assert len(tests) == 7 and not any("plate_step_doubtful" in codes(test) for test in tests)
