"""Layered ground under a plate: its response to a load, and its moduli from a measured response."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
from numpy.typing import ArrayLike

from pfwd.calc.arrays import histories, history, per_sensor, time_step_ms
from pfwd.calc.inputs import number, numbers, optional_number
from pfwd.core.drop.formulas import DEFLECTION_RANGE_MM, LOAD_RANGE_N
from pfwd.core.dynamics import backcalc, forward, loads
from pfwd.core.dynamics.model import FIXABLE, Model, Point, require_model
from pfwd.core.dynamics.model import Layer as Layer
from pfwd.core.dynamics.result import BackAnalysis, Simulation
from pfwd.core.wave.record import Array
from pfwd.messages import PfwdError, require_choice, require_range

_ONSET = 0.005  # of the peak load: a drift is taken to start where the load first reaches this


def _layer(layer: object) -> Layer:
    if not isinstance(layer, Layer):
        raise PfwdError("argument_not_layers", name="`layers`")
    for name in layer.fixed:
        require_choice("`fixed`", name, FIXABLE)
    return replace(
        layer,
        thickness_m=optional_number("thickness_m", layer.thickness_m),
        modulus_mpa=number("modulus_mpa", layer.modulus_mpa),
        poisson=number("poisson", layer.poisson),
        density_kg_m3=number("density_kg_m3", layer.density_kg_m3),
        retardation_ms=number("retardation_ms", layer.retardation_ms),
        thickness_uncertainty_percent=optional_number(
            "thickness_uncertainty_percent", layer.thickness_uncertainty_percent
        ),
        poisson_uncertainty=optional_number("poisson_uncertainty", layer.poisson_uncertainty),
        density_uncertainty_kg_m3=optional_number("density_uncertainty_kg_m3", layer.density_uncertainty_kg_m3),
    )


def _model(
    layers: Sequence[Layer],
    plate_mm: float,
    contact: str,
    plate_mass_kg: float = 0.0,
    gain_percent: float | None = None,
) -> Model:
    if not isinstance(layers, Sequence):
        raise PfwdError("argument_not_layers", name="`layers`")
    model = Model(
        plate_mm=number("plate_mm", plate_mm),
        contact=str(contact),
        plate_mass_kg=number("plate_mass_kg", plate_mass_kg),
        layers=tuple(map(_layer, layers)),
        gain_uncertainty_percent=optional_number("gain_uncertainty_percent", gain_percent),
    )
    require_model(model, "layers")
    return model


def _points(offsets_cm: Sequence[float], depths_cm: Sequence[float] | None) -> list[Point]:
    offsets = numbers("offsets_cm", offsets_cm)
    if depths_cm is None:
        return [Point(offset) for offset in offsets]
    depths = per_sensor("depths_cm", numbers("depths_cm", depths_cm), len(offsets))
    return [Point(offset, depth) for offset, depth in zip(offsets, depths, strict=True)]


def _sensors(peaks_mm: Sequence[float], offsets_cm: Sequence[float]) -> list[backcalc.MeasuredSensor]:
    offsets = per_sensor("offsets_cm", numbers("offsets_cm", offsets_cm), len(peaks_mm))
    for peak in peaks_mm:
        require_range("deflection", peak, *DEFLECTION_RANGE_MM)
    return [
        backcalc.MeasuredSensor(f"D{at}", offset, 0.0, peak)
        for at, (offset, peak) in enumerate(zip(offsets, peaks_mm, strict=True))
    ]


def haversine_load_n(
    *, peak_load_n: float, duration_ms: float, step_ms: float, length_ms: float | None = None
) -> Array:
    """A falling weight's usual pulse, P sin²(πt / T), after 5 ms of rest.

    Source: the common idealisation of an FWD's load.

    Parameters
    ----------
    peak_load_n
        The peak P, 1 to 500,000 N.
    duration_ms
        The duration T, 1 to 1000 ms.
    step_ms
        The time between samples in ms, at most a tenth of the duration.
    length_ms
        The length of the record in ms; by default 5 ms plus the longer of 65 ms and three durations.

    Examples
    --------
    >>> load = haversine_load_n(peak_load_n=8000, duration_ms=16, step_ms=0.5)
    >>> len(load), float(load.max())
    (140, 8000.0)
    """
    peak, duration = number("peak_load_n", peak_load_n), number("duration_ms", duration_ms)
    return loads.haversine(peak, duration, optional_number("length_ms", length_ms), number("step_ms", step_ms)).load_n


def static_deflections_mm(
    *,
    layers: Sequence[Layer],
    load_n: float,
    plate_mm: float,
    offsets_cm: Sequence[float] = (0.0,),
    depths_cm: Sequence[float] | None = None,
    contact: str = "rigid",
) -> list[float]:
    """The deflection at each point under a static load: K u = f, by axisymmetric finite elements.

    The ground is linear and its layers are horizontal and bonded. Source: Burmister's (1945) problem.

    Parameters
    ----------
    layers
        1 to 50 of `Layer`, from the top. The last has no `thickness_m` if it is a half-space.
    load_n
        The load, 1 to 500,000 N.
    plate_mm
        The plate's diameter, 50 to 1000 mm.
    offsets_cm
        Each point's distance from the plate's centre, 0 to 5000 cm; by default the centre.
    depths_cm
        Each point's depth in cm; by default 0.
    contact
        "rigid" (the default) or "uniform".

    Examples
    --------
    >>> ground = [Layer(modulus_mpa=50, poisson=0.35, density_kg_m3=1900)]
    >>> round(static_deflections_mm(layers=ground, load_n=7069, plate_mm=300, contact="uniform")[0], 2)
    0.53
    """
    model, points = _model(layers, plate_mm, contact), _points(offsets_cm, depths_cm)
    result = forward.simulate_static(model, points, number("load_n", load_n))
    return [sensor.peak_deflection_mm for sensor in result.sensors]


def simulate(
    *,
    layers: Sequence[Layer],
    load_n: ArrayLike,
    step_ms: float,
    plate_mm: float,
    offsets_cm: Sequence[float] = (0.0,),
    depths_cm: Sequence[float] | None = None,
    contact: str = "rigid",
    plate_mass_kg: float = 0.0,
    solver: str = "ritz",
) -> Simulation:
    """The vertical motion of each point from rest: M ü + C u̇ + K u = f(t), with C = Σ τ K over the layers.

    The ground is linear. A record has at most 20,000 samples. Source: Kamiura, Dong and Nakayama (2005), with the
    Ritz vectors of Wilson, Yuan and Dickens (1982).

    Parameters
    ----------
    layers
        1 to 50 of `Layer`, from the top, each with its retardation time τ as `retardation_ms`.
    load_n
        The load history in N, positive downward, as from `haversine_load_n`.
    step_ms
        The time between its samples in ms.
    plate_mm
        The plate's diameter, 50 to 1000 mm.
    offsets_cm
        Each point's distance from the plate's centre, 0 to 5000 cm; by default the centre.
    depths_cm
        Each point's depth in cm; by default 0.
    contact
        "rigid" (the default) or "uniform".
    plate_mass_kg
        The mass that moves with the ground under the load cell, in kg; by default 0.
    solver
        "ritz" (the default, and fast) or "newmark" (the reference).

    Examples
    --------
    >>> ground = [Layer(modulus_mpa=100, poisson=0.35, density_kg_m3=1900, retardation_ms=0.5)]
    >>> load = haversine_load_n(peak_load_n=8000, duration_ms=16, step_ms=0.5, length_ms=30)
    >>> response = simulate(layers=ground, load_n=load, step_ms=0.5, plate_mm=300, contact="uniform")
    >>> round(response.sensors[0].peak_deflection_mm, 2)
    0.29
    """
    model, points = _model(layers, plate_mm, contact, plate_mass_kg), _points(offsets_cm, depths_cm)
    load = loads.Load(0.0, time_step_ms(step_ms), history("load_n", load_n))
    return forward.simulate_dynamic(model, points, load, str(solver))


def back_analyze(
    *,
    layers: Sequence[Layer],
    load_n: ArrayLike,
    deflection_mm: ArrayLike,
    step_ms: float,
    plate_mm: float,
    offsets_cm: Sequence[float] = (0.0,),
    contact: str = "rigid",
    plate_mass_kg: float = 0.0,
    drift: bool = False,
    gain_uncertainty_percent: float | None = None,
) -> BackAnalysis:
    """Each layer's modulus and damping, such that `simulate` gives the measured deflections.

    It minimises the root mean square of (computed − measured) / peak over all sensors and samples. Thicknesses,
    Poisson's ratios, densities and gains are fitted too, within their uncertainties, which each modulus's covers.
    One history determines at most six moduli and dampings. Source: Kamiura, Dong and Nakayama (2005).

    Parameters
    ----------
    layers
        The layers, with the values to start from. `Layer` tells how to fix a value or state its uncertainty.
    load_n
        The load history in N: positive downward, and starting from zero.
    deflection_mm
        Each surface sensor's history in mm, likewise. `calc.wave.analyze` gives both in this form.
    step_ms
        The time between samples in ms.
    plate_mm
        The plate's diameter, 50 to 1000 mm.
    offsets_cm
        Each sensor's distance from the plate's centre in cm; by default one sensor on the plate.
    contact
        "rigid" (the default) or "uniform".
    plate_mass_kg
        The mass that moves with the ground under the load cell, in kg; by default 0.
    drift
        Whether to fit a drift a·t + b·t² to each sensor as well, as integrated histories need; by default not.
    gain_uncertainty_percent
        One standard deviation of the gain of the load cell and of each sensor, 0 to 50 %; by default 1.

    Examples
    --------
    >>> load = haversine_load_n(peak_load_n=8000, duration_ms=16, step_ms=0.5, length_ms=30)
    >>> test = {"load_n": load, "step_ms": 0.5, "plate_mm": 300, "contact": "uniform"}
    >>> soil = {"poisson": 0.35, "density_kg_m3": 1900, "retardation_ms": 0.5}
    >>> measured = simulate(layers=[Layer(modulus_mpa=80, **soil)], **test).sensors[0].deflection_mm
    >>> fit = back_analyze(layers=[Layer(modulus_mpa=100, **soil)], deflection_mm=measured, **test)
    >>> abs(fit.layers[0].modulus_mpa / 80 - 1) < fit.layers[0].modulus_uncertainty_percent / 100
    True
    """
    model = _model(layers, plate_mm, contact, plate_mass_kg, gain_uncertainty_percent)
    load = loads.Load(0.0, time_step_ms(step_ms), history("load_n", load_n))
    require_range("load", float(load.load_n.max()), *LOAD_RANGE_N)
    measured = histories("deflection_mm", deflection_mm, len(load.load_n))
    sensors = [
        sensor._replace(deflection_mm=row, drifts=bool(drift))
        for sensor, row in zip(_sensors(measured.max(axis=1).tolist(), offsets_cm), measured, strict=True)
    ]
    onset = int(np.argmax(load.load_n > _ONSET * load.load_n.max()))
    drop = backcalc.MeasuredDrop(float(load.load_n.max()), sensors, load, onset * load.step_ms)
    return backcalc.back_analyze_drops(model, [drop])


def back_analyze_peaks(
    *,
    layers: Sequence[Layer],
    load_n: float,
    deflection_mm: Sequence[float],
    plate_mm: float,
    offsets_cm: Sequence[float] = (0.0,),
    contact: str = "rigid",
    gain_uncertainty_percent: float | None = None,
) -> BackAnalysis:
    """Each layer's modulus, such that `static_deflections_mm` gives the measured peaks.

    It minimises the root mean square of computed / measured − 1, and needs a peak for each unknown modulus. On a drop's
    peaks the moduli can be off by half, since inertia is ignored. Source: the usual static back-calculation of FWD bowls.

    Parameters
    ----------
    layers
        The layers, with the moduli to start from. `Layer` tells how to fix a value or state its uncertainty.
    load_n
        The peak load, 1 to 500,000 N.
    deflection_mm
        Each surface sensor's peak in mm.
    plate_mm
        The plate's diameter, 50 to 1000 mm.
    offsets_cm
        Each sensor's distance from the plate's centre in cm; by default one sensor on the plate.
    contact
        "rigid" (the default) or "uniform".
    gain_uncertainty_percent
        One standard deviation of the gain of the load cell and of each sensor, 0 to 50 %; by default 1.

    Examples
    --------
    >>> start = [Layer(modulus_mpa=100, poisson=0.35, density_kg_m3=1900)]
    >>> fit = back_analyze_peaks(layers=start, load_n=7069, deflection_mm=[0.5265], plate_mm=300, contact="uniform")
    >>> round(fit.layers[0].modulus_mpa)
    50
    """
    model, load = _model(layers, plate_mm, contact, 0.0, gain_uncertainty_percent), number("load_n", load_n)
    require_range("load", load, *LOAD_RANGE_N)
    sensors = _sensors(numbers("deflection_mm", deflection_mm), offsets_cm)
    return backcalc.back_analyze_drops(model, [backcalc.MeasuredDrop(load, sensors)])
