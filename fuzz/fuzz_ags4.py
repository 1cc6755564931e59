"""Fuzz the AGS4 parser, the readers on it and their calculations. Only PfwdError may come out.

Run it in an environment with atheris and pfwd, with a folder for the corpus:

    python fuzz/fuzz_ags4.py CORPUS tests/data/stored -max_total_time=600 -max_len=20000 -timeout=10
"""

import contextlib
import sys

import atheris

with atheris.instrument_imports(include=["pfwd"]):
    from pfwd.core.density import acceptance, grading, proctor
    from pfwd.core.density.field import Limits
    from pfwd.core.plate_load import analysis
    from pfwd.core.results import Source
    from pfwd.messages import PfwdError, Words
    from pfwd.readers.density.compaction import read_compaction
    from pfwd.readers.density.field import read_field
    from pfwd.readers.density.grading import read_gradings
    from pfwd.readers.formats.ags4.parser import is_ags, parse_ags4
    from pfwd.readers.plate_load.records import read_records
    from pfwd.readers.table.header import Hints
    from pfwd.readers.table.rows import RoleValues
    from pfwd.writers.data import json_text

SOURCE, HINTS, STATED, WORDS = Source("fuzz.ags", ""), Hints(), RoleValues(), Words("ja")
METHODS = {
    "CMPT": lambda data: proctor.compaction_curves(read_compaction(data, SOURCE, HINTS, STATED).items),
    "GRAT": lambda data: grading.prepare(read_gradings(data, SOURCE, HINTS).items),
    "IDEN": lambda data: acceptance.accept(read_field(data, SOURCE, HINTS, STATED).items, None, Limits()),
    "PLTT": lambda data: analysis.analyze(read_records(data, SOURCE, HINTS, STATED).items),
}


def one_input(data):
    groups = {}
    with contextlib.suppress(PfwdError):
        groups = parse_ags4(data, SOURCE.name)
    for group, method in METHODS.items():
        try:
            if group in groups and is_ags(data):
                json_text(method(data), WORDS)
        except PfwdError as error:
            WORDS.say(error)


if __name__ == "__main__":
    atheris.Setup(sys.argv, one_input)
    atheris.Fuzz()
