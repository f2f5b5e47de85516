import http.client
import json
import os
import socket
import sys

import pytest

from edgetts.servers import log
from edgetts.servers.http.access import Access
from edgetts.servers.http.handler import ROUTES

POST = b"POST /api/speech HTTP/1.1\r\nContent-Type: application/json\r\n"
# Far more audio than the sockets hold, at little cost.
LONG = {"text": 'Hi.<break time="60s"/>' * 25, "ssml": True}


def posted(fields):
    body = json.dumps(fields).encode()
    return POST + b"Content-Length: %d\r\n\r\n%b" % (len(body), body)


@pytest.mark.parametrize(
    ("sent", "status"),
    [
        (b"\x16\x03\x01 nonsense\r\n", 400),
        (b"GET / HTTP/1.1\r\nno colon\r\n\r\n", 400),
        (b"GET /api/speech?text=%ff HTTP/1.1\r\n\r\n", 400),
        (b"GET /" + b"a" * 40_000, 413),
        (b"GET / HTTP/1.1\r\n" + b"A: b\r\n" * 8000, 413),
        (b"GET /studio/../limits.py HTTP/1.1\r\n\r\n", 404),
        (b"GET /v1/audio/speech HTTP/1.1\r\n\r\n", 405),
        (b"POST /api/speech HTTP/1.1\r\nContent-Length: 0\r\n\r\n", 415),
        (POST + b"Content-Length: -1\r\n\r\n", 400),
        (POST + b"Content-Length: 2\r\nContent-Length: 3\r\n\r\n{}", 400),
        (POST + b"Content-Length: 2\r\nTransfer-Encoding: chunked\r\n\r\n", 400),
        (POST + b"Content-Length: 999999999\r\nExpect: 100-continue\r\n\r\n", 413),
        (POST + b"Content-Length: 1\r\nExpect: 100-continue\r\n\r\n{", 100),
        (POST + b"Transfer-Encoding: chunked\r\n\r\nffffff\r\n", 413),
        (POST + b"Transfer-Encoding: chunked\r\n\r\n-1\r\n", 400),
        (POST + b"Content-Length: 50000\r\n\r\n" + b"[" * 50_000, 400),
        (posted([]), 400),
        (posted({"text": "a" * 10_001}), 413),
    ],
    ids=lambda value: value if isinstance(value, int) else "",
)
def test_malformed_requests(server, sent, status):
    assert server.exchange(sent).startswith(b"HTTP/1.1 %d " % status)


def test_a_token_guards_all_but_health_and_the_page(serve):
    server = serve(access=Access(token="sesame"))
    for given in ("", "Bearer sesam", "Bearer sésame", "Basic sesame"):
        assert server.say({"Authorization": given}, text="Hi.").status == 401
    assert server.say({"Authorization": "Bearer sesame"}, text="Hi.").status == 200
    statuses = [server.call("GET", path).status for path in ("/api/voices", "/health", "/")]
    assert statuses == [401, 200, 200]


@pytest.mark.parametrize(
    ("headers", "status"),
    [({}, 401), ({"Origin": "http://other.example", "Authorization": "Bearer sesame"}, 403)],
)
def test_every_other_route_is_guarded(serve, headers, status):
    server = serve(access=Access(token="sesame"))
    calls = {(method, path) for path in ROUTES for method in ROUTES[path] if method != "HEAD"}
    calls |= {("GET", "/?text=Hi"), ("GET", "/?a=b&text=Hi")}
    unguarded = {call for call in calls if server.call(*call, headers=headers).status != status}
    public = {("GET", path) for path in ROUTES if path.startswith("/studio/")}
    assert unguarded == public | {("GET", "/"), ("GET", "/health")}


def test_only_known_host_names_are_answered(serve):
    server = serve(access=Access(hosts=["Speech.example"]))
    for host in (
        "localhost:1",
        "[::1]:1",
        "speech.example",
        "host.docker.internal:5002",
        socket.gethostname(),
    ):
        assert server.call("GET", "/health", headers={"Host": host}).status == 200
    for host in ("rebound.example", "127.0.0.1.example", "localhost@a.example", "a.internal", ""):
        assert server.call("GET", "/", headers={"Host": host}).status == 403


def test_other_sites_are_refused_unless_allowed(serve):
    server = serve(access=Access(origins=["http://kiosk.example"]))
    for origin in ("http://other.example", "null", "http://127.0.0.1:1"):
        assert server.say({"Origin": origin}, text="Hi.").status == 403
    embedded = {"Sec-Fetch-Site": "cross-site"}
    assert server.call("GET", "/api/speech?text=Hi", headers=embedded).status == 403
    assert server.say({"Origin": server.url}, text="Hi.").status == 200
    allowed = {"Origin": "http://kiosk.example"}
    preflight = server.call("OPTIONS", "/api/speech", headers=allowed)
    for response in (preflight, server.say(allowed, text="Hi.")):
        assert response.status < 300
        assert response.headers["Access-Control-Allow-Origin"] == "http://kiosk.example"


