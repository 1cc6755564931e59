"""pfwd.toml: what a job repeats."""

import os
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from pfwd.core.results import Answers, Heading, Letterhead, Source, Unread
from pfwd.messages import PfwdError, require_range
from pfwd.readers.table.answers import ColumnChoices, FileAnswers, Hints, file_key
from pfwd.readers.table.dates import parse_date
from pfwd.readers.toml import checked, read_toml

NAME = "pfwd.toml"
_SAVED_AS = (NAME, f"{NAME}.txt")
_HEADING: dict[str, type] = {
    "survey": str, "date": str, "weather": str, "place": str, "material": str, "testers": str, "waveform": bool,
    "density_unit": str,
}  # fmt: skip
_DROP_TEST: dict[str, type] = {
    "soil": str, "factor": float, "plate_mm": float, "poisson": float, "weight_kg": float, "min_k30": float,
    "max_grain_mm": float, "offsets_cm": tuple, "fit": str, "procedure": str, "contact": str, "seating_drops": int,
    "min_evd": float,
}  # fmt: skip
# The other methods each have a table, whose keys the method checks through `Config.section`.
SECTIONS = ("columns", "capture", "density", "ri", "plate_load", "phi", "wave", "sheet")
_SHEET: dict[str, type] = {
    "firm": str, "logo": str, "seals": bool, "seal_titles": list, "instrument": str, "calibration_date": str,
    "plate_instrument": str, "plate_calibration_date": str, "page_numbers": bool, "photos": str,
}  # fmt: skip
_MOST_SEALS = 5
_IN_SECTIONS = {
    "columns": ("date", "poisson", "fit"), "plate_load": ("plate_mm", "min_k30"),
    "phi": ("poisson", "factor"), "wave": ("offsets_cm",),
}  # fmt: skip
# The answers to the reader's questions about one file, under [file."NAME"].
_OF_A_FILE: dict[str, type] = {"worksheet": str, "use_rows": list, "skip_rows": list, "lots": str, "columns": dict}
_ALSO_CALLED = {"plate": "plate_mm", "tester": "testers", "weight": "weight_kg", "max_grain": "max_grain_mm",
                "offsets": "offsets_cm"}  # fmt: skip


class Config:
    """The nearest pfwd.toml, or an empty one. `sources` is that file, or nothing."""

    def __init__(self, values: Mapping[str, Any] | None = None, sources: tuple[Source, ...] = ()) -> None:
        self.values = values or {}
        self.sources = sources
        self.unread: list[Unread] = []  # of the last table read with its `hints`

    @property
    def file(self) -> str:
        return self.sources[0].path if self.sources else NAME

    @property
    def heading(self) -> Heading:
        known = {key: value for key, value in self.values.items() if key in _HEADING}
        if "date" in known:
            known["date"] = parse_date(known["date"], self.file)
        return Heading(**known, letterhead=self._letterhead() if self.values.get("sheet") else None)

    def _letterhead(self) -> Letterhead:
        known = {key: value for key, value in self.section("sheet", _SHEET).items() if value != ""}
        for key in known.keys() & {"calibration_date", "plate_calibration_date"}:
            known[key] = parse_date(known[key], self.file)
        for key in known.keys() & {"logo", "photos"}:
            known[key] = str(Path(self.file).parent / known[key])
        if titles := known.pop("seal_titles", None):
            require_range("sheet_seal_count", len(titles), 1, _MOST_SEALS, where=self.file)
            known["seals"] = known.get("seals", True) and tuple(map(str, titles))
        return Letterhead(**known)

    def section(self, name: str, kinds: Mapping[str, type]) -> dict[str, Any]:
        """One method's table, its keys checked against their kinds (see `toml.checked`)."""
        return checked(self.values.get(name, {}), kinds, f"{self.file} [{name}]")

    def hints(self, columns: ColumnChoices | None, encoding: str | None, answers: Answers | None = None) -> Hints:
        """The options for the table reader, backed by this file's."""
        by_file = {}
        for name, table in self.values.get("file", {}).items():
            where = f'{self.file} [file."{name}"]'
            own = checked(checked({name: table}, {name: dict}, where)[name], _OF_A_FILE, where)
            use, skip = (tuple(map(str, own.get(key, ()))) for key in ("use_rows", "skip_rows"))
            stored = Answers(own.get("worksheet"), use, skip, own.get("lots"))
            by_file[file_key(Path(self.file).parent / name)] = FileAnswers(_choices(own.get("columns", {})), stored)
        usual = _choices(self.values.get("columns", {}))
        return Hints(
            columns or {}, encoding or self.values.get("encoding"), usual, answers or Answers(), by_file, self.unread
        )


def _choices(table: Mapping[str, Any]) -> ColumnChoices:
    return {role: list(map(str, choice)) if isinstance(choice, list) else str(choice) for role, choice in table.items()}


def _refuse_misplaced(values: Mapping[str, Any], file: str) -> None:
    """A line added at the end of the file belongs to the last table, where a limit would be lost without a word."""
    for section in SECTIONS:
        for key, value in values.get(section, {}).items():
            own = key in _IN_SECTIONS.get(section, ()) and not (section == "columns" and isinstance(value, float))
            if key.replace("-", "_") in (*_HEADING, *_DROP_TEST, "encoding") and not own:
                raise PfwdError("key_misplaced", file=file, key=key, section=section)


def config_in(folder: Path) -> Path | None:
    """In capitals too, and with the .txt that Notepad adds and Explorer hides."""
    try:
        names = [name for name in os.listdir(folder) if name.lower() in _SAVED_AS]  # noqa: PTH208 (quicker)
    except (OSError, ValueError):  # a folder that may be entered but not listed
        names = list(_SAVED_AS)
    found = sorted(name for name in names if os.path.isfile(folder / name))  # noqa: PTH113 (never raises)
    if len(found) > 1:
        raise PfwdError("config_twice", folder=str(folder), names=found)
    return folder / found[0] if found else None


def _usual_key(written: str) -> str:
    key = written.replace("-", "_")
    return _ALSO_CALLED.get(key, key)


def spelt_as(key: str, written: Mapping[str, Any]) -> str:
    """A key as this file spells it, which may be `min-k30` or `tester`."""
    return next((own for own in written if _usual_key(own) == key), key)


def find_config(beside: str | os.PathLike[str] | None = None) -> Config:
    """The pfwd.toml in this input's folder or above it. With no input, start from the current folder."""
    start = Path(os.path.abspath(beside)).parent if beside is not None else Path.cwd()  # noqa: PTH100 (keeps links)
    for folder in (start, *start.parents):
        if path := config_in(folder):
            written, source = read_toml(path)
            values = {_usual_key(key): value for key, value in written.items()}
            if len(values) < len(written):
                raise PfwdError("key_twice", file=str(path))
            values = {key: value for key, value in values.items() if value != ""}
            kinds = {
                **_HEADING,
                **_DROP_TEST,
                "encoding": str,
                "file": dict,
                "spec": dict,
                **dict.fromkeys(SECTIONS, dict),
            }
            values = checked(values, kinds, str(path))
            _refuse_misplaced(values, str(path))
            return Config(values, (source,))
    return Config()
