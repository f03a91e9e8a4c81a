"""The bones of a paper's text: which lines are labels, «Ответ:» lines and task headings."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass
from enum import Enum, auto
from itertools import pairwise

from grader.intake.answers.labels import LABEL, TASK_WORD, Asked, normal_label
from grader.intake.answers.values import is_bare_value, outside_brackets
from grader.intake.files.content import Block, Entry, row_text
from grader.intake.files.markup import undressed
from problem_bank.declaring.quantities import Kind
from storage.forms import HINT
from storage.tables import Sheet

_HINT_MARK = HINT.strip()
_PLAIN_FORM_LINE = re.compile(r"([\d.]{3,12}):([-\d.,;e ]{0,200})")
_LABELLED = re.compile(
    rf"(?i)(?:(?:{TASK_WORD}|ответ|answer|пункт|п\.)[ :№]*|[№(\[] ?)?"
    rf"(\d{{1,4}}(?:\. ?\d{{1,3}}){{1,2}}(?=[:=)])|{LABEL}|\d{{1,4}}(?:,\d{{1,3}}){{1,2}}(?= ?:))"
    r"(?!\d|\.\d|[–-]\d+\.\d+\.\d)(\.?\s*(?:[:=)\];]+|->|→)|,(?! )|\.?\s*[—–-](?=\s)|\.?\s*—|[–-]|\.?"
    r"(?=\s|$)|\.(?=\D))\s*(.*)",
    re.DOTALL,
)
_INNER_LABEL = re.compile(rf"(?<=[^-+−*·×/^=:≈(\s])\s+(?=({LABEL}) ?[:=)])|(?<=;)(?=({LABEL}) ?[:=)])")
_ANSWER = re.compile(
    r"(?i)(?:^|(?<=[.;!\t] )|(?<=\t)|(?<=[\d)] )(?=(?-i:[ОA])))(?:(?:окончательный|итоговый|мой|final|my) )?"
    r"(?:[оo]тв[еe]ты?|отв\.|answers?|ans\.|^результаты?(?= ?:)|^итого?(?= ?:)|^results?(?= ?:))"
    rf"(?P<word> (?:к|на|по|to|for) (?:задач\w|задани\w|{TASK_WORD}))?(?:[ №]*(?P<task>\d{{1,4}})(?= ?:))?"
    r"(?: ?[:=]|\.(?!\d)| ?[—–-](?= )|$|\t|(?= [-−]?\d| \S{1,12} ?[=≈]))\s*"
)
_WORDED_HEADING = re.compile(
    r"(?i)(?:\d{1,2}[.)] ?)?(?:решение |solution (?:to|of) )?(?:задач[аи]|задани[ея]|зад\.|problem|task)"
    r"[ №#]*(?:no?\.? ?)?(\d{1,4})(?![.,]?\d)[.:)]?\s*(?:[—–-] )?(.*)"
    r"|(\d{1,4})(?:-?[ае]?я|-?е)? (?:задача|задание)\b[.:]?\s*(.*)",
    re.DOTALL,
)
_AFTER_A_NUMBER = re.compile(r"[а-яa-z]{1,3}\.?|1/\w+|%|[+*·/×].*=.*")
# These words may also count the parts of a task.
_COUNTED = re.compile(rf"(?i)(№|#|{TASK_WORD})[ №]*(\d{{1,4}})(?![.,]?\d|\s+\d+\s)[.:)]?\s*(.*)", re.DOTALL)
_NUMBERED = re.compile(r"(\d{1,4})(\.(?!\d)| ?\)| ?:(?!\d)|\t| [—–-](?= ))\s*(.*)", re.DOTALL)


class Role(Enum):
    TEXT = auto()
    HINT = auto()
    LABEL = auto()
    ANSWER = auto()
    HEADING = auto()
    TABLE = auto()
    ENTRY = auto()


@dataclass(slots=True)
class Line:
    role: Role
    text: str = ""
    """The whole line."""
    key: str = ""
    """The label, or the task's number."""
    mark: str = ""
    """What follows the label or the number; empty for a heading in words."""
    rest: str = ""
    table: Sheet | None = None
    entry: Entry | None = None


