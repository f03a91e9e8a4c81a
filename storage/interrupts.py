"""Ctrl-C that is never lost. Python drops one that falls in a finaliser, as does a bare `except:`."""

from __future__ import annotations

import signal
import sys

EXIT_CODE = 130

_was_pressed = False


def watch_for_ctrl_c() -> None:
    def note_and_raise(*_: object) -> None:
        global _was_pressed
        _was_pressed = True
        sys.unraisablehook = lambda dropped: None
        raise KeyboardInterrupt

    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, note_and_raise)


def stop_if_interrupted() -> None:
    if _was_pressed:
        raise KeyboardInterrupt
