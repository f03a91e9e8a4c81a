"""Writing the review sheet: what needs a decision first, then the decisions in force, then the rest."""

from __future__ import annotations

from collections.abc import Iterator

from grader.marks import AnswerMark, MarkedPaper
from grader.papers import Asks, Placement, Question
from grader.reports.answer_tables import Keys, shortened
from grader.reports.results import Graded
from grader.reports.words import VERDICTS, mistake_words
from grader.review import layout
from grader.review.decisions import Decisions, FileDecision, in_force, question_of
from grader.review.manual_marks import why_undecided
from grader.review.placing import Placed
from problem_bank.text import Language, Text, join
from problem_bank.typeset.plain import plain_text
from storage.workbook import Workbook

MOST_LISTED = 5000
"""A class with more answers gets only those that need a decision or have one."""
_SPARE_ROWS = 20

_ANSWERS_ADVICE = Text(
    "Заполните жёлтые ячейки, сохраните и закройте файл и повторите команду grade. Доля балла: 1 — верно, "
    "0 — неверно, 0,5 или 50 % — половина. Выделенные строки ждут решения. Чтобы отменить свою отметку, "
    "сотрите её или напишите «авто». Любой ответ можно дописать внизу: достаточно имени студента и номера.",
    "Fill in the yellow cells, save and close the file, and run grade again. Credit: 1 is right, 0 is wrong, "
    '0.5 or 50% is half. Tinted rows await a decision. To withdraw your mark, clear it or write "auto". '
    "Any answer can be added at the bottom by its student and label.",
)
_FILES_ADVICE = Text(
    "Выделенные строки ждут решения. Укажите студента или вариант там, где они не определены или определены "
    "неверно. Из нескольких файлов одного студента отметьте нужный словом «да»; «исправление» — он заменяет "
    "только те ответы, которые в нём есть; «нет» исключает файл. Чтобы оценить фотографии вручную, напишите "
    "«да»: после повторной проверки работа появится на листе «Ответы». Чтобы отменить решение, сотрите его.",
    "Tinted rows await a decision. Name the student or the variant where it is unknown or wrong. Among one "
    'student\'s files, write "yes" by the one that counts, or "correction" if it replaces only the answers '
    'that it has; "no" sets a file aside. To mark photos yourself, write "yes": the next run lists the '
    'answers on the sheet "Answers". To withdraw a decision, clear it.',
)
_HOW_TO_ANSWER = {
    Asks.WHOSE: Text("Впишите имя автора", "Enter the author's name"),
    Asks.VARIANT: Text("Впишите вариант", "Enter the variant"),
    Asks.FILE: Text(
        "Напишите «да» или «исправление» у нужного файла, «нет» — у лишнего",
        'Write "yes" or "correction" by the file that counts, or "no" by one that does not',
    ),
    Asks.CHANGED: Text("Примите решение заново", "Decide again"),
    Asks.UNREAD: Text(
        "Напишите «да», чтобы оценить этот файл вручную, или «нет», чтобы не учитывать его",
        'Write "yes" to mark this file yourself, or "no" to pass it over',
    ),
}
_MAY_BE_NAMESAKE = Text(
    "Если это работа тёзки, впишите его имя с группой в скобках",
    "If it is a namesake's paper, enter their name with the group in brackets",
)
_NAMES_VARIANT = Text(
    "Если это пересдача, впишите вариант {variant}",
    "If it is a retake, enter variant {variant}",
)
_COUNTED = Text("засчитан: {student}, вариант {variant}", "counts: {student}, variant {variant}")
_ALSO_SENT = Text("ещё один файл: {student}", "another file of {student}")
_NOT_IN_RUN = Text("в этой проверке файла нет", "not among this run's files")


def review_sheet(graded: Graded, decisions: Decisions, placed: Placed) -> bytes:
    language = graded.issued.language
    answers, (files, waiting_files) = list(_answer_rows(graded)), _file_rows(graded, decisions, placed)
    answers += [[""] * len(layout.ANSWER_COLUMNS)] * _SPARE_ROWS
    book = Workbook(language)
    book.add_table(
        layout.ANSWERS, layout.ANSWER_COLUMNS, answers, range(len(graded.undecided)), _ANSWERS_ADVICE
    )
    sheet = book.add_table(layout.FILES, layout.FILE_COLUMNS, files, range(waiting_files), _FILES_ADVICE)
    if waiting_files and not graded.undecided:
        sheet.activate()
    book.add_hidden("zadachnik", _memo(graded, decisions, placed).to_lines())
    return book.to_bytes()


