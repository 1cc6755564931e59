"""Layered ground under a plate: its response to a load, and its moduli from a measured response.

A `Layer` has a modulus of 0.1 to 1,000,000 MPa, a Poisson's ratio of 0 to 0.499, a density of 10 to 10,000 kg/m³, a
thickness of 0.001 to 1000 m and a retardation time of 0 to 100 ms. Its uncertainties are at most 100 % of the thickness,
0.25 in Poisson's ratio and 1000 kg/m³. A calculation takes at most 200 points or sensors.
"""

from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike

from pfwd.calc.arrays import STEP_MS, Histories, History, require_one_for_each_sensor, require_peak
from pfwd.calc.inputs import Choice, Flag, ListOf, Number, checked, column_or, require_same_length
from pfwd.calc.layers import Layers
from pfwd.calc.quantities import CONTACT, DROP_DEFLECTION, DROP_LOAD, DROP_PLATE
from pfwd.core.dynamics import backcalc, forward, loads
from pfwd.core.dynamics.backcalc import MeasuredDrop, MeasuredSensor
from pfwd.core.dynamics.model import POINT_LIMIT, REACH_CM, SOLVERS, Layer, Model, Point, require_model
from pfwd.core.dynamics.result import BackAnalysis, Simulation
from pfwd.core.wave.record import Array

__all__ = [
    "BackAnalysis",
    "Layer",
    "Simulation",
    "back_analyze",
    "back_analyze_peaks",
    "haversine_load_n",
    "simulate",
    "static_deflections_mm",
]

_ONSET = 0.005  # of the peak load: a drift is taken to start where the load first reaches this
_POINT_OFFSETS = ListOf(Number(0, REACH_CM), most=POINT_LIMIT)
_SENSOR_OFFSETS = ListOf(Number(-REACH_CM, REACH_CM), most=POINT_LIMIT)
_DEPTHS = ListOf(Number(label="wave_depth"))
_PLATE_MASS = Number(label="model_plate_mass")


def _model(
    layers: Sequence[Layer],
    plate_mm: float,
    contact: str,
    plate_mass_kg: float = 0.0,
    gain_uncertainty_percent: float | None = None,
) -> Model:
    model = Model(
        plate_mm=plate_mm,
        contact=contact,
        plate_mass_kg=plate_mass_kg,
        layers=tuple(layers),
        gain_uncertainty_percent=gain_uncertainty_percent,
    )
    require_model(model, "layers")
    return model


def _points(offsets_cm: Sequence[float], depths_cm: Sequence[float] | None) -> list[Point]:
    require_same_length(offsets_cm=offsets_cm, depths_cm=depths_cm)
    depths = column_or(0.0, depths_cm, len(offsets_cm))
    return [Point(offset, depth) for offset, depth in zip(offsets_cm, depths, strict=True)]


def _load(load_n: ArrayLike, step_ms: float) -> loads.Load:
    history = np.asarray(load_n)
    require_peak("load_n", history, DROP_LOAD)
    return loads.Load(0.0, step_ms, history)


@checked(
    peak_load_n=DROP_LOAD,
    duration_ms=Number(label="simulate_duration"),
    step_ms=Number(label="simulate_step"),
    length_ms=Number(label="simulate_length"),
)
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
        The time between samples, from 0.001 ms to a tenth of the duration.
    length_ms
        The length of the record, from the end of the pulse to 100,000 ms, and at most 20,000 samples; by default 5 ms
        plus the longer of 65 ms and three durations.

    Examples
    --------
    >>> load = haversine_load_n(peak_load_n=8000, duration_ms=16, step_ms=0.5)
    >>> len(load), float(load.max())
    (140, 8000.0)
    """
    return loads.haversine(peak_load_n, duration_ms, length_ms, step_ms).load_n


@checked(
    layers=Layers(),
    load_n=DROP_LOAD,
    plate_mm=DROP_PLATE,
    offsets_cm=_POINT_OFFSETS,
    depths_cm=_DEPTHS,
    contact=CONTACT,
)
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
        A list of `Layer`, from the top; at most 50. The last has no `thickness_m` if it is a half-space.
    load_n
        The load, 1 to 500,000 N.
    plate_mm
        The plate's diameter, 50 to 1000 mm.
    offsets_cm
        Each point's distance from the plate's centre, 0 to 5000 cm; by default the centre.
    depths_cm
        Each point's depth, 0 to 5000 cm, and not below a rigid base; by default 0.
    contact
        "rigid" (the default) or "uniform".

    Examples
    --------
    >>> ground = [Layer(modulus_mpa=50, poisson=0.35, density_kg_m3=1900)]
    >>> round(static_deflections_mm(layers=ground, load_n=7069, plate_mm=300, contact="uniform")[0], 2)
    0.53
    """
    model = _model(layers, plate_mm, contact)
    result = forward.simulate_static(model, _points(offsets_cm, depths_cm), load_n)
    return [sensor.peak_deflection_mm for sensor in result.sensors]


