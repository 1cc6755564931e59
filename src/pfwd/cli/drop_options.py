"""The drop test's options, under the names that the library functions take."""

from pfwd.api.drop.choices import CONTACTS, FITS, PROCEDURES, SOILS
from pfwd.cli.framework import INTEGER, NUMBER, NUMBERS, PATH, Choice, option
from pfwd.cli.shared import heading_options, reading_options, stack

plate_option = option("--plate", "plate_mm", type=NUMBER, metavar="MM")
poisson_option = option("--poisson", type=NUMBER, metavar="NU")
weight_option = option("--weight", "weight_kg", type=NUMBER, metavar="KG")
grain_option = option("--max-grain", "max_grain_mm", type=NUMBER, metavar="MM")
procedure_option = option("--procedure", type=Choice(PROCEDURES))
record_sheet_option = option("--record-sheet", type=PATH, metavar="FILE")
k30_options = stack(
    option("--soil", type=Choice(SOILS)),
    option("--factor", type=NUMBER, metavar="GAMMA"),
    option("--min-k30", type=NUMBER, metavar="K"),
)
analysis_options = stack(
    k30_options,
    plate_option,
    poisson_option,
    option("--fit", type=Choice(FITS)),
    option("--procedure", type=Choice((*PROCEDURES, "evd"))),
    option("--min-evd", type=NUMBER, metavar="MPA"),
    option("--contact", type=Choice(CONTACTS)),
    option("--seating-drops", type=INTEGER),
    grain_option,
    weight_option,
    option("--offsets", "offsets_cm", type=NUMBERS, metavar="CM,..."),
    reading_options,
    heading_options,
    option("--waveform/--no-waveform", default=None),
)
