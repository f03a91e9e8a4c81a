"""One issued answer as the judge of whatever is typed for it, with no regard to other answers."""

from __future__ import annotations

from fractions import Fraction
from functools import cached_property

from grader.marking.findings import MISSING, Finding, for_review
from grader.marking.formula_key import FormulaKey
from grader.marking.number_key import NumberKey
from grader.marks import AnswerMark, Verdict
from grader.reading import doubts
from grader.reading.chains import Absence, read_absence
from grader.reading.choices import reader_of
from grader.reading.numbers import Reading, Wanted, plain_number, read_number, unit_of
from grader.typed import Typed
from problem_bank.declaring.quantities import Kind
from problem_bank.numbers import to_decimal
from storage.issued import Issued, IssuedAnswer, IssuedTask

_BLANK = Typed("")


def _fraction(credit: float | None) -> Fraction:
    return Fraction(to_decimal(credit or 0))


class Judge:
    def __init__(self, issued: Issued, task: IssuedTask, answer: IssuedAnswer, weight: Fraction) -> None:
        self.task, self.answer, self.weight, self.language = task.number, answer, weight, issued.language
        rules = issued.rules(task, answer)
        self.tolerance = rules.tolerance
        self._credits = dict.fromkeys(Verdict, Fraction(0)) | {
            Verdict.CORRECT: Fraction(1),
            Verdict.COARSE: _fraction(rules.coarse),
            Verdict.FOLLOW_THROUGH: _fraction(rules.follow_through),
        }
        self._mistake_credits = {mistake: _fraction(credit) for mistake, credit in rules.mistakes.items()}
        self._found: dict[str, Finding] = {}

    def find(self, typed: Typed | None) -> Finding:
        if self.answer.desk:
            return for_review(doubts.AT_THE_DESK)
        if typed is None:
            return MISSING
        if typed.doubt:
            return for_review(typed.doubt)
        finding = self._found.get(typed.text)
        if finding is None:
            try:
                finding = self._find(typed.text.strip())
            except doubts.Unreadable as doubt:
                finding = for_review(doubt.reason)
            self._found[typed.text] = finding
        return finding

    def mark(self, typed: Typed | None, finding: Finding) -> AnswerMark:
        verdict, _, mistake, reason = finding
        credit = self._credits[verdict]
        if mistake in self._mistake_credits and self._mistake_credits[mistake] > credit:
            credit = self._mistake_credits[mistake]
        elif verdict is Verdict.FOLLOW_THROUGH:
            mistake = None  # it was made, and is counted, in the earlier answer
        text, _, place, candidates = typed or _BLANK
        return AnswerMark(
            self.task,
            self.answer,
            self.weight,
            text,
            verdict,
            credit,
            mistake,
            reason,
            place=place,
            candidates=candidates,
        )

    @cached_property
    def _number(self) -> NumberKey:
        return NumberKey(self.answer, self.tolerance)

    @cached_property
    def _formula(self) -> FormulaKey:
        return FormulaKey(self.answer, self.tolerance, self.language)

    def _find(self, text: str) -> Finding:
        answer, kind = self.answer, self.answer.kind
        if len(text) > doubts.LONGEST_ANSWER:
            return for_review(doubts.TOO_LONG)
        if kind.is_numeric and (value := plain_number(text, self.language)) is not None:
            return self._number.judge_one(Reading(value))
        if without_value := self._find_absence(read_absence(text)):
            return without_value
        if kind is Kind.CHOICE:
            chosen = reader_of(self.answer).read(text)
            if chosen == str(answer.value):
                return Finding(Verdict.CORRECT, chosen)
            named = (mistake for mistake, wrong in answer.mistakes.items() if str(wrong) == chosen)
            return Finding(Verdict.WRONG, chosen, next(named, None))
        if kind is Kind.FORMULA:
            return self._formula.judge(text)
        if not kind.is_numeric:
            return for_review(doubts.IN_WORDS)
        is_negative = answer.key is not None and answer.key < 0
        return self._number.judge(
            read_number(text, Wanted(unit_of(answer), kind, self.language, is_negative))
        )

    def _find_absence(self, absence: Absence | None) -> Finding | None:
        kind = self.answer.kind
        if absence is None:
            return None
        if absence is not Absence.BLANK and self.answer.value is None and kind is not Kind.TEXT:
            return Finding(Verdict.CORRECT)
        if absence in (Absence.BLANK, Absence.DASH):
            return MISSING
        if absence is Absence.UNDEFINED and (kind.is_numeric or kind is Kind.FORMULA):
            return Finding(Verdict.WRONG)
        return None
