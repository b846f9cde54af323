"""How every load case's results follow from the solutions.

A case is a weighted sum of solutions, plus a weighted sum of magnitudes that have no sign: spectrum
responses and ABS or SRSS sums. STAAD prints those as positive, or with the sign that SIGN or DOMINANT
gives; a design always takes them in both senses.

Throughout, `values` is any result in every solution, with the solutions along its last axis.
"""

from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np
from scipy import sparse

from staadcheck.analysis.modal_rules import SpectrumResponse
from staadcheck.arrays import Floats, Indices
from staadcheck.model.loading import Combination, CombinationMethod
from staadcheck.records import record

_MOST_DENSE_SOLUTIONS = 64  # with more, a case uses so few of them that its zero weights are best skipped


@dataclass
class WeightedSum:
    """One load case, as the factor on each solution and on each magnitude, by their positions."""

    solutions: dict[int, float] = field(default_factory=dict)
    magnitudes: dict[int, float] = field(default_factory=dict)

    def add(self, other: "WeightedSum", factor: float) -> None:
        for solution, weight in other.solutions.items():
            self.solutions[solution] = self.solutions.get(solution, 0.0) + factor * weight
        for magnitude, weight in other.magnitudes.items():
            self.magnitudes[magnitude] = self.magnitudes.get(magnitude, 0.0) + factor * weight

    def largest(self, values: Floats, magnitudes: dict[int, Floats]) -> Floats:
        """The greatest absolute value that the sum can take, given the values of its magnitudes."""
        signed = values[..., list(self.solutions)] @ np.array(list(self.solutions.values()))
        return np.abs(signed) + sum(abs(weight) * magnitudes[k] for k, weight in self.magnitudes.items())


@record
class _UnsignedSum:
    """A magnitude: the ABS or SRSS part of a combination."""

    terms: list[tuple[WeightedSum, float]]  # each with its factor, which in an SRSS multiplies the square
    power: int  # 1 for ABS, 2 for SRSS
    needs: set[int]  # the earlier magnitudes that it rests on, directly or through others

    def evaluate(self, values: Floats, magnitudes: dict[int, Floats]) -> Floats:
        total = np.zeros(values.shape[:-1])
        for term, factor in self.terms:
            total += factor * term.largest(values, magnitudes) ** self.power
        return total ** (1 / self.power)


