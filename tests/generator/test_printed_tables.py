"""Tables of variants as textbooks print them. Each expected value is read off the table by eye."""

import pytest

from generator.assignment import assignment_from
from generator.old_tables import table_columns
from generator.old_tables.columns import columns_of
from generator.old_tables.headings import Givens
from generator.old_tables.layout import Layout
from generator.plan import plan_of
from problem_bank.bank import all_problems, find_problem
from problem_bank.text import UserError
from problem_bank.typeset.notation import notation
from problem_bank.typeset.plain import plain_math
from tests.helpers import CASES, assignment, record_in

HUNDREDS = list(range(0, 1001, 100))
FIRST_ITEMS = [
    [33.4, 6.8, 86, 48.5, 5.4],
    [30.5, 28.5, 16.5, 13.5, 2.9, 84.3],
    [1.1, 8.8, 0.4, 78.2, 64.5, 27.3, 0.7],
]


def table_of(path, type_id, **keys):
    data = {"tasks": [{"type": type_id, "table": path.name, **keys}]}
    return plan_of(assignment_from(data, path.with_name("hw.toml"))).tasks[0].table


def saved(folder, text):
    (folder / "table.csv").write_text(text, encoding="utf-8")
    return folder / "table.csv"


@pytest.mark.parametrize(
    ("name", "type_id", "count", "position", "given"),
    [
        ("C-hw1-1-printed", "stats.two-periods", 20, 0, {"N": 500, "t": 2000, "dt": 600, "n": 300, "dn": 40}),
        (
            "C-hw1-2-printed",
            "repair.flow-two-periods",
            20,
            7,
            {"N": 15, "t": 380, "dt": 720, "first": [], "total": [3, 1, 2]},
        ),
        ("C-hw2-1-printed", "stats.mttf", 20, 1, {"times": [429, 298, 196, 645, 995, 178, 203, 638]}),
        ("C-hw2-3-printed", "repair.mtbf-fleet-log", 20, 0, {"intervals": FIRST_ITEMS}),
        ("C-hw2-3-merged-head", "repair.mtbf-fleet-log", 2, 0, {"intervals": FIRST_ITEMS}),
        ("D-minutes", "repair.mttr", 2, 1, {"times": [m / 60 for m in (15, 20, 10, 28, 22, 30)]}),
        (
            "A-2.2-interval-title-row",
            "stats.life-table",
            3,
            1,
            {"N": 3000, "edges": HUNDREDS, "counts": [100, 500, 200, 10, 90, 100, 100, 600, 100, 500]},
        ),
    ],
)
def test_the_books_tables(name, type_id, count, position, given):
    rows = table_of(CASES / "tables" / f"{name}.csv", type_id).rows
    assert (len(rows), rows[position]) == (count, given)


@pytest.mark.parametrize(
    ("name", "type_id", "places"),
    [
        ("A-2.2-printed", "stats.life-table", ["row 4 (variant 2)", "row 8 (variant 6)"]),
        ("C-hw2-2-printed", "stats.mttf-censored", ["row 8 (variant 7)"]),
    ],
)
def test_the_books_impossible_rows_are_refused(name, type_id, places):
    with pytest.raises(UserError) as refusal:
        table_of(CASES / "tables" / f"{name}.csv", type_id)
    assert [line.strip().partition(":")[0] for line in str(refusal.value).splitlines()[1:]] == places


