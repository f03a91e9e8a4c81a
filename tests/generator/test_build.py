import io
import zipfile

import openpyxl
import pypdf
import pytest

from tests.helpers import assignment, pdf_pages, record_in, snapshot

PINNED = "stats.two-periods\ngiven = { N = 313, t = 100, dt = 10, n = 25, dn = 7 }"
SURVIVAL = "0,92013"  # 1 − 25/313


def test_the_pdfs_hold_what_each_reader_needs(build, tmp_path):
    assert build(assignment(PINNED, "stats.life-table", variants=2), formats="pdf").code == 0
    out = tmp_path / "out"
    sheets = [pdf_pages(out / "students" / f"variant-0{number}.pdf") for number in (1, 2)]
    assert "Вариант 2" in sheets[1][0]
    assert all(words in sheets[0][0] for words in ("313", "1.6", "полусумма", "трёх значащих цифр"))
    assert pdf_pages(out / "students" / "all.pdf") == sheets[0] + sheets[1]
    assert SURVIVAL in pdf_pages(out / "instructor" / "key.pdf")[0]
    assert SURVIVAL in pdf_pages(out / "instructor" / "solutions.pdf")[0]
    page = pypdf.PdfReader(out / "students" / "all.pdf").pages[0]
    assert [round(side) for side in page.mediabox[2:]] == [595, 842]
    fonts = [font.get_object()["/BaseFont"] for font in page["/Resources"]["/Font"].values()]
    assert all("Liberation" in font for font in fonts)


def test_students_get_no_answer_and_no_seed(build, tmp_path):
    build(assignment(PINNED, seed=918273645, variants=1, pdf_form=True), formats="pdf,html,docx")
    for path in (tmp_path / "out" / "students").iterdir():
        content = path.read_bytes()
        if path.suffix == ".pdf":
            content += " ".join(pdf_pages(path)).encode()
        if zipfile.is_zipfile(path):
            with zipfile.ZipFile(path) as archive:
                content = b"".join(map(archive.read, archive.namelist()))
        assert not any(secret in content for secret in (b"918273645", b"0,920", b"0.920")), path.name


def test_an_english_assignment_has_no_russian(build, tmp_path):
    build(assignment("stats.life-stage", "law.normal", language="en", tables=True, formula_sheet=True))
    for name, content in snapshot(tmp_path / "out").items():
        if name.endswith((".html", ".txt")):
            assert not any("а" <= letter <= "я" for letter in content.decode()), name


def test_the_appended_tables_are_those_of_the_books(build, tmp_path):
    build(assignment("law.normal", "law.weibull", "plan.fixed-failures", tables=True, variants=1))
    sheet = (tmp_path / "out" / "students" / "variant-01.html").read_text(encoding="utf-8")
    assert all(f"<td>{value}</td>" in sheet for value in ("0,9750", "0,8862", "15,09"))  # Φ(1,96), Γ(1,5), χ²


def test_a_centred_table_starts_at_zero(build, tmp_path):
    build(assignment("law.normal", tables=True, variants=1) + '[conventions]\nlaplace = "centred"')
    sheet = (tmp_path / "out" / "students" / "variant-01.html").read_text(encoding="utf-8")
    assert "<td>0,4750</td>" in sheet
    assert "<td>0,9750</td>" not in sheet


def test_the_xlsx_form_has_text_cells_and_the_code(build, tmp_path):
    build(assignment(PINNED))
    sheet = openpyxl.load_workbook(tmp_path / "out" / "students" / "variant-02-answers.xlsx").active
    rows = {row[0].value: row[1] for row in sheet.iter_rows()}
    assert (rows["Вариант"].value, rows["Код задания"].value) == ("2", record_in(tmp_path / "out")["code"])
    assert rows["1.1"].number_format == "@"


def test_a_filled_pdf_form_is_graded(build, run, tmp_path, engine):
    build(assignment(PINNED, pdf_form=True, variants=2, engine=engine), formats="pdf")
    writer = pypdf.PdfWriter(clone_from=tmp_path / "out" / "students" / "variant-02-answers.pdf")
    writer.update_page_form_field_values(writer.pages[0], {"answer_1_1": SURVIVAL, "student": "Student 01"})
    writer.write(tmp_path / "paper.pdf")
    [student] = run("grade", "out", "paper.pdf", "--json").json["students"]
    assert (student["student"], student["variant"], student["answers"][0]["verdict"]) == (
        "Student 01",
        2,
        "correct",
    )


