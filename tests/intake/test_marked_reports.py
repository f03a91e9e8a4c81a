"""Reports on real types, from the file to the verdicts. The values are worked by hand."""

from functools import cache

import pytest

from grader.intake.answers import doubts as reader_doubts
from grader.marking import mark_papers
from grader.reading import doubts
from problem_bank.text import Text
from tests.helpers import issued_from
from tests.intake.support import collected, only_paper

ASSIGNMENT = """
title = "ДЗ"
variants = {variants}
seed = 1
tasks = [
  {{type = "law.exponential", given = {{rate = 2.5e-5, t = 1000}}}},
  {{type = "repair.operational-availability", given = {{T = 400, T_repair = 8, t = 50}}}},
  {{type = "stats.life-table", ask = ["P", "hazard"], given = {life}}},
  {{type = "stats.survival", given = {{N = 100, t = 4000, failed = 50}}}},
  {{type = "fmeca.rank", given = {{frequency = ["frequent", "rare", "possible"], severity = [1, 1, 2]}}}},
  {{type = "stats.life-stage", given = {{N = 100, edges = [0, 100, 200, 300], counts = [40, 3, 3]}}}},
  {{type = "prob.bayes", ask = ["posterior"], given = {{weights = [0.5, 0.5], q = [0.1, 0.3]}}}},
  {{type = "law.exponential-interval", ask = ["P2", "P_between"], given = {span}}},
]
"""
LIFE = "{N = 100, edges = [0, 100, 200, 300], counts = [10, 20, 30]}"
SPAN = "{rate = 1e-3, t1 = 100, t2 = 200}"
FIRST = "P = 0,9753; Q = 0,0247"
ROWS = "100|0,9|0,00105\n200|0,7|0,0025\n300|0,4|0,00545"


@cache
def homework(variants=1):
    return issued_from(ASSIGNMENT.format(variants=variants, life=LIFE, span=SPAN))


def verdicts(text, task):
    (marked,) = mark_papers(homework(), [only_paper(text, "work.md", homework())])
    return [mark.verdict for mark in marked.marks if mark.task == task]


def answered(task, statement):
    return verdicts(f"Задача {task}\nОтвет: {statement}\n", task)


def table(text):
    return "".join(f"\n|{row}|" for row in text.split("\n"))


@pytest.mark.parametrize(
    ("task", "statement"),
    [
        (1, "Q ≈ 0,0247; P ≈ 0,9753; T ≈ 40000 ч; f ≈ 2,44e-5"),
        (1, f"{FIRST}; при λ = 2,5·10⁻⁵ 1/ч T = 40000 ч; f = 2,44e-5"),
        (1, "Q ~ 0,0247; P ≅ 0,9753; T = 40000; f = 2,44e-5"),
        (1, "Q-0,0247; P-0,9753; T-40000; f-2,44e-5"),
        (1, "0,0247 (Q); 0,9753 (P); 40000 ч (T); 2,44e-5 — частота отказов"),
        (1, "ВО = 0,0247; ВБР = 0,9753; f = 2,44e-5; T = 40000"),
        (1, f"{FIRST}; f = 2,44·10\n-5 1/ч; T = 40000"),
        (1, f"{FIRST}\n\n---\n\nСтраница 2\n\nf = 2,44e-5; T = 40000"),
        (1, table("Величина|Значение|Ед.\nP|0,9753|\nQ|0,0247|\nf|2,44e-5|1/ч\nT|40|тыс. ч")),
        (2, "K(50) = 0,865; K = 0,9804"),
        (2, r"$K_{\text{ог}} = 0,865$; $K_{\text{г}} = 0,9804$"),
        (3, "0,9; 0,00105; 0,7; 0,0025; 0,4; 0,00545"),
        (3, "0,9; 0,7; 0,4; 0,00105; 0,0025; 0,00545"),
        (3, "\n0–100 ч: P = 0,9, λ = 0,00105\n[100; 200]: P = 0,7, λ = 0,0025\n300 ч: P = 0,4, λ = 0,00545"),
        (3, "\nt P λ\n" + ROWS.replace("|", " ")),
        (3, table(f"t|P|λ\n0|1|—\n{ROWS}")),
        (3, table("t|100|200|300\nP|0,9|0,7|0,4\nλ, 10^-3 1/ч|1,05|2,5|5,45")),
        (3, table("t|100|200|300\nP|0,9|0,7|0,4\nλ·10³, 1/ч|1,05|2,5|5,45")),
        (2, "Kog = 0,865; Kg = 0,9804"),
        (3, "P = 0,9; 0,7; 0,4; λ·10³ = 1,05; 2,5; 5,45"),
        (4, "P = Q = 0,5"),
        (5, "C\nD\nB"),
        (6, "λ = 0,005; 0,000513; 0,000541\nприработка"),
        (7, "P(H_2 | A) = 0,75\nP(H_1 | A) = 0,25"),
        (8, "P(200) = 0,8187; вероятность того, что новое изделие откажет между моментами t_1 и t_2 0,0861"),
    ],
)
def test_a_right_answer_in_any_style(task, statement):
    assert set(answered(task, statement)) == {"correct"}


@pytest.mark.parametrize("text", ["5.1:\nC; D; B", "5.1: C\nD\nB", "5.1: CDB", "5.1: C | D | B // проверено"])
def test_a_list_of_choices_in_a_form(text):
    assert verdicts(text, 5) == ["correct"] * 3


