"""pfwd plate"""

from pfwd.cli.framework import Group

cli = Group(
    "plate", __name__, {"help_commands": ("analyze", "plan")}, "pfwd example plate\npfwd plate analyze plate.csv"
)
