"""Naming an option in a message: by its argument for a Python caller, and by its flag on the command line.

A template writes the argument in backticks: `plate_mm`, `plate_mm=150` or `columns[load]=NAME:UNIT`.
"""

import re
from typing import NamedTuple

# A flag is its argument's name without the unit, but for these.
_IRREGULAR_FLAGS = {
    "columns": "--column",
    "command": "--as",
    "quantities": "--quantity",
    "reaction_kn": "--reaction-capacity",
}
_UNIT = r"_(g_cm3|cm_mpa|m_s|percent|days|cm3|cpm|kpa|mpa|kg|kn|mm|cm|m2|ms|hz|g|m|n|s)$"
IN_TEMPLATE = r"`(?!pfwd`)(?P<name>[a-z][a-z0-9_.]*)(?:\[(?P<key>[^]`]+)\])?(?:=(?P<value>[^`]*))?`"


class Argument(NamedTuple):
    """An argument of a library function, as a value of a Message. `key` is for one that is a dictionary.

    >>> Argument("rho_d_g_cm3").as_flag(), Argument("columns", "3:kN", key="load").as_flag()
    ('--rho-d', '--column load=3:kN')
    """

    name: str
    value: str | None = None
    key: str | None = None

    def as_flag(self) -> str:
        bare = re.sub(_UNIT, "", self.name.rpartition(".")[2])
        flag = _IRREGULAR_FLAGS.get(self.name, "--" + bare.replace("_", "-"))
        if self.key is not None:
            return f"{flag} {self.key}={self.value or ''}"
        return flag if self.value is None else f"{flag} {self.value}"

    def as_python(self) -> str:
        target = self.name if self.key is None else f"{self.name}[{self.key}]"
        return f"`{target}`" if self.value is None else f"`{target}={self.value}`"


def with_flags(template: str) -> str:
    """A template as the command line words it.

    >>> with_flags("Add `plate_mm=150`.")
    'Add --plate 150.'
    """
    if "`" not in template:
        return template
    return re.sub(IN_TEMPLATE, lambda found: Argument(**found.groupdict()).as_flag(), template)
