"""Faults that real instruments give, each beside the sound record that resembles it."""

import numpy as np
import pytest
from scipy.signal import firwin
from support import codes
from waveforms import GROUND, bump, haversine, record, saved

import pfwd
from pfwd import calc
from pfwd.calc.dynamics import Layer

T = np.arange(700) * 0.1
LOAD = 8000 * haversine(T)
NOISE = np.random.default_rng(5).normal(0, 1, 700)
OFFSETS = [0, 30, 60, 90]


def drop_of(load=LOAD, **motion):
    (drop,) = calc.wave.analyze(load_n=load + 3 * NOISE, step_ms=0.1, plate_mm=300, **motion)
    return drop


def bowl():
    return np.array(list(record(order=0).values())[2:])


@pytest.mark.parametrize("sign", [1, -1])
@pytest.mark.parametrize("rebound", [1.5, 2.2, 4])
def test_an_upward_rebound_is_not_the_deflection(rebound, sign):
    drop = drop_of(deflection_mm=sign * 0.06 * (bump(T, 11, 18) - rebound * bump(T, 24, 25)))
    assert (drop.peak_deflection_mm, drop.loop_energy_j > 0) == (pytest.approx(0.06, rel=0.01), True)


def test_a_later_and_higher_swing_is_not_the_deflection():
    drop = drop_of(deflection_mm=0.05 * bump(T, 10, 18) + 0.07 * bump(T, 26, 14))
    assert drop.peak_deflection_mm == pytest.approx(0.05, rel=0.01)


@pytest.mark.parametrize(("sag", "tilt"), [(0.002, 0), (0.02, 0), (0, 0.03), (-0.003, 0)])
@pytest.mark.parametrize("share", [0.7, 0.88])
def test_a_clipped_load_whose_top_is_not_level(share, sag, tilt):
    load, over = LOAD.copy(), share * 8000 < LOAD
    x = np.linspace(0, 1, over.sum())
    load[over] = share * 8000 * (1 - sag * 4 * x * (1 - x) - tilt * x)
    drop = drop_of(load, deflection_mm=bowl()[0])
    assert (drop.rejected, "clipping" in codes(drop)) == (True, True)


@pytest.mark.parametrize(("share", "rejected"), [(1, False), (0.8, True), (0.6, True)])
def test_a_load_that_was_filtered_after_it_was_clipped(share, rejected):
    load = np.convolve(np.minimum(LOAD, share * 8000), firwin(61, 300, fs=10_000), "same")
    assert drop_of(load, deflection_mm=bowl()[0]).rejected == rejected


@pytest.mark.parametrize("apart", [7, 8, 9, 10])
def test_a_load_with_two_humps_is_not_clipped(apart):
    drop = drop_of(6000 * (haversine(T, 10, 16) + haversine(T, 10 + apart * 0.7, 16)), deflection_mm=bowl()[0])
    assert "clipping" not in codes(drop)


def test_ripple_on_a_velocity_is_not_clipping():
    random = np.random.default_rng(6)
    for _ in range(60):
        ripple = random.uniform(0.002, 0.01) * np.sin(2 * np.pi * random.uniform(0.3, 1.5) * T + random.uniform(0, 7))
        drop = drop_of(velocity_m_s=0.5 * bump(T, 10, 22, 1) + ripple * haversine(T, 10, 22) + 2e-4 * NOISE)
        assert drop.peak_deflection_mm == pytest.approx(0.5, rel=0.02)


@pytest.mark.parametrize(("heading", "size"), [("A0 [m/s2]", 1 / 9.80665), ("A0 [g]", 1), ("A0 [m/s2]", 100)])
def test_gravity_gives_a_wrong_unit_away(heading, size):
    table = record(offsets=[0], noise=0.01)
    table[heading] = size * (table.pop("A0 [m/s2]") - 9.80665)
    (drop,) = pfwd.analyze_waves(saved(table, [0])).drops
    assert drop.rejected and "9.81" in str(drop.warnings[0])
    unit = {1 / 9.80665: "g", 1: "m/s2", 100: "gal"}[size]
    (drop,) = pfwd.analyze_waves("record.csv", columns={"acceleration": f":{unit}"}).drops
    assert drop.peak_deflection_mm == pytest.approx(0.5, rel=0.005)


