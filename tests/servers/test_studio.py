import os
import shutil
import subprocess
import tomllib

import pytest
from selenium import webdriver
from selenium.webdriver import ActionChains, Keys
from selenium.webdriver.support.select import Select

from edgetts.cli import main
from edgetts.servers.http.access import Access
from edgetts.settings.controls import LIMITS

FLAGS = (
    "--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking "
    "--disable-component-update --disable-sync --disable-dev-shm-usage --mute-audio"
)
AWKWARD = """-😀 It's <img src=x> "me" & $(echo you) `too`."""
WATCH = """
window.marked = [];
window.mouths = new Set();
new MutationObserver((changes) => {
  for (const node of changes.flatMap((change) => [...change.addedNodes])) {
    if (node.tagName) marked.push(`${node.tagName} ${node.textContent}`);
  }
}).observe(caption, { childList: true });
new MutationObserver(() => mouths.add(mouth.outerHTML)).observe(mouth, { attributes: true });
"""


@pytest.fixture(scope="module")
def browser():
    chromium, driver = shutil.which("chromium"), shutil.which("chromedriver")
    if not (chromium and driver):
        pytest.skip("chromium or chromedriver is not installed")
    options = webdriver.ChromeOptions()
    options.binary_location = chromium
    for flag in FLAGS.split() + ["--no-sandbox"] * (os.geteuid() == 0):
        options.add_argument(flag)
    options.add_argument("--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1")
    options.set_capability("goog:loggingPrefs", {"browser": "SEVERE"})
    with webdriver.Chrome(options, webdriver.ChromeService(driver)) as browser:
        yield browser


@pytest.fixture
def part(browser):
    return lambda name: browser.find_element("id", name)


@pytest.fixture
def page(browser, server, part, until):
    browser.get_log("browser")
    browser.get(server.url)
    until(part("studio").is_displayed)
    return browser


def set_text(page, text):
    # The driver cannot type emoji.
    page.execute_script("text.value = arguments[0]; text.oninput();", text)


def recipe(page, kind):
    page.find_element("css selector", f"label:has([value={kind}])").click()
    return page.find_element("id", "recipe").get_property("value")


def test_the_keyboard_speaks_with_words_marked_and_the_mouth_moving(page, part, until):
    set_text(page, "😀 <b>Hello</b> world, and a few more words to outlast a slow machine.")
    page.execute_script(WATCH)
    part("text").send_keys(Keys.CONTROL, Keys.ENTER)
    until(lambda: "MARK and" in page.execute_script("return marked"))
    ActionChains(page).send_keys(Keys.ESCAPE).perform()
    assert not part("caption").find_elements("css selector", "*")
    assert all(node.startswith("MARK ") for node in page.execute_script("return marked"))
    assert page.execute_script("return mouths.size") > 1
    assert page.get_log("browser") == []


def test_a_slider_speaks_and_a_refusal_is_shown(page, part, until):
    set_text(page, " ")
    part("pitch").send_keys(Keys.ARROW_RIGHT)
    assert "the text is empty" in until(lambda: part("problem").text)


def test_all_that_can_be_taken_away_means_the_same(page, part, voice, tmp_path, until):
    part("live").click()
    set_text(page, AWKWARD)
    Select(part("persona")).select_by_value("virtual-2")
    for name, key in (
        ("rate", Keys.ARROW_RIGHT),
        ("tension", Keys.HOME),
        ("breathiness", Keys.END),
    ):
        part(name).send_keys(key)
    settings = {
        "rate": 1.05,
        "pitch": -2.81,
        "tension": -1,
        "breathiness": 10,
        "timbre": "voctract-2",
    }
    expected = voice.synthesize(AWKWARD, **settings)
    expected.save(tmp_path / "expected.wav")

    assert tomllib.loads(recipe(page, "persona")) == {"my-voice": settings}

    script = f"""edgetts() {{ printf '%s\\0' "$@"; }}; {recipe(page, "command")}"""
    _, *arguments, _ = subprocess.check_output(["bash", "-c", script], text=True).split("\0")
    assert main(["say", "-o", str(tmp_path / "command.wav"), *arguments]) == 0
    assert (tmp_path / "command.wav").read_bytes() == (tmp_path / "expected.wav").read_bytes()

    marked, plain = (
        [word for phrase in phrases for word in phrase.words]
        for phrases in (
            voice.read(recipe(page, "ssml"), ssml=True),
            voice.read(AWKWARD, **settings),
        )
    )
    assert [word.text for word in marked] == [word.text for word in plain]
    assert marked[0].controls.timbre == plain[0].controls.timbre
    for name in LIMITS:
        wanted = getattr(plain[0].controls, name)
        assert getattr(marked[0].controls, name) == pytest.approx(wanted, abs=1e-3)

    part("copy").click()
    until(lambda: part("recipe-hint").text == "Copied.")

    saving = {"behavior": "allow", "downloadPath": str(tmp_path)}
    page.execute_cdp_cmd("Browser.setDownloadBehavior", saving)
    part("download").click()
    saved = tmp_path / "speech.wav"
    until(lambda: saved.exists() and saved.stat().st_size)
    assert saved.read_bytes() == (tmp_path / "expected.wav").read_bytes()


def test_it_fits_a_phone(page):
    phone = {"width": 320, "height": 640, "deviceScaleFactor": 1, "mobile": True}
    page.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", phone)
    set_text(page, "w" * 200)
    width = page.execute_script("return document.documentElement.scrollWidth")
    page.execute_cdp_cmd("Emulation.clearDeviceMetricsOverride", {})
    assert width == 320


def test_it_asks_for_the_token(browser, serve, part, until):
    browser.get(serve(access=Access(token="sesame")).url)
    until(part("login").is_displayed)
    part("token").send_keys("wrong", Keys.ENTER)
    assert "wrong" in until(lambda: part("problem").text)
    part("token").clear()
    part("token").send_keys("sesame", Keys.ENTER)
    until(part("studio").is_displayed)
    assert not part("login").is_displayed()
