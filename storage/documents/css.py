"""A page's style sheets, as far as they hide, strike out, whiten, raise or lower text."""

from __future__ import annotations

import re
from contextlib import suppress
from typing import Any

from storage.looks import Look, Script

_SETTING = re.compile(
    r"(?<![\w-])(display|visibility|opacity|font-size|mso-hide|vertical-align|text-decoration|color"
    r"|background)(?:-line|-color|-image)?\s*:([^;!]*)(!\s*important)?"
)
_UNSEEN = re.compile(
    r"display:none|visibility:(hidden|collapse)|(opacity|font-size):0+(\.0+)?[a-z%]*$|mso-hide:all|.*line-through"
)
_SCRIPTS = {"sup": Script.RAISED, "super": Script.RAISED, "sub": Script.LOWERED}


def apply_style_sheets(root: Any) -> None:
    """Writes into each element's own style what the sheets give it."""
    sheets = "\n".join(each.text or "" for each in root.iter("style") if each.get("media") != "print")
    if not re.search(r"(?i)none|hidden|collapse|line-through|super|sub|:\s*0|color|background", sheets):
        return
    import cssselect2
    import tinycss2

    matcher = cssselect2.Matcher()
    for rule in tinycss2.parse_stylesheet(sheets):
        if rule.type == "qualified-rule" and _SETTING.search(
            style := tinycss2.serialize(rule.content).lower()
        ):
            with suppress(cssselect2.SelectorError):
                for selector in cssselect2.compile_selector_list(rule.prelude):
                    matcher.add_selector(selector, style)
    for element in cssselect2.ElementWrapper.from_html_root(root).iter_subtree():
        if styles := [style for *_, pseudo, style in matcher.match(element) if not pseudo]:
            element.etree_element.set("style", ";".join([*styles, element.etree_element.get("style", "")]))


def look_of(element: Any, outer: Look) -> Look:
    written = sorted(_SETTING.findall(element.get("style", "").lower()), key=lambda setting: bool(setting[2]))
    style = {name: value.strip() for name, value, _ in written}
    if len(element):  # a wrapper's letters have no size so as to close the gaps between its children
        style.pop("font-size", None)
    is_unseen = element.tag in ("del", "s", "strike") or "hidden" in element.attrib
    is_unseen = is_unseen or any(_UNSEEN.match(f"{name}:{value}") for name, value in style.items())
    look = outer._replace(
        script=_SCRIPTS.get(element.tag) or _SCRIPTS.get(style.get("vertical-align", ""), outer.script),
        is_struck=outer.is_struck or (is_unseen and element.tag not in ("html", "body")),
    )
    grounds = (value.strip() for name, value, _ in written if name == "background")
    return look.painted(style.get("color") or element.get("color", ""), element.get("bgcolor", ""), *grounds)
