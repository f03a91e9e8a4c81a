"""Whole-process times of the main jobs, against their targets. For Linux and macOS; takes a few minutes."""

import argparse
import compileall
import json
import os
import platform
import re
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path
from random import Random
from typing import NamedTuple

TYPES = ("law.exponential", "repair.availability", "system.redundancy", "stats.two-periods", "law.weibull")
ZADACHNIK = (sys.executable, "-m", "zadachnik")
PLAIN_WEASYPRINT = (
    "import pathlib, sys, weasyprint\n"
    "for page in sorted(pathlib.Path(sys.argv[1]).rglob('*.html')): weasyprint.HTML(page).write_pdf()"
)
WITHOUT_SUBSETTER = {"PYTHONPATH": str(Path(__file__).resolve().parent / "no_subsetter")}
BYTES_IN_MAXRSS = 1 if sys.platform == "darwin" else 1024


class Measured(NamedTuple):
    seconds: float
    megabytes: float
    """The peak of the largest process, workers included."""


class Result(NamedTuple):
    what: str
    value: float
    unit: str
    target: float | None = None


def measured(*command: object, variables: dict[str, str] | None = None) -> Measured:
    start = time.perf_counter()
    process = subprocess.Popen(
        list(map(str, command)), stdout=subprocess.DEVNULL, env=os.environ | (variables or {})
    )
    _, status, usage = os.wait4(process.pid, 0)
    if status:
        sys.exit(f"failed: {command}")
    return Measured(time.perf_counter() - start, usage.ru_maxrss * BYTES_IN_MAXRSS / 2**20)


def median_seconds(repeats: int, *command: object, variables: dict[str, str] | None = None) -> float:
    """A `{}` in the command becomes the number of the repeat, so that each one writes a new folder."""
    runs = [
        measured(*(str(part).replace("{}", str(n)) for part in command), variables=variables)
        for n in range(repeats)
    ]
    return statistics.median(run.seconds for run in runs)


def assignment(variants: int) -> Path:
    path = Path(f"job-{variants}.toml")
    path.write_text(
        f"variants = {variants}\nseed = 1\n" + "".join(f'[[tasks]]\ntype = "{name}"\n' for name in TYPES)
    )
    return path


def building(repeats: int) -> Iterator[Result]:
    measured(*ZADACHNIK, "build", assignment(20), "-o", "pages", "--format", "html")
    for number, (name, variables) in enumerate((("", {}), (", no libharfbuzz-subset", WITHOUT_SUBSETTER))):
        out = f"built-{number}-{{}}"
        ours = median_seconds(repeats, *ZADACHNIK, "build", assignment(20), "-o", out, variables=variables)
        plain = median_seconds(repeats, sys.executable, "-c", PLAIN_WEASYPRINT, "pages", variables=variables)
        yield Result(f"build, 20 variants{name}", ours, "s", 4)
        yield Result("  plain WeasyPrint on the same HTML", plain, "s")
        yield Result("  build over plain", ours / plain, "", 0.6)
    again = median_seconds(repeats, *ZADACHNIK, "build", assignment(20), "-o", "built-0-0")
    yield Result("build again, nothing changed", again, "s", 1)
    # A shared machine's speed drifts, so the large job is compared with small ones on either side of it.
    before = median_seconds(repeats, *ZADACHNIK, "build", assignment(20), "-o", "before-{}")
    large = measured(*ZADACHNIK, "build", assignment(200), "-o", "large")
    after = median_seconds(repeats, *ZADACHNIK, "build", assignment(20), "-o", "after-{}")
    yield Result("build, 200 variants", large.seconds, "s")
    yield Result("  over 20 variants", large.seconds / statistics.mean((before, after)), "", 10)
    yield Result("  largest process", large.megabytes, "MB", 500)


def write_papers(folder: Path, count: int) -> None:
    """Three answers in four are the key to four digits; the rest are wrong, each in its own way."""
    variants = json.loads(Path("graded/instructor/issued.json").read_bytes())["variants"]
    folder.mkdir()
    rng = Random(count)
    for number in range(count):
        variant = variants[number % len(variants)]
        lines = [f"Вариант: {variant['number']}", f"ФИО: Студент {number + 1:05}"]
        for answer in (answer for task in variant["tasks"] for answer in task["answers"]):
            value = answer["value"] * (1 if rng.random() < 0.75 else rng.uniform(0.3, 0.95))
            lines.append(f"{answer['label']}: " + f"{value:.4g}".replace(".", ","))
        (folder / f"paper-{number + 1}.txt").write_text("\n".join(lines), encoding="utf-8")


def grading(repeats: int) -> Iterator[Result]:
    measured(*ZADACHNIK, "build", assignment(20), "-o", "graded", "--format", "html")
    times = {}
    for count, runs in ((1000, repeats), (10_000, 1)):
        write_papers(Path(f"papers-{count}"), count)
        times[count] = median_seconds(
            runs, *ZADACHNIK, "grade", "graded", f"papers-{count}", "-o", f"marks-{count}-{{}}"
        )
    yield Result("grade, 1,000 text papers", times[1000], "s", 3)
    yield Result("grade, 10,000 text papers", times[10_000], "s")
    yield Result("  over 1,000", times[10_000] / times[1000], "", 11)


def starting(repeats: int) -> Iterator[Result]:
    for command in ("--help", "list"):
        yield Result(command, median_seconds(3 * repeats, *ZADACHNIK, command), "s", 0.3)


def main() -> None:
    parts = {"start": starting, "build": building, "grade": grading}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", choices=parts)
    parser.add_argument("--repeats", type=int, default=3)
    options = parser.parse_args()
    # An installed package has its bytecode; a checkout gets it here.
    compileall.compile_dir(Path(__file__).resolve().parent.parent, quiet=1, rx=re.compile(r"[/\\](\.|tests)"))
    print(f"{platform.machine()}, {os.cpu_count()} cores, Python {platform.python_version()}")
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        for name in [options.only] if options.only else parts:
            for what, value, unit, target in parts[name](options.repeats):
                verdict = (
                    "" if target is None else f"target {target:g}: {'met' if value <= target else 'MISSED'}"
                )
                print(f"{what:<44} {value:7.2f} {unit:<3} {verdict}", flush=True)


if __name__ == "__main__":
    main()
