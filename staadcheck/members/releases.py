"""Where a line of beams is broken, for bending in its vertical plane."""

import numpy as np

from staadcheck.arrays import Indices, Mask
from staadcheck.members.lines import ends_in_line
from staadcheck.members.orientation import Orientation
from staadcheck.model.structure import Structure
from staadcheck.records import record

_AS_GOOD_AS_PINNED = 0.9  # MP 0.99 is a usual way to type a pin


@record
class Releases:
    """Masks have a row for each member end."""

    hinged: Mask  # it takes no moment
    yields: Mask  # it can turn or slide against its joint: a hinge, a spring or a partial release
    unbroken: Indices  # (pairs, 2) ends that continue one another in line, with no hinge between


def releases(structure: Structure, orientation: Orientation) -> Releases:
    ends = np.arange(2 * len(structure.members.ids))
    vertical = orientation.vertical_axis[ends // 2]
    springs = structure.members.end_springs.reshape(-1, 6)
    partial = structure.members.partial_releases.reshape(-1, 6)[ends, 6 - vertical]
    bending, shear = springs[ends, 6 - vertical], springs[ends, vertical]
    hinged, pairs = (bending == 0) | (partial >= _AS_GOOD_AS_PINNED), ends_in_line(structure)
    yields = np.isfinite(bending) | np.isfinite(shear) | (partial > 0)
    return Releases(hinged, yields, pairs[~hinged[pairs].any(axis=1)])
