"""The sheets of the density, RI gauge, plate load and friction angle commands, and degenerate input to them."""

import contextlib
import re
import shutil

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from soil_files import flat, table
from support import DATA, pdf_pages, stored_values

from pfwd import PfwdError, report, save, to_dict, write_example
from pfwd.api import density, field_density, friction, plate_load, ri

GAUGE = DATA / "stored" / "gauge-1.json"
LIMITS = "--rho-dmax 2.05 --rho-s 2.68 --min-dc 93 --min-mean-dc 94"
COMMANDS = {
    "density proctor proctor.csv": "1.859",
    "density extrapolate ritto.csv --dmax 100 --rho-s 2.664": "2.261",
    "density oversize --rho-d 2 --gravel 27.2 --rho-gravel 2.657 --w-gravel 2.4 --w 10": "2.115",
    "density grading grading.csv --da 19": "3875",
    f"density accept field-density.csv {LIMITS} --max-air-voids 12 --min-saturation 60 --max-w 11": "2.050",
    f"density trial trial-fill.csv {LIMITS}": "96.5",
    "ri check --gauge gauge.json --date 2026-06-01 --density-rate 40100 --moisture-rate 25000 --minutes 8": "40107.0",
    "ri calibrate ri-specimens.csv": "1.24935",
    "ri measure ri-field.csv --gauge gauge.json": "2.032",
    "plate analyze plate.csv": "85.0",
    "plate plan --max-pressure 600": "42.41",
    "phi phi-curve.csv --ring-radius 30 --modulus 500 --density 2.1 --void-ratio 0.5": "44.6",
}
OTHER_FORMULAS = (
    "density extrapolate --dmax 100 --rho-s 2.664 --da 19 --rho-d 2.08 --w 9 --slope-b -0.048 --slope-f -0.18",
    "density oversize --rho-d 2.1 --gravel 20 --rho-gravel 2.657 --w 8 --inverse",
    "ri calibrate ri-specimens.csv --curve quadratic --moisture-curve linear",
    "plate analyze plate.csv --shape square --kv-range 50,300 --ultimate 400",
    "plate analyze two-loadings.csv --settlement 2.5",
    "phi --m 0.15 --plate-radius 10 --ring-radius 30 --wave-speed 300 --density 2.1 --poisson 0.3 --load 300",
)


def status_of(command):
    """The samples of field density and of the gauge's check fail their limits."""
    return 3 if command.startswith(("density accept", "ri check")) else 0


@pytest.fixture
def samples():
    for name in ("proctor", "extrapolate", "grading", "accept", "trial", "ri", "plate", "phi"):
        write_example(name)
    shutil.copy(GAUGE, "gauge.json")
    shutil.copy(DATA / "plate_load" / "two-loadings.csv", ".")


@pytest.mark.parametrize(("command", "figure"), COMMANDS.items())
def test_the_figure_is_on_the_screen_and_in_the_japanese_pdf(command, figure, samples, cli):
    assert figure in cli(*command.split()).out
    ran = cli(*command.split(), "--lang", "ja", "--survey", "髙﨑①工区", "-o", "x.pdf", "-o", "x.csv")
    text = "".join(pdf_pages("x.pdf"))
    assert ran.status == status_of(command) and figure in text and "髙﨑①工区" in text and "警告" not in ran.err
    names = "Sand|Loam|Flat|Slope|Shoulder|Vibratory|Tyre|grading|curve|Walker|Holtz|"
    names += "Dmax|pfwd|json|plate|analyze|xlsx|measure|check|dmax|standard|road|settlement|JSON"
    assert not re.findall("[A-Za-z]{4,}", re.sub(names, "", ran.out))


def test_every_formula_gives_the_value_stored_beside_it(samples, cli, office, tmp_path):
    paths = []
    for n, command in enumerate((*COMMANDS, *OTHER_FORMULAS)):
        paths.append(tmp_path / f"soil{n}.xlsx")
        assert cli(*command.split(), "-o", paths[-1], "--lang", ("ja", "en")[n % 2]).status == status_of(command)
    office.assert_formulas_hold(*paths)


def test_a_users_names_stay_text():
    name = "=1+1 {rho_s} #a $x$"
    result = field_density.accept_density(
        table("f.csv", "Point,Zone,rho_d,w", [(name, name, 1.9, 10)]), rho_dmax_g_cm3=2, min_dc_percent=90
    )
    save(result, "x.xlsx", "x.svg", "x.pdf")
    assert name in stored_values("x.xlsx").values() and name in pdf_pages("x.pdf")[0]


STANDARDS = {"density_standard_cpm": 40000, "moisture_standard_cpm": 25000}
READERS = {
    "w [%],rho_d [g/cm3],rho_s [g/cm3]": density.compaction_curves,
    "w [%],Mass [g],Volume [cm3]": density.compaction_curves,
    "Da [mm],rho_dmax [g/cm3],w_opt [%]": lambda file: density.extrapolate_density(file, dmax_mm=100, rho_s_g_cm3=2.7),
    "Test,Size [mm],Passing [%]": density.prepare_gradings,
    "rho_t [g/cm3],w [%],rho_s [g/cm3]": lambda file: field_density.accept_density(
        file, rho_dmax_g_cm3=1.9, min_dc_percent=90
    ),
    "Passes,rho_d [g/cm3],w [%]": lambda file: field_density.trial_embankment(
        file, rho_dmax_g_cm3=1.9, min_mean_dc_percent=90
    ),
    "rho_t [g/cm3],w [%],Density ratio,Moisture ratio": ri.calibrate_ri_gauge,
    "w [%],rho_t [g/cm3],Density ratio,Moisture ratio": lambda file: ri.calibrate_ri_gauge(file, curve="quadratic"),
    "Density count [cpm],Moisture count [cpm],Counting time [min]": lambda file: ri.measure_ri(
        file, gauge=GAUGE, **STANDARDS
    ),
    "Load [kN],Time [min],Gauge 1 [mm],Gauge 2 [mm]": lambda file: plate_load.analyze_plate_load(file, plate_mm=300),
    "Pressure [kPa],Settlement [mm]": lambda file: plate_load.analyze_plate_load(file, plate_mm=300),
    "Load [N],Settlement [mm]": lambda file: friction.friction_angle(
        file, modulus_mpa=500, plate_radius_cm=10, ring_radius_cm=30
    ),
}
ORDINARY = st.sampled_from([0, 1, 1.5, 1.8, 2, 2.5])
ANYTHING = st.one_of(ORDINARY, st.sampled_from([None, -1, 1e-300, 1e-12, 0.5, 10, 100, 2000, 30000, 9e14]))


@pytest.mark.parametrize("header", READERS)
@settings(max_examples=60)
@given(data=st.data())
def test_degenerate_input_gives_a_message_or_finite_numbers(header, data):
    cell = data.draw(st.sampled_from([ORDINARY, st.one_of(ORDINARY, ORDINARY.map(float), ANYTHING), ANYTHING]))
    rows = data.draw(st.lists(st.tuples(*[cell] * len(header.split(","))), min_size=1, max_size=7))
    try:
        result = READERS[header](table("d.csv", header, rows))
    except PfwdError as error:
        assert error.message.text("en") != error.message.text("ja")
        return
    assert not re.search(r"\b(nan|inf)\b", report(result) + str(list(flat(to_dict(result)).values())))
    save(result, "x.xlsx", "x.csv")
    if result.more_formats:
        with contextlib.suppress(PfwdError):
            save(result, "x.ags")
