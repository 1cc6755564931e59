"""The data sheet in Excel, PDF, pictures and CSV."""

import csv
import errno
import hashlib
import os
import sys
import zipfile
from pathlib import Path

import openpyxl
import pypdf
import pytest
from drops import DROPS, EXAMPLE, K_PFWD, LAYOUTS, card
from reference import cards
from support import pdf_pages, stored_values, write

import pfwd

AWKWARD = [
    "=1+1",
    "#x",
    "$a$",
    "[red]",
    "No.1/2*",
    "長い名前" * 10,
    "twin",
    "-2",
    "twin",
    "<r>&</r>",
    "History",
    "'_{k}",
]


def awkward_card():
    rows = [f"{name if n == 0 else ''},{p},{d}" for name in AWKWARD for n, (p, d) in enumerate(DROPS)]
    return write("名前 [1] (a).csv", "\n".join(["Diameter,150", "Station,Load,Deflection", *rows, ""]))


@pytest.mark.parametrize(
    ("lang", "title", "date"),
    [("ja", "小型FWD試験データ", "平成14年4月10日"), ("en", "Portable FWD test data", "2002-04-10")],
)
def test_the_worked_example_shows_every_published_figure(cli, office, lang, title, date):
    path = LAYOUTS / "typed-table.csv"
    options = ["--soil", "gravel", "--poisson", 0.35, "--date", "2002/04/10", "--lang", lang]
    assert cli("analyze", path, *options, "-o", "A.pdf", "-o", "A.xlsx").status == 0
    figures = [
        "478",
        "382",
        "191",
        "79",
        "1190.8",
        "266.2",
        "0.9975",
        "7644",
        "8397",
        "9207",
        "0.588",
        "0.620",
        "0.662",
    ]
    figures += ["368", "383", "394", "37.5", "0.625"]
    (page,) = pdf_pages("A.pdf")
    _, printed = pdf_pages(*office.convert("pdf", "A.xlsx"))
    for text in (page, printed):
        assert [figure for figure in figures if figure not in text] == []
        assert "###" not in text and hashlib.sha256(path.read_bytes()).hexdigest()[:16] in text
    assert title in page and date in page and f"pfwd {pfwd.__version__}" in page


def test_one_page_a_station_with_its_chart_and_warnings(cli, office):
    path = write("A.csv", cards.card(7, 4)[0])
    cli("analyze", path, "-o", "A.pdf", "-o", "A.xlsx")
    for pages in (pdf_pages("A.pdf"), pdf_pages(*office.convert("pdf", "A.xlsx"))):
        assert len(pages) == 5 and any("is set aside" in page for page in pages)
    charts = [name for name in zipfile.ZipFile("A.xlsx").namelist() if "charts/chart" in name]
    assert len(charts) == 4 and b"<c:numCache>" in zipfile.ZipFile("A.xlsx").read(charts[0])


def test_protected_view_has_real_values(cli):
    cli("analyze", EXAMPLE, "-o", "A.xlsx")
    values = [value for value in stored_values("A.xlsx").values() if isinstance(value, int | float)]
    assert pytest.approx(K_PFWD, abs=0.005) in values and 0 not in values


def test_fonts_are_embedded_and_a_missing_glyph_is_said(cli):
    assert (
        "font" not in cli("analyze", EXAMPLE, "--lang", "en", "--place", "髙﨑 µ ≥", "-o", "A.pdf", "-o", "A.svg").err
    )
    fonts = pypdf.PdfReader("A.pdf").pages[0]["/Resources"]["/Font"].values()
    assert {font["/BaseFont"].split("+")[1].split("-")[0] for font in (f.get_object() for f in fonts)} <= {
        "IPAexGothic",
        "DejaVuSans",
    }
    assert "<text" not in Path("A.svg").read_text(encoding="utf-8")  # letters are outlines
    assert "lack 한" in cli("analyze", EXAMPLE, "--place", "한", "-o", "A.pdf").err


