"""Compaction curves, coarse fill, gradings, acceptance and trial embankments."""

import pytest
from hypothesis import given
from hypothesis import strategies as st
from soil_files import assert_same, refused, table
from support import DATA, codes, write

from pfwd import accept_density, report, save, trial_embankment, write_example
from pfwd.api.density import (
    compaction_curves,
    correct_oversize,
    extrapolate_density,
    prepare_gradings,
)
from pfwd.messages import msg
from pfwd.readers.formats.saved_parts import SHORT_FORMS

POINTS = "w [%],rho_d [g/cm3]"
CURVE = [(8, 1.80), (10, 1.87), (12, 1.90), (14, 1.87), (16, 1.80)]
RITTO = {"dmax_mm": 100, "rho_s_g_cm3": 2.664}


def curve(rows, **options):
    return compaction_curves(table("c.csv", POINTS, rows), **options).tests[0]


def test_a_symmetric_curve_peaks_at_its_middle():
    test = curve(CURVE, rho_s_g_cm3=2.7)
    assert (test.rho_dmax_g_cm3, test.w_opt_percent, test.fit) == (pytest.approx(1.9), pytest.approx(12), "spline")
    assert test.saturation_percent == pytest.approx(12 / (1 / 1.9 - 1 / 2.7))
    assert test.air_voids_percent == pytest.approx(100 * (1 - 1.9 / 2.7 - 1.9 * 0.12))


@given(st.floats(1.3, 2.1), st.floats(8, 25), st.floats(-0.9, 0.9))
def test_the_peak_of_a_parabola_is_recovered(peak, optimum, shift):
    test = curve([(optimum + shift + dw, peak - 0.004 * (shift + dw) ** 2) for dw in (-5, -3, -1, 1, 3, 5)])
    assert test.rho_dmax_g_cm3 == pytest.approx(peak, abs=0.001)
    assert test.w_opt_percent == pytest.approx(optimum, abs=0.1)


@pytest.mark.parametrize("densities", [(1.7, 1.75, 1.8, 1.82), (1.82, 1.8, 1.75, 1.7), (1.7, 1.75, 1.8, 1.8)])
def test_an_unbracketed_peak_gives_no_optimum(densities, cli):
    ran = cli("density", "proctor", table("c.csv", POINTS, zip((8, 10, 12, 14), densities, strict=True)), "--json")
    (test,) = ran.json["tests"]
    assert (test["rho_dmax_g_cm3"], test["w_opt_percent"], codes(test)) == (None, None, ["peak_not_bracketed"])
    assert "peak not bracketed" in test["warnings"][0]["message"]


def test_close_points_do_not_swing_the_peak():
    test = curve([(6, 1.78), (8.8, 1.84), (9, 1.88), (12, 1.82), (15, 1.72)])
    assert (test.rho_dmax_g_cm3, test.w_opt_percent, codes(test)) == (1.88, 9, ["spline_overshoot"])


def test_repeats_are_averaged_and_said():
    test = curve([*CURVE, (12, 1.92)])
    assert (test.rho_dmax_g_cm3, codes(test)) == (pytest.approx(1.91), ["points_averaged"])


@pytest.mark.parametrize(
    ("above", "header", "cells"),
    [
        ("", "Water content (%),Dry density (kg/m3)", lambda w, d: (w, 1000 * d)),
        ("", "w_percent,rho_d_g_cm3", lambda w, d: (w, d)),
        ("", "含水比 w (%),湿潤密度 ρt (g/cm³)", lambda w, d: (w, d * (1 + w / 100))),
        ("", "Point,Mass [kg],Volume [cm3],Moisture content [%]", lambda w, d: (w, 2.209 * d * (1 + w / 100), 2209, w)),
        ("Mould volume [cm3],1000", "Wet soil mass [g],w [%]", lambda w, d: (d * (1000 + 10 * w), w)),
        (
            "モールド容量(cm3),1000\nモールド質量(g),4000",
            "(試料+モールド)質量(g),平均含水比(%)",
            lambda w, d: (4000 + d * (1000 + 10 * w), w),
        ),
        ("", "Mould mass [g],Mass [g],Volume [cm3],w [%]", lambda w, d: (4000, 4000 + d * (1000 + 10 * w), 1000, w)),
    ],
)
def test_every_way_to_write_the_points_gives_one_optimum(above, header, cells):
    (test,) = compaction_curves(table("c.csv", header, [cells(*point) for point in CURVE], above)).tests
    assert (test.rho_dmax_g_cm3, test.w_opt_percent) == pytest.approx((1.9, 12))


