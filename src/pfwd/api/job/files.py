"""Every file of a job: what kind it is, and its result."""

import datetime
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from pathlib import Path
from typing import Any

from pfwd.api.common import Columns, StrPath
from pfwd.api.drop.analysis import analyze_file
from pfwd.api.job.corrections import Correction, notes_on, only_correction
from pfwd.api.job.listing import by_kind, list_job
from pfwd.api.job.references import (
    GAUGE_KIND,
    REFERENCE_KINDS,
    FormRun,
    ReferenceResult,
    judged,
    reference_of,
    with_gauge,
    with_saved,
    with_warnings,
)
from pfwd.api.settings import DropOptions, general_defaults, resolve
from pfwd.core.drop.result import DropTest
from pfwd.core.job.summary import doubts_of, verdict_of
from pfwd.core.plate_load.result import PlateLoad
from pfwd.core.results import Answers, Heading, Result
from pfwd.core.specification import Specification
from pfwd.loading import load
from pfwd.messages import Message, PfwdError, msg
from pfwd.readers.config import Config, find_config
from pfwd.readers.drop.record_sheet_names import find_record_sheet
from pfwd.readers.files import read_bytes
from pfwd.readers.formats.registry import size_limit
from pfwd.readers.job.folders import InputFile
from pfwd.readers.job.kinds import ags_kinds, kind_of_content, shape_of
from pfwd.readers.specifications import specification_named
from pfwd.readers.table.answers import Hints

# The methods that need nothing but their file and pfwd.toml.
_METHODS = {
    "compaction": "pfwd.api.density:compaction_curves",
    "extrapolation": "pfwd.api.density:extrapolate_density",
    "grading": "pfwd.api.density:prepare_gradings",
    "ri_calibration": "pfwd.api.ri:calibrate_ri_gauge",
    "plate_load": "pfwd.api.plate_load:analyze_plate_load",
    "site_factor": "pfwd.api.drop.site_factor:calibrate",
    "wave": "pfwd.api.wave:analyze_waves",
}
_LEAST_PLATE_SETTLEMENT_MM = 0.1  # ten divisions of a dial gauge
NEED_REFERENCES = ("acceptance", "trial", "ri_measurement")


@dataclass(frozen=True)
class JobFile:
    """One input with its `result`, or the `error` that stands in its way. `kind` is None if it cannot be placed.

    RI counts have no verdict of their own: `acceptance` is theirs against the job's limits, if it has any.
    `corrected_by` is a reviewer's data sheet that was read in the file's place.
    """

    path: Path
    kind: str | None
    result: Result | None = None
    error: PfwdError | None = None
    acceptance: Result | None = None
    corrected_by: Path | None = None

    @property
    def results(self) -> list[Result]:
        return [result for result in (self.result, self.acceptance) if result]

    @property
    def passed(self) -> bool | None:
        """None with no limit, or no result."""
        return verdict_of(self.results[-1]) if self.results else None

    @property
    def date(self) -> datetime.date | None:
        return self.result.heading.date if self.result else None

    @property
    def doubts(self) -> tuple[Message, ...]:
        """All its warnings, each once."""
        return tuple(dict.fromkeys(doubt for result in self.results for doubt in doubts_of(result)))


