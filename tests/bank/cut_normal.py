"""A truncated normal law by quadrature. SciPy's own takes a complex exponent, which Wine lacks."""

from scipy import integrate, stats


class CutNormal:
    """The edges are in standard deviations from the centre."""

    def __init__(self, low, high, centre, sigma):
        self._law = stats.norm(centre, sigma)
        self._low, self._high = centre + low * sigma, centre + min(high, 30) * sigma
        self._mass = 1
        self._mass = self.sf(self._low)

    def _integral(self, start, end, weight=lambda t: 1):
        return integrate.quad(lambda t: weight(t) * self.pdf(t), start, end, epsabs=0, epsrel=1e-12)[0]

    def pdf(self, t):
        return self._law.pdf(t) / self._mass

    def cdf(self, t):
        return self._integral(self._low, t)

    def sf(self, t):
        return self._integral(t, self._high)

    def mean(self):
        return self._integral(self._low, self._high, lambda t: t)

    def var(self):
        mean = self.mean()
        return self._integral(self._low, self._high, lambda t: (t - mean) ** 2)
