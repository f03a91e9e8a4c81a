"""Plots, diagrams and conclusions: optional answers that the instructor marks beside a model one."""

from dataclasses import replace

from problem_bank.kit import Quantity, Text, Work, essay


def for_desk(ru: str, en: str) -> Quantity:
    return replace(essay(ru, en), is_for_desk=True).optional()


DIAGRAM = for_desk("структурная схема надёжности (начертите)", "the reliability block diagram (draw it)")

_HEADINGS = {
    "plot": Text("Что должно быть на графике", "What the plot must show"),
    "diagram": Text("Что должно быть на схеме", "What the diagram must show"),
    "conclusion": Text("Вывод", "Conclusion"),
}


def model_answer(w: Work, name: str, ru: str, en: str, *, of: tuple[str, ...] = ()) -> None:
    """`name` starts with plot, diagram or conclusion. The words have placeholders, and no full stop.

    The answer rests on the steps that it is `of`: asking for it brings them and their figures into the
    solution, and those figures are its model.
    """
    for step in of:
        w[step]  # noted as read
    w.found(name, Text(ru, en), _HEADINGS[name.partition("_")[0]])
