"""The drop test's `Settings` from the options, the record sheet, the card and pfwd.toml."""

from pfwd.api.common import checked_option
from pfwd.api.settings import DropOptions, general_defaults, resolve, resolve_fields
from pfwd.core.drop.record import Settings, require_instrument
from pfwd.messages import PfwdError
from pfwd.readers.config import Config
from pfwd.readers.drop.soils import soil_named

# For a job in which γ plays no part: with it, a limit in pfwd.toml needs no soil.
ANY_FACTOR = 1.0


def options_of(settings: Settings) -> DropOptions:
    """Stored settings, as a source that options may overrule."""
    return DropOptions(
        soil=settings.soil,
        factor=settings.factor,
        min_k30=settings.min_k30_mn_m3,
        fit=settings.fit,
        procedure=settings.procedure,
        contact=settings.contact,
        max_grain_mm=settings.max_grain_mm,
        weight_kg=settings.weight_kg,
        offsets_cm=settings.offsets_cm,
        seating_drops=settings.seating_drops,
    )


def merge_settings(options: DropOptions, *weaker: DropOptions) -> Settings:
    """Settings from the options and the weaker sources in turn."""
    layers = (options, *weaker)
    merged = resolve_fields(*layers)
    # A soil and a factor are one choice, so the strongest source that states either decides the factor.
    factor = next((layer.factor for layer in layers if layer.soil is not None or layer.factor is not None), None)
    procedure = resolve(merged.procedure, default=Settings.procedure)
    min_k30 = merged.min_k30
    if procedure == "single-height":
        min_k30 = options.min_k30  # the job's limit on K30 does not concern a test that gives E
    offsets = next((layer.offsets_cm for layer in layers if layer.offsets_cm), ())
    return Settings(
        soil=merged.soil and (soil_named(merged.soil) or merged.soil),
        factor=factor,
        fit=resolve(merged.fit, default=Settings.fit),
        procedure=procedure,
        contact=resolve(merged.contact, default=Settings.contact),
        min_k30_mn_m3=min_k30,
        max_grain_mm=merged.max_grain_mm,
        weight_kg=merged.weight_kg,
        offsets_cm=tuple(float(offset) for offset in offsets if offset),
        seating_drops=resolve(merged.seating_drops, default=Settings.seating_drops),
    )


def resolve_settings(options: DropOptions, config: Config, *of_files: DropOptions) -> Settings:
    """The options, over what the record sheet and the card say, over pfwd.toml."""
    defaults = general_defaults(config)
    # A soil written on the record sheet does not undo the site's own factor for that same soil.
    if {layer.soil for layer in of_files if layer.soil} == {soil_named(defaults.soil or "")}:
        of_files = tuple(layer._replace(soil=None) for layer in of_files)
    try:
        return merge_settings(options, *of_files, defaults)
    except PfwdError as error:
        merge_settings(options, *of_files, DropOptions(factor=ANY_FACTOR))  # raises if the fault is not pfwd.toml's
        if config.sources:
            raise error.at(config.file) from None
        raise


def check_options(options: DropOptions, config: Config | None = None) -> None:
    """Refuse a wrong option before any card is read. With no `config`, each card may still bring its own soil."""
    for name, value in options._asdict().items():
        checked_option(name, value, DropOptions.__annotations__[name])
    require_instrument(options.plate_mm, options.poisson)
    if config is None:
        merge_settings(options, DropOptions(factor=ANY_FACTOR))
    else:
        resolve_settings(options, config)
