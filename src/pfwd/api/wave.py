"""Time histories from a file to their results."""

from collections.abc import Sequence
from typing import NamedTuple

from pfwd.api.common import Columns, StrPath, checks_options
from pfwd.api.settings import config_section, general_defaults, resolve
from pfwd.core.drop.formulas import DEFAULT_POISSON
from pfwd.core.places import listed
from pfwd.core.results import Answers, Heading
from pfwd.core.wave.analysis import analyze_drops
from pfwd.core.wave.record import DEFAULT_DENSITY_G_CM3, QUANTITIES, Conditions
from pfwd.core.wave.result import WaveHistories, Waves
from pfwd.core.wave.spectra import BANDS_HZ
from pfwd.messages import PfwdError, msg, require_choice
from pfwd.readers.config import Config, find_config
from pfwd.readers.files import read_bytes
from pfwd.readers.formats.registry import read_survey
from pfwd.readers.formats.survey import Survey
from pfwd.readers.wave.histories import Histories, Setup
from pfwd.readers.wave.samples import SIZE_LIMIT
from pfwd.readers.wave.survey import survey_histories
from pfwd.readers.wave.table import HistoryTable


class WaveDefaults(NamedTuple):
    """The [wave] table of pfwd.toml."""

    density_g_cm3: float | None
    offsets_cm: Sequence[float] | None
    depths_cm: Sequence[float] | None
    rate_hz: float | None


class HistoryReader(NamedTuple):
    """How a file of histories is to be read: the options that `wave`, `simulate` and `backcalc` share."""

    config: Config
    offsets_cm: Sequence[float] | None
    depths_cm: Sequence[float] | None
    rate_hz: float | None
    columns: Columns | None
    encoding: str | None
    answers: Answers | None

    @property
    def defaults(self) -> WaveDefaults:
        """The [wave] table of pfwd.toml. The offsets may also stand among its general keys."""
        own = config_section(self.config, "wave", WaveDefaults)
        return own._replace(offsets_cm=resolve(own.offsets_cm, general_defaults(self.config).offsets_cm))

    def open(self, path: StrPath) -> Survey | HistoryTable:
        """An instrument's own file, or else a table. No samples are read yet."""
        data, source = read_bytes(path, SIZE_LIMIT)
        hints = self.config.hints(self.columns, self.encoding, self.answers)
        return read_survey(data, source, hints.encoding) or HistoryTable(data, source, hints)

    def histories(self, file: Survey | HistoryTable, *, load_only: bool = False) -> Histories:
        """The samples. With `load_only`, a table's sensors give their places, and their values are not looked at."""
        defaults = self.defaults
        given = Setup(listed(self.offsets_cm), listed(self.depths_cm), self.rate_hz)
        usual = Setup(defaults.offsets_cm or (), defaults.depths_cm or (), defaults.rate_hz)
        if isinstance(file, Survey):
            return survey_histories(file, given, usual)
        return file.read(given, usual, load_only=load_only)


