"""Fields to type into. Typst has none, so a form marks their places with links, and these are replaced."""

from __future__ import annotations

import io
from typing import Any

from pypdf import PdfWriter
from pypdf.generic import ArrayObject, DictionaryObject, NameObject, NumberObject, TextStringObject

_SCHEME = "field:"
_PRINTED, _READ_ONLY = 4, 1
_LOOK = "/Times 10 Tf 0 g"


def with_text_fields(pdf: bytes) -> bytes:
    """A link to `field:NAME` is a field to fill, and one to `field:NAME=VALUE` holds that value for good."""
    writer = PdfWriter(clone_from=io.BytesIO(pdf))
    fields = ArrayObject()
    for page in writer.pages:
        for reference in page.annotations or ():
            widget: Any = reference.get_object()
            name, _, value = widget["/A"]["/URI"].removeprefix(_SCHEME).partition("=")
            place = widget["/Rect"]
            widget.clear()
            widget.update(
                _dictionary(
                    Type=NameObject("/Annot"),
                    Subtype=NameObject("/Widget"),
                    FT=NameObject("/Tx"),
                    Rect=place,
                    P=page.indirect_reference,
                    F=NumberObject(_PRINTED),
                    Ff=NumberObject(_READ_ONLY if value else 0),
                    T=TextStringObject(name),
                    V=TextStringObject(value),
                    DA=TextStringObject(_LOOK),
                )
            )
            fields.append(reference)
    font = _dictionary(
        Type=NameObject("/Font"),
        Subtype=NameObject("/Type1"),
        BaseFont=NameObject("/Times-Roman"),
        Encoding=NameObject("/WinAnsiEncoding"),
    )
    writer.root_object[NameObject("/AcroForm")] = _dictionary(
        Fields=fields, DR=_dictionary(Font=_dictionary(Times=font)), DA=TextStringObject(_LOOK)
    )
    writer.set_need_appearances_writer()
    buffer = io.BytesIO()
    writer.write(buffer)
    return buffer.getvalue()


def _dictionary(**entries: Any) -> DictionaryObject:
    return DictionaryObject({NameObject(f"/{name}"): value for name, value in entries.items()})
