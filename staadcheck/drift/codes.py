"""What each code multiplies an elastic drift by, and what it allows."""

from dataclasses import replace
from enum import StrEnum

import numpy as np

from staadcheck.analysis.spectrum_scaling import code_factors
from staadcheck.design.code_choice import choose_code
from staadcheck.design.requests import Options
from staadcheck.drift.cases import DriftLoad, largest_factor
from staadcheck.drift.storeys import walls
from staadcheck.loads.seismic_ibc import site_coefficients
from staadcheck.model.loading import SeismicDefinition, SeismicLoad, Spectrum
from staadcheck.model.model import Model
from staadcheck.model.spectra import IbcSite
from staadcheck.model.structure import Structure
from staadcheck.records import value_record
from staadcheck.takedown.cases import FACTORED, LoadNature, ModelCases, own_items

SOFT_STOREY_LIMIT = 0.002  # IS 1893:2016 Table 6(i), Amendment 2
REDUNDANCY = 1.3  # ρ, ASCE 7 12.3.4.2
_IS_1893_LIMIT = 0.004
_WIND_LIMIT = 1 / 500
_SERVICE_WIND = 0.6  # of a wind at strength level, ASCE 7-10 2.4.1
_UBC_LONG_PERIOD = 0.7  # s
# ASCE 7 Table 12.2-1: by R, the largest Cd of the systems that have it; and Cd of concrete moment frames.
_CD = {3: 3.0, 3.25: 3.25, 3.5: 3.0, 4: 4.0, 4.5: 4.0, 5: 5.0, 5.5: 5.0, 6: 5.0, 6.5: 5.0, 7: 5.5, 8: 5.5}
_CD_OF_FRAMES = {3.0: 2.5, 5.0: 4.5, 8.0: 5.5}


class Code(StrEnum):
    """Where a limit comes from."""

    IS_1893_2002 = "IS 1893:2002 7.11.1"
    IS_1893_2016 = "IS 1893:2016 7.11.1"
    IBC = "ASCE 7 12.12.1"
    UBC = "UBC 97 1630.10.2"
    IS_456 = "IS 456 20.5"
    PRACTICE = "common practice"
    USER = "--set drift_limit"
    NONE = ""

    @property
    def document(self) -> str:
        """Without the clause."""
        return self.rpartition(" ")[0]

    @property
    def is_american(self) -> bool:
        return self in (Code.IBC, Code.UBC)

    @property
    def asks_for_cracking(self) -> bool:
        return self.is_american or self is Code.IS_1893_2016


@value_record
class DriftRule:
    """How one load's drift is judged."""

    code: Code
    factor: float = 1.0  # on the elastic drift
    limit: float = np.nan  # over the height; NaN where it is not known
    basis: str = ""  # the factor, in words
    Cd: float = np.nan
    limit_is_set: bool = False  # by the user
    may_need_redundancy: bool = False  # a moment frame in design category D to F
    edition_assumed: bool = False  # the model names none of IS 1893
    lacking: str = ""  # why there is no limit
    cure: str = ""

    @property
    def source(self) -> str:
        return Code.USER if self.limit_is_set else self.code

    def at_period(self, period: float) -> "DriftRule":
        """UBC allows a stiff building more. `period` is in s, and NaN where it is not known."""
        if self.code is Code.UBC and not self.limit_is_set and period < _UBC_LONG_PERIOD:
            return replace(self, limit=0.025)
        return self


def is_indian(model: Model, options: Options) -> bool:
    """By the design code, or without one by the earthquake."""
    if options.code:
        return options.code == "is456"
    codes = [choose_code(each, None, None).code for each in (*model.requests, *model.column_requests)]
    if any(codes):
        return any(code and code.name == "is456" for code in codes)
    return any(each.code == "1893" for each in _definitions(model))


def is_concrete(structure: Structure) -> bool:
    """Whether any column or wall is."""
    columns = structure.members.material.concrete[structure.is_column]
    return bool(columns.any() or structure.plates.material.concrete[walls(structure)].any())


def rule_for(load: DriftLoad, axis: int, cases: ModelCases, options: Options) -> DriftRule:
    """`axis` is that of the load."""
    if load.nature is LoadNature.WIND:
        return _wind(load, cases, options)
    rule = _earthquake(load, axis, cases.model, options)
    limit = options.overrides.number("drift_limit")
    if limit and np.isfinite(rule.factor):
        return replace(rule, limit=limit, limit_is_set=True, may_need_redundancy=False, lacking="", cure="")
    return rule


def definition_of(load: DriftLoad, model: Model) -> SeismicDefinition | None:
    """Forces typed by hand take the definition that the model's other cases use, or that none uses."""
    match load.item:
        case SeismicLoad() as item:
            return item.definition
        case Spectrum() as item:
            return item.static
    return next(iter(_definitions(model)), None)


