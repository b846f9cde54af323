"""A member's design parameters: from --set, else from the model, else STAAD's defaults."""

from collections.abc import Iterator
from enum import Enum, auto
from functools import cached_property

import numpy as np

from staadcheck.arrays import Floats, Indices, Mask, groups
from staadcheck.concrete.design_code import DesignCode
from staadcheck.concrete.ductile import DuctileFrame
from staadcheck.design import plausibility
from staadcheck.design.overrides import ALL_KINDS, Overrides
from staadcheck.findings import Finding
from staadcheck.members.orientation import Orientation
from staadcheck.model.model import DesignRequest, Model
from staadcheck.model.parameters import COLUMNS_ONLY
from staadcheck.model.sections import Section, Shape
from staadcheck.model.structure import Structure
from staadcheck.records import record, value_record

BEAM_SHAPES = (Shape.RECTANGLE, Shape.TEE, Shape.TRAPEZOID)
# Where a parameter is not set, those that stand in for it.
_STAND_INS = {
    **dict.fromkeys(("CLB", "CLT", "CLS"), ("CLEAR",)),
    **dict.fromkeys(("MIMB", "MIMT"), ("bar", "MINMAIN")),
    **dict.fromkeys(("MINMAIN", "MAXMAIN"), ("bar",)),
}
_IS13920_DEFAULTS = dict.fromkeys(("CLB", "CLT", "CLS"), 30.0)
_NOT_OF_THE_SECTION = ("EUDL", "GLD", "SFACE", "EFACE", "TRACK", "NSECTION", "RENSH")


class Source(Enum):
    """Where a parameter's value came from."""

    OVERRIDE = auto()
    MODEL = auto()
    DEFAULT = auto()


@value_record
class Setting:
    """One numeric parameter, in N and mm. The value is None where it has no default."""

    value: float | None
    source: Source
    line: int | None = None

    @property
    def origin(self) -> str:
        """As a calculation sheet cites it."""
        return {Source.OVERRIDE: "--set", Source.MODEL: f"line {self.line}", Source.DEFAULT: "default"}[
            self.source
        ]


@record
class MemberParameters:
    """The parameters of one member, and of those like it, by STAAD's names and those of --set."""

    model: Model
    request: DesignRequest
    code: DesignCode
    overrides: Overrides
    member: int

    def setting(self, name: str) -> Setting:
        names = (name, *_STAND_INS.get(name, ()))
        for key in names:
            if (value := self.overrides.number(key)) is not None:
                return Setting(value, Source.OVERRIDE)
        for key in names:
            given = self.request.parameters.get(key)
            if given and self.member < len(given.values) and not np.isnan(given.values[self.member]):
                return Setting(float(given.values[self.member]), Source.MODEL, int(given.lines[self.member]))
        defaults = self.code.defaults | (_IS13920_DEFAULTS if "13920" in self.request.code else {})
        return Setting(next((defaults[key] for key in names if key in defaults), None), Source.DEFAULT)

    def optional(self, name: str) -> float | None:
        return self.setting(name).value

    def value(self, name: str) -> float:
        """Of a parameter that has a default."""
        value = self.setting(name).value
        assert value is not None
        return value

    @cached_property
    def section(self) -> Section | None:
        structure = self.model.structure
        row = structure.members.section[self.member]
        return structure.sections[row] if row >= 0 else None

    @cached_property
    def frame(self) -> DuctileFrame | None:
        """From --set frame, else from CODE IS13920, which with no year is the edition of 2016."""
        typed = self.request.code
        kind = self.overrides.word("frame") or ("special" if "13920" in typed else "ordinary")
        if kind == "ordinary":
            return None
        lightweight = (self.optional("LWF") or 1.0) < 1
        return self.code.ductile_frame(
            kind == "special", 1993 if "1993" in typed else None, self.value("FYMAIN"), lightweight
        )

    def implausible_values(self) -> list[Finding]:
        """An error for every parameter or size that cannot be right."""
        bounds = {
            **self.code.strength_ranges,
            **dict.fromkeys(("CLB", "CLT", "CLS"), plausibility.COVERS),
            **dict.fromkeys(("MINMAIN", "MAXMAIN", "MINSEC", "MIMB", "MIMT"), plausibility.BAR_SIZES),
            **dict.fromkeys(("DEPTH", "WIDTH"), plausibility.SECTION_SIZES),
            "LWF": (0.75, 1.0),
        }
        checks = [(name, self.setting(name), ALL_KINDS[name], limits) for name, limits in bounds.items()]
        if self.section and self.section.shape in BEAM_SHAPES:
            for name, size in (("YD", self.section.depth), ("ZD", self.section.width)):
                checks.append(
                    (
                        name,
                        Setting(size, Source.MODEL, self.section.line),
                        "length",
                        plausibility.SECTION_SIZES,
                    )
                )
        found = []
        for name, setting, kind, limits in checks:
            if setting.value is None or (not setting.value and name in ("DEPTH", "WIDTH")):
                continue
            shown_as = "length" if kind == "bar" else kind
            if message := plausibility.out_of_range(
                name, setting.value, shown_as, limits, self.request.units
            ):
                text = self.model.source[setting.line - 1] if setting.line else ""
                typed = plausibility.typed_number(text, name) or plausibility.typed_number(text, "CLEAR")
                help = plausibility.likely_slip(setting.value, typed, kind, limits)
                found.append(Finding("implausible-value", "error", message, setting.line, help=help))
        return found


def member_values(request: DesignRequest, overrides: Overrides, name: str, count: int) -> Floats:
    """A parameter for each of the structure's `count` members; zero where it is not set."""
    if (value := overrides.number(name)) is not None:
        return np.full(count, value)
    values = np.zeros(count)
    if given := request.parameters.get(name):
        values[: len(given.values)] = np.nan_to_num(given.values)
    return values


def _alike(
    structure: Structure, request: DesignRequest, leaving_out: tuple[str, ...], *more: Mask
) -> Iterator[Indices]:
    outlines: dict[tuple[object, ...], int] = {}
    outline_of_section = [
        outlines.setdefault((s.shape, s.depth, s.width, s.web_depth, s.web_width), len(outlines))
        for s in structure.sections
    ]
    keys = [np.array([*outline_of_section, -1])[structure.members.section]]
    for name, parameter in request.parameters.items():
        if name not in leaving_out:
            keys.append(
                np.pad(np.nan_to_num(parameter.values, nan=-1e9), (0, len(keys[0]) - len(parameter.values)))
            )
    return groups(np.column_stack([*(key[request.members] for key in keys), *more]))


def like_members(
    structure: Structure, request: DesignRequest, orientation: Orientation, *more: Mask
) -> Iterator[Indices]:
    """Positions in `request.members` of the beams whose sections, parameters and any `more` are equal."""
    inverted = orientation.upside_down & ~structure.has_shape(Shape.RECTANGLE)
    turned = inverted[request.members], orientation.on_side[request.members]
    return _alike(structure, request, (*_NOT_OF_THE_SECTION, *COLUMNS_ONLY), *turned, *more)


def like_columns(structure: Structure, request: DesignRequest) -> Iterator[Indices]:
    """The same for columns."""
    return _alike(structure, request, _NOT_OF_THE_SECTION)
