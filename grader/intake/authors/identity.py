"""Whose a paper is and which variant it answers: by the instructor, the roster, its content or its path."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from grader.intake.authors.class_list import ClassList
from grader.intake.authors.names import may_be_one_person, words_of
from grader.intake.authors.particulars import Particulars
from grader.intake.authors.routes import Route, route_of
from grader.papers import Flag, FlagKind, Placement
from grader.submissions.submission import Identity
from problem_bank.text import Text
from storage.issued import Issued
from storage.students import split_name

_NEAR_ENOUGH = 85
_GROUP = re.compile(r"(?i)\b(?:групп[аы]|гр\.|group)[\s:]{0,3}([^\W\d]{1,6}[-– ]?\d[\w-]{0,8})")

_OTHER_NAME = Text(
    "работа засчитана студенту «{student}», но в ней или в имени файла указано «{other}»",
    'the paper is counted as "{student}", but it or its file\'s name says "{other}"',
)
_OTHER_VARIANT = Text(
    "работа проверена по варианту {variant}, но её текст, исходные данные или имя файла указывают на "
    "вариант {other}",
    "the paper is marked as variant {variant}, but its words, givens or file's name point to variant {other}",
)
_NOT_ON_ROSTER = Text("имени «{student}» нет в списке группы", '"{student}" is not on the roster')

Teams = Mapping[str, Sequence[str]]
"""The members of each team that hands in one paper in Moodle, by the team's name."""


class Evidence(NamedTuple):
    file: str
    said: Particulars
    opening: str = ""
    """The start of the paper's text, where a group may be named."""
    is_row: bool = False


def name_conflict(student: str, other: str) -> Flag:
    return Flag(FlagKind.NAME_CONFLICT, _OTHER_NAME.format(student=student, other=other))


