"""Whose a paper is and which variant it answers: by the instructor, the roster, its content or its path."""

from __future__ import annotations

import re
from dataclasses import dataclass, field
from typing import NamedTuple

from grader.intake.authors.names import Names, looks_like_a_name, may_be_one_person, words_of
from grader.intake.authors.particulars import Particulars, variant_in, without_variant
from grader.papers import Flag, FlagKind, Placement
from problem_bank.text import Text
from storage.issued import Issued

_MOODLE = re.compile(r"(?:^|/)([^/]{1,200}?)_(\d+)_assignsubmission_(?:file|onlinetext)")
_SHORT_VARIANT = re.compile(r"(?i)(?:^[vв]|(?<![^\W_])(?:var|вар|[vв](?=0)))[-_]?(\d{1,3})(?!\d)")
_VARIANT_OR_VERSION = re.compile(r"(?i)(?<![^\W_])[vв][-_. ]?(\d{1,3})(?!\d)")
_NEAR_ENOUGH = 85

_OTHER_NAME = Text(
    "работа засчитана студенту «{student}», но в ней или в имени файла указано «{other}»",
    'the paper is counted as "{student}", but it or its file\'s name says "{other}"',
)
_OTHER_VARIANT = Text(
    "работа проверена по варианту {variant}, но в ней или в имени файла указан вариант {other}",
    "the paper is marked as variant {variant}, but it or its file's name says variant {other}",
)
_NOT_ON_ROSTER = Text("имени «{student}» нет в списке группы", '"{student}" is not on the roster')


@dataclass
class Identity:
    student: str | None = None
    variant: int | None = None
    participant: str | None = None
    flags: list[Flag] = field(default_factory=list)
    is_certain: bool = True
    """An uncertain paper never silently replaces another of the same student."""
    claimed_variant: int | None = None
    namesakes: list[str] = field(default_factory=list)
    """The students of the roster whom the name fits equally well."""


class _Route(NamedTuple):
    """What a file's path tells."""

    moodle_name: str | None
    participant: str | None
    parts: list[str]
    """The file's own name without its suffix, then the folders and archives round it."""


def _route(file: str) -> _Route:
    moodle = _MOODLE.search(file) if "_assignsubmission_" in file else None
    own = file[moodle.end() :] if moodle else file
    parts = [re.sub(r"\.[A-Za-z][A-Za-z\d]{1,4}$", "", part) for part in reversed(own.split("/"))]
    return _Route(moodle and moodle[1], moodle and moodle[2], parts)


def file_stem(file: str) -> str:
    return _route(file).parts[0]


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


def name_conflict(student: str, other: str) -> Flag:
    return Flag(FlagKind.NAME_CONFLICT, _OTHER_NAME.format(student=student, other=other))


class Identifier:
    def __init__(self, issued: Issued) -> None:
        self._students = {variant.number: variant.student for variant in issued.variants}
        self._variants = {student: number for number, student in self._students.items() if student}
        self.roster = Names(self._variants)
        self._in_parts: dict[str, list[str]] = {}

    def sender(self, file: str) -> str | None:
        """Whose an unread file seems to be."""
        route = _route(file)
        found = self.roster.matching(route.moodle_name) if route.moodle_name else self._in_path(route)
        return found[0] if len(found) == 1 else route.moodle_name

    def identify(self, file: str, said: Particulars, placement: Placement, is_row: bool) -> Identity:
        route = _route("" if is_row else file)
        claims = _claimed_variants(said, route)
        identity = Identity(participant=route.participant, claimed_variant=next(iter(claims), None))
        if placement.student:
            known = self.roster.matching(placement.student)
            identity.student = known[0] if len(known) == 1 else placement.student
        elif self.roster:
            self._find_on_roster(identity, said, route, placement.variant or identity.claimed_variant)
        else:
            identity.student = route.moodle_name or said.student
            if route.moodle_name and said.student and not may_be_one_person(route.moodle_name, said.student):
                identity.flags.append(name_conflict(route.moodle_name, said.student))
        if self.roster and identity.student and identity.student not in self._variants:
            identity.flags.append(
                Flag(FlagKind.NOT_ON_ROSTER, _NOT_ON_ROSTER.format(student=identity.student))
            )
        self._settle_variant(identity, claims, placement)
        return identity

    def _settle_variant(self, identity: Identity, claims: list[int], placement: Placement) -> None:
        only = next(iter(self._students)) if len(self._students) == 1 else None
        variant = (
            placement.variant
            or self._variants.get(identity.student or "")
            or only
            or identity.claimed_variant
        )
        identity.claimed_variant = variant
        if variant in self._students and not identity.namesakes:
            identity.variant = variant
            for other in [] if placement.variant else [claim for claim in claims if claim != variant][:1]:
                text = _OTHER_VARIANT.format(variant=variant, other=other)
                identity.flags.append(Flag(FlagKind.VARIANT_CONFLICT, text, other))

    def _in_path(self, route: _Route) -> list[str]:
        for part in route.parts if self.roster else ():
            if part not in self._in_parts:
                self._in_parts[part] = self.roster.inside(part)
            if self._in_parts[part]:
                return self._in_parts[part]
        return []

    def _find_on_roster(
        self, identity: Identity, said: Particulars, route: _Route, variant: int | None
    ) -> None:
        holder = self._students.get(variant or 0)

        def narrowed(names: list[str]) -> list[str]:
            return [holder] if holder and holder in names else names

        by_moodle = narrowed(self.roster.matching(route.moodle_name)) if route.moodle_name else []
        by_content = narrowed(self._in_content(said))
        by_path = narrowed(self._in_path(route))
        written = route.moodle_name or said.student
        # A form that was copied from a friend keeps the friend's name; the variant shows whose work it is.
        order = [by_moodle, by_path, by_content] if by_path == [holder] else [by_moodle, by_content, by_path]
        student = next((names[0] for names in order if len(names) == 1), None)
        if student is None and (namesakes := by_moodle or by_content or by_path):
            identity.namesakes = namesakes
            return
        if student is None:
            student = holder if holder and (not written or _is_misspelt(written, holder)) else written
            identity.is_certain = student == written
        identity.student = student
        for name, names in ((route.moodle_name, by_moodle), (said.student, by_content), (None, by_path)):
            other = names[0] if names else name
            if student and other and student not in names and not may_be_one_person(student, other):
                identity.flags.append(name_conflict(student, other))
                identity.is_certain = by_moodle == [student]
                break

    def _in_content(self, said: Particulars) -> list[str]:
        if said.student:
            return self.roster.matching(said.student) or self.roster.inside(said.student)
        return next(filter(None, (self.roster.inside(line) for line in said.head)), [])


def _claimed_variants(said: Particulars, route: _Route) -> list[int]:
    in_path = next((n for part in route.parts if (n := variant_in(part.replace("_", " "))) is not None), None)
    claims = said.variants + ([] if in_path is None else [in_path])
    short = None if claims else _SHORT_VARIANT.search(route.parts[0])
    return [int(short[1])] if short else claims


def _is_misspelt(written: str, name: str) -> bool:
    from rapidfuzz import fuzz

    one, other = words_of(written), words_of(name)
    if [word for word in one if word.isdigit()] != [word for word in other if word.isdigit()]:
        return False
    return fuzz.token_sort_ratio(" ".join(one), " ".join(other[: max(2, len(one))])) >= _NEAR_ENOUGH
