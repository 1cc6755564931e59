"""Other makers' procedures: a stress for a load, a hard seating drop, and the German Evd test."""

import pytest
from support import codes, pdf_pages, write

import pfwd

PROTOCOL = """No;s4 [mm];s5 [mm];s6 [mm];s [mm];Evd [MN/m²];s/v [ms]
1;0,51;0,50;0,49;0,50;45,0;2,9
2;0,76;0,75;0,74;0,75;30,0;3,4
"""


def single_height(text, **options):
    return pfwd.analyze(write("a.csv", text), procedure="single-height", poisson=0.3, **options).stations[0]


def evd(text, **options):
    return pfwd.analyze(write("a.csv", text), procedure="evd", **options)


def by_drop(header, *stations):
    rows = [f"{name},{no},{s}" for name, values in zip("AB", stations, strict=False) for no, s in enumerate(values, 1)]
    return "\n".join([header, *rows]) + "\n"


@pytest.mark.parametrize(("heading", "value"), [("Stress [kPa]", 100), ("σ (MN/m²)", 0.1), ("載荷応力 [kN/m2]", 100)])
@pytest.mark.parametrize("plate", [300, 150])
def test_a_stress_in_place_of_the_load(heading, value, plate):
    station = single_height(
        f"Drop,{heading},Deflection [um]\n1,{value},520\n2,{value},500\n3,{value},500\n", plate_mm=plate
    )
    assert (station.drops[0].stress_kpa, station.e_pfwd_mpa) == pytest.approx((100, 42.883 * plate / 300), rel=1e-4)


@pytest.mark.parametrize(
    ("loads", "seating", "roles"),
    [
        ((9.9, 8.5, 8.4), 1, "seating used used"),
        ((100, 76, 75), 2, "seating seating used"),
        ((100, 58, 57), 1, "seating used used"),
        ((9.9, 8.5, 4.9), 1, "seating used rejected"),
        ((8.3, 1.1, 4.7), 1, "seating rejected rejected"),
    ],
)
def test_a_seating_drop_may_be_the_hardest_but_rebounds_are_no_blows(loads, seating, roles):
    text = "Drop,Load [kN],D0 [mm]\n" + "".join(f"{no},{load},{load / 20}\n" for no, load in enumerate(loads, 1))
    assert [drop.role for drop in single_height(text, plate_mm=300, seating_drops=seating).drops] == roles.split()


@pytest.mark.parametrize(
    "text",
    [
        PROTOCOL,
        "Messpunkt;s1;s2;s3\nA;0,51;0,50;0,49\nB;0,76;0,75;0,74\n",
        "Station,s1,s2,s3,s4,s5,s6\nA,1.2,0.8,0.6,0.51,0.5,0.49\nB,2,1,0.9,0.76,0.75,0.74\n",
        "Nr.,sm [µm]\n1,500\n2,750\n",
        "No,s [mm],Evd\n1,0.5,45\n2,0.75,30\n",
        "Station,Settlement [mm]\nA,0.5\nB,0.75\n",
        by_drop("Station,Drop,Settlement [mm]", (1.2, 0.8, 0.6, 0.51, 0.5, 0.49), (2, 1, 0.9, 0.76, 0.75, 0.74)),
        by_drop("測点,No.,沈下量 (mm)", (0.51, 0.5, 0.49), (0.76, 0.75, 0.74)),
        by_drop("No,Stoß,s [mm]", (0.51, 0.5, 0.49), (0.76, 0.75, 0.74)),
        "Drop,s [mm]\n4,0.51\n5,0.5\n6,0.49\n4,0.76\n5,0.75\n6,0.74\n",
    ],
)
def test_evd_from_each_layout(text):
    stations = evd(text).stations
    assert [(station.evd_mpa, codes(station)) for station in stations] == [
        (pytest.approx(45), []),
        (pytest.approx(30), []),
    ]


@pytest.mark.parametrize(("limit", "status", "passed"), [(30, 0, [True, True]), (30.01, 3, [True, False])])
def test_evd_against_a_limit(cli, limit, status, passed):
    write("pfwd.toml", f'procedure = "evd"\nmin_evd = {limit}\n')
    ran = cli("analyze", write("a.csv", PROTOCOL), "--json")
    assert (ran.status, [station["passed"] for station in ran.json["stations"]]) == (status, passed)


@pytest.mark.parametrize(
    ("text", "code", "value"),
    [
        ("No,s4,s5,s6\n1,0.2,0.2,0.2\n", "evd_out_of_range", 112.5),
        ("No,s4,s5,s6\n1,0.6,0.5,0.4\n", "evd_wide_spread", 45),
        ("No,s4,s5,s6\n1,0.5,,0.5\n", "evd_unreadable", None),
        ("No,s4,s5,s6,Comment\n1,0.5,0.5,0.5,NG\n", "evd_marked_ng", None),
        (by_drop("Station,Drop,s", (0.9, 0.7, 0.6, 0.5, 0.5)), "evd_drop_count", None),
    ],
)
def test_doubtful_evd_stations(text, code, value):
    result = evd(text, min_evd=40)
    assert (codes(result.stations[0]), result.stations[0].evd_mpa, result.failed) == (
        [code],
        pytest.approx(value),
        not value,
    )


def test_no_pass_where_the_instrument_s_own_evd_fails():
    (station,) = evd("No,s4,s5,s6,Evd\n1,0.5,0.5,0.5,35\n", min_evd=40).stations
    assert (codes(station), station.passed) == (["evd_differs"], None)


@pytest.mark.parametrize(
    ("text", "options", "code"),
    [
        ("No,s [mm]\n1,0.5\n2,0.5\n3,0.5\n", {}, "evd_rows_ambiguous"),
        ("No,s3,s4,s6\n1,0.5,0.5,0.5\n", {}, "evd_columns"),
        ("Station,Load [kN],D0 [mm]\nA,10.6,0.5\n", {}, "evd_other_device"),
        (PROTOCOL, {"plate_mm": 150}, "evd_other_device"),
        (PROTOCOL, {"min_k30": 110}, "evd_option_unused"),
    ],
)
def test_evd_is_refused(text, options, code):
    with pytest.raises(pfwd.PfwdError) as caught:
        evd(text, **options)
    assert caught.value.code == code


def test_a_limit_on_evd_is_never_ignored(cli):
    cli("example", "drop")
    ran = cli("analyze", "A001.CSV", "--min-evd", 40)
    assert ran.status == 1 and "--procedure evd" in ran.err


def test_an_evd_protocol_is_recognised_without_its_procedure(cli):
    ran = cli("analyze", write("a.csv", PROTOCOL))
    assert ran.status == 1 and "--procedure evd" in ran.err


def test_the_evd_sheet(office):
    result = evd(PROTOCOL + "3;0,5;;0,5;;;\n", min_evd=35)
    pfwd.save(result, "evd.xlsx", "evd.pdf", "evd.csv", lang="ja")
    assert all(word in pdf_pages("evd.pdf")[0] for word in ("45.0", "30.0", "不合格"))
    office.assert_formulas_hold("evd.xlsx")
