"""Charts: a value is drawn where its axes say, alike in a PDF and in Excel."""

import io
import re
from xml.etree import ElementTree

import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st

from pfwd.sheets.model import Axis, Chart, Page, Series, Sheet
from pfwd.writers.excel import workbook_bytes
from pfwd.writers.scales import scales_of
from pfwd.writers.svg_chart import plot_svg

SVG = "{http://www.w3.org/2000/svg}"


def drawn(chart, width_mm=180):
    return ElementTree.fromstring(plot_svg(chart, width_mm))


def place(element):
    return tuple(map(float, re.match(r"translate\((\S+) (\S+)\)", element.get("transform")).groups()))


def texts(picture):
    return {"".join(text.itertext()): place(text) for text in picture.iter(f"{SVG}text")}


def markers(picture):
    return [place(path) for path in picture.iter(f"{SVG}path") if path.get("transform")]


def in_excel(*charts):
    data = workbook_bytes(Sheet("en", [Page("Title", "tab", charts)]))
    return openpyxl.load_workbook(io.BytesIO(data)).active


@pytest.mark.parametrize("downward", [False, True])
def test_a_point_stands_at_the_ticks_of_its_values(downward):
    x, y = Axis("x", log=True, low=1, high=100), Axis("y", downward=downward, low=300, high=700)
    picture = drawn(Chart(x, y, [Series("", [20, 0, None], [400, 500, 600], "points")]))
    labels = texts(picture)
    assert markers(picture) == [(labels["20"][0], labels["400"][1])]
    assert labels["10"][0] == pytest.approx((labels["1"][0] + labels["100"][0]) / 2, abs=0.01)
    assert (labels["700"][1] > labels["300"][1]) is downward


def test_the_right_hand_axis_has_round_ticks_at_the_right_height():
    y = Axis("density", low=1.8, high=2.1)
    chart = Chart(Axis("w"), y, [Series("", [7], [0.9 * 2.073], "points")], second=("Dc", 100 / 2.073))
    picture = drawn(chart)
    assert markers(picture)[0][1] == texts(picture)["90"][1]
    last_column = list(in_excel(chart).iter_cols(values_only=True))[-1]
    assert [value for value in last_column if value] == [90, 95, 100]


def test_excel_has_the_ranges_of_the_pdf():
    chart = Chart(Axis("x"), Axis("y"), [Series("", [0.58, 0.66], [86.8, 97.1], "points")])
    (native,) = in_excel(chart)._charts
    assert (native.y_axis.scaling.min, native.y_axis.scaling.max, native.y_axis.majorUnit) == (86, 98, 2)
    assert {"86", "88", "98"} <= set(texts(drawn(chart)))


def test_four_quadrants_meet_at_their_origin():
    def origin(quadrant, x_back, y_down):
        x, y = Axis("x", downward=x_back, low=0, high=1), Axis("y", downward=y_down, low=0, high=1)
        chart = Chart(x, y, [Series("", [0], [0], "points")], height_mm=60, quadrant=quadrant)
        return markers(drawn(chart, 90))[0]

    assert origin("upper right", False, False) == (0, 60)
    assert origin("lower left", True, True) == (90, 0)
    assert origin("lower right", False, True) == (0, 0)


def test_a_users_label_stays_text():
    label = '</text><image href="x"/> & $x^2$\x1b'
    picture = drawn(Chart(Axis("x"), Axis("y"), [Series(label, [1], [1], "points")]))
    assert label.replace("\x1b", "\\x1b") in texts(picture) and not list(picture.iter(f"{SVG}image"))


@given(st.lists(st.floats(-1e9, 1e9) | st.none(), min_size=1, max_size=4), st.booleans())
def test_any_values_give_finite_places(values, log):
    chart = Chart(Axis("x", log=log), Axis("y", log=log), [Series("a", values, values[::-1], "both")])
    assert not re.search(r"\b(nan|inf)\b", plot_svg(chart, 90))
    assert all(scale.low < scale.high for scale in scales_of(chart))
