from decimal import Decimal

import pytest
from scipy import stats

from problem_bank.declaring.givens import plain
from problem_bank.formula.evaluate import evaluate
from problem_bank.formula.syntax import FormulaError, parse
from problem_bank.solving.narration import decimals


def value(source, by_hand=(), **names):
    return plain(evaluate(parse(source), {name: decimals(v) for name, v in names.items()}, by_hand))


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        ("2 + 3*4", 14),
        ("-2^2", -4),
        ("2^3^2", 512),
        ("2**-1", 0.5),
        ("10 - 4 - 3", 3),
        ("0.1 + 0.2", 0.3),
        ("floor(1/3*3)", 1),
        ("ceil(ln(0.01)/ln(0.1))", 2),
        ("round(2.5)", 3),
        ("binom(5, 2)*fact(3)", 60),
        ("sum(k^2, k, 1, 4)", 30),
        ("x*2", [2, 4, 8]),
        ("cumsum(x)", [1, 3, 7]),
        ("diff(x)", [1, 2]),
        ("prod(x) + x[3] + median(x)", 14),
        ("1/(x - 2)", [-1, None, 0.5]),
        ("ln(0)", None),
        ("sqrt(-1)", None),
        ("9^9^9^9", None),
        ("fact(10^9)", None),
        ("0 < x <= 4 and count(x) = 3", True),
        ("x < 4 or 1 > 2", False),
    ],
)
def test_values(source, expected):
    assert value(source, x=[1, 2, 4]) == expected


def test_one_minus_a_probability_keeps_a_tiny_complement():
    assert value("1 - exp(-1e-25)") == pytest.approx(1e-25, rel=1e-12, abs=0)
    assert value("1 - (1 - 1e-9)^2") == pytest.approx(2e-9 - 1e-18, rel=1e-14, abs=0)


@pytest.mark.parametrize("z", [0.3, 2.5, 9, 29.9, 30.1, 37])
def test_the_normal_tail_keeps_its_digits(z):
    assert value("1 - Phi(z)", z=z) == pytest.approx(stats.norm.sf(z), rel=1e-11, abs=0)


def test_a_tail_beyond_floats_still_gives_a_failure_rate():
    assert value("phi(50)/(1 - Phi(50))") == pytest.approx(50 + 1 / 50 - 2 / 50**3, rel=1e-8)


def test_by_hand_functions_come_from_four_digit_tables():
    assert value("Phi(2.3556)", ["Phi"]) == 0.9909
    assert value("Gamma(1.6667)", ["Gamma"]) == 0.9033
    assert value("chi2(0.99, 5)", ["chi2"]) == 15.09


@pytest.mark.parametrize(
    ("source", "complaint"),
    [
        ("1 + * 2", "character 5"),
        ("(1 + 2", "ends too soon"),
        ("__import__('os')", "cannot be read"),
        ("x.real", "cannot be read"),
        ("exq(1)", '"exp"'),
        ("exp(1, 2)", "takes 1"),
        ("y + 1", 'unknown name "y"'),
        ("x[4]", "no item 4"),
        ("x + diff(x)", "differ in length"),
        ("sum(k, k, 1, 10^9)", "5000 terms"),
        ("-" * 500 + "1", "nested too deeply"),
        ("1+" * 3000 + "1", "5000 characters"),
    ],
)
def test_complaints(source, complaint):
    with pytest.raises(FormulaError, match=complaint):
        evaluate(parse(source), {"x": [Decimal(1), Decimal(2), Decimal(4)]})
