"""The steel that a moment needs, by the hand method: one layer in tension and one in compression."""

import numpy as np

from staadcheck.arrays import Floats, Real
from staadcheck.concrete.clauses import Area, Force, Length, Moment, Ratio, Stress, clause, recording, stated
from staadcheck.concrete.profile import Profile
from staadcheck.concrete.strength import Flexure, find_root, strain_at
from staadcheck.records import value_record

WAIVER = 4 / 3  # ACI 318-14 9.6.1.3: this times the steel that strength needs may stand for the minimum
_TRANSITION_TRIALS = 33


@clause("c")
def neutral_axis_at(eps_cu: Ratio, eps_t: Ratio, dt: Length) -> Length:
    """Depth of the neutral axis at the limiting steel strain."""
    return eps_cu / (eps_cu + eps_t) * dt


@clause("Mu,lim")
def singly_limit(phi: Ratio, Cc: Force, d: Length, yc: Length) -> Moment:
    """Most that tension steel alone can give."""
    return phi * Cc * (d - yc)


@clause("Cs")
def compression_steel_force(
    Mu: Moment, phi: Ratio, Cc: Force, d: Length, yc: Length, d_prime: Length
) -> Force:
    """Force that the compression steel must add."""
    return (Mu / phi - Cc * (d - yc)) / (d - d_prime)


@clause("Asc")
def compression_steel(Cs: Force, fsc: Stress) -> Area:
    """Compression steel."""
    return Cs / fsc


@clause("As")
def tension_steel(Cc: Force, Cs: Force, fs: Stress) -> Area:
    """Tension steel, from equilibrium."""
    return (Cc + Cs) / fs


@value_record
class LimitingSection:
    """Sections with the neutral axis as deep as the target strain allows. Fields are (sections,)."""

    c: Floats  # mm
    Cc: Floats  # N, the concrete's force
    yc: Floats  # mm, the depth at which it acts
    phi: Floats
    Mu_lim: Floats  # N·mm, the most without compression steel
    c_at_Mu_lim: Floats  # mm; less than c where the section is strongest before the limit


def _singly_strength(flexure: Flexure, profile: Profile, c: Floats, d: Floats, dt: Floats) -> Floats:
    Cc, yc = flexure.concrete(profile, c)
    return flexure.phi(strain_at(flexure.crushing_strain, dt, c)) * Cc * (d - yc)


def limiting_section(flexure: Flexure, profile: Profile, d: Floats, dt: Floats) -> LimitingSection:
    """`d` and `dt` are the depths of the tension steel's centroid and of its outermost layer."""
    eps_cu = flexure.crushing_strain
    # The centroid of the steel must stay in tension, however many layers there are.
    c = np.minimum(neutral_axis_at(eps_cu, flexure.target_strain, dt), 0.9 * d)
    Cc, yc = flexure.concrete(profile, c, at_limit=True)
    phi = flexure.phi(eps_cu * (dt - c) / c)
    Mu_lim = singly_limit(phi, Cc, d, yc)
    if flexure.target_strain >= flexure.full_strength_strain:
        return LimitingSection(c, Cc, yc, phi, Mu_lim, c)
    # As phi falls, a flanged section can be strongest before it reaches the limit.
    with recording(None):
        first = np.minimum(neutral_axis_at(eps_cu, flexure.full_strength_strain, dt), c)
        trials = np.linspace(first, c, _TRANSITION_TRIALS)
        strengths = _singly_strength(flexure, profile, trials, d, dt)
    strongest = np.take_along_axis(trials, strengths.argmax(axis=0)[None], axis=0)[0]
    return LimitingSection(c, Cc, yc, phi, strengths.max(axis=0), strongest)


@value_record
class RequiredSteel:
    """For strength alone, by moment. NaN where compression steel is needed but would not be compressed."""

    As: Floats  # mm²
    Asc: Floats  # mm²
    c: Floats  # mm
    eps_t: Floats
    phi: Floats


def required_steel(
    flexure: Flexure, profile: Profile, Mu: Real, d: Real, dt: Real, d_prime: Real
) -> RequiredSteel:
    """Singly reinforced up to the limiting moment, and doubly beyond it."""
    if flexure.strain_at_centroid:
        dt = d
    Mu, d, dt, d_prime = np.broadcast_arrays(*map(np.atleast_1d, (Mu, d, dt, d_prime)))
    eps_cu = flexure.crushing_strain
    limit = limiting_section(flexure, profile, d, dt)
    doubly = Mu > limit.Mu_lim
    c, Cc, phi = limit.c, limit.Cc, limit.phi
    Cs = Asc = np.zeros(Mu.shape)
    if not doubly.all():
        wanted = np.clip(Mu, 1e-9 * limit.Mu_lim, limit.Mu_lim)
        singly = find_root(
            lambda c: _singly_strength(flexure, profile, c, d, dt) - wanted, 1e-12 * d, limit.c_at_Mu_lim
        )
        title = "Depth of the neutral axis, solved for φ·Cc·(d - yc) = Mu"
        c = stated("c", title, np.where(doubly, c, singly), "length")
        Cc = np.select([doubly, Mu > 0], [Cc, flexure.concrete(profile, c)[0]], 0.0)
        phi = flexure.phi(strain_at(eps_cu, dt, c))
    if doubly.any():
        Cs = compression_steel_force(Mu, phi, limit.Cc, d, limit.yc, np.minimum(d_prime, 0.99 * d))
        fsc = -flexure.steel_stress(strain_at(eps_cu, d_prime, c))
        Cs = np.select([~doubly, fsc <= 0], [0.0, np.nan], Cs)
        Asc = compression_steel(Cs, np.where(fsc > 0, fsc, 1.0))
    As = tension_steel(Cc, Cs, flexure.steel_stress(strain_at(eps_cu, d, c)))
    return RequiredSteel(As, Asc, c, eps_cu * (dt - c) / c, phi)


def most_steel(
    flexure: Flexure,
    profile: Profile,
    strain: float,
    d: Real,
    dt: Real,
    compression: tuple[Floats, Floats] | None = None,
) -> Floats:
    """The tension steel that brings the strain down to `strain`.

    `compression` holds the depths and the areas of any compression layers.
    """
    depths, areas = compression or (np.empty(0), np.empty(0))
    with recording(None):
        eps_cu = flexure.crushing_strain
        c = neutral_axis_at(eps_cu, strain, d if flexure.strain_at_centroid else dt)
        Cs = -(areas * flexure.steel_stress(strain_at(eps_cu, depths, c[..., None]))).sum(axis=-1)
        fs = np.maximum(flexure.steel_stress(strain_at(eps_cu, d, c)), 1e-9)
        return tension_steel(flexure.concrete(profile, c, at_limit=True)[0], Cs, fs)
