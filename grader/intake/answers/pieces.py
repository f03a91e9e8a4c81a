"""Cutting passages into pieces at whatever opens one: a heading, a label, an item's mark, a word, a sentence."""  # noqa: E501

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from enum import Enum, auto
from itertools import pairwise

from grader.intake.answers.chains import UNIT
from grader.intake.answers.passages import Passage
from grader.intake.answers.sheet import Question, Sheet, normal_label
from grader.intake.answers.vocabulary import CARDINALS, ORDINAL, TASK_WORD, number_of
from grader.intake.answers.weights import Sign
from grader.intake.authors.particulars import VARIANT
from grader.intake.authors.signatures import CHAT_PREFIX
from problem_bank.declaring.quantities import Kind


class Opener(Enum):
    NONE = auto()
    HEADING = auto()
    NUMBER = auto()
    """Of a task or of an item; the outline will tell."""
    LETTER = auto()
    LABEL = auto()
    ANSWER = auto()
    CONCLUSION = auto()
    CHECK = auto()
    WORKING = auto()
    APPENDIX = auto()


@dataclass(slots=True, eq=False)
class Piece:
    passage: Passage
    opening: int
    start: int
    """Where its opener starts in the passage, and where its text does."""
    opener: Opener = Opener.NONE
    number: int = 0
    style: str = ""
    """How its opener is written. The items of one list are written alike."""
    question: Question | None = None
    """Its own label's; the outline passes it on to the pieces below."""
    text: str = ""
    """Dates, group numbers and the like are blanked out in it."""
    end: int | None = None
    task: int | None = None
    is_guessed: bool = False
    """No heading says that it is this task's."""
    is_headed: bool = False
    """Its own line says so."""
    is_against_label: bool = False
    item: Piece | None = None
    """The piece that opens the lettered or numbered item in which it stands."""
    signs: set[Sign] = field(default_factory=set)

    @property
    def is_field(self) -> bool:
        """Its label is a form's or a table's, and so surely no section's number."""
        return self.opener is Opener.LABEL and self.style in (":", "cell")


