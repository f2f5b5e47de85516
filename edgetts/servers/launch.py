"""Builds the servers from the command line's options, and runs them until a signal."""

import ipaddress
import os
import socket
import warnings
from contextlib import ExitStack, closing
from typing import TYPE_CHECKING, Any

from edgetts.errors import EdgeTTSWarning, OptionError
from edgetts.files.decoding import read_text
from edgetts.servers.address import listen, parse_address, url_of
from edgetts.servers.client_warnings import warnings_diverted
from edgetts.servers.fallbacks.scripts import kanji_shortfall
from edgetts.servers.limits import Limits
from edgetts.servers.server import Handler, Server
from edgetts.servers.service import Service
from edgetts.servers.voices import open_voices
from edgetts.settings.personas import known_personas
from edgetts.settings.profile import find_profile
from edgetts.text.user_lexicon import UserLexicon

if TYPE_CHECKING:
    from edgetts.servers.loudspeaker.speech_queue import SpeechQueue

HTTP_PORT, WYOMING_PORT = 5002, 10200
_TOKEN_FILE_BYTES = 4096


def launch(options: Any) -> None:
    if options.http is None and options.wyoming is None:
        options.http = str(HTTP_PORT)
    _check_companions(options)
    service = _service(options)
    handlers: dict[socket.socket, Handler] = {}
    urls = []
    with ExitStack() as stack:
        if options.play:
            service.queue = stack.enter_context(closing(_queue(service, options)))
        if options.http is not None:
            host, port = parse_address(options.http, "http", HTTP_PORT)
            token = _token(options.token_file)
            handler = _http_handler(service, options, host, token)
            listener = stack.enter_context(listen(host, port))
            handlers[listener] = handler
            urls.append(url_of(listener, "http"))
            if token is None:
                _warn_if_exposed(listener, "HTTP", "set a token with --token-file")
        if options.wyoming is not None:
            host, port = parse_address(options.wyoming, "tcp", WYOMING_PORT)
            handler = _wyoming_handler(service, options)
            listener = stack.enter_context(listen(host, port))
            handlers[listener] = handler
            urls.append(url_of(listener, "tcp"))
            _warn_if_exposed(listener, "Wyoming", "it has no login, so keep to a trusted network")
            if options.zeroconf:
                from edgetts.servers.wyoming.discovery import announced

                stack.enter_context(announced(*listener.getsockname()[:2]))
        service.warm_up()
        _name_missing_extras(service, options)
        server = stack.enter_context(closing(Server(service, handlers)))
        stack.enter_context(server.stopped_by_signals())
        for url in urls:
            print(f"listening on {url}", flush=True)
        with warnings_diverted():
            server.run()


def _check_companions(options: Any) -> None:
    for flag, value, needed, companion in (
        ("--token-file", options.token_file, "--http", options.http),
        ("--allow-host", options.allow_host, "--http", options.http),
        ("--allow-origin", options.allow_origin, "--http", options.http),
        ("--zeroconf", options.zeroconf, "--wyoming", options.wyoming),
        ("--play", options.play, "--http", options.http),
        ("--device", options.device, "--play", options.play or None),
        ("--small-speaker", options.small_speaker, "--play", options.play or None),
    ):
        if value and companion is None:
            raise OptionError(f"{flag} applies only to {needed}: give both, or neither")


def _service(options: Any) -> Service:
    names = ("max_text", "max_speech", "max_requests", "idle_timeout")
    limits = Limits(**{name: given for name in names if (given := vars(options)[name]) is not None})
    lexicon = None if options.lexicon is None else UserLexicon.load(options.lexicon)
    voices = open_voices(_listed(options.voice), find_profile(options.profile))
    folder = options.audio_folder
    if folder is not None and not os.path.isdir(folder):
        raise OptionError(f"--audio-folder {folder} is not a folder: give the one with the WAVs")
    return Service(voices, known_personas(options.personas), limits, lexicon, folder)


def _queue(service: Service, options: Any) -> "SpeechQueue":
    from edgetts.audio.playback.player import Player
    from edgetts.servers.loudspeaker.speech_queue import SpeechQueue

    limits, profile = service.limits, service.default_voice.profile
    player = Player(device=options.device, max_queued=limits.requests, profile=profile)
    return SpeechQueue(player, limits, small_speaker=options.small_speaker)


def _token(path: str | None) -> str | None:
    if path is None:
        return os.environ.get("EDGETTS_TOKEN")
    return read_text(path, limit_bytes=_TOKEN_FILE_BYTES).strip()


def _http_handler(service: Service, options: Any, host: str, token: str | None) -> Handler:
    from edgetts.servers.http.access import Access
    from edgetts.servers.http.handler import HttpHandler

    hosts = _listed(options.allow_host) + ([] if ":" in host else [host])
    access = Access(token=token, hosts=hosts, origins=_listed(options.allow_origin))
    return HttpHandler(service, access)


def _wyoming_handler(service: Service, options: Any) -> Handler:
    try:
        from edgetts.servers.wyoming.handler import WyomingHandler
    except ImportError:
        raise OptionError("--wyoming needs a package: run `pip install -U wyoming`") from None
    return WyomingHandler(service, lists_all=bool(options.voice))


def _name_missing_extras(service: Service, options: Any) -> None:
    shortfalls = [kanji_shortfall(voice) for voice in service.voices.values()]
    if options.http is not None:
        from edgetts.audio.formats import compressed

        # Asking also loads the encoders, for which the first client would otherwise wait.
        if not compressed.is_available():
            shortfalls.append(
                "mp3, opus and flac need the extra `serve`, so OpenAI's clients get WAV: "
                + compressed.REMEDY
            )
    for shortfall in filter(None, shortfalls):
        warnings.warn(shortfall, EdgeTTSWarning, stacklevel=1)


def _warn_if_exposed(listener: socket.socket, protocol: str, remedy: str) -> None:
    if not ipaddress.ip_address(listener.getsockname()[0]).is_loopback:
        message = f"{protocol} is open to anyone who can reach this machine: {remedy}"
        warnings.warn(message, EdgeTTSWarning, stacklevel=1)


def _listed(written: str | None) -> list[str]:
    return [item.strip() for item in (written or "").split(",") if item.strip()]
