"""The drop test's numbers, against published and independently computed values."""

import csv
import json
import random
import statistics

import pytest
from drops import DROPS, EXAMPLE, K_PFWD, LAYOUTS, WITH_SHEET, card, heights, numbers
from reference import cards
from support import codes, write

import pfwd
from pfwd.core.drop import formulas

MINIDYN = (
    "--procedure single-height --contact uniform --plate 300 --poisson 0.35 --column station=point_id "
    "--column no=drop --column load=fmax_N --column deflection=umax_um --json"
)


def only_station(text, **options):
    (station,) = pfwd.analyze(write("A.csv", text), **options).stations
    return station


@pytest.mark.parametrize("path", sorted(LAYOUTS.iterdir()), ids=lambda path: path.name)
def test_every_layout_needs_no_option(cli, path):
    (station,) = cli("analyze", path, "--json").json["stations"]
    assert station["k_pfwd_mn_m3"] == pytest.approx(K_PFWD, abs=0.005)
    assert station["warnings"] == []


def test_published_worked_example():
    (station,) = pfwd.analyze(EXAMPLE, soil="gravel", poisson=0.35).stations
    results = [station.stress_kpa, station.k_pfwd_mn_m3, station.k30_mn_m3, station.e_pfwd_mpa]
    assert [round(value) for value in results] == [478, 382, 191, 79]
    assert results == pytest.approx([478.08, 382.46, 191.23, 78.88], abs=0.005)
    assert [h.stress_kpa for h in station.heights] == pytest.approx([432.585, 475.150, 521.021], abs=5e-4)
    assert [h.k_tml_mn_m3 for h in station.heights] == pytest.approx([367.99, 383.05, 393.54], abs=5e-3)
    assert [h.e_tml_mpa for h in station.heights] == pytest.approx([76.08, 79.20, 81.37], abs=5e-3)
    assert (station.line.slope, station.line.intercept) == pytest.approx((1190.8, -266.2), abs=0.05)
    assert station.line.r_squared == pytest.approx(0.9975, abs=5e-5)
    assert (station.two_point_stress_kpa, station.k_two_point_mn_m3) == pytest.approx((480.22, 384.18), abs=0.005)
    assert (station.fit, numbers(station, "seating")) == ("regression", [1, 7, 13])


def test_without_a_soil_all_three_are_shown(cli):
    (station,) = cli("analyze", EXAMPLE, "--json").json["stations"]
    assert station["k30_mn_m3"] is None
    assert station["k30_by_soil_mn_m3"] == pytest.approx({"loam": 382.46, "sand": 254.97, "gravel": 191.23}, abs=0.01)
    assert "382" in (text := cli("analyze", EXAMPLE).out) and "255" in text and "191" in text


def test_record_sheet_case():
    expected = json.loads((WITH_SHEET / "expected.json").read_text())
    result = pfwd.analyze(WITH_SHEET / "A001.CSV")
    found = {station.name: station.k_pfwd_mn_m3 for station in result.stations}
    assert found == pytest.approx({name: value["k_pfwd_mn_m3"] for name, value in expected.items()}, abs=0.005)
    assert numbers(result.stations[0], "rejected") == [19]
    assert [drop.no for drop in result.other_drops] == [*range(1, 10), *range(29, 34)]
    assert [(h.height_cm, h.weight_kg) for h in result.stations[0].heights] == [(20, 15), (25, 15), (30, 15)]


@pytest.mark.parametrize(("x", "s"), [(0, 2), (0.5, 1.868431), (1, 1.273240), (2, 0.517316), (3, 0.338168)])
def test_bowl_shape(x, s):
    assert formulas.bowl_shape(x) == pytest.approx(s, abs=1e-6)


def test_outer_sensors_recover_the_modulus():
    """Deflections of an 80 MPa half-space at two and three radii, from the tabulated s(x)."""
    rows = [
        f"{p},{d},{','.join(f'{75 * cards.stress(p, 150) / 1000 * 0.91 / 80 * s:.6f}' for s in (0.517316, 0.338168))}"
        for p, d in DROPS
    ]
    path = write("A.csv", "\n".join(["Diameter,150", "Poisson,0.3", "P0,D0,D1,D2", *rows, ""]))
    (station,) = pfwd.analyze(path, offsets_cm=[15, 22.5]).stations
    assert [sensor.e_mpa for sensor in station.outer] == pytest.approx([80, 80], rel=1e-4)
    assert codes(pfwd.analyze(path)) == ["offsets_unknown"]


def test_a_curve_takes_two_points():
    text = card(heights((6000, 0.5), (7600, 0.6), (8400, 0.8)))
    station = only_station(text)
    # With no clock, so sharp a bend could also be a move to other ground.
    assert (station.fit, codes(station)) == ("two-point", ["grouping_uncertain", "not_on_a_line"])
    assert station.stress_kpa == pytest.approx(cards.stress(7700, 150))
    by_line = only_station(text, fit="regression")
    assert by_line.k_pfwd_mn_m3 == pytest.approx(cards.k_pfwd([[(6000, 0.5)], [(7600, 0.6)], [(8400, 0.8)]], 150))