def _lists_everything(graded: Graded) -> bool:
    return sum(len(marked.marks) for marked in graded.papers) <= MOST_LISTED


def _answer_rows(graded: Graded) -> Iterator[list[str]]:
    issued, language, keys = graded.issued, graded.issued.language, Keys(graded.issued)

    def row(marked: MarkedPaper, mark: AnswerMark, state: Text) -> list[str]:
        key = plain_text(keys.of(marked.paper.variant, mark))
        credit = layout.written_credit(str(mark.credit) if mark.manual else None, language)
        student, label = marked.paper.student, mark.answer.label
        return [student, label, shortened(mark.typed), key, state(language), credit, mark.comment]

    for marked, mark in graded.undecided:
        yield row(
            marked, mark, why_undecided(mark, graded.outdated.get((marked.paper.student, mark.answer.label)))
        )
    listed, lists_all = {id(mark) for _, mark in graded.undecided}, _lists_everything(graded)
    others = [
        (marked, mark)
        for marked in graded.papers
        for mark in marked.marks
        if (lists_all or mark.manual or mark.comment) and id(mark) not in listed
    ]
    for marked, mark in sorted(others, key=lambda pair: not (pair[1].manual or pair[1].comment)):
        yield row(
            marked, mark, mark.reason or join([VERDICTS[mark.verdict], mistake_words(mark, issued)], ". ")
        )


def _file_rows(graded: Graded, decisions: Decisions, placed: Placed) -> tuple[list[list[str]], int]:
    """The rows, and how many of the first await a decision."""
    decided = {file: each for file, each in in_force(decisions.files).items() if file not in placed.suspended}
    waiting: dict[str, Text] = {}
    for question in graded.questions:
        for file in question.files:
            name = placed.logged_name(file)
            waiting[name] = join([waiting.get(name, ""), _asked(question, file)], ". ")
    others = {placed.logged_name(u.file): join([u.student or "", u.reason], ": ") for u in graded.unread}
    lists_all = _lists_everything(graded)
    for marked in graded.papers:
        paper, file = marked.paper, placed.logged_name(marked.paper.file)
        if lists_all or marked.flags or paper.other_files or file in decided:
            others[file] = _COUNTED.format(student=paper.student, variant=paper.variant)
            others |= dict.fromkeys(
                map(placed.logged_name, paper.other_files), _ALSO_SENT.format(student=paper.student)
            )
    states = waiting | {file: state for file, state in others.items() if file not in waiting}
    states |= {file: _NOT_IN_RUN for file in decided if file not in states}
    language = graded.issued.language
    rows = [[file, state(language), *_entered(decided.get(file), language)] for file, state in states.items()]
    return rows, len(waiting)


def _asked(question: Question, file: str) -> Text:
    """The question stands once, in the row of its first file."""
    student = question.student or ""
    text = (
        join([student, question.text], ": ")
        if file == question.files[0]
        else _ALSO_SENT.format(student=student)
    )
    placements = (option.placements.get(file) for option in question.options if question.asks is Asks.FILE)
    _, *stated = dict.fromkeys([each.variant for each in placements if each and each.variant] or [0])
    retake = [_NAMES_VARIANT.format(variant=variant) for variant in stated]
    if question.asks is Asks.FILE and any(
        o.placements.get(file, Placement()).student for o in question.options
    ):
        retake.append(_MAY_BE_NAMESAKE)
    return join([text, *retake, _HOW_TO_ANSWER[question.asks]], ". ")


def _entered(decision: FileDecision | None, language: Language) -> list[str]:
    if decision is None:
        return ["", "", ""]
    word = layout.CORRECTION if decision.corrects else layout.YES if decision.counts else layout.NO
    counts = "" if decision.counts is None else word(language)
    return [decision.student or "", str(decision.variant or ""), counts]


def _memo(graded: Graded, decisions: Decisions, placed: Placed) -> layout.Memo:
    papers = [marked.paper for marked in graded.papers]
    used = {paper.variant for paper in papers}
    groups = [[paper.file, *paper.other_files] for paper in papers] + [[each.file] for each in graded.unread]
    return layout.Memo(
        graded.issued.code,
        decisions.revision,
        {
            str(variant.number): {str(task.number): question_of(task) for task in variant.tasks}
            for variant in graded.issued.variants
            if variant.number in used
        },
        {
            m.paper.student: (
                m.paper.variant,
                m.paper.file,
                {mark.answer.label: mark.typed for mark in m.marks},
            )
            for m in graded.papers
        },
        [list(map(placed.logged_name, group)) for group in groups],
        sorted(placed.suspended),
        placed.seen,
    )
