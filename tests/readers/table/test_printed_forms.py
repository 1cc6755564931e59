"""Ordinary forms that must get a result and no question. The readings are made up."""

import math

import pytest
from forms import form

import pfwd


def dry_densities(result):
    return [round(point.rho_d_g_cm3, 3) for point in result.points]


def test_the_head_of_jis_a_1210():
    path = form("""
        試料の準備方法,湿潤法,ランマー質量 kg,2.5,モールド,内径 cm,10
        突固め回数/層,25,,,,容量 V cm3,1000
        突固め層数 層,3,,,,質量 m1 g,4000
        測定No.,1,2,3
        (試料+モールド)質量 m2 g,5870,6016,5995
        平均含水比 w %,10,12,14""")
    assert dry_densities(pfwd.compaction_curves(path).tests[0]) == [1.7, 1.8, 1.75]


def test_masses_with_the_symbols_of_their_form():
    path = form("""
        試験用砂の密度 ρds g/cm3,1.400,,漏斗を満たすのに必要な砂の質量 mp g,1500
        測点番号,,No.1,No.2
        試験孔から取り出した湿潤土の質量 m7,g,4400,4180
        (ジャー+砂)の質量 m3,g,8000,8000
        (ジャー+残った砂)の質量 m8,g,3700,3700
        含水比,%,10,10""")
    assert dry_densities(pfwd.field_density(path)) == [2.0, 1.9]


def test_water_before_and_after_digging():
    path = form("試験孔,掘削土質量,注水量,,含水比\n,,掘削前,掘削後,\n,kg,L,L,%\nT-1,440,30,230,10")
    assert dry_densities(pfwd.field_density(path)) == [2.0]


def test_samples_side_by_side():
    path = form("試料A,,試料B,\n含水比,乾燥密度,含水比,乾燥密度\n10,1.7,13,1.6\n12,1.8,15,1.7\n14,1.75,17,1.65")
    assert [dry_densities(test) for test in pfwd.compaction_curves(path).tests] == [[1.7, 1.8, 1.75], [1.6, 1.7, 1.65]]


@pytest.mark.parametrize(
    "text",
    ["Test No.,Location,Dry density\n1,Ch 20,1.81\n2,Ch 20,1.85\n3,Ch 40,1.80",
     "測点,乾燥密度①,乾燥密度②,乾燥密度③,平均\n1,1.81,1.85,1.80,1.82",
     "測点,乾燥密度\n1,1.81\n2,1.85\n3,1.80\nx̄,1.82\nR,0.05\nσn-1,0.026"],
)  # fmt: skip
def test_three_points(text):
    assert dry_densities(pfwd.accept_density(form(text), rho_dmax_g_cm3=2.0)) == [1.81, 1.85, 1.8]


def test_a_lift_that_is_a_number():
    result = pfwd.accept_density(form("Lift,Test,Dry density\n1,T1,1.9\n2,T2,1.8"), rho_dmax_g_cm3=2.0)
    assert [zone.dc_percent for zone in result.zones] == pytest.approx([95, 90])


def test_standard_counts_in_a_small_table_of_their_own():
    gauge = pfwd.calibrate_ri_gauge(
        density_constants=(9, 1.25), density_range_g_cm3=(1.5, 2.4),
        moisture_constants=(1.9, 2.4), moisture_range_g_cm3=(0.05, 0.4),
    )  # fmt: skip
    pfwd.save(gauge, "gauge.json")
    path = form(",密度,水分\n標準体計数率,40000,26000\nBG,600,10\n\n測点,密度計数率,水分計数率\n1,28600,31210")
    expected = math.log(9 / 0.7) / 1.25 - math.log(1.9 / 1.2) / 2.4
    assert pfwd.measure_ri(path, gauge="gauge.json").points[0].rho_d_g_cm3 == pytest.approx(expected)


def test_the_drops_of_a_height_on_one_row():
    path = form("測点,落下高,荷重(N),,,変位(mm),,\n,,1,2,3,1,2,3\nA,10,3000,3010,3020,0.31,0.30,0.29")
    drops = pfwd.analyze(path, plate_mm=100).stations[0].heights[0].drops
    assert [(drop.load_n, drop.deflection_mm) for drop in drops] == [(3000, 0.31), (3010, 0.3), (3020, 0.29)]


def test_a_result_under_a_plate_record():
    path = form("載荷圧力(kN/m2),沈下量(mm)\n0,0\n50,0.5\n100,1.0\n150,1.5\n\nK30,100")
    assert pfwd.analyze_plate_load(path, plate_mm=300).tests[0].k30_mn_m3 == pytest.approx(100)


def test_left_and_right_settlements_and_the_forms_own_limit():
    path = form(
        "規格値,K30≧150MN/m3\n載荷圧力(kN/m2),沈下量(mm),,\n,左,右,平均\n0,0,0,0\n100,0.7,0.9,0.8\n200,1.5,1.7,1.6"
    )
    test = pfwd.analyze_plate_load(path, plate_mm=300, standard="road", min_k30=110).tests[0]
    assert (test.k30_mn_m3, test.passed) == (pytest.approx(125), False)


@pytest.mark.parametrize(
    "text",
    ["最大乾燥密度(E法),2.0\n測点,①採取土重量(g),②穴の体積,③湿潤密度 ①/②,④含水比(%),⑤乾燥密度\n1,4180,2000,2.09,10,1.9",
     "Material,Class 2A,,MDD (Mg/m3),2.0\nRef,Position,Bulk density,MC,Dry density\nN1,E 10,2.09,10,1.9"],
)  # fmt: skip
def test_numbered_items_and_a_head_of_several_fields(text):
    assert pfwd.accept_density(form(text)).points[0].dc_percent == pytest.approx(95)
