"""Own problems with lists, words and pictures; own questions; a task's note."""

import io
import shutil
import zipfile
from random import Random

import pytest
from PIL import Image
from pypdf import PdfReader
from scipy import stats

import zadachnik
from problem_bank.drawing.variants import Request, draw_task
from problem_bank.own import own_problem
from problem_bank.text import UserError
from storage.pictures import printable
from tests.helpers import EXAMPLES, assignment, record_in

LIVES = {"times": [100, 200, 200, 450], "suspended": [150, 200, 700], "N": 7, "t0": 300, "required": 0.6}
PINS = "given = { times = [100, 200, 200, 450], suspended = [150, 200, 700], t0 = 300, required = 0.6 }"
HEAD = 'title = "t"\nwording = "{x=}"\ngiven.x = { min = 1, max = 9 }\n'
LISTED = HEAD + "given.v = { min = 1, max = 50, length = 4 }\n"
QUESTION = 'title = "t"\n[[questions]]\ntext = "Which?"\n'


@pytest.fixture
def examples(tmp_path):
    shutil.copytree(EXAMPLES, tmp_path, dirs_exist_ok=True)


def graded(run, tmp_path, answers, *flags):
    (tmp_path / "paper.txt").write_text(f"Вариант: 1\n{answers}", encoding="utf-8")
    marked = run("grade", "out", "paper.txt", "--json", *flags).json["students"][0]["answers"]
    return [answer["verdict"] for answer in marked]


def test_kaplan_meier_with_ties_agrees_with_scipy():
    answers = zadachnik.solve(str(EXAMPLES / "kaplan-meier.toml"), LIVES)
    survival = stats.ecdf(stats.CensoredData(LIVES["times"], right=LIVES["suspended"])).sf
    assert answers["P"] == pytest.approx(survival.evaluate([100, 200, 450]))
    assert answers["P0"] == pytest.approx(survival.evaluate(300))
    assert (answers["n"], answers["meets"]) == ([7, 5, 2], "no")
    assert answers["comment"].endswith("P(t_0) = 0,5143.")


def test_a_wrong_factor_is_followed_down_the_list_and_into_the_verdict(examples, build, run, tmp_path):
    assert build(assignment(f"kaplan-meier.toml\n{PINS}", variants=1)).code == 0
    verdicts = graded(run, tmp_path, "1.1: 7; 5; 2\n1.2: 0,857; 0,7; 0,35\n1.3: 0,7\n1.4: да")
    assert verdicts == ["correct"] * 4 + ["wrong"] + ["follow-through"] * 3


def test_the_examples_pass_the_check(examples, run):
    assert run("check", "kaplan-meier.toml", "quiz.toml", "--draws", "4", "--jobs", "1").code == 0


def test_a_rising_list_has_its_drawn_length_and_no_tie():
    problem = own_problem(
        "own.toml",
        HEAD + 'given.t = { min = 1, max = 30, length = "x", rising = true }\n'
        'answers.gaps = { formula = "if(i = 1, t[1], t[i] - t[i-1])" }',
    )
    for seed in range(8):
        work = draw_task(Request(problem), Random(seed)).work
        assert (len(work["t"]), sum(work["gaps"])) == (work["x"], work["t"][-1])
        assert min(work["gaps"]) > 0
    with pytest.raises(UserError, match="rising order"):
        draw_task(Request(problem, pinned={"x": 2, "t": [5, 3]}), Random(0))
    assert draw_task(Request(problem, pinned={"t": [3, 5], "x": 2}), Random(0)).work["gaps"] == [3, 2]
    with pytest.raises(UserError, match="length of t must be x"):
        draw_task(Request(problem, pinned={"t": [3, 5], "x": 4}), Random(0))


def test_a_draw_whose_answer_is_an_empty_list_is_made_again():
    problem = own_problem("own.toml", LISTED + 'answers.y = { formula = "only(v, v > 47)" }')
    assert all(draw_task(Request(problem), Random(seed)).key for seed in range(5))


@pytest.mark.parametrize(("x", "expected"), [(1, "low"), (5, "middle"), (9, "high")])
def test_a_choice_is_the_first_option_that_holds_or_else_the_bare_one(x, expected):
    options = '[{ text = "low", when = "x < 3" }, { text = "high" }, { text = "middle", when = "x < 7" }]'
    problem = own_problem(
        "own.toml", HEAD + f'answers.c = {{ name = "?", kind = "choice", options = {options} }}'
    )
    assert draw_task(Request(problem, pinned={"x": x}), Random(0)).key[0].value == expected


@pytest.mark.parametrize(
    ("source", "cause"),
    [
        (HEAD + 'answers.y = { formula = "x + i" }', "answers.y: .* which list i numbers"),
        (HEAD + 'answers.y = { name = "?", kind = "yes-no", formula = "x" }', "a comparison is wanted"),
        (LISTED + 'answers.y = { formula = "sum(v[i]^2)" }', "write whole lists"),
        (LISTED + 'answers.y = { formula = "sum(v*i)" }', "write whole lists"),
        (HEAD + 'answers.y = { name = "?", model = "so" }', 'add kind = "text"'),
        (HEAD + 'answers.y = { kind = "text", model = "so" }', "answers.y: name"),
        (HEAD + 'answers.y = { name = "?", kind = "plot", model = "{z}" }', 'answers.y.model: .*"z"'),
        (
            HEAD + 'answers.y = { name = "?", kind = "choice", options = [{text = "a"}, {text = "b"}] }',
            "only one",
        ),
        (
            HEAD + 'answers.y = { name = "?", kind = "yes-no", formula = "x > 1" }\nsteps.z.formula = "y"',
            '"y"',
        ),
        (QUESTION, r"questions\[1\]: give either"),
        (QUESTION + 'right = "a"', "needs right and wrong"),
        (QUESTION + 'right = "Да"\nwrong = ["нет", "да"]', '"да" is repeated'),
        (QUESTION + 'right = "{a}"\nwrong = "b"', r"questions\[1\]: unknown name"),
        (QUESTION + 'model = "so"\n[[questions]]\ntext = "?"\nright = 1\nwrong = 2', r"\[2\]: .*two files"),
        ("count = 2\n" + QUESTION + 'model = "so"', "only 1"),
        (QUESTION.replace("questions", "question"), 'mean "questions"'),
    ],
)
def test_a_fault_in_the_file_is_named(source, cause):
    with pytest.raises(UserError, match=cause):
        own_problem("own.toml", source)


