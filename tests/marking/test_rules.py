"""The default rule, the instructor's tolerances and credits, and named mistakes."""

from fractions import Fraction
from pathlib import Path

import pytest

from grader.marking import mark_papers, mark_task
from grader.papers import Flag, FlagKind, Paper
from grader.reading import doubts
from grader.typed import Typed
from problem_bank.declaring.quantities import Kind
from problem_bank.text import Text, UserError
from storage.settings import TaskGrading
from tests.helpers import issued_from
from tests.marking.sheets import mark_of, marks_by_name, pinned

PROBABILITY = {"kind": Kind.PROBABILITY}
HOURS = {"unit": "h"}

# fmt: off
DEFAULT_RULE = [
    (347, HOURS, {"correct": "343,53|350,47|350", "wrong": "343,52|350,48|340|300|0|∞|не определено"}),
    (347, HOURS, {"missing": "| |-|—|___|T = —|прочерк", "review": "нет|?"}),
    (0.001333, {}, {"correct": "0,0013|0,00132", "wrong": "0,001|0,0014|0,00131"}),
    (0.00125, {}, {"correct": "0,0012|0,0013"}),
    (0.00408, {}, {"coarse": "0,004|4e-3", "wrong": "0,005"}),
    (0.995, PROBABILITY, {"correct": "0,99505|199/200", "coarse": "0,99", "wrong": "1|0,9951|100 %|98"}),
    (0.995, PROBABILITY, {"review": "99,5|99"}),
    (5e-9, PROBABILITY, {"correct": "5e-9", "wrong": "0|1e-8|5e-7"}),
    (0, PROBABILITY, {"correct": "0|0,000|0 %|-0", "wrong": "1e-30"}),
    (200, {"hand": [6.0]}, {"correct": "206|203|198", "wrong": "208|197"}),
    (1000, {"kind": Kind.COUNT}, {"correct": "1000|1e3|3000/3|1 тыс. шт.", "wrong": "999|1000,1"}),
    (1234, {"kind": Kind.EXACT, "unit": "h"}, {"correct": "1234 ч|74040 мин", "wrong": "1230|1200"}),
    (2 / 3, {"kind": Kind.EXACT}, {"correct": "2/3|4/6"}),
    (12.4, {"kind": Kind.EXPECTED}, {"correct": "12|13|12,4", "wrong": "11|14|12,8"}),
    (22222.2, HOURS, {"correct": "2,5 года|930 сут", "coarse": "900 сут", "wrong": "2,6 года|3 года"}),
    (87.5, {"unit": "%"}, {"correct": "87,5|88 %", "review": "0,875", "wrong": "0,875 %"}),
    (108.6, {"unit": "min"}, {"correct": "109|1,81 ч|1 ч 49 мин", "wrong": "1,81"}),
    (None, {"unit": "1/h"}, {
        "correct": "-|—|∞|inf|+∞|λ → ∞|$\\infty$|λ = 5/(0·100) = ∞|не определена|Не определён|не существует"
        "|нет|бесконечность|интенсивность не определена|undefined|— (не определена)",
        "wrong": "0|0,01", "missing": "", "review": "не знаю",
    }),
    ("Свойство объекта…", {"kind": Kind.TEXT}, {"review": "Это свойство|0|нет", "missing": "|—"}),
]
TOLERANCES = [
    ({"relative": 0.05}, 200, {}, {"correct": "190|210", "wrong": "189,9|210,1"}),
    ({"relative": 0.05}, 0.99, PROBABILITY, {"correct": "0,9895|0,9905", "wrong": "0,989|1"}),
    ({"relative": 0.001}, 347, {"hand": [3.0]}, {"correct": "347,3", "coarse": "350", "wrong": "348"}),
    ({"absolute": 0.1}, 0.3, {}, {"correct": "0,2|0,4", "wrong": "0,19|0,41"}),
    ({"absolute": 1}, 120, HOURS, {"correct": "121|5 сут", "wrong": "4,5 сут"}),
    ({"absolute": 5}, 40, {"kind": Kind.COUNT}, {"correct": "40", "wrong": "41"}),
    ({"digits": 4}, 1234.56, {}, {"correct": "1235|1234,6", "coarse": "1230", "wrong": "1234"}),
    ({"digits": 2}, 0.99551, PROBABILITY, {"correct": "0,9955", "coarse": "0,996", "wrong": "0,9954"}),
    ({"decimals": 2}, 1.815, {}, {"correct": "1,81|1,82", "coarse": "1,8", "wrong": "1,83"}),
    ({"decimals": 0}, 22222.2, {}, {"correct": "22222", "coarse": "22200", "wrong": "22223"}),
    ({"exact": True}, 0.875, PROBABILITY, {"correct": "0,875|7/8", "coarse": "0,88", "wrong": "0,8751"}),
    ({"exact": True}, 1 / 3, {}, {"correct": "1/3|0,(3)", "coarse": "0,333"}),
]
# fmt: on


def assert_verdicts(expected, key, **fields):
    wanted = {text: verdict for verdict, texts in expected.items() for text in texts.split("|")}
    assert {text: mark_of(text, key, **fields).verdict for text in wanted} == wanted


@pytest.mark.parametrize(("key", "fields", "expected"), DEFAULT_RULE)
def test_the_default_rule(key, fields, expected):
    assert_verdicts(expected, key, **fields)