@checks_options
def analyze_waves(
    path: StrPath,
    *,
    offsets_cm: Sequence[float] | None = None,
    depths_cm: Sequence[float] | None = None,
    plate_mm: float | None = None,
    density_g_cm3: float | None = None,
    poisson: float | None = None,
    contact: str | None = None,
    rate_hz: float | None = None,
    drop: int | None = None,
    station: str | None = None,
    columns: Columns | None = None,
    encoding: str | None = None,
    answers: Answers | None = None,
    heading: Heading | None = None,
) -> Waves:
    """Deflections, peaks, spectra, attenuation and travel times of every drop in a file of time histories.

    An argument that is None is taken from the file, then from `pfwd.toml`. Each drop has `time_ms` and `load_n`, and
    each of its sensors `deflection_mm`, `velocity_mm_s` and `acceleration_m_s2`, as numpy arrays.
    Raises `PfwdError` for input that cannot be used.

    Parameters
    ----------
    path
        A table with a row for each sample, a Rincent .dynz or .prjz file, or a JILS .THY file.
    offsets_cm
        Each sensor's distance from the plate's centre in cm, negative behind it. The plate's own 0 may be left out.
    depths_cm
        Each sensor's depth in cm; by default 0.
    plate_mm
        The plate's diameter in mm. Without it there is no K or E.
    density_g_cm3
        The ground's wet density in g/cm³, for the travel-time moduli; by default 2.0, with a warning.
    poisson
        Poisson's ratio, 0 to 0.5; by default 0.3, with a warning.
    contact
        "rigid" (the default) or "uniform": how the plate presses on the ground.
    rate_hz
        The sampling rate in Hz. It takes precedence over a time column.
    drop
        Only the drops of this number.
    station
        Only the drops of this station.
    columns
        Headings for roles that are not recognised, as in `{"load": "Force:lbf"}`.
    encoding
        The text's encoding, if it is not to be detected.
    answers
        Answers to the reader's questions: which worksheet and which rows to read.
    heading
        The head of the sheet.
    """
    reader = HistoryReader(find_config(path), offsets_cm, depths_cm, rate_hz, columns, encoding, answers)
    histories, general = reader.histories(reader.open(path)), general_defaults(reader.config)
    poisson = resolve(poisson, histories.poisson, general.poisson)
    density_g_cm3 = resolve(density_g_cm3, histories.density_g_cm3, reader.defaults.density_g_cm3)
    conditions = Conditions(
        plate_mm=resolve(plate_mm, histories.plate_mm, general.plate_mm),
        poisson=resolve(poisson, default=DEFAULT_POISSON),
        density_g_cm3=resolve(density_g_cm3, default=DEFAULT_DENSITY_G_CM3),
        contact=resolve(contact, histories.contact, general.contact, default="rigid"),
    )
    drops = analyze_drops(histories.segments, histories.channels, conditions, histories.source.name, drop, station)
    travels = [found.travel_time for found in drops]
    has_speeds = any(travel.speed_m_s or any(pair.speed_m_s for pair in travel.pairs) for travel in travels)
    warnings = list(histories.warnings)
    if not histories.channels:
        warnings.append(msg("wave_no_sensors"))
    elif conditions.plate_mm is None:
        warnings.append(msg("wave_plate_unknown"))
    if poisson is None and (has_speeds or any(found.e_tml_mpa for found in drops)):
        warnings.append(msg("wave_poisson_assumed", value=conditions.poisson))
    if density_g_cm3 is None and has_speeds:
        warnings.append(msg("wave_density_assumed", value=conditions.density_g_cm3))
    return Waves(
        plate_mm=conditions.plate_mm,
        poisson=conditions.poisson,
        density_g_cm3=conditions.density_g_cm3,
        contact=conditions.contact,
        bands_hz=BANDS_HZ,
        drops=drops,
        warnings=tuple(warnings),
        sources=(histories.source, *reader.config.sources),
        unread=tuple(reader.config.unread),
        heading=(heading or Heading()).over(histories.heading, reader.config.heading),
    )


def quantities_of(names: Sequence[str]) -> tuple[str, ...]:
    """The quantities that a table of histories is to hold; deflection if none is named."""
    for name in names:
        require_choice("quantity", name, QUANTITIES)
    return tuple(name for name in QUANTITIES if name in names) or ("deflection",)


def wave_histories(waves: Waves, quantities: Sequence[str] = ()) -> WaveHistories:
    """The processed histories of the drops that were not rejected, for `save(..., "x.csv")` or `to_frame`.

    Parameters
    ----------
    waves
        The result of `analyze_waves`.
    quantities
        Any of "deflection" (the default), "velocity" and "acceleration".
    """
    drops = tuple(drop for drop in waves.drops if not drop.rejected)
    if not drops:
        raise PfwdError("wave_all_rejected", file=waves.sources[0].name, reason=waves.drops[-1].warnings[0])
    return WaveHistories(
        plate_mm=waves.plate_mm, drops=drops, quantities=quantities_of(quantities), sources=waves.sources
    )
