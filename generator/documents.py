"""Which files a build writes, and what goes into each."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property, partial
from pathlib import Path
from typing import Any, NamedTuple

from generator.booklet import booklet_of
from generator.forms import HOW_TO_FILL_PDF, form_lines, text_form, xlsx_form
from generator.formula_sheet import formula_sheet
from generator.function_tables import Section, appendix_for
from generator.key_tables import LEGEND, keys_of
from generator.plan import Plan
from generator.questions import HAND_IN, precision_wanted
from generator.sheets import OwnSheet, Sheet, code_line
from generator.short_key import short_keys_of
from storage import forms
from storage.issued import INSTRUCTOR_FOLDER, STUDENTS_FOLDER, Issued
from templates.html import environment as html
from templates.printer import Page, Part, PdfFile
from templates.typst import environment as typst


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
    def own_sheets(self) -> list[OwnSheet]:
        common = {sheet.number: sheet for sheet in self.sheets}
        return [
            OwnSheet(self.issued, variant, student, stem, common[variant.number])
            for variant, student, stem in self.issued.seats
        ]

    @cached_property
    def appendix(self) -> list[Section]:
        formulas = formula_sheet(self.sheets, self.issued.language) if self.layout.formula_sheet else []
        return formulas + (appendix_for(self.sheets, self.issued.language) if self.issued.tables else [])

    def printed(self) -> Iterator[Document]:
        yield from [self._booklet()] if self.layout.booklet else self._sheets()
        if self.layout.pdf_form:
            yield from map(self._pdf_form, self.own_sheets)
        yield self.key()
        yield self._of_parts("key-short", "keys", short_keys_of(self.issued), compact=True)
        yield self._of_parts("solutions", "sheets", self.sheets, duplex=self.layout.duplex)

    def forms(self) -> Iterator[tuple[str, Callable[[], bytes]]]:
        for sheet in self.own_sheets:
            yield f"{sheet.stem}-answers.txt", partial(text_form, sheet)
            yield f"{sheet.stem}-answers.xlsx", partial(xlsx_form, sheet)

    def key(self) -> Document:
        return self._of_parts("key", "keys", keys_of(self.issued), legend=LEGEND(self.issued.language))

    def _of_parts(self, name: str, plural: str, items: Sequence[object], **context: Any) -> Document:
        """The instructor's document whose template lists `items`, each on pages of its own."""
        starts_leaf = context.get("duplex", False)
        parts = [
            Part(self._page(name, **{plural: [item]}, **context), name, starts_leaf=starts_leaf)
            for item in items
        ]
        whole = self._page(name, **{plural: items}, **context)
        return Document(f"{INSTRUCTOR_FOLDER}/{name}", self.issued.title, parts, whole.html)

    def _sheets(self) -> Iterator[Document]:
        tables = (
            [Part(self._handout_page("tables", appendix=self.appendix), "sheets")] if self.appendix else []
        )
        every: list[Part] = []
        for sheet in self.own_sheets:
            page = self._handout_page("sheet", sheets=[sheet], appendix=[])
            parts = [Part(page, "sheets", starts_leaf=self.layout.duplex), *tables]
            every += parts
            yield self._handout(sheet.stem, f"{self.issued.title}. {sheet.heading}", parts, [sheet])
        yield self._handout(f"{STUDENTS_FOLDER}/all", self.issued.title, every, self.own_sheets)

    def _handout(self, name: str, title: str, parts: list[Part], sheets: list[OwnSheet]) -> Document:
        def docx() -> bytes:
            from generator.word_handouts import sheets_docx

            return sheets_docx(self.issued, sheets, self.appendix, self.layout.compact, self.layout.duplex)

        return Document(
            name, title, parts, self._handout_page("sheet", sheets=sheets, appendix=self.appendix).html, docx
        )

    def _booklet(self) -> Document:
        booklet, title_page = booklet_of(self.sheets), self.layout.title_page

        def docx() -> bytes:
            from generator.word_handouts import booklet_docx

            return booklet_docx(self.issued, booklet, title_page, self.appendix, self.layout.compact)

        page = self._handout_page("booklet", booklet=booklet, title_page=title_page, appendix=self.appendix)
        return Document(
            f"{STUDENTS_FOLDER}/booklet", self.issued.title, [Part(page, "booklet")], page.html, docx
        )

    def _pdf_form(self, sheet: OwnSheet) -> Document:
        page = self._page(
            "form",
            advice=HOW_TO_FILL_PDF(self.issued.language),
            sheet=sheet,
            lines=form_lines(sheet),
            forms=forms,
            code=self.issued.code,
        )
        return Document(f"{sheet.stem}-answers", self.issued.title, [Part(page, "forms", has_fields=True)])

    def _handout_page(self, template: str, **context: Any) -> Page:
        return self._page(template, compact=self.layout.compact, duplex=self.layout.duplex, **context)

    def _page(self, template: str, **context: Any) -> Page:
        language, context = self.issued.language, self._common | context
        return Page(
            partial(html.render, f"{template}.html", language, self.layout.own_templates, **context),
            partial(typst.render, f"{template}.typ.jinja", language, **context),
        )

    @cached_property
    def _common(self) -> dict[str, Any]:
        issued = self.issued
        return {
            "title": issued.title,
            "header": issued.header,
            "code_line": code_line(issued),
            "precision": precision_wanted(issued),
            "hand_in": HAND_IN(issued.language),
            "compact": False,
            "duplex": False,
        }
