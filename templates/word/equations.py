"""Mathematics as Word's own equations (OMML)."""

from __future__ import annotations

from typing import Any

from docx.oxml import OxmlElement
from docx.oxml.ns import qn

from problem_bank.typeset.model import (
    BigOperator,
    Fenced,
    Fraction,
    MathNode,
    Operator,
    Root,
    Row,
    Run,
    Scripts,
)
from storage.spreadsheets import xml_safe


def needs_equation(row: Row) -> bool:
    """Plain runs with subscripts are easier to edit, and are enough for most of a sheet."""
    return any(
        isinstance(node, Fraction | Root | BigOperator)
        or (isinstance(node, Fenced) and needs_equation(node.body))
        or (isinstance(node, Scripts) and (needs_equation(node.base) or _has_scripts(node.sub + node.sup)))
        for node in row
    )


def equation(row: Row) -> Any:
    return _element("oMath", *map(_node, row))


def _has_scripts(row: Row) -> bool:
    return any(
        not isinstance(node, Run) and not (isinstance(node, Fenced) and not _has_scripts(node.body))
        for node in row
    )


def _element(tag: str, *children: Any, value: str | None = None) -> Any:
    element = OxmlElement(f"m:{tag}")
    element.extend(children)
    if value is not None:
        element.set(qn("m:val"), value)
    return element


def _holding(tag: str, row: Row) -> Any:
    return _element(tag, *map(_node, row))


def _text(text: str, is_literal: bool) -> Any:
    content = _element("t")
    content.text = xml_safe(text)
    content.set(qn("xml:space"), "preserve")
    return _element("r", *([_element("rPr", _element("nor"))] if is_literal else []), content)


def _scripted(base: Any, sub: Row, sup: Row) -> Any:
    scripts = [_holding(tag, row) for tag, row in (("sub", sub), ("sup", sup)) if row]
    return _element("sSubSup" if sub and sup else "sSub" if sub else "sSup", base, *scripts)


def _node(node: MathNode) -> Any:
    match node:
        case Run(text, italic):
            return _text(text, is_literal=not italic)
        case Operator(sign):
            return _text(sign, is_literal=False)
        case Scripts(base, sub, sup):
            return _scripted(_holding("e", base), sub, sup)
        case Fraction(numerator, denominator):
            return _element("f", _holding("num", numerator), _holding("den", denominator))
        case Root(body):
            return _element(
                "rad", _element("radPr", _element("degHide", value="1")), _element("deg"), _holding("e", body)
            )
        case Fenced(body, left, right):
            brackets = _element("dPr", _element("begChr", value=left), _element("endChr", value=right))
            return _element("d", brackets, _holding("e", body))
        case BigOperator(sign, below, above):
            plain = _text(sign, is_literal=True)
            return _scripted(_element("e", plain), below, above) if below else plain
