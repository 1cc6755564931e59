"""The forward model against exact solutions, and what it refuses."""

import math
from pathlib import Path

import numpy as np
import pytest
from PIL import Image
from reference import wavenumber
from scipy import signal
from support import codes, pdf_pages, stored_values, write
from waveforms import CASES, GROUND, columns, expected, model_file, saved

import pfwd
from pfwd.api.dynamics.simulation import simulate
from pfwd.core.dynamics.modes import Modes

SOIL = (None, 100, 0.35, 1900, 0.3)
# Each is a plate, a pulse and its layers. A last layer with a thickness stands on a rigid base.
GROUNDS = {
    "soft over stiff": (8000, 16, [(0.5, 30, 0.4, 1700, 0.3), (None, 600, 0.3, 2200, 0.1)]),
    "soft over stiffer still": (8000, 16, [(0.36, 30, 0.2, 1900, 1), (0.2, 155, 0.25, 1900, 1), (None, 570, 0.43, 1900, 1)]),
    "nearly incompressible": (8000, 16, [(0.3, 150, 0.35, 2000, 0.3), (None, 30, 0.48, 1700, 0.3)]),
    "thin asphalt": (49_000, 30, [(0.05, 5000, 0.35, 2350, 1), (0.25, 250, 0.35, 2100, 0.3), (None, 60, 0.45, 1800, 0.5)]),
    "rigid base": (8000, 16, [(0.3, 200, 0.35, 2000, 0.2), (1.5, 50, 0.4, 1800, 0.2)]),
    "undamped": (8000, 20, [(None, 80, 0.3, 1800, 0)]),
}  # fmt: skip


def errors(result, exact, key="deflection_mm"):
    """Each point's largest error over the record, as a share of its peak."""
    return [np.abs(getattr(s, key) - e).max() / np.abs(e).max() for s, e in zip(result.sensors, exact, strict=True)]


def bowl(result):
    return [sensor.peak_deflection_mm for sensor in result.sensors]


@pytest.mark.parametrize("solver", ["ritz", "newmark"])
@pytest.mark.parametrize("case", CASES)
def test_surface_histories(case, solver):
    path = GROUND / case / "deflection.csv"
    result = simulate(GROUND / case / "model.toml", load=path, solver=solver)
    assert max(errors(result, list(columns(path).values())[2:])) < 0.005
    assert codes(result) == []


@pytest.mark.parametrize("case", CASES)
def test_motion_at_depth(case):
    path = GROUND / case / "at-depth.csv"
    result, exact = simulate(GROUND / case / "model.toml", load=path, quantities=["velocity"]), columns(path)
    assert max(errors(result, list(exact.values())[2:8])) < 0.005
    assert max(errors(result, list(exact.values())[8:], "velocity_mm_s")) < 0.01
    assert list(pfwd.to_frame(result))[2:] == list(exact)[8:]


@pytest.mark.parametrize("case", CASES)
def test_static_bowls(case):
    result = simulate(GROUND / case / "model.toml", load=GROUND / case / "deflection.csv", static=True)
    assert bowl(result) == pytest.approx(expected(case)["static_deflection_mm"], rel=0.002)


@pytest.mark.parametrize("name", GROUNDS)
def test_other_grounds(name):
    peak, duration, layers = GROUNDS[name]
    offsets = [0, 30, 45, 60, 90, 150]
    result = simulate(
        model_file(*layers), peak_load_n=peak, duration_ms=duration, step_ms=0.2, length_ms=60, offsets_cm=offsets
    )
    ground = [wavenumber.Layer(h or math.inf, 1e6 * e, nu, rho, tau / 1000) for h, e, nu, rho, tau in layers]
    ground += [wavenumber.Layer(math.inf, 2e11, 0.25, 2e6)] * (result.base == "rigid")
    exact = wavenumber.response(ground, 0.15, [(r / 100, 0) for r in offsets], result.load_n, 2e-4, 700, (0, 2))
    assert max(errors(result, 1000 * exact[0])) < 0.01
    assert result.sensors[1].peak_acceleration_m_s2 == pytest.approx(np.abs(exact[1][1]).max(), rel=0.05)


def test_no_echo_in_a_long_record():
    result = simulate(model_file((None, 100, 0.35, 1900, 0.1)), length_ms=1000, step_ms=0.25, offsets_cm=[0, 100])
    for sensor in result.sensors:
        assert np.abs(sensor.deflection_mm[result.time_ms > 80]).max() < 0.005 * sensor.peak_deflection_mm


