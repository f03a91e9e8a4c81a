"""What a paper says of itself: whose it is, its variant, and its assignment's code."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import NamedTuple

from grader.intake.files.content import Document, row_text, tidy
from grader.intake.files.markup import undressed
from grader.reading.spelling import AS_LATIN
from storage.forms import CODE_FIELD, HINT, STUDENT_FIELD, VARIANT_FIELD

_HEAD_LINES = 40
_LONGEST_NAME = 120
_VARIANT_WORD = r"(?:[вb][аa][рp]и[аa]нт[ае]?|вар\b\.?|variant|var\b\.?)"
_NAME_WORD = (
    r"(?:ф\.? ?и\.? ?о\b\.?|фамилия,? (?:и )?имя(?:,? отчество)?|full name|student(?:'s)? name)(?: студента)?"
)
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
    r"(?i)[вb][аa][рp]|var|ф\.? ?и|фам|имя|отчес|name|студент|student|код|code"
    r"|выполн|автор|author|by\b|сдал|подгот"
)
_VARIANT = re.compile(
    rf"(?i)(?<![^\W_]){_VARIANT_WORD}(?: задания| number| no\.?)?[\s:=№#N.,;)\"—–-]{{0,8}}(\d{{1,6}})"
    r"(?:\.0(?![\d.,])|(?![.,]?\d))"
)
_VARIANT_AFTER = re.compile(r"(?i)(?<![\w№.-])(?<!№ )(\d{1,4})(?:-?[ыои]?й)? вариант(?!\w)")
_CODE = re.compile(r"(?i)(?:код задания|assignment code|^код|^code)[\s:=,;—–-]{1,6}(\w{4}[-–— ]?\w{4})(?!\w)")
_NAME = re.compile(
    rf"(?i)(?:^|[,;.\t] ?|(?<=\d) )(?:{_NAME_WORD}\s*[:=—–;,)-]?|"
    r"(?:студент(?:ка)?|student|^name|^автор|^author) ?[:=\t—–])(.*)"
)
_NAME_PART = re.compile(r"(?i)(фамилия|surname|last[ _]name|имя|first[ _]name|отчество) ?[:=\t](.*)")
_AUTHOR = re.compile(
    r"(?i)(?:(?:работу )?(?:выполнил|подготовил|сдал)(?:а|\(а\))?(?!\w)|"
    r"(?:done|prepared|submitted|written) by|студент(?:ка)?(?= гр| \d.{0,3} курс))[\s:]*(.*)"
)
_STANDING = re.compile(
    r"(?i)\b(?:(?:группы|группа|гр\b\.?|group) ?:?\s*\S*\d\S*|\d(?:-?го)? курса|ст\.|ст-т|обучающ\w+"
    r"|[^\W\d]{1,5}-\d\S*"
    r"|(?:студент(?:ка)?|student(?: of)?)\b(?! \d+(?!\d|-?го| курс)))"
)
_NEXT_FIELD = re.compile(
    rf"(?i)\b(?:{_VARIANT_WORD}(?!\w)|(?:группа|group|гр\.)[\s:]|код задания|проверил|принял|срок сдачи).*"
)
_INSTRUCTOR = re.compile(
    r"(?i)проверил|принял|преподавател|руководител|доцент|профессор|ассистент|instructor|checked|supervis"
)
_BARE_NAME = re.compile(
    r"(?:Студент|Student) \d+|[А-ЯЁ][а-яё-]+ [А-ЯЁ]\. ?(?:[А-ЯЁ]\.?)?|[А-ЯЁ]\. ?[А-ЯЁ]\. ?[А-ЯЁ][а-яё-]+"
    r"|[А-ЯЁ][а-яё-]+ [А-ЯЁ][а-яё]+ [А-ЯЁ][а-яё]+(?:ич|вна|чна)"
)


class Particulars(NamedTuple):
    student: str | None
    variants: list[int]
    """The first is the one that the paper is taken to name; any other contradicts it."""
    code: str | None
    head: list[str]
    """Opening lines in which a name may stand unannounced."""


def field_named(title: str) -> str | None:
    """The field that a column's title, a row's or a JSON key stands for."""
    if len(title) > 80 or (not _KEYWORD.search(title) and title.lower() != "fio"):
        return None
    return next((field for field, pattern in _FIELD_TITLES.items() if pattern.fullmatch(title)), None)


def is_particular(line: str) -> bool:
    return bool(_VARIANT.match(line) or _CODE.match(line) or _NAME.match(line))


def same_code(written: str, issued: str) -> bool:
    return re.sub(r"\W", "", written).upper().translate(AS_LATIN) == issued.replace("-", "")


def variant_in(text: str) -> int | None:
    match = _VARIANT.search(text) or _VARIANT_AFTER.search(text)
    return int(match[1]) if match else None


def without_variant(text: str) -> str:
    return _VARIANT_AFTER.sub("", _VARIANT.sub("", text))


def read_particulars(document: Document) -> Particulars:
    lines = list(_lines(document))
    telling = {
        at: undressed(line[:300])
        for at, line in enumerate(lines)
        if line[0] > "9" or at < 9
        if _KEYWORD.search(line, 0, 300)
    }
    fields = {name: tidy(value) for name, value in document.fields.items()}
    head = _head(lines)
    student = (
        _name(fields.get(STUDENT_FIELD, ""))
        or _student(lines, telling)
        or next(filter(_BARE_NAME.fullmatch, head), None)
    )
    stated = re.fullmatch(r"\D{0,12}(\d{1,6})(?:[.,]0+)?\D{0,12}", fields.get(VARIANT_FIELD, ""))
    codes = (match[1] for line in telling.values() if (match := _CODE.search(line)))
    code = fields.get(CODE_FIELD) or next(codes, None)
    is_code = code and re.fullmatch(r"\w{4}[-–— ]\w{4}|[A-Z\d]{8}", code)
    return Particulars(
        student, [int(stated[1])] if stated else _variants(telling), code if is_code else None, head
    )


def _lines(document: Document) -> Iterator[str]:
    for block in document.blocks:
        if isinstance(block, str):
            if (line := block.strip()) and not line.startswith(HINT):
                yield line
        elif isinstance(block, list):
            for row in block:
                is_laid_out = any("\n" in cell.text for cell in row)
                text = "\n".join(cell.text for cell in row) if is_laid_out else row_text(row)
                yield from filter(None, map(str.strip, text.split("\n")))


def _head(lines: list[str]) -> list[str]:
    """Up to the instructor's name, or else to the first answer."""
    head = []
    for line in lines[:_HEAD_LINES]:
        if _INSTRUCTOR.search(line, 0, 300) or re.match(r"\d+\.\d", line):
            break
        if len(line) <= _LONGEST_NAME:
            head.append(_NEXT_FIELD.sub("", undressed(line)).strip(" ,"))
    return head


