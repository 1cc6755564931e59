"""A job's folder, on all cores."""

import math
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import Executor
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

from pfwd.api.common import Columns, StrPath, checks_options
from pfwd.api.drop.options import check_options
from pfwd.api.job.corrections import CHECKSUM_DIGITS, Correction, correction_in
from pfwd.api.job.files import NEED_REFERENCES, JobAnalysis, JobFile, as_our_error
from pfwd.api.job.listing import list_job
from pfwd.api.outputs import write_outputs
from pfwd.api.settings import DropOptions
from pfwd.api.workers import cores, workers
from pfwd.core.drop.result import DropTest
from pfwd.core.job.batch import (
    STATION_PITCH_M,
    AnalysedFile,
    Batch,
    UnreadableFile,
    statistics_of,
    summarised,
    with_copies,
)
from pfwd.core.job.summary import values_of
from pfwd.core.results import Answers, Heading, Result
from pfwd.messages import Argument, Message, PfwdError, Words, msg, require_choice, require_range
from pfwd.readers.config import find_config
from pfwd.readers.files import printable_name, read_bytes
from pfwd.readers.formats.registry import size_limit
from pfwd.readers.job.folders import InputFile
from pfwd.writers.files import make_folder
from pfwd.writers.formats import SUFFIXES
from pfwd.writers.progress import reported_to

_CARDS_WORTH_A_PROCESS = 40  # with no sheets to write


class _BatchTask(NamedTuple):
    folder: Path
    out_dir: Path | None
    sheets: tuple[str, ...]
    lang: str
    pitch_m: float
    analysis: JobAnalysis
    corrections: dict[InputFile, list[Correction]]
    keep_results: bool
    has_references: bool = False


class _Outcome(NamedTuple):
    """`file` is None while it waits for the job's references and gauges. `results` are kept for a report only."""

    kind: str | None
    file: AnalysedFile | UnreadableFile | None = None
    results: Sequence[Result] = ()


def _sheet_paths(job: _BatchTask, entry: InputFile, suffixes: Sequence[str], *, of_verdict: bool = False) -> list[Path]:
    """RI counts have a second sheet, that of their verdict."""
    if job.out_dir is None:
        return []
    place = job.out_dir / entry.path.relative_to(job.folder).parent
    stem = f"{entry.stem}.accept" if of_verdict else entry.stem
    return [place / f"{stem}.{suffix}" for suffix in suffixes]


def _write_sheets(job: _BatchTask, out_dir: Path, entry: InputFile, file: JobFile) -> list[Message]:
    """A corrected data sheet stays as it is, so that it counts on every later run too."""
    place = out_dir / entry.path.relative_to(job.folder).parent
    cards = job.folder.resolve()
    if place.resolve().is_relative_to(cards) and cards.is_relative_to(out_dir.resolve()):
        raise PfwdError("batch_same_folder", folder=str(out_dir))
    make_folder(place)
    warnings = []
    for result in file.results:
        paths = _sheet_paths(job, entry, job.sheets, of_verdict=result is file.acceptance)
        warnings += write_outputs(result, [path for path in paths if path != file.corrected_by], Words(job.lang))
    return warnings


def _corrections(job: _BatchTask, entry: InputFile, kind: str | None) -> tuple[list[Correction], list[Message]]:
    """Those among the inputs, and the file's own sheet in the output folder if a reviewer has saved it."""
    found = list(job.corrections.get(entry, ()))
    for path in _sheet_paths(job, entry, ["xlsx"], of_verdict=kind == "ri_measurement"):
        if not (path.is_file() and (correction := correction_in(path))):
            continue
        if correction.kind is None:
            return found, [msg("job_edit_unused", sheet=path.name)]
        checksum = read_bytes(entry.path, size_limit(entry.path))[1].sha256[:CHECKSUM_DIGITS]
        if correction.checksums and correction.checksums[0] != checksum and not found:
            return found, [msg("job_correction_stale", sheet=path.name, file=entry.path.name)]
        found.append(correction)
    return found, []


