"""What the books ask besides numbers, and the forms in which they put a statement."""

import math
from random import Random

import pytest
from scipy import integrate, stats

import zadachnik
from problem_bank.bank import all_problems, find_problem
from problem_bank.declaring.equipment import EQUIPMENT, noun_lasting, shared_noun
from problem_bank.declaring.givens import plain
from problem_bank.drawing.variants import Request, draw_task
from problem_bank.solving.case import Case
from problem_bank.solving.work import solve
from problem_bank.typeset.model import Figure
from problem_bank.typeset.pages import model_blocks, solution_blocks, statement_blocks, statement_scope
from problem_bank.typeset.plain import plain_blocks
from tests.helpers import assignment, issued_from, read_cases

TABLE = {"N": 100, "edges": [0, 100, 150, 200], "counts": [5, 3, 3]}
LOG = next(case["given"]["moments"] for case in read_cases("bank.jsonl") if case["type"] == "fit.group")


def solved(type_id, given, form=""):
    return solve(Case.of(find_problem(type_id), given, wording=form))


def printed(work, *asked):
    """The statement and the solution, with single spaces."""
    blocks = statement_blocks(statement_scope(work.case, asked, "ru")), solution_blocks(work, asked, "ru")
    return [" ".join(plain_blocks(part).split()) for part in blocks]


def test_a_plot_is_for_the_desk_and_moves_no_number():
    tasks = ("stats.life-table", 'stats.life-table\nask = ["P", "Q", "f", "hazard", "plot"]')
    usual, with_plot = (issued_from(assignment(task, variants=1)).variants[0].tasks[0] for task in tasks)
    *numbers, plot = with_plot.answers
    assert (with_plot.given, numbers) == (usual.given, usual.answers)
    assert (plot.kind, plot.desk) == ("text", True)
    assert "убывает от 1 до 0," in " ".join(plot.value.split())


@pytest.mark.parametrize(("name", "figures"), [("plot", 4), ("plot_P", 1), ("plot_hazard", 1)])
def test_a_model_answer_has_its_own_figures(name, figures):
    work = solved("stats.life-table", TABLE)
    for blocks in (model_blocks(work, name, "ru"), solution_blocks(work, [name], "ru")):
        assert sum(isinstance(block, Figure) for block in blocks) == figures
    assert "графике" not in printed(work, "P")[1]


def test_solving_gives_no_plot_and_no_classification():
    assert set(zadachnik.solve("stats.life-table", TABLE)) == {"P", "Q", "f", "hazard"}
    assert set(zadachnik.solve("stats.survival", {"N": 60, "failed": 6})) == {"P", "Q"}


@pytest.mark.parametrize(
    ("type_id", "given", "form", "features"),
    [
        ("stats.survival", {"N": 60, "failed": 6}, "", "reliability single tests batch"),
        ("stats.gamma-life-grouped", {**TABLE, "gamma": [95]}, "durability", "durability single tests batch"),
        ("repair.mttr", {"times": [2.5, 1.8]}, "", "maintainability single service item"),
        ("repair.availability", {"T": 100, "T_repair": 2}, "", "availability complex service item"),
    ],
)
def test_a_computed_indicator_is_classified_as_in_the_book(type_id, given, form, features):
    work = solved(type_id, given, form)
    assert [work[name] for name in ("property", "breadth", "source", "scope")] == features.split()


@pytest.mark.parametrize(
    ("type_id", "given", "form", "phrase"),
    [
        ("stats.life-table", TABLE, "totals", " 5 8 11"),
        ("stats.life-table", TABLE, "survivors", " 95 92 89"),
        ("stats.life-table", {**TABLE, "edges": [40, 100, 150, 200]}, "totals", "t_0 = 40 ч"),
        ("stats.two-periods", {"N": 200, "t": 100, "dt": 10, "n": 25, "dn": 7}, "totals", "n(t + Δt) = 32"),
        (
            "repair.flow-two-periods",
            {"N": 2, "t": 480, "dt": 720, "first": [16, 14], "total": [43, 34]},
            "increments",
            " 27 20",
        ),
        (
            "repair.outage-log",
            {"horizon": 720, "moments": [12, 84, 444], "repairs": [8, 6, 3]},
            "gaps",
            "d_i 0 3 15",
        ),
        ("repair.mttr", {"times": [0.2, 0.25]}, "minutes", "мин 12 15"),
        ("repair.mttr", {"times": [12 / 60, 23 / 60]}, "", "мин 12 23"),
        ("repair.availability", {"T": 100, "T_repair": 23 / 60}, "", "= 23 мин"),
        ("repair.outage-log", {"horizon": 720, "moments": [12], "repairs": [23 / 60]}, "", "ч 23/60"),
    ],
)
def test_a_statement_takes_its_form(type_id, given, form, phrase):
    assert phrase in printed(solved(type_id, given, form))[0]


@pytest.mark.parametrize(
    ("problem", "form"),
    [(problem, form) for problem in all_problems() for form in problem.forms],
    ids=lambda value: getattr(value, "id", value),
)
def test_every_form_is_drawn_well_and_printed(problem, form):
    drawn = draw_task(Request(problem, form=form), Random(1))
    assert (drawn.flaws, drawn.case.wording) == ([], form)
    assert not set("{}`$#") & set("".join(printed(drawn.work, *drawn.asked)))


