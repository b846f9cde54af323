"""Finds the planes that sloping members make: the pitches of a roof, a ramp, or a flight of stairs."""

from collections.abc import Iterator

import numpy as np

from staadcheck.arrays import Floats, Indices, unit_vectors
from staadcheck.loads.floor_levels import connected_parts
from staadcheck.model.structure import Structure
from staadcheck.records import record

_IN_PLANE = 25.0  # mm
_IN_LINE = 0.1  # the sine of the least angle at which two members fix a plane


@record
class Plane:
    """Connected members that lie in one plane."""

    members: Indices
    axes: Floats  # (2, 3) global unit vectors in it, at right angles
    normal: Floats  # (3,)


def planes_through(structure: Structure, seeds: Indices, members: Indices) -> Iterator[Plane]:
    """Each plane that one of `seeds` makes with another of `members` that it meets."""
    ends = structure.members.ends
    points = structure.joints.xyz[ends[members]]
    directions = unit_vectors(points[:, 1] - points[:, 0])
    found: dict[int, list[set[int]]] = {}  # by member, the members of each plane that holds it
    for seed in np.flatnonzero(np.isin(members, seeds)):
        own = int(members[seed])
        for other in np.flatnonzero(np.isin(ends[members], ends[own]).any(axis=1)):
            normal = np.cross(directions[seed], directions[other])
            known = any(members[other] in plane for plane in found.get(own, []))
            if known or np.linalg.norm(normal) < _IN_LINE:
                continue
            normal = unit_vectors(normal)
            in_plane = members[(np.abs((points - points[seed, 0]) @ normal) <= _IN_PLANE).all(axis=1)]
            part = next(part for part in connected_parts(ends, in_plane) if own in part)
            together = set(part.tolist())
            for member in together:
                found.setdefault(member, []).append(together)
            yield Plane(part, np.array([directions[seed], np.cross(normal, directions[seed])]), normal)
