"""Words in both languages, and the error that is a user's to mend."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import Literal, NamedTuple

Language = Literal["ru", "en"]


class Text(NamedTuple):
    ru: str
    en: str

    def __call__(self, language: Language) -> str:
        return self.ru if language == "ru" else self.en

    def format(self, **fields: object) -> Text:
        """Fill `{fields}` in both languages; a field may itself be a Text."""

        def filled(language: Language) -> str:
            words = {name: v(language) if isinstance(v, Text) else v for name, v in fields.items()}
            return self(language).format(**words)

        return Text(filled("ru"), filled("en"))


def as_text(words: str | Text) -> Text:
    return words if isinstance(words, Text) else Text(words, words)


def join(parts: Iterable[str | Text], separator: str = " ") -> Text:
    texts = [text for text in map(as_text, parts) if text.ru or text.en]
    return Text(separator.join(t.ru for t in texts), separator.join(t.en for t in texts))


class UserError(Exception):
    """A mistake in what the user gave. The command line prints `text` and exits with 2."""

    def __init__(self, ru: str, en: str) -> None:
        super().__init__(ru, en)
        self.text = Text(ru, en)

    def __str__(self) -> str:
        return self.text.en


@contextmanager
def at_place(place: str | Text) -> Iterator[None]:
    """Put the place (a file, a task, a row) before the message of any UserError raised inside."""
    try:
        yield
    except UserError as error:
        error.text = join([place, error.text], ": ")
        error.args = tuple(error.text)
        raise


def unknown(what: Text, word: object, choices: Iterable[str]) -> UserError:
    """`what` is the whole phrase, such as "unknown type"; the message offers the nearest valid choice."""
    from rapidfuzz import fuzz

    valid = list(choices)
    message = Text("{what} «{word}».", '{what} "{word}".').format(what=what, word=word)
    likeness = {
        name: (fuzz.ratio(str(word).lower(), name.lower()), fuzz.ratio(str(word), name)) for name in valid
    }
    nearest = max(valid, key=likeness.__getitem__, default=None)
    if nearest and (likeness[nearest][0] >= 50 or len(valid) > 16):
        guess = Text("Возможно, имелось в виду «{name}».", 'Did you mean "{name}"?')
        message = join([message, guess.format(name=nearest)])
    if nearest and nearest.isascii() and (foreign := re.findall("[А-яЁё]", str(word))) and len(foreign) < 3:
        hint = Text("Буква «{letter}» здесь русская.", 'The letter "{letter}" is Cyrillic here.')
        message = join([message, hint.format(letter=foreign[0])])
    if 0 < len(valid) <= 16:
        message = join([message, Text("Допустимы:", "Valid:"), ", ".join(valid)])
    return UserError(*message)
