"""The equivalent lateral force of the IBC, which takes it from ASCE 7."""

import math

import numpy as np

from staadcheck.loads.seismic_codes import Building, FrameMaterial, LateralForce
from staadcheck.model.spectra import IbcSite
from staadcheck.records import value_record

_GROUND_KEYWORDS = ["SS", "S1", "SDS", "SD1", "TL", "SCLASS", "FA", "FV"]
_BUILDING_KEYWORDS = ["I", "IE", "RX", "RZ", "CT", "CTX", "CTZ", "PX", "PZ", "K", "XX", "XZ"]
_LOCATION_KEYWORDS = ["ZIP", "LAT", "LONG"]
_PERIOD_RULE = "the IBC period is Rayleigh's, capped at Cu times the approximate period"
_SITE_CLASS_D = 4  # as SCLASS numbers it
_SITE_STUDY = math.nan  # the table gives no value, and asks for a site study

# Table 12.8-2. Ct is for feet; the x that goes with it is listed under its metric value too.
_CT = {FrameMaterial.OTHER: 0.02, FrameMaterial.CONCRETE: 0.016, FrameMaterial.STEEL: 0.028}
_X_BY_CT = {0.016: 0.9, 0.0466: 0.9, 0.028: 0.8, 0.0724: 0.8}
_X_OTHERWISE = 0.75
# Table 12.8-1: SD1, and Cu.
_CU = ((0.1, 0.15, 0.2, 0.3), (1.7, 1.6, 1.5, 1.4))
# IBC 2000 has its own: 1617.4.2.1, where x is always 0.75, and Table 1617.4.2.
_CT_2000 = {FrameMaterial.OTHER: 0.02, FrameMaterial.CONCRETE: 0.03, FrameMaterial.STEEL: 0.035}
_CU_2000 = ((0.1, 0.15, 0.2, 0.3, 0.4), (1.7, 1.5, 1.4, 1.3, 1.2))


@value_record
class _SiteTable:
    """Fa or Fv against the mapped acceleration, with a row for each site class from A to E."""

    mapped_keyword: str
    coefficient_keyword: str
    accelerations: tuple[float, ...]  # g
    asce_7_10: tuple[tuple[float, ...], ...]
    asce_7_16: tuple[tuple[float, ...], ...]


_FA = _SiteTable(  # Table 11.4-1
    mapped_keyword="SS",
    coefficient_keyword="FA",
    accelerations=(0.25, 0.5, 0.75, 1.0, 1.25, 1.5),
    asce_7_10=(
        (0.8, 0.8, 0.8, 0.8, 0.8, 0.8),
        (1.0, 1.0, 1.0, 1.0, 1.0, 1.0),
        (1.2, 1.2, 1.1, 1.0, 1.0, 1.0),
        (1.6, 1.4, 1.2, 1.1, 1.0, 1.0),
        (2.5, 1.7, 1.2, 0.9, 0.9, 0.9),
    ),
    asce_7_16=(
        (0.8, 0.8, 0.8, 0.8, 0.8, 0.8),
        (0.9, 0.9, 0.9, 0.9, 0.9, 0.9),
        (1.3, 1.3, 1.2, 1.2, 1.2, 1.2),
        (1.6, 1.4, 1.2, 1.1, 1.0, 1.0),
        (2.4, 1.7, 1.3, _SITE_STUDY, _SITE_STUDY, _SITE_STUDY),
    ),
)
_FV = _SiteTable(  # Table 11.4-2
    mapped_keyword="S1",
    coefficient_keyword="FV",
    accelerations=(0.1, 0.2, 0.3, 0.4, 0.5, 0.6),
    asce_7_10=(
        (0.8, 0.8, 0.8, 0.8, 0.8, 0.8),
        (1.0, 1.0, 1.0, 1.0, 1.0, 1.0),
        (1.7, 1.6, 1.5, 1.4, 1.3, 1.3),
        (2.4, 2.0, 1.8, 1.6, 1.5, 1.5),
        (3.5, 3.2, 2.8, 2.4, 2.4, 2.4),
    ),
    asce_7_16=(
        (0.8, 0.8, 0.8, 0.8, 0.8, 0.8),
        (0.8, 0.8, 0.8, 0.8, 0.8, 0.8),
        (1.5, 1.5, 1.5, 1.5, 1.5, 1.4),
        (2.4, 2.2, 2.0, 1.9, 1.8, 1.7),
        (4.2, _SITE_STUDY, _SITE_STUDY, _SITE_STUDY, _SITE_STUDY, _SITE_STUDY),
    ),
)


