"""The ± of a back-analysis is true on ground that is known only as well as a site knows it, and along a whole line."""

import json
import math
import multiprocessing
from dataclasses import replace

import numpy as np
import pytest
from reference import wavenumber
from support import DATA, codes, pdf_pages, write
from waveforms import GROUND, expected, model_file

import pfwd
from pfwd.core.dynamics.compliance import STATIC_BAND, Band, Compliance
from pfwd.core.dynamics.model import Layer, Model, Point

FIELD = DATA / "field-ground"
RECORD, START = FIELD / "line" / "acceleration.csv", FIELD / "line" / "start.toml"


def truth(folder):
    return json.loads((folder / "expected.json").read_text())


def changed_start(in_layer="", at_top=""):
    return write("start.toml", at_top + "\n" + START.read_text().replace("[[layer]]", f"[[layer]]\n{in_layer}"))


@pytest.fixture(scope="module")
def line():
    return pfwd.back_analyze_all(RECORD, START)


def test_the_compliance_meets_the_reference_on_and_below_the_surface():
    rows = [(0.2, 40, 0.45, 1700), (0.3, 900, 0.25, 2200), (None, 80, 0.35, 1900)]
    layers = [
        Layer(thickness_m=h, modulus_mpa=e, poisson=nu, density_kg_m3=rho, retardation_ms=0.2) for h, e, nu, rho in rows
    ]
    ground = [wavenumber.Layer(h or math.inf, 1e6 * e, nu, rho, 2e-4) for h, e, nu, rho in rows]
    model, places = (
        Model(plate_mm=300, contact="uniform", layers=tuple(layers)),
        [(0, 0), (0.45, 0), (0, 0.2), (0.3, 0.7)],
    )
    s = 60 + 500j
    found = Compliance(model, [Point(100 * r, 100 * z) for r, z in places], np.array([s]), Band(0.3, 30, 0.06)).of(
        model
    )
    assert np.abs(found[:, 0] / wavenumber.compliance(ground, 0.15, places, s) - 1).max() < 1e-3


def test_the_compliance_of_a_rigid_plate_meets_boussinesq():
    model = Model(plate_mm=300, layers=(Layer(modulus_mpa=50, poisson=0.35, density_kg_m3=1900),))
    plate = (1 - 0.35**2) / (0.3 * 50e6)
    found = Compliance(model, [Point(0), Point(14), Point(30)], None, STATIC_BAND).of(model)[:, 0]
    assert found / plate == pytest.approx([1, 1, 1 / 3], rel=1e-3)  # 2/π · asin(a/r) outside


def test_the_stated_deviation_is_true(line):
    fits = [(fit, truth(RECORD.parent)[fit.station]) for fit in line.fits]
    fits += [(pfwd.back_analyze(d / "acceleration.csv", d / "start.toml"), truth(d)) for d in FIELD.glob("site-*")]
    pairs = [pair for fit, true in fits for pair in zip(fit.layers, true["modulus_mpa"], strict=True)]
    errors = np.array([100 * abs(layer.modulus_mpa / modulus - 1) for layer, modulus in pairs])
    stated = np.array([layer.modulus_uncertainty_percent for layer, _ in pairs])
    assert np.mean(errors < 2 * stated) >= 0.85
    assert np.median(errors) < 2.5
    assert np.median(stated) < 4
    assert np.median([abs(fit.layers[0].thickness_m / true["thickness_m"][0] - 1) for fit, true in fits]) < 0.04


def test_the_load_cell_alone_gives_a_static_half_space_its_share():
    """E is in proportion to load over deflection, so the variances of the gains and of the peak (2 %) add."""
    head = "plate_mm = 300\ngain_uncertainty_percent = 0\nload_gain_uncertainty_percent = 4\n"
    start = model_file((None, 100, 0.35, 1900, 0, 'fixed = ["poisson"]'), head=head)
    (layer,) = pfwd.back_analyze(write("card.csv", "P0 [N],D0 [mm]\n8000,0.3\n"), start, static=True).layers
    assert layer.modulus_uncertainty_percent == pytest.approx(math.hypot(4, 2), rel=0.01)
    shares = [(source.source, round(source.share_percent)) for source in layer.doubt_sources]
    assert shares == [("gain", 80), ("record", 20)]


