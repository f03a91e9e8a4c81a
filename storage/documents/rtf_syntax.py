"""RTF's bytes as nested groups of control words and decoded text."""

from __future__ import annotations

import re
from typing import NamedTuple, TypeAlias

from problem_bank.text import UserError
from storage.documents.equations import symbol_font_text
from storage.documents.faults import DAMAGED
from storage.documents.flow import check_length
from storage.text_files import decode

_TOKEN = re.compile(
    rb"(?P<brace>[{}])|\\(?P<word>[a-zA-Z]{1,32})(?P<number>-?\d{1,10})? ?"
    rb"|(?P<text>(?:\\'[0-9a-fA-F]{2}|\\[\\{}]|[^\\{}]+)++)|\\(?P<sign>.)",
    re.DOTALL,
)
_ESCAPE = re.compile(rb"\\'(..)|\\(.)|[\x00-\x08\n-\x1f]")
_SIGNS = {b"~": "\xa0", b"_": "-"}
_SIGN_WORDS = {b"*": "*", b"\n": "par", b"\r": "par"}
_SYMBOL = "symbol"
_CHARSETS = {0: "cp1252", 2: _SYMBOL, 128: "cp932", 134: "gbk", 161: "cp1253", 204: "cp1251", 238: "cp1250"}
_CODE_PAGES = {page: f"cp{page}" for page in (866, 932, 936, 1250, 1251, 1252, 1253, 1254, 1257, 65001)}
_TOKENS_A_LETTER = 3
_DEEPEST = 100
_DATA = ("pict", "objdata", "themedata", "datastore", "fontfile", "svb")


class Word(NamedTuple):
    name: str
    number: int | None = None


Group: TypeAlias = list["Word | str | Group"]


class _Scope(NamedTuple):
    group: Group
    font: int | None = None
    stand_ins: int = 1
    """How many letters follow a Unicode one, for readers that know no Unicode."""
    is_data: bool = False


def parse(data: bytes) -> Group:
    return _Parser().parse(data)


class _Parser:
    def __init__(self) -> None:
        self._scope = _Scope([])
        self._outer: list[_Scope] = []
        self._code_page: str | None = None
        self._fonts: dict[int | None, str | None] = {}
        self._default_font: int | None = None
        self._to_skip = 0

    def parse(self, data: bytes) -> Group:
        at = tokens = 0
        while token := _TOKEN.match(data, at):
            at, tokens = token.end(), tokens + 1
            check_length(tokens // _TOKENS_A_LETTER)
            if token["word"]:
                word = Word(token["word"].decode(), int(token["number"]) if token["number"] else None)
                at += max(word.number or 0, 0) if word.name == "bin" else 0
                self._word(word)
            elif token["text"]:
                self._text(token["text"])
            elif token["sign"]:
                sign = token["sign"]
                self._scope.group.append(
                    Word(_SIGN_WORDS[sign]) if sign in _SIGN_WORDS else _SIGNS.get(sign, "")
                )
            elif token["brace"] == b"{":
                if len(self._outer) > _DEEPEST:
                    break
                self._outer.append(self._scope)
                self._scope, self._to_skip = self._scope._replace(group=[]), 0
            elif len(self._outer) > 1:
                self._outer[-1].group.append(self._scope.group)
                self._scope, self._to_skip = self._outer.pop(), 0
            else:
                return self._scope.group
        raise UserError(*DAMAGED)

    def _word(self, word: Word) -> None:
        name, number = word.name, word.number or 0
        self._to_skip = 0
        if name == "u":
            self._letter(chr(number % 0x10000))
        elif name == "uc":
            self._scope = self._scope._replace(stand_ins=max(number, 0))
        elif name == "f":
            self._scope = self._scope._replace(font=number)
        elif name == "fcharset":
            self._fonts[self._scope.font] = _CHARSETS.get(number)
        elif name == "ansicpg":
            self._code_page = _CODE_PAGES.get(number)
        elif name == "deff":
            self._default_font = number
        else:
            if name == "plain" or name in _DATA:
                self._scope = self._scope._replace(font=None, is_data=name in _DATA)
            self._scope.group.append(word)

    def _letter(self, letter: str) -> None:
        group, self._to_skip = self._scope.group, self._scope.stand_ins
        if "\udc00" <= letter <= "\udfff" and group and isinstance(group[-1], str):
            group[-1] = (group[-1] + letter).encode("utf-16", "surrogatepass").decode("utf-16", "ignore")
        else:
            group.append(symbol_font_text(letter) if "\uf000" <= letter <= "\uf0ff" else letter)

    def _text(self, written: bytes) -> None:
        if self._scope.is_data:
            return
        check_length(len(written) // len(r"\'00"))
        raw = _ESCAPE.sub(lambda sign: bytes([int(sign[1], 16)]) if sign[1] else sign[2] or b"", written)
        raw, self._to_skip = raw[self._to_skip :], max(self._to_skip - len(raw), 0)
        if raw == b"Symbol;":  # a font's name in the table of fonts
            self._fonts[self._scope.font] = _SYMBOL
        font = self._default_font if self._scope.font is None else self._scope.font
        page = self._fonts.get(font) or self._code_page
        if page == "cp1252" and re.search(rb"[\xc0-\xff]{3}", raw):  # Russian words under a Western font
            page = "cp1251"
        if page == _SYMBOL:
            self._scope.group.append(symbol_font_text(raw.decode("latin-1")))
        elif raw:
            self._scope.group.append(
                raw.decode(page or "ascii", "replace") if page or raw.isascii() else decode(raw)
            )