def ibc(building: Building) -> LateralForce:
    """ASCE 7, 12.8: the 2016 edition from IBC 2018 on, and the 2010 edition before."""
    given = building.definition.parameters
    keywords = _GROUND_KEYWORDS + _BUILDING_KEYWORDS
    if "SS" in given:  # with the mapped accelerations given, the location is only a label
        keywords += _LOCATION_KEYWORDS
    building.allow_only(keywords)
    asce_7_16 = (building.definition.year or 0) >= 2018
    if "SDS" in given and "SS" in given:
        raise building.refusal("with both SDS and SS")
    if "SDS" in given:
        sds = building.parameter("SDS")
        sd1 = building.parameter("SD1")
    else:
        sds = _design_acceleration(building, _FA, asce_7_16)
        sd1 = _design_acceleration(building, _FV, asce_7_16)
    s1 = building.parameter("S1", default=0.0)
    importance = building.parameter("I", "IE")
    r_over_ie = building.parameter("R" + building.direction) / importance
    period = _period(building, sd1)

    tl = building.parameter("TL", default=12.0)
    descending_branch = sd1 / period * min(1.0, tl / period)
    if asce_7_16 and building.parameter("SCLASS", default=_SITE_CLASS_D) == _SITE_CLASS_D and s1 >= 0.2:
        descending_branch *= 1.5  # 11.4.8, exception 2
    minimum = max(0.044 * sds * importance, 0.01)
    if s1 >= 0.6:
        minimum = max(minimum, 0.5 * s1 / r_over_ie)
    return LateralForce(
        period,
        coefficient=max(min(sds, descending_branch) / r_over_ie, minimum),
        height_exponent=float(np.interp(period, (0.5, 2.5), (1, 2))),
        unconfirmed_rules=(_PERIOD_RULE, *building.ct_rules()),
    )


def _design_acceleration(building: Building, table: _SiteTable, asce_7_16: bool) -> float:
    """SDS or SD1, in g."""
    mapped = building.parameter(table.mapped_keyword)
    coefficient = building.parameter(table.coefficient_keyword, default=0.0)
    if not coefficient:
        rows = table.asce_7_16 if asce_7_16 else table.asce_7_10
        site_class = building.table_row("SCLASS", 5, default=_SITE_CLASS_D)
        coefficient = float(np.interp(mapped, table.accelerations, rows[site_class]))
    if math.isnan(coefficient):
        raise building.refusal(f"on this site class without {table.coefficient_keyword}")
    return 2 / 3 * coefficient * mapped


def site_coefficients(site: IbcSite, asce_7_16: bool) -> tuple[float, float]:
    """Fa and Fv for a spectrum; NaN where the tables ask for a site study."""
    if site.site_class == "F":
        return _SITE_STUDY, _SITE_STUDY
    row = "ABCDE".index(site.site_class)
    fa, fv = (list((table.asce_7_16 if asce_7_16 else table.asce_7_10)[row]) for table in (_FA, _FV))
    if asce_7_16 and site.site_class == "E":  # 11.4.8, exception 1: from an Ss of 1, the Fa of class C
        fa[3:] = _FA.asce_7_16[2][3:]
    return float(np.interp(site.ss, _FA.accelerations, fa)), float(np.interp(site.s1, _FV.accelerations, fv))


def _period(building: Building, sd1: float) -> float:
    """12.8.2: the given or the Rayleigh period, but no more than Cu·Ta."""
    edition_2000 = building.definition.year in (None, 2000)
    default_ct = (_CT_2000 if edition_2000 else _CT)[building.material]
    ct = building.typed_ct() or default_ct
    # With CT typed, x may go with it or with the material: take the lesser. IBC 2000 has 0.75 throughout.
    default_x = min(_X_BY_CT.get(value, _X_OTHERWISE) for value in (ct, default_ct))
    x = building.parameter("X" + building.direction, "K", default=default_x)
    ta = building.approximate_period(ct, x)
    cu = float(np.interp(sd1, *(_CU_2000 if edition_2000 else _CU)))
    return min(building.given_period() or building.rayleigh_period(1.0), cu * ta)
