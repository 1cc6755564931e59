"""A card corrected by clicks in a real browser."""

import os
import shutil
from functools import partial

import pytest
from drops import DROPS
from selenium import webdriver
from selenium.webdriver.support.wait import WebDriverWait


@pytest.fixture
def browser():
    program, driver = shutil.which("chromium"), shutil.which("chromedriver")
    if not (program and driver):
        (pytest.fail if os.environ.get("PFWD_REQUIRE_BROWSER") else pytest.skip)("chromium is not installed")
    options = webdriver.ChromeOptions()
    options.binary_location = program
    for argument in ("--headless", "--no-sandbox", "--disable-dev-shm-usage", "--window-size=1366,768"):
        options.add_argument(argument)
    with webdriver.Chrome(options, webdriver.ChromeService(driver)) as opened:
        yield opened


def answered(browser, do):
    """Do something, and wait for the page that answers it."""
    browser.execute_script("document.getElementById('page').dataset.old = 1")
    do()
    WebDriverWait(browser, 60, 0.05).until(lambda _: not browser.find_elements("css selector", "[data-old]"))
    assert browser.find_element("id", "error").text == ""


def test_clicks_give_the_k_that_analyze_then_gives(browser, page, job, cli):
    act = partial(answered, browser)

    def edit(no, action):
        browser.find_element("css selector", f"[data-no='{no}']").click()
        act(browser.find_element("id", action).click)

    def shown():
        return [int(k.text) for k in browser.find_elements("class name", "k")]

    def analysed():
        return [
            round(station["k_pfwd_mn_m3"]) for station in cli("analyze", job / "A001.CSV", "--json").json["stations"]
        ]

    browser.get(page.server.address)
    browser.find_element("link text", "A001.CSV").click()
    edit(18, "start_station")
    assert len(browser.find_elements("class name", "k")) == 2
    act(browser.find_element("id", "undo").click)
    assert shown() == [324]
    edit(28, "mark_ng")
    assert shown() == analysed()
    act(lambda: browser.find_element("css selector", "[data-no='28']").send_keys("n"))
    assert shown() == analysed() == [324]
    assert browser.execute_script("return document.documentElement.scrollWidth <= innerWidth")
    assert [entry for entry in browser.get_log("browser") if entry["level"] == "SEVERE"] == []
    act(browser.find_element("id", "stop").click)
    assert page.server.state.stopped.is_set()


DROP_A_FILE = """
const dataTransfer = new DataTransfer();
dataTransfer.items.add(new File([arguments[1]], arguments[0]));
document.body.dispatchEvent(new DragEvent("drop", {dataTransfer, bubbles: true, cancelable: true}));
"""


def test_a_dropped_file_gets_its_column_by_a_click_and_its_workbook_by_a_button(browser, page, job, cli):
    rows = "".join(f"{no},{load},{deflection}\n" for no, (load, deflection) in enumerate(DROPS, 1))
    browser.get(page.server.address)
    text = f"Diameter,150\nNo.,Load [N],Yurami [mm]\n{rows}"
    answered(browser, lambda: browser.execute_script(DROP_A_FILE, "B002.csv", text))
    browser.find_element("link text", "B002.csv").click()
    answered(browser, browser.find_element("css selector", "button[name='column'][value='3']").click)
    assert [k.text for k in browser.find_elements("class name", "k")] == ["382"]
    assert round(cli("analyze", job / "B002.csv", "--json").json["stations"][0]["k30_mn_m3"]) == 191
    browser.find_element("css selector", "button[value='.xlsx']").click()
    WebDriverWait(browser, 60, 0.05).until(lambda _: "B002.xlsx" in browser.find_element("id", "export").text)
    assert round(cli("analyze", job / "results/B002.xlsx", "--json").json["stations"][0]["k30_mn_m3"]) == 191
