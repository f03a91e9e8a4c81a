import io
import json
import zlib

import pytest

from generator.forms import text_form, xlsx_form
from generator.sheets import Sheet
from grader.marking import mark_papers
from tests.helpers import CASES
from tests.intake.styled_report import lowered, raised, run, styled_report
from tests.intake.support import CODE, FILES, HOMEWORK, collected, lab, only_paper, typed, values, zipped

REPORT = (CASES / "lab" / "report.md").read_text(encoding="utf-8")
LAB_VALUES = {
    "5.1": "0,001 (1/час)",
    "5.2": "0,0012 (1/час)",
    "11.1": "2,8·10-4 1/ч",
    "11.2": "0,00096 1/ч",
    "12.1": "410 (часов)",
    **{f"20.1.{n}": f"{value} (1/час)" for n, value in enumerate(["0,001", "0,0015", "0,0076"], 1)},
    **{f"20.2.{n}": f"{value} (1/час)" for n, value in enumerate(["0,1", "0,0016", "0,009"], 1)},
}


def verdicts(paper):
    (marked,) = mark_papers(lab(), [paper])
    return {mark.answer.label: mark.verdict for mark in marked.marks}


@pytest.mark.parametrize("name", ["lab.md", "lab.txt", "lab.docx", "lab.odt", "lab.pdf"])
def test_the_lab_report(name):
    texts = {"lab.md": REPORT, "lab.txt": REPORT.replace("\n\n", "\r\n").encode("utf-16")}
    paper = only_paper(texts.get(name) or (FILES / name).read_bytes(), name, lab())
    assert (paper.student, paper.variant, paper.flags, values(paper)) == ("Студент 01", 1, [], LAB_VALUES)
    assert verdicts(paper) == json.loads((CASES / "lab" / "marks.json").read_bytes())


@pytest.mark.parametrize("name", ["styled.docx", "styled.odt", "styled.pdf"])
def test_the_lab_report_with_equations_tables_and_automatic_numbers(name):
    paper = only_paper(styled_report() if name == "styled.docx" else (FILES / name).read_bytes(), name, lab())
    assert (paper.student, typed(paper)["5.1"]) == ("Студент 01", "1·10^(-3) 1/ч")
    assert verdicts(paper) == json.loads((CASES / "lab" / "marks.json").read_bytes())


def docx(*paragraphs):
    body = "".join(f"<w:p>{paragraph}</w:p>" for paragraph in paragraphs)
    namespace = "http://schemas.openxmlformats.org/wordprocessingml/2006/main"
    return zipped(
        {"word/document.xml": f'<w:document xmlns:w="{namespace}"><w:body>{body}</w:body></w:document>'}
    )


def test_word_counts_what_a_reader_of_the_final_text_sees():
    deleted = "<w:del><w:r><w:delText>0,5</w:delText></w:r></w:del>"
    paper = only_paper(
        docx(
            run("1.1: ") + deleted + f"<w:ins>{run('0,875')}</w:ins>",
            run("1.2: ") + run("0,4", "<w:strike/>") + run("7", "<w:vanish/>") + run("0,125"),
            run("3.1: 2·10") + raised("5"),
            run("4.1: ") + "<w:r><w:object/></w:r>",
            run("Задача 1"),
            run("Ответ: ")
            + '<w:r><w:sym w:font="Symbol" w:char="F06C"/></w:r>'
            + lowered("ср")
            + run(" = 0,004"),
        ),
        "a.docx",
    )
    assert typed(paper) == {
        "1.1": "0,875",
        "1.2": "0,125",
        "3.1": "2·10^(5)",
        "4.1": "?[…]",
        "1.3": "λ_ср = 0,004",
    }


def test_online_text():
    page = (
        "<!DOCTYPE html><body><ol start=3><li><p>Наработка</p><p><b>Ответ:</b>&nbsp;<del>5</del>"
        "2·10<sup>5</sup></p>"
        "</li></ol>1.1: 0,875<br>1.2:\n0,125<table><tr><td>4.1</td><td>0,9</td></tr></table>"
        "<script>1.3: 7</script>"
    )
    assert typed(only_paper(page, "a.html")) == {
        "3.1": "2·10^(5)",
        "1.1": "0,875",
        "1.2": "0,125",
        "4.1": "0,9",
    }


@pytest.mark.parametrize("name", ["cells.xlsx", "cells.ods"])
def test_cells_as_libreoffice_saves_them(name):
    assert typed(only_paper((FILES / name).read_bytes(), name)) == {
        "1.1": "87.5%",
        "1.2": "?2026-05-01",
        "1.3": "0.00000000545",
        "3.1": "2·10^(5)",
        "4.1": "0.875",
        "4.2": "?#DIV/0!",
        "2.1.1": "0.5",
        "2.1.2": "0.5",
        "2.1.3": "0.5",
    }


