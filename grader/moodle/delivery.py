"""The archive that Moodle's "Upload multiple feedback files in a zip" hands out, a folder a student."""

from __future__ import annotations

import io
import re
import zipfile
from collections.abc import Iterable

from grader.moodle.worksheet import Row
from storage.writing import safe_name


def delivery_zip(files: Iterable[tuple[Row, str, bytes]]) -> bytes:
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for row, name, content in files:
            # Moodle takes the id from between the first two underscores.
            person = safe_name(row.name or re.sub(r"\s*\d+$", "", row.cells["id"])).replace("_", " ").strip()
            entry = zipfile.ZipInfo(f"{person}_{row.participant}_assignsubmission_file/{name}")
            entry.external_attr = 0o644 << 16
            archive.writestr(entry, content, zipfile.ZIP_DEFLATED)
    return buffer.getvalue()
