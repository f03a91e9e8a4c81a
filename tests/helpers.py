import json
import tempfile
from pathlib import Path

from generator.assignment import load_assignment
from generator.issuing import issue

ROOT = Path(__file__).parent.parent
CASES = ROOT / "tests" / "cases"
EXAMPLES = ROOT / "examples"


def read_cases(name):
    return [json.loads(line) for line in (CASES / name).read_text(encoding="utf-8").splitlines()]


def issued_from(toml_text):
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "assignment.toml"
        path.write_text(toml_text, encoding="utf-8")
        return issue(load_assignment(path))


def assignment(*tasks, **settings):
    """TOML for tasks that are each a type, or a type and more lines of its table."""
    lines = [
        f"{key} = {json.dumps(value)}"
        for key, value in ({"variants": 3, "seed": 1} | settings).items()
        if value is not None
    ]
    for task in tasks:
        type_id, *more = task.split("\n")
        lines += ["[[tasks]]", f'type = "{type_id}"', *more]
    return "\n".join(lines) + "\n"


def record_in(folder):
    return json.loads((Path(folder) / "instructor" / "issued.json").read_text(encoding="utf-8"))


def snapshot(folder):
    return {
        path.relative_to(folder).as_posix(): path.read_bytes()
        for path in Path(folder).rglob("*")
        if path.is_file()
    }


def pdf_pages(path):
    import pypdfium2

    document = pypdfium2.PdfDocument(Path(path).read_bytes())
    return [" ".join(page.get_textpage().get_text_range().split()) for page in document]


def filled_form(form_text, variant):
    """The text form with the record's own values typed after each label."""
    values = {}
    for answer in (answer for task in variant["tasks"] for answer in task["answers"]):
        typed = "—" if answer["value"] is None else str(answer["value"])
        values[answer["label"]] = typed
        if "index" in answer:
            whole = answer["label"].rpartition(".")[0]
            values[whole] = f"{values[whole]}; {typed}" if whole in values else typed
    return "\n".join(line + values.get(line.strip(": "), "") for line in form_text.splitlines())
