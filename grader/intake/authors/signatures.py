"""The author's name where no field gives it: on a title page, in a signature or in a chat's prefix.

A name is taken only if all that stands round it is understood, and nobody else has a claim.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from itertools import groupby, takewhile
from typing import NamedTuple

from grader.intake.authors.names import may_be_one_person
from grader.intake.authors.people import Person, is_a_surname
from grader.intake.authors.roles import Parts, parts_of
from grader.reading.patterns import any_of

CHAT_PREFIX = re.compile(
    r"^(?:\[?\d\d?[:./]\d\d[\d:.,/ ]*(?:[AP]M)?(?:\] | - )([^:\d]{1,40}(?: \d\d)?)(?::|$)"
    r"|(?:\[\w+,? |\[?[\d./]{6,10},? )\d\d?:\d\d[\d: ]*(?:[AP]M)?(?:\] | - )([^:=]{1,40})(?::|$)"
    r"|([^\[\]]{1,40}?),? [\[(](?:[\d./]{8,10},? )?\d\d?:\d\d[\d: ]*(?:[AP]M)?[\])]:?"
    r"|([^\W\d]+ [^\W\d]+),? +(?:[^\W\d]+ (?:в |at )?)?\d\d?:\d\d(?: ?[AP]M)?$)"
)
HEAD_LINES = 40
_TAIL_LINES, _LABEL_REACH = 8, 4

_OTHERS_TEXT = any_of(
    r"^\W*(?:список (?:лит|исп|ист)|литература|библиограф|источники|references|bibliography)",
    r"(?:исходное|пересылаемое|original|forwarded) (?:сообщение|message)",
    r"\S@\S+>.*:$|(?:писал\S*|пишет|wrote):$",
)
_NOT_ONES_OWN = any_of(
    r"пересыла|пересла|перешл|по просьбе|forward|on behalf",
    r"выполнили|подготовили|^\W*(?:бригада|состав|студенты|авторы|authors|team)\b",
    r"\b(?:за|ответы|решение|работу) (?:него\b|не[её]\b|(?-i:[А-ЯЁ][а-яё]+)(?:[аяуюыи]|ой|ого)\b)",
)
_VALUE = re.compile(r"(?<![\d.])\d+[.,]\d+(?![\d.]*\.\d)|=")
_WORKING = re.compile(r"(?<!:)=.*")
"""No name is looked for past an equals sign, which spares most of a report."""
_IN_THE_GENITIVE = re.compile(r"(?i)\b(?:студента|студентки|от(?! :| кого))\b")
_SUPPORT = {"A": 2, "S": 2, "g": 2, "c": 1, "v": 1}
_BLANK = parts_of("")


class _Mention(NamedTuple):
    name: str
    label: str
    """A letter of `roles`. With none the name stands alone, and with w it is only spoken of."""


class Signed(NamedTuple):
    author: str | None
    candidates: list[str]
    """Everybody who may be the author."""


def signature(lines: list[str]) -> Signed:
    lines = [*takewhile(lambda line: not _OTHERS_TEXT.search(line), _of_the_solver(lines))]
    lines = [*lines[:HEAD_LINES], *lines[HEAD_LINES:][-_TAIL_LINES:]]
    mentions = list(_mentions([parts_of(_WORKING.sub(" x", line)) for line in lines]))
    claims = [each.name for each in mentions if each.label != "w"]
    is_labelled = any(each.label == "A" for each in mentions)
    rivals = claims if is_labelled else [each.name for each in mentions]
    fullest = max(claims, key=len, default=None)
    is_anothers = not is_labelled and any(map(_NOT_ONES_OWN.search, lines))
    is_sole = fullest and not is_anothers and all(_may_be(fullest, name) for name in rivals)
    return Signed(fullest if is_sole else None, list(dict.fromkeys(rivals)))


def _may_be(one: str, other: str) -> bool:
    """A letter's heading and its signature may give the surname last, alone, or with a pet name."""
    shared = {word.lower() for word in one.split()} & {word.lower() for word in other.split()}
    if "." not in one + other and any(map(is_a_surname, shared)):
        return True
    return any(may_be_one_person(" ".join(one.split()[::step]), other) for step in (1, -1))


