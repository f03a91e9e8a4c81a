"""Ranking failures by the matrix of frequency and severity."""

from problem_bank.families.fmeca.severity import state_severity_scale
from problem_bank.families.fmeca.worksheet import draw_categories, modes_column
from problem_bank.kit import (
    Cells,
    Draw,
    Numbered,
    Option,
    Problem,
    Statement,
    Text,
    Work,
    choice,
    count,
    mistake,
    rule,
)

_FREQUENCIES = (
    Option("frequent", Text("частый", "frequent")),
    Option("probable", Text("вероятный", "probable")),
    Option("possible", Text("возможный", "possible")),
    Option("rare", Text("редкий", "rare")),
    Option("improbable", Text("практически невероятный", "improbable")),
)
_MATRIX = {"frequent": "CAAA", "probable": "CBAA", "possible": "DBBA", "rare": "DCBA", "improbable": "DCCB"}
# Equipment whose worst failures were frequent would not be in service.
_PLAUSIBLE = {1: _FREQUENCIES[:4], 2: _FREQUENCIES, 3: _FREQUENCIES[1:], 4: _FREQUENCIES[2:]}

SCALE_REVERSED = mistake(
    "severity-reversed",
    "Категории тяжести отсчитаны в обратном порядке: самая тяжёлая — четвёртая, а не первая",
    "The severity categories are read backwards: the worst is the fourth, not the first",
)


class Rank(Problem):
    id = "fmeca.rank"
    title = Text(
        "Ранги отказов по матрице «частота — тяжесть»", "Failure ranks from the frequency and severity matrix"
    )
    equipment = "machine"
    given = {
        "frequency": choice("отказ по частоте", "frequency", *_FREQUENCIES).each(),
        "severity": count("", "категория тяжести", "severity category").each(),
    }
    same_length = (("frequency", "severity"),)
    rules = (
        rule(
            "severity <= 4",
            "категория тяжести — целое число от 1 до 4",
            "a severity category is a whole number from 1 to 4",
        ),
    )
    answers = {
        "ranks": choice(
            "Каков ранг каждого отказа в рабочем листе?",
            "What is the rank of each failure in the worksheet?",
            *(Option(letter, Text(letter, letter), label=letter) for letter in "ABCD"),
        ).each()
    }

    def draw(self, d: Draw) -> None:
        categories = d.give("severity", draw_categories(d, "frequency", "severity"))
        d.give(
            "frequency",
            [d.rng.choice(_PLAUSIBLE.get(category, _FREQUENCIES)).value for category in categories],
        )

    def is_clear(self, w: Work) -> bool:
        return len(set(w["ranks"])) >= min(3, len(w["ranks"]))

    def state(self, s: Statement) -> None:
        s.say(
            "При анализе видов и последствий отказов {item.gen} составлен рабочий лист: для каждого отказа "
            "оценены ожидаемая частота и тяжесть последствий.",
            "An analysis of the failure modes and effects of a {item} gave this worksheet, with the "
            "expected frequency and the severity of each failure.",
        )
        s.table(
            Numbered(),
            modes_column(s, [int(category) for category in s["severity"]]),
            "frequency",
            "severity",
            across=False,
        )
        state_severity_scale(s)
        s.say(
            "Ранг отказа определяют по матрице. Ранг A означает, что углублённый количественный анализ "
            "критичности обязателен; B — что он желателен; C — что достаточно качественного анализа; D — "
            "что анализ не требуется.",
            "A failure's rank is read from the matrix. Rank A means that a thorough quantitative analysis "
            "of criticality is required; B, that it is desirable; C, that a qualitative analysis is enough; "
            "D, that none is needed.",
        )
        category = Text("Категория {number}", "Category {number}")
        s.table(
            Cells(Text("Отказ по частоте", "Frequency"), [frequency.text for frequency in _FREQUENCIES]),
            *(
                Cells(category.format(number=number), ranks)
                for number, ranks in enumerate(zip(*_MATRIX.values(), strict=True), 1)
            ),
            across=False,
            caption=Text("Матрица рангов", "The rank matrix"),
        )

    def solve(self, w: Work) -> None:
        backwards = w.slips(SCALE_REVERSED)
        rows = zip(w["frequency"], map(int, w["severity"]), strict=True)
        w.let(
            "ranks",
            [_MATRIX[frequency][-category if backwards else category - 1] for frequency, category in rows],
        )
        w.say(
            "Частота отказа задаёт строку матрицы, категория тяжести — столбец; ранг стоит на их "
            "пересечении.",
            "A failure's frequency picks the row of the matrix and its category the column; the rank is "
            "where they cross.",
        )
        w.table(Numbered(), "frequency", "severity", Cells(Text("Ранг", "Rank"), w["ranks"]))
        highest = min(w["ranks"])
        numbers = ", ".join(str(row) for row, rank in enumerate(w["ranks"], 1) if rank == highest)
        w.say(
            f"Самый высокий ранг в этом рабочем листе — {highest} (№ {numbers}).",
            f"The highest rank in this worksheet is {highest} (No. {numbers}).",
        )
