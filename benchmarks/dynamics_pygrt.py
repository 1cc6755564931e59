"""Run by dynamics.py in an environment that has pygrt-kit: the same ground under a point load, JSON in and out."""

import json
import os
import sys
import tempfile
import time
from pathlib import Path

import numpy as np
import pygrt

# pygrt-kit is made for kilometres. Lengths and times scaled alike leave the speeds, and so the problem, as they are.
SCALE = 10_000
TOP_HZ = 400
SAC_HEADER_BYTES = 632


def cpu_seconds():
    return time.process_time() + os.times().children_user + os.times().children_system


def main():
    job = json.load(sys.stdin)
    load, step = np.array(job["load_n"]), job["step_s"] * SCALE
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        # It has no viscous damping, so its ground is elastic.
        rows = [[h * SCALE / 1000, vp / 1000, vs / 1000, rho / 1000] for h, vp, vs, rho in job["layers"]]
        np.savetxt(folder / "ground", rows)
        model = pygrt.PyModel1D(grn=folder / "green", modelpath=folder / "ground")
        distances = [r * SCALE / 1000 for r in job["offsets_m"]]
        start = cpu_seconds()
        model.greenfn(
            depsrc=0.0, deprcv=0.0, dists=distances, nt=len(load), dt=step, freqband=(0, TOP_HZ / SCALE),
            gf_source=["VF"], keepAllFreq=True, nthreads=1, print_log=False,
        )  # fmt: skip
        seconds = cpu_seconds() - start
        files = sorted(folder.glob("green/*/VFZ.sac"), key=lambda path: float(path.parent.name.split("_")[-1]))
        pulses = [np.fromfile(path, np.float32, offset=SAC_HEADER_BYTES) for path in files]
    # Its unit is 1e-15 cm per dyne, with up positive.
    deflections = [-1e-12 * SCALE * step * np.convolve(pulse, load)[: len(load)] for pulse in pulses]
    print(json.dumps({"seconds": seconds, "deflections_m": np.array(deflections).tolist()}))


if __name__ == "__main__":
    main()