def test_blocks_with_their_own_settings_are_separate_tests():
    block = f"{POINTS}\n" + "".join(f"{w},{rho}\n" for w, rho in CURVE)
    tests = compaction_curves(write("c.csv", f"Test,A\nrho_s,2.7\n{block}\nTest,B\nrho_s,2.6\n{block}")).tests
    assert [(test.name, test.rho_s_g_cm3, len(test.points)) for test in tests] == [("A", 2.7, 5), ("B", 2.6, 5)]


@pytest.mark.parametrize("rows", [[(w, 1000 * rho) for w, rho in CURVE], [(w / 100, rho) for w, rho in CURVE]])
def test_an_implausible_value_with_no_unit_gets_a_question(rows):
    assert refused(compaction_curves, table("c.csv", "w,rho_d", rows)).code == "unit_doubtful"


def test_a_dry_density_above_the_particles_names_its_row():
    error = refused(curve, [*CURVE, (18, 2.75)], rho_s_g_cm3=2.7)
    assert error.code == "denser_than_particles" and "c.csv, line 7" in str(error)


def test_real_curves_agree_with_their_laboratories(public):
    tests = [test for file in sorted(public.glob("bgs_*.ags")) for test in compaction_curves(file).tests]
    agree = [
        abs(test.rho_dmax_g_cm3 - test.lab_rho_dmax_g_cm3) <= 0.02
        and abs(test.w_opt_percent - test.lab_w_opt_percent) <= 1.5
        for test in tests
    ]
    assert len(tests) == 25 and sum(agree) >= 24
    assert all(test.name.startswith(test.location.id) for test in tests)
    assert all(("laboratory_differs" in codes(test)) != ok for test, ok in zip(tests, agree, strict=True))
    assert len(prepare_gradings(public / "bgs_a96_plate_compaction_grading.ags").tests) == 58


@pytest.mark.parametrize(
    ("file", "dmax", "rho_s", "name", "constants", "rho_dmax", "w_opt", "held_out"),
    [
        ("ritto", 100, 2.664, "R/5", (0.1268, -0.0297, 0.9963, -0.1057), 2.2807, 6.09, (2.170, 2.167)),
        ("ritto", 100, 2.664, "R/8", (0.1552, -0.0410, 1.1683, -0.1862), 2.2507, 6.25, (2.100, 2.100)),
        ("ritto", 100, 2.664, "S", (0.1690, -0.0480, 1.2103, -0.1844), 2.2517, 6.94, (2.075, 2.079)),
        ("iga", 76.2, 2.654, "R/5", (0.1495, -0.0120, 1.1203, -0.0378), 1.9817, 11.20, None),
        ("iga", 76.2, 2.654, "S", (0.1660, -0.0209, 1.1842, -0.0654), 1.9830, 11.51, None),
    ],
)
def test_the_published_series(file, dmax, rho_s, name, constants, rho_dmax, w_opt, held_out):
    result = extrapolate_density(DATA / "density" / f"{file}.csv", dmax_mm=dmax, rho_s_g_cm3=rho_s)
    line = next(line for line in result.series if line.name == name)
    assert (line.a, line.b, line.c, line.f, line.rho_dmax_g_cm3) == pytest.approx((*constants, rho_dmax), abs=6e-5)
    assert line.w_opt_percent == pytest.approx(w_opt, abs=0.006)
    if held_out:
        assert (line.hold_out.rho_dmax_g_cm3, line.hold_out.measured_rho_dmax_g_cm3) == pytest.approx(
            held_out, abs=6e-4
        )
    else:
        assert line.hold_out is None and line.r_squared_density is None
    # The authors' means come from rounded constants.
    published = {"ritto": (2.261, 6.5), "iga": (1.984, 11.4)}[file]
    assert result.rho_dmax_g_cm3 == pytest.approx(published[0], abs=0.002)
    assert result.w_opt_percent == pytest.approx(published[1], abs=0.08)


