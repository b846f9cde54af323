"""How the peaks of the modes are combined into one response."""

import numpy as np

from staadcheck.arrays import Floats, Indices
from staadcheck.model.loading import Spectrum
from staadcheck.model.spectra import ModalMethod
from staadcheck.records import record

_SAME_PERIOD = 1e-7  # relative; roundoff alone
_CLOSE = 1.1  # the greatest ratio between the frequencies of close modes


@record
class ModalRule:
    """Every method is the root of Σ Σ ρij·Ri·Rj, with or without the signs of the peaks R."""

    method: ModalMethod
    correlation: Floats  # (terms, terms) ρ

    def squares(self, peaks: Floats) -> Floats:
        """The square of the combination of the peaks, which lie along the last axis."""
        if self.method not in (ModalMethod.SRSS, ModalMethod.CQC):
            peaks = np.abs(peaks)
        return ((peaks @ self.correlation) * peaks).sum(-1)

    def with_missing_mass(self) -> "ModalRule":
        """With one more term, which joins the modes by SRSS, or under ABS is added to them."""
        joined = 1.0 if self.method is ModalMethod.ABS else 0.0
        correlation = np.pad(self.correlation, (0, 1), constant_values=joined)
        correlation[-1, -1] = 1.0
        return ModalRule(self.method, correlation)


def modal_rule(periods: Floats, spectrum: Spectrum) -> ModalRule:
    """`periods` run from the longest. IS 1893 may use another method than the one typed."""
    group = _close_groups(periods)
    method = spectrum.method
    some_are_close = group[-1] + 1 < len(periods)
    if spectrum.code == "1893" and method in (ModalMethod.SRSS, ModalMethod.CSM) and some_are_close:
        method = ModalMethod.CSM if group[-1] else ModalMethod.CQC
    r = periods[:, None] / periods
    match method:
        case ModalMethod.CQC:  # Der Kiureghian's coefficients
            zeta = max(spectrum.damping, 1e-6)
            rho = 8 * zeta**2 * (1 + r) * r**1.5 / ((1 - r**2) ** 2 + 4 * zeta**2 * r * (1 + r) ** 2)
            return ModalRule(method, rho)
        case ModalMethod.SRSS:
            # Modes of one period come out in any mix, and only their sum does not depend on which.
            added = np.abs(r - 1) <= _SAME_PERIOD
        case ModalMethod.ABS:
            added = r > 0
        case ModalMethod.CSM:
            added = group[:, None] == group
        case ModalMethod.TEN:
            added = np.maximum(r, 1 / r) <= _CLOSE
    return ModalRule(method, np.where(added, 1.0, 0.0))


def _close_groups(periods: Floats) -> Indices:
    """(modes,) from 0. A group holds every mode within 10% of its lowest frequency."""
    group = np.zeros(len(periods), dtype=int)
    longest = periods[0]
    for mode, period in enumerate(periods):
        if longest > _CLOSE * period:
            group[mode:] += 1
            longest = period
    return group


@record
class SpectrumResponse:
    """A magnitude: the modes combined in each direction, and then the directions by SRSS.

    Or, where that gives more, the directions added within each mode: STAAD's way is unconfirmed.
    A term is a mode with its torsion, or the missing mass. Of the senses of torsion the worst is taken.
    """

    solutions: Indices  # the modes, and the static solutions for missing mass and torsion
    amplitudes: Floats  # (senses of torsion, directions, solutions, terms) the factor on each solution
    rule: ModalRule
    signing_terms: Indices  # those that give the printed result its sign; none to print it positive

    def evaluate(self, values: Floats) -> Floats:
        """`values` is any result in every solution, with the solutions along its last axis."""
        own = self._own(values)
        worst = np.zeros(len(own))
        for amplitudes in self.amplitudes:
            peaks = own @ amplitudes
            worst = np.maximum(worst, self.rule.squares(peaks).sum(axis=0))
            if len(peaks) > 1:
                worst = np.maximum(worst, self.rule.squares(peaks.sum(axis=0)))
        return np.sqrt(worst).reshape(values.shape[:-1])

    def signs(self, values: Floats) -> Floats:
        """1 or -1: whether the positive or the negative signing terms have the greater sum of squares."""
        peaks = self._own(values) @ self.amplitudes[0].sum(axis=0)[:, self.signing_terms]
        return np.where((peaks * np.abs(peaks)).sum(-1) < 0, -1.0, 1.0).reshape(values.shape[:-1])

    def _own(self, values: Floats) -> Floats:
        """(results, this response's solutions)."""
        return values[..., self.solutions].reshape(-1, len(self.solutions))