@pytest.mark.parametrize("poisson", [0.2, 0.35, 0.499])
def test_a_rigid_plate_meets_boussinesq(poisson):
    path = model_file((None, 50, poisson, 1900), head='plate_mm = 300\ncontact = "rigid"\n')
    found = bowl(simulate(path, static=True, peak_load_n=7000, offsets_cm=[0, 14, 30]))
    plate = (1 - poisson**2) * 7000 / (300 * 50)
    assert found == pytest.approx([plate, plate, plate / 3], rel=0.003)  # 2/π · asin(a/r) outside


def test_identical_layers_are_one():
    path = model_file((0.2, 50, 0.35, 1900), (0.01, 50, 0.35, 1900), (None, 50, 0.35, 1900))
    result = simulate(path, static=True, peak_load_n=100_000 * math.pi * 0.15**2, offsets_cm=[0])
    assert bowl(result) == pytest.approx([0.5265], rel=1e-3)


def test_a_plate_with_mass_obeys_newton():
    """What reaches the ground is the load less the plate's inertia, and gives a massless plate the same motion."""
    head = 'plate_mm = 300\ncontact = "rigid"\n'
    heavy = simulate(model_file(SOIL, head=head + "plate_mass_kg = 30\n"), offsets_cm=[0, 10])
    contact = heavy.load_n - 30 * heavy.sensors[0].acceleration_m_s2
    path = saved({"Time [ms]": heavy.time_ms, "P0 [N]": contact}, None)
    light = simulate(model_file(SOIL, head=head), load=path, offsets_cm=[0, 10])
    assert max(errors(light, [heavy.sensors[0].deflection_mm] * 2)) < 0.005
    assert np.abs(contact - heavy.load_n).max() > 500


def test_rayleigh_damping():
    """In the Laplace domain αM is a density of ρ (1 + α/s), which the exact solution can take."""
    result = simulate(
        model_file(
            SOIL[:4], head='plate_mm = 300\ncontact = "uniform"\n[rayleigh]\nalpha_per_s = 150\nbeta_ms = 0.3\n'
        ),
        offsets_cm=[0, 60],
    )
    for s in (150, 150 + 300j):
        layer = wavenumber.Layer(math.inf, 1e8, 0.35, 1900 * (1 + 150 / s), 3e-4)
        weights = np.exp(-s * result.time_ms / 1000)
        found = [sensor.deflection_mm @ weights / (result.load_n @ weights) / 1000 for sensor in result.sensors]
        assert np.abs(found / wavenumber.compliance([layer], 0.15, [(0, 0), (0.6, 0)], s) - 1).max() < 0.01


@pytest.mark.parametrize("damping", [0, 10, 200, 5000])
def test_modes_are_exact_whether_they_swing_or_creep(damping):
    stiffness, viscous = np.array([[3e4, -1e4], [-1e4, 2e4]]), np.diag([damping, 3.0])
    t, force = np.arange(200) * 2e-3, np.array([1.0, 0.5])
    load = 1 + np.random.default_rng(0).normal(size=200)
    system = np.block([[np.zeros((2, 2)), np.eye(2)], [-stiffness, -viscous]])
    exact = signal.lsim((system, np.r_[0, 0, force][:, None], np.eye(4), np.zeros((4, 1))), load, t)[1].T
    modes = Modes(stiffness, viscous, 2e-3)
    histories = modes.driven(force, load)
    assert np.vstack([modes.displacement(histories), modes.velocity(histories)]) == pytest.approx(exact, abs=1e-11)


def test_the_spectrum_at_rest_is_the_static_deflection_times_the_impulse():
    dynamic, static = (simulate(model_file(SOIL), offsets_cm=[0], static=static) for static in (False, True))
    assert dynamic.sensors[0].deflection_spectrum_mm_per_hz[0] == pytest.approx(bowl(static)[0] * 0.008, rel=0.01)
    assert (codes(dynamic), dynamic.duration_ms, dynamic.peak_load_n) == (["load_assumed"], 16, pytest.approx(10_000))


def test_the_csv_is_laid_out_like_a_measured_file(cli):
    case = GROUND / "half-space"
    found = cli("simulate", case / "model.toml", "--load", case / "acceleration.csv", "-o", "out.csv", "--json").json
    ours, theirs = (
        path.read_text(encoding="utf-8-sig").splitlines() for path in (Path("out.csv"), case / "deflection.csv")
    )
    assert (ours[:3], len(ours)) == (theirs[:3], len(theirs))
    peaks = [sensor["peak_deflection_mm"] for sensor in found["sensors"]]
    assert peaks == pytest.approx(expected("half-space")["peak_deflection_mm"], rel=0.005)
    again = cli("wave", "out.csv", "--json").json["drops"][0]["sensors"]
    assert [sensor["peak_deflection_mm"] for sensor in again] == pytest.approx(peaks, rel=1e-4)


