"""The author's name where no field gives it: on a title page, in a signature or in a chat's prefix."""

from __future__ import annotations

import re
from collections import Counter

from grader.reading.patterns import any_of

CHAT_PREFIX = re.compile(
    r"^(?:\[?\d\d?[:./]\d\d[\d:.,/ ]*(?:[AP]M)?(?:\] | - )([^:\d]{1,40}(?: \d\d)?)(?::|$)"
    r"|([^\[\]]{1,40}?),? [\[(](?:[\d./]{8,10},? )?\d\d?:\d\d[\d: ]*(?:[AP]M)?[\])]:?"
    r"|([^\W\d]+ [^\W\d]+),? +(?:[^\W\d]+ (?:в |at )?)?\d\d?:\d\d(?: ?[AP]M)?$)"
)
INSTRUCTOR = any_of(
    r"проверил|принял|преподават|руководит|доцент|\bдоц\.|профессор|\bпроф\.|ассистент|к\. ?т\. ?н|кому:",
    r"староста|перевірив|викладач|instructor|checked|supervis|\bprof\b|lecturer|teacher|\bdr\b|\bto:",
)
HEAD_LINES = 40
_TAIL_LINES = 8

_WORD = r"[А-ЯЁІЇЄA-Z][а-яёіїєa-zà-ÿ']+(?:-[А-ЯЁA-Z][а-яёa-z]+)?"
_INITIALS = r"[А-ЯЁІЄA-Z]\.(?: ?[А-ЯЁІЄA-Z](?:\.|\b))?"
_SURNAME = r"[А-ЯЁ][а-яё]+(?:[оеё]ва?|[иы]на?|[сц]к(?:ий|ая)|енко|[ую]к|[ыи]х|ян|дзе|швили)"
_SHAPES = [
    (re.compile(rf"(?<![\w.«-])(?:{pattern})(?![\w»])"), weight)
    for pattern, weight in (
        (r"(?:Студент|Student) \d+(?!-| курс| гр| year)", 3),
        (rf"{_WORD} {_WORD} {_WORD}(?:ич|вна|чна)|{_WORD} {_WORD}(?:ич|вна|чна) {_SURNAME}", 3),
        (rf"{_WORD} {_INITIALS}|{_INITIALS} ?{_WORD}", 3),
        (rf"(?i:{_SURNAME}) (?i:[а-я]\. ?[а-я]\.?)", 2),
        (rf"{_SURNAME} {_WORD}", 2),
        (rf"{_WORD} {_SURNAME}", 2),
        (_SURNAME, 1),
        (rf"(?i:{_SURNAME})(?= [^\W\d]{{1,5}}-\d)", 0),
        (rf"{_WORD} {_WORD}", 0),
        (_WORD, -1),
        (r"[А-ЯЁ]+(?:[ОЕЁ]ВА?|[ИЫ]НА?) [А-ЯЁ]{3,}", -1),
    )
]
_AUTHOR = re.compile(
    r"(?i)(?:выполнил|подготовил|сдал|решил|виконав|виконала|студент|ст\.|автор|уважением|это|зовут|от:"
    r"|\bя\b|пишет|by|author|student|regards|thanks|sincerely|from:|this is|i am)\S*"
    r"(?:\s+\S*\d\S*|\s+(?:гр|курс|№|ст|заочн|очн|отделен)\S*){0,8}\W*$"
)
_GROUP = re.compile(
    r"(?i)\W*(?:(?:из |гр\S* |group )+\S*\d|[^\W\d]{1,5}-\d|\d+ вар|вар|var|student id|[вv]\d)"
)
_NOT_THE_AUTHOR = re.compile(
    r"(?i)(?:\bим\.|имени|здравствуйте|день|вечер|утро|уважаем\w+|dear|hello|hi|закон\w*)\W*$"
)
_QUOTED_LETTER = re.compile(r"[\w. ]*(?:<\S+@\S+>:| писал| wrote)")
_NO_NAME = any_of(
    r"\b(?:вар|задач|задани|работ|групп|теори|основ|таблиц|закон|лист|ответ|решени|отч[её]т)[аыуеияю]?\b",
    r"\b(?:вариант|кафедр|университет|институт|академи|федерац|расч[её]т|домашн|контрольн|практическ)",
    r"\b(?:лабораторн|провер[ик]|выполн|над[её]жн|рисунок|спасибо|добр[ыо][йе]|здравств)",
    r"\b(?:(?:глубоко)?уважаем|дорог(?:ой|ая)\b|пишет|фамилия|имя\b|dear\b|hello\b)",
    r"\b(?:студент(?:ка)?|student)\b(?! \d)",
    r"\b(?:variant|group|homework|problem|task|reliab|answer|univers|depart)",
)
_OWNER = re.compile(r"(?i)\bстудент(а|ки)\b")
_GENITIVES = {
    "а": {"ова": "ов", "ева": "ев", "ёва": "ёв", "ина": "ин", "ына": "ын", "кого": "кий"},
    "ки": {"овой": "ова", "евой": "ева", "ёвой": "ёва", "иной": "ина", "ыной": "ына", "кой": "кая"},
}
_SURE = 2


