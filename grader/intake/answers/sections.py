"""One task's part of a report: its «Ответ:» lines, and failing those its tables and its working."""

from __future__ import annotations

import re
from dataclasses import dataclass, field
from itertools import chain, zip_longest

from grader.intake.answers import findings, values
from grader.intake.answers.arranging import place
from grader.intake.answers.findings import Findings
from grader.intake.answers.labelled import cell_doubt, cell_text, place_text
from grader.intake.answers.labels import Task
from grader.intake.answers.statements import Piece, pieces_of
from grader.intake.answers.symbols import naming, without_unit
from grader.intake.answers.values import EQUALS
from grader.intake.files.content import PICTURE
from grader.reading.spelling import plain_spelling
from storage.tables import EMPTY, Cell, Sheet

_MULTIPLIER = re.compile(r"[,·×*( ]+(?:[·×*xх] ?)?10(?:\^|[-−⁻⁰¹²³⁴-⁹]).*|[·×] ?10+\b.*")
_POWER = re.compile(r"(?P<comma>,)? ?\*? ?10\^[({]?(?P<minus>-?)(?P<digits>\d+)[)}]?,?")
_CONCLUSION = re.compile(
    r"(?i)(?:таким образом|итак|следовательно|значит|вывод|получ\w+|thus|so|hence|therefore)\b\D{0,200}\d"
)
_LARGEST_TABLE = 200
_MOST_STATEMENTS = 100


@dataclass
class Section:
    statements: list[str] = field(default_factory=list)
    tables: list[Sheet] = field(default_factory=list)
    working: list[str] = field(default_factory=list)
    has_heading: bool = False
    has_labels: bool = False


def read_section(section: Section, task: Task, concluded: Findings, from_working: Findings) -> list[str]:
    """Returns the statements that seem to belong to some other task, whose heading was not found."""
    statements = [text for text in section.statements[:_MOST_STATEMENTS] if text]
    if not statements and not section.has_labels and _is_only_answers(section, task):
        statements = ["\n".join(section.working)]
    stated = Findings()
    _place_statements(statements, task, stated)
    for table in reversed(section.tables[-_MOST_STATEMENTS:]):
        tabled = Findings()
        place(_table_pieces(table, task), task, tabled)
        stated.fill_from(tabled)
    for label, typed in stated.items():
        concluded.add(label, typed.text, typed.doubt)
    if any(item.label not in stated for item in task.items):
        _guess_from_working(section, task, from_working)
        if not stated and statements:
            unplaced = [item for item in task.items if item.label not in from_working]
            from_working.add_doubt(unplaced, "\n".join(statements), findings.NO_VALUE)
    return statements[1:] if any(typed.doubt for typed in stated.values()) else []


def _place_statements(statements: list[str], task: Task, found: Findings) -> None:
    if task.is_numeric or len(task.questions) > 1:
        each = [pieces_of(text, task) for text in statements]
        are_complete = all(len(pieces) >= len(task.items) for pieces in each)
        for pieces in each if are_complete else [list(chain.from_iterable(each))]:
            place(pieces, task, found)
    elif len(statements) == len(task.items):
        for item, text in zip(task.items, statements, strict=True):
            found.add(item.label, text)
    else:
        for text in statements:
            place_text(text, task.questions[0], task, found)


def _is_only_answers(section: Section, task: Task) -> bool:
    """A heading may be followed by the values and nothing else: «Задача 1: 0,875; 0,125»."""
    text = "\n".join(section.working)
    if not text or len(text) > 1000 or (task.is_numeric and values.is_prose(text)):
        return False
    if not task.is_numeric:
        return (
            section.has_heading
            and len(section.working) <= len(task.items)
            and len(text) < 40 * len(task.items)
        )
    pieces = pieces_of(text, task)
    is_named = [bool(piece.naming and piece.naming.questions) for piece in pieces]
    is_bare = [piece.naming is None and values.is_bare_value(piece.text) for piece in pieces]
    return bool(pieces) and all(map(max, is_named, is_bare)) and (section.has_heading or is_named[0])


