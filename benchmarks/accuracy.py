"""The figures of docs/accuracy.md: python benchmarks/accuracy.py

Real measurements are other people's and are not in this repository. PFWD_PUBLIC_DATA names their folder.
"""

import csv
import json
import os
import sys
import tempfile
from pathlib import Path

import numpy as np

import pfwd

TESTS = Path(__file__).parent.parent / "tests"
sys.path.insert(0, str(TESTS))
from reference import cards  # noqa: E402

DATA = TESTS / "data"
GROUNDS = sorted((DATA / "ground").glob("*/"))


def truth(folder):
    return json.loads((folder / "expected.json").read_text())


def percent(found, true):
    return 100 * np.abs(np.divide(found, true) - 1).max()


def grouping(scratch):
    """These seeds played no part in tuning the rules."""
    exact = warned = count = 0
    for text, stations in map(cards.card, range(20_000, 22_000)):
        (path := scratch / "A001.CSV").write_bytes(text.encode())
        found = pfwd.analyze(path).stations
        roles = [
            [[[d.no for d in h.drops if d.role == role] for role in ("seating", "used", "rejected")] for h in s.heights]
            for s in found
        ]
        count += len(stations)
        exact += sum([[[h["first"]], h["used"], h["rejected"]] for h in s["heights"]] in roles for s in stations)
        warned += sum(any(w.code.startswith("grouping") for w in s.warnings) for s in found)
    print(f"grouping: {exact} of {count} stations exact ({exact / count:.2%}), {warned / count:.1%} warned of")


def ri_and_plate(scratch):
    pfwd.save(pfwd.calibrate_ri_gauge(DATA / "ri" / "calibration.csv"), scratch / "gauge.json")
    points = pfwd.measure_ri(DATA / "ri" / "field.csv", gauge=scratch / "gauge.json").points
    for key in ("rho_d_g_cm3", "w_percent"):
        error = max(abs(getattr(p, key) - true[key]) for p, true in zip(points, truth(DATA / "ri"), strict=True))
        print(f"RI gauge: {key} within {error:.3f}")
    for name, true in truth(DATA / "plate_load").items():
        (test,) = pfwd.analyze_plate_load(DATA / "plate_load" / name).tests
        print(
            f"{name}: kv within {percent(test.kv_mn_m3, true['kv_mn_m3']):.2f} %, ultimate {test.ultimate_kpa} for",
            true["ultimate_kpa"],
        )


def history_error(case, file, solver):
    sensors = pfwd.simulate(case / "model.toml", load=case / file, solver=solver).sensors
    exact = np.loadtxt(case / file, delimiter=",", skiprows=3 if file == "deflection.csv" else 1).T[2:]
    return 100 * max(np.abs(s.deflection_mm - e).max() / np.abs(e).max() for s, e in zip(sensors, exact, strict=False))


def grounds():
    for case in GROUNDS:
        true = truth(case)
        (drop,) = pfwd.analyze_waves(case / "acceleration.csv", density_g_cm3=1.9, poisson=0.35).drops
        peaks, exact = np.array([s.peak_deflection_mm for s in drop.sensors]), true["peak_deflection_mm"]
        others = 1000 * np.abs(peaks - exact)[1:].max()
        print(f"{case.name}: centre peak within {percent(peaks[0], exact[0]):.2f} %, others {others:.2f} um")
        print(f"  travel-time modulus {drop.travel_time.modulus_mpa:.1f} MPa, true", true["modulus_mpa"])
        for solver in ("ritz", "newmark"):
            surface, deep = (history_error(case, file, solver) for file in ("deflection.csv", "at-depth.csv"))
            print(f"  {solver}: within {surface:.2f} % on the surface, {deep:.2f} % at depth")
        bowl = pfwd.simulate(case / "model.toml", load=case / "deflection.csv", static=True).sensors
        print(f"  static: within {percent([s.peak_deflection_mm for s in bowl], true['static_deflection_mm']):.2f} %")
        for file in ("deflection.csv", "acceleration.csv"):
            moduli = [layer.modulus_mpa for layer in pfwd.back_analyze(case / file, case / "start.toml").layers]
            print(f"  moduli from {file}: within {percent(moduli, true['modulus_mpa']):.2f} %")


