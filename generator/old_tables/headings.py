"""Which given a heading names: by its name, its symbol, the books' symbol for it, or in words."""

from __future__ import annotations

import re
from enum import IntEnum
from typing import NamedTuple

from generator.old_tables.units import hints_at_a_scale, unit_in, with_powers
from problem_bank.declaring.quantities import Kind, Quantity
from problem_bank.solving.problem import Problem

_LOOKALIKES = str.maketrans("АВЕКМНОРСТХаеорсх₀₁₂₃₄₅₆₇₈₉∆ᵢⱼ", "ABEKMHOPCTXaeopcx0123456789Δij")
_TEX = {"Delta": "Δ", "lambda": "λ", "sigma": "σ", "mu": "μ", "gamma": "γ", "alpha": "α", "tau": "τ"}
_TEX |= {"eta": "η", "cdot": "·", "times": "·"}
# What textbooks write for our symbols; # is a list's index.
_OTHER_SYMBOLS = {
    "N": "N0 N(0) No Nобщ",
    "n": "n(t) r r(t) m",
    "Δn": "n(Δt) Δn(Δt) Δn(t) n(t,t+Δt) n(t;t+Δt) Δr r(Δt) ΔN",
    "Nр": "N(t) Nр(t) Nраб",
    "tи": "tu tисп Tи Tисп",
    "t#": "tP# tp# T# tраб# τ#",
    "tij": "tP# tp# tPij tpij t# tji",
    "Δn#": "n# n(Δt#) n(Δt) Δn(Δt#) Δn(t#) m# r#",
    "n#": "r# m#",
    "n#(t)": "r#(t) m#(t)",
    "n#(t+Δt)": "r#(t+Δt) m#(t+Δt)",
    "T": "Tср T0 Tо mt Mt tср",
    "Tо": "T0 Tср T tср",
    "Tв": "tв τв Tвср",
    "tв#": "τ# τв# t# Tв#",
    "Kг": "K kг",
    "σ": "σt σT",
    "p#": "P# P#(t) p#(t)",
    "q#": "Q#",
}
_IDEAS = {
    "count": r"числ[оа]|кол|количеств\w*|number|count",
    "all": r"общ\w+|всего|испытываемых|испытуемых|поставлен\w*|наблюдением|партии|выборки|total|tested",
    "failure": r"отказ(ы|а|ов|ав\w+|ало)?|вышедших|fail(ures?|ed)",
    "time": r"врем\w+|наработк\w+|длительность|продолжительность|длина|times?|duration|length",
    "interval": r"интервал\w*|промежут\w+|период\w*|intervals?|period",
    "next": r"(по)?следующ\w+|дополнительн\w+|next",
    "repair": r"восстановлени\w+|ремонт\w*|repairs?",
    "test": r"испытани\w+|наблюдени[яй]|работы|эксплуатации|test",
    "working": r"работоспособных|исправных|working",
    "": r"издели\w+|элемент\w*|объект\w*|образц\w+|прибор\w*|устройств\w*|машин\w*|кажд\w+"
    r"|во|из|строя|за|на|в|до|при|под|го|items?|units?|of|the|in|to|each|on|under|[stij]|ti",
}
_DECISIVE, _HARMLESS = {"count", "repair", "working"}, {"time", "interval", "test", "failure"}
_CUMULATIVE = re.compile(r"(?i)накоплен|нарастающ|cumulative")
_PREPOSITION = re.compile(r"(?i)\b(за|к|в|при|до|после|in|by|at|during)\b(?! отказа)")


class Fit(IntEnum):
    WORDS = 1
    BOOK_BARE = 2
    BARE = 3
    """The symbol with its index or its argument left out."""
    BOOK = 4
    EXACT = 5


class Heading(NamedTuple):
    title: str
    unit: str
    """As written, with any multiplier."""


def untexed(text: str) -> str:
    text = re.sub(r"\\([A-Za-z]+) ?", lambda found: _TEX.get(found[1], found[1] * (len(found[1]) == 1)), text)
    return " ".join(re.sub(r"[${}\\]", "", text).split())


def split_heading(text: str) -> Heading:
    """The unit follows a comma, stands in brackets, or ends the heading: «t, тыс. ч», «время в минутах»."""
    text = with_powers(re.sub(r"(?<=[а-я])-\s+(?=[а-я])", "", untexed(text[:200]))).replace("^*", "*")
    for mark in re.finditer(r"[,(\[]| (?=[^\s(\[]\S|ч$)", text):
        tail = text[mark.end() :].strip(" )]" if mark[0] in "([" else " ")
        is_argument = mark[0] == "(" and len(tail) == 1 and tail.isascii() and text[mark.start() - 1] != " "
        is_counted = mark[0] == " " and re.match(r"(?!тыс|млн)\w*(отк|шт|ед|ком|ма)|\d+$", tail)
        if unit_in(tail) and not is_argument and not is_counted:
            return _with_multiplier(text[: mark.start()].strip(), tail)
    title, *rest = re.split(r"[,(\[]", text, maxsplit=1)
    tail = "".join(rest).strip(" )]")
    is_short = re.fullmatch(r"(?![^,]*[а-я]{4})[^\s,(]+, ?[^\s,]{1,9}", text) or re.fullmatch(
        r"[а-я.]{3,}", tail
    )
    is_unknown_unit = is_short and not _ideas(tail) & _IDEAS.keys()  # «F, кН», but not «t, время»
    if (is_unknown_unit and not _CUMULATIVE.search(tail)) or hints_at_a_scale(tail):
        return _with_multiplier(title.strip(), tail)
    return _with_multiplier(text, "")


