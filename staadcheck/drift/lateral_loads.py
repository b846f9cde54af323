"""Each lateral load is read, scaled to its code's, and held against the limit."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from staadcheck.analysis.cracking import cracked_for_earthquake, takes_cracked_stiffness
from staadcheck.analysis.results import Results
from staadcheck.arrays import Floats, Mask
from staadcheck.design.requests import Options
from staadcheck.drift import irregular, limit_findings, stiffness
from staadcheck.drift.cases import DriftLoad, is_asked, loaded_joints
from staadcheck.drift.codes import SOFT_STOREY_LIMIT, Code, DriftRule, is_indian, rule_for
from staadcheck.drift.gauges import Gauges, Reading
from staadcheck.drift.regularity import Regularity, regularity
from staadcheck.drift.results import CaseDrift, Drift
from staadcheck.drift.scaling import balanced, load_scale, uncapped
from staadcheck.drift.stability import SECOND_ORDER, stability_findings
from staadcheck.drift.storeys import storeys_of
from staadcheck.drift.sums import sums, worst_of_crossed
from staadcheck.drift.unchecked import Omissions
from staadcheck.model.loading import CombinationMethod, SeismicLoad, Spectrum
from staadcheck.model.model import AnalysisStage, Model
from staadcheck.model.structure import Structure
from staadcheck.records import record
from staadcheck.takedown.cases import LoadNature
from staadcheck.takedown.levels import TakeDown

_MOST_AMPLIFIED = 0.9  # of θ: at 1 the storey buckles, and has no drift to give


@record
class _SolvedLoad:
    """A lateral load along one axis, with its results and its rule."""

    load: DriftLoad
    results: Results
    structure: Structure  # as it stood for this load
    axis: int
    rule: DriftRule


def drift_under(
    loads: list[DriftLoad],
    model: Model,
    results: Results,
    takedown: TakeDown,
    options: Options,
    omissions: Omissions,
) -> Drift:
    """`loads` are the lateral loads that were asked for."""
    storeys = storeys_of(takedown.floors, loaded_joints(model))
    if not len(storeys.levels):
        for each in loads:
            omissions.no_storeys(each.load)
        return Drift(findings=omissions.findings())

    gravity = sum((each.at_joints for each in (takedown.live, takedown.other)), takedown.dead.at_joints)
    checker = _Checker(model, results, takedown, options, Gauges(storeys, np.abs(gravity)), omissions)
    solved = list(checker.solved(loads))
    alike: dict[tuple[Structure, Code, LoadNature], list[_SolvedLoad]] = {}
    for one in solved:
        alike.setdefault((one.structure, one.rule.code, one.load.nature), []).append(one)
    cases = worst_of_crossed([case for group in alike.values() for case in checker.drifts(group)])
    cases.sort(key=lambda case: case.load.line)
    findings = [
        *limit_findings.findings(cases, storeys, takedown.floors, model.units),
        *stability_findings(cases, storeys, model, checker.indian),
        *(f for code, each, load in checker.shapes for f in irregular.findings(each, code, load, model)),
        *omissions.findings(),
    ]
    return Drift(storeys, cases, findings, not omissions.has_gaps)


@dataclass
class _Checker:
    """What the loads of one model share."""

    model: Model
    results: Results
    takedown: TakeDown
    options: Options
    gauges: Gauges
    omissions: Omissions
    shapes: list[tuple[Code, Regularity, DriftLoad]] = field(default_factory=list)  # with a load of each

    @cached_property
    def indian(self) -> bool:
        return is_indian(self.model, self.options)

    def solved(self, loads: list[DriftLoad]) -> Iterator[_SolvedLoad]:
        """Those that have results and push sideways, and their sums. `omissions` accounts for the others."""
        for load in loads:
            if not self.results.solved([load.load]):
                self.omissions.unsolved(load.load, self.results.unsolved.get(load.load))
        single = self._with_results([load for load in loads if self.results.solved([load.load])])
        added = (e for e in sums(single, self.takedown) if is_asked(e.load, self.takedown, self.options))
        pushing = {load.nature for load, results in single.items() if load.shears(results).any()}
        for load, results in (single | self._with_results(list(added))).items():
            if not (axes := load.axes(results)):
                self.omissions.no_shear(load, results, stands_alone=load.nature not in pushing)
            for axis in axes:
                rule = rule_for(load, axis, self.takedown.cases, self.options)
                if rule.lacking and load.along is None:
                    self.omissions.no_limit(load, rule)
                yield _SolvedLoad(load, results, self._structure_of(load), axis, rule)

    def _structure_of(self, load: DriftLoad) -> Structure:
        return self.model.stage_of[load.case.id].structure

    def _with_results(self, loads: list[DriftLoad]) -> dict[DriftLoad, Results]:
        """Those that are taken out of their cases are solved again."""
        found, again = {}, dict[Structure, Results]()
        for load in loads:
            structure, results = self._structure_of(load), self.results
            if load.extracted and structure not in again:
                alone = (e for e in loads if e.extracted and self._structure_of(e) is structure)
                again[structure] = self._solve(alone, structure)
            if load.extracted and load.is_solved_in(again[structure]):
                results = again[structure]
            elif load.extracted:  # as on a mat that only its gravity load holds down
                parts = tuple((self.model.cases[case.id], factor) for case, factor in load.parts)
                load = replace(load, parts=parts, extracted=False, taken_out=1.0)
            found[load] = results
        return found

    def _solve(self, loads: Iterable[DriftLoad], structure: Structure) -> Results:
        return stiffness.solve_alone(self.model, structure, (case for e in loads for case, _ in e.parts))

    def drifts(self, group: list[_SolvedLoad]) -> Iterator[CaseDrift]:
        """Of loads that share a structure, a code and a nature."""
        structure, code = group[0].structure, group[0].rule.code
        if group[0].load.nature is LoadNature.WIND:
            yield from (self._drift(each, None, None, self._softening(structure)) for each in group)
            return
        softer = stiffness.cracked(structure, code)
        of_code = softer or stiffness.as_modelled(structure, code)
        gross = [each.load for each in group if softer or _misses_code_cracking(each)]
        cracked = self._solve(gross, of_code) if gross else None
        shapes, softening = self._regularity(group, of_code), self._softening(structure, bool(softer))
        drifts = [
            self._drift(each, cracked if each.load in gross else None, shapes.get(each.axis), softening)
            for each in group
        ]
        yield from self._with_later_edition(list(self._with_uncapped_period(drifts, of_code)), structure)

    def _softening(self, structure: Structure, lacks_cracking: bool = False) -> float:
        """What cracked sections would multiply the stability index by."""
        if not self.results.sway:
            return 1.0
        if cracked_for_earthquake(structure) and not lacks_cracking:
            solved = (self.model.cases[load] for load in self.results.solved(list(self.model.cases)))
            if any(map(takes_cracked_stiffness, solved)):  # then so has the sway
                return 1.0
        return self.results.sway.softening

    def _read(self, results: Results, load: DriftLoad, axis: int, code: Code) -> Reading:
        return self.gauges.read(results, balanced(load, code, self.takedown, results), axis)

    def _with_uncapped_period(self, drifts: list[CaseDrift], structure: Structure) -> Iterator[CaseDrift]:
        """A static case over its limit is tried again, as ASCE 7 12.8.6.2 and UBC 1630.10.3 allow."""
        over = [each for each in drifts if each.rule.code.is_american and each.ratio > 1]
        loads = {each: uncapped(each.load) for each in over if isinstance(each.load.item, SeismicLoad)}
        results = self._solve(loads.values(), structure) if loads else self.results
        for each in drifts:
            if each in loads and loads[each].is_solved_in(results):
                reading = self._read(results, loads[each], each.axis, each.rule.code)
                each = replace(each, uncapped=each.cracked_factor * reading.drift)
            yield each

    def _with_later_edition(self, drifts: list[CaseDrift], structure: Structure) -> Iterator[CaseDrift]:
        """Where IS 1893:2002 is only assumed, a case that passes is tried on the sections of 2016."""
        loads = [each.load for each in drifts if each.rule.edition_assumed and each.ratio <= 1]
        if not loads:
            yield from drifts
            return
        later = Code.IS_1893_2016
        results = self._solve(
            loads, stiffness.cracked(structure, later) or stiffness.as_modelled(structure, later)
        )
        for each in drifts:
            if each.load in loads and each.load.is_solved_in(results):
                reading = self._read(results, each.load, each.axis, each.rule.code)
                each = replace(each, by_2016=each.factor * reading.drift)
            yield each

    def _regularity(self, group: list[_SolvedLoad], structure: Structure) -> dict[int, Regularity]:
        takedown, code = self.takedown, group[0].rule.code
        first = {each.axis: each.load for each in reversed(group)}
        weights = {}
        for axis in first:
            shaken = [e.weights for e in takedown.lateral if e.axis == axis and e.weights is not None]
            candidates = [*shaken, takedown.dead.at_joints, takedown.other.at_joints]
            weights[axis] = np.abs(next((each for each in candidates if each.any()), candidates[-1]))
        found = regularity(self.model, structure, takedown.floors, weights, code is Code.IS_1893_2016)
        self.shapes += [(code, each, first[each.axis]) for each in found]
        for axis in set(first) - {each.axis for each in found}:
            self.omissions.no_regularity(first[axis].load, has_weight=bool(weights[axis].any()))
        return {each.axis: each for each in found}

    def _drift(
        self, solved: _SolvedLoad, cracked: Results | None, shape: Regularity | None, softening: float
    ) -> CaseDrift:
        load, axis, rule, levels = solved.load, solved.axis, solved.rule, self.gauges.storeys.levels
        if shape:
            typed = (each.period for each in solved.results.seismic.get(load.case.id, ()))
            rule = rule.at_period(max([shape.period, *typed]))
        limit = np.full(len(levels), rule.limit)
        if shape and rule.code is Code.IS_1893_2016 and not rule.limit_is_set:
            limit[levels <= irregular.highest_soft_level(shape)] = SOFT_STOREY_LIMIT

        per_load = self.gauges.stability(self.results, axis)  # of the model's own stiffness
        theta = per_load * self._service_gravity
        if np.isnan(theta).any():
            self.omissions.no_stability(load.load)
        of_code = softening if rule.code.asks_for_cracking else 1.0
        stage = self.model.stage_of[load.case.id]
        amplified = (rule.code.is_american & (theta * of_code > SECOND_ORDER)) | bool(stage.pdelta)
        in_modes = isinstance(load.item, Spectrum) and _stiffens_modes(stage, self.model)
        second_order = _second_order(theta, amplified & (not in_modes))
        if stage.pdelta and not (load.extracted or isinstance(load.item, Spectrum)):
            # The analysis has had the P-Delta of whatever gravity the case holds itself.
            own = per_load * -load.totals(solved.results)[solved.structure.up]
            second_order = np.maximum(second_order / _second_order(own, amplified), 1.0)

        scale, why = load_scale(load, axis, rule.code, self.takedown, solved.results)
        with_cracking, cracked_factor = np.full(len(levels), np.nan), rule.factor * scale * second_order
        if cracked and load.is_solved_in(cracked):
            factor = rule.factor * load_scale(load, axis, rule.code, self.takedown, cracked)[0]
            cracked_factor = factor * _second_order(theta * softening, amplified)
            with_cracking = cracked_factor * self._read(cracked, load, axis, rule.code).drift
        elif cracked:
            self.omissions.unsolved_cracked(load.load, cracked.unsolved.get(load.case.id))
        words = [rule.basis, why, *_how_taken(load)]
        if (second_order >= 1.0005).any():
            words.append(f"times up to {second_order.max():.3f} for P-Delta")
        return CaseDrift(
            load,
            axis,
            rule,
            self._read(solved.results, load, axis, rule.code),
            rule.factor * scale * second_order,
            "; ".join(filter(None, words)),
            with_cracking,
            cracked_factor,
            limit,
            per_load * self._factored_gravity(load) * (1.0 if self.indian else softening),
            theta * of_code,
        )

    @cached_property
    def _service_gravity(self) -> float:
        """N; NaN where there is none."""
        takedown = self.takedown
        total = sum(float(each.at_joints.sum()) for each in (takedown.dead, takedown.live, takedown.other))
        return total if total > 0 and takedown.dead.known and takedown.live.known else np.nan

    @cached_property
    def _gravity_of(self) -> dict[int, float]:
        """N, downward, in each load that is solved."""
        loads = self.results.solved(self.model.load_ids)
        return dict(zip(loads, (-self.results.applied(loads)[self.model.structure.up]).tolist()))

    def _factored_gravity(self, load: DriftLoad) -> float:
        """N: that of the heaviest combination which holds the load, or without one the dead and live load."""
        factors = self.takedown.cases.case_factors
        holding = [total for each, total in self._gravity_of.items() if factors[each].get(load.case.id)]
        heaviest = max(holding, default=0.0)
        return heaviest if heaviest > self.takedown.dead.at_joints.sum() / 2 > 0 else self._service_gravity


def _misses_code_cracking(solved: _SolvedLoad) -> bool:
    """Whether it is judged by IS 1893:2016, but is not of the cases that MEMBER CRACKED CODE reaches."""
    if solved.rule.code is not Code.IS_1893_2016 or not cracked_for_earthquake(solved.structure):
        return False
    return not all(takes_cracked_stiffness(case) for case, _ in solved.load.parts)


def _stiffens_modes(stage: AnalysisStage, model: Model) -> bool:
    """Whether its spectra have P-Delta in their modes: under KG, after a static case."""
    opens_with_spectrum = any(isinstance(item, Spectrum) for item in model.cases[stage.cases[0]].items)
    return bool(stage.pdelta and stage.pdelta.stiffens_modes) and not opens_with_spectrum


def _second_order(theta: Floats, amplified: Mask) -> Floats:
    """(storeys,): ASCE 7 12.8.7."""
    return np.where(amplified, 1 / (1 - np.minimum(np.nan_to_num(theta), _MOST_AMPLIFIED)), 1.0)


def _how_taken(load: DriftLoad) -> Iterator[str]:
    if load.extracted:
        yield "its lateral load alone"
    if len(load.parts) > 1:
        word = "sum" if load.method is CombinationMethod.ALGEBRAIC else load.method
        yield f"the {word} of load cases {' and '.join(str(case.id) for case, _ in load.parts)}"