def _summary(job: _BatchTask, name: str, entry: InputFile, file: JobFile) -> AnalysedFile:
    result = file.results[-1]
    if isinstance(result, DropTest):
        sheet = printable_name(entry.record_sheets[0]) if entry.record_sheets and not file.corrected_by else None
        done = summarised(name, result, job.pitch_m, sheet)
    else:
        done = AnalysedFile(name, result.sources[0].sha256, file.date, (), file.doubts, values=tuple(values_of(result)))
    corrected_by = printable_name(file.corrected_by.name) if file.corrected_by else None
    return replace(done, kind=file.results[0].kind, passed=file.passed, corrected_by=corrected_by)


def _name(folder: Path, path: Path) -> str:
    return printable_name(path.relative_to(folder).as_posix())


def _analyze_one(job: _BatchTask, entry: InputFile) -> _Outcome:
    """One file's results with its sheets written, or why not."""
    name, kind = _name(job.folder, entry.path), job.analysis.place(entry).kind
    if kind in NEED_REFERENCES and not job.has_references:
        return _Outcome(kind)
    try:
        corrections, warnings = ([], []) if entry.error else _corrections(job, entry, kind)
        file = job.analysis.analyze(entry, kind, corrections)
        if file.error:
            raise file.error
        done = _summary(job, name, entry, file)
        if job.out_dir and job.sheets:
            warnings += _write_sheets(job, job.out_dir, entry, file)
        done = replace(done, warnings=(*done.warnings, *warnings)) if warnings else done
        return _Outcome(kind, done, file.results if job.keep_results else ())
    except Exception as fault:  # even a fault of ours with one file must not cost the others
        error = as_our_error(fault)
        return _Outcome(kind, UnreadableFile(name, error, error.code, kind))


# A worker keeps one job for all its parts, and with it what it has learnt of pfwd.toml and of the cards' shapes.
_worker_jobs: dict[bool, _BatchTask] = {}


def _analyze_part(job: _BatchTask, entries: Sequence[InputFile]) -> list[_Outcome]:
    job = _worker_jobs.setdefault(job.has_references, job)
    return [_analyze_one(job, entry) for entry in entries]


def _outcomes(job: _BatchTask, entries: Sequence[InputFile], size: int, pool: Executor | None) -> Iterator[_Outcome]:
    if pool is None:
        return (_analyze_one(job, entry) for entry in entries)
    parts = [entries[at : at + size] for at in range(0, len(entries), size)]
    return (outcome for part in pool.map(partial(_analyze_part, job), parts) for outcome in part)


def _analyze_all(
    job: _BatchTask,
    found: Sequence[InputFile],
    saved: Sequence[Path],
    jobs: int,
    progress: Callable[[int, int], None] | None,
) -> list[_Outcome]:
    """First every file that stands alone, and then those that need a reference or a gauge."""
    size = 1 if job.out_dir and job.sheets else _CARDS_WORTH_A_PROCESS
    outcomes: dict[InputFile, _Outcome] = {}
    done = 0
    with workers(min(jobs, math.ceil(len(found) / size))) as pool:
        waiting = list(found)
        while waiting:
            for entry, outcome in zip(waiting, _outcomes(job, waiting, size, pool), strict=True):
                outcomes[entry] = outcome
                done += outcome.file is not None
                if progress and (done % size == 0 or done == len(found)):
                    progress(done, len(found))
            if waiting := [entry for entry in waiting if outcomes[entry].file is None]:
                kinds = [(entry, outcome.kind) for entry, outcome in outcomes.items()]
                job = job._replace(analysis=job.analysis.with_references(kinds, saved), has_references=True)
    return list(outcomes.values())


def _checked_folders(folder: StrPath, out_dir: StrPath | None) -> tuple[Path, Path | None]:
    cards, out = Path(folder), None if out_dir is None else Path(out_dir)
    if not cards.is_dir():
        raise PfwdError("batch_no_folder", folder=str(folder))
    if out and out.resolve() == cards.resolve():
        raise PfwdError("batch_same_folder", folder=str(out))
    return cards, out


