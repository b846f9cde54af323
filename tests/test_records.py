"""Our record decorators act as the standard library's frozen dataclasses do."""

import dataclasses
import pickle

import pytest

from staadcheck.records import record, value_record


@value_record
class Size:
    """Compared without its note."""

    b: float
    h: float = 500.0
    note: str = dataclasses.field(default="", compare=False)


@pytest.mark.parametrize(
    ("ours", "standard"),
    [
        (record, dataclasses.dataclass(frozen=True, eq=False)),
        (value_record, dataclasses.dataclass(frozen=True)),
    ],
)
def test_as_the_standard_library(ours, standard):
    def behaviour(decorate):
        made = decorate(type("Bar", (), {"__annotations__": {"size": int, "count": int}, "count": 2}))
        one, same, other = made(20), made(20, 2), made(25)
        for change in (
            lambda: setattr(one, "size", 1),
            lambda: setattr(one, "new", 1),
            lambda: delattr(one, "size"),
        ):
            with pytest.raises(dataclasses.FrozenInstanceError):
                change()
        changed = dataclasses.replace(one, count=3)
        return repr(changed), one == same, one == other, one == (20, 2), len({one, same, other})

    assert behaviour(ours) == behaviour(standard)


def test_a_value_survives_the_way_to_a_worker():
    assert pickle.loads(pickle.dumps(Size(300.0, note="typed"))) == Size(300.0) != Size(300.0, 600.0)
