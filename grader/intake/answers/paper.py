"""A paper's answers, whether it is a form, a report, or something between the two."""

from __future__ import annotations

import re
from collections import defaultdict
from dataclasses import dataclass, field
from functools import cached_property

from grader.intake.answers import run_on, values
from grader.intake.answers.findings import NO_TASK, Findings, same_value
from grader.intake.answers.labelled import (
    REMARK,
    cell_doubt,
    cell_text,
    place_entry,
    place_text,
    without_question,
)
from grader.intake.answers.labels import Asked, Question, Task, normal_label
from grader.intake.answers.likeness import names_an_option
from grader.intake.answers.outline import Line, Role, outline
from grader.intake.answers.oversights import doubt_a_shared_factor, find_in_prose, find_unclaimed
from grader.intake.answers.sections import Section, read_section
from grader.intake.answers.statements import piece_of
from grader.intake.answers.subheadings import result_under_label
from grader.intake.answers.values import EQUALS
from grader.intake.authors.particulars import is_particular
from grader.intake.files.content import LONGEST_LINE, Block, Entry
from grader.typed import Typed
from problem_bank.declaring.quantities import Kind
from storage.issued import IssuedAnswer

_MOST_LINES = 300
_GLUED_DASH = re.compile(r"[-–]\d")


def read_answers(blocks: list[Block], asked: Asked) -> dict[str, Typed]:
    return _Reading(outline(blocks, asked), asked).answers()


