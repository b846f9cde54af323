"""A column's strength under axial force and two moments, by strain compatibility with an inclined neutral
axis. The concrete that bars displace is deducted."""

from abc import ABC, abstractmethod
from functools import lru_cache

import numpy as np

from staadcheck.arrays import Floats, Real
from staadcheck.concrete.column import ColumnOutline, ColumnSteel
from staadcheck.records import record

_ANGLES, _DEPTHS, _LEVELS, _DIRECTIONS = 17, 96, 200, 33
_SHARES = np.linspace(0, 1, _DIRECTIONS)


class ColumnMaterials(ABC):
    """A code's concrete and steel at failure. Strain and stress are positive in compression."""

    @abstractmethod
    def extreme_strain(self, c_over_depth: Floats) -> Floats:
        """At the most compressed fibre."""

    @abstractmethod
    def plateau(self, c: Floats, extreme_strain: Floats) -> Floats:
        """The depth down to which the concrete's stress is at its peak."""

    @abstractmethod
    def concrete_stress(self, strain: Floats) -> Floats: ...

    @abstractmethod
    def bar_stress(self, strain: Floats, strain_over_radius: Floats) -> Floats:
        """Less that of the concrete displaced. The second is the change of strain over a bar's radius."""

    @abstractmethod
    def phi(self, eps_t: Floats) -> Floats:
        """From the strain in the extreme bar, positive in tension."""


@record
class UltimateStates:
    """Nominal strengths. Every field is (angles of the neutral axis, its depths), in N and N·mm."""

    P: Floats
    Mz: Floats  # positive where it compresses the +y face
    My: Floats  # and the +z face
    phi: Floats
    c: Floats  # mm

    def at(self, P: Floats, factored: bool = True) -> tuple[Floats, Floats, Floats]:
        """Mz, My and φ where the axial strength is P, each (forces, angles)."""
        phi = self.phi if factored else np.ones(self.phi.shape)
        rising = np.maximum.accumulate(phi * self.P, axis=1)
        Mz, My, phi = (
            np.array([np.interp(P, along, curve) for along, curve in zip(rising, values)]).T
            for values in (phi * self.Mz, phi * self.My, phi)
        )
        return Mz, My, phi


@record
class _StrainedConcrete:
    """The part of `UltimateStates` that is the same whatever the bars."""

    normal: Floats  # (2, angles, 1) y and z, toward the compressed side
    extreme: Floats  # (angles, 1) mm from the centroid to the extreme fibre
    c: Floats  # (angles, depths) mm
    curvature: Floats  # (angles, depths) per mm
    forces: Floats  # (3, angles, depths) P, Mz and My


def _chords(outline: ColumnOutline, normal: Floats, u: Floats) -> tuple[Floats, Floats]:
    """The length and the middle of the chord at a distance u from the centroid, along the normal."""
    if outline.circular:
        return 2 * np.sqrt(np.maximum(outline.h**2 / 4 - u**2, 0.0)), np.zeros(u.shape)
    cos, sin = np.where(np.abs(normal) < 1e-9, 1e-9, normal)
    by_depth, by_width = outline.h / 2 / np.abs(sin), outline.b / 2 / np.abs(cos)
    low = np.maximum(u * cos / sin - by_depth, -u * sin / cos - by_width)
    high = np.minimum(u * cos / sin + by_depth, -u * sin / cos + by_width)
    return np.maximum(high - low, 0.0), (low + high) / 2


