"""Word's equations (OMML) and MathML, written out on one line."""

from __future__ import annotations

import re
from typing import Any

from storage.documents.flow import fraction, scripted
from storage.looks import Script

OMML = "{http://schemas.openxmlformats.org/officeDocument/2006/math}"
# An equation editor takes a decimal comma for a sign between two numbers.
_SPACED_COMMA = re.compile(r"(?<=\d) ?, ?(?=\d)")
_SYMBOL_FONT = str.maketrans(
    "abcdefghjklmnpqrstuwxyzDFGLPQSWY-@\xa2\xa3\xa5\xae\xb3\xb4\xb7\xb8\xb9\xbb\xd5\xd6\xd7\xde\xe5\xf2",
    "αβχδεφγηφκλμνπθρστυωξψζΔΦΓΛΠΘΣΩΨ−≅′≤∞→≥×·÷≠≈∏√·⇒∑∫",
)


def symbol_font_text(text: str) -> str:
    """The Symbol font draws λ for l; files keep its letters as they are or in the private-use area."""
    letters = (chr(ord(sign) & 0xFF) if "\uf000" <= sign <= "\uf0ff" else sign for sign in text)
    return "".join(letters).translate(_SYMBOL_FONT)


def local_name(element: Any) -> str:
    return str(element.tag).rpartition("}")[2]


def omml_text(element: Any) -> str:
    def part(name: str) -> str:
        child = element.find(OMML + name)
        return "" if child is None else omml_text(child)

    def setting(name: str, default: str) -> str:
        child = element.find(f"{element.tag}Pr/{OMML}{name}")
        return default if child is None else str(child.get(OMML + "val", ""))

    match local_name(element):
        case "t":
            return element.text or ""
        case "del" | "moveFrom":
            return ""
        case "f":
            return fraction(part("num"), part("den"))
        case "sSup" | "sSub" | "sSubSup":
            return _with_scripts(part("e"), part("sub"), part("sup"))
        case "nary":
            return _with_scripts(setting("chr", "∫"), part("sub"), part("sup")) + " " + part("e")
        case "rad":
            return _root(part("e"), part("deg"))
        case "d":
            inside = setting("sepChr", "|").join(map(omml_text, element.findall(OMML + "e")))
            return setting("begChr", "(") + inside + setting("endChr", ")")
        case "eqArr" | "m" | "oMathPara" | "mr":
            between = "; " if local_name(element) == "mr" else "\n"
            return between.join(filter(None, map(omml_text, element)))
    return "".join(map(omml_text, element))


def mathml_text(element: Any) -> str:
    parts = [mathml_text(child) for child in element]
    match local_name(element), parts:
        case "annotation" | "annotation-xml", _:
            return ""
        case "mfrac", [numerator, denominator]:
            return fraction(numerator, denominator)
        case "msup", [base, raised]:
            return _with_scripts(base, "", raised)
        case "msub" | "msubsup", [base, lowered, *rest]:
            return _with_scripts(base, lowered, "".join(rest))
        case "msqrt", _:
            return _root("".join(parts), "")
        case "mroot", [body, degree]:
            return _root(body, degree)
        case "mover", [base, _]:
            return base
        case "mfenced", _:
            return f"{element.get('open', '(')}{'; '.join(parts)}{element.get('close', ')')}"
        case "mtable", _:
            return "\n".join(parts)
        case "mspace" | "mtext" | "mtd" | "mn", _:
            return f"{element.text or ''}{''.join(parts)} "
    return _SPACED_COMMA.sub(",", (element.text or "").strip() + "".join(parts))


def _with_scripts(base: str, lowered: str, raised: str) -> str:
    scripts = scripted(lowered.strip(), Script.LOWERED) + scripted(raised.strip(), Script.RAISED)
    return base.rstrip() + scripts


def _root(body: str, degree: str) -> str:
    return f"({body})^(1/{degree})" if degree.strip() else f"√({body})"
