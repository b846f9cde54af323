"""Code clauses as small pure functions that can show their own working.

A clause's body is one `return` in the code's symbols. A calculation sheet is printed from that very
expression (see `formulas`), so the sheet and the result cannot drift apart.
"""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from functools import wraps
from typing import Annotated, ParamSpec, TypeAlias, TypeVar, cast

import numpy as np

from staadcheck.arrays import Floats, Real
from staadcheck.records import value_record

# Each is a number or an array of them; the label is its kind of unit.
Ratio: TypeAlias = Annotated[Real, "ratio"]
Length: TypeAlias = Annotated[Real, "length"]
Area: TypeAlias = Annotated[Real, "area"]
AreaPerLength: TypeAlias = Annotated[Real, "area_per_length"]
Stress: TypeAlias = Annotated[Real, "stress"]
RootStress: TypeAlias = Annotated[Real, "root_stress"]
Force: TypeAlias = Annotated[Real, "force"]
Moment: TypeAlias = Annotated[Real, "moment"]
Inertia: TypeAlias = Annotated[Real, "inertia"]
Stiffness: TypeAlias = Annotated[Real, "rigidity"]

Arguments = ParamSpec("Arguments")
Stated = TypeVar("Stated", bound=Real | str)


@value_record
class ClauseUse:
    """One use of a clause, or (with no function) one stated value."""

    symbol: str
    references: tuple[str, ...]  # by edition; the last serves the later ones too
    result: Real | str
    function: Callable[..., Real] | None = None
    arguments: tuple[object, ...] = ()
    title: str = ""
    kind: str = "ratio"


_record: ContextVar[list[ClauseUse] | None] = ContextVar("record", default=None)


@contextmanager
def recording(uses: list[ClauseUse] | None) -> Iterator[None]:
    """Collect the clauses used inside; None keeps an iteration's trials out of the record."""
    token = _record.set(uses)
    try:
        yield
    finally:
        _record.reset(token)


def clause(
    symbol: str, *references: str
) -> Callable[[Callable[Arguments, Real]], Callable[Arguments, Floats]]:
    """Marks a formula, with the symbol of its result and its clause in each edition.

    It takes its arguments by position. From plain numbers it gives a numpy scalar, which acts as an array.
    """

    def decorate(function: Callable[Arguments, Real]) -> Callable[Arguments, Floats]:
        @wraps(function)
        def recorded(*arguments: Arguments.args, **named: Arguments.kwargs) -> Floats:
            result = function(*arguments, **named)
            if (uses := _record.get()) is not None:
                uses.append(ClauseUse(symbol, references, result, function, arguments))
            return result if isinstance(result, np.ndarray) else cast(Floats, np.float64(result))

        return recorded

    return decorate


def stated(symbol: str, title: str, value: Stated, kind: str, *references: str) -> Stated:
    """Record a value that comes from a table, the geometry or an iteration, and pass it on."""
    if (uses := _record.get()) is not None:
        uses.append(ClauseUse(symbol, references, value, title=title, kind=kind))
    return value
