"""What commands assign to joints, members and plates, and what holds until they do."""

from typing import Self

import numpy as np

from staadcheck.arrays import Counts, Floats, Indices, Mask, Numbers, Rows
from staadcheck.model.structure import Behaviour
from staadcheck.records import record


@record
class MaterialAttributes(Rows):
    """The material constants of each member, or of each plate. Every field has one value for each."""

    E: Floats  # MPa; NaN until given, as are G and Poisson's ratio
    G: Floats  # MPa
    poisson: Floats
    density: Floats  # N/mm³
    alpha: Floats  # strain per degree
    strength: Floats  # MPa; NaN without STRENGTH FCU
    concrete: Mask
    lines: Numbers  # where E was given

    @classmethod
    def defaults(cls, count: int) -> Self:
        return cls(
            E=np.full(count, np.nan),
            G=np.full(count, np.nan),
            poisson=np.full(count, np.nan),
            density=np.zeros(count),
            alpha=np.zeros(count),
            strength=np.full(count, np.nan),
            concrete=np.zeros(count, dtype=bool),
            lines=np.zeros(count, dtype=int),
        )

    def constant(self, keyword: str) -> Floats:
        """The field that one of STAAD's constants sets, by the first three letters of its keyword."""
        fields = {"E": self.E, "G": self.G, "POI": self.poisson, "DEN": self.density, "ALP": self.alpha}
        return self.strength if keyword == "FCU" else fields[keyword]


@record
class JointAttributes(Rows):
    """How each joint is supported."""

    fixed: Mask  # (joints, 6) by any record, even where another gives a spring
    enforced: Mask  # (joints, 6)
    springs: Floats  # (joints, 6) N/mm and N·mm/rad
    on_mat: Mask  # (joints,)
    soil_actions: Counts  # (joints, 3) values of SpringAction, from COMP on a footing or a mat
    spring_actions: Counts  # likewise, from SPRING TENSION and SPRING COMPRESSION

    @classmethod
    def defaults(cls, count: int) -> Self:
        return cls(
            fixed=np.zeros((count, 6), dtype=bool),
            enforced=np.zeros((count, 6), dtype=bool),
            springs=np.zeros((count, 6)),
            on_mat=np.zeros(count, dtype=bool),
            soil_actions=np.zeros((count, 3), dtype=int),
            spring_actions=np.zeros((count, 3), dtype=int),
        )


@record
class MemberAttributes(Rows):
    """Each member's section, material and specifications."""

    section: Indices  # (members,) row of the reader's sections, -1 for none
    physical_section: Indices  # (members,) that of its physical member, used where it has none itself
    material: MaterialAttributes
    beta: Floats  # (members,) radians
    offsets: Floats  # (members, 2, 3) mm, global
    cracked: Floats  # (members, 4) factors on ax, ix, iy, iz
    seismic_cracked: Floats  # (members, 4) likewise, from MEMBER CRACKED CODE
    end_springs: Floats  # (members, 12) local, N/mm and N·mm/rad; inf is rigid, 0 is released
    partial_releases: Floats  # (members, 12) the share of the end's stiffness that is released
    behaviour: Counts  # (members,) values of Behaviour
    active: Mask  # (members,)

    @classmethod
    def defaults(cls, count: int) -> Self:
        return cls(
            section=np.full(count, -1),
            physical_section=np.full(count, -1),
            material=MaterialAttributes.defaults(count),
            beta=np.zeros(count),
            offsets=np.zeros((count, 2, 3)),
            cracked=np.ones((count, 4)),
            seismic_cracked=np.ones((count, 4)),
            end_springs=np.full((count, 12), np.inf),
            partial_releases=np.zeros((count, 12)),
            behaviour=np.full(count, Behaviour.FRAME, dtype=int),
            active=np.ones(count, dtype=bool),
        )


@record
class PlateAttributes(Rows):
    """Each plate's thickness, material and specifications."""

    thickness: Floats  # (plates, 4) mm at the corners, NaN until given
    material: MaterialAttributes
    membrane_only: Mask  # (plates,)
    releases: Mask  # (plates, 4, 6) along and about the local axes
    offsets: Floats  # (plates, 4, 3) mm, global
    drilling: Counts  # (plates,) values of Drilling
    stiff: Mask  # (plates,)

    @classmethod
    def defaults(cls, count: int) -> Self:
        return cls(
            thickness=np.full((count, 4), np.nan),
            material=MaterialAttributes.defaults(count),
            membrane_only=np.zeros(count, dtype=bool),
            releases=np.zeros((count, 4, 6), dtype=bool),
            offsets=np.zeros((count, 4, 3)),
            drilling=np.zeros(count, dtype=int),
            stiff=np.ones(count, dtype=bool),
        )
