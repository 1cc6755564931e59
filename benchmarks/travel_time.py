"""The published and the corrected travel-time modulus of simulated half-spaces, as shares of the true one.

    python benchmarks/travel_time.py

The records come from finite elements with viscous damping, which share no code with the correction.
"""

import numpy as np

from pfwd import calc

ROWS_CM = ([0, 30, 60], [0, 30, 60, 90, 120], [0, 30, 50], [0, 45, 90])


def main():
    random, shares = np.random.default_rng(1), []
    for offsets in ROWS_CM * 6:
        modulus = float(np.exp(random.uniform(np.log(15), np.log(300))))
        poisson, retardation, duration = random.uniform(0.2, 0.47), random.uniform(0.1, 1.2), random.uniform(13, 26)
        ground = calc.dynamics.Layer(
            modulus_mpa=modulus, poisson=poisson, density_kg_m3=2000, retardation_ms=retardation
        )
        load = calc.dynamics.haversine_load_n(peak_load_n=8000, duration_ms=duration, step_ms=0.2, length_ms=65)
        test = {"load_n": load, "step_ms": 0.2, "plate_mm": 300, "offsets_cm": offsets, "contact": "uniform"}
        motions = [sensor.deflection_mm for sensor in calc.dynamics.simulate(layers=[ground], **test).sensors]
        (drop,) = calc.wave.analyze(deflection_mm=motions, poisson=poisson, **test)
        shares.append((drop.travel_time.modulus_mpa / modulus, drop.travel_time.corrected_modulus_mpa / modulus))
    for name, values in zip(("published", "corrected"), np.transpose(shares), strict=True):
        print(f"{name}: least {values.min():.3f}, median {np.median(values):.3f}, most {values.max():.3f}")


if __name__ == "__main__":
    main()
