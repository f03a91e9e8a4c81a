"""Long work in a thread of its own, so that a page can show its progress and cancel it."""

from __future__ import annotations

import secrets
import threading
from collections.abc import Callable
from functools import partial
from itertools import count
from typing import NamedTuple

from problem_bank.text import Text

DRAWING = Text("Подбираем числа", "Drawing the numbers")
PRINTING = Text("Готовим файлы", "Making the files")
_READING = Text("Прочитано файлов", "Files read")
_PATIENCE = 0.8
"""Seconds. Work that ends sooner gets no page of progress."""


class Cancelled(BaseException):
    """No `except Exception` round a damaged file may swallow it."""


class Progress(NamedTuple):
    stage: Text
    done: int
    total: int
    """0 where it is not known."""


class Job:
    def __init__(self, title: Text, then: str, back: str, work: Callable[[Job], None]) -> None:
        """`then` is the address to go on to, and `back` the one for a failure."""
        self.id, self.title, self.then, self.back = secrets.token_hex(8), title, then, back
        self.progress = Progress(Text("", ""), 0, 0)
        self.error: Exception | None = None
        self.is_cancelled = False
        self._thread = threading.Thread(target=self._run, args=[work], daemon=True)
        self._thread.start()

    @property
    def is_running(self) -> bool:
        return self._thread.is_alive()

    def report(self, stage: Text, done: int, total: int) -> None:
        if self.is_cancelled:
            raise Cancelled
        self.progress = Progress(stage, done, total)

    def stage(self, name: Text) -> Callable[[int, int], None]:
        return partial(self.report, name)

    def reading(self) -> Callable[[], None]:
        """To call after each file. An archive does not tell beforehand how many there are."""
        done = count(1)
        return lambda: self.report(_READING, next(done), 0)

    def wait(self) -> None:
        """Returns only if the work has succeeded quickly."""
        self._thread.join(_PATIENCE)
        if self.is_running or self.is_cancelled:
            raise StillWorking(self)
        if self.error:
            raise self.error

    def _run(self, work: Callable[[Job], None]) -> None:
        try:
            work(self)
            self.is_cancelled = False  # it came too late
        except Cancelled:
            pass
        except Exception as error:
            self.error = error


class StillWorking(Exception):
    def __init__(self, job: Job) -> None:
        self.job = job
