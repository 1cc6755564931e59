"""What each button of the page does. An action returns what to tell the user."""

from collections.abc import Callable
from pathlib import Path

from flask import request

from pfwd.api.frontend import typed_number
from pfwd.api.page import job_settings
from pfwd.api.page.card import EDITS, Grouping, OpenCard, station_name
from pfwd.messages import Argument, Message, PfwdError, msg, require_choice
from pfwd.web.state import State

_SUFFIXES = (".xlsx", ".pdf")


def _chosen(field: str, count: int) -> int:
    index = request.form.get(field, -1, int)
    if not 0 <= index < count:
        raise PfwdError("page_choose_drop")
    return index


def _height_cm(typed: str) -> float | None:
    if typed.strip() and typed_number(typed) is None:
        raise PfwdError("correct_it", problem=msg("not_a_number", name=msg("drop_height"), value=typed))
    return typed_number(typed)


def _edit(card: OpenCard, action: str) -> Callable[[Grouping], None]:
    if action == "confirm":
        return lambda _: None
    if action == "take_possible":
        possible = card.result.possible_stations
        chosen = possible[_chosen("at", len(possible))]
        return lambda grouping: grouping.take(chosen, None)
    at = _chosen("at", len(card.drops))
    station = card.drops[at].station
    if action == "describe" and station:
        name, heights = station_name(request.form.get("name", "")), list(map(_height_cm, request.form.getlist("cm")))
        return lambda grouping: grouping.describe(at, name, heights)
    if action == "take_other" and station and (other := station.other_grouping):
        return lambda grouping: grouping.take(other, at)
    if action not in card.grouping().edits_at(at):
        raise PfwdError("page_choose_drop")
    return lambda grouping: EDITS[action](grouping, at)


def _answer(state: State, path: Path) -> Argument:
    """The answer is taken from the reader's present question, so the page can store nothing else."""
    error = state.folder.file(path).error
    if error and (role := job_settings.missing_column(error.message)) and "column" in request.form:
        return Argument("columns", str(request.form.get("column", 0, int)), key=role)
    offered = job_settings.answers_to(error.message) if error else []
    answer = next((each for each in offered if each.as_flag() == request.form.get("answer")), None)
    if answer is None:
        raise PfwdError("page_changed_meanwhile")
    return answer


def _suffix() -> str:
    suffix = request.form.get("suffix", "")
    require_choice("suffix", suffix, _SUFFIXES)
    return suffix


def on_file(state: State, path: Path, action: str) -> list[Message]:
    if action == "undo":
        state.history.undo(path)
        return [msg("page_undone")]
    if action == "export":
        suffix = _suffix()
        state.start_export(lambda progress: state.folder.export(path, suffix, state.t, progress))
        return []
    if action == "answer":
        job_settings.store_answer(state.folder, path, _answer(state, path), state.history)
        return [msg("page_saved", file="pfwd.toml")]
    card = OpenCard(path)
    if request.form.get("version") != card.version:
        raise PfwdError("page_changed_meanwhile")
    return card.correct(_edit(card, action), state.history, state.t)


def on_job(state: State, action: str) -> list[Message]:
    if action == "export":
        suffix = _suffix()
        state.start_export(lambda progress: state.folder.report(suffix, state.t, progress))
        return []
    if action == "add":
        return [state.folder.add(file.filename, file.stream) for file in request.files.getlist("file") if file.filename]
    # Only what was retyped is saved, so that a change made meanwhile in an editor stays.
    typed = {name: text for name, text in request.form.items() if text != request.form.get(f"was.{name}")}
    job_settings.save_settings(state.folder, typed, state.history)
    return [msg("page_saved", file="pfwd.toml")]
