"""The mesh and the domain, from the model, the sensors and the load.

Elements are small at the plate's edge, resolve the load's shortest wave out to the sensors, and then grow in
proportion to distance. A wave that a growing mesh can no longer carry would be reflected, so the far field has a
viscosity that grows in step with the elements: it absorbs every wavelength before the mesh loses it. The fixed
boundary lies beyond the point from which the fastest wave could return within the record.
"""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from pfwd.core.dynamics.model import Model, Point
from pfwd.messages import PfwdError

Array = NDArray[np.float64]

ORDER = 3  # cubic elements
UNKNOWN_LIMIT = 60_000
BAND_LIMIT = 40_000_000  # entries of the factorised matrix: 320 MB

_EDGE = {"uniform": 0.35, "rigid": 0.02}  # the smallest element in plate radii; a rigid edge is singular
_EDGE_GROWTH = 0.8  # element size gained per unit distance from the plate's edge
# Over stiffer ground the bowl falls off steeply, and the outer sensors move very little. Elements among them are finer.
_STIFFER = 1.5  # the ratio of moduli from which that holds
_SENSOR_GROWTH = 0.27  # element size over offset
_SENSOR_WAVE = 0.7  # the share of the size that the waves ask for
_SENSOR_ZONE, _SENSOR_REACH_M = 1.3, 3.0  # how far out: in offsets of the last sensor, and at most
_FAR_GROWTH = (0.2, 0.3)  # element size gained per unit distance in the absorbing far field: outward, and downward
_FAR_GROWTH_DAMPED = (0.3, 0.7)  # the same where every layer is damped enough to swallow what that reflects
_WELL_DAMPED = 0.07  # the damping ratio, at the load's highest frequency, from which that applies
_WAVE = 0.55  # element size in shortest shear wavelengths
_WAVE_UNDAMPED = 0.42  # the same where a damping ratio under 3 % lets short waves travel far
_MARGIN = (2.0, 10.0)  # the fewest and most wavelengths between the last sensor and the absorbing far field
_TAIL = 2e-4  # the share of the load's energy above the highest frequency that is resolved
_LOW_DAMPING = 0.03  # the damping ratio, at the load's highest frequency, below which `_WAVE_UNDAMPED` applies
_STATIC_EXTENT = 3000  # times the farthest thing of interest; the bowl that is cut off is then under 0.1 %
_STATIC_GROWTH = 0.5  # element size gained per unit distance, and twice that in the far field
_THINNEST_SLICE = 1.3  # a boundary within this factor of a layer's underside moves to it, to avoid a sliver
_ECHO = 0.55  # of the record: half of it for the way out, and a tenth more
_VISCOUS_ECHO = 0.85  # viscosity carries a signal somewhat ahead of the wave
_LEAST_DOMAIN = 3  # in sizes of the near field: a slow load on a short record still bends the ground far out
_REACH_INTO_FAST = 2  # wavelength gained per unit depth into a fast layer, which a neighbour's slow wave reaches into
_FINEST = 1 / 50  # the least that a sensor near the plate's edge, or a thin top layer, makes an element, in plate radii
_STATIC_NEAR = 10  # the static far field starts at this many times the farthest sensor
_STATIC_DEPTHS = 5  # an interface shapes the bowl out to this many times its depth
_SIZE_SAMPLES = 6  # how often the wanted size is sampled within an element
_OVERSIZE = 0.15  # of an element: a stretch that is no more than this too long gets no further one
_ONSET, _RISE_START = 0.01, 0.1  # of the peak load: where the record starts to count, and where the rise is timed from
_WIDTH_PER_RISE = 1.5  # a pulse that is wider than this many rise times has the frequencies of a narrower one
_TOP_CYCLES = (0.8, 3.0)  # the least and the most that the highest frequency may be, in cycles per width of the pulse


class Timing(NamedTuple):
    """The load's width at half its peak, its highest frequency that matters, and how long the ground is watched."""

    width_s: float
    top_hz: float
    length_s: float


@dataclass(frozen=True)
class Mesh:
    """Element edges in metres. The absorbing far field starts at `near_r` and `near_z`."""

    r: Array
    z: Array
    near_r: float = math.inf
    near_z: float = math.inf


