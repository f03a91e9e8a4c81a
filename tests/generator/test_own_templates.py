import pypdf
import pytest
from PIL import Image

from templates.html.pdf import may_fetch
from tests.helpers import assignment, pdf_pages

TEXT = assignment("stats.survival", variants=1, templates="look")


@pytest.fixture
def look(tmp_path):
    (tmp_path / "look").mkdir()
    return tmp_path / "look"


def test_own_header_css_and_picture_are_used_and_nothing_outside_is(build, look, tmp_path, weasyprint):
    for path, size in ((look / "logo.png", 7), (tmp_path / "outside.png", 9)):
        Image.new("RGB", (size, size), "red").save(path)
    (look / "link.png").symlink_to(tmp_path / "outside.png")
    pictures = "".join(f'<img src="{name}">' for name in ("logo.png", "../outside.png", "link.png"))
    (look / "header.html").write_text(f"{pictures}<p>Our own header</p>")
    (look / "style.css").write_text("@page { size: A5 }")
    assert build(TEXT, formats="pdf").code == 0
    sheet = tmp_path / "out" / "students" / "variant-01.pdf"
    page = pypdf.PdfReader(sheet).pages[0]
    assert "Our own header" in pdf_pages(sheet)[0]
    assert round(page.mediabox[2]) == 420
    assert [picture.image.size for picture in page.images] == [(7, 7)]


@pytest.mark.parametrize(
    "url", ["https://example.invalid/a.png", "file://example.invalid/a.png", "ftp://example.invalid/"]
)
def test_no_address_may_be_fetched(look, url):
    assert not may_fetch(url, look)


@pytest.mark.parametrize(
    ("template", "complaint"),
    [
        ("{{ title.__class__.__mro__ }}", "unsafe"),
        ("{% include '../hw.toml' %}", "../hw.toml"),
        ("{{ 9 ** 9 ** 9 }}", "not allowed"),
        ("{{ titel }}", "titel"),
        ("\n{% if %}", "header.html, line 2"),
        ("{{ header.parse_file('hw.toml') }}", "not safely callable"),
        ("{{ sheet.issued.seed }}", "issued"),
    ],
)
def test_a_bad_template_gets_a_message(build, look, tmp_path, template, complaint):
    (look / "header.html").write_text(template)
    outcome = build(TEXT)
    assert (outcome.code, complaint in outcome.err) == (2, True), outcome.err
    assert not (tmp_path / "out").exists()
