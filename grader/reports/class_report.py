"""report.html: one file for the instructor, with no script."""

from __future__ import annotations

from fractions import Fraction
from html import escape
from urllib.parse import quote

from markupsafe import Markup

from grader.marks import MarkedPaper
from grader.reports import statistics
from grader.reports.answer_tables import AnswerTables, Keys, shortened
from grader.reports.results import Graded, Missing, Result
from grader.reports.words import FLAGS, PROVISIONAL, number, out_of
from grader.review.manual_marks import why_undecided
from problem_bank.text import Language
from templates.answers import key_inline
from templates.html.environment import render


def class_report(graded: Graded) -> bytes:
    issued, language, results = graded.issued, graded.issued.language, graded.results
    anchors = {result.marked.paper.file: f"paper-{position}" for position, result in enumerate(results, 1)}
    keys, tables = Keys(issued), AnswerTables(issued, shows_key=True, for_instructor=True)
    numbers = list(dict.fromkeys(task.number for variant in issued.variants for task in variant.tasks))
    (mean, median), grades = statistics.averages(results), statistics.final_grades(results)
    scale = issued.grading.scale

    def link(marked: MarkedPaper) -> Markup:
        return Markup(f'<a href="#{anchors[marked.paper.file]}">{escape(marked.paper.student)}</a>')

    def class_row(each: Result | Missing) -> str:
        if isinstance(each, Missing):
            why = f'<td colspan="{len(numbers) + 3 + bool(scale)}">{each.why(language)}'
            return f'<tr class="absent"><td>{escape(each.student)}<td>{each.variant or ""}{why}'
        return f"<tr><td>{link(each.marked)}{_result_cells(each, numbers, bool(scale), language)}"

    flags = [(link(marked), flag) for marked in graded.papers for flag in marked.flags]
    asked = {question.text for question in graded.questions}
    page = render(
        "report.html",
        language,
        title=issued.title,
        header=issued.header,
        code=issued.code,
        graded=graded,
        shown=lambda value: number(Fraction(value), language, 0),
        mean=mean,
        median=median,
        undecided=[
            (link(marked), mark.answer.label, shortened(mark.typed), keys.of(marked.paper.variant, mark), why)
            for marked, mark in graded.undecided
            for why in [why_undecided(mark, graded.outdated.get((marked.paper.student, mark.answer.label)))]
        ],
        choices=[(link(marked), each) for marked in graded.papers for each in marked.paper.questions],
        flags=[(student, flag) for student, flag in flags if flag.text not in asked],
        disagreements=[
            (variant, old.label, *(key_inline(answer, language, with_unit=True) for answer in (old, new)))
            for variant, old, new in graded.disagreements
        ],
        numbers=numbers,
        class_rows=Markup("\n".join(map(class_row, graded.everyone))),
        grades=[(grade, grades[grade]) for grade in sorted(scale, key=scale.__getitem__, reverse=True)],
        spread=statistics.spread(results),
        tasks=statistics.task_rates(issued, results),
        mistakes=statistics.common_mistakes(issued, results),
        papers=(
            (
                anchors[result.marked.paper.file],
                result.marked.paper.student,
                result.marked.paper.variant,
                out_of(result.score, result.most, language),
                ", ".join([result.marked.paper.file, *result.marked.paper.other_files]),
                [flag.text(language) for flag in result.marked.flags],
                quote(result.feedback),
                tables.table(result),
            )
            for result in results
        ),
    )
    return page.encode(errors="replace")


def _result_cells(result: Result, numbers: list[int], has_scale: bool, language: Language) -> str:
    points = {}
    for task in result.tasks:
        tone = "" if task.points == task.most else ' class="part"' if task.points else ' class="none"'
        points[task.number] = f"<td{tone}>{number(task.points, language)}"
    remarks = [PROVISIONAL] * result.provisional + [FLAGS[flag.kind] for flag in result.marked.flags]
    return "".join(
        [
            f"<td>{result.marked.paper.variant}",
            *(points.get(task, "<td>") for task in numbers),
            f"<td><b>{number(result.score, language)}</b>",
            f"<td>{'' if result.percent is None else number(result.percent, language)}",
            f"<td><b>{escape(result.grade or '')}</b>" * has_scale,
            f"<td>{'; '.join(remark(language) for remark in dict.fromkeys(remarks))}",
        ]
    )
