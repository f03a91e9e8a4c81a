"""What opens a piece of a paper: a heading, a label, an item's mark, a word such as «Ответ», a sentence."""

from __future__ import annotations

import re
from enum import Enum, auto

from grader.intake.authors.particulars import VARIANT
from grader.intake.authors.signatures import CHAT_PREFIX
from grader.reading.equalities import UNIT
from grader.reading.patterns import either
from grader.reading.vocabulary import CARDINAL, ORDINAL, TASK_WORD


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


LABEL = r"\d{1,4}(?:\. ?\d{1,3}(?=:)|(?:\.\d{1,3}){1,2}|,\d{1,3}(?=:))"
_END = r"(?![\w,]?\d)(?: ?[:.)—–→]| ?->| -(?= ))* ?"
_TASK = rf"(?:{TASK_WORD}|зад\.|з\.|з(?=\d))"
_LINE, _CLAUSE = r"^[^\w(№#]{0,12} ?", r"(?:^|(?<=[.;,:!?] )|(?<=\.\) )|(?<=[;\t])|(?<=  ))"
_CAPITAL = r"(?=(?-i:[А-ЯЁA-Zα-ω]))"

_BY_LABEL = (  # «Ответ 1.2:»
    rf"(?:{_LINE}(?:(?:{TASK_WORD}|ответ|answer|вопрос|пункт|п\.|№) ?№? ?)?|(?<=[\s;]))"
    rf"\(?(?P<n>{LABEL})(?!\d|,\d)"
    r"(?P<style>\.?\)|\.? ?[:=](?!=)| ?->|\.(?!\d)|;| [-–—] | ?[-–—]|(?=\s|$))\s*"
)
_TASK_AND_NUMBER = (  # «Решение задачи № 2»
    rf"(?:{_LINE}|{_CLAUSE}|\((?=[^()]{{1,12}}\)$)|\b(?:в|во|по|к|для|in|for|to) )"
    r"(?:(?:решение|ответы?(?: на| к| по)?|solution(?: to| of)?) )?"
    rf"{_TASK} ?(?:[№#]|no?\.?|номер)? ?_?"
    rf"(?P<n>\d{{1,4}}(?:\.\d+)?|[IVX]{{1,4}}\b|{ORDINAL}|{CARDINAL}){_END}"
)
_NUMBER_AND_TASK = (  # «2-я задача»
    rf"(?:{_LINE}|{_CLAUSE}|\b(?:в|во|по|к|для|in|for) )(?:the )?(?P<n>\d{{1,3}}|{ORDINAL})"
    rf"(?:-?[аоь]?[яйеюм])?\.? {_TASK}(?!\w| ?№? ?\d+[.:]?$){_END}"
)
_NO_TASK = (
    "парти|строк|групп|систем|част|половин|таблиц|формул|цеп|гипотез|выборк|точк|ступен|схем|вариант|зада"
)
_ORDINAL_OF_A_TASK = (  # «а во второй»
    rf"(?:{_LINE}(?:а |и )?|\b(?=[вп]))(?:(?:во?|по) |(?<!\w )(?!\w+й))"
    rf"(?P<n>{ORDINAL}(?:(?<=я)|(?<=[ое]й)|(?<=[оь]е)(?=[.:)])))(?! (?:{_NO_TASK}))[ ,.:)—–-]+"
)
_ORDINAL_OF_AN_ITEM = (  # «в третьем вопросе»
    rf"(?:{_CLAUSE}|(?<=\bтесте ))(?P<style>в)о? (?P<n>{ORDINAL})(?<=м)"
    r"(?: вопросе| пункте|(?! \w+[емх]\b))[ ,:—–-]+"
)
_PART = either(
    "часть|part|раздел|section|вопрос|question|решение|solution|ответ|answer|пункт|номер|[№#]",
    r"n(?=\d\d?[.)] )",
    r"q(?=\d\d?(?:$|[.)]| ?->| \(| [^\W\d]{3}| [^\W\d]+ ?=| \d[,;]\d[,;]))",  # and not the quantity Q1
)
_PART_AND_NUMBER = (  # «Вопрос 3»
    rf"(?:{_LINE}(?:\w+ый )?|{_CLAUSE})(?P<style>{_PART})(?: к| на)? ?№? ?(?P<n>\d{{1,3}})"
    rf"(?! ?[+*/·]| ?-\d| - \d.*=| {UNIT}|[.,]\d)(?:(?<!ответ \d)(?<!answer \d)|(?= ?[:)])){_END}"
)
_AFTER_A_MARK = either(
    r"\.?\)| ?(?:з|зад)\b[.):]?| ?(?:→|->)|\.(?!\d)|:(?= |\D)",
    r"(?= ?[а-еa-e]\))|(?= (?-i:[А-ЯA-Z][а-яa-z]{3}))",
    r" ?[-–—] ?(?=[^=]*$|[^\W\d]{4})|(?<=^[2-9]) [-–—] (?=[^\W\d])|(?=[а-гa-dс](?:[ ,;.]|$))|\.",
)
_BARE_NUMBER = (  # «2)»
    rf"(?:{_LINE}|(?<=[\s;,:]))\(?(?P<n>\d{{1,3}}|(?-i:[IVX]{{1,4}})|(?:i{{1,3}}|iv|vi{{0,3}})(?=\)))"
    rf"(?P<style>{_AFTER_A_MARK})\s*"
)
_AFTER_A_LETTER = r"\)|(?<=^[а-вa-e])\.(?= )|(?<=\s[a-f])\.(?= \d)"
_ANSWER = (
    r"(?:\b|^)(?:(?:итоговы[йе]|окончательный|мо[йи]|final|my) )?"
    r"(?P<style>ответы?|answers?|відповід[ьі]|отв\b\.?|(?:итоги?|результаты?|results?)(?= ?:|$))"
    r"(?: ?[:.—–]| -(?= )|$|(?= \d))\s*"
)
_CHECK = (
    r"\b(?:проверка|проверим|контроль|check|для сравнения|например|for example|пример расч[её]та)\b"
    r"(?! гипотез| по крит| соглас)(?:[^:.=]{0,30}:|,|$|(?<=та))\s*"
)
_APPENDIX = (
    r"список (?:использ\w+ )?(?:литературы|источников)|литература|references|содержание|оглавление|contents"
)
OPENERS = [
    (opener, re.compile(pattern, re.IGNORECASE))
    for opener, pattern in (
        (Opener.LABEL, _BY_LABEL),
        (Opener.HEADING, _TASK_AND_NUMBER),
        (Opener.HEADING, _NUMBER_AND_TASK),
        (Opener.HEADING, _ORDINAL_OF_A_TASK),
        (Opener.HEADING, r"^лист: "),
        (Opener.NUMBER, _ORDINAL_OF_AN_ITEM),
        (Opener.NUMBER, _PART_AND_NUMBER),
        (Opener.NUMBER, _BARE_NUMBER),
        (Opener.LETTER, rf"(?:^|(?<=[\s;,:\d]))\(?(?P<n>[а-кa-j])(?P<style>{_AFTER_A_LETTER})\s*"),
        (Opener.ANSWER, _ANSWER),
        (Opener.CONCLUSION, rf"{_CLAUSE}(?:выводы?|заключение|conclusions?)(?:[:.]|$)\s*"),
        (Opener.CHECK, _CHECK),
        (
            Opener.WORKING,
            r"^(?:решение|черновик|draft|дано|найти|solution|given|find|розв.язання)(?:[:.]|$)\s*",
        ),
        (Opener.APPENDIX, rf"^(?:{_APPENDIX})\W*$"),
        (Opener.NONE, rf"(?<=[.!?])(?:(?<!\b\w\.)(?<!тыс\.)(?<!ср\.)|(?<=\b[чh\d]\.)) +{_CAPITAL}"),
    )
]
"""Of two that start at one place, the first counts. `n` is its number, and `style` how it is written."""

