from decimal import Decimal
from itertools import pairwise
from math import gamma
from random import Random

import numpy as np
import pytest
from scipy import special, stats

from problem_bank.accepting.key import full_key
from problem_bank.bank import find_problem
from problem_bank.declaring.givens import plain
from problem_bank.drawing.variants import Request, draw_task
from problem_bank.families.fit.pearson import merged_cuts
from problem_bank.solving.case import Case
from problem_bank.solving.work import Rerun, solve, solve_again
from problem_bank.text import UserError
from problem_bank.typeset.pages import solution_blocks, statement_blocks, statement_scope
from problem_bank.typeset.plain import plain_blocks, plain_text

SAMPLE = {"edges": [100, 200, 300, 400, 500, 600, 700, 800], "counts": [2, 6, 15, 22, 14, 8, 3]}
TEST = {**SAMPLE, "law": "normal", "parameters": [460, 140], "estimated": 2, "significance": 0.05}


def solved(type_id, **given):
    return solve(Case.of(find_problem(type_id), given))


def results(type_id, **given):
    return plain(solved(type_id, **given).results)


def drawn(type_id, count, **pinned):
    return [draw_task(Request(find_problem(type_id), pinned=pinned), Random(seed)) for seed in range(count)]


def shape_read_from_the_sheet(work, cv):
    blocks = statement_blocks(statement_scope(work.case, [], "en"))
    rows = {"b": [], "v": []}
    for heading, *cells in (row for block in blocks for row in getattr(block, "rows", ())):
        if plain_text(heading) in rows:
            rows[plain_text(heading)] += [float(plain_text(cell)) for cell in cells]
    return float(np.interp(cv, rows["v"][::-1], rows["b"][::-1]))


def tabled_rate(mean, shape):
    return (round(gamma(round(1 + 1 / shape, 2)), 4) / mean) ** shape


def test_a_time_on_an_edge_belongs_to_the_interval_that_it_ends():
    found = results("fit.group", moments=[[0.1, 0.3, 0.6], [], [0.2]], edges=[0, 0.2, 0.3])
    assert (found["N"], found["shortest"], found["longest"], found["counts"]) == (4, 0.1, 0.3, [3, 1])


def test_drawn_logs_have_about_root_n_bins_and_no_time_on_an_edge():
    for task in drawn("fit.group", 15) + drawn(
        "fit.group", 5, moments=[[100, 300, 350, 920], [60, 410, 730]]
    ):
        found = plain(task.work.results)
        assert abs(len(found["counts"]) - found["N"] ** 0.5) <= 1.5
        assert not set(found["edges"]) & {gap for row in found["gaps"] for gap in row}


def test_moments_agree_with_scipy_on_uneven_intervals():
    found = results("fit.moments", edges=[0, 10, 30, 70, 200], counts=[4, 0, 9, 2])
    sample = np.repeat([5, 20, 50, 135], [4, 0, 9, 2])
    expected = [
        sample.mean(),
        sample.var(),
        stats.variation(sample),
        stats.skew(sample),
        stats.kurtosis(sample),
    ]
    assert [found[n] for n in ("mean", "variance", "cv", "skewness", "kurtosis")] == pytest.approx(expected)


def test_a_sample_in_one_interval_has_no_skewness():
    found = results("fit.moments", edges=[0, 10, 20], counts=[0, 7])
    assert (found["mean"], found["sigma"], found["skewness"]) == (15, 0, None)


def test_lognormal_estimates_agree_with_numpy_below_one_hour():
    times = [0.2, 0.5, 0.9, 1.7]
    found = results("fit.lognormal", times=times)
    assert [found["mu"], found["sigma"]] == pytest.approx([np.log(times).mean(), np.log(times).std(ddof=1)])


@pytest.mark.parametrize("cv", [0.05, 0.2, 0.5227, 1, 2.5, 30])
def test_the_weibull_law_has_the_given_moments(cv):
    found = results("fit.weibull-moments", mean=750, cv=cv)
    law = stats.weibull_min(found["shape"], scale=found["rate"] ** (-1 / found["shape"]))
    assert [law.mean(), law.std()] == pytest.approx([750, 750 * cv], rel=1e-9)


