"""Making many PDF files at once, with either engine."""

from __future__ import annotations

import gc
import io
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import Executor, ThreadPoolExecutor
from contextlib import ExitStack
from dataclasses import dataclass
from functools import partial
from itertools import accumulate
from pathlib import Path
from typing import Any, NamedTuple, Self

from problem_bank.text import Language, Text, join
from templates import Engine, Rendered
from templates.html import pdf as weasyprint
from templates.workers import worker_pool

# Batches are cut by size alone, so the files do not depend on the number of workers.
_MOST_PARTS_IN_A_BATCH = 10
_BATCH_CHARACTERS = 90_000
_TYPST_BATCH_CHARACTERS = 40_000  # it cuts fonts quickly, and small batches take less memory
# Layout makes millions of objects that live until the batch ends; collecting among them is waste.
_ALLOCATIONS_BETWEEN_COLLECTIONS = 50_000
_MOST_THREADS = 2  # Python writes pages no faster than these lay them out
_TYPST_INSTEAD = Text("PDF свёрстаны в Typst.", "The PDF files are made with Typst.")
_OWN_TEMPLATES_SKIPPED = Text(
    "Свои шаблоны применяет только WeasyPrint, поэтому у PDF обычный вид. По вашим шаблонам записаны "
    "страницы HTML: их можно напечатать из браузера.",
    "Only WeasyPrint takes own templates, so the PDF files have the usual look. HTML pages are written from "
    "your templates: they can be printed from a browser.",
)


class Page(NamedTuple):
    """The same content for each engine."""

    html: Callable[[], str]
    typst: Callable[[], str]


@dataclass(frozen=True, eq=False)
class Part:
    """It has page numbers of its own, and is rendered once, however many files hold it."""

    page: Page
    group: str
    """Only parts of one group share a batch, and with it their fonts."""
    has_fields: bool = False
    starts_leaf: bool = False
    """In two-sided print it must not fall on the back of another part."""


@dataclass(frozen=True)
class PdfFile:
    name: str
    title: str
    parts: Sequence[Part]


class Printer:
    """Open it early: WeasyPrint's workers load while the caller prepares the pages."""

    def __init__(self, jobs: int = 1, own_folder: Path | None = None, engine: Engine = "auto") -> None:
        self._own_folder, self._exits = own_folder, ExitStack()
        missing = None if engine == "typst" else _why_no_weasyprint()
        self._uses_typst = engine == "typst" or missing is not None
        self.skips_own_templates = self._uses_typst and own_folder is not None
        self.notes = [_OWN_TEMPLATES_SKIPPED] if self.skips_own_templates else []
        """What cannot be printed as it was asked for."""
        if missing and (engine == "weasyprint" or own_folder):
            self.notes.append(join([_TYPST_INSTEAD, missing]))
        self._pool = self._opened_pool(jobs) if jobs > 1 else None

    def _opened_pool(self, jobs: int) -> Executor:
        if self._uses_typst:
            threads = ThreadPoolExecutor(min(jobs, _MOST_THREADS))
            self._exits.callback(threads.shutdown, cancel_futures=True)
            return threads
        processes = self._exits.enter_context(worker_pool(jobs))
        for _ in range(jobs):
            processes.submit(_warm_up)
        return processes

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *details: Any) -> None:
        self._exits.__exit__(*details)

    def print(self, files: Sequence[PdfFile], language: Language) -> Iterator[tuple[str, bytes]]:
        """Sets the workers going at once; the result gives each file's name and bytes, in order."""
        parts = list(dict.fromkeys(part for file in files for part in file.parts))
        places: dict[Part, tuple[_Batch, int]] = {}
        for members, pages in _batched(parts, self._uses_typst):
            batch = _Batch(self._submit(pages, members[0].has_fields))
            places |= {part: (batch, position) for position, part in enumerate(members)}
        return ((file.name, _bound(file, [places[part] for part in file.parts], language)) for file in files)

    def _submit(self, pages: list[str], has_fields: bool) -> Callable[[], Rendered]:
        if self._uses_typst:
            from templates.typst.pdf import to_pdf

            work = partial(to_pdf, pages, has_fields)
        else:
            work = partial(weasyprint.to_pdf, pages, self._own_folder, has_fields)
        return self._pool.submit(work).result if self._pool else work


def _why_no_weasyprint() -> Text | None:
    try:
        weasyprint.load_weasyprint()
    except weasyprint.NoPango as error:
        return error.text
    return None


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


def _batched(parts: list[Part], for_typst: bool) -> Iterator[tuple[list[Part], list[str]]]:
    members: list[Part] = []
    pages: list[str] = []
    most_characters = _TYPST_BATCH_CHARACTERS if for_typst else _BATCH_CHARACTERS
    for part in parts:
        is_full = len(members) >= _MOST_PARTS_IN_A_BATCH or sum(map(len, pages)) >= most_characters
        if members and (is_full or part.group != members[0].group or part.has_fields):
            yield members, pages
            members, pages = [], []
        members.append(part)
        pages.append(part.page.typst() if for_typst else part.page.html())
    if members:
        yield members, pages


def _bound(file: PdfFile, places: list[tuple[_Batch, int]], language: Language) -> bytes:
    from pypdf import PdfWriter
    from pypdf.generic import NameObject, TextStringObject

    if file.parts[0].has_fields:
        writer = PdfWriter(clone_from=places[0][0].pages(0)[0])
    else:
        writer = PdfWriter()
        for part, (batch, position) in zip(file.parts, places, strict=True):
            if part.starts_leaf and len(writer.pages) % 2:
                writer.add_blank_page()
            reader, numbers = batch.pages(position)
            for number in numbers:
                writer.add_page(reader.pages[number])
    writer.pdf_header = "%PDF-1.7"
    writer.metadata = {"/Title": file.title, "/Producer": "zadachnik"}
    writer.root_object[NameObject("/Lang")] = TextStringObject(language)
    buffer = io.BytesIO()
    writer.write(buffer)
    return buffer.getvalue()


def _warm_up() -> None:
    weasyprint.load_weasyprint()
    gc.freeze()
    gc.set_threshold(_ALLOCATIONS_BETWEEN_COLLECTIONS)
