"""What torsion's longitudinal steel takes from the bars."""

import numpy as np

from staadcheck.arrays import Floats
from staadcheck.cage.reinforcement import Unstated
from staadcheck.faces import Face
from staadcheck.proof.caged_beams import CagedBeams
from staadcheck.records import record


@record
class TorsionTension:
    """The factored tension, at the middle of the stirrup, that takes as much of the bars' strength as Al
    does.

    Every field is (sections, loads), in N and mm.
    """

    Nt: Floats
    moment: Floats  # of Nt about the gross section's centroid, with one face in tension
    # Added to both sides of a check, so that its ratio means as much under torsion alone as beside a moment.
    about_other_bars: Floats

    @staticmethod
    def of(caged: CagedBeams, face: Face, Al: Floats) -> "TorsionTension":
        beam, (width, depth) = caged.beam, caged.beam.stirrup_size
        if Unstated.TORSION_BARS in caged.unstated or not Al.any():
            return TorsionTension(*[np.broadcast_to(0.0, Al.shape)] * 3)
        Nt = 0.9 * beam.fy * Al
        if Unstated.SIDE_BARS in caged.unstated and depth > caged.limits.torsion_bar_spacing:
            Nt = Nt * width / (width + depth)  # the sides' share is in the bars that are not stated
        centroid, other_cover = beam.outline(face).centroid, beam.covers[face.opposite]
        middle = (other_cover + beam.h - beam.covers[face]) / 2
        return TorsionTension(
            Nt, Nt * (middle - centroid), Nt * (centroid - other_cover - beam.stirrup.diameter)
        )