@dataclass
class JobAnalysis:
    """Analyses a job's files with the options that hold for all of them. `options` are the drop test's."""

    options: DropOptions = field(default_factory=DropOptions)
    columns: Columns | None = None
    encoding: str | None = None
    answers: Answers | None = None
    heading: Heading | None = None
    references: tuple[ReferenceResult, ...] = ()
    _configs: dict[Path, Config] = field(default_factory=dict)
    _card_shapes: set[object] = field(default_factory=set)

    def config_of(self, path: Path) -> Config:
        if path.parent not in self._configs:
            self._configs[path.parent] = find_config(path)
        return self._configs[path.parent]

    def _hints(self, path: Path) -> Hints:
        return self.config_of(path).hints(self.columns, self.encoding, self.answers)

    def kind_of(self, path: Path, config: Config | None = None) -> str | None:
        """Recognition costs as much as analysing a card, so a file that is shaped like a known card is taken for one."""
        config = config or self.config_of(path)
        data, source = read_bytes(path, size_limit(path))
        shape = (config.file, shape_of(data))
        if shape in self._card_shapes:
            kind: str | None = "drop_test"
        else:
            kind = kind_of_content(data, source, config.hints(self.columns, self.encoding, self.answers))
        if kind == "drop_test" and shape[1] and "file" not in config.values:
            self._card_shapes.add(shape)
        if kind is None and resolve(self.options.procedure, general_defaults(config).procedure) == "evd":
            return "evd"
        return kind

    def _specification(self, path: Path) -> Specification | None:
        """The job's own. It judges the kinds of test that it has limits for."""
        spec = specification_named(self.config_of(path), self.options.spec)
        if spec and not (spec.judges_k30 or spec.judges_density):
            raise PfwdError("spec_without_k30", name=spec.name)
        return spec

    def _drops(self, entry: InputFile, kind: str | None, options: DropOptions) -> Result:
        config = self.config_of(entry.path)
        if kind == "evd":
            options = DropOptions(procedure="evd", min_evd=options.min_evd)
        elif resolve(options.procedure, general_defaults(config).procedure) != "evd":
            options = options._replace(min_evd=None)
        if (spec := self._specification(entry.path)) and not spec.judges_k30:
            options = options._replace(spec=None)
        sheet = find_record_sheet(entry.path, entry.record_sheets)
        analyze = partial(analyze_file, entry.path, config, sheet, self._hints(entry.path), heading=self.heading)
        try:
            return analyze(options)
        except PfwdError as error:
            if error.code != "limit_needs_heights" or options.procedure:
                raise
        # The file states the single-height procedure itself, so the job's limit on K30 does not concern it.
        return with_warnings(analyze(options._replace(min_k30=None, spec=None)), [msg("job_limit_not_for_file")])

    def _judged(self, path: Path, kind: str, measured: Result | None = None) -> Result:
        from pfwd.api.density import DensityDefaults

        job = FormRun(path, "density", DensityDefaults, self.heading)
        if (spec := self._specification(path)) and spec.judges_density:
            job.defaults = job.defaults._replace(spec=spec.name)
        if measured:
            job.use(reference_of(path, measured.kind, measured))
        return judged(job, path, self._hints(path), self.references, is_trial=kind == "trial")

    def _counts(self, path: Path) -> JobFile:
        from pfwd.api.ri import RiDefaults, measure_counts

        job, hints = FormRun(path, "ri", RiDefaults, self.heading), self._hints(path)
        warnings = with_gauge(job, path, hints, self.references)
        measured = with_warnings(measure_counts(job, path, hints), warnings)
        acceptance = self._judged(path, "acceptance", measured)
        return JobFile(path, measured.kind, measured, None, None if verdict_of(acceptance) is None else acceptance)

    def _uncorrected(self, entry: InputFile, kind: str | None) -> JobFile:
        path = entry.path
        if kind == "ri_measurement":
            return self._counts(path)
        if kind == "record_sheet":
            raise PfwdError("job_stray_record_sheet", sheet=path.name, suffix=path.suffix)
        if kind in ("acceptance", "trial"):
            result = with_warnings(self._judged(path, kind), [msg("job_taken_for_trial")] if kind == "trial" else [])
        elif kind in _METHODS:
            reading: dict[str, Any] = {"columns": self.columns, "encoding": self.encoding, "answers": self.answers}
            result = load(_METHODS[kind])(path, heading=self.heading, **reading)
        else:  # the reader of cards says why a file of no known kind is none, unless its numbers prove that it is
            result = self._drops(entry, kind, self.options)
        if isinstance(result, PlateLoad):
            _require_static_test(result)
        if result.kind != "drop_test" and not entry.kind:
            analysed = [other.kind for other in by_kind(entry)]
            if left := [msg(f"kind_{name}") for name in ags_kinds(read_bytes(path)[0])[1:] if name not in analysed]:
                result = with_warnings(result, [msg("job_other_groups", kinds=left)])
        return JobFile(path, result.kind, result)

    def _corrected(self, file: JobFile, correction: Correction) -> JobFile:
        sheet, before = InputFile(correction.path), file.acceptance or file.result
        notes = []
        if correction.kind == "drop_test":
            result = self._drops(sheet, "drop_test", self.options)
            if limit := _stricter_limit(before, result):
                result = self._drops(sheet, "drop_test", self.options._replace(min_k30=limit))
                notes.append(msg("job_correction_limit", sheet=sheet.path.name, limit=limit))
        else:
            result = self._judged(sheet.path, "acceptance")
        result = with_warnings(result, [*notes_on(correction, file.path.name, before, result), *notes])
        if file.kind == "ri_measurement" and file.result:
            return replace(file, acceptance=result, corrected_by=sheet.path)
        return JobFile(file.path, result.kind, result, corrected_by=sheet.path)

    def place(self, entry: InputFile) -> JobFile:
        """A file with its kind, and no result yet."""
        if entry.error:
            return JobFile(entry.path, None, error=entry.error)
        try:
            return JobFile(entry.path, entry.kind or self.kind_of(entry.path))
        except Exception:  # analysing it gives the reason
            return JobFile(entry.path, None)

    def analyze(self, entry: InputFile, kind: str | None, corrections: Sequence[Correction] = ()) -> JobFile:
        """Never raises: a fault with one file, even one of ours, must not cost the others."""
        try:
            if entry.error:
                raise entry.error
            file = self._uncorrected(entry, kind)
        except Exception as error:
            file = JobFile(entry.path, kind, error=as_our_error(error))
        try:
            return self._corrected(file, only_correction(corrections)) if corrections else file
        except Exception as error:
            return JobFile(entry.path, kind, error=as_our_error(error))

    def with_references(self, kinds: Sequence[tuple[InputFile, str | None]], saved: Sequence[Path]) -> "JobAnalysis":
        """This analysis, knowing the references and gauges among these files."""
        wanted = [(entry, kind) for entry, kind in kinds if kind and kind in (*REFERENCE_KINDS, GAUGE_KIND)]
        analysed = [reference_of(entry.path, kind, self.analyze(entry, kind).result) for entry, kind in wanted]
        return replace(self, references=with_saved(analysed, saved))


