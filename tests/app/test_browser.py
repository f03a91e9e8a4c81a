"""The whole way in Chromium, as an instructor goes it."""

import base64
import os
import shutil
import threading
import tomllib

import pytest

from tests.app.support import FIRST, RIGHT, SECOND, STUDENTS, THIRD, UNCLEAR, column_of, paper, photo
from zadachnik.app.server import Server

CHROMIUM = os.environ.get("ZADACHNIK_CHROMIUM") or next(
    filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None
)
pytestmark = pytest.mark.skipif(
    not CHROMIUM, reason="needs Chromium on PATH, or its path in ZADACHNIK_CHROMIUM"
)
OFFLINE = [
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
]
DROP = """files => {
  const dataTransfer = new DataTransfer();
  for (const [name, content] of files)
    dataTransfer.items.add(new File([Uint8Array.from(atob(content), (c) => c.charCodeAt(0))], name));
  document.getElementById("drop").dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
}"""


@pytest.fixture(scope="module")
def browser():
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=CHROMIUM, args=OFFLINE)


@pytest.fixture
def visit(browser):
    """Serves a folder and opens it. No script may fail, and no request may go anywhere else."""
    context = browser.new_context(viewport={"width": 1366, "height": 768})
    context.set_default_timeout(60_000)
    page, servers, requests, errors = context.new_page(), [], [], []
    context.on("request", lambda request: requests.append(request.url))
    page.on("pageerror", lambda error: errors.append(error))

    def open_app(folder):
        servers.append(Server(folder))
        threading.Thread(target=servers[0].run, daemon=True).start()
        page.goto(servers[0].address)
        return page

    yield open_app
    context.close()
    assert errors == []
    assert [url for url in requests if not url.startswith(servers[0].address.partition("?")[0])] == []


def check_accessibility(page):
    from axe_playwright_python.sync_playwright import Axe

    found = Axe().run(page, options={"resultTypes": ["violations"]}).response["violations"]
    serious = [each for each in found if each["impact"] in ("serious", "critical")]
    assert [(each["id"], each["nodes"][0]["html"]) for each in serious] == [], page.url


def press(page, *keys):
    """As fast as they can come, with no wait for the saves."""
    page.wait_for_load_state()
    for key in keys:
        page.keyboard.press(key)
    page.wait_for_selector("body[aria-busy=false]")


def drop(page, files):
    page.wait_for_selector("#drop")
    page.wait_for_load_state()
    page.evaluate(DROP, [[name, base64.b64encode(content).decode()] for name, content in files.items()])


def fix(page, task, **givens):
    page.wait_for_load_state()
    for name, value in givens.items():
        field = page.locator(f"[data-field='tasks.{task}.given.{name}']")
        field.locator("select").select_option("fixed")
        field.locator("[name=value]").fill(value)


def saved(page):
    page.wait_for_selector("#saved.saved")


def compose(page):
    check_accessibility(page)
    page.click("[name=preset][value=textile-failure-rates]")
    page.click("text=Добавить задачу")
    page.wait_for_selector(".sample")
    page.fill("#search", "за два периода")
    page.wait_for_selector("[data-type='stats.two-periods']")
    check_accessibility(page)
    page.click("#add")
    while (count := page.locator(".task-form").count()) > 1 or not count:
        with page.expect_navigation():
            page.locator("[aria-label='Убрать задачу']").first.click()
    page.click(".task-details > summary")
    fix(page, 0, N="200", t="1000", n="25", dt="100", dn="девять")
    page.wait_for_selector("[data-field$='.dn'] .error:has-text('не число')")
    page.fill("[data-field$='.dn'] [name=value]", "15")
    for name in ("Q2", "f", "hazard"):
        page.uncheck(f"[data-field='tasks.0.ask'] [value={name}]")
    page.fill("[data-field='tasks.0.points'] input", "6")
    saved(page)
    assert "N = 200" in page.inner_text("#preview").replace("\xa0", " ")
    check_accessibility(page)
    page.click("text=Дальше: группа")
    page.fill("#names", "\n".join([*STUDENTS, "Студент 04"]))
    page.click("text=Сохранить список")
    page.wait_for_selector("text=В списке 4")
    with page.expect_navigation():
        page.click("text=Оформление")
    page.select_option("[data-field=engine] select", "typst")


