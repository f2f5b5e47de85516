import re
import subprocess
import threading
import tomllib

import pytest
from selenium.webdriver import ActionChains, Keys
from selenium.webdriver.support.select import Select

from edgetts.cli import main
from edgetts.servers.connection import ClientGone
from edgetts.servers.http.access import Access
from edgetts.servers.voices import open_voices
from edgetts.settings.personas import Persona

SIZES = {"desktop": (1280, 900, False), "phone": (320, 640, True)}
AWKWARD = """-😀 It's <3 > "me" & $(echo you) `too`.\n\nWelcome\nPress the red button"""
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
IS_UNCOVERED = """
const { x, y, width, height } = arguments[0].getBoundingClientRect();
return document.elementFromPoint(x + width / 2, y + height / 2) === arguments[0];
"""
both_sizes = pytest.mark.parametrize("size", SIZES)
on_a_phone = pytest.mark.parametrize("size", ["phone"])


@pytest.fixture
def size():
    return "desktop"


@pytest.fixture(scope="module")
def voices(voice):
    return open_voices([voice.path, "tiny"], voice.profile)


@pytest.fixture
def server(serve, voices):
    return serve(voices=voices)


@pytest.fixture
def visit(browser, size, tmp_path):
    width, height, is_phone = SIZES[size]
    for command, settings in {
        "Emulation.setDeviceMetricsOverride": {
            "width": width, "height": height, "deviceScaleFactor": 1, "mobile": is_phone
        },
        "Emulation.setTouchEmulationEnabled": {"enabled": is_phone},
        "Browser.setDownloadBehavior": {"behavior": "allow", "downloadPath": str(tmp_path)},
    }.items():  # fmt: skip
        browser.execute_cdp_cmd(command, settings)
    browser.get_log("browser")
    yield browser.get
    browser.execute_script("localStorage.clear(); sessionStorage.clear()")  # ports are reused


@pytest.fixture
def page(browser, visit, server, part, until):
    visit(server.url)
    until(part("studio").is_displayed)
    click(part("live"))
    return browser


@pytest.fixture
def downloaded(tmp_path, until):
    path = tmp_path / "speech.wav"
    return lambda: until(lambda: path.exists() and path.read_bytes())


@pytest.fixture
def said(tmp_path):
    """Runs `edgetts say`, and returns its WAV."""

    def said(*arguments):
        assert main(["say", "-o", str(tmp_path / "said.wav"), *arguments]) == 0
        return (tmp_path / "said.wav").read_bytes()

    return said


def click(element):
    element.parent.execute_script("arguments[0].scrollIntoView({block: 'nearest'})", element)
    element.click()


def set_text(page, text):
    # The driver cannot type emoji.
    page.execute_script("text.value = arguments[0]; text.oninput();", text)


def recipe(page, kind):
    click(page.find_element("css selector", f"label:has([value={kind}])"))
    return page.find_element("id", "recipe").get_property("value")


def arguments_of(command):
    script = f"""edgetts() {{ printf '%s\\0' "$@"; }}; {command}"""
    return subprocess.check_output(["bash", "-c", script], text=True).split("\0")[1:-1]


