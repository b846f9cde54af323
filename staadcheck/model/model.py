"""A whole model: the structure, its load cases, how they are solved and what is to be designed."""

from functools import cached_property

from staadcheck.arrays import Floats, Indices, Numbers
from staadcheck.findings import Finding
from staadcheck.model.loading import Combination, LoadCase, SeismicDefinition
from staadcheck.model.structure import Structure
from staadcheck.records import record
from staadcheck.units import UnitSystem


@record
class PDelta:
    """The options of a PDELTA ANALYSIS."""

    passes: int
    small_delta: bool
    to_convergence: bool
    stiffens_modes: bool = False  # KG


@record
class AnalysisStage:
    """One analysis: primary cases solved on the structure as it stood then."""

    structure: Structure
    cases: tuple[int, ...]
    line: int | None
    pdelta: PDelta | None = None
    iteration_limit: int = 10
    force_unit: float = 1.0  # in force at the command; some of STAAD's output uses it unnamed


@record
class Parameter:
    """One design parameter, for every member."""

    values: Floats  # N and mm, NaN where not set. Bar sizes are diameters
    lines: Numbers


@record
class DesignRequest:
    """One command to design beams or columns, with everything in force on its line."""

    members: Indices
    code: str  # as typed: ACI, ACI 2011, INDIAN
    loads: tuple[int, ...]
    load_list_line: int | None
    parameters: dict[str, Parameter]
    units: UnitSystem
    line: int | None
    obstacles: tuple[tuple[Finding, Indices], ...] = ()  # each with the members that it touches

    @property
    def will_be_designed(self) -> bool:
        """False for the beams that the model never designs, unless the user has vouched for them."""
        return bool(self.line) or not self.obstacles


@record
class Model:
    """Everything that one input file says."""

    file: str
    title: str
    source: tuple[str, ...]  # the input, one entry for each line of the file
    digest: str  # SHA-256 of the file
    units: UnitSystem
    structure: Structure  # as it stands at the end
    cases: dict[int, LoadCase]
    references: dict[int, LoadCase]
    combinations: dict[int, Combination]
    stages: tuple[AnalysisStage, ...]
    requests: tuple[DesignRequest, ...]  # of beams
    column_requests: tuple[DesignRequest, ...]
    findings: tuple[Finding, ...]
    seismic: SeismicDefinition | None = None  # the last one that could be read, whether or not it is used

    @cached_property
    def columns(self) -> dict[int, int]:
        """The line that designs each member as a column, by its row."""
        return {row: each.line or 0 for each in self.column_requests for row in each.members.tolist()}

    @property
    def structures(self) -> list[Structure]:
        """That of each analysis, and the last."""
        return [*(stage.structure for stage in self.stages), self.structure]

    @cached_property
    def load_ids(self) -> tuple[int, ...]:
        """Primary cases and combinations in the order of the file."""
        loads: list[LoadCase | Combination] = [*self.cases.values(), *self.combinations.values()]
        return tuple(load.id for load in sorted(loads, key=lambda load: load.line))

    @cached_property
    def stage_of(self) -> dict[int, AnalysisStage]:
        """The analysis that solves each primary case."""
        return {case: stage for stage in self.stages for case in stage.cases}

    @cached_property
    def factors(self) -> dict[int, dict[int, float]]:
        """For every case and combination, the factor on each primary case whose results it sums."""
        factors = {case: {case: 1.0} for case in self.cases}
        for combination in self.combinations.values():
            total: dict[int, float] = {}
            for load, factor in combination.all_terms:
                for case, inner in factors.get(load, {}).items():
                    total[case] = total.get(case, 0.0) + factor * inner
            factors[combination.id] = total
        return factors

    def line_of(self, load: int) -> int:
        return self.cases[load].line if load in self.cases else self.combinations[load].line
