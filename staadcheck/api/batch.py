"""Several files or a folder, in parallel. One bad file stops no other and still sets the exit code."""

import os
from collections.abc import Generator, Iterable
from contextlib import closing
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

from staadcheck.api.arguments import fraction, matching, optional_units
from staadcheck.api.checking import check, lint
from staadcheck.api.reports import PathLike, Report
from staadcheck.api.workers import in_workers
from staadcheck.design.overrides import parse_overrides
from staadcheck.errors import StaadcheckError, UsageError, internal_error, unreadable
from staadcheck.report.commands.batch import batch_document, unreadable_document
from staadcheck.report.document import Document
from staadcheck.review.finding_filter import FindingFilter
from staadcheck.review.pipeline import Progress, no_progress
from staadcheck.staad.files import output_beside
from staadcheck.threads import cores
from staadcheck.units import SI

_COMMANDS = {"check": check, "lint": lint}
_MOST_WORKERS = 8  # each may hold a large stiffness matrix


def models_in(paths: Iterable[PathLike]) -> list[Path]:
    """A folder gives its models at any depth, and the outputs that have no model beside them."""
    found: list[Path] = []
    for path in (match for given in paths for match in matching(Path(given))):
        if not path.is_dir():
            found.append(path)
            continue
        files = sorted(
            file for file in path.rglob("*") if file.suffix.lower() in (".std", ".anl") and not file.is_dir()
        )
        paired = {output_beside(file) for file in files if file.suffix.lower() == ".std"}
        if not files:
            raise unreadable(path, "this folder holds no .std or .anl file")
        found += [file for file in files if file not in paired]
    return list(dict.fromkeys(found))


def _one(command: str, path: Path, options: dict[str, Any]) -> Document:
    try:
        document = _COMMANDS[command](path, **options)._document
        return replace(document, tables=dict(document.tables))  # made now, so that the model can be let go
    except Exception as error:
        message = str(error) if isinstance(error, StaadcheckError) else f"{path}: {internal_error(error)}"
        return unreadable_document(str(path), message, optional_units(options.get("units")) or SI)


def _each(
    command: str, paths: list[Path], options: dict[str, Any], jobs: int
) -> Generator[tuple[Path, Document], None, None]:
    done: set[Path] = set()
    if jobs > 1:
        with closing(in_workers(partial(_one, command, options=options), paths, jobs)) as results:
            for path, document in results:
                done.add(path)
                yield path, document
    yield from ((path, _one(command, path, options)) for path in paths if path not in done)


def _many(
    command: str,
    given: Iterable[PathLike],
    jobs: int | None,
    progress: Progress | None,
    options: dict[str, Any],
) -> Report:
    # A bad option is one error, not one for each file.
    FindingFilter.of(options.get("ignore", ()), options.get("fail_on", "error"))
    fraction(options.get("tolerance"))
    parse_overrides(options.get("overrides"), SI)
    units, paths = (
        optional_units(options.get("units")) or SI,
        models_in([given] if isinstance(given, str | os.PathLike) else given),
    )
    if not paths or not isinstance(options.get("anl", True), bool):
        raise UsageError("give one or more files; --anl names the output of one model only")
    if options.get("bars") and len(paths) > 1:
        raise UsageError("--bars gives the bars of one model: check the files one at a time")
    documents: dict[Path, Document] = {}
    with closing(_each(command, paths, options, min(jobs or cores(), len(paths), _MOST_WORKERS))) as results:
        for path, document in results:
            documents[path] = document
            (progress or no_progress)(path.name, len(documents) / len(paths))
    whole = batch_document([documents[path] for path in paths], units)
    return Report(lambda *_: whole, units, [str(path) for path in paths])


def check_many(
    paths: Iterable[PathLike], *, jobs: int | None = None, progress: Progress | None = None, **options: Any
) -> Report:
    """`check` for files and folders. The report has `files`, and its other tables gain a `file` column.

    Unless `jobs` is 1 it starts processes, so a script must call it under `if __name__ == "__main__":`.
    """
    return _many("check", paths, jobs, progress, options)


def lint_many(
    paths: Iterable[PathLike], *, jobs: int | None = None, progress: Progress | None = None, **options: Any
) -> Report:
    """`lint` for files and folders, as `check_many` is for `check`."""
    return _many("lint", paths, jobs, progress, options)
