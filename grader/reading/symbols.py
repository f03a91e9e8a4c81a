"""Symbols as students type them, and how like one is to another."""

from __future__ import annotations

import re
import unicodedata
from functools import lru_cache
from typing import Any, NamedTuple

from grader.reading.spelling import AS_LATIN, GREEK

_SPELLINGS = {
    "λ": "лямбда лямда ламбда лямбду lamda lam lmbd lmb lambd", "σ": "сигма сигму sig", "ω": "омега",
    "μ": "мю", "χ": "хи", "α": "альфа", "β": "бета бетта", "γ": "гамма", "Δ": "дельта Delta",
}  # fmt: skip
_SPELLED = GREEK | {word: letter for letter, words in _SPELLINGS.items() for word in words.split()}
_SPELLED_LETTER = re.compile(rf"(?i)(?<![^\W\d_])({'|'.join(_SPELLED)})(?![^\W\d_])")
_ORNAMENT = re.compile(r"\^ ?\(? ?[*∗] ?\)?|[*∗\u0300-\u0305'\"]")
_SHAPE = re.compile(r"(Δ?[^\W\d_])([\w.,;%-]{0,16})(?:[(\[]([^()]{0,40})[)\]](\w{0,8}))?")
_LOOK_ALIKE = AS_LATIN | str.maketrans("внмлɣƛΛµ", "внмλγλλμ")  # as subscripts, в, н and м are Russian
_BY_SOUND = str.maketrans("абвгдезиклмнопрстуф0", "abvgdeziklmnoprstufo") | {ord("щ"): "sh", ord("ч"): "ch"}
_IN_ARGUMENTS = {
    "не больше": "≤", "не более": "≤", "не меньше": "≥", "не менее": "≥", "<=": "≤", ">=": "≥", "/": "|",
    "_": "", "Δ": "d", ", ": ";", "..": ";",
}  # fmt: skip
_IDLE = {
    "", "sr", "s", "c", "cp", "o", "i", "t", "mean", "avg", "sist", "sys", "system", "itog", "total", "stat",
    "st",
}  # fmt: skip
"""Subscripts that students add or leave out at will."""
_INEQUALITIES = set("≤≥<>")


class Symbol(NamedTuple):
    base: str
    sub: str = ""
    argument: str = ""

    @property
    def spellings(self) -> set[str]:
        """The subscript by its look and by its sound: с is typed as c or as s."""
        return {self.sub.translate(_LOOK_ALIKE).replace("0", "o"), self.sub.translate(_BY_SOUND)}

    @property
    def number(self) -> int | None:
        """The 2 of f₂, of P(t₂) or of P(H₂ | A)."""
        found = re.fullmatch(r"\D*(\d{1,3})", self.sub)
        found = found or re.fullmatch(r"[^\W\d]+(\d{1,9})(?:\|\D*)?", self.argument)
        return int(found[1]) if found else None


@lru_cache(maxsize=8192)
def parse_symbol(text: str) -> Symbol | None:
    text = unicodedata.normalize("NFKC", _ORNAMENT.sub("", unicodedata.normalize("NFD", text[:80])))
    text = _SPELLED_LETTER.sub(lambda m: _SPELLED.get(m[1]) or _SPELLED.get(m[1].lower(), m[1]), text)
    text = re.sub(r"[_^]\(([^()]*)\)", r"_\1", re.sub(r"(?i)[ -]?(квадрат|squared?)", "2", text))
    name, bracket, argument = text.partition("(")
    for written, meant in _IN_ARGUMENTS.items():
        argument = argument.replace(written, meant)
    text = name + bracket + argument
    if not (match := _SHAPE.fullmatch(re.sub(r"[\s\\{}^]", "", text).replace("∆", "Δ"))):
        return None
    base, sub = match[1].translate(_LOOK_ALIKE), re.sub(r"[_.,%]", "", match[2] + (match[4] or "")).lower()
    if base == "d" and sub[:1] in ("n", "t"):
        base, sub = f"Δ{sub[0]}", sub[1:]
    if base == "χ" and re.search(r"\d[,.]\d|α", match[2]):
        return Symbol(base, "", "α")
    if base == "χ" or (base in "Xx" and "2" in sub):  # its square may stand before the subscript or after
        base, sub = "χ", sub.replace("2", "")
    argument = (match[3] or "").translate(_LOOK_ALIKE).replace("∞", "")
    return Symbol({"R": "P", "w": "ω"}.get(base, base), sub, argument)


