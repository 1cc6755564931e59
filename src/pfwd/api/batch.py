"""A folder of cards, on all cores."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

from pfwd.api.common import Columns, StrPath
from pfwd.api.drop.analysis import analyze_file
from pfwd.api.drop.options import check_options
from pfwd.api.outputs import write_outputs
from pfwd.api.settings import DropOptions
from pfwd.api.workers import cores, workers
from pfwd.core.drop.batch import STATION_PITCH_M, BadFile, Batch, GoodFile, statistics_of, summarised, with_copies
from pfwd.core.drop.result import DropTest
from pfwd.core.results import Answers, Heading
from pfwd.messages import Argument, Message, PfwdError, Words, require_choice, require_range
from pfwd.readers.config import Config, find_config
from pfwd.readers.drop.folders import CardFile, find_cards, is_our_output
from pfwd.readers.drop.record_sheet import find_record_sheet
from pfwd.readers.files import printable_name
from pfwd.writers.files import write_error
from pfwd.writers.formats import SUFFIXES

_CARDS_WORTH_A_PROCESS = 40  # with no sheets to write


class _Job(NamedTuple):
    folder: Path
    out_dir: Path | None
    sheets: tuple[str, ...]
    lang: str
    options: DropOptions
    columns: Columns | None
    encoding: str | None
    answers: Answers | None
    heading: Heading | None
    pitch_m: float


def _make_folder(folder: Path) -> None:
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise write_error(folder, error) from None


def _write_sheets(job: _Job, out_dir: Path, card: CardFile, result: DropTest) -> list[Message]:
    place = out_dir / card.path.relative_to(job.folder).parent
    cards = job.folder.resolve()
    if place.resolve().is_relative_to(cards) and cards.is_relative_to(out_dir.resolve()):
        raise PfwdError("batch_same_folder", folder=str(out_dir))
    _make_folder(place)
    return write_outputs(result, [place / f"{card.stem}.{kind}" for kind in job.sheets], Words(job.lang))


def _analyze_card(job: _Job, card: CardFile, configs: dict[Path, Config]) -> GoodFile | BadFile | str:
    """One card's results with its sheets written, or why not; just its path if it is an output of ours."""
    name = printable_name(card.path.relative_to(job.folder).as_posix())
    try:
        if card.error:
            raise card.error
        if is_our_output(card.path):
            return name
        if card.path.parent not in configs:
            configs[card.path.parent] = find_config(card.path)
        config = configs[card.path.parent]
        sheet = find_record_sheet(card.path, card.record_sheets)
        hints = config.hints(job.columns, job.encoding, job.answers)
        result = analyze_file(card.path, config, sheet, hints, job.options, job.heading)
        if not isinstance(result, DropTest):
            raise PfwdError("evd_not_in_batch")
        done = summarised(name, result, job.pitch_m, printable_name(sheet.name) if sheet else None)
        if job.out_dir and job.sheets:
            done = replace(done, warnings=(*done.warnings, *_write_sheets(job, job.out_dir, card, result)))
        return done
    except PfwdError as error:
        return BadFile(name, error, error.code)
    except Exception as error:  # a fault of ours with one card must not cost the others
        return BadFile(name, PfwdError("internal", detail=f"{type(error).__name__}: {error}"), "internal")


def _analyze_cards(job: _Job, cards: Sequence[CardFile]) -> list[GoodFile | BadFile | str]:
    configs: dict[Path, Config] = {}
    return [_analyze_card(job, card, configs) for card in cards]


def _checked_folders(folder: StrPath, out_dir: StrPath | None) -> tuple[Path, Path | None]:
    cards, out = Path(folder), None if out_dir is None else Path(out_dir)
    if not cards.is_dir():
        raise PfwdError("batch_no_folder", folder=str(folder))
    if out and out.resolve() == cards.resolve():
        raise PfwdError("batch_same_folder", folder=str(out))
    return cards, out


def batch(
    folder: StrPath,
    out_dir: StrPath | None = None,
    *,
    sheets: Sequence[str] = ("xlsx", "pdf"),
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
    """Analyse every card under a folder, each with its record sheet and nearest pfwd.toml.

    A card that cannot be used, or a record sheet whose card is missing, becomes a `BadFile` in the result.

    Parameters
    ----------
    folder
        The folder to search, with all below it.
    out_dir
        Where to write each card's `sheets`, in the same folder structure, with summary.xlsx, summary.csv
        and (unless `sheets` is empty) summary.png. Without it nothing is written.
    sheets
        Each card's outputs, from "xlsx", "pdf", "png", "svg", "csv" and "json".
    jobs
        How many processes to use. None takes all cores. With more than one, a script needs the usual guard,
        `if __name__ == "__main__"`.
    lang
        The language of what is written, "en" or "ja".
    pitch_m
        Metres from station No.1 to No.2, for the chainage; by default 20.
    progress
        Called with the number of cards done and the number in all.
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
        The other arguments of `analyze`, but for `record_sheet`.
    """
    cards, out = _checked_folders(folder, out_dir)
    for kind in sheets:
        require_choice(Argument("sheets"), kind, [suffix[1:] for suffix in SUFFIXES])
    require_range("batch_jobs", jobs, 1, 1024)
    require_range("batch_pitch", pitch_m, 1, 1000)
    drop_options = DropOptions(plate_mm, poisson, **options)
    if drop_options.procedure == "evd":
        raise PfwdError("evd_not_in_batch")
    check_options(drop_options)  # a wrong option is one error, not one for each card
    found = list(find_cards(cards, out if out and out.is_dir() else None))
    if not found:
        raise PfwdError("batch_no_cards", folder=str(folder))
    if out:
        _make_folder(out)
    job = _Job(
        cards, out, tuple(sheets), lang, drop_options, columns, encoding, answers, heading,
        pitch_m or STATION_PITCH_M,
    )  # fmt: skip
    size = 1 if out and sheets else _CARDS_WORTH_A_PROCESS
    parts = [found[at : at + size] for at in range(0, len(found), size)]
    outcomes: list[GoodFile | BadFile | str] = []
    with workers(min(jobs or cores(), len(parts))) as pool:
        work = partial(_analyze_cards, job)
        for part in pool.map(work, parts) if pool else map(work, parts):
            outcomes += part
            if progress:
                progress(len(outcomes), len(found))
        files = tuple(with_copies([outcome for outcome in outcomes if not isinstance(outcome, str)]))
        result = Batch(
            folder=printable_name(cards.resolve().name),
            files=files,
            skipped=tuple(outcome for outcome in outcomes if isinstance(outcome, str)),
            statistics=statistics_of(files),
            heading=(heading or Heading()).over(_heading_of(cards)),
        )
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
