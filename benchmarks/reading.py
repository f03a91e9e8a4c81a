"""Whole-process times of grading free-form papers, and how the time grows with a paper's length."""

import os
import tempfile
import time
from pathlib import Path

from benchmarks.run import ZADACHNIK, assignment, measured, median_seconds
from grader.intake.reader import Reader
from storage.issued import Issued, load_issued
from zadachnik.demo.papers import notes, word_report
from zadachnik.demo.students import homework

WORKING = "На шаге {n} получаем x = {n}/700 = {x:.4f}, и тогда y = 2·{x:.4f} = {y:.4f}. Идём дальше.\n"


def reading_seconds(issued: Issued, lines: int) -> float:
    """A report with so many lines of working, spread over its tasks."""
    parts = notes(homework(issued, issued.variants[0]))[1].decode().split("\n## ")
    working = [WORKING.format(n=n, x=n / 700, y=n / 350) for n in range(lines)]
    text = "\n## ".join(part + "\n" + "".join(working[at :: len(parts)]) for at, part in enumerate(parts))
    reader, start = Reader(issued), time.perf_counter()
    reader.answers(reader.documents(text.encode(), "long.md")[0], 1, "long.md")
    return time.perf_counter() - start


def main() -> None:
    measured(*ZADACHNIK, "build", assignment(100), "-o", "built", "--format", "html")
    issued = load_issued(Path("built/instructor/issued.json"))
    Path("reports").mkdir()
    for variant in issued.variants:
        work = homework(issued, variant)._replace(student=f"Студент {variant.number:03}")
        Path(f"reports/{variant.number}.docx").write_bytes(word_report(work)[1])
    reports = median_seconds(3, *ZADACHNIK, "grade", "built", "reports", "-o", "marks-{}")
    _, short, long = (reading_seconds(issued, lines) for lines in (50, 500, 5000))
    print(f"{'grade, 100 Word reports':<44} {reports:7.2f} s")
    print(f"{'read a report with 500 lines of working':<44} {short:7.2f} s")
    print(f"{'  with 5,000 lines, over that':<44} {long / short:7.2f}")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        main()
