"""The public functions. They take paths and plain values, and return what the commands print as JSON."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from os import PathLike
from pathlib import Path
from typing import Any, Literal

from problem_bank.text import Language, Text, unknown
from templates import ENGINES, Engine

AnyPath = str | PathLike[str]


def list_types(language: Language = "ru") -> list[dict[str, Any]]:
    """Every built-in type, with the names of its givens and answers."""
    from problem_bank.bank import all_problems

    return [
        {
            "type": problem.id,
            "title": problem.title(language),
            "family": problem.id.partition(".")[0],
            "given": list(problem.given),
            "answers": list(problem.answers),
            "optional_answers": [name for name, answer in problem.answers.items() if answer.is_optional],
            "few_answers": problem.few_answers,
        }
        for problem in all_problems()
    ]


def solve(
    type: str,
    given: Mapping[str, Any],
    conventions: Mapping[str, str] | None = None,
    language: Language = "ru",
) -> dict[str, Any]:
    """Every answer that the givens have, optional ones included. `type` may be an own problem's file."""
    from zadachnik.solving import answers_of, solved

    return answers_of(solved(type, given, conventions or {}), language)


def build(
    file: AnyPath,
    out: AnyPath,
    formats: Iterable[str] = ("pdf",),
    *,
    force: bool = False,
    jobs: int = 1,
    engine: Engine | None = None,
) -> dict[str, Any]:
    """Build an assignment file into `out`, and return the issued record. `engine` overrides the file's."""
    from generator.assignment import load_assignment
    from generator.build import build as build_assignment

    return build_assignment(
        load_assignment(Path(file)).with_engine(engine and _engine(engine)),
        Path(out),
        list(formats),
        force,
        jobs,
    ).issued.to_dict()


def export_key(folder: AnyPath, format: str, *, engine: Engine = "auto") -> bytes:
    """The key of a build as pdf, html, xlsx, csv, json or moodle."""
    from generator.exports import export_key as export
    from storage.issued import load_issued

    return export(load_issued(Path(folder)), format, _engine(engine)).content


def grade(
    folder: AnyPath,
    paths: AnyPath | Iterable[AnyPath],
    out: AnyPath | None = None,
    *,
    feedback: Literal["html", "pdf"] = "html",
    reveal: Literal["nothing", "key", "solution"] = "nothing",
    key: Literal["issued", "corrected"] | None = None,
    review: AnyPath | None = None,
    worksheet: AnyPath | None = None,
    engine: Engine = "auto",
) -> dict[str, Any]:
    """Grade students' files against a build, write the reports, and return the marks."""
    from grader.run import Options
    from grader.run import grade as grade_files

    options = Options(feedback, reveal, key, _path(review), _path(worksheet), engine=_engine(engine))
    return grade_files(Path(folder), _paths(paths), _path(out), options).to_json()


def handout(folder: AnyPath, worksheet: AnyPath, out: AnyPath | None = None) -> dict[str, Any]:
    """Write the zip that delivers each student's sheet and forms through Moodle, and return who gets what."""
    from grader.moodle.handout import write_handout

    return write_handout(Path(folder), Path(worksheet), _path(out))[0].to_json()


def journal(folders: AnyPath | Iterable[AnyPath], out: AnyPath | None = None) -> dict[str, Any]:
    """The term's marks from graded builds. With `out`, they are also written there as xlsx."""
    from grader.journal.term import journal_of
    from grader.journal.workbook import write_journal

    builds = _paths(folders)
    return (journal_of(builds) if out is None else write_journal(builds, Path(out))).to_json()


def check(*targets: str, draws: int = 200, seed: int = 0, language: Language = "ru") -> list[dict[str, Any]]:
    """Stress types, families, own problems or assignment files; the whole bank when none is named."""
    from zadachnik.checking import check_all, targets_of

    return [checked.to_json(language) for checked in check_all(targets_of(targets), draws, seed)]


def _engine(name: Engine) -> Engine:
    if name not in ENGINES:
        raise unknown(Text("engine: неизвестное значение", "engine: unknown value"), name, ENGINES)
    return name


def _paths(names: AnyPath | Iterable[AnyPath]) -> list[Path]:
    return [Path(names)] if isinstance(names, str | PathLike) else [Path(name) for name in names]


def _path(name: AnyPath | None) -> Path | None:
    return None if name is None else Path(name)
