"""From the scales to densities, against values worked by hand."""

import pytest
from forms import form, workbook
from soil_files import refused
from support import codes, write

import pfwd
from pfwd import calc

# 7500 − 3100 − 1400 = 3000 g of sand at 1.5 g/cm³ fill 2000 cm³. With 4400 g of soil at w = 10 %: ρt 2.2, ρd 2.0.
SAND = "試験用砂の密度(g/cm3),1.5\n漏斗を満たす砂の質量(g),1400\n測点,湿潤土の質量(g),測定前の砂の質量(g),測定後の砂の質量(g),ma,mb,mc\n1,4400,7500,3100,140,130,30"
HOLES = {
    "sand": SAND,
    "sand, other words": "Point,Wet soil + container [g],Container [g],Sand used [g],Sand in cone [g],Sand density [g/cm3],w [%]\n1,4900,500,4400,1400,1.5,10",
    "sand in the hole": "砂の密度,1.5\n測点,掘り取った土の質量(kg),試験孔を満たす砂の質量(kg),含水比\n1,4.4,3.0,10",
    "water": "測点,採取土の質量(kg),注水量(L),枠内の水量(L),含水比(%)\n1,440,230,30,10",
    "water by mass": "Point,Excavated soil [kg],Water poured [kg],w [%]\n1,440,200,10",
    "cutter": "カッター容積(cm3),1000\nカッター質量(g),900\n測点,土+カッター質量(g),含水比(%)\n1,3100,10",
    "one hole down the page": "測点,No.1\n湿潤土の質量,g,4400\n試験孔の体積,cm3,2000\n含水比,%,10",
    "tins on two rows": "測点,湿潤密度,容器No.,ma,mb,mc\n1,2.2,11,139.5,130,30\n,,12,140.5,130,30",
    "with the form's results": "測点,湿潤土の質量,体積,湿潤密度,ma,mb,mc,含水比,乾燥密度\n1,4400,2000,2.2,140,130,30,10.0,2.00",
}


@pytest.mark.parametrize("name", HOLES)
def test_each_way_to_measure_a_hole(name, cli):
    (point,) = cli("density", "field", form(HOLES[name]), "--json").json["points"]
    assert (point["rho_t_g_cm3"], point["w_percent"], point["rho_d_g_cm3"]) == pytest.approx((2.2, 10, 2))
    assert pfwd.accept_density("form.csv", rho_dmax_g_cm3=2.1).points[0].dc_percent == pytest.approx(200 / 2.1)


@pytest.mark.parametrize(
    ("old", "new", "code", "cell"),
    [("140,130", "130,140", "tin_gained_mass", "F4"), ("130,30", "130,131", "tin_holds_nothing", "G4"),
     ("7500,3100", "3100,7500", "sand_gained_mass", "D4"), ("3100", "6500", "no_sand_in_hole", "D4"),
     ("1,4400", "1,44000", "hole_impossible", "B4"), ("1,4400", "1,-4400", "mass_not_positive", "B4")],
)  # fmt: skip
def test_an_impossible_mass_names_its_cell(old, new, code, cell):
    error = refused(pfwd.field_density, workbook(SAND.replace(old, new)))
    assert error.code == code and f"cell {cell}" in str(error)


def test_a_written_value_that_the_masses_do_not_give_is_a_question():
    text = HOLES["with the form's results"]
    assert refused(pfwd.field_density, form(text.replace("10.0", "12.0"))).code == "water_contents_disagree"
    assert refused(pfwd.field_density, form(text.replace("2.2,", "2.3,"))).code == "written_value_disagrees"


def test_tins_that_disagree_are_said_to():
    (point,) = pfwd.field_density(form("測点,湿潤密度,ma,mb,mc,ma,mb,mc\n1,2.2,138,130,30,142,130,30")).points
    assert (point.w_percent, codes(point)) == (pytest.approx(10), ["tins_disagree"])


def test_mc_without_mb_is_a_moisture_content():
    assert pfwd.field_density(form("Point,Wet density,MC\n1,2.2,10")).points[0].rho_d_g_cm3 == pytest.approx(2)


def test_the_compaction_form_as_it_is_printed():
    curve = [(8, 1.80), (10, 1.87), (12, 1.90), (14, 1.87), (16, 1.80)]

    def block(numbered):
        lines = {
            "測定 No.,": [no for no, _ in numbered],
            "(試料+モールド)質量 m2 g,": [4000 + d * (1000 + 10 * w) for _, (w, d) in numbered],
        }
        text = [f"{label},{','.join(map(str, cells))}" for label, cells in lines.items()]
        for shift in (-0.2, 0.2):
            tins = {
                "含水比,容器 No.": [7] * len(numbered),
                ",ma g": [130 + w + shift for _, (w, _) in numbered],
                ",mb g": [130] * len(numbered),
                ",mc g": [30] * len(numbered),
            }
            text += [f"{label},{','.join(map(str, cells))}" for label, cells in tins.items()]
        return "\n".join(text)

    points = list(enumerate(curve, 1))
    text = f"試験方法,A-c,,モールド,容量 V cm3,1000\n,,,,質量 m1 g,4000\n{block(points[:4])}\n{block(points[4:])}"
    (test,) = pfwd.compaction_curves(workbook(text)).tests
    assert (test.rho_dmax_g_cm3, test.w_opt_percent, len(test.points[4].tins)) == (
        pytest.approx(1.9),
        pytest.approx(12),
        2,
    )


def test_the_workbook_runs_from_the_raw_masses(cli, office):
    cli("example", "field")
    cli("example", "road")
    write(
        "limits.csv",
        "工種,測点,湿潤密度,含水比,規格値,備考\n路体,1,1.9,12,90,\n路体,2,1.9,12,95,\n路体,3,2.0,11,90,\n路体,2,2.1,12,95,再転圧後\n",
    )
    assert cli("density", "field", "water-replacement.csv", "-o", "water.xlsx").status == 0
    judged = ("--rho-dmax", 1.85, "--rho-s", 2.68, "--min-dc", 90, "--max-mean-air-voids", 15)
    assert cli("density", "accept", "sand-replacement.csv", *judged, "-o", "sand.xlsx", "--lang", "ja").status == 0
    assert cli("density", "accept", "limits.csv", *judged, "-o", "limits.xlsx").status == 0
    assert (
        cli("plate", "analyze", "road-plate.csv", "--standard", "road", "--min-k30", 110, "-o", "road.xlsx").status == 0
    )
    office.assert_formulas_hold("water.xlsx", "sand.xlsx", "limits.xlsx", "road.xlsx")


def test_the_same_in_calc():
    hole = calc.density.sand_replacement(
        soil_g=4400, sand_before_g=7500, sand_after_g=3100, funnel_sand_g=1400, sand_density_g_cm3=1.5, w_percent=10
    )
    pit = calc.density.water_replacement(soil_g=440_000, water_cm3=230_000, frame_cm3=30_000, w_percent=10)
    assert (hole.rho_d_g_cm3, pit.rho_d_g_cm3) == pytest.approx((2, 2))
    assert calc.density.water_content_percent(wet_g=140, dry_g=130, tare_g=30) == pytest.approx(10)
    assert calc.ri.moisture_correction_percent(rho_t_g_cm3=1.938, rho_m_g_cm3=0.289, w_percent=14) == pytest.approx(
        3, abs=0.01
    )
    assert calc.plate_load.allowable_pressure_kpa(ultimate_kpa=600) == 200
