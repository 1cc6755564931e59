"""Helpers for the tests of waveforms and ground dynamics: the reference cases, and records with known answers."""

import json

import numpy as np
from support import DATA, write

# Simulated with reference/wavenumber.py, an exact solution with no mesh and no time steps.
GROUND = DATA / "ground"
CASES = ("half-space", "two-layer", "three-layer")


def expected(case):
    return json.loads((GROUND / case / "expected.json").read_text())


def columns(path):
    """A table of histories as arrays by heading."""
    lines = path.read_text(encoding="utf-8-sig").splitlines()
    top = next(at for at, line in enumerate(lines) if "Time [ms]" in line)
    return dict(zip(lines[top].split(","), np.loadtxt(lines[top + 1 :], delimiter=",").T, strict=True))


def bump(t, start, duration, order=0):
    """sin⁴ from 0 to 1 and back, or its derivative of this order, with time in ms."""
    x, w = np.pi * np.clip((t - start) / duration, 0, 1), np.pi / duration
    s, c = np.sin(x), np.cos(x)
    return (s**4, 4 * w * s**3 * c, w * w * (12 * s * s * c * c - 4 * s**4))[order]


def haversine(t, start=10.0, duration=18.0):
    return np.sin(np.pi * np.clip((t - start) / duration, 0, 1)) ** 2


def record(step=0.1, length=70.0, duration=18.0, offsets=(0, 30, 60, 90), speed=150.0, order=2, noise=0.0):
    """8000 N, and a wave of this speed that is 0.5 mm at the plate and 3/offset mm farther out."""
    t, random = np.arange(round(length / step)) * step, np.random.default_rng(1)
    table = {"Time [ms]": t, "P0 [N]": 8000 * haversine(t, 10, duration) + random.normal(0, 200 * noise, len(t))}
    for at, offset in enumerate(offsets):
        motion = (3 / offset if offset else 0.5) * bump(t, 10 + 10 * offset / speed, duration + 4, order)
        heading = f"{'DVA'[order]}{at} [{('mm', 'm/s', 'm/s2')[order]}]"
        table[heading] = motion * (1000 if order == 2 else 1) + random.normal(0, noise, len(t))
    return table


def saved(table, offsets=(0, 30, 60, 90), name="record.csv", head="Plate diameter [mm],300\n", delimiter=","):
    head += f"Offsets [cm],{','.join(map(str, offsets))}\n" if offsets else ""
    rows = (",".join(v if isinstance(v, str) else f"{v:.9g}" for v in row) for row in zip(*table.values(), strict=True))
    return write(name, (head + ",".join(table) + "\n" + "\n".join(rows) + "\n").replace(",", delimiter))


def model_file(*layers, name="model.toml", head='plate_mm = 300\ncontact = "uniform"\n'):
    """Each layer is thickness, modulus, Poisson's ratio, density, retardation time, and perhaps more lines."""
    keys = ("thickness_m", "modulus_mpa", "poisson", "density_kg_m3", "retardation_ms")
    for layer in layers:
        lines = [f"{key} = {value}" for key, value in zip(keys, layer, strict=False) if value is not None]
        head += "\n".join(["[[layer]]", *lines, *layer[5:]]) + "\n"
    return write(name, head)
