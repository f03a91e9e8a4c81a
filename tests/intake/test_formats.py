"""The text and the tables that each format gives."""

import io
import json
import math
import zipfile

import pytest
from pypdf import PdfWriter

from grader.intake.files.content import PICTURE
from grader.intake.files.formats import read_documents
from grader.intake.reader import Reader
from problem_bank.text import UserError
from tests.intake.styled_report import run, styled_report
from tests.intake.support import FILES, HOMEWORK, collected, form, only_paper, values, workbook, zipped
from tests.intake.test_documents import drawn_pdf


def read(content, suffix):
    (document,) = read_documents(content.encode() if isinstance(content, str) else content, suffix)
    return [
        [[cell.text for cell in row] for row in block] if isinstance(block, list) else block.strip()
        for block in document.blocks
        if not isinstance(block, str) or block.strip()
    ]


RTF = r"{\rtf1\ansi\ansicpg1251\deff0{\fonttbl{\f0 Arial;}{\f1\fcharset2 Symbol;}{\f2\fcharset161 Arial;}}%s}"


@pytest.mark.parametrize(
    ("body", "expected"),
    [
        (r"\'ce\'f2\'e2\'e5\'f2: {\f1 l} {\f2\'ec} \'f7", ["Ответ: λ μ ч"]),
        (r"\u955?=\uc2\u8776\'3f\'3f5{\uc0\u1095 1}\u-3988??\u-10187??\u-9166??", ["λ=≈5ч1λ𝐲"]),
        (r"T{\sub 0} = 2{\f1\'d7}10\super -3\nosupersub  h\line 10{\up6 2}", ["T_0 = 2·10^(-3) h", "10^(2)"]),
        (r"0,{\v 1}{\strike 2}\striked1 3\striked0 {\deleted 4\par}\v\strike 6\v0 7\plain 5", ["0,5"]),
        (r"{\info{\title 1}}{\*\new 2}{\footer 3}{\pict\bin2 }}}a\{\}", [PICTURE + "a{}"]),
        (r'{\listtext 2.\tab}{\field{\*\fldinst SYMBOL 108 \\f "Symbol"}{\fldrslt}}', ["2. λ"]),
        (r"{\field{\*\fldinst SEQ 9}{\fldrslt 4}}{\shp{\*\shpinst{\sp{\sn a}{\sv 1}}{\shptxt 5}}}", ["45"]),
        (r"{\mmath{\*\moMath{\mf{\mfPr{\mtype lin}}{\mnum{\mr 1}}{\mden{\mr 8}}}}{\mmathPict 0}}", ["(1/8)"]),
        (
            r"a\par\trowd\cellx20\cellx30\intbl b\cell c\cell\row"
            r"\trowd\cellx10\cellx20\cellx30\intbl 1\par 2\cell\cell 3\cell\row\pard d",
            ["a", [["b", "", "c"], ["1\n2", "", "3"]], "d"],
        ),
        (r"\intbl {\f1 G\'a3p}\cell", [[["Γ≤π", ""]]]),
    ],
    ids=range(10),
)
def test_rtf(body, expected):
    assert read(RTF % body, "doc") == expected


def notebook(*cells):
    return json.dumps({"cells": list(cells), "nbformat": 4})


def code(source, *outputs):
    return {"cell_type": "code", "source": source, "outputs": list(outputs)}


def printed(text, name="stdout"):
    return {"output_type": "stream", "name": name, "text": text}


def shown(**data):
    return {"output_type": "display_data", "data": {k.replace("_", "/"): v for k, v in data.items()}}


