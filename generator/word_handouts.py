"""Sheets and the booklet, laid out for Word as their HTML templates lay them out for print."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import chain

from docx.shared import Mm, Pt

from generator.booklet import Booklet, BookletTask
from generator.function_tables import Section
from generator.questions import HAND_IN, precision_wanted
from generator.sheets import OwnSheet, TaskView, code_line
from problem_bank.numbers import NO_BREAK_SPACE
from problem_bank.typeset.model import Run
from storage.issued import Issued
from templates.word.writer import CENTRE, JUSTIFY, WordWriter

_QUESTION_INDENT = Mm(18)


def sheets_docx(
    issued: Issued, sheets: Sequence[OwnSheet], appendix: Sequence[Section], compact: bool, duplex: bool
) -> bytes:
    writer = WordWriter(issued.title, issued.language, code_line(issued), compact)
    for sheet in sheets:
        if sheet is not sheets[0]:
            writer.new_leaf() if duplex else writer.new_page()
        _header(writer, issued)
        writer.paragraph((sheet.heading,), "Heading 2", CENTRE)
        writer.paragraph(("\u2003\u2003".join(sheet.particulars),), align=CENTRE)
        _note(writer, _instructions(issued))
        for task in sheet.tasks:
            _task(writer, task)
        _appendix(writer, appendix)
    return writer.to_bytes()


def booklet_docx(
    issued: Issued, booklet: Booklet, title_page: bool, appendix: Sequence[Section], compact: bool
) -> bytes:
    writer = WordWriter(issued.title, issued.language, code_line(issued), compact)
    _header(writer, issued, title_page)
    for line in filter(None, (booklet.subtitle, "\u2003\u2003".join(booklet.particulars))):
        writer.paragraph((line,), align=CENTRE)
    if title_page:
        writer.new_page()
    _note(writer, _instructions(issued))
    writer.blocks(booklet.roster)
    for task in booklet.tasks:
        _task(writer, task)
        writer.blocks(task.givens)
    _appendix(writer, appendix)
    return writer.to_bytes()


def _header(writer: WordWriter, issued: Issued, title_page: bool = False) -> None:
    for line in filter(None, (issued.header.institution, issued.header.department, issued.header.course)):
        writer.paragraph((line,), align=CENTRE)
    title = writer.paragraph((issued.title,), "Heading 1", CENTRE)
    if title_page:
        title.paragraph_format.space_before = Mm(80)


def _instructions(issued: Issued) -> str:
    return f"{precision_wanted(issued)} {HAND_IN(issued.language)}".strip()


def _note(writer: WordWriter, text: str) -> None:
    for run in writer.paragraph((text,), align=JUSTIFY).runs if text else ():
        run.font.size = Pt(round(writer.size * 0.85))


def _task(writer: WordWriter, task: TaskView | BookletTask) -> None:
    writer.paragraph((task.heading, f" ({task.points})" * bool(task.points)), "Heading 3")
    writer.blocks(task.statement)
    if writer.is_compact and not any(question.options for question in task.questions):
        listed = [("; ", f"{each.label}){NO_BREAK_SPACE}", *each.content) for each in task.questions]
        writer.paragraph(
            ((Run(task.prompt, italic=True),), " ", *list(chain(*listed))[1:], "."), align=JUSTIFY
        )
    else:
        _questions_in_lines(writer, task)
    _note(writer, task.note)


def _questions_in_lines(writer: WordWriter, task: TaskView | BookletTask) -> None:
    writer.paragraph(((Run(task.prompt, italic=True),),), keep=True)
    for question in task.questions:
        options = [part for line in question.options for part in ("\n", *line)]
        layout = writer.paragraph((f"{question.label}\t", *question.content, *options)).paragraph_format
        layout.left_indent, layout.first_line_indent, layout.keep_together = _QUESTION_INDENT, Mm(-14), True


def _appendix(writer: WordWriter, sections: Sequence[Section]) -> None:
    if sections:
        writer.new_page()
    for section in sections:
        writer.paragraph((section.title,), "Heading 3")
        writer.blocks(section.blocks)
