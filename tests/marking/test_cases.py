"""Every line of the table of typed answers and their verdicts."""

import pytest

from tests.helpers import read_cases
from tests.marking.sheets import marks_by_name, pinned


@pytest.mark.parametrize("case", read_cases("marking.jsonl"))
def test_typed_answers_get_their_verdicts(case):
    answers = case["answers"]
    issued = pinned(case["type"], case["given"], list(answers))
    marks = marks_by_name(issued, **{name: answer["typed"] for name, answer in answers.items()})
    for name, answer in answers.items():
        key = answer["key"]
        assert marks[name].answer.value == (key if isinstance(key, str) else pytest.approx(key, rel=1e-9))
        assert marks[name].verdict == answer["verdict"], answer["typed"]
