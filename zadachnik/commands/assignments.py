"""Commands about an assignment: new, build, key."""

import sys
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from problem_bank.text import Text, UserError
from zadachnik.commands.inputs import show_what_was_read
from zadachnik.commands.options import (
    EngineOption,
    JobsOption,
    LanguageOption,
    engine_named,
    helped,
    jobs_or_cores,
    one_of,
)
from zadachnik.console import console, progress_bar

if TYPE_CHECKING:
    from generator.build import Built

BuildFolder = Annotated[
    Path,
    typer.Argument(
        metavar="DIR", help=helped("Папка, созданная командой build.", "The folder that build wrote.")
    ),
]


def new(
    file: Annotated[
        Path | None, typer.Argument(help=helped("Имя нового файла.", "The file to write."))
    ] = None,
    preset: Annotated[
        str | None, typer.Option(metavar="NAME", help=helped("Готовое задание.", "A ready assignment."))
    ] = None,
    list_presets: Annotated[
        bool,
        typer.Option("--list", help=helped("Перечислить готовые задания.", "List the ready assignments.")),
    ] = False,
    lang: LanguageOption = None,
) -> None:
    from storage.writing import write_file
    from zadachnik.presets import PRESETS, assignment_text

    if list_presets:
        for name, entry in PRESETS.items():
            console.say(f"{name:<26} {entry.title(console.language)}")
        return
    if file is None:
        raise UserError("укажите имя файла: zadachnik new hw1.toml", "name the file: zadachnik new hw1.toml")
    text = assignment_text(preset, console.language)
    if file.exists():
        raise UserError(
            f"{file}: такой файл уже есть, выберите другое имя", f"{file}: it exists; choose another name"
        )
    write_file(file, text.encode())
    console.say(
        Text(
            "Создан файл {file}. Поправьте его в Блокноте и выполните:\n  zadachnik build {file} -o {folder}",
            "Wrote {file}. Edit it, then run:\n  zadachnik build {file} -o {folder}",
        ),
        file=file,
        folder=_default_folder(file),
    )


def build(
    file: Annotated[Path, typer.Argument(help=helped("Файл задания.", "The assignment file."))],
    out: Annotated[
        Path | None,
        typer.Option("--out", "--output", "-o", help=helped("Папка для результата.", "The folder to write.")),
    ] = None,
    formats: Annotated[
        list[str] | None,
        typer.Option(
            "--format", metavar="pdf,html,docx", help=helped("По умолчанию pdf.", "By default pdf.")
        ),
    ] = None,
    force: Annotated[
        bool,
        typer.Option(
            "--force", help=helped("Заменить уже собранные варианты.", "Replace what was handed out.")
        ),
    ] = False,
    engine: EngineOption = None,
    jobs: JobsOption = None,
    lang: LanguageOption = None,
) -> None:
    names = [name.strip().lower() for listed in formats or ["pdf"] for name in listed.split(",")]
    built = build_with_progress(file, out or _default_folder(file), names, force, jobs, engine)
    show_what_was_read(built.plan)
    if not built.written:
        console.say(
            Text("Ничего не изменилось: {folder}", "Nothing has changed: {folder}"), folder=built.folder
        )
        return
    console.say(
        Text(
            "{title}. Вариантов: {variants}.\n  Раздайте студентам: {students}\n  Оставьте себе ответы и "
            "решения: {instructor}",
            "{title}. Variants: {variants}.\n  Hand out: {students}\n  Keep the key and the solutions: "
            "{instructor}",
        ),
        title=built.issued.title,
        variants=len(built.issued.variants),
        students=built.folder / "students",
        instructor=built.folder / "instructor",
    )


def build_with_progress(
    file: Path, folder: Path, formats: list[str], force: bool, jobs: int | None, engine: str | None = None
) -> "Built":
    from generator.assignment import load_assignment
    from generator.build import build as build_assignment

    assignment = load_assignment(file, on_language=console.follow).with_engine(engine_named(engine))
    with progress_bar(Text("Сборка", "Building")) as progress:
        built = build_assignment(assignment, folder, formats, force, jobs_or_cores(jobs), progress)
    for note in built.notes:
        console.warn(note)
    return built


def key(
    folder: BuildFolder,
    format_name: Annotated[
        str | None,
        typer.Option(
            "--format",
            metavar="pdf|html|xlsx|csv|json|moodle",
            help=helped("По умолчанию pdf.", "By default pdf."),
        ),
    ] = None,
    out: Annotated[
        Path | None,
        typer.Option(
            "--out",
            "--output",
            "-o",
            help=helped("Файл; «-» — вывести на экран.", 'The file; "-" prints it.'),
        ),
    ] = None,
    engine: EngineOption = None,
    lang: LanguageOption = None,
) -> None:
    from generator.exports import EXTENSIONS, export_key
    from storage.issued import load_issued, record_path
    from storage.writing import write_file

    issued = load_issued(folder)
    console.follow(issued.language)
    by_extension = [name for name, extension in EXTENSIONS.items() if out and out.suffix == f".{extension}"]
    name = one_of("--format", format_name, list(EXTENSIONS)) if format_name else (*by_extension, "pdf")[0]
    exported = export_key(issued, name, engine_named(engine) or "auto")
    if str(out) == "-":
        sys.stdout.buffer.write(exported.content)
    else:
        out = out or record_path(folder).with_name(f"key.{EXTENSIONS[name]}")
        if out.resolve() == record_path(folder).resolve():
            raise UserError(
                f"{out}: это запись о выданных вариантах, её нельзя заменять",
                f"{out}: the issued record cannot be replaced",
            )
        write_file(out, exported.content)
        console.say(Text("Записано: {file}", "Wrote {file}"), file=out)
    for note in exported.notes:
        console.warn(note)


def _default_folder(file: Path) -> Path:
    return file.with_suffix("") if file.suffix else file.with_name(f"{file.name}-build")
