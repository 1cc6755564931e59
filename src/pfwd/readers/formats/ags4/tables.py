"""An AGS4 group as a table with roles, and the location and name of each of its tests."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from itertools import compress

from pfwd.core.location import Location
from pfwd.core.places import grouped, located
from pfwd.core.results import Heading, Source
from pfwd.messages import Message, PfwdError, msg, spans
from pfwd.readers.formats.ags4.parser import ParsedGroup, parse_ags4
from pfwd.readers.table.dates import possible_dates
from pfwd.readers.table.grid import Grid, Line
from pfwd.readers.table.model import Column, Table
from pfwd.readers.table.schema import Role

DEPTH = Role("depth", "", "m")
_DEPTHS = ("SAMP_TOP", "PLTG_DPTH", "IDEN_DPTH")
_NO_READINGS = ("PLTT_TIME", "GRAT_SIZE", "IDEN_ZONE")  # a row that has only these was not used
_TESTS = ("CMPG_TESN", "PLTG_TESN", "IDEN_TESN")


class AgsFile:
    def __init__(self, data: bytes, source: Source, encoding: str | None = None) -> None:
        self.source = source
        self.groups = parse_ags4(data, source.name, encoding)
        self.warnings: list[Message] = []

    def has(self, name: str) -> bool:
        return name in self.groups and bool(self.groups[name].rows or self.groups[name].problem)

    def _group(self, name: str) -> ParsedGroup:
        if not self.has(name):
            raise PfwdError("ags_group_missing", file=self.source.name, group=name, groups=list(self.groups)[:40])
        if problem := self.groups[name].problem:
            raise problem
        return self.groups[name]

    def texts(self, name: str, *headings: str) -> list[str]:
        """The values of the first of these headings that the group has; blanks if it has none."""
        group = self._group(name)
        at = next((group.headings.index(heading) for heading in headings if heading in group.headings), None)
        return ["" if at is None else row.cells[at] for row in group.rows]

    def table(self, name: str, roles: Mapping[str, Role], needs: Iterable[str] = ()) -> Table:
        """These headings as a table, in the units of the UNIT line. The `#` of an assumed value is taken off."""
        group = self._group(name)
        for heading in needs:
            if heading not in group.headings:
                where = msg("at_line", file=self.source.name, line=group.line)
                raise located(where, "ags_heading_missing", group=name, heading=heading)
        places = {heading: group.headings.index(heading) for heading in roles if heading in group.headings}
        if needs:
            self._leave_out_blank_rows(group, [at for heading, at in places.items() if heading not in _NO_READINGS])
        columns = tuple(
            Column(n, heading, roles[heading], (group.units[at] if group.units else "") or None)
            for n, (heading, at) in enumerate(places.items())
        )
        rows = [Line(row.number, [row.cells[at].lstrip("#") for at in places.values()]) for row in group.rows]
        return Table(self.source, Grid("comma", rows), None, None, columns, rows)

    def _leave_out_blank_rows(self, group: ParsedGroup, positions: Sequence[int]) -> None:
        """Laboratory software writes a row for each sieve or point of its template, whether it was used or not."""
        filled = [any(row.cells[at] for at in positions) for row in group.rows]
        if any(filled) and not all(filled):
            lines = spans(row.number for row, has_values in zip(group.rows, filled, strict=True) if not has_values)
            self.warnings.append(msg("ags_blank_rows", file=self.source.name, group=group.name, lines=lines[:200]))
            group.rows = list(compress(group.rows, filled))

    def _depths(self, name: str, headings: Sequence[str]) -> list[float | None]:
        return self.table(name, dict.fromkeys(headings, DEPTH)).numbers("depth")

    def locations(self, name: str) -> list[Location]:
        """The keys of each row."""
        table = self.table(name, {}, ["LOCA_ID"])
        ids = self.texts(name, "LOCA_ID")
        if "" in ids:
            raise located(table.where(table.rows[ids.index("")].number), "ags_no_location")
        texts = [self.texts(name, heading) for heading in ("SAMP_REF", "SAMP_TYPE", "SAMP_ID", "SPEC_REF")]
        keys = (ids, self._depths(name, _DEPTHS), *texts, self._depths(name, ["SPEC_DPTH"]), self.texts(name, *_TESTS))
        return [Location(*values) for values in zip(*keys, strict=True)]

    def heading(self, dates: Iterable[str] = ()) -> Heading:
        """The project's name and place, and the date if all the tests share one."""
        heading = Heading()
        if self.has("PROJ") and not self.groups["PROJ"].problem:
            survey, place = (self.texts("PROJ", name)[0] for name in ("PROJ_NAME", "PROJ_LOC"))
            heading = Heading(survey=survey or None, place=place or None)
        days = {tuple(possible_dates(text)) for text in set(dates)}
        return replace(heading, date=only[0]) if len(days) == 1 and len(only := days.pop()) == 1 else heading


def names_of(locations: Iterable[Location]) -> dict[Location, str]:
    """A test is named by its location, and by as much more of its keys as tells it from the others there."""
    names: dict[Location, str] = {}
    for here in grouped(dict.fromkeys(locations), lambda location: location.id).values():
        parts = [
            [
                "" if at.depth_m is None else f"{at.depth_m:.2f}m",
                at.test_ref,
                at.sample_ref,
                at.sample_type,
                at.sample_id,
                at.specimen_ref,
                "" if at.specimen_depth_m is None else f"{at.specimen_depth_m:.2f}m",
            ]
            for at in here
        ]
        labels = [at.id for at in here]
        for column in zip(*parts, strict=True):
            longer = [f"{label} {part}".strip() for label, part in zip(labels, column, strict=True)]
            labels = longer if len(set(longer)) > len(set(labels)) else labels
        if len(set(labels)) < len(labels):
            labels = [f"{label} ({n})" for n, label in enumerate(labels, 1)]
        names.update(zip(here, labels, strict=True))
    return names
