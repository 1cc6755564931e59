"""The functions that take files refuse the same plain slips as `calc`, and keep what earlier releases took."""

import numpy as np
import pytest
from drops import EXAMPLE

import pfwd

OVERSIZE = {"rho_d_g_cm3": 2, "gravel_percent": 27.2, "rho_gravel_g_cm3": 2.657}


@pytest.mark.parametrize(
    ("function", "arguments", "name"),
    [
        (pfwd.analyze, {"path": EXAMPLE, "soil": "gravel", "factor": True}, "factor"),
        (pfwd.analyze, {"path": EXAMPLE, "plate_mm": "300"}, "plate_mm"),
        (pfwd.analyze, {"path": EXAMPLE, "offsets_cm": "36"}, "offsets_cm"),
        (pfwd.analyze, {"path": EXAMPLE, "offsets_cm": {1: 30}}, "offsets_cm"),
        (pfwd.analyze, {"path": EXAMPLE, "offsets_cm": [30, "far"]}, "offsets_cm[1]"),
        (pfwd.analyze, {"path": EXAMPLE, "seating_drops": 1.5}, "seating_drops"),
        (pfwd.batch, {"folder": EXAMPLE.parent, "out_dir": "out", "factor": np.True_}, "factor"),
        (pfwd.plan_plate_load, {"max_pressure_kpa": "640"}, "max_pressure_kpa"),
        (pfwd.correct_oversize, OVERSIZE | {"rho_d_g_cm3": "2"}, "rho_d_g_cm3"),
        (pfwd.correct_oversize, OVERSIZE | {"gravel_percent": None}, "gravel_percent"),
        (pfwd.correct_oversize, OVERSIZE | {"inverse": "False"}, "inverse"),
    ],
)
def test_a_slip_is_refused_by_name(function, arguments, name):
    with pytest.raises(pfwd.PfwdError) as raised:
        function(**arguments)
    assert str(raised.value).startswith(f"`{name}` is ")


def test_loose_values_with_one_meaning_are_taken():
    assert [pfwd.correct_oversize(**OVERSIZE, inverse=flag).inverse for flag in (1, 0, np.True_)] == [True, False, True]
    assert pfwd.plan_plate_load(max_pressure_kpa=np.int64(640), cycles=2.0).cycle_count == 2
    loose = pfwd.analyze(EXAMPLE, seating_drops=False, offsets_cm=["30", "60"])
    assert loose.stations == pfwd.analyze(EXAMPLE, seating_drops=0, offsets_cm=[30, 60]).stations
