"""A beam's section and materials, and the forces on it."""

from dataclasses import fields
from typing import TYPE_CHECKING

import numpy as np

from staadcheck.arrays import Floats, Indices, Rows, rows_of
from staadcheck.concrete.bars import Bar
from staadcheck.concrete.profile import Profile
from staadcheck.faces import ByFace, Face
from staadcheck.records import record, value_record

if TYPE_CHECKING:
    from staadcheck.concrete.ductile import DuctileFrame


@value_record
class BeamSection:
    """A beam's section, the right way up, and every assumption about it. Sizes in mm, strengths in MPa."""

    profile: Profile
    bw: float
    fc: float
    fy: float
    fyt: float
    covers: ByFace[float]  # clear, to the stirrup
    side_cover: float
    bars: ByFace[tuple[Bar, ...]]  # the sizes allowed, smallest first
    stirrup: Bar
    lightweight: float = 1.0  # λ
    d: float | None = None  # this and the next three are set by the user, if at all
    d_prime: float | None = None
    layers: int | None = None
    eps_t: float | None = None
    waiver: bool = False  # a third more than the analysis needs may stand for minimum steel
    determinate: bool = False
    designs_torsion: bool = True
    enhanced_shear: bool = True
    detailed_Vc: bool = False  # ACI's detailed equation may stand for the simple one
    effective_bf: float | None = None  # where the code allows less of a flange than there is
    largest_stirrup: float = 0.0  # the diameter up to which the stirrup may be raised
    frame: "DuctileFrame | None" = None  # the rules for an earthquake, where they apply

    @property
    def h(self) -> float:
        """The overall depth."""
        return self.profile.depth

    def outline(self, tension_face: Face) -> Profile:
        """The outline measured from the compression face."""
        return self.profile.flipped() if tension_face is Face.TOP else self.profile

    def effective_outline(self, tension_face: Face) -> Profile:
        """The same, with only the effective width of a flange that is in compression."""
        outline = self.outline(tension_face)
        if self.effective_bf and (flange := outline.flange):
            return Profile.tee(self.effective_bf, flange.hf, flange.bw, self.h)
        return outline

    @property
    def flange_below(self) -> bool:
        """An inverted tee, or an upstand beam."""
        return self.outline(Face.TOP).flange is not None

    @property
    def stirrup_size(self) -> tuple[float, float]:
        """Width and depth between the centre lines of the stirrup."""
        size = self.stirrup.diameter
        return self.bw - 2 * self.side_cover - size, self.h - sum(self.covers) - size


@record
class SectionForces(Rows):
    """Forces that act together, in N and N·mm. The fields share a shape, usually (sections, loads).

    Sagging is minus hogging and tension minus compression, except under a spectrum or an SRSS, where
    each is the most that it can be in its own sense. The other four are magnitudes.
    """

    sagging: Floats
    hogging: Floats
    shear: Floats
    torsion: Floats
    tension: Floats
    compression: Floats
    minor_moment: Floats
    minor_shear: Floats

    @staticmethod
    def zeros(shape: tuple[int, ...]) -> "SectionForces":
        return SectionForces(*(np.zeros(shape, order="F") for _ in fields(SectionForces)))

    def take_with(self, more: "SectionForces", rows: Indices) -> "SectionForces":
        """`concatenate([self, more]).take(rows)`, a force at a time, which needs half the memory."""
        pairs = zip(vars(self).values(), vars(more).values())
        return SectionForces(*(rows_of(np.concatenate(pair), rows) for pair in pairs))

    def moment(self, tension_face: Face) -> Floats:
        """The moment that puts a face in tension; negative where it puts it in compression."""
        return self.sagging if tension_face is Face.BOTTOM else self.hogging
