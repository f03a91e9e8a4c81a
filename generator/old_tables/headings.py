"""Which given a heading names: by its name, its symbol, the books' symbol for it, or in words."""

from __future__ import annotations

import re
from enum import IntEnum
from typing import NamedTuple

from generator.old_tables.units import hints_at_a_scale, unit_in, with_powers
from problem_bank.declaring.quantities import Quantity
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
    "tи": "tu tисп Tи Tисп t",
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
    r"|во|из|строя|за|на|в|до|при|под|го|items?|units?|of|the|in|to|each|under|[stij]|ti",
}
_DECISIVE, _HARMLESS = {"count", "repair", "working"}, {"time", "interval", "test"}
_PREPOSITION = re.compile(r"(?i)\b(за|к|в|при|до|после|in|by|at|during)\b(?! отказа)")


class Fit(IntEnum):
    WORDS = 1
    BARE = 2
    """The symbol with its index or its argument left out, or in another case."""
    BOOK = 3
    EXACT = 4


class Heading(NamedTuple):
    title: str
    unit: str
    """As written, with any multiplier."""


def untexed(text: str) -> str:
    text = re.sub(r"\\([A-Za-z]+) ?", lambda found: _TEX.get(found[1], ""), text)
    return " ".join(re.sub(r"[${}\\]", "", text).split())


def split_heading(text: str) -> Heading:
    """The unit follows a comma, stands in brackets, or ends the heading: «t, тыс. ч», «время в минутах»."""
    text = with_powers(re.sub(r"(?<=[а-я])-\s+(?=[а-я])", "", untexed(text[:200]))).replace("^*", "*")
    for mark in re.finditer(r"[,(\[]| (?=в |in )|(?<=\w\w\w) (?=ч\b|мин\b|тыс\b)", text):
        tail = text[mark.end() :].strip(" )]" if mark[0] in "([" else " ")
        is_argument = mark[0] == "(" and tail in ("1", "s", "d", "h") and text[mark.start() - 1] != " "
        if unit_in(tail) and not is_argument:
            return _with_multiplier(text[: mark.start()].strip(), tail)
    if (mark := re.search(r"[,(\[]", text)) and hints_at_a_scale(text[mark.end() :]):
        return _with_multiplier(text[: mark.start()].strip(), text[mark.end() :].strip(" )]"))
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
    return re.sub(r"[\s_*^\[\]]", "", untexed(text)).translate(_LOOKALIKES)


class Givens:
    """Every way to head a column of one type's givens."""

    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        self._symbols: list[tuple[re.Pattern[str], str, Fit]] = []
        for name, quantity in problem.given.items():
            own = [spelling(symbol) for symbol in quantity.symbol if symbol]
            others = [
                spelling(other)
                for ours, theirs in _OTHER_SYMBOLS.items()
                if spelling(ours) in own
                for other in theirs.split()
            ]
            numbered = [f"{spelling(name)}#", *(f"{s}#" for s in own if "#" not in s)] * bool(quantity.depth)
            bare = [re.sub(r"#|ij$", "", symbol) for symbol in own + others] * bool(quantity.depth)
            bare += [re.sub(r"\(t\)", "", symbol) for symbol in own if "#" not in symbol]
            ranks = ((Fit.EXACT, [spelling(name), *own, *numbered]), (Fit.BOOK, others), (Fit.BARE, bare))
            for fit, symbols in ranks:
                patterns = (re.escape(symbol).replace(r"\#", r"(?:[ijk]|\d+)") for symbol in symbols)
                self._symbols += [(re.compile(pattern), name, fit) for pattern in patterns]

    def named_by(self, title: str) -> tuple[str, Fit] | None:
        if found := self._by_symbol(title):
            return found
        words = title.replace(",", " ").split()
        is_qualified = _PREPOSITION.search(title)  # «число отказов за время t» is not t
        ends = [*words[:1], *words[-1:] * (not is_qualified or f", {words[-1]}" in title)] if words else []
        for word in ends if len(words) > 1 and re.search(r"[^\W\d_]{4}", title) else ():
            if len(spelling(word)) < 9 and (found := self._by_symbol(re.sub(r"^\((.*)\)$", r"\1", word))):
                return found
        name = self._by_words(title)
        return (name, Fit.WORDS) if name else None

    def _by_symbol(self, title: str) -> tuple[str, Fit] | None:
        spelt = spelling(title)
        if spelt in (names := {spelling(name): name for name in self.problem.given}):
            return names[spelt], Fit.EXACT
        found = {(name, fit) for pattern, name, fit in self._symbols if pattern.fullmatch(spelt)}
        if not found and (plain := re.sub(r"\((t|t\d|\d+|[^\W\d_]{3,})\)$", "", spelt)) != spelt:
            return (bare[0], Fit.BARE) if (bare := self._by_symbol(plain)) else None
        if not found and len(spelt) > 3 and spelling(title.lower()) in names:
            return names[spelling(title.lower())], Fit.EXACT
        rank = {(fit, not self.problem.given[name].depth): name for name, fit in found}
        if not rank or sum((fit, not self.problem.given[name].depth) == max(rank) for name, fit in found) > 1:
            return None
        return rank[max(rank)], max(rank)[0]

    def _by_words(self, title: str) -> str | None:
        """The one given whose description says the same, with no word left over on the heading's side."""
        said = _ideas(title)
        scores = {
            name: max(_likeness(said, _ideas(words), quantity) for words in quantity.name)
            for name, quantity in self.problem.given.items()
        }
        best = [name for name, score in scores.items() if score == max(scores.values())]
        return best[0] if len(best) == 1 and scores[best[0]] else None


def _ideas(text: str) -> set[str]:
    text = re.sub(r"[Δ∆] ?t\w*", " next interval ", text).lower().replace("ё", "е")
    words = re.findall(r"[^\W_]+", text)
    ideas = (next((i for i, said in _IDEAS.items() if re.fullmatch(said, word)), word[:5]) for word in words)
    return set(ideas) - {""}


def _likeness(said: set[str], meant: set[str], quantity: Quantity) -> float:
    decisive = _DECISIVE | ({"failure"} if "count" in meant else set())
    harmless = _HARMLESS | ({"next"} if quantity.depth else set()) | ({"failure"} - decisive)
    if not said & meant or (said ^ meant) & decisive or said - meant - harmless:
        return 0
    return len(said & meant) / len(said | meant)
