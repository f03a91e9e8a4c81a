"""A department's own table of variants, as it is printed, as the givens of a task."""

from generator.old_tables.columns import Column
from generator.old_tables.reading import Table, read_old_table, table_columns

__all__ = ["Column", "Table", "read_old_table", "table_columns"]
