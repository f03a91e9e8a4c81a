"""What a paper says of itself: whose it is, its variant, and its assignment's code."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import NamedTuple

from grader.intake.authors.names import may_be_one_person
from grader.intake.authors.roles import INSTRUCTOR, is_only_a_title
from grader.intake.authors.signatures import HEAD_LINES, signature
from grader.intake.files.content import Document, tidy
from grader.intake.files.markup import undressed
from grader.reading.patterns import either
from grader.reading.spelling import AS_LATIN
from grader.reading.vocabulary import CARDINAL, ORDINAL, number_of
from storage.documents.flow import row_text
from storage.forms import CODE_FIELD, HINT, STUDENT_FIELD, VARIANT_FIELD
from storage.tables import Cell

_LONGEST_NAME = 120
_VARIANT_WORD = either(
    r"[вb][аa][рp](?:[иі][аa]|я)нт(?:[аеу]|ом)?",
    r"вар(?:\b(?!-н?т)\.?|(?=\d))|в(?:ар)?-н?т\b",
    r"variante?|var\b\.?",
)
_FULL_NAME = either(
    r"ф\.? ?и\.? ?о\b\.?|фамилия,? и\. ?о\.?|фамилия,? (?:и )?имя(?:,? отчество)?",
    r"full name|student(?:'s)? name",
)
_NAME_WORD = rf"{_FULL_NAME}(?: студента)?"
_FIELD_TITLES = {
    VARIANT_FIELD: re.compile(
        rf"(?i)(?:[^\d:]{{0,25}}[ _])?{_VARIANT_WORD}(?![^\W_]| ответ)[^\d:]{{0,12}}(?:\(.{{0,40}}\))?[:*]?"
    ),
    CODE_FIELD: re.compile(r"(?i)(?:код(?: задания)?|(?:assignment[ _])?code):?"),
    STUDENT_FIELD: re.compile(
        rf"(?i)(?:[^\d:]{{0,25}} )?{_NAME_WORD}[^\d:]{{0,30}}:?|"
        r"(?:студент|student|student_name|full_name|name|fio|автор|author):?"
    ),
}
_KEYWORD = re.compile(
    r"(?i)[вb][аa][рp]|в-н?т|var|ф\.? ?и|фам|имя|отчес|name|студент|student|код|code|автор|author|^fio$"
)
_SPELLED = rf"(?:(?:двадцать|тридцать) )?{ORDINAL}|{CARDINAL}|(?-i:[IVX]{{1,4}})\b"
VARIANT = re.compile(
    rf"(?i)(?<![^\W_]){_VARIANT_WORD}(?: (?:задания|number|no\.?|n°|номер|is|у меня|мой|был))*"
    rf"[\s:=≈№#N.,;)\"—–_-]{{0,8}}(\d{{1,6}}(?:\.0(?![\d.,])|(?![.,]?\d)(?! курс))|{_SPELLED})"
    rf"|(?<![\w№.-])(?<!№ )(\d{{1,4}}|{_SPELLED})(?:-?(?:[ыои]?й|о?го|st|nd|rd|th))?[ _-]?{_VARIANT_WORD}"
    rf"(?![^\W_]| ?[:№#–—-]? ?(?:no\.? ?)?(?:\d{{1,2}}\b(?![.)]\s*\S|\))|(?:{_SPELLED})(?! зада)))"
)
_CODE = re.compile(r"(?i)(?:код задания|assignment code|^код|^code)[\s:=,;—–-]{1,6}(\w{4}[-–— ]?\w{4})(?!\w)")
_NAME = re.compile(
    rf"(?i)(?:^|[,;.\t] ?|(?<=\d) )(?:{_NAME_WORD}\s*[:=—–;,)-]?|"
    r"(?:студент(?:ка)?|student|^name) ?(?:[:=\t—–]|\.{3,})(?!\s*(?-i:[а-я]{4}(?!ент \d))))(.*)"
)
_NAME_PART = re.compile(r"(?i)(фамилия|surname|last[ _]name|имя|first[ _]name|отчество) ?[:=\t](.*)")
_NEXT_FIELD = re.compile(
    rf"(?i)\b(?:{_VARIANT_WORD}(?!\w)|(?:группа|group|гр\.)[\s:]|код задания|проверил|принял|срок сдачи).*"
)
_OTHER_CELLS = re.compile(r"(\w\s+\w[^\t]*)\t(?!\w+(?:ич|вна|чна)\b).*")
_CHOSEN_OPTIONS = re.compile(r"(?:[\s,;|]+\d\b){3}")
_FORM_LINE = re.compile(r"\d+\.\d+(?:\.\d+)?:")


class Particulars(NamedTuple):
    student: str | None
    variants: list[int]
    """The first is the one that the paper is taken to name; any other contradicts it."""
    code: str | None
    head: list[str]
    """Opening lines in which a name may stand unannounced, and the names that may be the author's."""
    is_a_form: bool = False
    """With the variant in its field. In any other paper, a number after «вариант» may mean something else."""


def field_named(title: str) -> str | None:
    """The field that a column's title, a row's or a JSON key stands for."""
    if len(title) > 80 or not _KEYWORD.search(title):
        return None
    return next((field for field, pattern in _FIELD_TITLES.items() if pattern.fullmatch(title)), None)


