"""Time histories from a file to their results."""

from collections.abc import Sequence
from typing import NamedTuple

from pfwd.api.common import Columns, StrPath, listed
from pfwd.api.settings import config_section, general_defaults, resolve
from pfwd.core.drop.formulas import DEFAULT_POISSON
from pfwd.core.results import Heading
from pfwd.core.wave.analysis import DEFAULT_DENSITY_G_CM3, Ground, analyze_drops
from pfwd.core.wave.record import QUANTITIES
from pfwd.core.wave.result import WaveHistories, Waves
from pfwd.core.wave.spectra import BANDS_HZ
from pfwd.messages import Message, PfwdError, msg, require_choice
from pfwd.readers.config import Config, find_config
from pfwd.readers.files import read_bytes
from pfwd.readers.table.heading import heading_of
from pfwd.readers.wave.channels import Places
from pfwd.readers.wave.histories import Histories, HistoryFile
from pfwd.readers.wave.samples import SIZE_LIMIT


class WaveDefaults(NamedTuple):
    """The [wave] table of pfwd.toml."""

    density_g_cm3: float | None
    offsets_cm: Sequence[float] | None
    depths_cm: Sequence[float] | None
    rate_hz: float | None


class Reading(NamedTuple):
    """How a file of histories is to be read: the options that `wave`, `simulate` and `backcalc` share."""

    config: Config
    offsets_cm: Sequence[float] | None
    depths_cm: Sequence[float] | None
    rate_hz: float | None
    columns: Columns | None
    encoding: str | None

    @property
    def defaults(self) -> WaveDefaults:
        """The [wave] table of pfwd.toml. The offsets may also stand among its general keys."""
        own = config_section(self.config, "wave", WaveDefaults)
        return own._replace(offsets_cm=resolve(own.offsets_cm, general_defaults(self.config).offsets_cm))

    def open(self, path: StrPath) -> HistoryFile:
        return HistoryFile(*read_bytes(path, SIZE_LIMIT), self.config.hints(self.columns, self.encoding))

    def histories(self, file: HistoryFile, *, load_only: bool = False) -> Histories:
        defaults = self.defaults
        given = Places(listed(self.offsets_cm), listed(self.depths_cm))
        places = Places(defaults.offsets_cm or (), defaults.depths_cm or ())
        return file.read(given, places, self.rate_hz, defaults.rate_hz, load_only=load_only)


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
    heading: Heading | None = None,
) -> Waves:
    """Deflections, peaks, spectra, attenuation and travel times of every drop in a file of time histories.

    The arguments are the options of `pfwd wave`. One that is None is taken from the file, then from `pfwd.toml`.
    Each drop has `time_ms` and `load_n`, and each of its sensors `deflection_mm`, `velocity_mm_s` and
    `acceleration_m_s2`, as numpy arrays. Raises `PfwdError` for input that cannot be used.
    """
    reading = Reading(find_config(path), offsets_cm, depths_cm, rate_hz, columns, encoding)
    file = reading.open(path)
    table, general = file.table, general_defaults(reading.config)
    plate = resolve(plate_mm, table.setting_number("plate"), general.plate_mm)
    nu = resolve(poisson, table.setting_number("poisson"), general.poisson)
    density = resolve(density_g_cm3, table.setting_number("wave_density"), reading.defaults.density_g_cm3)
    ground = Ground(
        plate, DEFAULT_POISSON if nu is None else nu, DEFAULT_DENSITY_G_CM3 if density is None else density,
        contact or general.contact or "rigid",
    )  # fmt: skip
    histories = reading.histories(file)
    drops = analyze_drops(histories.stretches, histories.channels, ground, table.source.name, drop, station)
    travelled = any(pair.modulus_mpa for found in drops for pair in found.travel_time.pairs)
    warnings: list[Message] = list(histories.warnings)
    warnings += [msg("wave_no_sensors")] * (not histories.channels)
    warnings += [msg("wave_plate_unknown")] * (plate is None and bool(histories.channels))
    if nu is None and (travelled or any(found.e_tml_mpa for found in drops)):
        warnings.append(msg("wave_poisson_assumed", value=ground.poisson))
    if density is None and travelled:
        warnings.append(msg("wave_density_assumed", value=ground.density_g_cm3))
    return Waves(
        plate_mm=plate, poisson=ground.poisson, density_g_cm3=ground.density_g_cm3, contact=ground.contact,
        bands_hz=BANDS_HZ, drops=drops, warnings=tuple(warnings), sources=(table.source, *reading.config.sources),
        heading=(heading or Heading()).over(heading_of(table), reading.config.heading),
    )  # fmt: skip


def quantities_of(names: Sequence[str]) -> tuple[str, ...]:
    """The quantities that a table of histories is to hold; deflection if none is named."""
    for name in names:
        require_choice("quantity", name, QUANTITIES)
    return tuple(name for name in QUANTITIES if name in names) or ("deflection",)


def wave_histories(waves: Waves, quantities: Sequence[str] = ()) -> WaveHistories:
    """The processed histories of the drops that were not rejected, for `save(..., "x.csv")` or `to_frame`."""
    drops = tuple(drop for drop in waves.drops if not drop.rejected)
    if not drops:
        raise PfwdError("wave_all_rejected", file=waves.sources[0].name, reason=waves.drops[-1].warnings[0])
    return WaveHistories(
        plate_mm=waves.plate_mm, drops=drops, quantities=quantities_of(quantities), sources=waves.sources
    )
