"""pfwd plate"""

from pfwd.cli.framework import CommandGroup

cli = CommandGroup(
    "plate", __name__, {"help_commands": ("analyze", "plan")}, "pfwd example plate\npfwd plate analyze plate.csv"
)