def test_lines_cross_where_they_give_the_same_density():
    iga = DATA / "density" / "iga.csv"
    size = extrapolate_density(iga, dmax_mm=76.2, rho_s_g_cm3=2.654).crossings[0].density_da_mm
    first, second = extrapolate_density(iga, dmax_mm=size, rho_s_g_cm3=2.654).series
    assert first.rho_dmax_g_cm3 == pytest.approx(second.rho_dmax_g_cm3)


def test_one_test_with_known_slopes():
    result = extrapolate_density(
        **RITTO, da_mm=19.1, rho_d_g_cm3=2.079, w_percent=9.3, sample_rho_s_g_cm3=2.661, slope_b=-0.048, slope_f=-0.1844
    )
    assert result.rho_dmax_g_cm3 == pytest.approx(2.664 / 2.661 * 2.079 * (100 / 19.1) ** 0.048)
    assert result.w_opt_percent == pytest.approx(9.3 * (100 / 19.1) ** -0.1844)


def test_raw_points_recover_the_line_that_made_them():
    rows = [
        ("S", da, 8 * (da / 100) ** -0.15 + dw, 2.1 * (da / 100) ** 0.04 - 0.005 * dw**2)
        for da in (2, 10, 40)
        for dw in (-4, -2, 0, 2, 4)
    ]
    result = extrapolate_density(table("raw.csv", f"系列,最大粒径 Da (mm),{POINTS}", rows), **RITTO)
    assert (result.rho_dmax_g_cm3, result.w_opt_percent, result.series[0].b) == pytest.approx((2.1, 8, -0.04))
    error = refused(extrapolate_density, table("raw.csv", f"Series,Da,{POINTS}", rows[:-2]), **RITTO)
    assert error.code == "sample_without_optimum" and "line 12" in str(error)


def test_a_single_da_names_its_row():
    error = refused(extrapolate_density, table("s.csv", "Series,Da [mm],rho_dmax [g/cm3]", [("S", 19, 2.0)]), **RITTO)
    assert error.code == "single_da" and "s.csv, line 2" in str(error)


def test_series_that_disagree_are_said_to():
    rows = [("A", 2, 1.8), ("A", 20, 2.0), ("B", 2, 1.9), ("B", 5, 1.85), ("B", 20, 1.92)]
    result = extrapolate_density(table("s.csv", "Series,Da,rho_dmax", rows), **RITTO)
    assert "series_disagree" in codes(result) and codes(result.series[1]) == ["series_not_straight", "hold_out_missed"]


@pytest.mark.parametrize(
    ("share", "fine", "stone", "water", "wet", "dry"),
    [
        (27.2, 2.000, 2.657, 2.4, 2.1146, 2.1442),
        (50.2, 1.956, 2.658, 2.7, 2.1881, 2.2550),
        (83.7, 1.818, 2.660, 3.0, 2.3287, 2.4733),
    ],
)
def test_walker_holtz(share, fine, stone, water, wet, dry, cli):
    options = ("density", "oversize", "--rho-d", fine, "--gravel", share, "--rho-gravel", stone, "--json")
    result = cli(*options, "--w-gravel", water, "--w", 10).json
    assert (result["rho_d_g_cm3"], cli(*options).json["rho_d_g_cm3"]) == pytest.approx((wet, dry), abs=6e-5)
    assert result["w_percent"] == pytest.approx(10 - share / 100 * (10 - water))
    assert codes(result) == ["too_much_gravel"] * (share >= 30)
    back = correct_oversize(
        rho_d_g_cm3=result["rho_d_g_cm3"],
        w_percent=result["w_percent"],
        gravel_percent=share,
        rho_gravel_g_cm3=stone,
        w_gravel_percent=water,
        inverse=True,
    )
    assert (back.rho_d_g_cm3, back.w_percent) == pytest.approx((fine, 10))


@pytest.mark.parametrize(
    ("change", "code"),
    [
        ({"gravel_percent": 0.27}, "percent_question"),
        ({"rho_d_g_cm3": 2100}, "density_unit_question"),
        ({"gravel_percent": 100}, "out_of_range"),
        ({"rho_d_g_cm3": 2.7}, "denser_than_particles"),
        ({"inverse": True, "w_percent": 2, "w_gravel_percent": 20}, "oversize_no_solution"),
    ],
)
def test_oversize_refuses(change, code):
    assert (
        refused(correct_oversize, **{"rho_d_g_cm3": 2, "gravel_percent": 27, "rho_gravel_g_cm3": 2.65} | change).code
        == code
    )


