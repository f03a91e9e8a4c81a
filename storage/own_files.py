"""An instructor's own problem or questions, read as one text that holds its pictures too."""

from __future__ import annotations

import base64
import json
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from problem_bank.text import at_place
from problem_bank.toml_text.parsing import parse_typed_toml
from storage.text_files import read_bytes, read_text


def read_own(path: Path) -> str:
    """The issued record keeps this text, so a built folder needs neither the file nor its pictures."""
    source = read_text(path)
    data = parse_typed_toml(source)
    kept = data.pop("pictures", None)
    for name in dict.fromkeys(_picture_names(data)):
        if not (isinstance(kept, dict) and name in kept):
            with at_place(f"picture: {name}"):
                source += _as_toml(name, read_bytes(path.parent / name.replace("\\", "/")))
    return source


def _picture_names(entry: Any) -> Iterator[str]:
    if isinstance(entry, dict) and isinstance(entry.get("picture"), str):
        yield entry["picture"]
    for inner in entry.values() if isinstance(entry, dict) else entry if isinstance(entry, list) else ():
        yield from _picture_names(inner)


def _as_toml(name: str, content: bytes) -> str:
    from storage.pictures import printable

    picture = printable(content)
    return (
        f"\n[pictures.{json.dumps(name, ensure_ascii=False)}]\n"
        f'format = "{picture.format}"\nwidth = {picture.width:.1f}\nheight = {picture.height:.1f}\n'
        f'content = "{base64.b64encode(picture.content).decode()}"\n'
    )
