"""Soil springs under footings and mats, and springs that act only in compression or only in tension."""

from dataclasses import dataclass

import numpy as np

from staadcheck.arrays import Floats, Indices, sum_by
from staadcheck.findings import Finding
from staadcheck.model.geometry import plate_axes_and_areas
from staadcheck.model.structure import SpringAction
from staadcheck.records import record
from staadcheck.staad.std.arguments import Option, by_keyword
from staadcheck.staad.std.handlers import structural
from staadcheck.staad.std.lists import select
from staadcheck.staad.std.state import Block, ReaderState
from staadcheck.staad.std.values import BadValue, axis, numbers

_DIRECTIONS = ("X", "Y", "Z", "XON", "YON", "ZON", "ALL")  # YON is YONLY
_LIFTING = (SpringAction.WITH_Y, SpringAction.COMPRESSION, SpringAction.WITH_Y)
_LARGER = 1.02  # a mat's outline over its plates' area, beyond which it is reported


@record
class _Soil:
    """What follows DIRECT on the line of a footing or a mat."""

    normal: int  # the global axis along which it bears
    moduli: Floats  # (3,) N/mm³ along the global axes
    held: list[int]  # the directions that are fixed as well
    actions: tuple[SpringAction, ...]  # along the global axes


@dataclass
class _SpringBlock(Block):
    """The lists of joints under SPRING TENSION or SPRING COMPRESSION."""

    action: SpringAction


def _soil(state: ReaderState, options: tuple[Option, ...], under_plates: bool) -> _Soil | None:
    """None, with the model blocked, where the line asks for what is not supported."""
    given = by_keyword(options)
    along = [keyword for keyword in given if keyword in _DIRECTIONS]
    unknown = [word for word, _ in options if word[:3] not in ("DIR", "SUB", "PRI", "COM", *along)]
    stray_numbers = any(values for keyword, values in given.items() if keyword != "SUB")
    if unknown or len(along) != 1 or stray_numbers or len(given) < len(options):
        state.block_model(
            f"{unknown[0]} on a footing or a mat" if unknown else "this form of a footing or a mat"
        )
        return None
    every_way = along == ["ALL"]
    if every_way and not under_plates:
        state.block_model("DIRECT ALL on anything but a PLATE MAT")
        return None
    if state.up != 1 and (every_way or not under_plates):
        state.block_model("this footing or mat under SET Z UP", "STAAD's manual rules it out too")
        return None
    typed = [value * state.units.stress / state.units.length for value in given.get("SUB", [])]
    if not 1 <= len(typed) <= (3 if every_way else 1):
        raise BadValue(f"expected {'one to three numbers' if every_way else 'one number'} after SUBGRADE")
    if typed[0] <= 0 or min(typed) < 0:
        raise BadValue("the subgrade modulus must be greater than zero")

    actions = [SpringAction.BOTH_WAYS] * 3
    if every_way:
        y, x, z = typed + typed[:1] * (3 - len(typed))
        return _Soil(1, np.array([x, y, z]), [], _LIFTING if "COM" in given else tuple(actions))
    normal = axis(along[0][0])
    if "COM" in given:
        actions[normal] = SpringAction.COMPRESSION
    # Without ONLY, it is also held against sliding and twisting.
    held = [*(k for k in range(3) if k != normal), 3 + normal] if len(along[0]) == 1 else []
    return _Soil(normal, typed[0] * np.eye(3)[normal], held, tuple(actions))


def _add_springs(state: ReaderState, soil: _Soil, joints: Indices, areas: Floats) -> None:
    """`areas` is the mm² that each of these distinct joints stands for."""
    if not state.support_axes.keys().isdisjoint(joints.tolist()):
        state.block_model("a second support at a joint with an inclined one")
    supports = state.joints.attributes
    supports.springs[joints, :3] += areas[:, None] * soil.moduli
    supports.fixed[np.ix_(joints, np.array(soil.held, dtype=int))] = True
    supports.soil_actions[joints] = np.where(soil.actions, soil.actions, supports.soil_actions[joints])


@structural
def footing(state: ReaderState, text: str, size: str, *options: Option) -> None:
    sides = numbers(size, 1, 2)
    if len(sides) == 2 and not sides[1]:  # left blank
        sides.pop()
    if min(sides) <= 0:
        raise BadValue("a footing's length and width must be greater than zero")
    if soil := _soil(state, options, under_plates=False):
        joints = np.unique(select(state, text, state.joints))
        _add_springs(state, soil, joints, np.full(len(joints), sides[0] * sides[-1] * state.units.length**2))


