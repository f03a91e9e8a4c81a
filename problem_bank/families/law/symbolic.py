"""A law's functions derived by SymPy from its P(t), and written back in the project's grammar.

SymPy is imported on the first derivation, and is handed a tree, never a text.
"""

from __future__ import annotations

import operator
from collections.abc import Sequence
from functools import cache
from typing import Any, NamedTuple

from problem_bank.formula.syntax import Binary, Call, Name, Negation, Node, Number, parse

_OPERATORS = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": operator.truediv,
    "^": operator.pow,
}
# A point inside every law's support. A bracket is written the way round that is positive here.
_SAMPLE = {"t": 0.1, "u": 0.1, "c": 0.5, "lambda_2": 2}


class Derived(NamedTuple):
    """Formulas of t. `exponent` is the integral of the failure rate."""

    Q: str
    f: str
    hazard: str
    exponent: str
    T: str


@cache
def derived_from(survival: str, end: str | None) -> Derived:
    """`end` is the parameter at which the support ends, if it does."""
    import sympy

    t, curve = _symbol("t"), _expression(parse(survival))
    density = _simplest(-sympy.diff(curve, t))
    mean = sympy.integrate(curve, (t, 0, _symbol(end) if end else sympy.oo))
    exponents = -sympy.log(curve), sympy.expand_log(-sympy.log(curve), force=True)
    return Derived(
        Q=_written(1 - curve),
        f=_written(density),
        hazard=_written(_simplest(density / curve)),
        exponent=min(map(_written, exponents), key=lambda written: (written.count("exp"), "^" in written)),
        T=_written(_simplest(mean)),
    )


def _symbol(name: str) -> Any:
    import sympy

    return sympy.Symbol(name, positive=True)


def _expression(node: Node) -> Any:
    import sympy

    match node:
        case Number(value):
            return sympy.Rational(*value.as_integer_ratio())
        case Name(name):
            return _symbol(name)
        case Negation(operand):
            return -_expression(operand)
        case Binary(sign, left, right):
            return _OPERATORS[sign](_expression(left), _expression(right))
        case Call("exp" | "sqrt" as function, (argument,)):
            return getattr(sympy, function)(_expression(argument))
    raise NotImplementedError(node)


def _simplest(expression: Any) -> Any:
    import sympy

    forms = expression, sympy.factor_terms(expression), sympy.factor(expression)
    # Factoring may turn a falling exponential into a growing one, which no textbook does.
    decaying = [form for form in forms if all(e.args[0].is_negative for e in form.atoms(sympy.exp))]
    return min(decaying, key=lambda form: len(_written(form)))


def _written(expression: Any) -> str:
    if not expression.is_Add:
        return _product(expression)
    terms = sorted(
        map(_product, expression.args),
        key=lambda term: (term.startswith("-"), not term.isdigit(), term.count("("), term),
    )
    return " + ".join(terms).replace("+ -", "- ")


def _product(term: Any) -> str:
    """A coefficient, letters and brackets over their denominator; exponentials follow the fraction."""
    import sympy

    coefficient, factors = term.as_coeff_mul()
    is_negative = bool(coefficient < 0)
    sides: tuple[list[tuple[Any, Any]], ...] = [], []
    exponentials = [_decay(-factor.args[0]) for factor in factors if factor.func is sympy.exp]
    for base, power in (factor.as_base_exp() for factor in factors if factor.func is not sympy.exp):
        if base.is_Add and base.subs({s: _SAMPLE.get(s.name, 1) for s in base.free_symbols}) < 0:
            base, is_negative = -base, is_negative ^ bool(power % 2)
        sides[bool(power < 0)].append((base, abs(power)))
    above, below = _factors(abs(coefficient.p), sides[0]), _factors(coefficient.q, sides[1])
    if below:
        divisor = below[0] if len(below) == 1 else f"({'*'.join(below)})"
        above = [f"{'*'.join(above) or 1}/{divisor}"]
    return "-" * is_negative + ("*".join([*above, *exponentials]) or "1")


def _decay(exponent: Any) -> str:
    written = _written(exponent)
    return f"exp(-({written}))" if "/" in written or exponent.is_Add else f"exp(-{written})"


def _factors(coefficient: int, powers: Sequence[tuple[Any, Any]]) -> list[str]:
    ordered = sorted(powers, key=lambda pair: (not pair[0].is_Atom, str(pair[0])))
    rooted = "*".join(_base(base) for base, power in ordered if power * 2 == 1)
    return [
        *([str(coefficient)] if coefficient != 1 else []),
        *(_base(base) + (f"^{power}" if power != 1 else "") for base, power in ordered if power * 2 != 1),
        *([f"sqrt({rooted})"] if rooted else []),
    ]


def _base(base: Any) -> str:
    import sympy

    if base.func is sympy.log:
        return f"ln({_written(base.args[0])})"
    return str(base) if base.is_Atom else f"({_written(base)})"