SIEVES = [(100, 100), (50, 80), (20, 50), (10, 40), (4, 30), (1, 10), (0.1, 2)]


def test_scalped_and_replaced_gradings():
    (test,) = prepare_gradings(table("g.csv", "粒径(mm),通過質量百分率(%)", SIEVES), da_mm=[20], mass_kg=5).tests
    (cut,) = test.cuts
    assert cut.oversize_percent == 50
    assert [s.passing_percent for s in cut.scalped.sieves] == pytest.approx([100, 80, 60, 20, 4])
    assert [s.mass_g for s in cut.scalped.sieves] == pytest.approx([1000, 1000, 2000, 800, 200])
    assert [s.passing_percent for s in cut.replaced.sieves] == pytest.approx([100, 65, 30, 10, 2])
    d60 = 20 * 2.5 ** (1 / 3)
    assert (test.natural.d10_mm, test.natural.d60_mm, test.natural.uc) == pytest.approx((1, d60, d60))


@given(st.floats(1.1, 150), st.floats(5, 10))
def test_the_masses_of_any_cut_make_up_the_sample(da, ratio):
    (cut,) = (
        prepare_gradings(table("g.csv", "Sieve size [mm],% passing", SIEVES), da_mm=[da], ratio=ratio).tests[0].cuts
    )
    for sample in (cut.scalped, cut.replaced):
        assert sum(s.mass_g for s in sample.sieves) == pytest.approx(10_000)
        assert min(s.mass_g for s in sample.sieves) >= -1e-9


def test_a_grading_that_is_not_monotonic_names_its_row():
    error = refused(prepare_gradings, table("g.csv", "size_mm,passing_percent", [*SIEVES[:3], (10, 55), *SIEVES[4:]]))
    assert error.code == "grading_not_monotonic" and "g.csv, line 5" in str(error)


FIELD = "Point,Zone,rho_d [g/cm3],w [%]"


def test_a_point_above_zero_air_voids_never_passes(cli):
    file = table("f.csv", FIELD, [("P1", "Flat", 1.85, 20)])
    for limits in (("--rho-dmax", 1.8, "--min-dc", 90), ()):
        ran = cli("density", "accept", file, "--rho-s", 2.70, *limits, "--json")
        (point,) = ran.json["points"]
        assert (ran.status, point["passed"], point["failures"]) == (3, False, ["impossible"])
        assert "1.753" in point["warnings"][0]["message"]


@pytest.mark.parametrize(
    ("limits", "points", "zones"),
    [
        ({}, [None] * 3, [None, None]),
        ({"min_dc_percent": 90}, [True, False, True], [False, True]),
        ({"min_mean_dc_percent": 91}, [None] * 3, [True, False]),
        ({"max_air_voids_percent": 12}, [True, False, True], [False, True]),
        ({"min_saturation_percent": 63, "max_saturation_percent": 70}, [True, False, False], [False, False]),
        ({"min_w_percent": 10, "max_w_percent": 12}, [True, True, False], [True, False]),
    ],
)
def test_each_limit(limits, points, zones):
    rows = [("P1", "Flat", 1.9, 10), ("P2", "Flat", 1.78, 12), ("P3", "Slope", 1.8, 15)]
    result = accept_density(table("f.csv", FIELD, rows), rho_dmax_g_cm3=2, rho_s_g_cm3=2.7, **limits)
    assert [point.dc_percent for point in result.points] == pytest.approx([95, 89, 90])
    assert ([p.passed for p in result.points], [z.passed for z in result.zones]) == (points, zones)
    assert result.failed == (False in zones)


def test_a_near_miss_is_not_shown_as_the_limit():
    text = report(accept_density(table("f.csv", FIELD, [("P1", "A", 1.7992, 10)]), rho_dmax_g_cm3=2, min_dc_percent=90))
    assert "89.96" in text and "FAIL" in text


def test_a_limit_that_cannot_be_checked_is_refused():
    file = table("f.csv", FIELD, [("P1", "A", 1.9, None)])
    assert refused(accept_density, file, min_dc_percent=90).code == "reference_needed"
    assert refused(accept_density, file, max_air_voids_percent=10, rho_s_g_cm3=2.7).code == "limit_needs_w"
    assert refused(accept_density, file, rho_dmax_g_cm3=2, min_dc_percent=0.9).code == "percent_question"


