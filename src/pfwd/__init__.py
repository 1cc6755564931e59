"""pfwd: prove that earthworks are compacted.

The library is the names in `__all__`, which take files, and `pfwd.calc`, which takes numbers (see docs/library.md).
Every other name and submodule is private. Each name is loaded when it is first used, so that a command starts quickly.
"""

from typing import TYPE_CHECKING, Any

from pfwd.core.version import VERSION as __version__
from pfwd.loading import load as _load

if TYPE_CHECKING:
    from pfwd import calc as calc
    from pfwd.api.common import report as report
    from pfwd.api.common import save as save
    from pfwd.api.common import to_dict as to_dict
    from pfwd.api.common import to_frame as to_frame
    from pfwd.api.density import compaction_curves as compaction_curves
    from pfwd.api.density import correct_oversize as correct_oversize
    from pfwd.api.density import extrapolate_density as extrapolate_density
    from pfwd.api.density import prepare_gradings as prepare_gradings
    from pfwd.api.drop.advice import advise as advise
    from pfwd.api.drop.analysis import analyze as analyze
    from pfwd.api.drop.capture import ports as ports
    from pfwd.api.drop.linearity import check as check
    from pfwd.api.drop.record_sheet import draft_record_sheet as draft_record_sheet
    from pfwd.api.drop.site_factor import calibrate as calibrate
    from pfwd.api.dynamics.back_analysis import back_analyze as back_analyze
    from pfwd.api.dynamics.simulation import simulate as simulate
    from pfwd.api.dynamics.survey import back_analyze_all as back_analyze_all
    from pfwd.api.examples import write_example as write_example
    from pfwd.api.field_density import accept_density as accept_density
    from pfwd.api.field_density import field_density as field_density
    from pfwd.api.field_density import trial_embankment as trial_embankment
    from pfwd.api.friction import friction_angle as friction_angle
    from pfwd.api.inspection import inspect as inspect
    from pfwd.api.job.batch import batch as batch
    from pfwd.api.plate_load import analyze_plate_load as analyze_plate_load
    from pfwd.api.plate_load import plan_plate_load as plan_plate_load
    from pfwd.api.ri import calibrate_ri_gauge as calibrate_ri_gauge
    from pfwd.api.ri import check_ri_gauge as check_ri_gauge
    from pfwd.api.ri import measure_ri as measure_ri
    from pfwd.api.wave import analyze_waves as analyze_waves
    from pfwd.api.wave import wave_histories as wave_histories
    from pfwd.core.density.acceptance import Acceptance as Acceptance
    from pfwd.core.density.acceptance import Zone as Zone
    from pfwd.core.density.extrapolation import Extrapolation as Extrapolation
    from pfwd.core.density.field import FieldDensity as FieldDensity
    from pfwd.core.density.field import FieldPoint as FieldPoint
    from pfwd.core.density.grading import Grading as Grading
    from pfwd.core.density.oversize import Oversize as Oversize
    from pfwd.core.density.proctor import Compaction as Compaction
    from pfwd.core.density.proctor import CompactionTest as CompactionTest
    from pfwd.core.density.trial import Trial as Trial
    from pfwd.core.drop.advice import Advice as Advice
    from pfwd.core.drop.draft import RecordForm as RecordForm
    from pfwd.core.drop.evd import EvdTest as EvdTest
    from pfwd.core.drop.factor import SiteFactor as SiteFactor
    from pfwd.core.drop.linearity import LinearityCheck as LinearityCheck
    from pfwd.core.drop.ports import PortList as PortList
    from pfwd.core.drop.result import DropTest as DropTest
    from pfwd.core.drop.result import Station as Station
    from pfwd.core.dynamics.result import BackAnalysis as BackAnalysis
    from pfwd.core.dynamics.result import Simulation as Simulation
    from pfwd.core.dynamics.result import SurveyBackAnalysis as SurveyBackAnalysis
    from pfwd.core.friction.angle import FrictionAngle as FrictionAngle
    from pfwd.core.inspection import Inspection as Inspection
    from pfwd.core.job.batch import Batch as Batch
    from pfwd.core.plate_load.plan import PlatePlan as PlatePlan
    from pfwd.core.plate_load.result import PlateLoad as PlateLoad
    from pfwd.core.plate_load.result import PlateTest as PlateTest
    from pfwd.core.results import Answers as Answers
    from pfwd.core.results import Heading as Heading
    from pfwd.core.results import Result as Result
    from pfwd.core.results import Unread as Unread
    from pfwd.core.ri.calibration import Calibration as Calibration
    from pfwd.core.ri.decay import GaugeCheck as GaugeCheck
    from pfwd.core.ri.decay import SourceCheck as SourceCheck
    from pfwd.core.ri.measurement import Measurement as Measurement
    from pfwd.core.wave.result import WaveDrop as WaveDrop
    from pfwd.core.wave.result import WaveHistories as WaveHistories
    from pfwd.core.wave.result import Waves as Waves
    from pfwd.messages import Message as Message
    from pfwd.messages import PfwdError as PfwdError

