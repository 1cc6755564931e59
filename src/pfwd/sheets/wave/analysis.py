"""The sheet of `pfwd wave`: a summary, each drop's figures and plots, and the peaks as a card's table."""

from collections.abc import Iterator, Sequence

from pfwd.core.wave.result import WaveDrop, Waves
from pfwd.messages import Words
from pfwd.sheets.common import footer, heading_fields, warning_notes
from pfwd.sheets.display import number
from pfwd.sheets.histories import settings_lines, trimmed
from pfwd.sheets.model import Block, Cell, Column, Field, Fields, Notes, Page, Sheet, Show, Table, Value
from pfwd.sheets.wave.plots import plots

DROPS_IN_FILES, DROPS_ON_SCREEN = 12, 3


def _name(drop: WaveDrop) -> str:
    return f"{drop.station} No.{drop.no}" if drop.station else f"No.{drop.no}"


def _conditions(result: Waves, t: Words) -> list[Field]:
    return [
        Field(t("wave_plate"), Cell(result.plate_mm, name="plate"), "mm"),
        Field(t("poisson"), Cell(result.poisson, 2, name="nu")),
        Field(t("wave_density_short"), Cell(result.density_g_cm3, 2, name="rho"), "g/cm³"),
    ]


def _results(drop: WaveDrop, result: Waves, t: Words) -> Fields:
    travel = drop.travel_time
    k = Cell(drop.k_tml_mn_m3, 0, "4000*{load}/(PI()*{plate}^2)/{d}*{plate}/300" if drop.k_tml_mn_m3 else None)
    of_e = "(1-{nu}^2)*{load}/({plate}*{d})" + "*4/PI()" * (result.contact == "uniform")
    modulus = Cell(travel.modulus_mpa, 0, "2*(1+{nu})*{rho}*{v}^2/1000" if travel.modulus_mpa else None)
    items = [
        Field(t("wave_peak_load"), Cell(drop.peak_load_n, 0, name="load"), "N"),
        Field(t("wave_peak_deflection"), Cell(drop.peak_deflection_mm, 3, name="d"), "mm"),
        Field("K_TML", k, "MN/m³"),
        Field("E_TML", Cell(drop.e_tml_mpa, 0, of_e if drop.e_tml_mpa else None), "MN/m²"),
        Field(t("wave_load_rise"), Cell(drop.zero_to_peak_ms, 1), "ms"),
        Field(t("wave_energy"), Cell(drop.loop_energy_j, 2), "J"),
        Field(t("wave_speed"), Cell(travel.speed_m_s, 0, name="v"), "m/s"),
        Field(t("wave_travel_modulus"), modulus, "MN/m²"),
    ]
    return Fields(
        [item for item in items if isinstance(item.value, Cell) and item.value.value is not None],
        t("results"),
        results=True,
    )


def _sensors(drop: WaveDrop, t: Words) -> Table:
    columns = [
        Column(t("wave_sensor")), Column(t("wave_offset"), "cm"), Column(t("wave_depth_short"), "cm"),
        Column(t("wave_deflection"), "mm", 4), Column(t("wave_peak_time"), "ms", 2), Column("0-P", "ms", 1),
        Column(t("wave_velocity"), "mm/s", 1), Column(t("wave_acceleration"), "m/s²", 2),
        Column(t("wave_dominant"), "Hz"), Column(t("wave_state")),
    ]  # fmt: skip
    rows: list[list[Cell | Value]] = [
        [
            s.name, s.offset_cm, s.depth_cm or None, s.peak_deflection_mm, s.peak_time_ms, s.zero_to_peak_ms,
            s.peak_velocity_mm_s, s.peak_acceleration_m_s2, ", ".join(number(f, 0) for f in s.dominant_frequencies_hz),
            None if s.state == "ok" else t(f"wave_state_{s.state}"),
        ]
        for s in drop.sensors
    ]  # fmt: skip
    return trimmed(Table(columns, rows, t("wave_peaks")))


def _pairs(drop: WaveDrop, t: Words) -> Table:
    columns = [
        Column(t("wave_between"), "cm"), Column(t("wave_depth_short"), "cm"), Column(t("wave_delay"), "ms", 2),
        Column(t("wave_speed"), "m/s", 0), Column(t("wave_modulus"), "MN/m²", 0),
    ]  # fmt: skip
    rows: list[list[Cell | Value]] = [
        [f"{number(p.near_cm)} - {number(p.far_cm)}", p.depth_cm or None, p.delay_ms, p.speed_m_s, p.modulus_mpa]
        for p in drop.travel_time.pairs
    ]
    return trimmed(Table(columns, rows, t("wave_travel")))


def _attenuation(drop: WaveDrop, bands: Sequence[float], t: Words) -> Table:
    """A line of sensors gives two rows: the power of distance, and the decay per metre."""
    columns = [Column(t("wave_line")), Column(t("wave_law")), Column(t("wave_overall"), "", 2)]
    rows: list[list[Cell | Value]] = []
    for along, at in dict.fromkeys((decay.along, decay.at_cm) for decay in drop.attenuation):
        by_band = {decay.band_hz: decay for decay in drop.attenuation if (decay.along, decay.at_cm) == (along, at)}
        for key in ("exponent", "decay_per_m"):
            values = [getattr(by_band.get(band), key, None) for band in (None, *bands)]
            if values[0] is not None:
                rows.append([t(f"wave_along_{along}", at=at), t(f"wave_{key}"), *values])
    return Table([*columns, *(Column(f"{band:g} Hz", "", 2) for band in bands)], rows, t("wave_attenuation"))


