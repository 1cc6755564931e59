"""Data sheets that a reviewer corrected in Excel, and the inputs that they stand in for."""

import re
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from pfwd.core.results import Result
from pfwd.messages import Message, PfwdError, msg
from pfwd.readers.files import read_bytes
from pfwd.readers.formats.workbook import workbook_grids
from pfwd.readers.job.existing import workbook_state
from pfwd.readers.job.kinds import kind_of_data_sheet

CHECKSUM_DIGITS = 16  # as a sheet's footer has them


class Correction(NamedTuple):
    """`checksums` are those of the files that the sheet was made from, its input first."""

    path: Path
    kind: str | None
    checksums: tuple[str, ...]


def correction_in(path: Path) -> Correction | None:
    """A workbook of ours that another program has saved since. Its `kind` is None if it cannot be read back."""
    if path.suffix.lower() not in (".xlsx", ".xlsm") or workbook_state(path) != (True, False):
        return None
    data, source = read_bytes(path)
    cells = (cell for grid in workbook_grids(data, source.name) for line in grid.lines for cell in line.cells[:1])
    footer = next((cell for cell in cells if cell.startswith("# pfwd ")), "")
    try:
        kind = kind_of_data_sheet(data, source)
    except PfwdError:  # its columns have moved, which reading it will say
        kind = "drop_test"
    return Correction(path, kind, tuple(re.findall(rf"SHA-256 (\w{{{CHECKSUM_DIGITS}}})", footer)))


def only_correction(corrections: Sequence[Correction]) -> Correction:
    if len(corrections) > 1:
        sheets = [f"{correction.path.parent.name}/{correction.path.name}" for correction in corrections]
        raise PfwdError("job_corrections_several", sheets=sheets)
    return corrections[0]


def notes_on(correction: Correction, file: str, uncorrected: Result | None, corrected: Result) -> list[Message]:
    """That the sheet was used, and whatever would make a reader doubt that it should have been."""
    sheet = correction.path.name
    notes = [msg("job_corrected", sheet=sheet, file=file)]
    if uncorrected:
        newer = [s.name for s in uncorrected.sources if s.sha256[:CHECKSUM_DIGITS] not in correction.checksums]
        if newer:
            notes.append(msg("job_correction_older", sheet=sheet, files=newer))
        if uncorrected.failed and not corrected.failed:
            notes.append(msg("job_correction_passes", sheet=sheet, file=file))
    return notes
