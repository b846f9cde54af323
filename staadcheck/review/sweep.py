"""Designs the members again under each value of some assumptions, analysing only once."""

from collections import Counter

import numpy as np

from staadcheck.analysis.slab_cases import solve_for_design
from staadcheck.audit.run import audit
from staadcheck.design.advice import advice
from staadcheck.design.beams import DesignCache, design_beams
from staadcheck.design.beams_as_columns import handed_on, needing_column_design, with_column_cages
from staadcheck.design.column_advice import column_advice
from staadcheck.design.column_designs import ColumnDesigns
from staadcheck.design.columns import design_columns
from staadcheck.design.designs import BeamDesigns
from staadcheck.design.requests import Options
from staadcheck.design.results import Status
from staadcheck.findings import Finding, counted, merged
from staadcheck.model.model import Model
from staadcheck.records import record
from staadcheck.review.assessment import Bars
from staadcheck.review.exit_codes import ExitCode, any_as_severe, exit_code_for, tally
from staadcheck.review.frame_hinges import frame_hinges, with_next_columns
from staadcheck.review.pipeline import Progress
from staadcheck.review.verdict import status_counts
from staadcheck.review.verdict_words import any_gap


@record
class Sweep:
    """The designs for every combination of the varied assumptions."""

    varied: list[str]
    runs: list[BeamDesigns]  # the last name changes fastest
    column_runs: list[ColumnDesigns]
    findings: list[Finding]

    def values(self, run: BeamDesigns | ColumnDesigns) -> dict[str, float | str]:
        """Of the varied assumptions in one run."""
        return {name: run.options.overrides.values[name] for name in self.varied}

    @property
    def statuses(self) -> Counter[Status]:
        runs: list[BeamDesigns | ColumnDesigns] = [*self.runs, *self.column_runs]
        return Counter(status for run in runs for status in run.results.status.tolist())

    @property
    def exit_code(self) -> ExitCode:
        statuses = self.statuses
        failed = Status.FAILS in statuses or any_as_severe(self.findings, "error")
        return exit_code_for(failed, Status.UNCHECKED in statuses or not statuses or any_gap(self.findings))

    @property
    def verdict(self) -> str:
        counts = status_counts(self.statuses) or "no member to check"
        return f"{self.exit_code.word}: {counted(len(self.runs), 'run')}: {counts}; {tally(self.findings)}"


def run_sweep(model: Model, varied: list[str], choices: list[Options], progress: Progress) -> Sweep:
    """`choices` holds the options of each run."""
    progress("solving", 0.0)
    results, cache = solve_for_design(model), DesignCache(keeps_forces=True)
    runs: list[BeamDesigns] = []
    for options in choices:
        progress("designing", len(runs) / len(choices))
        runs.append(design_beams(model, results, options, cache))
    column_runs = []
    for at, beams in enumerate(runs):
        hinges = frame_hinges(beams, results).get(Bars.OURS)
        options = with_next_columns(beams) if hinges else beams.options
        columns = design_columns(model, results, options, handed_on(beams), hinges)
        columns = columns.only(
            np.flatnonzero(np.isin(columns.numbers, beams.options.members or columns.numbers))
        )
        of_beams = np.isin(columns.members, beams.members)
        as_columns = columns.only(np.flatnonzero(of_beams))
        runs[at] = with_column_cages(beams, np.flatnonzero(needing_column_design(beams)), as_columns)
        column_runs.append(columns.only(np.flatnonzero(~of_beams)))
    findings = [*model.findings, *results.findings, *audit(model, results, choices[0])]
    for beams, columns in zip(runs, column_runs):
        findings += [*beams.findings, *advice(beams), *columns.findings, *column_advice(columns)]
    return Sweep(varied, runs, column_runs, merged(findings))
