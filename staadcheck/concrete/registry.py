"""The design codes by name."""

from functools import cache

from staadcheck.concrete.aci.provisions import YEARS, Aci318
from staadcheck.concrete.design_code import DesignCode
from staadcheck.errors import UsageError
from staadcheck.units import US, UnitSystem

_ACI_YEARS = {f"aci318-{year % 100}": year for year in YEARS}
CODE_NAMES = (*_ACI_YEARS, "is456")
DEFAULT_CODE = "aci318-14"


@cache
def code_named(name: str, units: UnitSystem) -> DesignCode:
    """US models get the inch-pound constants of a code that has them."""
    if name not in CODE_NAMES:
        raise UsageError(f"unknown code {name!r}: use one of {', '.join(CODE_NAMES)}")
    if name in _ACI_YEARS:
        return Aci318(_ACI_YEARS[name], units is US)
    from staadcheck.concrete.is456.provisions import Is456

    return Is456()