def _pages(drop: WaveDrop, result: Waves, show: Show, t: Words) -> Iterator[Page]:
    alone = len(result.drops) == 1
    blocks: list[Block] = [
        Fields(heading_fields(result.heading, t), show=Show.FILES),
        Fields([*_conditions(result, t), Field(t("wave_rate_short"), Cell(drop.sampling_rate_hz, 0), "Hz")]),
        _results(drop, result, t), _sensors(drop, t), _pairs(drop, t),
        Notes([t("wave_bias")] * bool(drop.travel_time.pairs)), _attenuation(drop, result.bands_hz, t),
        warning_notes([*(result.warnings if alone else ()), *drop.warnings], t),
        Notes([t("wave_rejected")] * drop.rejected, warning=True),
    ]  # fmt: skip
    yield Page(f"{t('wave_title')}: {_name(drop)}", _name(drop), blocks, show)
    if charts := list(plots(drop, t)):
        yield Page(f"{t('wave_plots_title')}: {_name(drop)}", t("wave_plots_title"), charts, Show.FILES)


def _summary(result: Waves, t: Words) -> Page:
    columns = [
        Column(t("station")), Column("No."), Column(t("wave_load"), "N", 0), Column(t("wave_deflection"), "mm", 3),
        Column("0-P", "ms", 1), Column("K_TML", "MN/m³", 0), Column("E_TML", "MN/m²", 0),
        Column(t("wave_travel_e"), "MN/m²", 0), Column(t("warnings")), Column(t("wave_use")),
    ]  # fmt: skip
    drops = result.drops
    rows: list[list[Cell | Value]] = [
        [
            d.station, d.no, d.peak_load_n, d.peak_deflection_mm, d.zero_to_peak_ms, d.k_tml_mn_m3, d.e_tml_mpa,
            d.travel_time.modulus_mpa, len(d.warnings) or None, "NG" if d.rejected else None,
        ]
        for d in drops
    ]  # fmt: skip

    def doubts(some: Sequence[WaveDrop], show: Show) -> Notes:
        lines = [f"{_name(drop)}: {t.say(warning)}" for drop in some for warning in drop.warnings]
        return Notes(lines, warning=True, show=show)

    brief = len(drops) > DROPS_ON_SCREEN
    blocks: list[Block] = [
        Fields(heading_fields(result.heading, t), show=Show.FILES), Fields(_conditions(result, t)), trimmed(Table(columns, rows)),
        Notes([t("wave_bias")] * any(d.travel_time.modulus_mpa for d in drops), show=Show.ALL if brief else Show.FILES),
        Notes([t("wave_one_drop")] * brief, show=Show.SCREEN),
        Notes([t("wave_first_drops", count=DROPS_IN_FILES)] * (len(drops) > DROPS_IN_FILES), show=Show.FILES),
        warning_notes(result.warnings, t), doubts(drops if brief else (), Show.SCREEN),
        doubts(drops[DROPS_IN_FILES:], Show.FILES),
    ]  # fmt: skip
    return Page(t("wave_summary_title"), t("summary"), blocks)


def _csv(result: Waves) -> Iterator[list[Value]]:
    """D0 is the sensor on the plate, and the others on the surface follow. Buried ones are in the JSON."""
    drops = result.drops
    sensors = next(drop.sensors for drop in (*(drop for drop in drops if drop.sensors), drops[0]))
    centre = next((at for at, sensor in enumerate(sensors) if sensor.at_centre), None)
    outer = [at for at, sensor in enumerate(sensors) if not sensor.at_centre and not sensor.depth_cm]
    yield from settings_lines(
        result.plate_mm, [sensors[at] for at in (centre, *outer) if at is not None] if outer else []
    )
    if not any(warning.code == "wave_poisson_assumed" for warning in result.warnings) and any(
        d.e_tml_mpa for d in drops
    ):
        yield ["Poisson's ratio", result.poisson]
    notes = {"station": "Station", "height_cm": "Drop height [cm]", "weight_kg": "Weight [kg]"}
    notes = {key: heading for key, heading in notes.items() if any(getattr(drop, key) for drop in drops)}
    yield ["No.", *notes.values(), "P0 [N]", *(f"D{n} [mm]" for n in range(len(outer) + 1)), "0-P time [ms]", "Comment"]
    # `analyze` tells drops apart by number alone.
    numbers = (
        [drop.no for drop in drops] if len({drop.no for drop in drops}) == len(drops) else range(1, len(drops) + 1)
    )
    for no, drop in zip(numbers, drops, strict=True):
        own = [drop.sensors[at] if drop.sensors and at is not None else None for at in (centre, *outer)]
        peaks = [s.peak_deflection_mm if s and (s.state == "ok" or drop.rejected) else None for s in own]
        comment = ["NG"] * drop.rejected + list(dict.fromkeys(warning.code for warning in drop.warnings))
        yield [
            no,
            *(getattr(drop, key) for key in notes),
            drop.peak_load_n,
            *peaks,
            drop.zero_to_peak_ms,
            " ".join(comment),
        ]


def build(result: Waves, t: Words) -> Sheet:
    show = Show.ALL if len(result.drops) <= DROPS_ON_SCREEN else Show.FILES
    pages = [page for drop in result.drops[:DROPS_IN_FILES] for page in _pages(drop, result, show, t)]
    return Sheet(t.lang, pages, _csv(result), footer(result, t), _summary(result, t) if len(result.drops) > 1 else None)
