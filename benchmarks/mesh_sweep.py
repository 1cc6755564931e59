"""How far `simulate` is from the wavenumber solution, over seeded grounds with strong contrasts either way.

python benchmarks/mesh_sweep.py [COUNT [SEED]]
"""

import math
import sys
from pathlib import Path

import numpy as np

from pfwd.calc import dynamics

sys.path.insert(0, str(Path(__file__).parent.parent / "tests"))
from reference import wavenumber

OFFSETS_CM = (0, 20, 30, 45, 60, 90, 120)
STEP_MS = 0.2


def case(rng):
    """Two or three layers of 20 to 1,000 MPa, each 3 to 20 times as stiff or as soft as the one above."""
    count = rng.integers(2, 4)
    while True:
        moduli = np.exp(rng.uniform(math.log(20), math.log(1000), count))
        if all(math.log(3) < step < math.log(20) for step in np.abs(np.diff(np.log(moduli)))):
            break
    layers = [
        dynamics.Layer(
            thickness_m=rng.uniform(0.1, 0.7) if at < count - 1 else None,
            modulus_mpa=modulus,
            poisson=rng.uniform(0.2, 0.47),
            density_kg_m3=rng.uniform(1600, 2300),
            retardation_ms=rng.uniform(0.1, 1),
        )
        for at, modulus in enumerate(moduli)
    ]
    load = dynamics.haversine_load_n(peak_load_n=8000, duration_ms=rng.uniform(10, 25), step_ms=STEP_MS, length_ms=60)
    return layers, load, float(rng.choice([100, 150, 200, 300, 300]))


def errors_percent(layers, load, plate_mm):
    """Each sensor's largest error, over its own peak."""
    found = dynamics.simulate(
        layers=layers, load_n=load, step_ms=STEP_MS, plate_mm=plate_mm, offsets_cm=OFFSETS_CM, contact="uniform"
    )
    ground = [
        wavenumber.Layer(
            x.thickness_m or math.inf, 1e6 * x.modulus_mpa, x.poisson, x.density_kg_m3, x.retardation_ms / 1000
        )
        for x in layers
    ]
    (exact,) = wavenumber.response(ground, plate_mm / 2000, [(r / 100, 0) for r in OFFSETS_CM], load, STEP_MS / 1000)
    ours = np.array([sensor.deflection_mm for sensor in found.sensors]) / 1000
    return 100 * np.abs(ours - exact).max(axis=1) / np.abs(exact).max(axis=1)


def main(count=40, seed=1):
    rng, worst = np.random.default_rng(seed), []
    for _ in range(count):
        layers, load, plate_mm = case(rng)
        errors = errors_percent(layers, load, plate_mm)
        worst.append(errors.max())
        moduli = " / ".join(f"{layer.modulus_mpa:.0f}" for layer in layers)
        print(f"{moduli} MPa: {errors.max():.2f} % at {OFFSETS_CM[errors.argmax()]} cm", flush=True)
    print(f"the worst sensor of {count} grounds: median {np.median(worst):.2f} %, largest {max(worst):.2f} %")


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
