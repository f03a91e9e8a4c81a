"""How the reader fares with habits that it does not know. The sample papers are rewritten to have them."""

import re
import textwrap
from collections.abc import Callable
from functools import partial
from pathlib import Path

from benchmarks.papers import SETS, Score, score
from grader.intake.files.content import Document
from grader.intake.reader import Reader
from grader.typed import Typed
from storage.issued import Issued

_HEADING = r"(?i)(?:задач[аи]|задание|problem|task|№) ?№? ?{0}\b(?![.,]\d)[.:)]?|^{0}[.)](?= |$)"
_SYMBOL = r"(?<![^\s;,:])[A-ZА-Яλσωμf](?=[\w*]{0,4}(?:\([^()]*\))? ?[=≈])(?![а-яa-z]{4})"

Habit = Callable[[str], list[str]]
"""What becomes of a line of text."""
HABITS: dict[str, Habit] = {
    "no headings": lambda line: [re.sub(_HEADING.format(r"\d"), "", line)],
    "some headings unknown": lambda line: [re.sub(_HEADING.format("[24]"), "Далее.", line)],
    "unknown symbols": lambda line: [re.sub(_SYMBOL, lambda found: "ЖЗШЮЯЦ"[ord(found[0]) % 6], line)],
    "no word for the answer": lambda line: [re.sub(r"(?i)ответ\w*|answers?|вывод\w*|итог\w*", "Вот", line)],
    "narrow lines": lambda line: textwrap.wrap(line, 45, break_long_words=False, break_on_hyphens=False),
    "dashes between values": lambda line: [line.replace("; ", " - ")],
    "an unknown equals sign": lambda line: [line.replace("=", "⇨")],
}


class _Rewriting(Reader):
    def __init__(self, habit: Habit, issued: Issued) -> None:
        super().__init__(issued)
        self._habit = habit

    def answers(self, document: Document, variant: int | None, file: str) -> dict[str, Typed]:
        rewritten = [self._habit(b) or [""] if isinstance(b, str) else [b] for b in document.blocks]
        return super().answers(Document([block for blocks in rewritten for block in blocks]), variant, file)


def score_with(habit: str, *sets: Path) -> Score:
    return score(*sets, reader_of=partial(_Rewriting, HABITS[habit]))


if __name__ == "__main__":
    for name in HABITS:
        answers, _, faults = score_with(name, *SETS[::4])
        papers = {fault.rpartition(": ")[0].rpartition(" ")[0] for fault in faults}
        print(f"{name}: {answers:.0%} of answers decided, {len(papers)} papers with a wrong final mark")
