"""The whole intake: every file ends in a paper or among the unread."""

from __future__ import annotations

import hashlib
import traceback
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from grader.digests import digest
from grader.intake.authors.grouping import papers_of
from grader.intake.authors.identity import Evidence, Identifier
from grader.intake.authors.names import name_key
from grader.intake.authors.particulars import Particulars, same_code
from grader.intake.authors.routes import route_of, variant_hint
from grader.intake.files.content import Document
from grader.intake.files.formats import ASK_FOR_TEXT
from grader.intake.files.sources import Source
from grader.intake.reader import Reader
from grader.papers import Intake, Outcome, Placement, Seen, Unread
from grader.submissions import questions
from grader.submissions.papers import await_others
from grader.submissions.submission import Failed, Identity, Stamp, Submission
from grader.typed import Typed
from problem_bank.text import Text, UserError, join
from storage.documents.flow import PICTURE, check_length, row_text
from storage.issued import Issued

ON_PAPER = ".on-paper"
"""The suffix of a stub that stands for a paper with no file."""
_OPENING = 1500

_NO_ANSWERS = join([Text("не найдено ни одного ответа.", "no answer was found."), ASK_FOR_TEXT])
_ONLY_PICTURES = join(
    [
        Text(
            "в тексте нет ответов, а рисунки не читаются.",
            "the text has no answers, and pictures are not read.",
        ),
        ASK_FOR_TEXT,
    ]
)
_OTHER_ASSIGNMENT = Text(
    "это бланк другого задания: его код {code}, а код этого задания {own}. Попросите прислать нужную работу",
    "this is another assignment's form: its code is {code}, and this assignment's is {own}. "
    "Ask for the right paper",
)
_OWN_FAULT = Text(
    "программа дала сбой на этом файле ({error}). Если он открывается, оцените его вручную и сообщите о сбое",
    "the program failed on this file ({error}). If the file opens, mark it by eye and report the failure",
)
_SET_ASIDE = Text("не проверяется по вашему решению", "set aside, as you decided")
_SEE_THE_FILE = Text("см. файл ({stamp})", "see the file ({stamp})")
_ON_PAPER = Text("работа на бумаге", "handed in on paper")
_BY_EYE = Text(
    "файл не прочитан, отметку ставит преподаватель", "the file is not read; the instructor marks it"
)


class _Unsettled(NamedTuple):
    """A file whose student or variant the sender's other files may tell."""

    submission: Submission
    document: Document
    evidence: Evidence


