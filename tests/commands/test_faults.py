"""What goes wrong on real machines. Earlier results must stay whole."""

import errno
import json
import os
import re
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest

from storage.issued import load_issued
from storage.writing import safe_name, write_files
from tests.helpers import ROOT, assignment, pdf_pages, snapshot

FIRST, SECOND = assignment("stats.mttf"), assignment("stats.mttf", seed=2, variants=2)
posix_only = pytest.mark.skipif(os.name != "posix", reason="needs signals and resource limits")


def command(*arguments, before=""):
    """The Python of the Windows archive reads no PYTHON variables, so all is set up in code."""
    opening = f"import sys\nsys.path.insert(0, {str(ROOT)!r})\n{before}"
    return [
        sys.executable,
        "-c",
        f"{opening}\nfrom zadachnik.__main__ import main\nmain()",
        *map(str, arguments),
    ]


def run_apart(tmp_path, *arguments, before="", **variables):
    environment = os.environ | {"ZADACHNIK_LANG": "en"} | variables
    return subprocess.run(
        command(*arguments, before=before), cwd=tmp_path, env=environment, capture_output=True, check=False
    )


def in_code_page(encoding):
    return f"sys.stdout.reconfigure(encoding={encoding!r})\nsys.stderr.reconfigure(encoding={encoding!r})"


def failing_at(monkeypatch, method, call, error):
    original, calls = getattr(Path, method), iter(range(1, 10**6))

    def failing(path, *arguments):
        if next(calls) == call:
            raise error
        return original(path, *arguments)

    monkeypatch.setattr(Path, method, failing)


@pytest.mark.parametrize(
    ("method", "call", "error", "code", "words"),
    [
        ("write_bytes", 3, OSError(errno.ENOSPC, "No space"), 2, "the disk is full"),
        ("write_bytes", 3, KeyboardInterrupt(), 130, ""),
        ("replace", 5, PermissionError(errno.EACCES, "Denied"), 2, "Excel"),
        ("replace", 9, KeyboardInterrupt(), 130, ""),
    ],
)
def test_a_build_that_fails_leaves_the_earlier_one_whole(
    build, monkeypatch, tmp_path, method, call, error, code, words
):
    build(FIRST)
    before = snapshot(tmp_path / "out")
    failing_at(monkeypatch, method, call, error)
    outcome = build(SECOND, "--force")
    assert (outcome.code, words in outcome.err) == (code, True)
    assert snapshot(tmp_path / "out") == before


def test_a_first_build_that_fails_leaves_nothing(build, monkeypatch, tmp_path):
    failing_at(monkeypatch, "replace", 4, OSError(errno.ENOSPC, "No space"))
    assert build(FIRST).code == 2
    assert not (tmp_path / "out").exists()


@pytest.mark.parametrize("replaced", [1, 6, 11])
def test_a_kill_while_files_are_swapped_is_undone_by_the_next_command(build, tmp_path, replaced):
    build(FIRST)
    before = snapshot(tmp_path / "out")
    (tmp_path / "hw.toml").write_text(SECOND)
    dying = (
        "import os, pathlib\n"
        f"real, left = pathlib.Path.replace, iter(range({replaced}, -1, -1))\n"
        "pathlib.Path.replace = lambda *paths: real(*paths) if next(left) else os._exit(9)"
    )
    killed = run_apart(tmp_path, "build", "hw.toml", "-o", "out", "--format", "html", "--force", before=dying)
    assert killed.returncode == 9
    assert load_issued(tmp_path / "out").seed == 1
    assert snapshot(tmp_path / "out") == before


@posix_only
@pytest.mark.parametrize("stop", ["SIGINT", "SIGKILL"])
def test_a_real_signal_stops_the_workers_and_spoils_nothing(build, tmp_path, stop, engine):
    build(FIRST)
    before = snapshot(tmp_path / "out")
    (tmp_path / "hw.toml").write_text(assignment("stats.mttf", variants=60, engine=engine))
    process = subprocess.Popen(
        command("build", "hw.toml", "-o", "out", "--force", "--jobs", 2),
        cwd=tmp_path,
        stderr=subprocess.PIPE,
        start_new_session=True,
    )
    while process.poll() is None and not any(tmp_path.glob("out/.*/new/*")):
        time.sleep(0.02)
    os.killpg(process.pid, signal.SIGINT) if stop == "SIGINT" else process.kill()
    errors = process.communicate(timeout=120)[1]  # returns once no worker holds the pipe
    assert process.returncode != 0
    assert b"Traceback" not in errors
    assert {name: content for name, content in snapshot(tmp_path / "out").items() if name[0] != "."} == before


def test_ctrl_c_that_falls_in_a_finaliser_still_stops_the_build(tmp_path):
    (tmp_path / "hw.toml").write_text(FIRST)
    dropped = (
        "import pathlib, signal\n"
        "class Pressed:\n"
        "    def __del__(self): signal.raise_signal(signal.SIGINT)\n"
        "real = pathlib.Path.write_bytes\n"
        "pathlib.Path.write_bytes = lambda *arguments: Pressed() and real(*arguments)"
    )
    stopped = run_apart(tmp_path, "build", "hw.toml", "-o", "out", "--format", "html", before=dropped)
    assert (stopped.returncode, stopped.stderr) == (130, b"")
    assert not (tmp_path / "out").exists()


