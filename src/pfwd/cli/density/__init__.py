"""pfwd density"""

from pfwd.cli.framework import Group

cli = Group(
    "density",
    __name__,
    {"help_commands": ("proctor", "extrapolate", "oversize", "grading", "field", "accept", "trial")},
    "pfwd example proctor\npfwd density proctor proctor.csv",
)
