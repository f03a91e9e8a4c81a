"""Why the reader sends an answer to review."""

from problem_bank.text import Text
from storage.tables import CellKind

RIVALS = Text(
    "в работе даны разные значения этого ответа", "the paper gives different values for this answer"
)
UNCLEAR = Text(
    "неясно, какое из записанных значений относится к этому ответу",
    "it is unclear which of the written values is this answer",
)
NOT_FOUND = Text(
    "ответ не найден, но в работе есть записи, которые могут им быть",
    "no answer was found, but the paper has something that may be it",
)
SCALED = Text(
    "неясно, на какую степень десяти нужно умножить значение",
    "it is unclear which power of ten goes with the value",
)
IN_PICTURE = Text(
    "ответ может быть в рисунке или во вставленном объекте; посмотрите его в файле",
    "the answer may be in a picture or an embedded object; look at it in the file",
)
OF_CELLS = {
    CellKind.DATE: Text("таблица превратила значение в дату", "the spreadsheet turned the value into a date"),
    CellKind.UNCOMPUTED: Text(
        "в ячейке формула, результат которой не сохранён", "the cell has a formula with no stored result"
    ),
    CellKind.ERROR: Text(
        "в ячейке ошибка или значения сдвинуты", "the cell holds an error, or the values are shifted"
    ),
}
