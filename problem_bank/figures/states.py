"""State graphs: a chain stands in a row, any other graph on a circle."""

from __future__ import annotations

import math
from collections.abc import Collection, Iterable, Mapping, Sequence
from itertools import combinations, pairwise, permutations

from problem_bank.figures.drawing import LABEL_SIZE, Circle, Drawing, Label, Point, Shape, arrow
from problem_bank.typeset.model import Inline
from problem_bank.typeset.notation import notation
from problem_bank.typeset.plain import plain_text

Transition = tuple[int, int]
Segment = tuple[Point, Point]

STATE_RADIUS = 14.0
_SPACING = 84.0
_OPPOSITE_ARROWS_APART = 9.0
_MARGIN = 4.0
_LETTER_WIDTH = 5.0
_LONGEST_ROW = 6
_MOST_STATES_TO_REORDER = 7
_GROWTHS = (1, 1.25, 1.55, 1.9, 2.4, 3, 4)
_PLACES_ALONG = sorted((step / 40 for step in range(4, 37)), key=lambda share: abs(share - 0.5))


def state_graph(labels: Mapping[Transition, Inline], failed: Collection[int]) -> Drawing:
    """States are numbered from 0. The graph grows until every label has a free place beside its arrow."""
    size = 1 + max(map(max, labels))
    links = {frozenset(transition) for transition in labels}
    order = _best_order(size, links)
    is_row = size <= _LONGEST_ROW and links == set(map(frozenset, pairwise(order)))
    for growth in _GROWTHS:
        centres = (_in_a_row if is_row else _on_a_circle)(order, _SPACING * growth)
        arrows = {(a, b): _between(centres[a], centres[b], (b, a) in labels) for a, b in labels}
        boxes, are_free = _place_labels(labels, arrows, centres.values())
        if are_free:
            break
    around = [*boxes.values(), *(_around(centre, STATE_RADIUS, STATE_RADIUS) for centre in centres.values())]
    xs, ys = zip(*(corner for box in around for corner in box), strict=True)

    def moved(point: Point) -> Point:
        return point[0] - min(xs) + _MARGIN, point[1] - min(ys) + _MARGIN

    shapes: list[Shape] = []
    for state, centre in centres.items():
        shapes.append(Circle(moved(centre), STATE_RADIUS, "dark" if state in failed else "white"))
        shapes.append(Label(moved(centre), (notation("S_#", index=state),), size=LABEL_SIZE + 1))
    for transition, content in labels.items():
        shapes += arrow(*map(moved, arrows[transition]))
        shapes.append(Label(moved(_along(boxes[transition], 0.5)), content))
    right, bottom = moved((max(xs), max(ys)))
    return Drawing(right + _MARGIN, bottom + _MARGIN, tuple(shapes))


def _best_order(size: int, links: set[frozenset[int]]) -> Sequence[int]:
    """The order round a circle with the fewest crossings, and then with the shortest arrows."""
    if size > _MOST_STATES_TO_REORDER:
        return range(size)

    def cost(order: Sequence[int]) -> tuple[int, int, int]:
        chords = sorted(sorted(map(order.index, link)) for link in links)
        crossings = sum(a < c < b < d for (a, b), (c, d) in combinations(chords, 2))
        return crossings, sum(min(b - a, size - b + a) for a, b in chords), sum(b - a for a, b in chords)

    rounds = ((0, *rest) for rest in permutations(range(1, size)))
    best = min(rounds, key=cost)
    return min((best[turn:] + best[:turn] for turn in range(size)), key=cost)


def _in_a_row(order: Sequence[int], spacing: float) -> dict[int, Point]:
    return {state: (place * spacing, 0.0) for place, state in enumerate(order)}


def _on_a_circle(order: Sequence[int], spacing: float) -> dict[int, Point]:
    """State 0 is the leftmost."""
    turn = math.tau / len(order)
    radius = spacing / (2 * math.sin(turn / 2))
    angles = {state: turn * (place - order.index(0)) for place, state in enumerate(order)}
    return {state: (-radius * math.cos(angle), -radius * math.sin(angle)) for state, angle in angles.items()}


def _left_of(segment: Segment) -> Point:
    (x, y), (to_x, to_y) = segment
    length = math.dist(*segment)
    return (to_y - y) / length, (x - to_x) / length


def _along(segment: Segment, share: float, aside: float = 0) -> Point:
    (x, y), (to_x, to_y), (left_x, left_y) = *segment, _left_of(segment)
    return x + (to_x - x) * share + left_x * aside, y + (to_y - y) * share + left_y * aside


def _between(start: Point, end: Point, has_opposite: bool) -> Segment:
    aside = _OPPOSITE_ARROWS_APART / 2 * has_opposite
    inset = (math.sqrt(STATE_RADIUS**2 - aside**2) + 1) / math.dist(start, end)
    return _along((start, end), inset, aside), _along((start, end), 1 - inset, aside)


def _around(centre: Point, half_width: float, half_height: float) -> Segment:
    """A box, as its top left and bottom right corners."""
    x, y = centre
    return (x - half_width, y - half_height), (x + half_width, y + half_height)


def _place_labels(
    labels: Mapping[Transition, Inline], arrows: Mapping[Transition, Segment], centres: Iterable[Point]
) -> tuple[dict[Transition, Segment], bool]:
    taken = [_around(centre, STATE_RADIUS, STATE_RADIUS) for centre in centres]
    boxes, are_free = {}, True
    for (start, end), content in labels.items():
        places = _places(arrows[start, end], content, (end, start) in labels)
        free = (
            box
            for box in places
            if not any(_overlap(box, other) for other in taken)
            and not any(_crosses(segment, box) for segment in arrows.values())
        )
        found = next(free, None)
        are_free = are_free and found is not None
        boxes[start, end] = found or places[0]
        taken.append(boxes[start, end])
    return boxes, are_free


def _places(segment: Segment, content: Inline, has_opposite: bool) -> list[Segment]:
    """Boxes beside an arrow, the best first: near its middle, on the side away from the graph's centre."""
    half_width = _LETTER_WIDTH * len(plain_text(content).replace("_", "")) / 2 + 1
    half_height = LABEL_SIZE * 0.65
    (left_x, left_y), (x, y) = _left_of(segment), _along(segment, 0.5)
    aside = half_width * abs(left_x) + half_height * abs(left_y) + 2
    sides = (1,) if has_opposite else (1, -1) if left_x * x + left_y * y > -1e-6 else (-1, 1)
    return [
        _around(_along(segment, share, side * aside), half_width, half_height)
        for share in _PLACES_ALONG
        for side in sides
    ]


def _overlap(one: Segment, other: Segment) -> bool:
    return all(one[0][axis] < other[1][axis] and other[0][axis] < one[1][axis] for axis in (0, 1))


def _crosses(segment: Segment, box: Segment) -> bool:
    (x, y), (to_x, to_y) = segment
    if not _overlap(box, ((min(x, to_x), min(y, to_y)), (max(x, to_x), max(y, to_y)))):
        return False
    sides = {(to_x - x) * (b[1] - y) > (to_y - y) * (a[0] - x) for a in box for b in box}
    return len(sides) > 1