def test_a_load_file_with_nothing_but_the_pulse():
    pulse = simulate(model_file(SOIL), offsets_cm=[0, 60])
    table = {"Time [ms]": pulse.time_ms[50:211], "P0 [N]": pulse.load_n[50:211].round(3), "D1": ["?"] * 161}
    result = simulate("model.toml", load=saved(table, None), offsets_cm=[0, 60], length_ms=65)
    assert max(errors(result, [sensor.deflection_mm[50:] for sensor in pulse.sensors])) < 0.002


def test_snapshots_show_the_same_motion_as_the_sensors():
    result = simulate(model_file(SOIL), offsets_cm=[0, 120], depths_cm=[0, 45])
    times, offsets, depths, fields = result.snapshots
    sensor = result.sensors[3]
    at = fields[:, np.abs(depths - 45).argmin(), np.abs(offsets - 120).argmin()]
    assert at == pytest.approx(np.interp(times, result.time_ms, sensor.deflection_mm), abs=1e-6)


def test_sheets_and_the_animation(cli):
    cli("example", "ground")
    assert cli("simulate", "ground.toml", "--lang", "ja", "-o", "s.pdf", "-o", "s.gif", "-o", "s.xlsx").status == 0
    assert [page.split()[0] for page in pdf_pages("s.pdf")][2] == "波の伝播"
    assert "1 Subbase 路盤" in stored_values("s.xlsx").values()
    with Image.open("s.gif") as animation:
        assert animation.n_frames > 25
    assert cli("simulate", "ground.toml", "--static", "-o", "s.png", "-o", "s.csv").status == 0
    assert "D4 [mm]" in Path("s.csv").read_text(encoding="utf-8")


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("poisson = 0.4", "poisson = 0.5", "layer 2: Poisson's ratio (poisson) is 0.5"),
        ("thickness_m = 0.55", "thickness_m = 0", "layer 1: thickness"),
        ("thickness_m = 0.55", "", "layer 1: thickness_m is missing"),
        ("modulus_mpa = 70", "modulus_mpa = -70", "layer 2: modulus"),
        ("modulus_mpa = 70", "modulus_mpa = nan", "must be a number"),
        ("modulus_mpa = 70", "modulus_mpa = 70e6", "Check the value and its unit"),
        ("density_kg_m3 = 1800", "density_kg_m3 = 1.8", "layer 2: density"),
        ("modulus_mpa = 70", "modulos_mpa = 70", "Did you mean: modulus_mpa"),
        ("plate_mm = 200", "", "plate_mm is missing"),
        ("[[layer]]", "[[layers]]", "Did you mean: layer"),
        ('"uniform"', '"soft"', "rigid, uniform"),
        ('"uniform"', '"uniform"\nbase = "rigid"', "last layer needs thickness_m"),
        ('"uniform"', '"uniform"\n[rayleigh]\nbeta_ms = 1', "one kind of damping"),
        ("poisson = 0.4", 'poisson = 0.4\nfixed = ["colour"]', "modulus, retardation"),
        ("poisson = 0.4", "poisson = 0.4\nmodulus_range_mpa = [80, 200]", "hold the start"),
        ("modulus_mpa = 70", "modulus_mpa = 0.1", "over the limit of 60000 unknowns"),
    ],
)
def test_bad_models(cli, old, new, words):
    write("bad.toml", (GROUND / "two-layer" / "model.toml").read_text().replace(old, new))
    ran = cli("simulate", "bad.toml", "--offsets", "0,800")
    assert (ran.status, ran.out) == (1, "")
    assert words in ran.err


@pytest.mark.parametrize(
    ("options", "code"),
    [
        ({"length_ms": 50_000}, "simulate_too_long"),
        ({"offsets_cm": range(30), "depths_cm": range(30)}, "model_point_count"),
        ({"depths_cm": [300]}, "out_of_range"),
        ({"duration_ms": 0}, "out_of_range"),
        ({"peak_load_n": math.nan}, "out_of_range"),
        ({"load": "x.csv", "duration_ms": 10}, "simulate_two_loads"),
    ],
)
def test_bad_requests(options, code):
    with pytest.raises(pfwd.PfwdError) as caught:
        simulate(model_file((2, *SOIL[1:])), **options)
    assert caught.value.code == code


def test_doubts():
    result = simulate(model_file((2, 20, 0.35, 1900, 0.5)), peak_load_n=5000, length_ms=25, offsets_cm=[0, 100])
    assert codes(result) == ["rigid_base_assumed", "peak_after_record"]
