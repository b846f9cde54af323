"""A column's axial force and two moments together, after slenderness, against its interaction surface."""

from functools import cached_property

import numpy as np

from staadcheck.arrays import Floats, Indices, Rows
from staadcheck.concrete.column import Axis, ColumnSection, ColumnSteel, Slenderness
from staadcheck.concrete.column_rules import ColumnRules, ColumnWeb
from staadcheck.members.column_demands import ColumnDemands
from staadcheck.records import record


@record
class DesignLoads(Rows):
    """Sets of forces that act together, sorted by column. Forces are (sets, loads), in N and N·mm."""

    column: Indices
    x: Floats  # (sets,) mm from the member's start
    P: Floats  # compression
    Mz: Floats  # magnitudes
    My: Floats


@record
class ColumnBending:
    """Like columns with one set of bars."""

    rules: ColumnRules
    section: ColumnSection
    steel: ColumnSteel
    spiral: bool
    webs: tuple[ColumnWeb, ColumnWeb]  # by `Axis`
    demands: ColumnDemands

    @cached_property
    def slenderness(self) -> list[Slenderness]:
        """By `Axis`."""
        Pu = np.maximum(self.demands.envelope.most_P, 0.0)
        return [
            self.rules.slenderness(self.section, self.steel, axis, self.demands.unsupported(axis), Pu)
            for axis in Axis
        ]

    @cached_property
    def loads(self) -> DesignLoads:
        """At every section, and between the ends of a slender column.

        Each axis in turn has the minimum eccentricity and torsion's moment. The axial force is taken at
        both its extremes, the lesser with torsion's pull.
        """
        demands, sections, column = self.demands, self.demands.sections, self.demands.sections.column
        twist = [
            self.rules.torsion_on_bars(self.section, self.webs[axis], axis, demands.shear(axis))
            for axis in Axis
        ]
        pull = twist[0][0]
        long = np.flatnonzero(np.any([each.slender.any(axis=1) for each in self.slenderness], axis=0))
        in_middle = self.slenderness[0].slender[long] | self.slenderness[1].slender[long]
        first, plain, leading = np.searchsorted(column, np.arange(len(demands.lengths))), [], []
        for axis, each in zip(Axis, self.slenderness):
            moments, Mt = sections.moments(axis), twist[axis][1]
            at_section = moments.size(each.sway_magnifier[column])
            if self.section.least_magnifier > 1:
                at_section = np.maximum(at_section, self.section.least_magnifier * moments.size())
            added = each.added_at_ends[column]
            with_least = np.maximum(at_section + Mt[column], each.least_moment[column]) + added
            # One member of several in a length takes no more than its own moments and the length's bowing.
            own = np.maximum.reduceat(at_section, first)
            middle = np.minimum(each.middle, own + each.bowing)
            middle_with_least = np.minimum(
                each.middle_with_least, np.maximum(own, each.least_middle) + each.bowing
            )
            plain.append(np.concatenate([at_section + added, np.where(in_middle, middle[long], 0.0)]))
            leading.append(
                np.concatenate([with_least, np.where(in_middle, (middle_with_least + Mt)[long], 0.0)])
            )

        column, x = np.append(column, long), np.append(sections.x, demands.lengths[long] / 2)
        forces = [np.concatenate([sections.most_P, demands.envelope.most_P[long]])]
        if pull.any() or (sections.least_P != sections.most_P).any():
            forces.append(np.concatenate([sections.least_P, demands.envelope.least_P[long]]) - pull[column])
        pairs = [(leading[0], plain[1])]
        if (leading[0] != plain[0]).any() or (leading[1] != plain[1]).any():
            pairs.append((plain[0], leading[1]))
        loads = DesignLoads.concatenate([DesignLoads(column, x, P, *pair) for P in forces for pair in pairs])
        return loads.take(np.argsort(loads.column, kind="stable"))

    @cached_property
    def axial_strengths(self) -> tuple[float, float]:
        """In compression and in tension."""
        section, As = self.section, self.steel.area
        return self.rules.most_compression(section, As, self.spiral), self.rules.most_tension(section, As)

    @cached_property
    def axial_ratio(self) -> Floats:
        """(sets, loads)."""
        compression, tension = self.axial_strengths
        return np.maximum(self.loads.P / compression, -self.loads.P / tension)

    @cached_property
    def moment_ratio(self) -> Floats:
        """(sets, loads); zero where the axial force alone is too much, which its own check shows."""
        loads, surface = self.loads, self.rules.surface(self.section, self.steel, self.spiral)
        return np.where(self.axial_ratio > 1 + 1e-9, 0.0, surface.ratio(loads.P, loads.Mz, loads.My))

    @cached_property
    def ratio(self) -> Floats:
        """(sets, loads): the worse of the two."""
        return np.maximum(self.axial_ratio, self.moment_ratio)

    def worst_ratio(self) -> Floats:
        """(columns,)."""
        first = np.searchsorted(self.loads.column, np.arange(len(self.demands.lengths)))
        return np.maximum.reduceat(self.ratio.max(axis=1), first)
