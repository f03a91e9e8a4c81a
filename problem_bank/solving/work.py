"""Running a solver. One list of steps gives the key and the solution; rerun, it gives hand work, each
typical mistake, and follow-through."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from decimal import Decimal, localcontext
from typing import Any

from problem_bank.declaring.mistakes import Mistake
from problem_bank.declaring.quantities import Kind, Quantity
from problem_bank.formula.evaluate import evaluate, flattened, itemwise
from problem_bank.formula.syntax import Call, Node, names_in, parse
from problem_bank.numbers import ARITHMETIC, denoised, round_at, significant
from problem_bank.solving.case import Case
from problem_bank.solving.narration import Narration, Step, decimals
from problem_bank.text import Text, UserError


@dataclass(frozen=True)
class Rerun:
    """How a run departs from the exact one."""

    rounded: Mapping[str, int] = field(default_factory=dict)
    """Steps to round, each with the digits that it keeps."""
    leaning: Mapping[str, bool] = field(default_factory=dict)
    """Steps to write down as high (True) or as low as an honest choice of digits allows."""
    by_hand: frozenset[str] = frozenset()
    """Functions to take from a table, or of a rounded argument."""
    replaced: Mapping[str, Mapping[int | None, Any]] = field(default_factory=dict)
    """A student's own values for later steps to use, by name and then by index (None for no list)."""
    mistake: Mistake | None = None


EXACT = Rerun()


