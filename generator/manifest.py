"""What the builds into a folder have written. It only saves work, so a damaged one counts as none."""

from __future__ import annotations

import json
import re
from pathlib import Path
from typing import NamedTuple

from generator.exports import EXTENSIONS
from generator.issuing import digest
from generator.plan import Plan
from storage.issued import INSTRUCTOR_FOLDER, STUDENTS_FOLDER, Issued

FORMATS = ("pdf", "html", "docx")
MANIFEST = f"{INSTRUCTOR_FOLDER}/.built.json"
_BUILD_FILE = re.compile(
    rf"({STUDENTS_FOLDER}/(variant-\d+( "
    rf"[^/\\]+)?(-answers)?|all|booklet)|{INSTRUCTOR_FOLDER}/(key|key-short|solutions))"
    r"\.(pdf|html|docx|txt|xlsx)"
)


class Manifest(NamedTuple):
    inputs: str
    formats: list[str]
    files: list[str]

    def to_bytes(self) -> bytes:
        return json.dumps(self._asdict()).encode()

    def is_current(self, folder: Path, inputs: str) -> bool:
        return self.inputs == inputs and all((folder / name).is_file() for name in self.files)

    @property
    def outdated_by_new_variants(self) -> list[str]:
        """Exported keys go too: they would be wrong for the new variants."""
        return [*self.files, *(f"{INSTRUCTOR_FOLDER}/key.{extension}" for extension in EXTENSIONS.values())]


def read_manifest(folder: Path) -> Manifest:
    try:
        manifest = Manifest(**json.loads((folder / MANIFEST).read_bytes()))
        if all(map(_BUILD_FILE.fullmatch, manifest.files)) and set(manifest.formats) <= set(FORMATS):
            return manifest
    except (OSError, ValueError, TypeError):
        pass
    names = [path.relative_to(folder).as_posix() for path in folder.glob("*/*")]
    return Manifest("", [], sorted(filter(_BUILD_FILE.fullmatch, names)))


def inputs_digest(plan: Plan, issued: Issued, formats: list[str]) -> str:
    """Of all that the files of a build are made from."""
    own = plan.own_templates
    templates = [(path.name, path.lstat().st_mtime_ns) for path in sorted(own.iterdir())] if own else []
    settings = plan.assignment.file.model_dump(mode="json")
    return digest([settings, issued.model_dump_json(), formats, templates]).hex()
