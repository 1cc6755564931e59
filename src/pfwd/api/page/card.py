"""One card on the page: its drops in order, and corrections that are saved as its record sheet."""

import re
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

from pfwd.api.drop.analysis import ResolvedCard, card_table, resolve_card, sheet_hints
from pfwd.api.drop.record_sheet import form_of, new_record_sheet_path
from pfwd.api.drop.survey import resolve_survey
from pfwd.api.page.history import UndoStack
from pfwd.api.page.sheet_edits import with_grouping
from pfwd.api.settings import DropOptions
from pfwd.core.drop.correction import EDITS as EDITS
from pfwd.core.drop.correction import Grouping as Grouping
from pfwd.core.drop.correction import Place, drops_in_order, notes_of, places_of
from pfwd.core.drop.correction import runs as runs
from pfwd.core.drop.result import OtherGrouping as OtherGrouping
from pfwd.core.drop.result import PlacedDrop as PlacedDrop
from pfwd.core.drop.result import Station as Station
from pfwd.core.results import Heading, Source
from pfwd.messages import Message, PfwdError, Words, msg
from pfwd.readers.config import find_config
from pfwd.readers.drop.record_sheet_names import find_record_sheet
from pfwd.readers.files import read_bytes
from pfwd.readers.formats.registry import read_survey, size_limit
from pfwd.writers.files import copy_to_backup
from pfwd.writers.formats import render


def _resolved(path: Path) -> ResolvedCard:
    config, sheet = find_config(path), find_record_sheet(path)
    (data, source), hints = read_bytes(path, size_limit(path)), config.hints(None, None)
    if survey := read_survey(data, source, hints.encoding):
        return resolve_survey(survey, config, sheet, DropOptions())
    return resolve_card(card_table(data, source, hints), config, sheet, DropOptions())


def _shape(places: list[Place]) -> list[tuple[object, ...]]:
    return [(note.station, note.trial, note.height) for note in notes_of(places)]


class OpenCard:
    """A card as it stands on disk. `version` changes with the card, its record sheet and pfwd.toml."""

    def __init__(self, path: Path) -> None:
        self.path, self.resolved = path, _resolved(path)
        self.result = self.resolved.analyze()
        self.drops = drops_in_order(self.result, self.resolved.drops.readings)
        self.places = places_of(self.drops)
        self.version = "".join(source.sha256[:12] for source in self.resolved.sources)

    def grouping(self) -> Grouping:
        return Grouping(self.resolved.drops.readings, self.places)

    def _doubtful_guesses(self) -> list[str]:
        """A record sheet states every drop, so saving one ends the warnings about these."""
        names = [station.name for station in self.result.stations if station.other_grouping]
        return names + [f"No.{other.heights[0][0]}-{other.heights[-1][-1]}" for other in self.result.possible_stations]

    def _record_sheet(self, t: Words) -> tuple[Path, bytes, Source]:
        """The card's record sheet, or a draft. That has no heading, which would overrule later changes to the job's."""
        if self.resolved.sheet:
            path = Path(self.resolved.sheet.source.path)
            return path, *read_bytes(path)
        path = new_record_sheet_path(self.path)
        draft = render(replace(form_of(self.resolved), heading=Heading()), ".csv", t)
        return path, draft, Source(path.name, "", str(path))

    def correct(self, edit: Callable[[Grouping], None], history: UndoStack, t: Words) -> list[Message]:
        """Save an edit, and read it back. If the sheet then says something else, it is put back as it was."""
        grouping = self.grouping()
        edit(grouping)
        wanted = grouping.settled()
        path, before, source = self._record_sheet(t)
        hints = sheet_hints(self.resolved.card, find_config(self.path))
        numbers = [reading.no for reading in self.resolved.drops.readings]
        after = with_grouping(before, source, hints, numbers, notes_of(wanted), t)
        notices = [msg("page_saved", file=path.name)]
        if before.startswith(b"PK") and not history.has(self.path):
            notices.append(msg("page_backup", backup=copy_to_backup(path, before).name))
        history.write(self.path, path, after)
        try:
            found = OpenCard(self.path).places
        except PfwdError:
            found = []
        if _shape(found) != _shape(wanted):
            history.undo(self.path)
            raise PfwdError("grouping_not_stated", sheet=path.name)
        if doubtful := self._doubtful_guesses():
            notices.append(msg("page_guesses_saved", names=doubtful))
        changed = zip(numbers, self.places, wanted, found, strict=True)
        if kept := [
            no for no, old, new, now in changed if old.ng and not new.ng and now.ng and now.station is not None
        ]:
            notices.append(msg("page_still_set_aside", drops=kept))
        return notices


def station_name(typed: str) -> str | None:
    """A name as a record sheet can hold it. In a CSV file, Excel would run one that starts like a formula."""
    name = " ".join(typed.split())
    if re.match(r"[=+\-@#＝＋－＠]", name) or not name.isprintable() or len(name) > 60:
        raise PfwdError("station_name_unusable", name=name)
    return name or None
