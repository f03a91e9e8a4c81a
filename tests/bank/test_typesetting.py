from decimal import Decimal

import pytest

from problem_bank.bank import find_problem
from problem_bank.declaring.conventions import Conventions
from problem_bank.declaring.equipment import CASES, noun_for
from problem_bank.numbers import for_print, numeral
from problem_bank.solving.case import Case
from problem_bank.solving.work import solve
from problem_bank.typeset.pages import solution_blocks, statement_blocks, statement_scope
from problem_bank.typeset.plain import plain_blocks, plain_text
from problem_bank.typeset.scope import Scope

TWO_PERIODS = {"N": 200, "t": 100, "dt": 10, "n": 25, "dn": 7}


def case(type_id, given, **conventions):
    return Case.of(find_problem(type_id), given, Conventions(**conventions), "pump")


def spaced(text):
    return text.replace("\u00a0", " ")


def statement(type_id, given, language="ru", symbolic=False, **conventions):
    scope = statement_scope(case(type_id, given, **conventions), ["hazard"], language, symbolic)
    return plain_blocks(statement_blocks(scope))


def solution(type_id, given, asked, **conventions):
    return spaced(plain_blocks(solution_blocks(solve(case(type_id, given, **conventions)), asked, "ru")))


@pytest.mark.parametrize(
    ("value", "probability", "printed"),
    [
        ("0.00023", False, "2,3·10⁻⁴"),
        ("0.12345", False, "0,12345"),
        ("0.1234500001", False, "0,1235"),
        ("22222.2222", False, "22\u00a0222"),
        ("0.99551010983", True, "0,995510"),
        ("0.999999994554", True, "0,999999994554"),
        ("-1.5", False, "−1,5"),
        ("123456789", False, "1,235·10⁸"),
    ],
)
def test_numbers_print_as_in_a_textbook(value, probability, printed):
    assert str(numeral(for_print(Decimal(value), probability), "ru")) == printed


@pytest.mark.parametrize(
    ("failed", "phrase"),
    [
        (1, "отказал 1 насос (n = 1)."),
        (2, "отказали 2 насоса (n = 2)."),
        (5, "отказало n = 5 насосов."),
        (11, "отказало n = 11 насосов."),
        (21, "отказал 21 насос (n = 21)."),
        (104, "отказали 104 насоса (n = 104)."),
    ],
)
def test_number_noun_and_verb_agree(failed, phrase):
    assert phrase in spaced(statement("stats.survival", {"N": 200, "failed": failed}))


@pytest.mark.parametrize(("tested", "phrase"), [(21, "из 21 насоса (N = 21)"), (22, "из N = 22 насосов")])
def test_a_noun_agrees_in_the_genitive(tested, phrase):
    assert phrase in spaced(statement("stats.survivors", {"N": tested, "survivors": 5}))


def test_a_phrase_is_declined_whole():
    loom = noun_for("loom", "machine")
    singular = (
        "ткацкий станок, ткацкого станка, ткацкому станку, ткацкий станок, ткацким станком, ткацком станке"
    )
    assert ", ".join(loom.form("ru", name) for name in CASES) == singular
    assert loom.counted("ru", "few") == "ткацких станка"
    assert noun_for("drive belt", "item").form("ru", "gen", plural=True) == "приводных ремней"


def test_a_number_is_tied_to_its_unit():
    assert "100\u00a0ч" in statement("stats.two-periods", TWO_PERIODS)


@pytest.mark.parametrize(
    ("hazard", "words"),
    [("mean", "полусумма"), ("start", "в начале интервала"), ("end", "в конце интервала")],
)
def test_the_statement_names_the_method_in_force(hazard, words):
    assert words in spaced(statement("stats.two-periods", TWO_PERIODS, hazard=hazard))


def test_a_symbolic_statement_has_no_given_in_it():
    assert not any(sign.isdigit() for sign in statement("stats.two-periods", TWO_PERIODS, symbolic=True))


