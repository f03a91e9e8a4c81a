"""How quickly the app answers, from a second process over HTTP. Takes about a minute."""

import argparse
import compileall
import html
import json
import math
import os
import re
import statistics
import subprocess
import tempfile
import time
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from urllib.parse import urlencode
from urllib.request import HTTPCookieProcessor, ProxyHandler, Request, build_opener

from benchmarks.run import TYPES, ZADACHNIK
from generator.assignment import load_assignment
from generator.issuing import issue
from storage.writing import write_file
from templates.answers import key_as_typed

UNSIGNED = 20


class Browser:
    def __init__(self, address: str, server: int) -> None:
        self._server = Path(f"/proc/{server}/stat")
        self._origin = address.partition("/?")[0]
        self._opener = build_opener(HTTPCookieProcessor(), ProxyHandler({}))
        self._opener.open(address).read()

    def server_time(self) -> float:
        """The processor time that the server has used, where the system tells it."""
        if not self._server.exists():
            return math.nan
        return sum(map(int, self._server.read_text().rpartition(")")[2].split()[11:13])) / os.sysconf(
            "SC_CLK_TCK"
        )

    def get(self, path: str) -> str:
        while 'id="progress"' in (
            page := (response := self._opener.open(self._origin + path)).read().decode()
        ):
            path = response.url.removeprefix(self._origin)
            time.sleep(0.1)
        return page

    def post(self, path: str, body: str, kind: str = "x-www-form-urlencoded") -> dict[str, str]:
        headers = {"Origin": self._origin, "X-Requested-With": "fetch", "Content-Type": f"application/{kind}"}
        return json.load(self._opener.open(Request(self._origin + path, body.encode(), headers)))


@contextmanager
def served(folder: Path) -> Iterator[Browser]:
    with subprocess.Popen([*ZADACHNIK, "app", folder, "--no-browser"], stdout=subprocess.PIPE) as server:
        try:
            yield Browser(server.stdout.readline().decode().strip(), server.pid)
        finally:
            server.terminate()


def write_class(folder: Path, students: int) -> None:
    """Each has a variant of their own, and gives two values for one answer. The last few do not sign."""
    names = [f"Студент {number:03}" for number in range(1, students + 1)]
    tasks = "".join(f'[[tasks]]\ntype = "{name}"\n' for name in TYPES)
    write_file(folder / "group.txt", "\n".join(names).encode())
    write_file(folder / "hw.toml", f'seed = 1\nroster = "group.txt"\n{tasks}'.encode())
    issued = issue(load_assignment(folder / "hw.toml"))
    write_file(folder / "hw" / "instructor" / "issued.json", issued.to_json().encode())
    for name, variant in zip(names, issued.variants, strict=True):
        lines = [f"{each.label}: {key_as_typed(each, 'ru')}" for each in variant.answers]
        lines[0] += " или 0,5"
        file = f"{'работа' if name in names[-UNSIGNED:] else 'Студент'} {variant.number:03}.txt"
        write_file(folder / "hw" / "papers" / file, "\n".join(lines).encode())


def first_reading(browser: Browser) -> Iterator[float]:
    start = time.perf_counter()
    browser.get("/a/hw/papers")
    yield time.perf_counter() - start


def first_screen(folder: Path) -> float:
    start = time.perf_counter()
    with served(folder):
        return time.perf_counter() - start


def previews(browser: Browser, repeats: int, variant: int) -> Iterator[float]:
    version = re.findall(r'data-version="(\w+)"', browser.get("/a/hw/compose"))[0]
    for repeat in range(repeats):
        fields = {"tasks.3.given.N": {"mode": ["fixed"], "value": [str(400 + 10 * repeat + variant)]}}
        start = time.perf_counter()
        answer = browser.post(
            f"/a/hw/compose/save?variant={variant}",
            json.dumps({"version": version, "fields": fields}),
            "json",
        )
        yield time.perf_counter() - start
        assert not answer["refused"], answer["refused"]
        version = answer["version"]


def decisions(browser: Browser, page: str, actions: list[str]) -> Iterator[float]:
    """Each from sending the decision to having the next page."""
    for action in actions:
        opening = r'action="([^"]+/undo)"' if action == "undo" else r'id="decision" [^>]*action="([^"]+)"'
        address, form = re.findall(f"(?s){opening}(.*?)</form>", page)[0]
        fields = {
            name: html.unescape(value)
            for name, value in re.findall(r'"hidden" name="(\w+)" value="([^"]*)"', form)
        }
        start = time.perf_counter()
        page = browser.get(browser.post(address, urlencode({**fields, "action": action}))["go"])
        yield time.perf_counter() - start


def show(what: str, runs: Iterable[float], server_time: Callable[[], float] = lambda: math.nan) -> None:
    before, seconds = server_time(), list(runs)
    median, processor = statistics.median(seconds), (server_time() - before) / len(seconds)
    print(f"{what:<46} median {median:5.2f} s, worst {max(seconds):5.2f} of {len(seconds):2}", end="")
    print("" if math.isnan(processor) else f"; the server's processor time {processor:.2f} s", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--students", type=int, default=300)
    students = parser.parse_args().students
    for package in ("zadachnik", "generator", "grader", "storage", "templates", "problem_bank"):
        compileall.compile_dir(Path(__file__).parent.parent / package, quiet=1)  # as an install does
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        write_class(folder, students)
        show("the first screen, from the command", [first_screen(folder) for _ in range(5)])
        with served(folder) as browser:
            show("a changed given saved and previewed", previews(browser, 20, 1), browser.server_time)
            show(
                "the same, with the last variant on screen",
                previews(browser, 20, students),
                browser.server_time,
            )
            show(f"reading and marking {students} papers, once", first_reading(browser), browser.server_time)
            for what, actions in {
                "setting a file aside": ["aside"] * UNSIGNED,
                "undoing that": ["undo"] * UNSIGNED,
                "giving a file its author": ["0"] * UNSIGNED,
                "a decision on an answer": ["credit:1", "read:0,5"] * min(20, students // 3),
            }.items():
                times = decisions(browser, browser.get("/a/hw/desk"), actions)
                show(f"{what}, and the next doubt", times, browser.server_time)


if __name__ == "__main__":
    main()
