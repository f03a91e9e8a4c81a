"""Reading papers against one assignment."""

from __future__ import annotations

import re
from collections import Counter
from functools import cached_property

from grader.intake.answers.amounts import amount, numbers_in
from grader.intake.answers.paper import read_answers
from grader.intake.answers.sheet import Sheet, all_labels, numbers_of
from grader.intake.authors.class_tables import papers_in
from grader.intake.files.content import Document
from grader.intake.files.formats import read_documents
from grader.intake.files.lines import lines_of
from grader.typed import Typed
from storage.issued import Issued

_LEAST_GIVENS = 3
_HINT = re.compile(
    r"(?i)(?<![\w-])(?:(?:[вv][-. ]?|version |билет )(\d{1,3})|(\d{1,3})[- ]?в)(?![\w,-]|\.\d)"
)


class Reader:
    def __init__(self, issued: Issued) -> None:
        self._issued, self._labels = issued, all_labels(issued)
        self._variants = {variant.number: variant for variant in issued.variants}
        self._sheets: dict[int, Sheet] = {}

    def documents(self, data: bytes, file: str) -> list[Document]:
        """A file's papers: itself, or each row of a class table."""
        wholes = read_documents(data, file.rpartition(".")[2].lower())
        return [document for whole in wholes for document in papers_in(whole, self._labels)]

    def answers(self, document: Document, variant: int | None, file: str) -> dict[str, Typed]:
        """By label. With no variant, they only show whether the paper has any answers."""
        number = next(iter(self._variants)) if variant is None else variant
        if number not in self._sheets:
            self._sheets[number] = Sheet(self._issued, self._variants[number])
        return read_answers(lines_of(document), self._sheets[number], file)

    def likely_variant(self, document: Document, hinted: int | None) -> int | None:
        """For a paper that names none: the one whose givens it repeats, or a hint that its answers bear out.

        Answers alone never choose the variant, or a copied paper would earn the marks of its source.
        """
        texts = [cell.text for line in lines_of(document) for cell in line.cells if cell.text]
        hinted = hinted or next(
            (int(m[1] or m[2]) for text in texts[:5] if (m := _HINT.search(text[:200]))), None
        )
        numbers = [number for text in texts for number in numbers_in(text)]
        written = {number.value for number in numbers}
        counts = Counter({number: len(givens & written) for number, givens in self._givens.items()})
        best = counts.most_common(1)[0][0]
        own = self._givens[best] & written
        if len(counts) > 1 and all(
            len(own - givens) >= _LEAST_GIVENS + 2 * len(givens & written - own)
            for number, givens in self._givens.items()
            if number != best
        ):
            return best
        if hinted not in self._variants or hinted is None:
            return None
        typed = self.answers(document, hinted, "")
        pairs = (
            (amount(typed[a.label].text, a.unit, a.kind), a.key)
            for a in self._variants[hinted].answers
            if a.label in typed
        )
        near = sum(
            abs(found.value - float(key)) <= 0.02 * abs(float(key)) for found, key in pairs if found and key
        )
        return hinted if near * 3 > sum(not each.doubt for each in typed.values()) else None

    @cached_property
    def _givens(self) -> dict[int, set[float]]:
        """Small whole numbers stand in any paper."""
        return {
            number: {n for task in variant.tasks for n in numbers_of(task.given) if n > 12 or n % 1}
            for number, variant in self._variants.items()
        }