def test_only_an_allowed_page_may_embed_speech(serve):
    server = serve(access=Access(origins=["http://kiosk.example"]))

    def embed(referer, **headers):
        headers |= {"Sec-Fetch-Site": "cross-site", "Referer": referer}
        response = server.call("GET", "/api/speech?text=Hi", headers=headers)
        return response.status, response.headers["Cross-Origin-Resource-Policy"]

    assert embed("http://kiosk.example/a/page") == (200, "cross-origin")
    for referer in (
        "",
        "null",
        "http://kiosk.example.org/",
        "http://a.example/http://kiosk.example",
    ):
        assert embed(referer) == (403, "same-origin")
    assert embed("http://kiosk.example/", Origin="http://other.example")[0] == 403


def test_refusals_are_logged_without_the_text(server, capsys):
    server.say(text="Secret.", voice="no\x1b[2Jbody")
    server.say(text='<break time="Secret"/>', ssml=True)
    server.call("GET", "/api/speech?Secret")
    server.say(text="Secret.", rate=9)
    out, err = capsys.readouterr()
    assert [line.split()[4] for line in err.splitlines()] == [
        "(unknown_voice):",
        *["(bad_request):"] * 3,
    ]
    assert out == "" and "Secret" not in err and "\x1b" not in err


def test_a_log_that_nobody_reads_stalls_nothing(monkeypatch):
    reading, writing = os.pipe()
    with open(reading) as unread, open(writing, "w") as pipe:
        monkeypatch.setattr(sys, "stderr", pipe)
        for _ in range(300):
            log.log("é" * 1000)
        assert unread.readline().startswith("edgetts: éé")


def test_a_full_server_refuses_until_a_client_leaves(serve, until):
    server = serve(max_requests=1)
    server.service.limits.slot_wait_seconds = 0
    holder = server.connect(posted(LONG))
    until(lambda: server.service.slots.taken)
    refused = server.say(text="Hi.")
    assert (refused.status, refused.headers["Retry-After"]) == (503, "1")
    assert json.loads(server.call("GET", "/health").body)["speaking"] == 1
    holder.close()
    until(lambda: not server.service.slots.taken)
    assert server.say(text="Hi.").status == 200


def test_a_client_that_stops_reading_loses_its_slot(serve, until):
    server = serve(idle_timeout=1)

    def start_speech():  # on a busy machine, the request itself may time out
        client = server.connect(posted(LONG))
        return client.recv(12) == b"HTTP/1.1 200" and client

    client = until(start_speech)
    until(lambda: not server.service.slots.taken)
    assert not client.makefile("rb").read().endswith(b"\r\n0\r\n\r\n")


def test_no_file_is_finished_for_a_client_that_left(serve):
    server = serve(max_requests=1)
    server.service.limits.slot_wait_seconds = None
    with server.service.slots.hold():  # so that it leaves before its speech starts
        client = server.connect(posted({**LONG, "stream": False}))
        client.shutdown(socket.SHUT_WR)
    assert client.recv(12) == b""


def test_an_unfinished_request_times_out(serve):
    assert serve(idle_timeout=0.1).exchange(POST).startswith(b"HTTP/1.1 408 ")


def test_connections_are_limited(serve):
    server = serve(max_requests=1)
    for _ in range(server.service.limits.connections):
        server.connect()
    assert server.exchange(b"").startswith(b"HTTP/1.1 503 ")


def test_endless_speech_is_cut_visibly(serve):
    server = serve(max_speech=2)
    with pytest.raises(http.client.IncompleteRead):
        server.say(**LONG)
    last = json.loads(server.say(**LONG, format="jsonl").body.splitlines()[-1])
    assert (last["kind"], last["code"]) == ("error", "too_large")
    assert "--max-speech" in server.say(**LONG, stream=False).error["message"]


def test_a_whole_file_is_limited(server):
    assert "stream it" in server.say(**LONG, stream=False).error["message"]


def test_a_fault_is_logged_and_not_shown(server, monkeypatch, capsys):
    monkeypatch.setattr(server.service, "find", lambda name: open("/no/such/file"))  # noqa: SIM115
    response = server.say(text="Hi.")
    assert response.status == 500
    assert b"/no/such" not in response.body
    assert "/no/such" in capsys.readouterr().err