class Combiner:
    """The `WeightedSum` of every load case that has results, and the means to evaluate them."""

    def __init__(self) -> None:
        self.sums: dict[int, WeightedSum] = {}  # by load case
        self._magnitudes: list[SpectrumResponse | _UnsignedSum] = []

    def copy(self) -> "Combiner":
        """One to which cases can be added without changing this one."""
        other = Combiner()
        other.sums = dict(self.sums)
        other._magnitudes = list(self._magnitudes)
        return other

    def add_solution(self, load: int, solution: int) -> None:
        """Make a load case of the solution at this position."""
        self.sums[load] = WeightedSum({solution: 1.0})

    def add_spectrum(self, load: int, response: SpectrumResponse) -> None:
        self.sums[load] = WeightedSum(magnitudes={len(self._magnitudes): 1.0})
        self._magnitudes.append(response)

    def add_combination(self, combination: Combination) -> None:
        """Every case that it names must have been added already."""
        algebraic = combination.method == CombinationMethod.ALGEBRAIC
        signed_terms = combination.terms if algebraic else combination.plain_terms
        total = WeightedSum()
        for load, factor in signed_terms:
            total.add(self.sums[load], factor)
        if not algebraic and combination.terms:
            unsigned = _UnsignedSum(
                terms=[(self.sums[load], factor) for load, factor in combination.terms],
                power=2 if combination.method == CombinationMethod.SRSS else 1,
                needs=self._magnitudes_behind([load for load, _ in combination.terms]),
            )
            total.magnitudes[len(self._magnitudes)] = combination.root_factor
            self._magnitudes.append(unsigned)
        self.sums[combination.id] = total

    def has_unsigned_part(self, loads: Sequence[int]) -> bool:
        """Whether any of these cases has a part without a sign."""
        return any(self.sums[load].magnitudes for load in loads)

    def weights(self, loads: Sequence[int], solution_count: int) -> Floats:
        """(solutions, loads): the factor on each solution, in the part of each case that has a sign."""
        factors, solutions, first = self._terms(loads)
        matrix = np.zeros((solution_count, len(loads)))
        matrix[solutions, np.repeat(np.arange(len(loads)), np.diff(first))] = factors
        return matrix

    def _terms(self, loads: Sequence[int]) -> tuple[Floats, Indices, Indices]:
        """The factor and the solution of each term, and (loads + 1,) where each load's terms begin."""
        sums = [self.sums[load].solutions for load in loads]
        return (
            np.array([factor for terms in sums for factor in terms.values()], dtype=float),
            np.array([solution for terms in sums for solution in terms], dtype=int),
            np.cumsum([0, *map(len, sums)]),
        )

    def signed(self, values: Floats, loads: Sequence[int]) -> Floats:
        """(..., loads): the part that has a sign. Each load is contiguous, so envelopes are quick to take."""
        flat = values.reshape(int(np.prod(values.shape[:-1])), values.shape[-1])
        if values.shape[-1] > _MOST_DENSE_SOLUTIONS:
            by_load = sparse.csr_array(self._terms(loads), (len(loads), values.shape[-1])) @ flat.T
        else:
            by_load = self.weights(loads, values.shape[-1]).T @ flat.T
        return np.moveaxis(by_load.reshape(len(loads), *values.shape[:-1]), 0, -1)

    def signed_tables(self, tables: Floats, loads: Sequence[int]) -> list[Floats]:
        """`signed` of each of (tables, rows, solutions), each in a block of memory of its own."""
        if tables.shape[-1] > _MOST_DENSE_SOLUTIONS:
            return [np.asfortranarray(table) for table in self.signed(tables, loads)]
        weights = self.weights(loads, tables.shape[-1]).T
        return [(weights @ table.T).T for table in tables]

    def unsigned(self, values: Floats, loads: Sequence[int], as_printed: bool = False) -> Floats:
        """(..., loads): the part that may act in either sense. Only for loads that `has_unsigned_part`.

        Factors and signed spectra count without their signs, unless `as_printed`.
        """
        evaluated: dict[int, Floats] = {}
        for k in sorted(self._magnitudes_behind(loads)):
            magnitude = self._magnitudes[k]
            if isinstance(magnitude, _UnsignedSum):
                evaluated[k] = magnitude.evaluate(values, evaluated)
            else:
                evaluated[k] = magnitude.evaluate(values)
        used = sorted({k for load in loads for k in self.sums[load].magnitudes})
        weights = np.array([[self.sums[load].magnitudes.get(k, 0.0) for load in loads] for k in used])
        if not as_printed:
            return np.stack([evaluated[k] for k in used], axis=-1) @ np.abs(weights)
        for k in used:
            magnitude = self._magnitudes[k]
            if isinstance(magnitude, SpectrumResponse):
                evaluated[k] = evaluated[k] * magnitude.signs(values)
        return np.stack([evaluated[k] for k in used], axis=-1) @ weights

    def as_printed(self, values: Floats, loads: Sequence[int]) -> Floats:
        """(..., loads): both parts added, with each magnitude in the one sense that STAAD prints."""
        signed = self.signed(values, loads)
        if not self.has_unsigned_part(loads):
            return signed
        return signed + self.unsigned(values, loads, as_printed=True)

    def _magnitudes_behind(self, loads: Sequence[int]) -> set[int]:
        """The magnitudes that these cases use, and all that those rest on."""
        used = {k for load in loads for k in self.sums[load].magnitudes}
        behind = set(used)
        for k in used:
            magnitude = self._magnitudes[k]
            if isinstance(magnitude, _UnsignedSum):
                behind |= magnitude.needs
        return behind
