"""Building an assignment into a folder without ever changing, unasked, what was handed out."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterator
from dataclasses import dataclass, field
from itertools import count
from pathlib import Path
from typing import TYPE_CHECKING

from generator.assignment import Assignment
from generator.editions import continuing
from generator.issuing import Draws, digest, draws_of, issue_plan, repeats_warning
from generator.manifest import FORMATS, MANIFEST, Manifest, inputs_digest, read_manifest
from generator.plan import Plan, PlannedTask, plan_of
from generator.rebuilding import Rebuild, rebuilt
from problem_bank.drawing.variants import Drawn
from problem_bank.text import Text, UserError, join, unknown
from storage.issued import INSTRUCTOR_FOLDER, RECORD_NAME, STUDENTS_FOLDER, Issued, load_issued
from storage.writing import recover, write_files
from templates.printer import Printer

if TYPE_CHECKING:
    from generator.documents import Document

_RECORD = f"{INSTRUCTOR_FOLDER}/{RECORD_NAME}"
_OTHER_VARIANTS = Text(
    "{folder}: здесь уже собраны другие варианты, и их могли раздать ({cause}). Укажите другую папку или "
    "добавьте --force, чтобы заменить их. Задачи, добавленные в конец, прежних не меняют.",
    "{folder}: other variants are built here, and may have been handed out ({cause}). Name another folder, "
    "or add --force to replace them. Tasks added at the end leave the others as they were.",
)
_HANDOUTS_KEPT = Text(
    "Уже собранные файлы для студентов оставлены как были. Чтобы пересобрать и их, добавьте --force.",
    "The students' files that were built before are left as they were. To build them anew, add --force.",
)

Progress = Callable[[int, int], None]


class WouldReplace(UserError):
    """Only `force` can build this assignment into this folder."""

    def __init__(self, folder: Path, changes: list[Text]) -> None:
        super().__init__(*_OTHER_VARIANTS.format(folder=folder, cause=join(changes, "; ")))
        self.changes = changes


@dataclass
class Built:
    folder: Path
    issued: Issued
    plan: Plan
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
    reprint: bool = False,
    on_draw: Progress | None = None,
) -> Built:
    """`reprint` lays the students' files out anew from the same record, which `force` would draw again.

    `progress` counts the files, and before them the draws, unless `on_draw` does.
    """
    draws = _counted_draws(on_draw or progress)
    for name in formats or [""]:
        if name not in FORMATS:
            raise unknown(Text("неизвестный формат", "unknown format"), name, FORMATS)
    plan = plan_of(assignment)
    earlier, manifest = _earlier_record(folder, force), read_manifest(folder)
    plan = continuing(plan, earlier)
    kept = rebuilt(plan, earlier, draws) if earlier and not force else None
    if kept and kept.needs_force:
        raise WouldReplace(folder, kept.needs_force)
    wanted = sorted({*formats, *(manifest.formats if kept else ())})
    if kept and not reprint and manifest.is_current(folder, inputs_digest(plan, kept.issued, wanted)):
        return Built(folder, kept.issued, plan, formats=wanted, notes=kept.notes)
    engine = assignment.file.engine if "pdf" in wanted else "typst"  # Typst loads nothing until it prints
    with Printer(jobs, plan.own_templates, engine) as printer:
        built = Built(folder, kept.issued if kept else _anew(plan, earlier, draws), plan, formats=wanted)
        if kept:
            stale = manifest.files if reprint else kept.outdated(manifest.files)
            handouts = {name for name in manifest.files if name.startswith(STUDENTS_FOLDER)} - set(stale)
            built.notes += [*kept.changes, *kept.notes] + [_HANDOUTS_KEPT] * (
                not kept.changes and not reprint
            )
        else:
            stale, handouts = manifest.outdated_by_new_variants if force else [], set()
        built.notes += repeats_warning(built.issued)
        files = _Files(
            built, plan, printer, progress, {name for name in handouts if (folder / name).is_file()}
        )
        write_files(folder, files.every(replaced=earlier if force else None), remove=stale)
    return built


def what_would_change(
    assignment: Assignment, folder: Path, progress: Progress = lambda done, total: None
) -> Rebuild | None:
    """None where nothing is built yet. It writes nothing."""
    earlier = _earlier_record(folder, force=False)
    if earlier is None:
        return None
    return rebuilt(continuing(plan_of(assignment), earlier), earlier, _counted_draws(progress))


def _counted_draws(progress: Progress) -> Draws:
    done = count(1)

    def draws(plan: Plan, task: PlannedTask, stream: str, variants: int) -> Iterator[Drawn]:
        for drawn in draws_of(plan, task, stream, variants):
            yield drawn
            progress(next(done), variants * len(plan.tasks))

    return draws


def _anew(plan: Plan, earlier: Issued | None, draws: Draws) -> Issued:
    """While the seed stays, so do most numbers, and the sheets that students hold stay good."""
    seed = plan.assignment.file.seed
    if earlier and seed in (None, earlier.seed):
        return issue_plan(plan, earlier.seed, earlier.students, draws)
    return issue_plan(plan, seed, (), draws)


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

        built = self.built
        documents = Documents(built.issued, Layout.of(self.plan))
        printed = list(documents.printed())
        if "pdf" in built.formats:
            built.notes += self.printer.notes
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
        """The key and the solutions have no docx, and must come in some form; so must own templates."""
        formats = self.built.formats
        return "html" in formats or (
            self.printer.skips_own_templates if "pdf" in formats else not document.docx
        )