_LABEL = r"\d{1,4}(?:\. ?\d{1,3}(?=:)|(?:\.\d{1,3}){1,2}|,\d{1,3}(?=:))"
_END = r"(?![\w,]?\d)(?: ?[:.)—–]| -(?= ))* ?"
_TASK_NOUN = rf"(?:{TASK_WORD}|зад\.|з\.|з(?=\d))"
_CARDINAL = "|".join(CARDINALS)
_LINE, _CLAUSE = r"^[^\w(№#]{0,12} ?", r"(?:^|(?<=[.;,:!?] )|(?<=[;\t])|(?<=  ))"
_OPENERS = [
    (Opener.LABEL, rf"(?:{_LINE}(?:(?:{TASK_WORD}|ответ|answer|вопрос|пункт|п\.|№) ?№? ?)?|(?<=[\s;]))\(?(?P<n>{_LABEL})(?!\d|,\d)(?P<style>\.?\)|\.? ?[:=](?!=)| ?->|\.(?!\d)|;| [-–—] | ?[-–—]|(?=\s|$))\s*"),  # noqa: E501
    (Opener.HEADING, rf"(?:{_LINE}|{_CLAUSE}|\b(?:в|во|по|к|для|in|for|to) )(?:(?:решение|ответы?(?: на| к| по)?|solution(?: to| of)?) )?{_TASK_NOUN} ?(?:[№#]|no?\.?|номер)? ?_?(?P<n>\d{{1,4}}(?:\.\d+)?|[IVX]{{1,4}}\b|{ORDINAL}|(?:{_CARDINAL})\b){_END}"),  # noqa: E501
    (Opener.HEADING, rf"(?:{_LINE}|{_CLAUSE}|\b(?:в|во|по|к|для|in|for) )(?:the )?(?P<n>\d{{1,3}}|{ORDINAL})(?:-?[аоь]?[яйеюм])?\.? {_TASK_NOUN}(?!\w| ?№? ?\d+[.:]?$){_END}"),  # noqa: E501
    (Opener.HEADING, rf"(?:{_LINE}(?:а |и )?|\b(?=[вп]))(?:(?:во?|по) |(?<!\w ))(?P<n>{ORDINAL}(?:(?<=я)|(?<=[ое]й)))(?! (?:парти|строк|групп|систем|част|половин|таблиц|формул|цеп|гипотез|выборк|точк|ступен|схем|вариант|зада))[ ,:—–-]+"),  # noqa: E501
    (Opener.HEADING, r"^лист: "),
    (Opener.NUMBER, rf"(?:{_CLAUSE}|(?<=\bтесте ))(?P<style>в)о? (?P<n>{ORDINAL})(?<=м)(?: вопросе| пункте|(?! \w+[емх]\b))[ ,:—–-]+"),  # noqa: E501
    (Opener.NUMBER, rf"(?:{_LINE}|{_CLAUSE})(?P<style>часть|part|раздел|section|вопрос|question|решение|solution|ответ|answer|пункт|номер|[№#]|n(?=\d\d?[.)] )|q(?=\d\d?(?:$|[.)]| \(| [^\W\d]{{3}})))(?: к| на)? ?№? ?(?P<n>\d{{1,3}})(?! ?[-+*/·]| {UNIT}|[.,]\d)(?:(?<!ответ \d)(?<!answer \d)|(?= ?[:)])){_END}"),  # noqa: E501
    (Opener.NUMBER, rf"(?:{_LINE}|(?<=[\s;,:]))\(?(?P<n>\d{{1,3}}|(?-i:[IVX]{{1,4}})|(?:i{{1,3}}|iv|vi{{0,3}})(?=\)))(?P<style>\.?\)| ?(?:з|зад)\b[.):]?| ?(?:→|->)|\.(?!\d)|:(?= |\D)|(?= ?[а-еa-e]\))|(?= (?-i:[А-ЯA-Z][а-яa-z]{{3}}))| ?[-–—] ?(?=[^=]*$)|(?=[а-гa-d](?:[ ,;.]|$))|\.)\s*"),  # noqa: E501
    (Opener.LETTER, r"(?:^|(?<=[\s;,:\d]))\(?(?P<n>[а-кa-j])(?P<style>\)|(?<=^[а-вa-e])\.(?= ))\s*"),
    (Opener.ANSWER, r"(?:\b|^)(?:(?:итоговы[йе]|окончательный|мо[йи]|final|my) )?(?P<style>ответы?|answers?|відповід[ьі]|отв\.|итоги?(?= ?:|$)|результаты?(?= ?:|$)|results?(?= ?:|$))(?: ?[:.—–]| -(?= )|$|(?= \d))\s*"),  # noqa: E501
    (Opener.CONCLUSION, rf"{_CLAUSE}(?:выводы?|заключение|conclusions?)(?:[:.]|$)\s*"),
    (Opener.CHECK, r"\b(?:проверка|проверим|контроль|check|для сравнения|пример расч[её]та)\b(?! гипотез| по крит| соглас)(?:[^:.=]{0,30}:|,|$|(?<=та))\s*"),  # noqa: E501
    (Opener.WORKING, r"^(?:решение|дано|найти|solution|given|find|розв.язання)(?:[:.]|$)\s*"),
    (Opener.APPENDIX, r"^(?:список (?:использ\w+ )?(?:литературы|источников)|литература|references|содержание|оглавление|contents)\W*$"),  # noqa: E501
    (Opener.NONE, r"(?<=[.!?])(?<!\b\w\.)(?<!тыс\.)(?<!ср\.) +(?=(?-i:[А-ЯЁA-Zα-ω]))|(?<=\b[чh\d]\.) +(?=(?-i:[А-ЯЁA-Zα-ω]))"),  # noqa: E501
]  # fmt: skip
_PATTERNS = [(opener, re.compile(pattern, re.IGNORECASE)) for opener, pattern in _OPENERS]
_FORM_LINE = re.compile(r"(\d+(?:\.\d+){1,2}): *([\d,. ;e−-]*)")
_NOISE = re.compile(
    rf"{CHAT_PREFIX.pattern}|(?i:{VARIANT.pattern[4:]}|^(?:фио|name|код задания|assignment code):.*|^.*\.{{5,}} ?\d\d?$|\.{{4,}}"  # noqa: E501
    r"|\b(?:табл(?:иц\w+|\.)|рис(?:ун\w+|\.)|формул\w+|гост(?: р)?|студент|student|table|figure|шифр|стр\.|прил\w+) ?№? ?\(?\d[\d.-]*\)?(?!,?\d)"  # noqa: E501
    r"|\b(?:дз|ргр|кр|лр|hw|homework|работа|домашнее задание) ?№? ?\d+|\b\d(?:-?го)? курса?|np\.\w+(?=\()|\barray(?=\())"  # noqa: E501
    r"|\b[А-ЯA-Z]{2,5}[а-я]?-\d[\w/-]*|\b\d\d?[./]\d\d[./](?:20)?\d\d\b(?![.,]\d)|\b20\d\d-\d\d-\d\d|\b\d\d?:\d\d\b(?![\d,.]* ?=)"  # noqa: E501
    r"|(?<=[\s,.])(?<![=≈] )\(\d\d?(?:\.\d)?\)$|^(?:г\. ?)?[А-ЯA-Z]?[\w -]{0,20}(?<!\d)20[23]\d$(?<![а-я]{9} 20..)|\b20[23]\d ?г\b|^.{0,25}[,–] 20[23]\d\b|\(\d+ (?:балл\w*|points?|marks?)\)|\bhttps?://\S+|(?<!\S)// .*|^In \[\d*\]:|^Out ?\[\d+\]:"  # noqa: E501
)


