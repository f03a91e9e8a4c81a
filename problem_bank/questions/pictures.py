"""An instructor's picture as a figure."""

from __future__ import annotations

from collections.abc import Mapping

from problem_bank.questions.question import Illustration
from problem_bank.text import UserError
from problem_bank.toml_text.words import Illustrated, KeptPicture
from problem_bank.typeset.model import Drawing, Picture

_POINTS_IN_A_MILLIMETRE = 72 / 25.4
_TALLEST = 620


def illustration(entry: Illustrated, pictures: Mapping[str, KeptPicture]) -> Illustration | None:
    if entry.picture is None:
        return None
    if (kept := pictures.get(entry.picture)) is None:
        raise UserError(f"picture: нет рисунка {entry.picture}", f"picture: no picture {entry.picture}")
    wanted = entry.picture_width * _POINTS_IN_A_MILLIMETRE if entry.picture_width else kept.width
    scale = min(wanted / kept.width, _TALLEST / kept.height)
    width, height = (max(1, round(side * scale)) for side in (kept.width, kept.height))
    caption = entry.caption.text
    return Illustration(
        Drawing(width, height, (), Picture(kept.content, kept.format)), caption if caption.ru else None
    )
