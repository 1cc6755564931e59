"""Cost of data sheets, each beside its yardstick: python benchmarks/sheets.py [pdf|batch] [--against PFWD]

`--against` names the `pfwd` command of another release, which then runs the same batch. Linux only.
"""

import argparse
import compileall
import os
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).parent.parent
sys.path.insert(0, str(ROOT / "tests"))
from reference import cards  # noqa: E402

PFWD = str(Path(sys.executable).with_name("pfwd"))
CARDS = 40


class Cost(NamedTuple):
    seconds: float
    cpu_seconds: float
    megabytes: float


def cost(*arguments):
    """The memory is that of the command's largest process."""
    start = time.perf_counter()
    process = subprocess.Popen(list(map(str, arguments)), stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    if status:
        sys.exit(f"failed: {arguments}")
    return Cost(time.perf_counter() - start, usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024)


def median_costs(repeats, *commands):
    """Taken in turn, so that a busy moment costs each alike."""
    rounds = [[cost(*command) for command in commands] for _ in range(repeats)]
    return [Cost(*map(statistics.median, zip(*own, strict=True))) for own in zip(*rounds, strict=True)]


def pdf(folder, _against):
    costs = {}
    for stations, repeats in ((100, 5), (1000, 1)):
        card = folder / f"{stations}.CSV"
        card.write_bytes(cards.card(1, stations=stations, clock=True)[0].encode())
        plain = (PFWD, "analyze", card, "--soil", "gravel", "--lang", "ja")
        screen, costs[stations] = median_costs(repeats, plain, (*plain, "-o", card.with_suffix(".pdf")))
        own = costs[stations]
        print(
            f"PDF of {stations} stations: {own.seconds:.1f} s, {own.megabytes:.0f} MB; analyze {screen.seconds:.2f} s: "
            f"{own.seconds / screen.seconds:.1f} times, and {own.cpu_seconds / screen.cpu_seconds:.1f} in CPU time"
        )
    print(f"1,000 stations take {costs[1000].seconds / costs[100].seconds:.1f} times as long as 100")
    print("(at most 30 times and 400 MB for 100 stations; 10 times as long and 800 MB for 1,000)")


def batch(folder, against):
    (folder / "cards").mkdir()
    for seed in range(CARDS):
        (folder / "cards" / f"A{seed:03d}.CSV").write_bytes(cards.card(seed)[0].encode())
    programs = [PFWD, against] if against else [PFWD]
    options = (folder / "cards", "--soil", "gravel", "--lang", "ja", "--out-dir")
    commands = [(program, "batch", *options, folder / f"out{at}") for at, program in enumerate(programs)]
    for program, own in zip(programs, median_costs(3, *commands), strict=True):
        print(
            f"{program} batch, Excel and PDF of {CARDS} cards: {own.seconds / CARDS:.3f} s a card, "
            f"{own.cpu_seconds / CARDS:.3f} s of CPU time, {own.megabytes:.0f} MB"
        )


if __name__ == "__main__":
    benchmarks = {"pdf": pdf, "batch": batch}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("name", nargs="?", choices=benchmarks)
    parser.add_argument("--against", metavar="PFWD")
    asked = parser.parse_args()
    compileall.compile_dir(ROOT / "src", quiet=1)
    for name in [asked.name] if asked.name else benchmarks:
        with tempfile.TemporaryDirectory() as temporary:
            benchmarks[name](Path(temporary), asked.against)
