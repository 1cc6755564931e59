"""The guessed grouping on simulated crews, by habit: python benchmarks/crews.py [CARDS_PER_HABIT [FIRST_SEED]]"""

import sys
import tempfile
from collections import Counter
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parent.parent / "tests"))
from reference import crews

import pfwd


def tally(path, cases, clock):
    total = Counter()
    for seed, habits in cases:
        text, truth = crews.card(seed, habits, clock)
        path.write_bytes(text.encode())
        total += crews.score(pfwd.analyze(path), truth)
    return total


def cells(counts):
    right, warned = counts["right"] / counts["stations"], counts["right, warned"] / counts["right"]
    return f"{right:6.1%} | {warned:6.1%} | {counts['lost in silence']:3} | {counts['off in silence']:3}"


def main(cards=100, first_seed=0):
    seeds = range(first_seed, first_seed + cards)
    rows = {"the procedure": [(seed, ()) for seed in seeds]}
    rows |= {habit: [(seed, (habit,)) for seed in seeds] for habit in crews.HABITS}
    rows["any two"] = [(seed, pair) for pair in crews.PAIRS for seed in seeds[: max(1, cards // 6)]]
    print("With a clock, then without: right | right but warned | lost in silence | over 2 % off in silence")
    totals = {True: Counter(), False: Counter()}
    with tempfile.TemporaryDirectory() as folder:
        for name, cases in rows.items():
            counts = {clock: tally(Path(folder, "A001.CSV"), cases, clock) for clock in totals}
            print(f"| {name:16} | {cells(counts[True])} | {cells(counts[False])} |", flush=True)
            for clock in totals:
                totals[clock] += counts[clock]
    print(f"| {'all':16} | {cells(totals[True])} | {cells(totals[False])} |")
    for clock, counts in totals.items():
        held = f"{counts['held']} of {counts['cards']} cards have drops that may be a station"
        print(f"{'with' if clock else 'without'} a clock: {counts['stations']} stations; {held}")


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
