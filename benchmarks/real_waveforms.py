"""Misses and false alarms of `pfwd wave` on real records, as they are and with faults put into them.

    PFWD_PUBLIC_DATA=FOLDER python benchmarks/real_waveforms.py

The records belong to other people, and are not in this repository. Each is compared with its instrument's own peaks.
"""

import os
from collections import Counter
from pathlib import Path

import numpy as np
from scipy.signal import firwin

from pfwd import calc
from pfwd.readers.files import read_bytes
from pfwd.readers.formats.registry import read_survey

PUBLIC = Path(os.environ["PFWD_PUBLIC_DATA"])
FILES = {
    "rincent_minidyn.dynz": "rincent_minidyn.dynz",
    "rincent_maxidyn.prjz": "rincent_maxidyn.prjz",
    "rincent_heavydyn.prjz": "rincent_heavydyn.prjz",
    "jils.THY": "jils.DAT",
}
JILS_OFFSETS_CM = (0, 20, 30, 45, 60, 90, 120, 150, -30)  # a usual layout; the files do not give theirs
FALSE_TRIGGER_N = 500  # the two false triggers have 466 and 272 N, and the weakest rebound 1,096 N
REBOUND_N = 2000


def real_drops():
    """Each drop's history, its sensors' offsets, and the instrument's own load and peak on the plate."""
    for name, with_peaks in FILES.items():
        survey, peaks = (read_survey(*read_bytes(PUBLIC / file)) for file in (name, with_peaks))
        own = {(station.name, drop.no): drop for station in peaks.stations for drop in station.drops}
        for station in survey.stations:
            for history in station.read_histories():
                drop = own[station.name, history.no]
                offsets = survey.offsets_cm or JILS_OFFSETS_CM
                yield name, history, offsets, drop.load_n, drop.deflections_mm[survey.plate_sensor]


def analyzed(history, load, offsets=(0,), **motion):
    drops = calc.wave.analyze(load_n=load, step_ms=history.step_ms, offsets_cm=offsets, **motion)
    return max(drops, key=lambda drop: drop.peak_load_n or 0)


def outcome(drop, load_n, peak_mm):
    if drop.rejected:
        return "rejected"
    if max(abs(drop.peak_deflection_mm / peak_mm - 1), abs(drop.peak_load_n / load_n - 1)) < 0.05:
        return "within 5 %"
    return "off, warned" if drop.warnings else "off, silent"


def cut(load, share, sag=0.0, tilt=0.0):
    """The load cut at this share of its peak, with a top that sags in its middle or tilts."""
    level = share * load.max()
    over = np.flatnonzero(load > level)
    x = np.linspace(0, 1, over[-1] - over[0] + 1)
    clipped = load.copy()
    clipped[over[0] : over[-1] + 1] = level * (1 - sag * 4 * x * (1 - x) - tilt * x)
    return np.minimum(clipped, load)


def filtered(values, step_ms):
    """Through a low-pass filter at 300 Hz, which is about what lies between the Minidyn's raw and processed loads."""
    return np.convolve(values, firwin(int(4 / step_ms) | 1, 300, fs=1000 / step_ms), "same")


def variants(history, offsets, random):
    """The name of each change to a sound drop, and the drop's result with it."""
    load, step_ms, count = history.load_n, history.step_ms, len(history.load_n)
    plate = history.deflections_mm[list(offsets).index(0)]
    noise = random.normal(0, 5e-4 * load.max(), count)
    velocity = np.gradient(plate, step_ms)
    size = np.abs(velocity).max()
    ripple = np.sin(2 * np.pi * random.uniform(0.3, 1.5) * step_ms * np.arange(count) + random.uniform(0, 7))
    rippled = velocity + size * (
        random.uniform(0.02, 0.1) * ripple * load / load.max() + random.normal(0, 0.003, count)
    )
    yield "sound: load filtered", analyzed(history, filtered(load, step_ms), deflection_mm=plate)
    yield "sound: upside down", analyzed(history, load, deflection_mm=-plate)
    yield "sound: velocity with ripple", analyzed(history, load + noise, velocity_m_s=rippled)
    yield (
        "velocity cut at 60 %",
        analyzed(history, load, velocity_m_s=np.clip(velocity, -0.6 * size, 0.6 * size) + size * noise / load.max()),
    )
    for share in (0.7, 0.9):
        loads = {
            "level": cut(load, share),
            "sagging 1 %": cut(load, share, sag=0.01),
            "tilted 2 %": cut(load, share, tilt=0.02),
            "filtered": filtered(cut(load, share), step_ms),
        }
        for name, clipped in loads.items():
            yield f"load cut at {100 * share:.0f} %, {name}", analyzed(history, clipped + noise, deflection_mm=plate)
    if len(offsets) > 1:
        for gain in (3, 10):
            wrong = history.deflections_mm.copy()
            wrong[random.choice([at for at, offset in enumerate(offsets[:5]) if offset])] *= gain
            yield f"sound plate: one outer sensor × {gain}", analyzed(history, load, offsets, deflection_mm=wrong)


def main():
    random, counts = np.random.default_rng(0), {}
    for name, history, offsets, load_n, peak_mm in real_drops():
        drop = analyzed(history, history.load_n, offsets, deflection_mm=history.deflections_mm)
        kind = "false triggers" if load_n < FALSE_TRIGGER_N else name
        counts.setdefault(kind, Counter())[outcome(drop, load_n, peak_mm)] += 1
        if load_n > REBOUND_N:
            for change, changed in variants(history, offsets, random):
                counts.setdefault(change, Counter())[outcome(changed, load_n, peak_mm)] += 1
    for name in sorted(counts, key=lambda name: name not in FILES):
        print(f"{name:40}", dict(counts[name]))


if __name__ == "__main__":
    main()
