"""Waveforms: a drop's peaks, spectra and travel times from its sampled load and motion."""

from collections.abc import Sequence

from numpy.typing import ArrayLike

from pfwd.calc.arrays import histories, history, per_sensor, time_step_ms
from pfwd.calc.inputs import number, numbers, optional_number
from pfwd.core.wave import spectra, spread
from pfwd.core.wave.analysis import analyze_drops
from pfwd.core.wave.record import OFFSET_LIMIT_CM, Array, Channel, Conditions, Segment
from pfwd.core.wave.result import WaveDrop
from pfwd.messages import Argument, PfwdError, require_range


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
    speed = number("speed_m_s", speed_m_s)
    require_range("phi_wave_speed", speed, 1, 5000)
    ground = Conditions(None, number("poisson", poisson), number("density_g_cm3", density_g_cm3))
    return spread.travel_modulus_mpa(speed, ground.density_g_cm3, ground.poisson)


def spectrum(*, values: ArrayLike, step_ms: float) -> tuple[Array, Array]:
    """Frequencies in Hz up to 2 kHz, and the Fourier amplitudes |∫ x(t) exp(−2πift) dt| in the values' unit per Hz.

    It is meant for a transient in the first half of its record, since the second half is faded out by a cosine.
    Source: the definition of the Fourier transform.

    Parameters
    ----------
    values
        One history in any unit, of 20 samples or more.
    step_ms
        The time between samples in ms.

    Examples
    --------
    >>> import numpy as np
    >>> hertz, amplitudes = spectrum(values=np.sin(2 * np.pi * 80 * np.arange(1000) / 5000), step_ms=0.2)
    >>> round(float(hertz[amplitudes.argmax()]), -1)
    80.0
    """
    return spectra.spectrum(history("values", values), time_step_ms(step_ms))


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
        The time between samples in ms.
    deflection_mm, velocity_m_s, acceleration_m_s2
        The motion, as exactly one of these: one history, or one for each sensor, as long as the load.
    offsets_cm
        Each sensor's distance from the plate's centre in cm, negative behind it; by default one sensor on the plate.
    depths_cm
        Each sensor's depth in cm; by default 0.
    plate_mm
        The plate's diameter D, 50 to 1000 mm. Without it there is no K or E.
    poisson
        Poisson's ratio ν, 0 to 0.5; by default 0.3.
    density_g_cm3
        The ground's wet density in g/cm³, for the travel-time moduli; by default 2.0.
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
    forms = {
        "deflection": ("deflection_mm", deflection_mm),
        "velocity": ("velocity_m_s", velocity_m_s),
        "acceleration": ("acceleration_m_s2", acceleration_m_s2),
    }
    given = [(quantity, name, values) for quantity, (name, values) in forms.items() if values is not None]
    if len(given) != 1:
        raise PfwdError("argument_exactly_one", names=[Argument(name) for name, _ in forms.values()])
    quantity, name, values = given[0]
    load = history("load_n", load_n)
    motion = histories(name, values, len(load))
    offsets = per_sensor("offsets_cm", numbers("offsets_cm", offsets_cm), len(motion))
    depths = [0.0] * len(motion)
    if depths_cm is not None:
        depths = per_sensor("depths_cm", numbers("depths_cm", depths_cm), len(motion))
    channels = []
    for at, (offset, depth) in enumerate(zip(offsets, depths, strict=True)):
        require_range("offset", offset, -OFFSET_LIMIT_CM, OFFSET_LIMIT_CM)
        require_range("wave_depth", depth, 0, OFFSET_LIMIT_CM)
        channels.append(Channel(f"{quantity[0].upper()}{at}", quantity, offset, depth))
    conditions = Conditions(
        optional_number("plate_mm", plate_mm),
        number("poisson", poisson),
        number("density_g_cm3", density_g_cm3),
        str(contact),
    )
    return analyze_drops([Segment(0.0, time_step_ms(step_ms), load, motion)], channels, conditions, "load_n")
