import io
import os
import tempfile
import zipfile
from functools import cache
from itertools import zip_longest
from pathlib import Path

from grader.intake.inbox import Inbox
from storage.issued import Issued
from tests.helpers import CASES, issued_from

FILES = Path(__file__).parent / "files"
CODE = "K7QM-3XPA"


def _answer(label, name, symbol, caption="", **more):
    return {"label": label, "name": name, "symbol": symbol, "caption": caption, "value": 1, **more}


def _list(label, name, symbol, count, caption="", **more):
    return [
        _answer(f"{label}.{i + 1}", name, symbol.replace("#", str(i + 1)), caption, index=i, **more)
        for i in range(count)
    ]


def _task(number, given, *answers):
    return {"number": number, "type": "own", "given": given, "conventions": {}, "answers": list(answers)}


_OPTIONS = [
    {"value": word, "label": label, "words": [word]}
    for label, word in (["1", "внезапный"], ["2", "постепенный"])
]
NUMERIC = [
    _task(
        1,
        {"N": 200, "t": 100, "dt": 10},
        _answer("1.1", "P1", "P*(t)", "вероятность безотказной работы за время t", kind="probability"),
        _answer("1.2", "Q1", "Q*(t)", "вероятность отказа за время t", kind="probability"),
        _answer("1.3", "hazard", "λ*", "интенсивность отказов на интервале от t до t + Δt", unit="1/h"),
    ),
    _task(
        2,
        {"edges": [0, 20, 60, 100]},
        *_list("2.1", "P", "P*(t_#)", 3, "вероятность безотказной работы", kind="probability"),
        *_list("2.2", "f", "f*_#", 3, "частота отказов на интервале", unit="1/h"),
    ),
    _task(3, {"t": 50}, _answer("3.1", "T", "T*", "средняя наработка до отказа", unit="h")),
    _task(
        4,
        {"t": 100, "dt": 10},
        _answer("4.1", "P1", "P*(t)", "вероятность за время t", kind="probability"),
        _answer("4.2", "P2", "P*(t + Δt)", "вероятность за время t + Δt", kind="probability"),
    ),
]
WORDED = [
    _task(5, {}, _answer("5.1", "f", "f(t)", kind="formula"), _answer("5.2", "T", "T", kind="formula")),
    _task(6, {}, *_list("6.1", "kinds", "", 2, "вид отказа", kind="choice", options=_OPTIONS)),
    _task(7, {}, _answer("7.1", "essay", "", "Что такое ресурс изделия?", kind="text")),
    _task(
        8,
        {},
        _answer("8.1", "chi2", "χ²"),
        _answer("8.2", "critical", "χ_кр²"),
        _answer("8.3", "verdict", "", "вывод о гипотезе", kind="choice", options=_OPTIONS),
    ),
]


def record(students=(None,) * 9, tasks=(*NUMERIC, *WORDED)):
    variants = [
        {"number": n, "student": student, "tasks": list(tasks)} for n, student in enumerate(students, 1)
    ]
    return Issued.model_validate({"format": 1, "title": "ДЗ", "seed": 1, "code": CODE, "variants": variants})


HOMEWORK = record()
ONE_VARIANT = record([None])


@cache
def lab():
    return issued_from((CASES / "lab" / "assignment.toml").read_text(encoding="utf-8"))


def write(folder, files, times=None):
    for name, content in files.items():
        path = folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        moment = 1_700_000_000 + (times or {}).get(name, 0)
        os.utime(path, (moment, moment))


def collected(files, issued=HOMEWORK, times=None, reader=None, placements=(), on_file=None, **options):
    """The intake of a folder called `in` that holds these files."""
    with tempfile.TemporaryDirectory() as folder:
        write(Path(folder) / "in", files, times)
        return Inbox(issued, [Path(folder) / "in"], reader=reader, **options).collect(
            dict(placements), on_file
        )


def only_paper(content, name="work.txt", issued=ONE_VARIANT):
    intake = collected({name: content}, issued)
    assert intake.unread == []
    (paper,) = intake.papers
    return paper


def typed(paper):
    """Texts by label, with `?` before each that goes to review."""
    return {label: "?" * bool(answer.doubt) + answer.text for label, answer in paper.answers.items()}


def values(paper):
    """The same without the names: what stands after the last `=`."""
    return {
        label: "?" if text[0] == "?" else text.rpartition("=")[2].strip()
        for label, text in typed(paper).items()
    }


def zipped(files, minutes=None):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for name, content in files.items():
            entry = zipfile.ZipInfo(name, (2026, 3, 1, 12, (minutes or {}).get(name, 0), 0))
            archive.writestr(entry, content, zipfile.ZIP_DEFLATED)
    return buffer.getvalue()


def workbook(*sheets, formats=None, names=()):
    from openpyxl import Workbook

    book = Workbook()
    for rows, name in zip_longest(sheets, names):
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
        for address, number_format in (formats or {}).items():
            sheet[address].number_format = number_format
    buffer = io.BytesIO()
    book.save(buffer)
    return buffer.getvalue()


def form(student="Студент 01", variant=1, answers="1.1: 0,875"):
    return f"Вариант: {variant or ''}\nФИО: {student or ''}\n{answers}\n"
