"""A line of a title page or a letter as a string of letters, one for the part that each word plays."""

from __future__ import annotations

import re
from functools import lru_cache
from typing import NamedTuple

from grader.intake.authors.people import INITIALS, Person, is_an_office, people_in
from grader.reading.patterns import any_of, either
from grader.reading.vocabulary import CARDINAL, ORDINAL

INSTRUCTOR = any_of(
    r"\b(?:проверил|принял|преподават|руководит|доцент|профессор|ассистент|староста|перевірив|викладач)\w*",
    r"\b(?:доц|проф|пров|преп|зав|им)\.|\bк\. ?т\. ?н\b|\b(?:имени|нормоконтроль|автор задани\w+)\b",
    r"\b(?:instructor|checked|supervis|advis|lecturer|teacher|tutor|professor|partner|reviewe|grade[dr])\w*",
    r"\b(?:prof|dr|mrs?|ms|ph\.?d|ta|submitted to)\b|\b(?:кому|to) ?:",
)
_PARTS = {
    "N": r"(?-i:Студент|Student) \d+(?![-\d]| курс| гр| year)",
    "O": either(INSTRUCTOR.pattern, r"(?:с|стр|pp?)\. ?\d+|образец|замечани[ея]|методическ\w+|пособие|for"),
    "g": r"(?:групп?[аыи]|гр|group|шифр|(?:student )?id)\b[ .:№#]*(?:[^\W\d]{1,6} ?)?\S*\d[^\s,;)]*",
    "A": either(
        r"(?:выполнил|подготовил|разработал|сда[лё]т?|сделал)а?(?:\(а\))?|выполнен[ао]?|сдано",
        r"виконав|виконала|разраб|исп(?:олнитель)?|вып|ст-(?:т|ка)|студент\w*-заочни\w+",
        r"студент(?:а|ом|к[аи]|кой)?|обучающ\w+ся|магистрант|курсант|слушатель|ст(?=\.)|автор",
        r"ф\.? ?и\.? ?о|фамилия(?: и\. ?о)?|имя|отчество",
        r"(?:submitted|done|prepared|written|performed) by|student|author|(?:my )?name(?: is)?|nom",
    ),
    "S": r"с ув(?:ажением)?|меня зовут|от кого|(?:от|from)(?= ?:)|"
    r"(?:\w+ )?(?:regards|sincerely)(?: yours)?",
    "s": r"это|я|(?:вас |вам )?(?:пишет|беспокоит)|от|решила?|by|this is|i am|i'm|thanks|best|cheers",
    "H": r"здравствуйте|добр\w+ (?:день|вечер|утро)|привет|спасибо|(?:глубоко)?уважаем\w+|dear|hello|hi",
    "v": r"n?вар(?:[ия]а?нт\w*|-н?т)?\d*|var(?:iant)?\d*|[вv][-.]? ?\d\d?|\d\d?в|\d\d?-?вар\w*",
    "f": either(
        r"(?:и?дз|[кл]/р|р?гр|[клпр]р|пз|hw|lab)(?:-?\d+)?|\d(?:[\w./-]*\w)?",
        r"по(?! (?-i:[А-ЯЁ]))|из|г|оглы|кызы",
        r"(?:домашн|контрольн|практическ|лабораторн|расч[её]тн|индивидуальн|курсов|(?:за)?очн)[аеоуя]\w\w?",
        r"работ[аыу]|задани[еяю]|отч[её]т|ответы|решение|практика|занятие|зад|лист|расч[её]т",
        r"курса?|групп[аыи]|гр|заочни(?:к|ца)|формы|обучения|отделени[ея]|подпись|дата|номер|не указано",
        r"теори[яи]|основы|над[её]жност[ьи]|технических|систем|машин|reliability|engineering|theory",
        r"homework|assignment|report|answers|solutions?|group|set|page|year|no|here|of",
        rf"{ORDINAL}|{CARDINAL}",
    ),
    "c": r"(?:[^\W\d]{1,6}\d?(?:-[^\W\d]{1,3})?-?\d|[^\W\d]{2,6}-)\d[\w-]*",
}
"""N is a name. A label is an author's (A), a sender's (S, or s if it is an everyday word) or somebody else's
(O), and H is a greeting. Then come a group (g), a code like one (c), a variant (v) and a title's word (f)."""
_TOKEN = re.compile(
    r"(?i)\S+@\S+|p\. ?s\.|"
    + "|".join(rf"(?P<{part}>(?:{pattern})(?:(?<=\W)|(?![^\W_]|-\w)))" for part, pattern in _PARTS.items())
    + rf"|(?P<w>(?-i:{INITIALS})|[^\W_]+(?:[-'’][^\W_]+)*|[&©])|(?P<stop>[,;:.!?()|/·—–\t-])"
)
_OWN_INITIALS = re.compile(rf"(?=[А-ЯЁ])(?!Ф\. ?И|К\. ?Т\. ?Н){INITIALS}")
_NO_NAME = any_of(
    r"[a-z]{2,}(?:tions?|it(?:y|ies)|ics|ysis|ments?|ology|ator)|the|and|with|in|on|to|new|san|santa|saint",
    r"institute|college|school|campus|course|term|semester|user|admin|test|method|model|law|chains?|process",
)


class Parts(NamedTuple):
    letters: str
    """Those of `_PARTS`, n for a doubtful name, o for an unknown label, w for other words, and commas."""
    words: list[str]
    people: dict[int, Person]


@lru_cache(maxsize=1024)
def parts_of(line: str) -> Parts:
    letters, words = [], []
    at = 0
    while token := _TOKEN.search(line, at):
        initials = _OWN_INITIALS.match(line, token.start())
        at = (initials or token).end()
        if token.lastgroup:
            letters.append("w" if initials else "," if token.lastgroup == "stop" else token.lastgroup)
            words.append((initials or token)[0])
    people = {at: Person([words[at]], 0) for at, letter in enumerate(letters) if letter == "N"}
    free = [
        word if (letter == "w" and not _NO_NAME.fullmatch(word)) or word == "," else ""
        for letter, word in zip(letters, words, strict=True)
    ]
    for start, person in people_in(free, is_cased=any(word.istitle() for word in words if len(word) > 2)):
        letters[start : start + len(person.words)] = "Nnn"[person.need] + "f" * (len(person.words) - 1)
        people[start] = person
    for at, word in enumerate(words):
        if letters[at] == "w":
            stop = "".join(words[at + 1 : at + 2])
            is_a_label = stop == ":" or (stop == "." and len(word) < 5 and at + 2 in people)
            letters[at] = "O" if is_an_office(word) else "o" if is_a_label else "w"
    return Parts("".join(letters), words, dict(sorted(people.items())))


def is_only_a_title(text: str) -> bool:
    """What a name's field may hold in place of a name: «3 курса», «Homework 1», «(впишите)»."""
    parts = {token.lastgroup for token in _TOKEN.finditer(text) if not token[0][0].isdigit()} - {"stop"}
    return bool(re.fullmatch(r"[(\[].*[)\]]", text)) or (bool(parts) and parts <= {"f", "g", "v"})