def test_a_notebook_gives_its_prose_and_outputs_but_not_its_code():
    frame = (
        '<table class="dataframe"><tr><th></th><th>P</th></tr><tr><th>0</th><td>0.9</td></tr></table><svg/>'
    )
    text = notebook(
        {"cell_type": "markdown", "source": ["a<b <s>0,5</s><!-- 1 -->0,7<br>c\n", "![](attachment:1.png)"]},
        code("# Студент 01\n!pip install scipy", printed("scipy 1.12")),
        code("# Задача 1\n# P = 0.5\nP = 0.8", printed(["P = "]), printed("0.8\n"), printed("1", "stderr")),
        code("P, T", shown(text_plain="(np.float64(0.8), array([1,\n   2]))"), {"ename": "E", "evalue": "3"}),
        code("df", shown(text_plain="0.9", text_html=frame), shown(text_plain="<Figure>", image_png="AA")),
        code("print(df)", printed("    t  P (t)\n0  25   0.95\n1  50   0.90\n")),
        code("# Задача 2\nprint(2)\n# Задача 3\nprint(3)", printed("2\n3\n")),
    )
    assert read(text, "ipynb") == [
        *("a<b 0,7", "c", PICTURE, "Студент 01", "Задача 1", "P = 0.8", "(0.8, [1, 2])"),
        *([["P"], ["0.9"]], PICTURE, [["t", "P (t)"], ["25", "0.95"], ["50", "0.90"]], "2", "3"),
    ]


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("a.rtf", RTF[:-1] % "1.1: 0,8"),
        ("a.rtf", RTF % ("{" * 5000)),
        ("a.ipynb", notebook(code("1"))[:-9]),
        ("a.rtf", (RTF % "1.1: 0,8").encode("utf-16")),
    ],
    ids=range(4),
)
def test_a_cut_file_is_damaged_and_stops_no_other(name, content):
    intake = collected({name: content, "b.txt": form()})
    assert (len(intake.papers), ["damaged" in each.reason.en for each in intake.unread]) == (1, [True])


def test_html_without_what_is_hidden_or_struck():
    page = (
        "<html><style>.a, div > .b {text-decoration: line-through} p.c {display: none} #d {display: block}"
        ".e {vertical-align: super} i::after {display: none} @media print {i {display: none}}</style>"
        '<p>0,<b class="x a">1</b><b class=b>2</b><s>3</s><b hidden>4</b><b style="VISIBILITY: hidden">5</b>'
        "<i>6</i></p><p class=c>7</p><p class=c id=d>10<b class=e>8</b></p><table><tr class=a><td>1</td></tr>"
        "<tr><td rowspan=2>a</td><td hidden>b</td><td>c</td></tr>"
        "<tr><td colspan=2>d</td><td>e</td></tr></table>"
    )
    assert read(page, "html") == ["0,26", "10^(8)", [["a", "", "c"], ["", "d", "", "e"]]]


def test_odt_without_what_is_hidden_or_struck():
    content = (
        '<o:d xmlns:o="o"><o:style o:name="h"><o:t o:display="none"/></o:style>'
        '<o:style o:name="c" o:parent-style-name="h"/>'
        '<o:style o:name="s"><o:t o:text-line-through-style="solid"/></o:style>'
        '<o:style o:name="n"><o:t o:text-line-through-style="none"/></o:style><o:body>'
        '<o:p>0,<o:span o:style-name="c">1</o:span>2<o:hidden-text o:is-hidden="true">3</o:hidden-text></o:p>'
        '<o:p o:style-name="h">4</o:p><o:p>5<o:hidden-paragraph o:is-hidden="true"/></o:p>'
        '<o:section o:display="none"><o:p>6</o:p></o:section>'
        '<o:p o:style-name="s">7<o:span o:style-name="n">8</o:span></o:p></o:body></o:d>'
    )
    assert read(zipped({"mimetype": "opendocument.text", "content.xml": content}), "odt") == ["0,2", "8"]


def test_word_without_what_a_paragraphs_style_hides_or_an_equation_strikes():
    spaces = (
        'xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main" '
        'xmlns:m="http://schemas.openxmlformats.org/officeDocument/2006/math"'
    )
    body = (
        f'<w:p><w:pPr><w:pStyle w:val="h"/></w:pPr>{run("1")}</w:p><w:p>{run("2")}<m:oMath>'
        "<m:r><w:rPr><w:strike/></w:rPr><m:t>3</m:t></m:r><m:r><m:t>4</m:t></m:r></m:oMath></w:p>"
    )
    style = '<w:style w:styleId="h"><w:rPr><w:vanish/></w:rPr></w:style>'
    parts = {"word/document.xml": body, "word/styles.xml": style}
    assert read(zipped({name: f"<w:d {spaces}>{xml}</w:d>" for name, xml in parts.items()}), "docx") == ["24"]


