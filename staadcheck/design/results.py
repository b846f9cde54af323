"""What the design gives for each beam, in N and mm. NaN and None stand where there is no result."""

from enum import StrEnum

from staadcheck.arrays import Floats, Mask, Objects, Rows, Texts
from staadcheck.faces import Face
from staadcheck.members.beam_forces import STATIONS, ZONES
from staadcheck.records import record


class Status(StrEnum):
    """Whether our own reinforcement works."""

    OK = "ok"
    FAILS = "fails"
    UNCHECKED = "unchecked"


@record
class StationSteel(Rows):
    """The steel of one face at the stations. Every field is (beams, 13)."""

    row_shape = (len(STATIONS),)

    d: Floats
    dt: Floats
    d_prime: Floats
    As: Floats  # required, minimum included
    Asc: Floats  # required
    phiMn: Floats  # of the bars there


@record
class ZoneBars(Rows):
    """The bars of one face in each zone. Every field is (beams, zones)."""

    row_shape = (len(ZONES),)

    bars: Texts
    As_prov: Floats
    bars_comp: Texts
    phiMn: Floats


@record
class FlexureResult(Rows):
    """The design of one face at its heaviest zone. Fields are (beams,)."""

    Mu_design: Floats  # with axial tension and IS 456's torsion
    kind: Objects  # of Reinforced
    d: Floats
    dt: Floats
    d_prime: Floats
    As: Floats  # required, minimum included
    Asc: Floats  # required
    bars: Texts
    As_prov: Floats
    bars_comp: Texts
    Asc_prov: Floats
    layers: Floats
    eps_t: Floats
    phi: Floats
    phiMn: Floats
    c: Floats
    a: Floats
    section_bars: Objects  # of SectionBars: all the bars there
    ld: Floats
    stations: StationSteel
    zones: ZoneBars


@record
class ZoneStirrups(Rows):
    """The stirrups in each zone. Every field is (beams, zones)."""

    row_shape = (len(ZONES),)

    start: Floats
    end: Floats
    text: Texts
    legs: Floats
    spacing: Floats
    Av_s: Floats  # mm²/mm required
    Av_s_prov: Floats
    phiVn: Floats


@record
class ShearResult(Rows):
    """The design for shear and torsion. Fields are (beams,)."""

    Vu_design: Floats  # the largest outside the critical sections
    load: Floats  # its case
    Vc: Floats
    Vs: Floats
    d: Floats
    first_critical: Floats  # from the member's start: the first section checked, within the member
    last_critical: Floats
    Av_s: Floats  # mm²/mm, the most required
    text: Texts  # this and the next three are of the heaviest zone
    legs: Floats
    spacing: Floats
    Av_s_prov: Floats
    zones: ZoneStirrups


@record
class Cautions(Rows):
    """What can hold for a beam that is ok, and still needs the engineer's attention. Fields are (beams,)."""

    torsion_neglected: Mask
    load_near_support: Mask
    unbraced: Mask
    minor_axis_bending: Mask
    axial_compression: Mask
    bundled: Mask
    assumed_depth_not_reached: Mask
    flange_below: Mask


@record
class BeamResults(Rows):
    """A row for each beam."""

    status: Objects  # of Status
    reason: Texts  # why it fails or is unchecked
    section: Objects  # of BeamSection: the one designed, which may have a larger stirrup than was typed
    sagging: FlexureResult
    hogging: FlexureResult
    shear: ShearResult
    Al: Floats  # longitudinal steel for torsion
    bars_side: Texts
    utilisation: Floats
    h_min: Floats  # the depth that needs no deflection check
    cautions: Cautions

    def flexure(self, tension_face: Face) -> FlexureResult:
        return self.sagging if tension_face is Face.BOTTOM else self.hogging
