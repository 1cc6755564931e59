"""A job's reference densities and RI gauges, and which of them a form is analysed with."""

import contextlib
import json
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any, NamedTuple, TypeVar

from pfwd.api.common import StrPath
from pfwd.api.method_run import MethodRun
from pfwd.api.settings import SettingSource
from pfwd.core.results import Heading, Result, Source
from pfwd.messages import Message, PfwdError, Words, msg
from pfwd.readers.files import read_bytes
from pfwd.readers.formats.saved import saved_result
from pfwd.readers.table.answers import Hints
from pfwd.writers.data import json_text

R = TypeVar("R", bound=Result)
REFERENCE_KINDS, GAUGE_KIND = ("compaction", "oversize", "extrapolation"), "ri_calibration"


class ReferenceResult(NamedTuple):
    """A result that others rest on, as its JSON file would hold it. `data` is None if its file could not be analysed."""

    path: Path
    kind: str
    data: bytes | None
    source: Source | None

    @property
    def saved(self) -> dict[str, Any]:
        document: dict[str, Any] = json.loads(self.data or b"{}")
        return document


def reference_of(path: Path, kind: str, result: Result | None) -> ReferenceResult:
    if result is None:
        return ReferenceResult(path, kind, None, None)
    return ReferenceResult(path, kind, json_text(result, Words("en")).encode(), result.sources[0])


def _made_from(reference: ReferenceResult) -> tuple[object, object]:
    """The name and checksum of a result's own input."""
    sources = reference.saved.get("sources")
    first = sources[0] if isinstance(sources, list) and sources and isinstance(sources[0], dict) else {}
    return first.get("name"), first.get("sha256")


def with_saved(analysed: Sequence[ReferenceResult], saved_files: Iterable[Path]) -> tuple[ReferenceResult, ...]:
    """A saved result takes the place of the table that it was made from, since it holds the user's own choices."""
    saved: dict[object, ReferenceResult] = {}
    for path in saved_files:
        with contextlib.suppress(PfwdError):
            data, source = read_bytes(path)
            document = saved_result(data, source, (*REFERENCE_KINDS, GAUGE_KIND))
            reference = ReferenceResult(path, document["kind"], json.dumps(document).encode(), source)
            saved.setdefault(reference.data, reference)
    covered = [(reference.kind, _made_from(reference)[1]) for reference in saved.values()]
    return (*saved.values(), *(b for b in analysed if not b.source or (b.kind, b.source.sha256) not in covered))


class FormRun(MethodRun[SettingSource]):
    """A `MethodRun` for which some files are results in memory, so that nothing has to be saved first."""

    def __init__(self, file: Path, section: str, layer: type[SettingSource], heading: Heading | None) -> None:
        super().__init__(file, section, layer, heading)
        self.in_memory: dict[Path, ReferenceResult] = {}

    def use(self, reference: ReferenceResult) -> str:
        """Returns the name under which `read` finds it."""
        name = reference.path.absolute()
        if reference.kind in REFERENCE_KINDS:  # an AGS4 file may be both a form and its reference
            name = name.with_name(f"{name.name}.json")
        self.in_memory[name] = reference
        return str(name)

    def read(self, path: StrPath) -> tuple[bytes, Source]:
        reference = self.in_memory.get(Path(path).absolute())
        if reference is None:
            return super().read(path)
        if reference.data is None or reference.source is None:
            raise PfwdError("job_basis_unread", file=reference.path.name)
        self.sources.append(reference.source)
        return reference.data, reference.source


def _named(job: FormRun[Any], name: str, candidates: Sequence[ReferenceResult]) -> tuple[str, list[Message]]:
    """What pfwd.toml names: a saved result, a table of the job, or a result that such a table has not been saved as."""
    path = Path(job.config.file).parent / name
    if path.exists() and path.suffix.lower() == ".json":
        saved = next((reference for reference in candidates if reference.path.resolve() == path.resolve()), None)
        # Its table is still a candidate only if that has changed since.
        newer = [b.path.name for b in candidates if saved and b is not saved and b.path.name == _made_from(saved)[0]]
        return name, [msg("job_basis_stale", saved=path.name, file=file) for file in newer]
    tables = [
        reference
        for reference in candidates
        if reference.path.resolve().with_suffix("") == path.resolve().with_suffix("")
    ]
    return (job.use(tables[0]) if len(tables) == 1 else name), []


def with_gauge(job: FormRun[Any], path: Path, hints: Hints, references: Sequence[ReferenceResult]) -> list[Message]:
    """Set the gauge: the one that pfwd.toml names, the one whose number the form states, or the job's only one."""
    from pfwd.readers.job.recognition import table_for
    from pfwd.readers.table.schema import fold_name

    gauges = [reference for reference in references if reference.kind == GAUGE_KIND]
    if job.defaults.gauge is not None:
        name, warnings = _named(job, job.defaults.gauge, gauges)
        job.defaults = job.defaults._replace(gauge=name)
        return warnings
    number = fold_name(table_for("ri measure", *read_bytes(path), hints).setting_text("gauge_number") or "")
    same = [gauge for gauge in gauges if number and fold_name(str(gauge.saved.get("gauge_number"))) == number]
    unread = [gauge for gauge in gauges if gauge.data is None]  # which may be a later calibration of this gauge
    candidates = [*same, *unread] if same else gauges
    if len(candidates) != 1:
        code = "job_gauge_unclear" if candidates else "job_gauge_missing"
        raise PfwdError(code, files=[gauge.path.name for gauge in candidates])
    job.defaults = job.defaults._replace(gauge=job.use(candidates[0]))
    return [] if same else [msg("job_gauge_taken", file=candidates[0].path.name)]


def _material(saved: Mapping[str, Any]) -> str | None:
    heading = saved.get("heading")
    return heading.get("material") if isinstance(heading, dict) else None


def judged(
    job: FormRun[Any], path: Path, hints: Hints, references: Sequence[ReferenceResult], *, is_trial: bool = False
) -> Result:
    """A form's verdict. The job's only reference serves where neither the form nor pfwd.toml gives one."""
    from pfwd.api.field_density import judge_form

    densities = [reference for reference in references if reference.kind in REFERENCE_KINDS]
    warnings: list[Message] = []
    if job.defaults.reference is not None:
        name, warnings = _named(job, job.defaults.reference, densities)
        job.defaults = job.defaults._replace(reference=name)
    try:
        return with_warnings(judge_form(job, path, hints, is_trial=is_trial), warnings)
    except PfwdError as error:
        if error.code != "reference_needed" or not densities:
            raise
    names = [reference.path.name for reference in densities]
    tests = [str(test.get("name")) for test in densities[0].saved.get("tests", ())]
    if len(densities) == 1 and len(tests) > 1 and job.defaults.reference_test is None:
        raise PfwdError("job_reference_test_unclear", file=names[0], tests=tests)
    if len(densities) > 1:
        raise PfwdError("job_reference_unclear", files=names)
    job.defaults, job.sources = job.defaults._replace(reference=job.use(densities[0])), []
    result = judge_form(job, path, hints, is_trial=is_trial)
    tested, placed = _material(densities[0].saved), result.heading.material
    if tested and placed and tested != placed:
        raise PfwdError("job_reference_other_material", file=names[0], tested=tested, placed=placed)
    return with_warnings(result, [msg("job_reference_taken", file=names[0])])


def with_warnings(result: R, warnings: Sequence[Message]) -> R:
    return replace(result, warnings=(*warnings, *result.warnings)) if warnings else result
