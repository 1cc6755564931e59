"""Other makers' own files, through every command that reads them."""

import csv
import json
import math
import subprocess
import sys
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import codes, pdf_pages, write
from surveys import BEARING, database, f25_text, jils_dat, jils_thy, point, rawdata, road_prjz, zipped
from waveforms import model_file

import pfwd

DROPS = [(8000, 0.6), (8000, 0.5), (8000, 0.5)]
RIGID_MPA = (1 - 0.35**2) * 8000 / (300 * 0.5)
UNIFORM_MPA = RIGID_MPA * 4 / math.pi


def dynz(*points, members=None, **sections):
    return zipped("a.dynz", {"database.json": database(*(points or [point(1, DROPS)]), **sections), **(members or {})})


def refusal(function, *arguments, **options):
    with pytest.raises(pfwd.PfwdError) as caught:
        function(*arguments, **options)
    assert caught.value.message.text("ja") != caught.value.message.text("en")
    return caught.value


def test_the_procedure_comes_from_the_file_and_not_from_pfwd_toml():
    write("pfwd.toml", 'plate_mm = 150\npoisson = 0.2\nprocedure = "jsce"\nsoil = "sand"\nmin_k30 = 100\n')
    result = pfwd.analyze(dynz(point(1, DROPS), point(2, [(8000, 0.5), (300, 0.001), (8000, 0.5)])))
    assert [(s.name, s.e_pfwd_mpa) for s in result.stations] == [(name, pytest.approx(UNIFORM_MPA)) for name in "12"]
    assert [drop.role for drop in result.stations[1].drops] == ["seating", "rejected", "used"]
    assert (result.heading.survey, result.heading.material, str(result.heading.date)) == (
        "Simulated",
        "Sand",
        "2026-05-12",
    )


def test_options_take_precedence_over_the_file():
    (station,) = pfwd.analyze(dynz(), plate_mm=150, contact="rigid", seating_drops=2).stations
    assert (station.e_pfwd_mpa, station.drops[1].role) == (pytest.approx(2 * RIGID_MPA), "seating")


@pytest.mark.parametrize(
    ("sections", "modulus", "warnings"),
    [
        ({"ParamsBearing": BEARING | {"FForme": 4.0}}, RIGID_MPA, []),
        ({"ParamsBearing": BEARING | {"AlgoBearing": "Dynaplaque"}}, UNIFORM_MPA, ["maker_formula_differs"]),
        ({"ParamsBearing": BEARING | {"AlgoProcessing2": "Exponential"}}, UNIFORM_MPA, ["maker_formula_differs"]),
        ({"ParamsBearing": {"DPlate": 0.3}}, RIGID_MPA * 0.91 / 0.8775, ["contact_assumed", "poisson_assumed"]),
        ({"ParamsPoint": None, "ParamsAcqu": None, "Project": None}, UNIFORM_MPA, ["seating_assumed"]),
        ({"ParamsPoint": {"NbAveraging": 3}}, UNIFORM_MPA * (2 + 5 / 6) / 3, []),
        ({"ParamsPoint": {"NbTraining": 0, "NbAveraging": 3}}, UNIFORM_MPA * (2 + 5 / 6) / 3, []),
        ({"ParamsPoint": {"NbAveraging": 1, "NbTotal": 3}}, UNIFORM_MPA, []),
    ],
)
def test_versions_of_the_database(sections, modulus, warnings):
    result = pfwd.analyze(dynz(**sections))
    assert (result.stations[0].e_pfwd_mpa, codes(result)) == (pytest.approx(modulus), warnings)
    assert "few_drops" not in codes(result.stations[0])


def test_older_keys_and_several_reports():
    old = point(1, DROPS, BearingCapacity=1e6)
    old["Drops"] = [drop | {"PulseTime": 0.017, "BearingCapacity": 1e6} for drop in old["Drops"]]
    reports = [
        {"PV": {"Name": "A"}, "Plateform": {"Material": "Gravel"}, "Points": [old, old, point(2, [])]},
        {"Points": [old]},
    ]
    result = pfwd.analyze(dynz(PVs=reports))
    assert [station.name for station in result.stations] == ["A-1", "A-1 (2)", "PV2-1"]
    assert (result.heading.material, codes(result)) == ("Gravel", ["stations_without_drops"])


