"""Telling a card from a plate load test where both have only a load and a settlement."""

import pytest
from support import kind_of_file


@pytest.mark.parametrize(
    ("loads", "kind"),
    [((5, 10, 15, 20, 25, 12, 0), "plate_load"), ((5.0, 5.01, 5.02, 7.0, 7.03, 7.01), "drop_test")],
)
def test_a_drop_test_repeats_its_loads(tmp_path, loads, kind):
    rows = "".join(f"{load},{0.1 + load / 10}\n" for load in loads)
    (tmp_path / "x.csv").write_text(f"Plate diameter [mm],300\nLoad [kN],Settlement [mm]\n{rows}")
    assert kind_of_file(tmp_path / "x.csv") == kind


def test_a_table_of_peaks_with_an_unknown_deflection_is_neither_a_history_nor_a_record_sheet(tmp_path):
    rows = "".join(f"A,{no},09:00:{no}0,8000,0.6\n" for no in range(1, 4))
    (tmp_path / "x.csv").write_text(f"Station,No.,Time,Load [N],Yurami [mm]\n{rows}")
    assert kind_of_file(tmp_path / "x.csv") is None