@pytest.mark.parametrize(("setting", "key", "fields", "expected"), TOLERANCES)
def test_a_tolerance_replaces_the_default_rule(setting, key, fields, expected):
    assert_verdicts(expected, key, grading=TaskGrading(**setting), **fields)


@pytest.mark.parametrize(
    ("text", "key", "fields", "mistake"),
    [
        ("0,125", 0.875, PROBABILITY, "p-q-swapped"),
        ("0,0875", 0.875, PROBABILITY, "power-of-ten"),
        ("0,41", 0.00408, {"unit": "1/h"}, "power-of-ten"),
        ("108,6", 1.81, HOURS, "minutes-for-hours"),
        ("108,6", 1.81, {}, None),
        ("0,98", 97.7, {"kind": Kind.EXPECTED}, "power-of-ten"),
        ("0", 97.7, {"kind": Kind.EXPECTED}, None),
        ("101", 1000, {"kind": Kind.COUNT}, None),
        ("417", 408, {"mistakes": {"far": 420.0, "near": 416.0}}, "near"),
        ("40,8", 408, {"mistakes": {"own": 41.0}}, "own"),
        ("1,25", 0.8, {**PROBABILITY, "mistakes": {"inverted": 1.25}}, "inverted"),
        ("0,02", None, {"mistakes": {"other-denominator": 0.02}}, "other-denominator"),
    ],
)
def test_a_wrong_answer_is_named_if_it_can_be(text, key, fields, mistake):
    found = mark_of(text, key, **fields)
    assert (found.verdict, found.credit, found.mistake) == ("wrong", 0, mistake)


@pytest.fixture(scope="module")
def issued():
    return issued_from("""
        title = "Settings"
        variants = 1
        seed = 1

        [grading]
        relative = 0.001
        coarse = 0.3
        mistakes = { power-of-ten = 0.1 }

        [[tasks]]
        type = "stats.two-periods"
        points = 2
        ask = ["P1", "f", "hazard"]
        given = { N = 200, t = 100, dt = 10, n = 25, dn = 7 }
        grading = { coarse = 0.7, answers = { f = { relative = 0.1, mistakes = { p-q-swapped = 1 } } } }
    """)


def test_the_finest_setting_counts_and_the_rest_are_inherited(issued):
    marks = marks_by_name(issued, P1="0,88", f="0,0038", hazard="0,0408")
    assert [(mark.verdict, mark.credit) for mark in marks.values()] == [
        ("coarse", Fraction(7, 10)),
        ("correct", 1),
        ("wrong", Fraction(1, 10)),
    ]


def test_a_paper_has_a_mark_for_every_answer_and_keeps_its_flags(issued):
    flag = Flag(FlagKind.NOT_ON_ROSTER, Text("нет в списке", "not on the roster"))
    paper = Paper("Студент 01", 1, "01.txt", {"1.1": Typed("0,875"), "9.9": Typed("1")}, [flag])
    (marked,) = mark_papers(issued, [paper])
    assert [mark.verdict for mark in marked.marks] == ["correct", "missing", "missing"]
    assert (marked.score, marked.max_score, marked.flags) == (Fraction(2, 3), 2, [flag])


def test_a_paper_of_no_variant_is_refused(issued):
    with pytest.raises(UserError, match=r"01\.txt: the assignment has no variant 2"):
        mark_papers(issued, [Paper("Студент 01", 2, "01.txt", {})])


def test_the_readers_doubt_and_a_long_answer_go_to_review(issued):
    doubt = Text("Ячейка без значения", "A cell with no value")
    typed = {"1.1": Typed("0,875", doubt), "1.2": Typed("", doubt), "1.3": Typed("0," + "4" * 999)}
    marks = mark_task(issued, issued.variants[0].tasks[0], typed)
    assert [(mark.verdict, mark.credit) for mark in marks] == [("review", 0)] * 3
    assert [mark.reason for mark in marks] == [doubt, doubt, doubts.TOO_LONG]


def test_the_settings_in_the_docs_do_what_they_say():
    page = (Path(__file__).parents[2] / "docs" / "grading.md").read_text(encoding="utf-8")
    example = issued_from(page.split("```toml")[1].split("```")[0].replace("variants = 20", "variants = 1"))
    task = example.variants[0].tasks[1]
    rules = example.rules(task, next(answer for answer in task.answers if answer.name == "hazard"))
    assert (rules.relative, rules.coarse, rules.follow_through) == (0.03, 0.25, 1)


@pytest.mark.parametrize(
    ("text", "key", "verdict"),
    [
        ("0,9", 10 / 11, "coarse"),
        ("0,900", 10 / 11, "wrong"),
        ("90,0 %", 10 / 11, "wrong"),
        ("0,909", 10 / 11, "correct"),
        ("0,14", 0.1449, "correct"),
        ("0,140", 0.1449, "wrong"),
        ("0,9000", 0.9, "correct"),
    ],
)
def test_a_written_zero_counts_as_a_digit(text, key, verdict):
    assert mark_of(text, key, **PROBABILITY).verdict == verdict


def test_a_plain_sum_of_exact_givens_is_exact():
    """900 + 1400 + 1330 = 3630, and 3600 would be within 1 % of it."""
    issued = pinned(
        "theory.life-timeline", {"runs": [[0, 900], [1000, 2400], [2700, 4030]], "assigned_end": 3000}
    )
    assert [marks_by_name(issued, life=text)["life"].verdict for text in ("3630", "3600")] == [
        "correct",
        "wrong",
    ]