def test_no_point_or_drop_goes_missing_in_silence():
    with_null = point(3, DROPS)
    with_null["Drops"][0] = None
    result = pfwd.analyze(dynz(point(1, []), None, with_null, members={"rawdata/4A1": rawdata(DROPS)}))
    assert sorted(warning.values["names"] for warning in result.warnings) == [["1"], ["2"]]
    (station,) = result.stations
    assert (codes(station.drops[0]), len(station.drops)) == (["survey_drop_unreadable"], 3)


def test_reports_of_different_materials_and_days_are_told_apart():
    later = point(0, DROPS, Date="2026-06-01T09:00:00")
    reports = [
        {"PV": {"Name": "A"}, "Platform": {"Material": "Gravel"}, "Points": [point(0, DROPS), point(1, DROPS)]},
        {"PV": {"Name": "B"}, "Platform": {"Material": "Sand"}, "Points": [later]},
    ]
    result = pfwd.analyze(dynz(PVs=reports))
    assert [station.name for station in result.stations] == ["A-0", "A-1", "B-0"]
    assert result.heading.material == "Gravel, Sand"
    materials, days = map(str, result.warnings)
    assert "A: Gravel, B: Sand" in materials and "2026-05-12: A-0, 2026-06-01: B-0" in days


def test_a_survey_that_was_zipped_again_with_its_folder():
    members = {"Site/database.json": database(point(1, DROPS)), "Site/rawdata/4A1": rawdata(DROPS)}
    assert pfwd.analyze(zipped("a.dynz", members)).stations[0].e_pfwd_mpa == pytest.approx(UNIFORM_MPA)
    assert len(pfwd.analyze_waves("a.dynz").drops) == 3


@pytest.mark.parametrize("function", [pfwd.advise, pfwd.check, pfwd.compaction_curves])
def test_a_command_that_takes_tables_names_the_format(function):
    assert refusal(function, dynz()).code == "survey_not_a_table"


@pytest.mark.parametrize("bearing", [None, BEARING | {"DPlate": 0}])
def test_a_plate_that_the_file_lacks_is_asked_for_without_an_example(cli, bearing):
    ran = cli("analyze", dynz(ParamsBearing=bearing))
    assert ran.status == 1 and "--plate" in ran.err and not any(map(str.isdigit, ran.err))
    assert pfwd.analyze("a.dynz", plate_mm=300).stations[0].plate_mm == 300


@pytest.mark.parametrize("value", [None, "NaN", 0, -1, True, [1]])
def test_a_drop_without_a_value_is_set_aside(value):
    damaged = point(1, DROPS)
    damaged["Drops"][1]["Umax"] = value
    (station,) = pfwd.analyze(dynz(damaged)).stations
    assert (codes(station.drops[1]), station.e_pfwd_mpa) == (["survey_drop_unreadable"], pytest.approx(UNIFORM_MPA))


@pytest.mark.parametrize("member", ["rawdata/4A1", "Rawdata\\4a1", "RAWDATA/4A1"])
@pytest.mark.parametrize("with_rate", [True, False])
def test_versions_of_the_histories(member, with_rate):
    acquisition = None if with_rate else {"FreqAcqu": 10_000}
    waves = pfwd.analyze_waves(dynz(members={member: rawdata(DROPS, with_rate=with_rate)}, ParamsAcqu=acquisition))
    assert [(d.no, d.sampling_rate_hz, codes(d)) for d in waves.drops] == [(no, 10_000, []) for no in (1, 2, 3)]
    assert waves.drops[2].e_tml_mpa == pytest.approx(UNIFORM_MPA, rel=1e-3)


def test_histories_that_are_missing_or_damaged():
    assert refusal(pfwd.analyze_waves, dynz()).code == "survey_no_histories"
    members = {"rawdata/4A1": rawdata(DROPS, with_rate=False)}
    assert refusal(pfwd.analyze_waves, dynz(members=members, ParamsAcqu=None)).code == "survey_no_rate"
    members["rawdata/4A2"] = rawdata(DROPS)[:-9]
    waves = pfwd.analyze_waves(dynz(*(point(n, DROPS) for n in (1, 2, 3)), members=members))
    assert (len(waves.drops), codes(waves)) == (3, ["station_histories_damaged", "stations_without_histories"])


