"""`pfwd.calc.drop` against the published worked example, and on what it must refuse."""

import numpy as np
import pytest
from drops import DROPS, K_PFWD

from pfwd import PfwdError, calc

LOADS, DEFLECTIONS = zip(*DROPS, strict=True)
STATION = {
    "load_n": LOADS,
    "deflection_mm": DEFLECTIONS,
    "height_cm": np.repeat([37.5, 42.5, 47.5], 6),
    "plate_mm": 150,
}
ONE_DROP = {"load_n": 8397, "deflection_mm": 0.625, "plate_mm": 150, "poisson": 0.35}


def test_the_worked_example():
    station = calc.drop.station(**STATION, poisson=0.35, soil="gravel", min_k30_mn_m3=110)
    assert (station.k_pfwd_mn_m3, station.k30_mn_m3, station.e_pfwd_mpa) == pytest.approx(
        (K_PFWD, 191.23, 78.88), abs=0.005
    )
    assert station.passed and [height.height_cm for height in station.heights] == [37.5, 42.5, 47.5]


def test_a_rejected_drop_is_left_out():
    height = calc.drop.station(**STATION, rejected=[4]).heights[0]
    assert height.deflection_mm == pytest.approx((0.573 + 0.574 + 0.598 + 0.595) / 4)


@pytest.mark.parametrize(
    "wrong", [{"contact": "Rigid"}, {"contact": None}, {"load_n": "8397"}, {"deflection_mm": 0}, {"poisson": None}]
)
def test_one_drop_is_validated(wrong):
    with pytest.raises(PfwdError):
        calc.drop.deformation_modulus_mpa(**ONE_DROP | wrong)


@pytest.mark.parametrize(
    "wrong", [{"soil": "silt"}, {"fit": None}, {"rejected": [19]}, {"load_n": LOADS[1:]}, {"seating_drops": 1.5}]
)
def test_a_station_is_validated(wrong):
    with pytest.raises(PfwdError):
        calc.drop.station(**STATION | wrong)
