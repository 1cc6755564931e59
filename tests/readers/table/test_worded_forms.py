"""Forms whose meaning is plain to an engineer get an answer, and a limit in a sentence is never passed over."""

import math

import pytest
from forms import form
from soil_files import refused
from support import codes, write

import pfwd
from pfwd import Answers

TABLE = "測点,乾燥密度,含水比\n1,1.92,11\n2,1.88,12\n3,1.94,11"  # Dc 96, 94 and 97 % of 2.0
EVD = "Point,s1,s2,s3,Evd (min 50)\nA,0.5,0.5,0.5,45.0\nB,0.4,0.4,0.4,56.3"
# Under a 150 mm plate, 420 kN/m² a millimetre is a K_P.FWD of 210, and on sand a K30 of 140.
CARD = "No.,荷重(N),変位量(mm)\n" + "\n".join(
    f"{no},{420e3 * mm * math.pi * 0.075**2:.0f},{mm}" for no, mm in enumerate([0.45] * 3 + [0.6] * 3 + [0.8] * 3, 1)
)


def accepted(text, **options):
    return pfwd.accept_density(
        write("form.csv", text + "\n"), **{"rho_dmax_g_cm3": 2.0, "min_dc_percent": 90, **options}
    )


@pytest.mark.parametrize(
    "text",
    [
        "最大乾燥密度,2.000,g/cm3\n番号,1,2,3\n乾燥密度,1.92,1.88,1.94",
        "測点,RI含水比,補正含水比,湿潤密度\n1,9,10,2.112\n2,9.2,10,2.068\n3,9.1,10,2.134",
        "Test,Dry density uncorrected,Dry density corrected for oversize\n1,1.99,1.92\n2,1.95,1.88\n3,1.98,1.94",
        "測点,乾燥密度,含水比(10～14%)\n1,1.92,11\n2,1.88,12\n3,1.94,11",
        "        乾燥密度  含水比\n測点    g/cm3     %\n"
        "No.1    1.92      11\nNo.2    1.88      12\nNo.3    1.94      11\n",
        "       Maximum    Field\nTest   dry dens.  dry dens.\n"
        "A      2.00       1.92\nB      2.00       1.88\nC      2.00       1.94\n",
    ],
)
def test_the_same_three_points(text):
    result = accepted(text)
    assert [point.dc_percent for point in result.points] == pytest.approx([96, 94, 97])
    assert result.passed


def test_a_row_for_each_point_and_a_column_for_each_number_of_passes():
    path = form("転圧回数,2回,4回\n乾燥密度 測点A,1.70,1.84\n乾燥密度 測点B,1.72,1.86\n沈下量(mm),12,18")
    points = pfwd.accept_density(path, rho_dmax_g_cm3=2.0).points
    assert sorted((p.passes, p.rho_d_g_cm3) for p in points) == [(2, 1.70), (2, 1.72), (4, 1.84), (4, 1.86)]


def test_the_laboratorys_dry_density_is_the_reference_beside_the_fields():
    result = accepted("位置,室内試験,現場試験\n,乾燥密度,乾燥密度\n左,2.00,1.92\n右,2.00,1.78", rho_dmax_g_cm3=None)
    assert [point.dc_percent for point in result.points] == pytest.approx([96, 89])


def test_the_zero_air_voids_density_is_no_rival():
    rows = "8,1.70,2.21\n10,1.78,2.11\n12,1.80,2.03\n14,1.78,1.95\n16,1.70,1.88"
    (test,) = pfwd.compaction_curves(form(f"含水比,乾燥密度,ゼロ空隙乾燥密度(g/cm3)\n{rows}")).tests
    assert [point.rho_d_g_cm3 for point in test.points] == [1.70, 1.78, 1.80, 1.78, 1.70]


@pytest.mark.parametrize(
    "line",
    [
        "所要値は95とする",
        "締固め度は95を確保",
        "路床のため95％管理",
        "Compaction of 95 is required",
        "必要締固め度 0.95",
    ],
)
def test_a_limit_in_a_sentence_is_a_question(line):
    assert refused(accepted, f"{line}\n{TABLE}").code == "unread_limit"
    assert accepted(f"{line.replace('95', '93')}\n{TABLE}").passed


