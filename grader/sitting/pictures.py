"""A student's file as pictures: a photo, the pages of a PDF, or the images in a Word or ODT file.

Each is drawn anew as a JPEG, so nothing of the file itself reaches the browser.
"""

from __future__ import annotations

import io
import re
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from typing import TYPE_CHECKING, Any

from grader.reports.results import natural_order
from problem_bank.text import UserError
from storage.packages import ZIP_MAGIC, open_package, read_entry
from storage.text_files import LARGEST_FILE

if TYPE_CHECKING:
    from PIL.Image import Image

_LONGEST_SIDE = 2400
_MOST_PICTURES = 60
_RASTER_FORMATS = ("JPEG", "PNG", "HEIF", "WEBP", "GIF", "BMP", "TIFF")
_EMBEDDED = re.compile(r"(?i)(word/media|xl/media|Pictures)/[^/]+\.(jpe?g|png|gif|bmp|tiff?|webp)")


def count_pictures(data: bytes) -> int:
    try:
        return len(_pictures(data))
    except Exception:  # the libraries raise all kinds on what is no picture
        return 0


def picture(data: bytes, index: int) -> bytes:
    from PIL import Image

    try:
        image = _pictures(data)[index]().convert("RGBA")
    except Exception:
        raise UserError("изображение повреждено", "the picture is damaged") from None
    buffer = io.BytesIO()
    on_white = Image.alpha_composite(Image.new("RGBA", image.size, "white"), image)
    on_white.convert("RGB").save(buffer, "JPEG", quality=85)
    return buffer.getvalue()


def _pictures(data: bytes) -> list[Callable[[], Image]]:
    if data.startswith(ZIP_MAGIC):
        package = open_package(data)
        parts = [
            p for p in package.infolist() if _EMBEDDED.fullmatch(p.filename) and p.file_size <= LARGEST_FILE
        ]
        parts.sort(key=lambda part: natural_order(part.filename))
        return [partial(lambda p: _photo(read_entry(package, p)), part) for part in parts[:_MOST_PICTURES]]
    if b"%PDF-" in data[:1024]:
        with _opened_pdf(data) as document:
            return [partial(_pdf_page, data, index) for index in range(min(len(document), _MOST_PICTURES))]
    _opened(data)
    return [partial(_photo, data)]


def _opened(data: bytes) -> Image:
    from pi_heif import register_heif_opener
    from PIL import Image

    register_heif_opener()
    return Image.open(io.BytesIO(data), formats=_RASTER_FORMATS)


def _photo(data: bytes) -> Image:
    from PIL import ImageOps

    image = _opened(data)
    image.thumbnail((_LONGEST_SIDE, _LONGEST_SIDE))
    return ImageOps.exif_transpose(image) or image


@contextmanager
def _opened_pdf(data: bytes) -> Iterator[Any]:
    import pypdfium2

    from storage.documents.pdf import PDFIUM

    with PDFIUM, pypdfium2.PdfDocument(data) as document:
        yield document


def _pdf_page(data: bytes, index: int) -> Image:
    with _opened_pdf(data) as document:
        document.init_forms()
        page = document[index]
        image: Image = page.render(scale=_LONGEST_SIDE / max(page.get_size())).to_pil().copy()
    return image
