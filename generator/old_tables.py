"""A department's own table of variants as the givens of a task."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from pathlib import Path
from random import Random
from typing import Any

from generator.assignment import MAX_VARIANTS
from generator.typed_givens import given_from_text, item_from_text, list_from_text
from problem_bank.declaring.givens import plain, read_given
from problem_bank.declaring.quantities import Quantity, unit_text
from problem_bank.drawing.variants import Request, draw_task
from problem_bank.solving.problem import Problem
from problem_bank.text import Text, UserError, at_place, join, unknown
from problem_bank.typeset.notation import notation
from problem_bank.typeset.plain import plain_math
from storage.tables import read_table

_VARIANT_HEADING = re.compile(r"(№|#|no\b|номер|вар|variant|n п/п).*", re.IGNORECASE)
_IGNORED_HEADING = re.compile(
    r"(ответ|примеч|коммент|фио|студент|answer|note|remark|comment|student).*", re.IGNORECASE
)
_LOOKALIKES = str.maketrans("АВЕКМНОРСТХаеорсх₀₁₂₃₄₅₆₇₈₉∆", "ABEKMHOPCTXaeopcx0123456789Δ")
_SCALE = re.compile(
    r"10 ?[-−^⁻²³⁴-⁹]|%|(?<![^\W\d_])"
    r"(?:тыс|млн|мин|сек|сут|дн[еи]|мес|год|лет|мкм|км|thousand|min|sec|day|month|year|[μµu]m|km)",
    re.IGNORECASE,
)
_NO_VALUE = {"", "-", "–", "—"}
_VARIANT, _IGNORED = "<variant>", "<ignored>"
_ROWS_BEFORE_HEADINGS = 30
_OTHER_UNIT = Text(
    "в заголовке «{heading}» другая единица или множитель. Запишите числа {wanted} и исправьте заголовок",
    'the heading "{heading}" has another unit or a multiplier. Write the numbers {wanted}, and mend it',
)
_PLAIN = Text("без множителя", "with no multiplier")


@dataclass
class _Entry:
    """One variant: its first row, and any below it that have no number of their own."""

    row: int
    number: str
    lines: list[dict[str, list[str]]] = field(default_factory=list)


def givens_from_table(path: Path, request: Request) -> list[dict[str, Any]]:
    """Each variant's givens, in the order of their numbers. Every impossible row is reported at once."""
    rows = read_table(path)
    heading_row, columns = _headings(rows, request.problem)
    entries = list(_entries(rows, heading_row, columns))
    if not entries:
        raise UserError("в таблице нет ни одного варианта", "the table has no variant")
    if len(entries) > MAX_VARIANTS:
        raise UserError(
            f"в таблице больше {MAX_VARIANTS} вариантов", f"the table has over {MAX_VARIANTS} variants"
        )
    givens, complaints = [], []
    for entry in entries:
        place = Text("строка {row}", "row {row}").format(row=entry.row)
        if entry.number:
            place = Text("{place} (вариант {n})", "{place} (variant {n})").format(place=place, n=entry.number)
        try:
            with at_place(place):
                givens.append(_givens(entry, columns, request))
        except UserError as error:
            complaints.append(error.text)
    if complaints:
        raise UserError(
            *join([Text("эти строки невозможны:", "these rows are impossible:"), *complaints], "\n  ")
        )
    return [givens[position] for position in _by_number(entries)] if _VARIANT in columns else givens


def _spelling(heading: str) -> str:
    """Without its unit, its stars and the marks of a subscript."""
    return re.sub(r"[\s_*\[\]]", "", re.split(r"[,(]", heading)[0]).translate(_LOOKALIKES)


def _spellings(problem: Problem) -> dict[str, str]:
    symbols = {
        _spelling(plain_math(notation(symbol))): name
        for name, quantity in problem.given.items()
        for symbol in quantity.symbol
        if symbol
    }
    bare = {symbol.removesuffix("i"): name for symbol, name in symbols.items() if problem.given[name].depth}
    words = {_spelling(words.lower()): name for name, q in problem.given.items() for words in q.name if words}
    return words | bare | symbols | {_spelling(name): name for name in problem.given}


def _column(heading: str, problem: Problem, spellings: dict[str, str]) -> str | None:
    spelling = _spelling(heading)
    if name := spellings.get(spelling) or (len(spelling) > 3 and spellings.get(_spelling(heading.lower()))):
        return name
    listed = spellings.get(spelling.rstrip("0123456789"))
    if listed and problem.given[listed].depth:
        return listed
    if _VARIANT_HEADING.fullmatch(heading):
        return _VARIANT
    return _IGNORED if _IGNORED_HEADING.fullmatch(heading) or spelling in problem.answers else None