_REFERENCE = (
    r"табл(?:иц\w+|\.)|рис(?:ун\w+|\.)|формул\w+|гост(?: р)?|студент|student|table|figure|шаг|step|шифр"
)
_IN_ANY_CASE = either(
    VARIANT.pattern.removeprefix("(?i)"),
    r"^(?:фио|name|код задания|assignment code):.*",
    r"^.*\.{5,} ?\d\d?$|\.{4,}",  # a table of contents
    rf"\b(?:{_REFERENCE}|стр\.|прил\w+) ?№? ?\(?\d[\d.-]*\)?(?!,?\d| ?{UNIT})",
    r"\b(?:дз|ргр|кр|лр|hw|homework|работа|домашнее задание) ?№? ?\d+|\b\d(?:-?го)? курса?",
    r"np\.\w+(?=\()|\barray(?=\()",
)
NOISE = re.compile(
    either(
        CHAT_PREFIX.pattern,
        f"(?i:{_IN_ANY_CASE})",
        r"\b[А-ЯA-Z]{2,5}[а-я]?-\d[\w/-]*",  # a group
        r"(?<![.,])\b[0-3]?\d(?:\.[01]\d\.|/[0-3]\d/|/\d/(?=20))(?:20)?\d\d\b(?![.,]\d| ?=)",
        r"\b20\d\d-\d\d-\d\d",
        r"\b\d\d?:\d\d\b(?![\d,.]* ?=)",
        r"(?<=[\s,.])(?<![=≈] )\(\d\d?(?:\.\d)?\)$",  # a formula's number
        r"^(?:г\. ?)?[А-ЯA-Z]?[\w -]{0,20}(?<!\d)20[23]\d$(?<![а-я]{9} 20..)",  # «Тверь 2026»
        r"\b20[23]\d ?г\b|^.{0,25}[,–] 20[23]\d\b",
        r"\(\d+ (?:балл\w*|points?|marks?)\)|\bhttps?://\S+",
        r"^\[1\] |^In \[\d*\]:|^Out ?\[\d+\]:",  # a console's prompts
    )
)
"""Numbers that are no values."""
