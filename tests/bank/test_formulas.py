import math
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
        ("if(x > 1, 1/(x - 1), 0)", [0, 1, 1 / 3]),
        ("if(x[1] = 1, 7, x[9])", 7),
        ("if(ln(0) > 1, 1, 2)", None),
        ("sort(5 - x)", [1, 3, 4]),
        ("unique(3, x, 2)", [1, 2, 3, 4]),
        ("cumprod(x)", [1, 2, 8]),
        ("count(1 < x <= 4)", 2),
        ("count(x < 2 or x > 2)", 2),
        ("only(10*x, x != 2)", [10, 40]),
        ("index(x)", [1, 2, 3]),
        ("each(count(x >= x[i]) + x, i, x)", [4, 4, 5]),
        ("integral(2*u, u, 0, x)", [1, 4, 16]),
        ("integral(x*u, u, 2, 0)", [-2, -4, -8]),
        ("integral(1/(1 + u), u, 0, infinity)", None),
        ("integral(1/u, u, 0, 1)", None),
        ("integral(sqrt(u - 1), u, 0, 2)", None),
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


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        ("integral(exp(-1e-9*t), t, 0, infinity)", 1e9),
        ("integral(exp(-500*t), t, 0, 1e6)", 0.002),
        ("integral(exp(-(t/4000)^2), t, 0, infinity)", 2000 * math.sqrt(math.pi)),
        ("integral(phi((t - 3000)/10), t, 0, infinity)", 10),
        ("integral(phi(z), z, -infinity, 1)", stats.norm.cdf(1)),
        ("integral(exp(-t) + 1e-7*exp(-1e-7*t), t, 0, infinity)", 2),
        ("integral(1/sqrt(t), t, 0, 4)", 4),
        ("integral(if(t < 300, 1, 0.5), t, 0, 1000)", 650),
        ("student(0.975, 1)", math.tan(math.pi * 0.475)),
    ],
)
def test_integrals_at_any_scale_and_students_quantile(source, expected):
    assert value(source) == pytest.approx(expected, rel=1e-7)


def test_by_hand_functions_come_from_four_digit_tables():
    assert value("Phi(2.3556)", ["Phi"]) == 0.9909
    assert value("Gamma(1.6667)", ["Gamma"]) == 0.9033
    assert value("chi2(0.99, 5)", ["chi2"]) == 15.09
    assert value("student(0.95, 10)", ["student"]) == 1.812


@pytest.mark.parametrize(
    ("source", "complaint"),
    [
        ("1 + * 2", "character 5"),
        ("(1 + 2", "ends too soon"),
        ("__import__('os')", "cannot be read"),
        ("x.real", "cannot be read"),
        ("exq(1)", '"exp"'),
        ("exp(1, 2)", "takes 1"),
        ("if(1, 2, 3)", r"written as if\("),
        ("integral(u, 0, 1)", r"written as integral\("),
        ("only(x, diff(x) > 0)", "differ in length"),
        ("integral(integral(u, u, 0, v), v, 0, 1)", "nested"),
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
