"""Time and memory of `pfwd wave` against the length of a simulated record of load and five accelerations.

    python benchmarks/waveforms.py

It runs on Linux, where a process can read its own peak memory.
"""

import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np

MEASURE = """
import sys, time
from pfwd.cli.main import run
assert run(sys.argv[1:]) == 0
print(time.process_time(), int(open("/proc/self/status").read().split("VmHWM:")[1].split()[0]) / 1000)
"""
OFFSETS_CM = (0, 30, 60, 90, 120)


def write_record(path, count, step_ms, every_ms):
    t, random = np.arange(count) * step_ms, np.random.default_rng(0)
    columns = [t, 8000 * np.sin(np.pi * np.clip((t % every_ms - 10) / 18, 0, 1)) ** 2 + random.normal(0, 4, count)]
    for offset in OFFSETS_CM:
        x = np.pi * np.clip((t % every_ms - 10 - offset / 15) / 22, 0, 1)
        pulse = 12 * (np.sin(x) * np.cos(x)) ** 2 - 4 * np.sin(x) ** 4
        columns.append(10 / (1 + offset / 8) * pulse + random.normal(0.2, 0.01, count))
    header = f"Plate diameter [mm],300\nOffsets [cm],{','.join(map(str, OFFSETS_CM))}\nTime [ms],P0 [N],"
    header += ",".join(f"A{at} [m/s2]" for at in range(len(OFFSETS_CM)))
    np.savetxt(path, np.column_stack(columns), ["%.5f", "%.1f", *["%.3f"] * 5], ",", header=header, comments="")


def main():
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "record.csv"
        for kind in ("a drop every 5 s", "a drop every 100 ms", "one drop, finely sampled"):
            for count in (10_000, 100_000, 1_000_000):
                step = 100 / count if "finely" in kind else 0.1
                write_record(path, count, step, 5000 if "5 s" in kind else 100)
                ran = subprocess.run(
                    [sys.executable, "-c", MEASURE, "wave", path], capture_output=True, text=True, check=True
                )
                seconds, megabytes = map(float, ran.stdout.split()[-2:])
                print(f"{kind:26} {count:9,} samples: {seconds:5.1f} s of CPU, {megabytes:4.0f} MB")


if __name__ == "__main__":
    main()
