"""Options that several commands share."""

from collections.abc import Sequence
from typing import Annotated, TypeVar

import typer

from problem_bank.text import Language, Text, at_place, unknown
from templates import ENGINES, Engine
from zadachnik.console import console

Choice = TypeVar("Choice", bound=str)
LANGUAGES: tuple[Language, ...] = ("ru", "en")


def helped(ru: str, en: str) -> str:
    return Text(ru, en)(console.language)


def one_of(option: str, value: str, choices: Sequence[Choice]) -> Choice:
    for choice in choices:
        if choice == value.lower():
            return choice
    with at_place(option):
        raise unknown(Text("неизвестное значение", "unknown value"), value, choices)


def jobs_or_cores(jobs: int | None) -> int:
    from templates.workers import usable_cores

    return jobs or usable_cores()


def engine_named(name: str | None) -> Engine | None:
    return one_of("--engine", name, ENGINES) if name else None


def _choose_language(value: str | None) -> None:
    console.choose(one_of("--lang", value, LANGUAGES) if value else None)


LanguageOption = Annotated[
    str | None,
    typer.Option(
        "--lang",
        "--language",
        metavar="ru|en",
        callback=_choose_language,
        is_eager=True,
        help=helped("Язык сообщений.", "The language of messages."),
    ),
]
JsonOption = Annotated[
    bool, typer.Option("--json", help=helped("Напечатать результат в JSON.", "Print JSON."))
]
JobsOption = Annotated[
    int | None,
    typer.Option(
        "--jobs", "-j", min=1, max=61, help=helped("Число процессов.", "How many processes to use.")
    ),
]
EngineOption = Annotated[
    str | None,
    typer.Option("--engine", metavar="|".join(ENGINES), help=helped("Чем верстать PDF.", "What makes PDF.")),
]