def cut(passages: list[Passage], sheet: Sheet) -> list[Piece]:
    cutter = _Cutter(passages, sheet)
    return [piece for passage in passages for piece in cutter.pieces(passage)]


def _number(opener: Opener, written: str) -> int:
    if opener is Opener.LETTER:
        return max("абвгдежзик".find(written.lower()), "abcdefghij".find(written.lower())) + 1
    return number_of(written)


class _Cutter:
    def __init__(self, passages: list[Passage], sheet: Sheet) -> None:
        self.sheet = sheet
        starts = [match for p in passages if (match := re.match(rf"({_LABEL})( ?[-–—])?", p.text))]
        self.labels = {normal_label(match[1]) for match in starts}
        self.dashes, self.starts = sum(bool(match[2]) for match in starts), len(starts)
        self.awaited = {below for above, below in pairwise(passages) if above.text.endswith((":", "="))}
        self.glued = 0
        """The number of the last line that began like `2.р=`."""

    def pieces(self, passage: Passage) -> Iterator[Piece]:
        setting, text = passage.setting, passage.text
        if not setting and (line := _FORM_LINE.fullmatch(text)) and line[1] in self.sheet.questions:
            question = self.sheet.questions[line[1]]
            yield Piece(
                passage, 0, line.start(2), Opener.LABEL, question.task, ":", question, line[2].strip()
            )
            return
        piece = self._first_piece(passage)
        if not (setting and setting.is_value):
            is_field = setting and setting.label
            text = text if is_field else _NOISE.sub(lambda match: " " * len(match[0]), text)
            indent = len(text) - len(text.lstrip())
            for following in self._openers(passage, text[indent:], indent, piece):
                piece.text, piece.end = text[piece.start : following.opening].rstrip(), following.opening
                yield from [piece] if piece.text or piece.opener is not Opener.NONE else []
                piece = following
            if piece.question and piece.style == ":" and not text[piece.start :].strip():
                text = passage.text.partition(" //")[0]  # what looks like a date is still this label's answer
                piece.start = re.compile(r"[^:=]*[:=]? *").match(text, piece.opening).end()  # type: ignore[union-attr]
        piece.text = text[piece.start :].rstrip()
        yield piece

    def _first_piece(self, passage: Passage) -> Piece:
        piece, setting = Piece(passage, 0, 0), passage.setting
        if setting and (question := self.sheet.questions.get(normal_label(setting.label))):
            piece.opener, piece.number, piece.style, piece.question = (
                Opener.LABEL,
                question.task,
                "cell",
                question,
            )
        elif setting and (setting.is_task or setting.label.isdecimal()):
            piece.opener, piece.number = Opener.HEADING, int(setting.mark or setting.label)
        elif setting and setting.mark:
            piece.opener, piece.number, piece.style = Opener.NUMBER, int(setting.mark), "cell"
        return piece

    def _openers(self, passage: Passage, text: str, indent: int, last: Piece) -> Iterator[Piece]:
        matches = [
            (match.start(), rank, match)
            for rank, (_, pattern) in enumerate(_PATTERNS)
            for match in pattern.finditer(text)
        ]
        end, numbers = 0, dict[str, int]()
        for start, rank, match in sorted(matches, key=lambda each: each[:2]):
            opener, parts = _PATTERNS[rank][0], match.groupdict()
            is_open = text.count("(", end, start) > text.count(")", end, start)
            if (
                start < end
                or is_open
                or (last.question and _is_whole(last.question) and opener is not Opener.LABEL)
            ):
                continue
            style = (parts.get("style") or "").strip().lower()
            piece = Piece(
                passage,
                indent + start,
                indent + match.end(),
                opener,
                _number(opener, parts.get("n") or "0"),
                style,
            )
            is_first = start == end
            if opener is Opener.LABEL and not self._label(
                piece, match, start == 0, is_first or (last.question is not None and last.style == style)
            ):
                continue
            if opener is Opener.NUMBER and not self._is_a_mark(piece, match, numbers):
                continue
            end, last = piece.start - indent, piece
            yield piece

    def _label(self, piece: Piece, match: re.Match[str], opens_line: bool, is_first: bool) -> bool:
        label, rest, style = normal_label(match["n"]), match.string[match.end() :], piece.style
        task = self.sheet.tasks.get(int(label.partition(".")[0]))
        if task and len(task.questions) == 1 < len(task.items) and label.count(".") == 1:
            is_by_item = label[-2:] != ".1" or f"{task.number}.2" in self.labels
            label = label.replace(".", ".1.") if is_by_item else label
        question = self.sheet.questions.get(label)
        is_marked = style.strip(". ") in (":", ")", "=")
        if not is_marked and (
            re.match(rf"[+*/·×^=≈]|{UNIT}", rest)
            or (not rest and len(self.labels) < 2 and piece.passage in self.awaited)
        ):
            return False
        if (
            not opens_line
            and not (question and is_marked and style != "=")
            and not (is_first and question and rest)
        ):
            return False
        if (
            question
            and (last := re.match(rf"({_LABEL})[.:)]? +", rest))
            and style in ("-", "–", "—", ",")
            and last[1] in self.sheet.questions
        ):
            piece.opener, piece.number, piece.start = Opener.HEADING, question.task, piece.start + last.end()
            return True  # «1.3–1.4»
        if question is None:
            is_a_section = is_marked or re.match(r"[А-ЯA-Z][а-яa-z]{3}", rest)
            piece.opener, piece.number = Opener.HEADING, task.number if task and not is_marked else 0
            return bool(is_a_section) and label[0] != "0"
        # The dash of `1.1-0,4` or `1.1 -0,4` is a minus, unless the paper's other labels have one too.
        is_apart = match["style"][:1] == " "
        is_a_habit = (self.dashes - is_apart) * 2 > self.starts - is_apart
        if (
            match[0][-1] in "-–"
            and rest[:1].isdigit()
            and (not is_a_habit or (is_apart and (question.items[0].key or 0) < 0))
        ):
            piece.start -= 1
        piece.number, piece.question, piece.style = (
            question.task,
            question,
            ":" if style[-1:] in (":", "=") else style,
        )
        return True

    def _is_a_mark(self, piece: Piece, match: re.Match[str], numbers: dict[str, int]) -> bool:
        """Within a line, marks count up from 1. A point before a digit is a mark only among lines like it."""
        before, rest, style = match.string[: match.start()], match.string[match.end() :], piece.style
        goes_on = numbers.get(style, -1) + 1 == piece.number
        has_next = re.search(rf"[\s;,]\(?{piece.number + 1} ?{re.escape(style)}", rest)
        if style == "." and match[0][-1] == "." and rest[:1].isdigit():
            is_mark = not before and self.glued + 1 == piece.number > 1
        elif style in ("-", "–", "—", "→", "->"):
            is_range = re.match(r"\d{2,}\b(?![.,]\d)", rest) and not match["style"].startswith(" ")
            is_mark = not is_range and bool(rest) and (goes_on or bool(has_next) or not before)
        elif before and style in (".", ":", ""):
            is_mark = (
                bool(rest)
                and not re.search(r"[=≈] ?$", before)
                and (goes_on or (piece.number == 1 and bool(has_next)))
            )
        else:
            is_mark = not re.search(r"[=≈*/+·^-] ?$", before) and (bool(rest) or style != "." or not before)
        if is_mark and piece.number:
            numbers[style] = piece.number
            self.glued = piece.number if not before and match[0][-1] == "." and rest else self.glued
        return is_mark and piece.number > 0


def _is_whole(question: Question) -> bool:
    """Whether all that follows the label is its answer, whatever it looks like."""
    return question.kind is Kind.TEXT or (len(question.items) == 1 and not question.kind.is_numeric)
