"""Which of the columns that claim a quantity is read. Where the form does not settle it, the user is asked."""

import re
from collections.abc import Sequence

from pfwd.core.lines import mean
from pfwd.core.places import grouped
from pfwd.messages import Argument, Message, PfwdError, msg
from pfwd.readers.table.grid import Line
from pfwd.readers.table.header import Header, ambiguity
from pfwd.readers.table.model import Column
from pfwd.readers.table.numbers import number_in, rounding_of
from pfwd.readers.table.schema import Schema, fold_name, written_unit
from pfwd.readers.table.units import conversion
from pfwd.readers.table.vocabulary import Qualifier, names_something_else, qualifier_of

# A column is a candidate for a quantity if it is within this share of that quantity's column on every row.
_NAMED_RIVAL, _SAME_UNIT_RIVAL, _UNNAMED_RIVAL = 0.5, 0.3, 0.15
_AS_GAUGED = r"ri(?:計器?|法)?|計器|gauge|nuclear"  # beside a corrected value, this is the uncorrected one
_UNKNOWN_UNIT = r"[(（\[](?:[^\u3040-\u9fff]*|.)[)）\]]$"


class ColumnSelection:
    """The columns of one table.

    `read` has one column a role, or several for a role that takes many or that is read several times a row.
    `means` are the form's own means of those, and `limits` its limits for a quantity.
    """

    def __init__(self, read: Sequence[Column] = ()) -> None:
        self.read = list(read)
        self.means: list[Column] = []
        self.limits: list[Column] = []
        self.warnings: list[Message] = []


def _kind(column: Column) -> Qualifier:
    kinds = {qualifier_of(word) for word in column.label.split()} - {Qualifier.PLAIN}
    if len(kinds) > 1:
        return Qualifier.LIMIT if Qualifier.LIMIT in kinds else qualifier_of(column.label)
    return kinds.pop() if kinds else Qualifier.PLAIN


def _without_shared_words(columns: Sequence[Column]) -> list[Column]:
    """A word that stands over all of them, such as a title, does not tell them apart."""
    words = [column.label.split() if column.stacked else [] for column in columns]
    shared = {word for word in words[0] if all(word in own for own in words)}
    shared = {word for word in shared if qualifier_of(word) is not Qualifier.LIMIT}
    return [c._replace(label=" ".join(word for word in c.label.split() if word not in shared)) for c in columns]


