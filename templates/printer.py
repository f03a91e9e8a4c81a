"""Making many PDF files at once, on a pool of processes."""

from __future__ import annotations

import gc
import io
from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack
from dataclasses import dataclass
from itertools import accumulate
from pathlib import Path
from typing import Any, Self

from problem_bank.text import Language, Text
from templates import Engine
from templates.html.pdf import Rendered, load_weasyprint, to_pdf
from templates.workers import worker_pool

# Batches are cut by size alone, so the files do not depend on the number of workers.
_MOST_PARTS_IN_A_BATCH = 10
_BATCH_CHARACTERS = 90_000
# Layout makes millions of objects that live until the batch ends; collecting among them is waste.
_ALLOCATIONS_BETWEEN_COLLECTIONS = 50_000


@dataclass(frozen=True, eq=False)
class Part:
    """An HTML page with page numbers of its own. It is rendered once, however many files hold it."""

    html: Callable[[], str]
    group: str
    """Only parts of one group share a batch, and with it their fonts."""
    has_fields: bool = False


@dataclass(frozen=True)
class PdfFile:
    name: str
    title: str
    parts: Sequence[Part]


class Printer:
    """Open it early: its workers load WeasyPrint while the caller prepares the pages."""

    def __init__(self, jobs: int = 1, own_folder: Path | None = None, engine: Engine = "auto") -> None:
        self.notes: list[Text] = []
        """What cannot be printed as it was asked for."""
        self.skips_own_templates = False
        self._own_folder = own_folder
        self._exits = ExitStack()
        self._pool = self._exits.enter_context(worker_pool(jobs)) if jobs > 1 else None
        self._started = [self._pool.submit(_warm_up) for _ in range(jobs)] if self._pool else []

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *details: Any) -> None:
        self._exits.__exit__(*details)

    def require_pango(self) -> None:
        """Raises NoPango."""
        if self._started:
            self._started[0].result()
        else:
            load_weasyprint()

    def print(self, files: Sequence[PdfFile], language: Language) -> Iterator[tuple[str, bytes]]:
        """Sets the workers going at once; the result gives each file's name and bytes, in order."""
        parts = list(dict.fromkeys(part for file in files for part in file.parts))
        places: dict[Part, tuple[_Batch, int]] = {}
        for members, pages in _batched(parts):
            batch = _Batch(self._submit(pages, members[0].has_fields))
            places |= {part: (batch, position) for position, part in enumerate(members)}
        return ((file.name, _bound(file, [places[part] for part in file.parts], language)) for file in files)

    def _submit(self, pages: list[str], has_fields: bool) -> Callable[[], Rendered]:
        if self._pool is None:
            return lambda: to_pdf(pages, self._own_folder, has_fields)
        return self._pool.submit(to_pdf, pages, self._own_folder, has_fields).result


class _Batch:
    def __init__(self, wait: Callable[[], Rendered]) -> None:
        self._wait = wait
        self._read: tuple[Any, list[int]] | None = None

    def pages(self, position: int) -> tuple[Any, range]:
        from pypdf import PdfReader

        if self._read is None:
            rendered = self._wait()
            self._read = PdfReader(io.BytesIO(rendered.pdf)), [0, *accumulate(rendered.page_counts)]
        reader, starts = self._read
        return reader, range(starts[position], starts[position + 1])


def _batched(parts: list[Part]) -> Iterator[tuple[list[Part], list[str]]]:
    members: list[Part] = []
    pages: list[str] = []
    for part in parts:
        is_full = len(members) >= _MOST_PARTS_IN_A_BATCH or sum(map(len, pages)) >= _BATCH_CHARACTERS
        if members and (is_full or part.group != members[0].group or part.has_fields):
            yield members, pages
            members, pages = [], []
        members.append(part)
        pages.append(part.html())
    if members:
        yield members, pages


def _bound(file: PdfFile, places: list[tuple[_Batch, int]], language: Language) -> bytes:
    from pypdf import PdfWriter
    from pypdf.generic import NameObject, TextStringObject

    if file.parts[0].has_fields:
        writer = PdfWriter(clone_from=places[0][0].pages(0)[0])
    else:
        writer = PdfWriter()
        for reader, numbers in (batch.pages(position) for batch, position in places):
            for number in numbers:
                writer.add_page(reader.pages[number])
    writer.pdf_header = "%PDF-1.7"
    writer.metadata = {"/Title": file.title, "/Producer": "zadachnik"}
    writer.root_object[NameObject("/Lang")] = TextStringObject(language)
    buffer = io.BytesIO()
    writer.write(buffer)
    return buffer.getvalue()


def _warm_up() -> None:
    load_weasyprint()
    gc.freeze()
    gc.set_threshold(_ALLOCATIONS_BETWEEN_COLLECTIONS)
