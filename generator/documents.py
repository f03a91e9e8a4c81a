"""Which files a build writes, and what goes into each."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property, partial
from pathlib import Path
from typing import Any, NamedTuple

from generator.booklet import booklet_of
from generator.forms import form_lines, text_form, xlsx_form
from generator.formula_sheet import formula_sheet
from generator.function_tables import Section, appendix_for
from generator.key_tables import keys_of
from generator.plan import Plan
from generator.questions import precision_wanted
from generator.sheets import Sheet, code_line
from storage import forms
from storage.issued import INSTRUCTOR_FOLDER, STUDENTS_FOLDER, Issued
from storage.writing import safe_name
from templates.html.environment import render
from templates.printer import Part, PdfFile


@dataclass(frozen=True)
class Layout:
    """How the handouts look. None of it changes a number."""

    booklet: bool = False
    title_page: bool = False
    formula_sheet: bool = False
    pdf_form: bool = False
    compact: bool = False
    duplex: bool = False
    own_templates: Path | None = None

    @classmethod
    def of(cls, plan: Plan) -> Layout:
        file = plan.assignment.file
        return cls(
            file.layout == "booklet",
            file.title_page,
            file.formula_sheet,
            file.pdf_form,
            file.compact,
            file.duplex,
            plan.own_templates,
        )


class Document(NamedTuple):
    """Something to print, in each format that it has. `name` has no extension."""

    name: str
    title: str
    parts: Sequence[Part]
    html: Callable[[], str] | None = None
    docx: Callable[[], bytes] | None = None

    @property
    def pdf(self) -> PdfFile:
        return PdfFile(f"{self.name}.pdf", self.title, self.parts)


@dataclass(frozen=True)
class Documents:
    issued: Issued
    layout: Layout

    @cached_property
    def sheets(self) -> list[Sheet]:
        return [Sheet(self.issued, variant) for variant in self.issued.variants]

    @cached_property
    def appendix(self) -> list[Section]:
        formulas = formula_sheet(self.sheets, self.issued.language) if self.layout.formula_sheet else []
        return formulas + (appendix_for(self.sheets, self.issued.language) if self.issued.tables else [])

    def printed(self) -> Iterator[Document]:
        yield from [self._booklet()] if self.layout.booklet else self._sheets()
        if self.layout.pdf_form:
            yield from map(self._pdf_form, self.sheets)
        yield self.key()
        yield self._solutions()

    def forms(self) -> Iterator[tuple[str, Callable[[], bytes]]]:
        for sheet in self.sheets:
            yield f"{self._name(sheet)}-answers.txt", partial(text_form, sheet)
            yield f"{self._name(sheet)}-answers.xlsx", partial(xlsx_form, sheet)

    def key(self) -> Document:
        keys = keys_of(self.issued)
        parts = [Part(self._page("key.html", keys=[key]), "key") for key in keys]
        return Document(
            f"{INSTRUCTOR_FOLDER}/key", self.issued.title, parts, self._page("key.html", keys=keys)
        )

    def _solutions(self) -> Document:
        parts = [Part(self._page("solutions.html", sheets=[sheet]), "solutions") for sheet in self.sheets]
        whole = self._page("solutions.html", sheets=self.sheets)
        return Document(f"{INSTRUCTOR_FOLDER}/solutions", self.issued.title, parts, whole)

    def _sheets(self) -> Iterator[Document]:
        tables = [Part(self._page("tables.html", appendix=self.appendix), "sheets")] if self.appendix else []
        every: list[Part] = []
        for sheet in self.sheets:
            parts = [Part(self._page("sheet.html", sheets=[sheet], appendix=[]), "sheets"), *tables]
            every += parts
            yield self._handout(self._name(sheet), f"{self.issued.title}. {sheet.heading}", parts, [sheet])
        yield self._handout(f"{STUDENTS_FOLDER}/all", self.issued.title, every, self.sheets)

    def _handout(self, name: str, title: str, parts: list[Part], sheets: list[Sheet]) -> Document:
        def docx() -> bytes:
            from generator.word_handouts import sheets_docx

            return sheets_docx(self.issued, sheets, self.appendix)

        return Document(
            name, title, parts, self._page("sheet.html", sheets=sheets, appendix=self.appendix), docx
        )

    def _booklet(self) -> Document:
        booklet, title_page = booklet_of(self.sheets), self.layout.title_page

        def docx() -> bytes:
            from generator.word_handouts import booklet_docx

            return booklet_docx(self.issued, booklet, title_page, self.appendix)

        page = self._page("booklet.html", booklet=booklet, title_page=title_page, appendix=self.appendix)
        return Document(f"{STUDENTS_FOLDER}/booklet", self.issued.title, [Part(page, "booklet")], page, docx)

    def _pdf_form(self, sheet: Sheet) -> Document:
        page = self._page(
            "form.html", sheet=sheet, lines=form_lines(sheet), forms=forms, code=self.issued.code
        )
        return Document(
            f"{self._name(sheet)}-answers", self.issued.title, [Part(page, "forms", has_fields=True)]
        )

    def _name(self, sheet: Sheet) -> str:
        width = max(2, len(str(len(self.sheets))))
        student = f" {safe_name(sheet.student)}" if sheet.student else ""
        return f"{STUDENTS_FOLDER}/variant-{sheet.variant.number:0{width}}{student}"

    def _page(self, template: str, **context: Any) -> Callable[[], str]:
        issued = self.issued
        return partial(
            render,
            template,
            issued.language,
            self.layout.own_templates,
            title=issued.title,
            header=issued.header,
            code_line=code_line(issued),
            precision=precision_wanted(issued),
            **context,
        )
