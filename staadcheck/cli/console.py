"""Output that suits whatever console or pipe is there, and the options that choose it."""

import contextlib
import shutil
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import wraps
from pathlib import Path
from threading import Timer
from typing import TYPE_CHECKING, TextIO, TypeAlias

import click

from staadcheck.cli.process import defer_unused_numpy
from staadcheck.errors import UsageError
from staadcheck.records import value_record
from staadcheck.report.cells import encodable, plain_symbols, printable

if TYPE_CHECKING:
    from staadcheck.api.reports import Report

Command: TypeAlias = Callable[..., None]
Decorator: TypeAlias = Callable[[Command], Command]
Progress: TypeAlias = Callable[[str, float], None]  # given a stage's name and the fraction done
_PIPE_WIDTH, _NARROWEST_SCREEN = 100, 59
_PROGRESS_DELAY = 0.7  # seconds before a progress bar appears


@value_record
class Destination:
    """Where a report goes and in what form: --format, --output, --table and --verbose."""

    form: str | None
    path: Path | None  # None for standard output
    table: str | None
    verbose: bool


def combined(*options: Decorator) -> Decorator:
    """Several options as one decorator. They appear in --help in this order."""

    def decorate(command: Command) -> Command:
        for option in reversed(options):
            command = option(command)
        return command

    return decorate


def _with_destination(command: Command) -> Command:
    """Give a command the output options as one argument, `destination`."""

    @wraps(command)
    def run(
        form: str | None, output: Path | None, table: str | None, verbose: bool, **options: object
    ) -> None:
        defer_unused_numpy()
        command(destination=Destination(form, output, table, verbose), **options)

    return run


FORMAT = click.Choice(["text", "json", "csv", "md", "html", "xlsx"], case_sensitive=False)
UNITS = click.Choice(["si", "us"], case_sensitive=False)
CODE = click.option(
    "--code",
    type=click.Choice(["aci318-11", "aci318-14", "aci318-19", "is456"], case_sensitive=False),
    help="The design code.",
)
OUTPUT = combined(
    click.option("--format", "form", type=FORMAT, help="Default: from the -o suffix, else text."),
    click.option("-o", "--output", type=click.Path(path_type=Path), help="Write to this file."),
    click.option("--table", metavar="NAME", help="The table that CSV holds, if not the main one."),
    click.option("-v", "--verbose", is_flag=True, help="Show the notes, and every row of each table."),
    _with_destination,
)


def say(text: str, stream: TextIO) -> None:
    """Write text without control characters, in whatever the stream can encode."""
    try:
        stream.write(encodable(printable(text), getattr(stream, "encoding", None) or "utf-8"))
        stream.flush()
    except BrokenPipeError:
        raise
    except OSError as error:
        # Python would otherwise try again as it leaves, and print a traceback.
        with contextlib.suppress(OSError):
            stream.close()
        raise UsageError(f"cannot write the output: {error.strerror}") from None


def _screen_width() -> int:
    """One less than the terminal's, since a full line makes some consoles skip the next."""
    return max(shutil.get_terminal_size((_PIPE_WIDTH + 1, 0)).columns - 1, _NARROWEST_SCREEN)


def deliver(make: Callable[[], "Report"], destination: Destination) -> None:
    """Run a command, print or write its report, and leave with its exit code."""
    form = destination.form
    if form == "xlsx" and not destination.path:
        raise UsageError("an Excel workbook needs a file: add -o report.xlsx")
    if destination.path:
        from staadcheck.report.files import format_for

        format_for(destination.path, form)  # so that a wrong suffix is refused before any work
    report = make()
    if destination.path:
        report.write(destination.path, form, table=destination.table)
        say(f"wrote {destination.path}\n{report.verdict}\n", sys.stderr)
    else:
        text = report.render(
            form or "text", table=destination.table, verbose=destination.verbose, width=_screen_width()
        )
        # A pipe's encoding is unknown to whatever reads it later, so data goes out as ASCII.
        if form == "csv":
            text = encodable(plain_symbols(text), "ascii")
        elif form == "html":
            text = text.encode("ascii", "xmlcharrefreplace").decode()
        say(text, sys.stdout)
    click.get_current_context().exit(report.exit_code)


@contextmanager
def progress_bar() -> Iterator[Progress | None]:
    """Appears on a terminal once a run has lasted long enough to need it."""
    if not sys.stderr.isatty():
        yield None
        return
    from rich import progress
    from rich.console import Console

    columns = (
        progress.TextColumn("{task.description}", markup=False),
        progress.BarColumn(),
        progress.TimeElapsedColumn(),
    )
    bar = progress.Progress(*columns, console=Console(stderr=True), transient=True)
    task = bar.add_task("starting", total=1.0)
    timer = Timer(_PROGRESS_DELAY, bar.start)
    timer.start()
    try:
        yield lambda stage, done: bar.update(task, description=printable(stage), completed=done)
    finally:
        timer.cancel()
        timer.join()
        bar.live.stop()
