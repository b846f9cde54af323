"""The rounded constants of ACI 318M and of inch-pound ACI 318, both held in N and mm."""

import math
from dataclasses import replace
from typing import Annotated, TypeAlias

from staadcheck.records import value_record
from staadcheck.units import INCH, PSI

_Stress: TypeAlias = Annotated[float, "stress"]
_Root: TypeAlias = Annotated[float, "root_stress"]  # the factor on √f'c
_Length: TypeAlias = Annotated[float, "length"]


@value_record
class AciConstants:
    """The numbers in ACI's formulas that depend on the units. Clause numbers are those of 318-14."""

    Es: _Stress
    Ec_root: _Root  # 19.2.2.1(b)
    beta1_fc: _Stress  # up to which β1 is 0.85
    beta1_step: _Stress  # for each fall of 0.05
    root_fc_cap: _Root  # 22.5.3.1
    fyt_cap: _Stress  # Table 20.2.2.4a
    rupture: _Root  # 19.2.3.1
    As_min_root: _Root  # 9.6.1.2(a)
    As_min_flat: _Stress  # 9.6.1.2(b)
    vc: _Root  # 22.5.5.1
    vc_detailed: _Root  # Table 22.5.5.1(a)
    vc_detailed_steel: _Stress
    vc_detailed_cap: _Root
    vc_by_steel: _Root  # 318-19 Table 22.5.5.1(c)
    vc_cap: _Root  # 318-19 22.5.5.1.1
    vs_cap: _Root  # 22.5.1.2
    vs_close: _Root  # Table 9.7.6.2.2
    threshold: _Root  # Table 22.7.4.1(a)
    vc_compression: _Stress  # 22.5.6.1
    vc_tension: _Stress  # 22.5.7.1
    size_depth: _Length  # 318-19 22.5.5.1.3
    Av_min_root: _Root  # Table 9.6.3.3
    Av_min_flat: _Stress
    cracking: _Root  # Table 22.7.5.1
    Al_min_root: _Root  # 9.6.4.3
    At_min: _Stress
    bond: _Root  # 25.4.2.3
    service_stress: _Stress  # Table 24.3.2
    crack_spacing: _Length
    deflection_fy: _Stress  # 9.3.1.1.1
    bar_gap: _Length  # 25.2.1
    spacing_step: _Length  # ours: stirrup spacings are rounded down to this
    unbraced_gap: _Length  # 9.7.6.4.4
    foot: _Length  # the 12 in or 300 mm of several clauses
    two_feet: _Length
    shallow_depth: _Length  # Table 9.6.3.1
    skin_depth: _Length  # 9.7.2.3
    small_bar: _Length  # Table 25.4.2.4


def _constants(metric: bool) -> AciConstants:
    def stress(mpa: float, psi: float) -> float:
        return float(mpa) if metric else psi * PSI

    def root(mpa: float, psi: float) -> float:
        return mpa if metric else psi * math.sqrt(PSI)

    def length(mm: float, inches: float) -> float:
        return float(mm) if metric else inches * INCH

    return AciConstants(
        Es=stress(200_000, 29e6),
        Ec_root=root(4700, 57_000),
        beta1_fc=stress(28, 4000),
        beta1_step=stress(7, 1000),
        root_fc_cap=root(8.3, 100),
        fyt_cap=stress(420, 60_000),
        rupture=root(0.62, 7.5),
        As_min_root=root(0.25, 3),
        As_min_flat=stress(1.4, 200),
        vc=root(0.17, 2),
        vc_detailed=root(0.16, 1.9),
        vc_detailed_steel=stress(17, 2500),
        vc_detailed_cap=root(0.29, 3.5),
        vc_by_steel=root(0.66, 8),
        vc_cap=root(0.42, 5),
        vs_cap=root(0.66, 8),
        vs_close=root(0.33, 4),
        threshold=root(0.083, 1),
        vc_compression=stress(14, 2000),
        vc_tension=stress(3.5, 500),
        size_depth=length(250, 10),
        Av_min_root=root(0.062, 0.75),
        Av_min_flat=stress(0.35, 50),
        cracking=root(0.33, 4),
        Al_min_root=root(0.42, 5),
        At_min=stress(0.175, 25),
        bond=root(1.1, 40 / 3),
        service_stress=stress(280, 40_000),
        crack_spacing=length(380, 15),
        deflection_fy=stress(700, 100_000),
        bar_gap=length(25, 1),
        spacing_step=length(5, 0.25),
        unbraced_gap=length(150, 6),
        foot=length(300, 12),
        two_feet=length(600, 24),
        shallow_depth=length(250, 10),
        skin_depth=length(900, 36),
        small_bar=length(19.1, 0.751),
    )


METRIC = _constants(metric=True)
METRIC_2011 = replace(METRIC, vc_tension=1 / 0.29)  # 318M-11 11.2.2.3 rounds it differently
INCH_POUND = _constants(metric=False)