def swipe(page, element, across, down):
    """Touches a slider near its low end."""
    box = page.execute_script("return arguments[0].getBoundingClientRect()", element)
    x, y = box["x"] + 40, box["y"] + box["height"] / 2
    steps = [("touchStart", 0)] + [("touchMove", n / 3) for n in (1, 2, 3) if across or down]
    for kind, share in steps:
        point = {"x": x + share * across, "y": y + share * down}
        page.execute_cdp_cmd("Input.dispatchTouchEvent", {"type": kind, "touchPoints": [point]})
    page.execute_cdp_cmd("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})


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


@both_sizes
def test_whatever_is_copied_gives_the_speech(page, part, voices, said, downloaded, tmp_path):
    set_text(page, AWKWARD)
    for menu, choice in (("voice", "tiny"), ("persona", "virtual-2"), ("style", "question")):
        Select(part(menu)).select_by_value(choice)
    part("rate").send_keys(Keys.ARROW_RIGHT)
    part("volume").send_keys(Keys.ARROW_LEFT)
    part("tension").send_keys(Keys.HOME)
    part("breathiness").send_keys(Keys.END)
    settings = {"rate": 1.05, "volume": 0.95, "tension": -1, "breathiness": 10, "pitch": -2.81}
    expected = voices["tiny"].synthesize(AWKWARD, timbre="voctract-2", style="question", **settings)
    click(part("download"))
    heard = downloaded()
    assert heard[44:] == bytes(expected)
    assert said(*arguments_of(recipe(page, "command"))) == heard
    assert said("--ssml", recipe(page, "ssml")) == heard

    persona = recipe(page, "persona")
    usual_place = re.search(r"~/\.config/(\S+toml)", part("recipe-hint").text)[1]
    (tmp_path / "config" / usual_place).parent.mkdir(parents=True)
    (tmp_path / "config" / usual_place).write_text(persona)
    assert said(*arguments_of(re.search("edgetts say.*", persona)[0]), "--", AWKWARD) == heard


def test_no_ssml_is_offered_for_text_with_html_in_it(page, part):
    set_text(page, "Look <img src=x> here &amp; there.")
    assert recipe(page, "ssml") == ""
    assert "copy the Command" in part("recipe-hint").text
    assert arguments_of(recipe(page, "command"))[-1] == "Look <img src=x> here &amp; there."


def test_copied_personas_never_share_a_name(page, part, until):
    copied = [recipe(page, "persona")]
    part("pitch").send_keys(Keys.ARROW_RIGHT)
    for _ in range(2):
        click(part("copy"))
        until(lambda: part("recipe-hint").text == "Copied.")
        copied.append(part("recipe").get_property("value"))
    plain = {"voice": Select(part("voice")).first_selected_option.get_property("value")}
    raised = plain | {"pitch": 0.5}
    assert list(tomllib.loads("".join(copied)).values()) == [plain, raised, raised]


def test_pasted_ssml_can_be_obeyed(page, part, samples_of, said, downloaded, until):
    set_text(page, "<speak>One <break></speak>")
    assert part("ssml-offer").is_displayed()
    click(part("obey"))
    click(part("speak"))
    assert "SSML line 1" in until(lambda: part("problem").text)
    markup = '<?xml version="1.0"?>\n<speak version="1.0">One <break time="1s"/>\ntwo.</speak>'
    set_text(page, markup)
    assert not part("problem").is_displayed() and not part("ssml-offer").is_displayed()
    part("pitch").send_keys(Keys.ARROW_RIGHT)
    click(part("download"))
    heard = downloaded()
    assert heard[44:] == samples_of(markup, ssml=True, pitch=0.5)
    assert said(*arguments_of(recipe(page, "command"))) == heard
    assert said("--ssml", recipe(page, "ssml")) == heard
    set_text(page, '<prosody pitch="high">One.</prosody>')
    assert recipe(page, "ssml") == "" and "Command" in part("recipe-hint").text


@both_sizes
def test_messages_are_seen_and_go_with_their_cause(page, part, until):
    set_text(page, "こんにちは")
    click(part("speak"))
    assert "cannot speak" in until(lambda: part("warnings").text)
    set_text(page, " ")
    assert not part("warnings").is_displayed()
    click(part("live"))
    part("timbre").send_keys(Keys.ARROW_RIGHT)
    assert "the text is empty" in until(lambda: part("problem").text)
    assert all(page.execute_script(IS_UNCOVERED, part(name)) for name in ("problem", "stop"))
    page.execute_script("reset.scrollIntoView()")
    assert page.execute_script(IS_UNCOVERED, part("reset"))
    set_text(page, "Hi.")
    assert not part("problem").is_displayed()


@on_a_phone
def test_a_stall_is_shown_and_a_double_click_saves_once(page, part, server, downloaded, until):
    calls, released, speak = [], threading.Event(), server.service.speak

    def stalling(*arguments, **options):
        calls.append(arguments[0])
        released.wait(90)
        return speak(*arguments, **options)

    server.service.speak = stalling
    set_text(page, "Once.")
    ActionChains(page, duration=0).double_click(part("download")).perform()
    assert "Waiting" in until(lambda: part("waiting").text)
    part("download").click()
    released.set()
    assert downloaded() and calls == ["Once."]
    assert not part("waiting").is_displayed()


def test_a_download_that_fails_midway_says_why(page, part, server, monkeypatch, tmp_path, until):
    server.service.limits.speech_seconds = 0.5
    part("download").click()
    assert "--max-speech" in until(lambda: part("problem").text)

    def send_once(reply, media_type, pieces):
        reply.connection.send(b"HTTP/1.1 200 OK\r\nTransfer-Encoding: chunked\r\n\r\n")
        raise ClientGone

    monkeypatch.setattr("edgetts.servers.http.reply.Reply.stream", send_once)
    part("download").click()
    assert "the connection broke" in until(lambda: part("problem").text)
    assert not list(tmp_path.glob("*.wav"))


def test_a_new_voice_or_a_reload_keeps_the_rest(page, part, until):
    set_text(page, "Keep me.")
    for menu, choice in (("persona", "deep"), ("style", "question"), ("voice", "tiny")):
        Select(part(menu)).select_by_value(choice)
    part("rate").send_keys(Keys.ARROW_RIGHT)
    page.refresh()
    until(part("studio").is_displayed)
    assert recipe(page, "command") == (
        "edgetts say --voice tiny --style question --rate 1.05 --pitch -2.5 --timbre 0.865 "
        "'Keep me.'"
    )
    assert not part("live").is_selected()


@on_a_phone
def test_a_scroll_leaves_a_slider_alone_but_a_tap_or_a_drag_moves_it(page, part, server, until):
    spoken, speak = [], server.service.speak

    def noting(text, voice, fields, **options):
        spoken.append((fields.get("pitch", 0) < 0, fields.get("rate", 1) > 1))
        return speak(text, voice, fields, **options)

    server.service.speak = noting
    set_text(page, "Hi.")
    click(part("live"))
    page.execute_script("pitch.scrollIntoView({block: 'center'})")
    swipe(page, part("pitch"), 0, 0)
    until(lambda: spoken[-1:] == [(True, False)])
    swipe(page, part("rate"), 120, 3)
    until(lambda: spoken[-1:] == [(True, True)])
    top = page.execute_script("return scrollY")
    swipe(page, part("tension"), 3, -90)
    until(lambda: page.execute_script("return scrollY") > top)
    assert part("tension").get_property("value") == "0"
    assert "tension" not in part("recipe").get_property("value")
    assert page.execute_script(IS_UNCOVERED, part("stop"))


@on_a_phone
def test_nothing_widens_the_page(browser, visit, server, part, until):
    nodes = [[400 * n, 400 * n + 50.25] for n in range(1, 9)]
    server.service.personas["eight-nodes-" * 5] = Persona(timbre=nodes)
    visit(server.url)
    until(part("studio").is_displayed)
    click(part("live"))
    Select(part("persona")).select_by_value("eight-nodes-" * 5)
    set_text(browser, "w" * 200)
    assert browser.execute_script("return document.documentElement.scrollWidth") == 320
    assert "400:450.25,800:850.25" in recipe(browser, "command")


@on_a_phone
def test_it_asks_for_the_token_and_for_a_new_one(browser, visit, serve, part, until):
    access = Access(token="sesame")
    visit(serve(access=access).url)
    until(part("login").is_displayed)
    part("token").send_keys("wrong", Keys.ENTER)
    assert "wrong" in until(lambda: part("problem").text)
    part("token").send_keys("sesame", Keys.ENTER)
    until(part("studio").is_displayed)
    assert not part("login").is_displayed()

    set_text(browser, "Keep me.")
    access._token = "barley"  # as after a restart
    part("speak").click()
    until(part("login").is_displayed)
    part("token").send_keys("barley", Keys.ENTER)
    until(lambda: not part("login").is_displayed())
    assert part("text").get_property("value") == "Keep me."
