"""The public function for one member's calculation sheet."""

from collections.abc import Mapping

from staadcheck.api.arguments import (
    NumberList,
    drawn_bars,
    fraction,
    open_files,
    optional_units,
    read_options,
)
from staadcheck.api.reports import PathLike, Report
from staadcheck.report.commands.explain import explain_document
from staadcheck.review.finding_filter import FindingFilter
from staadcheck.review.pipeline import review_model


def explain(
    file: PathLike,
    member: int,
    *,
    anl: PathLike | bool = True,
    overrides: Mapping[str, object] | None = None,
    code: str | None = None,
    loads: NumberList = None,
    units: str | None = None,
    tolerance: str | float | None = None,
    sections: PathLike | None = None,
    bars: PathLike | None = None,
) -> Report:
    """A beam's or column's calculation sheet, which `render()` gives. The arguments are those of `check`.

    For a column's cage the report also has `interaction`: the loads on its interaction diagram.
    """
    files = open_files(file, anl, sections)
    options = read_options(files, code, overrides, int(member), loads)
    review = review_model(
        files, options, fraction(tolerance), FindingFilter(), schedule=drawn_bars(files, bars)
    )
    return Report(
        lambda shown, illustrated: explain_document(review, member, shown or files.model.units, illustrated),
        optional_units(units),
        files.paths,
    )
