"""The processed histories of `pfwd wave`, as a table."""

from collections.abc import Iterator

from pfwd.core.wave.result import WaveHistories
from pfwd.messages import Words
from pfwd.sheets.histories import QUANTITIES, headings, sample_rows, settings_lines
from pfwd.sheets.model import Notes, Page, Sheet, Value


def _csv(result: WaveHistories) -> Iterator[list[Value]]:
    sensors = result.drops[0].sensors
    stations, numbered = any(drop.station for drop in result.drops), len(result.drops) > 1
    yield from settings_lines(result.plate_mm, sensors)
    if any(sensor.integrated for sensor in sensors):
        yield ["Integrated", "yes"]
    yield [*["Station"] * stations, *["No."] * numbered, "Time [ms]", "P0 [N]", *headings(sensors, result.quantities)]
    for drop in result.drops:
        # A faulty sensor is written as zeros, so that whatever reads the table still finds it dead.
        histories = [getattr(s, QUANTITIES[q][3]) * (s.state == "ok") for q in result.quantities for s in drop.sensors]
        for row in sample_rows(drop.time_ms, [drop.load_n, *histories]):
            yield [*[drop.station] * stations, *[drop.no] * numbered, *row]


def build(result: WaveHistories, t: Words) -> Sheet:
    return Sheet(t.lang, [Page(t("wave_title"), t("waveform"), [Notes([t("wave_histories_only")])])], _csv(result))
