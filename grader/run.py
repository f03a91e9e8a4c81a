"""The whole of `grade`: files -> papers -> marks -> the instructor's decisions -> reports."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Literal

from grader.intake.inbox import Inbox
from grader.intake.reader import Reader
from grader.key_check import CheckedKey, check_key
from grader.marking.class_marks import Marker
from grader.moodle.grades import FEEDBACK_ZIP, WORKSHEET, MoodleGrades
from grader.moodle.joining import Joined, join_papers
from grader.moodle.worksheet import Worksheet
from grader.reports.changes import LAST_RUN, LastRun
from grader.reports.class_report import class_report
from grader.reports.feedback import FEEDBACK_FOLDER, Feedback, Reveal
from grader.reports.gradebook import GRADEBOOK_CSV, GRADEBOOK_XLSX, gradebook_files
from grader.reports.results import MARKS_FOLDER, REPORT, Graded, natural_order
from grader.review.decisions import MANUAL_MARKS, DecisionsFile, Questions
from grader.review.desk import Desk
from grader.review.guesses import hint_at_variants, weigh_guesses
from grader.review.layout import REVIEW_SHEET
from grader.review.manual_marks import apply_manual_marks
from grader.review.placing import Placed, collect_placed
from grader.review.readings import with_readings
from grader.review.renaming import follow_new_names
from grader.review.sheet_writer import review_sheet
from problem_bank.text import Text, UserError
from storage.issued import INSTRUCTOR_FOLDER, STUDENTS_FOLDER, Issued, build_folder, load_issued, record_path
from storage.writing import recover, write_files
from templates import Engine

_WRITTEN = (
    REPORT,
    GRADEBOOK_XLSX,
    GRADEBOOK_CSV,
    REVIEW_SHEET,
    WORKSHEET,
    FEEDBACK_ZIP,
    FEEDBACK_FOLDER,
    LAST_RUN,
)
_SCALE_IN_FRACTIONS = Text(
    "Пороги шкалы заданы в долях, а нужны проценты, поэтому все оценки предварительные. Исправьте scale в "
    "файле задания и повторите build",
    "The scale's thresholds are fractions where percentages are wanted, so every grade is provisional. Mend "
    "the scale in the assignment file and run build again",
)
_OLD_WORKSHEET = Text(
    "{path}: отметки изменились, а файлы для Moodle остались прежними. Чтобы обновить их, добавьте "
    "--worksheet",
    "{path}: marks have changed and the files for Moodle have not. Add --worksheet to update them",
)


@dataclass(frozen=True)
class Options:
    feedback: Literal["html", "pdf"] = "html"
    reveal: Reveal = "nothing"
    key: Literal["issued", "corrected"] | None = None
    """None keeps the last choice."""
    review: Path | None = None
    """A filled review sheet that is kept elsewhere."""
    worksheet: Path | None = None
    """The grading worksheet downloaded from Moodle."""
    jobs: int = 1
    engine: Engine = "auto"


class Assessed:
    """The marks before any report is written, with what it takes to write them or to mark again."""

    graded: Graded
    placed: Placed
    """Its papers are as they were read, with none of the instructor's readings."""
    moodle: Joined | None

    def __init__(
        self,
        folder: Path,
        paths: Sequence[Path],
        out: Path | None = None,
        options: Options = Options(),
        progress: Callable[[], None] | None = None,
        reader_of: Callable[[Issued], Reader] = Reader,
        earlier: Assessed | None = None,
    ) -> None:
        """Writes nothing. An `earlier` run on the same record spares solving every variant again."""
        issued, record = earlier.as_issued if earlier else load_issued(folder), record_path(folder).absolute()
        self.as_issued: Issued = issued
        self.build, self.paths = build_folder(folder), paths
        self._out = out = out or self.build / MARKS_FOLDER
        if out.exists() and not out.is_dir():
            raise UserError(
                f"{out}: это файл, а нужна папка", f"{out}: this is a file, and a folder is wanted"
            )
        recover(out)
        self.stored: DecisionsFile = DecisionsFile(record.with_name(MANUAL_MARKS), issued.code)
        self.last_run = last_run = LastRun(out, issued.code)
        decisions = self.stored.decisions
        decisions.key = options.key or decisions.key
        self.desk = Desk(issued, decisions, out)
        self.desk.take_in(last_run.sheet if last_run.revision == decisions.revision else None, options.review)

        earlier = earlier if earlier and earlier.stored.decisions.key == decisions.key else None
        self.key: CheckedKey = earlier.key if earlier else check_key(issued, decisions.key == "corrected")
        self._marker: Marker = earlier._marker if earlier else Marker(self.key.issued)
        self.questions: Questions = earlier.questions if earlier else Questions(issued)
        self._worksheet = Worksheet(options.worksheet) if options.worksheet else None
        skip = [out, *(out / name for name in _WRITTEN), self.build / MARKS_FOLDER, record, self.stored.path]
        skip += [record.parent, self.build / STUDENTS_FOLDER] * (record.parent.name == INSTRUCTOR_FOLDER)
        skip += filter(None, (options.review, options.worksheet))
        teams = self._worksheet.teams if self._worksheet else {}
        self._inbox = Inbox(self.key.issued, paths, skip, reader_of(self.key.issued), teams)
        self.update(progress)

    def update(self, progress: Callable[[], None] | None = None) -> None:
        """By the decisions as they now are. Only what they have changed is read or marked again."""
        issued, decisions, key = self.as_issued, self.stored.decisions, self.key
        self.placed = placed = collect_placed(self._inbox, decisions, progress)
        self.moodle = join_papers(self._worksheet, placed.papers, issued) if self._worksheet else None
        stranded = follow_new_names(issued, placed, decisions)
        read = sorted(placed.papers, key=lambda paper: natural_order(paper.student))
        papers = self._marker.mark_class(with_readings(self.questions, read, decisions))
        outdated = apply_manual_marks(self.questions, papers, decisions)
        weigh_guesses(issued, self._marker, papers, placed)
        hint_at_variants(issued, self._marker, placed.unread)

        notes = [*self.stored.notes, *self.last_run.notes, *key.notes, *self.desk.notes, *placed.notes]
        notes += stranded + [_SCALE_IN_FRACTIONS] * issued.grading.is_scale_in_fractions
        self.graded = Graded(key.issued, papers, placed.unread, self._out, notes, outdated, key.disagreements)


