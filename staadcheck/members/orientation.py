"""Which way up each member's section stands."""

import numpy as np

from staadcheck.arrays import Floats, Indices, Mask
from staadcheck.model.sections import Shape
from staadcheck.model.structure import Structure
from staadcheck.records import record


@record
class Orientation:
    """How each member's local axes lie under gravity. Every field is (members,)."""

    vertical_axis: Indices  # the local axis, 1 (y) or 2 (z), along which gravity bends it
    sense: Floats  # +1 where that axis points up, -1 where it points down
    on_side: Mask  # a rectangle turned so that its width is vertical

    @staticmethod
    def of(structure: Structure) -> "Orientation":
        up = structure.up
        rise = structure.axes[:, :, up]
        on_side = structure.has_shape(Shape.RECTANGLE) & (
            np.abs(rise[:, 3 - up]) > np.abs(rise[:, up]) + 1e-9
        )
        axis = np.where(on_side, 3 - up, up)
        sense = np.where(rise[np.arange(len(axis)), axis] < -1e-9, -1.0, 1.0)
        return Orientation(axis, sense, on_side)

    @property
    def upside_down(self) -> Mask:
        """Where STAAD's bottom, which follows the member's axes, is the real top."""
        return self.sense < 0
