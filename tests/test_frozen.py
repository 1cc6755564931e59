"""`frozen` behaves as the dataclass that it stands for."""

import copy
import inspect
import pickle
from dataclasses import FrozenInstanceError, dataclass, field, replace

import pytest

import pfwd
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


def point_class(decorate):
    @decorate
    class Point:
        """A point."""

        name: str
        depth: float = 0.0
        notes: list = field(default_factory=list)
        unit: str = field(default="m", kw_only=True)

        def __post_init__(self):
            if self.depth < 0:
                raise ValueError(self.depth)

    return Point


@pytest.mark.parametrize(
    ("values", "named"),
    [(("A",), {}), (("A", 1, [2]), {"unit": "cm"}), ((), {"depth": 2, "name": "B"}), ((), {}), (("A", 1, [], "cm"), {}),
     (("A",), {"name": "B"}), (("A",), {"dept": 1}), (("A", -1), {})],
)  # fmt: skip
def test_it_takes_and_refuses_the_arguments_that_a_dataclass_does(values, named):
    def outcome(decorate):
        try:
            return list(vars(point_class(decorate)(*values, **named)).items())
        except (TypeError, ValueError) as error:
            return type(error)

    assert outcome(frozen()) == outcome(dataclass(frozen=True))


@pytest.mark.parametrize("decorate", [frozen(), dataclass(frozen=True)])
def test_signature_and_subclasses(decorate):
    point = point_class(decorate)
    assert (
        str(inspect.signature(point))
        == "(name: str, depth: float = 0.0, notes: list = <factory>, *, unit: str = 'm') -> None"
    )
    assert point("A").notes is not point("A").notes

    @dataclass(frozen=True)
    class Deeper(point):
        layer: int = 1

    class Tagged(point):
        pass

    tagged = Tagged("A")
    tagged.tag = 7
    assert (Deeper("A", 1, [], 2).layer, tagged.tag) == (2, 7)
    with pytest.raises(FrozenInstanceError):
        del tagged.name


def test_it_survives_copying_and_pickling():
    heading = pfwd.Heading(survey="Route 8")
    assert pickle.loads(pickle.dumps(heading)) == copy.deepcopy(heading) == heading
