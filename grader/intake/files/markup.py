"""Taking Markdown's and TeX's dress off a line. The mathematics in it stays as it was typed."""

from __future__ import annotations

import re

from grader.intake.files.content import LONGEST_LINE, tidy

_HAS_MARKUP = re.compile(r"[*_`$\\<~#>•·&≅≃]|^[-–—+] ")
_STEPS = [
    (re.compile(pattern), replacement)
    for pattern, replacement in (
        (r"~~[^~]{1,200}~~", ""),
        (r"<sup>([^<]{0,40})</sup>", r"^(\1)"),
        (r"<sub>([^<]{0,40})</sub>", r"_(\1)"),
        (r"(?<![\w)*])\*\*(?=[^\s*])(.{1,300}?)\*\*(?![\d(])", r"\1"),
        (r"(?<![\w)*^{\\])(?<!\w )\*(?=\w)([^*]{1,100})(?<! )\*(?![\w(*])", r"\1"),
        (r"(?<!\w)__([^_]{1,300})__(?![\w(])", r"\1"),
        (r"_{3,}|\\(?:begin|end)\{\w{1,12}\*?\}|\\\\|\\q?quad|\\[,;:! ]|&nbsp;|&(?= ?=)", " "),
        (r"[`$]|\\[()\[\]]|\\(?:left|right|displaystyle)(?![a-z])", ""),
        (r"\{,\}", ","),
        (
            r"\\(?:text(?:bf|it|rm)?|math(?:rm|bf|it)|mbox|boxed|(?:sub)?section\*?)\{"
            r"((?:[^{}]|\{[^{}]{0,40}\}){0,200})\}",
            r" \1",
        ),
        (r"(?<=_) |(?<=_\{) ", ""),
        (r"\\approx|\\simeq|[≅≃]|~=|=~|(?<=[\w)]) ?~(?= ?\d)", "≈"),
        (r"\\([*_.%#-])", r"\1"),
        (r" {2,}", " "),
        (r"^#{1,6} (\d+)(?= |$)", r"\1."),
        (r"^ ?(?:[>•·] ?|#{1,6} )+", ""),
        # A dash before a bare number may be its minus.
        (r"^[-–—*+] (?=[^\W\d]|\\|\d+(?:\.\d+)+ ?[:=)])", ""),
    )
]


def undressed(line: str) -> str:
    line = tidy(line[:LONGEST_LINE])
    if _HAS_MARKUP.search(line):
        for pattern, replacement in _STEPS:
            line = pattern.sub(replacement, line)
    return line.strip()
