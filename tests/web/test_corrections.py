"""What is done on the page is what the command line then finds."""

import time

import openpyxl
import pytest

import pfwd


def grouping(job):
    stations = pfwd.analyze(job / "A001.CSV").stations
    return {s.name: [(height.drops[0].no, height.drops[-1].no) for height in s.heights] for s in stations}


def test_each_edit_is_saved_and_can_be_undone(page, job):
    card = (job / "A001.CSV").read_bytes()
    steps = [
        ("start_station", 18, {"S1": [(6, 11), (12, 17)], "S2": [(18, 23), (24, 29)]}),
        ("start_height", 9, {"S1": [(6, 8), (9, 11), (12, 17)], "S2": [(18, 23), (24, 29)]}),
        ("mark_trials", 8, {"S1": [(9, 11), (12, 17)], "S2": [(18, 23), (24, 29)]}),
        ("not_trial", 6, {"S1": [(6, 8), (9, 11), (12, 17)], "S2": [(18, 23), (24, 29)]}),
        ("join_height", 9, {"S1": [(6, 11), (12, 17)], "S2": [(18, 23), (24, 29)]}),
        ("join_station", 18, {"S1": [(6, 11), (12, 17), (18, 23), (24, 29)]}),
    ]
    for action, no, expected in steps:
        assert page.edit(action, no).error == ""
        assert grouping(job) == expected
    for _ in steps:
        page.edit("undo")
    assert not (job / "A001.record.csv").exists()
    assert (job / "A001.CSV").read_bytes() == card


def test_confirming_keeps_the_numbers(page, job):
    page.edit("confirm")
    (station,) = pfwd.analyze(job / "A001.CSV").stations
    assert (round(station.k_pfwd_mn_m3), station.grouping_guessed) == (324, False)


ROWS = [["試験者", "山田"], ["Data No.", "Test No.", "落下高さ", "Comment", "写真"], ["1-5", "予備試験", "", "", "P1"]]
ROWS += [[6, "No.1", 10, "礫あり"], [12, "", 20], [18, "", 25, "", "P2"], [24, "", 30]]


@pytest.mark.parametrize("suffix", [".csv", ".xlsx"])
def test_what_else_the_crew_wrote_is_kept(page, job, suffix):
    path = job / f"A001.record{suffix}"
    if suffix == ".csv":
        path.write_text("\n".join(",".join(map(str, row)) for row in ROWS), encoding="cp932")
    else:
        book = openpyxl.Workbook()
        for row in ROWS:
            book.active.append(row)
        book.save(path)
    assert page.edit("mark_ng", 6).error == page.edit("describe", name="左 1", cm=["15", "20", "25", "30"]).error == ""
    result = pfwd.analyze(job / "A001.CSV")
    first = result.stations[0].heights[0]
    assert (result.heading.testers, result.stations[0].name, first.height_cm) == ("山田", "左 1", 15)
    assert (first.drops[0].role, first.drops[0].comment) == ("rejected", "NG 礫あり")
    page.edit("count_again", 6)
    assert pfwd.analyze(job / "A001.CSV").stations[0].drops[0].comment == "礫あり"
    if suffix == ".csv":
        assert "18,,25,,P2" in path.read_text(encoding="cp932")
    else:
        assert (18, None, 25, None, "P2") in openpyxl.load_workbook(path).active.values


def test_a_change_made_meanwhile_is_not_lost(page, job):
    page.edit("confirm")
    version, sheet = page.version(), job / "A001.record.csv"
    sheet.write_bytes(theirs := sheet.read_bytes().replace(b"S1", b"East"))
    assert "another program" in page.file("A001.CSV", action="mark_ng", at=7, version=version).error
    assert "another program" in page.edit("undo").error
    assert sheet.read_bytes() == theirs


def test_settings_keep_the_comments(page, job):
    assert page.request("", {"action": "settings", "min_k30": "２００", "survey": "国道 1 号"}).error == ""
    text = (job / "pfwd.toml").read_text(encoding="utf-8-sig")
    assert '# agreed with the client\nsoil = "gravel"  # layer 3\nmin-k30 = 200\n' in text
    assert pfwd.analyze(job / "A001.CSV").stations[0].passed is False
    assert page.request("", {"action": "settings", "min_k30": "11O"}).status == 400
    assert (job / "pfwd.toml").read_text(encoding="utf-8-sig") == text


def test_an_answer_is_stored_where_the_commands_find_it(page, job):
    book = openpyxl.Workbook()
    for row in (["最大乾燥密度", 2.0], ["測点", "乾燥密度"], ["A", 1.9], ["B", 1.5], ["C", 1.92]):
        book.active.append(row)
    book.active.row_dimensions[4].hidden = True
    book.save(job / "form.xlsx")
    assert "Leave them out: the hidden rows" in page.file("form.xlsx").text
    assert page.file("form.xlsx", action="answer", answer="--skip-rows hidden").error == ""
    assert [point.dc_percent for point in pfwd.accept_density(job / "form.xlsx").points] == pytest.approx([95, 96])


def test_the_report_button(page, job):
    page.request("", {"action": "export", "suffix": ".pdf"})
    while page.server.state.export.running:
        time.sleep(0.05)
    assert page.server.state.export.error is None
    assert page.request("download").text.startswith("%PDF")
    assert page.request().text.count("file?name=") == 1  # the results are no inputs


def test_taking_the_other_grouping_gives_the_k_that_was_offered(page, job):
    """A simulated crew with no clock, whose last trial drops are as many as a height's."""
    loads = [load for load in (4000, 5000, 6000, 7000) for _ in range(6)]
    deflections = [mm for mm in (0.30, 0.50, 0.62, 0.70) for _ in range(6)]
    rows = [f"{no},{load + no % 3 * 9},{mm}" for no, (load, mm) in enumerate(zip(loads, deflections, strict=True), 1)]
    (job / "A001.CSV").write_text("Diameter,150\nNo,Load [N],Deflection [mm]\n" + "\n".join(rows) + "\n")
    (guessed,) = pfwd.analyze(job / "A001.CSV").stations
    assert page.edit("take_other", guessed.drops[0].no).error == ""
    (taken,) = pfwd.analyze(job / "A001.CSV").stations
    assert taken.k_pfwd_mn_m3 == pytest.approx(guessed.other_grouping.k_pfwd_mn_m3)
    assert taken.k_pfwd_mn_m3 != pytest.approx(guessed.k_pfwd_mn_m3)
