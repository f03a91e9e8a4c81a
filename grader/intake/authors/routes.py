"""What a file's path tells: Moodle's folder, a name, a variant."""

from __future__ import annotations

import re
from typing import NamedTuple

from grader.intake.authors.names import looks_like_a_name
from grader.intake.authors.particulars import variant_in, without_variant

_MOODLE = re.compile(r"(?:^|/)([^/]{1,200}?)(?:_(\d+))?_assignsubmission_(file|onlinetext)")
_HIDDEN_NAME = re.compile(r"(?i)(участник|participant)[ \d]*")
_SHORT_VARIANT = re.compile(r"(?i)(?:^[vв]|(?<![^\W_])(?:var|вар|[vв](?=0)))[-_]?(\d{1,3})(?!\d)")
_VARIANT_OR_VERSION = re.compile(r"(?i)(?<![^\W_])[vв][-_. ]?(\d{1,3})(?!\d)")


class Route(NamedTuple):
    folder_name: str | None
    """On a Moodle folder: a student's name, a team's, or the word that blind marking puts there."""
    participant: str | None
    is_online_text: bool
    parts: list[str]
    """The file's own name without its suffix, then the folders and archives round it."""

    @property
    def moodle_name(self) -> str | None:
        return None if is_hidden_name(self.folder_name or "") else self.folder_name

    @property
    def folder(self) -> str | None:
        return self.folder_name and f"{self.folder_name}_{self.participant}"

    def claimed_variants(self, in_content: list[int]) -> list[int]:
        in_path = next((n for p in self.parts if (n := variant_in(p.replace("_", " "))) is not None), None)
        claims = in_content + ([] if in_path is None else [in_path])
        short = None if claims else _SHORT_VARIANT.search(self.parts[0])
        return [int(short[1])] if short else claims


def is_hidden_name(name: str) -> bool:
    return bool(_HIDDEN_NAME.fullmatch(name))


def route_of(file: str) -> Route:
    moodle = _MOODLE.search(file) if "_assignsubmission_" in file else None
    own = file[moodle.end() :] if moodle else file
    parts = [re.sub(r"\.[A-Za-z][A-Za-z\d]{1,4}$", "", part) for part in reversed(own.split("/"))]
    if moodle is None:
        return Route(None, None, False, parts)
    return Route(moodle[1], moodle[2], moodle[3] == "onlinetext", parts)


def file_stem(file: str) -> str:
    return route_of(file).parts[0]


def variant_hint(file: str, head: list[str]) -> int | None:
    """«В-2» in the file's name, or alone on one of the paper's opening lines."""
    alone = next(filter(None, map(_VARIANT_OR_VERSION.fullmatch, head)), None)
    match = alone or _VARIANT_OR_VERSION.search(file_stem(file))
    return int(match[1]) if match else None


def name_in_file(file: str) -> str:
    """What to call an unsigned paper: its file's name, less the variant if a name is left."""
    stem = file_stem(file)
    rest = _VARIANT_OR_VERSION.sub("", without_variant(stem.replace("_", " "))).strip(" ,-()")
    is_a_name = rest != stem.replace("_", " ") and looks_like_a_name(rest)
    return " ".join(rest.split()) if is_a_name else stem
