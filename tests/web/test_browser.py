"""A card corrected by clicks in a real browser."""

import os
import shutil

import pytest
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


def test_clicks_give_the_k_that_analyze_then_gives(browser, page, job, cli):
    def act(do):
        browser.execute_script("document.getElementById('page').dataset.old = 1")
        do()
        WebDriverWait(browser, 60, 0.05).until(lambda _: not browser.find_elements("css selector", "[data-old]"))
        assert browser.find_element("id", "error").text == ""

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
