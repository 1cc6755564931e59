"""Binding a job's results into one PDF or workbook."""

from collections.abc import Sequence
from pathlib import Path

from pfwd.core.job.batch import AnalysedFile, Batch
from pfwd.core.results import Letterhead, Result
from pfwd.loading import load
from pfwd.messages import Message, PfwdError, Words, msg
from pfwd.readers.job.existing import Content, content_of
from pfwd.sheets.job import report
from pfwd.sheets.model import Sheet
from pfwd.sheets.paper import stationery
from pfwd.writers.files import check_target, move_to_backup, write_atomically
from pfwd.writers.fonts import missing_characters
from pfwd.writers.formats import finished_sheet
from pfwd.writers.photos import illustrated

# write(book) -> bytes
_WRITERS = {".pdf": "pfwd.writers.pdf:book_bytes", ".xlsx": "pfwd.writers.excel:book_bytes"}


def check_report(path: Path) -> None:
    """Refuse, before any work is done, a report that could not be written or would replace an input."""
    if path.suffix.lower() not in _WRITERS:
        raise PfwdError("output_suffix", file=str(path), suffixes=list(_WRITERS))
    check_target(path)
    if content_of(path, b"") not in (Content.REPLACEABLE, Content.EDITED):
        raise PfwdError("output_is_table", file=str(path))


def write_report(job: Batch, results: Sequence[Sequence[Result]], path: Path, lang: str) -> list[Message]:
    """`results` are those of each of the job's files. Returns what the user should know about the report."""
    check_target(path, [source for own in results for result in own for source in result.sources])
    head = job.heading.letterhead or Letterhead()
    blank, warnings = illustrated(Sheet(lang, [], stationery=stationery(head, Words(lang))), (), head)
    sheets = []
    for file, own in zip(job.files, results, strict=True):
        # An identical copy is bound only where it fails, which it may under its own settings.
        if isinstance(file, AnalysedFile) and (not file.copy_of or file.passed is False):
            for result in own:
                sheet, problems = finished_sheet(result, lang)
                sheets.append((file, sheet))
                warnings += problems
    book = report.build(job, sheets, blank.stationery, lang)
    data = load(_WRITERS[path.suffix.lower()])(book)
    if path.suffix.lower() == ".pdf" and (missing := {c for _, s in book.chapters for c in missing_characters(s)}):
        warnings.append(msg("glyphs_missing", file=[path.name], characters=sorted(missing)))
    if content_of(path, data) is Content.EDITED:
        warnings.append(msg("backup_made", file=str(path), backup=str(move_to_backup(path))))
    write_atomically(path, data)
    return list(dict.fromkeys(warnings))
