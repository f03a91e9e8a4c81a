"""How quickly the app answers, from a second process over HTTP. Takes about a minute."""

import argparse
import compileall
import html
import json
import re
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from urllib.parse import urlencode
from urllib.request import HTTPCookieProcessor, ProxyHandler, Request, build_opener

from benchmarks.run import TYPES, ZADACHNIK
from generator.assignment import load_assignment
from generator.issuing import issue
from storage.writing import write_file
from templates.answers import key_as_typed


class Browser:
    def __init__(self, address: str) -> None:
        self._origin = address.partition("/?")[0]
        self._opener = build_opener(HTTPCookieProcessor(), ProxyHandler({}))
        self._opener.open(address).read()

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
            yield Browser(server.stdout.readline().decode().strip())
        finally:
            server.terminate()


def write_class(folder: Path, students: int) -> None:
    """Each has a variant of their own, and gives two values for one answer. The last file is unreadable."""
    names = [f"Студент {number:03}" for number in range(1, students + 1)]
    tasks = "".join(f'[[tasks]]\ntype = "{name}"\n' for name in TYPES)
    write_file(folder / "group.txt", "\n".join(names).encode())
    write_file(folder / "hw.toml", f'seed = 1\nroster = "group.txt"\n{tasks}'.encode())
    issued = issue(load_assignment(folder / "hw.toml"))
    write_file(folder / "hw" / "instructor" / "issued.json", issued.to_json().encode())
    for name, variant in zip(names, issued.variants, strict=True):
        lines = [f"{each.label}: {key_as_typed(each, 'ru')}" for each in variant.answers]
        lines[0] += " или 0,5"
        content = b"\0" * 99 if name == names[-1] else "\n".join(lines).encode()
        write_file(folder / "hw" / "papers" / f"{name}.txt", content)


def timed(action: Callable[[], object]) -> float:
    start = time.perf_counter()
    action()
    return time.perf_counter() - start


def first_screen(folder: Path) -> float:
    start = time.perf_counter()
    with served(folder):
        return time.perf_counter() - start


def previews(browser: Browser, repeats: int) -> Iterator[float]:
    version = re.findall(r'data-version="(\w+)"', browser.get("/a/hw/compose"))[0]
    for repeat in range(repeats):
        fields = {"tasks.3.given.N": {"mode": ["fixed"], "value": [str(400 + 10 * repeat)]}}
        start = time.perf_counter()
        answer = browser.post(
            "/a/hw/compose/save", json.dumps({"version": version, "fields": fields}), "json"
        )
        yield time.perf_counter() - start
        assert not answer["refused"], answer["refused"]
        version = answer["version"]


def decisions(browser: Browser, page: str, actions: list[str]) -> Iterator[float]:
    """Each from sending the decision to having the next page."""
    for action in actions:
        address, form = re.findall(r'(?s)id="decision" method="post" action="([^"]+)"(.*)', page)[0]
        fields = {
            name: html.unescape(value)
            for name, value in re.findall(r'"hidden" name="(\w+)" value="([^"]*)"', form)
        }
        start = time.perf_counter()
        page = browser.get(browser.post(address, urlencode({**fields, "action": action}))["go"])
        yield time.perf_counter() - start


def show(what: str, seconds: list[float]) -> None:
    print(
        f"{what:<44} median {statistics.median(seconds):5.2f} s, worst {max(seconds):5.2f} of {len(seconds)}"
    )
    sys.stdout.flush()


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
            show("a changed given saved and previewed", list(previews(browser, 20)))
            show(f"reading and marking {students} papers, once", [timed(lambda: browser.get("/a/hw/papers"))])
            show(
                "a decision on a file, and the next doubt",
                list(decisions(browser, browser.get("/a/hw/desk"), ["aside"])),
            )
            actions = ["credit:1", "read:0,5"] * min(20, students // 3)
            show(
                "a decision on an answer, and the next doubt",
                list(decisions(browser, browser.get("/a/hw/desk"), actions)),
            )


if __name__ == "__main__":
    main()
