"""Waveforms: a drop's peaks, spectra and travel times from its sampled load and motion."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike

from pfwd.calc.arrays import STEP_MS, Histories, History, require_one_for_each_sensor
from pfwd.calc.inputs import ListOf, Number, checked, column_or, require_same_length
from pfwd.calc.quantities import CONTACT, DROP_PLATE
from pfwd.core.wave import spectra, spread
from pfwd.core.wave.analysis import analyze_drops
from pfwd.core.wave.record import OFFSET_LIMIT_CM, Array, Channel, Conditions, Segment
from pfwd.core.wave.result import WaveDrop
from pfwd.messages import Argument, PfwdError

__all__ = ["WaveDrop", "analyze", "spectrum", "travel_time_modulus_mpa"]

_DENSITY = Number(label="wave_density")
_POISSON = Number(label="poisson")
_QUANTITY_AND_LETTER = {
    "deflection_mm": ("deflection", "D"),
    "velocity_m_s": ("velocity", "V"),
    "acceleration_m_s2": ("acceleration", "A"),
}


@checked(speed_m_s=Number(1, 5000), density_g_cm3=_DENSITY, poisson=_POISSON)
def travel_time_modulus_mpa(*, speed_m_s: float, density_g_cm3: float, poisson: float) -> float:
    """The modulus in MPa from a wave's speed: E = 2 (1 + ν) ρ V².

    It is exact for the speed of a shear wave. With the speed of a drop's peak, as published, it reads about a third
    low; `analyze` also gives a corrected value. Source: Kamiura, Dong and Nakayama (2005).

    Parameters
    ----------
    speed_m_s
        The speed V, 1 to 5000 m/s.
    density_g_cm3
        The ground's wet density ρ, 0.01 to 10 g/cm³.
    poisson
        Poisson's ratio ν, 0 to 0.5.

    Examples
    --------
    >>> round(travel_time_modulus_mpa(speed_m_s=120, density_g_cm3=1.9, poisson=0.35), 1)
    73.9
    """
    ground = Conditions(None, poisson, density_g_cm3)
    return spread.travel_modulus_mpa(speed_m_s, ground.density_g_cm3, ground.poisson)


@checked(values=History(), step_ms=STEP_MS)
def spectrum(*, values: ArrayLike, step_ms: float) -> tuple[Array, Array]:
    """Frequencies in Hz up to 2 kHz, and the Fourier amplitudes |∫ x(t) exp(−2πift) dt| in the values' unit per Hz.

    It is meant for a transient in the first half of its record, since the second half is faded out by a cosine.
    Source: the definition of the Fourier transform.

    Parameters
    ----------
    values
        One history in any unit, of 20 samples or more.
    step_ms
        The time between samples, 0.00001 to 100 ms.

    Examples
    --------
    >>> import numpy as np
    >>> hertz, amplitudes = spectrum(values=np.sin(2 * np.pi * 80 * np.arange(1000) / 5000), step_ms=0.2)
    >>> round(float(hertz[amplitudes.argmax()]), -1)
    80.0
    """
    return spectra.spectrum(np.asarray(values), step_ms)


@checked(
    load_n=History(),
    step_ms=STEP_MS,
    deflection_mm=Histories(),
    velocity_m_s=Histories(),
    acceleration_m_s2=Histories(),
    offsets_cm=ListOf(Number(-OFFSET_LIMIT_CM, OFFSET_LIMIT_CM)),
    depths_cm=ListOf(Number(0, OFFSET_LIMIT_CM)),
    plate_mm=DROP_PLATE,
    poisson=_POISSON,
    density_g_cm3=_DENSITY,
    contact=CONTACT,
)
def analyze(
    *,
    load_n: ArrayLike,
    step_ms: float,
    deflection_mm: ArrayLike | None = None,
    velocity_m_s: ArrayLike | None = None,
    acceleration_m_s2: ArrayLike | None = None,
    offsets_cm: Sequence[float] = (0.0,),
    depths_cm: Sequence[float] | None = None,
    plate_mm: float | None = None,
    poisson: float = 0.3,
    density_g_cm3: float = 2.0,
    contact: str = "rigid",
) -> tuple[WaveDrop, ...]:
    """Every drop in a record: its deflections, peaks, K, E, spectra, attenuation, travel times and faults.

    Velocity and acceleration are integrated from just before the load's onset, less their mean over the lead-in.
    E = (1 − ν²) P / (D δ) for a rigid plate, and 4/π times that for a uniform pressure. The record needs 1 ms of quiet
    before a pulse that is 1 to 500 ms wide. A drop that cannot be trusted is `rejected`, and its `warnings` say why.
    Source: Kamiura, Dong and Nakayama (2005); the checks and the corrected modulus are ours (docs/waveforms.md).

    Parameters
    ----------
    load_n
        The load in N, of 20 samples or more. Either sign may mean down, here and in the motion.
    step_ms
        The time between samples, 0.00001 to 100 ms.
    deflection_mm, velocity_m_s, acceleration_m_s2
        The motion, as exactly one of these: one history, or a row for each sensor, as long as the load.
    offsets_cm
        Each sensor's distance from the plate's centre, negative behind it, -100,000 to 100,000 cm; by default one
        sensor on the plate.
    depths_cm
        Each sensor's depth, 0 to 100,000 cm; by default 0.
    plate_mm
        The plate's diameter D, 50 to 1000 mm. Without it there is no K or E.
    poisson
        Poisson's ratio ν, 0 to 0.5; by default 0.3.
    density_g_cm3
        The ground's wet density, 0.01 to 10 g/cm³, for the travel-time moduli; by default 2.0.
    contact
        "rigid" (the default) or "uniform".

    Examples
    --------
    >>> import numpy as np
    >>> pulse = np.sin(np.pi * np.clip((np.arange(600) - 100) / 180, 0, 1)) ** 2
    >>> (drop,) = analyze(load_n=8000 * pulse, deflection_mm=0.5 * pulse, step_ms=0.1, plate_mm=300, poisson=0.25)
    >>> round(drop.peak_deflection_mm, 3), round(drop.e_tml_mpa, 1), drop.rejected
    (0.5, 50.0, False)
    """
    motions = {"deflection_mm": deflection_mm, "velocity_m_s": velocity_m_s, "acceleration_m_s2": acceleration_m_s2}
    given = [name for name, values in motions.items() if values is not None]
    if len(given) != 1:
        raise PfwdError("argument_exactly_one", names=[Argument(name) for name in motions])
    (name,) = given
    load, motion = np.asarray(load_n), np.asarray(motions[name])
    require_same_length(load_n=load, **{name: motion[0]})
    require_one_for_each_sensor(len(motion), offsets_cm=offsets_cm, depths_cm=depths_cm)

    quantity, letter = _QUANTITY_AND_LETTER[name]
    depths = column_or(0.0, depths_cm, len(motion))
    channels = [Channel(f"{letter}{at}", quantity, offsets_cm[at], depths[at]) for at in range(len(motion))]
    conditions = Conditions(plate_mm, poisson, density_g_cm3, contact)
    return analyze_drops([Segment(0.0, step_ms, load, motion)], channels, conditions, "load_n")