def test_a_road_fwd_keeps_its_offsets_and_its_position(cli):
    result = cli("analyze", road_prjz(), "--poisson", 0.35, "--json", "-o", "a.csv", "-o", "a.pdf").json
    first = result["stations"][0]
    assert [sensor["offset_cm"] for sensor in first["outer"]] == [-30, 30, 60, 90]
    assert (first["e_pfwd_mpa"], codes(first)) == (pytest.approx(4 / math.pi * 0.8775 * 50_000 / 180), [])
    assert first["outer"][0]["e_mpa"] == pytest.approx(first["outer"][1]["e_mpa"] * 26 / 25)
    last = list(csv.DictReader(Path("a.csv").read_text("utf-8-sig").splitlines()))[-1]
    assert [float(last[key]) for key in ("chainage_m", "latitude_deg", "longitude_deg")] == [120, 35.5, 139.5]
    assert "Chainage" in pdf_pages("a.pdf")[0]


def test_a_survey_s_data_sheet_is_read_back_whole():
    pfwd.save(pfwd.analyze(road_prjz(), poisson=0.35), "sheet.xlsx")
    station = pfwd.analyze("sheet.xlsx").stations[1]
    assert (station.chainage_m, station.latitude_deg, station.outer[0].offset_cm, codes(station)) == (
        120,
        35.5,
        -30,
        [],
    )


def test_a_road_fwd_s_histories_go_on_through_our_own_tables(cli):
    drops = cli("wave", road_prjz(), "--json", "-o", "peaks.csv", "--histories", "h.csv").json["drops"]
    again = cli("wave", "h.csv", "--json").json["drops"]
    for drop in (drops[4], again[4]):
        assert [sensor["offset_cm"] for sensor in drop["sensors"]] == [-30, 0, 30, 60, 90]
        assert (drop["station"], drop["chainage_m"], drop["latitude_deg"], codes(drop)) == ("2", 120, 35.5, [])
        assert (drop["peak_deflection_mm"], drop["travel_time"]["speed_m_s"]) == pytest.approx((0.6, 150), rel=0.01)
    station = cli("analyze", "peaks.csv", "--procedure", "single-height", "--json").json["stations"][0]
    assert [sensor["offset_cm"] for sensor in station["outer"]] == [-30, 30, 60, 90]


def test_offsets_that_the_file_lacks_are_asked_for():
    path = road_prjz(IndexD0=None, SensorsPosition=None)
    assert refusal(pfwd.analyze, path).code == "survey_offsets_missing"
    assert refusal(pfwd.analyze, path, offsets_cm=[30, 60]).code == "survey_offset_count"
    assert pfwd.analyze(path, offsets_cm=[-30, 0, 30, 60, 90]).stations[0].drops[1].deflection_mm == pytest.approx(0.6)


@pytest.mark.parametrize("file", ["road.prjz", "road.F25"])
def test_a_static_back_analysis_of_a_survey(file):
    road_prjz()
    write("road.F25", f25_text(chainages=("100", "120")))
    fit = pfwd.back_analyze(file, model_file((None, 100, 0.35, 1900)), static=True, station="1")
    assert (fit.station, fit.no, fit.chainage_m, fit.plate_mm) == ("1", 3, 100, 300)
    assert [sensor.offset_cm for sensor in fit.sensors] == {"road.prjz": [-30, 0, 30, 60, 90], "road.F25": [0, 20, 60]}[
        file
    ]


