"""The core's errors, put in terms of a calculation's arguments.

The core words an error for someone who has a file. A caller of `calc` gets the same code, with the names of the
arguments that it concerns, and with other words where the core's speak of a file or of a command's option.
"""

from collections.abc import Mapping, Sequence
from typing import Any

from pfwd.messages import Argument, Message, PfwdError, msg

_SAND = ("sand_before_g", "sand_after_g")
_CURVE = ("pressure_kpa", "settlement_mm")
_RADII = ("ring_radius_cm", "plate_radius_cm")
_RATIOS = ("density_ratio", "moisture_ratio")
_AIR_VOIDS = ("max_air_voids_percent", "max_mean_air_voids_percent", "spec")

# The arguments that an error concerns, as far as the caller gave them. Any other error concerns the required ones.
_CONCERNS = {
    "backcalc_all_fixed": ("layers",),
    "backcalc_few_histories": ("layers", "offsets_cm"),
    "backcalc_few_peaks": ("layers", "offsets_cm"),
    "backcalc_many_unknowns": ("layers",),
    "before_reference_day": ("date", "reference_date"),
    "below_background": ("count_cpm", "background_cpm"),
    "check_needs_heights": ("height_cm",),
    "correction_too_large": ("moisture_correction_percent", *_RATIOS),
    "curve_not_monotonic": ("rho_t_g_cm3", "w_percent", *_RATIOS),
    "denser_than_particles": ("rho_d_g_cm3", "rho_dmax_g_cm3", "rho_s_g_cm3", "sample_rho_s_g_cm3", "rho_gravel_g_cm3"),
    "failure_in_doubt": ("settlement_mm",),
    "gauges_reset": ("settlement_mm",),
    "limit_needs_soil": ("min_k30_mn_m3",),
    "limit_needs_w": _AIR_VOIDS,
    "load_slip": ("pressure_kpa",),
    "load_unsteady": ("pressure_kpa",),
    "model_deviation": ("gain_uncertainty_percent",),
    "model_too_large": ("layers", "load_n", "step_ms", "offsets_cm"),
    "model_unsolvable": ("layers",),
    "newmark_too_long": ("load_n", "solver"),
    "no_dry_density": _RATIOS,
    "no_pulse": ("load_n",),
    "no_sand_in_hole": (*_SAND, "funnel_sand_g"),
    "no_water_in_hole": ("water_cm3", "frame_cm3"),
    "oversize_no_solution": ("rho_d_g_cm3", "gravel_percent", "rho_gravel_g_cm3", "w_gravel_percent", "w_percent"),
    "ratio_off_curve": _RATIOS,
    "reference_needed": ("min_dc_percent", "min_mean_dc_percent", "spec"),
    "ring_not_larger": _RADII,
    "ring_too_narrow": _RADII,
    "sand_gained_mass": _SAND,
    "second_test": ("settlement_mm",),
    "simulate_too_long": ("load_n", "duration_ms", "length_ms", "step_ms", "offsets_cm"),
    "single_da": ("da_mm", "series"),
    "single_step": _CURVE,
    "time_backward": ("time_min",),
    "tin_gained_mass": ("wet_g", "dry_g"),
    "tin_holds_nothing": ("dry_g", "tare_g"),
    "too_few_specimens": ("rho_t_g_cm3", "w_percent"),
    "value_needed": _AIR_VOIDS,
    "wave_implausible": ("load_n",),
    "zero_unclear": ("settlement_mm",),
}
# These have other words in the catalogue, under "calc_" and the code.
REWORDED = (
    "advise_counts", "backcalc_all_fixed", "check_needs_heights", "correction_too_large", "extrapolation_impossible",
    "grading_not_monotonic", "grading_one_sieve", "limit_needs_w", "load_slip", "model_deviation", "newmark_too_long",
    "no_dry_density", "no_pulse", "ratio_off_curve", "reference_needed", "second_test", "simulate_too_long",
    "single_da", "single_step", "time_backward", "too_few_specimens", "wave_implausible", "wave_time_scale",
    "wave_too_many_drops", "zero_unclear",
)  # fmt: skip
_NAME_THEIR_ARGUMENTS = ("calc_advise_counts", "design_pressure_for_road", "give_only_one", "kv_range_outside")
# The core places these on a last reading, but they concern the whole list.
_OF_WHOLE_LIST = ("extrapolation_impossible", "limit_needs_w", "single_da", "single_step")


def at_index(index: int) -> Message:
    """The `where` of a reading, by which an error of the core finds its place in the caller's lists."""
    return msg("argument_index", index=index)


def for_caller(
    error: PfwdError, given: Mapping[str, Any], required: Sequence[str], name_of_label: Mapping[str, str]
) -> PfwdError:
    """The error under the same code, naming the arguments in `given` that it concerns."""
    problem, index = _problem_and_index(error.message)
    quantity = problem.values.get("name")
    if isinstance(quantity, Message) and quantity.code in name_of_label and "value" in problem.values:
        name = name_of_label[quantity.code]
        if isinstance(given.get(name), list) and problem.values["value"] in given[name]:
            name = f"{name}[{given[name].index(problem.values['value'])}]"
        return PfwdError(error.code, **{**problem.values, "name": Argument(name)})

    if error.code in REWORDED:
        problem = Message(f"calc_{error.code}", problem.values)
    if not _names_argument(problem):
        concerned = [name for name in _CONCERNS.get(error.code, ()) if given.get(name) is not None]
        if error.code in _OF_WHOLE_LIST:
            index = None
        where = [_argument(name, given[name], index) for name in concerned or required]
        problem = msg("located", where=where, problem=problem)
    reworded = PfwdError(problem)
    reworded.code = error.code
    return reworded


def _problem_and_index(message: Message) -> tuple[Message, int | None]:
    """A message without its place, and the place's index if it is one of `at_index`."""
    if message.code != "located":
        return message, None
    where, problem = message.values["where"], message.values["problem"]
    if isinstance(where, Message) and where.code == "argument_index":
        return problem, where.values["index"]
    return problem, None


def _names_argument(message: Message) -> bool:
    if message.code.startswith("argument_") or message.code in _NAME_THEIR_ARGUMENTS:
        return True
    return isinstance(message.values.get("name"), Argument)


def _argument(name: str, value: object, index: int | None) -> Argument:
    if index is not None and isinstance(value, list):
        return Argument(f"{name}[{index}]")
    return Argument(name)