class _Chooser:
    def __init__(self, schema: Schema, candidates: Sequence[Column], rows: Sequence[Line], file: str) -> None:
        self.schema, self.candidates, self.rows, self.file = schema, candidates, rows, file
        self.choice = ColumnSelection()

    def values(self, column: Column) -> list[float | None]:
        size = conversion(column.unit or "", column.role.unit) if column.unit and column.role.unit else None
        numbers = [number_in(row.cell(column.position)) for row in self.rows]
        return [None if number is None else number * (size or 1) for number in numbers]

    def resembles(self, rival: Column, used: Column, share: float) -> bool:
        """Whether it holds other values for the same quantity."""
        pairs = [(a, b) for a, b in zip(self.values(rival), self.values(used), strict=True) if a and b]
        return all(abs(a - b) <= share * abs(b) for a, b in pairs) and any(abs(a - b) > 1e-9 for a, b in pairs)

    def is_constant(self, column: Column) -> bool:
        values = [value for value in self.values(column) if value is not None]
        return len(values) > 1 and len(set(values)) == 1

    def is_mean_of(self, column: Column, others: Sequence[Column]) -> bool:
        """Whether it is their mean on every row, to the digits written."""
        compared = False
        for row in self.rows:
            stated = number_in(row.cell(column.position))
            cells = [cell for other in others if number_in(cell := row.cell(other.position)) is not None]
            if stated is not None and cells:
                slack = rounding_of(row.cell(column.position)) + min(map(rounding_of, cells))
                if abs(mean([number_in(cell) or 0 for cell in cells]) - stated) > slack:
                    return False
                compared = True
        return compared

    def repeats(self, columns: Sequence[Column]) -> tuple[list[Column], list[Column]] | None:
        """The columns as several readings of one row and the form's mean of them, if that is what they are."""
        means = [c for c in columns if _kind(c) is Qualifier.MEAN]
        if not means and len(columns) > 2:
            # A mean under any name is known by its values.
            ends = (columns[-1], columns[0])
            odd = [c for c in ends if _kind(c) is not Qualifier.REPEAT and not c.chosen]
            means = [c for c in odd if self.is_mean_of(c, [other for other in columns if other is not c])][:1]
        readings = [column for column in columns if column not in means]
        if len(readings) < 2:
            return None
        kinds = {_kind(column) for column in readings}
        labelled = kinds in ({Qualifier.REPEAT}, {Qualifier.GROUP}) and len({c.label for c in readings}) > 1
        proven = bool(means) and self.is_mean_of(means[0], readings)
        alike = readings[0].role.averaged and len({column.heading for column in readings}) == 1
        by_user = all(c.chosen for c in readings) and len({c.heading for c in readings}) == len(readings)
        return (readings, means) if labelled or proven or alike or by_user else None

    def take_many(self, columns: Sequence[Column]) -> None:
        columns = [c for c in columns if c.stacked or _kind(c) is not Qualifier.UNKNOWN]
        corrected = [column for column in columns if _kind(column) is Qualifier.CORRECTED]
        means = [column for column in columns if _kind(column) is Qualifier.MEAN]
        others = [column for column in columns if column not in means]
        if corrected and len(others) > len(corrected):
            raise ambiguity(others, self.file)
        self.choice.read += others or means
        self.choice.means += means if others else []

    def _is_sequence(self, columns: Sequence[Column]) -> bool:
        """Whether every needed quantity is read as many times as this one, as in 荷重 1 to 3 and 変位 1 to 3."""
        counts = [sum(c.role.name in need.split("|") for c in self.candidates) for need in self.schema.needs]
        return self.schema.sequences and set(counts) == {len(columns)} and not any(c.chosen for c in columns)

    def take_one(self, columns: Sequence[Column]) -> None:
        role, by_kind = columns[0].role, grouped(columns, _kind)
        plain = by_kind.get(Qualifier.PLAIN, [])
        if not role.unit and len(plain) == 1:
            self.choice.read += plain
            return
        if role.name == "point" and self.schema.form and len(plain) > 1:
            # Of a test's number and its place, the name is the one that tells more rows apart.
            self.choice.read.append(max(plain, key=lambda c: len({row.cell(c.position) for row in self.rows})))
            return
        unknown = [column for column in by_kind.get(Qualifier.UNKNOWN, []) if not column.stacked]
        known = [column for column in columns if column not in unknown]
        if (role.averaged or self.schema.holes or self._is_sequence(columns)) and (
            found := self.repeats(columns) or self.repeats(known)
        ):
            self.choice.read += found[0]
            self.choice.means += found[1]
            return
        corrected = by_kind.get(Qualifier.CORRECTED, [])
        plain = by_kind.get(Qualifier.PLAIN, []) + by_kind.get(Qualifier.UNCORRECTED, [])
        if corrected and not plain:
            plain = [column for column in columns if re.fullmatch(_AS_GAUGED, fold_name(column.label))]
        if len(corrected) == 1 and len(plain) <= 1:
            used, others = corrected[0], [c for c in columns if c not in (*corrected, *plain)]
            if plain:
                self.choice.warnings.append(
                    msg("corrected_chosen", file=self.file, used=used.heading, other=plain[0].heading, role=role.name)
                )
        elif len(plain) == 1 or len(known) == 1:
            used = (plain or known)[0]
            others = [column for column in columns if column is not used]
        elif known:
            raise ambiguity(known, self.file)
        else:
            return
        if role.averaged and _kind(used) is Qualifier.PLAIN and Qualifier.MEAN in by_kind:
            used, others = by_kind[Qualifier.MEAN][0], []  # of tins on several rows
        for other in others:
            # Beside the measured column, one that never changes is a reference or a limit.
            harmless = _kind(other) is Qualifier.MEAN or (self.is_constant(other) and not self.is_constant(used))
            if not harmless and self.resembles(other, used, _NAMED_RIVAL):
                raise ambiguity([used, other], self.file)
        self.choice.read.append(used)

    def _distance(self, position: int, used: Column) -> tuple[bool, float]:
        """How far a column is from being another value for a quantity. A reference's rival is as steady as it is."""
        rival = used._replace(position=position)
        gaps = [abs(a / b - 1) for a, b in zip(self.values(rival), self.values(used), strict=True) if a and b]
        return self.is_constant(rival) and not self.is_constant(used), max(gaps, default=0.0)

    def _is_whole(self, position: int) -> bool:
        return all((number_in(row.cell(position)) or 0.0).is_integer() for row in self.rows)

    def _differs_by_constant(self, rival: Column, used: Column) -> bool:
        gaps = [a - b for a, b in zip(self.values(rival), self.values(used), strict=True) if a and b]
        return len(gaps) > 1 and len(set(gaps)) == 1 and gaps[0] < 0

    def refuse_unnamed_rivals(self, header: Header, claimed: set[int]) -> None:
        """Ask about a column of unknown name whose values could be those of a quantity that the verdict depends on."""
        decisive = [column for column in self.choice.read if column.role.decisive and not column.chosen]
        for position, heading in enumerate(header.cells if decisive else ()):
            if position in claimed or not heading or names_something_else(heading):
                continue
            unit = written_unit(heading)
            for used in sorted(decisive, key=lambda used: self._distance(position, used)):
                if unit and not conversion(unit, used.role.unit or ""):
                    continue
                rival = Column(position, heading, used.role, unit or used.unit)
                repeated = [column for column in decisive if column.role is used.role]
                if len(repeated) > 1 and self.is_mean_of(rival, repeated):
                    self.choice.means.append(rival)
                    break
                # Whole numbers count something, unless the readings are whole too, as counts or kg/m³ are.
                whole_numbers = self._is_whole(position) and not self._is_whole(used.position)
                if unit is None and (whole_numbers or used.role.unit == "%" or re.search(_UNKNOWN_UNIT, heading)):
                    continue
                if used.role.unit == "cpm" and self._differs_by_constant(rival, used):
                    break  # the count less its background
                if self.resembles(rival, used, _SAME_UNIT_RIVAL if unit else _UNNAMED_RIVAL):
                    raise _rival_question(self.file, used, rival)


