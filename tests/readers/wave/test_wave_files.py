"""Reading time histories as people save them, refusing what cannot be used, and handing results on."""

import json
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
import xlsxwriter
from hypothesis import given, settings
from hypothesis import strategies as st
from support import DATA, PFWD, codes, pdf_pages, write
from waveforms import GROUND, haversine, record, saved

import pfwd
from pfwd.api.wave import analyze_waves, wave_histories

PEAKS = [0.5, 0.1, 0.05, 1 / 30]


def peaks(result, at=0):
    return [sensor.peak_deflection_mm for sensor in result.drops[at].sensors]


def refusal(path, **options):
    with pytest.raises(pfwd.PfwdError) as caught:
        analyze_waves(path, **options)
    assert caught.value.message.text("ja") != caught.value.message.text("en")
    return caught.value


def joined(tables):
    return {name: np.concatenate([table[name] for table in tables]) for name in tables[0]}


@given(
    time=st.sampled_from([("Time [ms]", 1), ("t (s)", 1e-3), ("時間[μs]", 1e3), ("time_s", 1e-3)]),
    load=st.sampled_from([("P0 [N]", 1), ("Force (kN)", 1e-3), ("Load [lbf]", 0.224808943), ("荷重(kgf)", 1 / 9.80665)]),
    sensor=st.sampled_from([
        (2, "A{} [g]", 1 / 9.80665), (2, "加速度{}(gal)", 100), (2, "ch{} [ft/s2]", 1 / 0.3048), (1, "V{} (in/s)", 1 / 0.0254),
        (1, "geophone_{}_mm/s", 1000), (0, "D{} [mil]", 1 / 0.0254), (0, "変位{}(μm)", 1000),
    ]),
    signs=st.tuples(st.sampled_from([1, -1]), st.sampled_from([1, -1])),
    delimiter=st.sampled_from(",;\t"),
    encoding=st.sampled_from(["utf-8", "utf-8-sig", "cp932", "utf-16"]),
    order=st.permutations(range(6)),
)  # fmt: skip
def test_units_signs_and_formats_change_nothing(time, load, sensor, signs, delimiter, encoding, order):
    t, p, *motions = record(0.2, order=sensor[0]).values()
    items = [(time[0], time[1] * (t - 5)), (load[0], signs[0] * load[1] * (p + 150))]
    items += [(sensor[1].format(at), signs[1] * sensor[2] * (values + 0.2)) for at, values in enumerate(motions)]
    text = saved(dict(items[at] for at in order), delimiter=delimiter).read_text(encoding="utf-8")
    text = text.replace(".", ",") if delimiter == ";" else text
    result = analyze_waves(write("as saved.csv", text.replace("\n", "\r\n"), encoding))
    assert peaks(result) == pytest.approx(PEAKS, rel=1e-3)
    assert (result.drops[0].peak_load_n, result.drops[0].travel_time.speed_m_s) == pytest.approx((8000, 150), rel=0.01)
    assert codes(result.drops[0]) == []


def test_a_workbook():
    with xlsxwriter.Workbook("record.xlsx") as book:
        sheet = book.add_worksheet()
        for at, (name, values) in enumerate(record().items()):
            sheet.write_column(0, at, [name, *values])
    assert peaks(analyze_waves("record.xlsx", offsets_cm=[30, 60, 90])) == pytest.approx(PEAKS, rel=1e-3)


@pytest.mark.parametrize(
    ("head", "rate"), [("Sampling rate [kHz],10\n", None), ("サンプリング間隔(ms),0.1\n", None), ("", 10_000)]
)
def test_a_sampling_rate_in_place_of_times(head, rate):
    table = record()
    table = {"No.": np.arange(700)} | {name: table[name] for name in list(table)[1:]}
    assert peaks(analyze_waves(saved(table, head=head), rate_hz=rate)) == pytest.approx(PEAKS, rel=1e-3)
    assert refusal(saved(table)).code == "wave_no_clock"