def timing_of(load: Array, step_s: float) -> Timing:
    """What the mesh and the solvers need to know of a load history."""
    size = np.abs(load)
    top = int(size.argmax())
    low = np.flatnonzero(np.concatenate([[True], size < size[top] / 2, [True]])) - 1
    width = max(2, int(low[low > top][0] - low[low < top][-1] - 1)) * step_s
    # A load that has not died away by the end is faded out, or the cut would count as a high frequency.
    whole = np.concatenate([load, load[-1] * np.cos(np.linspace(0, np.pi / 2, len(load))) ** 2])
    energy = np.abs(np.fft.rfft(whole / size[top], 2 * len(whole))) ** 2
    hertz = np.fft.rfftfreq(2 * len(whole), step_s)
    # Noise spreads over all frequencies, and moves the ground little.
    rise = (top - int(np.argmax(size[: top + 1] > _RISE_START * size[top])) + 1) * step_s
    kept = np.cumsum(energy[hertz <= _TOP_CYCLES[1] / min(width, _WIDTH_PER_RISE * rise)])
    highest = float(hertz[np.searchsorted(kept, (1 - _TAIL) * kept[-1])])
    first = int(np.argmax(size > _ONSET * size[top]))
    return Timing(width, max(highest, _TOP_CYCLES[0] / width), (len(load) - first) * step_s)


def _edges(stops: Sequence[float], size: Callable[[float], float]) -> Array:
    """Edges at every stop, and between them as far apart as `size` allows."""
    edges = [stops[0]]
    for start, end in pairwise(stops):
        places, counts = [start], [0.0]
        while places[-1] < end:
            if len(places) > UNKNOWN_LIMIT // 4:
                raise PfwdError("model_too_large", limit=UNKNOWN_LIMIT)
            here = places[-1]
            places.append(min(end, here + size(here) / _SIZE_SAMPLES))
            counts.append(counts[-1] + (places[-1] - here) / size((here + places[-1]) / 2))
        number = max(1, math.ceil(counts[-1] - _OVERSIZE))
        edges += [*np.interp(np.linspace(0, counts[-1], number + 1)[1:-1], counts, places), end]
    return np.array(edges)


def _smallest(model: Model, points: Sequence[Point]) -> float:
    """The element size at the plate's edge: less under a thin top layer, or with a sensor close to the edge."""
    radius = model.radius_m
    nearest = min(math.hypot(point.offset_cm / 100 - radius, point.depth_cm / 100) for point in points)
    return min(_EDGE[model.contact] * radius, max(_FINEST * radius, min(nearest, model.bottoms_m[0]) / 2))


def _stops(model: Model, depth: float) -> list[float]:
    bottoms = model.bottoms_m
    if bottoms[-1] < _THINNEST_SLICE * depth:
        return [0.0, *bottoms]
    inside = [bottom for bottom in bottoms if bottom < depth]
    return [0.0, *inside, max(depth, _THINNEST_SLICE * max(inside, default=0))]


def _checked(mesh: Mesh) -> Mesh:
    across, down = (ORDER * (len(edges) - 1) + 1 for edges in (mesh.r, mesh.z))
    unknowns = 2 * across * down
    if unknowns > UNKNOWN_LIMIT or unknowns * 2 * ORDER * min(across, down) > BAND_LIMIT:
        raise PfwdError("model_too_large", limit=UNKNOWN_LIMIT)
    return mesh


def static_mesh(model: Model, points: Sequence[Point]) -> Mesh:
    """A static bowl falls off only as 1/r, so the boundary is thousands of times farther than anything else."""
    radius, least = model.radius_m, _smallest(model, points) / 2
    far = max(radius, *(max(point) / 100 for point in points))
    extent = _STATIC_EXTENT * max(
        far, *(min(_STATIC_DEPTHS * bottom, _STATIC_NEAR * far) for bottom in model.bottoms_m)
    )

    def size(distance: float) -> float:
        return least + _STATIC_GROWTH * (distance + max(0.0, distance - _STATIC_NEAR * far))

    return _checked(
        Mesh(_edges([0.0, radius, extent], lambda r: size(abs(r - radius))), _edges(_stops(model, extent), size))
    )