@posix_only
def test_a_real_limit_on_file_size_is_a_message(tmp_path):
    (tmp_path / "hw.toml").write_text(FIRST)
    limit = (
        "import resource, sys\n"
        "sys.dont_write_bytecode = True\n"
        "resource.setrlimit(resource.RLIMIT_FSIZE, (3000, 3000))"
    )
    outcome = run_apart(tmp_path, "build", "hw.toml", "-o", "out", "--format", "html", before=limit)
    assert (outcome.returncode, b"the disk is full" in outcome.stderr) == (2, True), outcome.stderr
    assert not (tmp_path / "out").exists()


def test_files_do_not_depend_on_workers_or_on_system_fonts(tmp_path, engine):
    folder = tmp_path / "Мои задания"
    folder.mkdir()
    (folder / "дз 1.toml").write_text(assignment("system.bridge", variants=2, engine=engine))
    (tmp_path / "fonts.conf").write_text("<fontconfig></fontconfig>")
    for jobs in (1, 2):
        variables = {"FONTCONFIG_FILE": str(tmp_path / "fonts.conf")} if jobs == 2 else {}
        outcome = run_apart(folder, "build", "дз 1.toml", "-o", f"сборка {jobs}", "--jobs", jobs, **variables)
        assert (outcome.returncode, outcome.stderr) == (0, b"")
    assert snapshot(folder / "сборка 1") == snapshot(folder / "сборка 2")


def test_without_pango_a_build_gives_pdf_and_no_noise(tmp_path):
    (tmp_path / "broken").mkdir()
    (tmp_path / "broken" / "weasyprint.py").write_text("print('noise')\nraise OSError('no libpango')")
    (tmp_path / "hw.toml").write_text(FIRST)
    broken = f"sys.path.insert(0, {str(tmp_path / 'broken')!r})"
    outcome = run_apart(tmp_path, "build", "hw.toml", "-o", "out", "--jobs", 2, before=broken)
    assert (outcome.returncode, outcome.stderr, b"noise" in outcome.stdout) == (0, b"", False)
    assert "Вариант 3" in pdf_pages(tmp_path / "out" / "students" / "all.pdf")[2]


@pytest.mark.parametrize("encoding", ["cp866", "cp1251"])
def test_an_old_console_gets_signs_spelt_out(tmp_path, encoding):
    arguments = ("solve", "stats.hazard", "N=100", "t=500", "failed=20", "--lang", "ru")
    text = run_apart(tmp_path, *arguments, before=in_code_page(encoding)).stdout.decode(encoding)
    assert all(words in text for words in ("Интенсивность", "lambda*", "10^-4"))
    assert "?" not in text
    assert json.loads(
        run_apart(tmp_path, "list", "--json", "--lang", "ru", before=in_code_page(encoding)).stdout
    )


def test_a_pipe_whose_code_page_has_no_russian_gets_utf_8_and_json_that_any_reads(tmp_path):
    western = in_code_page("cp1252")
    assert "Интенсивность" in run_apart(tmp_path, "list", "--lang", "ru", before=western).stdout.decode()
    listed = run_apart(tmp_path, "list", "--json", "--lang", "ru", before=western).stdout.decode("cp1252")
    assert "Интенсивность" in str(json.loads(listed))


@pytest.mark.parametrize(
    ("damage", "words"),
    [
        (lambda text: text[:300], "damaged"),
        (lambda text: "[]", "damaged"),
        (lambda text: "[" * 100_000, "damaged"),
        (lambda text: text.replace('"label"', '"lable"'), "damaged"),
        (lambda text: text.replace('"label": "1.1"', '"label": "x"'), "damaged"),
        (lambda text: text.replace('"number": 2', '"number": 1'), "damaged"),
        (lambda text: re.sub(r'"format": \d+', '"format": 99', text), "newer"),
    ],
)
def test_a_bad_record_is_named_and_never_overwritten(build, run, tmp_path, damage, words):
    build(FIRST)
    record = tmp_path / "out" / "instructor" / "issued.json"
    record.write_text(damage(record.read_text("utf-8")), "utf-8")
    before = snapshot(tmp_path / "out")
    for outcome in (run("grade", "out", "hw.toml"), run("key", "out", "--format", "csv"), build(FIRST)):
        assert (outcome.code, "issued.json" in outcome.err, words in outcome.err) == (2, True, True)
    assert snapshot(tmp_path / "out") == before


@pytest.mark.parametrize(
    ("name", "safe"),
    [
        ("CON", "_CON"),
        ("nul.txt", "_nul.txt"),
        ('a:b*c?"', "a_b_c__"),
        ("Студент 01. ", "Студент 01"),
        ("..", "_"),
        ("a\nb", "a b"),
    ],
)
def test_names_that_windows_forbids(name, safe):
    assert safe_name(name) == safe


def test_quick_commands_import_nothing_heavy(tmp_path):
    report = "import atexit, sys\natexit.register(lambda: print(*sys.modules, file=sys.stderr))"
    for arguments in (["--help"], ["list"]):
        imported = set(run_apart(tmp_path, *arguments, before=report).stderr.decode().split())
        assert "typer" in imported
        assert not imported & {"numpy", "scipy", "sympy", "weasyprint", "typst", "lark", "jinja2", "rich"}


def test_a_write_that_is_going_on_is_left_alone(build, run, tmp_path):
    build(FIRST)
    outcomes = []

    def slow_files():
        yield "first.txt", b"1"
        outcomes.extend([run("key", "out", "--format", "csv"), build(SECOND, "--force")])
        yield "second.txt", b"2"

    write_files(tmp_path / "out", slow_files())
    assert [(outcome.code, "another command" in outcome.err) for outcome in outcomes] == [
        (0, False),
        (2, True),
    ]
    assert {"first.txt", "second.txt", "instructor/key.csv"} <= snapshot(tmp_path / "out").keys()
