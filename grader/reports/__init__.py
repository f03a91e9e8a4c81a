"""Marks -> the gradebook, the class report, feedback and the Moodle worksheet."""
