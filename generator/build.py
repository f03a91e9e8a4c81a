"""Building an assignment into a folder without ever changing, unasked, what was handed out."""

from __future__ import annotations

import json
from collections.abc import Callable, Collection, Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from generator.assignment import Assignment
from generator.issuing import digest, issue_plan, source_digest, with_grading
from generator.plan import Plan, plan_of
from problem_bank.text import Text, UserError, at_place, join, unknown
from storage.issued import INSTRUCTOR_FOLDER, RECORD_NAME, STUDENTS_FOLDER, Issued, load_issued
from storage.writing import recover, write_files
from templates.pdf import NoPango
from templates.printer import Printer

FORMATS = ("pdf", "html", "docx")
_RECORD = f"{INSTRUCTOR_FOLDER}/{RECORD_NAME}"
_MANIFEST = f"{INSTRUCTOR_FOLDER}/.built.json"
_HANDED_OUT: Any = {
    "title": True,
    "language": True,
    "header": True,
    "variants": {
        "__all__": {
            "student": True,
            "tasks": {
                "__all__": {
                    **dict.fromkeys(("number", "type", "given", "conventions", "equipment", "wording"), True),
                    "answers": {"__all__": {"label", "name"}},
                }
            },
        }
    },
}

Progress = Callable[[int, int], None]


@dataclass
class Built:
    folder: Path
    issued: Issued
    written: list[str] = field(default_factory=list)
    """Empty when nothing had changed."""
    formats: list[str] = field(default_factory=list)
    notes: list[Text] = field(default_factory=list)


def build(
    assignment: Assignment,
    folder: Path,
    formats: Collection[str] = ("pdf",),
    force: bool = False,
    jobs: int = 1,
    progress: Progress = lambda done, total: None,
) -> Built:
    for name in formats or [""]:
        if name not in FORMATS:
            raise unknown(Text("неизвестный формат", "unknown format"), name, FORMATS)
    plan = plan_of(assignment)
    earlier, manifest = _earlier_record(folder, force), _manifest(folder)
    seed = assignment.file.seed if assignment.file.seed is not None or earlier is None else earlier.seed
    wanted = sorted({*formats, *(() if force else manifest.get("formats", ()))})
    if earlier and not force and _is_current(folder, manifest, _inputs(plan, earlier, seed, wanted)):
        return Built(folder, earlier, formats=wanted)
    with at_place(str(assignment.path)):
        own_templates = assignment.own_templates
    with Printer(jobs if "pdf" in wanted else 1, own_templates) as printer:
        if earlier and not force:
            built = Built(folder, _kept(plan, earlier, seed, folder), formats=wanted)
        else:
            built = Built(folder, issue_plan(plan, seed), formats=wanted)
        files = _Files(built, plan, printer, keeps_handouts=not force, progress=progress)
        stale = [name for name in manifest.get("files", ()) if force]
        write_files(folder, files.every(earlier if force else None), remove=stale)
    return built


def _earlier_record(folder: Path, force: bool) -> Issued | None:
    if folder.exists() and not folder.is_dir():
        raise UserError(
            f"{folder}: это файл, а нужна папка", f"{folder}: this is a file, and a folder is wanted"
        )
    recover(folder)
    if not (folder / _RECORD).exists() and not any((folder / STUDENTS_FOLDER).glob("variant-*")):
        return None
    try:
        return load_issued(folder / _RECORD if (folder / _RECORD).exists() else folder)
    except UserError as error:
        if force:
            return None
        advice = Text("Чтобы собрать всё заново, добавьте --force", "To build everything anew, add --force")
        raise UserError(*join([error.text, advice], ". ")) from None


def _kept(plan: Plan, earlier: Issued, seed: int | None, folder: Path) -> Issued:
    """The earlier record with today's grading rules, provided that the variants would be the same."""
    if seed is not None and source_digest(plan, seed) != earlier.source:
        fresh = issue_plan(plan, seed)
        if fresh.model_dump(include=_HANDED_OUT) != earlier.model_dump(include=_HANDED_OUT):
            raise UserError(
                f"{folder}: здесь уже собраны другие варианты, и их могли раздать. Укажите другую папку или "
                "добавьте --force, чтобы заменить их. Варианты и задачи, добавленные в конец, прежних не "
                "меняют.",
                f"{folder}: other variants are built here, and may have been handed out. Name another "
                "folder, or "
                "add --force to replace them. Variants and tasks added at the end leave the others as they "
                "were.",
            )
        updated = {"source": fresh.source, "seed": seed, "problems": fresh.problems, "tables": fresh.tables}
        earlier = earlier.model_copy(update=updated)
    return with_grading(earlier, plan)


