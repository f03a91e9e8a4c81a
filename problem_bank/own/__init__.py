"""Instructors' own problems and questions: a TOML file that becomes a problem type like any other."""

from __future__ import annotations

from functools import lru_cache

from problem_bank.solving.problem import Problem

SUFFIX = ".toml"


def is_own(type_id: str) -> bool:
    return type_id.lower().endswith(SUFFIX)


@lru_cache(maxsize=256)
def own_problem(type_id: str, source: str) -> Problem:
    """`source` is the file's text. Raises UserError, naming the place, for anything wrong in it."""
    from problem_bank.own.problem import OwnProblem
    from problem_bank.own.questions import own_questions
    from problem_bank.own.schema import ProblemFile
    from problem_bank.own.wording import check_wording
    from problem_bank.questions.file import QuestionFile
    from problem_bank.toml_text.parsing import parse_toml
    from problem_bank.toml_text.validation import validated

    data = parse_toml(source)
    if not data.keys() & {"wording", "given", "answers"} and data.keys() - {"format", "title"}:
        return own_questions(type_id, source, validated(QuestionFile, data))
    problem = OwnProblem(type_id, source, validated(ProblemFile, data))
    check_wording(problem, problem.file)
    return problem
