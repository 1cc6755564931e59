"""pfwd: prove that earthworks are compacted.

The names in `__all__` are the library (see docs/library.md). Every other name, and every submodule, is private.
Each is loaded when it is first used, so that a command starts quickly.
"""

import importlib
from typing import TYPE_CHECKING, Any

from pfwd.core.version import VERSION as __version__
from pfwd.messages import Message, PfwdError

if TYPE_CHECKING:
    from pfwd.api.back_analysis import back_analyze
    from pfwd.api.batch import batch
    from pfwd.api.common import report, save, to_dict, to_frame
    from pfwd.api.density import (
        accept_density,
        compaction_curves,
        correct_oversize,
        extrapolate_density,
        prepare_gradings,
        trial_embankment,
    )
    from pfwd.api.drop.analysis import analyze
    from pfwd.api.drop.listening import ports
    from pfwd.api.drop.record_sheet import draft_record_sheet
    from pfwd.api.drop.site import advise, calibrate, check
    from pfwd.api.examples import write_example
    from pfwd.api.friction import friction_angle
    from pfwd.api.inspection import inspect
    from pfwd.api.plate_load import analyze_plate_load, plan_plate_load
    from pfwd.api.ri import calibrate_ri_gauge, check_ri_gauge, measure_ri
    from pfwd.api.simulation import simulate
    from pfwd.api.wave import analyze_waves, wave_histories
    from pfwd.core.results import Heading

_HOMES = {
    "api.batch": ("batch",),
    "api.common": ("report", "save", "to_dict", "to_frame"),
    "api.drop.analysis": ("analyze",),
    "api.examples": ("write_example",),
    "api.inspection": ("inspect",),
    "api.drop.listening": ("ports",),
    "api.drop.record_sheet": ("draft_record_sheet",),
    "api.drop.site": ("advise", "calibrate", "check"),
    "api.density": (
        "accept_density",
        "compaction_curves",
        "correct_oversize",
        "extrapolate_density",
        "prepare_gradings",
        "trial_embankment",
    ),
    "api.ri": ("calibrate_ri_gauge", "check_ri_gauge", "measure_ri"),
    "api.plate_load": ("analyze_plate_load", "plan_plate_load"),
    "api.friction": ("friction_angle",),
    "api.wave": ("analyze_waves", "wave_histories"),
    "api.simulation": ("simulate",),
    "api.back_analysis": ("back_analyze",),
    "core.results": ("Heading",),
}
__all__ = [
    "Heading",
    "Message",
    "PfwdError",
    "__version__",
    "accept_density",
    "advise",
    "analyze",
    "analyze_plate_load",
    "analyze_waves",
    "back_analyze",
    "batch",
    "calibrate",
    "calibrate_ri_gauge",
    "check",
    "check_ri_gauge",
    "compaction_curves",
    "correct_oversize",
    "draft_record_sheet",
    "extrapolate_density",
    "friction_angle",
    "inspect",
    "measure_ri",
    "plan_plate_load",
    "ports",
    "prepare_gradings",
    "report",
    "save",
    "simulate",
    "to_dict",
    "to_frame",
    "trial_embankment",
    "wave_histories",
    "write_example",
]


def __getattr__(name: str) -> Any:
    for module, names in _HOMES.items():
        if name in names:
            return getattr(importlib.import_module(f"pfwd.{module}"), name)
    raise AttributeError(f"module 'pfwd' has no attribute {name!r}")


def __dir__() -> list[str]:
    return list(__all__)