def _variants(telling: dict[int, str]) -> list[int]:
    """Deep in a report, «вариант 2» is more likely a second way of solving than the paper's variant."""
    stated, mentioned = [], []
    for at, line in telling.items():
        if (number := variant_in(line)) is not None:
            if re.match(rf"(?i){_VARIANT_WORD} ?[:=\t]", line):
                stated.append(number)
            elif at < _HEAD_LINES or (_VARIANT.fullmatch(line) and at == max(telling)):
                mentioned.append(number)
    return list(dict.fromkeys(stated or mentioned[:1]))


def _name(text: str) -> str | None:
    name = " ".join(_NEXT_FIELD.sub("", text[:300]).replace("_", " ").split()).strip(" ,;:")
    name = name[1:-1] if name[:1] + name[-1:] in ('""', "«»") else name
    return name[:_LONGEST_NAME] if re.search(r"\w", name) and not field_named(name) else None


def _student(lines: list[str], telling: dict[int, str]) -> str | None:
    parts: dict[str, str] = {}
    for at, line in telling.items():
        if (match := _NAME.search(line)) and not _INSTRUCTOR.search(line, 0, match.start(1) + 16):
            following = [each for each in lines[at + 1 : at + 2] if _BARE_NAME.fullmatch(each)]
            if name := _name(match[1]) or next(iter(following), None):
                return name
        elif match := _NAME_PART.match(line):
            parts.setdefault(match[1].lower(), match[2])
        elif (
            at < _HEAD_LINES
            and (match := _AUTHOR.match(line))
            and (name := _author([match[1], *lines[at + 1 : at + 4]]))
        ):
            return name
    return _name(" ".join(parts.values()))


def _author(lines: list[str]) -> str | None:
    """A title page says «Выполнил: ст. группы А-21» and gives the name there or on a line below."""
    for line in lines:
        own = _NEXT_FIELD.sub("", _STANDING.sub(" ", undressed(line[:300])))
        if _INSTRUCTOR.search(own) or (_INSTRUCTOR.match(line)):
            break
        name = _name(own.strip(" .,\t") + "." * bool(re.search(r"\b\w\.\s*$", own)))
        if name and name[0].isupper() and len(name.split()) <= 4:
            return name
    return None
