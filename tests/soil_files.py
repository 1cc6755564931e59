"""Small input files for the density, RI gauge and plate load tests, and ways to compare their results."""

import math
from pathlib import Path

import openpyxl
import pytest
from support import write

from pfwd import PfwdError, to_dict

AREA_M2 = math.pi * 0.15**2


def table(name, header, rows, above="", delimiter=",", encoding="utf-8"):
    """A CSV file or, by its suffix, a workbook."""
    lines = [line.split(",") for line in (*above.splitlines(), header)] + [list(row) for row in rows]
    if name.endswith(".xlsx"):
        book = openpyxl.Workbook()
        for line in lines:
            book.active.append(line)
        book.save(name)
        return Path(name)
    text = "".join(delimiter.join("" if cell is None else str(cell) for cell in line) + "\n" for line in lines)
    return write(name, text, encoding)


def refused(function, *arguments, **options):
    with pytest.raises(PfwdError) as caught:
        function(*arguments, **options)
    return caught.value


def flat(value, path=""):
    """Every leaf of a JSON value by its path."""
    if isinstance(value, dict | list):
        items = value.items() if isinstance(value, dict) else enumerate(value)
        return {key: leaf for name, item in items for key, leaf in flat(item, f"{path}/{name}").items()}
    return {path: value}


def assert_same(first, second, *ignored, rel=1e-6):
    """Two results agree in everything but their files, their wording, and keys that contain an ignored word."""
    skipped = ("sources", "/message", *ignored)
    a, b = ({k: v for k, v in flat(to_dict(r)).items() if not any(s in k for s in skipped)} for r in (first, second))
    assert a == {key: pytest.approx(v, rel=rel, abs=rel) if isinstance(v, float) else v for key, v in b.items()}


def held_steps(path, *, gauges=((0.0, 1.0),), times=(0, 1, 2, 5, 10, 15, 20, 25, 30)):
    """Rows of load (kN), time and dials for steps of (kPa, final mm) on a 300 mm plate. A dial is (zero, gain)."""
    rows, before = [], 0.0
    for n, (pressure, settled) in enumerate(path):
        for time in times if n else (0,):
            now = before + (settled - before) * (0.8 + 0.2 * time / times[-1])
            rows.append([pressure * AREA_M2, time, *(round(zero + gain * now, 3) for zero, gain in gauges)])
        before = settled
    return rows


def record(rows, name="test.csv", above="Plate diameter [mm],300"):
    gauges = ",".join(f"Gauge {n} [mm]" for n in range(1, len(rows[0]) - 1))
    return table(name, f"Load [kN],Time [min],{gauges}", rows, above)
