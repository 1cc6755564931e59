"""The Japanese eras."""

import datetime
from typing import NamedTuple


class Era(NamedTuple):
    name: str
    letter: str
    start: datetime.date


ERAS = (
    Era("令和", "R", datetime.date(2019, 5, 1)),
    Era("平成", "H", datetime.date(1989, 1, 8)),
    Era("昭和", "S", datetime.date(1926, 12, 25)),
)
