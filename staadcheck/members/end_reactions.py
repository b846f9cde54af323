"""What the joints do to the ends of members, from which supports and concentrated loads are told."""

from collections.abc import Sequence
from functools import cached_property

import numpy as np

from staadcheck.analysis.results import Results
from staadcheck.arrays import Floats
from staadcheck.members.orientation import Orientation
from staadcheck.records import record

ROUNDOFF = 1e-6  # of the largest reaction


@record
class EndReactions:
    """In N and N·mm, with a row for each member end (2·member + end).

    "Gravity" is the case of the design with the most downward load.
    """

    weights: Floats  # (solutions, loads) of the cases of the design
    upward: Floats  # (ends, solutions)
    torque: Floats  # (ends, solutions)
    gravity_upward: Floats  # (ends,)
    gravity_hogging: Floats  # (ends,)
    gravity_compression: Floats  # (members,)

    @cached_property
    def roundoff(self) -> float:
        """The force below which a reaction under gravity counts as none."""
        return ROUNDOFF * np.abs(self.gravity_upward).max(initial=0)


def end_reactions(results: Results, orientation: Orientation, loads: Sequence[int]) -> EndReactions:
    """`loads` are the cases of the design."""
    weights = results.weights(loads)
    downward = -np.array([solution.applied[results.structure.up] for solution in results.solutions]) @ weights
    gravity = weights[:, downward.argmax()]
    axis, sense = orientation.vertical_axis, orientation.sense
    rows = np.arange(len(axis))
    forces = np.nan_to_num(np.stack([solution.end_forces for solution in results.solutions], axis=-1))
    by_end = forces.reshape(len(rows), 2, 6, -1)
    upward = by_end[rows, :, axis] * sense[:, None, None]
    # Bending along local y is about z, and along z it is about y with the other sign.
    moment = by_end[rows, :, 6 - axis] * np.where(axis == 1, sense, -sense)[:, None, None]
    return EndReactions(
        weights,
        upward=upward.reshape(2 * len(rows), -1),
        torque=by_end[:, :, 3].reshape(2 * len(rows), -1),
        gravity_upward=(upward @ gravity).ravel(),
        gravity_hogging=(moment @ gravity * [1, -1]).ravel(),
        gravity_compression=by_end[:, 0, 0] @ gravity,
    )