PERIODS = (
    "stats.two-periods",
    [{"N": 200, "t": 120, "dt": 30, "n": 25, "dn": 7}, {"N": 400, "t": 240, "dt": 60, "n": 50, "dn": 9}],
)
BODY = "\n1;200;120;30;25;7\n2;400;240;60;50;9"
GROUPED = (
    "stats.life-table",
    [
        {"N": 100, "edges": [0, 500, 1000, 2000], "counts": [5, 0, 9]},
        {"N": 50, "edges": [0, 500, 1000], "counts": [3, 4]},
    ],
)
COUNTS = "\n1;100;5;0;9\n2;50;3;4"
RATES = "law.exponential", [{"rate": 2.5e-5, "t": 1500}]
TIMES = "stats.mttf", [{"times": [90, 30, 45]}]
READ = {
    "TeX": ("№;$N_0$;$t$;$\\Delta t$;$n(t)$;$n(\\Delta t)$" + BODY, PERIODS),
    "subscripts": ("Вар.;N₀, шт.;t, ч;∆t, ч;n(t), шт.;Δn(t), шт." + BODY, PERIODS),
    "words": (
        "Вариант;Общее число изделий;Время испытаний, ч;Интервал времени, ч;"
        "Число отказов за время t;Количество отказов за Δt" + BODY,
        PERIODS,
    ),
    "words and symbols": (
        "№;Поставлено на испытания N0;Наработка t, ч;Интервал Δt, ч;Отказало, n(t);Отказало, n(Δt)" + BODY,
        PERIODS,
    ),
    "english": ("No.;Number of items tested;Test time, h;Next interval, h;n;dn" + BODY, PERIODS),
    "symbols below": ("Вариант;Изделий;Время, ч;;Отказов;\n;N;t;Δt;n;Δn" + BODY, PERIODS),
    "units below": ("№;N;t;Δt;n;Δn\n;шт.;сут;мин;шт.;шт.\n1;200;5;1800;25;7\n2;400;10;3600;50;9", PERIODS),
    "a merged unit": (
        "№;N;Время, мин;;Отказы;\n;;t;Δt;n;Δn\n1;200;7200;1800;25;7\n2;400;14400;3600;50;9",
        PERIODS,
    ),
    "column numbers": ("Таблица;1;;;;\n№;N;t;Δt;n;Δn\n1;2;3;4;5;6" + BODY, PERIODS),
    "continued": (
        "№;N;t;Δt;n;Δn\n1;200;120;30;25;7\nПродолжение таблицы 1\n№;N;t;Δt;n;Δn\n2;400;240;60;50;9",
        PERIODS,
    ),
    "in halves": ("№;N;t;Δt;n;Δn;№;N;t;Δt;n;Δn\n1;200;120;30;25;7;2;400;240;60;50;9", PERIODS),
    "variants across": (
        "Исходные данные\nПараметр;1;2\nN;200;400\nt, ч;120;240\nΔt, ч;30;60\nn(t);25;50\nn(Δt);7;9",
        PERIODS,
    ),
    "across, under a caption": (
        "Параметр;Вариант;\n;1;2\nN;200;400\nt, ч;120;240\nΔt, ч;30;60\nn(t);25;50\nn(Δt);7;9",
        PERIODS,
    ),
    "units in cells": ("№;N;t;Δt;n;Δn\n1;200 шт.;5 сут;30 ч;25;7\n2;400;10 сут.;60;50;9", PERIODS),
    "intervals alone": ("№;N;0-500;500-1000;1000-2000" + COUNTS, GROUPED),
    "intervals in thousands": (
        "№;N0;Число отказов в интервале, тыс. ч;;\n;;0...0,5;0,5...1;1...2" + COUNTS,
        GROUPED,
    ),
    "intervals with units": (
        "№;N;n(Δt_i);;\n;;от 0 до 500 ч;от 500 до 1 000 ч;от 1 000 до 2000 ч" + COUNTS,
        GROUPED,
    ),
    "intervals down": (
        "№;N;Интервал, ч;Число отказов\n"
        "1;100;0–500;5\n;;500–1000;0\n;;1000–2000;9\n2;50;0–500;3\n;;500–1000;4",
        GROUPED,
    ),
    "times in the headings": (
        "№;N;Число отказов при наработке, ч;\n;;500;1000\n1;7;3;4",
        ("stats.mean-life-inspections", [{"N": 7, "times": [500, 1000], "counts": [3, 4]}]),
    ),
    "the intervals' length": (
        "№;N;Δt, ч;n1;n2\n1;50;100;5;7",
        ("stats.life-table", [{"N": 50, "edges": [0, 100, 200], "counts": [5, 7]}]),
    ),
    "multipliers below": ("№;λ;t\n;×10^-5;тыс. ч\n1;2,5;1,5", RATES),
    "a unit once": ("№;t1, мин;t2;t3\n1;5400;1800;2700", TIMES),
    "units with no comma": ("№;Интенсивность отказов λ·10-5 1/ч;Время t тыс. ч\n1;2,5;1,5", RATES),
    "an endless decimal": ("№;λ, 1/год;t\n1;2;500", ("law.exponential", [{"rate": 0.0002283, "t": 500}])),
    "a total": (
        "№;N;0–10;10–20\n1;7;3;4",
        ("stats.mttf-grouped", [{"edges": [0, 10, 20], "counts": [3, 4]}]),
    ),
    "a multiplier in the unit": ("№;λ, 10⁻⁵ 1/ч;t, тыс. ч\n1;2,5;1,5", RATES),
    "a multiplier at the symbol": ("№;λ·10^5, ч⁻¹;t, 10³ ч\n1;2,5;1,5", RATES),
    "a rate in words": ("№;Интенсивность отказов, 1/сут;Время работы (в минутах)\n1;0,0006;90000", RATES),
    "percents": (
        "№;P(t), %;t, ч\n1;95;100\n2;90%;200",
        ("law.exponential-from-survival", [{"P": 0.95, "t": 100}, {"P": 0.9, "t": 200}]),
    ),
    "mean times": ("№;Т₀, ч;Тв, мин\n1;800;90", ("repair.availability", [{"T": 800, "T_repair": 1.5}])),
    "numbered items": ("№;Наработка до отказа, ч;;\n;1;2;3\n1;90;30;45", TIMES),
    "labelled items": ("№;n;t_i\n1;3;t₁ = 90, t₂ = 30, t₃ = 45", TIMES),
    "items down": ("Вариант;№ изделия;t_i\n1;1;90\n1;2;30\n1;3;45", TIMES),
    "a row that counts": (
        "№;N;t;n\n1;20;3;4\n2;30;5;6",
        ("stats.survival", [{"N": 20, "t": 3, "failed": 4}, {"N": 30, "t": 5, "failed": 6}]),
    ),
}


