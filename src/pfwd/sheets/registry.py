"""Which function builds the sheet, or an export, of each kind of result.

Entries are written "module:function", as Python's entry points are, so that a command loads only the one it uses.
"""

from pfwd.core.results import Result
from pfwd.loading import load
from pfwd.messages import Words
from pfwd.sheets.model import Sheet

# build(result, t) -> Sheet
BUILDERS = {
    "drop_test": "pfwd.sheets.drop.card:build",
    "evd": "pfwd.sheets.drop.evd:build",
    "advice": "pfwd.sheets.drop.advice:build",
    "batch": "pfwd.sheets.job.summary:build",
    "linearity": "pfwd.sheets.drop.linearity:build",
    "record_form": "pfwd.sheets.drop.record_form:build",
    "site_factor": "pfwd.sheets.drop.site_factor:build",
    "ports": "pfwd.sheets.drop.ports:build",
    "compaction": "pfwd.sheets.density.compaction:build",
    "extrapolation": "pfwd.sheets.density.extrapolation:build",
    "oversize": "pfwd.sheets.density.oversize:build",
    "grading": "pfwd.sheets.density.grading:build",
    "acceptance": "pfwd.sheets.density.acceptance:build",
    "field_density": "pfwd.sheets.density.field:build",
    "trial": "pfwd.sheets.density.trial:build",
    "ri_check": "pfwd.sheets.ri.check:build",
    "ri_calibration": "pfwd.sheets.ri.calibration:build",
    "ri_measurement": "pfwd.sheets.ri.measurement:build",
    "plate_load": "pfwd.sheets.plate_load.analysis:build",
    "plate_plan": "pfwd.sheets.plate_load.plan:build",
    "friction_angle": "pfwd.sheets.friction.angle:build",
    "wave": "pfwd.sheets.wave.analysis:build",
    "wave_histories": "pfwd.sheets.wave.processed:build",
    "simulation": "pfwd.sheets.dynamics.simulation:build",
    "back_analysis": "pfwd.sheets.dynamics.back_analysis:build",
    "survey_back_analysis": "pfwd.sheets.dynamics.survey:build",
    "inspection": "pfwd.sheets.inspection:build",
}
# groups(result) -> list[ags4.ExportGroup]
AGS4_EXPORTS = {
    "compaction": "pfwd.sheets.density.ags4:compaction_groups",
    "acceptance": "pfwd.sheets.density.ags4:field_groups",
    "field_density": "pfwd.sheets.density.ags4:field_groups",
    "ri_measurement": "pfwd.sheets.density.ags4:field_groups",
    "plate_load": "pfwd.sheets.plate_load.ags4:plate_groups",
}
# toml_bytes(result, t) -> bytes
TOML_EXPORTS = {"back_analysis": "pfwd.sheets.dynamics.back_analysis:toml_bytes"}


def sheet_of(result: Result, t: Words) -> Sheet:
    """The sheet of any result."""
    sheet: Sheet = load(BUILDERS[result.kind])(result, t)
    if result.heading.density_unit:
        from pfwd.sheets.density_unit import with_density_unit

        return with_density_unit(sheet, result.heading.density_unit)
    return sheet