def test_columns_without_units_are_never_assumed_in_silence(cli):
    t, p, *motions = record(order=0).values()
    path = saved({"Time": t / 1000, "Force": p / 4.448222} | {f"D{n}": d / 0.0254 for n, d in enumerate(motions, 1)})
    assert refusal(path).code == "wave_unit_doubtful"
    found = cli("wave", path, "--column", "load=Force:lbf", "--column", "deflection=:mil", "--json").json
    assert "Time [s]" in found["warnings"][0]["message"]
    assert [s["peak_deflection_mm"] for s in found["drops"][0]["sensors"]] == pytest.approx(PEAKS, rel=1e-3)
    some = analyze_waves(path, columns={"load": "Force:lbf", "deflection": ["D1:mil", "D4:mil"]})
    assert [sensor.offset_cm for sensor in some.drops[0].sensors] == [0, 90]


def test_where_offsets_and_settings_come_from():
    def offsets(path, **options):
        return [sensor.offset_cm for sensor in analyze_waves(path, **options).drops[0].sensors]

    bare, full = saved(record(), None, "bare.csv"), saved(record())
    assert (offsets(bare), codes(analyze_waves(bare))[0]) == ([0, None, None, None], "wave_offsets_unknown")
    write("pfwd.toml", "poisson = 0.4\n[wave]\noffsets_cm = [20, 40, 80]\ndensity_g_cm3 = 1.7\n")
    assert (offsets(bare), offsets(full)) == ([0, 20, 40, 80], [0, 30, 60, 90])
    assert offsets(full, offsets_cm=[0, 25, 50, 75]) == [0, 25, 50, 75]
    result = analyze_waves(full, depths_cm=[0, 0, 20, 20])
    assert (result.poisson, result.density_g_cm3, result.drops[0].travel_time.pairs[0].depth_cm) == (0.4, 1.7, 20)
    assert refusal(full, offsets_cm=[0, 30]).code == "wave_place_count"


def test_places_in_headings_and_one_sensor_in_two_forms():
    result = analyze_waves(GROUND / "two-layer" / "at-depth.csv")
    places = [(s.quantity, s.offset_cm, s.depth_cm) for s in result.drops[0].sensors]
    assert places == [("deflection", r, z) for r in (0, 30) for z in (25, 55, 90)]
    assert "channels_unused" in codes(result)
    integrated = analyze_waves(GROUND / "two-layer" / "at-depth.csv", columns={"deflection": ""})
    assert peaks(integrated) == pytest.approx(peaks(result), rel=1e-3)


@pytest.mark.parametrize("way", ["numbered", "restarted", "paused", "continuous"])
def test_many_drops_in_a_file(way):
    tables, scales = [], (1, 1.02, 1.3)
    for n, scale in enumerate(scales):
        table = {name: values * (1 if "Time" in name else scale) for name, values in record(noise=0.005).items()}
        table["Time [ms]"] += n * {"paused": 4000, "continuous": 70}.get(way, 0)
        tables.append(table | ({"Drop": np.full(700, 7 + n)} if way == "numbered" else {}))
    drops = analyze_waves(saved(joined(tables))).drops
    assert [drop.no for drop in drops] == ([7, 8, 9] if way == "numbered" else [1, 2, 3])
    assert [drop.peak_deflection_mm for drop in drops] == pytest.approx([0.5 * scale for scale in scales], rel=0.003)
    assert refusal("record.csv", drop=5).code == "wave_no_such_drop"


