"""Instructors' own problems: a TOML file that becomes a problem type like any other."""

from __future__ import annotations

from functools import lru_cache

from problem_bank.problem import Problem

SUFFIX = ".toml"


def is_own(type_id: str) -> bool:
    return type_id.lower().endswith(SUFFIX)


@lru_cache(maxsize=256)
def own_problem(type_id: str, source: str) -> Problem:
    """`source` is the file's text. Raises UserError, naming the place, for anything wrong in it."""
    from storage.own.checks import check_wording
    from storage.own.problem import OwnProblem
    from storage.own.schema import ProblemFile
    from storage.toml_files import parse_toml
    from storage.validation import validated

    problem = OwnProblem(type_id, source, validated(ProblemFile, parse_toml(source)))
    check_wording(problem, problem.file)
    return problem
