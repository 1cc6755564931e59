"""The moisture correction, and a gauge whose standard count is in doubt."""

import pytest
from forms import form
from soil_files import refused
from support import codes, write

import pfwd

# With these curves a ratio of 1.062 reads ρt 1.938, and one of 0.711 reads ρm 0.289: ρd 1.649 at 17.5 %.
CURVES = {
    "curve": "linear",
    "density_constants": (3, -1),
    "density_range_g_cm3": (1, 2.5),
    "moisture_constants": (1, -1),
    "moisture_range_g_cm3": (0, 0.5),
}
HEAD = "測点,材料,密度計数率比,水分計数率比,炉乾燥含水比(%)"


@pytest.fixture
def measured():
    pfwd.save(pfwd.calibrate_ri_gauge(**CURVES), "gauge.json")
    return lambda rows, **options: pfwd.measure_ri(form(f"{HEAD}\n{rows}"), gauge="gauge.json", **options)


def test_a_given_correction(measured):
    plain, corrected = (
        measured("1,砂,1.062,0.711,", moisture_correction_percent=alpha).points[0] for alpha in (None, 3)
    )
    assert (plain.rho_d_g_cm3, plain.w_percent) == pytest.approx((1.649, 17.5), abs=0.03)
    assert (corrected.rho_d_g_cm3, corrected.w_percent) == pytest.approx((1.7, 14), abs=1e-6)


def test_it_is_found_from_oven_dried_points_and_stored_for_its_material(measured):
    write("pfwd.toml", "# our job\nplace = 'A'\n")
    result = measured("1,砂,1.062,0.711,14\n2,砂,1.062,0.711,", store_correction=True)
    assert [point.rho_d_g_cm3 for point in result.points] == pytest.approx([1.7, 1.7])
    later = measured("1,砂,1.062,0.711,\n2,礫,1.062,0.711,")
    assert [point.rho_d_g_cm3 for point in later.points] == pytest.approx([1.7, 1.649])
    assert "material_uncorrected" in codes(later) and "# our job" in open("pfwd.toml", encoding="utf-8").read()  # noqa: SIM115, PTH123


def test_a_correction_that_leaves_no_water_is_refused(measured):
    assert refused(measured, "1,砂,1.062,0.711,", moisture_correction_percent=20).code == "correction_too_large"


@pytest.mark.parametrize("suffix", ["json", "csv", "ags"])
def test_a_doubtful_standard_count_withholds_the_pass(cli, suffix):
    cli("example", "ri")
    cli("ri", "calibrate", "ri-specimens.csv", "-o", "gauge.json")
    for rate, status in ((40100, 0), (41500, 3)):
        cli("ri", "measure", "ri-field.csv", "--gauge", "gauge.json", "--density-standard", rate, "-o", f"m.{suffix}")
        ran = cli("density", "accept", f"m.{suffix}", "--rho-dmax", 2.05, "--min-mean-dc", 85, "-o", "sheet.xlsx")
        assert ran.status == status and ("NOT PASSED" in ran.out) == (status == 3)
    assert cli("density", "accept", "sheet.xlsx").status == 3
