"""Rewriting a formula for the centred Laplace function, Φ(0) = 0. It changes the print only."""

from dataclasses import replace

from problem_bank.formula.syntax import Binary, Call, Negation, Node, Number, Relation
from problem_bank.numbers import HALF, ONE


def centred(node: Node) -> Node:
    half = Number(HALF)
    match node:
        case Binary("-", Call("Phi") as upper, Call("Phi") as lower):
            return Binary("-", _inside(upper), _inside(lower))
        case Binary("-", Number(value), Call("Phi") as call) if value == ONE:
            return Binary("-", half, _inside(call))
        case Call("Phi") as call:
            return Binary("+", half, _inside(call))
        case Call("Phi_inv", (p,)):
            return Call("Phi_inv", (Binary("-", centred(p), half),))
        case Call() as call:
            return _inside(call)
        case Binary(sign, left, right):
            return Binary(sign, centred(left), centred(right))
        case Negation(operand):
            return Negation(centred(operand))
        case Relation(signs, operands):
            return Relation(signs, tuple(map(centred, operands)))
    return node


def _inside(call: Call) -> Call:
    return replace(call, arguments=tuple(map(centred, call.arguments)))
