"""Reading papers against one assignment."""

from __future__ import annotations

import re
from functools import cached_property
from itertools import pairwise

from grader.intake.answers.forms import plain_form
from grader.intake.answers.sheet import Sheet, all_labels, numbers_of
from grader.intake.authors.class_tables import papers_in
from grader.intake.authors.particulars import Particulars, read_particulars
from grader.intake.files.content import Document
from grader.intake.files.formats import read_documents
from grader.intake.files.lines import lines_of
from grader.reading.amounts import amount, numbers_in
from grader.typed import Typed
from storage.issued import Issued

_LEAST_GIVENS = 3
_HINT = re.compile(
    r"(?i)(?<![\w-])(?:(?:[вv][-.]? ?|version |set |option |билет )(\d{1,3})|(\d{1,3})[- ]?в)(?![\w,-]|\.\d)"
)
_ASKED, _REPLY = re.compile(r"(?i)вариант|variant"), re.compile(r"(?:^|: )(\d{1,3})\.?$")


class Reader:
    def __init__(self, issued: Issued) -> None:
        self._issued, self._labels = issued, all_labels(issued)
        self._variants = {variant.number: variant for variant in issued.variants}
        self._sheets: dict[int, Sheet] = {}

    def documents(self, data: bytes, file: str) -> list[Document]:
        """A file's papers: itself, or each row of a class table."""
        wholes = read_documents(data, file.rpartition(".")[2].lower())
        return [document for whole in wholes for document in papers_in(whole, self._labels)]

    def particulars(self, document: Document) -> Particulars:
        return read_particulars(document)

    def answers(self, document: Document, variant: int | None, file: str) -> dict[str, Typed]:
        """By label. With no variant, they only show whether the paper has any answers."""
        number = next(iter(self._variants)) if variant is None else variant
        if number not in self._sheets:
            self._sheets[number] = Sheet(self._issued, self._variants[number])
        lines, sheet = lines_of(document), self._sheets[number]
        if (answers := plain_form(lines, sheet, file)) is not None:
            return answers
        from grader.intake.answers.paper import read_answers  # slow to load, and a class of forms needs none

        return read_answers(lines, sheet, file)

    def likely_variant(self, document: Document, hinted: int | None) -> int | None:
        """For a paper that names none: the one whose givens it repeats, or a hint that its answers bear out.

        Answers alone never choose the variant, or a copied paper would earn the marks of its source.
        """
        texts = [cell.text for line in lines_of(document) for cell in line.cells if cell.text]
        if by_givens := self._by_givens({number.value for text in texts for number in numbers_in(text)}):
            return by_givens
        hints = (int(match[1] or match[2]) for text in texts[:5] if (match := _HINT.search(text[:200])))
        replies = (_REPLY.search(below) for above, below in pairwise(texts[:40]) if _ASKED.search(above))
        hinted = hinted or next(hints, None) or next((int(reply[1]) for reply in replies if reply), None)
        return hinted if hinted and hinted in self._variants and self._bears_out(document, hinted) else None

    def _by_givens(self, written: set[float]) -> int | None:
        repeated = {number: givens & written for number, givens in self._givens.items()}
        own = repeated.pop(best := max(repeated, key=lambda number: len(repeated[number])))
        leads = [len(own - other) - 2 * len(other - own) for other in repeated.values()]
        return best if min(leads, default=0) >= _LEAST_GIVENS else None

    def _bears_out(self, document: Document, variant: int) -> bool:
        typed = self.answers(document, variant, "")
        pairs = [
            (amount(typed[answer.label].text, answer.unit, answer.kind), float(answer.key))
            for answer in self._variants[variant].answers
            if answer.key and answer.label in typed and not typed[answer.label].doubt
        ]
        near = sum(abs(found.value - key) <= 0.02 * abs(key) for found, key in pairs if found)
        return near * 3 > len(pairs)

    @cached_property
    def _givens(self) -> dict[int, set[float]]:
        """Small whole numbers stand in any paper."""
        return {
            number: {n for task in variant.tasks for n in numbers_of(task.given) if n > 12 or n % 1}
            for number, variant in self._variants.items()
        }
