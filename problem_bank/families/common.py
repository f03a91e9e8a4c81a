"""Rules, quantities and draws that several families share."""

from problem_bank.kit import Draw, Text, count, hours, number, rule

EDGES = hours("t_#", "границы интервалов", "interval edges").or_zero().each(first_index=0)
COUNTS = count("Δn_#", "число отказов", "failures").or_zero().each()
MIDPOINTS = hours(Text("t_{ср #}", "t_{m,#}"), "середины интервалов", "interval midpoints").exact().each()
GAMMA = number("γ", "требуемая вероятность", "required probability", "%")

GROUPED_RULES = (
    rule(
        "count(edges) = count(counts) + 1",
        "границ должно быть на одну больше, чем интервалов",
        "there must be one more edge than there are intervals",
    ),
    rule("diff(edges) > 0", "границы интервалов должны возрастать", "the edges must increase"),
)
GAMMA_RULE = rule("gamma < 100", "γ должно быть меньше 100 %", "γ must be below 100 %")
ORDERED_TIMES = rule(
    "t1 < t2", "конец интервала должен быть позже начала", "the interval must end after it starts"
)


BATCHES = (
    40,
    50,
    60,
    75,
    80,
    100,
    120,
    125,
    150,
    160,
    180,
    200,
    240,
    250,
    300,
    400,
    500,
    600,
    750,
    800,
    1000,
)
DURATIONS = (100, 120, 150, 200, 250, 300, 400, 500, 600, 750, 800, 1000, 1200, 1500, 2000, 2500, 3000, 4000)


def shared_out(d: Draw, total: int, weights: list[float]) -> list[int]:
    """`total` items scattered over bins with these weights."""
    landed = d.rng.choices(range(len(weights)), weights, k=total)
    return [landed.count(position) for position in range(len(weights))]
