"""Any picture of an instructor's as a PNG or a JPEG, which every engine and Word can print."""

from __future__ import annotations

import io
import tempfile
import warnings
from pathlib import Path
from typing import Literal, NamedTuple

from PIL import Image, ImageOps, UnidentifiedImageError

from problem_bank.text import UserError

_LONGEST_SIDE = 1600
_POINTS_IN_A_PIXEL = 0.75
_WIDEST, _TALLEST = 400, 280
"""In points, unless the instructor states a width."""
_MOST_COLOURS_OF_A_DIAGRAM = 4096


class Printable(NamedTuple):
    content: bytes
    format: Literal["png", "jpeg"]
    width: float
    height: float


def printable(content: bytes) -> Printable:
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("error", Image.DecompressionBombWarning)
            image, pixel = _opened(content)
            scale = min(pixel, _WIDEST / image.width, _TALLEST / image.height)
            size = max(1, image.width * scale), max(1, image.height * scale)
            image = _on_white(image)
    except Exception as error:  # each of Pillow's decoders, and Typst, has errors of its own
        raise UserError(
            "рисунок не читается. Подходят PNG, JPEG, SVG, PDF, GIF, BMP, TIFF, WebP и HEIC",
            "the picture cannot be read. PNG, JPEG, SVG, PDF, GIF, BMP, TIFF, WebP and HEIC will do",
        ) from error
    is_photo = image.getcolors(_MOST_COLOURS_OF_A_DIAGRAM) is None
    image.thumbnail((_LONGEST_SIDE, _LONGEST_SIDE), Image.Resampling.LANCZOS)
    written = io.BytesIO()
    if is_photo:
        image.save(written, "JPEG", quality=88)
    else:
        image.save(written, "PNG")
    return Printable(written.getvalue(), "jpeg" if is_photo else "png", *size)


def _opened(content: bytes) -> tuple[Image.Image, float]:
    """With the size of its pixel in points."""
    if content.startswith(b"%PDF"):
        return _rendered(content, "pdf")
    if content[4:8] == b"ftyp":
        import pi_heif

        pi_heif.register_heif_opener()
    try:
        # Not EPS, which Pillow hands to Ghostscript to run.
        Image.init()
        image = Image.open(io.BytesIO(content), formats=[name for name in Image.ID if name != "EPS"])
    except UnidentifiedImageError:
        return _rendered(content, "svg")
    return ImageOps.exif_transpose(image), _POINTS_IN_A_PIXEL


def _rendered(content: bytes, extension: str) -> tuple[Image.Image, float]:
    """A vector picture, or the first page of a PDF. Typst reads nothing outside the empty folder."""
    import typst

    page = f'#set page(width: auto, height: auto, margin: 0pt)\n#image("picture.{extension}")'
    with tempfile.TemporaryDirectory() as folder:
        (Path(folder) / f"picture.{extension}").write_bytes(content)
        (main := Path(folder) / "main.typ").write_text(page, encoding="utf-8")

        def at(pixels_in_an_inch: float) -> Image.Image:
            png = typst.compile(str(main), root=folder, format="png", ppi=pixels_in_an_inch)
            assert isinstance(png, bytes)
            return Image.open(io.BytesIO(png))

        rough = 18
        fine = rough * _LONGEST_SIDE / max(at(rough).size)
        return at(fine), 72 / fine


def _on_white(image: Image.Image) -> Image.Image:
    if image.mode.startswith("I;16"):
        image = image.point(lambda level: level / 256).convert("L")
    white = Image.new("RGBA", image.size, "white")
    return Image.alpha_composite(white, image.convert("RGBA")).convert("RGB")
