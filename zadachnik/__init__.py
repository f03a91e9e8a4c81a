"""An assignment generator and grader for reliability-theory courses. These names are the whole public API."""

from problem_bank.text import UserError
from zadachnik.api import build, check, export_key, grade, handout, journal, list_types, solve

__all__ = ["UserError", "build", "check", "export_key", "grade", "handout", "journal", "list_types", "solve"]