@pytest.mark.parametrize("decimals", [2, 3, 6])
def test_interpolating_the_printed_table_loses_nothing(decimals):
    tasks = drawn("fit.weibull-moments", 25) + drawn("fit.weibull-moments", 3, cv=0.3)
    for task in tasks:
        given = plain(dict(task.case.given))
        shape = round(shape_read_from_the_sheet(task.work, given["cv"]), decimals)
        for item, value in zip(task.key, (shape, tabled_rate(given["mean"], shape)), strict=True):
            assert item.accepts(Decimal(f"{value:.3g}")), given


@pytest.mark.parametrize(
    ("counts", "cuts"),
    [
        ([5, 5, 5], [0, 1, 2, 3]),
        ([1, 2, 2, 9, 4, 1, 4], [0, 3, 4, 7]),
        ([19, 21, 9, 11, 4, 1, 4, 1], [0, 1, 2, 3, 4, 6, 8]),
        ([0, 7, 0, 6, 0], [0, 2, 5]),
        ([1, 2], [0, 2]),
    ],
)
def test_observed_counts_merge_from_the_left(counts, cuts):
    assert merged_cuts(counts) == cuts


@pytest.mark.parametrize(
    ("law", "parameters", "reference"),
    [
        ("normal", [460, 140], stats.norm(460, 140)),
        ("exponential", [0.002], stats.expon(scale=500)),
        ("weibull", [3, 8e-9], stats.weibull_min(3, scale=500)),
    ],
)
def test_the_statistic_agrees_with_scipy(law, parameters, reference):
    found = results("fit.chi-square", **{**TEST, "law": law, "parameters": parameters, "estimated": 1})
    expected = 70 * np.diff(reference.cdf([-np.inf, 300, 400, 500, 600, np.inf]))
    outcome = stats.chisquare([8, 15, 22, 14, 11], expected, ddof=1)
    assert [found["chi2"], found["critical"]] == pytest.approx([outcome.statistic, stats.chi2.isf(0.05, 3)])
    assert (found["dof"], found["verdict"]) == (3, "accept" if outcome.pvalue > 0.05 else "reject")


def test_the_mistakes_of_the_test_have_their_values():
    chi2, dof, critical = full_key(solved("fit.chi-square", **TEST), ["chi2", "dof", "critical"])
    shares = np.diff(stats.norm(460, 140).cdf([-np.inf, *SAMPLE["edges"][1:-1], np.inf]))
    by_id = [
        {mistake.id: float(value) for mistake, value in item.mistakes.items()}
        for item in (chi2, dof, critical)
    ]
    assert by_id[0]["bins-unmerged"] == pytest.approx(
        stats.chisquare(SAMPLE["counts"], 70 * shares).statistic
    )
    assert by_id[1]["dof-ignores-estimates"] == 4
    assert by_id[2]["chi2-wrong-tail"] == pytest.approx(0.1026, rel=1e-3)


def test_every_law_is_drawn_with_both_verdicts_and_clearly():
    found = [plain(task.work.results) for task in drawn("fit.chi-square", 40)]
    assert len({(each["law"], each["verdict"]) for each in found}) == 6
    assert not any(0.8 <= each["chi2"] / each["critical"] <= 1.25 for each in found)


@pytest.fixture(scope="module")
def studies():
    tasks = drawn("fit.study", 10)
    assert {task.work["law"] for task in tasks} == {"normal", "weibull"}
    return tasks


