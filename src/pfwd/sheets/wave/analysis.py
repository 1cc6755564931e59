"""The sheet of `pfwd wave`: a summary, each drop's figures and plots, and the peaks as a card's table."""

from collections.abc import Iterator, Sequence

from pfwd.core.wave.result import WaveDrop, Waves
from pfwd.messages import Words
from pfwd.sheets.common import footer, heading_fields, warning_notes
from pfwd.sheets.display import number
from pfwd.sheets.histories import note_if, settings_lines, trimmed
from pfwd.sheets.line_chart import LinePoint, line_chart
from pfwd.sheets.model import Block, Cell, Column, Field, Fields, Notes, Page, Sheet, Show, Table, Value
from pfwd.sheets.wave.labels import position_labels, stated
from pfwd.sheets.wave.plots import plots

DROPS_IN_FILES, DROPS_ON_SCREEN = 12, 3
_K_FORMULA = "4000*{load}/(PI()*{plate}^2)/{d}*{plate}/300"
_E_FORMULAS = {"rigid": "(1-{nu}^2)*{load}/({plate}*{d})", "uniform": "(1-{nu}^2)*{load}/({plate}*{d})*4/PI()"}
_TRAVEL_FORMULA = "2*(1+{nu})*{rho}*{v}^2/1000"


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
    items = [
        Field(t("wave_peak_load"), Cell(drop.peak_load_n, 0, name="load"), "N"),
        Field(t("wave_peak_deflection"), Cell(drop.peak_deflection_mm, 3, name="d"), "mm"),
        Field("K_TML", Cell(drop.k_tml_mn_m3, 0, _K_FORMULA), "MN/m³"),
        Field("E_TML", Cell(drop.e_tml_mpa, 0, _E_FORMULAS[result.contact]), "MN/m²"),
        Field(t("wave_load_rise"), Cell(drop.zero_to_peak_ms, 1), "ms"),
        Field(t("wave_energy"), Cell(drop.loop_energy_j, 2), "J"),
        Field(t("wave_speed"), Cell(travel.speed_m_s, 0, name="v"), "m/s"),
        Field(t("wave_travel_modulus"), Cell(travel.modulus_mpa, 0, _TRAVEL_FORMULA), "MN/m²"),
        Field(t("wave_corrected_modulus"), Cell(travel.corrected_modulus_mpa, 0), "MN/m²"),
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
        [t("wave_from_to", near=p.near_cm, far=p.far_cm), p.depth_cm or None, p.delay_ms, p.speed_m_s, p.modulus_mpa]
        for p in drop.travel_time.pairs
    ]
    return trimmed(Table(columns, rows, t("wave_travel")))


def _attenuation(drop: WaveDrop, bands: Sequence[float], t: Words) -> Table:
    """A line of sensors gives two rows: the power of distance, and the decay per metre."""
    columns = [Column(t("wave_line")), Column(t("wave_law")), Column(t("wave_overall"), "", 2)]
    rows: list[list[Cell | Value]] = []
    for along, at in dict.fromkeys((decay.along, decay.at_cm) for decay in drop.attenuation):
        by_band = {decay.band_hz: decay for decay in drop.attenuation if (decay.along, decay.at_cm) == (along, at)}
        decays = [by_band.get(band) for band in (None, *bands)]
        exponents = [decay.exponent if decay else None for decay in decays]
        rates = [decay.decay_per_m if decay else None for decay in decays]
        for law, values in ((t("wave_exponent"), exponents), (t("wave_decay_per_m"), rates)):
            if values[0] is not None:
                rows.append([t(f"wave_along_{along}", at=at), law, *values])
    return Table([*columns, *(Column(f"{band:g} Hz", "", 2) for band in bands)], rows, t("wave_attenuation"))


def _pages(drop: WaveDrop, result: Waves, show: Show, t: Words) -> Iterator[Page]:
    conditions = [*_conditions(result, t), Field(t("wave_rate_short"), Cell(drop.sampling_rate_hz, 0), "Hz")]
    if drop.chainage_m is not None:
        conditions.append(Field(t("survey_chainage"), Cell(drop.chainage_m, 1), "m"))
    warnings = drop.warnings
    if len(result.drops) == 1:  # there is no summary to hold the file's warnings
        warnings = (*result.warnings, *warnings)
    blocks: list[Block] = [
        Fields(heading_fields(result.heading, t), show=Show.FILES),
        Fields(conditions),
        _results(drop, result, t),
        _sensors(drop, t),
        _pairs(drop, t),
        note_if(drop.travel_time.pairs, t("wave_bias")),
        _attenuation(drop, result.bands_hz, t),
        warning_notes(warnings, t),
        note_if(drop.rejected, t("wave_rejected"), warning=True),
    ]
    yield Page(f"{t('wave_title')}: {_name(drop)}", _name(drop), [*blocks, *plots(drop, t)], show)


