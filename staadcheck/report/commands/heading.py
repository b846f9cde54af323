"""How a document about one model begins."""

import platform
from pathlib import Path

import numpy as np

from staadcheck.findings import counted
from staadcheck.model.model import Model
from staadcheck.report.document import Document
from staadcheck.report.takedown_tables import takedown_tables
from staadcheck.review.exit_codes import ExitCode
from staadcheck.staad.job import job_information
from staadcheck.takedown.levels import TakeDown
from staadcheck.units import UnitSystem
from staadcheck.version import __version__


def add_takedown(document: Document, takedown: TakeDown, illustrated: bool) -> None:
    """`illustrated` adds the plans of load intensity."""
    document.tables.update(takedown_tables(takedown, document.units))
    if illustrated:
        from staadcheck.report.load_plans import load_plans, plans_note

        document.load_plans = load_plans(takedown, document.units)
        document.load_plans_note = plans_note(takedown, document.units)


def model_document(
    model: Model, command: str, units: UnitSystem, verdict: str, exit_code: ExitCode
) -> Document:
    """With the model's name, size and hash, and no tables yet."""
    structure = model.structure
    counts = {
        "joint": len(structure.joints.ids),
        "member": len(structure.members.ids),
        "plate": len(structure.plates.ids),
        "load case": len(model.load_ids),
    }
    document = Document(command, Path(model.file).name, units, verdict, exit_code)
    document.fields["model"] = {
        "file": model.file,
        **{f"{noun.replace(' ', '_')}s": count for noun, count in counts.items()},
        "title": model.title,
        "sha256": model.digest,
    }
    document.record = {
        **job_information(model.source),
        "File": model.file,
        "Title": model.title,
        "Model": ", ".join(counted(count, noun) for noun, count in counts.items()),
        "SHA-256": model.digest,
        "Program": f"staadcheck {__version__}, Python {platform.python_version()}, numpy {np.__version__}",
    }
    return document
