"""The take-down: the dead load, live load and seismic weight of each level."""

from functools import cached_property

import numpy as np

from staadcheck.analysis.results import Results
from staadcheck.arrays import Floats, Mask, sum_by
from staadcheck.loads.plain import LoadContext
from staadcheck.model.model import Model
from staadcheck.records import record
from staadcheck.takedown.cases import LoadNature, ModelCases
from staadcheck.takedown.floors import Floors, floors_of
from staadcheck.takedown.landing import Landing, gravity_sources, land, unread_natures
from staadcheck.takedown.lateral import LateralCase, lateral_cases, weight_sources


@record
class GravityLoad:
    """All the dead load, all the live load, or all that does not say which it is. Downward is positive."""

    name: str
    sources: Mask  # (sources,) those that count
    known: bool  # False where some of it could not be worked out
    at_joints: Floats  # (joints,) N
    by_level: Floats  # (levels,) N
    superimposed: Floats  # (levels,) N, without selfweight
    pressures: Floats  # (bays,) MPa
    on_members: Floats  # (members,) N, typed on them


@record
class TakeDown:
    """The loads of a model as typed, level by level."""

    cases: ModelCases
    floors: Floors
    landing: Landing
    weights: Landing  # as a seismic definition or the masses state them, along the vertical
    lateral: list[LateralCase]

    @cached_property
    def dead(self) -> GravityLoad:
        return self._gravity("dead", LoadNature.DEAD)

    @cached_property
    def live(self) -> GravityLoad:
        """Roof live load and snow are part of it."""
        return self._gravity("live", LoadNature.LIVE, LoadNature.ROOF)

    @cached_property
    def other(self) -> GravityLoad:
        return self._gravity("other", LoadNature.UNKNOWN)

    @cached_property
    def seismic_weights(self) -> Floats:
        """(levels,) N: of the first static earthquake, else of the first spectrum; NaN without either."""
        for case in sorted(self.lateral, key=lambda case: case.is_spectrum):
            if case.weights is not None:
                return self.by_level(case.weights)
        return np.full(len(self.floors.heights), np.nan)

    def by_level(self, at_joints: Floats) -> Floats:
        """(levels,): the sum of (joints,) values."""
        count = len(self.floors.heights)
        return sum_by(self.floors.joint_levels, at_joints, max(count, 1))[:count]

    def weight_for(self, case: LateralCase) -> float:
        """N: what a case shakes, or else the dead load. NaN where there is neither."""
        if case.weights is not None:
            return float(case.weights.sum()) or np.nan
        dead = float(self.dead.at_joints.sum())
        return dead if self.dead.known and dead > 0 else np.nan

    def act_together(self, first: int, second: int) -> bool:
        """Whether two primary cases are one, or some combination has both."""
        holders = self.cases.held_by
        return first == second or not holders.get(first, set()).isdisjoint(holders.get(second, ()))

    def intensities(self, load: GravityLoad) -> tuple[Floats, Mask]:
        """(bays,) MPa for a plan, and the (levels,) on which it is the beams' load spread over the panels.

        Those are the levels that have no pressure at all.
        """
        floors, count = self.floors, len(self.floors.bay_areas)
        edges = floors.edge_members
        forces = sum_by(
            floors.bays.owner[: len(edges)], load.on_members[edges] / floors.panels_beside[edges], count
        )
        spread = (floors.by_level(np.abs(load.pressures)) == 0) & (floors.by_level(np.abs(forces)) > 0)
        from_beams = forces / np.maximum(np.abs(floors.bays.signed_areas), 1.0)
        return np.where(spread[floors.bays.level], from_beams, load.pressures), spread

    def _gravity(self, name: str, *natures: LoadNature) -> GravityLoad:
        landing, structure = self.landing, self.floors.structure
        sources = self._without_alternatives(
            np.array([s.nature in natures for s in landing.sources], dtype=bool)
        )
        joints = len(structure.joints.ids)
        at_joints = landing.lumped.of(sources).totals(joints)
        return GravityLoad(
            name,
            sources,
            known=landing.unknown.isdisjoint(natures),
            at_joints=at_joints,
            by_level=self.by_level(at_joints),
            superimposed=self.by_level(landing.lumped.of(sources & ~landing.is_selfweight).totals(joints)),
            pressures=landing.on_bays.of(sources).totals(len(self.floors.bay_areas)),
            on_members=landing.on_members.of(sources).totals(len(structure.members.ids)),
        )

    def _without_alternatives(self, sources: Mask) -> Mask:
        """Of cases that load the same place and are never combined, such as patterns, the heaviest counts."""
        landing = self.landing
        case_of = np.array([source.case for source in landing.sources], dtype=int)
        labels = np.unique(case_of[sources]).tolist()
        if len(labels) < 2 or not self.cases.combined:
            return sources
        totals = sum_by(landing.lumped.source, landing.lumped.amount, len(case_of))
        kinds = (landing.on_bays, landing.on_members, landing.on_joints)
        places = {label: [kind.of(sources & (case_of == label)).place for kind in kinds] for label in labels}
        kept: list[int] = []
        for label in sorted(labels, key=lambda label: -totals[sources & (case_of == label)].sum()):
            rivals = (places[other] for other in kept if not self.act_together(label, other))
            if not any(
                np.isin(own, theirs).any() for rival in rivals for own, theirs in zip(places[label], rival)
            ):
                kept.append(label)
        return sources & np.isin(case_of, kept)


def take_down(model: Model, results: Results) -> TakeDown:
    """`results` may lack any or all of the load cases: only the base shears come from them."""
    cases, floors = ModelCases(model), floors_of(model.structure)
    context = results.load_context or LoadContext(model.structure, model.units)
    landing, lateral = land(gravity_sources(cases), floors, context), lateral_cases(cases, results, context)
    landing.unknown.update(unread_natures(cases))
    return TakeDown(cases, floors, landing, land(weight_sources(lateral), floors, context), lateral)
