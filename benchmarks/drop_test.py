"""Speed of the drop test, each figure beside its yardstick: python benchmarks/drop_test.py [analyze|workbook|batch]"""

import compileall
import io
import os
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

ROOT = Path(__file__).parent.parent
sys.path.insert(0, str(ROOT / "tests"))
from reference import cards  # noqa: E402

EXAMPLE = ROOT / "examples" / "A001.CSV"
PFWD = str(Path(sys.executable).with_name("pfwd"))


def seconds(work):
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def medians(repeats, *works):
    """Taken in turn, so that a busy moment costs each alike."""
    rounds = [[seconds(work) for work in works] for _ in range(repeats + 1)][1:]
    return [statistics.median(times) for times in zip(*rounds, strict=True)]


def command(*arguments):
    return lambda: subprocess.run(list(map(str, arguments)), check=True, capture_output=True)


def analyze():
    """With pfwd compiled, as pip leaves it and numpy."""
    compileall.compile_dir(ROOT / "src", quiet=1)
    ours, bare = medians(20, command(PFWD, "analyze", EXAMPLE), command(sys.executable, "-c", "import numpy, click"))
    print(
        f"analyze {ours * 1000:.0f} ms, import numpy and click {bare * 1000:.0f} ms: {ours / bare:.2f} times (at most 0.9)"
    )


def workbook():
    """The yardstick has the same cells (numbers, texts, formulas, bordered blanks), one format and a plain chart."""
    import openpyxl
    import xlsxwriter

    import pfwd
    from pfwd.messages import Words
    from pfwd.writers.formats import render

    result = pfwd.analyze(EXAMPLE, soil="gravel")
    book = openpyxl.load_workbook(io.BytesIO(render(result, ".xlsx", Words("ja"))))
    cells = [cell.value for tab in book for row in tab for cell in row if cell.value is not None or cell.has_style]
    numbers = [at * 0.37 for at, value in enumerate(cells) if value is not None]

    def bare(values):
        with xlsxwriter.Workbook(io.BytesIO(), {"in_memory": True}) as plain:
            tab, box = plain.add_worksheet(), plain.add_format({"border": 1})
            for at, value in enumerate(values):
                tab.write(at // 8, at % 8, value, box)
            chart = plain.add_chart({"type": "scatter"})
            chart.add_series({"categories": "=Sheet1!$A$1:$A$3", "values": "=Sheet1!$B$1:$B$3"})
            tab.insert_chart("K2", chart)

    ours, same, plain = medians(
        100, lambda: render(result, ".xlsx", Words("ja")), lambda: bare(cells), lambda: bare(numbers)
    )
    print(f"workbook of {len(cells)} cells {ours * 1000:.1f} ms (at most 3 times a bare one)")
    print(f"the same cells, bare {same * 1000:.1f} ms: {ours / same:.2f} times")
    print(f"a number for each of the {len(numbers)} filled cells, bare {plain * 1000:.1f} ms: {ours / plain:.2f} times")


def batch():
    with tempfile.TemporaryDirectory() as folder:
        for seed in range(10_000):
            path = Path(folder, "cards", f"{seed // 1000}", f"{seed // 10}", f"A{seed % 10:03d}.CSV")
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_bytes(cards.card(seed)[0].encode())
        options = ("--out-dir", Path(folder, "out"), "--sheets", "none", "--soil", "gravel")
        (one,) = medians(10, command(PFWD, "analyze", Path(folder, "cards/0/0/A000.CSV")))
        (thousand,) = medians(3, command(PFWD, "batch", Path(folder, "cards/0"), *options))
        everything = seconds(command(PFWD, "batch", Path(folder, "cards"), *options))
    print(f"1,000 cards {thousand:.2f} s, one analyze {one * 1000:.0f} ms: {thousand / one:.1f} times (at most 25)")
    print(f"10,000 cards {everything:.1f} s: {everything / thousand:.1f} times the 1,000 (at most 11)")
    if os.name == "posix":
        import resource

        print(f"largest process {resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss / 1024:.0f} MB (at most 1,000)")


if __name__ == "__main__":
    for name in sys.argv[1:] or ("analyze", "workbook", "batch"):
        {"analyze": analyze, "workbook": workbook, "batch": batch}[name]()
