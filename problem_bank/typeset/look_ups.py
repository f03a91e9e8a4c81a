"""How a student gets a tabulated function's value: the rows that are read, and what is made of them."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from decimal import ROUND_FLOOR, Decimal
from typing import Any, NamedTuple

from problem_bank.formula.evaluate import evaluate, flattened
from problem_bank.formula.functions import FUNCTIONS, chi2_quantile, normal_cdf, normal_quantile
from problem_bank.formula.syntax import Call, free_names, parse, walk
from problem_bank.numbers import HALF, ONE, denoised, for_print, numeral, round_at, significant
from problem_bank.text import Text, join
from problem_bank.typeset.scope import Scope

_ROW = Decimal("0.01")
_LAST_NORMAL_ROW = Decimal("3.59")


class _Table(NamedTuple):
    letter: str
    first: Decimal
    last: Decimal


_TABLES = {
    "Phi": _Table("Φ", Decimal(0), _LAST_NORMAL_ROW),
    "phi": _Table("φ", Decimal(0), _LAST_NORMAL_ROW),
    "Gamma": _Table("Γ", ONE, Decimal(2)),
}
_BEYOND = Text(
    "Значение {what} лежит за пределами таблицы; его вычисляем на компьютере.",
    "{what} is beyond the table, and is found by computer.",
)
_ON_A_ROW = Text("По таблице {row}", "The table gives {row}")
_BETWEEN_ROWS = Text(
    "По таблице {row} и {next}; интерполируя, получаем {found}",
    "The table gives {row} and {next}; interpolating, {found}",
)
_CLOSER = Text("(точнее {value})", "(more closely, {value})")


def look_ups(formula: str, scope: Scope, items: int) -> Iterator[Text]:
    """A sentence for each value that the formula takes from a table; of a list, for its first `items`."""
    for call in walk(parse(formula)):
        if isinstance(call, Call) and free_names(call) <= scope.values.keys():
            if call.function in _TABLES or call.function == "Phi_inv":
                arguments = flattened(_argument(call, 0, scope))[:items]
                reader = _Reader(scope)
                for x in filter(None, arguments):
                    yield (
                        reader.backwards(x)
                        if call.function == "Phi_inv"
                        else reader.forwards(call.function, x)
                    )
            elif call.function == "chi2":
                level, degrees = (_argument(call, place, scope) for place in (0, 1))
                if isinstance(level, Decimal) and isinstance(degrees, Decimal):
                    yield _Reader(scope).quantile(level, degrees)


def _argument(call: Call, place: int, scope: Scope) -> Any:
    return evaluate(call.arguments[place], scope.values, first_index=scope.narration.first_index)


class _Reader:
    def __init__(self, scope: Scope) -> None:
        self.scope = scope
        self.shift = HALF if scope.conventions.laplace == "centred" else Decimal(0)

    def forwards(self, name: str, argument: Decimal) -> Text:
        letter, first, last = _TABLES[name]
        shift = self.shift if name == "Phi" else 0
        argument = denoised(argument)
        x, signed = abs(argument), for_print(argument, digits=self.scope.digits)
        if not first <= (argument if name == "Gamma" else x) <= last:
            return _BEYOND.format(what=f"`{letter}({self._number(signed)})`")
        function = FUNCTIONS[name].compute
        entry = _entries(function, shift)
        low = round_at(x, -2, ROUND_FLOOR)
        row, following = (self._equation(letter, at, "=", entry(at)) for at in (low, low + _ROW))
        found = round_at(entry(low) + (entry(low + _ROW) - entry(low)) * (x - low) / _ROW, -4)
        sign = "=" if x == low else "≈"
        if x == low:
            words = _ON_A_ROW.format(row=row)
        else:
            words = _BETWEEN_ROWS.format(
                row=row, next=following, found=self._equation(letter, abs(signed), sign, found)
            )
        if argument < 0:
            working = f"1 - {self._number(found)} = " if name == "Phi" and not shift else ""
            found = found if name == "phi" else -found if shift else ONE - found
            words = join(
                [words, self._equation(letter, signed, sign, found, working)],
                Text(", откуда ", ", so ")(self.scope.language),
            )
        return self._closed(
            words, found, for_print(function(argument), name == "Phi", self.scope.digits) - shift
        )

    def backwards(self, probability: Decimal) -> Text:
        p = for_print(probability, True, self.scope.digits)
        quantile = normal_quantile(probability)
        if abs(quantile) >= _LAST_NORMAL_ROW:
            return _BEYOND.format(what=f"`Φ^{{-1}}({self._number(p - self.shift)})`")
        sought = max(p, ONE - p) - self.shift
        if self.shift:
            working = f"0.5 - {p:f}" if p < HALF else f"{p:f} - 0.5"
        else:
            working = f"1 - {p:f}" if p < HALF else ""
        entry = _entries(normal_cdf, self.shift)
        low = round_at(abs(quantile), -2, ROUND_FLOOR)
        words = Text(
            "Ищем в таблице значение {sought}. Ближайшие к нему — {row} и {next}; им отвечает аргумент около "
            "{z}",
            "Look for {sought} in the table. The nearest are {row} and {next}, at an argument of about {z}",
        ).format(
            sought=(f"${working}$ = " if working else "") + self._number(sought),
            row=self._equation("Φ", low, "=", entry(low)),
            next=self._equation("Φ", low + _ROW, "=", entry(low + _ROW)),
            z=self._number(round_at(abs(quantile), -2)),
        )
        words = self._closed(
            words, round_at(abs(quantile), -2), for_print(abs(quantile), digits=self.scope.digits)
        )
        negative = Text(
            "Вероятность меньше 0,5, поэтому квантиль отрицателен.",
            "The probability is below 0.5, so the quantile is negative.",
        )
        return join([words, negative if p < HALF else ""])

    def quantile(self, level: Decimal, degrees: Decimal) -> Text:
        exact = chi2_quantile(level, degrees)
        at = self.scope.separator.join(self._number(for_print(value)) for value in (level, degrees))
        words = _ON_A_ROW.format(row=f"`χ^2({at}) = {self._number(significant(exact, 4))}`")
        return self._closed(words, significant(exact, 4), for_print(exact, digits=self.scope.digits))

    def _closed(self, words: Text, read: Decimal, used: Decimal) -> Text:
        """The key is exact, so the steps go on with more digits than a table has."""
        closer = _CLOSER.format(value=self._number(used)) if used != read else ""
        return join([join([words, closer]), "."], "")

    def _equation(self, letter: str, argument: Decimal, sign: str, value: Decimal, working: str = "") -> str:
        return f"`{letter}({self._number(argument)}) {sign} {working}{self._number(value)}`"

    def _number(self, value: Decimal) -> str:
        return str(numeral(value, self.scope.language, smallest_plain=Decimal(0)))


def _entries(function: Callable[..., Decimal], shift: Decimal | int) -> Callable[[Decimal], Decimal]:
    return lambda argument: round_at(function(argument) - shift, -4)
