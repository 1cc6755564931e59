"""A table of trial drops, for advice."""

from typing import NamedTuple

from pfwd.core.drop.advice import TrialDrop
from pfwd.messages import Argument, PfwdError, msg
from pfwd.readers.drop import roles
from pfwd.readers.drop.notes import written_notes
from pfwd.readers.table.model import Table
from pfwd.readers.table.schema import Role, Schema

ZERO_PEAK = Role("zero_peak", r"0p(?:time|時間)?|zero(?:to)?peak(?:time)?|risetime|pulse", "ms", (0.5, 100))
TRIALS = Schema(
    columns=(
        roles.LOAD,
        roles.DEFLECTION,
        roles.HEIGHT,
        roles.WEIGHT,
        roles.PLATE,
        roles.COMMENT,
        roles.MARK,
        ZERO_PEAK,
    ),
    needs=("deflection",),
    settings=(
        roles.PLATE,
        roles.WEIGHT,
        roles.HEIGHT,
        Role("max_grain", r"(?:max|largest)grain(?:size)?|最大粒径", "mm"),
    ),
)


class TrialSetup(NamedTuple):
    """The plate, weight and height of trial drops, as far as one source states them."""

    plate_mm: float | None = None
    weight_kg: float | None = None
    height_cm: float | None = None


def _required(value: float | None, name: str, argument: str) -> float:
    """A quantity without which there is no advice. `name` is its key in the catalogue."""
    if value is None:
        raise PfwdError("advise_missing", name=msg(name), option=Argument(argument))
    return value


def read_trials(table: Table, options: TrialSetup, defaults: TrialSetup) -> tuple[list[TrialDrop], list[int]]:
    """The trials, and the lines of those marked NG. `options` take precedence over the file, and that over `defaults`."""
    trials, marked = [], []
    height = table.setting_number("height")
    written = written_notes(table, range(len(table.rows)))
    columns = table.filled("deflection"), table.numbers("zero_peak"), table.numbers("load")
    for row, entry, deflection, time, load in zip(table.rows, written, *columns, strict=True):
        if entry.note.height is not None:
            height = entry.note.height if isinstance(entry.note.height, float) else None
        if entry.note.ng:
            marked.append(row.number)
            continue
        try:
            trial = TrialDrop(
                plate_mm=_required(options.plate_mm or entry.plate_mm or defaults.plate_mm, "plate", "plate_mm"),
                weight_kg=_required(
                    options.weight_kg or entry.note.weight_kg or defaults.weight_kg, "weight", "weight_kg"
                ),
                height_cm=_required(options.height_cm or height or None, "height", "height_cm"),
                deflection_mm=abs(deflection),
                zero_peak_ms=time,
                load_n=load and abs(load),
            )
        except PfwdError as error:
            raise table.error(row.number, error.message) from None
        trials.append(trial)
    return trials, marked
