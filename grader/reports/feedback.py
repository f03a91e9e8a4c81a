"""A page for each student. It names no one else, and holds the key or the solution only when asked to."""

from __future__ import annotations

from collections.abc import Collection, Iterator
from functools import partial
from typing import Any, Literal

from markupsafe import Markup

from grader.reports.answer_tables import AnswerTables
from grader.reports.results import Graded, Result
from grader.reports.words import TASK, number, out_of, some_of
from problem_bank.solving.work import solve
from problem_bank.text import Text
from problem_bank.typeset.model import Block
from problem_bank.typeset.pages import solution_blocks, statement_blocks, statement_scope
from storage.writing import safe_name
from templates import Engine
from templates.html.environment import render

FEEDBACK_FOLDER = "feedback"
Reveal = Literal["nothing", "key", "solution"]

_PROVISIONAL = Text(
    "Результат предварительный: работа ждёт решения преподавателя.",
    "The result is provisional: the paper awaits the instructor's decision.",
)
_NO_SOLUTION = Text(
    "В отзывах нет решений задач {tasks} там, где решатель не даёт выданного ответа",
    "The feedback has no solution of tasks {tasks} where the solver does not give the issued key",
)


class Feedback:
    def __init__(self, graded: Graded, reveal: Reveal, unexplained: Collection[tuple[int, int]]) -> None:
        """`unexplained` holds the variant and number of each task whose solution must be left out."""
        self._graded, self._issued, self._reveal, self._unexplained = (
            graded,
            graded.issued,
            reveal,
            unexplained,
        )
        self._tables = AnswerTables(graded.issued, shows_key=reveal != "nothing")
        self._variants = {variant.number: variant for variant in graded.issued.variants}
        self._solutions: dict[int, Markup] = {}
        self._earlier: dict[str, str] = {}

    def files(
        self, format: Literal["html", "pdf"], jobs: int, earlier: Collection[str], engine: Engine
    ) -> Iterator[tuple[str, bytes]]:
        """`earlier` are the last run's files."""
        self._earlier = {name.casefold(): name for name in earlier}
        if self._reveal == "solution" and self._unexplained:
            numbers = sorted({task for _, task in self._unexplained})
            self._graded.notes.append(_NO_SOLUTION.format(tasks=some_of(list(map(str, numbers)))))
        if format == "pdf":
            yield from self._printed(jobs, engine)
        else:
            for result in self._named("html"):
                yield result.feedback, self._html(result).encode(errors="replace")

    def _printed(self, jobs: int, engine: Engine) -> Iterator[tuple[str, bytes]]:
        from templates.printer import Page, Part, PdfFile, Printer

        def file(result: Result) -> PdfFile:
            page = Page(partial(self._html, result), partial(self._typst, result))
            return PdfFile(result.feedback, self._issued.title, [Part(page, "feedback")])

        with Printer(jobs, engine=engine) as printer:
            self._graded.notes += printer.notes
            yield from printer.print(list(map(file, self._named("pdf"))), self._issued.language)

    def _named(self, suffix: str) -> list[Result]:
        """On a disk that ignores case, names still differ, and removing an old file removes no new one."""
        taken: dict[str, int] = {}
        for result in self._graded.results:
            stem = name = _short(safe_name(result.marked.paper.student))
            while name.casefold() in taken:
                taken[stem.casefold()] += 1
                name = f"{stem} ({taken[stem.casefold()]})"
            taken[name.casefold()] = 1
            file = f"{FEEDBACK_FOLDER}/{name}.{suffix}"
            result.feedback = self._earlier.get(file.casefold(), file)
        return self._graded.results

    def _summary(self, result: Result) -> dict[str, Any]:
        paper, language = result.marked.paper, self._issued.language
        return {
            "title": self._issued.title,
            "student": paper.student,
            "variant": paper.variant,
            "score": out_of(result.score, result.most, language),
            "percent": "" if result.percent is None else number(result.percent, language),
            "grade": result.grade,
            "provisional": _PROVISIONAL(language) if result.provisional else "",
        }

    def _html(self, result: Result) -> str:
        variant, language = result.marked.paper.variant, self._issued.language
        if self._reveal == "solution" and variant not in self._solutions:
            solved = render("feedback-solutions.html", language, tasks=self._solved(variant))
            self._solutions[variant] = Markup(solved)
        return render(
            "feedback.html",
            language,
            **self._summary(result),
            table=self._tables.table(result),
            has_formulas=self._reveal != "nothing",
            solutions=self._solutions.get(variant, ""),
        )

    def _typst(self, result: Result) -> str:
        from templates.typst import environment

        variant, language = result.marked.paper.variant, self._issued.language
        answers = [
            (
                f"{TASK(language)} {task.number}",
                out_of(task.points, task.most, language),
                [self._tables.row(variant, mark) for mark in task.marks],
            )
            for task in result.tasks
        ]
        return environment.render(
            "feedback.typ.jinja",
            language,
            **self._summary(result),
            titles=self._tables.titles,
            answers=answers,
            tasks=self._solved(variant) if self._reveal == "solution" else [],
        )

    def _solved(self, variant: int) -> list[tuple[int, str, list[Block], list[Block]]]:
        language, tasks = self._issued.language, []
        for task in self._variants[variant].tasks:
            if (variant, task.number) not in self._unexplained:
                case = self._issued.case(task)
                statement = statement_blocks(statement_scope(case, task.asked, language))
                solution = solution_blocks(solve(case), task.asked, language)
                tasks.append((task.number, case.problem.title(language), statement, solution))
        return tasks


def _short(name: str) -> str:
    """A file's name is limited in bytes, and some letters take four."""
    return name.encode()[:200].decode(errors="ignore")
