"""Prints a recorded clause from its own source: formula, substituted values and result."""

import ast
import inspect
import re
from collections.abc import Callable
from functools import cache
from typing import get_type_hints

import numpy as np

from staadcheck.arrays import Real
from staadcheck.concrete.clauses import ClauseUse
from staadcheck.records import value_record
from staadcheck.units import UnitSystem

_GREEK = {"lam": "λ", "phi": "φ", "eps": "ε", "beta": "β", "rho": "ρ", "psi": "ψ", "tau": "τ", "delta": "δ"}
_FUNCTIONS = {"sqrt": "√", "minimum": "min", "maximum": "max"}
_OPERATORS = {
    ast.Add: (" + ", 1),
    ast.Sub: (" - ", 1),
    ast.Mult: ("·", 2),
    ast.Div: ("/", 2),
    ast.Pow: ("^", 3),
}
# Powers of force and length: formulas are filled in with N and mm, or with lb and in.
_POWERS = {
    "length": (0, 1),
    "area": (0, 2),
    "area_per_length": (0, 1),
    "stress": (1, -2),
    "root_stress": (0.5, -1),
    "force": (1, 0),
    "moment": (1, 1),
    "inertia": (0, 4),
    "rigidity": (1, 2),
}


@value_record
class Step:
    """One line of a calculation sheet."""

    title: str
    symbol: str = ""
    result: str = ""
    clause: str = ""
    formula: str = ""
    substituted: str = ""
    value: float | None = None  # the result in N and mm


def _consistent_size(kind: str, units: UnitSystem) -> float:
    force, length = _POWERS.get(kind, (0, 0))
    return (units.size("stress") * units.size("area")) ** force * units.size("length") ** length


@cache
def _kinds(owner: object) -> dict[str, str]:
    hints = get_type_hints(owner, include_extras=True)
    return {name: getattr(hint, "__metadata__", ("ratio",))[0] for name, hint in hints.items()}


@cache
def _expression(function: Callable[..., Real]) -> ast.expr:
    last = next(
        node for node in ast.walk(ast.parse(inspect.getsource(function))) if isinstance(node, ast.Return)
    )
    assert last.value
    return last.value


def _symbol(name: str) -> str:
    if name == "fc":
        return "f'c"
    name = re.sub(r"^(lam|phi|eps|beta|rho|psi|tau|delta)_?", lambda match: _GREEK[match[1]], name)
    return name.replace("_prime", "'").replace("_over_", "/").replace("root_fc", "√f'c").replace("_", ",")


def _number(value: Real) -> str:
    text = np.format_float_positional(
        float(np.ravel(value)[0]) + 0.0, precision=5, fractional=False, trim="-"
    )
    return f"({text})" if text.startswith("-") else text


def _text(node: ast.expr, leaf: Callable[[ast.expr], str], binding: int = 0) -> str:
    if isinstance(node, ast.BinOp):
        sign, level = _OPERATORS[type(node.op)]
        tight = isinstance(node.op, ast.Sub | ast.Div | ast.Pow)
        left = _text(node.left, leaf, level + 1 if isinstance(node.op, ast.Pow) else level)
        # a/b·c is read either way, so the quotient is bracketed.
        if (
            isinstance(node.op, ast.Mult)
            and isinstance(node.left, ast.BinOp)
            and isinstance(node.left.op, ast.Div)
        ):
            left = f"({left})"
        text = left + sign + _text(node.right, leaf, level + 1 if tight else level)
        return f"({text})" if level < binding else text
    if isinstance(node, ast.UnaryOp):
        return "-" + _text(node.operand, leaf, 3)
    if isinstance(node, ast.Call):
        name, parts = ast.unparse(node.func), [_text(argument, leaf) for argument in node.args]
        if name == "clip":
            return f"min(max({parts[0]}, {parts[1]}), {parts[2]})"
        return f"{_FUNCTIONS.get(name, name)}({', '.join(parts)})"
    return _number(ast.literal_eval(node)) if isinstance(node, ast.Constant) else leaf(node)


def _step(use: ClauseUse, edition: int, units: UnitSystem) -> Step:
    reference = use.references[min(edition, len(use.references) - 1)] if use.references else ""
    if isinstance(use.result, str):
        return Step(use.title, use.symbol, use.result, reference)
    value = float(np.ravel(use.result)[0])
    if use.function is None:
        return Step(use.title, use.symbol, units.show(value, use.kind), reference, value=value)
    kinds = _kinds(use.function)
    given = dict(zip(inspect.signature(use.function).parameters, use.arguments))

    def filled(node: ast.expr) -> str:
        if isinstance(node, ast.Attribute):
            constants = given[ast.unparse(node.value)]
            table: type = type(constants)
            return _number(getattr(constants, node.attr) / _consistent_size(_kinds(table)[node.attr], units))
        name = ast.unparse(node)
        return _number(np.asarray(given[name], float) / _consistent_size(kinds[name], units))

    def named(node: ast.expr) -> str:
        if not isinstance(node, ast.Name):
            return filled(node)
        return f"({_symbol(node.id)})" if "_over_" in node.id else _symbol(node.id)

    expression, kind = _expression(use.function), kinds["return"]
    title = (use.function.__doc__ or "").split("\n")[0].rstrip(".")
    result = (
        _number(value / _consistent_size(kind, units)) if kind == "root_stress" else units.show(value, kind)
    )
    return Step(
        title, use.symbol, result, reference, _text(expression, named), _text(expression, filled), value
    )


def steps_of(uses: list[ClauseUse], edition: int, units: UnitSystem) -> list[Step]:
    """The lines of a sheet. A step that only repeats an earlier one is left out."""
    return list(dict.fromkeys(_step(use, edition, units) for use in uses))
