"""pfwd.calc for waves, ground dynamics and the friction angle: known answers, and what is refused."""

import numpy as np
import pytest
from waveforms import GROUND, columns, expected, record

import pfwd
from pfwd import calc

_, LOAD, *MOTIONS = record().values()
SOIL = calc.dynamics.Layer(modulus_mpa=100, poisson=0.35, density_kg_m3=1900)
WAVE = {"load_n": LOAD, "step_ms": 0.1, "acceleration_m_s2": MOTIONS, "offsets_cm": [0, 30, 60, 90]}
STATIC = {"layers": [SOIL], "load_n": 7000, "plate_mm": 300}
RING = {"m_cm_mpa": 0.15, "modulus_mpa": 500, "plate_radius_cm": 10, "ring_radius_cm": 30}


def test_a_known_wave_from_lists():
    (drop,) = calc.wave.analyze(**WAVE | {"load_n": LOAD.tolist(), "acceleration_m_s2": [m.tolist() for m in MOTIONS]})
    assert (drop.peak_deflection_mm, drop.travel_time.speed_m_s) == pytest.approx((0.5, 150), rel=0.01)


def test_a_rigid_plate_against_boussinesq():
    assert calc.dynamics.static_deflections_mm(**STATIC) == pytest.approx([0.8775 * 7000 / 30_000], rel=0.003)


def test_a_half_space_from_its_exact_deflections():
    time, load, *deflections = columns(GROUND / "half-space" / "deflection.csv").values()
    start = calc.dynamics.Layer(modulus_mpa=70, poisson=0.35, density_kg_m3=1900, retardation_ms=0.3)
    fit = calc.dynamics.back_analyze(
        layers=[start], load_n=load, deflection_mm=deflections[:2], step_ms=time[1] - time[0], plate_mm=200,
        offsets_cm=expected("half-space")["offsets_cm"][:2], contact="uniform",
    )  # fmt: skip
    assert fit.layers[0].modulus_mpa == pytest.approx(100, rel=0.005)


def test_the_far_field_stress():
    found = calc.friction.angle(**RING | {"modulus_mpa": 400}, load_n=300, density_g_cm3=2.11)
    mu = np.sin(np.radians(53.464))
    assert (found.phi_deg, found.p0_pa) == pytest.approx(
        (53.464, 300 / (np.pi * 0.01) / 27 * (3 - mu) / (1 + mu)), rel=1e-4
    )


@pytest.mark.parametrize(
    ("function", "arguments", "word"),
    [
        (calc.wave.analyze, WAVE | {"contact": "Rigid"}, "Rigid"),
        (calc.wave.analyze, WAVE | {"offsets_cm": [0, 30]}, "offsets_cm"),
        (calc.wave.analyze, WAVE | {"deflection_mm": LOAD}, "exactly one"),
        (calc.wave.analyze, WAVE | {"load_n": LOAD[:-1]}, "acceleration_m_s2"),
        (calc.wave.analyze, WAVE | {"load_n": LOAD * np.nan}, "load_n"),
        (calc.wave.analyze, WAVE | {"acceleration_m_s2": [[1, 2], [3]]}, "acceleration_m_s2"),
        (calc.wave.analyze, WAVE | {"step_ms": 0}, "step_ms"),
        (calc.wave.travel_time_modulus_mpa, {"speed_m_s": 120, "density_g_cm3": 1900, "poisson": 0.3}, "density"),
        (calc.dynamics.static_deflections_mm, STATIC | {"contact": "Rigid"}, "Rigid"),
        (calc.dynamics.static_deflections_mm, STATIC | {"layers": [{"modulus_mpa": 100}]}, "Layer"),
        (calc.dynamics.static_deflections_mm, STATIC | {"layers": [SOIL, SOIL]}, "thickness_m"),
        (calc.dynamics.back_analyze_peaks, STATIC | {"deflection_mm": [-0.2]}, "deflection"),
        (calc.friction.angle, RING | {"modulus_mpa": "500"}, "modulus_mpa"),
        (calc.friction.angle, RING | {"m_cm_mpa": 0.08}, "no solution"),
    ],
)
def test_impossible_input_is_named(function, arguments, word):
    with pytest.raises(pfwd.PfwdError, match=word):
        function(**arguments)
