r"""Symbols as types write them: `λ^*(t)`, `N_{ср}`, `t_{#-1}`.

`#` is a list item's index, printed as i in general. `P` is the survival probability and follows the `symbol`
convention; write `\P` for any other P. Latin letters are italic, but for words such as max and exp.
"""

from __future__ import annotations

import re
from functools import lru_cache

from problem_bank.numbers import MINUS
from problem_bank.typeset.model import MathNode, Operator, Row, Run, Scripts

_GREEK_NAMES = (
    "alpha beta gamma delta epsilon zeta eta theta kappa lambda mu nu xi pi rho sigma tau phi chi psi omega"
)
GREEK = dict(zip(_GREEK_NAMES.split(), "αβγδεζηθκλμνξπρστφχψω", strict=True))
_TOKEN = re.compile(r"\\P|exp|ln|lg|min|max|lim|const|[A-Za-z]+|[0-9]+|[А-Яа-яЁё.]+|.", re.DOTALL)
_UPRIGHT_WORDS = {"exp", "ln", "lg", "min", "max", "lim", "const"}
_SIGNS = set("+−=<>≤≥≈≠→|")
_DEEPEST_SCRIPT = 8


@lru_cache(maxsize=4096)
def notation(symbol: str, survival: str = "P", index: int | None = None) -> Row:
    def numbered(match: re.Match[str]) -> str:
        shift = match[1] or ""
        return "{" + (f"i{shift}" if index is None else str(index + int(shift or 0))) + "}"

    tokens = _TOKEN.findall(re.sub(r"#([+-][0-9])?", numbered, symbol).replace("-", MINUS))
    return _Reader(tokens[::-1], survival).row(0, 0)


def written(row: Row) -> str:
    """The notation that gives this symbol again, under any convention."""

    def of(node: MathNode) -> str:
        if isinstance(node, Scripts):
            scripts = (
                f"{mark}{{{written(script)}}}"
                for mark, script in (("_", node.sub), ("^", node.sup))
                if script
            )
            return written(node.base) + "".join(scripts)
        if isinstance(node, Run):
            return r"\P" if node.text == "P" else node.text
        return node.sign if isinstance(node, Operator) else ""

    return "".join(map(of, row))


def name_as_symbol(name: str) -> str:
    """The symbol of a name that declares none: `lambda_1` is λ₁, `T0` is T₀."""
    base, _, sub = name.partition("_")
    if not sub and (digits := re.search(r"[0-9]+$", base)):
        base, sub = base[: digits.start()], digits[0]
    base = "∞" if base == "infinity" else GREEK.get(base, base)
    return f"{base}_{{{GREEK.get(sub, sub).replace('_', ',')}}}" if sub else base


class _Reader:
    def __init__(self, reversed_tokens: list[str], survival: str) -> None:
        self.tokens, self.survival = reversed_tokens, survival

    def row(self, level: int, depth: int) -> Row:
        """`level` counts scripts, `depth` braces."""
        nodes: list[MathNode] = []
        while self.tokens and (token := self.tokens.pop()) != "}":
            if token in "_^" and self.tokens:
                base = nodes.pop() if nodes else Run("")
                scripts = base if isinstance(base, Scripts) else Scripts((base,))
                script = self._element(self.tokens.pop(), level + 1, depth)
                sub, sup = (script, scripts.sup) if token == "_" else (scripts.sub, script)
                nodes.append(Scripts(scripts.base, sub, sup))
            elif token == MINUS and (not nodes or nodes[-1] == Run("(") or isinstance(nodes[-1], Operator)):
                nodes.append(Run(MINUS))  # a sign, not a subtraction, so it takes no spaces
            elif token != " " or not self._beside_a_sign(nodes):
                nodes += self._element(token, level, depth)
        return tuple(nodes)

    def _beside_a_sign(self, nodes: list[MathNode]) -> bool:
        return bool(
            (nodes and isinstance(nodes[-1], Operator)) or (self.tokens and self.tokens[-1] in _SIGNS)
        )

    def _element(self, token: str, level: int, depth: int) -> Row:
        if token == "{" and depth < _DEEPEST_SCRIPT:
            return self.row(level, depth + 1)
        if token == r"\P":
            return (Run("P", italic=True),)
        if token in _SIGNS and not level:
            return (Operator(token),)
        if not (token.isascii() and token.isalpha()) or token in _UPRIGHT_WORDS or (level and len(token) > 2):
            return (Run(token),)
        return tuple(Run(self.survival if letter == "P" else letter, italic=True) for letter in token)