def test_awkward_names_stay_text(cli):
    outputs = [f"-oA.{suffix}" for suffix in ("xlsx", "pdf", "svg", "csv")]
    ran = cli("analyze", awkward_card(), "--soil", "sand", "--survey", "\x1b[2J#panic()", *outputs)
    assert ran.status == 0 and "\x1b" not in ran.out and all(name in ran.out for name in AWKWARD)
    book = openpyxl.load_workbook("A.xlsx")
    assert len(set(map(str.lower, book.sheetnames))) == len(AWKWARD) + 1 and max(map(len, book.sheetnames)) <= 31
    for name, tab, page in zip(AWKWARD, book.worksheets[1:], pdf_pages("A.pdf")[1:], strict=True):
        assert any(cell.value == name and cell.data_type == "s" for row in tab for cell in row)
        assert name in "".join(page.split())
    with Path("A.csv").open(encoding="utf-8-sig", newline="") as stream:
        written = [row["station"] for row in csv.DictReader(stream)][::18]
    assert written == [f"'{name}" if name[0] in "=-" else name for name in AWKWARD]
    for again in ("A.xlsx", "A.csv"):
        assert [station.name for station in pfwd.analyze(again).stations] == AWKWARD


def test_the_csv_reads_back():
    result = pfwd.analyze(write("card.csv", cards.card(7, 4)[0]))
    pfwd.save(result, "A.csv")
    again = pfwd.analyze("A.csv")
    assert [(s.name, s.k_pfwd_mn_m3) for s in again.stations] == [(s.name, s.k_pfwd_mn_m3) for s in result.stations]


@pytest.mark.parametrize(
    ("call", "error", "said"),
    [
        ("replace", PermissionError(errno.EACCES, "in use"), "open in Excel"),
        ("fsync", OSError(errno.ENOSPC, "full"), "disk is full"),
    ],
)
def test_a_failed_write_leaves_the_earlier_file(cli, monkeypatch, call, error, said):
    def refuse(*_):
        raise error

    write("A.xlsx", "earlier")
    monkeypatch.setattr(os, call, refuse)
    ran = cli("analyze", EXAMPLE, "-o", "A.xlsx")
    assert ran.status == 1 and said in ran.err
    assert [(path.name, path.read_text()) for path in Path().iterdir()] == [("A.xlsx", "earlier")]


@pytest.mark.parametrize(
    ("target", "said"),
    [("no/A.xlsx", "does not exist"), ("A001.CSV", "an input"), ("a001.csv", "an input"), ("A.doc", ".xlsx")],
)
def test_nothing_is_written_if_one_target_is_bad(cli, target, said):
    ran = cli("analyze", write("A001.CSV", card()), "-o", "good.json", "-o", target)
    assert ran.status == 1 and said in ran.err
    assert [(path.name, path.read_bytes()) for path in Path().iterdir()] == [("A001.CSV", card().encode())]


def test_without_typst_the_reason_is_given(cli, monkeypatch):
    monkeypatch.setitem(sys.modules, "typst", None)
    assert "Windows on ARM" in cli("analyze", EXAMPLE, "-o", "A.pdf").err


def test_the_blank_form_has_lists_and_reads_back_filled_in(cli):
    assert cli("record-sheet", "-o", "A001.record.xlsx", "-o", "form.pdf", "--lang", "ja").status == 0
    assert len(pdf_pages("form.pdf")) == 1
    book = openpyxl.load_workbook("A001.record.xlsx")
    lists = {rule.formula1 for rule in book.active.data_validations.dataValidation}
    assert {'"NG"', '"予備試験"', '"90,100,150,200,300"', '"5,10,15,25"'} <= lists
    header = next(cell for row in book.active for cell in row if cell.value == "Test No.")
    book.active.cell(header.row + 1, header.column, "北1")
    book.save("A001.record.xlsx")
    result = pfwd.analyze(write("A001.CSV", card()))
    assert [(s.name, round(s.k_pfwd_mn_m3, 2)) for s in result.stations] == [("北1", K_PFWD)] and not result.warnings


def test_examples_are_written_and_never_overwrite(cli):
    assert cli("example", "drop").status == cli("example", "pfwd.toml").status == 0
    assert Path("A001.CSV").read_bytes() == EXAMPLE.read_bytes()
    write("A001.CSV", "mine")
    assert cli("example", "drop").status == 1 and Path("A001.CSV").read_text() == "mine"
    assert "drop" in cli("example", "nothing").err


def test_a_long_pdf_is_set_in_pieces_with_no_page_lost(cli, monkeypatch):
    monkeypatch.setattr("pfwd.writers.pdf.PAGES_A_PIECE", 2)
    cli("example", "day")
    cli("analyze", "B001.CSV", "-o", "B001.pdf")
    pages = pdf_pages("B001.pdf")
    assert [page.split()[-1] for page in pages] == ["1", "2", "3", "4", "5"]
    assert all(f"S{no}" in pages[no] for no in range(1, 5))