_BLANK = Line(Role.TEXT)


def outline(blocks: list[Block], asked: Asked) -> list[Line]:
    lines: list[Line] = []
    for block in blocks:
        if isinstance(block, str):
            lines += _lines(block, asked)
        elif isinstance(block, Entry):
            lines.append(Line(Role.ENTRY, entry=block))
        else:
            lines += _table_lines(block, asked)
    for above, line in pairwise(lines):
        if above.role is Role.ANSWER and not above.rest and line.role is Role.LABEL and line.text == line.key:
            line.role, line.key = Role.TEXT, ""  # the number 1.2, not the label
    if any(line.key and line.role is Role.TEXT for line in lines):
        _promote_numbers(lines, asked)
    return lines


def _table_lines(table: Sheet, asked: Asked) -> list[Line]:
    """A table may only lay a report out. Its rows that are no part of that stay a table."""
    lines: list[Line] = []
    for row in table:
        own = [line for text in row_text(row).split("\n") for line in _lines(text, asked)]
        if any(line.role is not Role.TEXT for line in own) or sum(bool(cell.text) for cell in row) < 2:
            lines += own
        elif lines and lines[-1].table is not None:
            lines[-1].table.append(row)
        else:
            lines.append(Line(Role.TABLE, table=[row]))
    return lines


def _lines(raw: str, asked: Asked) -> list[Line]:
    if not raw or raw.lstrip().startswith(_HINT_MARK):
        return [Line(Role.HINT, rest=raw) if raw else _BLANK]
    if (plain := _PLAIN_FORM_LINE.fullmatch(raw)) and plain[1] in asked.questions:
        return [Line(Role.LABEL, raw, plain[1], ":", plain[2].strip())]
    text, start = undressed(raw), 0
    lines: list[Line] = []
    for match in outside_brackets(text, _INNER_LABEL) if _opens_with_answers(text, asked) else ():
        if (match[1] or match[2]) in asked.questions:
            lines += _split_at_answer(text[start : match.start()], asked)
            start = match.end()
    return [*lines, *_split_at_answer(text[start:], asked)]


def _opens_with_answers(text: str, asked: Asked) -> bool:
    """In a line of working, «1.2 =» is a number."""
    return bool(
        _labelled(text, asked)
        or _ANSWER.match(text)
        or re.match(r"(?i)вариант|variant|фио|name|задача|problem", text)
    )


def _split_at_answer(text: str, asked: Asked) -> Iterator[Line]:
    labelled = _labelled(text, asked)
    match = None if labelled and not labelled.rest.strip("0123456789.,; ") else _ANSWER.search(text)
    is_last_word = match and match.start() and match.end() == len(text) and not text.endswith(":")
    if not match or is_last_word or (labelled and not match.start()):
        yield labelled or _classified(text, asked)
        return
    if match.start():
        yield _classified(text[: match.start()].strip(), asked)
    if match["task"]:  # a bare «Ответ 2:» may count a task's questions
        yield Line(Role.HEADING if match["word"] else Role.TEXT, key=match["task"], mark="answer")
    yield Line(Role.ANSWER, text[match.start() :], rest=text[match.end() :])


def _labelled(text: str, asked: Asked) -> Line | None:
    match = _LABELLED.match(text)
    if not match:
        return None
    label = match[1] if match[1] in asked.questions else normal_label(match[1])
    mark, rest = match[2].strip(". \t"), match[3]
    if label not in asked.questions:
        return None
    # «Ответ: 1.2 ч» and «1.2 * 5 = 6» hold a number that only looks like a label.
    if mark not in (":", ")", "=") and (
        _ANSWER.match(text)
        or (asked.questions[label].kind.is_numeric and _AFTER_A_NUMBER.fullmatch(rest[:200]))
    ):
        return None
    return Line(Role.LABEL, text, label, mark, rest)