@pytest.mark.parametrize("suffix", ["xlsx", "docx", "odt"])
def test_backslashes_in_the_names_of_parts(suffix):
    makers = {"xlsx": lambda: workbook([["1.1", 0.8]]), "docx": styled_report}
    data = makers.get(suffix, (FILES / "styled.odt").read_bytes)()
    with zipfile.ZipFile(io.BytesIO(data)) as package:
        changed = data
        for name in package.namelist():
            changed = changed.replace(name.encode(), name.replace("/", "\\").encode())
    assert changed != data and read(changed, suffix) == read(data, suffix)


def bound(*pages, turn=0, note=None):
    writer, buffer = PdfWriter(), io.BytesIO()
    for content in pages:
        writer.append(io.BytesIO(drawn_pdf(content) + b"\nstartxref\n0\n%%EOF"))
        writer.pages[-1].rotate(turn)
    if note:
        writer.add_annotation(0, note)
    writer.write(buffer)
    return buffer.getvalue()


@pytest.mark.parametrize(("angle", "turn"), [(0, 90), (90, 90), (180, 180), (270, 270), (90, 0), (270, 0)])
def test_turned_pages_and_turned_text(angle, turn):
    cos, sin = math.cos(math.radians(angle)), math.sin(math.radians(angle))
    content = (
        b"%f %f %f %f 300 100 cm BT /F 10 Tf (3.1: 992*10) Tj /F 6 Tf 4 Ts (5) Tj "
        b"/F 10 Tf 0 Ts 0 -20 Td (1.1: 0,8) Tj ET 0.5 w 30 3 m 42 3 l S"
    ) % (cos, sin, -sin, cos)
    assert read(bound(content, turn=turn), "pdf") == ["3.1: 2*10^(5)", "1.1: 0,8"]


def test_text_across_the_page_is_kept_apart_and_pages_are_known():
    first = b"BT /F 10 Tf 10 100 Td (1.1: 0,8) Tj 0 1 -1 0 60 100 Tm (77) Tj .7 .7 -.7 .7 30 95 Tm (9) Tj ET"
    data = bound(first, b"", b"BT /F 10 Tf 10 100 Td (3.1: 410) Tj ET")
    (document,) = read_documents(data, "pdf")
    assert (document.blocks, document.pages) == (["1.1: 0,8", "77", "9", "3.1: 410"], {0: 1, 3: 3})
    assert values(only_paper(bound(b"BT /F 10 Tf 0 1 -1 0 60 9 Tm (3.1: 410) Tj ET"), "a.pdf")) == {
        "3.1": "410"
    }


def test_a_pdf_without_what_cannot_be_seen_or_is_struck_in_a_viewer():
    content = (
        b"0 0 50 40 re f BT /F 10 Tf 10 150 Td (123) Tj 3 Tr (4) Tj 0 Tr 1 g (5) Tj 0 -130 Td (6) Tj "
        b"0 g 0 -99 Td (7) Tj ET"
    )
    note = {
        "/Subtype": "/StrikeOut",
        "/Rect": [22, 148, 28, 158],
        "/QuadPoints": [22, 158, 28, 158, 22, 148, 28, 148],
    }
    assert read(bound(content, note=note), "pdf") == ["12", "6"]


def test_a_picture_in_a_pdf_is_marked_and_a_recognised_scan_is_still_a_scan():
    picture = (
        b"q 50 0 0 50 10 30 cm BI /W 1 /H 1 /BPC 8 /CS /G ID a EI Q BT /F 10 Tf 10 100 Td %d Tr (1.1:) Tj ET"
    )
    assert read(drawn_pdf(picture % 0), "pdf") == ["1.1:", PICTURE]
    with pytest.raises(UserError, match="scan"):
        read(drawn_pdf(picture % 3), "pdf")


@pytest.mark.parametrize("name", ["hid.html", "hidden.odt", "strike.xlsx"])
def test_an_unseen_answer_is_not_given(name):
    answers = values(only_paper((FILES / name).read_bytes(), name))
    assert (answers["1.1"], answers.get("1.2")) == ("0,8", None)
    assert answers.get("1.3") == ("0,00203" if name == "hidden.odt" else None)


