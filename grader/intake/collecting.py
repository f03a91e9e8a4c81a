"""The whole intake: every file ends in a paper or among the unread."""

from __future__ import annotations

import hashlib
from collections import defaultdict
from collections.abc import Callable, Collection, Mapping, Sequence
from pathlib import Path
from types import MappingProxyType

from grader.intake.authors.identity import Identifier, Identity, variant_hint
from grader.intake.authors.names import name_key
from grader.intake.authors.particulars import Particulars, read_particulars, same_code
from grader.intake.authors.repeats import Submission, papers_of
from grader.intake.files.content import PICTURE, Document, check_length, row_text
from grader.intake.files.formats import ASK_FOR_TEXT, DAMAGED
from grader.intake.files.sources import Source, Stamp, find_sources
from grader.intake.reader import Reader
from grader.papers import Intake, Placement, Unread
from grader.typed import Typed
from problem_bank.text import Text, UserError, join
from storage.issued import Issued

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
_SET_ASIDE = Text("не проверяется по вашему решению", "set aside, as you decided")
_SEE_THE_FILE = Text("см. файл ({stamp})", "see the file ({stamp})")
_BY_EYE = Text(
    "файл не прочитан, отметку ставит преподаватель", "the file is not read; the instructor marks it"
)
_NO_VARIANT = Text("не указан вариант", "no variant is given")
_NO_SUCH_VARIANT = Text("в задании нет варианта {variant}", "the assignment has no variant {variant}")
_NAMESAKES = Text("имя подходит нескольким студентам: {names}", "the name fits several students: {names}")


def collect(
    issued: Issued,
    paths: Sequence[Path],
    placements: Mapping[str, Placement] = MappingProxyType({}),
    skip: Collection[Path] = (),
    on_file: Callable[[], None] | None = None,
    reader: Reader | None = None,
) -> Intake:
    """`placements` are by `Paper.file` and `Unread.file`; a row of a class table is `class.csv:5`."""
    collector = _Collector(issued, placements, reader or Reader(issued))
    for found in find_sources(paths, skip):
        if isinstance(found, Source):
            collector.read(found)
        else:
            collector.refuse(found.file, found.reason)
        if on_file:
            on_file()
    return collector.finish()


class _Collector:
    def __init__(self, issued: Issued, placements: Mapping[str, Placement], reader: Reader) -> None:
        self._issued, self._placements = issued, placements
        self._identifier = Identifier(issued)
        self._reader = reader
        self._variants = {variant.number: variant for variant in issued.variants}
        self._submissions: list[Submission] = []
        self._without_variant: list[tuple[Submission, Document]] = []
        self._unread: list[Unread] = []

    def refuse(self, file: str, reason: Text, student: str | None = None, placeable: bool = False) -> None:
        if self._placements.get(file, Placement()).is_set_aside:
            reason = _SET_ASIDE
        self._unread.append(Unread(file, reason, placeable, student or self._identifier.sender(file)))

    def read(self, source: Source) -> None:
        try:
            for document in self._reader.documents(source.data, source.file):
                self._take(document, source)
        except UserError as error:
            self._give_up(source.file, source, error.text)
        except Exception:  # parsers raise all kinds on a damaged file, and no file may stop the rest
            self._give_up(source.file, source, DAMAGED)

    def _give_up(self, file: str, source: Source, reason: Text, said: Identity | None = None) -> None:
        """A file that the instructor has chosen all the same becomes a paper with every answer in review."""
        placement = self._placements.get(file, Placement())
        if not placement.is_chosen:
            self.refuse(file, reason, said.student if said else None)
            return
        identity = said or self._identifier.identify(file, Particulars(None, [], None, []), placement, False)
        if identity.variant is None:
            self.refuse(file, _why_unplaced(identity), identity.student, placeable=True)
            return
        # The stamp stands for the typed text, so marks do not pass to another photo under the same name.
        shown = _SEE_THE_FILE.format(stamp=hashlib.sha256(source.data).hexdigest()[:6])
        typed = Typed(shown(self._issued.language), _BY_EYE)
        answers = {answer.label: typed for answer in self._variants[identity.variant].answers}
        self._submissions.append(Submission(file, source.stamps, identity, answers, True, False))

    def _take(self, document: Document, source: Source) -> None:
        file, stamps = source.file, source.stamps
        if document.part:
            file = f"{file}:{document.part}"
            stamps = (*stamps, Stamp(file, document.time))
        text = _text_of(document)
        check_length(len(text))
        placement = self._placements.get(file, Placement())
        said = read_particulars(document)
        identity = self._identifier.identify(file, said, placement, bool(document.part))
        if identity.claimed_variant is None and (
            hinted := self._reader.likely_variant(document, variant_hint(file, said.head))
        ):
            said = said._replace(variants=[hinted])
            identity = self._identifier.identify(file, said, placement, bool(document.part))
        answers = self._reader.answers(document, identity.variant, file)
        submission = Submission(
            file, stamps, identity, answers, file in self._placements, bool(document.part)
        )
        if placement.is_set_aside:
            self._unread.append(Unread(file, _SET_ASIDE, False, identity.student, answers))
        elif said.code and not same_code(said.code, self._issued.code) and not placement.variant:
            self.refuse(
                file, _OTHER_ASSIGNMENT.format(code=said.code, own=self._issued.code), identity.student
            )
        elif not answers:
            self._give_up(file, source, _ONLY_PICTURES if PICTURE in text else _NO_ANSWERS, identity)
        elif identity.variant is None:
            self._without_variant.append((submission, document))
        else:
            self._submissions.append(submission)

    def finish(self) -> Intake:
        variants: dict[tuple[str, ...], set[int | None]] = defaultdict(set)
        for each in self._submissions if self._without_variant else ():
            variants[_person(each.identity)].add(each.identity.variant)
        for submission, document in self._without_variant:
            identity = submission.identity
            own = variants[_person(identity)]
            if identity.student and identity.claimed_variant is None and len(own) == 1:
                (identity.variant,) = own  # the student's other file names it
                submission.answers = self._reader.answers(document, identity.variant, submission.file)
                self._submissions.append(submission)
            else:
                self.refuse(submission.file, _why_unplaced(identity), identity.student, placeable=True)
        papers = papers_of(self._submissions, self._issued)
        return Intake(papers, sorted(self._unread, key=lambda unread: unread.file))


def _person(identity: Identity) -> tuple[str, ...]:
    return (identity.participant or "", *name_key(identity.student or ""))


def _text_of(document: Document) -> str:
    tables = (row_text(row) for block in document.blocks if isinstance(block, list) for row in block)
    return "".join([*(block for block in document.blocks if isinstance(block, str)), *tables])


def _why_unplaced(identity: Identity) -> Text:
    if identity.namesakes:
        return _NAMESAKES.format(names=", ".join(identity.namesakes[:5]))
    if identity.claimed_variant is None:
        return _NO_VARIANT
    return _NO_SUCH_VARIANT.format(variant=identity.claimed_variant)