def test_inspect_record_sheet_and_batch_read_a_survey(cli):
    road_prjz()
    found = cli("inspect", "road.prjz", "--json").json
    assert (found["file_format"], found["rows"], found["plates_mm"]) == ("Rincent", 6, [300])
    assert cli("record-sheet", "road.prjz", "-o", "road.record.csv").status == 0
    sheet = Path("road.record.csv")
    sheet.write_text(sheet.read_text("utf-8-sig").replace("\n1,2,", "\n1,Culvert,"), "utf-8-sig")
    write("b.F25", f25_text())
    write("settings.dat", b"\x00\x01 of some other program")
    files = pfwd.batch(".", sheets=()).files
    assert [[(row.name, row.chainage_m) for row in file.stations] for file in files] == [
        [("1", 0), ("2", 20)],
        [("1", 100), ("Culvert", 120)],
    ]


@pytest.mark.parametrize("encoding", ["ascii", "utf-8-sig", "utf-16"])
def test_f25(encoding):
    result = pfwd.analyze(write("any name.txt", f25_text(), encoding), poisson=0.35)
    first = result.stations[0]
    assert (len(result.stations), codes(result), codes(first)) == (2, ["outer_sensor_dead"], [])
    assert (first.drops[0].load_n, first.drops[0].deflection_mm) == pytest.approx((70_686, 0.25), rel=1e-4)
    assert first.e_pfwd_mpa == pytest.approx(2 * 0.8775 * 0.8 * 150 / 0.2)
    assert [(sensor.offset_cm, sensor.deflection_mm is None) for sensor in first.outer] == [
        (-20, True),
        (20, False),
        (60, False),
    ]


def test_f25_in_kilometres_in_inches_and_cut_short():
    stations = pfwd.analyze(write("a.F25", f25_text(chainages=("12.300", "12.320"))[:-12])).stations
    assert ([s.chainage_m for s in stations], codes(stations[1].drops[2])) == (
        [12_300, 12_320],
        ["survey_drop_unreadable"],
    )
    assert refusal(pfwd.analyze, write("a.F25", f25_text(geometry="5.91, -8, 0, 8, 24"))).code == "f25_not_metric"


@pytest.mark.parametrize(
    ("mileposts", "minutes", "last_m"),
    [
        ((0, 200, 400), 0.0329, 121.92),
        ((0, 200, 400), 0.108, 400),
        ((0, 50, 100), 0, 30.48),
        ((1.0, 1.1, 1.2), 0, 1931.213),
    ],
)
def test_jils_peaks(mileposts, minutes, last_m):
    path = write("a.DAT", jils_dat(mileposts, minutes))
    assert refusal(pfwd.analyze, path).code == "plate_missing"
    last = pfwd.analyze(path, plate_mm=300, offsets_cm=[30, -60]).stations[-1]
    assert (last.name, last.chainage_m, last.longitude_deg, codes(last)) == ("3", last_m, -89.75, [])
    assert [drop.role for drop in last.drops] == ["seating", "used", "used"]
    assert (last.drops[0].load_n, last.drops[0].deflection_mm) == pytest.approx((40_034, 0.2286), rel=1e-4)


def test_jils_histories():
    path = write("a.THY", jils_thy())
    waves = pfwd.analyze_waves(path)
    assert codes(waves) == ["wave_offsets_unknown", "wave_plate_unknown"]
    assert (waves.drops[0].peak_load_n, waves.drops[0].peak_deflection_mm) == pytest.approx((40_034, 0.2286), rel=1e-3)
    assert (waves.drops[0].station, waves.drops[0].chainage_m, codes(waves.drops[0])) == ("4", 15.24, [])
    assert refusal(pfwd.analyze, path, plate_mm=300).code == "card_is_history"
    assert refusal(pfwd.back_analyze, path, model_file((None, 100, 0.35, 1900))).code == "backcalc_offsets_missing"
    assert (
        refusal(pfwd.analyze_waves, write("a.THY", jils_thy().replace("\n20.0000 ", "\n20.0000 x"))).code
        == "survey_sample_damaged"
    )


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("PDDX", "[Pavement Deflection Data Exchange File]\nPDDXVersionNumber = 1.0\nDrop1 = 40,300,200\n"),
        ("KUAB", "IKUAB FWD FILE    : a.fwd\nD  0  1  50.1  300  200\n"),
        ("Sweco", "\n____\n(c) ROAD SYSTEM 2016, Metric\n____\n$1\nFilename:....\ta\nDrop\tD(1)\tkN\n1\t430.7\t60.6\n"),
    ],
)
@pytest.mark.parametrize("command", ["analyze", "inspect", "wave"])
def test_formats_that_are_not_read_are_named(cli, command, name, text):
    ran = cli(command, write("a.fwd", text))
    assert ran.status == 1 and f"in the {name}" in ran.err


