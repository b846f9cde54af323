"""The public function for the forces alone."""

import numpy as np

from staadcheck.analysis.solve import solve
from staadcheck.api.arguments import NumberList, numbers, open_files, optional_units
from staadcheck.api.reports import PathLike, Report
from staadcheck.design.requests import require_known
from staadcheck.findings import merged
from staadcheck.report.commands.forces import forces_document
from staadcheck.report.commands.heading import add_takedown
from staadcheck.report.document import Document
from staadcheck.takedown.levels import take_down
from staadcheck.units import UnitSystem


def forces(
    file: PathLike,
    *,
    members: NumberList = None,
    loads: NumberList = None,
    units: str | None = None,
    sections: PathLike | None = None,
) -> Report:
    """Solve every load case, whatever the LOAD LIST, in STAAD's axes and signs.

    The report has `reactions`, `end_forces`, `applied`, `displacements`, `section_forces`, `seismic`,
    `modes`, `levels`, `lateral_cases` and `findings`. A case that cannot be solved has a finding and no rows.
    """
    files = open_files(file, False, sections)
    model, labels = files.model, files.model.structure.members.ids
    chosen, cases = numbers(members, labels.tolist(), "member"), numbers(loads, model.load_ids, "load case")
    require_known(chosen, labels.tolist(), "member", model.file)
    require_known(cases, model.load_ids, "load case", model.file)
    results, rows = solve(model), np.flatnonzero(np.isin(labels, labels if chosen is None else chosen))
    findings = merged(files.stopped_by or [*model.findings, *results.findings])
    takedown = take_down(model, results)

    def build(shown: UnitSystem | None, illustrated: bool) -> Document:
        document = forces_document(
            model, results, findings, rows, cases or model.load_ids, shown or model.units
        )
        add_takedown(document, takedown, illustrated)
        document.detailed = chosen is not None
        return document

    return Report(build, optional_units(units), files.paths)
