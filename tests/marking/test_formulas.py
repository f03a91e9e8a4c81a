"""Formula answers, compared by their values."""

import pytest

from grader.reading import doubts
from problem_bank.declaring.quantities import Kind
from tests.marking.sheets import mark_of

TIMES = [100, 400, 900, 2000]
DENSITY = ("lambda*exp(-lambda*t)", {"t": TIMES, "lambda": [0.002]})
RAYLEIGH = ("t/sigma^2*exp(-t^2/(2*sigma^2))", {"t": TIMES, "sigma": [700]})
PAIR = ("exp(-lambda_1*t) + exp(-lambda_2*t)", {"t": TIMES, "lambda_1": [0.001], "lambda_2": [0.003]})
MEAN = ("sigma*sqrt(pi/2)", {"t": TIMES, "sigma": [700]})  # 877.3
WEIBULL_MEAN = ("Gamma(1 + 1/b)/a^(1/b)", {"a": [0.0001], "b": [2]})  # 88.62
ERLANG = ("a^3*t^2/2*exp(-a*t)", {"t": TIMES, "a": [0.002]})

# fmt: off
CASES = [
    (DENSITY, "correct", [
        "lambda*exp(-lambda*t)", "λe^(-λt)", "λ·e^(−λ·t)", "λ e^-λt", "λe-λt", "λe^-λ*t",
        "лямбда*exp(-лямбда*t)",
        "λехр(-λt)", "λ·е^(-λт)", "λ exp[-λt]", "λ*exp^(-λt)", "λ/e^(λt)", "0,002e^(-0,002t)",
        "0,002e-0,002t",
        "2e-3*exp(-t/500)", "2·10⁻³·exp(−2·10⁻³t)", "0,002 x exp(-λt)", "λ*e**(-λ*t)",
        r"$f(t) = \lambda e^{-\lambda t}$", r"\lambda\cdot\exp\left(-\lambda t\right)", "𝜆𝑒^(−𝜆𝑡)",
        "f(t) = -P'(t) = λexp(-λt)", "f(t) = λe^(-λt), t ≥ 0", "λe^(-λt), где λ = 0,002",
        "0,002exp(-0,002t) 1/ч",
    ]),
    (DENSITY, "wrong", ["exp(-λt)", "λe^(λt)", "-λe^(-λt)", "λ", "0", "0,002", "λe^(-λ)t",
        "0,002e^(-0,0021t)"]),
    (DENSITY, "review", [
        "μe^(-μt)", "λe^(-λt", "λ+", "экспоненциальный", "λ/0", "__import__('os')",
        "λe^(-λt) или λ", "9^9^9^9t",
        "λ1e^(-λ1t)", "Γ(9999)" * 50,
    ]),
    (DENSITY, "missing", ["", "—"]),
    (RAYLEIGH, "correct", [
        "t/σ²·exp(−t²/2σ²)", "(t/σ^2)e^(-t^2/(2σ^2))", "t/σ^2 e^-t^2/2σ^2", "t/σ2·exp(-t2/2σ2)",
        r"\frac{t}{\sigma^{2}} e^{-\frac{t^2}{2\sigma^2}}", "t/490000*exp(-t^2/980000)",
        "2,04e-6 t exp(-1,02e-6 t^2)", "t/сигма^2*exp(-0,5(t/сигма)^2)",
    ]),
    (RAYLEIGH, "wrong", ["t/σ²·exp(−t²/σ²)", "t/σ·exp(−t²/2σ²)", "2e-6 t exp(-1e-6 t^2)"]),
    (PAIR, "correct", [
        "e^(-λ₁t) + e^(-λ₂t)", "e^-λ1t + e^-λ2t", "exp(-lambda_1*t)+exp(-lambda2 t)",
        r"e^{-\lambda_{1}t} + e^{-\lambda_2 t}", "e^-0,001t + e^-0,003t",
    ]),
    (PAIR, "wrong", ["e^-(λ1+λ2)t"]),
    (PAIR, "review", ["2e^(-λt)", "e^(-λ3t)"]),
    (MEAN, "correct", [
        "σ√(π/2)", r"\sigma\sqrt{\frac{\pi}{2}}", "1,2533σ", "877", "880", "877,3 ч", "T = σ√(π/2) = 877 ч",
        "σ√π/√2", "700√(π/2) ч",
    ]),
    (MEAN, "coarse", ["900"]),
    (MEAN, "wrong", ["σ", "700", "∞"]),
    (WEIBULL_MEAN, "correct", ["Γ(1+1/b)·a^(-1/b)", "100Г(1,5)", "88,6"]),
    (ERLANG, "correct", ["a(at)^2/2!·e^(-at)", "а³t²е^(-аt)/2", "½a³t²exp(-at)"]),
]
# fmt: on


def mark(text, formula, **fields):
    return mark_of(text, formula[0], kind=Kind.FORMULA, variables=formula[1], **fields)


@pytest.mark.parametrize(
    ("formula", "verdict", "text"), [pytest.param(f, v, t, id=t[:40]) for f, v, texts in CASES for t in texts]
)
def test_a_formula_gets_its_verdict(formula, verdict, text):
    assert mark(text, formula).verdict == verdict


def test_an_unknown_symbol_is_named():
    assert mark("μ·t", DENSITY).reason == doubts.STRANGE_SYMBOL.format(name="μ")


def test_a_wrong_formula_may_be_a_named_mistake():
    found = mark("−λe^(−λt)", DENSITY, mistakes={"sign-lost": "-lambda*exp(-lambda*t)"})
    assert (found.verdict, found.mistake) == ("wrong", "sign-lost")


def test_a_constant_rounded_to_three_digits_may_move_the_far_tail_by_more_than_a_percent():
    # 1/960 = 0.00104167; at t = 9600 the exponent is off by 0.016.
    survival = ("exp(-t/T)", {"t": [100, 9600], "T": [960]})
    assert mark("exp(-0,00104t)", survival).verdict == "correct"
    assert mark("exp(-0,00105t)", survival).verdict == "wrong"