def _with_multiplier(title: str, unit: str) -> Heading:
    """Books write both λ·10⁵ and λ·10⁻⁵ over rates in units of 10⁻⁵. Of anything else it is ambiguous."""
    found = re.search(r"\s*[·*×xх]\s*10\s*(?:\^\(?-?|-)(\d\d?)\)?$", title)
    if not found:
        return Heading(title, unit)
    rest = title[: found.start()]
    is_rate = re.search(r"λ|(?i:интенсивность|rate)", rest)
    return Heading(rest, f"10^-{found[1]} {unit}".strip() if is_rate else f"{title}, {unit}".strip(", "))


def spelling(text: str) -> str:
    """Without spaces, stars and the marks of a subscript."""
    text = re.sub(r"_\((.*?)\)", r"\1", untexed(text))
    return re.sub(r"[\s_*^\[\]]", "", text).translate(_LOOKALIKES)


class Givens:
    """Every way to head a column of one type's givens."""

    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        self._symbols = [
            (re.compile(re.escape(symbol).replace(r"\#", r"(?:[ijk]|\d+)")), name, fit)
            for name, quantity in problem.given.items()
            for fit, symbols in _symbols_of(name, quantity).items()
            for symbol in symbols
        ]

    def named_by(self, title: str) -> tuple[str, Fit] | None:
        if found := self._by_symbol(title):
            return found
        if _CUMULATIVE.search(title):
            return None
        words = title.replace(",", " ").split()
        if len(words) > 1 and re.search(r"[^\W\d_]{4}", title):
            is_qualified = (
                _PREPOSITION.search(title) and f", {words[-1]}" not in title
            )  # «отказов за время t»
            for word in words[:1] if is_qualified else (words[0], words[-1]):
                is_word = re.fullmatch(r"[A-Za-z][a-z]{2,}", word)
                if not is_word and (found := self._by_symbol(re.sub(r"^\((.*)\)$", r"\1", word))):
                    return found
        if name := self._by_description(title):
            return name, Fit.EXACT
        name = self._by_words(title)
        return (name, Fit.WORDS) if name else None

    def is_unit(self, text: str) -> bool:
        """A line of a heading that is a unit alone. «K» or «years» may rather be a given."""
        return bool(unit_in(text)) and not self._by_symbol(text)

    def _by_symbol(self, title: str) -> tuple[str, Fit] | None:
        names = {spelling(name): name for name in self.problem.given}
        spelt = spelling(title)
        if name := names.get(spelt) or (len(spelt) > 3 and names.get(spelling(title.lower()))):
            return name, Fit.EXACT
        ranks = {
            (fit, not self.problem.given[name].depth, name)
            for pattern, name, fit in self._symbols
            if pattern.fullmatch(spelt)
        }
        if ranks:
            best = [rank for rank in ranks if rank[:2] == max(ranks)[:2]]
            return (best[0][2], best[0][0]) if len(best) == 1 else None
        plain = re.sub(r"\((t|t\d|\d+|[^\W\d_]{3,})\)$", "", spelt)
        bare = self._by_symbol(plain) if plain != spelt else None
        return (bare[0], Fit.BARE) if bare else None

    def _by_description(self, title: str) -> str | None:
        found = [
            name
            for name, quantity in self.problem.given.items()
            if any(words and _opening(words) == _opening(title) for words in quantity.name)
        ]
        return found[0] if len(found) == 1 else None

    def _by_words(self, title: str) -> str | None:
        """The one given whose description says the same, with no word left over on the heading's side."""
        said = _ideas(title)
        scores = {
            name: max(_likeness(said, _ideas(words), quantity) for words in quantity.name)
            for name, quantity in self.problem.given.items()
        }
        best = [name for name, score in scores.items() if score == max(scores.values())]
        return best[0] if len(best) == 1 and scores[best[0]] else None


def _symbols_of(name: str, quantity: Quantity) -> dict[Fit, list[str]]:
    own = [spelling(symbol) for symbol in quantity.symbol if symbol]
    theirs = (others for ours, others in _OTHER_SYMBOLS.items() if spelling(ours) in own)
    book = [spelling(symbol) for others in theirs for symbol in others.split()]
    if not quantity.depth:
        return {Fit.EXACT: own, Fit.BOOK: book, Fit.BARE: [symbol.removesuffix("(t)") for symbol in own]}
    letters = [spelling(symbol.partition("_{")[0]) for symbol in quantity.symbol if "_{" in symbol]
    return {
        Fit.EXACT: [*own, *(f"{symbol}#" for symbol in (spelling(name), *own) if "#" not in symbol)],
        Fit.BOOK: book,
        Fit.BARE: [re.sub(r"#|ij$", "", symbol) for symbol in own],
        Fit.BOOK_BARE: [*letters, *(f"{each}#" for each in letters), *(s.replace("#", "") for s in book)],
    }


def _opening(description: str) -> str:
    """Up to a unit or a remark in brackets."""
    return spelling(re.split(r"[,(]", split_heading(description).title.lower())[0])


def _ideas(text: str) -> set[str]:
    text = re.sub(r"[Δ∆] ?t\w*", " next interval ", text).lower().replace("ё", "е")
    words = re.findall(r"[^\W_]+", text)
    ideas = (next((i for i, said in _IDEAS.items() if re.fullmatch(said, word)), word[:5]) for word in words)
    return set(ideas) - {""}


def _likeness(said: set[str], meant: set[str], quantity: Quantity) -> float:
    decisive, harmless = _DECISIVE, _HARMLESS | ({"next"} if quantity.depth else set())
    if quantity.kind is Kind.COUNT:
        decisive, meant = decisive | {"failure"}, meant | {"count"}
        said = said | {"count"} if said & {"failure", "all"} else said
    if not said & meant or (said ^ meant) & decisive or said - meant - harmless:
        return 0
    return len(said & meant) / len(said | meant)