@pytest.mark.parametrize(
    ("task", "statement", "expected"),
    [
        (1, "0,0247; 0,9753; 2,44e-5; 40000", "wrong follow-through correct correct"),
        (1, f"{FIRST}; T = 40000; f = 2,44·10", "correct correct review correct"),
        (2, "x = 0,865; y = 0,9804", "review review"),
        (3, "P = 0,9; 0,7; 0,4; λ = 1,05; 2,5; 5,45", "correct correct correct review review review"),
        (4, "P = Q = 0,5; Q = 0,3", "correct review"),
    ],
)
def test_bare_values_keep_their_order_and_doubtful_ones_go_to_review(task, statement, expected):
    assert answered(task, statement) == expected.split()


def test_answers_under_a_missed_heading_are_asked_about_in_both_tasks():
    text = "Задача 1\nОтвет: P = 0,9753\nДалее\nОтвет: P = 0,5; Q = 0,5"
    assert verdicts(text, 1)[0] == "review" and verdicts(text, 4) == ["review", "review"]


def test_a_number_after_v_is_the_variant_only_if_the_answers_fit():
    files = {"Студентов_v2.txt": "1.1: 0,9753\n1.2: 0,0247", "Пробный_v2.txt": "1.1: 0,5\n1.2: 0,5"}
    intake = collected(files, homework(2))
    assert [(paper.student, paper.variant) for paper in intake.papers] == [("Студентов", 2)]
    assert [unread.file for unread in intake.unread] == ["in/Пробный_v2.txt"]


@pytest.mark.parametrize("head", ["Вариант) 2", "Bариант: 2", "Вариант: 2.0"])
def test_a_bent_variant_line(head):
    assert only_paper(f"{head}\n1.1: 0,5", issued=homework(2)).variant == 2


def test_a_one_letter_file_name_is_nobodys_name():
    files = {"a.txt": "ФИО: <b>\n1.1: 0,5", "b.txt": "ФИО: Студент 01\n1.1: 0,5"}
    assert [paper.flags for paper in collected(files, homework()).papers] == [[], []]


def test_reasons_for_review_all_start_in_lower_case():
    reasons = [
        each for module in (doubts, reader_doubts) for each in vars(module).values() if type(each) is Text
    ]
    assert reasons
    assert [words for reason in reasons for words in reason if words[0].isupper()] == []


def test_a_name_above_a_spaced_form_is_no_table_heading():
    assert only_paper("Студентов П.Т.\n1.1 0,9\n1.2 0,1", issued=homework()).student == "Студентов П.Т."


@pytest.mark.parametrize(
    ("rest", "expected"),
    [
        ("2 0,9804 0,8652", "correct correct"),
        ("Про готовность\nполучилось 0,8652", "missing correct"),
        ("// K_г — коэффициент готовности 0,9804\n2.1:\n2.2:", "review missing"),
        ("Про готовность\nполучилось 0,7123", "review review"),
    ],
)
def test_no_value_is_lost_for_want_of_a_heading(rest, expected):
    text = f"1.1: 0,9753\n1.2: 0,0247\n{rest}"
    assert verdicts(text, 2) == expected.split()
    assert verdicts(text, 1)[:2] == ["correct", "correct"]


@pytest.mark.parametrize(
    ("text", "task", "expected"),
    [
        ("Задача 1\nОтвет: P = 0,9753 или 0,491; Q = 0,0247", 1, "review correct missing missing"),
        ("Задача 1\nP = 0,9753; Q = 0,0247\nКакая где, не уверен", 1, "review review missing missing"),
        ("1.1: 0,5\nP.S. Должно выйти P = 0,9753", 1, "review"),
        ("Задача 1\nP .975 / Q .0247", 1, "review correct"),
        ("Задача 1\nP ≒ 0,0247, Q ≒ 0,9753", 1, "wrong follow-through missing missing"),
        ("Задача 2\nP(100) ≈ 0,9; P(200) ≈ 0,7; P(300) ≈ 0,4", 3, "correct correct correct"),
        ("Задача 3\nP в %: 90; 70; 40", 3, "correct " * 3 + "missing " * 3),
        ("Задача 5\nвопрос 1 - ответ C\nвопрос 2 → D\nвопрос 3 — B", 5, "correct correct correct"),
        (f"Задача 1\n{FIRST}\n" + table("v|Г\n1,1|0,965\n1,2|0,941"), 1, "review review"),
        ("Задача 5\nC; D или A; B", 5, "correct review correct"),
    ],
)
def test_a_mark_is_final_only_if_nothing_in_the_paper_speaks_against_it(text, task, expected):
    assert verdicts(text, task)[: len(expected.split())] == expected.split()


def test_a_row_of_chosen_options_is_not_the_variant():
    text = f"вариант 1\nЗадача 1\n{FIRST}\nТест\n\n" + table("Вопрос|1|2|3\nВариант|2|2|3")
    assert only_paper(text, "work.md", homework(2)).variant == 1


def test_a_right_value_under_a_mistyped_label_goes_to_review():
    text = "1.1: 0,9753\n2/1: 0,9804\n2.2: 0,8652"
    assert verdicts(text, 2) == ["review", "correct"]
