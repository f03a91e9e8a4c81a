"""What `grade --json` prints."""

from __future__ import annotations

from fractions import Fraction
from typing import Any

from grader.marks import AnswerMark
from grader.reports.results import Graded, Result


def marks_json(graded: Graded) -> dict[str, Any]:
    language = graded.issued.language
    return {
        "students": [_student_json(graded, result) for result in graded.results],
        "unread": [
            {"file": u.file, "reason": u.reason(language), "student": u.student, "placeable": u.placeable}
            for u in graded.unread
        ],
        "absent": graded.absent,
        "pending": graded.pending,
        "questions": [
            {
                "asks": each.asks.value,
                "student": each.student,
                "files": each.files,
                "text": each.text(language),
            }
            for each in graded.questions
        ],
        "changes": [
            {
                "kind": change.kind,
                "student": change.student,
                "before": None if change.before is None else json_number(change.before),
                "after": None if change.after is None else json_number(change.after),
                "text": change.text(language),
            }
            for change in graded.changes
        ],
        "key_disagreements": [
            {"variant": variant, "label": old.label, "issued": old.value, "corrected": new.value}
            for variant, old, new in graded.disagreements
        ],
        "notes": [note(language) for note in graded.notes],
    }


def _student_json(graded: Graded, result: Result) -> dict[str, Any]:
    paper, flags, language = result.marked.paper, result.marked.flags, graded.issued.language
    return {
        "student": paper.student,
        "variant": paper.variant,
        "file": paper.file,
        "score": json_number(result.score),
        "max_score": json_number(result.most),
        "grade": result.grade,
        "provisional": result.provisional,
        "flags": list(dict.fromkeys(flag.kind.value for flag in flags)),
        "flag_details": [
            {"flag": f.kind.value, "variant": f.variant, "text": f.text(language)} for f in flags
        ],
        "other_files": paper.other_files,
        "participant": paper.participant,
        "teammates": paper.teammates,
        "group": graded.group_of(paper.student) or None,
        "sent": paper.sent and paper.sent.isoformat(timespec="minutes"),
        "days_late": graded.days_late(paper),
        "feedback": result.feedback,
        "answers": [
            {
                "label": mark.answer.label,
                "typed": mark.typed,
                "verdict": str(mark.verdict),
                "credit": json_number(mark.credit),
                "mistake": mark.mistake,
                **({"reason": mark.reason(language)} if mark.reason else {}),
                **({"manual": True} if mark.manual else {}),
                **({"comment": mark.comment} if mark.comment else {}),
                **({"place": mark.place.to_json()} if mark.place else {}),
                **({"candidates": _candidates_json(mark)} if mark.candidates else {}),
            }
            for mark in result.marked.marks
        ],
    }


def _candidates_json(mark: AnswerMark) -> list[dict[str, Any]]:
    return [{"typed": text, "place": place.to_json()} for text, place in mark.candidates]


def json_number(value: Fraction) -> int | float:
    numerator, denominator = value.as_integer_ratio()
    return numerator if denominator == 1 else numerator / denominator
