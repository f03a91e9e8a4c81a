"""Ranking failures by the matrix of frequency and severity."""

from collections.abc import Iterable
from decimal import Decimal

from problem_bank.families.fmeca.severity import SEVERITY, SEVERITY_RULE, state_severity_scale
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
    mistake,
)

_FREQUENCIES = (
    Option("frequent", Text("частый", "frequent")),
    Option("probable", Text("вероятный", "probable")),
    Option("possible", Text("возможный", "possible")),
    Option("rare", Text("редкий", "rare")),
    Option("improbable", Text("практически невероятный", "improbable")),
)
_MATRIX = {"frequent": "CAAA", "probable": "CBAA", "possible": "DBBA", "rare": "DCBA", "improbable": "DCCB"}
# Each frequency's row of the scale, and expected numbers of failures that lie well inside it.
_DESCRIBED = {
    "frequent": (Text("10 и более", "10 or more"), ("12", "20", "15")),
    "probable": (Text("от 2 до 10", "2 to 10"), ("3", "6", "4")),
    "possible": (Text("от 0,5 до 2", "0.5 to 2"), ("1", "0.7", "1.5")),
    "rare": (Text("от 0,01 до 0,5", "0.01 to 0.5"), ("0.05", "0.2", "0.1")),
    "improbable": (Text("менее 0,01", "under 0.01"), ("0.002", "0.005", "0.001")),
}
_EXPECTED = Text("Ожидаемое число отказов за срок службы", "Failures expected over the service life")
# Equipment whose worst failures were frequent would not be in service.
_PLAUSIBLE = {1: _FREQUENCIES[:4], 2: _FREQUENCIES, 3: _FREQUENCIES[1:], 4: _FREQUENCIES[2:]}

SCALE_REVERSED = mistake(
    "severity-reversed",
    "Категории тяжести отсчитаны в обратном порядке: самая тяжёлая — четвёртая, а не первая",
    "The severity categories are read backwards: the worst is the fourth, not the first",
)


def _frequency_column(values: Iterable[str]) -> Cells:
    words = {option.value: Text(f"{option.text.ru} отказ", option.text.en) for option in _FREQUENCIES}
    return Cells(Text("Ожидаемая частота", "Frequency"), [words[value] for value in values])


class Rank(Problem):
    id = "fmeca.rank"
    title = Text(
        "Ранги отказов по матрице «частота — тяжесть»", "Failure ranks from the frequency and severity matrix"
    )
    equipment = "machine"
    given = {
        "frequency": choice("ожидаемая частота", "frequency", *_FREQUENCIES).each(),
        "severity": SEVERITY,
    }
    same_length = (("frequency", "severity"),)
    rules = (SEVERITY_RULE,)
    forms = {
        "assessed": Text(
            "частота и категория тяжести даны", "the frequency and the severity category are given"
        ),
        "described": Text("студент сам оценивает их по шкалам", "the student assesses them by the scales"),
    }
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
        modes = modes_column(s, [int(category) for category in s["severity"]])
        if s.wording == "described":
            self._describe(s, modes)
        else:
            s.say(
                "При анализе видов и последствий отказов {item.gen} составлен рабочий лист: для каждого "
                "отказа оценены ожидаемая частота и тяжесть последствий.",
                "An analysis of the failure modes and effects of a {item} gave this worksheet, with the "
                "expected frequency and the severity of each failure.",
            )
            s.table(Numbered(), modes, _frequency_column(s["frequency"]), "severity", across=False)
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
            _frequency_column(_MATRIX),
            *(
                Cells(category.format(number=number), ranks)
                for number, ranks in enumerate(zip(*_MATRIX.values(), strict=True), 1)
            ),
            across=False,
            caption=Text("Матрица рангов", "The rank matrix"),
        )

    @staticmethod
    def _describe(s: Statement, modes: Cells) -> None:
        s.say(
            "В рабочем листе перечислены отказы {item.gen}. Оцените по шкалам частоту каждого отказа и "
            "категорию тяжести его последствий.",
            "The worksheet lists the failures of a {item}. Assess the frequency and the severity category of "
            "each by the scales.",
        )
        values = [_DESCRIBED[frequency][1] for frequency in s["frequency"]]
        expected = [Decimal(choices[row % len(choices)]) for row, choices in enumerate(values)]
        s.table(Numbered(), modes, Cells(_EXPECTED, expected), across=False)
        s.table(
            _frequency_column(_DESCRIBED),
            Cells(_EXPECTED, [band for band, _ in _DESCRIBED.values()]),
            across=False,
            caption=Text("Шкала частоты", "The scale of frequency"),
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
        w.table(
            Numbered(), _frequency_column(w["frequency"]), "severity", Cells(Text("Ранг", "Rank"), w["ranks"])
        )
        highest = min(w["ranks"])
        numbers = ", ".join(str(row) for row, rank in enumerate(w["ranks"], 1) if rank == highest)
        w.say(
            f"Самый высокий ранг в этом рабочем листе — {highest} (№ {numbers}).",
            f"The highest rank in this worksheet is {highest} (No. {numbers}).",
        )
