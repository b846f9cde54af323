"""The decorator for records that hold arrays."""

from dataclasses import FrozenInstanceError, dataclass, field, fields
from typing import Any, TypeVar, dataclass_transform

Record = TypeVar("Record")


@dataclass_transform(eq_default=False, frozen_default=True, field_specifiers=(field,))
def record(cls: type[Record]) -> type[Record]:
    """As `dataclass(frozen=True, eq=False)`: its fields are set once, and it equals only itself.

    That compiles four methods for each class, and so took a fifth of the time of checking one beam.
    Here all records share three of them.
    """
    cls = dataclass(eq=False, repr=False)(cls)
    for name, method in (("__setattr__", _set_once), ("__delattr__", _refuse), ("__repr__", _described)):
        setattr(cls, name, method)
    return cls


def _set_once(self: Any, name: str, value: object) -> None:
    if name in self.__dict__ or name not in self.__dataclass_fields__:
        _refuse(self, name)
    self.__dict__[name] = value


def _refuse(self: Any, name: str) -> None:
    raise FrozenInstanceError(f"cannot change {name!r} of a {type(self).__name__}")


def _described(self: Any) -> str:
    values = ", ".join(f"{each.name}={getattr(self, each.name)!r}" for each in fields(self) if each.repr)
    return f"{type(self).__name__}({values})"
