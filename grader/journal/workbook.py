"""The journal as a workbook."""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction
from pathlib import Path

from grader.journal.term import Journal, Line, journal_of
from grader.reports.gradebook import POINTS_FORMAT, STORED_DECIMALS, grade_cell
from grader.reports.standings import Standing, State
from grader.reports.words import GROUP, STUDENT, number_text, rounded
from problem_bank.text import Text, UserError
from storage.spreadsheets import CellValue
from storage.workbook import Column, Workbook
from storage.writing import write_file

_HEADING = Text("{title} (из {most})", "{title} (of {most})")
_WORDS = {State.ABSENT: Text("не сдано", "not sent"), State.WAITING: Text("не проверено", "not graded")}
_LATE = Text("{title}: {days} дн.", "{title}: {days} d")


def write_journal(folders: Sequence[Path], out: Path) -> Journal:
    if out.suffix.lower() != ".xlsx":
        raise UserError(
            f"{out}: имя файла должно оканчиваться на .xlsx", f"{out}: the name must end in .xlsx"
        )
    journal = journal_of(folders)
    write_file(out, journal_workbook(journal))
    return journal


def journal_workbook(journal: Journal) -> bytes:
    language, positions = journal.language, range(len(journal.columns))
    who = [Column(STUDENT, 34), Column(GROUP, 11)]
    headings = [_HEADING.format(title=each.title, most=number_text(each.most)) for each in journal.columns]
    columns = [
        *who,
        *(Column(heading, 16, POINTS_FORMAT) for heading in headings),
        Column(Text("Итого", "Total"), 10, POINTS_FORMAT),
        Column(Text("Максимум", "Maximum"), 13, POINTS_FORMAT),
        Column(Text("Процент", "Percent"), 11, "General"),
        Column(Text("Долги", "Still owes"), 36),
        Column(Text("Предварительно", "Provisional"), 30),
        Column(Text("Опоздания", "Late"), 30),
    ]

    def points(standing: Standing | None) -> CellValue:
        if standing is None or standing.score is None:
            return None if standing is None else _WORDS[standing.state](language)
        return rounded(Fraction(standing.score), STORED_DECIMALS)

    def row(line: Line) -> list[CellValue]:
        most, late = journal.most(line), {at: each.days_late for at, each in sorted(line.standings.items())}
        return [
            line.student.name,
            line.student.group,
            *(points(line.standings.get(at)) for at in positions),
            rounded(line.total, STORED_DECIMALS),
            rounded(most, STORED_DECIMALS),
            rounded(100 * line.total / most, 1) if most else None,
            "; ".join(journal.owed(line)),
            "; ".join(journal.unsettled(line)),
            "; ".join(
                _LATE.format(title=journal.columns[at].title, days=days)(language)
                for at, days in late.items()
                if days
            ),
        ]

    def grades(line: Line) -> list[CellValue]:
        final = {at: each.grade for at, each in line.standings.items() if each.state is not State.PROVISIONAL}
        return [line.student.name, line.student.group, *(grade_cell(final.get(at)) for at in positions)]

    book = Workbook(language)
    open_rows = {at for at, line in enumerate(journal.lines) if journal.owed(line) or journal.unsettled(line)}
    book.add_table(Text("Журнал", "Journal"), columns, map(row, journal.lines), open_rows)
    if any(column.scale for column in journal.columns):
        titles = [Column(Text(each.title, each.title), 16, "General") for each in journal.columns]
        book.add_table(Text("Оценки", "Grades"), [*who, *titles], map(grades, journal.lines))
    return book.to_bytes()
