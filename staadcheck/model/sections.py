"""Cross-sections and their stiffness properties, by STAAD's formulas."""

import math
from dataclasses import replace
from enum import StrEnum
from typing import NamedTuple

from staadcheck.records import value_record

SHEAR_AREA_FACTOR = 0.85  # what STAAD prints for prismatic rectangles
TAPER_SAMPLES = 33


class Shape(StrEnum):
    """The outline of a section. The first four are given by their dimensions and can be concrete."""

    RECTANGLE = "rectangle"
    TEE = "tee"
    TRAPEZOID = "trapezoid"
    CIRCLE = "circle"
    STEEL = "steel"
    GENERAL = "general"  # known by its properties alone
    UNKNOWN = "unknown"  # named in the model, but not known to us


class Properties(NamedTuple):
    """Areas in mm² and inertias in mm⁴. `iz` and `ay` belong to the section's depth.

    A shear area of zero means no shear deformation.
    """

    ax: float = 0.0
    ix: float = 0.0
    iy: float = 0.0
    iz: float = 0.0
    ay: float = 0.0
    az: float = 0.0


@value_record
class Section:
    """A cross-section as MEMBER PROPERTY gives it. Sizes are in mm."""

    shape: Shape
    properties: Properties
    depth: float = 0.0
    width: float = 0.0  # at the top
    web_depth: float = 0.0  # below the flange of a tee
    web_width: float = 0.0  # a tee's stem, a trapezoid's soffit
    taper: tuple[Properties, ...] = ()  # evenly spaced from start to end, where they vary
    line: int = 0
    name: str = ""  # where the model gives it by name
    printed: bool = False  # its properties are taken from STAAD's output
    principal_angle: float | None = None  # radians from a single angle's legs to its principal axes

    @property
    def is_upstand(self) -> bool:
        """A tee whose lower part is the wider, so that its flange is below."""
        return self.shape is Shape.TEE and self.web_width > self.width

    @property
    def tee(self) -> tuple[float, float, float]:
        """A tee's flange width and thickness, and the width of its web, whichever way up it is."""
        if self.is_upstand:
            return self.web_width, self.web_depth, self.width
        return self.width, self.depth - self.web_depth, self.web_width


def torsion_constant(width: float, depth: float) -> float:
    """St Venant's J of a solid rectangle."""
    long, short = max(width, depth), min(width, depth)
    return long * short**3 * (1 / 3 - 0.21 * short / long * (1 - short**4 / (12 * long**4)))


def _stacked(rectangles: list[tuple[float, float]]) -> Properties:
    """Rectangles (width, depth) centred one above the other."""
    area = first = second = level = 0.0
    for width, depth in rectangles:
        centre = level + depth / 2
        area += width * depth
        first += width * depth * centre
        second += width * depth * (centre**2 + depth**2 / 12)
        level += depth
    return Properties(
        ax=area,
        ix=sum(torsion_constant(*sides) for sides in rectangles if min(sides) > 0),
        iy=sum(depth * width**3 / 12 for width, depth in rectangles),
        iz=second - first**2 / area,
    )


def _trapezoid(depth: float, top: float, bottom: float) -> Properties:
    return Properties(
        ax=depth * (top + bottom) / 2,
        ix=torsion_constant((top + bottom) / 2, depth),
        iy=depth * (top + bottom) * (top**2 + bottom**2) / 48,
        iz=depth**3 * (top**2 + 4 * top * bottom + bottom**2) / (36 * (top + bottom)),
    )


def pipe(outer: float, inner: float) -> Properties:
    """A round tube, from its diameters."""
    area, inertia = math.pi * (outer**2 - inner**2) / 4, math.pi * (outer**4 - inner**4) / 64
    ratio = inner / outer
    # Cowper's factor at Poisson 0.3: 0.89 for a solid bar, 0.53 for a thin wall.
    factor = 7.8 * (1 + ratio**2) ** 2 / (8.8 * (1 + ratio**2) ** 2 + 23.6 * ratio**2)
    return Properties(area, 2 * inertia, inertia, inertia, factor * area, factor * area)


def tube(depth: float, width: float, wall: float) -> Properties:
    """A rectangular tube with walls of one thickness."""
    inner_depth, inner_width = depth - 2 * wall, width - 2 * wall
    return Properties(
        ax=depth * width - inner_depth * inner_width,
        ix=2 * wall * (depth - wall) ** 2 * (width - wall) ** 2 / (depth + width - 2 * wall),
        iy=(depth * width**3 - inner_depth * inner_width**3) / 12,
        iz=(width * depth**3 - inner_width * inner_depth**3) / 12,
        ay=2 * depth * wall,
        az=2 * width * wall,
    )


def i_shape(depth: float, web: float, top: tuple[float, float], bottom: tuple[float, float]) -> Properties:
    """An I from plates; `top` and `bottom` are each flange's width and thickness."""
    plates = [top, (web, depth - top[1] - bottom[1]), bottom]
    flanges = top[0] * top[1] + bottom[0] * bottom[1]
    return _stacked(plates)._replace(ay=depth * web, az=2 / 3 * flanges)


def tapered(samples: list[Properties], depth: float, width: float) -> Section:
    """A steel section from its properties at evenly spaced places along the member."""
    varies = samples[0] != samples[-1]
    return Section(
        Shape.STEEL, samples[len(samples) // 2], depth, width, taper=tuple(samples) if varies else ()
    )


def prismatic(given: dict[str, float]) -> Section:
    """A section from any of yd, zd, yb, zb and the fields of `Properties`. Given values stand."""
    depth, width, web_depth, web_width = (given.get(name, 0.0) for name in ("yd", "zd", "yb", "zb"))
    if depth and width and web_depth and web_width:
        shape = Shape.TEE
        derived = _stacked([(width, depth - web_depth), (web_width, web_depth)])
        derived = derived._replace(ay=depth * web_width, az=width * (depth - web_depth))
    elif depth and width and web_width:
        shape, derived = Shape.TRAPEZOID, _trapezoid(depth, width, web_width)
    elif depth and width:
        shape, derived = Shape.RECTANGLE, _stacked([(width, depth)])
    elif depth:
        shape, derived = Shape.CIRCLE, pipe(depth, 0.0)._replace(ay=0.0, az=0.0)
    else:
        shape, derived = Shape.GENERAL, Properties()
    typed = {name: given[name] for name in Properties._fields if given.get(name)}
    if depth and shape != Shape.TEE:
        shear_area = SHEAR_AREA_FACTOR * typed.get("ax", derived.ax)
        derived = derived._replace(ay=shear_area, az=shear_area)
    section = Section(shape, derived._replace(**typed), depth, width, web_depth, web_width)
    # With another area typed, the dimensions only locate the extreme fibres: they are not the concrete.
    if not math.isclose(section.properties.ax, derived.ax, rel_tol=0.02):
        return replace(section, shape=Shape.GENERAL)
    return section
