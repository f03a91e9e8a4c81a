"""Round numbers to draw from, at any scale."""

import math

from problem_bank.declaring.draw import tidy

_MANTISSAS = (1, 1.2, 1.4, 1.5, 1.6, 1.8, 2, 2.2, 2.4, 2.5, 2.8, 3, 3.2, 3.5, 4, 4.5, 5, 5.5, 6, 7, 7.5, 8, 9)


def round_values(low: float, high: float) -> list[float]:
    """Those from `low` to `high`, about evenly spaced on a logarithmic scale."""
    decades = range(math.floor(math.log10(low)), math.floor(math.log10(high)) + 1)
    values = (tidy(mantissa * 10.0**decade) for decade in decades for mantissa in _MANTISSAS)
    return [value for value in values if low <= value <= high]
