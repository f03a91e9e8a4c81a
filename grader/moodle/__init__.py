"""Moodle's assignment: its grading worksheet, and the archives that deliver files to students."""
