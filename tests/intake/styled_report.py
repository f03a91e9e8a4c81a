"""The lab report as a student would lay it out in Word.

`files/styled.odt` and `files/styled.pdf` are this document as LibreOffice converts it.
"""

import io

from docx import Document
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls

_CHANGE = 'w:id="1" w:author="Студент 01"'


def run(text, properties=""):
    return f'<w:r><w:rPr>{properties}</w:rPr><w:t xml:space="preserve">{text}</w:t></w:r>'


def raised(text):
    return run(text, '<w:vertAlign w:val="superscript"/>')


def lowered(text):
    return run(text, '<w:vertAlign w:val="subscript"/>')


def math(text):
    return f"<m:r><m:t>{text}</m:t></m:r>"


def built_up(numerator, denominator):
    return f"<m:f><m:num>{math(numerator)}</m:num><m:den>{math(denominator)}</m:den></m:f>"


def styled_report():
    document = Document()
    numbering = document.part.numbering_part.element
    level = (
        '<w:lvl w:ilvl="0"><w:start w:val="11"/><w:numFmt w:val="decimal"/><w:lvlText w:val="%1."/></w:lvl>'
    )
    numbering.insert(
        0, parse_xml(f'<w:abstractNum {nsdecls("w")} w:abstractNumId="90">{level}</w:abstractNum>')
    )
    numbering.append(parse_xml(f'<w:num {nsdecls("w")} w:numId="90"><w:abstractNumId w:val="90"/></w:num>'))
    numbered = '<w:pPr><w:numPr><w:ilvl w:val="0"/><w:numId w:val="90"/></w:numPr></w:pPr>'

    def paragraph(*parts):
        document.element.body.insert(-1, parse_xml(f"<w:p {nsdecls('w', 'm')}>{''.join(parts)}</w:p>"))

    def table(rows):
        for cells, texts in zip(document.add_table(len(rows), len(rows[0])).rows, rows, strict=True):
            for cell, text in zip(cells.cells, texts, strict=True):
                cell.text = text

    page_number = parse_xml(f'<w:fldSimple {nsdecls("w")} w:instr="PAGE">{run("1")}</w:fldSimple>')
    document.sections[0].footer.paragraphs[0]._p.append(page_number)
    paragraph(run("Лабораторная работа № 1"))
    table([["Выполнил:", "Студент 01"], ["Проверил:", "Преподаватель 01"]])
    paragraph(run("Задание № 5"))
    paragraph(
        run(
            "Ответ: частота отказов на рассматриваемом промежутке времени от 600 до 650 часов составляет 1·10"
        ),
        raised("-"),
        raised("3"),
        run(" 1/ч, а интенсивность отказов на том же самом промежутке времени оказалась равна 0,00"),
        f"<w:ins {_CHANGE}>{run('12')}</w:ins>",
        run(" ч"),
        raised("-1"),
        run("."),
    )
    paragraph(numbered, run("Партия 800 штук."))
    paragraph(run("N"), lowered("ср"), run(" = (280 + 190)/2 = 235"))
    power = f"<m:sSup><m:e>{math('10')}</m:e><m:sup>{math('-4')}</m:sup></m:sSup>"
    paragraph(run("Ответ: "), f"<m:oMath>{math('λ=0,00096')}{built_up('1', 'ч')}</m:oMath>", run(";"))
    paragraph('<w:r><w:br w:type="page"/></w:r>', f"<m:oMath>{math('f=2,8·')}{power}</m:oMath>")
    paragraph(numbered, run("Пять наработок."))
    paragraph(
        run("Ответ: T"),
        raised("*"),
        lowered("ср"),
        run(" = "),
        f"<m:oMath>{built_up('2050', '5')}</m:oMath>",
        run(" ч"),
    )
    paragraph(run("Задача 20"))
    paragraph(run("Ответ:"))
    table(
        [
            ["t, ч", "λ*, 1/ч", "f*, 1/ч"],
            ["10", "0,1", "0,001"],
            ["40", "0,0016", "0,0015"],
            ["80", "0,009", "0,0076"],
        ]
    )
    buffer = io.BytesIO()
    document.save(buffer)
    return buffer.getvalue()
