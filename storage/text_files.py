"""Users' files as bytes and as text, whatever encoding their programs chose."""

from __future__ import annotations

import codecs
import math
import re
from itertools import pairwise
from pathlib import Path
from typing import Any

from problem_bank.text import UserError
from problem_bank.toml_text.parsing import parse_toml

MEGABYTE = 1024 * 1024
LARGEST_FILE = 50 * MEGABYTE

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
)
_TERMINAL_COLOUR = re.compile(r"\x1b\[[\d;]*m")
_SAMPLE = 4096
_LINE_END = re.compile("\r\r\n|\r\n|[\r\x85\u2028\u2029]")

# General detectors need a paragraph; an answer form may hold one Russian word. So the code pages are
# told apart by how Russian their reading looks. The numbers beside them say how common each is.
_CODE_PAGES = {"cp1251": 2.0, "cp866": 0.0, "koi8-r": 0.0, "cp1252": -1.0}
_BY_FREQUENCY = "оеаинтсрвлкмдпуяыьгзбчйхжшюцщэфёъ"
_LETTER_SCORES = {letter: 1.5 - math.log(rank + 2) / 2 for rank, letter in enumerate(_BY_FREQUENCY)}
_VOWELS = set("аеёиоуыэюя")
_COMMON_WORD = re.compile(r"ч|час(а|ов)?|мин|сут|мм|год|шт|да|нет|фио|имя|код|ответ|вариант|студент|задача")
_USUAL_SIGNS = set("№«»–—·°±…“”’\xa0×²³≈")
_TOKEN = re.compile(r"[^\W\d_²³]+|[^\x00-\x7f]")


def too_large() -> UserError:
    megabytes = LARGEST_FILE // MEGABYTE
    return UserError(f"файл больше {megabytes} МБ", f"the file is over {megabytes} MB")


def read_bytes(path: Path) -> bytes:
    try:
        if path.is_dir():
            raise UserError("это папка, а нужен файл", "this is a folder, not a file")
        if path.stat().st_size > LARGEST_FILE:
            raise too_large()
        return path.read_bytes()
    except FileNotFoundError:
        raise UserError("файла нет", "no such file") from None
    except OSError as error:
        raise UserError(
            f"файл не удалось прочитать ({error.strerror})", f"the file cannot be read ({error.strerror})"
        ) from None


def read_toml(path: Path) -> dict[str, Any]:
    return parse_toml(read_text(path))


def read_text(path: Path) -> str:
    return decode(read_bytes(path))


def decode(data: bytes) -> str:
    """Line ends become `\\n`; byte-order marks, a terminal's colours and DOS's end mark are dropped."""
    text = data.decode(encoding_of(data), "replace").replace("\ufeff", "").rstrip("\x1a\x00")
    return _LINE_END.sub("\n", _TERMINAL_COLOUR.sub("", text))


def encoding_of(data: bytes) -> str:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    if wide := _unmarked_utf16(data[:_SAMPLE]):
        return wide
    if _is_utf8(data):
        return "utf-8"
    first_foreign = re.search(rb"[\x80-\xff]", data)
    start = max(0, first_foreign.start() - 20) if first_foreign else 0
    sample = data[start : start + _SAMPLE]
    if east_asian := _east_asian(sample):
        return east_asian
    return max(_CODE_PAGES, key=lambda page: _CODE_PAGES[page] + _likeness(sample.decode(page, "replace")))


def _unmarked_utf16(sample: bytes) -> str | None:
    """The high byte of a Latin or Cyrillic letter is 0 or 4, which no other text holds."""
    even, odd = (half.count(0) + half.count(4) for half in (sample[::2], sample[1::2]))
    if max(even, odd) * 4 <= len(sample) or min(even, odd) * 4 > max(even, odd):
        return None
    return "utf-16-le" if odd > even else "utf-16-be"


def _east_asian(sample: bytes) -> str | None:
    """Typed on a foreign student's computer: these code pages have Russian letters too."""
    for encoding in ("gbk", "cp932", "cp949"):
        text = sample.decode(encoding, "replace").removesuffix("\ufffd")
        russian = sum(map(len, re.findall("[А-яЁё]{3,}", text)))
        if "\ufffd" not in text and russian * 2 > sum(not sign.isascii() for sign in text):
            return encoding
    return None


def _is_utf8(data: bytes) -> bool:
    """A stray byte, or a letter cut in half at the end, does not make it another encoding."""
    text = data.decode("utf-8", "replace")
    broken = text.count("\ufffd")
    return not broken or len(data) - len(text) > 4 * broken


def _likeness(text: str) -> float:
    return sum(map(_token_score, _TOKEN.findall(text)))


def _token_score(token: str) -> float:
    if token.isascii():
        return 0
    if token in _USUAL_SIGNS:
        return 1
    word = token.lower()
    foreign = [letter for letter in word if not letter.isascii()]
    if len(foreign) * 2 < len(word) and all("à" <= letter <= "ÿ" for letter in foreign):
        return 3 * len(foreign)
    score = sum(_LETTER_SCORES.get(letter, -4) for letter in foreign)
    if _COMMON_WORD.fullmatch(word):
        return score + 4 + len(word)
    if not (token.islower() or token.istitle()):
        score -= 1.5 if token.isupper() else 4 + len(word) / 2
    if word[0] in "ьъы" or 1 < len(foreign) < len(word):
        score -= 3
    return score + sum(0.4 if (a in _VOWELS) != (b in _VOWELS) else -0.4 for a, b in pairwise(foreign))
