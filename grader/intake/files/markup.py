"""Taking Markdown's and TeX's dress off a line. Its formulas become plain text."""

from __future__ import annotations

import re
import unicodedata

from grader.intake.files.content import LONGEST_LINE, tidy
from grader.reading.spelling import GREEK
from storage.documents.flow import fraction

_HAS_MARKUP = re.compile(r"[*_`$\\<~#>•·&≅≃]|^[-–—+] ")
_KEYCAP = re.compile("(\\d)\ufe0f?\u20e3 ?")
_TEX = GREEK | {
    "cdot": "·",
    "times": "×",
    "le": "≤",
    "leq": "≤",
    "ge": "≥",
    "geq": "≥",
    "infty": "∞",
    "ast": "*",
}
_TEX |= {
    "sqrt": "√",
    "sum": "Σ",
    "Sigma": "Σ",
    "prod": "∏",
    "Phi": "Φ",
    "mid": "|",
    "Rightarrow": "⇒",
    "to": "→",
}
_TEX |= {name: name for name in ("exp", "ln", "lg", "min", "max")}
_TEX_GROUP = re.compile(r"\\[dt]?frac ?\{([^{}]*)\} ?\{([^{}]*)\}|([_^√]|\\boxed)\{([^{}]*)\}")
_STEPS = [
    (re.compile(pattern), replacement)
    for pattern, replacement in (
        (r"~~[^~]{1,200}~~", ""),
        (r"<sup>([^<]{0,40})</sup>", r"^(\1)"),
        (r"<sub>([^<]{0,40})</sub>", r"_(\1)"),
        (r"(?<![\w)*])\*\*(?=[^\s*])(.{1,300}?)\*\*(?![\d(])", r"\1"),
        (r"(?<![\w)*^{\\])(?<!\w )\*(?=\w)([^*]{1,100})(?<! )\*(?![\w(*])", r"\1"),
        (r"(?<!\w)__([^_]{1,300})__(?![\w(])", r"\1"),
        (r"_{3,}|\\(?:begin|end)\{\w{1,12}\*?\}|\\\\|\\q?quad|\\[,;:! ]|&nbsp;", " "),
        (r"&(?= ?(?:[=≈]|\\approx))|(?<=, )&|(?<=[\d})])~(?= ?[а-я\\])", " "),
        (r"[`$]|\\[()\[\]]|\\(?:left|right|displaystyle)(?![a-z])", ""),
        (r"\{,\}", ","),
        (
            r"\\(?:text(?:bf|it|rm)?|math(?:rm|bf|it)|mbox|operatorname|(?:sub)?section\*?)\{"
            r"((?:[^{}]|\{[^{}]{0,40}\}){0,200})\}",
            r" \1",
        ),
        (r"(?<=_) |(?<=_\{) ", ""),
        (r"\\approx|\\simeq|[≅≃]|~=|=~|(?<=[\w)]) ?~(?= ?\d)", "≈"),
        (r"\\(?:hat|widehat|bar|overline|tilde) ?\{?(\\?\w+)\}?", r"\1"),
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
    if line[:1] and ("①" <= line[0] <= "⑳" or "Ⅰ" <= line[0] <= "Ⅻ"):
        line = f"{unicodedata.numeric(line[0]):.0f}) {line[1:].lstrip('.) ')}"
    line = _KEYCAP.sub(r"\1) ", line) if "\u20e3" in line else line
    if _HAS_MARKUP.search(line):
        for pattern, replacement in _STEPS:
            line = pattern.sub(replacement, line)
    return _without_tex(line).strip() if "\\" in line or "{" in line else line.strip()


def _without_tex(line: str) -> str:
    line = re.sub(r"\\([a-zA-Z]+)(?: (?=[a-zA-Z]))?", lambda match: _TEX.get(match[1], match[0]), line)
    changes = 1
    while changes:
        line, changes = _TEX_GROUP.subn(_tex_group, line)
    return line


def _tex_group(match: re.Match[str]) -> str:
    above, below, command, body = match.groups()
    if command is None:
        return fraction(above, below)
    if command == "\\boxed":
        return f"⟦{body}⟧"
    return f"_{body.strip()}" if command == "_" and re.fullmatch(r"[\w. ]+", body) else f"{command}({body})"
