"""The table reader: files as people save them give the same result, or a message that names the cause."""

import datetime
import io
import os
import random
import subprocess
import zipfile
from pathlib import Path

import openpyxl
import pytest
import xlwt
from drops import DROPS, EXAMPLE, HEADER, K_PFWD, card, lines, numbers
from hypothesis import given
from hypothesis import strategies as st
from support import DATA, PFWD, codes, write

import pfwd
from pfwd.readers.table.dates import parse_date

SITE = "髙﨑①工区"
FULL_WIDTH = str.maketrans("0123456789.", "０１２３４５６７８９．")


def table(header, row, delimiter=",", top="Diameter,150"):
    rows = [top.replace(",", delimiter), header, *(row(n, p, d) for n, (p, d) in enumerate(DROPS, 1))]
    return "\n".join(rows) + "\n"


def workbook(rows, name="A.xlsx"):
    """The rows on the second worksheet, away from A1."""
    if name.endswith(".xls"):
        book = xlwt.Workbook()
        book.add_sheet("表紙").write(0, 0, "報告書")
        put = book.add_sheet("data").write
    else:
        book = openpyxl.Workbook()
        book.active["A1"] = "報告書"
        put = book.create_sheet("data").cell
    for r, row in enumerate(rows):
        for c, cell in enumerate(row):
            put(r + 3, c + 2, float(cell) if cell.lstrip("-").replace(".", "", 1).isdigit() else cell)
    book.save(name)
    return name


def cells(text):
    return [line.split(",") for line in text.splitlines()]


def assert_worked(path, **options):
    result = pfwd.analyze(path, **options)
    (station,) = result.stations
    assert station.k_pfwd_mn_m3 == pytest.approx(K_PFWD, abs=0.005)
    assert [code for thing in (station, *station.drops) for code in codes(thing)] == []
    return result


SAVED = {
    "tabs": card().replace(",", "\t"),
    "separator ends each line": card().replace("\r\n", ",\r\n"),
    "old Mac line ends": card().replace("\r\n", "\r"),
    "no final line break": card().rstrip(),
    "padding": card() + "\x1a" + "\0" * 400,
    "erased flash": card().encode() + b"\xff" * 300,
    "UTF-16": card().replace(",", "\t").encode("utf-16"),
    "UTF-16 with no mark": card().encode("utf-16-le"),
    "full-width digits": card().translate(FULL_WIDTH).encode("cp932"),
    "decimal commas": card().replace(",", ";").replace("0.", "0,"),
    "empty rows": card().replace("\r\n", "\r\n,,,,\r\n\r\n"),
    "titles": "小型FWD試験, 2026年度\r\nsep=,\r\n" + card(),
    "header repeated": card().replace("\r\n7,", f"\r\n{HEADER}\r\n7,"),
    "everything quoted": "\n".join(",".join(f'"{cell}"' for cell in row) for row in cells(card())),
    "quoted thousands": table("No.,荷重,変位量", lambda n, p, d: f'{n},"{p:,}",{d}'),
    "thousands and µm": table("No.\tLoad (N)\tDeflection (µm)", lambda n, p, d: f"{n}\t{p:,}\t{d * 1000:.0f}", "\t"),
    "kN with commas": table("Load [kN]\tD0 [um]", lambda n, p, d: f"{p:,}\t{d * 1000:.0f}", "\t"),
    "dots for thousands": table("Load;D0", lambda n, p, d: f"{p:,}".replace(",", ".") + f";{d}".replace(".", ","), ";"),
    "upward positive": table("荷重 P(kN),中心変位 D0(mm)", lambda n, p, d: f"{p / 1000},{-d}"),
    "units row": table("Force,Deflection\n(kN),(μm)", lambda n, p, d: f"{p / 1000},{d * 1000:.0f}"),
    "setting in one cell": table("Load,Deflection", lambda n, p, d: f"{p},{d}", top="載荷板の直径：φ15cm"),
    "settings in two rows": table("Load,Deflection", lambda n, p, d: f"{p},{d}", top="Plate,Poisson\n150,0.35"),
    "fixed width": table(
        "No.  Station   Drop height   P0 [N]  D0 [mm]",
        lambda n, p, d: f"{n:3}  {'No 1' if n == 1 else '':8}  {32 + 5 * (n // 6) if n % 6 == 1 else '':11}  {p:7}  {d:7.3f}",
        " ",
    ),
    "single spaces": card().replace(",", " "),
    "no header, other order": "\n".join(",".join(row[at] for at in (4, 2, 0, 3, 1)) for row in cells("\n".join(lines()))),
    "no header, kN and µm": "\n".join(f"{int(p) / 1000}\t{d[2:]}\t{k}\t{e}" for _, p, d, k, e in cells("\n".join(lines()))),
    "unknown header": "\n".join(["Nr,Kraft,Weg,Bettung,Modul", *lines(), ""]),
    "key=value with commas": "".join(f"No={n}, Load={p / 1000} kN, D0={d} mm, K={k}\n" for (n, _, _, k, _), (p, d) in zip(cells("\n".join(lines())), DROPS, strict=True)),  # noqa: E501
    "shuffled": "\n".join([HEADER, *random.Random(1).sample(lines(), 18), ""]),
    "numbers wrap": "\n".join([HEADER, *(line[1:] if line[3] == "," and line[0] == "1" else line for line in lines(start=91)), ""]),  # noqa: E501
    "mean rows": card().replace("\r\n7,", "\r\n平均,7644,0.588,368,76\r\n7,"),
}  # fmt: skip


