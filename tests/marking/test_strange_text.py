"""Text that strains the readers goes to review, whatever the kind of answer."""

import pytest

from problem_bank.declaring.quantities import Kind
from storage.issued import IssuedOption
from tests.marking.sheets import mark_of

OPTIONS = [
    IssuedOption(value="sudden", label="1", words=["внезапный"]),
    IssuedOption(value="gradual", label="2", words=["постепенный"]),
]
ANSWERS = [
    (0.875, {"kind": Kind.PROBABILITY}),
    ("1/a", {"kind": Kind.FORMULA, "variables": {"a": [0.002]}}),
    ("sudden", {"kind": Kind.CHOICE, "options": OPTIONS}),
]
TEXTS = [
    "%" * 900,
    "{" * 500 + "}" * 500,
    r"\frac{" * 160,
    "√" * 990 + "2",
    "e^" * 140 + "9",
    "9999!" * 190,
    "1," * 499,
    "5 " + "тыс^9 " * 160,
    "не " * 330,
    "1e9999^1e9999",
    "0,875\x00",
    "\ud800",
    "٣/①",
]


@pytest.mark.parametrize("text", TEXTS, ids=lambda text: ascii(text[:12]))
def test_strange_text_goes_to_review(text):
    assert [mark_of(text, value, **fields).verdict for value, fields in ANSWERS] == ["review"] * 3
