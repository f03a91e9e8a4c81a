import io
import struct
import subprocess
import sys
import tracemalloc
import zipfile
from contextlib import contextmanager

import pytest

from grader.intake import collect
from problem_bank.text import UserError
from tests.intake.support import HOMEWORK, collected, form, workbook, write, zipped

MEGABYTE = 1024**2
OLE = b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" + bytes(504)


def declaring(archive, size):
    """The archive with every entry said to unpack to this size."""
    data = bytearray(archive)
    at = data.find(b"PK\1\2")
    while at >= 0:
        struct.pack_into("<I", data, at + 24, size)
        at = data.find(b"PK\1\2", at + 1)
    return bytes(data)


def locked(archive):
    data = bytearray(archive)
    data[data.find(b"PK\1\2") + 8] |= 1
    return bytes(data)


@contextmanager
def little_memory():
    tracemalloc.start()
    try:
        yield
        assert tracemalloc.get_traced_memory()[1] < 20 * MEGABYTE
    finally:
        tracemalloc.stop()


def cause(files):
    intake = collected(files)
    (unread,) = intake.unread
    assert intake.papers == []
    return unread.reason.en


@pytest.mark.parametrize(
    ("name", "content", "words"),
    [
        ("a.txt", b"", "empty"),
        ("a.txt", form(answers="1.1: \n1.2:"), "no answer"),
        ("a.txt", b"\x89PNG\r\n\x1a\n", "photo"),
        ("a.heic", b"\0\0\0\x18ftypheic", "photo"),
        ("a.doc", OLE + "WordDocument\0".encode("utf-16-le"), "as docx"),
        ("a.docx", OLE + "EncryptedPackage\0".encode("utf-16-le"), "password"),
        ("a.odt", zipped({"mimetype": "", "META-INF/manifest.xml": "<encryption-data/>"}), "password"),
        ("a.zip", b"Rar!\x1a\x07\0", "only archive"),
        ("a.7z", b"7z\xbc\xaf\x27\x1c", "only archive"),
        ("a.zip", zipped({"a.txt": form()})[:-30], "damaged"),
        ("a.zip", locked(zipped({"a.txt": form()})), "password"),
        ("a.zip", zipped({}), "empty"),
        ("a.docx", zipped({"word/document.xml": "<broken"}), "damaged"),
        ("a.docx", b"garbage", "damaged"),
        ("a.xls", OLE, "damaged"),
        ("a.pdf", b"%PDF-1.7 garbage", "damaged"),
        ("a.json", '{\n"1.1": 0,875}', "line 2"),
        ("a.json", "[" * 100_000, "damaged"),
        ("a.pptx", zipped({"[Content_Types].xml": "", "ppt/slide.xml": ""}), "not read"),
        ("a.exe", bytes(range(256)), "not read"),
    ],
    ids=lambda value: value if isinstance(value, str) and len(value) < 15 else "",
)
def test_an_unread_file_has_its_cause(name, content, words):
    assert words in cause({name: content})


def test_a_messy_folder_accounts_for_every_file():
    files = {
        "a.txt": form("=1+1"),
        "b.txt": form("<b>", 2),
        "b (1).txt": form("<b>", 2, "1.1: 0,5"),
        "damaged.xlsx": workbook([["1.1", 1]])[:900],
        "photo.jpg": b"\xff\xd8\xff\xe0",
        "huge.zip": declaring(zipped({f"{n}.txt": "" for n in range(45)}), 49 * MEGABYTE),
        "deep/c.zip": zipped({"../../c.txt": form("Студент 03", 3), "__MACOSX/._c.txt": "x", "folder/": ""}),
    }
    calls = []
    intake = collected({**files, "Thumbs.db": "x", "~$a.docx": "x"}, on_file=lambda: calls.append(1))
    accounted = [file for p in intake.papers for file in (p.file, *p.other_files)] + [
        u.file for u in intake.unread
    ]
    assert sorted(file.removesuffix("/../../c.txt") for file in accounted) == sorted(
        f"in/{name}" for name in files
    )
    assert [paper.student for paper in intake.papers] == ["=1+1", "<b>", "Студент 03"]
    assert len(calls) == len(files)


def test_names_in_cp866():
    name = "Студентов Первый.txt"
    archive = zipped({"x" * len(name): form(None)}).replace(b"x" * len(name), name.encode("cp866"))
    (paper,) = collected({"a.zip": archive}).papers
    assert (paper.file, paper.student) == (f"in/a.zip/{name}", "Студентов Первый")


def test_paths_that_are_skipped_repeated_or_absent(tmp_path):
    write(tmp_path, {"in/a.txt": form(), "in/report/b.txt": form("Студент 02")})
    folder = tmp_path / "in"
    intake = collect(HOMEWORK, [folder, folder / "a.txt", folder], skip=[folder / "report"])
    assert [(paper.file, paper.other_files) for paper in intake.papers] == [("in/a.txt", [])]
    with pytest.raises(UserError, match="absent: no such"):
        collect(HOMEWORK, [folder, tmp_path / "absent"])


def test_archives_three_deep_and_no_deeper():
    three = zipped({"b.zip": zipped({"c.zip": zipped({"a.txt": form()})})})
    assert collected({"a.zip": three}).papers[0].file == "in/a.zip/b.zip/c.zip/a.txt"
    assert "three deep" in cause({"outer.zip": zipped({"a.zip": three})})


def test_a_file_over_50_megabytes(tmp_path):
    with (tmp_path / "a.txt").open("wb") as file:
        file.truncate(50 * MEGABYTE + 1)
    with little_memory():
        assert "50 MB" in collect(HOMEWORK, [tmp_path]).unread[0].reason.en
        assert "50 MB" in cause({"a.zip": declaring(zipped({"a.txt": ""}), 50 * MEGABYTE + 1)})


def test_an_archive_over_2_gigabytes():
    with little_memory():
        assert "2 GB" in cause(
            {"a.zip": declaring(zipped({f"{n}.txt": "" for n in range(41)}), 50 * MEGABYTE)}
        )


def test_an_archive_of_over_20000_files():
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for number in range(20_001):
            archive.writestr(str(number), b"")
    assert "20,000" in cause({"a.zip": buffer.getvalue()})


@pytest.mark.parametrize(
    ("name", "part"), [("a.docx", "word/document.xml"), ("a.xlsx", "xl/workbook.xml"), ("a.zip", "a.txt")]
)
def test_a_bomb_is_not_unpacked(name, part):
    bomb = zipped({part: bytes(51 * MEGABYTE)})
    with little_memory():
        assert " MB" in cause({name: bomb})
        assert "damaged" in cause({name: declaring(bomb, 100)})


def test_a_text_or_a_table_beyond_any_paper():
    assert "500,000" in cause({"a.txt": "1.1: 5\n" * 72_000})
    assert "million cells" in cause({"a.csv": (";" * 9999 + "\n") * 101})


def test_plain_text_loads_no_heavy_library(tmp_path):
    write(tmp_path, {"issued.json": HOMEWORK.to_json(), "in/a.txt": form()})
    script = (
        "import sys, pathlib; from grader.intake import collect; from storage.issued import load_issued\n"
        "folder = pathlib.Path(sys.argv[1]); assert collect(load_issued(folder), [folder / 'in']).papers\n"
        "print(*{'lxml', 'numpy', 'openpyxl', 'pypdf', 'pypdfium2', 'rapidfuzz', 'sympy'} & set(sys.modules))"
    )
    assert subprocess.check_output([sys.executable, "-c", script, tmp_path], text=True).strip() == ""
