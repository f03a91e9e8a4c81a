import http.client
import io
import os
import subprocess
import sys
import zipfile
from urllib.parse import urlsplit

import pytest
from PIL import Image

from tests.app.support import ASSIGNMENT, FIRST, ORIGIN, RIGHT, TOKEN, paper, photo
from tests.helpers import ROOT, snapshot
from zadachnik.app.server import create_app

MARKUP = "<img src=x onerror=alert(1)>"


def test_the_command_prints_its_address_first_and_serves_only_with_the_token(tmp_path):
    command = [sys.executable, "-m", "zadachnik", "app", tmp_path / "новый курс", "--no-browser"]
    with subprocess.Popen(command, cwd=ROOT, stdout=subprocess.PIPE) as server:
        try:
            address = urlsplit(server.stdout.readline().decode().strip())

            def status(path, method="GET", **headers):
                connection = http.client.HTTPConnection(address.netloc, timeout=60)
                connection.request(method, path, headers={k.replace("_", "-"): v for k, v in headers.items()})
                return connection.getresponse().status

            assert address.hostname == "127.0.0.1"
            assert status(f"/?{address.query}") == 200
            assert status("/") == 403
            assert status(f"/?{address.query}", Host="zadachnik.example") == 403
            assert status(f"/new?{address.query}", "POST", Content_Length=str(501 * 1024**2)) == 413
        finally:
            server.kill()


def test_no_address_answers_without_the_token(instructor):
    app = create_app(instructor.root, TOKEN)
    values = {
        "homework": "hw",
        "name": "xlsx",
        "job": "1",
        "index": 0,
        "position": 0,
        "way": "up",
        "part": "group",
    }
    before = snapshot(instructor.root)
    for rule in app.url_map.iter_rules():
        _, address = rule.build({name: values[name] for name in rule.arguments})
        for method in rule.methods:
            for query in ("", "token=another", "token=я"):
                response = app.test_client().open(
                    address, method=method, base_url=ORIGIN, query_string=query, headers={"Origin": ORIGIN}
                )
                assert (response.status_code, response.headers.get("Set-Cookie")) == (403, None), address
    assert snapshot(instructor.root) == before


@pytest.mark.parametrize(
    "origin", [None, "null", "http://site.example", "http://127.0.0.1:81", "https://127.0.0.1"]
)
def test_a_write_from_another_origin_is_refused(instructor, origin):
    headers = {"Origin": origin} if origin else {}
    assert instructor.client.post("/remove/hw", base_url=ORIGIN, headers=headers).status_code == 403
    assert (instructor.root / "hw.toml").exists()


def test_no_file_is_served_from_outside_the_course(instructor, tmp_path):
    (tmp_path / "secret.txt").write_text("тайна", encoding="utf-8")
    instructor.upload("a.txt", paper(FIRST))
    for way_out in (
        "../../secret.txt",
        "..%2F..%2Fsecret.txt",
        "..\\..\\secret.txt",
        str(tmp_path / "secret.txt"),
    ):
        for response in (
            instructor.get(f"/a/hw/handout/files/{way_out}"),
            instructor.get(f"/a/hw/results/{way_out}"),
            instructor.get(f"/static/{way_out}"),
            instructor.get("/a/hw/desk/original", file=way_out),
            instructor.get("/a/hw/desk/original", file=f"papers/../{way_out}"),
            instructor.get("/a/hw/compose/sample", type=f"{way_out}.toml"),
        ):
            assert response.status_code == 404
    assert instructor.get("/a/hw/desk/original", file="papers/a.txt").data == paper(FIRST)


def test_an_upload_stays_among_the_papers(instructor, tmp_path):
    before = set(snapshot(tmp_path))
    for name in ("../../../a.txt", "..\\..\\b.txt", "/tmp/../c.txt", "C:\\d.txt", "NUL.txt"):
        assert instructor.upload(name, paper(FIRST)).status_code == 200
    added = {name.removeprefix("course/hw/papers/") for name in set(snapshot(tmp_path)) - before}
    assert added == {"a.txt", "b.txt", "tmp/c.txt", "C_/d.txt", "_NUL.txt"}


