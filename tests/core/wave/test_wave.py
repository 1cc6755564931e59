"""From records to deflections, spectra, attenuation and travel times, and the faults that are flagged."""

import math

import numpy as np
import pytest
from support import codes
from waveforms import CASES, GROUND, bump, columns, expected, haversine, model_file, record, saved

from pfwd.api.wave import analyze_waves

RAW = {"load": "raw_force_N", "velocity": "raw_velocity:m/s", "deflection": ""}


def drop_of(table, offsets=(0, 30, 60, 90), **options):
    (drop,) = analyze_waves(saved(table, offsets), **{"density_g_cm3": 2, "poisson": 0.25} | options).drops
    return drop


def peaks(drop):
    return [sensor.peak_deflection_mm for sensor in drop.sensors]


@pytest.mark.parametrize("case", CASES)
def test_peaks_from_noisy_accelerations(case):
    (drop,), exact = analyze_waves(GROUND / case / "acceleration.csv").drops, expected(case)
    assert peaks(drop)[0] == pytest.approx(exact["peak_deflection_mm"][0], rel=0.005)
    assert peaks(drop) == pytest.approx(exact["peak_deflection_mm"], rel=0.02, abs=0.001)
    assert drop.peak_load_n == pytest.approx(exact["peak_load_n"], rel=0.002)
    assert [sensor.offset_cm for sensor in drop.sensors] == exact["offsets_cm"]
    assert codes(drop) == []


def test_travel_time_reads_low_on_a_half_space(cli):
    arguments = ("wave", GROUND / "half-space" / "acceleration.csv", "--density", 1.9, "--poisson", 0.35)
    assert cli(*arguments, "--json").json["drops"][0]["travel_time"]["modulus_mpa"] == pytest.approx(73, abs=2)
    assert "reads low" in cli(*arguments).out


@pytest.mark.parametrize("order", [0, 1, 2])
def test_a_known_wave_in_each_quantity(order):
    drop = drop_of(record(order=order))
    assert peaks(drop) == pytest.approx([0.5, 0.1, 0.05, 1 / 30], rel=1e-3)
    assert (drop.onset_ms, drop.zero_to_peak_ms) == pytest.approx((10, 9), abs=0.05)
    assert [s.peak_time_ms for s in drop.sensors] == pytest.approx([21, 23, 25, 27], abs=0.02)
    assert drop.sensors[0].peak_velocity_mm_s == pytest.approx(500 * math.pi / 22 * 0.75 * math.sqrt(3), rel=2e-3)
    assert drop.sensors[0].peak_acceleration_m_s2 == pytest.approx(2000 * (math.pi / 22) ** 2, rel=2e-3)
    assert drop.k_tml_mn_m3 == pytest.approx(8 / (math.pi * 0.15**2) / 0.5, rel=1e-3)
    assert drop.e_tml_mpa == pytest.approx(0.9375 * 8000 / 150, rel=1e-3)
    assert [pair.speed_m_s for pair in drop.travel_time.pairs] == pytest.approx([150, 150], rel=0.01)
    assert drop.travel_time.modulus_mpa == pytest.approx(2.5 * 2000 * 150**2 / 1e6, rel=0.01)
    assert [decay.exponent for decay in drop.attenuation[:4]] == pytest.approx([1] * 4, abs=0.02)
    assert codes(drop) == []


def test_the_loop_and_its_loading_branch():
    drop, t = drop_of(record()), np.linspace(10, 28, 5000)
    assert drop.loop_energy_j == pytest.approx(np.trapezoid(8 * haversine(t) * 0.5 * bump(t, 10, 22, 1), t), rel=0.01)
    branch = drop.loading_branch
    assert (branch.load_n[0], branch.load_n[-1]) == pytest.approx((0, 8000), abs=5)
    assert branch.deflection_mm[-1] == pytest.approx(0.5 * bump(19.0, 10, 22), rel=1e-3)


@pytest.mark.parametrize("step", [0.05, 0.2])
@pytest.mark.parametrize("seconds", [False, True])
def test_offset_time_unit_and_sampling_leave_the_peak_alone(step, seconds):
    table = record(step)
    table["A0 [m/s2]"] += 0.1
    if seconds:
        table["Time [s]"] = table.pop("Time [ms]") / 1000
    assert peaks(drop_of(table))[0] == pytest.approx(0.5, rel=1e-3)