@checked(
    layers=Layers(),
    load_n=History(),
    step_ms=STEP_MS,
    plate_mm=DROP_PLATE,
    offsets_cm=_POINT_OFFSETS,
    depths_cm=_DEPTHS,
    contact=CONTACT,
    plate_mass_kg=_PLATE_MASS,
    solver=Choice(SOLVERS),
)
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
        A list of `Layer`, from the top; at most 50. Each has its retardation time τ as `retardation_ms`.
    load_n
        The load history, positive downward, as from `haversine_load_n`, with a peak of 1 to 500,000 N.
    step_ms
        The time between samples, 0.00001 to 100 ms.
    plate_mm
        The plate's diameter, 50 to 1000 mm.
    offsets_cm
        Each point's distance from the plate's centre, 0 to 5000 cm; by default the centre.
    depths_cm
        Each point's depth, 0 to 5000 cm, and not below a rigid base; by default 0.
    contact
        "rigid" (the default) or "uniform".
    plate_mass_kg
        The mass that moves with the ground under the load cell, 0 to 2000 kg; by default 0.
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
    model = _model(layers, plate_mm, contact, plate_mass_kg)
    return forward.simulate_dynamic(model, _points(offsets_cm, depths_cm), _load(load_n, step_ms), solver)


@checked(
    layers=Layers(),
    load_n=History(),
    deflection_mm=Histories(),
    step_ms=STEP_MS,
    plate_mm=DROP_PLATE,
    offsets_cm=_SENSOR_OFFSETS,
    contact=CONTACT,
    plate_mass_kg=_PLATE_MASS,
    drift=Flag(),
    gain_uncertainty_percent=Number(),
)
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
        The load history: positive downward, starting from zero, and with a peak of 1 to 500,000 N.
    deflection_mm
        A row for each surface sensor's history, likewise, with a peak of 0.00001 to 30 mm. `calc.wave.analyze` gives
        both in this form.
    step_ms
        The time between samples, 0.00001 to 100 ms.
    plate_mm
        The plate's diameter, 50 to 1000 mm.
    offsets_cm
        Each sensor's distance from the plate's centre, negative behind it, -5000 to 5000 cm; by default one sensor on
        the plate.
    contact
        "rigid" (the default) or "uniform".
    plate_mass_kg
        The mass that moves with the ground under the load cell, 0 to 2000 kg; by default 0.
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
    load, measured = _load(load_n, step_ms), np.asarray(deflection_mm)
    require_same_length(load_n=load.load_n, deflection_mm=measured[0])
    require_one_for_each_sensor(len(measured), offsets_cm=offsets_cm)
    sensors = []
    for at, history in enumerate(measured):
        peak_mm = require_peak(f"deflection_mm[{at}]", history, DROP_DEFLECTION)
        sensors.append(MeasuredSensor(f"D{at}", offsets_cm[at], 0.0, peak_mm, deflection_mm=history, drifts=drift))
    peak_n = float(load.load_n.max())
    onset = int(np.argmax(load.load_n > _ONSET * peak_n))
    return backcalc.back_analyze_drops(model, [MeasuredDrop(peak_n, sensors, load, onset * step_ms)])


@checked(
    layers=Layers(),
    load_n=DROP_LOAD,
    deflection_mm=ListOf(DROP_DEFLECTION),
    plate_mm=DROP_PLATE,
    offsets_cm=_SENSOR_OFFSETS,
    contact=CONTACT,
    gain_uncertainty_percent=Number(),
)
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
        Each surface sensor's peak, 0.00001 to 30 mm.
    plate_mm
        The plate's diameter, 50 to 1000 mm.
    offsets_cm
        Each sensor's distance from the plate's centre, negative behind it, -5000 to 5000 cm; by default one sensor on
        the plate.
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
    model = _model(layers, plate_mm, contact, gain_uncertainty_percent=gain_uncertainty_percent)
    require_same_length(deflection_mm=deflection_mm, offsets_cm=offsets_cm)
    sensors = [MeasuredSensor(f"D{at}", offsets_cm[at], 0.0, peak_mm) for at, peak_mm in enumerate(deflection_mm)]
    return backcalc.back_analyze_drops(model, [MeasuredDrop(load_n, sensors)])