def test_an_assignment_cannot_show_a_list_from_outside(author, tmp_path):
    (tmp_path / "outside.txt").write_text("Студент 77\nСтудент 78\n", encoding="utf-8")
    (author.root / "hw.toml").write_text(ASSIGNMENT.replace("group.txt", "../outside.txt"), encoding="utf-8")
    for address in ("/a/hw/compose/group", "/a/hw/handout"):
        text = author.page(address).text()
        assert "вне папки курса" in text and "Студент 77" not in text


@pytest.mark.skipif(os.name == "nt", reason="links need rights")
def test_a_link_out_of_the_papers_is_not_followed(instructor, tmp_path):
    (tmp_path / "outside.txt").write_bytes(paper(FIRST))
    instructor.upload("b.txt", b"1")
    (instructor.folder / "papers" / "a.txt").symlink_to(tmp_path / "outside.txt")
    response = instructor.get("/a/hw/desk/original", file="papers/a.txt")
    assert "вне папки курса" in response.text and "0,875" not in response.text


def test_a_students_markup_stays_text(instructor):
    svg = b'<svg xmlns="http://www.w3.org/2000/svg"><script>alert(1)</script></svg>'
    escaped = MARKUP.replace("<", "&lt;")
    page = f"<html><body><script>alert(1)</script><p>ФИО: {FIRST}<p>1.1: 0,875<p>1.2: {escaped} T_в".encode()
    instructor.upload("report.html", page)
    instructor.upload("drawing.svg", svg)
    instructor.upload(f"{MARKUP}.txt", paper(MARKUP, {"Вариант": 1, **RIGHT}))
    with zipfile.ZipFile(instructor.folder / "papers" / "class.zip", "w") as archive:
        archive.writestr(f'"{MARKUP}.txt', "1.1: 0,875")  # no disk takes such a name
    pages = [instructor.desk(FIRST, "1.2"), instructor.page("/a/hw/desk/file", file="papers/drawing.svg")]
    pages += [instructor.page(f"/a/hw/{screen}") for screen in ("papers", "results")]
    assert pages[0].text("//*[@class='leaf']//sub") == "в"
    pages.append(instructor.page("/a/hw/desk/file", file=f'papers/class.zip/"{MARKUP}.txt'))
    assert MARKUP in pages[0].text("//*[@class='leaf']") and MARKUP in pages[-1].text(
        "//*[@class='file-name']"
    )
    for shown in pages:
        assert shown.status == 200 and not shown.tree.xpath(
            "//body//script | //@onerror | //body//svg | //img"
        )
    assert instructor.get("/a/hw/desk/picture/0", file="papers/drawing.svg").status_code == 422
    for name in ("report.html", "drawing.svg"):
        headers = instructor.get("/a/hw/desk/original", file=f"papers/{name}").headers
        assert headers["Content-Type"] == "application/octet-stream"
        assert (
            headers["Content-Disposition"].startswith("attachment")
            and "sandbox" in headers["Content-Security-Policy"]
        )


def test_a_picture_is_drawn_anew(instructor):
    instructor.upload("scan.png", photo(format="PNG") + b"<script>alert(1)</script>")
    served = instructor.get("/a/hw/desk/picture/0", file="papers/scan.png")
    assert b"script" not in served.data and Image.open(io.BytesIO(served.data)).format == "JPEG"


def test_an_upload_over_the_limit_is_refused_with_its_cause(instructor, monkeypatch):
    monkeypatch.setattr("zadachnik.app.uploads.LARGEST_FILE", 100)
    assert instructor.upload("big.docx", b"0" * 101).json == {"error": "Файл больше 50 МБ."}
    instructor.client.application.config["MAX_CONTENT_LENGTH"] = 1000
    response = instructor.upload("big.zip", b"0" * 1001)
    assert response.status_code == 413 and "больше 500 МБ" in response.json["error"]
    assert not list((instructor.folder / "papers").iterdir())
