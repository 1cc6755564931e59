"""The time histories in an instrument's own file."""

from pfwd.core.wave.record import (
    CHANNEL_LIMIT,
    DROP_LIMIT,
    FEWEST_SAMPLES,
    OFFSET_LIMIT_CM,
    RATE_RANGE_HZ,
    Channel,
    Segment,
)
from pfwd.messages import Message, PfwdError, msg, require_range
from pfwd.readers.formats.survey import History, Survey, SurveyStation
from pfwd.readers.wave.histories import Histories, Setup


def _channels(survey: Survey, given: Setup) -> tuple[tuple[Channel, ...], list[Message]]:
    """These instruments integrate their geophones themselves, so each deflection may carry a drift."""
    file, names = survey.source.name, survey.names_of_sensors()
    if survey.sensor_count > CHANNEL_LIMIT:
        raise PfwdError("too_many_columns", file=file, limit=CHANNEL_LIMIT)
    if any(given.depths_cm):
        raise PfwdError("survey_no_depths", file=file)
    for offset in survey.offsets_cm:
        require_range("offset", offset, -OFFSET_LIMIT_CM, OFFSET_LIMIT_CM)
    offsets: list[float | None] = list(survey.offsets_cm)
    warnings = []
    if not offsets:
        offsets = [0.0 if at == survey.plate_sensor else None for at in range(survey.sensor_count)]
        unplaced = [name for name, offset in zip(names, offsets, strict=True) if offset is None]
        warnings.append(msg("wave_offsets_unknown", sensors=unplaced))
    channels = (
        Channel(name, "deflection", offset, integrated=True) for name, offset in zip(names, offsets, strict=True)
    )
    return tuple(channels), warnings


def _segment(history: History, station: SurveyStation, survey: Survey, given: Setup, usual: Setup) -> Segment:
    file = survey.source.name
    own_rate_hz = 1000 / history.step_ms if history.step_ms else None
    rate_hz = next((rate for rate in (given.rate_hz, own_rate_hz, usual.rate_hz) if rate is not None), None)
    if rate_hz is None:
        raise PfwdError("survey_no_rate", file=file)
    require_range("wave_rate", rate_hz, *RATE_RANGE_HZ, where=file)
    return Segment(
        start_ms=0.0,
        step_ms=1000 / rate_hz,
        load_n=history.load_n,
        values=history.deflections_mm,
        no=history.no,
        station=station.name,
        position=station.position,
    )


def _histories_of(station: SurveyStation, survey: Survey) -> list[History]:
    histories = station.read_histories() if station.read_histories else []
    for history in histories:
        count, samples = history.deflections_mm.shape
        if count != survey.sensor_count or samples < FEWEST_SAMPLES:
            raise PfwdError(
                "survey_histories_unfit",
                file=survey.source.name,
                no=history.no,
                count=count,
                samples=samples,
                wanted=survey.sensor_count,
                least=FEWEST_SAMPLES,
            )
    return histories


def survey_histories(survey: Survey, given: Setup, usual: Setup) -> Histories:
    """Every drop of every station. A station whose histories are damaged is named, and does not stop the rest."""
    if not any(station.read_histories for station in survey.stations):
        raise PfwdError("survey_no_histories", file=survey.source.name, format=survey.format_name)
    survey = survey.with_offsets(given.offsets_cm, usual.offsets_cm)
    channels, warnings = _channels(survey, given)
    segments: list[Segment] = []
    errors, lacking = [], []
    for station in survey.stations:
        try:
            histories = _histories_of(station, survey)
        except PfwdError as error:
            errors.append(error)
            warnings.append(msg("station_histories_damaged", name=station.name, problem=error.message))
            continue
        if not histories:
            lacking.append(station.name)
        segments += [_segment(history, station, survey, given, usual) for history in histories]
        if len(segments) > DROP_LIMIT:
            raise PfwdError("wave_too_many_drops", limit=DROP_LIMIT)
    if not segments:
        raise (
            errors[0]
            if errors
            else PfwdError("survey_no_histories", file=survey.source.name, format=survey.format_name)
        )
    if lacking:
        warnings.append(msg("stations_without_histories", names=lacking[:30]))
    return Histories(
        source=survey.source,
        channels=channels,
        segments=segments,
        warnings=(*survey.warnings, *warnings),
        heading=survey.heading,
        plate_mm=survey.plate_mm,
        poisson=survey.poisson,
        contact=survey.contact,
    )
