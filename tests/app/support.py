"""The app through a client that behaves as the instructor's browser does, over a small course."""

import io
import json
from urllib.parse import urlencode

from jinja2 import BytecodeCache
from lxml import html
from openpyxl import load_workbook
from PIL import Image

from zadachnik.app.server import create_app

TOKEN, ORIGIN = "the-token", "http://127.0.0.1"
FIRST, SECOND, THIRD = STUDENTS = ["Студент 01", "Студент 02", "Студент 03"]
# 25 of 200 items fail by t and 15 more in the next 100 h: P = 0.875, Q = 0.125, and later P = 0.8.
RIGHT = {"1.1": "0,875", "1.2": "0,125", "2.1": "0,8"}
UNCLEAR = RIGHT | {"1.1": "0,875 или 0,9"}
ASSIGNMENT = """\
title = "ДЗ 1"
seed = 1
engine = "typst"
roster = "group.txt"

[[tasks]]
type = "stats.two-periods"
given = { N = 200, t = 1000, n = 25, dt = 100, dn = 15 }
ask = ["P1", "Q1"]
points = 2

[[tasks]]
type = "stats.two-periods"
given = { N = 200, t = 1000, n = 25, dt = 100, dn = 15 }
ask = ["P2"]
points = 3
"""


def paper(student, answers=RIGHT):
    return "".join(f"{label}: {text}\n" for label, text in {"ФИО": student, **answers}.items()).encode()


def photo(size=(60, 40), format="JPEG", colour="ivory", **options):
    buffer = io.BytesIO()
    Image.new("RGB", size, colour).save(buffer, format, **options)
    return buffer.getvalue()


def column_of(workbook, title):
    """By student."""
    rows = list(load_workbook(io.BytesIO(workbook)).worksheets[0].values)
    head = next(row for row in rows if title in row)
    return {row[head.index("Студент")]: row[head.index(title)] for row in rows[rows.index(head) + 1 :]}


class CompiledOnce(BytecodeCache):
    """Compiling the pages anew for each test would take a third of the time."""

    kept = {}

    def load_bytecode(self, bucket):
        bucket.code = self.kept.get(bucket.key)

    def dump_bytecode(self, bucket):
        self.kept[bucket.key] = bucket.code


class Page:
    def __init__(self, response):
        self.status, self.tree = response.status_code, html.fromstring(response.text)

    def text(self, path="//body"):
        return " ".join(" ".join(each.text_content() for each in self.tree.xpath(path)).split())

    def of(self, element_id):
        return self.text(f"//*[@id='{element_id}']")

    def fields(self, path):
        """The hidden inputs of a form."""
        return {each.name: each.value for each in self.tree.xpath(f"({path})[1]//input[@type='hidden']")}

    @property
    def spot(self):
        fields = self.fields("//form[@id='decision']")
        return fields.get("student"), fields.get("label")


class Instructor:
    def __init__(self, root):
        self.root, self.folder = root, root / "hw"
        self.client = create_app(root, TOKEN).test_client()
        self.client.application.jinja_env.bytecode_cache = CompiledOnce()
        self.get(f"/?token={TOKEN}")

    def get(self, address, **query):
        address += f"?{urlencode(query)}" * bool(query)
        return self.client.get(address, base_url=ORIGIN, follow_redirects=True)

    def page(self, address, **query):
        return Page(self.get(address, **query))

    def send(self, address, json=None, **data):
        """As the pages' scripts do."""
        headers = {"Origin": ORIGIN, "X-Requested-With": "fetch"}
        return self.client.post(address, base_url=ORIGIN, headers=headers, data=data or None, json=json)

    def do(self, address, **data):
        response = self.send(address, **data)
        assert response.status_code == 200, response.json
        return self.page(response.json["go"])

    def upload(self, name, content, **more):
        return self.send("/a/hw/papers", file=(io.BytesIO(content), "blob"), path=name, **more)

    def desk(self, student=None, label=None, **more):
        spot = {"student": student, "label": label or ""} if student else {}
        return self.page("/a/hw/desk", **spot, **more)

    def decide(self, page, action, **more):
        (address,) = page.tree.xpath("//form[@id='decision']/@action")
        return self.do(address, **page.fields("//form[@id='decision']"), action=action, **more)

    def undo(self, page):
        return self.do("/a/hw/desk/undo", **page.fields("//form[contains(@action, 'undo')]"))

    def gradebook(self, title="Итого"):
        return column_of(self.get("/a/hw/results/gradebook.xlsx").data, title)

    def version(self, name="hw"):
        return self.page(f"/a/{name}/compose/sheet").tree.xpath("//@data-version")[0]

    def edit(self, fields, name="hw", version=None):
        """`fields` are by id: a value, or the field's inputs by name."""
        inputs = {
            key: value if isinstance(value, dict) else {"value": value} for key, value in fields.items()
        }
        listed = {
            k: {n: v if isinstance(v, list) else [v] for n, v in each.items()} for k, each in inputs.items()
        }
        return self.send(
            f"/a/{name}/compose/save", {"version": version or self.version(name), "fields": listed}
        )

    @property
    def source(self):
        return (self.root / "hw.toml").read_text(encoding="utf-8")

    @property
    def record(self):
        return json.loads((self.folder / "instructor" / "issued.json").read_text(encoding="utf-8"))