def real_drops(public):
    path = public / "minidyn_lwd_drops.csv"
    theirs = {row["point_id"]: float(row["point_modulus_MPa"]) for row in csv.DictReader(path.read_text().splitlines())}
    columns = {"station": "point_id", "no": "drop", "load": "fmax_N", "deflection": "umax_um"}
    stations = pfwd.analyze(
        path, procedure="single-height", contact="uniform", plate_mm=300, poisson=0.35, columns=columns
    ).stations
    clean = [s for s in stations if [d.role for d in s.drops][1:] == ["used"] * 2]
    error = percent([s.e_pfwd_mpa for s in clean], [theirs[s.name] for s in clean])
    print(f"Minidyn: {len(clean)} clean points of {len(stations)} within {error:.2f} %")
    print("  47D:", *(f"{s.e_pfwd_mpa:.0f} MPa for {theirs[s.name]:.0f}" for s in stations if s.name == "47D"))
    raw = {"load": "raw_force_N", "velocity": "raw_velocity:m/s", "deflection": ""}
    for name, load, deflection in (("468_3_51MPa", 8280, 0.6025), ("47B_3_170MPa", 8690, 0.191)):
        (drop,) = pfwd.analyze_waves(public / f"minidyn_lwd_wave_{name}.csv", columns=raw, plate_mm=300).drops
        print(
            f"  raw {name}: load {drop.peak_load_n / load - 1:+.1%}, deflection {drop.peak_deflection_mm / deflection - 1:+.1%}"
        )


def real_soils(public):
    tests = [test for file in public.glob("bgs_*.ags") for test in pfwd.compaction_curves(file).tests]
    agree = sum(
        abs(t.rho_dmax_g_cm3 - t.lab_rho_dmax_g_cm3) <= 0.02 and abs(t.w_opt_percent - t.lab_w_opt_percent) <= 1.5
        for t in tests
    )
    print(f"compaction curves: {agree} of {len(tests)} agree with their laboratory")
    for test in pfwd.analyze_plate_load(public / "bgs_a96_plate_compaction_grading.ags").tests:
        print(
            f"plate test {test.name}: {test.pressure_at_settlement_kpa:.1f} kPa at 1.25 mm, ultimate {test.ultimate_kpa}"
        )


def real_road(public, scratch):
    layers = (0.3048, 3000, 0.35, 2243), (0.3048, 200, 0.4, 1922), (3.0988, 100, 0.45, 1602)
    layer = "[[layer]]\nthickness_m = {}\nmodulus_mpa = {}\npoisson = {}\ndensity_kg_m3 = {}\nretardation_ms = 0.5\n"
    (start := scratch / "start.toml").write_text(
        'plate_mm = 304.8\ncontact = "uniform"\n' + "".join(layer.format(*x) for x in layers)
    )
    result = pfwd.back_analyze(
        public / "viscowave_fwd_history_1.csv",
        start,
        columns={"time": "Time:s", "load": "Force:lbf", "deflection": [f"D{n}:mil" for n in range(1, 9)]},
        offsets_cm=[2.54 * inches for inches in (0, 8, 12, 18, 24, 36, 48, 60)],
    )
    print(f"road FWD: misfit {result.misfit_percent:.1f} %;", *(warning.code for warning in result.warnings))


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as name:
        grouping(Path(name))
        ri_and_plate(Path(name))
        grounds()
        if folder := os.environ.get("PFWD_PUBLIC_DATA"):
            real_drops(Path(folder))
            real_soils(Path(folder))
            real_road(Path(folder), Path(name))
