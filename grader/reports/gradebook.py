"""The gradebook: a row a student."""

from __future__ import annotations

from grader.reports.results import Graded, Missing, Result
from grader.reports.words import FILE, GROUP, PROVISIONAL, STUDENT, TASK, rounded
from problem_bank.text import Text, join
from storage import forms
from storage.spreadsheets import CellValue, csv_bytes
from storage.workbook import Column, Workbook

GRADEBOOK_XLSX, GRADEBOOK_CSV = "gradebook.xlsx", "gradebook.csv"
POINTS_FORMAT = "0.00"
STORED_DECIMALS = 4
_MOMENT = Text("%d.%m.%Y %H:%M", "%Y-%m-%d %H:%M")


def gradebook_files(graded: Graded) -> dict[str, bytes]:
    language = graded.issued.language
    numbers = list(dict.fromkeys(task.number for variant in graded.issued.variants for task in variant.tasks))
    has_scale = bool(graded.issued.grading.scale)
    columns = [
        Column(STUDENT, 32),
        Column(forms.VARIANT, 11, "0"),
        *(Column(join([TASK, str(number)]), 12, POINTS_FORMAT) for number in numbers),
        Column(Text("Итого", "Total"), 10, POINTS_FORMAT),
        Column(Text("Максимум", "Maximum"), 13, POINTS_FORMAT),
        Column(Text("Процент", "Percent"), 11, "General"),
        *[Column(Text("Оценка", "Grade"), 11, "General")] * has_scale,
        Column(Text("Состояние", "Status"), 19),
        Column(Text("Пометки", "Flags"), 50),
        Column(FILE, 40),
    ]
    known = _particulars(graded)

    def row(each: Result | Missing) -> list[CellValue]:
        if isinstance(each, Missing):
            return [each.student, each.variant, *[None] * (len(columns) - 5), each.why(language), None, None]
        paper = each.marked.paper
        points = {task.number: rounded(task.points, STORED_DECIMALS) for task in each.tasks}
        return [
            paper.student,
            paper.variant,
            *map(points.get, numbers),
            rounded(each.score, STORED_DECIMALS),
            rounded(each.most, STORED_DECIMALS),
            each.percent,
            *[grade_cell(each.grade)] * has_scale,
            (PROVISIONAL if each.provisional else Text("проверено", "graded"))(language),
            "; ".join(flag.text(language) for flag in each.marked.flags),
            paper.file,
        ]

    rows = [[*row(each), *(cells[at] for cells in known.values())] for at, each in enumerate(graded.everyone)]
    columns += known
    unsettled = {i for i, each in enumerate(graded.everyone) if isinstance(each, Missing) or each.provisional}
    book = Workbook(language)
    book.add_table(Text("Ведомость", "Gradebook"), columns, rows, unsettled)
    titles = [column.title(language) for column in columns]
    return {GRADEBOOK_XLSX: book.to_bytes(), GRADEBOOK_CSV: csv_bytes([titles, *rows], language)}


def _particulars(graded: Graded) -> dict[Column, list[CellValue]]:
    """The columns that something is known for. They stand last, so that the others never move."""
    papers = [each.marked.paper if isinstance(each, Result) else None for each in graded.everyone]
    names = [
        each.marked.paper.student if isinstance(each, Result) else each.student for each in graded.everyone
    ]
    pattern = _MOMENT(graded.issued.language)
    columns: dict[Column, list[CellValue]] = {
        Column(GROUP, 12): [graded.group_of(name) or None for name in names],
        Column(Text("Дата сдачи", "Date sent"), 19): [
            p.sent.strftime(pattern) if p and p.sent else None for p in papers
        ],
        Column(Text("Опоздание, дней", "Days late"), 13, "0"): [
            graded.days_late(p) if p else None for p in papers
        ],
    }
    return {column: cells for column, cells in columns.items() if any(cell is not None for cell in cells)}


def grade_cell(grade: str | None) -> CellValue:
    """A grade such as 5 is a number, so that a spreadsheet can average it."""
    return int(grade) if grade and grade.isdecimal() and str(int(grade)) == grade else grade