def word(body, styles=""):
    space = 'xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main"'
    parts = {"word/document.xml": body, "word/styles.xml": styles}
    return zipped({name: f"<w:d {space}>{xml}</w:d>" for name, xml in parts.items()})


WHITE, BLUE = '<w:color w:val="FFFFFF"/>', '<w:highlight w:val="blue"/>'
WHITE_TEXTS = {
    "docx": word(
        f"<w:p>{run('1') + run('9', WHITE) + run('2')}</w:p>"
        f"<w:p>{run('3', WHITE + BLUE)}</w:p>"
        f"""<w:p><w:pPr><w:pStyle w:val="w"/></w:pPr>{run("9")}</w:p><w:tbl><w:tr>"""
        f"""<w:tc><w:tcPr><w:shd w:fill="003366"/></w:tcPr><w:p>{run("4", WHITE)}</w:p></w:tc>"""
        f"""<w:tc><w:tcPr><w:shd w:fill="auto"/></w:tcPr><w:p>{run("9", WHITE)}</w:p></w:tc>"""
        "</w:tr></w:tbl>",
        f'<w:style w:styleId="w"><w:rPr>{WHITE}</w:rPr></w:style>',
    ),
    "odt": zipped(
        {
            "mimetype": "opendocument.text",
            "content.xml": '<o:d xmlns:o="o"><o:style o:name="w"><o:t o:color="#ffffff"/></o:style>'
            '<o:style o:name="b"><o:t o:background-color="#003366"/></o:style><o:body>'
            '<o:p>1<o:span o:style-name="w">9</o:span>2</o:p>'
            '<o:p o:style-name="b"><o:span o:style-name="w">3</o:span></o:p><o:table><o:table-row>'
            '<o:c o:style-name="b"><o:p o:style-name="w">4</o:p></o:c>'
            '<o:c><o:p o:style-name="w">9</o:p></o:c>'
            "</o:table-row></o:table></o:body></o:d>",
        }
    ),
    "rtf": RTF
    % r"{\colortbl;\red255\green255\blue255;\red0\green51\blue102;}1{\cf1 9}2\par\cbpat2\cf1 3\par\pard 9\par"
    r"\trowd\clcbpat2\cellx10\cellx20\intbl 4\cell\cell\row",
    "html": "<style>.b {background: #036} i {color: rgb(255, 255, 255)}</style><p>1<i>9</i>2</p>"
    '<p class=b><font color=white>3</font></p><p style="background-color: #fff; color: #FFF">9</p>'
    "<table style='color: white'><tr><td bgcolor=navy>4</td><td>9</td></tr></table>",
}


@pytest.mark.parametrize("suffix", WHITE_TEXTS)
def test_white_text_counts_only_on_a_colour(suffix):
    assert read(WHITE_TEXTS[suffix], suffix) == ["1 2", "3", [["4", ""]]]


def test_a_white_cell_counts_only_on_a_colour():
    from openpyxl import load_workbook
    from openpyxl.styles import Color, Font, PatternFill

    book, saved = load_workbook(io.BytesIO(workbook([[9, 9, 9, 1, 2]]))), io.BytesIO()
    white, by_theme, unformatted, filled, _ = book.worksheets[-1][1]
    white.font = filled.font = Font(color="FFFFFFFF")
    by_theme.font, unformatted.number_format = Font(color=Color(theme=0)), ";;;"
    filled.fill = PatternFill("solid", fgColor="FF003366")
    book.save(saved)
    assert read(saved.getvalue(), "xlsx") == [[["", "", "", "1", "2"]]]


