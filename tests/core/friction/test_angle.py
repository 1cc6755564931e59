"""The angle of shear resistance."""

import json
import math

import pytest
from hypothesis import assume, given
from hypothesis import strategies as st
from soil_files import refused, table
from support import DATA, codes, write

from pfwd import save, write_example
from pfwd.api.friction import friction_angle
from pfwd.api.plate_load import analyze_plate_load
from pfwd.core.friction.cavity import left_side

PAPER = {"plate_radius_cm": 10, "ring_radius_cm": 30}
RADII = ("--plate-radius", 10, "--ring-radius", 30)
AREA = math.pi * 0.01


@pytest.mark.parametrize(
    ("ratio", "phi", "value"),
    [
        (3, 30, 15.5885),
        (3, 35, 11.1691),
        (3, 40, 8.7993),
        (3, 44, 7.6123),
        (3, 50, 6.4576),
        (1.5, 30, 2.7557),
        (1.5, 40, 2.4688),
        (1.5, 50, 2.3504),
    ],
)
def test_the_left_side(ratio, phi, value):
    assert left_side(phi, ratio) == pytest.approx(value, abs=5e-5)


@pytest.mark.parametrize(
    ("m", "modulus", "phi"), [(0.15, 400, 53.464), (0.15, 500, 44.467), (0.15, 700, 36.150), (0.08, 900, 45.818)]
)
def test_the_check_values(m, modulus, phi, cli):
    result = cli("phi", "--m", m, "--modulus", modulus, *RADII, "--json").json
    assert (result["phi_deg"], codes(result)) == (pytest.approx(phi, abs=5e-4), ["research_method"])


def test_no_solution_says_which_modulus_would_give_one(cli):
    ran = cli("phi", "--m", 0.08, "--modulus", 500, *RADII, "--json")
    assert (ran.status, ran.out) == (1, "") and "562.5 MPa" in ran.err and "research method" in ran.err
    assert refused(friction_angle, m_cm_mpa=0.09, modulus_mpa=500, **PAPER).code == "phi_no_solution"


@given(st.floats(15, 80), st.floats(1.4, 6), st.floats(50, 2000), st.floats(4, 40))
def test_phi_is_recovered_from_the_m_that_it_implies(phi, ratio, modulus, a):
    mu = math.sin(math.radians(phi))
    m = 3 * mu / (1 + mu) * ratio ** ((3 - mu) / (2 * mu)) * a / modulus
    assume(m < 1000)
    result = friction_angle(m_cm_mpa=m, modulus_mpa=modulus, plate_radius_cm=a, ring_radius_cm=a * ratio)
    assert result.phi_deg == pytest.approx(phi, abs=1e-6)
    assert ("phi_unusual" in codes(result)) == (not 25 <= result.phi_deg <= 55)


def test_far_field_stress_depth_and_relative_density():
    result = friction_angle(
        m_cm_mpa=left_side(45, 3) / 50, modulus_mpa=500, load_n=300, density_g_cm3=2.11, void_ratio=0.49, **PAPER
    )
    assert result.p0_pa == pytest.approx(475.04, abs=0.005)
    assert (result.h_m, result.relative_density_percent) == pytest.approx((0.0230, 75), abs=5e-5)
    assert "void_limits_assumed" in codes(result)


def test_gamma_wave_speed_and_sensitivity():
    result = friction_angle(m_cm_mpa=0.04, factor=2, wave_speed_m_s=400, density_g_cm3=2.25, poisson=0.25, **PAPER)
    assert (result.modulus_mpa, result.phi_deg) == pytest.approx((900, 45.818), abs=5e-4)
    for case in result.sensitivity:
        assert left_side(case.phi_deg, 3) == pytest.approx(7.2 * case.m_factor * case.modulus_factor)
    assert "phi_near_limit" in codes(friction_angle(m_cm_mpa=0.1, modulus_mpa=500, **PAPER))


@pytest.mark.parametrize(("ring", "code"), [(10, "ring_not_larger"), (8, "ring_not_larger"), (13, "ring_too_narrow")])
def test_a_ring_too_small(ring, code):
    assert refused(friction_angle, m_cm_mpa=0.15, modulus_mpa=500, plate_radius_cm=10, ring_radius_cm=ring).code == code


def loading(disturbance, count=60, m=0.15):
    """Loads (N) and settlements (mm) whose M is disturbed up to 100 N, level up to 400 N, and then grows."""
    loads = [900 * n / count for n in range(count + 1)]
    shares = [1 + disturbance(load) * (load < 100) + (max(0, load - 400) / 600) ** 2 for load in loads]
    return loads, [load / AREA / 1e5 * m * share for load, share in zip(loads, shares, strict=True)]


@pytest.mark.parametrize("count", [20, 60, 600])
@pytest.mark.parametrize(
    "disturbance", [lambda f: (100 - f) / 100, lambda f: (f - 100) / 150, lambda f: 0.5 * math.sin(f)]
)
def test_the_stable_minimum_ignores_a_disturbed_start(disturbance, count):
    file = table("c.csv", "Load [N],Settlement [mm]", zip(*loading(disturbance, count), strict=True))
    result = friction_angle(file, modulus_mpa=500, **PAPER)
    assert (result.phi_deg, result.representative_phi_deg) == pytest.approx((44.467, 44.467), abs=0.01)
    assert codes(result) == ["research_method"]


def test_a_curve_that_never_settles_is_said_not_to():
    file = table("c.csv", "Pressure [kPa],Settlement [mm]", [(p, 0.004 * p**0.7) for p in range(10)])
    assert "m_not_settled" in codes(friction_angle(file, modulus_mpa=500, **PAPER))


def test_a_saved_drop_gives_its_curve_and_modulus():
    loads, deflections = loading(lambda f: 0.3, m=0.04)
    drop = {"loading_branch": {"load_n": loads, "deflection_mm": deflections}, "travel_time": {"modulus_mpa": 900}}
    drops = [{"no": 1} | drop, {"no": 2} | drop | {"travel_time": {"modulus_mpa": None}}]
    file = write("w.json", json.dumps({"format_version": 1, "kind": "wave", "plate_mm": 200, "drops": drops}))
    result = friction_angle(file, ring_radius_cm=30, test="1")
    assert result.phi_deg == pytest.approx(45.818, abs=5e-4) and "drop_factor_assumed" in codes(result)
    assert refused(friction_angle, file, ring_radius_cm=30).code == "test_needed"
    assert refused(friction_angle, file, ring_radius_cm=30, test="2").code == "modulus_needed"


def test_a_plate_record_and_its_saved_result_give_the_same():
    write_example("plate")
    save(analyze_plate_load("plate.csv"), "p.json")
    for file in ("plate.csv", "p.json"):
        result = friction_angle(file, modulus_mpa=100, ring_radius_cm=45)
        assert result.m_cm_mpa == pytest.approx(100 / 85, rel=0.005) and "strain_not_small" in codes(result)
    assert refused(friction_angle, "p.json", modulus_mpa=100, **PAPER).code == "plate_radius_differs"
    assert len(friction_angle(DATA / "stored" / "plate-load-1.json", modulus_mpa=100, ring_radius_cm=45).curve) == 6


def test_what_pfwd_wave_saves_is_read(cli):
    write_example("wave")
    drop = cli("wave", "W001.csv", "-o", "w.json", "--json").json["drops"][1]
    result = friction_angle("w.json", ring_radius_cm=11.25, test=str(drop["no"]), factor=8)
    assert result.modulus_mpa == drop["travel_time"]["modulus_mpa"]
    assert result.curve[-1].settlement_mm == drop["loading_branch"]["deflection_mm"][-1]
