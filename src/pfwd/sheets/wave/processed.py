"""The processed histories of `pfwd wave`, as a table."""

from collections.abc import Iterator

import numpy as np

from pfwd.core.wave.result import WaveHistories
from pfwd.messages import Words
from pfwd.sheets.histories import headings, sample_rows, settings_lines
from pfwd.sheets.model import Notes, Page, Sheet, Value
from pfwd.sheets.wave.labels import position_labels, stated


def _csv(result: WaveHistories) -> Iterator[list[Value]]:
    drops, sensors = result.drops, result.drops[0].sensors
    labels: dict[str, list[Value]] = {"Station": [drop.station for drop in drops]}
    if len(drops) > 1:
        labels["No."] = [drop.no for drop in drops]
    labels = stated(labels | position_labels(drops))
    yield from settings_lines(result.plate_mm, sensors)
    if any(sensor.integrated for sensor in sensors):
        yield ["Integrated", "yes"]
    yield [*labels, "Time [ms]", "P0 [N]", *headings(sensors, result.quantities)]
    for at, drop in enumerate(drops):
        # A faulty sensor is written as zeros, so that whatever reads the table still finds it dead.
        histories = [
            sensor.history(quantity) if sensor.state == "ok" else np.zeros(len(drop.time_ms))
            for quantity in result.quantities
            for sensor in drop.sensors
        ]
        own_labels = [column[at] for column in labels.values()]
        for row in sample_rows(drop.time_ms, [drop.load_n, *histories]):
            yield [*own_labels, *row]


def build(result: WaveHistories, t: Words) -> Sheet:
    return Sheet(t.lang, [Page(t("wave_title"), t("waveform"), [Notes([t("wave_histories_only")])])], _csv(result))
