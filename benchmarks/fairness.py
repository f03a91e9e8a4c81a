"""What simulated students earn: careful ones on every type, and honest and copying ones on a homework."""

from decimal import Decimal
from itertools import permutations
from random import Random

from benchmarks.run import TYPES
from grader.marking import mark_papers
from problem_bank.accepting.careful_student import careful_answers
from problem_bank.bank import all_problems
from problem_bank.drawing.variants import Request, draw_task
from tests.marking.classes import Students, homework

DRAWS, STUDENTS_PER_DRAW = 100, 20
VARIANTS = range(1, 21)
CLASSES = 20
WITH_CHOICES = ("fit.study", "fit.chi-square", "fmeca.rank", "theory.classify-failure")


def careful_students() -> None:
    losing = total = 0
    for problem in all_problems():
        rng = Random(problem.id)
        for _ in range(DRAWS):
            drawn = draw_task(Request(problem), rng)
            key = [item for item in drawn.key if isinstance(item.value, Decimal | str)]
            for _ in range(STUDENTS_PER_DRAW):
                values = careful_answers(drawn.work, [(item.name, item.index) for item in key], rng)
                losing += not all(item.accepts(value) for item, value in zip(key, values, strict=True))
                total += 1
    print(f"careful solutions that lose marks: {losing} of {total}")


def copying(types: tuple[str, ...]) -> None:
    students = Students(homework(types), Random(1))
    papers = [students.paper(own, students.careful(other)) for own, other in permutations(VARIANTS, 2)]
    marked = mark_papers(students.issued, papers)
    share = float(sum(paper.score / paper.max_score for paper in marked) / len(marked))
    flagged = sum(any(flag.kind == "other-variant" for flag in paper.flags) for paper in marked)
    print(f"copied, {', '.join(types)}: earns {share:.1%}, flagged {flagged} of {len(marked)}")


def honest_classes() -> None:
    students = Students(homework(TYPES), Random(1))
    manners = (students.careful, students.careless, students.mistaken, students.partly_blank)
    flagged = total = 0
    for _ in range(CLASSES):
        papers = [students.paper(variant, manner(variant)) for manner in manners for variant in VARIANTS]
        flagged += sum(bool(paper.flags) for paper in mark_papers(students.issued, papers))
        total += len(papers)
    print(f"honest papers that are flagged: {flagged} of {total}")


if __name__ == "__main__":
    copying(TYPES)
    for type_id in WITH_CHOICES:
        copying((type_id,))
    honest_classes()
    careful_students()
