"""Taking in filled review sheets, so that writing the next one loses no entry."""

from __future__ import annotations

from itertools import count
from pathlib import Path

from grader.digests import digest
from grader.reports.changes import sheet_digest
from grader.reports.words import some_of
from grader.review.decisions import Decisions
from grader.review.layout import REVIEW_SHEET
from grader.review.merging import Merge
from grader.review.sheet_reader import FilledSheet
from problem_bank.text import Text, UserError, at_place
from storage.issued import Issued
from storage.text_files import read_bytes

_OLD_COPY = Text(
    "{path}: это прежняя копия листа, и после неё приняты другие решения. Не применены: {places}. Чтобы "
    "изменить их, заполните свежий {sheet}",
    "{path}: this is an older copy of the sheet, and other decisions were made since. Not applied: {places}. "
    "To change them, fill in the fresh {sheet}",
)
_OTHER_ASSIGNMENT = Text(
    "это лист решений другого задания: его код {code}, а код этого задания {own}",
    "this is another assignment's review sheet: its code is {code}, and this assignment's is {own}",
)
_KEPT = Text("Прежний лист решений сохранён как {path}", "The earlier review sheet is kept as {path}")
_SAVED_MEANWHILE = Text(
    "{path}: файл изменился во время проверки. Чтобы не потерять ваши записи, отчёты не обновлены. Повторите "
    "команду",
    "{path}: the file was saved during the run. To keep your entries, no report was replaced. Run the "
    "command again",
)
_OTHER_FORMAT = Text(
    "{path}: этот файл не учтён. Если ваши решения в нём, добавьте --review и его имя",
    "{path}: this file is not taken in. If your decisions are in it, add --review with its name",
)


class Desk:
    def __init__(self, issued: Issued, decisions: Decisions, out: Path) -> None:
        self._issued, self._decisions, self._own = issued, decisions, out / REVIEW_SHEET
        self._as_found = self._own_bytes()
        self.notes: list[Text] = []
        self.kept_copies: dict[str, bytes] = {}

    def take_in(self, untouched_digest: str | None, elsewhere: Path | None) -> None:
        if self._as_found is not None and sheet_digest(self._as_found) != untouched_digest:
            with at_place(str(self._own)):
                self._take_own(self._as_found)
        if elsewhere and (self._as_found is None or elsewhere.resolve() != self._own.resolve()):
            with at_place(str(elsewhere)):
                sheet = FilledSheet(read_bytes(elsewhere))
                if sheet.memo.code != self._issued.code:
                    raise UserError(*_OTHER_ASSIGNMENT.format(code=sheet.memo.code, own=self._issued.code))
                self._merge(elsewhere, sheet, digest([str(elsewhere.resolve()), sheet.memo]))
        for twin in map(self._own.with_suffix, (".ods", ".xls")):
            is_newer = (
                twin.is_file() and self._own.is_file() and twin.stat().st_mtime > self._own.stat().st_mtime
            )
            if is_newer and not (elsewhere and elsewhere.resolve() == twin.resolve()):
                self.notes.append(_OTHER_FORMAT.format(path=twin))

    def require_untouched(self) -> None:
        if self._own_bytes() != self._as_found:
            raise UserError(*_SAVED_MEANWHILE.format(path=self._own))

    def _own_bytes(self) -> bytes | None:
        with at_place(str(self._own)):
            return read_bytes(self._own) if self._own.exists() else None

    def _take_own(self, data: bytes) -> None:
        sheet = FilledSheet(data)
        if sheet.memo.code != self._issued.code or self._merge(self._own, sheet, "").conflicts:
            copies = (self._own.with_stem(f"review-kept-{number}") for number in count(1))
            path = next(copy for copy in copies if not copy.exists())
            self.kept_copies[path.name] = data
            self.notes.append(_KEPT.format(path=path))

    def _merge(self, path: Path, sheet: FilledSheet, source: str) -> Merge:
        merge = Merge(sheet, self._decisions, source, {variant.number for variant in self._issued.variants})
        if places := merge.conflicts + merge.superseded:
            self.notes.append(_OLD_COPY.format(path=path, places=some_of(places, "; "), sheet=self._own))
        return merge