def test_a_step_shows_its_formula_its_numbers_and_its_unit():
    assert "f* = Δn/(N·Δt) = 7/(200·10) = 3,5·10⁻³ 1/ч" in solution("stats.two-periods", TWO_PERIODS, ["f"])


def test_a_solution_has_only_the_steps_that_the_asked_answers_need():
    text = solution("stats.two-periods", TWO_PERIODS, ["Q2"])
    assert "P*(t + Δt) =" in text
    assert "λ" not in text
    assert "P*(t) =" not in text


def test_the_symbol_setting_renames_the_survival_probability():
    text = solution("stats.two-periods", TWO_PERIODS, ["Q1"], symbol="R")
    assert "Q*(t) = 1 − R*(t)" in text
    assert "P" not in text


@pytest.mark.parametrize(
    ("formula", "printed"),
    [
        ("1 - Phi(z)", "0,5 − Φ(z)"),
        ("Phi(z)", "0,5 + Φ(z)"),
        ("Phi(b) - Phi(a)", "Φ(b) − Φ(a)"),
        ("2*Phi(z)", "2[0,5 + Φ(z)]"),
        ("a - (b - z)", "a − (b − z)"),
        ("(a + b)^2", "(a + b)²"),
        ("(-a)^2", "(−a)²"),
        ("a*-b", "a·(−b)"),
        ("z^(1/(a*b))", "z^(1/(ab))"),
    ],
)
def test_formulas_keep_their_meaning_in_print(formula, printed):
    scope = Scope(solve(case("stats.two-periods", TWO_PERIODS, laplace="centred")), "ru")
    assert spaced(plain_text(scope.prose(f"${formula}$"))) == printed


@pytest.mark.parametrize(
    ("laplace", "t", "words"),
    [
        (
            "cdf",
            1500,
            "По таблице Φ(1,66) = 0,9515 и Φ(1,67) = 0,9525; интерполируя, получаем Φ(1,667) ≈ 0,9522",
        ),
        ("cdf", 1500, "откуда Φ(−1,667) ≈ 1 − 0,9522 = 0,0478 (точнее 0,04779)."),
        (
            "centred",
            1500,
            "Φ(1,67) = 0,4525; интерполируя, получаем Φ(1,667) ≈ 0,4522, откуда Φ(−1,667) ≈ −0,4522",
        ),
        ("cdf", 2375, "По таблице Φ(1,25) = 0,8944."),
        ("cdf", 4000, "Значение Φ(6,667) лежит за пределами таблицы"),
    ],
)
def test_a_solution_reads_the_rows_that_a_table_has(laplace, t, words):
    assert words in solution("law.normal", {"mean": 2000, "sigma": 300, "t": [t]}, ["P"], laplace=laplace)


@pytest.mark.parametrize(
    ("laplace", "words"),
    [
        ("cdf", "значение 1 − 0,1 = 0,9. Ближайшие к нему — Φ(1,28) = 0,8997 и Φ(1,29) = 0,9015"),
        ("centred", "значение 0,5 − 0,1 = 0,4. Ближайшие к нему — Φ(1,28) = 0,3997 и Φ(1,29) = 0,4015"),
    ],
)
def test_a_quantile_is_looked_up_backwards(laplace, words):
    assert words in solution(
        "law.normal-quantile", {"mean": 2000, "sigma": 300, "Q": [0.1]}, ["t"], laplace=laplace
    )


def test_brackets_fractions_and_powers_of_ten_are_as_books_print_them():
    assert "⌊…⌋ — округление вниз" in solution("plan.zero-failures", {"alpha": 0.1, "T0": 600, "t": 3}, ["n"])
    assert "(6 − 4)/4 = 2/4" in solution("system.k-of-n", {"n": 6, "k": 4, "p": 0.9}, ["multiplicity"])
    warm = solution("system.warm-standby", {"rate": 0.02, "idle_rate": 5e-4, "spares": 2, "t": 10}, ["T"])
    assert "= 1/0,02 + 1/(0,02 + 1·(5·10⁻⁴)) + 1/(0,02 + 2·(5·10⁻⁴))" in warm