def _require_static_test(result: PlateLoad) -> None:
    """The curve for a friction angle has the columns of a plate load test, and only its size tells it apart."""
    deepest = max(step.settlement_mm for test in result.tests for step in test.steps)
    if deepest < _LEAST_PLATE_SETTLEMENT_MM:
        raise PfwdError("job_curve_too_small", settlement=deepest)


def as_our_error(error: Exception) -> PfwdError:
    return error if isinstance(error, PfwdError) else PfwdError("internal", detail=f"{type(error).__name__}: {error}")


def _stricter_limit(of_card: Result | None, of_sheet: Result) -> float | None:
    """The job's limit, if a data sheet that holds a lower one, or none, would escape it."""
    if not (isinstance(of_card, DropTest) and isinstance(of_sheet, DropTest)):
        return None
    now, then = ([s.settings.min_k30_mn_m3 or 0.0 for s in result.stations] for result in (of_card, of_sheet))
    if not (now and then) or (min(then) >= min(now) and max(then) >= max(now)):
        return None
    return max(now)


def analyze_job(folder: StrPath, only: StrPath | None = None) -> list[JobFile]:
    """Every input of a folder tree, or `only` that one, with the job's references and gauges. Nothing is written.

    A record sheet whose card is missing, and a folder that cannot be read, come back with their `error`.
    """
    listing, analysis = list_job(Path(folder)), JobAnalysis()
    entries = [entry for entry in listing.inputs if only is None or entry.path.resolve() == Path(only).resolve()]
    wanted = [(entry, analysis.place(entry).kind) for entry in entries]
    if any(kind in NEED_REFERENCES for _, kind in wanted):
        kinds = wanted if only is None else [(entry, analysis.place(entry).kind) for entry in listing.inputs]
        analysis = analysis.with_references(kinds, listing.saved)
    return [analysis.analyze(entry, kind, listing.corrections.get(entry, ())) for entry, kind in wanted]
