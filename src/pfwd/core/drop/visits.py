"""Every plausible part of a crew's day on one card, as the edges of a graph. A path through it is one grouping.

A node is a place between two drops, with what the crew is in the middle of there.
"""

from collections.abc import Iterator, Sequence
from typing import Literal, NamedTuple

from pfwd.core.drop import crew
from pfwd.core.drop.candidates import BEAM, CandidateHeight, find_candidates, replacing_cost
from pfwd.core.drop.crew import Order, Shape, cost
from pfwd.core.drop.evidence import DropSeries, Evidence, normal_cost
from pfwd.core.drop.record import MOST_TRIAL_DROPS

IN_TRIAL, BETWEEN_VISITS, ON_THE_SPOT = STATES = range(3)

# These only save time: what they leave out would never be likely.
_WORST_STEP = 12.0  # the cost of the next height's deflection, beyond which it is on other ground
_SETTLING_ABOVE = 0.25  # settling drops with a load further above the next drop's
_MOST_IRREGULAR_EXCESS = 6.0  # for heights in no usual order, which is unlikely enough in itself
_MOST_CHAINS = 4  # kept for each first drop and number of heights


def node(at: int, state: int) -> int:
    """Every edge leads to a higher node."""
    return at * len(STATES) + state


class Edge(NamedTuple):
    """`cost` is that of the readings and the clock; the habit adds that of the `shape`."""

    source: int
    target: int
    cost: float
    shape: Shape = Shape()
    kind: Literal["station", "trial", "settling", "abandoned", "nothing"] = "nothing"
    heights: tuple[CandidateHeight, ...] = ()

    @property
    def drops(self) -> range:
        return range(self.source // len(STATES), self.target // len(STATES))


class _Chain(NamedTuple):
    """Heights that follow one another. `excess` is a rough measure of how unlikely that is, for the beam."""

    excess: float
    cost: float
    heights: tuple[CandidateHeight, ...]


def _order(loads: Sequence[float]) -> Order | None:
    if len(loads) < 2:
        return None
    ascending = sorted(loads)
    if loads == ascending:
        return "ascending"
    if loads == ascending[::-1]:
        return "descending"
    if loads[0] in ascending[(len(loads) - 1) // 2 : len(loads) // 2 + 1]:
        return "middle first"
    return "irregular"


class Visits:
    """The edges for a crew that makes `drops` drops a height."""

    def __init__(self, evidence: Evidence, drops: int) -> None:
        self._evidence, self._drops = evidence, drops
        self._series, self._heights = find_candidates(evidence, drops)
        self._onward: dict[tuple[int, int], list[tuple[float, CandidateHeight]]] = {}

    def edges(self) -> list[Edge]:
        """In the order of their sources."""
        gaps, edges = self._evidence.gaps, []
        for start in sorted({*self._series, *self._heights}):
            between, on_the_spot = node(start, BETWEEN_VISITS), node(start, ON_THE_SPOT)
            edges.append(Edge(node(start, IN_TRIAL), between, cost(1 - crew.TRIAL_GOES_ON) + gaps[start].move))
            edges.append(Edge(between, on_the_spot, cost(1 - crew.TRIAL_VISIT), Shape(settled=False)))
            for series in self._series.get(start, ()):
                edges += self._trials(series)
                edges += self._settling(series)
                edges += self._abandoned(series)
            edges += self._stations(start)
        end = self._evidence.size
        edges.append(Edge(node(end, IN_TRIAL), node(end, BETWEEN_VISITS), cost(1 - crew.TRIAL_GOES_ON)))
        edges.sort(key=lambda edge: edge.source)
        return edges

    def _trials(self, series: DropSeries) -> Iterator[Edge]:
        evidence, start = self._evidence, series.start
        longest = max(crew.TRIAL_DROPS)
        total = cost(crew.TRIAL_DROPS[min(series.good, longest)]) + evidence.as_trial(series)
        total += max(0, series.good - longest) * cost(crew.EACH_FURTHER_DROP)
        target = node(series.end, IN_TRIAL)
        opening = cost(crew.TRIAL_VISIT) + evidence.opening_load(series)
        yield Edge(node(start, BETWEEN_VISITS), target, total + opening, kind="trial")
        if start:
            going_on = cost(crew.TRIAL_GOES_ON) + evidence.gaps[start].change + evidence.same_ground(start)
            yield Edge(node(start, IN_TRIAL), target, total + going_on, kind="trial")

    def _settling(self, series: DropSeries) -> Iterator[Edge]:
        evidence = self._evidence
        if series.end == evidence.size or evidence.loads[series.end] < series.load - _SETTLING_ABOVE:
            return
        if series.good in crew.SETTLING_DROPS:
            total = cost((1 - crew.TRIAL_VISIT) * crew.SETTLING_DROPS[series.good]) + evidence.as_settling(series)
            total += min(evidence.gaps[series.end].change, evidence.gaps[series.end].restart)
            source, target = node(series.start, BETWEEN_VISITS), node(series.end, ON_THE_SPOT)
            yield Edge(source, target, total, Shape(settled=True), "settling")

    def _abandoned(self, first: DropSeries) -> Iterator[Edge]:
        """Part of a height, a whole one, or that and part of the next. Then the crew starts again."""
        evidence, drops = self._evidence, self._drops
        if first.good > drops + 1:
            return
        if first.good < drops:
            endings = [(first.end, cost(crew.ABANDONED_EARLY / (drops - 1)))]
        else:
            endings = [(first.end, cost(crew.ABANDONED_AFTER_HEIGHT))]
            for second in self._series.get(first.end, ()):
                if second.good < drops and abs(second.load - first.load) > evidence.alike:
                    going_on = evidence.gaps[first.end].change + evidence.same_ground(first.end)
                    going_on += cost(crew.ABANDONED_IN_SECOND / (drops - 1)) + evidence.as_spoiled(second)
                    endings.append((second.end, going_on))
        for end, total in endings:
            if end == evidence.size:
                continue
            same_height = abs(evidence.loads[end] - first.load) < evidence.alike
            if not same_height and first.good >= drops and not self._is_settling(end, first):
                continue  # that is a station of one height, for the user to judge
            total += evidence.as_spoiled(first) + evidence.opening_load(first) + evidence.gaps[end].restart
            if not same_height:
                total += cost(1 - crew.SAME_HEIGHT_RESTART)
            else:
                total += normal_cost(first.deflection - evidence.deflections[end], 0, 1.5 * crew.SPOILED_DEFLECTION.sd)
                if end == first.end:  # the next visit's opening load has counted the same height already
                    total += cost(crew.SAME_HEIGHT_RESTART / crew.SAME_HEIGHT_AGAIN)
                else:
                    total += evidence.same_load(first.load, evidence.loads[end])
            for state in (BETWEEN_VISITS, ON_THE_SPOT):
                yield Edge(node(first.start, ON_THE_SPOT), node(end, state), total, Shape(abandoned=True), "abandoned")

    def _is_settling(self, start: int, abandoned: DropSeries) -> bool:
        """Whether low drops follow here, and then the height of the abandoned start again."""
        loads, alike = self._evidence.loads, self._evidence.alike
        return any(
            series.load < abandoned.load and series.end < len(loads) and abs(loads[series.end] - abandoned.load) < alike
            for series in self._series.get(start, ())
            if series.good in crew.SETTLING_DROPS
        )

    def _following(self, last: DropSeries) -> list[tuple[float, CandidateHeight]]:
        """The heights that may come next on the same spot, each with the cost of getting to it."""
        key = last.start, last.end
        if key not in self._onward:
            gaps = self._evidence.gaps
            options = [(gaps[last.end].change, height) for height in self._heights.get(last.end, ())]
            if last.end + 1 in self._heights:  # one stray drop may lie between two heights
                stray = cost(crew.BAD_DROP * crew.BAD_DROP_AT_EDGE) + min(
                    gaps[last.end].change, gaps[last.end + 1].change
                )
                options += [(stray, height) for height in self._heights[last.end + 1]]
            self._onward[key] = [option for option in options if self._step_cost(last, option[1].series) < _WORST_STEP]
        return self._onward[key]

    @staticmethod
    def _step_cost(last: DropSeries, following: DropSeries) -> float:
        rise = following.load - last.load
        sd = crew.SEATING_DEFLECTION.sd + crew.DEFLECTION_POWER.sd * abs(rise)
        return 0.5 * ((following.deflection - last.deflection - rise) / sd) ** 2

    def _stations(self, start: int) -> Iterator[Edge]:
        """Chains of heights on one spot, each one height longer than those before."""
        evidence = self._evidence
        same_height = evidence.alike / 2
        chains = [
            _Chain(height.excess, height.cost + evidence.opening_load(height.replaces or height.series), (height,))
            for height in self._heights.get(start, ())
        ]
        for _ in range(crew.MOST_HEIGHTS):
            longer = []
            for excess, total, chain in chains:
                last = chain[-1].series
                is_irregular = _order([height.series.load for height in chain]) == "irregular"
                if not is_irregular or excess < _MOST_IRREGULAR_EXCESS:
                    yield self._station(start, last.end, total, chain)
                if is_irregular and len(chain) > 3:
                    continue
                for step, height in self._following(last):
                    # A height that goes against the order of those before is a departure too.
                    wider = excess + height.excess + max(0.0, step) / 2
                    if len(chain) > 2 and (height.series.load > last.load) != (last.load > chain[-2].series.load):
                        wider += BEAM / 2
                    if wider > BEAM:
                        continue
                    load = height.series.load
                    earlier = [at for at, done in enumerate(chain) if abs(done.series.load - load) < same_height]
                    if not earlier:
                        longer.append(_Chain(wider, total + step + height.cost, (*chain, height)))
                    elif earlier[0] < len(chain) - 1 and len(chain) > 2:
                        yield from self._redone_last(start, total + step, chain, earlier[0], height)
            if not longer:
                return
            chains = sorted(longer, key=lambda chain: chain.excess)[:_MOST_CHAINS]

    def _redone_last(
        self, start: int, total: float, chain: tuple[CandidateHeight, ...], at: int, again: CandidateHeight
    ) -> Iterator[Edge]:
        attempt = chain[at]
        if attempt.replaces or again.replaces or again.count_cost:
            return
        total += min(0.0, self._evidence.as_spoiled(attempt.series) - attempt.cost)
        total += (
            again.cost
            + replacing_cost(self._evidence, attempt.series, again.series, self._drops)
            + cost(crew.REDONE_LAST)
        )
        replaced = (*chain[:at], again._replace(replaces=attempt.series), *chain[at + 1 :])
        yield self._station(start, again.series.end, total, replaced)

    def _station(self, start: int, end: int, total: float, chain: tuple[CandidateHeight, ...]) -> Edge:
        series = [height.series for height in chain]
        counts = [one.good for one in series]
        count_cost = sum([height.count_cost for height in chain])
        if count_cost and len(chain) > 1 and min(counts) == max(counts) >= MOST_TRIAL_DROPS:
            count_cost = min(count_cost, cost(crew.OTHER_DROPS))
        redone = len([height for height in chain if height.replaces])
        shape = Shape(len(chain), _order([one.load for one in series]), counts.count(self._drops + 1), redone)
        if len(chain) == 1 and self._evidence.follows_alike(start):
            shape = shape._replace(same_height_again=True)
        series.sort(key=lambda one: one.load)
        total += count_cost + self._evidence.as_station(series) + self._evidence.gaps[end].move
        return Edge(node(start, ON_THE_SPOT), node(end, BETWEEN_VISITS), total, shape, "station", chain)
