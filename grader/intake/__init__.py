"""Whatever students sent -> typed answers by label.

`files` turns each file into text, `answers` reads the text against a variant, and `authors` says whose it is.
"""

from grader.intake.inbox import collect

__all__ = ["collect"]