def _drops_table(drops: Sequence[WaveDrop], t: Words) -> Table:
    columns = [
        Column(t("station")),
        Column(t("survey_chainage"), "m", 1),
        Column("No."),
        Column(t("wave_load"), "N", 0),
        Column(t("wave_deflection"), "mm", 3),
        Column("0-P", "ms", 1),
        Column("K_TML", "MN/m³", 0),
        Column("E_TML", "MN/m²", 0),
        Column(t("wave_travel_e"), "MN/m²", 0),
        Column(t("wave_corrected_e"), "MN/m²", 0),
        Column(t("warnings")),
        Column(t("wave_use")),
    ]
    rows: list[list[Cell | Value]] = [
        [
            drop.station,
            drop.chainage_m,
            drop.no,
            drop.peak_load_n,
            drop.peak_deflection_mm,
            drop.zero_to_peak_ms,
            drop.k_tml_mn_m3,
            drop.e_tml_mpa,
            drop.travel_time.modulus_mpa,
            drop.travel_time.corrected_modulus_mpa,
            len(drop.warnings) or None,
            "NG" if drop.rejected else None,
        ]
        for drop in drops
    ]
    return trimmed(Table(columns, rows))


def _warnings_by_drop(drops: Sequence[WaveDrop], show: Show, t: Words) -> Notes:
    lines = [f"{_name(drop)}: {t.say(warning)}" for drop in drops for warning in drop.warnings]
    return Notes(lines, warning=True, show=show)


def _summary(result: Waves, t: Words) -> Page:
    drops = result.drops
    only_page_on_screen = len(drops) > DROPS_ON_SCREEN
    has_travel_times = any(drop.travel_time.modulus_mpa for drop in drops)
    points = [LinePoint(drop.chainage_m, drop.e_tml_mpa) for drop in drops]
    blocks: list[Block] = [
        Fields(heading_fields(result.heading, t), show=Show.FILES),
        Fields(_conditions(result, t)),
        line_chart(points, "E_TML (MN/m²)", t),
        _drops_table(drops, t),
        note_if(has_travel_times, t("wave_bias"), show=Show.ALL if only_page_on_screen else Show.FILES),
        note_if(only_page_on_screen, t("wave_one_drop"), show=Show.SCREEN),
        note_if(len(drops) > DROPS_IN_FILES, t("wave_first_drops", count=DROPS_IN_FILES), show=Show.FILES),
        warning_notes(result.warnings, t),
        _warnings_by_drop(drops[DROPS_IN_FILES:], Show.FILES, t),
    ]
    if only_page_on_screen:
        blocks.append(_warnings_by_drop(drops, Show.SCREEN, t))
    return Page(t("wave_summary_title"), t("summary"), blocks)


def _peak_mm(drop: WaveDrop, at: int | None) -> float | None:
    """A sensor's peak, unless it is faulty. A rejected drop is marked NG, so it keeps its peaks for inspection."""
    if at is None or not drop.sensors:
        return None
    sensor = drop.sensors[at]
    return sensor.peak_deflection_mm if sensor.state == "ok" or drop.rejected else None


def _csv(result: Waves) -> Iterator[list[Value]]:
    """D0 is the sensor on the plate, and the others on the surface follow. Buried ones are in the JSON."""
    drops = result.drops
    sensors = next((drop.sensors for drop in drops if drop.sensors), ())
    centre = next((at for at, sensor in enumerate(sensors) if sensor.at_centre), None)
    outer = [at for at, sensor in enumerate(sensors) if not sensor.at_centre and not sensor.depth_cm]
    placed = [sensors[at] for at in (centre, *outer) if at is not None]
    yield from settings_lines(result.plate_mm, placed if outer else [])
    poisson_assumed = any(warning.code == "wave_poisson_assumed" for warning in result.warnings)
    if not poisson_assumed and any(drop.e_tml_mpa for drop in drops):
        yield ["Poisson's ratio", result.poisson]
    labels: dict[str, list[Value]] = {
        "Station": [drop.station for drop in drops],
        "Drop height [cm]": [drop.height_cm for drop in drops],
        "Weight [kg]": [drop.weight_kg for drop in drops],
    }
    labels = stated(labels | position_labels(drops))
    yield ["No.", *labels, "P0 [N]", *(f"D{n} [mm]" for n in range(len(outer) + 1)), "0-P time [ms]", "Comment"]
    numbers_repeat = len({drop.no for drop in drops}) < len(drops)  # `analyze` tells drops apart by number alone
    for at, drop in enumerate(drops):
        comment = list(dict.fromkeys(warning.code for warning in drop.warnings))
        if drop.rejected:
            comment.insert(0, "NG")
        yield [
            at + 1 if numbers_repeat else drop.no,
            *(column[at] for column in labels.values()),
            drop.peak_load_n,
            *(_peak_mm(drop, sensor) for sensor in (centre, *outer)),
            drop.zero_to_peak_ms,
            " ".join(comment),
        ]


def build(result: Waves, t: Words) -> Sheet:
    show = Show.ALL if len(result.drops) <= DROPS_ON_SCREEN else Show.FILES
    pages = [page for drop in result.drops[:DROPS_IN_FILES] for page in _pages(drop, result, show, t)]
    summary = _summary(result, t) if len(result.drops) > 1 else None
    return Sheet(t.lang, pages, _csv(result), footer(result, t), summary)