class Collector:
    def __init__(
        self, issued: Issued, placements: Mapping[str, Placement], reader: Reader, identifier: Identifier
    ) -> None:
        self._issued, self._placements = issued, placements
        self._reader, self._identifier = reader, identifier
        self._submissions: list[Submission] = []
        self._unsettled: list[_Unsettled] = []
        self._unread: list[Unread] = []
        self._failed: list[Failed] = []
        self._seen: dict[str, Seen] = {}

    def take(self, found: Source | Unread) -> None:
        if isinstance(found, Source):
            self._read(found)
        else:
            self.refuse(found.file, found.reason, stamps=(Stamp(found.file, None),))

    def holds_for(self, placements: Mapping[str, Placement]) -> bool:
        """Whether these say the same of the files that it has taken."""
        files = (*self._seen, *(each.submission.file for each in self._unsettled))
        return all(placements.get(file) == self._placements.get(file) for file in files)

    def absorb(self, other: Collector) -> None:
        """With copies of all that finishing and marking change, so that `other` can be used again."""
        self._submissions += map(_copy, other._submissions)
        self._unsettled += [each._replace(submission=_copy(each.submission)) for each in other._unsettled]
        for unread in other._unread:
            question = unread.question and replace(unread.question, options=[*unread.question.options])
            self._unread.append(replace(unread, question=question))
        self._failed += other._failed
        self._seen |= other._seen

    def refuse(
        self, file: str, reason: Text, student: str | None = None, stamps: tuple[Stamp, ...] = ()
    ) -> None:
        """`stamps` are given for a file that may hold answers all the same."""
        student = student or self._identifier.sender(file)
        seen = self._seen.setdefault(file, _seen(file, student, {}))
        if self._placement(file).is_set_aside:
            reason = _SET_ASIDE
        elif stamps:
            self._failed.append(Failed(file, stamps, seen.key, student))
        self._unread.append(Unread(file, reason, student))

    def _read(self, source: Source) -> None:
        if route_of(source.file).is_online_text:  # Moodle dates it at the download
            source = source._replace(stamps=(*source.stamps[:-1], Stamp(source.file, None)))
        documents: list[Document] = []
        with self._guarded(source.file, source):
            if source.file.endswith(ON_PAPER):
                raise UserError(*_ON_PAPER)
            documents = self._reader.documents(source.data, source.file)
        for document in documents:
            file = f"{source.file}:{document.part}" if document.part else source.file
            with self._guarded(file, source):
                self._take(document, file, source)

    @contextmanager
    def _guarded(self, file: str, source: Source) -> Iterator[None]:
        """No file or row may stop the rest."""
        try:
            yield
        except Exception as error:
            self._give_up(file, source, _cause(error))

    def _placement(self, file: str) -> Placement:
        return self._placements.get(file, Placement())

    def _give_up(self, file: str, source: Source, reason: Text, said: Identity | None = None) -> None:
        """A file that the instructor has chosen all the same becomes a paper with every answer in review."""
        placement = self._placement(file)
        if not placement.is_chosen:
            is_a_note = reason is _NO_ANSWERS and route_of(file).is_online_text
            stamps = () if is_a_note else source.stamps
            self.refuse(file, reason, said.student if said else None, stamps)
            return
        identity = said or self._identifier.identify(
            Evidence(file, Particulars(None, [], None, [])), placement
        )
        submission = Submission(file, source.stamps, identity, {}, placement, is_by_eye=True)
        if identity.variant is not None:
            # The stamp stands for the typed text, so marks do not pass to another photo under the same name.
            shown = _SEE_THE_FILE.format(stamp=hashlib.sha256(source.data).hexdigest()[:6])
            typed = Typed((_ON_PAPER if file.endswith(ON_PAPER) else shown)(self._issued.language), _BY_EYE)
            submission.answers = {a.label: typed for a in self._issued.variants[identity.variant - 1].answers}
        self._accept(submission)

    def _take(self, document: Document, file: str, source: Source) -> None:
        stamps = (*source.stamps, Stamp(file, document.time)) if document.part else source.stamps
        text = _text_of(document)
        check_length(len(text))
        placement, said = self._placement(file), self._reader.particulars(document)
        if not placement.variant and not said.is_a_form and len(self._issued.variants) > 1:
            said = said._replace(variants=self._variants(document, file, said))
        evidence = Evidence(file, said, text[:_OPENING], bool(document.part))
        identity = self._identifier.identify(evidence, placement)
        submission = Submission(file, stamps, identity, {}, self._placements.get(file), bool(document.part))
        self._read_answers(submission, document)
        if placement.is_set_aside:
            self._seen[file] = _seen(file, identity.student, submission.answers)
            self.refuse(file, _SET_ASIDE, identity.student)
        elif said.code and not same_code(said.code, self._issued.code) and not placement.variant:
            self.refuse(
                file, _OTHER_ASSIGNMENT.format(code=said.code, own=self._issued.code), identity.student
            )
        elif not submission.answers:
            self._give_up(file, source, _ONLY_PICTURES if PICTURE in text else _NO_ANSWERS, identity)
        elif identity.variant is None or (identity.sender and not (identity.student and identity.is_certain)):
            self._unsettled.append(_Unsettled(submission, document, evidence))
        else:
            self._accept(submission)

    def _variants(self, document: Document, file: str, said: Particulars) -> list[int]:
        """The paper's givens name the variant, or else put in question the one that its words or path do."""
        claims = route_of("" if document.part else file).claimed_variants(said.variants)
        likely = self._reader.likely_variant(document, None if claims else variant_hint(file, said.head))
        return list(dict.fromkeys([*claims, likely] if likely else claims))

    def _read_answers(self, submission: Submission, document: Document) -> None:
        file, other = submission.file, submission.identity.other_variant
        submission.answers = self._reader.answers(document, submission.identity.variant, file)
        submission.as_stated = Outcome(other, self._reader.answers(document, other, file)) if other else None

    def _accept(self, submission: Submission) -> None:
        file, identity = submission.file, submission.identity
        if identity.variant is None:
            question = questions.unplaced(file, identity)
            self._unread.append(Unread(file, question.text, identity.student, question, submission.answers))
            self._seen[file] = _seen(file, identity.student, {}, not submission.is_by_eye)
            return
        self._seen[file] = _seen(file, identity.student, submission.answers, not submission.is_by_eye)
        submission.key = self._seen[file].key
        self._submissions.append(submission)

    def finish(self) -> Intake:
        settled: dict[object, set[tuple[str | None, int | None]]] = defaultdict(set)
        for identity in (each.identity for each in self._submissions if self._unsettled):
            settled[_person(identity)].add((identity.student, identity.variant))
        for each in self._unsettled:
            try:
                if len(known := settled[_person(each.submission.identity)]) == 1:
                    self._follow(each, *next(iter(known)))
            except Exception as error:
                self.refuse(each.submission.file, _cause(error), stamps=each.submission.stamps)
                continue
            _name_by_folder(each.submission.identity)
            self._accept(each.submission)
        ranks = {file: rank for rank, file in enumerate(self._placements)}
        for submission in self._submissions:
            submission.rank = ranks.get(submission.file, 0)
        papers = papers_of(self._submissions, self._failed, self._issued, self._identifier.roster)
        for paper in papers:
            for file in (paper.file, *paper.other_files):
                self._seen[file] = self._seen[file]._replace(student=paper.student)
        await_others(papers, [unread.question for unread in self._unread if unread.question])
        return Intake(papers, sorted(self._unread, key=lambda unread: unread.file), self._seen)

    def _follow(self, unsettled: _Unsettled, student: str | None, variant: int | None) -> None:
        """The same person's other files name the student and the variant."""
        submission, document, evidence = unsettled
        identity, placement = submission.identity, self._placement(submission.file)
        may_be: Sequence[str | None] = [identity.student] if identity.student else identity.candidates
        if (identity.student or identity.sender) and (student in may_be or not may_be or not identity.sender):
            placement = placement._replace(student=identity.student or student)
            placement = placement._replace(variant=variant) if identity.claimed_variant is None else placement
            submission.identity = self._identifier.identify(evidence, placement)
            self._read_answers(submission, document)


