"""Whatever students sent -> typed answers by label.

`sources` finds the files, `formats` turns each into lines and tables, `entries` finds labels in the tables,
`answers` reads the whole against a variant, `identity` says whose it is and `repeats` which file counts.
"""

from grader.intake.collecting import collect

__all__ = ["collect"]
