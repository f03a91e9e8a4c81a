"""Words and pictures in an instructor's file."""

from __future__ import annotations

from typing import Annotated, Any, Literal

from pydantic import Base64Bytes, BeforeValidator, Field

from problem_bank.text import Text
from problem_bank.toml_text.validation import Model


class Bilingual(Model):
    ru: Annotated[str, Field(max_length=10_000)] = ""
    en: Annotated[str, Field(max_length=10_000)] = ""

    @property
    def text(self) -> Text:
        ru, en = (" ".join(words.split()) for words in (self.ru or self.en, self.en or self.ru))
        return Text(ru, en)


def one_language(value: Any) -> Any:
    """Words may be written once, and a number with no quotes."""
    if isinstance(value, int | float) and not isinstance(value, bool):
        return {"ru": str(value).replace(".", ","), "en": str(value)}
    return {"ru": value} if isinstance(value, str) else value


Words = Annotated[Bilingual, BeforeValidator(one_language)]
NO_WORDS = Bilingual.model_construct()


class KeptPicture(Model):
    """A picture's file as `storage.own_files` appends it to the text that names it. Sizes are in points."""

    format: Literal["png", "jpeg"]
    width: Annotated[float, Field(gt=0)]
    height: Annotated[float, Field(gt=0)]
    content: Base64Bytes


class Illustrated(Model):
    picture: str | None = None
    picture_width: Annotated[float, Field(ge=10, le=165)] | None = None
    """In millimetres."""
    caption: Words = NO_WORDS
