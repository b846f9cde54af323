"""Load items as the model states them, and the cases that hold them. Values are in N and mm."""

from enum import StrEnum
from typing import TypeAlias

from staadcheck.arrays import Floats, Indices
from staadcheck.findings import Finding
from staadcheck.model.spectra import IbcSite, MissingMass, ModalMethod, SpectrumTorsion
from staadcheck.records import record

Ranges: TypeAlias = dict[int, tuple[float, float]]  # global axis -> least and greatest coordinate


class LoadAxes(StrEnum):
    """What a member load's direction refers to: STAAD's Y, GY and PY."""

    LOCAL = "local"
    GLOBAL = "global"
    PROJECTED = "projected"


class Spread(StrEnum):
    """How a load lies on a plate."""

    UNIFORM = "uniform"
    ALONG_X = "along x"  # from one value to another along the local axis
    ALONG_Y = "along y"
    BY_CORNER = "by corner"
    PATCH = "patch"
    POINT = "point"


class CombinationMethod(StrEnum):
    """How a LOAD COMBINATION adds its cases."""

    ALGEBRAIC = "algebraic"
    ABS = "ABS"
    SRSS = "SRSS"


@record
class LoadItem:
    """Base of everything that a load case can hold."""

    line: int


@record
class JointLoad(LoadItem):
    """The same forces and moments on each of some joints."""

    joints: Indices
    values: tuple[float, ...]  # FX to MZ, global
    length_unit: float = 1.0  # mm, as typed; among masses a moment is an inertia, with one more length in it


@record
class SupportMovement(LoadItem):
    """A settlement or rotation imposed on supports."""

    joints: Indices
    values: tuple[float, ...]  # mm and radians, global


@record
class MemberLoad(LoadItem):
    """A concentrated, uniform or linearly varying load on each of some members."""

    members: Indices
    component: int  # 0-2 forces, 3-5 moments
    axes: LoadAxes
    values: tuple[float, float]  # at `start` and at `end`
    start: float = 0.0
    end: float = float("inf")
    concentrated: bool = False
    relative: bool = False  # distances are fractions of the length
    eccentricity: float = 0.0
    chained: bool = False  # the members, in order, form one physical member


@record
class SelfWeight(LoadItem):
    """The weight of members and plates, times `factor`, along a global axis."""

    axis: int
    factor: float
    members: Indices
    plates: Indices


@record
class MemberStrain(LoadItem):
    """A change of temperature, a misfit or a strain that members would take up if free."""

    members: Indices
    temperature: tuple[float, float, float] = (0.0, 0.0, 0.0)  # rise, difference across y, across z
    elongation: float = 0.0
    strain: float = 0.0


@record
class PlatePressure(LoadItem):
    """A pressure or a force on each of some plates."""

    plates: Indices
    values: tuple[float, ...]  # MPa, or N at a point; as many as the spread needs
    axis: int
    local: bool  # the axis is the plate's own
    spread: Spread = Spread.UNIFORM
    place: tuple[float, ...] = ()  # local x and y from the centre: a point, or a patch's least and greatest


@record
class FacetPressure(LoadItem):
    """A pressure on areas between joints, which goes to those joints whether or not a plate is there."""

    joints: Indices  # (facets, 4); a triangle repeats its third
    values: tuple[float, ...]  # one for all the corners, or one for each
    axis: int
    local: bool


@record
class PlateTemperature(LoadItem):
    """A change of temperature in plates."""

    plates: Indices
    rise: float
    difference: float  # the face toward local +z, less the other


@record
class AreaLoad(LoadItem):
    """A one-way pressure on the floor beside each of some members."""

    members: Indices
    pressure: float
    direction: int | None  # global; None acts along each member's local y


@record
class FloorLoad(LoadItem):
    """A pressure on the panels that members enclose, to be shared out to those members."""

    pressure: float
    normal: int  # the global axis square to the loaded planes
    direction: int
    ranges: Ranges
    members: Indices | None = None  # of a floor group
    one_way: bool = False
    towards: int | None = None  # the member to which a one-way load spans
    inclined: bool = False  # the panels lie in the group's own planes


@record
class WindProfile:
    """One TYPE of a wind definition: pressure against height."""

    pressures: tuple[float, ...]
    heights: tuple[float, ...]  # the top of each pressure's band
    exposure: Floats  # (joints,) the share of each joint's area that the wind reaches