def _cause(error: Exception) -> Text:
    if isinstance(error, UserError):
        return error.text
    place = traceback.extract_tb(error.__traceback__)[-1]
    return _OWN_FAULT.format(error=f"{type(error).__name__}, {Path(place.filename).name}:{place.lineno}")


def _copy(submission: Submission) -> Submission:
    return replace(submission, identity=replace(submission.identity, flags=[*submission.identity.flags]))


def _name_by_folder(identity: Identity) -> None:
    """An unsigned paper under blind marking or from a team, with no roster to name its author."""
    if identity.student is None and identity.variant and identity.moodle_name:
        identity.student = " ".join(filter(None, (identity.moodle_name, identity.participant)))


def _seen(file: str, student: str | None, answers: dict[str, Typed], is_read: bool = True) -> Seen:
    content = digest({label: typed.text.split() for label, typed in answers.items()})
    key = digest([file.rpartition("/")[2], content if is_read and answers else ""])
    return Seen(student, content, key, is_read and bool(answers))


def _person(identity: Identity) -> object:
    return identity.sender or name_key(identity.student or "")


def _text_of(document: Document) -> str:
    lines = (map(row_text, block) if isinstance(block, list) else [block] for block in document.blocks)
    return "\n".join(line for block in lines for line in block if isinstance(line, str))
