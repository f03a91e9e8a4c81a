from decimal import Decimal

import pytest

from problem_bank.accepting.key import full_key
from problem_bank.bank import find_problem
from problem_bank.declaring.conventions import Conventions
from problem_bank.solving.case import Case
from problem_bank.solving.work import solve


@pytest.mark.parametrize(
    ("type_id", "given", "answer", "by_hand", "too_far"),
    [
        # ln 1700 = 7.438, z = −1.405 → −1.41; the exact z is −1.404
        ("law.lognormal", {"mu": 8, "sigma": 0.4, "t": 1700}, "Q", "0.0793", "0.0785"),
        # σ = 0.06557, z = 2.1351 → 2.14; the exact z is 2.13498
        ("law.normal-wear", {"mean": 2.8, "variance": 0.0043, "excess": 5}, "P", "0.9838", "0.9841"),
        # 0.348 + 0.3965 → 0.745, then + 0.194; the exact sum is 0.93803
        ("prob.bernoulli", {"n": 7, "p": 0.14, "m": 2}, "at_most", "0.939", "0.9395"),
    ],
)
def test_a_fourth_digit_that_tips_a_later_rounding_costs_nothing(type_id, given, answer, by_hand, too_far):
    [item] = full_key(solve(Case.of(find_problem(type_id), given, Conventions())), [answer])
    assert item.accepts(Decimal(by_hand))
    assert not item.accepts(Decimal(too_far))