def pdf(fields, password=None, pages=1):
    from pypdf import PdfWriter
    from pypdf.generic import ArrayObject, DictionaryObject, NameObject, TextStringObject

    writer, buffer = PdfWriter(), io.BytesIO()
    for _ in range(pages):
        writer.add_blank_page(200, 200)
    boxes = ArrayObject()
    for name, value in fields.items():
        box = {
            "/Subtype": NameObject("/Widget"),
            "/FT": NameObject("/Tx"),
            "/T": TextStringObject(name),
            "/V": TextStringObject(value),
        }
        boxes.append(
            writer.add_annotation(
                0, DictionaryObject({NameObject(k): v for k, v in box.items()})
            ).indirect_reference
        )
    writer.root_object[NameObject("/AcroForm")] = DictionaryObject({NameObject("/Fields"): boxes})
    if password:
        writer.encrypt(password)
    writer.write(buffer)
    return buffer.getvalue()


def test_a_filled_pdf_form():
    fields = {
        "variant": "7",
        "student": "Студент 07",
        "code": CODE,
        "answer_1_1": "0,875",
        "answer_1_2": "",
        "answer_2_1_2": "0,9",
    }
    paper = only_paper(pdf(fields), "a.pdf", HOMEWORK)
    assert (paper.student, paper.variant, typed(paper)) == ("Студент 07", 7, {"1.1": "0,875", "2.1.2": "0,9"})


def test_an_untouched_pdf_form_is_not_a_zero():
    (unread,) = collected({"a.pdf": pdf({"variant": "7", "answer_1_1": ""})}).unread
    assert "no answer" in unread.reason.en


def test_a_scan_a_locked_pdf_and_a_book():
    files = {"1.pdf": pdf({}), "2.pdf": pdf({}, "secret"), "3.pdf": pdf({}, pages=201)}
    scan, locked, book = (unread.reason.en for unread in collected(files).unread)
    assert "scan" in scan and "password" in locked and "200 pages" in book


def test_the_products_own_forms():
    from openpyxl import load_workbook

    sheet = Sheet(lab(), lab().variants[0])
    blank = collected({"a.txt": text_form(sheet), "b.xlsx": xlsx_form(sheet)}, lab())
    assert ["no answer" in unread.reason.en for unread in blank.unread] == [True, True]
    book, buffer = load_workbook(io.BytesIO(xlsx_form(sheet))), io.BytesIO()
    next(row for row in book.active.rows if row[0].value == "12.1")[1].value = "410"
    book.save(buffer)
    for name, filled in {
        "a.txt": text_form(sheet).replace(b"\n12.1: ", b"\n12.1: 410"),
        "b.xlsx": buffer.getvalue(),
    }.items():
        assert typed(only_paper(filled, name, lab())) == {"12.1": "410"}


def drawn_pdf(content):
    stream = zlib.compress(content)
    return (
        b"%%PDF-1.4\n1 0 obj<</Type/Catalog/Pages 2 0 R>>endobj\n"
        b"2 0 obj<</Type/Pages/Kids[3 0 R]/Count 1>>endobj\n"
        b"3 0 obj<</Type/Page/Parent 2 0 R/MediaBox[0 0 600 200]/Contents 4 0 R"
        b"/Resources<</Font<</F<</Type/Font/Subtype/Type1/BaseFont/Courier>>>>>>>>endobj\n"
        b"4 0 obj<</Filter/FlateDecode/Length %d>>stream\n%b\nendstream endobj\ntrailer<</Root 1 0 R>>"
    ) % (len(stream), stream)


@pytest.mark.parametrize(("height", "expected"), [(103, "410"), (98, "99410")])
def test_a_line_through_digits_in_a_pdf_deletes_them_and_one_below_does_not(height, expected):
    # A letter of Courier is 6 points wide, so the nines stand from 40 to 52.
    content = b"BT /F 10 Tf 10 100 Td (3.1: 99410) Tj ET 0.5 w 40 %d m 52 %d l S" % (height, height)
    assert typed(only_paper(drawn_pdf(content), "work.pdf")) == {"3.1": expected}


def test_a_pdf_that_unpacks_to_too_much_is_refused():
    (unread,) = collected({"bomb.pdf": drawn_pdf(b" " * 21 * 1024**2)}).unread
    assert "over 20 MB when unpacked" in unread.reason.en
