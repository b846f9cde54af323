"""Rules on how much of the code's wind or earthquake reaches the design, after every factor."""

from collections.abc import Iterator
from dataclasses import replace

from staadcheck.analysis.results import Results
from staadcheck.analysis.spectrum_scaling import least_share, wanted_share
from staadcheck.audit.audited import AuditedModel, rule
from staadcheck.design.code_choice import choose_code
from staadcheck.findings import Finding, ids, named
from staadcheck.model.loading import SeismicDefinition, SeismicLoad, Spectrum
from staadcheck.model.model import Model
from staadcheck.records import value_record
from staadcheck.takedown.cases import LoadNature, ModelCases, own_items
from staadcheck.takedown.lateral import LateralCase
from staadcheck.takedown.levels import TakeDown
from staadcheck.units import figure

_ROUNDING = 0.02
_HEAVY_DEAD, _LIGHT_DEAD = 1.1, 0.95  # a service combination's factor lies between


@value_record
class LateralFactor:
    """On a wind or earthquake case in one strength combination."""

    typed: float
    of_code: float

    @property
    def share(self) -> float:
        return self.typed / self.of_code


def strength_factor(cases: ModelCases, label: int, indian: bool) -> LateralFactor | None:
    """A case's largest in each of the code's kinds of combination, and of those the least share.

    None where no combination that is designed for holds it with dead load.
    """
    model, dead = cases.model, cases.cases_of(LoadNature.DEAD)
    designed = {load for request in (*model.requests, *model.column_requests) for load in request.loads}
    by_row: dict[tuple[bool, float], list[LateralFactor]] = {}  # of the code's table
    for load in sorted(designed.intersection(cases.combined) or cases.combined):
        factors = cases.case_factors[load]
        typed, on_dead = abs(factors.get(label, 0.0)), max((factors.get(c, 0.0) for c in dead), default=0.0)
        # IS 456 Table 18 has 1.2 beside 1.2, and else 1.5. American loads are at strength level already.
        if typed and on_dead >= _HEAVY_DEAD:
            in_table_18 = 1.5 if on_dead > 1.35 else 1.2
            of_code = in_table_18 if indian else 1.0
            by_row.setdefault((True, of_code), []).append(LateralFactor(typed, of_code))
        elif typed and 0 < on_dead <= _LIGHT_DEAD:
            of_code = 1.5 if indian else 1.0
            by_row.setdefault((False, of_code), []).append(LateralFactor(typed, of_code))
    largest = [max(each, key=lambda factor: factor.share) for each in by_row.values()]
    return min(largest, key=lambda factor: factor.share, default=None)


def definition_of(case: LateralCase) -> SeismicDefinition | None:
    """That of a static load, or the one that a spectrum is held against."""
    if isinstance(case.item, Spectrum):
        return case.item.static
    return case.item.definition if case.item else None


def _own_factor(case: LateralCase, results: Results) -> float:
    """The share of the code's load that a case holds. Infinite where that cannot be told."""
    if summary := results.spectra.get(case.case.id):
        for each in summary.directions:
            if each.axis == case.axis and each.static_base_shear:
                # One that falls short has a finding of its own.
                return max(each.base_shear / each.static_base_shear / least_share(summary), 1.0)
        return float("inf")
    generated = [
        item.factor * factor
        for item, factor in own_items(case.case)
        if isinstance(item, SeismicLoad) and item.axis == case.axis
    ]
    return abs(sum(generated)) if generated else 1.0


def _factor_in_all(audited: AuditedModel, case: LateralCase) -> LateralFactor | None:
    indian = [code.name == "is456" for _, code in audited.requests if code]
    if definition := definition_of(case):
        indian.append(definition.code == "1893")
    factor = strength_factor(audited, case.case.id, bool(indian) and all(indian))
    return factor and replace(factor, typed=factor.typed * _own_factor(case, audited.results))


@rule
def lateral_load_underfactored(audited: AuditedModel) -> Iterator[Finding]:
    if not any(map(audited.is_factored, audited.combined)):
        return
    for nature, noun in ((LoadNature.WIND, "wind"), (LoadNature.SEISMIC, "earthquake")):
        largest: dict[int, tuple[LateralFactor, LateralCase]] = {}
        for case in audited.takedown.lateral:
            if case.nature is not nature or case.axis is None:
                continue
            factor = _factor_in_all(audited, case)
            if factor and (case.axis not in largest or factor.share > largest[case.axis][0].share):
                largest[case.axis] = factor, case
        short = {axis: each for axis, each in sorted(largest.items()) if each[0].share < 1 - _ROUNDING}
        if short:
            factor, case = min(short.values(), key=lambda each: each[0].share)
            loads = ids(each.case.id for _, each in short.values())
            message = (
                f"the {noun} along {' and '.join('XYZ'[axis] for axis in short)} reaches the design "
                f"with a factor of {figure(factor.typed)}, where the code has {factor.of_code:g}"
            )
            help = (
                f"give {named('load case', loads)} the whole load, and the code's factor in each combination"
            )
            line = case.case.line
            yield Finding("lateral-load-underfactored", "warning", message, line, loads=loads, help=help)


def _designs_to_is456(model: Model) -> bool:
    codes = (choose_code(request, None, None).code for request in (*model.requests, *model.column_requests))
    return any(code and code.name == "is456" for code in codes)


def with_scaling_credited(findings: list[Finding], takedown: TakeDown, results: Results) -> list[Finding]:
    """A spectrum under the static shear is only a note where its combinations make up the difference."""

    def credited(finding: Finding) -> Finding:
        if finding.rule != "spectrum-under-static-shear" or not finding.loads:
            return finding
        load, cases = finding.loads[0], takedown.cases
        if finding.severity == "note" or not (summary := results.spectra.get(load)):
            return finding
        factor = strength_factor(cases, load, indian=summary.code == "1893" or _designs_to_is456(cases.model))
        spectrum = next(item for item, _ in own_items(cases.model.cases[load]) if isinstance(item, Spectrum))
        shares = [
            each.base_shear / each.static_base_shear / wanted_share(spectrum, each.axis, results.structure.up)
            for each in summary.directions
            if each.static_base_shear
        ]
        if not factor or factor.share * min(shares, default=0.0) < least_share(summary) - _ROUNDING:
            return finding
        help = f"its combinations raise it by {factor.share:.2f}, which is enough"
        return replace(finding, severity="note", help=help)

    return list(map(credited, findings))
