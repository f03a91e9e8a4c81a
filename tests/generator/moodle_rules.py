"""Marking a cloze blank by Moodle's own rules, written apart from the exporter."""

import re
from typing import NamedTuple

BLANK = re.compile(r"\{(\d+):(NUMERICAL|MULTICHOICE):((?:\\.|[^\\}])*)\}")
NUMBER = r"-?\d+(?:\.\d+)?(?:e-?\d+)?"


class Blank(NamedTuple):
    weight: int
    kind: str
    alternatives: list

    def mark(self, response):
        """The percentage and the feedback of the first alternative that matches."""
        for percent, answer, feedback in self.alternatives:
            if self.kind == "NUMERICAL":
                value, tolerance = map(float, re.fullmatch(f"({NUMBER}):({NUMBER})", answer).groups())
                if abs(response - value) <= tolerance + 1e-14 * max(tolerance, abs(value)):
                    return percent, feedback
            elif answer == response:
                return percent, feedback
        return 0, ""


def blanks_in(text):
    return [
        Blank(int(weight), kind, [alternative(a) for a in body.split("~")])
        for weight, kind, body in BLANK.findall(text)
    ]


def alternative(text):
    mark, answer, feedback = re.fullmatch(r"(=|%\d+%)((?:\\.|[^#\\])*)(?:#(.*))?", text).groups()
    return 100 if mark == "=" else int(mark.strip("%")), re.sub(r"\\(.)", r"\1", answer), feedback or ""