def signature(lines: list[str]) -> str | None:
    """The likeliest name in the opening lines or the last ones. A city or a faculty has no name's shape."""
    if speaker := _chief_speaker(lines):
        return speaker
    found: list[tuple[int, int, str]] = []
    is_below_the_instructor = False
    for at in dict.fromkeys([*range(len(lines))[:HEAD_LINES], *range(len(lines))[-_TAIL_LINES:]]):
        line = lines[at]
        if re.match(r"(?i)\W*(?:список|литература|references)", line):
            break
        names = [(match, weight) for shape, weight in _SHAPES for match in shape.finditer(line)]
        for name, weight in names:
            if (support := _support(name, weight, lines, at, is_below_the_instructor)) is not None:
                found.append((weight + support, -at, _nominative(name)))
        is_named = any(weight >= _SURE for _, weight in names)
        is_below_the_instructor = not is_named and (is_below_the_instructor or bool(INSTRUCTOR.search(line)))
    weight, _, best = max(found, default=(0, 0, ""))
    return best if weight >= _SURE else None


def _support(name: re.Match[str], shape: int, lines: list[str], at: int, is_instructors: bool) -> int | None:
    """What a name's place adds to its shape; None if it is somebody else's."""
    line = lines[at]
    before, after = line[: name.start()], line[name.end() :]
    is_signed = _AUTHOR.search(
        before if re.search(r"\w", before) else " ".join(lines[max(0, at - 2) : at])[-200:]
    )
    is_instructors = is_instructors or bool(INSTRUCTOR.search(before[-60:] + name[0]))
    if is_instructors and (not is_signed or INSTRUCTOR.search(before[-30:])):
        return None
    if _QUOTED_LETTER.match(after) or _NOT_THE_AUTHOR.search(before) or _NO_NAME.search(name[0]):
        return None
    if shape < 0 and is_signed and re.match(r"(?i)это|я\b|by|this|thanks", is_signed[0]):
        is_signed = None  # «это Рэлей», or a first name alone
    is_last = at > len(lines) - _TAIL_LINES and not after
    is_in_prose = (not is_signed and len(line) > 120) or "=" in line
    return (
        3 * bool(is_signed and (before.strip() or shape > 0 or is_last))
        + 2 * bool(_GROUP.match(after))
        + (at < 3 and not before.strip())
        - 2 * is_in_prose
    )


def _nominative(name: re.Match[str]) -> str:
    """«Работа студентки Ивановой Анны» is by Иванова А."""
    owner = _OWNER.search(name.string[: name.start()])
    endings = _GENITIVES[owner[1].lower()] if owner else {}
    words = name[0].split()
    for at, word in enumerate(words):
        if ending := next(filter(word.endswith, endings), ""):
            others = [each if "." in each else f"{each[0]}." for each in words[:at] + words[at + 1 :]]
            return " ".join([word.removesuffix(ending) + endings[ending], *others])
    return name[0]


def _chief_speaker(lines: list[str]) -> str | None:
    """In a chat, the one who wrote the most digits, if that is a name and not a nickname."""
    digits: Counter[str] = Counter()
    speaker = ""
    for line in lines:
        if prefix := CHAT_PREFIX.match(line):
            speaker, line = next(filter(None, prefix.groups())).strip(), line[prefix.end() :]
        digits[speaker] += sum(map(str.isdigit, line))
    name = max(digits, key=digits.__getitem__, default="")
    is_a_name = any(shape.fullmatch(name) for shape, weight in _SHAPES if weight >= 0)
    return name if is_a_name and not INSTRUCTOR.search(name) else None
