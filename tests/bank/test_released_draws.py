"""Version 1.0.0 drew cases/released-draws.jsonl. It is never regenerated: a seed must keep its numbers."""

import pytest

from tests.bank.test_book_cases import nearly
from tests.helpers import assignment, issued_from, read_cases

CONVENTIONS = 'conventions = { hazard = "end", laplace = "centred" }'


@pytest.mark.parametrize("released", read_cases("released-draws.jsonl"), ids=lambda case: case["type"])
def test_a_released_seed_draws_the_same_givens_and_answers(released):
    text = assignment(f"{released['type']}\n{CONVENTIONS}", variants=2, seed=2026, subject="oil-gas")
    for variant, expected in zip(issued_from(text).variants, released["variants"], strict=True):
        [task] = variant.tasks
        assert (task.given, task.wording) == (expected["given"], expected["wording"])
        answers = {label: nearly(value) for label, value in expected["answers"].items()}
        assert {answer.label: answer.value for answer in task.answers} == answers