def test_settlement_is_kept():
    table = record(order=1, offsets=[0])
    table["V0 [m/s]"] += 0.1 * bump(table["Time [ms]"], 10, 8) / 3  # whose area is 0.1 mm
    assert drop_of(table, [0]).sensors[0].deflection_mm[-1] == pytest.approx(0.1, rel=1e-3)


@pytest.mark.parametrize("start", [0, 10])
@pytest.mark.parametrize("tones", [{80: 1}, {80: 1, 200: 0.5}, {333: 1, 47: 0.3}])
def test_sinusoids_give_their_frequencies(tones, start):
    table = record(length=200, offsets=[0], noise=0.01)
    t = np.maximum(0, table["Time [ms]"] - start) / 1000
    table["A1 [m/s2]"] = sum(size * np.sin(2 * np.pi * hertz * t) for hertz, size in tones.items())
    assert drop_of(table, [0, 30]).sensors[1].dominant_frequencies_hz == pytest.approx(list(tones), abs=1.5)


def test_a_band_that_dies_faster_and_attenuation_with_depth():
    table = record(order=0, offsets=[0], length=110)
    t = table["Time [ms]"]
    for offset in (30, 60, 120):
        tones = np.sin(0.126 * np.pi * t) * 30 / offset + np.sin(0.5 * np.pi * t) * (30 / offset) ** 2
        table[f"D r={offset}cm z=0cm [mm]"] = 0.05 * tones * bump(t, 10, 40)
    table["D r=0cm z=0cm [mm]"] = table.pop("D0 [mm]")
    for depth in (20, 50):
        table[f"D r=0cm z={depth}cm [mm]"] = table["D r=0cm z=0cm [mm]"] * math.exp(-3 * depth / 100)
    found = {(decay.along, decay.band_hz): decay for decay in drop_of(table, None).attenuation}
    assert (found["distance", 63].exponent, found["distance", 250].exponent) == pytest.approx((1, 2), abs=0.02)
    assert found["depth", None].decay_per_m == pytest.approx(3, rel=1e-3)


@pytest.mark.parametrize(("duration", "flagged"), [(10, True), (15, False), (24, False), (34, True)])
def test_zero_to_peak_time(duration, flagged):
    drop = drop_of(record(duration=duration, length=100))
    assert drop.zero_to_peak_ms == pytest.approx(duration / 2, abs=0.05)
    assert ("zero_to_peak_time" in codes(drop)) == flagged


@pytest.mark.parametrize(
    ("column", "limit", "rejected"), [("P0 [N]", 7500, True), ("A0 [m/s2]", 35, True), ("A1 [m/s2]", 7, False)]
)
def test_clipping(column, limit, rejected):
    table = record(noise=0.01)
    table[column] = np.clip(table[column], -limit, limit)
    drop = drop_of(table)
    assert "clipping" in codes(drop)
    assert (drop.rejected, drop.e_tml_mpa is None) == (rejected, rejected)


def test_a_rounded_peak_is_not_clipping():
    table = {name: np.round(values, 3 if name[0] != "P" else -1) for name, values in record(0.02, order=0).items()}
    drop = drop_of(table)
    assert codes(drop) == []
    assert drop.travel_time.speed_m_s == pytest.approx(150, rel=0.03)


@pytest.mark.parametrize("delay", [30, 400])
def test_a_second_bounce_is_no_second_drop(delay):
    table = record(length=500, noise=0.002)
    table["P0 [N]"] += 3000 * haversine(table["Time [ms]"], 10 + delay)
    drop = drop_of(table)
    (bounce,) = (warning for warning in drop.warnings if warning.code == "second_bounce")
    assert bounce.values["time"] == pytest.approx(19 + delay, abs=0.5)
    assert drop.peak_deflection_mm == pytest.approx(0.5, rel=0.005)


@pytest.mark.parametrize(("order", "slope"), [(2, 0.03), (1, 2e-4), (0, 2e-3)])
def test_drift(order, slope):
    table = record(order=order, offsets=[0])
    *_, name = table
    table[name] += slope * table["Time [ms]"]
    assert codes(drop_of(table, [0])) == ["drift"]