@pytest.mark.parametrize(("text", "expected"), READ.values(), ids=READ)
def test_printed_forms(tmp_path, text, expected):
    table = table_of(saved(tmp_path, text), expected[0])
    assert (table.rows, table.doubts) == (expected[1], [])


@pytest.mark.parametrize(
    ("type_id", "text", "words"),
    [
        (
            "stats.two-periods",
            "№;N;t;Δt;n(t);n(t+Δt)" + BODY,
            'column 6: .*\n.*columns = { dn = "n\\(t\\+Δt\\)" }',
        ),
        ("stats.survival", "№;N;Число не отказавших изделий\n1;20;15", "column 3"),
        ("stats.life-table", "№;N;Число отказов (накопленное)\n1;20;15", "column 3"),
        ("stats.survival", "№;N;t, смен;n\n1;20;3;15", '"смен" cannot be converted'),
        ("law.exponential", "№;λ, 10^6 1/ч;t\n1;2;500", "cannot be converted"),
        ("law.exponential", "№;λ;Время работы, смены\n1;2;500", "cannot be converted"),
        ("system.series", "№;P2;P1\n1;0,9;0,8", "must be in order"),
        ("stats.survival", "", "the table is empty"),
        ("stats.survival", "№;N;n;\n1;20;15;7", "column 4: the column has no heading"),
        ("stats.survival", ";100;200\n№;N;n\n1;20;15", "numbers in the heading"),
        ("stats.survival", "t;500\nИсходные данные\n№;N;n\n1;20;15", "row 1: numbers outside the table"),
        ("stats.mttf", "№;N;t_i;\n1;10;5;6\n2;12;7;8", 'column 2: unknown given "N"'),
        ("stats.mttf", "№;N;t_i;\n1;2;5;6\n2;2;7;8\n3;3;7;8", r"row 4 \(variant 3\): N = 3, but .* is 2"),
        ("stats.mttf", "№;t_i;\n;100;200\n1;5;6", 'headings such as "200"'),
        ("stats.mttf", "№;t_i\n1;t_1=5, t_3=6", "indices must run from 1"),
        ("stats.life-table", "№;N;0–10;20–30\n1;50;1;2", "does not start where"),
        ("stats.life-table", "№;N;0–10;10–20;20–30\n1;50;1;—;2", 'under "10–20" is empty'),
        ("stats.life-table", "№;N;0–10;10–20;\n1;50;1;2;3", "not understood"),
        ("stats.two-periods", 'Вариант,N,t,dt,n,dn\n1,200,"1,500",10,25,7', "may mean 1500 or 1.5"),
    ],
)
def test_what_is_not_understood_is_refused(tmp_path, type_id, text, words):
    with pytest.raises(UserError, match=words):
        table_of(saved(tmp_path, text), type_id)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("Время дано в минутах\n№;t_i\n1;5", "row 1 is not taken into account"),
        ("№;t_i\n1;5\nВо всех вариантах N = 10", "row 3 is not taken into account"),
        ("№;t_i\n1;1,500", "is read as 1.5"),
        ("№;t_i;\n1;2.000;7,5", "is read as 2, not as 2000"),
    ],
)
def test_a_doubt_is_told(tmp_path, text, words):
    (doubt,) = table_of(saved(tmp_path, text), "stats.mttf").doubts
    assert words in doubt.en


