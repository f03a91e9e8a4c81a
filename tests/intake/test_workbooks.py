import datetime as dt
import io
import zipfile

import pytest
import xlsxwriter
import xlwt

from problem_bank.text import UserError
from storage.tables import Cell, CellKind, read_sheets, read_stored_sheets
from tests.intake.support import FILES, workbook, zipped


def texts(sheet):
    return [[cell.text for cell in row] for row in sheet]


def unseen_xlsx():
    """files/unseen.ods and files/unseen.xls are this workbook as LibreOffice saves it."""
    buffer = io.BytesIO()
    with xlsxwriter.Workbook(buffer, {"in_memory": True}) as book:
        draft, sheet = book.add_worksheet("Черновик"), book.add_worksheet("Ответы")
        struck, raised = book.add_format({"font_strikeout": True}), book.add_format({"font_script": 1})
        draft.write("A1", 9)
        sheet.activate()
        draft.hide()
        sheet.write_rich_string("B2", struck, "0,7", " 2·10", raised, "5")
        sheet.write_row("B3", [1, 2, 3])
        sheet.write_row("B4", [4, 5, 6])
        sheet.write("B4", 4, struck)
        sheet.write("B5", "нет", struck)
        sheet.write("D5", 7)
        sheet.set_row(2, options={"hidden": True})
        sheet.set_column("C:C", options={"hidden": True})
    return buffer.getvalue()


@pytest.mark.parametrize("suffix", ["xlsx", "ods", "xls"])
def test_hidden_and_struck_cells_are_left_out_and_listed_and_the_rest_keep_their_places(suffix):
    data = unseen_xlsx() if suffix == "xlsx" else (FILES / f"unseen.{suffix}").read_bytes()
    ((name, shown),) = [(sheet.name, rows) for sheet in read_stored_sheets(data) if (rows := sheet.shown())]
    assert (name, texts(shown)) == (
        "Ответы",
        [[], ["", "2·10^(5)"], [], ["", "", "", "6"], ["", "", "", "7"]],
    )
    answers, draft = read_stored_sheets(data)
    assert draft.left_out() == [(1, 1, "9", False)]
    assert answers.left_out() == [
        (2, 2, "0,7 2·10^(5)", True),
        *((3, column + 1, str(column), False) for column in (1, 2, 3)),
        (4, 2, "4", True),
        (4, 3, "5", False),
        (5, 2, "нет", True),
    ]
    assert texts(read_sheets(data)[0])[2] == ["", "1", "2", "3"]


def test_struck_runs_of_an_xls_whose_strings_fill_several_records():
    book, buffer, struck = xlwt.Workbook(), io.BytesIO(), xlwt.easyfont("struck_out on")
    sheet = book.add_sheet("1")
    lines = [f"{'яz'[row % 2] * 700}{row}" for row in range(30)]
    for row, line in enumerate(lines):
        sheet.write_rich_text(row, 0, [line, ("0,5", struck)])
    book.save(buffer)
    assert texts(read_stored_sheets(buffer.getvalue())[0].shown()) == [[line] for line in lines]


def test_kinds_of_xlsx_cells():
    row = [0.875, 0.12345, dt.date(2026, 5, 1), "=1+1", "#N/A", 2.5]
    data = workbook([row], formats={"A1": "0.0%", "B1": '0.0"%"', "F1": '0.00\\ "hours";[Red]0'})
    assert read_sheets(data)[0][0] == [
        Cell("0.875", CellKind.PERCENT),
        Cell("0.12345", CellKind.NUMBER),
        Cell("2026-05-01", CellKind.DATE),
        Cell("=1+1", CellKind.UNCOMPUTED),
        Cell("#N/A", CellKind.ERROR),
        Cell("2.5", CellKind.NUMBER),
    ]


def test_a_far_cell_is_refused_before_its_sheet_is_laid_out():
    with zipfile.ZipFile(io.BytesIO(workbook([[1]]))) as book:
        parts = {
            name: book.read(name).replace(b'<row r="1"', b'<row r="999999999"') for name in book.namelist()
        }
    with pytest.raises(UserError, match="million cells"):
        read_sheets(zipped(parts))


@pytest.mark.parametrize("record", [b"\x7e\x02\x0a\0", b"\0\x02\x0e\0\0\0\0\0"], ids=["cell", "extent"])
def test_an_xls_that_declares_billions_of_cells_is_refused(record):
    book, buffer = xlwt.Workbook(), io.BytesIO()
    sheet = book.add_sheet("1")
    sheet.write(0, 0, 1)
    sheet.write(1, 0, 2)
    book.save(buffer)
    before, found, after = buffer.getvalue().rpartition(record)
    assert found
    with pytest.raises(UserError, match=r"million cells|damaged"):
        read_sheets(before + found + b"\xff\xff\xff\x7f" + after[4:])
