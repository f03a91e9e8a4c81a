"""Choices: by label, by word, by both."""

import pytest

from grader.reading import doubts
from problem_bank.declaring.quantities import Kind
from storage.issued import IssuedOption
from tests.marking.sheets import mark_of


def options(labels="1234", **words):
    return [
        IssuedOption(value=value, label=label, words=listed.split("|"))
        for label, (value, listed) in zip(labels, words.items(), strict=False)
    ]


VERDICT = options(
    accept="гипотеза принимается|the hypothesis is accepted",
    reject="гипотеза отвергается|the hypothesis is rejected",
)
STAGE = options(
    early="приработка|run-in", normal="нормальная эксплуатация|normal life", late="износ|wear-out"
)
RANK = options("ABCD", A="A", B="B", C="C", D="D")
CAUSE = options(free="независимый|independent", bound="зависимый|dependent", other="конструктивный|design")
NUMBERS = options(two="2", one="1", half="0,5")
MEANS = options(
    rate="средней интенсивности", life="средней наработке на замену", no="нет оснований отвергнуть"
)
SENTENCES = options(
    steady="интенсивность не зависит от времени",
    ratio="отношение наработки к числу отказов",
    sum="P(t) = 1 + Q(t)",
    rest="P(t) = 1 − Q(t)",
)

# fmt: off
READ = [
    (VERDICT, "accept", [
        "1", "1)", "(1)", "1.", "№ 1", "вариант 1", "Ответ: 1", "accept", "Accepted",
        "ПРИНИМАЕТСЯ", "принимаем",
        "гипотезу принимаем", "принемается", "пpинимaется", "1) принимается", "1 — гипотеза принимается",
        "принимается (1)", "не отвергается", "not rejected", "**принимается**", "Вывод: принимается",
    ]),
    (VERDICT, "reject", [
        "2", "отвергнута", "не принимается", "непринимается", "гипотеза не принимается", "нe принимается",
        "not accepted", "isn't accepted", "нельзя принимать", "2) не принимается",
    ]),
    (STAGE, "early", ["период приработки", "Run in", "прироботка"]),
    (STAGE, "normal", ["нормальной эксплуатации", "эксплуатация нормальная", "нормальная", "normal"]),
    (RANK, "B", ["b", "В", "в", "B)", "ранг B", "Ранг: В"]),
    (RANK, "A", ["А", "ранг А", "rank A"]),
    (CAUSE, "free", ["независимый отказ", "не зависимый", "independent"]),
    (CAUSE, "bound", ["зависимые", "dependant"]),
    (NUMBERS, "one", ["2)", "2) 1"]),
    (NUMBERS, "half", ["3", "0.5"]),
    (SENTENCES, "steady", ["не зависит от времени"]),
    (SENTENCES, "rest", ["P(t)=1-Q(t)", "4) P(t) = 1 − Q(t)"]),
]
UNCLEAR = [
    (VERDICT, ["3", "1, 2", "1 или 2", "гипотеза", "принимается или отвергается", "не 1",
        "1) не знаю", "не", "да"]),
    (VERDICT, ["нет, отвергается", "нет отвергается", "no rejected", "не, отвергается", "принимается не"]),
    (options(slightly="немного вырос", twice="вырос вдвое", same="прежний"), ["вырос"]),
    (MEANS, ["средней", "основания отвергнуть"]),
    (STAGE, ["не приработка", "неприработка", "наработка", "ненормальная", "приработка, износ"]),
    (RANK, ["E", "A, B", "B A", "A B", "не B", "2"]),
    (CAUSE, ["не конструктивный", "производственный"]),
    (SENTENCES, ["зависит от времени", "отношение числа отказов к наработке", "времени", "P(t) = Q(t) − 1"]),
]
# fmt: on


def mark(text, listed, key):
    return mark_of(text, key, kind=Kind.CHOICE, options=listed, caption="вывод: зависимый ли отказ")


@pytest.mark.parametrize(("listed", "value", "text"), [(o, v, t) for o, v, texts in READ for t in texts])
def test_an_answer_is_right_for_its_option_alone(listed, value, text):
    verdicts = {option.value: mark(text, listed, option.value).verdict for option in listed}
    assert verdicts == {option.value: "correct" if option.value == value else "wrong" for option in listed}


@pytest.mark.parametrize(("listed", "text"), [(o, t) for o, texts in UNCLEAR for t in texts])
def test_an_unclear_choice_goes_to_review(listed, text):
    assert mark(text, listed, listed[0].value).verdict == "review"


@pytest.mark.parametrize(
    ("listed", "text"),
    [(VERDICT, "1) отвергается"), (VERDICT, "1) не принимается"), (CAUSE, "1 зависимый"), (NUMBERS, "2")],
)
def test_label_and_word_must_agree(listed, text):
    assert mark(text, listed, listed[0].value).reason == doubts.LABEL_AGAINST_WORD


def test_a_wrong_choice_may_be_a_named_mistake():
    found = mark_of("2", "accept", kind=Kind.CHOICE, options=VERDICT, mistakes={"sign-reversed": "reject"})
    assert (found.verdict, found.mistake) == ("wrong", "sign-reversed")


def test_brackets_that_are_no_pair_stay_with_the_words():
    listed = options(sum="(1 − p) + (1 − q)", product="(1 − p)(1 − q)")
    assert mark("2) (1 − p)(1 − q)", listed, "product").verdict == "correct"
