"""The job's heading, soil and limits in pfwd.toml, and the answers to the reader's questions."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any, NamedTuple

from pfwd.api.drop.options import check_options
from pfwd.api.frontend import typed_date, typed_number
from pfwd.api.page.folder import Folder
from pfwd.api.page.history import UndoStack
from pfwd.api.settings import general_defaults
from pfwd.core.drop.formulas import SOIL_FACTORS
from pfwd.messages import Argument, Message, PfwdError, msg, require_choice, require_range
from pfwd.readers.config import NAME as CONFIG_NAME
from pfwd.readers.config import find_config, spelt_as
from pfwd.readers.files import decode, read_bytes
from pfwd.readers.toml import read_toml
from pfwd.writers.config_file import updated_config

Changes = dict[tuple[str, ...], Any]


class FormField(NamedTuple):
    """One field of the form. `label` is a key of the catalogue. A number has a range."""

    key: tuple[str, ...]
    label: str
    unit: str = ""
    limits: tuple[float, float] | None = None
    choices: tuple[str, ...] = ()

    @property
    def name(self) -> str:
        return ".".join(self.key)


SETTINGS = (
    *(FormField((key,), key) for key in ("survey", "place", "date", "weather", "material", "testers")),
    FormField(("soil",), "soil", choices=tuple(SOIL_FACTORS)),
    FormField(("min_k30",), "page_min_k30", "MN/m³", (1, 10_000)),
    FormField(("density", "min_dc_percent"), "page_min_dc", "%", (50, 110)),
    FormField(("density", "min_mean_dc_percent"), "page_min_mean_dc", "%", (50, 110)),
    FormField(("density", "max_air_voids_percent"), "page_max_air_voids", "%", (0, 50)),
)


def current_values(folder: Folder) -> dict[str, str]:
    values, found = find_config(folder.root / CONFIG_NAME).values, {}
    for setting in SETTINGS:
        value = (values.get(setting.key[0], {}) if len(setting.key) > 1 else values).get(setting.key[-1], "")
        found[setting.name] = f"{value:g}" if isinstance(value, float) else str(value)
    return found


def _value(setting: FormField, typed: str) -> float | str | None:
    if not typed:
        return None
    if setting.choices:
        require_choice(setting.label, typed, setting.choices)
    if setting.label == "date":
        return typed_date(typed, CONFIG_NAME).isoformat()
    if setting.limits is None:
        return typed
    if (number := typed_number(typed)) is None:
        raise PfwdError("correct_it", problem=msg("not_a_number", name=msg(setting.label), value=typed))
    require_range(setting.label, number, *setting.limits)
    return int(number) if number.is_integer() else number


def _store(folder: Folder, beside: Path, changes: Changes, history: UndoStack) -> None:
    """Change the pfwd.toml that holds for `beside`. One above the folder is copied into it, and so left as it is."""
    config = find_config(beside)
    path, text = Path(config.file) if config.sources else folder.root / CONFIG_NAME, ""
    if config.sources:
        text, written = decode(read_bytes(path)[0], path.name)[0], read_toml(path)[0]
        changes = {(spelt_as(key[0], written), *key[1:]): value for key, value in changes.items()}
    if path == folder.config_above():
        path = folder.root / CONFIG_NAME
    history.write(beside, path, updated_config(path, text, changes))


def save_settings(folder: Folder, typed: Mapping[str, str], history: UndoStack) -> None:
    """Store the fields that were changed. Settings that no card could be analysed with are put back."""
    before = current_values(folder)
    changed = [s for s in SETTINGS if typed.get(s.name, before[s.name]).strip() != before[s.name]]
    if not changed:
        return
    owner = folder.root / CONFIG_NAME
    _store(folder, owner, {s.key: _value(s, typed[s.name].strip()) for s in changed}, history)
    try:
        defaults = general_defaults(find_config(owner))
        if defaults.procedure != "evd":
            check_options(defaults._replace(min_evd=None))
    except PfwdError:
        history.undo(owner)
        raise


def answers_to(error: Message) -> list[Argument]:
    """The answers that a reader's question offers, of those that can be stored for one file."""
    while isinstance(inner := error.values.get("problem"), Message) and "options" not in error.values:
        error = inner
    offered = [option for option in error.values.get("options", ()) if isinstance(option, Argument)]
    return [option for option in offered if option.name.startswith(("answers.", "columns"))]


def missing_column(error: Message) -> str | None:
    """The role of a column that the reader did not find, and that the user may point out."""
    return error.values.get("role") if error.code == "column_missing" else None


def store_answer(folder: Folder, path: Path, answer: Argument, history: UndoStack) -> None:
    """Under `[file."NAME"]`, where every command finds it."""
    config = find_config(path)
    inside = config.sources and Path(config.file) != folder.config_above()
    name = path.relative_to(Path(config.file).parent if inside else folder.root).as_posix()
    key = answer.name.removeprefix("answers.")
    changes: Changes
    if answer.key is not None:
        changes = {("file", name, key, answer.key): answer.value or ""}
    elif key.endswith("_rows"):
        earlier = config.values.get("file", {}).get(name, {}).get(key, [])
        changes = {("file", name, key): [*earlier, answer.value]}
    else:
        changes = {("file", name, key): answer.value}
    _store(folder, path, changes, history)