def test_a_roster_names_the_sheets_safely(build, tmp_path):
    (tmp_path / "group.txt").write_text("Студент 01\n<b>Студент 02?\nСтудент/../../ 03\n", encoding="utf-8")
    assert build(assignment(PINNED, roster="group.txt", variants=None)).code == 0
    sheets = sorted((tmp_path / "out" / "students").glob("variant-*.html"))
    assert [sheet.name for sheet in sheets] == [
        "variant-01 Студент 01.html",
        "variant-02 _b_Студент 02_.html",
        "variant-03 Студент_.._.._ 03.html",
    ]
    assert "&lt;b&gt;Студент 02?" in sheets[1].read_text(encoding="utf-8")


def test_building_again_changes_nothing_and_keeps_a_seed_that_was_chosen(build, tmp_path):
    text = assignment("stats.mttf", seed=None)
    build(text)
    before = snapshot(tmp_path / "out")
    assert "Nothing has changed" in build(text).out
    (tmp_path / "out" / "students" / "variant-02.html").unlink()
    assert build(text).code == 0
    assert snapshot(tmp_path / "out") == before


@pytest.mark.parametrize("change", [{"seed": 2}, {"variants": 2}, {"language": "en"}, {"title": "Other"}])
def test_other_variants_need_force(build, tmp_path, change):
    build(assignment("stats.mttf"))
    before = snapshot(tmp_path / "out")
    outcome = build(assignment("stats.mttf", **change))
    assert (outcome.code, "--force" in outcome.err) == (2, True)
    assert snapshot(tmp_path / "out") == before


def test_force_replaces_only_the_builds_own_files_and_keeps_the_old_record(build, tmp_path):
    out = tmp_path / "out"
    build(assignment("stats.mttf"))
    old_record = (out / "instructor" / "issued.json").read_bytes()
    (out / "students" / "notes.txt").write_text("mine")
    assert build(assignment("stats.mttf", seed=2, variants=2), "--force").code == 0
    assert record_in(out)["seed"] == 2
    assert not list(out.glob("students/variant-03*"))
    assert (out / "students" / "notes.txt").read_text() == "mine"
    assert [path.read_bytes() for path in out.glob("instructor/replaced-*.json")] == [old_record]


def test_a_changed_tolerance_changes_the_marks_and_no_handout(build, run, tmp_path):
    (tmp_path / "paper.txt").write_text("Вариант: 1\nФИО: Студент 01\n1.1: 0,917", encoding="utf-8")

    def verdict():
        return run("grade", "out", "paper.txt", "--json").json["students"][0]["answers"][0]["verdict"]

    build(assignment(PINNED))
    handouts, before = snapshot(tmp_path / "out" / "students"), verdict()
    assert build(assignment(PINNED) + "[grading]\nrelative = 0.05").code == 0
    assert (before, verdict()) == ("wrong", "correct")
    assert snapshot(tmp_path / "out" / "students") == handouts


def test_the_booklet_words_a_task_once_and_tables_its_givens(build, tmp_path):
    text = assignment(
        "stats.two-periods", "repair.mtbf-fleet-log", "system.diagram", variants=20, layout="booklet"
    )
    assert build(text).code == 0
    booklet = (tmp_path / "out" / "students" / "booklet.html").read_text(encoding="utf-8")
    assert booklet.count("За первые") == 1
    assert booklet.count("<svg") == 20
    for variant in record_in(tmp_path / "out")["variants"]:
        for row in variant["tasks"][1]["given"]["intervals"]:
            assert "; ".join(str(value).replace(".", ",") for value in row) in booklet


@pytest.mark.parametrize(("layout", "name"), [("sheets", "variant-01.docx"), ("booklet", "booklet.docx")])
def test_docx_has_real_tables_subscripts_equations_and_pictures(build, tmp_path, layout, name):
    import docx

    text = assignment("stats.life-table", "system.bridge", layout=layout, formula_sheet=True, title_page=True)
    assert build(text, formats="docx").code == 0
    document = docx.Document(io.BytesIO((tmp_path / "out" / "students" / name).read_bytes()))
    counts = record_in(tmp_path / "out")["variants"][0]["tasks"][0]["given"]["counts"]
    cells = " ".join(cell.text for table in document.tables for row in table.rows for cell in row.cells)
    assert str(counts[0]) in cells
    assert any(run.font.subscript for paragraph in document.paragraphs for run in paragraph.runs)
    assert document.inline_shapes
    assert "<m:f>" in document.element.xml


def test_new_variants_leave_no_file_of_the_old_ones(build, run, tmp_path):
    build(assignment("stats.mttf"))
    build(assignment("stats.mttf", layout="booklet"))
    run("key", "out", "--format", "moodle")
    build(assignment("stats.mttf", seed=2, variants=1, layout="booklet"), "--force", formats="docx")
    names = {name for name in snapshot(tmp_path / "out") if not name.endswith(".json")}
    forms = {f"students/variant-01-answers.{extension}" for extension in ("txt", "xlsx")}
    keys = {f"instructor/{name}.html" for name in ("key", "key-short", "solutions")}
    assert names == {"students/booklet.docx", *keys, *forms}
