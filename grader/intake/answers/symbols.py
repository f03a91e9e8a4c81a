"""Which of a task's answers a student's symbol or words name."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Callable, Iterator
from functools import lru_cache
from itertools import pairwise
from typing import Any, NamedTuple

from grader.intake.answers.labels import Question, Task
from grader.intake.answers.values import MULTIPLE, is_prose
from grader.reading.spelling import AS_LATIN, GREEK

_SPELLED = {
    **GREEK,
    "лямбда": "λ",
    "лямда": "λ",
    "сигма": "σ",
    "омега": "ω",
    "мю": "μ",
    "хи": "χ",
}
_SPELLED_LETTER = re.compile(rf"(?i:(?<![^\W\d_])({'|'.join(_SPELLED)})(?![^\W\d_]))")
_ORNAMENT = re.compile(
    r"\\(?:hat|widehat|bar|overline|tilde|ast|star)|\^ ?[({]? ?[*∗] ?[)}]?|[*∗\u0300-\u0304\u0305]"
)
_SHAPE = re.compile(r"(Δ?[^\W\d_])([\w.,%]{0,16})(?:[(\[]([^()]{0,40})[)\]])?")
_LOOK_ALIKE = AS_LATIN | str.maketrans("внмлɣƛ∆Λ", "внмλγλΔλ")  # as subscripts, в, н and м are Russian
_SAME_QUANTITY = {"R": "P", "w": "ω"}
_OTHER_SYMBOLS = {
    "f": ("a", "α", "φ"),
    "hazard": ("λ", "h", "L", "l"),
    "rate": ("λ", "L", "l"),
    "P": ("ВБР",),
    "Q": ("F", "ВО"),
    "T": ("m", "M", "m_t", "MTTF", "MTBF", "t_ср"),
    "T_repair": ("MTTR",),
    "mean": ("m", "M", "μ", "T", "m_t", "t_ср"),
    "variance": ("D", "σ2", "S2"),
    "sigma": ("S", "СКО"),
    "cv": ("v", "V", "ν"),
    "chi2": ("χ_набл", "χ_расч", "χ_эмп", "χ_obs", "X2"),
    "critical": ("χ_табл", "χ_теор", "X2_кр"),
    "dof": ("k", "r", "ν", "df"),
}
_IDLE_SUBSCRIPTS = {"", "cp", "c", "0", "o", "i", "t", "mean", "avg", "s", "cиct"}
_LAST_SYMBOL = re.compile(
    r"(?:^|(?<=[\s:]))((?:\\?[Dd]elta |\\[a-z]+ )?[^\s(:]{1,30}(?:\([^()]{0,40}\)[^\s(]{0,9}){0,3})$"
)
_UNIT_AFTER_NAME = re.compile(
    rf"(?:, ?| ?[(\[])({MULTIPLE}?"
    r"(?:1 ?/ ?)?(?:ч|час\w*|мин|сут|год|мм|шт|h|min|%)\.?(?:\S{0,5}[1¹2²]\)?)?)[)\]]?$"
)


class Symbol(NamedTuple):
    base: str
    sub: str = ""
    argument: str = ""


class Naming(NamedTuple):
    """The answers that a name may mean. It is firm unless the name differs from theirs in some detail."""

    questions: tuple[Question, ...] = ()
    is_firm: bool = False
    symbol: Symbol | None = None
    is_given: bool = False


@lru_cache(maxsize=4096)
def parse_symbol(text: str) -> Symbol | None:
    text = unicodedata.normalize("NFKC", _ORNAMENT.sub("", unicodedata.normalize("NFD", text[:80])))
    text = _SPELLED_LETTER.sub(lambda m: _SPELLED.get(m[1]) or _SPELLED.get(m[1].lower(), m[1]), text)
    text = re.sub(r"[\s\\{}^]", "", re.sub(r"[_^]\(([^()]*)\)", r"_\1", text)).replace("∆", "Δ")
    if not (match := _SHAPE.fullmatch(text)):
        return None
    base, sub = (
        match[1].translate(_LOOK_ALIKE),
        re.sub(r"[_.,%]", "", match[2]).lower().translate(_LOOK_ALIKE),
    )
    if base == "χ":  # its square may be written before the subscript or after it
        sub = sub.removeprefix("2") if sub.startswith("2") else sub.removesuffix("2")
    argument = (match[3] or "").replace("_", "").replace("Δ", "d").translate(_LOOK_ALIKE)
    return Symbol(_SAME_QUANTITY.get(base, base), sub, argument)


def without_unit(name: str) -> tuple[str, str]:
    """A heading such as «λ, 1/ч» as its name and its unit."""
    match = _UNIT_AFTER_NAME.search(name, max(0, len(name) - 24))
    return (name[: match.start()], match[1]) if match else (name, "")


def naming(name: str, task: Task) -> Naming:
    """`name` is a symbol, words, or words and then a symbol."""
    name = without_unit(name.strip()[-300:])[0].strip()
    if exact := [q for q in task.questions if q.items[0].name == name and len(name) > 1]:
        return Naming(tuple(exact), True, parse_symbol(name))
    glued = re.sub(r" ?([*∗_^]) ?| (?=\()", lambda match: match[1] or "", re.sub(r"\s+", " ", name))
    glued = re.sub(r"(?<![^\s:])([A-ZА-Яα-ω]\*?) (?=[a-zа-я.]{1,4}(?:\(|$))", r"\1_", glued)
    last = _LAST_SYMBOL.search(glued, max(0, len(glued) - 90))
    symbol = parse_symbol(last[1]) if last else None
    by_words = _by_caption(name, task) if is_prose(name) else ()
    is_own = symbol is not None and any(
        symbol in _own_symbols(q) or symbol[:2] in _other_symbols(q.items[0].name) for q in task.questions
    )
    is_a_word = (
        symbol and last and is_prose(last[1]) and (by_words or last[1].islower() or len(symbol.sub) > 6)
    )
    if symbol is None or (is_a_word and not is_own):
        return Naming(by_words, True)
    found = _by_symbol(symbol, task)
    narrowed = tuple(question for question in found.questions if question in by_words)
    if found.is_given:
        return found
    return found._replace(questions=narrowed or found.questions or by_words)


def _stems(words: str) -> set[str]:
    return {word[:5] for word in re.findall(r"[^\W\d_]{4,}", words.lower().replace("ё", "е"))}


def _by_caption(words: str, task: Task) -> tuple[Question, ...]:
    written = _stems(words)
    captions = {question: " ".join(question.items[0].caption.lower().split()) for question in task.questions}
    if quoted := [
        q for q, caption in captions.items() if caption and words.lower().rstrip(" .").endswith(caption)
    ]:
        return (max(quoted, key=lambda question: len(captions[question])),)
    shared = {question: len(written & _stems(caption)) for question, caption in captions.items()}
    best = [
        question
        for question, caption in captions.items()
        # «Частота отказов» and «интенсивность отказов» share a word that names neither.
        if shared[question] == max(shared.values())
        and written & _stems(" ".join(caption.split()[:2])) - {"отказ", "failu"}
    ]
    moments = list(map(float, re.findall(r"(?<!\w)\d+", words)))
    timed = [
        q for q in best if any(_moments(own.argument, task.given) == moments != [] for own in _own_symbols(q))
    ]
    return tuple(timed or best)


def _own_symbols(question: Question) -> list[Symbol]:
    written = [item.symbol for item in question.items]
    name = question.items[0].name
    symbols = [
        *map(parse_symbol, written),
        parse_symbol(name) if not is_prose(name.partition("_")[0]) else None,
    ]
    return [symbol for symbol in symbols if symbol]


def _by_symbol(symbol: Symbol, task: Task) -> Naming:
    own = {question: _own_symbols(question) for question in task.questions}
    same_base = [q for q in own if any(each.base == symbol.base for each in own[q])]
    exact = [q for q in same_base if any(each[:2] == symbol[:2] for each in own[q][: len(q.items)])]
    spelled = (symbol.base + symbol.sub).replace("Δ", "d")
    if not exact and not symbol.argument and spelled in {name.replace("_", "") for name in task.given}:
        return Naming(symbol=symbol, is_given=True)
    other = [q for q in own if symbol[:2] in _other_symbols(q.items[0].name)]
    if other and not exact and (symbol.sub or not same_base):
        return Naming(tuple(other), len(symbol.base + symbol.sub) > 1, symbol)
    candidates = same_base or [q for q in own if any(s.base.lower() == symbol.base.lower() for s in own[q])]
    if not candidates and symbol.base == "t":
        return Naming(symbol=symbol, is_given=True)  # «при t = 20 ч» sets the scene
    tests: list[Callable[[Symbol], bool]] = [
        lambda each: bool(symbol.sub) and each.sub == symbol.sub,
        lambda each: bool(symbol.sub and each.sub) and _abbreviates(each.sub, symbol.sub),
        lambda each: bool(symbol.argument) and _same_argument(symbol.argument, each.argument, task.given),
    ]
    is_firm = False
    for test in tests:
        if passed := [q for q in candidates if any(map(test, own[q]))]:
            candidates, is_firm = passed, True
    if not is_firm and symbol.sub in _IDLE_SUBSCRIPTS:
        plain = [q for q in candidates if own[q][0].sub in _IDLE_SUBSCRIPTS or len(q.items) > 1]
        bare = [q for q in plain if not own[q][0].argument and not symbol.argument]
        candidates = bare or plain or candidates
        is_firm = (
            bool(plain)
            and symbol.sub in ("", "cp", "i")
            and not any(_other_moment(symbol, own[q][0], task.given) for q in candidates)
        )
    is_firm = is_firm or (symbol.sub.isdigit() and all(len(q.items) > 1 for q in candidates))
    return Naming(tuple(candidates), is_firm and bool(same_base), symbol)


def _other_symbols(name: str) -> list[tuple[str, str]]:
    return [symbol[:2] for symbol in map(parse_symbol, _OTHER_SYMBOLS.get(name, ())) if symbol]


def _abbreviates(one: str, other: str) -> bool:
    return (
        not one[-1].isdigit() and not other[-1].isdigit() and (one.startswith(other) or other.startswith(one))
    )


def _other_moment(written: Symbol, own: Symbol, given: dict[str, Any]) -> bool:
    return bool(_moments(written.argument, given) and _moments(own.argument, given))


def _same_argument(written: str, own: str, given: dict[str, Any]) -> bool:
    moments = _moments(written, given)
    return written == own or (bool(moments) and moments == _moments(own, given))


def _moments(argument: str, given: dict[str, Any]) -> list[float]:
    """The numbers that `t+dt`, `100` or `t1,t2` stand for; none if a name is not among the givens."""
    moments = []
    for part in re.split(r"[;,]|(?<=\d)[-–…]", argument):
        total = 0.0
        for term in part.rpartition("=")[2].split("+"):
            number = re.fullmatch(r"(\d+(?:\.\d+)?)(?:ч\w*|h)?", term)
            value = float(number[1]) if number else given.get(term)
            if not isinstance(value, int | float):
                return []
            total += value
        moments.append(total)
    return moments


def item_positions(symbols: list[Symbol | None], question: Question, task: Task) -> list[int | None] | None:
    """Which items of a list the symbols mean, by their indices or their arguments, if that is certain.

    A value at the very start of the time axis, such as P(0) = 1, is no item.
    """
    written = [symbol for symbol in symbols if symbol]
    if len(written) < len(symbols):
        return None
    own = [_index(parse_symbol(item.symbol)) or str(n) for n, item in enumerate(question.items, 1)]
    if len(set(own)) == len(own) and all(_index(symbol) in own for symbol in written):
        return [own.index(_index(symbol)) for symbol in written]
    moments = [_moment(symbol) for symbol in written]
    readings = {
        tuple(axis.index(moment) if moment in axis else None for moment in moments)
        for axis in _axes(task.given, len(own))
        if set(moments) <= set(axis) or (set(moments) == {0, *axis} and len(moments) > len(axis))
    }
    return list(readings.pop()) if len(readings) == 1 else None


def are_in_order(symbols: list[Symbol | None]) -> bool:
    """False if their indices or arguments show that the values were not written one after another."""
    moments = [moment for symbol in symbols if symbol and (moment := _moment(symbol)) is not None]
    return len(moments) < len(symbols) or moments == sorted(moments)


def _index(symbol: Symbol | None) -> str:
    """The 2 of f₂ or of P(t₂)."""
    match = symbol and (
        re.fullmatch(r"\D*(\d+)", symbol.sub) or re.fullmatch(r"\D+(\d+)(?:\|\D*)?", symbol.argument)
    )
    return match[1] if match else ""


def _moment(symbol: Symbol) -> float | None:
    moments = _moments((symbol.argument or symbol.sub).replace(",", "."), {})
    return sum(moments) / len(moments) if moments else None


def _axes(given: dict[str, Any], length: int) -> Iterator[list[Any]]:
    """What a list's items may be told by: a given list, or the ends, middles or starts of intervals."""
    for values in given.values():
        if isinstance(values, list) and all(isinstance(value, int | float) for value in values):
            if len(values) == length == len(set(values)):
                yield values
            elif len(values) == length + 1:
                yield from (values[1:], [(a + b) / 2 for a, b in pairwise(values)], values[:-1])
