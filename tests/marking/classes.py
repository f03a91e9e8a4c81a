"""Simulated papers."""

from decimal import Decimal

from grader.papers import Paper
from grader.typed import Typed
from problem_bank.accepting.careful_student import careful_answers
from problem_bank.accepting.key import as_stored
from problem_bank.declaring.quantities import Kind
from problem_bank.numbers import numeral, significant
from problem_bank.solving.work import Rerun, result_of, solve, solve_again
from tests.helpers import issued_from


def homework(types, variants=20, seed=2026):
    tasks = "".join(f'[[tasks]]\ntype = "{type_id}"\n' for type_id in types)
    return issued_from(f'title = "Homework"\nvariants = {variants}\nseed = {seed}\n{tasks}')


def written(answer, value):
    if not isinstance(value, Decimal):
        labels = {option.value: option.label for option in answer.options}
        return Typed("—" if value is None else labels.get(value, str(value)))
    if answer.kind not in (Kind.COUNT, Kind.EXACT):
        value = significant(value, 4, answer.kind is Kind.PROBABILITY).normalize()
    return Typed(str(numeral(value, "ru")))


def slipped(answer, value, rng):
    """What an unnamed slip makes of a right value."""
    if answer.options:
        return rng.choice(answer.options).value
    if not isinstance(value, Decimal):
        return value
    factor = Decimal(rng.randint(1040, 1900)) / 1000
    if answer.kind is Kind.PROBABILITY and value > 0.5:
        return significant(1 - (1 - value) * factor ** rng.choice((1, -1)), 3, True)
    value *= factor ** rng.choice((1, -1))
    return value.to_integral_value() if answer.kind is Kind.COUNT else significant(value, 3)


class Students:
    def __init__(self, issued, rng):
        self.issued, self.rng = issued, rng
        self.solved = {
            v.number: [(task, solve(issued.case(task))) for task in v.tasks] for v in issued.variants
        }

    def paper(self, variant, answers):
        return Paper(f"Студент {self.rng.randrange(10**6)}", variant, "paper.txt", answers)

    def careful(self, variant):
        return self._answers(variant, self._careful)

    def careless(self, variant, share=0.25):
        """Each answer is wrong or not by itself."""

        def values(task, work):
            pairs = zip(task.answers, self._careful(task, work), strict=True)
            return [slipped(a, value, self.rng) if self.rng.random() < share else value for a, value in pairs]

        return self._answers(variant, values)

    def mistaken(self, variant):
        """In each task a typical mistake or a slip is carried to the end."""
        return self._answers(variant, self._mistaken)

    def partly_blank(self, variant):
        kept = self.rng.choice((0.15, 0.5))
        answers = self.rng.choice((self.mistaken, self.careless))(variant)
        return {label: typed for label, typed in answers.items() if self.rng.random() < kept}

    def _answers(self, variant, values):
        return {
            answer.label: written(answer, value)
            for task, work in self.solved[variant]
            for answer, value in zip(task.answers, values(task, work), strict=True)
        }

    def _careful(self, task, work):
        return careful_answers(work, [(answer.name, answer.index) for answer in task.answers], self.rng)

    def _mistaken(self, task, work):
        spoiled = self.rng.choice(task.answers)
        wrong = slipped(spoiled, result_of(work, spoiled.name, spoiled.index), self.rng)
        runs = [Rerun(replaced={spoiled.name: {spoiled.index: wrong}})]
        runs += [Rerun(mistake=mistake) for mistake in list(work.mistakes)[:2]]
        rerun = self.rng.choice(runs)
        run = solve_again(work.case, rerun)
        values = [as_stored(result_of(run, answer.name, answer.index)) for answer in task.answers]
        return [
            wrong if a is spoiled and rerun.replaced else v for a, v in zip(task.answers, values, strict=True)
        ]
