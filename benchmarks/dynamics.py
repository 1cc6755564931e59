"""Speed and memory of the forward model and of back-analysis, in one run, on one thread and in CPU time.

    python benchmarks/dynamics.py [--pygrt PYTHON]

The grounds are the simulated cases of tests/data/ground. PYTHON is the interpreter of a separate environment that
has pygrt-kit, which is under the GPL and is no dependency of this project.
"""

import os

os.environ["OPENBLAS_NUM_THREADS"] = os.environ["OMP_NUM_THREADS"] = "1"

import argparse
import importlib.util
import json
import math
import subprocess
import sys
import tempfile
import time
from functools import partial
from pathlib import Path

import numpy as np

from pfwd.api.dynamics.back_analysis import back_analyze
from pfwd.api.dynamics.simulation import simulate
from pfwd.api.dynamics.survey import back_analyze_all
from pfwd.core.dynamics.forward import simulate_dynamic
from pfwd.core.dynamics.loads import Load
from pfwd.core.dynamics.matrices import System
from pfwd.core.dynamics.mesh import dynamic_mesh, timing_of
from pfwd.core.dynamics.model import Point
from pfwd.core.dynamics.newmark import solve_newmark
from pfwd.core.dynamics.ritz import TOLERANCE, solve_ritz
from pfwd.readers.dynamics.ground_model import read_model

HERE = Path(__file__).parent
GROUND = HERE.parent / "tests" / "data" / "ground"
LINE = HERE.parent / "tests" / "data" / "field-ground" / "line"
STEP_S = 1e-4


def timed(work, repeats=3):
    """The least CPU time of some runs, and the result."""
    times = []
    for _ in range(repeats):
        start = time.process_time()
        result = work()
        times.append(time.process_time() - start)
    return min(times), result


def in_turn(*works, repeats=7):
    """The median CPU time of each, taken in turn so that a busy moment costs all alike."""
    return np.median([[timed(work, 1)[0] for work in works] for _ in range(repeats)], axis=0)


def error_percent(readings, exact):
    return 100 * (np.abs(readings - exact).max(axis=1) / np.abs(exact).max(axis=1)).max()


def case_of(name):
    path = GROUND / name / "deflection.csv"
    table = np.loadtxt(path, delimiter=",", skiprows=3).T
    offsets = json.loads((GROUND / name / "expected.json").read_text())["offsets_cm"]
    return read_model(GROUND / name / "model.toml").model, [Point(x) for x in offsets], table[1], table[2:] / 1000


def solvers(name):
    """Both solve the same matrices, and each time includes its one factorisation. Returns Newmark's time.

    A solver's own error is against the converged solution on this mesh. For each of Newmark's steps, the Ritz
    tolerance is the loosest that is at least as accurate.
    """
    model, points, load, exact = case_of(name)
    timing = timing_of(load, STEP_S)
    system = System(model, dynamic_mesh(model, points, timing))
    equations, probes = system.equations(), system.probes(points)

    def ritz(tolerance=TOLERANCE):
        return solve_ritz(equations, probes, load, STEP_S, timing, tolerance)

    converged = ritz(1e-6).readings
    usual, solution = timed(ritz, 7)
    print(f"{name}: {system.size} unknowns; the mesh itself is off by {error_percent(converged, exact):.2f} %")
    own = error_percent(solution.readings, converged)
    print(f"  Ritz as it runs by default: {solution.basis.count} vectors, {usual:.3f} s, own error {own:.3f} %")
    times = []
    for every in (1, 2, 4):
        newmark = partial(solve_newmark, equations, probes, load[::every], every * STEP_S)
        error = error_percent(newmark()[0], converged[:, ::every])
        tolerance = next(x for x in 0.1 / 2 ** np.arange(20) if error_percent(ritz(x).readings, converged) <= error)
        solution = ritz(tolerance)
        seconds, fast, usual = in_turn(newmark, partial(ritz, tolerance), ritz)
        print(
            f"  Newmark at {0.1 * every:.1f} ms: {seconds:.2f} s ({seconds / usual:.1f} x that),"
            f" own error {error:.3f} %; Ritz to match: {solution.basis.count} vectors, {fast:.3f} s,"
            f" {seconds / fast:.1f} x faster"
        )
        times.append(seconds)
    return times[0]