def test_columns_can_be_matched_by_hand(tmp_path):
    path = saved(tmp_path, "№;N;t;Шаг, сут;n;;Кафедра\n1;200;120;2;25;7;5")
    columns = table_columns(path, find_problem("stats.two-periods"))
    assert [(each.heading, each.given, each.sample) for each in columns if not each.is_understood] == [
        ("Шаг, сут", None, ["2"]),
        ("[6]", None, ["7"]),
        ("Кафедра", None, ["5"]),
    ]
    table = table_of(path, "stats.two-periods", columns={"dt": "Шаг", "dn": "[6]"}, skip=["Кафедра"])
    assert table.rows == [{"N": 200, "t": 120, "dt": 48, "n": 25, "dn": 7}]
    with pytest.raises(UserError, match='no column "Шак"'):
        table_of(path, "stats.two-periods", columns={"dt": "Шак"})


def test_matching_by_hand_overrules_the_symbols(tmp_path):
    path = saved(tmp_path, "№;n;N\n1;50;3")
    assert table_of(path, "stats.survival", columns={"N": "n", "failed": "N"}).rows == [
        {"N": 50, "failed": 3}
    ]


def test_matching_by_hand_does_not_hide_a_multiplier(tmp_path):
    with pytest.raises(UserError, match="cannot be converted"):
        table_of(saved(tmp_path, "№;10^5·λ;t\n1;2;500"), "law.exponential", columns={"rate": "[2]"})


def test_build_shows_how_it_read_the_columns(build, tmp_path):
    saved(tmp_path, "№;N_0;t_u, сут\n1;20;10")
    outcome = build(assignment('stats.mttf-censored\ntable = "table.csv"', variants=None))
    assert 'N_0 → N\n  t_u, сут → t_end, converted from "сут": × 24 h\n' in outcome.out
    assert "so drawn: times" in outcome.out
    assert record_in(tmp_path / "out")["variants"][0]["tasks"][0]["given"]["t_end"] == 240


def test_no_given_of_the_bank_is_taken_for_another_or_for_a_unit():
    for problem in all_problems():
        givens = Givens(problem)
        for name, quantity in problem.given.items():
            symbols = {plain_math(notation(symbol)) for symbol in quantity.symbol} - problem.given.keys()
            for heading in filter(None, (name, *symbols, quantity.name.ru)):
                (column,) = columns_of(Layout([[heading]], [], []), givens, {}, [])
                allowed = (name, None) if heading == quantity.name.ru else (name,)
                assert (column.given in allowed, column.factor) == (True, 1), (problem.id, heading)
