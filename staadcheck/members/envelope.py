"""The largest forces on each beam, as they are reported."""

import numpy as np

from staadcheck.arrays import Floats, Rows, rows_of
from staadcheck.faces import Face
from staadcheck.members.beam_forces import STATIONS, BeamForces
from staadcheck.records import record


@record
class LargestMoment(Rows):
    """In one sense. Where there is none, Mu is zero and the rest NaN."""

    Mu: Floats  # N·mm, a magnitude
    load: Floats  # the case's number
    x: Floats  # mm from the member's start


@record
class Envelope(Rows):
    """The largest of each force over the load cases, as magnitudes."""

    sagging: LargestMoment
    hogging: LargestMoment
    Vu: Floats  # N

    def moment(self, tension_face: Face) -> LargestMoment:
        return self.sagging if tension_face is Face.BOTTOM else self.hogging


@record
class BeamEnvelope(Rows):
    """A row for each beam; NaN where its forces are not known."""

    peak: Envelope  # (beams,) anywhere along the member
    stations: Envelope  # (beams, 13)
    x: Floats  # (beams, 13) mm, of the stations
    Tu: Floats  # N·mm
    tension: Floats  # N
    compression: Floats  # N
    minor_moment: Floats  # N·mm
    span: Floats  # mm between supports

    @staticmethod
    def unknown(count: int) -> "BeamEnvelope":
        stations = count, len(STATIONS)
        return BeamEnvelope(
            Envelope.blank(count),
            Envelope.blank(*stations),
            np.full(stations, np.nan),
            *np.full((5, count), np.nan),
        )


def beam_envelope(along: BeamForces) -> BeamEnvelope:
    forces, loads = along.forces, along.demands.load_numbers

    def above_roundoff(moment: Floats, load: Floats, x: Floats, roundoff: Floats) -> LargestMoment:
        present = moment > roundoff
        return LargestMoment(
            np.where(present, moment, 0.0), np.where(present, load, np.nan), np.where(present, x, np.nan)
        )

    def peak(moments: Floats) -> LargestMoment:
        section, case = along.governing(along.where_bending_counts(moments))
        return above_roundoff(moments[section, case], loads[case], along.x[section], along.roundoff[section])

    def at_stations(moments: Floats) -> LargestMoment:
        there = rows_of(moments, along.stations.ravel())
        Mu, case = (each.reshape(along.stations.shape) for each in (there.max(axis=1), there.argmax(axis=1)))
        x, roundoff = along.x[along.stations], along.roundoff[along.stations]
        return above_roundoff(Mu, loads[case], x, roundoff)

    shear = forces.shear.max(axis=1)
    return BeamEnvelope(
        Envelope(peak(forces.sagging), peak(forces.hogging), along.largest(shear)),
        Envelope(at_stations(forces.sagging), at_stations(forces.hogging), shear[along.stations]),
        x=along.x[along.stations],
        Tu=along.largest(forces.torsion),
        tension=np.maximum(along.largest(forces.tension), 0.0),
        compression=np.maximum(along.largest(forces.compression), 0.0),
        minor_moment=along.largest(forces.minor_moment),
        span=along.demands.spans.length[along.span],
    )