@record
class WindLoad(LoadItem):
    """A wind profile applied along a global axis, to a clad building or an open one."""

    profile: WindProfile
    axis: int
    suction: bool
    factor: float
    ranges: Ranges
    members: Indices | None
    open: bool


@record
class SeismicDefinition:
    """The code, its parameters and the weights for equivalent static earthquake loads."""

    code: str  # UBC, IBC, 1893
    year: int | None
    parameters: dict[str, float]  # by STAAD's keyword
    accidental: bool
    weights: tuple[LoadItem, ...]
    line: int
    metric: bool = False  # the units in force on its line, which a typed CT is taken to suit


@record
class SeismicLoad(LoadItem):
    """A seismic definition applied along a global axis."""

    definition: SeismicDefinition
    axis: int
    factor: float
    natural_torsion: float | None  # DEC
    accidental_torsion: float | None  # ACC


@record
class Spectrum(LoadItem):
    """A response spectrum, with the loads that stand for the masses."""

    modes: int
    highest_frequency: float  # Hz
    method: ModalMethod = ModalMethod.SRSS
    factors: tuple[float, ...] = (0.0, 0.0, 0.0)  # by global axis
    code: str = ""  # 1893 or IBC; empty for none
    year: int | None = None
    # The ordinates come from points, from a soil type of IS 1893, or from a site of the IBC.
    periods: tuple[float, ...] = ()
    values: tuple[float, ...] = ()  # mm/s² or mm
    soil: int | None = None  # 1 to 3
    site: IbcSite | None = None
    scale: float = 1.0
    displacement: bool = False  # the values are displacements, not accelerations
    logarithmic: bool = False
    damping: float = 0.05
    least_mass: float = 0.0  # IGNORE: a mode that moves a smaller fraction of the mass is left out
    missing: MissingMass | None = None
    torsion: SpectrumTorsion | None = None
    dominant: int | None = None  # the mode that gives printed results their signs; 0 for the strongest
    signed: bool = False  # SIGN
    only_mode: int | None = None  # from 1, in a case that IMR makes
    static: SeismicDefinition | None = None  # gives the base shear that this one is held against
    masses: tuple[LoadItem, ...] = ()
    later_masses: tuple[LoadItem, ...] = ()  # the loads of its own case, where an earlier one gave the masses
    after_change: bool = False  # a CHANGE stands between those two cases

    @property
    def axes(self) -> list[int]:
        """Those along which it shakes."""
        return [axis for axis, factor in enumerate(self.factors) if factor]

    @property
    def has_ordinates(self) -> bool:
        return bool(self.periods or self.soil or self.site)

    @property
    def is_scaled(self) -> bool:
        """Whether STAAD raises it to the static base shear."""
        return self.code == "1893" and self.static is not None and self.static.code == "1893"


@record
class IncludedCase(LoadItem):
    """The loads of another case, factored: a repeat load or a reference load."""

    case: "LoadCase"
    factor: float
    weight_axis: int | None = None  # in a seismic definition, the level axis whose loads are the weights


@record
class NotionalLoad(LoadItem):
    """A share of another case's gravity load, applied sideways along a global axis."""

    case: "LoadCase"
    axis: int
    factor: float


@record
class SidewaysWeight(LoadItem):
    """The downward loads of some cases, turned along a global axis. No model types it."""

    cases: tuple["LoadCase", ...]
    axis: int


@record
class LoadCase:
    """A primary load case, or a reference load."""

    id: int
    title: str
    type: str  # upper case, as typed: DEAD, ROOF LIVE, SEISMIC-H; empty for none
    line: int
    items: tuple[LoadItem, ...]
    obstacles: tuple[Finding, ...] = ()  # loads that are not understood
    reference: bool = False
    reducible: bool = False


@record
class Combination:
    """A LOAD COMBINATION, which adds the results of its cases and is not solved itself."""

    id: int
    title: str
    line: int
    method: CombinationMethod
    terms: tuple[tuple[int, float], ...]  # case and factor
    plain_terms: tuple[tuple[int, float], ...] = ()  # the part of an SRSS outside the root
    root_factor: float = 1.0
    obstacles: tuple[Finding, ...] = ()

    @property
    def all_terms(self) -> tuple[tuple[int, float], ...]:
        return self.terms + self.plain_terms