def study_on_paper(work, decimals):
    """The answers from the sheet's tables alone: the law, its two parameters, and χ²."""
    given = plain(dict(work.case.given))
    edges = np.array(given["edges"], float)
    counts, _ = np.histogram(np.concatenate([np.diff([0, *row]) for row in given["moments"]]), edges)
    sample = np.repeat((edges[1:] + edges[:-1]) / 2, counts)
    mean, sigma = float(f"{sample.mean():.4g}"), float(f"{sample.std():.4g}")
    cuts = merged_cuts(list(counts))
    if (cv := round(sigma / mean, 4)) > 0.5:
        shape = round(shape_read_from_the_sheet(work, cv), decimals)
        law, parameters = "weibull", [shape, float(f"{tabled_rate(mean, shape):.4g}")]
        failed = 1 - np.exp(-parameters[1] * edges[cuts[1:-1]] ** shape)
    else:
        law, parameters = "normal", [mean, sigma]
        failed = special.ndtr(((edges[cuts[1:-1]] - mean) / sigma).round(2))
    expected = len(sample) * np.diff([0, *failed.round(4), 1])
    observed = np.array([counts[start:end].sum() for start, end in pairwise(cuts)])
    return law, *(Decimal(f"{x:.3g}") for x in (*parameters, ((observed - expected) ** 2 / expected).sum()))


@pytest.mark.parametrize("decimals", [2, 3])
def test_a_study_done_on_paper_loses_nothing(studies, decimals):
    for task in studies:
        items = [item for item in task.key if item.name in ("law", "parameters", "chi2")]
        for item, value in zip(items, study_on_paper(task.work, decimals), strict=True):
            assert item.accepts(value), (item.name, item.value, value)


def test_a_study_leaves_no_doubt_about_the_law_and_does_not_name_it(studies):
    assert not any(0.35 <= task.work["cv"] <= 0.55 for task in studies)
    texts = {plain_blocks(statement_blocks(statement_scope(t.case, t.asked, "ru", True))) for t in studies}
    assert len(texts) == 1
    assert len({tuple(i.quantity.symbol for i in t.key if i.name == "parameters") for t in studies}) == 1


def test_a_wrongly_chosen_law_is_followed_through(studies):
    work = next(task.work for task in studies if task.work["law"] == "weibull")
    own = solve_again(work.case, Rerun(replaced={"law": {None: "normal"}, "sigma": {None: Decimal(200)}}))
    assert own.results["parameters"] == [work["mean"], 200]


@pytest.mark.parametrize(
    ("type_id", "given", "cause"),
    [
        ("fit.group", {"moments": [[10, 10]], "edges": [0, 20]}, "row 1 must increase"),
        ("fit.group", {"moments": [[10], [5, 40]], "edges": [0, 20]}, "35 is outside"),
        ("fit.group", {"moments": [[10]], "edges": [10, 20]}, "10 is outside"),
        ("fit.group", {"moments": [[]], "edges": [0, 20]}, "no failure"),
        ("fit.moments", {"edges": [0, 10], "counts": [0]}, "no failure"),
        ("fit.lognormal", {"times": [100]}, "two lives"),
        ("fit.weibull-moments", {"mean": 100, "cv": 0}, "must lie between"),
        ("fit.weibull-moments", {"mean": 1e6, "cv": 0.01}, "beyond the range"),
        ("fit.chi-square", {**TEST, "parameters": [460], "estimated": 0}, r"\[mean, sigma\]"),
        ("fit.chi-square", {**TEST, "estimated": 3}, "than the law has"),
        ("fit.chi-square", {**TEST, "significance": 1}, "significance level"),
        ("fit.chi-square", {**TEST, "counts": [1, 1, 3, 6, 5, 1, 1]}, "no degree of freedom"),
        (
            "fit.study",
            {"moments": [[5, 9]], "edges": [0, 10, 20], "significance": 0.1},
            "no degree of freedom",
        ),
    ],
)
def test_nonsense_is_refused_with_its_cause(type_id, given, cause):
    with pytest.raises(UserError, match=cause):
        solved(type_id, **given)


@pytest.mark.parametrize("answer", ["chi2", "dof"])
def test_the_merging_is_explained_for_either_answer_alone(answer):
    blocks = solution_blocks(solved("fit.chi-square", **TEST), [answer], "en")
    assert "Merge the intervals" in plain_blocks(blocks)


def test_own_counts_with_nothing_to_merge_still_get_a_clear_verdict():
    assert not any(task.flaws for task in drawn("fit.chi-square", 3, counts=[10, 14, 22, 25, 18, 11]))
