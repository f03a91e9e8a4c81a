from generator.key_tables import keys_of
from problem_bank.typeset.plain import plain_text
from tests.helpers import assignment, issued_from


def labels_by_table(*tasks):
    [key] = keys_of(issued_from(assignment(*tasks)))
    tables = [table for section in key.sections for table in section.tables]
    return [[plain_text(heading).partition(")")[0] for heading in table.headings] for table in tables]


def test_each_task_has_a_table_of_its_own():
    assert labels_by_table("stats.survival", "repair.availability") == [["1.1", "1.2"], ["2.1"]]


def test_a_long_list_has_a_table_of_its_own():
    given = "given = { N = 100, edges = [0, 1, 2, 3, 4, 5, 6, 7], counts = [9, 8, 7, 6, 5, 4, 3] }"
    tables = labels_by_table(f'stats.life-table\n{given}\nask = ["P", "f"]')
    assert tables == [[f"1.{answer}.{item}" for item in range(1, 8)] for answer in (1, 2)]
