"""What the audit's rules look at, and the few facts that several of them need."""

from collections.abc import Callable, Iterable
from functools import cached_property

from staadcheck.analysis.results import Results
from staadcheck.arrays import Mask
from staadcheck.concrete.design_code import DesignCode
from staadcheck.design.code_choice import choose_code
from staadcheck.design.requests import Options, column_requests_for, requests_for
from staadcheck.findings import Finding
from staadcheck.members.orientation import Orientation
from staadcheck.model.model import DesignRequest
from staadcheck.model.sections import Shape
from staadcheck.records import record
from staadcheck.takedown.cases import ModelCases
from staadcheck.takedown.levels import TakeDown

CONCRETE_SHAPES = (Shape.RECTANGLE, Shape.TEE, Shape.TRAPEZOID, Shape.CIRCLE)


@record
class AuditedModel(ModelCases):
    """A model with its results, its take-down and the user's options."""

    results: Results
    options: Options
    takedown: TakeDown

    @cached_property
    def orientation(self) -> Orientation:
        return Orientation.of(self.model.structure)

    @cached_property
    def concrete_members(self) -> Mask:
        """(members,): of a concrete shape, and designed as concrete or made of it. A slip in E hides none."""
        structure = self.model.structure
        concrete = structure.members.material.concrete.copy()
        for request in (*self.model.requests, *self.model.column_requests):
            concrete[request.members] = True
        return concrete & structure.has_shape(*CONCRETE_SHAPES)

    @cached_property
    def requests(self) -> list[tuple[DesignRequest, DesignCode | None]]:
        """The designs that will be made, each with its code."""
        both = (*requests_for(self.model, self.options), *column_requests_for(self.model, self.options))
        asked = [request for request in both if request.will_be_designed]
        return [(r, choose_code(r, self.options.code, self.options.printed_year).code) for r in asked]


AuditRule = Callable[[AuditedModel], Iterable[Finding]]
RULES: list[AuditRule] = []


def rule(function: AuditRule) -> AuditRule:
    """Registers a rule, which yields one finding for one cause."""
    RULES.append(function)
    return function