def likeness(written: Symbol, own: Symbol, given: dict[str, Any], is_of_a_list: bool) -> float:
    """Of their subscripts and arguments: above 0 if they agree, and below if they name different things."""
    if is_of_a_list:
        stem, own_stem = (each._replace(sub=each.sub.rstrip("0123456789i")) for each in (written, own))
        if written.argument in ("A", "B"):
            return -1
        is_indexed = written.number is not None
        has_its_stem = stem.spellings & (own_stem.spellings | _IDLE - {"s", "c", "sist"})
        is_its = has_its_stem or (is_indexed and written.argument)
        return 0.5 + is_indexed + (written.sub == "i") if is_its else -1
    return _subscripts(written, own, given) + _arguments(written, own, given)


def is_alike(written: Symbol, own: Symbol, given: dict[str, Any]) -> bool:
    """Beyond doubt: the same letter and subscript, and no argument that could mean something else."""
    is_same_letter = {"F": "Q"}.get(written.base, written.base) == own.base
    has_same_sub = written.spellings & own.spellings or (not own.sub and written.spellings & _IDLE)
    is_compared = written.argument and own.argument and written.argument != own.argument
    return bool(is_same_letter and has_same_sub) and not (
        is_compared and _arguments(written, own, given) < 1.5
    )


def _subscripts(written: Symbol, own: Symbol, given: dict[str, Any]) -> float:
    if written.spellings & own.spellings:
        return 2 if own.sub else 0.5
    if written.sub and written.sub == own.argument.replace("t", "t" if own.number is None else ""):
        return 2  # P1 for P(t₁), and Pt for P(t)
    shortened = written._replace(sub=written.sub[:-1])
    if own.argument == "t" and written.sub.endswith("t") and shortened.spellings & own.spellings:
        return 3  # Pct for Pc(t)
    if written.spellings & _IDLE:
        return 0.25 if own.spellings & _IDLE else 0
    if own.sub and not own.sub[-1].isdigit() and not written.sub[-1].isdigit():
        pairs = ((one, other) for one in written.spellings for other in own.spellings)
        return 1.5 if any(one.startswith(other) or other.startswith(one) for one, other in pairs) else -2
    shares = [value * factor for value in given.values() if type(value) is float for factor in (1, 100)]
    numbers = {*moments(own.argument, given), *shares, given.get("gamma")}
    return 1.5 if written.sub.isdecimal() and int(written.sub) in numbers else -2  # P100, or T90


def _arguments(written: Symbol, own: Symbol, given: dict[str, Any]) -> float:
    if not written.argument:
        return 0 if own.argument else 0.25
    signs, own_signs = ({*re.findall("[≤≥<>|;]", each.argument)} for each in (written, own))
    at, own_at = moments(written.argument, given), moments(own.argument, given)
    if written.argument == own.argument or (at and at == own_at and signs == own_signs):
        return 1.5
    if (signs | own_signs) & _INEQUALITIES:
        return 1.5 if signs == own_signs else -3
    if at and own_at:
        return 1 if sorted(at) == sorted(own_at) or (own_signs and signs) else -3
    return -1 if at == [0] or written.argument in ("A", "B") else 0.5 * bool(own.argument)


def moments(argument: str, given: dict[str, Any]) -> list[float]:
    """The numbers that `t+dt`, `100` or `t1,t2` stand for; none if a name is not among the givens."""
    found = []
    for part in re.split(r"[;|]|,(?!\d)|(?<=\d)[-–…]", argument):
        total = 0.0
        for term in re.split("[=≤≥<>]", part)[-1].split("+"):
            number = re.fullmatch(r"(\d{1,12}(?:[.,]\d+)?)(?:ч\w*|h|%)?", term)
            value = float(number[1].replace(",", ".")) if number else given.get(term)
            if not isinstance(value, int | float):
                return []
            total += value
        found.append(total)
    return found