def test_the_reference_comes_from_any_saved_result_and_pfwd_toml():
    file = table("site/f.csv", FIELD, [("P1", "A", 1.9, 6)])
    write_example("proctor")
    save(compaction_curves("proctor.csv"), "site/two.json")
    assert refused(accept_density, file, reference="site/two.json").code == "test_needed"
    write("site/pfwd.toml", '[density]\nreference = "two.json"\nreference_test = "Sand"\nmin_dc_percent = 95\n')
    result = accept_density(file)
    assert (result.reference.name, result.points[0].rho_s_g_cm3, result.passed) == ("Sand", 2.68, True)
    for name, expected in (("compaction", 1.959), ("oversize", 2.1146), ("extrapolation", 2.261)):
        reference = accept_density(file, reference=DATA / "stored" / f"{name}-1.json").reference
        assert (reference.origin, reference.rho_dmax_g_cm3) == (name, pytest.approx(expected, abs=0.002))
    save(correct_oversize(rho_d_g_cm3=2, gravel_percent=50, rho_gravel_g_cm3=2.65), "much.json")
    assert "reference_has_warnings" in codes(accept_density(file, reference="much.json"))


def test_the_passes_to_adopt(cli):
    readings = {
        "A": (1.7, 1.85, 1.79, 1.9),
        "B": (1.7, 1.8, 1.85, 1.9),
        "C": (1.6, 1.7, 1.75, 1.79),
        "D": (1.7, 1.85, 1.9, 1.7),
    }
    rows = [
        (name, n, rho + more)
        for name, rhos in readings.items()
        for n, rho in zip((2, 4, 8, 16), rhos, strict=True)
        for more in (0, 0.05)
    ]
    result = trial_embankment(table("t.csv", "転圧機械,転圧回数,乾燥密度", rows), rho_dmax_g_cm3=2, min_dc_percent=90)
    assert [roller.adopted_passes for roller in result.rollers] == [16, 4, None, None]
    assert [codes(roller) for roller in result.rollers[2:]] == [["roller_never_passes"], ["roller_falls_back"]]
    assert not result.failed
    assert cli("density", "trial", "t.csv", "--rho-dmax", 2, "--min-dc", 99).status == 3


@given(
    st.permutations(CURVE), st.sampled_from([("g/cm3", 1), ("kg/m3", 1000), ("t/m³", 1), ("kN/m3", 9.80665)]), st.data()
)
def test_units_order_and_format_change_no_curve(rows, unit, data):
    name, delimiter, encoding = data.draw(
        st.sampled_from([("c.xlsx", ",", ""), ("c.txt", "\t", "utf-16"), ("c.csv", ";", "utf-8-sig")])
    )
    expected = compaction_curves(table("c.csv", POINTS, CURVE))
    scaled = [(w, rho * unit[1]) for w, rho in rows]
    assert_same(
        compaction_curves(table(name, f"含水比 [%],乾燥密度 [{unit[0]}]", scaled, "", delimiter, encoding)), expected
    )


@given(st.permutations(SIEVES), st.permutations((DATA / "density" / "ritto.csv").read_text().splitlines()[1:]))
def test_order_changes_no_grading_and_no_extrapolation(sieves, samples):
    expected = prepare_gradings(table("g.csv", "Size [mm],Passing [%]", SIEVES))
    assert_same(prepare_gradings(table("g.xlsx", "Size [cm],Passing [%]", [(d / 10, p) for d, p in sieves])), expected)
    result = extrapolate_density(
        table("s.csv", "Series,Da,rho_dmax,w_opt,rho_s", [s.split(",") for s in samples]), **RITTO
    )
    assert result.rho_dmax_g_cm3 == pytest.approx(2.26103, abs=5e-5)


def test_a_zone_typed_in_several_ways_is_one_zone():
    rows = [
        (n, zone, 1.9, 10) for n, zone in enumerate(("Flat 1", "flat1", "Ｆｌａｔ　１", "Flat 1.", None, "Flat 1.1"))
    ]
    zones = accept_density(table("f.csv", FIELD, rows)).zones
    assert [(zone.name, zone.count) for zone in zones] == [("Flat 1", 5), ("Flat 1.1", 1)]