def test_rtf_in_the_manner_of_word():
    """A font for each alphabet, two sets of settings in each run, and a row's layout given twice."""
    plain, cyrillic = (
        r"{\rtlch\fcs1 \af0 \ltrch\fcs0 \insrsid7 ",
        r"\hich\af31506\dbch\af0\loch\f31506 \hich\f40 ",
    )
    row = r"\trowd \irow0\ltrrow\clvertalt\clbrdrt\brdrs\cellx10\clvertalt\cellx20"
    text = (
        r"{\rtf1\adeflang1025\ansi\ansicpg1252\uc1\adeff0\deff0{\fonttbl{\f0\fbidi \fcharset0 Arial;}"
        r"{\f10\fbidi \fnil\fcharset2{\*\panose 0500}Wingdings;}{\f40\fbidi \fcharset204 Arial Cyr;}}"
        r"{\*\defchp \fs22 }{\stylesheet{\*\cs10 \v Hidden;}}{\*\rsidtbl \rsid7}{\mmathPr\mmathFont34}"
        r"{\*\ftnsep \pard\plain \chftnsep \par }\pard\plain "
        r"{\listtext\pard\plain\f10 \loch\af10\dbch\af0\hich\f10 \'a7\tab}"
        + (plain + cyrillic + "\\'ce\\'f2\r\n" + r"\'e2\'e5\'f2\loch\f31506 : 0,}{\*\bkmkstart _GoBack}")
        + (plain + "87 \\u8776\r\n" + r"\'3f\par }")
        + r"{\mmath{\*\moMathPara {\*\moMath {\msSup{\msSupPr{\mctrlPr\f34 }}"
        r"{\me{\rtlch\i {\mr\mscr0\msty2 10}}}"
        r"{\msup{\rtlch\i {\mr\mscr0\msty2 -3}}}}}}{\mmathPict{\*\shppict{\pict\pngblip 8950}}}\par}"
        + (plain + r"a\par }" + row + r"\pard\plain\intbl " + plain + r"1.1\cell 0,9\cell }")
        + (
            r"\pard\plain\intbl "
            + plain
            + row
            + r"\row }\pard {\*\themedata 504b}{\*\datastore 0105}}"
            + "\0"
        )
    )
    assert read(text, "rtf") == ["• Ответ: 0,87 ≈", "10^(-3)", "a", [["1.1", "0,9"]]]


def test_a_notebook_of_the_third_format():
    outputs = [
        {"output_type": "stream", "stream": "stdout", "text": ["P = 0.8\n"]},
        {"output_type": "stream", "stream": "stderr", "text": ["9"]},
        {"output_type": "pyout", "text": ["410.0"]},
        {"output_type": "display_data", "text": ["<Figure>"], "png": "AA"},
        {"output_type": "pyerr", "evalue": "9"},
    ]
    cells = [
        {"cell_type": "heading", "level": 2, "source": ["Задача 1"]},
        {"cell_type": "code", "input": ["# Ответ\n", "P = 0.9"], "outputs": outputs},
    ]
    text = json.dumps({"nbformat": 3, "worksheets": [{"cells": cells}]})
    assert read(text, "ipynb") == ["## Задача 1", "Ответ", "P = 0.8", "410.0", PICTURE]


def test_a_fault_of_the_program_is_not_called_damage_and_stops_no_other_row():
    class Failing(Reader):
        def answers(self, document, variant, file):
            return {}["3"] if file.endswith(":3") else super().answers(document, variant, file)

    table = "ФИО;Вариант;1.1;1.2\n" + "".join(f"Студент 0{n};{n};0,8;0,2\n" for n in (1, 2, 3))
    intake = collected({"a.csv": table}, reader=Failing(HOMEWORK))
    ((file, reason),) = [(each.file, each.reason.en) for each in intake.unread]
    assert ([paper.student for paper in intake.papers], file) == (["Студент 01", "Студент 03"], "in/a.csv:3")
    assert "the program failed on this file (KeyError, test_formats.py:" in reason


@pytest.mark.parametrize("encoding", ["gbk", "cp932", "cp949", "cp866", "koi8-r"])
def test_a_terminals_output_in_a_foreign_code_page(encoding):
    text = "\x1b[1;32mОтвет\x1b[0m: вероятность 0,8"
    assert read(text.encode(encoding), "txt") == ["Ответ: вероятность 0,8"]


def test_json_in_a_code_fence():
    assert values(only_paper('```json\n{"1.1": 0.8}\n```', "a.json")) == {"1.1": "0.8"}
