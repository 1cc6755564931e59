"""Telling a card from a plate load test where both have only a load and a settlement."""

import pytest

from pfwd.api.job_files import kind_of_file


@pytest.mark.parametrize(
    ("loads", "kind"),
    [((5, 10, 15, 20, 25, 12, 0), "plate_load"), ((5.0, 5.01, 5.02, 7.0, 7.03, 7.01), "drop_test")],
)
def test_a_drop_test_repeats_its_loads(tmp_path, loads, kind):
    rows = "".join(f"{load},{0.1 + load / 10}\n" for load in loads)
    (tmp_path / "x.csv").write_text(f"Plate diameter [mm],300\nLoad [kN],Settlement [mm]\n{rows}")
    assert kind_of_file(tmp_path / "x.csv") == kind
