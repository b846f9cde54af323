"""ACI 318: the effective width of a flange."""

from numpy import minimum

from staadcheck.concrete.capacity import breach
from staadcheck.concrete.clauses import Length, clause
from staadcheck.findings import Finding
from staadcheck.records import value_record


@clause("overhang", "8.12.2", "Table 6.3.2.1")
def tee_overhang(hf: Length, sw: Length, ln: Length) -> Length:
    """Effective overhang on one side of a T-beam."""
    return minimum(minimum(8 * hf, sw / 2), ln / 8)


@clause("overhang", "8.12.2")
def tee_overhang_11(hf: Length, sw: Length) -> Length:
    """Effective overhang on one side of a T-beam."""
    return minimum(8 * hf, sw / 2)


@clause("bf", "8.12.2")
def tee_width_11(bw: Length, left: Length, right: Length, span: Length) -> Length:
    """Effective width, at most a quarter of the span."""
    return minimum(bw + left + right, span / 4)


@clause("overhang", "8.12.3", "Table 6.3.2.1")
def edge_overhang(hf: Length, sw: Length, ln: Length) -> Length:
    """Effective overhang of an L-beam."""
    return minimum(minimum(6 * hf, sw / 2), ln / 12)


@clause("bf", "8.12", "6.3.2.1")
def flange_width(bw: Length, left: Length, right: Length) -> Length:
    """Effective width."""
    return bw + left + right


@clause("bf,max", "8.12.4", "6.3.2.2")
def isolated_width(bw: Length) -> Length:
    """Widest effective flange of an isolated T-beam."""
    return 4 * bw


@clause("hf,min", "8.12.4", "6.3.2.2")
def isolated_thickness(bw: Length) -> Length:
    """Thinnest flange of an isolated T-beam."""
    return bw / 2


def effective_width(year: int, bw: float, hf: float, span: float, gaps: tuple[float, ...]) -> float:
    """`gaps` are the clear distances to the next webs: one for an edge beam, two for an inner one."""
    if len(gaps) == 1:
        return float(flange_width(bw, edge_overhang(hf, gaps[0], span), 0.0))
    if year <= 2011:
        return max(
            bw, float(tee_width_11(bw, tee_overhang_11(hf, gaps[0]), tee_overhang_11(hf, gaps[1]), span))
        )
    return float(flange_width(bw, tee_overhang(hf, gaps[0], span), tee_overhang(hf, gaps[1], span)))


@value_record
class IsolatedFlange:
    """The flange of a tee that is not part of a slab, in mm."""

    bf: float  # effective
    bf_max: float
    hf_min: float
    breaches: list[Finding]


def isolated_flange(bw: float, hf: float, b: float | None) -> IsolatedFlange:
    """`b` is the flange's own width, if known."""
    bf_max, hf_min = float(isolated_width(bw)), float(isolated_thickness(bw))
    bf, breaches = min(b or bf_max, bf_max), []
    if hf < hf_min:
        bf = bw
        breaches.append(
            breach("the flange of an isolated T must be at least half as thick as the web is wide")
        )
    if b and b > bf_max:
        breaches.append(breach("only four times the web's width is effective", "warning"))
    return IsolatedFlange(bf, bf_max, hf_min, breaches)