@pytest.mark.parametrize(
    ("change", "code", "line"),
    [
        (lambda rows: rows[:200] + rows[199:], "time_repeated", 201),
        (lambda rows: rows[:200] + rows[205:], "time_gap", 201),
        (lambda rows: rows[:200] + rows[400:], "time_gap", 201),
        (lambda rows: [*rows[:200], "5,0,0,0,0,0", *rows[200:]], "time_backwards", 201),
        (lambda rows: [*rows[:203], "20.033,0,0,0,0,0", *rows[204:]], "time_uneven", None),
        (lambda rows: [*rows[:203], "20,7700,,0,0,0", *rows[204:]], "correct_it", 204),
        (lambda rows: [*rows[:203], "20,7700,OVER,0,0,0", *rows[204:]], "correct_it", 204),
        (lambda rows: [*rows[:203], "20,7700,nan,0,0,0", *rows[204:]], "correct_it", 204),
        (lambda rows: [*rows[:203], "20,7700,-9999,0,0,0", *rows[204:]], "correct_it", 204),
        (lambda rows: rows[:90], "no_pulse", None),
        (lambda rows: rows[:5], "wave_too_short", 4),
        (lambda rows: [*rows, "Plate diameter [mm],150"], "wave_setting_changes", 704),
    ],
)
def test_bad_records_are_refused_by_line(change, code, line):
    rows = saved(record(noise=0.01)).read_text().splitlines()
    error = refusal(write("bad.csv", "\n".join(change(rows)) + "\n"))
    assert error.code == code
    assert line is None or f"line {line}:" in str(error)


def test_a_history_may_pass_through_a_no_reading_code():
    table = record()
    table["P0 [N]"] *= -1
    table["P0 [N]"][np.abs(table["P0 [N]"] + 999).argmin()] = -999
    assert analyze_waves(saved(table)).drops[0].peak_load_n == pytest.approx(8000)


@pytest.mark.parametrize("delimiter", [",", ";", "  "])
def test_a_long_file_is_read_like_a_short_one(delimiter):
    tables = [{"No.": np.full(700, n + 1)} | record(noise=0.01) for n in range(32)]
    short = analyze_waves(saved(tables[0]))
    lines = saved(joined(tables), delimiter=delimiter).read_text().splitlines()
    lines = [line.replace(".", ",") if delimiter == ";" and line[0].isdigit() else line for line in lines]
    lines[14_003:14_003] = ["", lines[2]]  # this piece goes to the table reader, and the one before it does not
    long = analyze_waves(write("long.csv", "\n".join(lines) + "\n"))
    assert [drop.no for drop in long.drops] == list(range(1, 33))
    assert all(peaks(long, at) == pytest.approx(peaks(short), rel=1e-9) for at in range(32))
    lines[5000] += "x"
    assert "line 5001:" in str(refusal(write("long.csv", "\n".join(lines) + "\n")))


@settings(max_examples=60)
@given(st.data())
def test_any_signal_gives_numbers_or_a_message(data):
    count = data.draw(st.sampled_from([20, 23, 60, 400]))
    t = np.arange(count) * data.draw(st.sampled_from([0.01, 0.2, 2, 50]))
    at = data.draw(st.integers(0, count - 1))
    shapes = [
        0 * t, t / t[-1], (t >= t[at]) * 1.0, (t == t[at]) * 1.0, np.sin(t), haversine(t, t[at], t[-1] / 3),
        haversine(t, t[at] - t[-1] / 5, t[-1] / 2), np.random.default_rng(at).normal(size=count),
    ]  # fmt: skip
    table = {"Time [ms]": t}
    for name in ("P0 [N]", "A0 [m/s2]", "V1 [m/s]", "D2 [mm]"):
        sizes = [5000, -5000, 1e12] if name[0] == "P" else [1, -0.1, 1e-200, 1e12]
        table[name] = shapes[data.draw(st.integers(0, 7))] * data.draw(st.sampled_from(sizes))
    try:
        with np.errstate(divide="raise", invalid="raise", over="raise"):
            result = analyze_waves(saved(table, (0, 30, 60)))
            assert pfwd.report(result, "ja")
    except pfwd.PfwdError as error:
        assert "record.csv" in str(error)
    else:
        for drop in pfwd.to_dict(result)["drops"]:
            assert all(pair["speed_m_s"] is None or pair["speed_m_s"] > 0 for pair in drop["travel_time"]["pairs"])
            assert drop["rejected"] or drop["e_tml_mpa"] > 0


