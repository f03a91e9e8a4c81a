"""The list of a group's students, as a dean's office or an instructor keeps it."""

from storage.roster.headings import name_columns, name_words
from storage.roster.reading import read_roster, roster_from_bytes, roster_from_text
from storage.roster.students import PassedOver, Roster, Student

__all__ = [
    "PassedOver",
    "Roster",
    "Student",
    "name_columns",
    "name_words",
    "read_roster",
    "roster_from_bytes",
    "roster_from_text",
]
