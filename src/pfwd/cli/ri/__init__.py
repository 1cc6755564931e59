"""pfwd ri"""

from pfwd.cli.framework import CommandGroup

cli = CommandGroup(
    "ri",
    __name__,
    {"help_commands": ("check", "calibrate", "measure")},
    "pfwd example ri\npfwd ri calibrate ri-specimens.csv -o gauge.json\npfwd ri measure ri-field.csv --gauge gauge.json",
)
