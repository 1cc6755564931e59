"""A job's folder: every kind of file, references and gauges first, and corrected data sheets."""

import re
import shutil
from pathlib import Path

import openpyxl
import pytest
from drops import DROPS, card
from support import ROOT, codes, kind_of_file, pdf_pages, write

import pfwd
from pfwd.api.job.files import analyze_job

SAMPLES = ROOT / "src" / "pfwd" / "samples"
KINDS = {
    "drop/A001.CSV": "drop_test",
    "oversize/fines.csv": "compaction",
    "accept/field-density.csv": "acceptance",
    "trial/trial-fill.csv": "trial",
    "ri/ri-specimens.csv": "ri_calibration",
    "ri/ri-field.csv": "ri_measurement",
    "plate/plate.csv": "plate_load",
}


@pytest.fixture
def job():
    write("job/pfwd.toml", 'soil = "gravel"\nmin_k30 = 110\n[density]\nmin_dc_percent = 90\n')
    for name in KINDS:
        shutil.copy(SAMPLES / name, "job")
    return Path("job")


def by_name(folder):
    return {file.path.name: file for file in analyze_job(folder)}


def correct(path, old, new):
    book = openpyxl.load_workbook(path, data_only=True)
    cell = next(c for tab in book for row in tab for c in row if c.value == old)
    cell.value = new
    book.save(path)


def test_each_kind_is_known_by_its_content():
    for name, kind in KINDS.items():
        assert kind_of_file(write("any.csv", (SAMPLES / name).read_bytes())) == kind
    assert kind_of_file(write("any.csv", "Station,s4,s5,s6,Evd\nA,0.5,0.5,0.5,45\n")) == "evd"
    assert kind_of_file(write("memo.txt", "Bring the load cell,\nand a plate.\n")) is None


def test_references_and_gauges_come_first_and_nothing_is_written(job):
    before = sorted(job.iterdir())
    files = by_name(job)
    assert sorted(job.iterdir()) == before and [file.error for file in files.values()] == [None] * len(KINDS)
    pfwd.save(pfwd.compaction_curves(job / "fines.csv"), "reference.json")
    pfwd.save(pfwd.calibrate_ri_gauge(job / "ri-specimens.csv"), "gauge.json")
    pfwd.save(pfwd.measure_ri(job / "ri-field.csv", gauge="gauge.json"), job / "measured.json")
    for name, alone in (("field-density.csv", "field-density.csv"), ("ri-field.csv", "measured.json")):
        expected = pfwd.accept_density(job / alone, reference="reference.json")
        assert [p.dc_percent for p in files[name].results[-1].points] == [p.dc_percent for p in expected.points]
        assert files[name].passed is expected.passed is not None
        assert "job_reference_taken" in [doubt.code for doubt in files[name].doubts]
    summary = pfwd.batch(job)
    assert [(f.kind, f.passed) for f in summary.files] == [(f.kind, f.passed) for f in files.values()]


def test_one_of_several_references_or_gauges_is_never_guessed(job):
    shutil.copy(SAMPLES / "proctor/proctor.csv", job)
    shutil.copy(job / "ri-specimens.csv", job / "again.csv")
    files = by_name(job)
    assert files["field-density.csv"].error.code == "job_reference_unclear"
    assert files["ri-field.csv"].error.code == "job_gauge_unclear"
    write(job / "pfwd.toml", '[density]\nmin_dc_percent = 90\nreference = "fines.csv"\n[ri]\ngauge = "again.csv"\n')
    assert by_name(job)["ri-field.csv"].acceptance.reference.file == "fines.csv"


def test_results_of_ours_are_no_inputs(job):
    pfwd.batch(job, job / "out", sheets=["xlsx", "csv", "json"])
    assert len(analyze_job(job)) == len(KINDS)
    assert [file.error for file in analyze_job(job)] == [None] * len(KINDS)


