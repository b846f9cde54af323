"""From a proposal and its checks to each beam's results."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from staadcheck.arrays import Floats, Indices, Mask, Objects, Texts, argmax_by, filled, kinds_of
from staadcheck.cage.reinforcement import SAME_PLACE
from staadcheck.cage.spelling import NONE_REQUIRED, bars_text, side_text, stirrups_text
from staadcheck.concrete.beam import SectionForces
from staadcheck.concrete.check_kinds import CheckKind
from staadcheck.concrete.design_code import Web
from staadcheck.design.arrangements import bar_catalogue
from staadcheck.design.bending import one_layer_depth, required_areas
from staadcheck.design.one_section import Reinforced
from staadcheck.design.proposal import Proposal, by_zone
from staadcheck.design.results import (
    BeamResults,
    Cautions,
    FlexureResult,
    ShearResult,
    StationSteel,
    Status,
    ZoneBars,
    ZoneStirrups,
)
from staadcheck.design.status import neglected_torsion, statuses
from staadcheck.faces import Face
from staadcheck.members.beam_forces import STATIONS
from staadcheck.proof.biaxial import negligible_compression
from staadcheck.proof.detailing import pure_bending
from staadcheck.proof.web_points import shear_depths

_HEAVY_SHEAR = 0.5  # of the section's limit
_IN_UTILISATION = (CheckKind.SAGGING, CheckKind.HOGGING, CheckKind.BIAXIAL, CheckKind.WEB_CRUSHING)


def summarise(proposal: Proposal) -> BeamResults:
    """Of an unchecked beam, only the status and the reason may be shown."""
    like, checks, count = proposal.like, proposal.checks, len(proposal.like.rows)
    status, reason = statuses(proposal)
    shear, spans, span = _shear(proposal), like.along.demands.spans, like.along.span
    return BeamResults(
        status,
        reason,
        filled(count, like.beam),
        _flexure(proposal, Face.BOTTOM),
        _flexure(proposal, Face.TOP),
        shear,
        Al=like.along.largest(like.Al),
        bars_side=_texts(proposal.sides.bars, side_text),
        utilisation=np.where(
            status == Status.OK, checks.largest_ratio(count, checks.are(*_IN_UTILISATION)), np.nan
        ),
        h_min=like.code.least_depth(
            like.beam, spans.length[span], spans.continuous[span].sum(axis=1), spans.cantilever[span], shear.d
        ),
        cautions=_cautions(proposal, shear),
    )


def _texts(records: Objects, spell: Callable[..., str]) -> Texts:
    kinds, kind = kinds_of(records.ravel())
    return np.array([spell(each) for each in kinds], dtype=object)[kind].reshape(records.shape)


def _flexure(proposal: Proposal, face: Face) -> FlexureResult:
    like, own, other = proposal.like, proposal.faces[face], proposal.faces[face.opposite]
    code, beam, catalogue, geometry = like.code, like.beam, like.catalogue(face), proposal.caged.geometry
    steel, state, failed = geometry.steel[face], pure_bending(proposal.caged, face), own.no_bars_work

    def shown(values: Floats) -> Floats:
        """By zone, and blank where no bars work."""
        return np.where(failed[:, None], np.nan, by_zone(values))

    d, dt, d_prime = (shown(values) for values in proposal.depths(face))
    As_prov, phiMn = shown(steel.As), shown(state.phiMn)
    doubly = other.tied & (own.moments.demand > 0) & ~failed[:, None]
    bars = np.where(failed[:, None], "", _texts(own.bars, bars_text))
    bars_comp = np.where(doubly, _texts(other.bars, bars_text), "")

    # A beam is reported at its heaviest zone, and among equals at that of its largest moment.
    Mu, rows = own.moments.by_zone.max(axis=1), np.arange(len(failed))
    peak = (
        rows,
        (by_zone(steel.As) + 1e-3 * own.moments.by_zone / np.maximum(Mu, 1.0)[:, None]).argmax(axis=1),
    )
    As, Asc = _required_at_peak(proposal, face, Mu, d[peak], dt[peak], d_prime[peak], peak)
    kind = filled(len(rows), Reinforced.SINGLY)
    kind[doubly[peak] | ~(Asc <= 0)] = Reinforced.DOUBLY
    unbent = own.moments.demand.max(axis=1) == 0

    kind[unbent] = Reinforced.NONE

    def if_bent(values: Floats) -> Floats:
        return np.where(unbent, np.nan, values)

    c, at_peak = shown(state.c)[peak], steel.take(np.ravel_multi_index(peak, d.shape))
    ld = code.development_length(
        beam, face, np.maximum(at_peak.largest, 1.0), at_peak.outer_spacing, at_peak.bundled
    )

    x, middle = like.along.lengths[:, None] * STATIONS, like.zone_ends[:, 1]
    zone = (
        rows[:, None],
        np.select([x >= middle[:, 1:] - SAME_PLACE, x > middle[:, :1] + SAME_PLACE], [2, 1], 0),
    )
    depths = d[zone], dt[zone], d_prime[zone]
    at_stations = required_areas(catalogue, own.moments.by_section[like.along.stations], *depths)
    return FlexureResult(
        Mu_design=Mu,
        kind=kind,
        d=np.where(failed, one_layer_depth(beam, face), if_bent(d[peak])),
        dt=np.where(failed, one_layer_depth(beam, face), if_bent(dt[peak])),
        d_prime=np.where(doubly[peak], d_prime[peak], np.nan),
        As=As,
        Asc=Asc,
        bars=bars[peak],
        As_prov=As_prov[peak],
        bars_comp=bars_comp[peak],
        Asc_prov=np.where(doubly, by_zone(geometry.steel[face.opposite].As), 0 * As_prov)[peak],
        layers=np.where(failed, np.nan, [len(each.layers) for each in own.bars[peak].tolist()]),
        eps_t=np.where(code.has_strength_factor, if_bent(shown(state.eps_t)[peak]), np.nan),
        phi=np.where(code.has_strength_factor, if_bent(shown(state.phi)[peak]), np.nan),
        phiMn=if_bent(phiMn[peak]),
        c=c,
        a=np.asarray(catalogue.flexure.block_depth(c)),
        section_bars=np.where(failed, filled(1, None), by_zone(proposal.caged.cages.bars)[peak]),
        ld=np.where(failed | unbent, np.nan, ld),
        stations=StationSteel(*depths, *at_stations, phiMn[zone]),
        zones=ZoneBars(bars, np.nan_to_num(As_prov), bars_comp, phiMn),
    )


def _required_at_peak(
    proposal: Proposal,
    face: Face,
    Mu: Floats,
    d: Floats,
    dt: Floats,
    d_prime: Floats,
    peak: tuple[Indices, Indices],
) -> tuple[Floats, Floats]:
    """With the flange that the code allows. Where the model shows no slab that is only a bound, so the typed
    flange stands unless the narrower one is why the beam has its bars."""
    like = proposal.like
    As, Asc = required_areas(like.catalogue(face), Mu, d, dt, d_prime)
    if not like.beam.effective_bf:
        return As, Asc
    typed = required_areas(
        bar_catalogue(like.code, replace(like.beam, effective_bf=None), face), Mu, d, dt, d_prime
    )
    one_bar = np.array(
        [bars.layers[0][0].bar.area if bars.layers else 1.0 for bars in proposal.faces[face].bars[peak]]
    )
    same_bars = (np.ceil(typed[0] / one_bar) == np.ceil(As / one_bar)) & (Asc == 0)
    in_floor = like.along.demands.slabs.in_floor[like.along.span]
    return np.where(same_bars & ~in_floor, typed[0], As), Asc


def _shear(proposal: Proposal) -> ShearResult:
    like, caged, points, stirrups = proposal.like, proposal.caged, proposal.points, proposal.stirrups
    cages, need, count = caged.cages, points.need, len(like.rows)
    failed = proposal.any_failing(proposal.checks.are(CheckKind.WEB_CRUSHING)) | by_zone(
        stirrups.too_close
    ).any(axis=1)

    def shown(values: Floats) -> Floats:
        return np.where(failed[:, None], np.nan, by_zone(values))

    texts = filled(len(cages.beam), NONE_REQUIRED)
    placed = np.flatnonzero(cages.legs)
    distinct, inverse = np.unique(cages.legs[placed] + 1j * cages.spacing[placed], return_inverse=True)
    names = [
        stirrups_text(int(key.real), like.beam.stirrup, key.imag, like.units) for key in distinct.tolist()
    ]
    texts[placed] = np.array(names, dtype=object)[inverse]
    depths = shear_depths(caged)
    zones = ZoneStirrups(
        start=by_zone(cages.start),
        end=by_zone(cages.end),
        text=np.where(failed[:, None], "", by_zone(texts)),
        legs=shown(stirrups.legs),
        spacing=shown(stirrups.spacing),
        Av_s=by_zone(stirrups.Av_s),
        Av_s_prov=shown(cages.Av_s),
        phiVn=shown(_shear_strength(proposal, depths)),
    )
    heaviest = zones.take((np.arange(count), by_zone(cages.Av_s + 1e-9 * stirrups.Av_s).argmax(axis=1)))

    # One case's figures: that which needs the most stirrups, where its shear is largest.
    beam, Vu = cages.beam[points.stretch], np.where(points.counts[:, None], points.forces.shear, -1.0)
    ranking = np.where(Vu >= 0, need.Av_s + 1e-9 * need.Vs + 1e-12 * Vu, -1.0)
    case = ranking[argmax_by(beam, ranking.max(axis=1))].argmax(axis=1)
    at = argmax_by(beam, Vu[np.arange(len(beam)), case[beam]]), case
    first, last = like.along.lengths.copy(), np.zeros(count)
    np.minimum.at(first, beam[points.counts], points.x[points.counts])
    np.maximum.at(last, beam[points.counts], points.x[points.counts])
    return ShearResult(
        Vu_design=Vu[at],
        load=like.along.demands.load_numbers[case],
        Vc=need.Vc[at],
        Vs=need.Vs[at],
        d=by_zone(depths).min(axis=1),
        first_critical=np.clip(first, 0, like.along.lengths),
        last_critical=np.clip(last, 0, like.along.lengths),
        Av_s=zones.Av_s.max(axis=1),
        text=heaviest.text,
        legs=heaviest.legs,
        spacing=heaviest.spacing,
        Av_s_prov=heaviest.Av_s_prov,
        zones=zones,
    )


def _shear_strength(proposal: Proposal, d: Floats) -> Floats:
    """(stretches,) with the beam's worst axial tension, the least steel that helps it, and no torsion."""
    like, cages, points = proposal.like, proposal.caged.cages, proposal.points
    As = np.maximum(*(steel.As for steel in proposal.caged.geometry.steel))
    np.minimum.at(As, points.stretch, points.web.As.min(axis=1))
    tension = like.along.largest(like.along.forces.tension)[cages.beam]
    forces = replace(SectionForces.zeros(tension.shape), tension=tension)
    web = Web.plain(like.beam, forces, d, As)
    return like.code.shear_strength(
        like.beam, forces, web, like.code.shear_design(like.beam, forces, web), cages.Av_s
    )[1]


