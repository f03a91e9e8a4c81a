"""Each student's own sheet and forms, packed for Moodle to deliver."""

from __future__ import annotations

from pathlib import Path
from typing import Any, NamedTuple

from grader.intake.authors.class_list import ClassList
from grader.moodle.delivery import delivery_zip
from grader.moodle.joining import students_of_rows
from grader.moodle.worksheet import Row, Worksheet
from problem_bank.text import Text, UserError, at_place
from storage.issued import STUDENTS_FOLDER, Issued, Seat, build_folder, load_issued
from storage.text_files import read_bytes
from storage.writing import write_file

_SHEET_FORMATS, _FORM_FORMATS = ("pdf", "docx", "html"), ("txt", "xlsx", "pdf")

_NO_ROSTER = Text(
    '{folder}: задание собрано без списка группы. Впишите в файл задания roster = "{name}" и повторите '
    "build: варианты останутся прежними",
    '{folder}: the assignment was built with no group list. Put roster = "{name}" in the assignment file and '
    "run build again: the variants stay as they are",
)
_BLIND = Text(
    "{path}: в ведомости нет имён, как при оценивании вслепую, поэтому нельзя узнать, кому какой лист нужен",
    "{path}: the worksheet has no names, as under blind marking, so there is no telling whose sheet is whose",
)
_NOBODY = Text(
    "{path}: ни одно имя из ведомости не найдено в списке группы",
    "{path}: no name of the worksheet is on the group list",
)
_NO_SHEET = Text(
    "{stem}: нет листа с заданием. Повторите команду build", "{stem}: there is no sheet. Run build again"
)
_NAMESAKES = Text(
    "Не получат лист, так как их нельзя отличить от тёзок: {names}. Допишите в списке группы номер участника "
    "в скобках после имени нужного студента и повторите build",
    "These get no sheet, since they cannot be told from their namesakes: {names}. In the group list, write "
    "the participant's id in brackets after the right name, and run build again",
)
_NOT_LISTED = Text(
    "Не получат лист, так как их нет в списке группы: {names}",
    "These get no sheet, since they are not on the group list: {names}",
)
_NOT_IN_MOODLE = Text(
    "Не найдены в ведомости Moodle, выдайте им листы сами: {names}",
    "Not found in the Moodle worksheet; give them their sheets yourself: {names}",
)


class Delivered(NamedTuple):
    row: Row
    seat: Seat
    files: list[Path]


class Handout(NamedTuple):
    issued: Issued
    content: bytes
    delivered: list[Delivered]
    notes: list[Text]

    def to_json(self) -> dict[str, Any]:
        students = [
            {
                "student": seat.student and seat.student.name,
                "participant": row.participant,
                "variant": seat.variant.number,
                "files": [path.name for path in files],
            }
            for row, seat, files in self.delivered
        ]
        return {"students": students, "notes": [note(self.issued.language) for note in self.notes]}


def write_handout(folder: Path, worksheet: Path, out: Path | None) -> tuple[Handout, Path]:
    out = out or build_folder(folder) / "moodle-handout.zip"
    if out.suffix.lower() != ".zip":
        raise UserError(f"{out}: имя архива должно оканчиваться на .zip", f"{out}: the name must end in .zip")
    packed = handout(folder, worksheet)
    write_file(out, packed.content)
    return packed, out


def handout(folder: Path, worksheet_path: Path) -> Handout:
    issued, worksheet = load_issued(folder), Worksheet(worksheet_path)
    if not issued.present:
        raise UserError(*_NO_ROSTER.format(folder=folder, name=worksheet_path.name))
    roster, seats = (
        ClassList(issued.present),
        {each.student.name: each for each in issued.seats if each.student},
    )
    students = students_of_rows(worksheet, roster)
    if not students:
        raise UserError(*(_NOBODY if "name" in worksheet.columns else _BLIND).format(path=worksheet_path))
    delivered = [
        Delivered(row, seat := seats[students[row.number]], _files_of(seat, build_folder(folder)))
        for row in worksheet.rows
        if row.number in students
    ]
    left = {row.number: roster.matching(row.name) for row in worksheet.rows if row.number not in students}
    accounted = {*students.values(), *(name for names in left.values() for name in names)}
    problems = {
        _NAMESAKES: [f"{row.name} ({row.participant})" for row in worksheet.rows if left.get(row.number)],
        _NOT_LISTED: [row.shown for row in worksheet.rows if left.get(row.number) == []],
        _NOT_IN_MOODLE: [name for name in seats if name not in accounted],
    }
    content = delivery_zip((row, path.name, _read(path)) for row, _, files in delivered for path in files)
    notes = [message.format(names=", ".join(names)) for message, names in problems.items() if names]
    return Handout(issued, content, delivered, notes)


def _files_of(seat: Seat, folder: Path) -> list[Path]:
    """The sheet in its best format, and every form."""

    def existing(stem: str, formats: tuple[str, ...]) -> list[Path]:
        return [path for suffix in formats if (path := folder / f"{stem}.{suffix}").is_file()]

    sheets = existing(seat.stem, _SHEET_FORMATS) or existing(f"{STUDENTS_FOLDER}/booklet", _SHEET_FORMATS)
    if not sheets:
        raise UserError(*_NO_SHEET.format(stem=folder / seat.stem))
    return [sheets[0], *existing(f"{seat.stem}-answers", _FORM_FORMATS)]


def _read(path: Path) -> bytes:
    with at_place(str(path)):
        return read_bytes(path)