@pytest.mark.parametrize("name", SAVED)
def test_as_people_save_it(name):
    assert_worked(write("A.csv", SAVED[name]))


@pytest.mark.parametrize("name", ["A.xlsx", "A.xls"])
def test_workbooks(name):
    assert_worked(workbook(cells(card()), name))


@given(
    load=st.sampled_from([("N", 1), ("kN", 1000), ("kgf", 9.80665), ("lbf", 4.4482216), ("kip", 4448.2216)]),
    length=st.sampled_from([("mm", 1), ("µm", 0.001), ("mil", 0.0254)]),
    sign=st.sampled_from([1, -1]),
    delimiter=st.sampled_from(",;\t"),
    encoding=st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "cp1252"]),
    newest_first=st.booleans(),
)
def test_units_order_and_format_change_nothing(load, length, sign, delimiter, encoding, newest_first):
    rows = [(n, f"{p / load[1]:.7f}", f"{sign * d / length[1]:.7f}") for n, (p, d) in enumerate(DROPS, 1)]
    rows = [("Drop", f"Load ({load[0]})", f"Deflection ({length[0]})"), *rows[:: -1 if newest_first else 1]]
    text = "".join(delimiter.join(map(str, row)) + "\r\n" for row in rows)
    assert_worked(write("A.csv", text.replace(".", ",") if delimiter == ";" else text, encoding), plate_mm=150)


def test_a_comment_with_a_line_break():
    text = table("No.,Load,Deflection,Comment", lambda n, p, d: f"{n},{p},{d}," + ('"wet,\nsoft"' if n == 3 else ""))
    drops = assert_worked(write("A.csv", text)).stations[0].drops
    assert (drops[2].comment, drops[3].line) == ("wet,\nsoft", 7)


def test_a_stray_quote_costs_no_other_line():
    text = table("No.,Load,Deflection,Comment", lambda n, p, d: f"{n},{p},{d}," + ('"' if n in (3, 9) else ""))
    assert_worked(write("A.csv", text))


def test_a_header_and_one_drop():
    (station,) = pfwd.analyze(write("A.csv", f"{HEADER}\n1,7639,0.571,379,78"), poisson=0.35).stations
    assert (round(station.drops[0].k_tml_mn_m3), round(station.drops[0].e_tml_mpa)) == (379, 78)
    assert station.k_pfwd_mn_m3 is None and "no K_P.FWD" in str(station.warnings[-1])