@checks_options
def batch(
    folder: StrPath,
    out_dir: StrPath | None = None,
    *,
    sheets: Sequence[str] = ("xlsx", "pdf"),
    report: StrPath | None = None,
    jobs: int | None = 1,
    lang: str = "en",
    pitch_m: float | None = None,
    progress: Callable[[int, int], None] | None = None,
    plate_mm: float | None = None,
    poisson: float | None = None,
    columns: Columns | None = None,
    encoding: str | None = None,
    answers: Answers | None = None,
    heading: Heading | None = None,
    **options: Any,
) -> Batch:
    """Analyse every test under a folder, each file by its content and with its nearest pfwd.toml.

    A file that cannot be used, or a record sheet whose card is missing, becomes a `UnreadableFile` in the result.

    Parameters
    ----------
    folder
        The folder to search, with all below it.
    out_dir
        Where to write each card's `sheets`, in the same folder structure, with summary.xlsx, summary.csv
        and (unless `sheets` is empty) summary.png. Without it nothing is written.
    sheets
        Each card's outputs, from "xlsx", "pdf", "png", "svg", "csv" and "json".
    report
        A .pdf or .xlsx file in which to bind the whole job: findings, control charts and every sheet.
    jobs
        How many processes to use. None takes all cores. With more than one, a script needs the usual guard,
        `if __name__ == "__main__"`.
    lang
        The language of what is written, "en" or "ja".
    pitch_m
        Metres from station No.1 to No.2, for the chainage; by default 20.
    progress
        Called with the number of files done and the number in all; then likewise for a PDF report's pages.
    plate_mm
        Diameter of the loading plate, 50 to 1000 mm, for every card.
    poisson
        Poisson's ratio, for every card.
    columns
        Columns that are not recognised, by role: `{"load": "fmax:N"}`.
    encoding
        The file's text encoding, if it comes out wrong.
    answers
        Answers to the reader's questions: which worksheet and which rows to read.
    heading
        The head of the sheet.
    **options
        The other arguments of `analyze`, but for `record_sheet`. `spec` judges field density too, if it has such limits.
    """
    cards, out = _checked_folders(folder, out_dir)
    for kind in sheets:
        require_choice(Argument("sheets"), kind, [suffix[1:] for suffix in SUFFIXES])
    require_range("batch_jobs", jobs, 1, 1024)
    require_range("batch_pitch", pitch_m, 1, 1000)
    drop_options = DropOptions(plate_mm, poisson, **options)
    if drop_options.procedure != "evd":  # a wrong option is one error, not one for each card
        check_options(drop_options._replace(min_evd=None))
    listing = list_job(cards, out if out and out.is_dir() else None)
    if not (listing.inputs or listing.ours):
        raise PfwdError("batch_no_cards", folder=str(folder))
    if out:
        make_folder(out)
    if report:
        from pfwd.api.job.report import check_report, write_report

        check_report(Path(report))
    analysis = JobAnalysis(drop_options, columns, encoding, answers, heading)
    job = _BatchTask(
        cards, out, tuple(sheets), lang, pitch_m or STATION_PITCH_M, analysis, listing.corrections, bool(report)
    )
    outcomes = _analyze_all(job, listing.inputs, listing.saved, jobs or cores(), progress)
    files = tuple(with_copies([outcome.file for outcome in outcomes if outcome.file]))
    result = Batch(
        folder=printable_name(cards.resolve().name),
        files=files,
        skipped=tuple(_name(cards, path) for path in listing.ours),
        statistics=statistics_of(files),
        heading=(heading or Heading()).over(_heading_of(cards)),
        warnings=tuple(listing.warnings),
    )
    if report:
        with reported_to(progress):
            about_report = write_report(result, [outcome.results for outcome in outcomes], Path(report), lang)
        result = replace(result, warnings=(*result.warnings, *about_report))
    if out:
        summaries = [out / "summary.csv", out / "summary.xlsx"]
        if sheets and any(row.k_pfwd_mn_m3 or row.e_pfwd_mpa for _, row in result.rows()):
            summaries.append(out / "summary.png")
        result = replace(result, warnings=(*result.warnings, *write_outputs(result, summaries, Words(lang))))
    return result


def _heading_of(folder: Path) -> Heading | None:
    try:
        return find_config(folder / "card").heading
    except PfwdError:  # each card that it concerns has said so
        return None