def _classified(text: str, asked: Asked) -> Line:
    if labelled := _labelled(text, asked):
        return labelled
    if match := _WORDED_HEADING.match(text):
        return Line(Role.HEADING, text, match[1] or match[3], rest=match[2] or match[4] or "")
    if match := _COUNTED.match(text):
        return Line(Role.TEXT, text, match[2], match[1].lower(), match[3])
    if match := _NUMBERED.match(text):
        return Line(Role.TEXT, text, match[1], match[2].strip() or "\t", match[3])
    return Line(Role.TEXT, text)


def _promote_numbers(lines: list[Line], asked: Asked) -> None:
    """Make headings of the numbered lines that open a task, and leave those that count the steps of one."""
    free = set(asked.tasks) - {int(line.key) for line in lines if line.role is Role.HEADING}
    heading: Line | None = None
    step: Line | None = None
    for stretch in _stretches(_outside_essays(lines, asked), asked):
        for position, line in enumerate(stretch):
            if line.role is Role.HEADING:
                heading, step = line, None
            elif _is_step(stretch, position, heading, step, 1 in free):
                step = line
            elif int(line.key) in free:
                line.role, heading, step = Role.HEADING, line, None
        if heading:
            free.discard(int(heading.key))


def _outside_essays(lines: list[Line], asked: Asked) -> list[Line]:
    """An answer in words may count its own points."""
    kept: list[Line] = []
    essay: list[Line] | None = None
    for line in lines:
        if line.role is Role.TEXT and essay is not None:
            essay.append(line)
            continue
        kept += [*(essay or []), line] if line.role is Role.ANSWER else [line]
        essay = [] if line.role is Role.LABEL and asked.questions[line.key].kind is Kind.TEXT else None
    return kept


def _stretches(lines: list[Line], asked: Asked) -> list[list[Line]]:
    """The headings and numbered lines from one «Ответ:» to the next, less the answer's own items."""
    stretches: list[list[Line]] = [[]]
    item_due = 0
    has_one_answer = sum(line.role in (Role.ANSWER, Role.LABEL) for line in lines) == 1
    for line in lines:
        if line.role is Role.ANSWER:
            # A paper's only «Ответы:», with no task above it, is followed by the tasks' numbers.
            lists_tasks = has_one_answer and not stretches[0] and len(asked.tasks) > 1
            stretches.append([])
            item_due = 0 if lists_tasks else _first_item_due(line)
        elif line.role is Role.LABEL:
            item_due = _first_item_due(line) if len(asked.questions[line.key].items) > 1 else 0
        elif line.role is Role.TEXT and line.key == str(item_due) and _is_an_item(line):
            item_due += 1
        elif line.text or line.key:
            item_due = 0
            stretches[-1] += [line] if line.key else []
    return stretches


def _first_item_due(line: Line) -> int:
    return 2 if re.match(r"1[.)] ", line.rest) else int(not line.rest)


def _is_an_item(line: Line) -> bool:
    is_a_choice = line.rest[:1].islower() and len(line.rest) < 40
    return line.key == "1" or is_a_choice or is_bare_value(re.split("[=≈:—]", line.rest)[-1].strip())


def _is_step(
    stretch: list[Line], position: int, heading: Line | None, step: Line | None, first_is_free: bool
) -> bool:
    line = stretch[position]
    if heading is None:
        return False
    if int(line.key) == 1:
        following = stretch[position + 1 : position + 2]
        goes_on = bool(following) and following[0].key == "2" and following[0].mark == line.mark
        return goes_on or not first_is_free or line.mark != heading.mark or heading.key == "1"
    if step is None or (int(line.key), line.mark) != (int(step.key) + 1, step.mark):
        return False
    # After «Ответ:», a count that looks like the headings has passed from the steps to the tasks.
    return position > 0 or line.mark != heading.mark