@pytest.mark.parametrize("excel", [False, True])
@pytest.mark.parametrize("cell", ["", "-9999", "----", "OVER", "0.5z1", "nan", "0", "9999"])
def test_a_bad_deflection_is_named_and_set_aside(cell, excel):
    text = card().replace("0.600", cell)
    (station,) = pfwd.analyze(workbook(cells(text)) if excel else write("A.csv", text)).stations
    drop = station.drops[3]
    assert (numbers(station, "rejected"), drop.deflection_mm, codes(drop)) == ([4], None, ["drop_unreadable"])
    assert ("row 9" if excel else "line 7") in str(drop.warnings[0]) and cell in str(drop.warnings[0])
    assert station.heights[0].deflection_mm == pytest.approx((0.573 + 0.574 + 0.598 + 0.595) / 4)


@pytest.mark.parametrize(
    "text",
    [
        card()[:-3],
        card()[:-10],
        card()[:-16],
        table("No.,Load,Deflection", lambda n, p, d: f"{n},{p},{d:.3f}")[:-2],
        table("No.,Load,Deflection [um]", lambda n, p, d: f"{n},{p},{d * 1000:.0f}")[:-2],
    ],
)
def test_a_last_line_cut_in_mid_number(text):
    (station,) = pfwd.analyze(write("A.csv", text)).stations
    assert numbers(station, "rejected") == [18] and "cut off" in str(station.drops[-1].warnings[0])


def test_a_line_sent_twice_counts_once():
    (station,) = pfwd.analyze(write("A.csv", "\n".join([HEADER, *lines()[:4], *lines()[3:], ""]))).stations
    assert numbers(station, "rejected") == [4] and station.k_pfwd_mn_m3 == pytest.approx(K_PFWD, abs=0.005)


@pytest.mark.parametrize("header", [[HEADER], []])
def test_plate_and_ratio_change_within_a_file(header):
    larger = [(p, d * 4 / 3) for p, d in DROPS]
    result = pfwd.analyze(write("A.csv", "\n".join([*header, *lines(), *lines(larger, 200, 0.45, 19), ""])))
    assert [(s.plate_mm, s.poisson, codes(s)) for s in result.stations] == [(150, 0.35, []), (200, 0.45, [])]


@pytest.mark.parametrize("plate", [90, 100, 150, 200, 250, 300])
def test_k_gives_the_plate(plate):
    result = pfwd.analyze(write("A.csv", "\n".join([HEADER, *lines(plate=plate), ""])))
    assert (result.stations[0].plate_mm, codes(result)) == (plate, ["plate_unlisted"] * (plate == 250))


def test_the_instrument_checks_what_is_stated():
    (station,) = pfwd.analyze(EXAMPLE, plate_mm=300).stations
    assert station.plate_mm == 300 and "plate_mismatch" in codes(station) and "poisson_mismatch" not in codes(station)
    assert codes(pfwd.analyze(EXAMPLE, poisson=0.3).stations[0]) == ["poisson_mismatch"]
    (station,) = pfwd.analyze(write("A.csv", card().replace("0.598", "0.589"))).stations
    assert [(drop.no, codes(drop)) for drop in station.drops if drop.warnings] == [(5, ["instrument_mismatch"])]