@pytest.mark.skipif(sys.platform != "linux", reason="needs a memory limit")
@pytest.mark.parametrize(
    ("body", "words"),
    [("0,0\n" * 2_300_000, "lines"), ("0," * 20_000_000, "no table"), (None, "limit of 120 MB")],
    ids=["lines", "one line", "size"],
)
def test_limits_are_refused_within_a_gigabyte(body, words):
    import resource

    path = write("huge.csv", "Time [ms],P0 [N]\n" + (body or ""))
    if body is None:
        with path.open("r+b") as stream:
            stream.truncate(121_000_000)
    ran = subprocess.run(
        [*PFWD, "wave", path], capture_output=True, text=True,
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, (2**30, 2**30)),
    )  # fmt: skip
    assert (ran.returncode, words in ran.stderr, "Traceback" in ran.stderr) == (1, True, False)


def test_peaks_go_on_to_analyze(cli):
    cli("example", "wave")
    drops = cli("wave", "W001.csv", "-o", "peaks.csv", "--json").json["drops"]
    (station,) = cli("analyze", "peaks.csv", "--soil", "sand", "--json").json["stations"]
    again = [drop for height in station["heights"] for drop in height["drops"]]
    assert [height["height_cm"] for height in station["heights"]] == [20, 30, 45]
    assert [drop["e_tml_mpa"] for drop in again] == pytest.approx([drop["e_tml_mpa"] for drop in drops])
    assert [sensor["offset_cm"] for sensor in station["outer"]] == [30, 60, 90, 120]


def test_a_false_trigger_goes_on_as_ng(cli):
    tables = [{"No.": np.full(700, n)} | record(noise=0.01) for n in (1, 2, 3, 4)]
    tables[2]["P0 [N]"] /= 40
    assert "false_trigger" in codes(cli("wave", saved(joined(tables)), "-o", "peaks.csv", "--json").json["drops"][2])
    found = cli("analyze", "peaks.csv", "--procedure", "single-height", "--json").json
    drops = [d for s in found["stations"] for h in s["heights"] for d in h["drops"]] + found["other_drops"]
    assert [drop["no"] for drop in drops if drop["role"] == "rejected"] == [3]


def test_saved_histories_read_back(cli):
    first = cli("wave", GROUND / "two-layer" / "acceleration.csv", "--histories", "h.csv", "--json").json
    again = analyze_waves("h.csv")
    assert peaks(again) == pytest.approx([s["peak_deflection_mm"] for s in first["drops"][0]["sensors"]], rel=1e-4)
    assert all(sensor.integrated for sensor in again.drops[0].sensors)
    frame = pfwd.to_frame(wave_histories(again, ["velocity"]))
    assert frame["V0 [mm/s]"].max() == pytest.approx(first["drops"][0]["sensors"][0]["peak_velocity_mm_s"], rel=0.2)
    assert cli("wave", "h.csv", "--histories", "h.csv").status == 1
    write("w.json", json.dumps(first))
    assert refusal("w.json").code == "wave_json"


def test_stored_files_still_open():
    stored = DATA / "stored"
    assert peaks(analyze_waves(stored / "wave-histories.csv"))[0] == pytest.approx(0.481, abs=0.001)
    assert pfwd.analyze(stored / "wave-peaks.csv").stations[0].e_pfwd_mpa == pytest.approx(85, abs=1)


def test_sheets(cli, office):
    path = saved({"Station": ["=髙﨑$1$"] * 700} | record(noise=0.01))
    for lang, title in (("en", "Waveform analysis"), ("ja", "波形解析結果")):
        assert cli("wave", path, "--lang", lang, "-o", f"{lang}.pdf", "-o", f"{lang}.xlsx").status == 0
        assert "=髙﨑$1$" in pdf_pages(f"{lang}.pdf")[0]
        assert title in pdf_pages(f"{lang}.pdf")[0]
    assert cli("wave", path, "-o", "w.png").status == 0
    assert Path("w.png").read_bytes().startswith(b"\x89PNG")
    office.assert_formulas_hold("ja.xlsx")
