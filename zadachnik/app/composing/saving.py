"""Reading the assignment's file, and saving what the form has changed in it."""

from __future__ import annotations

import hashlib
import re
import secrets
from collections.abc import Mapping
from contextlib import suppress
from functools import cache
from typing import NamedTuple

from grader.review.decisions import Overtaken
from problem_bank.text import Language, Text, UserError
from problem_bank.toml_text.validation import Invalid
from storage.text_files import decode, read_bytes
from storage.writing import write_file
from zadachnik.app.composing.catalogue import Wording, problem_in
from zadachnik.app.composing.draft import Draft
from zadachnik.app.composing.fields import Field, Inputs
from zadachnik.app.composing.preview import Preview, try_preview
from zadachnik.app.course import Homework

_CHANGED_MEANWHILE = Text(
    "Задание изменено в другом окне или в другой программе, и эта правка не сохранена. Обновите страницу",
    "The assignment was changed in another window or program, so this edit is not saved. Reload the page",
)
_PLACES = re.compile(r"^(?:(?:задача|task) \d+(?: \([^)]*\))?: |[A-Za-z_][\w.\[\]]*: )+", re.ASCII)
_RANGE_WORDS = {
    "min": Text("нижний предел", "the lower limit"),
    "max": Text("верхний предел", "the upper limit"),
    "step": Text("шаг", "the step"),
}


class AssignmentText:
    """`version` names the bytes on disk, the group list's included, so that no save overwrites another."""

    def __init__(self, homework: Homework) -> None:
        self.homework = homework
        self._bytes = read_bytes(homework.assignment_file)
        self.draft = Draft(decode(self._bytes))

    @property
    def version(self) -> str:
        own_list = self.homework.own_list
        return hashlib.sha256(
            self._bytes + (own_list.read_bytes() if own_list.is_file() else b"")
        ).hexdigest()

    @property
    def seeded(self) -> Draft:
        """To edit. With a seed in the file, the build gives the numbers that were previewed."""
        return (
            self.draft if "seed" in self.draft.data or self.homework.is_built else with_new_seed(self.draft)
        )

    def require(self, version: str) -> None:
        if version != self.version:
            raise Overtaken(*_CHANGED_MEANWHILE)

    def save(self, draft: Draft) -> None:
        if draft.text == self.draft.text:
            return
        self._bytes = (draft.text.replace("\n", "\r\n") if b"\r\n" in self._bytes else draft.text).encode()
        write_file(self.homework.assignment_file, self._bytes)
        self.draft = draft


class Edited(NamedTuple):
    draft: Draft
    refused: dict[str, Text]
    """Why, by the field's id."""
    preview: Preview | UserError


def with_new_seed(draft: Draft) -> Draft:
    return draft.with_values({("seed",): secrets.randbelow(10**9)})


def edited(homework: Homework, draft: Draft, entries: Mapping[Field, Inputs], variant: int) -> Edited:
    """Two values may make sense only together, and one bad value must not hold up the rest."""

    @cache
    def tried(each: Draft) -> Preview | UserError:
        return try_preview(homework, each, variant)

    def applied(to: Draft, fields: list[Field]) -> Draft:
        for field in fields:
            to = to.with_values(field.read(entries[field]))
        fault = tried(to)
        # In a file that is already unsound, only the field's own fault can be told from the others.
        if isinstance(fault, UserError) and (
            any(_is_about(fault, field) for field in fields) or isinstance(tried(draft), Preview)
        ):
            raise fault
        return to

    if len(entries) > 1:
        with suppress(UserError):
            return Edited(whole := applied(draft, list(entries)), {}, tried(whole))
    kept, refused = draft, {}
    for field in entries:
        try:
            kept = applied(kept, [field])
        except UserError as error:
            refused[field.id] = _beside_the_field(error, homework, kept, field)
    return Edited(kept, refused, tried(kept))


def _is_about(fault: UserError, field: Field) -> bool:
    return isinstance(fault, Invalid) and fault.location[: len(field.key)] == field.key


def _beside_the_field(error: UserError, homework: Homework, draft: Draft, field: Field) -> Text:
    """The cause with no path of keys before it, and with a quantity's symbol in place of its name."""

    def reworded(language: Language) -> str:
        cause = _PLACES.sub("", error.text(language).removeprefix(f"{homework.assignment_file}: "))
        type_id = draft.get((*field.key[:2], "type")) if field.key[0] == "tasks" else None
        if not isinstance(type_id, str):
            return cause
        symbols = Wording(problem_in(homework, type_id), language).symbols()
        names = {name: words(language) for name, words in _RANGE_WORDS.items()} | symbols
        # In English a name may also be an ordinary word.
        name = r"(?<![«\w])[A-Za-z]\w*" if language == "ru" else r"\b(?:[A-Za-z]\w*(?= = )|min\b|max\b)"
        return re.sub(name, lambda found: names.get(found[0], found[0]), cause)

    return Text(reworded("ru"), reworded("en"))