def _rival_question(file: str, used: Column, rival: Column) -> PfwdError:
    options = [Argument("columns", str(column.position + 1), key=used.role.name) for column in (used, rival)]
    name = msg(used.role.name)
    return PfwdError("column_rival", file=file, name=name, used=used.heading, rival=rival.heading, options=options)


def choose_columns(
    schema: Schema, header: Header, candidates: Sequence[Column], rows: Sequence[Line], file: str
) -> ColumnSelection:
    """Settle each role among its candidates. `rows` are some of the table's, to judge a column by its values."""
    chooser = _Chooser(schema, candidates, rows, file)
    for columns in grouped(candidates, lambda column: column.role.name).values():
        columns = _without_shared_words(columns)
        limits = [column for column in columns if _kind(column) is Qualifier.LIMIT]
        chooser.choice.limits += limits
        if columns := [column for column in columns if column not in limits]:
            if columns[0].role.many:
                chooser.take_many(columns)
            else:
                chooser.take_one(columns)
    named = {c.position for c in candidates if c.stacked or _kind(c) is not Qualifier.UNKNOWN}
    if not any(column.chosen and column.role.decisive for column in candidates):
        chooser.refuse_unnamed_rivals(header, named)
    chooser.choice.read.sort(key=lambda column: column.position)
    return chooser.choice
