"""Describing problem types: for `show`, and as the reference in docs/."""

from __future__ import annotations

from collections.abc import Iterator
from random import Random

from generator.sheets import sample_view
from problem_bank.bank import all_problems, family
from problem_bank.declaring.quantities import Quantity, unit_text
from problem_bank.drawing.variants import Drawn, Request, draw_task
from problem_bank.solving.narration import Narration
from problem_bank.solving.problem import Problem
from problem_bank.text import Language, Text
from problem_bank.typeset.plain import plain_blocks, plain_math, plain_text
from problem_bank.typeset.scope import Scope

_DRAWS_TO_MEET_EVERY_MISTAKE = 8


def description(problem: Problem, language: Language, seed: int) -> str:
    drawn = draw_task(Request(problem), Random(seed))
    scope = Scope(drawn.work, language, symbolic=True)
    lines = [f"{problem.id}: {problem.title(language)}"]
    for heading, quantities in (
        (Text("Дано", "Givens"), problem.given),
        (Text("Ответы", "Answers"), problem.answers),
    ):
        lines += ["", f"{heading(language)}:"]
        lines += [f"  {_signature(name, q):<16} {_meaning(q, scope)}" for name, q in quantities.items()]
    legend = Text(
        "[] — список; ? — необязательная величина или ответ, который печатается только по ask",
        "[] is a list; ? is an optional given, or an answer that is printed only when ask names it",
    )
    lines += ["", legend(language)]
    if problem.syntax:
        lines += [
            "",
            *(f"  {line}" if _is_example(line) else line for line in problem.syntax(language).split("\n")),
        ]
    if problem.forms:
        lines += [
            "",
            f"{Text('Формы условия (ключ form)', 'Forms of the statement (the key form)')(language)}:",
        ]
        lines += [f"  {name}: {words(language)}" for name, words in problem.forms.items()]
    if mistakes := _mistakes(problem, language):
        lines += ["", f"{Text('Типичные ошибки', 'Typical mistakes')(language)}:"]
        lines += [f"  {name}: {text}" for name, text in mistakes.items()]
    return "\n".join([*lines, "", f"{Text('Пример', 'A sample')(language)}:", worked_out(drawn, language)])


def worked_out(drawn: Drawn, language: Language) -> str:
    view = sample_view(drawn, language)
    questions = [
        f"  {line}"
        for question in view.questions
        for line in (
            f"{question.label}  {plain_text(question.content)}",
            *(f"     {plain_text(o)}" for o in question.options),
        )
    ]
    solution = [Text("Решение.", "Solution.")(language), plain_blocks(view.solution)]
    result = f"{Text('Ответ:', 'Answer:')(language)} {plain_text(view.result)}"
    return "\n".join([plain_blocks(view.statement), view.prompt, *questions, "", *solution, "", result])


def reference_page() -> str:
    """The text of docs/types.md."""
    lines = [
        "# Problem types",
        "",
        "`make docs` generates this page from the bank. `zadachnik show TYPE` prints a type in Russian, "
        "with a solved sample.",
        "",
        "`x[]` is a list. `x?` is an optional given, or an answer that is printed only when `ask` names it.",
        "Every type also knows the general mistakes `p-q-swapped`, `power-of-ten` and `minutes-for-hours`.",
    ]
    current = ""
    for problem in all_problems():
        if (name := problem.id.partition(".")[0]) != current:
            lines += ["", f"## {name}: {family(name).title.en}"]
            current = name
        lines += _section(problem)
    return "\n".join(lines) + "\n"


def _section(problem: Problem) -> Iterator[str]:
    drawn = draw_task(Request(problem), Random(0))
    scope = Scope(Narration(drawn.case), "en", symbolic=True)
    scope.values = drawn.work.values
    yield from ("", f"### {problem.id}", "", f"{problem.title.en} ({problem.title.ru}).")
    if problem.few_answers:
        yield "It has too few possible answers for 20 variants to differ."
    yield from ("", "| | name | meaning |", "|---|---|---|")
    for role, quantities in (("given", problem.given), ("answer", problem.answers)):
        for name, quantity in quantities.items():
            meaning = _meaning(quantity, scope).replace("*", r"\*").replace("|", r"\|").replace("_", r"\_")
            yield f"| {role} | `{_signature(name, quantity)}` | {meaning} |"
    for line in problem.syntax.en.split("\n") if problem.syntax else ():
        yield from ("", f"    {line}" if _is_example(line) else line)
    if problem.forms:
        yield from (
            "",
            f"Forms: {'; '.join(f'`{name}`, {words.en}' for name, words in problem.forms.items())}.",
        )
    if mistakes := _mistakes(problem, "en"):
        yield from ("", f"Mistakes: {', '.join(f'`{name}`' for name in mistakes)}.")


def _is_example(line: str) -> bool:
    return line.startswith("given")


def _signature(name: str, quantity: Quantity) -> str:
    return name + "[]" * quantity.depth + "?" * quantity.is_optional


def _meaning(quantity: Quantity, scope: Scope) -> str:
    symbol, unit = plain_math(scope.notation(quantity.symbol)), unit_text(quantity.unit)(scope.language)
    words = " — ".join(
        filter(None, (", ".join(filter(None, (symbol, unit))), plain_text(scope.prose(quantity.name))))
    )
    values = ", ".join(option.value for option in quantity.options)
    return f"{words}: {values}" if 0 < len(values) < 200 else words


def _mistakes(problem: Problem, language: Language) -> dict[str, str]:
    draws = [draw_task(Request(problem), Random(seed)) for seed in range(_DRAWS_TO_MEET_EVERY_MISTAKE)]
    return dict(sorted({m.id: m.text(language) for drawn in draws for m in drawn.work.mistakes}.items()))


if __name__ == "__main__":
    print(reference_page(), end="")
