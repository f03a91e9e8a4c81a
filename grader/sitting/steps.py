"""One action's entries in the log, and taking them back. The log is only ever added to, even by an undo."""

from __future__ import annotations

from collections.abc import Callable, Sequence

from grader.review.decisions import D, Decisions, in_force


class Step:
    def __init__(self, log: Decisions, add: Callable[[Decisions], None]) -> None:
        marks, files, readings = len(log.marks), len(log.files), len(log.readings)
        add(log)
        self.marks, self.files, self.readings = log.marks[marks:], log.files[files:], log.readings[readings:]
        self._before = (
            _standing(log.marks[:marks], self.marks, credit=None, comment=""),
            _standing(log.files[:files], self.files, student=None, variant=None, counts=None),
            _standing(log.readings[:readings], self.readings, value=None),
        )

    def holds_in(self, log: Decisions) -> bool:
        """Whether nothing has been decided on the same subjects since."""
        return (
            _holds(log.marks, self.marks)
            and _holds(log.files, self.files)
            and _holds(log.readings, self.readings)
        )

    def take_back(self, log: Decisions) -> None:
        log.add(*self._before)


def _standing(log: Sequence[D], entered: Sequence[D], **withdrawn: object) -> list[D]:
    """What `log` says on the subjects of `entered`."""
    standing = in_force(log) if entered else {}
    return [
        standing[each.subject].model_copy(update={"source": ""})
        if each.subject in standing
        else each.model_copy(update=withdrawn)
        for each in entered
    ]


def _holds(log: Sequence[D], entered: Sequence[D]) -> bool:
    latest = {each.subject: each.entry for each in log}
    return all(latest.get(each.subject) == each.entry for each in entered)
