"""A table of trial drops, for advice."""

from pfwd.core.drop.advice import Trial
from pfwd.messages import PfwdError, msg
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


def read_trials(
    table: Table, given: dict[str, float | None], usual: dict[str, float | None]
) -> tuple[list[Trial], list[int]]:
    """The trials, and the lines of those marked NG. Plate, weight and height are `given`, in the file, or `usual`."""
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
        own = {"plate": entry.plate_mm, "weight": entry.note.weight_kg, "height": height}
        values = [given[name] or own[name] or usual.get(name) for name in own]
        if missing := [name for name, value in zip(own, values, strict=True) if value is None]:
            raise table.error(row.number, msg("advise_missing", name=msg(missing[0]), option=missing[0]))
        try:
            plate, weight, drop_height = (value or 0.0 for value in values)
            trials.append(Trial(plate, weight, drop_height, abs(deflection), time, load and abs(load)))
        except PfwdError as error:
            raise table.error(row.number, error.message) from None
    return trials, marked
