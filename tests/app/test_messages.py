"""An instructor who has only the app is never sent to a terminal, or to the assignment's file."""

import ast
import re
from pathlib import Path

import pytest

from tests.helpers import ROOT
from zadachnik.app.messages import for_the_app

FOR_THE_TERMINAL = re.compile(
    r"(?<!\S)--[a-z]|(?i:(повторите|run|команд\w+) (build|grade)\b|повторите команду|run the command)"
    r"|файле? задания|assignment file|\b(roster|columns|skip|variants|scale) = "
)
# The review sheet's own heading is never shown in the app.
NOT_SHOWN = {"sheet_writer.py"}


def messages():
    for package in ("generator", "grader", "storage", "templates"):
        for file in (each for each in (ROOT / package).rglob("*.py") if each.name not in NOT_SHOWN):
            source = file.read_text(encoding="utf-8")
            for node in ast.walk(ast.parse(source)) if FOR_THE_TERMINAL.search(source) else ():
                if isinstance(node, ast.Call) and getattr(node.func, "id", "") in ("Text", "UserError"):
                    for words in node.args:
                        parts = words.values if isinstance(words, ast.JoinedStr) else [words]
                        yield "".join(
                            str(part.value) if isinstance(part, ast.Constant) else "7" for part in parts
                        )


def test_no_message_of_the_commands_sends_the_instructor_away():
    sending = [each for each in messages() if FOR_THE_TERMINAL.search(each)]
    assert len(sending) > 20
    # Some are only ever the second sentence of another.
    shown = [for_the_app(f"Причина. {each}", Path("course")) for each in sending]
    assert [each for each in shown if FOR_THE_TERMINAL.search(each)] == []


@pytest.mark.parametrize(
    ("message", "shown"),
    [
        ("{course}hw.toml: задача 2 (law.weibull): given: нужно число", "Задача 2: нужно число."),
        ("{course}hw.toml: roster: group.txt: файл пуст", "group.txt: файл пуст."),
        ("засчитан файл papers/a.txt", "Засчитан файл a.txt."),
        ("Ключ иной. Чтобы вернуться, добавьте --key issued", "Ключ иной."),
        ("нет листа. Повторите команду build", "Нет листа. Повторите сборку на шаге «Раздача»."),
        ("t = 5 is too small", "t = 5 is too small."),
    ],
)
def test_a_message_becomes_a_sentence_with_no_path_or_key(tmp_path, message, shown):
    assert for_the_app(message.format(course=f"{tmp_path / 'x'}"[:-1]), tmp_path) == shown
