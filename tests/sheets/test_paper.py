"""What a client's sheet has beyond the screen's: subscripts, the firm's head, photographs, and no advice."""

import re
import zipfile
from pathlib import Path

import openpyxl
import pypdf
import pytest
from drops import card
from PIL import Image
from support import pdf_pages, stored_values, write

import pfwd
from pfwd.messages import Words, msg, words
from pfwd.messages.paper import without_advice

LETTERHEAD = """soil = "gravel"
[sheet]
firm = "=見本地盤 #1"
logo = "logo.png"
seals = true
instrument = "FWD-0123"
calibration_date = 2026-04-01
"""


def picture(name, size=(80, 60)):
    Path(name).parent.mkdir(exist_ok=True)
    Image.new("RGB", size, "navy").save(name)


def images_in(workbook):
    return [len(tab._images) for tab in openpyxl.load_workbook(workbook)]


def test_symbols_have_real_subscripts(cli):
    cli("analyze", write("A.CSV", card()), "--soil", "gravel", "-o", "A.pdf", "-o", "A.xlsx", "-o", "A.html")
    assert not re.search("[KE]_", pdf_pages("A.pdf")[0])
    assert "K<sub>P.FWD</sub>" in Path("A.html").read_text("utf-8")
    cells = (cell.value for row in openpyxl.load_workbook("A.xlsx", rich_text=True)["S1"] for cell in row)
    runs = [run for value in cells if isinstance(value, list) for run in value if not isinstance(run, str)]
    assert {run.text for run in runs if run.font.vertAlign == "subscript"} == {"P.FWD", "TML", "30"}


def test_a_users_text_gets_no_subscript(cli):
    cli("analyze", write("A.CSV", card()), "--survey", "K_TML と K30", "-o", "A.pdf", "-o", "A.xlsx")
    assert "K_TML と K30" in pdf_pages("A.pdf")[0] and "K_TML と K30" in stored_values("A.xlsx").values()


def test_the_firms_head_comes_from_the_settings_and_the_sheet_still_reads_back(cli):
    write("pfwd.toml", LETTERHEAD)
    picture("logo.png")
    ran = cli("analyze", write("A.CSV", card()), "--lang", "ja", "-o", "A.pdf", "-o", "A.xlsx", "--json")
    page, cells = pdf_pages("A.pdf")[0], stored_values("A.xlsx").values()
    for text in ("=見本地盤 #1", "承認", "照査", "FWD-0123", "令和8年4月1日", "礫系"):
        assert text in page and text in cells
    assert "1 / 1" in page and len(pypdf.PdfReader("A.pdf").pages[0].images) == 1 and images_in("A.xlsx") == [1, 1]
    again = cli("analyze", "A.xlsx", "--json").json
    assert again["stations"][0]["k30_mn_m3"] == ran.json["stations"][0]["k30_mn_m3"] == pytest.approx(191.2, abs=0.1)


def test_page_numbers_can_be_left_out(cli):
    write("pfwd.toml", "[sheet]\npage_numbers = false\n")
    cli("analyze", write("A.CSV", card()), "-o", "A.pdf")
    assert "1 / 1" not in pdf_pages("A.pdf")[0]


def test_photographs_go_on_their_stations_sheet_and_a_bad_one_is_a_warning(cli):
    cli("example", "day")
    for name in ("S2.jpg", "写真/S2_2.png", "B001_S4.JPG", "S22.jpg"):
        picture(name, (80, 60 + len(name)))
    write("S3.jpg", b"\xff\xd8 cut short")
    ran = cli("analyze", "B001.CSV", "-o", "B.pdf", "-o", "B.xlsx")
    assert ran.status == 0 and "S3.jpg" in ran.err
    assert images_in("B.xlsx") == [0, 0, 2, 0, 1]
    assert [len(page.images) for page in pypdf.PdfReader("B.pdf").pages] == [0, 0, 2, 0, 1]


def test_a_warning_states_its_fact_on_paper_and_its_advice_on_the_screen():
    warning = msg("numbers_missing", drops="7")
    assert Words("en").say(warning) == "The file has no drop 7. Check that no line was lost."
    assert Words("en", paper=True).say(warning) == "The file has no drop 7."
    assert Words("ja", paper=True).say(warning) == "データ番号 7 がファイルにありません。"


def test_every_warning_loses_its_advice_in_both_languages_and_keeps_a_fact():
    for module in words.modules():
        for code, (english, japanese) in getattr(module, "WARNINGS", {}).items():
            on_paper = [without_advice(template, ["option"]) for template in (english, japanese)]
            assert all(on_paper) and "ください" not in on_paper[1], code
            assert (on_paper[0] == english) == (on_paper[1] == japanese), code


def test_a_tab_has_no_character_that_japanese_excel_forbids(cli):
    write("A.record.csv", "Data No.,Test No.\n1,路床：No.2／右\n")
    cli("analyze", write("A.CSV", card()), "-o", "A.xlsx")
    assert openpyxl.load_workbook("A.xlsx").sheetnames == ["Summary", "路床_No.2_右"]


def test_a_station_typed_as_1_1_stays_text_in_the_record_sheet(cli):
    cli("record-sheet", write("A.CSV", card()), "-o", "A.record.xlsx")
    tab = openpyxl.load_workbook("A.record.xlsx").active
    heading = next(cell for row in tab for cell in row if cell.value == "Test No.")
    assert {tab.cell(heading.row + at, heading.column).number_format for at in range(1, 19)} == {"@"}


def test_a_waveform_takes_one_page_a_drop(cli):
    cli("example", "wave")
    cli("wave", "W001.csv", "-o", "W.pdf", "-o", "W.xlsx")
    assert len(pdf_pages("W.pdf")) == 1 + 9
    with zipfile.ZipFile("W.xlsx") as book:
        assert b'fitToHeight="0"' not in book.read("xl/worksheets/sheet2.xml")


def test_short_memory_is_a_message_and_a_long_pdf_reports_its_progress(cli, monkeypatch):
    cli("example", "day")
    monkeypatch.setattr("pfwd.writers.pdf.PAGES_A_PIECE", 2)
    counts = []
    pfwd.save(pfwd.analyze("B001.CSV"), "B.pdf", progress=lambda done, total: counts.append((done, total)))
    assert counts == [(done, 5) for done in range(1, 6)]
    monkeypatch.setattr("pfwd.writers.pdf._PIECE_BYTES", 2**60)
    ran = cli("analyze", "B001.CSV", "-o", "short.pdf")
    assert ran.status == 1 and "ran out of memory" in ran.err and not Path("short.pdf").exists()