def _echo_depth(model: Model, seconds: float) -> float:
    """How deep a pressure wave gets in this time."""
    depth = 0.0
    for layer in model.layers:
        way = min(layer.thickness_m or math.inf, layer.pressure_speed_m_s * seconds)
        depth, seconds = depth + way, max(0.0, seconds - way / layer.pressure_speed_m_s)
    return depth


def _stiffens_below(model: Model, depth: float) -> bool:
    """Whether, within this depth, a layer lies on a much stiffer one or on a rigid base."""
    moduli = [*(layer.modulus_mpa for layer in model.layers), math.inf]
    return any(
        bottom < depth and moduli[at + 1] > _STIFFER * min(moduli[: at + 1])
        for at, bottom in enumerate(model.bottoms_m)
    )


def dynamic_mesh(model: Model, points: Sequence[Point], timing: Timing) -> Mesh:
    """A mesh that carries the load's waves to these points, and sends none back within the record."""
    radius, least, bottoms = model.radius_m, _smallest(model, points), model.bottoms_m
    last_r = max(radius, *(point.offset_cm / 100 for point in points))
    last_z = max(point.depth_cm / 100 for point in points)
    depth_reached = _echo_depth(model, _ECHO * timing.length_s) + last_z
    tops = [0.0, *bottoms[:-1]]
    speeds = [layer.shear_speed_m_s for layer, top in zip(model.layers, tops, strict=True) if top < depth_reached]
    wavelength = min(speeds) / timing.top_hz
    deepest = max([last_z, *(bottom for bottom in bottoms if bottom < depth_reached)])
    # Surface waves sent back by a ring all meet on the axis, so none that could return in time may be disturbed.
    returning = (min(speeds) * timing.length_s - last_r) / 2
    near_r = last_r + max(min(returning, _MARGIN[1] * wavelength), _MARGIN[0] * wavelength + deepest / 2)
    near_z = max(deepest, last_r / 2) + _MARGIN[0] * speeds[-1] / timing.top_hz
    long_waves_r = max(2 * near_r, 2 * returning)  # from beyond here only long, fast waves return
    fastest = max(layer.pressure_speed_m_s for layer in model.layers[: len(speeds)])
    end_r = max(last_r + _ECHO * fastest * timing.length_s, _LEAST_DOMAIN * near_r)
    end_z = max(_echo_depth(model, _VISCOUS_ECHO * timing.length_s) + last_z, _LEAST_DOMAIN * near_z)
    share = _WAVE if math.pi * timing.top_hz * max(model.retardations_s) > _LOW_DAMPING else _WAVE_UNDAMPED
    # A thin top layer is squeezed sideways all the way to the axis.
    inward = _EDGE_GROWTH / 2 if bottoms[0] < radius else _EDGE_GROWTH
    damped = math.pi * timing.top_hz * min(model.retardations_s) > _WELL_DAMPED
    outward, downward = _FAR_GROWTH_DAMPED if damped else _FAR_GROWTH
    steep_r = min(_SENSOR_ZONE * last_r, _SENSOR_REACH_M) if _stiffens_below(model, last_r) else 0.0

    def across(r: float) -> float:
        wave = share * wavelength + outward * max(0.0, r - near_r) + outward * max(0.0, r - long_waves_r)
        if r < radius:
            return min(least + inward * (radius - r), wave)
        size = min(least + _EDGE_GROWTH * (r - radius), wave)
        return min(size, _SENSOR_GROWTH * r, _SENSOR_WAVE * wave) if r < steep_r else size

    def down(z: float) -> float:
        at = min(int(np.searchsorted(bottoms, z, "right")), len(bottoms) - 1)
        own = min(model.layers[at].shear_speed_m_s / timing.top_hz, wavelength + _REACH_INTO_FAST * (z - tops[at]))
        return min(least + _EDGE_GROWTH * z, share * own + downward * max(0.0, z - near_z))

    return _checked(Mesh(_edges([0.0, radius, end_r], across), _edges(_stops(model, end_z), down), near_r, near_z))
