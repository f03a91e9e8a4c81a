"""The key in each format, all from the issued record."""

from __future__ import annotations

from typing import NamedTuple

from problem_bank.text import Text, unknown
from storage.issued import Issued
from templates import Engine

EXTENSIONS = {"pdf": "pdf", "html": "html", "xlsx": "xlsx", "csv": "csv", "json": "json", "moodle": "xml"}


class Exported(NamedTuple):
    content: bytes
    notes: tuple[Text, ...] = ()
    """What the format could not hold."""


def export_key(issued: Issued, format_name: str, engine: Engine = "auto") -> Exported:
    match format_name:
        case "json":
            return Exported(issued.to_json().encode())
        case "csv" | "xlsx":
            from generator.exports.spreadsheets import key_csv, key_xlsx

            return Exported(key_csv(issued) if format_name == "csv" else key_xlsx(issued))
        case "moodle":
            from generator.exports.moodle import moodle_xml

            return Exported(*moodle_xml(issued))
        case "pdf" | "html":
            from generator.documents import Documents, Layout
            from templates.printer import Printer

            key = Documents(issued, Layout()).key()
            if format_name == "html" and key.html:
                return Exported(key.html().encode())
            with Printer(engine=engine) as printer:
                return Exported(next(printer.print([key.pdf], issued.language))[1], tuple(printer.notes))
    raise unknown(Text("неизвестный формат", "unknown format"), format_name, EXTENSIONS)