def _headings(rows: list[list[str]], problem: Problem) -> tuple[int, list[str]]:
    """The row of headings, and what each column holds. A list runs on under blank headings."""
    spellings = _spellings(problem)
    top = [[_column(cell, problem, spellings) for cell in row] for row in rows[:_ROWS_BEFORE_HEADINGS]]
    scores = [len({name for name in row if name in problem.given}) for row in top]
    if not any(scores):
        names = ", ".join(problem.given)
        raise UserError(
            f"нет строки заголовков с именами величин: {names}",
            f"no row of headings names the givens: {names}",
        )
    index = scores.index(max(scores))
    columns: list[str] = []
    for position in range(max(map(len, rows[index:]))):
        heading = rows[index][position] if position < len(rows[index]) else ""
        columns.append(_column_at(heading, position, columns, problem, spellings, rows[index + 1 :]))
    return index, columns


def _column_at(
    heading: str,
    position: int,
    before: list[str],
    problem: Problem,
    spellings: dict[str, str],
    body: list[list[str]],
) -> str:
    name = _column(heading, problem, spellings)
    with at_place(Text("столбец {n}", "column {n}").format(n=position + 1)):
        if name in before and name in problem.given and not problem.given[name].depth:
            raise UserError(f"величина {name} уже задана левее", f"{name} is already given further left")
        if name and name in problem.given:
            _require_own_unit(heading, problem.given[name])
        if name:
            return name
        if (
            before
            and before[-1] in problem.given
            and problem.given[before[-1]].depth
            and (not heading or heading.isdigit())
        ):
            return before[-1]
        if heading:
            raise unknown(Text("неизвестная величина", "unknown given"), heading, problem.given)
        if not any(row[position] for row in body if position < len(row)):
            return _IGNORED
        if set(before) - {_IGNORED}:
            raise UserError("у столбца нет заголовка", "the column has no heading")
        return _VARIANT


def _require_own_unit(heading: str, quantity: Quantity) -> None:
    """Minutes or thousands taken for hours would make another problem, with nothing to show it."""
    own = unit_text(quantity.unit)
    allowed = " ".join([*own, "дней days" * (quantity.unit == "day")]).lower()
    if any(found.lower() not in allowed for found in _SCALE.findall("".join(re.split(r"[,(]", heading)[1:]))):
        wanted = Text("в «{unit}»", "in {unit}").format(unit=own) if quantity.unit else _PLAIN
        raise UserError(*_OTHER_UNIT.format(heading=heading, wanted=wanted))


def _entries(rows: list[list[str]], heading_row: int, columns: list[str]) -> Iterator[_Entry]:
    entry: _Entry | None = None
    for number, row in enumerate(rows[heading_row + 1 :], heading_row + 2):
        cells: dict[str, list[str]] = {name: [] for name in columns}
        for name, cell in zip(columns, row, strict=False):
            cells[name] += [] if cell in _NO_VALUE else [cell]
        variant = " ".join(cells.pop(_VARIANT, []))
        cells.pop(_IGNORED, None)
        if row == rows[heading_row] or not (any(cells.values()) or variant.rstrip(".").isdigit()):
            continue
        if entry is None or variant or _VARIANT not in columns:
            yield from [entry] if entry else []
            entry = _Entry(number, variant)
        entry.lines.append(cells)
    yield from [entry] if entry else []


def _givens(entry: _Entry, columns: list[str], request: Request) -> dict[str, Any]:
    problem, given = request.problem, {}
    for name in dict.fromkeys(name for name in columns if name in problem.given):
        with at_place(name):
            value = _value(problem, name, [line[name] for line in entry.lines if line[name]])
            if value is None and name not in request.pinned and not problem.given[name].is_optional:
                raise UserError("ячейка пуста", "the cell is empty")
        if value is not None:
            given[name] = plain(read_given(problem, name, value))
    draw_task(replace(request, pinned={**request.pinned, **given}), Random(0))
    return given


def _value(problem: Problem, name: str, lines: list[list[str]]) -> Any:
    quantity = problem.given[name]
    cells = [cell for line in lines for cell in line]
    if not cells:
        return [] if quantity.may_be_empty else None
    if len(cells) == 1:
        return given_from_text(quantity, cells[0])
    if quantity.depth == 0:
        raise UserError("несколько значений вместо одного", "several values in place of one")
    # Across the columns a cell is one number, whatever spaces and commas it has.
    are_lists = any(";" in cell for cell in cells) or (quantity.depth == 2 and len(lines) == len(cells))
    if are_lists:
        rows = [list_from_text(quantity, cell) for cell in cells]
    else:
        rows = [[item_from_text(quantity, cell) for cell in line] for line in lines]
    return rows if quantity.depth == 2 else [item for row in rows for item in row]


def _by_number(entries: list[_Entry]) -> list[int]:
    numbers = (re.search(r"[1-9]\d*", entry.number) for entry in entries)
    positions = {found[0]: position for position, found in enumerate(numbers) if found}
    for number in range(1, len(entries) + 1):
        if str(number) not in positions:
            raise UserError(
                f"варианты должны идти от 1 до {len(entries)} без пропусков и повторов, а варианта {number} "
                "нет",
                f"variants must run from 1 to {len(entries)} with no gap or repeat, and there is no variant "
                f"{number}",
            )
    return [positions[str(number)] for number in range(1, len(entries) + 1)]
