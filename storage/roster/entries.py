"""What a piece of text in a group list is: a name with its particulars, a group, a title or a signature."""

from __future__ import annotations

import re
from dataclasses import dataclass, replace
from enum import IntEnum
from functools import lru_cache

_LETTER = r"[^\W\d_]"
_CODE = re.compile(r"(?=[\w()./–-]*\d)[^\W_]+(?:\([а-я]{1,3}\)\w*)?(?:[./–-][^\W_]+)*")
_GROUP = re.compile(
    r"(?i:\b(?:групп[аыеу]|гр|group)\b)[\s.:№#_«\"]*"
    rf"((?:[А-ЯЁA-Z]\w{{1,5}} ?[-–]? ?(?=\d))?{_CODE.pattern}|[А-ЯA-Z]$)"
    r"|^(\S*\d\S*?)(?:-?а?я)? (?i:группа)$"
)
_AROUND_A_GROUP = re.compile(
    r"(?i)^((список|студент\w+|обучающ\w+|\d курса?)\W+)+"
    r"|\W+(\d\W*(под\w+|п/г|курс)|подгруппа\W*\d|\d+ чел\w*)\W*$| \(\d\)$|:$"
)
_NO_GROUP = re.compile(
    r"(?i)(19|20)\d\d([-–/]\d+)?(г\.?)?|\d\d?[./-]\d\d?[./-]\d+|\d{4}-\d\d-\d\d|[\d.]{1,2}|[78]?9\d{9}|\d+\.\d*"
    r"|(лист|sheet|table|page|таблица|стр|список|дз|кр|лр|пз|ргр)\W*\d+"
)
_VARIANT = re.compile(
    r"(?i)\b(?:вариант|вар|variant|в(?=[. ]))[\s.:№#-]*(\d{1,4})\b|\b(\d{1,4})(?:-?й)? вар\w*"
)
_ORDINAL = re.compile(r"(?:№ ?)?(\d{1,4})(?:\s*[.)–—-]+\s*|\s+)(?=\D)|[•·▪●*–—-]\s*")
_CONTACT = re.compile(
    r"<?\S+@\S+|(?:тел\W*)?(?:\+\d|\b8)[ (-]*\d{3}[ )-]*\d{3}[ -]?\d\d[ -]?\d\d\b"
    r"|\b\d\d?\.\d\d\.\d{2,4}( ?г\.( ?р\.)?)?"
)
MONITOR = re.compile(r"(?i)(зам\.? )?старост[аы]( группы)?\b|профорг\b")
_NOTES = (
    r"\b((зам\.? )?старост[аы]( группы)?|профорг|(вне)?бюджет(ник\w*|н[аоы]\w+)?|платн(ик\w*|о|[аоы]\w)?"
    r"|контракт(ник\w*)?|договор(ник\w*)?|коммер(ция|ческ\w+)|целев(ик\w*|[ао][йея])|иностран(ец|ка|цы)"
    r"|(за)?очн(о|ая|ое)|обучается|учится|восстановлена?|зачтено|допущена?|муж(ской)?|жен(ский)?)\b"
)
_NOTE = re.compile(rf"{_NOTES}|\((?i:{_NOTES}|ст\.?|[бкпц]|в/?б)\)|(?<=[,–—-] )(?i:{_NOTES})")
LEFT = re.compile(
    r"(?i)(?:^|(?<=[(,;–—-])|(?<=[(,;–—-] )|(?<= )(?=(?-i:[а-яa-z])))"
    r"(отчислен\w*|отч\.|выбы(л[аи]?|вшие)\b|(?:в )?ак(адем\w*)?\.? ?отп\w*|(?:в )?академе?\.?(?=\)|$)|а/о\b"
    r"|перевед[её]на? в\b|expelled|withdrawn).*"
)
OFFICE = re.compile(
    r"(?i)(?:(?:зам|и\. ?о|ст|вед|заместитель|старший|ведущий)\.? ?)?"
    r"(декана?|директора?|(про)?ректор|преподавател[ьи]|экзаменатор|лектор|ассистент|доцент|профессор|куратор"
    r"|староста|секретарь|методист|специалист|инспектор|диспетчер|начальник|руководитель|заведующ\w+|зав"
    r"|исполнитель|исп|составил[аи]?|проверил[аи]?|ответственный|утверждаю|согласовано|подпись|итого|всего"
    r"|председатель|документовед|лаборант"
    r"|dean|instructor|teacher|lecturer|signature|total)\b"
)
OTHER_PEOPLE = re.compile(
    r"(?i)преподавател|руководител|куратор|старост|родител|представител|\b(отец|отца|мать|матери)\b|рецензент"
    r"|экзаменатор|teacher|supervisor|parent"
)
_TITLE = re.compile(
    r"(?i)\b(спис(ок|ки)|(под)?групп[аы]?|бригада|ведомость|журнал|курса?|кафедр[аы]|факультета?|институт"
    r"|университет|академия|колледж|министерство|федерации|учреждение|образования|ф?г[ба]оу|дисциплина|семестр"
    r"|направление|специальность|профиль|форма|обучени[ея]|бакалавриат|магистратура|специалитет|поток|набор"
    r"|год|дата|приказ|приложение|примечани[ея]|лист|страница|стр|студенты|(?<= )студентов"
    r"|фио|фамилия|отлично|хорошо|(не)?удовлетворительно|явил(ся|ись)|теория|над[её]жност[ьи]|основы|задание"
    r"|гр|чел|человека?|резерв|максимум|средний|балл|присутствовало|отсутствовало"
    r"|работа|вариант|list|(sub)?group|class|roster|course|university|department|faculty|semester|students)\b"
)
_ALSO_SURNAMES = {"курс", "лист", "декан", "староста", "ректор", "директор", "поток", "бригада", "dean"}
_WORD = re.compile(rf"{_LETTER}+(?:[-–'’`]{_LETTER}+)*")
_INITIALS = re.compile(rf"(?:{_LETTER}{{1,2}}\.-?)+{_LETTER}?|{_LETTER}")
_PARTICLES = {"оглы", "оглу", "кызы", "гызы", "угли", "кизи", "уулу", "улы", "ибн", "бен", "аль", "эль", "де"}
_PARTICLES |= {"да", "дос", "ван", "дер", "фон", "van", "der", "von", "de", "da", "dos", "al", "el", "bin"}
PATRONYMIC = re.compile(r"(?i)\w+(вич|ьич|мич|тич|вна|чна)\b|.*\b(огл[ыу]|[кг]ызы|угли|кизи|уулу)$")
_SURNAME = re.compile(r"(?i)\w{2,}([оеё]ва?|[иы]на?|[сц]к(ий|ая)|нко|[ую]к|ян|дзе|швили|ova?|eva?)")