@pytest.mark.parametrize(
    ("content", "said"),
    [
        ("", "is empty"),
        (" \r\n\r\n", "is empty"),
        (random.Random(1).randbytes(3000), "binary"),
        (b"PK\x03\x04 broken", "damaged"),
        ("Dear client,\nsee the attachment.\n", "no table"),
        (HEADER + "\n", "no readings"),
        (table("Load,Deflection", lambda n, p, d: f"{p},{d}", top=""), "--plate"),
        (
            table("Load,Force,Deflection", lambda n, p, d: f"{p},{p},{d}"),
            '"Load" (1), "Force" (2). Choose with --column',
        ),
        (table("Load,Deflection", lambda n, p, d: f"{p / 1000},{d}"), 'unit of "Load"'),
        (table("Load,Deflection", lambda n, p, d: f"{p},{d * 1000:.0f}"), 'unit of "Deflection"'),
        (table("Load [stone],Deflection", lambda n, p, d: f"{p},{d}"), '"stone"'),
        (table("a,b", lambda n, p, d: f"{p},{d}"), "--column load=NAME"),
        ("\n".join(f"{line},{line.split(',')[1]}" for line in lines()), "two ways"),
        (card().replace("Diameter,150", "Diameter,15"), "plate diameter (mm) is 15"),
        (card().replace("\r\n7,", "\r\nNo.,D0 [mm],P0 [N]\r\n7,"), "line 10: the header comes again"),
        ("\n".join([HEADER, *lines()[:1] * 50_001]), "limit of 50000"),
        ("x" * 10_000_001, "limit of 10 MB"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_bad_input_gets_one_message(cli, content, said):
    ran = cli("analyze", write("A001.CSV", content), "--json")
    assert (ran.status, ran.out, ran.err.count("\n")) == (1, "", 1)
    assert said in ran.err and "A001.CSV" in ran.err


def test_workbooks_past_the_limits(cli):
    far = openpyxl.Workbook()
    far.active["XFD1048576"] = 1
    far.save("far.xlsx")
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        archive.writestr("xl/worksheets/sheet1.xml", b" " * 101_000_000)
    for name in ("far.xlsx", write("big.xlsx", stream.getvalue())):
        assert "too large" in cli("analyze", name).err


def test_column_option(cli):
    path = write("A.csv", table("a,Load,b,c", lambda n, p, d: f"{p / 1000},1,{d * 1000:.0f},x"))
    for columns in ({"load": "a:kN", "deflection": "b:um"}, {"load": "1:kN", "deflection": "3:µm"}):
        assert_worked(path, columns=columns)
    write("pfwd.toml", '[columns]\nload = "a:kN"\ndeflection = "b:um"\nvelocity = "v"\n')
    assert_worked(path)
    assert_worked(EXAMPLE)  # which has no such columns
    assert codes(pfwd.analyze(EXAMPLE, columns={"e": ""}, poisson=0.2).stations[0]) == []
    assert "no single column" in cli("analyze", path, "--column", "load=z").err
    assert "no role" in cli("analyze", path, "--column", "lode=a").err
    assert cli("analyze", path, "--column", "load").status == 2


def test_inspect(cli):
    path = write("A.csv", "Report\n" + card().replace("0.600", "OVER") + "end of data\n")
    found = cli("inspect", path, "--json").json
    assert [column["role"] for column in found["columns"]] == ["no", "load", "deflection", "k", "e"]
    assert [(entry["line"], entry["reason"]["code"]) for entry in found["left_out"]] == [
        (1, "left_title"), (8, "not_a_number"), (23, "left_unread"),
    ]  # fmt: skip
    assert "end of data" in cli("inspect", path).out


@pytest.mark.parametrize("encoding", ["cp932", "utf-8", "utf-8-sig"])
def test_a_site_name_survives_everywhere(cli, encoding):
    from support import pdf_pages, stored_values

    ran = cli("analyze", write("A.csv", f"調査場所,{SITE}\r\n" + card(), encoding), "-o", "A.xlsx", "-o", "A.pdf")
    assert SITE in ran.out and SITE in stored_values("A.xlsx").values() and SITE in pdf_pages("A.pdf")[0]
    assert "font" not in ran.err


@pytest.mark.parametrize(
    "arguments", [["--help"], [EXAMPLE], [EXAMPLE, "--lang", "ja"], [EXAMPLE, "--json", "--place", "²"]]
)
def test_output_redirected_on_japanese_windows(arguments):
    ran = subprocess.run(
        [*PFWD, "analyze", *arguments], capture_output=True, env=os.environ | {"PYTHONIOENCODING": "cp932"}
    )
    assert (ran.returncode, ran.stderr) == (0, b"")
    assert ("\\u00b2" if "--json" in arguments else "MN/m3") in ran.stdout.decode("cp932")


@pytest.mark.parametrize(
    "text",
    ["2026-05-13", "2026/5/13 19:39:23", "２０２６年５月１３日(水)", "令和8年5月13日", "R8.5.13", "R08/05/13", "20260513",
     "26/05/13", "13.05.2026", "5/13/2026", "13 May 2026", "May 13, 2026", "46155", "2026-05-13T09:00:00Z"],
)  # fmt: skip
def test_dates(text):
    assert parse_date(text, "here") == datetime.date(2026, 5, 13)


@pytest.mark.parametrize(("text", "code"), [("01/02/2024", "date_ambiguous"), ("2026-02-30", "date_unreadable")])
def test_doubtful_dates(text, code):
    with pytest.raises(pfwd.PfwdError) as raised:
        parse_date(text, "here")
    assert raised.value.code == code


@pytest.mark.parametrize(
    ("text", "said"),
    [('soyl = "sand"', "Did you mean: soil"), ("soil = sand", "line 1"), ('min_k30 = "high"', "must be a number"),
     ('soil = "rock"', "loam, sand, gravel"), ("poisson = nan", "must be a number")],
)  # fmt: skip
def test_a_bad_pfwd_toml(cli, text, said):
    write("pfwd.toml", text)
    ran = cli("analyze", write("A.csv", card()))
    assert ran.status == 1 and said in ran.err


@pytest.mark.parametrize("encoding", ["cp932", "utf-8-sig", "utf-16"])
def test_pfwd_toml_from_notepad(encoding):
    write("pfwd.toml", f'place = "{SITE}"\r\nsoil = "礫系"\r\ndate = 2026-05-12\r\ntesters = ["A", "B"]\r\n', encoding)
    result = pfwd.analyze(write("A.csv", card()))
    assert (result.heading.place, result.heading.testers, result.stations[0].factor) == (SITE, "A, B", 2)


@pytest.mark.parametrize("line", ["min_k30 = 110", "poisson = 0.35", 'soil = "sand"'])
def test_a_setting_added_at_the_end_of_the_sample_pfwd_toml_is_not_lost(cli, line):
    cli("example", "config")
    write("pfwd.toml", Path("pfwd.toml").read_text(encoding="utf-8") + line)
    ran = cli("analyze", write("A001.CSV", card()))
    assert ran.status == 1 and f"{line.split()[0]} stands under [columns]" in ran.err


@pytest.mark.parametrize(
    ("sample", "file", "command"),
    [("drop", "A001.CSV", "analyze"), ("backcalc", "W002.csv", "wave"), ("plate", "plate.csv", "plate analyze"),
     ("grading", "grading.csv", "density grading"), ("extrapolate", "ritto.csv", "density extrapolate"),
     ("ri", "ri-field.csv", "ri measure"), ("pairs", "pairs.csv", "calibrate")],
)  # fmt: skip
def test_inspect_tells_the_kind_of_record(cli, sample, file, command):
    cli("example", sample)
    assert cli("inspect", file, "--json").json["command"] == command


@pytest.mark.parametrize("name", ["deflection.csv", "acceleration.csv"])
def test_a_time_history_is_not_taken_for_drops(cli, name):
    ran = cli("analyze", DATA / "ground" / "half-space" / name)
    assert ran.status == 1 and "pfwd wave" in ran.err


def test_powers_that_cp932_lost_in_units():
    path = write("A001.CSV", "Plate,150\nP0 [N],D0 [mm],K [MN/m?],E [MN/m?]\n7639,0.571,379,78\n", "cp932")
    columns = pfwd.inspect(path).columns
    assert [column.role for column in columns] == ["load", "deflection", "k", "e"]
    assert pfwd.analyze(path).stations[0].poisson == pytest.approx(0.35, abs=0.02)
