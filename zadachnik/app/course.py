"""The course folder, and the assignments that the app or the commands have put in it."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache
from itertools import count
from pathlib import Path
from typing import Any

from generator.assignment import Assignment, AssignmentFile
from grader.reports.changes import LastRun
from grader.reports.results import MARKS_FOLDER, natural_order
from problem_bank.own import is_own
from problem_bank.text import UserError
from problem_bank.toml_text.parsing import parse_toml
from storage.issued import INSTRUCTOR_FOLDER, RECORD_NAME, STUDENTS_FOLDER, Issued, load_issued
from storage.text_files import read_text
from zadachnik.app.trash import Trash

PAPERS_FOLDER = "papers"
_INSIDE_ITS_BUILD = "assignment.toml"
_parsed = lru_cache(maxsize=128)(parse_toml)
"""Every request looks through all the assignments."""


@dataclass(frozen=True)
class Homework:
    """An assignment with its build, its papers and its marks."""

    course: Course
    name: str
    file: Path | None
    """None for a build whose assignment file is not in the course."""
    folder: Path

    @property
    def data(self) -> dict[str, Any]:
        return _toml(self.file) if self.file else {}

    @property
    def assignment_file(self) -> Path:
        if self.file is None:
            raise UserError(
                "файла этого задания нет в папке курса, поэтому изменить его нельзя",
                "this assignment's file is not in the course folder, so it cannot be changed",
            )
        return self.file

    @property
    def own_list(self) -> Path:
        """The group list that was typed into the app."""
        return self.beside(f"{self.assignment_file.stem}.group.txt")

    def beside(self, name: str) -> Path:
        return self.course.inside(self.assignment_file.parent / name.replace("\\", "/"))

    def checked(self, assignment: Assignment) -> Assignment:
        """Refuses one that names a file outside the course."""
        file = assignment.file
        self.course.inside(self.folder)
        of_tasks = (name for task in file.tasks for name in (task.table, *filter(is_own, task.type)))
        for name in filter(None, (file.roster, file.templates, *of_tasks)):
            self.beside(name)
        return assignment

    @property
    def title(self) -> str:
        return str(
            self.data.get("title") or (_title_of_build(self.folder) if not self.file else "") or self.name
        )

    @property
    def is_built(self) -> bool:
        return _record(self.folder).is_file()

    @property
    def issued(self) -> Issued:
        return _issued(self.folder, _stamp(self.course.inside(_record(self.folder))))

    @property
    def papers(self) -> Path:
        return self.course.inside(self.folder / PAPERS_FOLDER)

    @property
    def marks(self) -> Path:
        return self.course.inside(self.folder / MARKS_FOLDER)

    @property
    def paper_paths(self) -> list[Path]:
        """The app's own folder of papers, and those in the course that the last `grade` was given."""
        paths = dict.fromkeys([self.papers, *self._last_graded()])
        return [path for path in paths if path.exists() and self.course.holds(path)]

    @property
    def paths_elsewhere(self) -> list[Path]:
        return [path for path in self._last_graded() if not self.course.holds(path)]

    @property
    def has_papers(self) -> bool:
        if any(self.papers.glob("*")):  # the course's page need not wait for the record
            return True
        return any(path.is_file() or any(path.iterdir()) for path in self.paper_paths)

    @property
    def sees_all_papers(self) -> bool:
        """Only then may the reports be written anew unasked."""
        return self.has_papers and not self.paths_elsewhere

    @property
    def as_built(self) -> Path:
        """A copy of the assignment's file from the app's last build."""
        return self.course.inside(self.folder / INSTRUCTOR_FOLDER / ".assignment-as-built")

    @property
    def worksheet(self) -> Path:
        """As it was downloaded from Moodle."""
        return self.course.inside(self.folder / INSTRUCTOR_FOLDER / "moodle-worksheet.csv")

    @property
    def worksheet_if_any(self) -> Path | None:
        return self.worksheet if self.worksheet.is_file() else None

    @property
    def own_paths(self) -> list[Path]:
        """What goes when it is removed. Lists and tables stay, since another assignment may use them."""
        if self.folder == self.course.root:
            built = [
                self.folder / n for n in (STUDENTS_FOLDER, INSTRUCTOR_FOLDER, PAPERS_FOLDER, MARKS_FOLDER)
            ]
        else:
            built = [self.folder] * (
                self.is_built or (self.file is not None and self.file.parent == self.folder)
            )
        return [*([self.file] if self.file and self.file.parent not in built else []), *built]

    def require_papers_inside(self) -> None:
        for path in (path for folder in self.paper_paths for path in folder.rglob("*")):
            if path.is_symlink():
                self.course.inside(path)

    def _last_graded(self) -> list[Path]:
        return LastRun(self.marks, self.issued.code).paths


