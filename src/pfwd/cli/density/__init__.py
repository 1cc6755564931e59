"""pfwd density"""

from pfwd.cli.framework import CommandGroup

cli = CommandGroup(
    "density",
    __name__,
    {"help_commands": ("proctor", "extrapolate", "oversize", "grading", "field", "accept", "trial")},
    "pfwd example proctor\npfwd density proctor proctor.csv",
)
