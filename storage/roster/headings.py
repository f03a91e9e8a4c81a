"""What the heading of a column in a list of students stands for."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Sequence
from enum import Enum


class Role(Enum):
    """Each value matches a heading's words, in lower case and with no punctuation."""

    NAME = (
        r"((ф ?и( ?о)?|фамилия (и )?(имя( (и )?отчество)?|и о|инициалы)|имя (отчество )?фамилия|полное имя"
        r"|full name|(last ?name|surname) (and )?(first ?)?name|student( s)?( full)?( name)?|students"
        r"|студент(ы|ка)?|имя студента|обучающи[йе]ся|слушател[ьи]|(курсант|магистрант|аспирант)ы?"
        r"|физическое лицо|полностью"
        r"|(студент|курсант|магистрант|аспирант)(а|ов)|обучающ(его|их)ся|слушателя)( |$))+"
    )
    SURNAME = r"фамилия( студента| обучающегося)?|surname|last ?name|family name"
    GIVEN_NAME = r"имя( (и )?отчество)?|инициалы|и о|names?|first ?name|given name"
    PATRONYMIC = r"отчество|patronymic|middle name"
    VARIANT = r"(\w+ ){0,2}(вар|вариант[аы]?|вта|variant)( \w+){0,3}"
    GROUP = r"((n|no|номер|шифр|код|название|учебн\w+|академ\w*) )*(групп[аы]|гр|groups?)"
    RECORD_BOOK = (
        r"((n|no|номер) )?(зач\w* ?кн\w*.*|зач|зачетк[аи]|з ?к|студ\w* ?бил\w*.*|шифр( студента)?|книжки)"
        r"|(личный|индивидуальный) номер|id number|student (id|number|no)|record book.*"
    )
    PARTICIPANT = r"идентификатор|identifier"
    ORDINAL = r"(n|no|номер)( ?п ?[пн]| по порядку| в списке)?|п ?п|number"


NAME_PARTS = (Role.SURNAME, Role.GIVEN_NAME, Role.PATRONYMIC)
_FILLER = re.compile(r"^((введите|укажите|ваш[аеи]?|сво[еию]|enter|your) )+| (последнее )?при наличии")


def name_words(name: str) -> list[str]:
    """What is left of a name when case, ё and punctuation do not count."""
    plain = unicodedata.normalize("NFKC", name).casefold().replace("ё", "е")
    return re.findall(r"[^\W\d_]+|\d+", plain)


def role_of(heading: str) -> Role | None:
    whole = re.sub(r"(?<=[^\W\d])-\s*(?=[а-яё])", "", heading[:100]).replace("#", "№")
    title = _FILLER.sub("", " ".join(name_words(whole)))
    title = title.replace(" ", "") if re.fullmatch(r"(\w )+\w", title) else title
    return next((role for role in Role if re.fullmatch(role.value, title)), None)


def name_columns(header: Sequence[str]) -> list[int]:
    """The columns that together hold a student's name, the surname first; none if this is no header."""
    roles = list(map(role_of, header))
    if Role.NAME in roles:
        return [roles.index(Role.NAME)]
    return [roles.index(part) for part in NAME_PARTS if part in roles]