def _table_pieces(table: Sheet, task: Task) -> list[Piece]:
    """Values under, or else beside, the headings that name an answer."""
    rows = [row[:_LARGEST_TABLE] for row in table[:_LARGEST_TABLE]]
    columns = [list(column) for column in zip_longest(*rows, fillvalue=EMPTY)]
    readings = [[piece for run in runs for piece in _run_pieces(run, task)] for runs in (columns, rows)]
    return max(readings, key=len)


def _run_pieces(cells: list[Cell], task: Task) -> list[Piece]:
    for position in _title_places(cells):
        title = cells[position].text.rstrip("= ")
        if not title or values.is_bare_value(title) or EQUALS.search(title):
            continue
        heading = _MULTIPLIER.sub("", title[:200])
        found = naming(heading, task)
        rest = [each for each in cells[position + 1 :] if each.text]
        numbers = [each for each in rest if values.is_bare_value(each.text) or cell_doubt(each)]
        if len(found.questions) == 1 and found.is_firm and len(rest) - len(numbers) <= 2:
            units = [each.text for each in rest if values.is_unit(each.text)]
            unit = without_unit(heading)[1] or (units[0] if units and rest[-1].text == units[0] else "")
            numbers = _without_spare_row(
                [n for n in numbers if n.text not in units], len(found.questions[0].items)
            )
            factor = _factor(title.removeprefix(heading))
            doubt = findings.SCALED if factor is None else None
            return [
                Piece(
                    values.with_unit(cell_text(each) + (factor or ""), unit),
                    found,
                    doubt=cell_doubt(each) or doubt,
                )
                for each in numbers
            ]
    return []


def _title_places(cells: list[Cell]) -> list[int]:
    """The start of a run, and of each block that an empty cell sets apart."""
    return [at for at in range(len(cells)) if at < 3 or not cells[at - 1].text]


def _without_spare_row(cells: list[Cell], wanted: int) -> list[Cell]:
    """A table may open with the moment 0, where P is 1 and the rest are empty, or end in totals."""
    if len(cells) == wanted + 1 > 2:
        if re.fullmatch(r"[01]([.,]0+)?|[-–—]", cells[0].text):
            return cells[1:]
        if cells[-1].text in "-–—":
            return cells[:-1]
    return cells


def _factor(multiplier: str) -> str | None:
    """What follows each value under «λ, 10⁻³ 1/ч» or «λ·10³, 1/ч». Books use «λ·10⁻³» both ways."""
    if not multiplier:
        return ""
    power, unit = without_unit(re.sub(r" (?=1/|[чh])", ", ", multiplier.replace(", 1/", ",1/"), count=1))
    match = _POWER.fullmatch(plain_spelling(power))
    if not match or (match["minus"] and not match["comma"]):
        return None
    return f"·10^{match['minus'] if match['comma'] else '-'}{match['digits']} {unit}".rstrip()


def _guess_from_working(section: Section, task: Task, found: Findings) -> None:
    """What the instructor should look at when no answer is stated. None of it is trusted."""
    guessed = Findings()
    lines = [line for line in section.working if EQUALS.search(line) and values.has_value(line)]
    pieces = [piece for line in lines for piece in pieces_of(line, task)]
    place([piece for piece in pieces if _is_a_result(piece)], task, guessed)
    for label, typed in guessed.items():
        found.add(label, typed.text, findings.FROM_WORKING)
    if guessed or any(section.statements) or section.has_labels or not section.has_heading:
        return
    is_shown = any(
        PICTURE in line or values.is_bare_value(line) or _CONCLUSION.match(line) for line in section.working
    )
    if is_shown or not task.is_numeric or any(len(EQUALS.findall(piece.text)) > 1 for piece in pieces):
        found.add_doubt(task.items, "\n".join(section.working[-5:]), findings.FROM_WORKING)


def _is_a_result(piece: Piece) -> bool:
    """Not a given that was copied from the sheet, and not a formula that still waits for its numbers."""
    *working, last = EQUALS.split(piece.text)
    if not piece.naming or not piece.naming.questions or not values.is_bare_value(last.strip()):
        return False
    return len(working) > 1 or (
        piece.naming.is_firm and piece.naming.symbol is not None and not values.has_letters(last)
    )
