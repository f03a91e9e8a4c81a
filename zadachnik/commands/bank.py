"""Commands about the problem bank: list, show, solve, check."""

import sys
from dataclasses import fields
from pathlib import Path
from typing import Annotated, Any

import typer

from problem_bank.text import Text, UserError, at_place
from zadachnik import api
from zadachnik.commands.options import JobsOption, JsonOption, LanguageOption, helped, jobs_or_cores
from zadachnik.console import console, progress_bar

FAULTS_FOUND = 1
_TYPE_HELP = helped("Тип задачи или файл своей задачи.", "A type, or the file of an own problem.")


def list_types(as_json: JsonOption = False, lang: LanguageOption = None) -> None:
    from problem_bank.bank import family

    types = api.list_types(console.language)
    if as_json:
        console.json(types)
        return
    for position, entry in enumerate(types):
        if not position or entry["family"] != types[position - 1]["family"]:
            console.say("\n" * bool(position) + family(entry["family"]).title(console.language))
        console.say(f"  {entry['type']:<33} {entry['title']}")


def show(
    type_id: Annotated[str, typer.Argument(metavar="TYPE", help=_TYPE_HELP)],
    seed: Annotated[int, typer.Option(help=helped("Номер примера.", "Which sample to draw."))] = 1,
    lang: LanguageOption = None,
) -> None:
    from zadachnik.reference import description
    from zadachnik.solving import problem_named

    problem = problem_named(type_id)
    with at_place(type_id):
        console.say(description(problem, console.language, seed))


def solve(
    type_id: Annotated[str | None, typer.Argument(metavar="TYPE", help=_TYPE_HELP)] = None,
    givens: Annotated[
        list[str] | None,
        typer.Argument(
            metavar="NAME=VALUE",
            help=helped(
                'Данные и соглашения: N=200 "times=10;20;35" hazard=end.',
                'Givens and conventions: N=200 "times=10;20;35" hazard=end.',
            ),
        ),
    ] = None,
    batch: Annotated[
        Path | None,
        typer.Option(
            help=helped(
                "Файл с задачей в JSON на каждой строке.", "A file with a problem in JSON on each line."
            )
        ),
    ] = None,
    as_json: JsonOption = False,
    lang: LanguageOption = None,
) -> None:
    from zadachnik import solving

    if (type_id is None) == (batch is None):
        raise UserError(
            "укажите либо тип задачи с данными, либо --batch", "name a type with its givens, or --batch"
        )
    if batch is not None:
        for result in solving.solve_lines(_lines(batch), console.language):
            console.json(result, indent=None)
    elif type_id is not None:
        work = solving.solved(type_id, *_typed(type_id, givens or []))
        if as_json:
            console.json({"answers": solving.answers_of(work, console.language)})
            return
        from problem_bank.accepting.key import bare_key
        from problem_bank.drawing.variants import Drawn
        from zadachnik.reference import worked_out

        asked = [name for name in solving.answer_names(work) if name not in work.case.given]
        console.say(worked_out(Drawn(work, bare_key(work, asked), []), console.language))


def check(
    targets: Annotated[
        list[str] | None,
        typer.Argument(
            metavar="TYPE|FILE",
            help=helped(
                "Типы, семейства, свои задачи или задания; по умолчанию все типы.",
                "Types, families, own problems or assignments; by default every type.",
            ),
        ),
    ] = None,
    draws: Annotated[
        int, typer.Option("--draws", "-n", min=1, help=helped("Вариантов на тип.", "Draws a type."))
    ] = 200,
    seed: Annotated[
        int, typer.Option(help=helped("Начало случайной последовательности.", "The random seed."))
    ] = 0,
    jobs: JobsOption = None,
    as_json: JsonOption = False,
    lang: LanguageOption = None,
) -> None:
    from zadachnik.checking import check_all, targets_of

    wanted, results = targets_of(targets or []), []
    with progress_bar(Text("Испытание", "Checking")) as progress:
        for checked in check_all(wanted, draws, seed, jobs_or_cores(jobs)):
            results.append(checked)
            progress(len(results), len(wanted))
    faulty = sum(bool(checked.findings) for checked in results)
    if as_json:
        console.json([checked.to_json(console.language) for checked in results])
    else:
        for checked in results:
            console.say(checked.summary())
        total = Text(
            "Проверено типов: {types}; с замечаниями: {faulty}.",
            "Types checked: {types}; with faults: {faulty}.",
        )
        console.say(total, types=len(results), faulty=faulty)
    raise typer.Exit(FAULTS_FOUND if faulty else 0)


def _lines(path: Path) -> list[str]:
    from storage.text_files import decode, read_text

    with at_place(str(path)):
        return (decode(sys.stdin.buffer.read()) if str(path) == "-" else read_text(path)).split("\n")


def _typed(type_id: str, pairs: list[str]) -> tuple[dict[str, Any], dict[str, str]]:
    from generator.typed_givens import given_from_text
    from problem_bank.declaring.conventions import Conventions
    from problem_bank.declaring.givens import given_quantity
    from zadachnik.solving import problem_named

    problem, given, conventions = problem_named(type_id), {}, {}
    with at_place(type_id):
        for name, equals, text in (pair.partition("=") for pair in pairs):
            if not equals:
                raise UserError(f"«{name}»: пишите имя=значение", f'"{name}": write name=value')
            if name not in problem.given and name in {field.name for field in fields(Conventions)}:
                conventions[name] = text
                continue
            quantity = given_quantity(problem, name)
            with at_place(name):
                given[name] = given_from_text(quantity, text)
    return given, conventions
