"""The parts that every method's sheet has: its head, its warnings, its footer, and the pieces of a formula."""

import datetime
from collections.abc import Iterable

from pfwd.core.eras import ERAS
from pfwd.core.results import Heading, Result
from pfwd.core.version import VERSION
from pfwd.messages import Message, Words
from pfwd.sheets.display import plain
from pfwd.sheets.model import Cell, Field, Notes, Show


def date_text(day: datetime.date | None, t: Words) -> str | None:
    """A date, in the Japanese era on a Japanese sheet.

    >>> date_text(datetime.date(2019, 5, 1), Words("ja")), date_text(datetime.date(2019, 4, 30), Words("ja"))
    ('令和元年5月1日', '平成31年4月30日')
    """
    era = next((era for era in ERAS if day and day >= era.start), None)
    if day is None or era is None or t.lang != "ja":
        return day.isoformat() if day else None
    year = day.year - era.start.year + 1
    return f"{era.name}{'元' if year == 1 else year}年{day.month}月{day.day}日"


def heading_fields(heading: Heading, t: Words, *, keyed: bool = False) -> list[Field]:
    """Survey, date, place, weather, material and testers. `keyed` ones can be read back from a workbook."""
    values = {
        "survey": heading.survey, "date": date_text(heading.date, t), "place": heading.place,
        "weather": heading.weather, "material": heading.material, "testers": heading.testers,
    }  # fmt: skip
    return [Field(t(key), Cell(value, key=key if keyed else None)) for key, value in values.items()]


def warning_notes(warnings: Iterable[Message], t: Words, show: Show = Show.ALL) -> Notes:
    """The warnings, each once. The block is left out where there are none."""
    return Notes(list(filter(None, dict.fromkeys(map(t.say, warnings)))), t("warnings"), warning=True, show=show)


def footer(result: Result, t: Words) -> str:
    """The program's version, and each input's name and checksum."""
    inputs = [t("footer_input", name=source.name, checksum=source.sha256[:16]) for source in result.sources]
    return " | ".join([t("footer", version=VERSION), *inputs])


def quoted(word: str) -> str:
    """One of our own words as a text inside an Excel formula."""
    return '"' + plain(word).replace('"', '""') + '"'


def cell(name: str, index: int | str = "") -> str:
    """A reference to the cell of this name, such as {load3}."""
    return "{" + f"{name}{index}" + "}"


def cells(name: str, first: int, last: int) -> str:
    """A reference to a range, such as {load0:load5}."""
    return cell(f"{name}{first}:{name}{last}")
