"""Rendering a page. Templates run in Jinja's sandbox, and an instructor's folder may override any of them."""

from __future__ import annotations

from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any

from jinja2 import ChoiceLoader, FileSystemLoader, FunctionLoader, StrictUndefined, TemplateSyntaxError
from jinja2.exceptions import SecurityError
from jinja2.runtime import BlockReference, LoopContext, Macro
from jinja2.sandbox import ImmutableSandboxedEnvironment, SandboxedEnvironment
from markupsafe import Markup

from problem_bank.solving.narration import Narration
from problem_bank.text import Language, Text, UserError
from problem_bank.typeset.scope import Scope
from storage.issued import Issued, IssuedTask, IssuedVariant
from storage.text_files import read_text
from templates import PAGES
from templates.html.writer import blocks_html, inline_html
from templates.measures import widest

OWN_STYLE = "style.css"


class _Sandbox(ImmutableSandboxedEnvironment):
    """For an instructor's templates, which may come from anyone: they read what is printed and
    call nothing."""

    intercepted_binops = frozenset({"*", "**"})

    def is_safe_attribute(self, obj: Any, attr: str, value: Any) -> bool:
        is_internal = isinstance(value, Issued | IssuedVariant | IssuedTask | Narration | Scope)
        return not is_internal and super().is_safe_attribute(obj, attr, value)

    def is_safe_callable(self, obj: Any) -> bool:
        is_plain_method = isinstance(getattr(obj, "__self__", None), str | dict | LoopContext)
        is_ours = isinstance(obj, Macro | BlockReference) or any(
            obj is known for known in self.globals.values()
        )
        return (is_plain_method or is_ours) and super().is_safe_callable(obj)

    def call_binop(self, context: Any, operator: str, left: Any, right: Any) -> Any:
        numbers = [abs(side) for side in (left, right) if isinstance(side, int | float)]
        if operator == "**" or (len(numbers) < 2 and max(numbers, default=0) > 1000):
            raise SecurityError("powers and long repetitions are not allowed")
        return super().call_binop(context, operator, left, right)


def render(page: str, language: Language, own_folder: Path | None = None, **context: Any) -> str:
    """In a template, `t("по-русски", "in English")` picks the words, as the filter `words` does for a Text.

    The filters `inline` and `blocks` write the page model; `style("a.css", ...)` is a <style> of those files.
    """
    environment = _environment(language, own_folder)
    try:
        return environment.get_template(page).render(context)
    except UserError:
        raise
    except Exception as error:
        if own_folder is None:
            raise
        raise _own_template_error(error, own_folder, page) from error


def stylesheet(names: tuple[str, ...], own_folder: Path | None = None) -> str:
    css = "".join((PAGES / name).read_text(encoding="utf-8") for name in names)
    # The instructor's CSS cannot close the <style> that holds it.
    return css + (_own_file(own_folder, OWN_STYLE) or "").replace("</", "<\\/")


def file_inside(folder: Path, name: str) -> Path | None:
    """None for a name that leads out of the folder, by `..` or by a link."""
    path = (folder / name).resolve()
    return path if path.is_relative_to(folder.resolve()) and path.is_file() else None


def _own_file(folder: Path | None, name: str) -> str | None:
    path = file_inside(folder, name) if folder else None
    return read_text(path) if path else None


@cache
def _environment(language: Language, own_folder: Path | None) -> SandboxedEnvironment:
    environment = (_Sandbox if own_folder else SandboxedEnvironment)(
        loader=ChoiceLoader(
            [FunctionLoader(lambda name: _own_file(own_folder, name)), FileSystemLoader(PAGES)]
        ),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    style: Callable[..., Markup] = cache(
        lambda *names: Markup(f"<style>\n{stylesheet(names, own_folder)}</style>")
    )
    environment.globals.update(language=language, style=style, t=lambda ru, en: Text(ru, en)(language))
    environment.filters.update(
        inline=inline_html, blocks=blocks_html, widest=widest, words=lambda text: text(language)
    )
    return environment


def _own_template_error(error: Exception, folder: Path, page: str) -> UserError:
    place = Text(page, page)
    if isinstance(error, TemplateSyntaxError):
        place = Text(
            f"{error.name or page}, строка {error.lineno}", f"{error.name or page}, line {error.lineno}"
        )
    cause = getattr(error, "message", None) or str(error)
    return UserError(
        f"{folder}: ошибка в шаблоне {place.ru}: {cause}", f"{folder}: template {place.en}: {cause}"
    )