class Likeness(IntEnum):
    """How much a text looks like a person's name."""

    NONE = 0
    ODD = 1
    """It might be one, among names."""
    WORD = 2
    """One capitalised word."""
    NAME = 3


@dataclass(frozen=True)
class Entry:
    name: str
    likeness: Likeness
    ordinal: int | None = None
    group: str | None = None
    codes: tuple[str, ...] = ()
    """Groups, record-book numbers or small numbers: only the whole list can tell which."""
    variant: int | None = None
    has_left: bool = False
    suffix: str = ""
    """A small number after the name, which may tell namesakes apart."""
    label: str = ""
    """«Староста» before the name."""


def is_code(text: str) -> bool:
    return (
        bool(_CODE.fullmatch(text)) and not _NO_GROUP.fullmatch(text) and not re.search("[а-яa-z]{5}", text)
    )


def group_named(text: str) -> str | None:
    """The group of a caption, such as «Список группы АТ-21» or the code alone."""
    if found := _GROUP.search(text):
        return " ".join((found[1] or found[2]).split())
    bare = _AROUND_A_GROUP.sub("", text)
    is_spaced = re.fullmatch(r"[А-ЯЁA-Z]{2,5} [-–]? ?\d{2,3}\S*", bare)
    return bare if is_spaced or (is_code(bare) and len(bare) < 20) else None


def variant_named(text: str) -> int | None:
    found = _VARIANT.fullmatch(text.strip(" :."))
    return int(found[1] or found[2]) if found else None


@lru_cache(maxsize=8192)
def entry_of(text: str, is_beside_a_name: bool = False) -> Entry:
    """Text that stands beside a name is read for its particulars alone."""
    text = " ".join(text[:300].split())
    ordinal = group = variant = None
    if not is_beside_a_name and (start := _ORDINAL.match(text)):
        ordinal, text = int(start[1]) if start[1] else None, text[start.end() :]
    label = MONITOR.match(text)
    if label and (rest := re.match(r"\s*[:–—-]\s*(?=\w)", text[label.end() :])):
        return replace(entry_of(text[label.end() + rest.end() :]), ordinal=ordinal, label=label[0])
    is_caption = text.endswith(":") or _GROUP.fullmatch(text) or is_code(text)
    if not is_beside_a_name and (is_caption or text.startswith(("#", "__", "/"))):
        return Entry(text, Likeness.NONE)
    text, has_left = LEFT.subn("", text)
    if found := _GROUP.search(text):
        group, text = group_named(text), text[: found.start()] + text[found.end() :]
    if found := _VARIANT.search(text):
        variant, text = int(found[1] or found[2]), text[: found.start()] + text[found.end() :]
    first, _, rest_words = _CONTACT.sub(" ", text).strip().partition(" ")
    rest_words = re.sub(
        r"(?i)(№ ?)?\bзач(\.|[её]т\w+)( ?кн\w*\.?)?|№(?= ?\S{4})", " ", _NOTE.sub(" ", rest_words)
    )
    name, codes = _without_codes(f"{first} {rest_words}", is_beside_a_name)
    suffix = next((code for code in codes if not is_code(code)), "")
    return Entry(name, _likeness(name), ordinal, group, codes, variant, bool(has_left), suffix)


