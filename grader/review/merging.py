"""Adding to the log what was changed on a sheet, but never over a newer decision."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Collection, Hashable, Iterable, Sequence

from grader.review.choosing import TwoChosen, with_one_chosen
from grader.review.decisions import D, Decisions, FileDecision, ManualMark
from grader.review.sheet_reader import FilledSheet, Row
from problem_bank.text import Text, UserError, join

_TWICE = Text(
    "другое решение о том же уже записано выше ({place})", "this contradicts an entry above ({place})"
)


class Merge:
    def __init__(
        self, sheet: FilledSheet, decisions: Decisions, source: str, variants: Collection[int]
    ) -> None:
        """`source` is the same for every save of a sheet that is kept elsewhere, and empty otherwise."""
        self.superseded: list[Text] = []
        """The places of entries that were stored once and have since been changed."""
        self.conflicts: list[Text] = []
        """The places of entries that were never stored, and are older than a decision that was."""
        memo, self._source = sheet.memo, source
        # A sheet from a log that has been lost knows nothing of this one, so all its entries are new.
        self._known = (
            decisions.revisions.index(memo.revision) + 1 if memo.revision in decisions.revisions else 0
        )

        def shows_mark(old: ManualMark, row: ManualMark) -> bool:
            return old.is_for(row.question, row.typed)

        def shows_file(old: FileDecision, _: FileDecision) -> bool:
            return old.file not in memo.suspended or old.revision >= self._known

        marks = self._new(sheet.marks({m.subject for m in decisions.marks}), decisions.marks, shows_mark)
        files = self._new(
            sheet.files({f.file for f in decisions.files}, variants), decisions.files, shows_file
        )
        try:
            placements = with_one_chosen([row.decision for row in files], decisions, memo.seen_files())
        except TwoChosen as error:
            place = next(row.place for row in files if row.decision.file == error.file)
            raise UserError(*join([place, error.text], ": ")) from None
        decisions.add([row.decision for row in marks], placements)

    def _new(
        self, rows: Iterable[Row[D]], log: Sequence[D], was_shown: Callable[[D, D], bool]
    ) -> list[Row[D]]:
        history: dict[Hashable, list[D]] = defaultdict(list)
        for decision in log:
            history[decision.subject].append(decision)
        touched: dict[Hashable, Row[D]] = {}
        new = []
        for row in rows:
            decision = row.decision
            seen, later = self._split(history[decision.subject])
            shown = seen.entry if seen and (row.is_explicit or was_shown(seen, decision)) else ()
            if decision.entry == shown:
                continue
            if (first := touched.setdefault(decision.subject, row)) is not row:
                if first.decision.entry != decision.entry:
                    raise UserError(*join([row.place, _TWICE.format(place=first.place)], ": "))
            elif not later:
                decision.source = self._source
                new.append(row)
            elif decision.entry != later[-1].entry:
                was_stored = any(decision.entry == each.entry for each in later)
                (self.superseded if was_stored else self.conflicts).append(row.place)
        return new

    def _split(self, history: list[D]) -> tuple[D | None, list[D]]:
        """The last decision that the sheet knows of, and those made since without it."""
        known = [each.revision < self._known or each.source == self._source != "" for each in history]
        count = max((position for position, is_known in enumerate(known, 1) if is_known), default=0)
        return history[count - 1] if count else None, history[count:]