def grade(
    folder: Path,
    paths: Sequence[Path],
    out: Path | None = None,
    options: Options = Options(),
    progress: Callable[[], None] | None = None,
) -> Graded:
    return write_reports(Assessed(folder, paths, out, options, progress), options)


def write_reports(
    assessed: Assessed, options: Options, progress: Callable[[int, int], None] = lambda done, total: None
) -> Graded:
    graded, stored, desk, last_run = assessed.graded, assessed.stored, assessed.desk, assessed.last_run
    out, decisions = graded.out, stored.decisions
    graded.changes = last_run.changes(graded)
    files = {REVIEW_SHEET: review_sheet(graded, decisions, assessed.placed), **desk.kept_copies}
    moodle = MoodleGrades(assessed.moodle, graded) if assessed.moodle else None
    if moodle:
        files[WORKSHEET] = moodle.worksheet()
    elif graded.changes and (out / WORKSHEET).exists():
        graded.notes.append(_OLD_WORKSHEET.format(path=out / WORKSHEET))

    stale = set(last_run.feedback_files)

    def every_file() -> Iterator[tuple[str, bytes]]:
        feedback, pages = Feedback(graded, options.reveal, assessed.key.unexplained), {}
        yield from files.items()
        made = feedback.files(options.feedback, options.jobs, last_run.feedback_files, options.engine)
        for done, (name, content) in enumerate(made, 1):
            progress(done, len(graded.results))
            if moodle:
                pages[name] = content
            if name in stale and _holds(out / name, content):
                stale.remove(name)  # replacing a thousand files takes longer than making them
            else:
                yield name, content
        if moodle:
            yield FEEDBACK_ZIP, moodle.feedback(pages)
        yield from gradebook_files(graded).items()
        yield REPORT, class_report(graded)
        yield (
            LAST_RUN,
            last_run.record(graded, files[REVIEW_SHEET], decisions.revision, assessed.build, assessed.paths),
        )
        desk.require_untouched()

    # The decisions go first: until they are on disk, the review sheet is their only copy.
    stored.save()
    write_files(out, every_file(), remove=stale)
    return graded


def _holds(path: Path, content: bytes) -> bool:
    try:
        return path.read_bytes() == content
    except OSError:
        return False
