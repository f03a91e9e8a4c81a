import json
import tempfile
from pathlib import Path

from generator.assignment import load_assignment
from generator.issuing import issue

CASES = Path(__file__).parent / "cases"


def read_cases(name):
    return [json.loads(line) for line in (CASES / name).read_text(encoding="utf-8").splitlines()]


def issued_from(toml_text):
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "assignment.toml"
        path.write_text(toml_text, encoding="utf-8")
        return issue(load_assignment(path))
