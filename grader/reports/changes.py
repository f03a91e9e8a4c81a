"""What the last run into this folder gave, and how this one differs."""

from __future__ import annotations

import hashlib
import json
import os
import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from fractions import Fraction
from pathlib import Path
from typing import Any

from grader.marks import Verdict
from grader.reports.feedback import FEEDBACK_FOLDER
from grader.reports.results import Change, Graded, Result
from grader.reports.standings import Standing, read_standings, standings_of
from grader.reports.words import BY_INSTRUCTOR, VERDICTS, number_text, some_of
from problem_bank.text import Text, join

LAST_RUN = ".zadachnik-last-run.json"
_FORMAT = 1
_MANUAL = "manual"
_DAMAGE = (OSError, ValueError, LookupError, TypeError, AttributeError, RecursionError)
_FEEDBACK_FILE = re.compile(rf"{FEEDBACK_FOLDER}/[^/\\:]+\.(html|pdf)")

_NEW = Text("{student}: новая работа, баллы: {after}", "{student}: a new paper, scoring {after}")
_GONE = Text("{student}: работы больше нет среди файлов", "{student}: the paper is no longer among the files")
_SCORE = Text("баллы {before} → {after}", "score {before} → {after}")
_FIELDS = {
    "most": Text("максимум {before} → {after}", "maximum {before} → {after}"),
    "variant": Text("вариант {before} → {after}", "variant {before} → {after}"),
    "grade": Text("оценка {before} → {after}", "grade {before} → {after}"),
}
_NEW_FILE = Text("новый файл {file}", "a new file, {file}")
_UNUSABLE = Text(
    "{path}: запись о прошлой проверке не читается, поэтому изменения не перечислены",
    "{path}: the record of the last run cannot be read, so no changes are listed",
)


def sheet_digest(sheet: bytes) -> str:
    return hashlib.sha256(sheet).hexdigest()


def _read(out: Path) -> dict[str, Any] | None:
    """None where there was no run. A damaged record raises one of `_DAMAGE`."""
    try:
        record = json.loads((out / LAST_RUN).read_bytes())
    except FileNotFoundError:
        return None
    if record["format"] != _FORMAT or record["check"] != sheet_digest(record["run"].encode()):
        raise ValueError
    return dict(json.loads(record["run"]))


def build_behind(out: Path) -> Path | None:
    """The build that was graded into this folder, if it is a folder of marks."""
    with suppress(*_DAMAGE):
        return Path(os.path.normpath(out / (_read(out) or {})["build"]))
    return None


class LastRun:
    """It holds no decision, so losing it loses only the list of changes."""

    def __init__(self, out: Path, code: str) -> None:
        self.notes: list[Text] = []
        self.feedback_files: list[str] = []
        self.sheet: str | None = None
        """The digest of the review sheet as it was written."""
        self.revision: str | None = None
        self.paths: list[Path] = []
        """What was graded."""
        self.standings: dict[str, Standing] = {}
        self._papers: dict[str, dict[str, Any]] | None = None
        self._out = out
        try:
            if (run := _read(out)) is None:
                return
        except _DAMAGE:
            self.notes.append(_UNUSABLE.format(path=out / LAST_RUN))
            return
        self.feedback_files = list(filter(_FEEDBACK_FILE.fullmatch, run["feedback"]))
        if run["code"] == code:
            self.sheet, self.revision, self._papers = run["sheet"], run["revision"], run["papers"]
            self.paths = [Path(os.path.normpath(out / name)) for name in run.get("paths", ())]
            self.standings = read_standings(run)

    @property
    def exists(self) -> bool:
        return self._papers is not None

    @property
    def most(self) -> Fraction | None:
        return next((Fraction(paper["most"]) for paper in (self._papers or {}).values()), None)

    def record(
        self, graded: Graded, sheet: bytes, revision: str, build: Path, paths: Sequence[Path]
    ) -> bytes:
        run = {
            "code": graded.issued.code,
            "sheet": sheet_digest(sheet),
            "revision": revision,
            "build": _from_folder(self._out, build),
            "paths": [_from_folder(self._out, path) for path in paths],
            "standings": standings_of(graded, self.standings),
            "feedback": [result.feedback for result in graded.results],
            "papers": {result.marked.paper.student: _summary(result) for result in graded.results},
        }
        text = json.dumps(run)
        return json.dumps({"format": _FORMAT, "check": sheet_digest(text.encode()), "run": text}).encode()

    def changes(self, graded: Graded) -> list[Change]:
        """Empty on a first run."""
        if self._papers is None:
            return []
        changes, left = [], dict(self._papers)
        for result in graded.results:
            student, after = result.marked.paper.student, result.score
            if (old := left.pop(student, None)) is None:
                text = _NEW.format(student=student, after=number_text(after))
                changes.append(Change("new", student, text, None, after))
            elif (new := _summary(result)) != old and (differences := list(_differences(old, new))):
                text = join([student, some_of(differences, "; ")], ": ")
                changes.append(Change("changed", student, text, Fraction(old["score"]), after))
        gone = [Change("gone", s, _GONE.format(student=s), Fraction(old["score"])) for s, old in left.items()]
        return changes + gone


def _from_folder(folder: Path, path: Path) -> str:
    with suppress(ValueError):  # on another drive
        return Path(os.path.relpath(path, folder)).as_posix()
    return path.absolute().as_posix()


def _summary(result: Result) -> dict[str, Any]:
    paper = result.marked.paper
    return {
        "variant": paper.variant,
        "files": [paper.file, *paper.other_files],
        "score": str(result.score),
        "most": str(result.most),
        "grade": result.grade,
        "marks": {
            mark.answer.label: f"{_MANUAL if mark.manual else mark.verdict} {mark.credit!s}"
            for mark in result.marked.marks
        },
    }


def _differences(old: dict[str, Any], new: dict[str, Any]) -> Iterator[Text]:
    if old["score"] != new["score"]:
        yield _SCORE.format(
            before=number_text(Fraction(old["score"])), after=number_text(Fraction(new["score"]))
        )
    for name, message in _FIELDS.items():
        if old[name] != new[name]:
            before, after = (
                number_text(Fraction(e[name])) if name == "most" else e[name] or "—" for e in (old, new)
            )
            yield message.format(before=before, after=after)
    if len(new["files"]) > len(old["files"]):
        yield from (_NEW_FILE.format(file=file) for file in new["files"] if file not in old["files"])
    for label, mark in new["marks"].items():
        if (earlier := old["marks"].get(label, mark)) != mark:
            yield join([f"{label}:", _mark_text(earlier), "→", _mark_text(mark)])


def _mark_text(summary: str) -> Text:
    verdict, credit = summary.split()
    words = BY_INSTRUCTOR if verdict == _MANUAL else VERDICTS[Verdict(verdict)]
    if verdict != _MANUAL and credit in ("0", "1"):
        return words
    return join([words, " (", number_text(Fraction(credit)), ")"], "")
