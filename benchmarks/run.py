"""Whole-process times of the main jobs. For Linux and macOS; takes about three minutes."""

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
from functools import partial
from math import ceil
from pathlib import Path
from random import Random
from typing import NamedTuple

TYPES = ("law.exponential", "repair.availability", "system.redundancy", "stats.two-periods", "law.weibull")
ZADACHNIK = (sys.executable, "-m", "zadachnik")
BYTES_IN_MAXRSS = 1 if sys.platform == "darwin" else 1024


class Measured(NamedTuple):
    seconds: float
    megabytes: float
    """The peak of the largest process, workers included."""
    processor_seconds: float
    """Of all its threads and workers. Other work on the machine moves this the least."""


class Result(NamedTuple):
    what: str
    value: float
    unit: str


def measured(*command: object) -> Measured:
    start = time.perf_counter()
    process = subprocess.Popen(list(map(str, command)), stdout=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    if status:
        sys.exit(f"failed: {command}")
    megabytes = usage.ru_maxrss * BYTES_IN_MAXRSS / 2**20
    return Measured(time.perf_counter() - start, megabytes, usage.ru_utime + usage.ru_stime)


def median_seconds(repeats: int, *command: object) -> float:
    """A `{}` in the command becomes the number of the repeat, so that each one writes a new folder."""
    runs = [measured(*(str(part).replace("{}", str(n)) for part in command)) for n in range(repeats)]
    return statistics.median(run.seconds for run in runs)


def assignment(variants: int) -> Path:
    path = Path(f"job-{variants}.toml")
    path.write_text(
        f"variants = {variants}\nseed = 1\n" + "".join(f'[[tasks]]\ntype = "{name}"\n' for name in TYPES)
    )
    return path


def built(variants: int, engine: str, *options: object) -> Measured:
    return measured(
        *ZADACHNIK,
        "build",
        assignment(variants),
        "-o",
        tempfile.mkdtemp(dir="."),
        "--engine",
        engine,
        *options,
    )


def building(repeats: int) -> Iterator[Result]:
    """A shared machine's speed drifts, so the engines take turns."""
    turns = [
        (built(20, "typst"), built(20, "weasyprint"), built(20, "typst", "-j", 1)) for _ in range(repeats)
    ]
    typst, weasyprint, alone = (
        Measured(*map(statistics.median, zip(*runs, strict=True))) for runs in zip(*turns, strict=True)
    )
    yield Result("build, 20 variants, Typst", typst.seconds, "s")
    yield Result("  with --jobs 1", alone.seconds, "s")
    yield Result("build, 20 variants, WeasyPrint", weasyprint.seconds, "s")
    yield Result("  over Typst", weasyprint.seconds / typst.seconds, "")
    yield Result("  the same in processor time", weasyprint.processor_seconds / typst.processor_seconds, "")
    again = (*ZADACHNIK, "build", assignment(20), "-o", "again", "--engine", "typst")
    measured(*again)
    yield Result("build again, nothing changed", median_seconds(repeats, *again), "s")


def building_many(engine: str, repeats: int) -> Iterator[Result]:
    """The large job is compared with small ones on either side of it."""
    small = [built(20, engine).seconds for _ in range(ceil(repeats / 2))]
    large = built(200, engine)
    small += [built(20, engine).seconds for _ in range(ceil(repeats / 2))]
    yield Result(f"build, 200 variants, {engine}", large.seconds, "s")
    yield Result("  over 20 variants", large.seconds / statistics.median(small), "")
    yield Result("  largest process", large.megabytes, "MB")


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
    yield Result("grade, 1,000 text papers", times[1000], "s")
    yield Result("grade, 10,000 text papers", times[10_000], "s")
    yield Result("  over 1,000", times[10_000] / times[1000], "")


def starting(repeats: int) -> Iterator[Result]:
    for command in ("--help", "list"):
        yield Result(command, median_seconds(3 * repeats, *ZADACHNIK, command), "s")


def main() -> None:
    parts = {"start": starting, "build": building, "many": partial(building_many, "typst"), "grade": grading}
    on_request = {"many-weasyprint": partial(building_many, "weasyprint")}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", choices=[*parts, *on_request], nargs="+")
    parser.add_argument("--repeats", type=int, default=3)
    options = parser.parse_args()
    # An installed package has its bytecode; a checkout gets it here.
    compileall.compile_dir(Path(__file__).resolve().parent.parent, quiet=1, rx=re.compile(r"[/\\](\.|tests)"))
    print(f"{platform.machine()}, {os.cpu_count()} cores, Python {platform.python_version()}")
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        for name in options.only or parts:
            for what, value, unit in (parts | on_request)[name](options.repeats):
                print(f"{what:<44} {value:7.2f} {unit}", flush=True)


if __name__ == "__main__":
    main()
