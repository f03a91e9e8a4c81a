"""Reading papers against one assignment."""

from __future__ import annotations

from grader.intake.answers.entries import unfolded
from grader.intake.answers.labels import Asked, all_labels
from grader.intake.answers.likeness import near_the_key
from grader.intake.answers.paper import read_answers
from grader.intake.files.content import Document
from grader.intake.files.formats import read_documents
from grader.typed import Typed
from storage.issued import Issued


class Reader:
    def __init__(self, issued: Issued) -> None:
        self._labels = all_labels(issued)
        self._variants = {variant.number: variant for variant in issued.variants}
        self._asked: dict[int, Asked] = {}

    def documents(self, data: bytes, file: str) -> list[Document]:
        """A file's papers: itself, or each row of a class table."""
        wholes = read_documents(data, file.rpartition(".")[2].lower())
        return [document for whole in wholes for document in unfolded(whole, self._labels)]

    def answers(self, document: Document, variant: int | None, file: str) -> dict[str, Typed]:
        """By label. With no variant, they only show whether the paper has any answers."""
        return read_answers(document.blocks, self._asked_in(variant))

    def likely_variant(self, document: Document, hinted: int | None) -> int | None:
        """For a paper that names none. `report_v2` may count versions, so the content must bear it out."""
        if hinted is None or hinted not in self._variants:
            return None
        asked = self._asked_in(hinted)
        answers = read_answers(document.blocks, asked)
        near = near_the_key((typed.text, asked.questions[label].items[0]) for label, typed in answers.items())
        return hinted if near * 3 > len(answers) else None

    def _asked_in(self, variant: int | None) -> Asked:
        number = next(iter(self._variants)) if variant is None else variant
        if number not in self._asked:
            self._asked[number] = Asked(self._variants[number])
        return self._asked[number]