@structural
def mat(state: ReaderState, text: str, kind: str, *options: Option) -> None:
    under_plates = kind.startswith("PLA")
    if not (soil := _soil(state, options, under_plates)):
        return
    if under_plates:
        corners = state.plates.joint_rows(np.unique(select(state, text, state.plates)))
        joints = np.unique(corners)
        areas = _shares_of_plates(state, corners)[joints]
    else:
        joints = np.unique(select(state, text, state.joints))
        areas = _shares_of_outline(np.delete(state.joints.xyz[joints], soil.normal, axis=1))
        state.note_unconfirmed("each joint of an ELASTIC MAT takes the part of it that is nearest")
        _compare_with_plates(state, joints, float(areas.sum()))
    _add_springs(state, soil, joints, areas)
    state.joints.attributes.on_mat[joints] = True


def _shares_of_plates(state: ReaderState, corners: Indices) -> Floats:
    """(joints,) mm²: each plate's area, shared equally among its corners."""
    triangular = corners[:, 2:3] == corners[:, 3:]
    shares = np.where(triangular, [1 / 3, 1 / 3, 1 / 3, 0], 1 / 4)
    _, areas = plate_axes_and_areas(state.joints.xyz[corners])
    return sum_by(corners.ravel(), (shares * areas[:, None]).ravel(), len(state.joints))


def _shares_of_outline(plan: Floats) -> Floats:
    """(points,) mm² of their convex hull.

    Each Delaunay triangle is cut by the bisectors of its sides. Thirds would make the springs of a regular
    grid depend on which diagonal each square happens to get.
    """
    from scipy.spatial import Delaunay, QhullError  # slow to import, and most models never need it

    try:
        triangles = Delaunay(plan - plan[0]).simplices
    except (QhullError, IndexError):
        raise BadValue("the joints of an ELASTIC MAT must enclose an area; these lie in a line") from None
    if len(np.unique(triangles)) < len(plan):
        raise BadValue("two joints of this ELASTIC MAT are at one place in plan")
    ahead, behind = (np.roll(plan[triangles], turn, axis=1) - plan[triangles] for turn in (-1, 1))
    area = np.abs(ahead[:, :1, 0] * behind[:, :1, 1] - ahead[:, :1, 1] * behind[:, :1, 0]) / 2
    cotangent = (ahead * behind).sum(axis=2) / np.maximum(2 * area, 1e-9)
    by_opposite_side = ((ahead - behind) ** 2).sum(axis=2) * cotangent / 8
    nearest = by_opposite_side.sum(axis=1, keepdims=True) - by_opposite_side
    # The bisectors of an obtuse triangle meet outside it.
    obtuse = cotangent < 0
    shares = np.where(obtuse.any(axis=1, keepdims=True), np.where(obtuse, area / 2, area / 4), nearest)
    return sum_by(triangles.ravel(), shares.ravel(), len(plan))


def _compare_with_plates(state: ReaderState, joints: Indices, area: float) -> None:
    corners = state.plates.joint_rows()
    within = corners[np.isin(corners, joints).all(axis=1)]
    of_plates = plate_axes_and_areas(state.joints.xyz[within])[1].sum()
    if len(within) and area > _LARGER * of_plates:
        show = state.units.system.show
        message = (
            f"this ELASTIC MAT has springs for {show(area, 'plan_area')}, as in STAAD, "
            f"but its plates cover {show(of_plates, 'plan_area')}"
        )
        help = "it fills every notch and hole in the outline: use PLATE MAT"
        state.findings.append(Finding("mat-larger-than-plates", "warning", message, state.line, help=help))


@structural
def open_one_way_springs(state: ReaderState, word: str) -> None:
    if 0 < state.one_way_spring_line < state.analysis.change_line:
        state.note_unconfirmed("a list of one-way springs after CHANGE replaces all those before it")
        state.joints.attributes.spring_actions[:] = SpringAction.BOTH_WAYS
    state.one_way_spring_line = state.line
    action = SpringAction.TENSION if word.startswith("TEN") else SpringAction.COMPRESSION
    state.block = _SpringBlock("spring_record", action)


@structural
def one_way_springs(state: ReaderState, text: str, *springs: str) -> None:
    """It makes no spring. With no direction it applies to all three."""
    action = state.current_block(_SpringBlock).action
    actions, rows = state.joints.attributes.spring_actions, select(state, text, state.joints)
    if "ALL" in springs and action is SpringAction.COMPRESSION:
        if state.up != 1:
            state.block_model("SPRING COMPRESSION with ALL under SET Z UP")
        actions[rows] = _LIFTING
    elif "ALL" in springs or not springs:
        actions[rows] = action
    else:
        actions[np.ix_(rows, np.array([axis(spring) for spring in springs]))] = action
