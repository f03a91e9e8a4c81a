"""An own problem as a problem type: the same steps, reruns and draws as a built-in one."""

from __future__ import annotations

import re
from itertools import groupby

from problem_bank.declaring.quantities import UNITS, Kind
from problem_bank.formula.shapes import REARRANGING, is_list
from problem_bank.formula.syntax import Call, Name, Node, names_in, parse
from problem_bank.kit import Draw, Mistake, Numbered, Problem, Quantity, Statement, Text, UserError, Work
from problem_bank.own.checks import check_formulas, solving_order
from problem_bank.own.item_numbers import ITEM_NUMBER, item_by_item
from problem_bank.own.ranges import draw_given, list_rules
from problem_bank.own.schema import AnswerEntry, GivenEntry, ProblemFile, StepEntry
from problem_bank.own.verbal import decide, put_in_words, verbal_quantity
from problem_bank.questions.pictures import illustration
from problem_bank.solving.problem import Rule
from problem_bank.text import as_text, at_place
from problem_bank.typeset.notation import name_as_symbol

_KNOWN_UNITS = {spelling: unit for unit, spellings in UNITS.items() for spelling in spellings}


class OwnProblem(Problem):
    def __init__(self, type_id: str, source: str, file: ProblemFile) -> None:
        check_formulas(file)
        self.source, self.file = source, file
        self.id, self.title, self.wording = type_id, file.title.text, file.wording.text
        self.equipment, self.step_digits, self.few_answers = (
            file.equipment,
            file.step_digits,
            file.few_answers,
        )
        self.rules = [
            Rule(c, Text(f"не выполнено условие {c}", f"the condition {c} fails")) for c in file.conditions
        ]
        self.rules += [rule for name, entry in file.given.items() for rule in list_rules(name, entry)]
        self._illustration = illustration(file, file.pictures)
        self._lists: set[str] = set()
        for name, given in file.given.items():
            if is_list(parse(given.formula), self._lists) if given.formula else given.length:
                self._lists.add(name)
        self.given = {name: self._quantity(name, entry).or_zero() for name, entry in file.given.items()}
        self._found: dict[str, Quantity] = {}
        self._formulas: dict[str, str] = {}
        self._slips: dict[str, dict[Mistake, str]] = {}
        for name in (*solving_order(file), *file.verbal):
            with at_place(f"{file.section_of(name)}.{name}"):
                self._declare(name)
        self.steps = {name: self._found[name] for name in file.steps}
        answers = {name: self._found[name] for name in file.answers}
        self.answers = {
            name: q.optional() if file.answers[name].optional else q for name, q in answers.items()
        }
        if all(answer.is_optional for answer in self.answers.values()):
            raise UserError("answers: все ответы необязательные", "answers: every answer is optional")

    def _declare(self, name: str) -> None:
        mistakes = {key: entry for key, entry in self.file.mistakes.items() if entry.step == name}
        self._slips[name] = {
            Mistake(key, m.text.text): self._by_item(m.formula) for key, m in mistakes.items()
        }
        if name in self.file.verbal:
            self._found[name] = verbal_quantity(self.file.answers[name])
            return
        self._formulas[name] = self._by_item(self.file.formulas[name])
        tree, entry = parse(self._formulas[name]), self.file.steps.get(name) or self.file.answers[name]
        if is_list(tree, self._lists):
            self._lists.add(name)
        quantity = self._quantity(name, entry)
        is_picked = entry.kind == "number" and isinstance(tree, Call) and self._only_picks(tree)
        self._found[name] = quantity.exact() if is_picked else quantity

    def _by_item(self, formula: str) -> str:
        is_taken = ITEM_NUMBER in (*self.given, *self.file.formulas)
        return formula if is_taken else item_by_item(formula, self._lists)

    def _only_picks(self, tree: Node) -> bool:
        """Whether it only sorts or selects exact values, which nobody rounds."""
        match tree:
            case Name(name):
                return name in self.given or (name in self._found and self._found[name].kind is Kind.EXACT)
            case Call("only", (items, _)):
                return self._only_picks(items)
            case Call(function, arguments) if function in REARRANGING:
                return all(map(self._only_picks, arguments))
        return False

    def _quantity(self, name: str, entry: GivenEntry | StepEntry | AnswerEntry) -> Quantity:
        symbol = entry.symbol.text if entry.symbol.text.ru else as_text(name_as_symbol(name))
        quantity = Quantity(
            Kind(entry.kind), symbol, entry.name.text, _KNOWN_UNITS.get(entry.unit, entry.unit)
        )
        if entry.kind != "probability":
            quantity = quantity.signed() if entry.kind in ("number", "exact") else quantity.or_zero()
        return quantity.written(Text(*map(_indexed, symbol))).each() if name in self._lists else quantity

    def draw(self, d: Draw) -> None:
        for name, entry in self.file.given.items():
            with at_place(f"given.{name}"):
                draw_given(d, name, entry)

    def state(self, s: Statement) -> None:
        s.say(*self.wording)
        said = re.findall(r"\{(\w+)", self.wording.ru)
        unsaid = [name for name, quantity in self.given.items() if quantity.depth and name not in said]
        for _, alike in groupby(unsaid, key=lambda name: len(s[name])):
            s.table(Numbered(), *alike)
        if self._illustration:
            self._illustration.show(s)

    def solve(self, w: Work) -> None:
        for name in self._found:
            answer = self.file.answers.get(name)
            with at_place(f"{'answers' if answer else 'steps'}.{name}"):
                if name in self._formulas or answer is None:
                    self._compute(w, name)
                elif answer.model.text.ru:
                    put_in_words(w, name, answer)
                else:
                    decide(w, name, answer, self._slips[name])
                if answer and (picture := illustration(answer, self.file.pictures)):
                    picture.show(w, about=name)

    def _compute(self, w: Work, name: str) -> None:
        formula, slips = self._formulas[name], self._slips[name]
        tree = parse(formula)
        if isinstance(tree, Call) and tree.function in REARRANGING:
            # A list that is sorted or picked has no working to show.
            w.read(*names_in(formula))
            w.found(name, w.compute(formula), slips={m: w.compute(wrong) for m, wrong in slips.items()})
        else:
            w.step(name, formula, slips=slips)
        if w.values[name] == [] and name in self.answers:
            raise UserError("список получается пустым", "the list comes out empty")

    def is_clear(self, w: Work) -> bool:
        return all(w.compute(condition) for condition in self.file.good)


def _indexed(symbol: str) -> str:
    return symbol if "#" in symbol else f"{symbol}(#)" if "_" in symbol else f"{symbol}_#"
