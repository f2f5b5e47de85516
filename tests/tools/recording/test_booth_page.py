"""The booth in Chromium, whose microphone plays a steady tone."""

import os
import shutil

import numpy as np
import pytest
import soundfile
from selenium import webdriver
from selenium.webdriver import ActionChains, Keys
from selenium.webdriver.support.wait import WebDriverWait

from edgetts_tools.corpus import read_corpus

LINES = ["Say <img src=x> & <b>this</b>.", "The second line.", "The third line."]
TONE_HZ, TONE_PEAK = 440, 0.05
FLAGS = (
    "--headless --disable-gpu --no-first-run --disable-background-networking --mute-audio "
    "--disable-component-update --disable-dev-shm-usage "
    "--use-fake-device-for-media-stream --use-fake-ui-for-media-stream"
)
# The meter is set once for each batch of samples, so this waits for sound, however slowly it comes.
AWAIT_SOUND = """
    let left = 20;
    const meter = document.getElementById("meter");
    new MutationObserver(() => meter.value > -40 && --left === 0 && arguments[0](meter.value))
        .observe(meter, {attributes: true});
"""


class Page:
    def __init__(self, browser):
        self.browser = browser

    def text(self, name):
        return self.browser.find_element("id", name).text

    def wait(self, is_so):
        WebDriverWait(self.browser, 120, 0.2).until(lambda _: is_so())

    def wait_for_mode(self, mode):
        self.wait(lambda: self.browser.execute_script("return document.body.dataset.mode") == mode)

    def open(self, url):
        self.browser.get(url)
        self.wait_for_mode("ready")

    def press(self, key, mode="ready"):
        ActionChains(self.browser, 0).send_keys(key).perform()
        self.wait_for_mode(mode)

    def record(self, key=" "):
        self.press(key, "recording")
        level = self.browser.execute_async_script(AWAIT_SOUND)
        self.press(" ")
        return level


@pytest.fixture
def page(tmp_path):
    chromium, driver = shutil.which("chromium"), shutil.which("chromedriver")
    if not (chromium and driver):
        pytest.skip("chromium or chromedriver is not installed")
    tone = TONE_PEAK * np.sin(2 * np.pi * TONE_HZ * np.arange(480_000) / 48000)
    soundfile.write(tmp_path / "tone.wav", tone, 48000)
    options = webdriver.ChromeOptions()
    options.binary_location = chromium
    for flag in FLAGS.split() + ["--no-sandbox"] * (os.geteuid() == 0):
        options.add_argument(flag)
    options.add_argument(f"--use-file-for-fake-audio-capture={tmp_path / 'tone.wav'}")
    options.add_argument("--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1")
    with webdriver.Chrome(options, webdriver.ChromeService(driver)) as browser:
        browser.set_script_timeout(120)
        yield Page(browser)


def test_a_sitting_from_the_keyboard(tmp_path, page, open_booth):
    def takes():
        return sorted(tmp_path.glob("anna/.takes/*.wav"))

    server, _ = open_booth(LINES)
    page.open(server.url)
    assert page.text("line") == LINES[0] and LINES[0] in page.text("suggestions")
    assert not page.browser.find_elements("css selector", "img, b")

    page.press(" ")
    assert "gain control and echo cancellation are off" in page.text("microphone")
    assert page.record() == pytest.approx(20 * np.log10(TONE_PEAK), abs=3)
    audio, rate = soundfile.read(takes()[0])
    assert np.percentile(np.abs(audio), 97) == pytest.approx(TONE_PEAK, rel=0.05)
    assert np.argmax(np.abs(np.fft.rfft(audio, rate))) == pytest.approx(TONE_HZ, abs=15)
    assert page.text("faults") and "not used" in page.text("status")

    page.press("p")
    played = page.browser.find_element("id", "player").get_property("duration")
    assert played == pytest.approx(len(audio) / rate, abs=0.01)
    page.press("k")
    assert page.text("line") == LINES[1] and page.text("lines-done").startswith("1 of 3")
    page.record("r")
    assert page.text("line") == LINES[0] and len(takes()) == 2
    page.press(Keys.RIGHT)
    page.press("s")
    assert page.text("line") == LINES[2]
    page.press(Keys.LEFT)
    assert page.text("place") == "Line 2 of 3, skipped"
    page.press("1")
    assert page.text("line") == LINES[2]

    # A take that is made while the booth is down outlives the page too.
    open_booth.stop()
    page.record()
    assert "not running" in page.text("error") and len(takes()) == 2
    page.browser.get("about:blank")
    server, booth = open_booth(LINES)
    page.open(server.url)
    assert [line["takes"] for line in booth.state()["lines"]] == [2, 0, 1]
    assert page.text("line") == LINES[2]
    assert [clip.text for clip in read_corpus(tmp_path / "anna").clips] == LINES[:1]