@pytest.mark.parametrize("noise", [0, 0.02])
def test_a_dead_sensor_is_left_out(noise):
    table = record()
    table["A2 [m/s2]"] = 0.3 + np.random.default_rng(2).normal(0, noise, 700)
    drop = drop_of(table)
    assert (codes(drop), peaks(drop)[2], drop.sensors[2].dominant_frequencies_hz) == (["dead_sensor"], None, ())
    assert drop.travel_time.speed_m_s == pytest.approx(150, rel=0.01)


def test_one_sensor_wired_backwards():
    table = record()
    table["A2 [m/s2]"] *= -1
    drop = drop_of(table)
    assert (codes(drop), peaks(drop)[2]) == (["sensor_reversed"], pytest.approx(0.05, rel=1e-3))


@pytest.mark.parametrize(
    ("part", "code"),
    [(slice(100, None), "no_lead_in"), (slice(150, None), "false_trigger"), (slice(None, 185), "record_cut_off")],
)
def test_a_record_that_lacks_an_end(part, code):
    drop = drop_of({name: values[part] for name, values in record(noise=0.01).items()})
    assert code in codes(drop)
    assert (drop.rejected, drop.k_tml_mn_m3, drop.loading_branch.load_n) == (True, None, ())


def test_a_wave_that_arrives_after_the_record_has_no_peak():
    table = {name: values[:330] for name, values in columns(GROUND / "two-layer" / "acceleration.csv").items()}
    drop = drop_of(table, expected("two-layer")["offsets_cm"])
    assert (set(codes(drop)), peaks(drop)[-2:]) == ({"sensor_no_peak"}, [None, None])
    assert peaks(drop)[:7] == pytest.approx(expected("two-layer")["peak_deflection_mm"][:7], rel=0.03)


@pytest.mark.parametrize("step", [20, -20])
def test_a_drift_that_swamps_the_peak(step):
    table = record(offsets=[0], noise=0.01)
    table["A0 [m/s2]"] += step * (table["Time [ms]"] > 10)
    assert "drift" in codes(drop_of(table, [0]))


def test_a_wild_sample_is_not_the_peak_load():
    table = record()
    table["P0 [N]"][500] = 30_000
    assert drop_of(table).peak_load_n == pytest.approx(8000)
    table["P0 [N]"][180] = 30_000
    assert "wave_spike" in codes(drop_of(table))


@pytest.mark.parametrize(
    ("offsets", "code", "speeds"),
    [((0, 30, 30, 90), "same_offset", [300]), ((0, 90, 60, 30), "peaks_out_of_order", [None, None])],
)
def test_no_speed_is_infinite_or_negative(offsets, code, speeds):
    result = analyze_waves(saved(record(), offsets))
    travel = result.drops[0].travel_time
    assert code in codes(result) + codes(result.drops[0])
    assert [pair.speed_m_s and round(pair.speed_m_s) for pair in travel.pairs] == speeds
    assert travel.speed_m_s is None or 0 < travel.speed_m_s < 400


def test_simultaneous_peaks_have_no_speed():
    drop = drop_of(record(speed=1e12))
    assert (drop.travel_time.modulus_mpa, set(codes(drop))) == (None, {"peaks_out_of_order"})


@pytest.mark.parametrize(("name", "load", "deflection"), [("468_3_51MPa", 8280, 0.6025), ("47B_3_170MPa", 8690, 0.191)])
def test_real_geophone_records(public, name, load, deflection):
    (drop,) = analyze_waves(public / f"minidyn_lwd_wave_{name}.csv", columns=RAW, plate_mm=300).drops
    assert (drop.peak_load_n, drop.peak_deflection_mm) == pytest.approx((load, deflection), rel=0.03)
    assert codes(drop) == []


@pytest.mark.parametrize("chosen", [RAW, None])
def test_real_false_triggers(public, chosen):
    drops = analyze_waves(public / "minidyn_lwd_wave_bad_drops.csv", columns=chosen).drops
    assert len(drops) == 6
    assert [(drop.station, drop.no) for drop in drops if "false_trigger" in codes(drop)] == [("477", 2), ("47D", 2)]