class Course:
    def __init__(self, root: Path) -> None:
        self.root = root.resolve()
        self.trash = Trash(self.root)

    def holds(self, path: Path) -> bool:
        try:
            return path.resolve().is_relative_to(self.root)
        except (OSError, ValueError):
            return False

    def inside(self, path: Path) -> Path:
        if not self.holds(path):
            raise UserError(
                f"«{path.name}» лежит вне папки курса. Перенесите этот файл в неё",
                f'"{path.name}" is outside the course folder. Move it in',
            )
        return path

    def homeworks(self) -> list[Homework]:
        folders = [self.root, *(path for path in self._children() if path.is_dir())]
        unclaimed = [folder for folder in folders if _record(folder).is_file()]
        builds = dict(self._assignments(folders))
        unclaimed = [folder for folder in unclaimed if folder not in builds.values()]
        found: dict[str, Homework] = {}
        for file, folder in builds.items():
            title = _toml(file).get("title")
            # `build hw.toml -o out` may name any folder.
            if not _record(folder).is_file() and file.parent == self.root:
                alike = [each for each in unclaimed if _title_of_build(each) == title]
                folder = unclaimed.pop(unclaimed.index(alike[0])) if len(alike) == 1 else folder
            name = file.stem if file.parent == self.root else file.parent.name
            found.setdefault(name, Homework(self, name, file, folder))
        for folder in unclaimed:
            found.setdefault(folder.name, Homework(self, folder.name, None, folder))
        return list(found.values())

    def homework(self, name: str) -> Homework | None:
        return next((homework for homework in self.homeworks() if homework.name == name), None)

    def own_problems(self, beside: Path) -> list[Path]:
        files = sorted(beside.glob("*.toml"))
        return [file for file in files if self.holds(file) and _toml(file) and not _is_assignment(file)]

    def free_name(self, stem: str) -> str:
        """Short, since Windows limits a whole path and students' files have long names."""
        removed = (Path(name) for removal in self.trash.removals() for name in removal.paths)
        taken = {
            name.casefold() for path in (*self.root.iterdir(), *removed) for name in (path.name, path.stem)
        }
        names = (f"{stem} {n}" for n in count(1))
        return next(name for name in names if name.casefold() not in taken)

    def _children(self) -> list[Path]:
        shown = (path for path in self.root.iterdir() if not path.name.startswith("."))
        return sorted((path for path in shown if self.holds(path)), key=lambda path: natural_order(path.stem))

    def _assignments(self, folders: list[Path]) -> Iterator[tuple[Path, Path]]:
        """Each file with the folder that the commands build it into."""
        for path in self._children():
            file = path / _INSIDE_ITS_BUILD if path in folders else path
            if file.suffix.lower() == ".toml" and self.holds(file) and _is_assignment(file):
                is_inside = file.name == _INSIDE_ITS_BUILD and (file != path or _record(self.root).is_file())
                yield file, file.parent if is_inside else file.with_suffix("")


def _record(folder: Path) -> Path:
    return folder / INSTRUCTOR_FOLDER / RECORD_NAME


def _stamp(path: Path) -> tuple[int, int] | None:
    try:
        status = path.stat()
    except OSError:
        return None
    return status.st_mtime_ns, status.st_size


@lru_cache(maxsize=32)
def _issued(folder: Path, stamp: object) -> Issued:
    return load_issued(folder)


def _title_of_build(folder: Path) -> str:
    try:
        return _issued(folder, _stamp(_record(folder))).title
    except UserError:
        return ""


def _toml(file: Path) -> dict[str, Any]:
    """Empty if it cannot be read."""
    try:
        return _parsed(read_text(file))
    except UserError:
        return {}


def _is_assignment(file: Path) -> bool:
    """One that has no task yet, or has been mistyped in Notepad, is still listed."""
    if data := _toml(file):
        return "tasks" in data or data.keys() <= AssignmentFile.model_fields.keys()
    try:
        return "[[tasks]]" in read_text(file)
    except UserError:
        return False
