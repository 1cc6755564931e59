"""The reference solver: Newmark's average acceleration method (β = 1/4, γ = 1/2) on the full system."""

import math
from collections.abc import Sequence

import numpy as np

from pfwd.core.dynamics.matrices import Equations, Sparse, factorised
from pfwd.core.dynamics.mesh import Array, Timing

_STEPS_PER_PERIOD = 60  # at the load's highest frequency


def substeps_for(step_s: float, timing: Timing) -> int:
    """Into how many steps each interval between samples is cut."""
    return math.ceil(step_s * timing.top_hz * _STEPS_PER_PERIOD)


def solve_newmark(
    equations: Equations, probes: Sparse, load: Array, step_s: float, substeps: int = 1, keep: Sequence[int] = ()
) -> tuple[Array, Array]:
    """The probes' readings by probe and time, and the whole state at the samples in `keep`.

    The matrix is factorised once. Written for displacement and momentum, a step is one solve and two products.
    """
    stiffness, damping, mass, force = equations
    dt = step_s / substeps
    solve = factorised(stiffness + 2 / dt * damping + 4 / dt**2 * mass)
    fine = np.interp(np.arange((len(load) - 1) * substeps + 1) / substeps, np.arange(len(load)), load)
    state, momentum = np.zeros((2, len(force)))
    readings, states = np.zeros((probes.shape[0], len(load))), np.zeros((len(keep), len(force)))
    places = {sample: at for at, sample in enumerate(keep)}
    for step in range(1, len(fine)):
        change = solve((fine[step - 1] + fine[step]) * force - 2 * (stiffness @ state) + 4 / dt * momentum)
        state += change
        momentum = 2 / dt * (mass @ change) - momentum
        sample, between = divmod(step, substeps)
        if not between:
            readings[:, sample] = probes @ state
            if sample in places:
                states[places[sample]] = state
    return readings, states
