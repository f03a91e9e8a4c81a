"""The rows of a worksheet: failure modes that suit the equipment and each row's severity."""

from collections.abc import Sequence

from problem_bank.families.fmeca.modes import MODES
from problem_bank.families.fmeca.severity import CONSEQUENCES
from problem_bank.kit import Cells, Draw, Statement, Text

_MODES_OF_A_CATEGORY = 2
_UNNAMED = Text("Отказ узла № {row}: {effect}", "Failure of assembly {row}: {effect}")


def draw_categories(d: Draw, *lists: str) -> list[int]:
    """A severity category for each row, none more often than the equipment has modes of it."""
    rows = d.length(*lists, low=5, high=6)
    categories = [1, 2, 3, 4] * _MODES_OF_A_CATEGORY
    d.rng.shuffle(categories)
    return [categories[row % len(categories)] for row in range(rows)]


def modes_column(s: Statement, categories: Sequence[int]) -> Cells:
    """Rows beyond the equipment's own modes, which only pinned lists have, are named by number."""
    modes = MODES.get(s.case.noun.en, ())
    unused = {
        category: list(modes[(category - 1) * _MODES_OF_A_CATEGORY : category * _MODES_OF_A_CATEGORY])
        for category in categories
    }
    cells = [
        unused[category].pop(0)
        if unused[category]
        else _UNNAMED.format(row=row, effect=CONSEQUENCES[category - 1])
        for row, category in enumerate(categories, 1)
    ]
    return Cells(Text("Вид отказа и его последствие", "Failure mode and its effect"), cells)
