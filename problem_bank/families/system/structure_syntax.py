"""How an instructor writes a block diagram."""

from problem_bank.text import Text

_EXAMPLE = "given.structure = { series = [0.98, { parallel = [0.9, { series = [0.95, 0.8] }] }] }"

STRUCTURE_SYNTAX = Text(
    "В structure элемент задают числом, последовательное соединение — как { series = […] }, параллельное — "
    "как { parallel = […] }. В скобках перечисляют элементы и другие соединения. Элементы нумеруются "
    "в порядке записи; их может быть до 100, а уровней вложенности — до шести. Например, элемент 1 "
    "соединён последовательно с двумя параллельными ветвями, из элемента 2 и из элементов 3 и 4:"
    f"\n{_EXAMPLE}\n"
    'В команде solve и в таблице вариантов то же пишут в JSON: {"series": [0.98, {"parallel": [0.9, 0.9]}]}.',
    "In structure an element is a number, a series group is { series = […] } and a parallel group is "
    "{ parallel = […] }. The brackets list elements and other groups. Elements are numbered as they are "
    "written; there may be 100 of them, and groups may nest six deep. For example, element 1 in series with "
    f"two parallel branches, one of element 2 and one of elements 3 and 4:\n{_EXAMPLE}\n"
    "In solve and in a table of variants the same is written in JSON: "
    '{"series": [0.98, {"parallel": [0.9, 0.9]}]}.',
)
