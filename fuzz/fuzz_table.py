"""Fuzz the table reader, the drop test and its sheet: python fuzz/fuzz_table.py CORPUS -max_total_time=600

Needs `pip install atheris`. Start CORPUS as a copy of tests/data/drop/layouts. Only a PfwdError may come out.
"""

import sys

import atheris

with atheris.instrument_imports(include=["pfwd"]):
    import pfwd
    from pfwd.api.drop.analysis import card_table, resolve_card
    from pfwd.api.settings import DropOptions
    from pfwd.core.results import Source
    from pfwd.messages import Words
    from pfwd.readers.config import Config
    from pfwd.readers.table.header import Hints
    from pfwd.sheets.drop import card  # noqa: F401 (loaded here to be instrumented)
    from pfwd.writers.formats import render


def one(data):
    try:
        table = card_table(data, Source("A001.CSV", ""), Hints())
        result = resolve_card(
            table, Config({"plate_mm": 150.0} if len(data) % 2 else {}), None, DropOptions()
        ).analyze()
    except pfwd.PfwdError as error:
        error.message.text("ja")
        return
    pfwd.report(result)
    for suffix in (".json", ".csv"):  # JSON refuses NaN
        render(result, suffix, Words("ja"))


if __name__ == "__main__":
    atheris.Setup(sys.argv, one)
    atheris.Fuzz()
