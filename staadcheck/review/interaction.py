"""The interaction diagram of a column, with the loads that its proof puts on it."""

import numpy as np

from staadcheck.arrays import Floats, Indices, Rows
from staadcheck.concrete.surface import InteractionSurface
from staadcheck.proof.checks import NOTHING_PROVIDED, ROUNDOFF
from staadcheck.proof.columns import CagedColumns
from staadcheck.records import record

_LEVELS, _DIRECTIONS = 36, 13


@record
class DiagramLoads(Rows):
    """Sets of forces after slenderness and minimum eccentricity, worst first: (sets,), in N and mm."""

    case: Indices  # among the loads of the design
    load: Floats  # as in `Demands.loads`
    x: Floats
    P: Floats
    Mz: Floats
    My: Floats
    strength: Floats  # at that P in the direction of that moment; zero where P alone is too much
    moment_ratio: Floats
    ratio: Floats  # the worse of that and the axial force's

    @property
    def moment(self) -> Floats:
        return np.hypot(self.Mz, self.My)


@record
class InteractionDiagram:
    """Two cuts through the surface of design strength, which meet at the load that bends the column most.

    One is in the direction of that load's moment, and the other level at its axial force.
    """

    loads: DiagramLoads
    leading: int  # that load, among them
    P: Floats  # (levels,) from pure tension to the most compression
    M: Floats  # (levels,) the strength in that direction
    plotted: Floats  # (sets,) the share of M that each load is of the strength in its own direction
    contour: Floats  # (directions, 2) Mz and My, from the first alone to the second alone

    @property
    def angle(self) -> float:
        """Of the leading moment, in degrees from Mz toward My."""
        return float(np.degrees(np.arctan2(self.loads.My[self.leading], self.loads.Mz[self.leading])))


def _strength(surface: InteractionSurface, P: Floats, angle: Floats | float) -> Floats:
    return 1 / surface.ratio(P, np.cos(angle), np.sin(angle))


def _loads(caged: CagedColumns, surface: InteractionSurface, column: int) -> DiagramLoads:
    """For each load case the set that bends most, and any that is worse in axial force."""
    bending, sets = caged.bending, caged.bending.loads
    first, last = np.searchsorted(sets.column, [column, column + 1])
    cases = np.arange(len(caged.demands.loads))
    bent, worst = (first + each[first:last].argmax(axis=0) for each in (bending.moment_ratio, bending.ratio))
    other = bending.ratio[worst, cases] > 1.0001 * bending.ratio[bent, cases]
    at = np.append(bent, worst[other]), np.append(cases, cases[other])
    P, Mz, My = sets.P[at], sets.Mz[at], sets.My[at]
    loads = DiagramLoads(
        at[1],
        np.array(caged.demands.loads, dtype=float)[at[1]],
        sets.x[at[0]],
        P,
        Mz,
        My,
        np.where(bending.axial_ratio[at] > 1 + ROUNDOFF, 0.0, _strength(surface, P, np.arctan2(My, Mz))),
        np.minimum(bending.moment_ratio[at], NOTHING_PROVIDED),
        np.minimum(bending.ratio[at], NOTHING_PROVIDED),
    )
    return loads.take(np.argsort(-loads.ratio, kind="stable"))


def interaction_diagram(caged: CagedColumns, column: int) -> InteractionDiagram:
    """Of one of the columns. A load lies outside the curve just where it fails the proof."""
    bending = caged.bending
    surface = caged.rules.surface(bending.section, bending.steel, bending.spiral)
    loads, (compression, tension) = _loads(caged, surface, column), bending.axial_strengths
    leading = int(loads.moment_ratio.argmax())
    angle = float(np.arctan2(loads.My[leading], loads.Mz[leading]))
    level = np.clip(loads.P[[leading]], -tension, compression)
    P, turns = (
        np.union1d(np.linspace(-tension, compression, _LEVELS), level),
        np.linspace(0, np.pi / 2, _DIRECTIONS),
    )
    turns = np.union1d(turns, [angle])
    share = _strength(surface, loads.P, angle) / np.maximum(loads.strength, 1.0)
    return InteractionDiagram(
        loads,
        leading,
        P,
        _strength(surface, P, angle),
        loads.moment * np.where(loads.strength > 1.0, share, 1.0),
        _strength(surface, level, turns)[:, None] * np.column_stack([np.cos(turns), np.sin(turns)]),
    )