def _manifest(folder: Path) -> dict[str, Any]:
    """What the last build wrote. It only saves work, so a damaged one counts as none."""
    try:
        manifest = json.loads((folder / _MANIFEST).read_bytes())
        is_ours = all(_is_build_file(name) for name in manifest["files"]) and set(manifest["formats"]) <= set(
            FORMATS
        )
    except (OSError, ValueError, LookupError, TypeError):
        return {}
    return dict(manifest) if is_ours else {}


def _is_build_file(name: str) -> bool:
    return Path(name).parent.as_posix() in (STUDENTS_FOLDER, INSTRUCTOR_FOLDER)


def _inputs(plan: Plan, issued: Issued, seed: int | None, formats: list[str]) -> str:
    own = plan.assignment.own_templates if plan.assignment.file.templates else None
    templates = [(path.name, path.stat().st_mtime_ns) for path in sorted(own.iterdir())] if own else []
    settings = plan.assignment.file.model_dump(mode="json")
    return digest(
        [settings, source_digest(plan, seed or 0), issued.model_dump_json(), formats, templates]
    ).hex()


def _is_current(folder: Path, manifest: dict[str, Any], inputs: str) -> bool:
    return manifest.get("inputs") == inputs and all((folder / name).is_file() for name in manifest["files"])


@dataclass
class _Files:
    built: Built
    plan: Plan
    printer: Printer
    keeps_handouts: bool
    progress: Progress
    names: list[str] = field(default_factory=list)

    def every(self, replaced: Issued | None) -> Iterator[tuple[str, bytes]]:
        built = self.built
        for name, content in self._documents():
            built.written.append(name)
            yield name, content
        if replaced and replaced.variants != built.issued.variants:
            # Papers on the replaced variants may still come in, and this is all that grading them takes.
            stamp = digest(replaced.model_dump_json()).hex()[:6]
            yield f"{INSTRUCTOR_FOLDER}/replaced-{replaced.code}-{stamp}.json", replaced.to_json().encode()
        yield _RECORD, built.issued.to_json().encode()
        inputs = _inputs(self.plan, built.issued, built.issued.seed, built.formats)
        yield (
            _MANIFEST,
            json.dumps({"inputs": inputs, "formats": built.formats, "files": self.names}).encode(),
        )

    def _documents(self) -> Iterator[tuple[str, bytes]]:
        from generator.documents import Documents, Layout

        built, assignment = self.built, self.plan.assignment
        file = assignment.file
        layout = Layout(
            file.layout == "booklet",
            file.title_page,
            file.formula_sheet,
            file.pdf_form,
            assignment.own_templates,
        )
        documents = Documents(built.issued, layout)
        printed = list(documents.printed())
        self._fall_back_without_pango()
        pdfs = [d.pdf for d in printed if "pdf" in built.formats and self._is_wanted(d.pdf.name)]
        makers: list[tuple[str, Callable[[], str | bytes] | None]] = [*documents.forms()]
        makers += [(f"{d.name}.html", d.html) for d in printed if "html" in built.formats]
        makers += [(f"{d.name}.docx", d.docx) for d in printed if "docx" in built.formats]
        others = [(name, make) for name, make in makers if make and self._is_wanted(name)]
        printing = self.printer.print(pdfs, built.issued.language)
        made = ((name, make()) for name, make in others)
        for done, (name, content) in enumerate((file for files in (made, printing) for file in files), 1):
            yield name, content.encode() if isinstance(content, str) else content
            self.progress(done, len(pdfs) + len(others))

    def _fall_back_without_pango(self) -> None:
        built = self.built
        try:
            if "pdf" in built.formats:
                self.printer.require_pango()
        except NoPango as error:
            built.formats = sorted({*built.formats, "html"} - {"pdf"})
            instead = Text(
                "Вместо PDF записаны страницы HTML: откройте их в браузере и напечатайте.",
                "HTML pages are written in place of PDF: open them in a browser and print.",
            )
            built.notes.append(join([instead, error.text]))

    def _is_wanted(self, name: str) -> bool:
        self.names.append(name)
        is_handed_out = name.startswith(STUDENTS_FOLDER) and (self.built.folder / name).is_file()
        return not (self.keeps_handouts and is_handed_out)
