"""Which of a task's questions a symbol, or the words round a value, name."""

from __future__ import annotations

import re
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from grader.intake.answers.sheet import Question, Task
from grader.reading.amounts import numbers_in
from grader.reading.symbols import Symbol, is_alike, likeness, moments, parse_symbol
from grader.reading.vocabulary import LETTERS, meaning
from problem_bank.declaring.quantities import Kind
from storage.issued import IssuedAnswer

_CONNECTIVE = re.compile(
    r"(?i)(?:[^\w)\]}*∗,;.%+/·]|\b(?:рав(?:ен|н[аоы]|няется)|состав\w+|получ\w+|выш(?:ел|л[аои])|будет"
    r"|это|примерно|около|приблизительно|is|are|equals?|about)\b)+$"
)
_LAST_TOKENS = re.compile(
    r"(?:(?<!\S)(\S{1,12}) )?([^\s(:,;'\"⇒→]{1,30}(?: ?\* ?)?(?: ?\([^()]{0,40}\)[^\s(]{0,9}){0,3})$"
)
_WORD = re.compile(r"[^\W\d][а-яёa-z]{3,}|[а-яё]{1,3}|[Аa-z]{1,3}")
_CLAUSE = re.compile(r"[,;:()](?!\d)| [—–] | (?:а|и|and|so|which) ")
_NEGATION = re.compile(r"(?i)\b(?:не|нет|ни|not|no)\b(?! откаж| бол| мен| more)")


class Naming(NamedTuple):
    questions: tuple[Question, ...] = ()
    is_firm: bool = False
    is_foreign: bool = False
    """It names something of the task that is not asked for."""
    symbol: Symbol | None = None
    is_exact: bool = False

    def covers(self, item: IssuedAnswer) -> bool:
        return any(item in question.items for question in self.questions)


@lru_cache(maxsize=8192)
def naming(name: str, is_equated: bool, task: Task) -> tuple[Naming, Naming]:
    """By the symbol and by the words. A name that `is_equated` ends in a symbol, known or not."""
    name = name[-300:]
    name = name[: tail.start()] if (tail := _CONNECTIVE.search(name, max(0, len(name) - 40))) else name
    last = _LAST_TOKENS.search(name, max(0, len(name) - 90))
    if not last:
        return Naming(), _by_words(name, task)
    before, token = last.groups()
    if exact := tuple(q for q in task.questions if q.items[0].name == token and len(token) > 1):
        return Naming(exact, True, symbol=parse_symbol(token), is_exact=True), Naming()
    spaced = _by_symbol(f"{before} {token}", task) if before and len(token) < 10 else Naming()
    is_spaced = spaced.is_firm and spaced.symbol and (spaced.symbol.sub or token[0] in "*(")  # «Т ср»
    found = spaced if is_spaced else _by_symbol(token, task)
    is_a_word = _WORD.fullmatch(token) and (not is_equated or len(token) > 3)
    if is_a_word and not (found.is_firm and (name == token or is_spaced or len(token) > 3)):
        found = Naming()
    return found, _by_words(name[: last.start(2)] if found.is_firm else name, task)


@lru_cache(maxsize=4096)
def _own_symbols(question: Question) -> tuple[list[Symbol], list[Symbol]]:
    """The sheet's, and those of other books."""
    first = question.items[0]
    written = [item.symbol for item in question.items]
    written += [first.name] if len(first.name.partition("_")[0]) < 3 else []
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
    scores = {
        q: max(found) for q in task.questions if (found := list(_likenesses(symbol, q, task, is_taken)))
    }
    best = max(scores.values(), default=-9)
    is_firm = best >= -0.5 and not (is_taken and best < 0.5)
    questions = tuple(q for q in scores if scores[q] > best - 0.2) if is_firm or not is_taken else ()
    is_exact = any(is_alike(symbol, each, task.given) for q in questions for each in _own_symbols(q)[0])
    return Naming(questions, is_firm, is_taken and not is_firm, symbol, is_exact)


def _likenesses(symbol: Symbol, question: Question, task: Task, is_taken: bool) -> Iterator[float]:
    """`is_taken` if the task has this very symbol for a given or a step."""
    own, others = _own_symbols(question)
    is_list = len(question.items) > 1
    for at, each in enumerate(own):
        if each.base == symbol.base or (each.base.lower() == symbol.base.lower() and symbol.base != "Σ"):
            for_case = 0 if each.base == symbol.base else 3 if is_taken else 0.5
            yield likeness(symbol, each, task.given, is_list) - for_case - 0.6 * (at >= len(question.items))
    for other in others if own and not is_taken else ():
        if other.base != symbol.base or (other.sub and not other.spellings & symbol.spellings):
            continue
        if other.argument:
            yield 2 if symbol.argument else -9
        else:
            renamed = symbol._replace(sub=own[0].sub) if other.sub else symbol
            yield likeness(renamed, own[0], task.given, is_list) - 0.2


def _by_words(words: str, task: Task) -> Naming:
    """The nearest clause that names an asked quantity counts, and the other words say which asking."""
    clauses = [clause for clause in reversed(_CLAUSE.split(words)) if clause.strip()]
    spoken = [(clause, name) for clause in clauses for name in reversed(meaning(clause).quantities)]
    asked = {name: [q for q in task.questions if name in _quantities(q)] for _, name in spoken}
    clause, name = next((each for each in spoken if asked[each[1]]), ("", ""))
    scores = _detail_scores(words, task)
    if not name:
        best = max(scores.values())
        questions = tuple(q for q in scores if scores[q] == best > 0)
        return Naming(questions, best >= 2 and len(questions) == 1, bool(spoken and not questions))
    best = max(scores[q] for q in asked[name])
    questions = tuple(q for q in scores if scores[q] >= best + (-1 if q in asked[name] else 2))
    is_alone = sum(map(bool, asked.values())) == 1 or clause == clauses[0]
    is_plain = len(set(meaning(clause).quantities)) == 1 and not _NEGATION.search(clause)
    return Naming(questions, is_alone and is_plain)


def _detail_scores(words: str, task: Task) -> dict[Question, int]:
    """By the words that set a question's caption apart from the others, and by its moment."""
    captions = {question: meaning(question.items[0].caption).details for question in task.questions}
    common = frozenset.intersection(*captions.values()) if len(captions) > 1 else frozenset()
    details, numbers = meaning(words).details - common, {number.value for number in numbers_in(words)}
    return {
        question: sum(2 if word[0] == "<" else 1 for word in details & own)
        + 2 * _is_at(question, numbers, task)
        for question, own in captions.items()
    }


def _quantities(question: Question) -> tuple[str, ...]:
    """«Откажет» is said of a number of items as well as of a probability."""
    own = meaning(question.items[0].caption).quantities[:1]
    return (*own, "failure") if question.kind is Kind.EXPECTED else own


def _is_at(question: Question, numbers: set[float], task: Task) -> bool:
    """«За 110 ч» is the argument of P(t + Δt)."""
    own = _own_symbols(question)[0]
    at = moments(own[0].argument, task.given) if own and numbers else []
    return bool(at) and set(at) == numbers
