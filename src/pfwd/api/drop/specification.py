"""A card's stations judged by a named specification."""

from collections.abc import Callable
from dataclasses import replace
from typing import TypeVar

from pfwd.api.settings import DropOptions, resolve
from pfwd.core.drop.result import DropTest
from pfwd.core.results import Result
from pfwd.core.specification import criterion, k30_criteria
from pfwd.messages import Argument, PfwdError
from pfwd.readers.config import Config
from pfwd.readers.specifications import specification_named

R = TypeVar("R", bound=Result)


def by_specification(analyze: Callable[[DropOptions], R], options: DropOptions, config: Config) -> R:
    """The specification's least K30 judges each station, unless an option gives another. Its means judge the file."""
    spec = specification_named(config, options.spec)
    assert spec is not None
    k30_criteria(spec, [], None)  # refuses one that has no limit on K30
    least = resolve(options.min_k30, spec.min_k30)
    result = analyze(options._replace(min_k30=least, spec=None))
    if not isinstance(result, DropTest):
        raise PfwdError("give_only_one", options=[Argument("spec"), Argument("procedure", "evd")])
    if any(station.k_pfwd_mn_m3 and not station.factor for station in result.stations):
        raise PfwdError("spec_needs_soil")
    k30s = [station.k30_mn_m3 for station in result.stations if station.k30_mn_m3 is not None]
    criteria = k30_criteria(spec, k30s, least)
    undecided = [s for s in result.stations if s.k30_mn_m3 is None or (least is not None and s.passed is None)]
    if unjudged := len(undecided) + len(result.possible_stations):
        criteria += (criterion("max_unjudged", unjudged, 0),)
    return replace(result, spec=spec.name, criteria=criteria)
