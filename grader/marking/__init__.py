"""Values -> verdicts -> flags."""

from grader.marking.class_marks import mark_papers, mark_task

__all__ = ["mark_papers", "mark_task"]
