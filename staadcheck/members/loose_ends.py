"""What the end of a span rests on, where its joint is not held up."""

import numpy as np
from scipy import sparse

from staadcheck.arrays import Indices, Mask, connected_groups
from staadcheck.members.lines import ends_in_line
from staadcheck.members.load_paths import columns_upward, walls_upward
from staadcheck.members.releases import Releases
from staadcheck.members.spans import EndSupport, Spans
from staadcheck.model.structure import Structure
from staadcheck.records import record

_CRANK = 0.25  # the cosine of the sharpest turn, about 75°, that is a crank and not a corner


@record
class LooseEnds:
    """A row for each member end. All are false within a span, and where the joint is held."""

    on_post: Mask  # a column or a wall meets it
    cranked: Mask  # another beam goes on from it at an angle
    leaning: Mask  # it rests only on beams that end there too, and none is a cantilever


def _cranked(structure: Structure, ends: Indices) -> Indices:
    """Those of `ends` that another of them continues."""
    joints, rows = structure.members.ends.ravel()[ends], np.arange(len(ends))
    at_joint = sparse.csr_array((np.ones(len(ends)), (rows, joints)), (len(ends), len(structure.joints.ids)))
    first, second = (at_joint @ at_joint.T).nonzero()
    outward = structure.axes[ends // 2, 0] * np.where(ends % 2 == 0, 1.0, -1.0)[:, None]
    return ends[first[(outward[first] * outward[second]).sum(axis=1) < -_CRANK]]


def loose_ends(structure: Structure, spans: Spans, releases: Releases) -> LooseEnds:
    joints, count = structure.members.ends.ravel(), len(structure.joints.ids)
    real = (spans.span_of == np.arange(len(spans.span_of))) & ~structure.is_column
    outer, tip, cranked = np.zeros((3, len(joints)), dtype=bool)
    outer[spans.outer_ends[real]] = True
    loose = outer & ~spans.held_joints[joints]
    may_crank = loose & ~releases.hinged
    may_crank[ends_in_line(structure)] = False
    cranked[_cranked(structure, np.flatnonzero(may_crank))] = True
    # A piece of a cranked beam may have a free end too, but it is no cantilever.
    rooted = (spans.continuous & (spans.supports != EndSupport.FREE))[:, ::-1]
    tip[spans.outer_ends[real]] = ((spans.supports == EndSupport.FREE) & rooted)[real]
    passing = ~outer & ~np.repeat(structure.is_column, 2)

    # Ends that a post joins, as at a step in a beam, rest on one another.
    posts = np.vstack([columns_upward(structure), walls_upward(structure)])
    node = connected_groups(posts[~spans.held_joints[posts].any(axis=1)], count)[joints]

    def at_node(ends: Mask) -> Indices:
        return np.bincount(node[ends], minlength=count)[node]

    # A ridge beam runs through the crank of a pair of rafters, and does not hold it.
    carried = (at_node(tip & ~cranked) > 0) | ((at_node(passing) > 0) & ~cranked)
    return LooseEnds(loose & np.isin(joints, posts), cranked, loose & ~carried & (at_node(outer) > 1))
