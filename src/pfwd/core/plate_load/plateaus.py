"""Cutting a noisy series into level stretches."""

import heapq
import itertools
import math
from collections.abc import Callable, Container, Sequence

Alike = Callable[[float, float, float], bool]


def plateaus(values: Sequence[float], breaks: Container[int], alike: Alike) -> list[range]:
    """Neighbours are joined, those that cost the least in squared error first, but never across a break.

    `alike` gets two means, and the standard error of their difference as a multiple of one value's.

    >>> plateaus([0, 10, 11, 9, 15, 20, 21], (), lambda a, b, error: abs(a - b) < 3)
    [range(0, 1), range(1, 4), range(4, 5), range(5, 7)]
    """
    count, sums = len(values), [0.0, *itertools.accumulate(values)]
    edges = [0, *(at for at in range(1, count) if values[at] != values[at - 1] or at in breaks), count]
    after, before = dict(itertools.pairwise(edges)), {b: a for a, b in itertools.pairwise(edges)}
    queue: list[tuple[float, int, int, int]] = []

    def offer(edge: int) -> None:
        if 0 < edge < count and edge not in breaks:
            start, stop = before[edge], after[edge]
            a, b = (sums[edge] - sums[start]) / (edge - start), (sums[stop] - sums[edge]) / (stop - edge)
            error = math.sqrt(1 / (edge - start) + 1 / (stop - edge))
            if alike(a, b, error):
                heapq.heappush(queue, (abs(a - b) / error, start, edge, stop))

    for edge in edges:
        offer(edge)
    while queue:
        _, start, edge, stop = heapq.heappop(queue)
        if after.get(start) == edge and after.get(edge) == stop:
            del after[edge], before[edge]
            after[start], before[stop] = stop, start
            offer(start)
            offer(stop)
    return [range(start, stop) for start, stop in sorted(after.items())]