@dataclass
class _Reading:
    lines: list[Line]
    asked: Asked
    position: int = 0
    task: Task | None = None
    question: Question | None = None
    """The label under which the text now runs, as under a subheading."""
    labelled: Findings = field(default_factory=Findings)
    openings: dict[Question, str] = field(default_factory=dict)
    """What follows each label on its own line."""
    below: dict[Question, list[str]] = field(default_factory=lambda: defaultdict(list))
    """The working under each label."""
    concluded: Findings = field(default_factory=Findings)
    remarks: Findings = field(default_factory=Findings)
    """Words against a label that wants a number. They count only if nothing better is found."""
    sections: dict[int, Section] = field(default_factory=lambda: defaultdict(Section))
    strays: list[str] = field(default_factory=list)

    def answers(self) -> dict[str, Typed]:
        only_task = next(iter(self.asked.tasks.values())) if len(self.asked.tasks) == 1 else None
        self.task = only_task
        while self.position < len(self.lines):
            line = self.lines[self.position]
            self.position += 1
            if line.role is Role.LABEL:
                self._label(line)
            elif line.role is Role.HEADING:
                self.task, self.question = self.asked.tasks.get(int(line.key)), None
                self._working(Line(Role.TEXT, line.rest), is_heading=True)
            elif line.role is Role.ANSWER:
                self._statement(line)
            elif line.entry:
                self._entry(line.entry)
            elif line.text or line.table:
                self._working(line)
        return self._merged()

    def _working(self, line: Line, is_heading: bool = False) -> None:
        if self.task:
            section = self.sections[self.task.number]
            section.has_heading |= is_heading
            if line.table:
                section.tables.append(line.table)
            elif line.text and len(section.working) < _MOST_LINES and not is_particular(line.text):
                section.working.append(line.text)
                if self.question and self.question.kind.is_numeric:
                    self.below[self.question].append(line.text)

    def _entry(self, entry: Entry) -> None:
        label = normal_label(entry.label)
        if question := self.asked.questions.get(label):
            self.sections[question.task].has_labels = True
            place_entry(entry, question, self.asked.tasks[question.task], self.labelled)
        elif label.isdigit() and (task := self.asked.tasks.get(int(label))):
            texts = [values.with_unit(cell_text(cell), entry.unit) for cell in entry.cells if cell.text]
            if doubt := next(filter(None, map(cell_doubt, entry.cells)), None):
                self.labelled.add_doubt(task.items, "; ".join(texts), doubt)
            elif texts:
                self.sections[task.number].statements.append("; ".join(texts))

    def _label(self, line: Line) -> None:
        question = self.question = self.asked.questions[line.key]
        task = self.task = self.asked.tasks[question.task]
        self.sections[task.number].has_labels = True
        text = line.rest
        if not (text[:1].isdigit() and question.kind.is_numeric):
            text = without_question(text, question)
        text = self._essay(text) if question.kind is Kind.TEXT else text.partition(" //")[0]
        if question.kind.is_numeric:
            value = _value_in(text, task.narrowed(question))
            if value is None and line.mark in (":", "="):
                self.remarks.update(dict.fromkeys((item.label for item in question.items), Typed(text)))
            continued = self._signed(self._continued(value or "", question, task), line, question)
            self.openings[question] = text if continued == (value or "") else continued
            text = continued
        elif question.kind is not Kind.TEXT and (
            not line.rest or run_on.UNFINISHED.search(text) or len(question.items) > 1
        ):
            text = self._continued(text, question, task)
        place_text(text, question, task, self.labelled)

    def _signed(self, text: str, line: Line, question: Question) -> str:
        """The dash of `1.1-0,4` or `1.1 -0,4` is a minus unless the paper's other labels have one too."""
        if not text or (line.mark and line.mark not in "-–"):
            return text
        dashes, labels = self._dashes_after_labels
        if line.mark:
            return line.mark + text if line.mark + text in line.text and dashes * 2 < labels else text
        is_negative = (question.items[0].key or 0) < 0
        is_a_mark = _GLUED_DASH.match(text) and (dashes - 1) * 2 > labels - 1 and not is_negative
        return text[1:] if is_a_mark else text

    @cached_property
    def _dashes_after_labels(self) -> tuple[int, int]:
        filled = [line for line in self.lines if line.role is Role.LABEL and line.rest]
        dashed = [
            line.mark in ("-", "–", "—") if line.mark else _GLUED_DASH.match(line.rest) for line in filled
        ]
        return sum(map(bool, dashed)), len(filled)

    def _peek(self) -> tuple[int, Line | None]:
        """The next line of plain text, past any empty ones, and where reading would go on after it."""
        for position in range(self.position, min(self.position + 5, len(self.lines))):
            line = self.lines[position]
            if line.role is not Role.TEXT or (line.text and is_particular(line.text)):
                break
            if line.text:
                return position + 1, line
        return self.position, None

    def _essay(self, text: str) -> str:
        while (peeked := self._peek())[1] and len(text) < LONGEST_LINE:
            self.position, text = peeked[0], f"{text}\n{peeked[1].text}"
        return text

    def _continued(self, text: str, question: Question, task: Task) -> str:
        """A label's value with the lines that it runs on to."""
        wanted = len(question.items)
        while (peeked := self._peek())[1] and len(text) < LONGEST_LINE:
            following = peeked[1].text
            so_far = "" if question.kind.is_numeric and _is_only_a_formula(text) else text
            has_room = not so_far or 1 < wanted > len(values.split_list(so_far, wanted))
            if text and run_on.is_broken(text, following):
                text = f"{text} {following}"
            elif has_room and run_on.is_value_of(following, question, task):
                text = f"{so_far}\n{following}".strip()
            else:
                break
            self.position = peeked[0]
        return text

    def _statement(self, line: Line) -> None:
        task = self.task or Task(0, {}, [])
        is_essay = any(question.kind is Kind.TEXT for question in task.questions)
        text = self._essay(line.rest) if is_essay else self._statement_text(line.rest, task)
        following = self.lines[self.position : self.position + 1]
        if not text and following and following[0].role is Role.LABEL:
            return
        if self.task is None:
            self.strays.append(text)
        elif self.question and self._closes_the_question(text, self.question, task):
            value = _value_in(text, task.narrowed(self.question)) if self.question.kind.is_numeric else text
            place_text(value or text, self.question, task, self.concluded)
        else:
            self.sections[task.number].statements.append(text)
        self.question = None

    def _closes_the_question(self, text: str, question: Question, task: Task) -> bool:
        """Under a label, «Ответ:» is that label's, unless it sums up the whole task."""
        if not question.kind.is_numeric and len(task.questions) == 1:
            return True
        parts = [part for part in values.split_at_punctuation(text) if part]
        namings = [piece_of(part, task).naming for part in parts[:_MOST_LINES]]
        names_another = any(
            n and n.questions and all(q.items[0].name != question.items[0].name for q in n.questions)
            for n in namings
        )
        return not names_another and (
            len(parts) <= len(question.items)
            or (len(parts) < len(task.items) and not question.kind.is_numeric)
        )

    def _statement_text(self, text: str, task: Task) -> str:
        while (peeked := self._peek())[1] and len(text) < LONGEST_LINE:
            following, is_next = peeked[1].text, peeked[0] == self.position + 1
            is_a_choice = not following.isdecimal() and run_on.lists_options(following, task.items)
            last = text.rpartition("\n")[2]
            ends_on_a_choice = names_an_option(last, task.items)
            if (
                is_a_choice
                and (ends_on_a_choice or values.has_value(last))
                and not run_on.is_broken(text, following)
            ):
                text = f"{text}\n{following}"
            elif run_on.CLOSING.match(following):
                break
            elif run_on.is_broken(text, following) or (
                is_next and not ends_on_a_choice and run_on.is_wrapped(text, following)
            ):
                text = f"{text} {following}"
            elif text and run_on.is_a_page_number(following, text, is_next):
                pass
            elif not text or run_on.states_a_value(
                following, task, bool(run_on.LIST_GOES_ON.search(text[-5:])), is_next
            ):
                text = f"{text}\n{following}".strip()
            else:
                break
            self.position = peeked[0]
        return text

    def _merged(self) -> dict[str, Typed]:
        guessed = self._read_sections()
        found = self.labelled
        for question, lines in self.below.items():
            task = self.asked.tasks[question.task]
            results = result_under_label(self.openings[question], lines, question, task)
            found.update({label: typed for label, typed in results.items() if label not in self.concluded})
        for label, typed in self.concluded.items():
            earlier = found.get(label)
            if earlier and not earlier.doubt and typed.doubt:
                continue
            if earlier and EQUALS.search(earlier.text) and not same_value(earlier.text, typed.text):
                del found[label]  # that was the working, and this is its conclusion
            found.add(label, typed.text, typed.doubt)
        found.fill_from(guessed)
        found.fill_from(self.remarks)
        for number, task in self.asked.tasks.items():
            if (section := self.sections.get(number)) and section.working:
                find_in_prose(section.working, task, found)
            for question in task.questions:
                doubt_a_shared_factor(question, found)
        find_unclaimed(self.lines, self.asked, found)
        return dict(found)

    def _read_sections(self) -> Findings:
        """Returns what is only guessed at."""
        tasks, guessed = self.asked.tasks, Findings()
        if len(self.strays) == len(tasks) and not self.sections:
            for number, text in zip(tasks, self.strays, strict=True):
                self.sections[number].statements.append(text)
        surplus: list[str] = []
        above: list[IssuedAnswer] = []
        for number, task in tasks.items():
            section = self.sections.get(number)
            if section is None:
                guessed.add_doubt(task.items, " | ".join(filter(None, self.strays + surplus)), NO_TASK)
                self.concluded.distrust(above if surplus else [], NO_TASK)
            above = task.items
            is_open = section and (section.statements or section.working or section.tables)
            surplus = read_section(section, task, self.concluded, guessed) if section and is_open else []
        return guessed


def _is_only_a_formula(text: str) -> bool:
    *earlier, last = EQUALS.split(text)
    return bool(earlier) and values.has_letters(last) and not values.is_prose(last) and ";" not in last


def _value_in(text: str, task: Task) -> str | None:
    """The value in a label's line; None if the line is only words, such as a subheading."""
    if not text or values.STARTS_AS_VALUE.match(text) or values.UNDEFINED.fullmatch(text):
        return text
    if not values.is_prose(EQUALS.split(text)[0]):
        return text if values.has_value(text) or EQUALS.search(text) or len(text) <= 3 else None
    piece = piece_of(REMARK.sub("", text).strip(), task)
    is_words = piece.doubt or (piece.naming and piece.naming.is_given) or not values.has_value(piece.text)
    # A table of contents has «1.1 Исходные данные 3».
    is_tied = (
        (piece.naming and piece.naming.questions) or values.CONNECTIVE.search(text) or EQUALS.search(text)
    )
    return piece.text if is_tied and not is_words and ".." not in text else None
