"""Whether the ± of `backcalc` is true, on seeded simulated sites that are known only as well as an engineer knows them.

python benchmarks/uncertainty.py [COUNT [SEED]]
"""

import math
import sys
import tempfile
from pathlib import Path

import numpy as np

import pfwd
from pfwd.calc.dynamics import haversine_load_n

sys.path.insert(0, str(Path(__file__).parent.parent / "tests"))
from reference import wavenumber

STEP_MS = 0.2
LAYOUTS_CM = ((0, 30, 60), (0, 30, 45, 60, 90))


def site(rng, folder):
    """Write a record of accelerations and a start model, and return the true moduli."""
    designed = [*rng.choice([0.2, 0.3, 0.4, 0.5, 0.6], rng.integers(1, 3)), math.inf]
    ground = [
        wavenumber.Layer(
            thickness * rng.normal(1, 0.1),
            1e6 * math.exp(rng.uniform(math.log(25), math.log(450))),
            min(0.48, rng.normal(0.35, 0.05)),
            rng.normal(1900, 150),
            rng.uniform(0.2, 1) / 1000,
        )
        for thickness in designed
    ]
    offsets = LAYOUTS_CM[rng.integers(2)]
    load = haversine_load_n(peak_load_n=8000, duration_ms=rng.uniform(14, 22), step_ms=STEP_MS, length_ms=60)
    (motion,) = wavenumber.response(ground, 0.15, [(r / 100, 0) for r in offsets], load, STEP_MS / 1000, order=(2,))
    each = (len(offsets), 1)
    motion = motion * rng.normal(1, 0.01, each) + rng.normal(0, 0.3, each) + rng.normal(0, 0.02, motion.shape)
    load = load * rng.normal(1, 0.01) + rng.normal(5, 4, len(load))
    head = f"Offsets [cm],{','.join(map(str, offsets))}\nTime [ms],P0 [N],"
    head += ",".join(f"A{at} [m/s2]" for at in range(len(offsets)))
    table = np.column_stack([STEP_MS * np.arange(len(load)), load, motion.T])
    np.savetxt(folder / "record.csv", table, "%.3f", ",", header=head, comments="")
    model = 'plate_mm = 300\ncontact = "uniform"\n'
    for thickness in designed:
        model += "[[layer]]\nmodulus_mpa = 100\npoisson = 0.35\ndensity_kg_m3 = 1900\nretardation_ms = 0.5\n"
        if thickness < math.inf:
            model += f"thickness_m = {thickness}\n"
    (folder / "start.toml").write_text(model)
    return [layer.modulus / 1e6 for layer in ground]


def report(fits):
    """`fits` are pairs of a result and its true moduli."""
    pairs = [pair for fit, moduli in fits for pair in zip(fit.layers, moduli, strict=True)]
    errors = np.array([100 * abs(layer.modulus_mpa / modulus - 1) for layer, modulus in pairs])
    stated = np.array([layer.modulus_uncertainty_percent for layer, _ in pairs])
    within = ", ".join(f"{np.sum(errors < count * stated)} within {count}" for count in (1, 2, 3))
    print(f"{len(pairs)} layers: {within} deviations")
    print(f"median error {np.median(errors):.1f} %, median stated deviation {np.median(stated):.1f} %")


def main(count=40, seed=1):
    rng, fits = np.random.default_rng(seed), []
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        for _ in range(count):
            moduli = site(rng, folder)
            fits.append((pfwd.back_analyze(folder / "record.csv", folder / "start.toml"), moduli))
    report(fits)


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
