"""An independent checker for the concrete beams and columns of STAAD.Pro frames.

    report = staadcheck.check("frame.std", overrides={"CLB": "65mm"})
    report.beams, report.columns, report.comparisons, report.findings    # DataFrames

Only the names in `__all__` are public.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from staadcheck.errors import InputError, StaadcheckError, UsageError
from staadcheck.version import __version__

if TYPE_CHECKING:
    from staadcheck.api.batch import check_many, lint_many
    from staadcheck.api.checking import check, lint
    from staadcheck.api.explaining import explain
    from staadcheck.api.missing_sections import missing_sections
    from staadcheck.api.reports import Report
    from staadcheck.api.scheduling import schedule
    from staadcheck.api.section.bending import flange_width, section_capacity, section_design
    from staadcheck.api.section.column import section_column
    from staadcheck.api.section.size import section_size
    from staadcheck.api.section.web import section_shear, section_ties
    from staadcheck.api.solving import forces
    from staadcheck.api.sweeping import sweep
    from staadcheck.audit.handbook import Rule, rule, rules

__all__ = [
    "InputError",
    "Report",
    "Rule",
    "StaadcheckError",
    "UsageError",
    "__version__",
    "check",
    "check_many",
    "explain",
    "flange_width",
    "forces",
    "lint",
    "lint_many",
    "missing_sections",
    "rule",
    "rules",
    "schedule",
    "section_capacity",
    "section_column",
    "section_design",
    "section_shear",
    "section_size",
    "section_ties",
    "sweep",
]

# Imported on first use, so that --help and a typing slip answer at once.
_HOMES = {
    "api.batch": ("check_many", "lint_many"),
    "api.checking": ("check", "lint"),
    "api.explaining": ("explain",),
    "api.missing_sections": ("missing_sections",),
    "api.reports": ("Report",),
    "api.scheduling": ("schedule",),
    "api.section.bending": ("flange_width", "section_capacity", "section_design"),
    "api.section.column": ("section_column",),
    "api.section.size": ("section_size",),
    "api.section.web": ("section_shear", "section_ties"),
    "api.solving": ("forces",),
    "api.sweeping": ("sweep",),
    "audit.handbook": ("Rule", "rule", "rules"),
}


def __getattr__(name: str) -> Any:
    for module, names in _HOMES.items():
        if name in names:
            return getattr(import_module(f"staadcheck.{module}"), name)
    raise AttributeError(f"module 'staadcheck' has no attribute {name!r}")


def __dir__() -> list[str]:
    return __all__
