"""Commands round the grading: handout, journal."""

from pathlib import Path
from typing import Annotated

import typer

from problem_bank.text import Text
from zadachnik.commands.assignments import BuildFolder
from zadachnik.commands.options import JsonOption, LanguageOption, helped
from zadachnik.console import console

_OUT = ("--out", "--output", "-o")


def handout(
    folder: BuildFolder,
    worksheet: Annotated[
        Path,
        typer.Option(
            help=helped("Ведомость, скачанная из Moodle.", "The grading worksheet downloaded from Moodle.")
        ),
    ],
    out: Annotated[
        Path | None,
        typer.Option(
            *_OUT,
            help=helped("Архив; по умолчанию DIR/moodle-handout.zip.", "By default DIR/moodle-handout.zip."),
        ),
    ] = None,
    as_json: JsonOption = False,
    lang: LanguageOption = None,
) -> None:
    from grader.moodle.handout import write_handout

    packed, out = write_handout(folder, worksheet, out)
    console.follow(packed.issued.language)
    for note in packed.notes:
        console.warn(note)
    if as_json:
        console.json(packed.to_json())
        return
    console.say(
        Text(
            "Записано: {file}. Студентов: {n}.\nЗагрузите архив на странице оценивания задания в Moodle как "
            "несколько файлов отзыва в zip-архиве.",
            "Wrote {file}. Students: {n}.\nOn the assignment's grading page in Moodle, choose "
            '"Upload multiple feedback files in a zip".',
        ),
        file=out,
        n=len(packed.delivered),
    )


def journal(
    folders: Annotated[
        list[Path],
        typer.Argument(
            metavar="DIR", help=helped("Папки проверенных заданий.", "The graded builds' folders.")
        ),
    ],
    out: Annotated[Path, typer.Option(*_OUT, help=helped("Файл xlsx.", "The xlsx file to write."))] = Path(
        "journal.xlsx"
    ),
    as_json: JsonOption = False,
    lang: LanguageOption = None,
) -> None:
    from grader.journal.workbook import write_journal

    term = write_journal(folders, out)
    console.follow(term.language)
    for note in term.notes:
        console.warn(note)
    if as_json:
        console.json(term.to_json())
        return
    console.say(
        Text(
            "Записано: {file}. Заданий: {assignments}, студентов: {students}, из них с долгами: {debtors}.",
            "Wrote {file}. Assignments: {assignments}; students: {students}, of whom {debtors} owe work.",
        ),
        file=out,
        assignments=len(term.columns),
        students=len(term.lines),
        debtors=sum(bool(term.owed(line)) for line in term.lines),
    )