def same_code(written: str, issued: str) -> bool:
    return re.sub(r"\W", "", written).upper().translate(AS_LATIN) == issued.replace("-", "")


def variant_in(text: str) -> int | None:
    match = VARIANT.search(text)
    return number_of((match[1] or match[2]).removesuffix(".0")) if match else None


def without_variant(text: str) -> str:
    return VARIANT.sub("", text)


def read_particulars(document: Document) -> Particulars:
    lines = list(_lines(document))
    telling = {
        at: undressed(line[:300])
        for at, line in enumerate(lines)
        if not _FORM_LINE.match(line) and _KEYWORD.search(line, 0, 300)
    }
    fields = {name: tidy(value) for name, value in document.fields.items()}
    student, others = _name(fields.get(STUDENT_FIELD, "")) or _student(telling, lines), list[str]()
    if not student or re.fullmatch(r"[a-z_]+", student):  # a program prints «Name: count»
        signed, others = signature([undressed(line[:300]).replace("_", " ") for line in _ends(lines)])
        student = signed or student
    stated = re.fullmatch(r"\D{0,12}(\d{1,6})(?:[.,]0+)?\D{0,12}", fields.get(VARIANT_FIELD, ""))
    codes = (match[1] for line in telling.values() if (match := _CODE.search(line)))
    code = fields.get(CODE_FIELD) or next(codes, None)
    is_code = code and re.fullmatch(r"\w{4}[-–— ]\w{4}|[A-Z\d]{8}", code)
    in_fields, in_prose = ([int(stated[1])], []) if stated else _variants(telling)
    head = [*_head(lines), *others]
    is_a_form = bool(stated or (in_fields and any(map(_FORM_LINE.match, lines))))
    return Particulars(student, in_fields or in_prose, code if is_code else None, head, is_a_form)


def _lines(document: Document) -> Iterator[str]:
    for block in document.blocks:
        if isinstance(block, str):
            if (line := block.strip()) and not line.startswith(HINT):
                yield line
        elif isinstance(block, list):
            for above, row in zip([[], *block], block, strict=False):
                if _is_a_header(above) and not any(field_named(c.text) for c in row):
                    yield from (f"{title.text}: {cell.text}" for title, cell in zip(above, row, strict=False))
                    continue
                if _is_a_header(row) and row is not block[-1] and _is_a_header(row[:2]):
                    continue
                is_laid_out = any("\n" in cell.text for cell in row)
                text = "\n".join(cell.text for cell in row) if is_laid_out else row_text(row)
                yield from filter(None, map(str.strip, text.split("\n")))


def _is_a_header(row: list[Cell]) -> bool:
    """Its fields have their values below them, not beside."""
    titles = [cell.text for cell in row if cell.text]
    named = [t for t in titles if field_named(t) or re.fullmatch(r"(?i)фамилия|имя|группа|group", t)]
    return len(named) > 1 and not any(title.isdecimal() for title in titles)


def _head(lines: list[str]) -> list[str]:
    """Up to the instructor's name, or else to the first answer."""
    head = []
    for line in lines[:HEAD_LINES]:
        if INSTRUCTOR.search(line, 0, 300) or re.match(r"\d+\.\d", line):
            break
        if len(line) <= _LONGEST_NAME:
            head.append(_NEXT_FIELD.sub("", undressed(line)).strip(" ,"))
    return head


def _variants(telling: dict[int, str]) -> tuple[list[int], list[int]]:
    """In fields, and in prose.

    Deep in a report, «вариант 2» is more likely a second way of solving than the paper's variant.
    """
    stated, mentioned = [], []
    for at, line in telling.items():
        if (number := variant_in(line)) is not None and not _CHOSEN_OPTIONS.search(line):
            if re.match(rf"(?i){_VARIANT_WORD} ?[:=\t]", line):
                stated.append(number)
            elif at < HEAD_LINES or (len(line) < 80 and at >= max(telling) - 3):
                mentioned.append(number)
    return list(dict.fromkeys(stated)), mentioned[:1]


def _name(text: str) -> str | None:
    text = _OTHER_CELLS.sub(r"\1", text[:300])
    name = " ".join(_NEXT_FIELD.sub("", text).replace("_", " ").split()).strip(" ,;:")
    name = name[1:-1] if name[:1] + name[-1:] in ('""', "«»") else name
    is_a_name = re.search(r"\w", name) and not field_named(name) and not is_only_a_title(name)
    return name[:_LONGEST_NAME] if is_a_name else None


def _ends(lines: list[str]) -> list[str]:
    return lines if len(lines) < 2 * HEAD_LINES else [*lines[:HEAD_LINES], *lines[-HEAD_LINES:]]


def _student(telling: dict[int, str], lines: list[str]) -> str | None:
    """The name in a field, such as «ФИО:», if no other field has another."""
    names: list[str | None] = []
    parts: dict[str, str] = {}
    for at, line in telling.items():
        if at and INSTRUCTOR.fullmatch(lines[at - 1].strip(" :*#")):
            continue
        if (match := _NAME.search(line)) and not INSTRUCTOR.search(line, 0, match.start(1) + 16):
            names.append(_name(match[1]))
        elif match := _NAME_PART.match(line):
            parts.setdefault(match[1].lower(), match[2])
    first, *others = [name for name in names if name] or [_name(" ".join(parts.values())) or ""]
    return first if first and all(may_be_one_person(first, name) for name in others) else None