def _cautions(proposal: Proposal, shear: ShearResult) -> Cautions:
    like, checks, count = proposal.like, proposal.checks, len(proposal.like.rows)
    beam, along, spans, span = like.beam, like.along, like.along.demands.spans, like.along.span
    faces = along.demands.face_places(along.members)
    near = (
        spans.has_point_load(span[:, None], faces, faces + np.array([2.0, -2.0]) * beam.h)
        & spans.direct[span]
    )
    heavy = checks.largest_ratio(count, checks.are(CheckKind.WEB_CRUSHING)) > _HEAVY_SHEAR
    if not like.code.enhances_shear:  # which would itself be the code's rule for such a load
        heavy |= shear.Vs > 0
    width = np.where(spans.cantilever[span], beam.bw, max(beam.bw, beam.profile.points[0][1]))
    steel = proposal.caged.geometry.steel

    def in_any_zone(found: Mask) -> Mask:
        return by_zone(found).sum(axis=1) > 0

    bent_and_shallow = [
        (proposal.faces[face].moments.demand.ravel() > 0) & (steel[face].d < (beam.d or 0) - 0.5)
        for face in Face
    ]
    return Cautions(
        torsion_neglected=neglected_torsion(like)[0] > 0,
        load_near_support=near.any(axis=1) & heavy,
        unbraced=spans.length[span] > like.code.unbraced_length(width, shear.d, spans.cantilever[span]),
        minor_axis_bending=proposal.sides.minor_bending,
        axial_compression=along.largest(along.forces.compression) > negligible_compression(beam, along),
        bundled=in_any_zone(steel.bottom.bundled | steel.top.bundled),
        assumed_depth_not_reached=in_any_zone(bent_and_shallow[0] | bent_and_shallow[1]),
        flange_below=np.full(count, beam.flange_below),
    )