@pytest.mark.parametrize(("shift", "code"), [(-1, "several_peaks"), (10, "several_peaks"), (0, "repeats_disagree")])
def test_two_curves_are_not_merged_into_one(shift, code):
    heavier = [(w + shift, rho + 0.12) for w, rho in CURVE]
    test = curve(CURVE + heavier)
    assert (test.rho_dmax_g_cm3, test.w_opt_percent, codes(test)) == (None, None, [code])
    rows = [("A法", *point) for point in CURVE] + [("E法", *point) for point in heavier]
    tests = compaction_curves(table("c.csv", f"突固め方法,{POINTS}", rows)).tests
    assert {test.name: test.rho_dmax_g_cm3 for test in tests} == pytest.approx({"A法": 1.9, "E法": 2.02})


def test_a_sand_that_is_denser_when_nearly_dry_keeps_its_optimum():
    test = curve([(2, 1.85), *CURVE])
    assert (test.rho_dmax_g_cm3, codes(test)) == (pytest.approx(1.9, abs=0.002), [])


def test_lift_thicknesses_are_judged_apart():
    rows = [
        ("R", 30, 2, 1.6),
        ("", "", 4, 1.65),
        ("", "", 8, 1.7),
        ("", 50, 2, 1.5),
        ("", "", 4, 1.55),
        ("", "", 8, 1.63),
    ]
    file = table("t.csv", "転圧機械,まき出し厚(cm),転圧回数,乾燥密度", rows)
    result = trial_embankment(file, rho_dmax_g_cm3=1.8, min_dc_percent=90)
    assert [(roller.lift_cm, roller.adopted_passes) for roller in result.rollers] == [(30, 4), (50, 8)]
    assert "R (50 cm lift)" in report(result)


def test_water_contents_that_may_be_fractions():
    def accepted(*ws):
        return accept_density(table("f.csv", FIELD, [("P", "A", 1.7, w) for w in ws]), rho_s_g_cm3=2.7)

    assert "line 3" in str(accepted(12, 0.12).warnings[0]) and "12 %" in str(accepted(12, 0.12).warnings[0])
    assert "percent_stray" not in codes(accepted(3, 0.9))
    assert refused(accepted, 0.12, 0.11).code == "percent_column_question"
    assert accepted("0.8%", "0.6%").points[0].w_percent == 0.8


def test_a_reference_does_not_pass_to_another_material():
    def file(*rows):
        return table("f.csv", "材料,最大乾燥密度,乾燥密度", [(*row, 1.71) for row in rows])

    error = refused(accept_density, file(("砂", 1.8), ("礫", None)))
    assert error.code == "material_changes" and "line 3" in str(error)
    assert "reference_shared" in codes(accept_density("f.csv", rho_dmax_g_cm3=1.8))
    result = accept_density(file(("砂", 1.8), ("礫", 1.9), ("", None), ("砂", None)))
    assert [point.dc_percent for point in result.points] == pytest.approx([95, 90, 90, 95])
    assert "reference_shared" not in codes(result)


@pytest.mark.parametrize(("option", "said"), [(1.8003, False), (1.9, True)])
def test_an_option_that_overrules_the_file_says_so(option, said):
    result = accept_density(table("f.csv", "rho_dmax,rho_d", [(1.8, 1.7)]), rho_dmax_g_cm3=option)
    assert ("file_value_overruled" in codes(result)) == said


def test_the_particle_density_and_the_doubts_come_through_the_oversize_correction():
    save(compaction_curves(table("c.csv", POINTS, CURVE), rho_s_g_cm3=2.5), "curve.json")
    save(correct_oversize(reference="curve.json", gravel_percent=50, rho_gravel_g_cm3=3), "whole.json")
    result = accept_density(table("f.csv", FIELD, [("P", "A", 2.2, 5)]), reference="whole.json")
    # 15 g of each fill 6 + 5 cm³.
    assert result.points[0].rho_s_g_cm3 == pytest.approx(30 / 11)
    assert "too much gravel" in result.warnings[0].text("en") and "礫率" in result.warnings[0].text("ja")
    assert all(msg(f"saved_{code}").text("ja") for code in SHORT_FORMS)