def test_from_an_empty_folder_to_the_gradebook(visit, tmp_path):
    page = visit(tmp_path / "курс")
    assert "token" not in page.url
    compose(page)
    page.click("text=Дальше: раздача")
    page.click("text=Собрать варианты")
    page.wait_for_selector("text=Кому какой вариант")
    check_accessibility(page)
    page.click("text=Дальше: работы")

    # P = 0.875, Q = 0.125 and later P = 0.8, for two points each.
    drop(
        page,
        {
            "а.txt": paper(FIRST, {"1.1": "0,875\n1.1: 0,4", "1.2": "0,125", "1.3": "0,8 или 0,7"}),
            "б.txt": paper(SECOND, {"1.1": "0,875 или 0,9", "1.2": "0,3", "1.3": "0,8"}),
            "IMG_1.jpg": photo((300, 200)),
            "пусто.txt": b"",
        },
    )
    page.wait_for_selector("#refused:has-text('пусто.txt: файл пуст')")
    check_accessibility(page)
    page.click("text=Дальше: проверка")

    page.wait_for_selector(".picture[style*=shape]")
    wide = page.locator(".picture").bounding_box()
    press(page, "KeyR", "BracketRight")
    turned = page.locator(".picture").bounding_box()
    assert wide["width"] > wide["height"] and turned["height"] > turned["width"] > wide["width"]
    check_accessibility(page)
    page.keyboard.press("Enter")
    page.keyboard.type("студ")
    press(page, "Enter")
    assert "нет имени «студ»" in page.inner_text("#decision .error")
    page.keyboard.type("ент 03")
    press(page, "Enter", *"0,4", "Enter", *"0,6", "Enter", "Equal")

    assert page.inner_text("h1").startswith(FIRST) and page.inner_text("#left") == "Осталось: 3"
    assert page.locator("mark.candidate").all_inner_texts() == ["0,875", "0,4"]
    check_accessibility(page)
    right = page.locator("button.candidate:has-text('0,875')").get_attribute("data-keys")
    press(page, right, "Equal", "KeyZ", "KeyC", *"No", "Escape", "Minus", "Slash")
    page.wait_for_selector("text=Всё проверено")
    page.keyboard.press("Enter")

    with page.expect_download() as download:
        page.click("#gradebook")
    totals = column_of(download.value.path().read_bytes(), "Итого")
    assert totals == {FIRST: 2 + 2 + 0, SECOND: 1 + 0 + 2, THIRD: 0 + 1 + 2, "Студент 04": None}
    check_accessibility(page)
    page.click(".brand")
    page.wait_for_selector("text=Всё проверено")
    check_accessibility(page)
    page.click("text=Журнал")
    page.click("text=English")
    page.wait_for_selector("text=Download the journal")
    check_accessibility(page)


def test_keys_work_in_the_russian_layout_and_a_second_tab_overwrites_nothing(visit, instructor):
    instructor.upload("a.txt", paper(FIRST, UNCLEAR | {"2.1": "0,8 или 0,7"}))
    instructor.upload("b.txt", paper(SECOND, RIGHT))
    page = visit(instructor.root)
    page.click("a:text-is('Проверить')")
    page.wait_for_selector("#decision")
    page.wait_for_load_state()
    page.evaluate(
        "document.body.dispatchEvent(new KeyboardEvent('keydown', {key: 'т', code: 'KeyN', bubbles: true}))"
    )
    page.wait_for_selector("#last:has-text('1.1 — нет ответа')")

    instructor.decide(instructor.desk(FIRST, "2.1"), "credit:1")
    press(page, "Minus", "Minus")
    assert "решение не записано" in page.inner_text("#notices") and page.inner_text("#score") == "4"

    page.fill("#comment", "Не потеряйте")
    with page.expect_navigation():
        page.click("nav.steps >> text=Задание")
    page.fill("[data-field=title] input", "ДЗ 2")
    page.click("nav.steps >> text=Работы")
    page.wait_for_selector("#students")
    assert instructor.desk(FIRST, "2.1").tree.xpath("//*[@id='comment']/@value") == ["Не потеряйте"]
    assert tomllib.loads(instructor.source)["title"] == "ДЗ 2"