@pytest.mark.parametrize("sheet", ["out/A001.xlsx", "job/checked.xlsx"])
def test_a_correction_counts_on_every_run_but_cannot_escape_a_new_limit(sheet):
    write("job/A001.CSV", card())
    write("job/pfwd.toml", 'soil = "gravel"\nmin_k30 = 110\n')
    pfwd.batch("job", "out", sheets=["xlsx"])
    if not Path(sheet).exists():
        shutil.copy("out/A001.xlsx", sheet)
    correct(sheet, pfwd.analyze("job/A001.CSV").stations[0].heights[1].drops[2].load_n, 8000)
    edited, expected = Path(sheet).read_bytes(), pfwd.analyze(sheet).stations[0].k30_mn_m3
    assert expected < 191
    for _ in range(3):
        (file,) = pfwd.batch("job", "out", sheets=["xlsx"]).files
        assert (file.stations[0].k30_mn_m3, file.corrected_by, file.passed) == (expected, Path(sheet).name, True)
    write("job/pfwd.toml", 'soil = "gravel"\nmin_k30 = 200\n')
    assert pfwd.batch("job", "out", sheets=["xlsx"]).failed and Path(sheet).read_bytes() == edited


def test_the_report_binds_findings_a_control_chart_and_sheets_with_no_advice(job):
    write(job / "memo.txt", "memo")
    pfwd.batch(job, report="job.pdf")
    pages = pdf_pages("job.pdf")
    assert "Contents" in pages[1] and "memo.txt" in pages[2] and any("Control chart" in page for page in pages)
    assert not re.search(r"--[a-z]|`|pfwd [a-z]", "".join(pages))


def test_a_curve_at_very_small_strain_is_listed_and_not_taken_for_a_plate_load_test(job):
    shutil.copy(SAMPLES / "phi/phi-curve.csv", job)
    assert by_name(job)["phi-curve.csv"].error.code == "job_curve_too_small"


@pytest.mark.parametrize(
    ("limit", "failing"), [("min_mean_k30 = 200", "A001.CSV"), ("min_mean_dc_percent = 120", "field-density.csv")]
)
def test_a_specification_judges_the_kinds_that_it_has_limits_for(cli, limit, failing):
    write("job/pfwd.toml", f'soil = "gravel"\n[density]\nrho_dmax_g_cm3 = 2.05\n[spec.client]\n{limit}\n')
    for name in ("drop/A001.CSV", "accept/field-density.csv"):
        shutil.copy(SAMPLES / name, "job")
    ran = cli("batch", "job", "--out-dir", "out", "--sheets", "none", "--spec", "client", "--json")
    assert ran.status == 3
    verdicts = {file["path"]: file["passed"] for file in ran.json["files"]}
    assert verdicts == {"A001.CSV": None, "field-density.csv": None, failing: False}


def test_a_record_sheet_under_another_name_is_named_as_one():
    write("job/A001.CSV", card())
    write("job/notes.csv", "Data No.,Test No.,Drop height [cm]\n1,No.1,37.5\n")
    assert by_name("job")["notes.csv"].error.code == "job_stray_record_sheet"


def test_the_limit_on_k30_leaves_a_file_of_single_heights_unjudged():
    write("job/A001.CSV", card())
    write("job/sub/pfwd.toml", 'procedure = "single-height"\n')
    write("job/sub/A002.CSV", card(DROPS[:6]))
    files = pfwd.batch("job", soil="gravel", min_k30=110).files
    assert [(file.passed, codes(file)) for file in files] == [(True, []), (None, ["job_limit_not_for_file"])]


def test_each_kind_of_test_in_an_ags4_file_is_analysed():
    write("job/pfwd.toml", "[density]\nmin_dc_percent = 90\n[plate_load]\nmin_k30 = 500\n")
    curve, plate = pfwd.compaction_curves(SAMPLES / "oversize/fines.csv"), SAMPLES / "plate/plate.csv"
    results = pfwd.accept_density(SAMPLES / "accept/field-density.csv"), pfwd.analyze_plate_load(plate), curve
    groups = {}
    for result in results:
        pfwd.save(result, "one.ags")
        groups |= {text.split('"')[3]: text for text in Path("one.ags").read_text().strip().split("\n\n")}
    write("job/site.ags", "\n\n".join(groups.values()).replace("pfwd", "a laboratory"))
    field, *others = pfwd.batch("job", "out", sheets=["json"]).files
    assert [(file.kind, file.passed, file.copy_of) for file in others] == [
        ("plate_load", False, None),
        ("compaction", None, None),
    ]
    dcs = [measured.value for measured in field.values if measured.quantity == "dc_percent"]
    rho_dmax = curve.tests[0].rho_dmax_g_cm3
    assert dcs == pytest.approx([100 * point.rho_d_g_cm3 / rho_dmax for point in results[0].points], abs=0.5)
    assert {path.name for path in Path("out").glob("*.json")} == {
        "site.json",
        "site.plate_load.json",
        "site.compaction.json",
    }
