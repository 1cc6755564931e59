"""Back-analysis recovers known ground, and says so when it cannot."""

import numpy as np
import pytest
from support import DATA, codes, pdf_pages, write
from waveforms import CASES, GROUND, columns, expected, model_file, saved

import pfwd
from pfwd.api.dynamics.back_analysis import back_analyze
from pfwd.api.dynamics.simulation import simulate

TWO, THREE = GROUND / "two-layer", GROUND / "three-layer"
TOP, BOTTOM = (0.55, 100, 0.35, 2010, 0.5), (None, 100, 0.4, 1800, 0.5)
PLATE = 'plate_mm = 200\ncontact = "uniform"\n'


def moduli(result):
    return [layer.modulus_mpa for layer in result.layers]


def refusal(*arguments, **options):
    with pytest.raises(pfwd.PfwdError) as caught:
        back_analyze(*arguments, **options)
    return caught.value


@pytest.mark.parametrize(("file", "within"), [("deflection.csv", 0.005), ("acceleration.csv", 0.025)])
@pytest.mark.parametrize("case", CASES)
def test_moduli_come_back(case, file, within):
    result, true = back_analyze(GROUND / case / file, GROUND / case / "start.toml"), expected(case)["modulus_mpa"]
    assert moduli(result) == pytest.approx(true, rel=within)
    assert (result.converged, codes(result)) == (True, [])
    assert result.misfit_percent < 0.5
    for layer, modulus in zip(result.layers, true, strict=True):
        assert 100 * abs(layer.modulus_mpa / modulus - 1) < 2 * layer.modulus_uncertainty_percent < 20


@pytest.mark.parametrize("start", [(4000, 1600, 450), (40, 16, 4.5), (40, 1600, 4.5)])
def test_a_start_ten_times_off(start):
    text = (THREE / "start.toml").read_text().replace("modulus_mpa = 100", "modulus_mpa = {}").format(*start)
    result = back_analyze(THREE / "deflection.csv", write("start.toml", text))
    assert moduli(result) == pytest.approx([400, 160, 45], rel=0.005)
    assert [layer.retardation_ms for layer in result.layers] == pytest.approx([0.3, 0.5, 1], abs=0.03)


def test_ground_that_rings():
    def ground(top, bottom, name):
        return model_file((0.5, top, 0.4, 1700, 0.3), (None, bottom, 0.3, 2200, 0.1), name=name)

    pfwd.save(simulate(ground(30, 600, "true.toml"), offsets_cm=[0, 30, 60, 90, 150]), "drop.csv")
    assert moduli(back_analyze("drop.csv", ground(100, 100, "start.toml"))) == pytest.approx([30, 600], rel=0.01)


def test_rayleigh_damping_under_a_rigid_plate_with_a_buried_sensor():
    def ground(top, bottom, alpha, beta, name):
        head = (
            f'plate_mm = 300\nplate_mass_kg = 8\nbase = "rigid"\n[rayleigh]\nalpha_per_s = {alpha}\nbeta_ms = {beta}\n'
        )
        return model_file((0.3, top, 0.35, 2000), (2, bottom, 0.4, 1800), head=head, name=name)

    pfwd.save(simulate(ground(250, 60, 40, 0.4, "true.toml"), offsets_cm=[0, 60], depths_cm=[0, 40]), "drop.csv")
    result = back_analyze("drop.csv", ground(100, 100, 0, 0, "start.toml"))
    assert [*moduli(result), result.rayleigh.alpha_per_s, result.rayleigh.beta_ms] == pytest.approx(
        [250, 60, 40, 0.4], rel=0.02
    )
    pfwd.save(result, "fitted.toml")
    assert simulate("fitted.toml", static=True).model.rayleigh.alpha_per_s == pytest.approx(40, rel=0.02)


def test_fixed_and_bounded_values():
    top = (*TOP, "modulus_range_mpa = [50, 150]", 'fixed = ["retardation"]')
    result = back_analyze(
        TWO / "deflection.csv", model_file(top, (None, 70, 0.4, 1800, 0.8, "fixed = true"), head=PLATE)
    )
    assert moduli(result) == pytest.approx([150, 70], rel=1e-3)
    assert [layer.retardation_ms for layer in result.layers] == [0.5, 0.8]
    assert (codes(result.layers[0]), result.layers[1].modulus_uncertainty_percent) == (["on_bound"], None)
    assert "on_bound" in codes(result)


def test_a_layer_that_the_data_do_not_see():
    start = model_file(TOP, (0.002, *BOTTOM[1:]), (12, *BOTTOM[1:]), BOTTOM, head=PLATE)
    result = back_analyze(TWO / "deflection.csv", start, exclude=["D7", "D8", "D9"])
    assert ["layer_not_determined" in codes(layer) for layer in result.layers] == [False, True, False, True]
    assert moduli(result)[::2] == pytest.approx([180, 70], rel=0.02)


