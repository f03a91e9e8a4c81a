"""One plain spelling for text from a keyboard, Word, Markdown or LaTeX."""

from __future__ import annotations

import re
import unicodedata
from itertools import groupby

from problem_bank.typeset import notation

GREEK = notation.GREEK | {"Gamma": "Γ", "Delta": "Δ"}
_CYRILLIC, _LATIN = "авекмнорстухАВЕКМНОРСТУХ", "abekmhopctyxABEKMHOPCTYX"
AS_LATIN = str.maketrans(_CYRILLIC, _LATIN)
AS_CYRILLIC = str.maketrans(_LATIN, _CYRILLIC)

_SIGNS = str.maketrans(
    dict.fromkeys("‐‑‒–—―−˗﹣⁃➖", "-")
    | dict.fromkeys("·⋅∙•×∗✕✖⨯", "*")
    | dict.fromkeys("÷⁄∕", "/")
    | dict.fromkeys("≈≅≃⇒→", "=")
    | dict.fromkeys("’‘ʼ", "'")
    | dict.fromkeys('«»“”„"`$⟦⟧', "")
    | {"[": "(", "]": ")", "ё": "е", "Ё": "Е", "ˆ": "^", "~": " "}
)
_COMMANDS = (
    GREEK
    | dict.fromkeys(("cdot", "times", "ast", "bullet"), "*")
    | dict.fromkeys(("approx", "simeq", "cong", "Rightarrow"), "=")
    | dict.fromkeys(("left", "right", "big", "Big", "bigl", "bigr", "displaystyle", "rm", "bf"), "")
    | dict.fromkeys(("quad", "qquad", "sim"), " ")
    | {name: f" {name} " for name in ("exp", "ln", "lg", "log")}
    | {"div": "/", "infty": "∞", "ge": "≥", "geq": "≥", "le": "≤", "leq": "≤", "pm": "±", "sqrt": "√"}
    | {"dfrac": r"\frac", "tfrac": r"\frac", "cfrac": r"\frac", "ldots": "...", "dots": "..."}
)
_INNERMOST_GROUP = re.compile(r"(\\[a-zA-Z]+ ?|[_^√] ?)?\{([^{}]*)\}")
_FONT = re.compile(r"\\(?:text|math|operatorname|mbox|boxed|bold|bm|underline)")
_BOLD = re.compile(r"(?<![\w)*])(\*\*|__)(?=\S)(.+?)(?<=\S)\1(?![\d(])")
_LINE_BREAK = re.compile(r" ?[\n\r\t\v\f\x85\u2028\u2029]\s*")


def plain_spelling(text: str) -> str:
    """Powers become `^(…)`, subscripts `_…`, products `*`, dashes `-`, and a line break `;`."""
    # Scripts come first: NFKC would turn 10⁵ into 105.
    text = unicodedata.normalize("NFKC", text if text.isascii() else _scripts_spelled(text))
    text = _LINE_BREAK.sub("\n", re.sub(" +", " ", text).strip())
    text = re.sub(r"(?<=[=≈:])\n|\n(?=[=≈])", " ", text).replace("\n", "; ")
    text = _BOLD.sub(r"\2", text)
    if "\\" in text or "{" in text:
        text = _without_latex(text)
    text = " ".join(text.translate(_SIGNS).split())
    return text.strip("*_ ").replace("**", "^")


def is_balanced(text: str) -> bool:
    """Whether its round brackets pair off."""
    depth = 0
    for bracket in re.findall(r"[()]", text):
        depth += 1 if bracket == "(" else -1
        if depth < 0:
            return False
    return not depth


def _form(character: str) -> str:
    if unicodedata.category(character) == "Cf":
        return "<invisible>"
    return unicodedata.decomposition(character).partition(" ")[0]


def _scripts_spelled(text: str) -> str:
    parts = []
    for form, characters in groupby(text, _form):
        run = "".join(characters)
        if form == "<super>":
            parts.append(f"^({run})")
        elif form == "<sub>":
            parts.append(f"_{run}")
        elif form == "<fraction>":
            parts.append(f"({run})")
        elif form != "<invisible>":
            parts.append(run)
    return "".join(parts)


def _without_latex(text: str) -> str:
    text = text.replace("{,}", ",").replace("{.}", ".").replace("\\%", "%").replace("\\!", "")
    text = re.sub(r"\\[,;: \\()\[\]]", " ", text)
    text = re.sub(r"\\([a-zA-Z]+)", lambda command: _COMMANDS.get(command[1], command[0]), text)
    text = re.sub(r"\\frac ?(\d) ?(\d)", r"\\frac{\1}{\2}", text)
    groups = 1
    while groups:
        text, groups = _INNERMOST_GROUP.subn(_group, text, count=1)
    return text


def _group(match: re.Match[str]) -> str:
    command, body = (match[1] or "").strip(), match[2]
    if command == r"\frac":
        return rf"(({body})/\denominator"
    if command == r"\denominator":
        return f"({body}))"
    if command == "_":
        return f"_{body.strip()} "
    if _FONT.match(command):
        return f" {body}"
    return body if not command and body.isalnum() else f"{command}({body})"
