"""Which of a task's questions a symbol, or the words round a value, name."""

from __future__ import annotations

import re
from functools import lru_cache
from typing import NamedTuple

from grader.intake.answers.amounts import numbers_in
from grader.intake.answers.sheet import Question, Task
from grader.intake.answers.symbols import Symbol, likeness, moments, parse_symbol
from grader.intake.answers.vocabulary import LETTERS, meaning
from problem_bank.declaring.quantities import Kind

_CONNECTIVE = re.compile(
    r"(?i)(?:[\s:=≈~<>≤≥—–(\[{'\"-]|\b(?:рав(?:ен|н[аоы]|няется)|состав\w+|получ\w+|выш(?:ел|л[аои])|будет|это"
    r"|примерно|около|приблизительно|is|are|equals?|about)\b)+$"
)
_LAST_TOKENS = re.compile(
    r"(?:(?<!\S)(\S{1,12}) )?([^\s(:,;'\"]{1,30}(?: ?\* ?)?(?: ?\([^()]{0,40}\)[^\s(]{0,9}){0,3})$"
)
_CLAUSE = re.compile(r"[,;:()](?!\d)| [—–] | (?:а|и|and|so|which) ")
_NEGATION = re.compile(r"(?i)\b(?:не|нет|ни|not|no)\b(?! откаж| бол| мен| more)")


class Naming(NamedTuple):
    questions: tuple[Question, ...] = ()
    is_firm: bool = False
    is_foreign: bool = False
    symbol: Symbol | None = None


@lru_cache(maxsize=8192)
def naming(name: str, is_equated: bool, task: Task) -> tuple[Naming, Naming]:
    """By the symbol and by the words. A name that `is_equated` to its value ends in a symbol, known or not."""  # noqa: E501
    name = name[-300:]
    name = name[: tail.start()] if (tail := _CONNECTIVE.search(name, max(0, len(name) - 40))) else name
    last = _LAST_TOKENS.search(name, max(0, len(name) - 90))
    if not last:
        return Naming(), _by_words(name, task)
    if exact := tuple(q for q in task.questions if q.items[0].name == last[2] and len(last[2]) > 1):
        return Naming(exact, True, symbol=parse_symbol(last[2])), Naming()
    spaced = _by_symbol(f"{last[1]} {last[2]}", task) if last[1] and len(last[2]) < 10 else Naming()
    found = (
        spaced
        if spaced.is_firm and spaced.symbol and (spaced.symbol.sub or last[2][0] in "*(")
        else _by_symbol(last[2], task)
    )
    is_a_word = re.fullmatch(r"[^\W\d][а-яёa-z]{3,}|[а-яё]{1,3}|[Аa-z]{1,3}", last[2]) and (
        not is_equated or len(last[2]) > 3
    )
    if is_a_word and not (found.is_firm and (name == last[2] or found is spaced or len(last[2]) > 3)):
        found = Naming()
    return found, _by_words(name[: last.start(2)] if found.is_firm else name, task)


@lru_cache(maxsize=4096)
def _own_symbols(question: Question) -> tuple[list[Symbol], list[Symbol]]:
    """The sheet's, and those of other books."""
    first = question.items[0]
    written = [item.symbol for item in question.items] + [first.name] * (
        len(first.name.partition("_")[0]) < 3
    )
    for item in question.items:  # «первый параметр, m или b»
        written += next(iter(re.findall(r", (\w) (?:или|or) (\w)\b", item.caption)), ())
    quantity = meaning(first.caption).quantities[:1]
    others = [letter for name in quantity for letter in LETTERS[name]]
    return list(filter(None, map(parse_symbol, written))), list(filter(None, map(parse_symbol, others)))


def _by_symbol(text: str, task: Task) -> Naming:
    symbol = parse_symbol(text)
    if symbol is None:
        return Naming()
    is_taken = symbol in task.background.symbols
    scores: dict[Question, float] = {}
    for question in task.questions:
        own, others = _own_symbols(question)
        is_list = len(question.items) > 1
        for at, each in enumerate(own):
            if each.base == symbol.base or (each.base.lower() == symbol.base.lower() and symbol.base != "Σ"):
                penalty = 0 if each.base == symbol.base else 3 if is_taken else 0.5
                score = (
                    likeness(symbol, each, task.given, is_list) - penalty - 0.6 * (at >= len(question.items))
                )
                scores[question] = max(score, scores.get(question, score))
        for other in others if own and not is_taken else ():
            if other.base == symbol.base and (other.spellings & symbol.spellings or not other.sub):
                renamed = symbol._replace(sub=own[0].sub) if other.sub else symbol
                score = likeness(renamed, own[0], task.given, is_list) - 0.2
                score = score if not other.argument else 2 if symbol.argument else -9
                scores[question] = max(score, scores.get(question, score))
    best = max(scores.values(), default=-9)
    is_firm = best >= -0.5 and not (is_taken and best < 0.5)
    questions = tuple(q for q in scores if scores[q] > best - 0.2) if is_firm or not is_taken else ()
    return Naming(questions, is_firm, is_taken and not is_firm, symbol)


def _by_words(words: str, task: Task) -> Naming:
    """The nearest clause that names an asked quantity counts, and the other words choose among its askings."""  # noqa: E501
    captions = {question: meaning(question.items[0].caption) for question in task.questions}
    clauses = [clause for clause in reversed(_CLAUSE.split(words)) if clause.strip()]
    spoken = [(clause, name) for clause in clauses for name in reversed(meaning(clause).quantities)]
    asked = {name: [q for q in captions if name in _quantities(q)] for _, name in spoken}
    clause, name = next((each for each in spoken if asked[each[1]]), ("", ""))
    details, numbers = meaning(words).details, {number.value for number in numbers_in(words)}
    common = (
        frozenset.intersection(*(each.details for each in captions.values())) if len(captions) > 1 else ()
    )
    scores = {
        q: sum(2 if word[0] == "<" else 1 for word in details & captions[q].details if word not in common)
        + 2 * _is_at(q, numbers, task)
        for q in task.questions
    }
    best = max(scores[q] for q in (asked[name] if name else task.questions))
    if name:
        questions = tuple(q for q in scores if scores[q] >= best + (-1 if q in asked[name] else 2))
    else:
        questions = tuple(q for q in scores if scores[q] == best > 0)
    is_plain = len({each for _, each in spoken if asked[each]}) == 1 or clause == next(iter(clauses), "")
    is_plain = is_plain and len(set(meaning(clause).quantities)) == 1 and not _NEGATION.search(clause)
    is_firm = is_plain if name else best >= 2 and len(questions) == 1
    return Naming(questions, is_firm, bool(spoken and not questions))


def _quantities(question: Question) -> tuple[str, ...]:
    """«Откажет» is said of a number of items as well as of a probability."""
    return meaning(question.items[0].caption).quantities[:1] + ("failure",) * (question.kind is Kind.EXPECTED)


def _is_at(question: Question, numbers: set[float], task: Task) -> bool:
    """«За 110 ч» is the argument of P(t + Δt)."""
    own = _own_symbols(question)[0]
    at = moments(own[0].argument, task.given) if own and numbers else []
    return bool(at) and set(at) == numbers