def test_a_wrong_sensor_spoils_the_fit_until_it_is_left_out():
    table = columns(GROUND / "half-space" / "deflection.csv")
    table["D2 [mm]"] *= 2
    table["D3 [mm]"] *= 0
    path, start = saved(table, (0, 30, 50, 90, 130), head=""), GROUND / "half-space" / "start.toml"
    assert "worst at D2" in str(back_analyze(path, start).warnings[-1])
    result = back_analyze(path, start, exclude=[50])
    assert (moduli(result), result.sensors_left_out) == (pytest.approx([100], rel=0.005), ("D2", "D3"))
    assert refusal(path, start, exclude=["D7"]).code == "backcalc_no_such_sensor"


def test_static_peaks_from_a_card():
    bowl = ",".join(map(str, expected("three-layer")["static_deflection_mm"]))
    card = write("card.csv", f"Offsets [cm],30,50,70,110\nNo.,Time,P0 [N],D0,D1,D2,D3,D4\n1,10:15:00,11999.5,{bowl}\n")
    result = back_analyze(card, THREE / "start.toml", static=True)
    assert (moduli(result), result.converged) == (pytest.approx([400, 160, 45], rel=0.005), True)


def test_a_static_fit_to_a_drop_is_biased_and_says_so():
    result = back_analyze(THREE / "deflection.csv", THREE / "start.toml", static=True)
    assert (moduli(result)[2] > 1.4 * 45, codes(result)) == (True, ["static_fit_biased"])


def test_more_unknowns_than_data():
    error = refusal(write("card.csv", "P0 [N],D0 [mm]\n8000,0.3\n"), TWO / "start.toml", static=True)
    assert "more unknown moduli (2) than peak deflections at different places (1)" in str(error)
    many = model_file(TOP, TOP, TOP, BOTTOM, head=PLATE)
    assert refusal(TWO / "deflection.csv", many, columns={"deflection": "D0"}).code == "backcalc_few_histories"
    assert refusal(TWO / "deflection.csv", model_file((*BOTTOM, "fixed = true"))).code == "backcalc_all_fixed"
    assert refusal(saved(columns(TWO / "deflection.csv"), None), many).code == "backcalc_offsets_missing"


def test_from_wave_through_backcalc_to_simulate(cli):
    cli("example", "backcalc")
    cli("wave", "W002.csv", "--histories", "h.csv")
    ran = cli("backcalc", "h.csv", "--model", "start.toml", "--json", "-o", "fit.toml", "-o", "fit.pdf", "--lang", "ja")
    found = ran.json
    assert [layer["modulus_mpa"] for layer in found["layers"]] == pytest.approx([120, 50], rel=0.01)
    assert "反復 1 回目" in ran.err
    assert "伝播時間による変形係数" in pdf_pages("fit.pdf")[0]
    errors = [(np.array(s["computed_mm"]) - s["measured_mm"]) / s["measured_peak_mm"] for s in found["sensors"]]
    assert found["misfit_percent"] == pytest.approx(100 * np.sqrt(np.mean(np.square(errors))))
    again = cli("simulate", "fit.toml", "--load", "h.csv", "--json").json["sensors"]
    assert [s["peak_deflection_mm"] for s in again] == pytest.approx(
        [s["computed_peak_mm"] for s in found["sensors"]], rel=0.003
    )


def test_a_stored_model_still_opens():
    model = simulate(DATA / "stored" / "fitted-model.toml", static=True).model
    assert [layer.modulus_mpa for layer in model.layers] == pytest.approx([120, 50], rel=0.01)


@pytest.mark.parametrize("bedrock", [False, True])
def test_a_real_road_fwd(public, bedrock):
    """ViscoWave's own result for this record has a misfit of 5.5 %. The soft base that fits it is not determined."""
    layers = (0.3048, 3000, 0.35, 2243, 0.5), (0.3048, 200, 0.4, 1922, 0.5), (3.0988, 100, 0.45, 1602, 0.5)
    result = back_analyze(
        public / "viscowave_fwd_history_1.csv",
        model_file(*layers, *[(None, 2000, 0.45, 1602, 0.5)] * bedrock, head='plate_mm = 304.8\ncontact = "uniform"\n'),
        columns={"time": "Time:s", "load": "Force:lbf", "deflection": [f"D{n}:mil" for n in range(1, 9)]},
        offsets_cm=[2.54 * inches for inches in (0, 8, 12, 18, 24, 36, 48, 60)],
    )
    assert result.misfit_percent < 3.3
    assert result.converged
    assert "layer_not_determined" in codes(result.layers[1])