class Work(Narration):
    """Read earlier values as `w["name"]`: that is how a rerun reaches Python code, too."""

    def __init__(self, case: Case, rerun: Rerun) -> None:
        super().__init__(case)
        self.rerun = rerun
        self.results: dict[str, Any] = dict(case.given)
        """Each step's own result, before a rerun rounds or replaces it."""
        self.mistakes: dict[Mistake, None] = {}
        self._read_since_last_step: set[str] = set()

    def __getitem__(self, name: str) -> Any:
        self._read_since_last_step.add(name)
        return self.values[name]

    def read(self, *names: str) -> None:
        """Note that the next step depends on these, where no formula of its own says so."""
        self._read_since_last_step.update(name for name in names if name in self.values)

    @property
    def steps(self) -> list[Step]:
        return [entry for entry in self.entries if isinstance(entry, Step)]

    def slips(self, mistake: Mistake) -> bool:
        """Declare that `mistake` can be made here, and say whether this run is making it."""
        self.mistakes[mistake] = None
        return self.rerun.mistake == mistake

    def step(
        self,
        name: str,
        formula: str,
        note: Text | None = None,
        *,
        slips: Mapping[Mistake, str] | None = None,
        lead: str | None = None,
        quantity: Quantity | Sequence[Quantity] | None = None,
    ) -> None:
        """Print and compute `name = formula`. `slips` holds the formula that each mistake puts in its place.

        `note` stands before it in place of the quantity's name; `lead` is a general formula, only shown.
        """
        chosen = self._chosen(formula, slips)
        value = self.compute(chosen, self.rerun.by_hand)
        if isinstance(value, list):
            value = self._carried_on(name, parse(chosen), value)
        self._record(Step(name, formula, self._reads(formula), note, lead), value, quantity)

    def found(
        self,
        name: str,
        value: Any,
        note: Text | None = None,
        *,
        slips: Mapping[Mistake, Any] | None = None,
        quantity: Quantity | Sequence[Quantity] | None = None,
    ) -> None:
        """Print `name = value` for what no formula gives: a count, a choice, the root of an equation."""
        self._record(Step(name, None, self._reads(), note), decimals(self._chosen(value, slips)), quantity)

    def let(self, name: str, value: Any, quantity: Quantity | Sequence[Quantity] | None = None) -> None:
        """Name a value without printing or ever rounding it. A string is a formula."""
        formula = value if isinstance(value, str) else None
        result = self.compute(formula, self.rerun.by_hand) if formula else decimals(value)
        self._record(Step(name, formula, self._reads(formula), shown=False), result, quantity)

    def carried(self, name: str, index: int, value: Decimal) -> Decimal:
        """An item of a list that is still being built, as its next item takes it: rounded, or a student's."""
        self._read_since_last_step.add(name)
        if name in self.rerun.rounded:
            value = _rounded(self.quantities[name], value, self.rerun.rounded[name])
        own: Decimal = self.rerun.replaced.get(name, {}).get(index, value)
        return own

    def _carried_on(self, name: str, formula: Node, products: list[Any]) -> list[Any]:
        """By hand, each item of a running product is made from the one written before it."""
        match formula:
            case Call("cumprod", (term,)) if name in self.quantities:
                factors = evaluate(term, self.values, self.rerun.by_hand, self.first_index)
                products = products[:1]
                for index, factor in enumerate(flattened(factors)[1:]):
                    products.append(self.carried(name, index, products[-1]) * factor)
        return products

    def _chosen(self, right: Any, slips: Mapping[Mistake, Any] | None) -> Any:
        made = [wrong for mistake, wrong in slips.items() if self.slips(mistake)] if slips else ()
        return made[0] if made else right

    def _reads(self, formula: str | None = None) -> frozenset[str]:
        reads = frozenset(self._read_since_last_step) | (names_in(formula) if formula else frozenset())
        self._read_since_last_step.clear()
        return reads

    def _record(self, step: Step, value: Any, quantity: Quantity | Sequence[Quantity] | None) -> None:
        name = step.name
        if name in self.values:
            raise RuntimeError(f"{self.case.problem.id} finds {name} twice")
        if quantity:
            self.describe(name, quantity)
        if self.rerun is EXACT and None in flattened(value) and not self.quantities[name].may_be_undefined:
            where = f"{name} = {step.formula}" if step.formula else name
            raise UserError(
                f"при этих данных нельзя вычислить {where}", f"{where} cannot be computed from these givens"
            )
        self.entries.append(step)
        self.results[name] = value
        if name in self.rerun.rounded:
            value = self.hand_rounded(name, self.rerun.rounded[name])
        if name in self.rerun.leaning:
            least = self.case.problem.step_digits
            extreme = max if self.rerun.leaning[name] else min
            value = extreme(value, self.hand_rounded(name, least), self.hand_rounded(name, least + 1))
        if name in self.rerun.replaced:
            own = self.rerun.replaced[name]
            is_list = isinstance(value, list)
            value = [own.get(i, item) for i, item in enumerate(value)] if is_list else own.get(None, value)
        self.values[name] = value

    def hand_rounded(self, name: str, digits: int) -> Any:
        """A step's result as a student would write it down."""
        value = self.results[name]
        if name in self.item_quantities:
            return [
                _rounded(q, item, digits) for q, item in zip(self.item_quantities[name], value, strict=True)
            ]
        return itemwise(lambda item: _rounded(self.quantities[name], item, digits), value)


def _rounded(quantity: Quantity, value: Any, digits: int) -> Any:
    if not isinstance(value, Decimal) or quantity.kind in (Kind.COUNT, Kind.EXACT):
        return value
    if quantity.hand_decimals is not None:
        return round_at(denoised(value), -quantity.hand_decimals)
    return significant(denoised(value), digits, quantity.kind is Kind.PROBABILITY)


def solve(case: Case) -> Work:
    """The exact run. Raises UserError when the givens leave something with no value."""
    try:
        return _run(case, EXACT)
    except (ArithmeticError, ValueError) as error:
        raise UserError("при этих данных задача не решается", "these givens leave no solution") from error


def solve_again(case: Case, rerun: Rerun) -> Work | None:
    """None when the departure leads nowhere, as a wrong value easily may."""
    try:
        return _run(case, rerun)
    except (ArithmeticError, ValueError, TypeError, LookupError, UserError):
        return None


def _run(case: Case, rerun: Rerun) -> Work:
    work = Work(case, rerun)
    with localcontext(ARITHMETIC):
        case.problem.solve(work)
    return work


def result_of(work: Work | None, name: str, index: int | None) -> Any:
    """One answer, or one item of it, from a rerun that may have failed or lost it."""
    value = work.results.get(name) if work else None
    if index is None or value is None:
        return value
    return value[index] if index < len(value) else None
