"""The ground's response to a load history, or to a static load."""

from collections.abc import Sequence

import numpy as np

from pfwd.core.drop.formulas import LOAD_RANGE_N
from pfwd.core.dynamics.loads import SAMPLE_LIMIT, Load
from pfwd.core.dynamics.matrices import System, factorised
from pfwd.core.dynamics.mesh import Array, dynamic_mesh, static_mesh, timing_of
from pfwd.core.dynamics.model import SOLVERS, Model, Point, require_points
from pfwd.core.dynamics.newmark import solve_newmark, substeps_for
from pfwd.core.dynamics.result import Response, Simulation, Snapshots
from pfwd.core.dynamics.ritz import TOLERANCE, solve_ritz
from pfwd.core.wave.signals import derivatives, peak_at
from pfwd.core.wave.spectra import spectrum
from pfwd.messages import Message, PfwdError, msg, require_choice, require_range

VALUE_LIMIT = 1_000_000  # samples times points
_NEWMARK_LIMIT = 500_000_000  # steps times unknowns: a few minutes
_FRAMES = 36
_VIEW_RADII, _VIEW_MARGIN, _VIEW_ASPECT = 6, 1.25, 0.6  # a snapshot's least width, its margin, and its depth over width
_PULSE_WIDTHS = 2.2  # a pulse lasts about this many of its widths at half the peak


def _view(model: Model, points: Sequence[Point]) -> tuple[Array, Array]:
    """The grid of the snapshots, in metres."""
    width = max(_VIEW_RADII * model.radius_m, *(_VIEW_MARGIN * point.offset_cm / 100 for point in points))
    depth = min(
        model.bottoms_m[-1], max(_VIEW_ASPECT * width, *(_VIEW_MARGIN * point.depth_cm / 100 for point in points))
    )
    return np.linspace(0, width, 61), np.linspace(0, depth, 41)


def simulate_static(model: Model, points: list[Point], load_n: float) -> Simulation:
    """The deflection of these points under a load that stays."""
    require_points(model, points)
    require_range("load", load_n, *LOAD_RANGE_N)
    system = System(model, static_mesh(model, points))
    state = 1000 * load_n * factorised(system.stiffness())(system.force)
    r, z = _view(model, points)
    return Simulation(
        model=model, base=model.base, solver="static", unknowns=system.size, peak_load_n=load_n,
        domain_radius_m=float(system.mesh.r[-1]), domain_depth_m=float(system.mesh.z[-1]),
        sensors=tuple(
            Response(offset_cm=point.offset_cm, depth_cm=point.depth_cm, peak_deflection_mm=float(deflection))
            for point, deflection in zip(points, system.probes(points) @ state, strict=True)
        ),
        snapshots=Snapshots((), 100 * r, 100 * z, system.fields(state[None], r, z)),
    )  # fmt: skip


def _response(point: Point, deflection: Array, load: Load, top_hz: float) -> Response:
    velocity, acceleration = derivatives(deflection, load.step_ms / 1000)
    acceleration = acceleration / 1000
    place, peak = peak_at(deflection, int(deflection.argmax()))
    of_deflection, of_velocity, of_acceleration = (
        spectrum(history, load.step_ms, top_hz)[1] for history in (deflection, velocity, acceleration)
    )
    return Response(
        offset_cm=point.offset_cm, depth_cm=point.depth_cm, peak_deflection_mm=peak,
        peak_time_ms=load.start_ms + place * load.step_ms, peak_velocity_mm_s=float(np.abs(velocity).max()),
        peak_acceleration_m_s2=float(np.abs(acceleration).max()),
        deflection_mm=deflection, velocity_mm_s=velocity, acceleration_m_s2=acceleration,
        deflection_spectrum_mm_per_hz=of_deflection, velocity_spectrum_mm_s_per_hz=of_velocity,
        acceleration_spectrum_m_s2_per_hz=of_acceleration,
    )  # fmt: skip


def simulate_dynamic(model: Model, points: list[Point], load: Load, solver: str = "ritz") -> Simulation:
    """The motion of these points under a load history, from rest."""
    require_choice("solver", solver, SOLVERS)
    require_points(model, points)
    history, step_s, count = load.load_n, load.step_ms / 1000, len(load.load_n)
    require_range("load", float(history.max()), *LOAD_RANGE_N)
    if count > (limit := min(SAMPLE_LIMIT, VALUE_LIMIT // len(points))):
        raise PfwdError("simulate_too_long", count=count, limit=limit)
    timing = timing_of(history, step_s)
    system = System(model, dynamic_mesh(model, points, timing))
    r, z = _view(model, points)
    # The snapshots run from the load's onset until its wave has left the picture.
    first = count - round(timing.length_s / step_s)
    passing = _PULSE_WIDTHS * timing.width_s + r[-1] / min(layer.shear_speed_m_s for layer in model.layers)
    frames = np.unique(np.linspace(first, min(count - 1, first + passing / step_s), _FRAMES).astype(int)).tolist()
    warnings: list[Message] = []
    vectors = error = None
    if solver == "ritz":
        solution = solve_ritz(system.equations(), system.probes(points), history, step_s, timing)
        readings, states = solution.readings, solution.coordinates[:, frames].T @ solution.basis.vectors
        vectors, error = solution.basis.count, 100 * solution.error
        if solution.error > TOLERANCE:
            warnings.append(msg("ritz_not_converged", vectors=vectors, error=error))
    else:
        substeps = substeps_for(step_s, timing)
        if count * substeps * system.size > _NEWMARK_LIMIT:
            raise PfwdError("newmark_too_long", steps=count * substeps, limit=_NEWMARK_LIMIT // system.size)
        readings, states = solve_newmark(system.equations(), system.probes(points), history, step_s, substeps, frames)
    top_hz = 4 * timing.top_hz
    sensors = tuple(_response(point, 1000 * row, load, top_hz) for point, row in zip(points, readings, strict=True))
    if late := [point.offset_cm for point, row in zip(points, readings, strict=True) if row.argmax() == count - 1]:
        warnings.append(msg("peak_after_record", offsets=list(dict.fromkeys(late))))
    time_ms = np.round(load.start_ms + load.step_ms * np.arange(count), 9)
    return Simulation(
        model=model, base=model.base, solver=solver, unknowns=system.size, vectors=vectors, error_estimate_percent=error,
        domain_radius_m=float(system.mesh.r[-1]), domain_depth_m=float(system.mesh.z[-1]),
        peak_load_n=float(history.max()), sensors=sensors, time_ms=time_ms, load_n=history,
        frequency_hz=spectrum(history, load.step_ms, top_hz)[0], warnings=tuple(warnings),
        snapshots=Snapshots(time_ms[frames], 100 * r, 100 * z, 1000 * system.fields(states, r, z)),
    )  # fmt: skip
