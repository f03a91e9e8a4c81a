"""The class's results, and the files that `grade` writes."""

from __future__ import annotations

from functools import partial
from typing import Any, get_args

from flask import abort, render_template, request, url_for
from flask.typing import ResponseReturnValue

from grader.moodle.grades import FEEDBACK_ZIP, WORKSHEET
from grader.reports import statistics
from grader.reports import words as report_words
from grader.reports.feedback import Reveal
from grader.reports.gradebook import GRADEBOOK_CSV, GRADEBOOK_XLSX
from grader.reports.results import REPORT
from grader.run import Options
from grader.sitting.queue import Queue
from problem_bank.text import Text, UserError
from storage.writing import safe_name
from templates.workers import usable_cores
from zadachnik.app.rendering import words
from zadachnik.app.views.common import download, go, homework, homework_blueprint, own_file, zipped
from zadachnik.app.workspace import workspace

blueprint = homework_blueprint("results", needs_a_build=True)
_WRITING = Text("Готовим ведомость и отзывы", "Writing the gradebook and the feedback")
_FEEDBACK = "feedback.zip"
_FILES = {
    GRADEBOOK_XLSX: Text("ведомость.xlsx", "gradebook.xlsx"),
    GRADEBOOK_CSV: Text("ведомость.csv", "gradebook.csv"),
    REPORT: Text("отчёт.html", "report.html"),
    WORKSHEET: Text("оценки для Moodle.csv", "grades for Moodle.csv"),
    FEEDBACK_ZIP: Text("отзывы для Moodle.zip", "feedback for Moodle.zip"),
    _FEEDBACK: Text("отзывы.zip", "feedback.zip"),
}


def _take_options() -> None:
    """They hold for this assignment until others are chosen."""
    for reveal in (each for each in get_args(Reveal) if each == request.args.get("reveal")):
        is_pdf = request.args.get("format") == "pdf"
        options = Options("pdf" if is_pdf else "html", reveal, jobs=usable_cores(), engine="typst")
        workspace().report_options[homework().name] = options


def _write_reports(then: str) -> None:
    space, back = workspace(), url_for("results.show", unwritten=1)
    space.work(homework().name, _WRITING, then, back, partial(space.write_reports, homework()))


@blueprint.get("")
def show() -> ResponseReturnValue:
    with workspace().sitting(homework()) as sitting:
        is_behind = homework().sees_all_papers and sitting.are_reports_behind
    if is_behind and "unwritten" not in request.args:
        try:
            _write_reports(request.full_path)
        except UserError as error:  # the gradebook may be open in Excel; the marks can still be shown
            workspace().tell(error.text, is_bad=True)
    with workspace().sitting(homework()) as sitting:
        graded, results = sitting.graded, sitting.graded.results
        context: dict[str, Any] = {
            "averages": statistics.averages(results),
            "grades": statistics.final_grades(results),
            "spread": statistics.spread(results),
            "tasks": statistics.task_rates(graded.issued, results),
            "mistakes": statistics.common_mistakes(graded.issued, results),
            "moodle_files": (WORKSHEET, FEEDBACK_ZIP),
            "options": workspace().report_options.get(homework().name, Options()),
            "key": sitting.decisions.key,
            "left": len(Queue(sitting).stops),
            "wanted": request.args.get("get") if request.args.get("get") in _FILES else None,
        }
        return render_template("results.html", graded=graded, report_words=report_words, **context)


@blueprint.post("/key")
def choose_key() -> ResponseReturnValue:
    with workspace().sitting(homework()) as sitting:
        sitting.choose_key("corrected" if request.form["key"] == "corrected" else "issued")
    return go("results.show")


@blueprint.get("/<name>")
def file(name: str) -> ResponseReturnValue:
    if name not in _FILES or not homework().has_papers:
        abort(404)
    _take_options()
    _write_reports(url_for("results.show", get=name))
    marks, saved_as = homework().marks, f"{safe_name(homework().title)} — {words(_FILES[name])}"
    if name != _FEEDBACK:
        return own_file(marks / name, saved_as)
    with workspace().sitting(homework()) as sitting:
        pages = [marks / each.feedback for each in sitting.graded.results]
        return download(saved_as, zipped({path.name: path for path in pages}))