def test_archives_that_are_refused():
    assert "photo.jpg" in str(refusal(pfwd.analyze, zipped("a.dynz", {"photo.jpg": b"x"})))
    assert refusal(pfwd.analyze, zipped("a.zip", {"database.json": {"users": []}})).code == "archive_other_kind"
    assert refusal(pfwd.analyze, write("cut.dynz", dynz().read_bytes()[:-40])).code == "archive_damaged"
    whole = bytearray(dynz(members={"rawdata/4A1": b"x"}).read_bytes())
    size_at = whole.rindex(b"PK\x01\x02") + 24  # the last member's size, as the directory declares it
    whole[size_at : size_at + 4] = (10**9).to_bytes(4, "little")
    assert refusal(pfwd.analyze, write("large.dynz", bytes(whole))).code == "archive_too_large"


@given(st.data())
def test_a_damaged_database_gives_a_result_or_one_of_our_errors(data):
    whole = json.loads(json.dumps(database(point(1, DROPS, Chainage=5), point(2, DROPS))))
    parent, key = whole, data.draw(st.sampled_from(sorted(whole)))
    while isinstance(parent[key], dict | list) and data.draw(st.integers(0, 5)):
        parent = parent[key]
        key = data.draw(st.sampled_from(sorted(parent) if isinstance(parent, dict) else range(len(parent))))
    parent[key] = data.draw(st.sampled_from([None, "", "\ud800", -1, 1e308, 10**400, [], {}, [None], True]))
    try:
        assert "E_P.FWD" in pfwd.report(pfwd.analyze(zipped("a.dynz", {"database.json": whole})))
    except pfwd.PfwdError as error:
        assert "a.dynz" in str(error) or error.code == "out_of_range"


def test_a_plain_card_loads_no_maker_s_module():
    pfwd.write_example("drop")
    script = "import sys, pfwd; pfwd.analyze('A001.CSV'); print(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=True).stdout.split()
    assert [
        name for name in loaded if name.endswith((".rincent", ".f25", ".jils", ".survey", ".unsupported", ".evd"))
    ] == []


def test_real_surveys(public):
    minidyn = pfwd.analyze(public / "rincent_minidyn.dynz").stations
    assert (len(minidyn), round(minidyn[0].e_pfwd_mpa, 1), minidyn[21].drops[1].role) == (23, 51.4, "rejected")
    maxidyn = pfwd.analyze(public / "rincent_maxidyn.prjz").stations
    assert len(maxidyn) == sum(station.e_pfwd_mpa is not None for station in maxidyn) == 19
    f25 = pfwd.analyze(public / "rincent_export.F25").stations
    assert (len(f25), round(f25[0].drops[0].load_n, -2), f25[0].drops[0].deflection_mm) == (
        52,
        70_200,
        pytest.approx(0.1484),
    )
    jils = pfwd.analyze(public / "jils.DAT", plate_mm=300).stations[3].drops[0]
    assert (jils.load_n / 4448.22, jils.deflection_mm / 0.0254) == pytest.approx((9.30, 5.86))


def test_real_histories(public):
    minidyn = pfwd.analyze_waves(public / "rincent_minidyn.dynz").drops
    assert [at for at, drop in enumerate(minidyn) if drop.rejected] == [46, 64]  # 477/2 and 47D/2
    assert [1000 * minidyn[at].peak_deflection_mm for at in (51, 58)] == pytest.approx(
        [93, 59], abs=1
    )  # 479/1 and 47B/2
    jils = pfwd.analyze_waves(public / "jils.THY").drops
    assert ([drop.rejected for drop in jils], [codes(drop) for drop in jils[3:]]) == ([False] * 6, [[]] * 3)
    assert [sensor.state == "ok" for sensor in jils[0].sensors] == [True] * 5 + [False] * 4
