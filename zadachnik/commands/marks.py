"""Commands that end in marks: grade, demo."""

from itertools import count
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Literal

import typer

from problem_bank.text import Text
from zadachnik.commands.assignments import BuildFolder, build_with_progress
from zadachnik.commands.options import (
    EngineOption,
    JobsOption,
    JsonOption,
    LanguageOption,
    engine_named,
    helped,
    jobs_or_cores,
    one_of,
)
from zadachnik.console import console, progress_bar

if TYPE_CHECKING:
    from grader.reports.results import Graded
    from grader.run import Options

_FEEDBACK: tuple[Literal["html", "pdf"], ...] = ("html", "pdf")
_REVEAL: tuple[Literal["nothing", "key", "solution"], ...] = ("nothing", "key", "solution")
_KEYS: tuple[Literal["issued", "corrected"], ...] = ("issued", "corrected")


def grade(
    folder: BuildFolder,
    paths: Annotated[
        list[Path],
        typer.Argument(metavar="PATH", help=helped("Файлы, папки, архивы.", "Files, folders, zips.")),
    ],
    out: Annotated[
        Path | None,
        typer.Option(
            "--out",
            "--output",
            "-o",
            help=helped("Папка отчётов; по умолчанию DIR/marks.", "By default DIR/marks."),
        ),
    ] = None,
    feedback: Annotated[
        str,
        typer.Option(
            metavar="html|pdf", help=helped("Формат отзывов студентам.", "The format of students' feedback.")
        ),
    ] = "html",
    reveal: Annotated[
        str,
        typer.Option(
            metavar="nothing|key|solution",
            help=helped("Что открыть в отзывах.", "What the feedback gives away."),
        ),
    ] = "nothing",
    key: Annotated[
        str | None,
        typer.Option(
            metavar="issued|corrected",
            help=helped(
                "Каким ответам верить, если они разошлись с решателем.",
                "Which key counts where the solver disagrees.",
            ),
        ),
    ] = None,
    review: Annotated[
        Path | None,
        typer.Option(
            help=helped(
                "Лист решений, сохранённый в другом месте.", "A filled review sheet that is kept elsewhere."
            )
        ),
    ] = None,
    worksheet: Annotated[
        Path | None,
        typer.Option(
            help=helped("Ведомость, скачанная из Moodle.", "The grading worksheet downloaded from Moodle.")
        ),
    ] = None,
    engine: EngineOption = None,
    jobs: JobsOption = None,
    as_json: JsonOption = False,
    lang: LanguageOption = None,
) -> None:
    from grader.run import Options

    options = Options(
        feedback=one_of("--feedback", feedback, _FEEDBACK),
        reveal=one_of("--reveal", reveal, _REVEAL),
        key=one_of("--key", key, _KEYS) if key else None,
        review=review,
        worksheet=worksheet,
        jobs=jobs_or_cores(jobs),
        engine=engine_named(engine) or "auto",
    )
    graded = _graded(folder, paths, out, options)
    if as_json:
        console.json(graded.to_json())
    else:
        _summarise(graded)


def demo(
    folder: Annotated[
        Path, typer.Argument(metavar="DIR", help=helped("Папка для примера.", "The folder to write."))
    ] = Path("demo"),
    engine: EngineOption = None,
    jobs: JobsOption = None,
    lang: LanguageOption = None,
) -> None:
    from grader.run import Options
    from zadachnik.demo import write_assignment, write_papers

    built = build_with_progress(
        write_assignment(folder, console.language), folder, ["pdf"], False, jobs, engine
    )
    _summarise(_graded(folder, [write_papers(built.issued, folder)], None, Options(reveal="key")))
    console.say(
        Text(
            "\nОткройте также:\n  {sheets} — варианты для печати\n  {key} — ответы\n  {solutions} — решения\n"
            "  {assignment} — файл задания, с которого всё началось",
            "\nOpen these too:\n  {sheets}: the sheets to print\n  {key}: the key\n  {solutions}: the "
            "solutions\n"
            "  {assignment}: the assignment file that it all came from",
        ),
        **{
            role: folder / f"{name}.pdf"
            for role, name in (
                ("sheets", "students/all"),
                ("key", "instructor/key"),
                ("solutions", "instructor/solutions"),
            )
        },
        assignment=folder / "assignment.toml",
    )


def _graded(folder: Path, paths: list[Path], out: Path | None, options: "Options") -> "Graded":
    from grader.run import grade as grade_files

    files = count(1)
    with progress_bar(Text("Проверка", "Grading")) as progress:
        graded = grade_files(folder, paths, out, options, lambda: progress(next(files), None))
    console.follow(graded.issued.language)
    for note in graded.notes:
        console.warn(note)
    return graded


def _summarise(graded: "Graded") -> None:
    from zadachnik.summary import summary_lines

    for line in summary_lines(graded):
        console.say(line)
