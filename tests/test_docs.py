"""The docs' commands and examples are run, page by page, in the order in which they stand."""

import re
import shlex
import shutil

import pytest

from tests.helpers import EXAMPLES, ROOT, issued_from

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
BLOCK = re.compile(r"(?:<!-- file: (.+?) -->\n)?```(\w*)\n(?:# file: (.+?)\n)?((?s:.*?))```")
RUNNABLE = [
    page for page in PAGES if re.search(r"```(console|python|toml)", page.read_text(encoding="utf-8"))
]


@pytest.mark.parametrize("page", RUNNABLE, ids=lambda page: page.name)
def test_a_pages_examples_work(run, tmp_path, page):
    shutil.copytree(EXAMPLES, tmp_path / "examples")
    for named_above, language, named_inside, text in BLOCK.findall(page.read_text(encoding="utf-8")):
        if name := named_above or named_inside:
            (tmp_path / name).parent.mkdir(exist_ok=True)
            (tmp_path / name).write_text(text, encoding="utf-8")
        elif language == "toml":
            assert issued_from(text).variants
        elif language == "python":
            exec(text, {})
        elif language == "console":
            for line in text.splitlines():
                prompt, program, *arguments = shlex.split(line)
                outcome = run(*arguments)
                assert (prompt, program, outcome.code) == ("$", "zadachnik", 0), f"{line}\n{outcome}"


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for target, anchor in re.findall(
        r"\]\((?!https:)([^)#]*)(?:#([^)]+))?\)", page.read_text(encoding="utf-8")
    ):
        path = page.parent / target if target else page
        assert path.exists(), target
        if anchor:
            headings = re.findall(r"^#+ (.+)", path.read_text(encoding="utf-8"), re.MULTILINE)
            assert anchor in [heading.lower().replace(" ", "-") for heading in headings]
