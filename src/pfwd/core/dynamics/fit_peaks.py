"""Moduli from peak deflections alone, with a static model."""

import math
from collections.abc import Sequence
from functools import lru_cache

import numpy as np
from scipy.optimize import least_squares

from pfwd.core.dynamics.matrices import System, factorised
from pfwd.core.dynamics.mesh import Array, static_mesh
from pfwd.core.dynamics.model import Point
from pfwd.core.dynamics.unknowns import PRIOR_WEIGHT, Fit, Progress, Unknowns, log_deviations

_PEAK_ERROR = 0.02  # the least that a measured peak is taken to be off by


def fit_peaks(
    points: Sequence[Point], load_n: float, peaks: Array, unknowns: Unknowns, progress: Progress | None = None
) -> Fit:
    """`peaks` are in metres."""
    mesh = static_mesh(unknowns.start, points)
    misfits: list[float] = []

    @lru_cache(maxsize=1)
    def solved(logs: tuple[float, ...]) -> tuple[Array, Array]:
        """Computed over measured peaks, and their derivatives."""
        system = System(unknowns.model(np.array(logs)), mesh)
        solve, probes = factorised(system.stiffness()), system.probes(points)
        state = solve(load_n * system.force)
        forces = np.column_stack([system.layer_stiffness(unknown.layer or 0) @ state for unknown in unknowns.all])
        return probes @ state / peaks, -(probes @ solve(forces)) / peaks[:, None]

    def jacobian(logs: Array) -> Array:
        ratios, slopes = solved(tuple(logs))
        misfits.append(100 * math.sqrt(np.mean((ratios - 1) ** 2)))
        if progress:
            progress(len(misfits), misfits[-1])
        return np.vstack([slopes, PRIOR_WEIGHT * np.eye(len(logs))])

    start = unknowns.logs(unknowns.start)
    start = unknowns.clipped(start + math.log(np.abs(solved(tuple(start))[0]).mean() + 1e-12))
    found = least_squares(
        lambda change: np.append(solved(tuple(start + change))[0] - 1, PRIOR_WEIGHT * change), np.zeros(len(start)),
        lambda change: jacobian(start + change), (unknowns.low - start, unknowns.high - start),
        method="dogbox", ftol=1e-5, xtol=1e-4, gtol=1e-10, max_nfev=60,
    )  # fmt: skip
    logs = start + found.x
    ratios, slopes = solved(tuple(logs))
    error = max(_PEAK_ERROR, math.sqrt(((ratios - 1) ** 2).sum() / max(1, len(peaks) - len(logs))))
    computed = (ratios * peaks)[:, None]
    return Fit(unknowns.model(logs), computed, peaks[:, None], log_deviations(slopes, error), misfits, found.status > 0)
