"""The design of one section without a model: main steel, stirrups, and ties round compression bars."""

import math
from dataclasses import replace
from enum import StrEnum

import numpy as np

from staadcheck.concrete.beam import BeamSection, SectionForces
from staadcheck.concrete.capacity import MOST_STEEL, breach, minimum_steel, too_much_steel
from staadcheck.concrete.clauses import recording
from staadcheck.concrete.design_code import DesignCode, Web
from staadcheck.concrete.profile import Profile
from staadcheck.concrete.required_steel import WAIVER, limiting_section, most_steel, required_steel
from staadcheck.concrete.strength import Flexure, strain_at
from staadcheck.errors import UsageError
from staadcheck.findings import Finding
from staadcheck.records import value_record


class Reinforced(StrEnum):
    """What steel a moment needs."""

    NONE = "none"
    SINGLY = "singly"
    DOUBLY = "doubly"


@value_record
class MainSteel:
    """The steel for one moment, in N and mm. NaN where compression steel would not be compressed."""

    kind: Reinforced
    As: float  # minimum included
    Asc: float
    c: float
    eps_t: float | None
    phi: float
    a: float
    fs_prime: float | None  # stress in the compression steel
    As_strength: float
    As_min: float
    As_waived: float | None  # where the code lets a third more than As_strength stand for the minimum
    As_max: float
    breaches: list[Finding]


@value_record
class WebSteel:
    """The stirrups for one shear and torsion, in N and mm."""

    Vc: float
    Vs: float
    Av_s: float
    s_max: float
    legs: int | None  # None where no stirrups are needed
    spacing: float | None
    Al: float | None  # ACI's longitudinal steel for torsion
    Mt: float | None  # IS 456's equivalent moment
    breaches: list[Finding]


@value_record
class Ties:
    """The limits on ties round compression bars, in mm."""

    tie_min: float
    s_max: float
    clear: float | None  # between the bars, where their number was given
    legs: int | None
    breaches: list[Finding]


def main_steel(
    code: DesignCode,
    flexure: Flexure,
    outline: Profile,
    Mu: float,
    *,
    d: float,
    dt: float,
    d_prime: float,
    bw: float | None,
    determinate: bool,
) -> MainSteel:
    """Raises `UsageError` where compression steel is needed and `d_prime` is zero."""
    need = required_steel(flexure, outline, Mu, d, dt, d_prime)
    As, Asc, c = need.As[0], need.Asc[0], need.c[0]
    As_min = minimum_steel(flexure, outline, d, bw, determinate)
    with recording(None):
        limit = limiting_section(
            flexure, outline, np.array([d]), np.array([d if flexure.strain_at_centroid else dt])
        )
        a = float(flexure.block_depth(c))
        fs_prime = -float(flexure.steel_stress(strain_at(flexure.crushing_strain, d_prime, c)))
    kind = Reinforced.SINGLY if Mu else Reinforced.NONE
    if Mu > limit.Mu_lim[0]:
        kind = Reinforced.DOUBLY
    if kind is Reinforced.DOUBLY and not d_prime:
        raise UsageError("this moment needs compression steel: give d_prime or h")

    breaches = []
    if np.isnan(As):
        message = (
            "compression steel is needed, but at d_prime it would not be compressed: enlarge the section"
        )
        breaches.append(breach(message))
    if As + Asc > MOST_STEEL * outline.area:
        breaches.append(
            breach("the steel is over 8% of the section and cannot be placed: enlarge the section")
        )
    breaches += too_much_steel(code, outline, max(As, Asc))
    compression = np.array([d_prime]), np.nan_to_num(need.Asc)
    return MainSteel(
        kind,
        As=np.maximum(As, As_min) if Mu else As,
        Asc=Asc,
        c=c,
        eps_t=need.eps_t[0] if Mu else None,
        phi=need.phi[0],
        a=a,
        fs_prime=fs_prime if kind is Reinforced.DOUBLY else None,
        As_strength=As,
        As_min=As_min,
        As_waived=np.maximum(As, np.minimum(As_min, WAIVER * As)) if code.has_waiver else None,
        As_max=float(most_steel(flexure, outline, flexure.least_strain, d, dt, compression)),
        breaches=breaches,
    )


def web_steel(
    code: DesignCode, beam: BeamSection, Vu: float, Tu: float, d: float, As: float | None
) -> WebSteel:
    """`As` is the tension steel; without it, the minimum is assumed."""
    forces = replace(SectionForces.zeros((1,)), shear=np.array([Vu]), torsion=np.array([Tu]))
    with recording(None):
        As = As or float(code.flexure(beam.fc, beam.fy).least_steel(beam.bw, d))
    web = code.shear_design(beam, forces, Web.plain(beam, forces, d, As))
    Al = code.torsion_steel(beam, forces.torsion, forces.tension)[0]
    Mt = float(np.max(code.torsion_moment(beam, forces)))

    breaches = []
    if web.crushing_ratio[0] > 1:
        breaches.append(breach("the section is too small for this shear and torsion"))
    if Mt:
        breaches.append(
            breach("torsion adds Mt to the moment on each face: design the bars for it", "warning")
        )
    s_max = min(web.max_spacing[0], web.max_torsion_spacing[0])
    legs = spacing = None
    if web.Av_s[0]:
        legs = max(math.ceil(beam.stirrup_size[0] / web.max_leg_spacing[0] - 1e-9) + 1, 2)
        outer_leg = web.outer_leg(legs)[0]
        spacing = min(s_max, beam.stirrup.area / outer_leg)
    return WebSteel(
        web.Vc[0],
        web.Vs[0],
        web.Av_s[0],
        s_max,
        legs,
        spacing,
        None if Mt else Al,
        Mt or None,
        breaches,
    )


def compression_ties(
    code: DesignCode,
    beam: BeamSection,
    diameter: float,
    *,
    bundled: bool,
    spacing: float | None,
    count: int | None,
) -> Ties:
    """For `count` bars in the outer layer, tied by the beam's stirrup at `spacing`."""
    tie_min = float(code.least_tie(diameter, bundled))
    s_max = float(code.tie_spacing(beam, diameter, beam.stirrup.diameter))
    breaches = []
    if round(beam.stirrup.diameter) < tie_min - 0.3:
        breaches.append(breach("the ties are too small for these bars"))
    if spacing and spacing > s_max:
        breaches.append(breach("the ties are too far apart"))
    if count is None:
        return Ties(tie_min, s_max, None, None, breaches)
    clear = (beam.stirrup_size[0] - beam.stirrup.diameter - count * diameter) / max(count - 1, 1)
    if count < 2 or clear <= 0:
        raise UsageError("count must be two or more bars that fit in one layer")
    return Ties(tie_min, s_max, clear, int(code.detailing(beam).legs_to_hold(count, clear)), breaches)
