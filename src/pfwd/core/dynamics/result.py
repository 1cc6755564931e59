"""The results of a simulation and of a back-analysis. Histories are numpy arrays, and None in a static result."""

from dataclasses import dataclass, field
from typing import Any, ClassVar, NamedTuple

from pfwd.core.dynamics.model import Model
from pfwd.core.results import NOT_IN_JSON, Result
from pfwd.messages import Message


@dataclass(frozen=True, kw_only=True)
class Response:
    """The vertical motion of one point. Spectra are Fourier amplitudes at the result's `frequency_hz`."""

    offset_cm: float
    depth_cm: float
    peak_deflection_mm: float
    peak_time_ms: float | None = None
    peak_velocity_mm_s: float | None = None
    peak_acceleration_m_s2: float | None = None
    deflection_mm: Any = field(default=None, compare=False, repr=False)
    velocity_mm_s: Any = field(default=None, compare=False, repr=False)
    acceleration_m_s2: Any = field(default=None, compare=False, repr=False)
    deflection_spectrum_mm_per_hz: Any = field(default=None, compare=False, repr=False)
    velocity_spectrum_mm_s_per_hz: Any = field(default=None, compare=False, repr=False)
    acceleration_spectrum_m_s2_per_hz: Any = field(default=None, compare=False, repr=False)

    def history(self, quantity: str) -> Any:
        """The array of "deflection", "velocity" or "acceleration"."""
        histories = {
            "deflection": self.deflection_mm,
            "velocity": self.velocity_mm_s,
            "acceleration": self.acceleration_m_s2,
        }
        return histories[quantity]

    def spectrum(self, quantity: str) -> Any:
        """The spectrum of that array."""
        spectra = {
            "deflection": self.deflection_spectrum_mm_per_hz,
            "velocity": self.velocity_spectrum_mm_s_per_hz,
            "acceleration": self.acceleration_spectrum_m_s2_per_hz,
        }
        return spectra[quantity]


class Snapshots(NamedTuple):
    """`deflection_mm` by time, depth and offset. A static result has one, and no times."""

    time_ms: Any
    offset_cm: Any
    depth_cm: Any
    deflection_mm: Any


@dataclass(frozen=True, kw_only=True)
class Simulation(Result):
    kind: ClassVar[str] = "simulation"
    more_formats: ClassVar[tuple[str, ...]] = (".gif",)

    model: Model
    base: str
    solver: str  # "ritz", "newmark" or "static"
    unknowns: int
    domain_radius_m: float
    domain_depth_m: float
    vectors: int | None = None
    error_estimate_percent: float | None = None
    peak_load_n: float
    duration_ms: float | None = None  # of a pulse that was not measured
    sensors: tuple[Response, ...]
    time_ms: Any = field(default=None, compare=False, repr=False)
    load_n: Any = field(default=None, compare=False, repr=False)
    frequency_hz: Any = field(default=None, compare=False, repr=False)
    snapshots: Snapshots = field(metadata=NOT_IN_JSON, compare=False, repr=False)
    quantities: tuple[str, ...] = field(default=("deflection",), metadata=NOT_IN_JSON)  # what its CSV holds


@dataclass(frozen=True, kw_only=True)
class DoubtSource:
    """A share of a modulus's variance. `source` is a layer's "thickness", "poisson" or "density", "gain" or "record"."""

    source: str
    layer: int | None  # counted from 1
    share_percent: float


@dataclass(frozen=True, kw_only=True)
class FittedLayer:
    """An uncertainty is one standard deviation. It is None for a value that was fixed.

    `doubt_sources` are what the modulus's uncertainty comes from, the largest first.
    """

    name: str | None
    thickness_m: float | None
    poisson: float
    density_kg_m3: float
    start_modulus_mpa: float
    modulus_mpa: float
    modulus_uncertainty_percent: float | None
    retardation_ms: float | None
    retardation_uncertainty_ms: float | None
    warnings: tuple[Message, ...]
    start_thickness_m: float | None = None
    thickness_uncertainty_percent: float | None = None
    poisson_uncertainty: float | None = None
    density_uncertainty_kg_m3: float | None = None
    doubt_sources: tuple[DoubtSource, ...] = ()


@dataclass(frozen=True, kw_only=True)
class FittedRayleigh:
    alpha_per_s: float
    alpha_uncertainty_per_s: float | None
    beta_ms: float
    beta_uncertainty_ms: float | None


@dataclass(frozen=True, kw_only=True)
class FittedSensor:
    """`measured_mm` has had the fitted drift taken off, where `drift_fitted`. What is computed includes `gain`."""

    name: str
    offset_cm: float
    depth_cm: float
    measured_peak_mm: float
    computed_peak_mm: float
    misfit_percent: float
    drift_fitted: bool = False
    gain: float = 1.0  # fitted, and relative to the load cell's
    measured_mm: Any = field(default=None, compare=False, repr=False)
    computed_mm: Any = field(default=None, compare=False, repr=False)


@dataclass(frozen=True, kw_only=True)
class BackAnalysis(Result):
    kind: ClassVar[str] = "back_analysis"
    more_formats: ClassVar[tuple[str, ...]] = (".toml",)

    static: bool
    no: int | None = None  # the drop whose load and sensors are shown
    drops: tuple[int, ...] = ()  # all that were fitted
    station: str | None = None
    chainage_m: float | None = None
    latitude_deg: float | None = None
    longitude_deg: float | None = None
    plate_mm: float
    contact: str
    base: str
    peak_load_n: float
    layers: tuple[FittedLayer, ...]
    rayleigh: FittedRayleigh | None = None
    misfit_percent: float
    converged: bool
    misfit_by_round_percent: tuple[float, ...]
    plate_modulus_mpa: float | None = None
    travel_time_modulus_mpa: float | None = None
    corrected_travel_time_modulus_mpa: float | None = None
    sensors: tuple[FittedSensor, ...]
    sensors_left_out: tuple[str, ...] = ()
    time_ms: Any = field(default=None, compare=False, repr=False)
    load_n: Any = field(default=None, compare=False, repr=False)
    model: Model = field(metadata=NOT_IN_JSON)


@dataclass(frozen=True, kw_only=True)
class UnfittedStation:
    station: str | None
    chainage_m: float | None
    reason: Message


@dataclass(frozen=True, kw_only=True)
class SoftStretch:
    """Neighbouring stations at which one layer is clearly softer than along the line. `fits` are their indices."""

    layer: int  # counted from 1
    stations: tuple[str | None, ...]
    fits: tuple[int, ...]
    from_chainage_m: float | None
    to_chainage_m: float | None
    lowest_modulus_mpa: float
    median_modulus_mpa: float


@dataclass(frozen=True, kw_only=True)
class SurveyBackAnalysis(Result):
    """The stations of one file, in its order. `median_moduli_mpa` is None for a layer that no station determines."""

    kind: ClassVar[str] = "survey_back_analysis"

    fits: tuple[BackAnalysis, ...]
    not_fitted: tuple[UnfittedStation, ...]
    median_moduli_mpa: tuple[float | None, ...]
    soft_stretches: tuple[SoftStretch, ...]
