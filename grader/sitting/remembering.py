"""A reader that reads no file twice, and can show what it has read."""

from __future__ import annotations

import hashlib

from grader.intake.authors.particulars import Particulars
from grader.intake.files.content import Document
from grader.intake.reader import Reader
from grader.typed import Typed
from storage.issued import Issued


class RememberingReader(Reader):
    def __init__(self, issued: Issued) -> None:
        super().__init__(issued)
        self.issued = issued
        self._files: dict[str, tuple[bytes, list[Document]]] = {}
        self._found: dict[tuple[int, int | None, str], dict[str, Typed]] = {}
        self._said: dict[int, Particulars] = {}
        self._likely: dict[tuple[int, int | None], int | None] = {}
        self._kept: list[Document] = []
        """Every document that was ever read, so that no other comes by its `id`."""

    def documents(self, data: bytes, file: str) -> list[Document]:
        content = hashlib.sha256(data).digest()
        if file not in self._files or self._files[file][0] != content:
            self._files.pop(file, None)
            self._files[file] = content, super().documents(data, file)
            self._kept += self._files[file][1]
        return self._files[file][1]

    def particulars(self, document: Document) -> Particulars:
        if id(document) not in self._said:
            self._said[id(document)] = super().particulars(document)
        return self._said[id(document)]

    def answers(self, document: Document, variant: int | None, file: str) -> dict[str, Typed]:
        if (key := (id(document), variant, file)) not in self._found:
            self._found[key] = super().answers(document, variant, file)
        return dict(self._found[key])

    def likely_variant(self, document: Document, hinted: int | None) -> int | None:
        if (key := (id(document), hinted)) not in self._likely:
            self._likely[key] = super().likely_variant(document, hinted)
        return self._likely[key]

    def document(self, file: str) -> Document | None:
        """By the name that a paper has for it: a row of a class table is `class.csv:5`."""
        whole, _, part = (file, "", "") if file in self._files else file.rpartition(":")
        _, documents = self._files.get(whole, (b"", []))
        return next((document for document in documents if document.part == part), None)
