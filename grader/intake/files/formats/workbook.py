"""Workbooks: xlsx, xls and ods. A sheet's name may be a task's heading."""

from __future__ import annotations

import re

from grader.intake.answers.labels import TASK_WORD
from grader.intake.files.content import Block, Document, tidy
from storage.tables import read_named_sheets

_TASK_NAME = re.compile(
    rf"(?i)(?:{TASK_WORD}|зад\.?|з\.?)?[ _№#-]*(\d{{1,3}})(?:[.)]?|\. \D+| задача| задание)"
)


def read(data: bytes) -> Document:
    sheets = read_named_sheets(data)
    common: list[Block] = []
    by_task: list[Block] = []
    for name, sheet in sheets:
        # The only sheet's «Задание 1» names the whole homework.
        if len(sheets) > 1 and (task := _TASK_NAME.fullmatch(tidy(name))):
            by_task += [f"Задача {task[1]}", sheet]
        else:
            common.append(sheet)
    # The other sheets go first, so that none of them falls under a task's heading.
    return Document([*common, *by_task])
