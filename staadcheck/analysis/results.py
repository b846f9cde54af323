"""The results of all load cases."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from staadcheck.analysis.combine import Combiner
from staadcheck.analysis.modal import Modes
from staadcheck.analysis.spectrum_scaling import SpectrumSummary
from staadcheck.analysis.statics import Solution
from staadcheck.arrays import Counts, Floats, Indices, expand_ranges
from staadcheck.findings import Finding
from staadcheck.loads.plain import LoadContext, SeismicSummary, SpanLoads
from staadcheck.model.structure import Structure
from staadcheck.records import record


@record
class Sway:
    """Under the frame's own weight, turned along each global axis."""

    displacements: Floats  # (3, joints, 3) mm for each N of the whole weight
    softening: float  # what cracked sections would multiply them by
    weights: dict[int, Floats] = field(default_factory=dict)  # (joints,) N downward, by primary case
    probes: dict[int, Solution] = field(default_factory=dict)  # by global axis


@dataclass
class Results:
    """The solved primary cases and modes, and how each load case is made from them.

    The four result methods take solved cases and combinations, and give what STAAD would print.
    """

    structure: Structure
    solutions: list[Solution] = field(default_factory=list)
    combiner: Combiner = field(default_factory=Combiner)
    unsolved: dict[int, Finding] = field(default_factory=dict)  # the reason, by load case
    findings: list[Finding] = field(default_factory=list)
    seismic: dict[int, list[SeismicSummary]] = field(default_factory=dict)  # by load case
    spectra: dict[int, SpectrumSummary] = field(default_factory=dict)  # by load case
    modes: Modes | None = None
    sway: Sway | None = None
    load_context: LoadContext | None = None  # the panels and weights that the loads of `structure` found
    twin_loads: frozenset[int] = frozenset()  # see slab_cases.py
    under_unmeshed_slabs: Indices = field(default_factory=lambda: np.empty(0, dtype=int))  # members

    def add(self, load: int, solution: Solution) -> None:
        self.combiner.add_solution(load, len(self.solutions))
        self.solutions.append(solution)

    def solved(self, loads: Sequence[int]) -> list[int]:
        """Those of `loads` that have results."""
        return [load for load in loads if load in self.combiner.sums]

    def weights(self, loads: Sequence[int]) -> Floats:
        """(solutions, loads): the factor on each solution, in the part of each case that has a sign."""
        return self.combiner.weights(loads, len(self.solutions))

    def displacements(self, loads: Sequence[int]) -> Floats:
        """(joints, 6, loads) global, mm and radians."""
        return self._combined(lambda each: each.displacements, (len(self.structure.joints.ids), 6), loads)

    def reactions(self, loads: Sequence[int]) -> Floats:
        """(joints, 6, loads) global."""
        return self._combined(lambda each: each.reactions, (len(self.structure.joints.ids), 6), loads)

    def end_forces(self, loads: Sequence[int]) -> Floats:
        """(members, 12, loads) local, acting on the member."""
        return self._combined(lambda each: each.end_forces, (len(self.structure.members.ids), 12), loads)

    def applied(self, loads: Sequence[int]) -> Floats:
        """(6, loads): the total of the loads, with moments about the first joint."""
        return self._combined(lambda each: each.applied, (6,), loads)

    def _combined(
        self, result_of: Callable[[Solution], Floats], shape: tuple[int, ...], loads: Sequence[int]
    ) -> Floats:
        if not self.solutions:  # only empty combinations
            return np.zeros((*shape, len(loads)))
        if len(loads) == 1 and not self.combiner.has_unsigned_part(loads):
            # From its own solutions only, or asking case by case would grow as the square of the cases.
            terms = self.combiner.sums[loads[0]].solutions.items()
            return sum((f * result_of(self.solutions[k]) for k, f in terms), np.zeros(shape))[..., None]
        return self.combiner.as_printed(np.stack(list(map(result_of, self.solutions)), axis=-1), loads)

    def span_loads_on(self, members: Indices) -> tuple[SpanLoads, Indices]:
        """As `span_loads`, for some distinct members, in a time that does not depend on the others."""
        order, first = self._loads_by_member
        rows = order[expand_ranges(first[members], first[members + 1])[1]]
        loads, solution = self.span_loads
        return loads.take(rows), solution[rows]

    @cached_property
    def load_places(self) -> Counts:
        """(members,): at how many places inside each a load starts or stops, in one solution or another."""
        loads, lengths = self.span_loads[0], self.structure.lengths
        member, x = np.tile(loads.member, 2), np.append(loads.start, loads.end)
        inside = (x > 0) & (x < lengths[member])
        keys = np.unique(member[inside] + x[inside] / (2 * lengths[member[inside]]))
        return np.bincount(keys.astype(int), minlength=len(lengths))

    @cached_property
    def _loads_by_member(self) -> tuple[Indices, Indices]:
        """The rows of `span_loads` in the order of their members, and where each member's begin."""
        member = self.span_loads[0].member
        order = np.argsort(member, kind="stable")
        return order, np.searchsorted(member[order], np.arange(len(self.structure.members.ids) + 1))

    @cached_property
    def span_loads(self) -> tuple[SpanLoads, Indices]:
        """The member loads of all solutions, and the solution to which each belongs."""
        parts = [solution.span_loads for solution in self.solutions]
        return SpanLoads.join(parts), np.repeat(np.arange(len(parts)), [len(part.member) for part in parts])
