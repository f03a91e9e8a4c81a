import json
import sys
from typing import NamedTuple

import pytest

from templates.html.pdf import NoPango, load_weasyprint
from zadachnik import cli
from zadachnik.console import console


class Outcome(NamedTuple):
    code: int
    out: str
    err: str

    @property
    def json(self):
        assert self.code == 0, self.err
        return json.loads(self.out)


@pytest.fixture(scope="session", autouse=True)
def no_pango():
    """Tests run as on Windows, where the faster Typst makes PDF, unless they ask for `weasyprint`."""

    def missing():
        raise NoPango("нет Pango", "no Pango")

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr("templates.html.pdf.load_weasyprint", missing)
        yield


@pytest.fixture
def weasyprint(monkeypatch):
    try:
        load_weasyprint()
    except NoPango:
        pytest.skip("needs Pango")
    monkeypatch.setattr("templates.html.pdf.load_weasyprint", load_weasyprint)


@pytest.fixture(params=["typst", "weasyprint"])
def engine(request):
    if request.param == "weasyprint":
        request.getfixturevalue("weasyprint")
    return request.param


@pytest.fixture
def run(capsys, monkeypatch, tmp_path):
    """The command line, run in this process from an empty folder, with messages in English."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv(cli.DEBUG_VARIABLE, "1")
    monkeypatch.setattr(console, "_chosen", "en")
    monkeypatch.setattr("templates.workers.usable_cores", lambda: 1)

    def run_command(*arguments):
        monkeypatch.setattr(sys, "argv", ["zadachnik", *map(str, arguments)])
        with pytest.raises(SystemExit) as exit_info:
            cli.main()
        return Outcome(exit_info.value.code or 0, *capsys.readouterr())

    return run_command


@pytest.fixture
def build(run, tmp_path):
    """Build an assignment, given as TOML, into `out`."""

    def build_text(toml_text, *options, formats="html"):
        (tmp_path / "hw.toml").write_text(toml_text, encoding="utf-8")
        return run("build", "hw.toml", "-o", "out", "--format", formats, *options)

    return build_text