def peak_memory_mb(*arguments):
    """Of the whole command, in a process of its own."""
    if sys.platform != "linux":
        return math.nan
    code = "import sys; from pfwd.cli.main import run; run(sys.argv[1:]); print(open('/proc/self/status').read())"
    status = subprocess.run([sys.executable, "-c", code, *arguments], capture_output=True, text=True, check=True).stdout
    return int(status.split("VmHWM:")[1].split()[0]) / 1000


def peers(pygrt):
    case = GROUND / "three-layer"
    model, points, load, exact = case_of("three-layer")
    whole, _ = timed(lambda: simulate(case / "model.toml", load=case / "deflection.csv"), 7)
    ours, _ = timed(lambda: simulate_dynamic(model, points, Load(0, 1000 * STEP_S, load)), 7)
    print(f"forward run of three layers: {ours:.3f} s, and {whole:.3f} s with the reading of its files")
    spec = importlib.util.spec_from_file_location("wavenumber", HERE.parent / "tests" / "reference" / "wavenumber.py")
    wavenumber = sys.modules["wavenumber"] = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(wavenumber)
    layers = [
        wavenumber.Layer(
            x.thickness_m or math.inf, 1e6 * x.modulus_mpa, x.poisson, x.density_kg_m3, x.retardation_ms / 1000
        )
        for x in model.layers
    ]
    places = [(point.offset_cm / 100, 0) for point in points]
    for top_hz in (1200, 400):
        seconds, (readings,) = timed(
            lambda hz=top_hz: wavenumber.response(layers, model.radius_m, places, load, STEP_S, hz), 1
        )
        error = error_percent(readings, exact)
        print(f"  wavenumber.py to {top_hz} Hz: {seconds:.2f} s, {seconds / ours:.1f} x, error {error:.2f} %")
    if pygrt:
        ground = [[x.thickness_m or 0, x.pressure_speed_m_s, x.shear_speed_m_s, x.density_kg_m3] for x in model.layers]
        job = json.dumps(
            {"layers": ground, "offsets_m": [r for r, _ in places[1:]], "load_n": load.tolist(), "step_s": STEP_S}
        )
        command = [pygrt, HERE / "dynamics_pygrt.py"]
        runs = [subprocess.run(command, input=job, capture_output=True, text=True, check=True) for _ in range(3)]
        found = min((json.loads(ran.stdout.splitlines()[-1]) for ran in runs), key=lambda run: run["seconds"])
        seconds, apart = found["seconds"], error_percent(np.array(found["deflections_m"]), exact[1:])
        print(
            f"  pygrt-kit to 400 Hz, point load, undamped: {seconds:.3f} s, {seconds / ours:.2f} x, off by {apart:.0f} %"
        )


def survey():
    """One station, eight, and those eight ten times over: CPU time in one process, and the whole command by the clock."""
    lines, start = (LINE / "acceleration.csv").read_text().splitlines(keepends=True), LINE / "start.toml"
    head, rows = lines[:3], lines[3:]
    tables = {1: rows[: len(rows) // 8], 8: rows, 80: [f"{copy}-{row}" for copy in range(10) for row in rows]}
    with tempfile.TemporaryDirectory() as folder:
        for count, table in tables.items():
            path = Path(folder, f"{count}.csv")
            path.write_text("".join(head + table))
            seconds, _ = timed(partial(back_analyze_all, path, start), 1 if count > 8 else 3)
            began = time.perf_counter()
            command = [sys.executable, "-m", "pfwd", "backcalc", path, "--model", start, "--all"]
            subprocess.run(command, capture_output=True, check=True)
            print(f"--all, {count} stations: {seconds:.2f} s of CPU; the command {time.perf_counter() - began:.1f} s")


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--pygrt", metavar="PYTHON")
    pygrt = parser.parse_args().pygrt
    newmark = {name: solvers(name) for name in ("half-space", "two-layer", "three-layer")}["three-layer"]
    case = GROUND / "three-layer"
    for file in ("deflection.csv", "acceleration.csv"):
        seconds, result = timed(lambda file=file: back_analyze(case / file, case / "start.toml"))
        moduli = ", ".join(f"{layer.modulus_mpa:.1f}" for layer in result.layers)
        memory = peak_memory_mb("backcalc", case / file, "--model", case / "start.toml")
        print(
            f"back-analysis of {file}: {seconds:.2f} s, {seconds / newmark:.1f} Newmark runs, {memory:.0f} MB; {moduli} MPa"
        )
    peers(pygrt)
    survey()


if __name__ == "__main__":
    main()
