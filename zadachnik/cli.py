"""The command line. Each command imports what it needs when it runs, so that the quick ones stay quick."""

from __future__ import annotations

import os
import sys
from typing import Annotated

import typer

from problem_bank.text import Text, UserError
from storage.interrupts import stop_if_interrupted
from zadachnik.commands import assignments, bank, marks, term
from zadachnik.commands.app import open_app
from zadachnik.commands.options import helped
from zadachnik.console import console, tolerate_any_code_page

USER_MISTAKE, INTERNAL_ERROR = 2, 70
DEBUG_VARIABLE = "ZADACHNIK_DEBUG"

app = typer.Typer(
    help=helped(
        "Варианты заданий по теории надёжности, ответы к ним и проверка работ. For English set "
        "ZADACHNIK_LANG=en.",
        "Variants of reliability-theory assignments, their keys, and grading.",
    ),
    add_completion=False,
    no_args_is_help=True,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 110},
)
for name, command, summary in (
    ("app", open_app, helped("Открыть задачник в браузере.", "Open the app in the browser.")),
    (
        "demo",
        marks.demo,
        helped("Собрать пример и проверить учебную группу.", "Build a sample and grade a simulated class."),
    ),
    ("list", bank.list_types, helped("Перечислить типы задач.", "List the problem types.")),
    (
        "show",
        bank.show,
        helped("Показать тип задачи и пример с решением.", "Show a type, with a solved sample."),
    ),
    ("new", assignments.new, helped("Создать файл задания.", "Write an assignment file.")),
    (
        "build",
        assignments.build,
        helped("Собрать варианты, ответы и решения.", "Build variants, key and solutions."),
    ),
    ("key", assignments.key, helped("Выгрузить ответы в нужном формате.", "Export the key.")),
    ("grade", marks.grade, helped("Проверить работы студентов.", "Grade students' files.")),
    (
        "handout",
        term.handout,
        helped("Упаковать листы для раздачи через Moodle.", "Pack the sheets for Moodle to deliver."),
    ),
    ("journal", term.journal, helped("Свести задания в журнал семестра.", "Gather the term's marks.")),
    ("solve", bank.solve, helped("Решить задачу со своими числами.", "Solve a problem with your numbers.")),
    (
        "check",
        bank.check,
        helped("Испытать задачи на множестве вариантов.", "Stress problems over many draws."),
    ),
):
    app.command(name, help=summary)(command)


def _print_version(is_wanted: bool) -> None:
    if is_wanted:
        from importlib.metadata import version

        console.say(f"zadachnik {version('zadachnik')}")
        raise typer.Exit


@app.callback()
def _common_options(
    version: Annotated[
        bool,
        typer.Option(
            "--version", callback=_print_version, is_eager=True, help=helped("Версия.", "The version.")
        ),
    ] = False,
) -> None:
    pass


def main() -> None:
    tolerate_any_code_page()
    try:
        app(prog_name="zadachnik")
    except UserError as error:
        console.warn(error.text)
        sys.exit(USER_MISTAKE)
    except OSError as error:
        console.warn(f"{error.filename}: {error.strerror}" if error.filename else str(error))
        sys.exit(USER_MISTAKE)
    except Exception as error:
        stop_if_interrupted()  # an import that Ctrl-C cut short fails in its own way
        if os.environ.get(DEBUG_VARIABLE):
            raise
        message = Text(
            "Ошибка в самой программе: {error}. Файлы не испорчены. Подробности покажет запуск с "
            "{variable}=1.",
            "An error in the program itself: {error}. No file is damaged. Run with {variable}=1 for the "
            "details.",
        )
        console.warn(message, error=repr(error), variable=DEBUG_VARIABLE)
        sys.exit(INTERNAL_ERROR)
