"""Building an assignment into a folder without ever changing, unasked, what was handed out."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING, Any

from generator.assignment import Assignment
from generator.issuing import digest, issue_plan, source_digest, with_grading
from generator.manifest import FORMATS, MANIFEST, Manifest, inputs_digest, read_manifest
from generator.plan import Plan, plan_of
from problem_bank.text import Text, UserError, join, unknown
from storage.issued import INSTRUCTOR_FOLDER, RECORD_NAME, STUDENTS_FOLDER, Issued, KeyValue, load_issued
from storage.writing import recover, write_files
from templates.html.pdf import NoPango
from templates.printer import Printer

if TYPE_CHECKING:
    from generator.documents import Document

_RECORD = f"{INSTRUCTOR_FOLDER}/{RECORD_NAME}"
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
_HANDOUTS_KEPT = Text(
    "Уже собранные файлы для студентов оставлены как были. Чтобы пересобрать и их, добавьте --force.",
    "The students' files that were built before are left as they were. To build them anew, add --force.",
)
_KEY_KEPT = Text(
    "Данные задач прежние, а ответы теперь получаются другими. В силе остаются выданные; проверить по новым "
    "можно командой grade с --key corrected.",
    "The givens are the same, but the answers now come out otherwise. The issued ones stay in force; grade "
    "with --key corrected to mark by the new ones.",
)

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
    earlier, manifest = _earlier_record(folder, force), read_manifest(folder)
    seed = assignment.file.seed if assignment.file.seed is not None or earlier is None else earlier.seed
    kept = None if force else earlier
    wanted = sorted({*formats, *(manifest.formats if kept else ())})
    if kept and manifest.is_current(folder, inputs_digest(plan, kept, wanted)):
        return Built(folder, kept, formats=wanted)
    with Printer(jobs if "pdf" in wanted else 1, plan.own_templates) as printer:
        issued, notes = _kept(plan, kept, seed, folder) if kept else (issue_plan(plan, seed), [])
        built = Built(folder, issued, formats=wanted, notes=notes)
        handouts = {name for name in manifest.files if name.startswith(STUDENTS_FOLDER)} if kept else set()
        files = _Files(
            built, plan, printer, progress, {name for name in handouts if (folder / name).is_file()}
        )
        stale = manifest.outdated_by_new_variants if force else []
        write_files(folder, files.every(replaced=earlier if force else None), remove=stale)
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


def _kept(plan: Plan, earlier: Issued, seed: int | None, folder: Path) -> tuple[Issued, list[Text]]:
    """The earlier record with today's grading rules, provided that the variants would be the same."""
    notes = [_HANDOUTS_KEPT]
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
        if _keys(fresh) != _keys(earlier):
            notes.append(_KEY_KEPT)
        updated = {"source": fresh.source, "seed": seed, "problems": fresh.problems, "tables": fresh.tables}
        earlier = earlier.model_copy(update=updated)
    return with_grading(earlier, plan), notes


def _keys(issued: Issued) -> list[KeyValue]:
    return [answer.value for variant in issued.variants for answer in variant.answers]


@dataclass
class _Files:
    built: Built
    plan: Plan
    printer: Printer
    progress: Progress
    handed_out: set[str]
    """These stay as they are."""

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
        inputs, names = (
            inputs_digest(self.plan, built.issued, built.formats),
            self.handed_out | {*built.written},
        )
        yield MANIFEST, Manifest(inputs, built.formats, sorted(names)).to_bytes()

    def _documents(self) -> Iterator[tuple[str, bytes]]:
        from generator.documents import Documents, Layout

        built, file = self.built, self.plan.assignment.file
        layout = Layout(
            file.layout == "booklet",
            file.title_page,
            file.formula_sheet,
            file.pdf_form,
            self.plan.own_templates,
        )
        documents = Documents(built.issued, layout)
        printed = list(documents.printed())
        self._fall_back_without_pango()
        pdfs = [d.pdf for d in printed if "pdf" in built.formats and d.pdf.name not in self.handed_out]
        makers: list[tuple[str, Callable[[], str | bytes] | None]] = [*documents.forms()]
        makers += [(f"{d.name}.html", d.html) for d in printed if self._needs_html(d)]
        makers += [(f"{d.name}.docx", d.docx) for d in printed if "docx" in built.formats]
        others = [(name, make) for name, make in makers if make and name not in self.handed_out]
        printing = self.printer.print(pdfs, built.issued.language)
        made = ((name, make()) for name, make in others)
        for done, (name, content) in enumerate((file for files in (made, printing) for file in files), 1):
            yield name, content.encode() if isinstance(content, str) else content
            self.progress(done, len(pdfs) + len(others))

    def _needs_html(self, document: Document) -> bool:
        """The key and the solutions have no docx, and must come in some form."""
        return "html" in self.built.formats or ("pdf" not in self.built.formats and not document.docx)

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
