"""The whole of `grade`: files -> papers -> marks -> the instructor's decisions -> reports."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Literal

from grader.intake.reader import Reader
from grader.key_check import CheckedKey, check_key
from grader.marking.class_marks import Marker
from grader.reports.changes import LAST_RUN, LastRun
from grader.reports.class_report import class_report
from grader.reports.feedback import FEEDBACK_FOLDER, Feedback, Reveal
from grader.reports.gradebook import GRADEBOOK_CSV, GRADEBOOK_XLSX, gradebook_files
from grader.reports.results import REPORT, Graded, natural_order
from grader.reports.worksheet import WORKSHEET, fill_worksheet
from grader.review.decisions import MANUAL_MARKS, DecisionsFile
from grader.review.desk import Desk
from grader.review.layout import REVIEW_SHEET
from grader.review.manual_marks import apply_manual_marks
from grader.review.placing import Placed, collect_placed
from grader.review.readings import with_readings
from grader.review.sheet_writer import review_sheet
from problem_bank.text import Text, UserError
from storage.issued import INSTRUCTOR_FOLDER, STUDENTS_FOLDER, Issued, load_issued, record_path
from storage.writing import recover, write_files
from templates import Engine

MARKS_FOLDER = "marks"
_WRITTEN = (REPORT, GRADEBOOK_XLSX, GRADEBOOK_CSV, REVIEW_SHEET, WORKSHEET, FEEDBACK_FOLDER, LAST_RUN)
_OLD_WORKSHEET = Text(
    "{path}: отметки изменились, а этот файл остался прежним. Чтобы обновить его, добавьте --worksheet",
    "{path}: marks have changed and this file has not. Add --worksheet to bring it up to date",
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


@dataclass
class Assessed:
    """The marks before any report is written, with what it takes to write them or to mark a paper again."""

    graded: Graded
    as_issued: Issued
    key: CheckedKey
    marker: Marker
    stored: DecisionsFile
    placed: Placed
    """Its papers are as they were read, with none of the instructor's readings."""
    desk: Desk
    last_run: LastRun


def grade(
    folder: Path,
    paths: Sequence[Path],
    out: Path | None = None,
    options: Options = Options(),
    progress: Callable[[], None] | None = None,
) -> Graded:
    return write_reports(assess(folder, paths, out, options, progress), options)


def assess(
    folder: Path,
    paths: Sequence[Path],
    out: Path | None = None,
    options: Options = Options(),
    progress: Callable[[], None] | None = None,
    reader_of: Callable[[Issued], Reader] = Reader,
) -> Assessed:
    """Writes nothing."""
    issued, record = load_issued(folder), record_path(folder).absolute()
    is_build = record.parent.name == INSTRUCTOR_FOLDER
    root = record.parents[is_build]
    out = out or (folder if folder.absolute() == root else root) / MARKS_FOLDER
    if out.exists() and not out.is_dir():
        raise UserError(f"{out}: это файл, а нужна папка", f"{out}: this is a file, and a folder is wanted")
    recover(out)
    stored, last_run = DecisionsFile(record.with_name(MANUAL_MARKS), issued.code), LastRun(out, issued.code)
    decisions = stored.decisions
    decisions.key = options.key or decisions.key
    desk = Desk(issued, decisions, out)
    desk.take_in(last_run.sheet if last_run.revision == decisions.revision else None, options.review)

    skip = [out, *(out / name for name in _WRITTEN), root / MARKS_FOLDER, record, stored.path]
    skip += [record.parent, root / STUDENTS_FOLDER] if is_build else []
    skip += filter(None, (options.review, options.worksheet))
    key = check_key(issued, is_corrected=decisions.key == "corrected")
    placed = collect_placed(key.issued, paths, decisions, skip, progress, reader_of(key.issued))
    read = sorted(placed.papers, key=lambda paper: natural_order(paper.student))
    marker = Marker(key.issued)
    papers = marker.mark_class(with_readings(issued, read, decisions))
    outdated = apply_manual_marks(issued, papers, decisions)

    notes = [*stored.notes, *last_run.notes, *key.notes, *desk.notes, *placed.notes]
    graded = Graded(key.issued, papers, placed.unread, out, notes, outdated, key.disagreements)
    return Assessed(graded, issued, key, marker, stored, placed, desk, last_run)


def write_reports(assessed: Assessed, options: Options) -> Graded:
    graded, stored, desk, last_run = assessed.graded, assessed.stored, assessed.desk, assessed.last_run
    out, decisions = graded.out, stored.decisions
    graded.changes = last_run.changes(graded)
    files = {REVIEW_SHEET: review_sheet(graded, decisions, assessed.placed), **desk.kept_copies}
    if options.worksheet:
        files[WORKSHEET] = fill_worksheet(options.worksheet, graded)
    elif graded.changes and (out / WORKSHEET).exists():
        graded.notes.append(_OLD_WORKSHEET.format(path=out / WORKSHEET))

    stale = set(last_run.feedback_files)

    def every_file() -> Iterator[tuple[str, bytes]]:
        feedback = Feedback(graded, options.reveal, assessed.key.unexplained)
        yield from files.items()
        for name, content in feedback.files(
            options.feedback, options.jobs, last_run.feedback_files, options.engine
        ):
            if name in stale and _holds(out / name, content):
                stale.remove(name)  # replacing a thousand files takes longer than making them
            else:
                yield name, content
        yield from gradebook_files(graded).items()
        yield REPORT, class_report(graded)
        yield LAST_RUN, LastRun.record(graded, files[REVIEW_SHEET], decisions.revision)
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