def test_extrapolation_is_marked():
    station = only_station(card(heights((4000, 0.4), (4500, 0.45), (5000, 0.5))), fit="two-point")
    assert (station.extrapolated, station.fit, codes(station)) == (True, "regression", ["target_not_bracketed"])
    assert station.stress_kpa == pytest.approx(cards.stress(6250, 150))


def test_a_falling_line_gives_no_k():
    rows = [f"A,{p},{d}" for p, d in heights((7000, 0.7), (7700, 0.6), (8400, 0.5))]
    station = only_station("\n".join(["Station,Load,Deflection", *rows, ""]), plate_mm=150)
    assert (station.k_pfwd_mn_m3, codes(station)) == (None, ["line_falls"])


def test_warnings_of_the_procedure():
    assert codes(only_station(card(DROPS[:6]))) == ["one_height"]
    assert "few_heights" in codes(only_station(card(DROPS[6:])))
    assert "few_drops" in codes(only_station(card(DROPS[:-1])))
    assert codes(only_station(card(), max_grain_mm=53)) == ["plate_too_small"]
    assert codes(only_station(card(), max_grain_mm=50)) == []
    scattered = [(p, d * (1.07 if n in (7, 9) else 0.94 if n in (8, 10) else 1)) for n, (p, d) in enumerate(DROPS)]
    assert "wide_scatter" in codes(only_station(card(scattered)))


def test_repeatability_matches_repeated_tests():
    rng, found, stated = random.Random(1), [], []
    for _ in range(150):
        drops = [(p, d * rng.gauss(1, 0.015)) for p, d in heights((6400, 0.52), (7400, 0.6), (8400, 0.68))]
        station = only_station(card(drops), fit="regression")
        found.append(station.k_pfwd_mn_m3)
        stated.append(station.k_pfwd_sd_mn_m3)
    assert statistics.mean(stated) == pytest.approx(statistics.stdev(found), rel=0.15)  # 150 trials fix it to 6 %


def test_verdict_and_exit_status(cli):
    assert cli("analyze", EXAMPLE, "--soil", "gravel", "--min-k30", 191).status == 0
    assert cli("analyze", EXAMPLE, "--factor", 2, "--min-k30", 191.3).status == 3
    assert (
        "191.2 " in cli("analyze", EXAMPLE, "--factor", 2, "--min-k30", 191.2).out
    )  # not 191, which would look failed
    assert cli("analyze", write("one.csv", card(DROPS[:6])), "--soil", "sand", "--min-k30", 50).status == 3
    ran = cli("analyze", EXAMPLE, "--min-k30", 100)
    assert ran.status == 1 and "--soil" in ran.err


def test_real_minidyn_drops(cli, public):
    path = public / "minidyn_lwd_drops.csv"
    with path.open() as stream:
        theirs = {row["point_id"]: float(row["point_modulus_MPa"]) for row in csv.DictReader(stream)}
    stations = {s["name"]: s for s in cli("analyze", path, *MINIDYN.split()).json["stations"]}
    assert list(stations) == list(theirs)
    clean = [name for name, s in stations.items() if [d["role"] for d in s["heights"][0]["drops"]][1:] == ["used"] * 2]
    assert len(clean) == 10
    for name in clean:
        assert stations[name]["e_pfwd_mpa"] == pytest.approx(theirs[name], rel=0.002)
    for name in ("469", "46B", "477", "47D"):
        drop = stations[name]["heights"][0]["drops"][1]
        assert (drop["role"], codes(drop)) == ("rejected", ["rebound"])
    assert 140 < stations["47D"]["e_pfwd_mpa"] < 170


def test_order_of_precedence():
    write("pfwd.toml", 'soil = "loam"\npoisson = 0.45\nplate_mm = 300\nplace = "job"\nweather = "晴"\n')
    path = write("site/A001.CSV", "調査場所,file\r\n" + card())
    result = pfwd.analyze(path)
    (station,) = result.stations
    assert (station.plate_mm, station.poisson, station.factor) == (150, 0.35, 1)
    assert (result.heading.place, result.heading.weather) == ("file", "晴")
    write("site/a001.RECORD.csv", "調査場所,sheet\n土質区分,砂系\nポアソン比,0.4\nData No.,Test No.\n1,P1\n")
    result = pfwd.analyze(path)
    assert (result.heading.place, result.stations[0].factor, result.stations[0].poisson) == ("sheet", 1.5, 0.4)
    result = pfwd.analyze(path, soil="gravel", poisson=0.35, heading=pfwd.Heading(place="option"))
    assert (result.heading.place, result.stations[0].k30_mn_m3) == ("option", pytest.approx(191.23, abs=0.01))


def test_library_outputs():
    result = pfwd.analyze(EXAMPLE, soil="gravel")
    assert pfwd.to_dict(result)["format_version"] == 1
    assert "地盤反力係数" in pfwd.report(result, "ja")
    assert pfwd.to_frame(result)["load_n"].tolist() == [load for load, _ in DROPS]
    with pytest.raises(pfwd.PfwdError, match="no such file") as raised:
        pfwd.analyze("nothing.csv")
    assert raised.value.code == "file_not_found"