def test_an_offset_of_one_among_other_offsets_is_no_unit():
    motions = np.array(list(record(noise=0.01).values())[2:]) + np.array([[1.0], [0.3], [-0.5], [0.1]])
    assert codes(drop_of(acceleration_m_s2=motions, offsets_cm=OFFSETS)) == []


@pytest.mark.parametrize("count", [1, 2, 3, 4])
@pytest.mark.parametrize("at", [140, 205])
def test_flipped_samples(at, count):
    acceleration = 500 * bump(T, 10, 22, 2) + 0.01 * NOISE
    acceleration[at : at + count] *= -1
    drop = drop_of(acceleration_m_s2=acceleration)
    assert drop.rejected or drop.peak_deflection_mm == pytest.approx(0.5, rel=0.02)
    load = LOAD.copy()
    load[180 : 180 + count] += 3000
    assert drop_of(load, deflection_mm=bowl()[0]).rejected


@pytest.mark.parametrize("sensor", [1, 2, 3])
@pytest.mark.parametrize("fault", ["gain", "late swing", "ramp", "ringing"])
def test_a_faulty_outer_sensor_is_left_out_and_the_drop_stands(sensor, fault):
    motions = bowl()
    motions[sensor] = {
        "gain": 25 * motions[sensor],
        "late swing": bump(T, 15, 60),
        "ringing": np.sin(T) * bump(T, 10, 20),
        "ramp": motions[sensor] + 0.01 * T,
    }[fault]
    drop = drop_of(deflection_mm=motions, offsets_cm=OFFSETS)
    assert [at for at, each in enumerate(drop.sensors) if each.state != "ok"] == [sensor]
    assert (drop.peak_deflection_mm, drop.travel_time.speed_m_s) == pytest.approx((0.5, 150), rel=0.01)


def test_a_sensor_far_below_both_its_neighbours_is_left_out():
    motions = bowl() * np.array([[1], [1], [0.1], [1]])
    assert [s.state for s in drop_of(deflection_mm=motions, offsets_cm=OFFSETS).sensors] == [
        "ok",
        "ok",
        "disagrees",
        "ok",
    ]


def test_a_plate_that_all_its_neighbours_contradict_rejects_the_drop():
    drop = drop_of(deflection_mm=bowl() * np.array([[0.1], [1], [1], [1]]), offsets_cm=OFFSETS)
    assert (drop.rejected, codes(drop)) == (True, ["plate_sensor_doubtful"])


def test_a_deflection_that_runs_ahead_of_its_load():
    assert "loop_energy_negative" in codes(drop_of(velocity_m_s=0.5 * bump(T, 9.5, 12, 1)))


def test_a_record_in_reverse_is_named_as_one():
    with pytest.raises(pfwd.PfwdError, match="line 5: the time runs backwards"):
        pfwd.analyze_waves(saved({name: values[::-1] for name, values in record().items()}))


def test_the_corrected_modulus_of_an_exact_half_space():
    (drop,) = pfwd.analyze_waves(GROUND / "half-space" / "acceleration.csv", density_g_cm3=1.9, poisson=0.35).drops
    assert drop.travel_time.corrected_modulus_mpa == pytest.approx(100, rel=0.03)


@pytest.mark.parametrize(("modulus", "poisson", "contact"), [(20, 0.45, "rigid"), (300, 0.2, "uniform")])
def test_the_corrected_modulus_against_finite_elements(modulus, poisson, contact):
    load = calc.dynamics.haversine_load_n(peak_load_n=8000, duration_ms=18, step_ms=0.2, length_ms=45)
    test = {"load_n": load, "step_ms": 0.2, "plate_mm": 300, "offsets_cm": [0, 30, 60], "contact": contact}
    ground = Layer(modulus_mpa=modulus, poisson=poisson, density_kg_m3=2000, retardation_ms=0.5)
    motions = [sensor.deflection_mm for sensor in calc.dynamics.simulate(layers=[ground], **test).sensors]
    (drop,) = calc.wave.analyze(deflection_mm=motions, poisson=poisson, **test)
    assert drop.travel_time.corrected_modulus_mpa == pytest.approx(modulus, rel=0.06)
