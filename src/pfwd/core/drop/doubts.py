"""What depends on a guessed grouping: a warning only where another likely grouping would change the result."""

from collections.abc import Iterable
from dataclasses import replace

from pfwd.core.drop.result import OtherGrouping, Station
from pfwd.messages import Message, msg, spans

SAME_RESULT = 0.01  # two groupings whose K differs by less than this give the same result


def as_other_grouping(station: Station) -> OtherGrouping:
    """A station that was evaluated only to see what it would give."""
    return OtherGrouping(
        heights=tuple(tuple(drop.no for drop in height.drops) for height in station.heights),
        set_aside=tuple(drop.no for drop in station.drops if drop.role == "rejected"),
        k_pfwd_mn_m3=station.k_pfwd_mn_m3,
        k30_mn_m3=station.k30_mn_m3,
        e_pfwd_mpa=station.e_pfwd_mpa,
        passed=station.passed,
        lines=tuple(tuple(drop.line for drop in height.drops) for height in station.heights),
    )


def _drops(other: OtherGrouping) -> Message | str:
    heights = " | ".join(spans(height) for height in other.heights)
    if other.set_aside:
        return msg("grouping_without", heights=heights, set_aside=spans(other.set_aside))
    return heights


def _outcome(other: OtherGrouping) -> Message:
    if other.k_pfwd_mn_m3 is None:
        return msg("outcome_no_k") if other.e_pfwd_mpa is None else msg("outcome_e", e=other.e_pfwd_mpa)
    if other.k30_mn_m3 is None:
        return msg("outcome_k", k=other.k_pfwd_mn_m3)
    if other.passed is None:
        return msg("outcome_k30", k=other.k_pfwd_mn_m3, k30=other.k30_mn_m3)
    return msg("outcome_passes" if other.passed else "outcome_fails", k=other.k_pfwd_mn_m3, k30=other.k30_mn_m3)


def _differs(station: Station, rival: Station) -> bool:
    """By K; or by E, between two groupings of one height."""
    own, other = station.k_pfwd_mn_m3, rival.k_pfwd_mn_m3
    if own is None and other is None:
        own, other = station.e_pfwd_mpa, rival.e_pfwd_mpa
    if own is None or other is None:
        return own != other
    return abs(other / own - 1) > SAME_RESULT


def with_doubts(station: Station, rivals: Iterable[Station], may_be_trials: bool) -> Station:
    """The station with the likeliest rival that changes its verdict, or failing that its K.

    `rivals` come likeliest first. A station that passes, and would not under a rival, is left undecided.
    """
    telling = None
    for rival in rivals:
        if bool(rival.passed) != bool(station.passed):
            telling = rival
            break
        if telling is None and _differs(station, rival):
            telling = rival
            if station.settings.min_k30_mn_m3 is None:
                break
    warnings = [msg("grouping_unusual")] if may_be_trials else []
    if telling is None:
        return replace(station, warnings=(*warnings, *station.warnings)) if warnings else station
    other = as_other_grouping(telling)
    outcome = _outcome(other)
    unconfirmed = bool(station.passed) and not other.passed
    if unconfirmed:
        outcome = msg("outcome_decides", outcome=outcome)
    warnings.insert(0, msg("grouping_uncertain", other=_drops(other), outcome=outcome))
    passed = None if unconfirmed else station.passed
    return replace(station, passed=passed, other_grouping=other, warnings=(*warnings, *station.warnings))


def with_stored_doubt(station: Station, rival_k_mn_m3: float) -> Station:
    """A station of a data sheet, which keeps only its rival's K. Reading it back must not make it pass."""
    k30 = rival_k_mn_m3 / station.factor if rival_k_mn_m3 and station.factor else None
    limit = station.settings.min_k30_mn_m3
    rival_passed = k30 >= limit if k30 and limit else None
    other = OtherGrouping((), (), rival_k_mn_m3 or None, k30, None, rival_passed, ())
    passed = None if station.passed and not rival_passed else station.passed
    return replace(station, passed=passed, other_grouping=other)


def possible_station_warning(other: OtherGrouping) -> Message:
    return msg("trial_or_height", drops=_drops(other), outcome=_outcome(other))
