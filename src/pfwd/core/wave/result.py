"""What `pfwd wave` finds in a file. Histories are numpy arrays, for library users and for the plots."""

from dataclasses import dataclass, field
from typing import Any, ClassVar

from pfwd.core.results import NOT_IN_JSON, Result
from pfwd.messages import Message


@dataclass(frozen=True, kw_only=True)
class Sensor:
    """One channel of one drop. Its offset is negative behind the plate.

    `state` is "ok"; "clipped", "drift", "disagrees" or "unit" for a sensor whose peaks are given but not used;
    or "dead", "spike" or "no_peak" for one that has none.
    """

    name: str
    quantity: str
    offset_cm: float | None
    depth_cm: float
    integrated: bool
    state: str
    peak_deflection_mm: float | None = None
    peak_time_ms: float | None = None
    zero_to_peak_ms: float | None = None
    peak_velocity_mm_s: float | None = None
    peak_acceleration_m_s2: float | None = None
    dominant_frequencies_hz: tuple[float, ...] = ()
    band_peaks_mm: tuple[float | None, ...] = ()
    deflection_mm: Any = field(default=None, metadata=NOT_IN_JSON, compare=False, repr=False)
    velocity_mm_s: Any = field(default=None, metadata=NOT_IN_JSON, compare=False, repr=False)
    acceleration_m_s2: Any = field(default=None, metadata=NOT_IN_JSON, compare=False, repr=False)

    @property
    def at_centre(self) -> bool:
        return self.offset_cm == 0 and not self.depth_cm

    def history(self, quantity: str) -> Any:
        """The array of "deflection", "velocity" or "acceleration"."""
        histories = {
            "deflection": self.deflection_mm,
            "velocity": self.velocity_mm_s,
            "acceleration": self.acceleration_m_s2,
        }
        return histories[quantity]


@dataclass(frozen=True)
class LoadDeflectionCurve:
    load_n: tuple[float, ...] = ()
    deflection_mm: tuple[float, ...] = ()


@dataclass(frozen=True)
class SensorPair:
    """Two neighbouring sensors. Speed and modulus are None unless the farther one peaks later."""

    near_cm: float
    far_cm: float
    depth_cm: float
    delay_ms: float
    speed_m_s: float | None
    modulus_mpa: float | None


@dataclass(frozen=True)
class TravelTime:
    """`modulus_mpa` is by the published formula. `corrected_modulus_mpa` is of the half-space with the same lag."""

    speed_m_s: float | None = None
    shear_modulus_mpa: float | None = None
    modulus_mpa: float | None = None
    r_squared: float | None = None
    pairs: tuple[SensorPair, ...] = ()
    corrected_modulus_mpa: float | None = None


@dataclass(frozen=True)
class Decay:
    """Peaks along one line of sensors, fitted as x^-exponent and as exp(-decay·x). `band_hz` is None for the whole.

    Along "distance" `at_cm` is the sensors' depth, and along "depth" it is their offset.
    """

    along: str
    at_cm: float
    band_hz: float | None
    exponent: float | None
    decay_per_m: float


@dataclass(frozen=True, kw_only=True)
class WaveDrop:
    """A drop that is `rejected` has no K, E or curves, and is marked NG in the table of peaks."""

    no: int
    station: str | None = None
    height_cm: float | None = None
    weight_kg: float | None = None
    chainage_m: float | None = None
    latitude_deg: float | None = None
    longitude_deg: float | None = None
    rejected: bool = False
    load_is_sound: bool = field(default=False, metadata=NOT_IN_JSON)
    sampling_rate_hz: float
    onset_ms: float | None = None
    integration_start_ms: float | None = None
    peak_load_n: float | None = None
    peak_time_ms: float | None = None
    zero_to_peak_ms: float | None = None
    peak_deflection_mm: float | None = None
    k_tml_mn_m3: float | None = None
    e_tml_mpa: float | None = None
    loop_energy_j: float | None = None
    sensors: tuple[Sensor, ...] = ()
    travel_time: TravelTime = TravelTime()
    attenuation: tuple[Decay, ...] = ()
    loading_branch: LoadDeflectionCurve = LoadDeflectionCurve()
    loop: LoadDeflectionCurve = LoadDeflectionCurve()
    warnings: tuple[Message, ...] = ()
    time_ms: Any = field(default=None, metadata=NOT_IN_JSON, compare=False, repr=False)
    load_n: Any = field(default=None, metadata=NOT_IN_JSON, compare=False, repr=False)


@dataclass(frozen=True, kw_only=True)
class WaveHistories(Result):
    """The processed histories of a `Waves`, which are saved as a table that `backcalc` and `simulate` read."""

    kind: ClassVar[str] = "wave_histories"
    plate_mm: float | None
    drops: tuple[WaveDrop, ...]
    quantities: tuple[str, ...]


@dataclass(frozen=True, kw_only=True)
class Waves(Result):
    kind: ClassVar[str] = "wave"
    plate_mm: float | None
    poisson: float
    density_g_cm3: float
    contact: str
    bands_hz: tuple[float, ...]
    drops: tuple[WaveDrop, ...]