def _mentions(lines: list[Parts]) -> Iterator[_Mention]:
    """Labels that no name follows in their line pass to the names below, side by side if they stand so."""
    passed, reach, said_above = "", 0, ""
    for above, line, below in zip([_BLANK, *lines], lines, [*lines[1:], _BLANK], strict=False):
        passed = passed if reach > 0 else ""
        for turn, (at, person) in enumerate(line.people.items()):
            own = passed[turn] if len(passed) == len(line.people) else "O" * ("O" in passed) or passed[:1]
            label = _label(line, at, own, is_paired=len(passed) > 1)
            if not label and not re.search("[gcv]", line.letters) and not _stands_alone(above, line, below):
                label = "w"
            before = " ".join([said_above * bool(passed), *line.words[:at]])
            if label != "O" and (mention := _mention(person, label, line.letters, before)):
                yield mention
        if line.people:
            is_listed = "O" in passed and not re.search("[AOSgcv]", line.letters)
            is_owed = is_listed or bool(re.search("O[f,]*A", line.letters))
            passed, reach = _open_labels(line) * (line.words[-1] == ":") or "O" * is_owed, _LABEL_REACH
        elif len(passed) < 2 and (labels := _open_labels(line)):
            is_stacked = {passed, labels} == {"A", "O"} and above.words[-1:] == line.words[-1:] == [":"]
            passed, reach, said_above = "OO" if is_stacked else labels, _LABEL_REACH, " ".join(line.words)
        else:
            reach -= 1 if "O" in passed or not re.search("[wo]", line.letters) else _LABEL_REACH


def _open_labels(line: Parts) -> str:
    """In their order. An author's label is open only if no unknown word stands by it."""
    rest = re.split("[Nn]", line.letters)[-1]
    if "O" in rest or rest.endswith("o,"):
        return "".join(letter for letter, _ in groupby(re.findall("[AO]", rest))) or "O"
    closing = re.fullmatch("[fgcv,]*([ASs])[Afgcv,]*", rest)
    return closing[1] if closing else ""


def _label(line: Parts, at: int, passed: str, is_paired: bool) -> str:
    """Whose name it is by the words round it, or by the label that is `passed` from above."""
    person = line.people[at]
    before, after = line.letters[:at], line.letters[at + len(person.words) :]
    if after.startswith("w") and person.need > 1:
        return "w"
    if own := re.search("(?:^|[,NnH])[fgcv]*([ASs])[ASsfgcv,]*$", before):
        is_anothers = re.search("O[f,]*$", before[: own.start(1)]) and len(line.people) == 1
        return "O" if is_anothers else "A" if "A" in own[0] else own[1]
    if re.fullmatch("[f,]*A,*A[fgcvw,]*", before) and person.written("nomn") and not person.need:
        return "A"  # «Выполнил студент» may go on with any faculty
    if (
        re.search("O[^NnAS]*(?:[Nn]f*,)?$|H[f,]*$|o,+$", before)
        or (re.fullmatch("[f,]*[OH][^Nn]*", after) and not is_paired)
        or (passed == "O" and (is_paired or not re.search("[gc]", line.letters)))
    ):
        return "O"
    is_set_off = re.search("(?:^|[,Nn])[fgcv]*$", before) and not after.startswith("w")
    return passed.strip("O") if is_set_off and re.search("[gcv]|^[^wo]*$", line.letters) else "w"


def _stands_alone(above: Parts, line: Parts, below: Parts) -> bool:
    """It is no address, item of a list or speaker, and the lines next to it are not its caption."""
    is_under_a_caption = re.fullmatch("w{1,3}", above.letters)
    is_over_a_caption = re.fullmatch("[,f]*O[^Nn]*", below.letters) and ":" not in below.words
    is_numbered = re.fullmatch(r"\d\d?", line.words[0])
    opens_a_message = re.fullmatch(r"\d\d?:\d\d", "".join(below.words))
    return not (
        is_under_a_caption or is_over_a_caption or is_numbered or opens_a_message or "!" in line.words
    )


def _mention(person: Person, label: str, letters: str, before: str) -> _Mention | None:
    """One that is in none of these cases is addressed, or is no name."""
    cases = ["gent", "nomn"] if label and _IN_THE_GENITIVE.search(before) else ["nomn", "gent", "ablt"]
    case = next(filter(person.written, cases), None)
    if case is None:
        return None
    is_declined_rightly = case == "nomn" or label in ("A", "s") or re.search("(?i)работа|отч[её]т", before)
    support = max(_SUPPORT.get(letter, 0) for letter in label + re.sub("[AS]", "", letters))
    if label != "w" and is_declined_rightly and support >= person.need:
        return _Mention(person.written(case), label)
    return None if person.need else _Mention(person.written(case), "w")


def _of_the_solver(lines: list[str]) -> list[str]:
    """Of a chat, only the messages of those who give values, after their names."""
    speaker, messages = "", []
    for line in lines:
        if prefix := CHAT_PREFIX.match(line):
            speaker, line = next(filter(None, prefix.groups())).strip(), line[prefix.end() :]
        messages.append((speaker, line))
    solvers = dict.fromkeys(speaker for speaker, line in messages if speaker and _VALUE.search(line))
    return [*solvers, *(line for speaker, line in messages if not speaker or speaker in solvers)]
