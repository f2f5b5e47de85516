"""Pages that are not the server's own: an allowed site, another site, and a file."""

import threading
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer

import pytest

from edgetts.servers.http.access import Access

LOAD_AUDIO = """
const [url, done] = arguments;
const audio = new Audio(url);
audio.onloadedmetadata = () => done(audio.duration);
audio.onerror = () => done("refused");
"""
FETCH_AUDIO = """
const [url, token, done] = arguments;
fetch(url, { headers: { Authorization: `Bearer ${token}` } }).then(async (response) => {
  if (!response.ok) return done(response.status);
  const audio = new Audio(URL.createObjectURL(await response.blob()));
  audio.onloadedmetadata = () => done(audio.duration);
}, () => done("refused"));
"""


@pytest.fixture
def page_file(tmp_path):
    (tmp_path / "index.html").write_text("<!doctype html><title>Kiosk</title>")
    return tmp_path / "index.html"


@pytest.fixture
def site(page_file):
    handler = partial(SimpleHTTPRequestHandler, directory=page_file.parent)
    with ThreadingHTTPServer(("127.0.0.1", 0), handler) as site:
        threading.Thread(target=site.serve_forever, args=(0.05,)).start()
        yield f"http://127.0.0.1:{site.server_port}"
        site.shutdown()


@pytest.fixture
def seconds(voice):
    return pytest.approx(voice.synthesize("Hi").seconds, abs=0.01)


def test_only_an_allowed_site_can_use_an_audio_element(browser, serve, site, seconds):
    browser.get(site)
    for origins, outcome in (([site], seconds), (["http://127.0.0.1:1"], "refused")):
        url = f"{serve(access=Access(origins=origins)).url}/api/speech?text=Hi"
        assert browser.execute_async_script(LOAD_AUDIO, url) == outcome


def test_a_file_needs_the_token(browser, serve, page_file, seconds):
    browser.get(page_file.as_uri())
    url = f"{serve(access=Access(token='sesame', origins=['null'])).url}/api/speech?text=Hi"
    assert browser.execute_async_script(FETCH_AUDIO, url, "sesame") == seconds
    assert browser.execute_async_script(FETCH_AUDIO, url, "wrong") == 401
    assert browser.execute_async_script(LOAD_AUDIO, url) == "refused"