@lru_cache(maxsize=64)
def _strained_concrete(
    materials: ColumnMaterials, outline: ColumnOutline, angles: tuple[float, ...], depths: int
) -> _StrainedConcrete:
    normal = np.array([np.cos(angles), np.sin(angles)])[..., None]
    along_y, along_z = np.abs(normal[0]) * outline.h / 2, np.abs(normal[1]) * outline.b / 2
    extreme = np.full(along_y.shape, outline.h / 2) if outline.circular else along_y + along_z
    within, beyond = np.linspace(1e-6, 1, depths * 3 // 4), 1 / np.linspace(1, 1e-4, depths // 4 + 1)[1:]
    c_over_depth = np.concatenate([within, beyond])
    c, strain = 2 * extreme * c_over_depth, materials.extreme_strain(c_over_depth)

    # Between these levels the stress and the width are smooth, so Gauss's rule integrates them.
    corner = np.abs(along_y - along_z)
    levels = np.broadcast_arrays(
        extreme, corner, -corner, extreme - materials.plateau(c, strain), extreme - c
    )
    bounds = np.sort(np.maximum(levels, np.maximum(extreme - c, -extreme)), axis=0)
    if outline.circular:  # whose width is smooth in the angle
        bounds = np.arcsin(np.clip(bounds / extreme, -1, 1))
    nodes, weights = np.polynomial.legendre.leggauss(6 if outline.circular else 3)
    half = np.diff(bounds, axis=0) / 2
    u, du = bounds[:-1] + half * (1 + nodes[:, None, None, None]), half * weights[:, None, None, None]
    if outline.circular:
        u, du = extreme * np.sin(u), extreme * np.cos(u) * du
    width, v = _chords(outline, normal, u)
    force = materials.concrete_stress(strain * (1 - (extreme - u) / c)) * width * du
    P, Mu, Mv = ((force * arm).sum(axis=(0, 1)) for arm in (1.0, u, v))
    forces = np.array([P, Mu * normal[0] - Mv * normal[1], Mu * normal[1] + Mv * normal[0]])
    return _StrainedConcrete(normal, extreme, c, strain / c, forces)


def ultimate_states(
    materials: ColumnMaterials, outline: ColumnOutline, steel: ColumnSteel, angles: Floats, depths: int
) -> UltimateStates:
    """`angles` run from +y toward +z, and point to the compressed side. Depths run from pure tension to
    pure compression."""
    concrete = _strained_concrete(materials, outline, tuple(angles.tolist()), depths)
    below_extreme = concrete.extreme - steel.y * concrete.normal[0] - steel.z * concrete.normal[1]
    curvature = concrete.curvature[..., None]
    strains = curvature * (concrete.c[..., None] - below_extreme[:, None])
    stresses = materials.bar_stress(strains, curvature * steel.diameters / 2)
    arms = steel.areas[:, None] * np.column_stack([np.ones(len(steel.y)), steel.y, steel.z])
    P, Mz, My = concrete.forces + np.moveaxis(stresses @ arms, -1, 0)
    eps_t = concrete.curvature * (below_extreme.max(axis=1, keepdims=True) - concrete.c)
    return UltimateStates(P, Mz, My, materials.phi(eps_t), concrete.c)


def spread_angles(outline: ColumnOutline, turn: float, count: int) -> Floats:
    """Even steps in a section squeezed to a square, which give even steps round its contours."""
    even = np.linspace(0, turn, count)
    return np.arctan2(outline.h * np.sin(even), outline.b * np.cos(even))


@record
class InteractionSurface:
    """The design strength of a section that is symmetrical about both axes, as a table.

    It is taken as flat between its points, which errs on the safe side of a convex surface.
    """

    P: Floats  # (levels,) N, evenly from pure tension to pure compression
    uniaxial: Floats  # (2, levels) N·mm, about each `Axis`
    # (levels, directions): the ratio where Mz/Mz0 + My/My0 is 1, by the share of the second in that sum.
    bulge: Floats

    @staticmethod
    def of(materials: ColumnMaterials, outline: ColumnOutline, steel: ColumnSteel) -> "InteractionSurface":
        """A round cage may be set at any angle, so it has the strength of its weakest."""
        round_cage = np.linspace(0, np.pi / len(steel.y), 3)
        angles = round_cage if outline.circular else spread_angles(outline, np.pi / 2, _ANGLES)
        states = ultimate_states(materials, outline, steel, angles, _DEPTHS)
        factored = states.phi * states.P
        P = np.linspace(factored[:, 0].max(), factored[:, -1].min(), _LEVELS)
        Mz, My, _ = states.at(P)
        if outline.circular:
            weakest = np.hypot(Mz, My).min(axis=1)
            return InteractionSurface(
                P, np.array([weakest, weakest]), np.tile(np.hypot(_SHARES, 1 - _SHARES), (_LEVELS, 1))
            )
        uniaxial = np.maximum([Mz[:, 0], My[:, -1]], 0.0)
        u, v = (
            np.maximum(M / np.maximum(most, 1.0)[:, None], 0.0) + 1e-12 for M, most in zip((Mz, My), uniaxial)
        )
        # One interpolation serves every level, with each moved along by 2.
        apart = 2.0 * np.arange(_LEVELS)[:, None]
        share = np.maximum.accumulate(v / (u + v), axis=1)
        share[:, 0], share[:, -1] = 0.0, 1.0
        bulge = np.interp(_SHARES + apart, (share + apart).ravel(), (1 / (u + v)).ravel())
        bulge[[0, -1]] = 1.0  # where there is no strength in bending to give a shape
        return InteractionSurface(P, uniaxial, bulge)

    def ratio(self, P: Floats, Mz: Real, My: Real) -> Floats:
        """The moment over the strength in its own direction, at that axial force. Moments are magnitudes."""
        place = np.clip((P - self.P[0]) / (self.P[1] - self.P[0]), 0, _LEVELS - 1 - 1e-9)
        level, up = place.astype(int), place % 1
        u, v = (
            M / np.maximum(most[level] + up * (most[level + 1] - most[level]), 1.0)
            for M, most in zip((Mz, My), self.uniaxial)
        )
        turn = v / (u + v + 1e-300) * (_DIRECTIONS - 1 - 1e-9)
        cell, round_by, table = level * _DIRECTIONS + turn.astype(int), turn % 1, self.bulge.ravel()
        below, above = (
            table[at] + round_by * (table[at + 1] - table[at]) for at in (cell, cell + _DIRECTIONS)
        )
        return (u + v) * (below + up * (above - below))

    def strength(self, P: Floats, Mz: float, My: float) -> Floats:
        """The resultant moment at each axial force, in the direction of these two."""
        return np.hypot(Mz, My) / self.ratio(P, Mz, My)


def exact_strength(
    materials: ColumnMaterials,
    outline: ColumnOutline,
    steel: ColumnSteel,
    P: float,
    Mz: float,
    My: float,
    factored: bool = True,
) -> tuple[float, float]:
    """For any bars: the resultant moment at that axial force, in the direction of the moments, and φ there.

    The strength is zero where the section cannot carry the force without a moment in some direction.
    """
    states = ultimate_states(materials, outline, steel, spread_angles(outline, 2 * np.pi, 145), 400)
    axial = states.P * (states.phi if factored else 1.0)
    (about_z,), (about_y,), (phi,) = states.at(np.array([P]), factored)
    turned = (about_z + 1j * about_y) * np.exp(-1j * np.arctan2(My, Mz))
    first, second = turned[:-1], turned[1:]
    crosses = np.flatnonzero((first.imag <= 0) != (second.imag <= 0))
    closes = abs(turned[0].imag) < 1e-9 * abs(turned[0])  # on the very direction, where the contour ends
    share = first.imag[crosses] / (first.imag - second.imag)[crosses]
    reach = np.append((first[crosses] + share * (second - first)[crosses]).real, turned[:1].real[[closes]])
    factors = np.append(phi[crosses] + share * np.diff(phi)[crosses], phi[:1][[closes]])
    carried = axial[:, 0].max() < P < axial[:, -1].min() and len(reach) and reach.min() < 0 < reach.max()
    return (float(reach.max()), float(factors[reach.argmax()])) if carried else (0.0, float(phi[0]))