@pytest.mark.parametrize("share", [0.0002, 0.003])
@pytest.mark.parametrize(("order", "column"), [(2, "P0 [N]"), (0, "D0 [mm]"), (1, "V0 [m/s]"), (2, "A0 [m/s2]")])
def test_clipping_under_noise(order, column, share):
    table = record(order=order)
    whole, size = table[column], np.abs(table[column]).max()
    noise = np.random.default_rng(3).normal(0, share * size, len(whole))
    table[column] = whole + noise
    assert "clipping" not in codes(drop_of(table))
    table[column] = np.clip(whole, -0.8 * size, 0.8 * size) + noise
    drop = drop_of(table)
    assert ("clipping" in codes(drop), drop.e_tml_mpa) == (True, None)


def test_a_broad_smooth_top_is_not_clipping():
    table = record(noise=0.01)
    table["P0 [N]"] += 8000 * haversine(table["Time [ms]"]) * (1 - haversine(table["Time [ms]"]))  # flat as 1 − t⁴
    assert codes(drop_of(table)) == []


@pytest.mark.parametrize("at", [50, 130])
def test_a_wild_sample_of_a_sensor_is_named_as_one(at):
    table = record(noise=0.01)
    table["A0 [m/s2]"][at] = 500
    drop = drop_of(table)
    assert (codes(drop), drop.sensors[0].state, drop.e_tml_mpa) == (["sensor_spike"], "spike", None)
    assert drop.warnings[0].values["time"] == pytest.approx(at / 10)


def test_a_wild_sample_that_leaves_the_peak_alone():
    table = record(order=0)
    table["D0 [mm]"][330] = 0.1
    drop = drop_of(table)
    assert (codes(drop), drop.peak_deflection_mm) == ([], pytest.approx(0.5, rel=1e-3))


@pytest.mark.parametrize(("scale", "code"), [(10, "offsets_look_like_mm"), (0.01, "offsets_look_like_m")])
def test_offsets_in_another_unit(scale, code):
    (warning,) = drop_of(record(), [scale * offset for offset in (0, 30, 60, 90)]).warnings
    assert (warning.code, warning.values["likely"]) == (code, pytest.approx([30, 60, 90]))


def test_far_sensors_that_the_wave_is_slow_to_reach_are_believed():
    assert codes(drop_of(record(offsets=(0, 100, 200, 300)), (0, 100, 200, 300))) == []


def test_the_wrong_sensor_on_the_plate_gives_no_modulus():
    drop = drop_of(record(), (90, 60, 30, 0))
    assert (drop.rejected, drop.k_tml_mn_m3, drop.e_tml_mpa, drop.travel_time.modulus_mpa) == (True, None, None, None)
    assert drop.warnings[0].values == {"plate": "A3", "sensor": "A0", "ratio": pytest.approx(15, rel=0.01)}


@pytest.mark.parametrize("heading", ["加速度Z(m/s2)", "Acc Z [m/s2]", "鉛直加速度(m/s2)", "加速度1Z(m/s2)"])
def test_the_vertical_axis_of_a_triaxial_sensor(heading):
    table = record(offsets=[0])
    table["加速度X(m/s2)"] = table["A0 [m/s2]"] / 10
    table[heading] = table.pop("A0 [m/s2]")
    assert peaks(drop_of(table, None)) == pytest.approx([0.5], rel=1e-3)


def test_simulate_and_backcalc_follow_the_rejections(cli):
    model, table = model_file((None, 100, 0.35, 1900, 0.3)), record(noise=0.01)
    ran = cli("backcalc", saved(table, (90, 60, 30, 0)), "--model", model)
    assert ran.status == 1 and "taken as the sensor on the plate" in ran.err
    table["P0 [N]"] = np.minimum(table["P0 [N]"], 6400) + np.random.default_rng(4).normal(0, 2, 700)
    assert "Clipping" in cli("backcalc", saved(table), "--model", model).err
    (warning,) = cli("simulate", model, "--load", "record.csv", "--static", "--json").json["warnings"]
    assert warning["code"] == "load_rejected" and "Clipping" in warning["message"]
