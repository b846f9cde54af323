"""The tributary areas of floor and wind loads.

They depend on geometry and not on the pressure, so load cases share them. Each key holds all that the
areas depend on.
"""

from typing import NamedTuple

from staadcheck.arrays import Floats, Indices
from staadcheck.loads.panels import Panel
from staadcheck.loads.polygons import Point
from staadcheck.records import record


class FloorKey(NamedTuple):
    """Floor loads that agree in these have the same `FloorAreas`."""

    members: bytes  # the rows of those in range
    normal: int
    one_way: bool
    towards: int | None
    inclined: bool


@record
class FloorAreas:
    """The panels of a floor load, as strips of linearly varying width along the members."""

    member: Indices  # (strips,)
    extent: Floats  # (strips, 2) start and end, as fractions of the member's length
    width: Floats  # (strips, 2) mm² for each mm of the member, at the start and the end
    area: float  # mm² of the loaded panels, in plan unless the load is INCLINED
    loaded_panels: int
    square_panels: int  # which a one-way load leaves unloaded
    sloping_beams: Indices  # in range, but in no floor
    unconfirmed_rules: frozenset[str]
    panels: tuple[Panel, ...] = ()  # those that are loaded


class WindKey(NamedTuple):
    """Wind loads that agree in these have the same `InfluenceArea`s."""

    members: bytes  # the rows of those in range
    axis: int
    on_positive_face: bool


class InfluenceArea(NamedTuple):
    """A part of a wall panel whose wind goes to one joint."""

    joint: int  # row
    triangle: list[Point]  # in elevation: across the wind, and up