def test_the_rule_for_intervals_gives_the_books_series():
    work = solved("fit.statistical-series", {"moments": LOG})
    assert plain(work["edges"]) == list(range(30, 1151, 140))
    assert plain(work["counts"]) == [19, 21, 9, 11, 4, 1, 4, 1]
    assert [round(value, 2) for value in plain(work["cumulative"])] == [
        0.27,
        0.57,
        0.7,
        0.86,
        0.91,
        0.93,
        0.99,
        1,
    ]
    assert [round(value, 2) for value in plain(work["P"])] == [0.86, 0.58, 0.36, 0.22, 0.11, 0.08, 0.04, 0.01]
    assert plain(work["f"])[1] == pytest.approx(21 / 70 / 140)


@pytest.mark.parametrize("shift", [0, 900])
def test_the_fitted_table_is_scipys(shift):
    moments = [[moment + shift * k for k, moment in enumerate(row, 1)] for row in LOG]
    work = solved("fit.full-study", {"moments": moments, "significance": 0.05})
    first, second = plain(work["parameters"])
    law = stats.norm(first, second) if shift else stats.weibull_min(first, scale=second ** (-1 / first))
    middles = [100 + shift + 140 * k for k in range(8)]
    assert plain(work["P_law"]) == pytest.approx(law.sf(middles))
    assert plain(work["f_law"]) == pytest.approx(law.pdf(middles))


@pytest.mark.parametrize("bins", [2, 3, 6, 7])
def test_the_p_value_is_scipys(bins):
    given = {"edges": list(range(0, 100 * bins + 1, 100)), "counts": [30, 14, 12, 9, 8, 5, 6][:bins]}
    test = {"law": "exponential", "parameters": [0.004], "estimated": 0, "significance": 0.1}
    work = solved("fit.chi-square", given | test)
    assert plain(work["p_value"]) == pytest.approx(stats.chi2.sf(plain(work["chi2"]), bins - 1))


def test_a_second_observation_fixes_the_law_or_checks_it():
    given = {"N": 200, "t0": 1000, "n0": 50, "t_next": 2000, "n_next": 20, "t1": 1500, "t2": 3000}
    both = solved("law.normal-from-failures", given)
    assert stats.norm(plain(both["mean"]), plain(both["deviation"])).cdf([1000, 2000]) == pytest.approx(
        [0.25, 0.35]
    )
    law = stats.norm(1000 - 500 * stats.norm.ppf(0.25), 500)
    checked = solved("law.normal-from-failures", {**given, "sigma": 500})
    assert plain(checked["failed_next"]) == pytest.approx(200 * law.cdf(2000) - 50)


@pytest.mark.parametrize(("main", "spare"), [(0.93, 0.95), (0.9, 0.7), (0.8, 0.8)])
def test_an_unequal_spare_agrees_with_the_convolution(main, spare):
    first, second = (stats.expon(scale=-1 / math.log(p)) for p in (main, spare))
    failure = integrate.quad(lambda t: first.pdf(t) * second.cdf(1 - t), 0, 1)[0]
    work = solved("system.unequal-standby", {"main": main, "spare": spare})
    assert 1 - plain(work["P_cold"]) == pytest.approx(failure)
    assert 1 - plain(work["P_hot"]) == pytest.approx((1 - main) * (1 - spare))


def test_scores_are_read_from_the_scales_with_an_edge_in_the_lower_row():
    given = {"chance": [2e-5, 0.001, 0.2], "severity": [4, 2, 1], "finding": [0.05, 0.85, 0.99]}
    work = solved("fmeca.scores", given)
    scores = [plain(work[name]) for name in ("occurrence", "effect", "detection", "C", "worst")]
    assert scores == [[1, 4, 10], [10, 5, 2], [10, 4, 1], [100, 80, 20], 1]


def test_grouped_times_between_failures():
    given = {"edges": list(range(0, 121, 20)), "counts": [104, 59, 16, 10, 6, 5]}
    assert solved("repair.mtbf-grouped", given)["T"] == 27


def test_one_flow_in_both_periods_is_no_clear_draw():
    given = {"N": 8, "t": 500, "dt": 1000, "first": [2, 1], "total": [5, 4]}
    problem = find_problem("repair.flow-two-periods")
    assert not problem.is_clear(solved(problem.id, given))
    assert problem.is_clear(solved(problem.id, {**given, "dt": 800}))


@pytest.mark.parametrize(("rate", "noun"), [(1e-6, "diode"), (1e-4, "capacitor"), (4e-3, "pulsed thyratron")])
def test_the_noun_suits_the_numbers(rate, noun):
    request = Request(find_problem("law.exponential"), pinned={"rate": rate, "t": 100}, equipment="diode")
    assert draw_task(request, Random(1)).case.noun.en == noun


def test_every_subject_has_a_noun_for_every_life():
    nouns = [noun for roles in EQUIPMENT.values() for usual in roles.values() for noun in usual]
    for noun in nouns:
        for hours in (1, 14, 100, 600, 3000, 3e4, 1e7):
            low, high = noun_lasting(hours, noun).hours
            assert low <= hours <= high, (noun.en, hours)
    assert shared_noun([nouns[0]] * 2, "item") == nouns[0]
    assert shared_noun(nouns[:2], "item").ru == "образец"
