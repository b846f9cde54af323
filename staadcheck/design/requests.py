"""Which beams and columns are asked for, under which loads and code."""

from collections.abc import Sequence
from dataclasses import field, replace
from enum import StrEnum

import numpy as np

from staadcheck.arrays import Indices, Mask
from staadcheck.design.overrides import Overrides
from staadcheck.errors import UsageError
from staadcheck.findings import Finding, ids, named
from staadcheck.model.model import DesignRequest, Model
from staadcheck.model.sections import Shape
from staadcheck.model.structure import Behaviour, StructureType
from staadcheck.records import value_record


class Scope(StrEnum):
    """What --only narrows a check to."""

    BEAMS = "beams"
    COLUMNS = "columns"


@value_record
class Options:
    """What the user chose."""

    code: str | None = None
    overrides: Overrides = field(default_factory=Overrides)
    members: Sequence[int] | None = None
    loads: Sequence[int] | None = None
    printed_year: int | None = None  # the ACI edition of STAAD's output
    only: Scope | None = None
    slabs_on_beams: bool = True  # False leaves an unmeshed slab's load where STAAD has it


def concrete_members(model: Model) -> Indices:
    """Rows of the concrete members that bend."""
    structure = model.structure
    shaped = structure.has_shape(Shape.RECTANGLE, Shape.TEE, Shape.TRAPEZOID, Shape.CIRCLE)
    bends = (structure.members.behaviour == Behaviour.FRAME) & (structure.kind != StructureType.TRUSS)
    return np.flatnonzero(shaped & bends & structure.members.material.concrete)


def concrete_beams(model: Model) -> Indices:
    """Those of them that are not columns."""
    members = concrete_members(model)
    return members[~model.structure.is_column[members]]


def require_known(asked: Sequence[int] | None, known: Sequence[int], noun: str, file: str) -> None:
    """Raises `UsageError` for a number that was asked for and is not in the model."""
    if asked is not None and (unknown := set(asked) - set(known)):
        raise UsageError(f"{file} has no {named(noun, unknown)}")


def _undesigned(model: Model, members: Indices, options: Options) -> DesignRequest:
    """Members that the model never designs. Their strengths are unknown, unless the user gives them."""
    request = DesignRequest(members, "ACI", model.load_ids, None, {}, model.units, None)
    no_design_block = not model.requests and not model.column_requests
    if no_design_block and (options.code or "FC" in options.overrides.values):
        return request
    message, help = "no DESIGN command names the member", ""
    if no_design_block:
        message += "; give --code or --set FC=..."
        help = "add a design block, or give --code or --set FC=... to design them all"
    return replace(
        request, obstacles=((Finding("member-not-designed", "warning", message, help=help), members),)
    )


def _named_by(requests: Sequence[DesignRequest], count: int) -> Mask:
    """(members,)."""
    return np.isin(np.arange(count), np.concatenate([np.empty(0, int), *(each.members for each in requests)]))


def requests_for(model: Model, options: Options) -> list[DesignRequest]:
    """For beams: the model's design requests, narrowed to the user's members and loads."""
    lying = ~model.structure.is_column & (options.only is not Scope.COLUMNS)
    return _narrowed(model, options, [(request, lying) for request in model.requests], lying)


def column_requests_for(model: Model, options: Options) -> list[DesignRequest]:
    """Likewise for columns. One that stands upright is a column whichever command names it."""
    upright, in_scope = model.structure.is_column, options.only is not Scope.BEAMS
    as_beam, as_column = (_named_by(each, len(upright)) for each in (model.requests, model.column_requests))
    requests = [(request, in_scope & (upright | ~as_beam)) for request in model.column_requests]
    requests += [(request, in_scope & upright & ~as_column) for request in model.requests]
    return _narrowed(model, options, requests, in_scope & upright)


def _narrowed(
    model: Model, options: Options, requests: list[tuple[DesignRequest, Mask]], of_this_kind: Mask
) -> list[DesignRequest]:
    """Each request comes with the members that it may keep. Those that none names get one of their own."""
    labels, typed = model.structure.members.ids, (*model.requests, *model.column_requests)
    require_known(options.members, labels.tolist(), "member", model.file)
    require_known(options.loads, model.load_ids, "load case", model.file)
    asked = np.isin(labels, labels if options.members is None else options.members)
    if options.members is not None or not typed:
        rest = concrete_members(model) if options.members is None else np.flatnonzero(asked)
        requests = [
            *requests,
            (_undesigned(model, rest, options), of_this_kind & ~_named_by(typed, len(labels))),
        ]
    chosen: list[DesignRequest] = []
    for request, kept in requests:
        members = request.members[(kept & asked)[request.members]]
        if options.loads is not None:
            request = replace(request, loads=ids(options.loads), load_list_line=None)
        # A long list split over several commands is one request; a member named twice is one member.
        if chosen and _same_terms(chosen[-1], request):
            chosen[-1] = replace(chosen[-1], members=np.union1d(chosen[-1].members, members))
        elif len(members):
            chosen.append(replace(request, members=members))
    return chosen


def _same_terms(a: DesignRequest, b: DesignRequest) -> bool:
    same_obstacles = [finding for finding, _ in a.obstacles] == [finding for finding, _ in b.obstacles]
    return same_obstacles and (a.code, a.loads, a.parameters, a.units) == (
        b.code,
        b.loads,
        b.parameters,
        b.units,
    )