@pytest.mark.parametrize(
    "line", ["県道95号線", "設計図 No.95 を参照", "湿度は95で高め", "設計延長 95", "Specification,SHW Clause 612"]
)
def test_other_figures_in_a_sentence_are_harmless(line):
    result = accepted(f"{line}\n{TABLE}")
    assert result.passed
    assert "limit_not_applied" not in codes(result)


def test_a_reference_in_a_note_is_asked_about_although_one_was_given():
    assert refused(accepted, f"{TABLE}\n※測点3は土取場変更のため ρdmax=2.18 を用いる").code == "unread_reference"


@pytest.mark.parametrize(
    "text", ["Specification,Minimum {}% of MDD\n" + TABLE, "測点,乾燥密度,締固め度({}%以上)\n1,1.92,96\n2,1.88,94"]
)
def test_a_plain_limit_is_applied(text):
    assert accepted(text.format(95), min_dc_percent=None).passed is False
    assert accepted(text.format(93), min_dc_percent=None).passed is True


def test_a_limit_in_the_heading_of_evd():
    path = form(EVD)
    assert [station.passed for station in pfwd.analyze(path, procedure="evd").stations] == [False, True]
    assert refused(pfwd.analyze, path, procedure="evd", min_evd=40).code == "unread_least"
    assert not pfwd.analyze(path, procedure="evd", min_evd=40, answers=Answers(skip_rows=("1",))).failed


def test_a_heading_keeps_the_unit_of_its_limit():
    text = "Pressure (max 1 MPa),Settlement (mm)\n" + "\n".join(f"{p / 1000},{p / 140}" for p in range(0, 281, 35))
    assert pfwd.analyze_plate_load(form(text), plate_mm=300).tests[0].k30_mn_m3 == pytest.approx(140)


@pytest.mark.parametrize("limit", ["規格値,150", "規格値,150以上", "規格値,K30≧150MN/m3", "規格値：K30≧150MN/m3"])
def test_a_record_sheets_limit_gives_way_to_the_option_with_a_warning(limit, tmp_path):
    sheet = tmp_path / "notes.csv"
    sheet.write_text(f"{limit}\nNo.,測点,落下高さ\n1~3,A,10\n4~6,A,20\n7~9,A,30\n", encoding="utf-8")

    def analyzed(min_k30):
        return pfwd.analyze(form(CARD), record_sheet=sheet, plate_mm=150, soil="sand", min_k30=min_k30)

    assert analyzed(None).failed
    assert not analyzed(110).failed
    assert "sheet_limit_overruled" in codes(analyzed(110))
    assert "sheet_limit_overruled" not in codes(analyzed(160))


@pytest.mark.parametrize("gap", [",", ": ", "：", "=", " "])
def test_a_corrected_maximum_counts_in_one_cell_as_in_two(gap):
    result = accepted(f"最大乾燥密度,2.000\n礫補正後の最大乾燥密度{gap}2.100\n{TABLE}", rho_dmax_g_cm3=None)
    assert [point.dc_percent for point in result.points] == pytest.approx([1.92 / 0.021, 1.88 / 0.021, 1.94 / 0.021])
    assert result.failed and "corrected_chosen" in codes(result)


@pytest.mark.parametrize(
    "line",
    ["規格値,K30,150", "規格値,K30,150,MN/m3以上", "K30,規格値,150", "規格値,K30≧,150", "規格値,K30 (MN/m3),150以上",
     "規格値,Ｋ３０値(kgf/cm3),15.296"],
)  # fmt: skip
def test_a_limit_over_several_cells_just_above_the_header_is_read(line):
    write("A001.record.csv", f"土質区分,砂\n{line}\nNo.,測点,高さ\n1,A,30\n4,,40\n7,,50\n")
    (station,) = pfwd.analyze(write("A001.csv", CARD + "\n"), plate_mm=150).stations
    assert (station.name, station.passed) == ("A", False)
    assert (station.k30_mn_m3, station.settings.min_k30_mn_m3) == pytest.approx((140, 150), rel=1e-3)
