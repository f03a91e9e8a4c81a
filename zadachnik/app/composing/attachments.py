"""The files that an assignment names: its group list, and a task's old table of variants."""

from __future__ import annotations

import io
import os
from pathlib import Path

from problem_bank.text import Text, UserError, at_place
from storage.roster import Roster, Student, read_roster, roster_from_bytes, roster_from_text
from storage.tables import read_sheets
from storage.text_files import read_text
from storage.writing import write_file
from zadachnik.app.composing.draft import Draft
from zadachnik.app.composing.saving import AssignmentText
from zadachnik.app.course import Homework
from zadachnik.app.uploads import keep

_COLUMNS = {
    "name": "ФИО",
    "group": "Группа",
    "record_book": "Зачётная книжка",
    "variant": "Вариант",
    "participant": "Идентификатор",
}


class GroupList:
    """The list as it is read, and as a text to add a name to."""

    def __init__(self, homework: Homework, draft: Draft) -> None:
        self.file = str(draft.data.get("roster", ""))
        self.roster, self.text = Roster(()), ""
        self.fault: Text | None = None
        self.others = [
            each for each in homework.course.homeworks() if each != homework and "roster" in each.data
        ]
        try:
            if self.file:
                path = homework.beside(self.file)
                with at_place(self.file):
                    self.roster = read_roster(path)
                self.text = read_text(path) if path == homework.own_list else _as_text(self.roster.students)
        except UserError as error:
            self.fault = error.text


def _as_text(students: tuple[Student, ...]) -> str:
    columns = [name for name in _COLUMNS if any(getattr(student, name) for student in students)]

    def cell(student: Student, name: str) -> str:
        value = getattr(student, name)
        return f"{'Участник' * (name == 'participant')}{value}" if value else ""

    heading = ["; ".join(_COLUMNS[name] for name in columns)] * (len(columns) > 1)
    return "\n".join(
        [*heading, *("; ".join(cell(student, name) for name in columns) for student in students)]
    )


def take_typed_list(text: AssignmentText, names: str) -> None:
    names = names.replace("\r\n", "\n").strip("\n ")
    if names:
        roster_from_text(names)
        write_file(text.homework.own_list, f"{names}\n".encode())
    _name_list(text, text.homework.own_list if names else None)


def take_list_file(text: AssignmentText, name: str, data: bytes) -> None:
    roster_from_bytes(data)
    _name_list(text, _kept_beside(text.homework, name, data))


def take_list_of(text: AssignmentText, other: Homework) -> None:
    _name_list(text, other.beside(str(other.data.get("roster", ""))))


def _name_list(text: AssignmentText, path: Path | None) -> None:
    name = path and Path(os.path.relpath(path, text.homework.assignment_file.parent)).as_posix()
    text.save(text.draft.with_values({("roster",): name}))


def set_table(text: AssignmentText, position: int, file: tuple[str, bytes] | None) -> None:
    """It is taken even if its columns are not understood, since they are matched afterwards."""
    if file:
        read_sheets(file[1])
    values = {"table": file and _kept_beside(text.homework, *file).name, "columns": None, "skip": None}
    text.save(text.draft.with_values({("tasks", position, key): value for key, value in values.items()}))


def _kept_beside(homework: Homework, name: str, data: bytes) -> Path:
    return keep(homework.beside(name), io.BytesIO(data))


def with_alternative(draft: Draft, position: int, type_id: str) -> Draft:
    """Answers and givens are named by their type, so those chosen for the first no longer apply."""
    task = draft.tasks[position]
    types = task["type"] if isinstance(task["type"], list) else [task["type"]]
    dropped = dict.fromkeys(("ask", "given", "form", "table", "columns", "skip"))
    values = {"type": list(dict.fromkeys([*types, type_id])), **dropped}
    return draft.with_values({("tasks", position, key): value for key, value in values.items()})
