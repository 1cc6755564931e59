"""Dates and clock times in their usual spellings."""

import contextlib
import datetime
import re
import unicodedata
from collections.abc import Sequence

from pfwd.core.eras import ERAS
from pfwd.messages import Message, PfwdError

_MONTHS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")
_CLOCK = (
    r"(?:(午前|午後)\s*)?(?<![\d:])(\d{1,2})[:時](\d{2})(?:[:分](?:(\d{2})(?:[.,]\d+)?秒?)?)?"
    r"\s*([ap]m)?\s*(?:z|[+-]\d\d:?\d\d)?$"
)
_USUAL = re.compile(r"\d{4}-\d\d-\d\d \d\d:\d\d:\d\d")
_THREE = r"(\d{1,4})\s*[-/.年 ]\s*(\d{1,2})\s*[-/.月 ]\s*(\d{1,4})\s*日?"
_ERA_YEARS = {spelling: era.start.year - 1 for era in ERAS for spelling in (era.name, era.name[0], era.letter.lower())}


def _fold(text: str) -> str:
    folded = unicodedata.normalize("NFKC", text[:80]).lower().strip()
    return re.sub(r"\s*\((?:[月火水木金土日]|[a-z]{3})\)|^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,?\s*", "", folded)


def clock_of(text: str) -> datetime.time | None:
    """The time of day at the end of the text."""
    try:
        if len(text) == 8 and text[2] == text[5] == ":":
            return datetime.time.fromisoformat(text)
        if match := re.search(_CLOCK, _fold(text)):
            half, hour = match[1] or match[5], int(match[2])
            hour = hour % 12 + (12 if half in ("pm", "午後") else 0) if half else hour
            return datetime.time(hour, int(match[3]), int(match[4] or 0))
    except ValueError:
        pass
    return None


def _orders(text: str) -> list[tuple[int, int, int]]:
    if era := re.fullmatch(r"(\D{1,2}?)\.?\s*(元|\d{1,2})(\D.*)", text):
        year = _ERA_YEARS.get(era[1])
        if year and (rest := re.fullmatch(_THREE, "0" + era[3])):
            return [(year + (1 if era[2] == "元" else int(era[2])), int(rest[2]), int(rest[3]))]
    if match := re.fullmatch(r"(\d{4})(\d\d)(\d\d)", text) or re.fullmatch(_THREE, text):
        a, b, c = map(int, match.groups())
        if len(match[1]) == 4:
            return [(a, b, c)]
        if len(match[3]) == 4:
            return [(c, b, a)] if "." in text else [(c, b, a), (c, a, b)]
        return [(2000 + a, b, c), (2000 + c, b, a), (2000 + c, a, b)]
    if re.fullmatch(r"[34567]\d{4}(?:\.\d+)?", text):  # a spreadsheet's day number
        day = datetime.date(1899, 12, 30) + datetime.timedelta(days=int(float(text)))
        return [(day.year, day.month, day.day)]
    month = next((at for at, name in enumerate(_MONTHS, 1) if re.search(rf"(?<![a-z]){name}", text)), None)
    figures = re.findall(r"\d+", text)
    if month and len(figures) == 2:
        day_text, year_text = reversed(figures) if len(figures[0]) == 4 else figures
        return [(int(year_text) + (2000 if len(year_text) == 2 else 0), month, int(day_text))]
    return []


def possible_dates(text: str) -> list[datetime.date]:
    """Every day that the text could mean, year first before day first before month first.

    >>> [str(day) for day in possible_dates("令和8年5月12日") + possible_dates("01/02/2024")]
    ['2026-05-12', '2024-02-01', '2024-01-02']
    """
    days = []
    for year, month, day in _orders(re.sub(_CLOCK, "", _fold(text)).strip(" t,")):
        try:
            if 1926 <= year <= 2200:
                days.append(datetime.date(year, month, day))
        except (ValueError, OverflowError):
            continue
    return list(dict.fromkeys(days))


def parse_date(text: str, where: Message | str) -> datetime.date:
    """The one day that the text means. A two-digit year comes first, as in Japan."""
    days = possible_dates(text)
    if not days:
        raise PfwdError("date_unreadable", where=where, value=text)
    if len(days) > 1 and not re.match(r"\s*\d\d\s*[-/.年]\s*\d\d?\s*[-/.月]\s*\d\d?(?!\d)", _fold(text)):
        raise PfwdError("date_ambiguous", where=where, value=text, days=[day.isoformat() for day in days])
    return days[0]


def timestamps(dates: Sequence[str], clocks: Sequence[str]) -> list[datetime.datetime | None]:
    """Each row's moment, for measuring pauses. Either cell may hold both parts; with no date the year is 1."""
    with contextlib.suppress(ValueError):  # the usual spelling, quickly
        texts = [f"{date} {clock}".replace("/", "-") for date, clock in zip(dates, clocks, strict=True)]
        if all(map(_USUAL.fullmatch, texts)):
            return list(map(datetime.datetime.fromisoformat, texts))
    known: dict[str, datetime.date] = {"": datetime.date.min}
    moments: list[datetime.datetime | None] = []
    for date, clock in zip(dates, clocks, strict=True):
        time = clock_of(clock or date)
        day = date_part(date or clock) if not (date and clock) else date
        if day not in known:
            known[day] = next(iter(possible_dates(day)), datetime.date.min)
        moments.append(datetime.datetime.combine(known[day], time) if time else None)
    return moments


def date_part(text: str) -> str:
    """The text without the time of day at its end."""
    return re.sub(_CLOCK, "", _fold(text)).strip(" t,")


def date_or_none(text: str | None) -> datetime.date | None:
    """For the head of a sheet: a date in a file that cannot be read beyond doubt stays blank, to be filled in."""
    try:
        return parse_date(text, "") if text else None
    except PfwdError:
        return None
