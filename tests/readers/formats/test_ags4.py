"""Reading AGS4, and exports that pass the checker and read back."""

import os
import random
import subprocess
from pathlib import Path

import pytest
from soil_files import assert_same, held_steps, record, refused, table
from support import DATA, write

from pfwd import Heading, accept_density, compaction_curves, prepare_gradings, save, write_example
from pfwd.api.plate_load import analyze_plate_load
from pfwd.api.ri import measure_ri
from pfwd.readers.formats.ags4.parser import parse_ags4

STORED = DATA / "stored"
PLATES = DATA / "plate_load"
NOT_KEPT = ("location", "gauge_names")


def check(*files):
    if not (program := os.environ.get("PFWD_AGS4_CLI")):
        pytest.skip("PFWD_AGS4_CLI is not set")
    for file in files:
        ran = subprocess.run([program, "check", file, "-o", "log.txt"], capture_output=True, timeout=120, check=False)
        assert ran.returncode == 0, Path("log.txt").read_text(encoding="utf-8")


def awkward_plates():
    """A square plate, rulings, a missing reading, a repeated time, a preload, and a test with no times or zeros."""
    rows = held_steps([(0, 0), (50, 0.9), (0, 0.4)], gauges=((1, 1), (9, -1)), times=(1,))
    rows += held_steps([(100 * n, n + 0.4) for n in range(7)], gauges=((1, 1), (9, -1)))[1:]
    rows[12][2], rows[20][1] = None, rows[19][1]
    yield analyze_plate_load(record(rows), shape="square", kv_range_kpa=(100, 300), ultimate_kpa=480, settlement_mm=2.5)
    plain = [(name, 100 * n, n * gain) for name, gain in (('A "1"', 1), ("B", 2)) for n in range(1, 5)]
    yield analyze_plate_load(
        table("p.csv", "Test,Pressure [kPa],Settlement [mm]", plain, delimiter="\t"), plate_mm=300, not_reached=True
    )


def field_points():
    rows = [("P1", "Flat", 1.845, 12.3), ("P1", "Flat", 1.7, 9), ("Ｐ２", "Slope", 1.9, None)]
    return accept_density(
        table("f.csv", "Point,Zone,rho_d,w", rows), rho_dmax_g_cm3=2.05, rho_s_g_cm3=2.68, min_dc_percent=90
    )


def test_plate_tests_read_back():
    for result in (*map(analyze_plate_load, sorted(PLATES.glob("*.csv"))), *awkward_plates()):
        save(result, "x.ags")
        assert_same(analyze_plate_load("x.ags"), result, *NOT_KEPT, rel=2e-5)


def test_compaction_curves_read_back():
    write_example("proctor")
    result = compaction_curves("proctor.csv", heading=Heading(survey='Route 1, "north"', place="Lot 2"))
    save(result, "x.ags")
    again = compaction_curves("x.ags")
    assert_same(again, result, *NOT_KEPT, "lab_", "mass_g", "volume_cm3", "rho_t_g_cm3", rel=1e-4)
    assert again.tests[0].lab_rho_dmax_g_cm3 == round(result.tests[0].rho_dmax_g_cm3, 3)


def test_field_densities_read_back():
    save(result := field_points(), "x.ags")
    again = accept_density("x.ags", min_dc_percent=90)
    assert_same(again, result, *NOT_KEPT, "name", "reference/file")
    assert [(p.name, p.passed) for p in again.points] == [("P1 1", True), ("P1 2", False), ("P2", True)]


def test_exports_pass_the_checker():
    for name in ("proctor", "ri"):
        write_example(name)
    measured = measure_ri("ri-field.csv", gauge=STORED / "gauge-1.json")
    results = [
        compaction_curves("proctor.csv"),
        measured,
        field_points(),
        analyze_plate_load(PLATES / "multi-cycle.csv"),
        *awkward_plates(),
    ]
    for n, result in enumerate(results):
        save(result, f"{n}.ags")
    check(*(f"{n}.ags" for n in range(len(results))))