@pytest.mark.parametrize(
    "keys",
    [
        'fixed = ["thickness", "poisson", "density_kg_m3"]',
        "thickness_uncertainty_percent = 0\npoisson_uncertainty = 0\ndensity_uncertainty_kg_m3 = 0",
    ],
)
def test_values_that_are_known_stay(keys):
    fit = pfwd.back_analyze(RECORD, changed_start(keys, "gain_uncertainty_percent = 0"))
    top = fit.layers[0]
    assert (top.thickness_m, top.poisson, top.density_kg_m3, top.thickness_uncertainty_percent) == (
        0.3,
        0.35,
        1900,
        None,
    )
    assert ([source.source for source in top.doubt_sources], fit.sensors[0].gain) == (["record"], 1)
    pfwd.save(fit, "fitted.toml")
    again = pfwd.simulate("fitted.toml", static=True).model
    assert replace(again, layers=()) == replace(fit.model, layers=())


def test_an_impossible_deviation_is_refused():
    with pytest.raises(pfwd.PfwdError, match="layer 1: poisson_uncertainty is 5"):
        pfwd.back_analyze(RECORD, changed_start("poisson_uncertainty = 5"))


def test_a_thickness_far_from_the_drawing_is_found_and_told():
    folder = GROUND / "two-layer"
    start = write("start.toml", (folder / "start.toml").read_text().replace("0.55", "0.35"))
    top = pfwd.back_analyze(folder / "deflection.csv", start).layers[0]
    assert (top.thickness_m, codes(top)) == (pytest.approx(0.55, rel=0.05), ["far_from_given"])
    assert top.modulus_mpa == pytest.approx(expected("two-layer")["modulus_mpa"][0], rel=0.03)


def test_the_soft_fill_is_marked(line):
    (soft,) = line.soft_stretches
    assert (soft.layer, soft.stations, soft.from_chainage_m, soft.to_chainage_m) == (2, ("No.12", "No.13"), 240, 260)


def test_a_neighbour_does_not_change_the_answer(line):
    alone = pfwd.back_analyze(RECORD, START, station="No.13")
    for layer, in_line in zip(alone.layers, line.fits[3].layers, strict=True):
        assert layer.modulus_mpa == pytest.approx(in_line.modulus_mpa, rel=0.005)


def test_drops_are_fitted_together_and_a_bad_station_stops_no_other():
    rows = RECORD.read_text().splitlines()
    head, first = rows[:3], [row.split(",")[2:] for row in rows if row.startswith("No.10,")]

    def drop(station, no, of_load, of_motion):
        return [
            ",".join([station, str(no), time, str(of_load * float(load)), *(str(of_motion * float(a)) for a in motion)])
            for time, load, *motion in first
        ]

    drops = [
        *drop("A", 1, 0, 0),
        *drop("B", 2, 1, 1),
        *drop("B", 3, 0, 0),
        *drop("B", 4, 0.5, 0.5),
        *drop("C", 5, 1, 1),
    ]
    found = pfwd.back_analyze_all(write("line.csv", "\n".join(head + drops)), START)
    assert ([s.station for s in found.not_fitted], codes(found)) == (["A"], ["station_not_fitted"])
    both, one = found.fits
    assert (both.drops, codes(both)) == ((2, 4), ["drop_left_out"])
    # The same record twice over is no more evidence than once.
    assert both.layers[1].modulus_mpa == pytest.approx(one.layers[1].modulus_mpa, rel=0.003)
    assert both.layers[1].modulus_uncertainty_percent == pytest.approx(
        one.layers[1].modulus_uncertainty_percent, rel=0.03
    )


def test_the_command_with_workers_started_as_on_windows(cli, line, monkeypatch):
    spawn = multiprocessing.get_context("spawn")
    monkeypatch.setattr(multiprocessing, "get_context", lambda method=None: spawn)
    ran = cli("backcalc", RECORD, "--model", START, "--all", "--jobs", 2, "--json", "-o", "line.pdf", "-o", "line.csv")
    found = [fit["layers"][1]["modulus_mpa"] for fit in ran.json["fits"]]
    assert found == pytest.approx([fit.layers[1].modulus_mpa for fit in line.fits], rel=1e-4)
    assert "8 of 8 stations" in ran.err
    assert "Layer 2 is soft at No.12, No.13" in pdf_pages("line.pdf")[0]


def test_the_options_of_a_survey_need_all(cli):
    ran = cli("backcalc", RECORD, "--model", START, "--pitch", 10)
    assert (ran.status, "Add --all," in ran.err) == (1, True)


def test_a_real_survey_determines_its_subgrade_alone(public):
    layers = (0.2, 4000, 0.35, 2300, 0.5), (0.4, 300, 0.35, 2000, 0.5), (None, 100, 0.4, 1800, 0.5)
    found = pfwd.back_analyze_all(public / "rincent_heavydyn.prjz", model_file(*layers), station="4")
    (fit,) = found.fits
    assert (fit.drops, fit.misfit_percent < 5) == ((1, 2, 3), True)
    assert ["layer_not_determined" in codes(layer) for layer in fit.layers] == [True, True, False]