def _definitions(model: Model) -> list[SeismicDefinition]:
    items = [item for case in model.cases.values() for item, _ in own_items(case)]
    static = [item.definition for item in items if isinstance(item, SeismicLoad)]
    static += [item.static for item in items if isinstance(item, Spectrum) and item.static]
    return [*static, model.seismic] if model.seismic else static


def _wind(load: DriftLoad, cases: ModelCases, options: Options) -> DriftRule:
    if not is_concrete(cases.model.structure):
        return DriftRule(Code.NONE, lacking="no limit is known for a frame that is not of concrete")
    if is_indian(cases.model, options):
        return DriftRule(Code.IS_456, limit=_WIND_LIMIT)
    # Strength combinations that take the wind once show that it is at strength level.
    factored = [each for each in cases.combined if cases.is_factored(each)]
    in_strength = any(cases.case_factors[each].get(load.case.id) for each in factored)
    if in_strength and not load.extracted and 0.99 < largest_factor(cases, load.case.id) < FACTORED:
        return DriftRule(Code.PRACTICE, _SERVICE_WIND, _WIND_LIMIT, "0.6 of a strength-level wind")
    return DriftRule(Code.PRACTICE, limit=_WIND_LIMIT)


def _earthquake(load: DriftLoad, axis: int, model: Model, options: Options) -> DriftRule:
    definition, item = definition_of(load, model), load.item
    named = item if isinstance(item, Spectrum) and item.code else definition
    R, importance = code_factors(definition, 0 if axis == 0 else 2)
    Cd = options.overrides.number("Cd")
    if named.code == "1893" if named else is_indian(model, options):
        code = Code.IS_1893_2016 if named and named.year == 2016 else Code.IS_1893_2002
        basis = "" if named else "the 2002 edition is assumed"
        return DriftRule(code, limit=_IS_1893_LIMIT, basis=basis, edition_assumed=not named)
    if named and named.code == "UBC" and R:
        return DriftRule(Code.UBC, 0.7 * R, 0.020, f"0.7 R = {0.7 * R:.3g}")
    if named and named.code == "IBC" and definition and R and importance:
        return _ibc(definition, R, importance, Cd, model.structure)
    code = Code.IBC if named and named.code == "IBC" else Code.NONE
    lacking = "the model gives no R and no importance factor" if code else "the model names no seismic code"
    cure = "add a static seismic definition, or give the factor on the elastic drift and the limit"
    cure += ", as in --set Cd=5.5 --set drift_limit=0.02"
    return DriftRule(code, Cd or np.nan, basis=f"Cd = {Cd:g}" if Cd else "", lacking=lacking, cure=cure)


def _ibc(
    definition: SeismicDefinition, R: float, importance: float, Cd: float | None, structure: Structure
) -> DriftRule:
    """STAAD's input has no Cd, so it is that of the system which has this R."""
    braced = (structure.is_column & (np.abs(structure.axes[:, 0, structure.up]) < 0.96)).any()
    is_frame = not (walls(structure).any() or braced)
    origin = "" if Cd else f" (Cd is taken from R = {R:g})"
    if is_frame and is_concrete(structure):
        Cd = Cd or _CD_OF_FRAMES.get(R)
    if not (Cd := Cd or _CD.get(R)):
        lacking = f"no system of ASCE 7 Table 12.2-1 with R = {R:g} is known here, so neither is Cd"
        return DriftRule(Code.IBC, np.nan, lacking=lacking, cure="give it, as in --set Cd=5.5")
    limit = 0.020  # Table 12.12-1, by the risk category that has this importance factor
    if importance > 1:
        limit = 0.015 if importance <= 1.25 else 0.010
    basis = f"Cd/Ie = {Cd:g}/{importance:g}{origin}"
    severe = _in_category_d(definition.parameters, importance)
    return DriftRule(Code.IBC, Cd / importance, limit, basis, Cd, may_need_redundancy=is_frame and severe)


def _in_category_d(given: dict[str, float], importance: float) -> bool:
    """Or in E or F: ASCE 7 Tables 11.6-1 and 11.6-2."""
    ss, s1 = given.get("SS", 0.0), given.get("S1", 0.0)
    site_class = "ABCDEF"[int(np.clip(given.get("SCLASS") or 4, 1, 6)) - 1]
    fa, fv = site_coefficients(IbcSite(ss=ss, s1=s1, site_class=site_class, fa=0.0, fv=0.0, tl=12.0), False)
    sds = given.get("SDS") or 2 / 3 * (given.get("FA") or fa) * ss
    sd1 = given.get("SD1") or 2 / 3 * (given.get("FV") or fv) * s1
    least_sds, least_sd1 = (0.33, 0.133) if importance > 1.25 else (0.5, 0.2)
    return not (sds < least_sds and sd1 < least_sd1)
