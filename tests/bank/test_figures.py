import math
from itertools import combinations

import pytest

from problem_bank.bank import find_problem
from problem_bank.figures.drawing import Circle, Label, Line, Polygon
from problem_bank.figures.plot import Bars, plot
from problem_bank.solving.case import Case
from problem_bank.solving.work import solve
from problem_bank.typeset.model import Figure
from problem_bank.typeset.pages import solution_blocks, statement_blocks, statement_scope
from problem_bank.typeset.plain import plain_text


def drawing_of(type_id, **given):
    """The first figure of the sheet, or else of the solution."""
    work, asked = solve(Case.of(find_problem(type_id), given)), list(find_problem(type_id).answers)
    blocks = statement_blocks(statement_scope(work.case, asked, "en")) + solution_blocks(work, asked, "en")
    return next(block.drawing for block in blocks if isinstance(block, Figure))


def shapes(drawing, kind):
    return [shape for shape in drawing.shapes if isinstance(shape, kind)]


def labels(drawing):
    return [(plain_text(label.content), label.at) for label in shapes(drawing, Label)]


def histogram(edges):
    """Where the bars' sides are, and where each number under the axis stands."""
    scope = statement_scope(Case.of(find_problem("stats.mttf"), {"times": [1, 2]}), [], "en")
    drawing = plot(scope, ("t",), ("n",), Bars(edges, [1] * (len(edges) - 1)))
    bars = [shape for shape in shapes(drawing, Polygon) if shape.fill == "light"]
    axis = max(y for _, y in bars[0].points)
    under = {float(text): x for text, (x, y) in labels(drawing) if y > axis and text[0].isdigit()}
    return dict(zip(edges, sorted({x for bar in bars for x, _ in bar.points}), strict=True)), under


@pytest.mark.parametrize("edges", [[30, 170, 310, 450, 590], [0, 150, 300, 700]])
def test_a_histogram_is_numbered_at_the_edges_of_its_bins(edges):
    sides, under = histogram(edges)
    assert under == pytest.approx(sides)


@pytest.mark.parametrize("edges", [list(range(1000, 9001, 400)), [0, 10, 20, 30, 1000, 2000]])
def test_crowded_numbers_are_thinned(edges):
    sides, under = histogram(edges)
    assert 3 <= len(under) < len(edges)
    assert under == pytest.approx({edge: sides[edge] for edge in under})
    assert all(abs(a - b) > 17 for a, b in combinations(under.values(), 2))


def test_a_fault_tree_has_every_event_and_gate_clear_of_the_others():
    tree = {"or": [1, {"and": [2, {"or": [3, 1]}]}, {"and": [3, 4]}]}
    drawing = drawing_of("system.fault-tree", tree=tree, q=[0.1] * 4)
    expected = [
        "System failure",
        "G_1",
        "G_2",
        "G_3",
        "OR",
        "OR",
        "AND",
        "AND",
        *(f"x_{i}" for i in "123134"),
    ]
    assert sorted(text for text, _ in labels(drawing)) == sorted(expected)
    assert all(math.dist(a, b) > 19 for (_, a), (_, b) in combinations(labels(drawing), 2))
    assert all(0 < x < drawing.width and 0 < y < drawing.height for _, (x, y) in labels(drawing))


def test_blocks_show_their_rates():
    drawing = drawing_of("system.diagram-rates", structure={"parallel": [2e-4, 0.05]}, t=10)
    assert [text for text, _ in labels(drawing)] == ["λ_1 = 2·10⁻⁴", "λ_2 = 0.05"]


@pytest.mark.parametrize("times", [[100, 1000], [1, 1e15]])
def test_the_line_on_weibull_paper_passes_through_a_sample_of_two(times):
    drawing = drawing_of("fit.weibull-ranks", times=times)
    start, end = max(shapes(drawing, Line), key=lambda line: line.width).points
    points = [circle.centre for circle in shapes(drawing, Circle)]
    assert [math.dist(start, at) + math.dist(at, end) for at in points] == pytest.approx(
        [math.dist(start, end)] * 2
    )