def test_real_files_keep_their_keys_and_pass_the_checker(public):
    source = public / "bgs_a96_plate_compaction_grading.ags"
    for name, read in (("c.ags", compaction_curves), ("p.ags", analyze_plate_load)):
        save(result := read(source), name)
        assert_same(read(name), result, "lab_")
    check("c.ags", "p.ags")


def test_japanese_names_are_refused_by_name(cli):
    file = table("f.csv", "測点,区分,乾燥密度,含水比", [("測点1", "法面", 1.9, 10), ("P2", "法面", 1.9, 10)])
    ran = cli("density", "accept", file, "--survey", "道路改良", "-o", "x.ags", "-o", "x.csv")
    assert (
        ran.status == 1
        and all(name in ran.err for name in ("測点1", "法面", "道路改良", "Latin"))
        and "P2" not in ran.err
    )
    assert not list(Path().glob("x.*"))


def shuffled(text):
    blocks = [block.split("\n") for block in text.strip().split("\n\n")]
    return "\n\n".join(
        "\n".join(lines[:4] + random.Random(1).sample(lines[4:], len(lines) - 4)) for lines in blocks[::-1]
    )


@pytest.mark.parametrize(
    "change",
    [
        lambda text: text.encode("utf-16"),
        lambda text: text.encode("utf-8-sig"),
        lambda text: text.replace("\n", "\r").encode(),
        lambda text: text.replace(", ", " ").replace('"', "").replace("\n", ",,,\n").encode(),
        lambda text: text.replace('","', '"\t"').encode(),
        lambda text: shuffled(text).encode(),
        lambda text: f"Sent by the laboratory\n\n{text.strip()}".encode(),
    ],
)
def test_stored_files_open_however_they_were_saved(change):
    plate, curve = (
        write(f"{name}.txt", change((STORED / f"{name}-1.ags").read_text())) for name in ("plate-load", "compaction")
    )
    assert analyze_plate_load(plate).tests[0].ev2_mpa == pytest.approx(77.7, abs=0.05)
    assert compaction_curves(curve).tests[0].rho_dmax_g_cm3 == pytest.approx(1.959, abs=0.002)


GRAT = """\
"GROUP","GRAT"
"HEADING","LOCA_ID","GRAT_SIZE","GRAT_PERP"
"UNIT","","cm","%"
"DATA","A","10","100"
"DATA","A","0.1","10"
"""


def test_units_are_those_of_the_file_and_a_fault_elsewhere_does_not_matter():
    file = write("g.ags", '"GROUP","GEOL"\n"HEADING","A"\n"DATA","a "stray quote"\n\n' + GRAT)
    assert prepare_gradings(file).tests[0].natural.d10_mm == pytest.approx(1)
    assert parse_ags4(file.read_bytes(), "g.ags")["GEOL"].problem.code == "ags_line_unreadable"


@pytest.mark.parametrize(
    ("text", "code", "said"),
    [
        (GRAT + '"DATA","A","0.01"\n', "ags_field_count", "line 6"),
        (GRAT + '"DATA","A","0.01","1', "ags_line_unreadable", "line 6"),
        (GRAT + GRAT, "ags_repeated", "line 6"),
        (GRAT + '"DATA","A","0.01","x"\n', "correct_it", "line 6"),
        (GRAT + '"DATA","","0.01","1"\n', "ags_no_location", "line 6"),
        (GRAT.replace("GRAT_PERP", "X"), "ags_heading_missing", "GRAT_PERP"),
        (GRAT.replace('"GRAT"', '"CMPT"'), "ags_group_missing", "GRAT"),
        (GRAT.replace("cm", "kN"), "unit_unknown", "kN"),
        ('"**PROJ"\n"*PROJ_ID"\n"1"\n', "ags_old", "AGS 3"),
    ],
)
def test_a_damaged_file_says_where(text, code, said):
    error = refused(prepare_gradings, write("g.ags", text))
    assert error.code == code and said in str(error)