def test_an_option_that_is_a_number_is_never_taken_for_a_label(examples, build, run, tmp_path):
    pins = 'given = { questions = [2], options = [["2", "4", "1", "3"]] }'
    assert build(assignment(f"quiz.toml\n{pins}", variants=1)).code == 0
    verdicts = [graded(run, tmp_path, f"1.1.1: {typed}")[0] for typed in ("2", "I", "1")]
    assert verdicts == ["correct", "correct", "wrong"]


def test_a_quiz_key_is_mended_with_no_change_to_the_sheets(build, run, tmp_path):
    for right, wrong in (("горячий", "холодный"), ("холодный", "горячий")):
        source = f'{QUESTION}right = "{right}"\nwrong = ["тёплый", "{wrong}"]'
        (tmp_path / "own.toml").write_text(source, encoding="utf-8")
        assert build(assignment("own.toml", variants=2)).code == 0
    verdicts = [graded(run, tmp_path, "1.1.1: холодный", *flags) for flags in ([], ["--key", "corrected"])]
    assert verdicts == [["wrong"], ["correct"]]


def test_control_questions_that_were_handed_out_are_not_changed_unnoticed(build, tmp_path):
    codes = []
    for text in ("Which?", "Why?"):
        (tmp_path / "own.toml").write_text(
            QUESTION.replace("Which?", text) + 'model = "So."', encoding="utf-8"
        )
        codes.append(build(assignment("own.toml", variants=1)).code)
    assert codes == [0, 2]


@pytest.mark.parametrize("extension", ["png", "jpg", "gif", "bmp", "tiff", "webp", "pdf"])
def test_any_picture_keeps_its_shape_and_colours(tmp_path, extension):
    image = Image.new("RGB", (120, 60), "white")
    image.paste("red", (0, 0, 60, 60))
    image.save(tmp_path / f"picture.{extension}")
    picture = printable((tmp_path / f"picture.{extension}").read_bytes())
    shown = Image.open(io.BytesIO(picture.content)).resize((8, 4))
    assert picture.width / picture.height == pytest.approx(2, rel=0.01)
    assert [*shown.getpixel((1, 2)), *shown.getpixel((6, 2))] == pytest.approx(
        [255, 0, 0, 255, 255, 255], abs=12
    )


def test_a_photo_is_set_upright_and_what_is_clear_becomes_white():
    turned, exif = io.BytesIO(), Image.Exif()
    exif[0x0112] = 6
    Image.new("RGBA", (40, 20)).save(turned, "PNG", exif=exif)
    shown = Image.open(io.BytesIO(printable(turned.getvalue()).content))
    assert (shown.size, shown.getcolors()) == ((20, 40), [(800, (255, 255, 255))])


@pytest.mark.parametrize(("content", "cause"), [(None, "no such file"), (b"junk", "cannot be read")])
def test_a_bad_picture_is_named_before_anything_is_built(examples, build, tmp_path, content, cause):
    (tmp_path / "scheme.svg").unlink()
    if content:
        (tmp_path / "scheme.svg").write_bytes(content)
    outcome = build(assignment("quiz.toml"))
    assert outcome.code == 2
    assert "picture: scheme.svg" in outcome.err
    assert cause in outcome.err
    assert not (tmp_path / "out").exists()


def test_a_picture_prints_everywhere_and_stays_with_the_folder(examples, run, tmp_path):
    text = assignment("quiz.toml\ngiven = { questions = [1] }", variants=1)
    (tmp_path / "a.toml").write_text(text, encoding="utf-8")
    assert run("build", "a.toml", "-o", "out", "--format", "html,pdf,docx", "--engine", "typst").code == 0
    sheet = tmp_path / "out" / "students" / "variant-01"
    assert "data:image/png;base64," in sheet.with_suffix(".html").read_text(encoding="utf-8")
    assert len(PdfReader(sheet.with_suffix(".pdf")).pages[0].images) == 1
    with zipfile.ZipFile(sheet.with_suffix(".docx")) as word:
        assert any(name.startswith("word/media/") for name in word.namelist())
    (tmp_path / "scheme.svg").unlink()
    assert run("key", "out", "--format", "moodle").code == 0
    assert 'encoding="base64"' in (tmp_path / "out" / "instructor" / "key.xml").read_text(encoding="utf-8")


@pytest.mark.parametrize(("layout", "page"), [("sheets", "all"), ("booklet", "booklet")])
def test_a_note_is_printed_as_plain_text_and_is_part_of_what_was_handed_out(build, tmp_path, layout, page):
    text = f'layout = "{layout}"\n' + assignment('stats.survival\nnote = "Plot <b> {N} $x$"', variants=2)
    assert build(text).code == 0
    assert "Plot &lt;b&gt; {N} $x$" in (tmp_path / "out" / "students" / f"{page}.html").read_text(
        encoding="utf-8"
    )
    assert build(text.replace("Plot", "Draw")).code == 2
    assert record_in(tmp_path / "out")["variants"][0]["tasks"][0]["note"].startswith("Plot")
