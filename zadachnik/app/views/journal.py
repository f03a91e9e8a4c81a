"""The term's journal: students by assignments."""

from __future__ import annotations

from typing import TYPE_CHECKING

from flask import Blueprint, abort, render_template, url_for
from flask.typing import ResponseReturnValue

from problem_bank.text import Text
from zadachnik.app.course import Homework
from zadachnik.app.jobs import Job
from zadachnik.app.rendering import words
from zadachnik.app.views.common import download
from zadachnik.app.workspace import workspace

if TYPE_CHECKING:
    from grader.journal.term import Journal

blueprint = Blueprint("journal", __name__, url_prefix="/journal")
_GATHERING = Text("Собираем журнал", "Gathering the journal")


def _journal() -> tuple[Journal | None, list[Homework]]:
    """Of the assignments that have papers, with the reports of each brought up to date."""
    from grader.journal.term import journal_of

    space = workspace()
    graded = [
        each
        for each in space.course.homeworks()
        if each.is_built and (each.has_papers or each.marks.is_dir())
    ]

    def update(job: Job) -> None:
        for homework in (each for each in graded if each.sees_all_papers):
            with space.alone(homework.name):
                if space.current_sitting(homework, job.reading()).are_reports_behind:
                    space.write_reports(homework, job)

    space.work("", _GATHERING, url_for("journal.show"), url_for("course.home"), update)
    return journal_of([each.folder for each in graded]) if graded else None, graded


@blueprint.get("")
def show() -> ResponseReturnValue:
    journal, homeworks = _journal()
    return render_template("journal.html", journal=journal, homeworks=homeworks)


@blueprint.get("/journal.xlsx")
def file() -> ResponseReturnValue:
    from grader.journal.workbook import journal_workbook

    return download(words(Text("Журнал.xlsx", "Journal.xlsx")), journal_workbook(_journal()[0] or abort(404)))
