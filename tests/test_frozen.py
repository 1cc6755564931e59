"""`frozen` behaves as the dataclass that it stands for."""

from dataclasses import FrozenInstanceError, dataclass, field, replace

import pytest

from pfwd.frozen import frozen, read_only


@pytest.mark.parametrize("decorate", [frozen(), dataclass(frozen=True)])
def test_equality_hash_and_repr(decorate):
    @decorate
    class Point:
        name: str
        values: dict = field(hash=False)
        path: str = field(default="", compare=False, repr=False)

    point = Point("A", {"w": 1}, "here")
    assert point == replace(point, path="there") and point != replace(point, values={}) and point != ("A", {"w": 1})
    assert hash(point) == hash(replace(point, values={})) != hash(replace(point, name="B"))
    assert repr(point).endswith("Point(name='A', values={'w': 1})")
    with pytest.raises(FrozenInstanceError):
        point.name = "B"


def test_a_read_only_instance_equals_only_itself():
    @read_only
    class Column:
        name: str

    column = Column("w")
    assert len({column, column, Column("w")}) == 2 and repr(replace(column, name="ρd")).endswith("Column(name='ρd')")
