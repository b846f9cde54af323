"""The options of a response spectrum, as the model states them."""

from enum import StrEnum

from staadcheck.records import value_record


class ModalMethod(StrEnum):
    """How a spectrum adds its modes."""

    SRSS = "SRSS"
    CQC = "CQC"
    ABS = "ABS"
    CSM = "CSM"  # also typed GRP: close modes are added in groups
    TEN = "TEN"


@value_record
class IbcSite:
    """The ground under an IBC spectrum."""

    ss: float  # g
    s1: float  # g
    site_class: str  # A to F
    fa: float  # zero to take it from the code's table
    fv: float  # likewise
    tl: float  # s


@value_record
class SpectrumTorsion:
    """TORSION: the arm at which each floor's force acts, beyond the one that the analysis gives it."""

    natural: float  # DEC, on the distance from the centre of rigidity to the centre of mass
    accidental: float  # ECC, on the floor's width
    inherited: bool = False  # typed on another spectrum of the same analysis


@value_record
class MissingMass:
    """MISSING: the mass that the modes leave out moves with the ground."""

    acceleration: float  # mm/s²; zero to read it from the spectrum
    frequency: float  # Hz, ZPA: where it is read