def _without_codes(text: str, is_beside_a_name: bool) -> tuple[str, tuple[str, ...]]:
    """A number completes a name of one word, «Студент 01», and a small one in brackets marks a namesake."""
    codes: list[str] = []

    def taken_out(token: re.Match[str]) -> str:
        bare, before = token[0].strip("()[]: "), text[: token.start()].split()
        is_small, is_bracketed = bare.isdecimal() and len(bare) < 4, "(" in token[0]
        is_name_short = len(before) == 1 and not is_beside_a_name and (is_small or not is_surname(before[0]))
        if is_bracketed or not (before or is_beside_a_name):
            is_taken = is_code(bare) and not is_small
        else:
            is_taken = not is_name_short and (is_small or is_code(bare))
        codes.extend([bare] * is_taken)
        return "" if is_taken else token[0]

    name = re.sub(r"\(\W*\)", "", re.sub(r"\([^()]*\)|[^\s,;(]+", taken_out, text))
    name = re.sub(r"(?<=\w{3})\.$", "", " ".join(name.split()).strip(" ,;:*_/–—-"))
    return name, tuple(codes)


def _likeness(name: str) -> Likeness:
    words = re.sub(r"\(.*?\)|,", " ", re.sub(rf"(?<=\.)(?={_LETTER}{{3}})", " ", name)).split()
    if not words or re.fullmatch(r"[\d .,)/:%_–—-]*|.|[IVX]+|\W*", name):
        return Likeness.NONE
    is_titled = (
        OFFICE.match(name)
        or any(OFFICE.fullmatch(w) for w in words if w.islower())
        or _TITLE.search(name)
        or re.match(_NOTES, name.lower())
    )
    if is_titled and not _is_namesake_of_a_title(words):
        return Likeness.NONE
    if len(words) == 2 and re.fullmatch(r"(?!(19|20)\d\d$)[\w№]?\d[\d-]*", words[1]):
        return Likeness.NAME if words[0].isalpha() else Likeness.ODD
    if len(words) > 6 or not all(_WORD.fullmatch(word) or _INITIALS.fullmatch(word) for word in words):
        return Likeness.ODD
    is_capitalised = all(word[0].isupper() or word.split("-")[0] in _PARTICLES for word in words)
    if len(words) == 1:
        return Likeness.WORD if is_capitalised and not _INITIALS.fullmatch(name) else Likeness.ODD
    return Likeness.NAME if _has_endings(words) or (is_capitalised and not name.isupper()) else Likeness.ODD


def _has_endings(words: list[str]) -> bool:
    return any(map(PATRONYMIC.fullmatch, words[1:])) or (len(words) < 4 and is_surname(words[0]))


def is_plainly_a_name(entry: Entry) -> bool:
    """As «Закон Вейбулла» and «Академическая задолженность» are not."""
    if entry.likeness is not Likeness.NAME:
        return False
    words = entry.name.split()
    is_evenly_cased = len({word[0].isupper() for word in words[:2]}) == 1
    return is_evenly_cased and (_has_endings(words) or "." in entry.name)


def is_surname(word: str) -> bool:
    return bool(_SURNAME.fullmatch(word))


def _is_namesake_of_a_title(words: list[str]) -> bool:
    """«Декан Пётр Ильич» is a student, and «Декан Петров П. И.» is not."""
    first, *rest = words
    may_be_surname = first.lower() in _ALSO_SURNAMES
    if not rest or _TITLE.search(" ".join(rest)) or not all(word[0].isupper() for word in words):
        return False
    if len(rest) == 2 and PATRONYMIC.fullmatch(rest[1]):
        return may_be_surname or not OFFICE.match(first)
    is_given_name = len(rest) == 1 and rest[0].isalpha() and rest[0].istitle() and not is_surname(rest[0])
    return may_be_surname and (is_given_name or all(map(_INITIALS.fullmatch, rest)))
