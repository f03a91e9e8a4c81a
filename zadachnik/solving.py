"""The reference solver, on givens that come from outside an assignment."""

from __future__ import annotations

import json
from collections.abc import Iterable, Iterator, Mapping
from decimal import Decimal
from pathlib import Path
from typing import Any

from generator.record import stored_value
from problem_bank.accepting.key import bare_key
from problem_bank.bank import find_problem
from problem_bank.declaring.conventions import read_conventions
from problem_bank.own import is_own, own_problem
from problem_bank.solving.case import Case
from problem_bank.solving.problem import Problem
from problem_bank.solving.work import Work, solve
from problem_bank.text import Language, UserError, at_place
from problem_bank.typeset.scope import Scope


def problem_named(type_id: str) -> Problem:
    if not is_own(type_id):
        return find_problem(type_id)
    from storage.own_files import read_own

    with at_place(type_id):
        return own_problem(type_id, read_own(Path(type_id)))


def solved(type_id: str, given: Mapping[str, Any], conventions: Mapping[str, Any]) -> Work:
    problem = problem_named(type_id)
    with at_place(type_id):
        return solve(Case.of(problem, given, read_conventions(dict(conventions))))


def answer_names(work: Work) -> list[str]:
    """What the givens work out to. The bank's plots and classifications are only ever asked on a sheet."""
    problem = work.case.problem
    found = {name: quantity for name, quantity in problem.answers.items() if name in work.results}
    return [name for name, q in found.items() if q.kind.is_numeric or not q.is_optional or problem.source]


def answers_of(work: Work, language: Language) -> dict[str, Any]:
    answers: dict[str, Any] = {name: [] for name in answer_names(work)}
    for item in bare_key(work, list(answers)):
        value = stored_value(item, Scope(work, language))
        answers[item.name] = value if item.index is None else [*answers[item.name], value]
    return answers


def solve_lines(lines: Iterable[str], language: Language) -> Iterator[dict[str, Any]]:
    """One result for each line that is not blank; a bad line stops nothing."""
    for line in filter(str.strip, lines):
        try:
            yield {"answers": answers_of(solved(*_request(line)), language)}
        except UserError as error:
            yield {"error": error.text(language)}


def _request(line: str) -> tuple[str, dict[str, Any], dict[str, Any]]:
    try:
        request = json.loads(line, parse_float=Decimal)
        parts = request["type"], request.get("given") or {}, request.get("conventions") or {}
        if all(map(isinstance, parts, (str, dict, dict))):
            return parts
    except (ValueError, ArithmeticError, LookupError, TypeError, RecursionError):
        pass
    shape = '{"type": "…", "given": {…}, "conventions": {…}}'
    raise UserError(
        f"строка должна быть объектом JSON вида {shape}", f"a line must be a JSON object: {shape}"
    )
