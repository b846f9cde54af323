"""Decorators for frozen dataclasses.

`dataclass(frozen=True)` compiles up to six methods for each class, which took over a quarter of the time of
checking one beam. These compile one, and share the rest.
"""

from dataclasses import FrozenInstanceError, dataclass, field, fields
from operator import attrgetter
from typing import Any, TypeVar, dataclass_transform

Record = TypeVar("Record")


@dataclass_transform(eq_default=False, frozen_default=True, field_specifiers=(field,))
def record(cls: type[Record]) -> type[Record]:
    """Its fields are set once, and it equals only itself, as suits one that holds arrays."""
    made: Any = dataclass(eq=False, repr=False)(cls)
    made.__setattr__, made.__delattr__, made.__repr__ = _set_once, _refuse, _described
    return made


@dataclass_transform(frozen_default=True, field_specifiers=(field,))
def value_record(cls: type[Record]) -> type[Record]:
    """A record that equals another with the same fields, and so can be a key."""
    made: Any = record(cls)
    key = attrgetter(*(each.name for each in fields(made) if each.compare))
    made.__eq__ = lambda self, other: key(self) == key(other) if type(other) is type(self) else NotImplemented
    made.__hash__ = lambda self: hash(key(self))
    return made


def _set_once(self: Any, name: str, value: object) -> None:
    if name in self.__dict__ or name not in self.__dataclass_fields__:
        _refuse(self, name)
    self.__dict__[name] = value


def _refuse(self: Any, name: str) -> None:
    raise FrozenInstanceError(f"cannot change {name!r} of a {type(self).__name__}")


def _described(self: Any) -> str:
    values = ", ".join(f"{each.name}={getattr(self, each.name)!r}" for each in fields(self) if each.repr)
    return f"{type(self).__name__}({values})"