class Identifier:
    def __init__(self, issued: Issued, teams: Teams) -> None:
        self._variants = range(1, len(issued.variants) + 1)
        self.roster = ClassList(issued.students)
        self._teams = {words_of(name): members for name, members in teams.items()}
        self._in_parts: dict[str, list[str]] = {}

    def sender(self, file: str) -> str | None:
        """Whose an unread file seems to be."""
        route, team = self._route(file)
        if team is not None:
            return None
        found = self.roster.in_moodle(route.moodle_name, route.participant) or (
            [] if route.moodle_name else self._in_path(route)
        )
        return found[0] if len(found) == 1 else route.moodle_name

    def identify(self, evidence: Evidence, placement: Placement) -> Identity:
        file, said = "" if evidence.is_row else evidence.file, evidence.said
        route, team = self._route(file)
        claims = route.claimed_variants(said.variants)
        identity = Identity(participant=route.participant, moodle_name=route_of(file).folder_name)
        identity.claimed_variant = variant = placement.variant or next(iter(claims), None)
        if placement.student:
            is_listed = placement.student in self.roster.students
            known = [placement.student] if is_listed else self.roster.matching(placement.student)
            known = self.roster.told_apart(known, "", variant) or [placement.student]
            identity.student, identity.candidates = (known[0], []) if len(known) == 1 else (None, known)
        elif self.roster:
            self._find_on_roster(identity, evidence, route)
            self._check_team(identity, team or ())
        else:
            identity.student = route.moodle_name or said.student
            identity.group = found[1] if (found := _GROUP.search(evidence.opening)) else ""
            if route.moodle_name and said.student and not may_be_one_person(route.moodle_name, said.student):
                identity.flags.append(name_conflict(route.moodle_name, said.student))
        if self.roster and identity.student and identity.student not in self.roster.students:
            identity.flags.append(
                Flag(FlagKind.NOT_ON_ROSTER, _NOT_ON_ROSTER.format(student=identity.student))
            )
        self._settle_variant(identity, claims, placement)
        return identity

    def _route(self, file: str) -> tuple[Route, Sequence[str] | None]:
        """A team's folder bears the team's name and id, which are no student's."""
        route = route_of(file)
        team = self._teams.get(words_of(route.folder_name)) if route.folder_name else None
        return (route, None) if team is None else (route._replace(folder_name=None, participant=None), team)

    def _settle_variant(self, identity: Identity, claims: list[int], placement: Placement) -> None:
        listed = self.roster.students.get(identity.student or "")
        only = 1 if len(self._variants) == 1 else None
        variant = placement.variant or (listed and listed.variant) or only or identity.claimed_variant
        identity.claimed_variant = variant
        if variant in self._variants and (identity.student or not identity.candidates):
            identity.variant = variant
            for other in [] if placement.variant else [claim for claim in claims if claim != variant][:1]:
                text = _OTHER_VARIANT.format(variant=variant, other=other)
                identity.flags.append(Flag(FlagKind.VARIANT_CONFLICT, text, other))
                identity.other_variant = other if other in self._variants else None

    def _in_path(self, route: Route) -> list[str]:
        for part in route.parts if self.roster else ():
            if part not in self._in_parts:
                self._in_parts[part] = self.roster.inside(part)
            if self._in_parts[part]:
                return self._in_parts[part]
        return []

    def _find_on_roster(self, identity: Identity, evidence: Evidence, route: Route) -> None:
        said, variant = evidence.said, identity.claimed_variant
        holders, text = self.roster.holders(variant), f"{evidence.file}\n{evidence.opening}"
        by_moodle = self.roster.in_moodle(route.moodle_name, route.participant)
        sources = [by_moodle, self._in_content(said), self._in_path(route)]
        by_moodle, by_content, by_path = (self.roster.told_apart(each, text, variant) for each in sources)
        written = route.moodle_name or said.student
        # A form that was copied from a friend keeps the friend's name; the variant shows whose work it is.
        path_first = len(by_path) == 1 and by_path[0] in holders and not {*by_content} & {*holders}
        order = [by_moodle, by_path, by_content] if path_first else [by_moodle, by_content, by_path]
        if found := next(filter(None, order), None):
            found = next((names for names in order if len(names) == 1 and names[0] in found), found)
        else:
            found = [name for name in holders if not written or _is_misspelt(written, name)]
            identity.is_certain = not found
        if len(found) > 1:
            identity.candidates = found
            return
        identity.student = student = found[0] if found else written
        if student is None:
            return
        if listed := self.roster.students.get(student):
            identity.is_certain &= written not in listed.former_names  # a renaming may have been misjudged
        if not written and [student] not in (by_moodle, by_path) and holders and student not in holders:
            identity.is_certain, identity.candidates = False, [*holders]  # it may only be spoken of
        for name, names in ((route.moodle_name, by_moodle), (said.student, by_content), (None, by_path)):
            other = names[0] if names else name
            if other and student not in names and (names or not may_be_one_person(student, other)):
                identity.flags.append(name_conflict(student, other))
                if by_moodle != [student] and (names or not _is_misspelt(other, student)):
                    identity.is_certain, identity.candidates = False, names or [other]
                    break

    def _check_team(self, identity: Identity, team: Sequence[str]) -> None:
        members = list(dict.fromkeys(name for member in team for name in self.roster.matching(member)))
        if members and identity.student not in members:
            identity.is_certain, identity.candidates = False, members

    def _in_content(self, said: Particulars) -> list[str]:
        if said.student:
            return self.roster.matching(said.student) or self.roster.inside(said.student)
        return list(dict.fromkeys(name for line in said.head for name in self.roster.inside(line)))


def _is_misspelt(written: str, name: str) -> bool:
    from rapidfuzz import fuzz

    one, other = words_of(written), words_of(split_name(name)[0])
    if [word for word in one if word.isdigit()] != [word for word in other if word.isdigit()]:
        return False
    return fuzz.token_sort_ratio(" ".join(one), " ".join(other[: max(2, len(one))])) >= _NEAR_ENOUGH
