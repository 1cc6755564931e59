"""Simulated files in other makers' formats, built from the formats' descriptions."""

import io
import json
import struct
import zipfile

import numpy as np
from support import write
from waveforms import bump, haversine

RATE_HZ = 10_000.0
BEARING = {"DPlate": 0.3, "CPoisson": 0.35, "FForme": 3.14, "AlgoBearing": "Max", "AlgoProcessing2": "None"}
ROAD_OFFSETS_M = [-0.3, 0.0, 0.3, 0.6, 0.9]


def motion(load_n, peaks_mm, offsets_m):
    """A load in N, and deflections in mm that travel at 150 m/s."""
    t = np.arange(600) * 1000 / RATE_HZ
    lags = [abs(offset) / 0.15 for offset in offsets_m]
    return load_n * haversine(t), np.array(
        [peak * bump(t, 10 + lag, 22) for peak, lag in zip(peaks_mm, lags, strict=True)]
    )


def rawdata(drops, offsets_m=(0.0,), with_rate=True):
    data = struct.pack("<i16sI2iq3i", 1, b"\x0fISAANSIMPLEFILE", 0x8D937355, 1, 1, 7, 600, len(drops), len(offsets_m))
    data += struct.pack("<d", RATE_HZ) if with_rate else b""
    for load_n, *peaks_mm in drops:
        load, deflections = motion(load_n, peaks_mm, offsets_m)
        data += struct.pack("<i", 600) + load.astype("<f4").tobytes()
        data += struct.pack("<2i", *deflections.shape) + (deflections / 1000).astype("<f4").tobytes()
    return data


def point(number, drops, **about):
    """Each drop is its load in N, and its peaks in mm."""
    entries = []
    for no, (load_n, *peaks_mm) in enumerate(drops, 1):
        if len(peaks_mm) == 1:
            entries.append({"Number": no, "Fmax": load_n, "Umax": peaks_mm[0] / 1000})
        else:
            entries.append({"Number": no, "Load": load_n, "Deflections": [peak / 1000 for peak in peaks_mm]})
    return {
        "Point": {"ID": f"4A{number}", "Number": number, "Date": "2026-05-12T09:10:00.000Z", **about},
        "Drops": entries,
    }


def database(*points, **sections):
    """A section that is None is left out."""
    whole = {
        "Project": {"Name": "Simulated"},
        "ParamsBearing": BEARING,
        "ParamsPoint": {"NbTraining": 1, "NbAveraging": 2, "NbTotal": 3},
        "ParamsAcqu": {"FreqAcqu": RATE_HZ},
        "PVs": [{"PV": {"Name": "PV01"}, "Platform": {"Material": "Sand"}, "Points": list(points)}],
    } | sections
    return {name: section for name, section in whole.items() if section is not None}


def zipped(name, members):
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED) as archive:
        for member, content in members.items():
            archive.writestr(member, json.dumps(content) if isinstance(content, dict) else content)
    return write(name, stream.getvalue())


def road_prjz(chainages=(100.0, 120.0), **calibrations):
    drops = [
        (load, *(load / 50_000 * peak for peak in (0.25, 0.6, 0.26, 0.14, 0.09))) for load in (40_000, 50_000, 70_000)
    ]
    points = [point(n, drops, Chainage=x, Latitude=35.5, Longitude=139.5) for n, x in enumerate(chainages, 1)]
    calibrations = {"Dplate": 0.30000001, "IndexD0": 1, "SensorsPosition": ROAD_OFFSETS_M} | calibrations
    members = {"database.json": database(*points, ParamsBearing=None, ParamsPoint=None, Calibrations=calibrations)}
    members |= {f"Rawdata\\4A{n}": rawdata(drops, ROAD_OFFSETS_M, with_rate=False) for n in range(1, len(points) + 1)}
    return zipped("road.prjz", members)


def f25_text(chainages=("0", "20"), geometry="150, -200, 0, 200, 600,N0 ,N0"):
    lines = ['5001,25.99,1,40, 3, 1,"Simulated"', '5002,"25SI ","\0\0"', f"5020, {geometry}", '5031,"Route 1   "']
    lines.append("5301,0,1,3,3, 6.000,1,1, ,2018,07,25,10,22")
    for chainage in chainages:
        lines += ["5280,0,140418.0, 35.5, 139.5, 1.00", f"5301,0,1,3,3, {chainage},1,1, ,2026, 05, 12, 09, 31"]
        lines += ["5303,0, 0.0, 2.9, 8.6", "1, 1000, 0.1, 250.0, 150.0, 60.0", "2, 800, 0.1, 200.0, 120.0, 48.0"]
        lines.append("3, 600, 0.1, 150.0, 90.0, 36.0")
    return "\r\n".join(lines)


JILS_HEAD = "Date-Time:  5/12/2026  9:10:00\nSensors: 1,  2,  3\nWeight/spring: 3\nLocation: Simulated\nOperator: \n"


def jils_dat(mileposts=(0, 200, 400), minutes_north=0.0329):
    """By default the fixes are 200 ft apart."""
    text = JILS_HEAD
    for no, milepost in enumerate(mileposts, 1):
        text += "".join(
            f"{no} 1 {milepost:.3f} 1 {kip:.2f} {kip:.2f} {kip / 2:.2f} {kip / 4:.2f} 71.3\n" for kip in (9, 12, 16)
        )
        text += "Drop Sequence Completed Time: 09:11    Air Temp (F): 71.3\n"
        text += f"GPS: Quality : DGPS Fix   Latitude = 34 deg{30 + no * minutes_north:.6f}  N   Longitude = 89 deg45.000000   W\n"
    return text


def jils_thy():
    text = JILS_HEAD + "Station: 4  Lane: 1  Milepost:  50.000\n"
    for no, kip in enumerate((9, 12), 1):
        load, mils = motion(kip, (kip, kip / 2, kip / 4), (0, 0.3, 0.6))
        text += f"Drop # {no}  Desired peak force: {kip}000\nTime Force Disp1 Disp2 Disp3\nImpact: 0    Number_of_samples: 600\n"
        text += "".join(
            " ".join(f"{x:.4f}" for x in row) + "\n" for row in zip(np.arange(600) / 10, load, *-mils, strict=True)
        )
    return text
