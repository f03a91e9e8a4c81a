"""Both engines print one page model."""

import html
import re
from functools import cache

import pypdf
import pypdfium2
import pytest
from fontTools.ttLib import TTFont
from PIL import Image

import zadachnik
from generator.documents import Documents, Layout
from problem_bank.text import UserError
from templates import font_file
from templates.printer import PdfFile, Printer
from tests.helpers import assignment, issued_from, pdf_pages

TYPES = [entry["type"] for entry in zadachnik.list_types()]
FOOTER_POINTS = 50
MARKUP = '#read("print.typ") ") #panic() *a* _b_ \\u{41} \\ // c /* <d> @e `f` = [g] <b>h</b> &amp;'
OWN = """title = "T"
wording = 'Rate 2·10⁻⁴, {x=}.'
picture = "logo.png"
given.x.choices = [5]
answers.y = { name = "y", formula = "exp(-sqrt(x)) + abs(x - 7) + floor(x/2)" }
"""


@cache
def every_type(language):
    issued = issued_from(assignment(*TYPES, variants=1, language=language, tables=True))
    return Documents(issued, Layout(formula_sheet=language == "en"))


def printed(part, engine):
    with Printer(engine=engine) as printer:
        return next(printer.print([PdfFile("", "", [part])], "ru"))[1]


def text_by_task(pdf):
    """By where they stand on the page: WeasyPrint writes its figures after all the text."""
    tasks = [""]
    for page in pypdfium2.PdfDocument(pdf):
        text, top = page.get_textpage(), page.get_height()
        while found := text.search(f"Задача {len(tasks)}", match_case=True, match_whole_word=True).get_next():
            heading = text.get_charbox(found[0])[3] + 3
            tasks[-1:] = f"{tasks[-1]} {text.get_text_bounded(top=top, bottom=heading)}", ""
            top = heading
        tasks[-1] += " " + text.get_text_bounded(top=top, bottom=FOOTER_POINTS)
    return ["".join(task.split()) for task in tasks[1:]]


@pytest.mark.parametrize("name", ["students/all", "instructor/solutions"])
def test_both_engines_print_the_same_numbers_and_words_for_every_type(weasyprint, name):
    [part] = [document.parts[0] for document in every_type("ru").printed() if document.name == name]
    sources = re.sub(r"<[^>]*>", " ", part.page.html().replace("<h3>", "\f")).split("\f")[1:]
    by_engine = [text_by_task(printed(part, engine)) for engine in ("weasyprint", "typst")]
    for type_id, source, first, second in zip(TYPES, sources, *by_engine, strict=True):
        wanted = re.findall(r"\d+(?:,\d+)?|[^\W\d]+", html.unescape(source))
        assert [each for each in wanted if each not in first or each not in second] == [], type_id
        assert set(first) == set(second), type_id


@pytest.mark.parametrize("language", ["ru", "en"])
def test_the_bundled_font_has_every_sign_that_is_printed(language):
    signs = {sign for document in every_type(language).printed() for sign in document.html()}
    assert signs - set(map(chr, TTFont(font_file()).getBestCmap())) == {"\n"}


def test_a_users_text_is_never_markup(build, tmp_path, engine):
    text = assignment("stats.survival", title=MARKUP, course=MARKUP, variants=1)
    assert build(text, "--engine", engine, formats="pdf").code == 0
    [sheet] = pdf_pages(tmp_path / "out" / "students" / "all.pdf")
    assert sheet.replace(" ", "").count(MARKUP.replace(" ", "")) == 2


def test_raised_signs_and_own_pictures_print_with_no_other_font(build, tmp_path, engine):
    Image.new("RGB", (70, 50), "red").save(tmp_path / "logo.png")
    (tmp_path / "own.toml").write_text(OWN, encoding="utf-8")
    text = assignment("own.toml", title="Надёжность 10⁻⁶ и t₋₁", variants=1, engine=engine)
    assert build(text, formats="pdf,docx").code == 0
    for name in ("students/all.pdf", "instructor/solutions.pdf"):
        path = tmp_path / "out" / name
        page = pdf_pages(path)[0].replace(" ", "")
        assert all(signs in page for signs in ("10−6", "t−1", "2·10−4"))
        assert set(re.findall(rb"/BaseFont /\w+\+(\w{10})", path.read_bytes())) == {b"Liberation"}
        assert [picture.image.size for picture in pypdf.PdfReader(path).pages[0].images] == [(70, 50)]


def test_typst_prints_a_formula_of_any_depth(build, tmp_path):
    deep = OWN.replace('picture = "logo.png"', "").replace(
        "x - 7", "sqrt(1 + abs(" * 20 + "x - 7" + "))" * 20
    )
    (tmp_path / "own.toml").write_text(deep, encoding="utf-8")
    assert build(assignment("own.toml", variants=1), formats="pdf").code == 0
    assert "5 − 7" in " ".join(pdf_pages(tmp_path / "out" / "instructor" / "solutions.pdf"))


def test_weasyprint_that_is_asked_for_and_missing_is_named_and_typst_prints(build, run, tmp_path):
    outcome = build(assignment("stats.survival", variants=1, engine="weasyprint"), formats="pdf")
    assert (outcome.code, "Pango" in outcome.err, "Typst" in outcome.err) == (0, True, True)
    assert "Вариант 1" in pdf_pages(tmp_path / "out" / "students" / "all.pdf")[0]
    assert "Pango" in run("key", "out", "--engine", "weasyprint").err
    assert run("key", "out").err == ""


def test_typst_gives_own_templates_as_html_and_says_so(build, tmp_path):
    (tmp_path / "look").mkdir()
    (tmp_path / "look" / "header.html").write_text("<p>Our own header</p>")
    outcome = build(assignment("stats.survival", variants=1, templates="look"), formats="pdf")
    assert (outcome.code, "own templates" in outcome.err) == (0, True)
    assert "Our own header" in (tmp_path / "out" / "students" / "all.html").read_text(encoding="utf-8")
    assert "Задача 1" in pdf_pages(tmp_path / "out" / "students" / "all.pdf")[0]


def test_auto_is_weasyprint_where_it_loads_and_the_flag_beats_the_file(build, tmp_path, weasyprint):
    def is_by_weasyprint(*options, **settings):
        build(assignment("stats.survival", variants=1, **settings), "--force", *options, formats="pdf")
        return b"Liberation-Serif-Bundled" in (tmp_path / "out" / "students" / "all.pdf").read_bytes()

    assert (is_by_weasyprint(), is_by_weasyprint("--engine", "typst", engine="weasyprint")) == (True, False)


def test_an_unknown_engine_is_refused(build, tmp_path):
    outcome = build(assignment("stats.survival"), "--engine", "typs")
    assert (outcome.code, '"typst"' in outcome.err) == (2, True)
    with pytest.raises(UserError, match="typst"):
        zadachnik.build(tmp_path / "hw.toml", tmp_path / "out", engine="latex")
