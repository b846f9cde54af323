"""Printed columns matched with ours, in groups that can be compared as arrays."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cached_property

import numpy as np

from staadcheck.analysis.diagrams import Diagrams
from staadcheck.arrays import Floats, Indices
from staadcheck.cage.columns import ColumnCage, PlacedCage, placed_cage
from staadcheck.compare.staad_columns import matched_rows, stretches_of
from staadcheck.compare.verdicts import allowance
from staadcheck.concrete.aci.provisions import Aci318
from staadcheck.concrete.column_rules import ColumnRules
from staadcheck.design.column_designs import ColumnDesigns, LikeColumns
from staadcheck.members.column_demands import ColumnDemands
from staadcheck.proof.column_bending import ColumnBending
from staadcheck.proof.columns import CagedColumns
from staadcheck.records import record
from staadcheck.staad.anl.printed import Engine, LoadAtEnd, PrintedColumn, Quantity


@record
class MatchedColumns:
    """Like columns to which one engine gave one cage. Arrays and lists have an entry for each."""

    designs: ColumnDesigns
    like: LikeColumns
    cage: ColumnCage | None  # None where STAAD gives none that can be placed
    rows: Indices  # of the designs
    printed: list[PrintedColumn]

    @property
    def engine(self) -> Engine:
        return self.printed[0].engine

    @property
    def rules(self) -> ColumnRules:
        return self.like.parameters.code.columns

    @property
    def designed_like_staad(self) -> bool:
        """To the same family of codes."""
        return isinstance(self.like.parameters.code, Aci318) != self.engine.is_indian

    @property
    def members(self) -> Indices:
        return self.designs.members[self.rows]

    @property
    def lengths(self) -> Floats:
        return self.designs.model.structure.lengths[self.members]

    @property
    def placed(self) -> PlacedCage:
        assert self.cage
        return placed_cage(self.like.section, self.cage)

    @cached_property
    def demands(self) -> ColumnDemands:
        return self.like.demands(self.members)

    @cached_property
    def bending(self) -> ColumnBending:
        """Of STAAD's bars, in our proof."""
        return CagedColumns(self.rules, self.placed, self.demands).bending

    @cached_property
    def bending_without_torsion(self) -> ColumnBending:
        envelope = replace(self.demands.envelope, Tu=np.zeros(self.demands.envelope.Tu.shape))
        return replace(self.bending, demands=replace(self.demands, envelope=envelope))

    def values(self, quantity: Quantity) -> Floats:
        """As printed; NaN where it is not."""
        return np.array([column.value_of(quantity) for column in self.printed])

    def allowed(self, quantity: Quantity, tolerance: float) -> Floats:
        """How far a figure may be from STAAD's and still be the same."""
        steps = [c.results[quantity].figure.step if quantity in c.results else 0.0 for c in self.printed]
        scale: Floats | float = 0.0
        if quantity.is_force:
            forces = np.abs(self.end_forces)
            scale = (forces[..., 0] if quantity is Quantity.PU else forces[..., 1:].max(axis=3)).max(
                axis=(1, 2)
            )
        return allowance(self.values(quantity), np.array(steps), tolerance, scale)

    def _at_ends(self, loads: Sequence[int]) -> Floats:
        results, up = self.like.results, self.like.results.structure.up
        diagrams, x = Diagrams(results, np.unique(self.members)), (self.lengths[:, None] * [0, 1]).ravel()
        forces = diagrams.at(np.repeat(self.members, 2), x, loads)[:, [0, 6 - up, 3 + up]]
        return np.moveaxis(forces, 1, 2).reshape(len(self.rows), 2, len(loads), 3)

    @cached_property
    def end_forces(self) -> Floats:
        """(columns, ends, loads, 3): compression, Mz and My. In single curvature both ends have one sign."""
        return self._at_ends(self.like.parameters.request.loads)

    def in_named_cases(self, named: Sequence[LoadAtEnd | None]) -> tuple[Floats, Indices]:
        """(columns, ends, 1, 3): the forces in the case that STAAD names for each column, NaN unless it is
        solved and the joint is the column's. With (columns,), the end that it names, or else 0."""
        structure = self.designs.model.structure
        loads = self.like.results.solved(sorted({each.load for each in named if each}))
        forces, ends = np.full((len(named), 2, 1, 3), np.nan), np.zeros(len(named), dtype=int)
        every = self._at_ends(loads) if loads else forces
        joints = structure.joints.ids[structure.members.ends[self.members]].tolist()
        for at, each in enumerate(named):
            if each and each.load in loads and each.joint in (None, *joints[at]):
                forces[at, :, 0] = every[at, :, loads.index(each.load)]
                ends[at] = joints[at].index(each.joint) if each.joint else 0
        return forces, ends


def matched_columns(designs: ColumnDesigns, printed: Sequence[PrintedColumn]) -> Iterator[MatchedColumns]:
    """Of those that have a section and forces."""
    found: dict[tuple[LikeColumns, ColumnCage | None, object], list[tuple[int, PrintedColumn]]] = {}
    for row, column in matched_rows(designs, printed):
        if like := designs.like[row]:
            stretches = stretches_of(designs, row, column)
            alike = column.engine, column.bars, column.aci_year
            found.setdefault((like, stretches[0].cage if stretches else None, alike), []).append(
                (row, column)
            )
    for (like, cage, _), entries in found.items():
        rows, columns = zip(*entries)
        yield MatchedColumns(designs, like, cage, np.array(rows), list(columns))
