"""The public function for the schedule of our bars."""

from collections.abc import Mapping
from dataclasses import replace

from staadcheck.api.arguments import (
    NumberList,
    open_files,
    optional_units,
    read_options,
)
from staadcheck.api.reports import PathLike, Report
from staadcheck.report.commands.schedule import schedule_document
from staadcheck.review.finding_filter import FindingFilter
from staadcheck.review.pipeline import Progress, no_progress, review_model


def schedule(
    file: PathLike,
    *,
    anl: PathLike | bool = True,
    overrides: Mapping[str, object] | None = None,
    code: str | None = None,
    members: NumberList = None,
    loads: NumberList = None,
    units: str | None = None,
    sections: PathLike | None = None,
    only: str | None = None,
    progress: Progress | None = None,
) -> Report:
    """Our bars, stretch by stretch. Written to CSV or Excel, it can be edited and given to `check` as `bars`.

    The report has `schedule` and `findings`. The output is read only for its code edition.
    """
    files = open_files(file, anl, sections)
    options = read_options(files, code, overrides, members, loads, only)
    review = review_model(
        replace(files, output=None), options, None, FindingFilter(), progress or no_progress
    )
    return Report(
        lambda shown, _: schedule_document(review, shown or files.model.units),
        optional_units(units),
        files.paths,
    )