_MODULE_OF = {
    "Message": "pfwd.messages",
    "PfwdError": "pfwd.messages",
    "back_analyze": "pfwd.api.dynamics.back_analysis",
    "back_analyze_all": "pfwd.api.dynamics.survey",
    "batch": "pfwd.api.job.batch",
    "report": "pfwd.api.common",
    "save": "pfwd.api.common",
    "to_dict": "pfwd.api.common",
    "to_frame": "pfwd.api.common",
    "compaction_curves": "pfwd.api.density",
    "correct_oversize": "pfwd.api.density",
    "extrapolate_density": "pfwd.api.density",
    "prepare_gradings": "pfwd.api.density",
    "accept_density": "pfwd.api.field_density",
    "field_density": "pfwd.api.field_density",
    "trial_embankment": "pfwd.api.field_density",
    "analyze": "pfwd.api.drop.analysis",
    "ports": "pfwd.api.drop.capture",
    "draft_record_sheet": "pfwd.api.drop.record_sheet",
    "advise": "pfwd.api.drop.advice",
    "calibrate": "pfwd.api.drop.site_factor",
    "check": "pfwd.api.drop.linearity",
    "write_example": "pfwd.api.examples",
    "friction_angle": "pfwd.api.friction",
    "inspect": "pfwd.api.inspection",
    "analyze_plate_load": "pfwd.api.plate_load",
    "plan_plate_load": "pfwd.api.plate_load",
    "calibrate_ri_gauge": "pfwd.api.ri",
    "check_ri_gauge": "pfwd.api.ri",
    "measure_ri": "pfwd.api.ri",
    "simulate": "pfwd.api.dynamics.simulation",
    "analyze_waves": "pfwd.api.wave",
    "wave_histories": "pfwd.api.wave",
    "Acceptance": "pfwd.core.density.acceptance",
    "Zone": "pfwd.core.density.acceptance",
    "Extrapolation": "pfwd.core.density.extrapolation",
    "FieldDensity": "pfwd.core.density.field",
    "FieldPoint": "pfwd.core.density.field",
    "Grading": "pfwd.core.density.grading",
    "Oversize": "pfwd.core.density.oversize",
    "Compaction": "pfwd.core.density.proctor",
    "CompactionTest": "pfwd.core.density.proctor",
    "Trial": "pfwd.core.density.trial",
    "Advice": "pfwd.core.drop.advice",
    "Batch": "pfwd.core.job.batch",
    "RecordForm": "pfwd.core.drop.draft",
    "SiteFactor": "pfwd.core.drop.factor",
    "LinearityCheck": "pfwd.core.drop.linearity",
    "PortList": "pfwd.core.drop.ports",
    "DropTest": "pfwd.core.drop.result",
    "EvdTest": "pfwd.core.drop.evd",
    "Station": "pfwd.core.drop.result",
    "BackAnalysis": "pfwd.core.dynamics.result",
    "SurveyBackAnalysis": "pfwd.core.dynamics.result",
    "Simulation": "pfwd.core.dynamics.result",
    "FrictionAngle": "pfwd.core.friction.angle",
    "Inspection": "pfwd.core.inspection",
    "PlatePlan": "pfwd.core.plate_load.plan",
    "PlateLoad": "pfwd.core.plate_load.result",
    "PlateTest": "pfwd.core.plate_load.result",
    "Answers": "pfwd.core.results",
    "Unread": "pfwd.core.results",
    "Heading": "pfwd.core.results",
    "Result": "pfwd.core.results",
    "Calibration": "pfwd.core.ri.calibration",
    "GaugeCheck": "pfwd.core.ri.decay",
    "SourceCheck": "pfwd.core.ri.decay",
    "Measurement": "pfwd.core.ri.measurement",
    "WaveDrop": "pfwd.core.wave.result",
    "WaveHistories": "pfwd.core.wave.result",
    "Waves": "pfwd.core.wave.result",
}
__all__ = ["__version__", "calc", *_MODULE_OF]


def __getattr__(name: str) -> Any:
    if name == "calc":
        import pfwd.calc

        return pfwd.calc
    if name in _MODULE_OF:
        return _load(f"{_MODULE_OF[name]}:{name}")
    raise AttributeError(f"module 'pfwd' has no attribute {name!r}")


def __dir__() -> list[str]:
    return list(__all__)
