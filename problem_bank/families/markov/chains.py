"""The arithmetic of a continuous-time Markov chain. Nothing is subtracted, so stiff rates lose no digits."""

from collections.abc import Collection, Iterable, Mapping
from decimal import Decimal
from functools import lru_cache

from problem_bank.figures.states import Transition
from problem_bank.numbers import ONE, ZERO

Rates = Mapping[Transition, Decimal]
_Matrix = list[list[Decimal]]

_JUMPS_IN_A_SHORT_TIME = Decimal("0.05")
_SERIES_TERMS = 22


def reachable(transitions: Iterable[Transition]) -> set[int]:
    """The states that can be reached from state 0."""
    arrows, reached = list(transitions), {0}
    while new := {end for start, end in arrows if start in reached} - reached:
        reached |= new
    return reached


def times_to_failure(rates: Rates, up: Collection[int]) -> dict[int, Decimal]:
    """The mean time from each working state to the first failed one, by eliminating the states in turn."""
    leaving = {i: {end: rate for (start, end), rate in rates.items() if start == i} for i in sorted(up)}
    constants = dict.fromkeys(up, ONE)
    for state, row in leaving.items():
        total = sum(row.values())
        for other in (other for other in leaving if other > state and state in leaving[other]):
            share = leaving[other].pop(state) / total
            constants[other] += share * constants[state]
            for end in row.keys() - {other}:
                leaving[other][end] = leaving[other].get(end, ZERO) + share * row[end]
    times: dict[int, Decimal] = {}
    for state, row in reversed(leaving.items()):
        onward = sum(rate * times.get(end, ZERO) for end, rate in row.items())
        times[state] = (constants[state] + onward) / sum(row.values())
    return times


def probabilities_at(rates: Rates, time: Decimal) -> list[Decimal]:
    """Of each state, for a start in state 0."""
    return list(_probabilities_at(tuple(rates.items()), time))


@lru_cache(maxsize=64)
def _probabilities_at(items: tuple[tuple[Transition, Decimal], ...], time: Decimal) -> tuple[Decimal, ...]:
    """The matrix exponential: a series of non-negative terms for a short time, squared up to the whole."""
    rates = dict(items)
    states = range(1 + max(map(max, rates)))
    leaving = [sum((rates.get((i, j), ZERO) for j in states), ZERO) for i in states]
    fastest, squarings = max(leaving), 0
    while fastest * time > _JUMPS_IN_A_SHORT_TIME:
        time, squarings = time / 2, squarings + 1
    jump = [
        [time * (fastest - leaving[i] if i == j else rates.get((i, j), ZERO)) for j in states] for i in states
    ]
    matrix = [[Decimal(i == j) for j in states] for i in states]
    for order in range(_SERIES_TERMS, 0, -1):
        product = _product(jump, matrix)
        matrix = [[(i == j) + product[i][j] / order for j in states] for i in states]
    for _ in range(squarings):
        matrix = _normalised(matrix)
        matrix = _product(matrix, matrix)
    return tuple(_normalised(matrix)[0])


def _product(left: _Matrix, right: _Matrix) -> _Matrix:
    columns = list(zip(*right, strict=True))
    return [[sum(map(Decimal.__mul__, row, column), ZERO) for column in columns] for row in left]


def _normalised(matrix: _Matrix) -> _Matrix:
    return [[item / total for item in row] for row, total in zip(matrix, map(sum, matrix), strict=True)]
