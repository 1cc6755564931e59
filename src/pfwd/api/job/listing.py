"""What a job's folder holds: inputs, the corrected sheets that stand in for them, and results of ours."""

import contextlib
from pathlib import Path
from typing import NamedTuple

from pfwd.api.job.corrections import CHECKSUM_DIGITS, Correction, correction_in
from pfwd.messages import Message, PfwdError, msg
from pfwd.readers.files import read_bytes
from pfwd.readers.formats.registry import size_limit
from pfwd.readers.job.folders import InputFile, find_inputs
from pfwd.readers.job.kinds import ags_kinds


class Listing(NamedTuple):
    """A job's folder. `corrections` are by the input that each stands in for; `ours` are results that are not read."""

    inputs: list[InputFile]
    corrections: dict[InputFile, list[Correction]]
    saved: list[Path]
    ours: list[Path]
    warnings: list[Message]


def _checksum(path: Path) -> str | None:
    try:
        return read_bytes(path, size_limit(path))[1].sha256[:CHECKSUM_DIGITS]
    except PfwdError:
        return None


def by_kind(entry: InputFile) -> list[InputFile]:
    """An AGS4 file may hold several kinds of test. The sheets of each after the first are named after its kind."""
    kinds = []
    if entry.path.suffix.lower() == ".ags":
        with contextlib.suppress(PfwdError):  # analysing it gives the reason
            kinds = ags_kinds(read_bytes(entry.path)[0])
    # Beside other tests a grading describes the soil, and is not there to prepare samples from.
    others = [kind for kind in kinds[1:] if kind != "grading"]
    return [entry, *(entry._replace(stem=f"{entry.stem}.{kind}", kind=kind) for kind in others)]


def list_job(folder: Path, leave_out: Path | None = None) -> Listing:
    """A corrected data sheet belongs to the input whose checksum its footer has. With none, it is an input itself."""
    found = list(find_inputs(folder, leave_out))
    listing = Listing([], {}, [entry.path for entry in found if entry.role == "saved"], [], [])
    edited = any(entry.role == "edited" for entry in found)
    checksums = {entry: _checksum(entry.path) for entry in found if edited and entry.role == "input"}
    for entry in found:
        if entry.role == "input":
            listing.inputs.extend(by_kind(entry))
        elif entry.role == "ours":
            listing.ours.append(entry.path)
        elif entry.role == "edited":
            _place_edited(entry, checksums, listing)
    return listing


def _place_edited(entry: InputFile, checksums: dict[InputFile, str | None], listing: Listing) -> None:
    try:
        correction = correction_in(entry.path)
    except PfwdError as error:
        listing.inputs.append(entry._replace(error=error))
        return
    if correction is None or correction.kind is None:
        listing.ours.append(entry.path)
        if correction and correction.checksums:  # a summary or a report has none
            listing.warnings.append(msg("job_edit_unused", sheet=entry.path.name))
        return
    originals = [original for original, checksum in checksums.items() if checksum in correction.checksums[:1]]
    for original in originals:
        listing.corrections.setdefault(original, []).append(correction)
    if not originals:
        listing.inputs.append(entry)
