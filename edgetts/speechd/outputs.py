"""The two ways in which a message is heard: through the server, or on an output of our own."""

from collections.abc import Iterator
from threading import Event as Flag

from edgetts.audio.chunk import Chunk
from edgetts.events import Event
from edgetts.settings.profile import Profile
from edgetts.speechd.protocol import Connection

ENDED, STOPPED, PAUSED = (702, "END"), (703, "STOP"), (704, "PAUSE")
# The server puts a mark so named after each sentence, and can resume only from one.
_SERVERS_MARK = "__spd_"
_PIECE_SECONDS = 0.05
_KEEP_ALIVE_SECONDS = 5.0


class Interruption:
    """What the server has asked of the message that is being spoken."""

    def __init__(self) -> None:
        self.outcome: tuple[int, str] | None = None
        self.wake = Flag()

    def ask(self, outcome: tuple[int, str]) -> None:
        if self.outcome != STOPPED:
            self.outcome = outcome
        self.wake.set()


class ServerOutput:
    """The server plays the samples, and holds each mark back until its place is heard."""

    def __init__(self, connection: Connection) -> None:
        self._connection = connection

    def play(self, chunks: Iterator[Chunk], interruption: Interruption) -> tuple[int, str]:
        for chunk in chunks:
            for piece in _pieces(chunk):
                if interruption.outcome == STOPPED:
                    return STOPPED
                if isinstance(piece, bytes):
                    self._connection.send_audio(piece, chunk.sample_rate)
                    continue
                # Checked first: the server plays past a mark that it read before it asked.
                is_pausing = interruption.outcome == PAUSED
                self._connection.send(700, piece, "INDEX MARK")
                if is_pausing and piece.startswith(_SERVERS_MARK):
                    return PAUSED
        return ENDED

    def close(self) -> None:
        pass


class OwnOutput:
    """Opens the device again for each message that finds it closed, so a failure does not last."""

    def __init__(self, connection: Connection, device: str | None, profile: Profile) -> None:
        from edgetts.audio.playback.player import Player

        self._connection = connection
        keep_alive = max(profile.keep_alive_seconds, _KEEP_ALIVE_SECONDS)
        self._player = Player(device=device, profile=profile, keep_alive_seconds=keep_alive)

    def play(self, chunks: Iterator[Chunk], interruption: Interruption) -> tuple[int, str]:
        def report(event: Event) -> None:
            if event.kind == "mark" and not interruption.outcome:
                self._connection.send(700, event.value, "INDEX MARK")

        ended = Flag()

        def end(_: object) -> None:
            ended.set()
            interruption.wake.set()

        speech = self._player.play(chunks, wait=False, on_event=report, on_end=end)
        interruption.wake.wait()
        speech.stop()
        ended.wait()  # no mark may follow the last event
        if speech.error:
            raise speech.error
        return interruption.outcome if interruption.outcome else ENDED

    def close(self) -> None:
        self._player.stop()
        self._player.close()


def _pieces(chunk: Chunk) -> Iterator[bytes | str]:
    """Yields short runs of samples, and the names of marks in their places."""
    marks = [(e.sample - chunk.position, e.value) for e in chunk.events if e.kind == "mark"]
    size, start = round(_PIECE_SECONDS * chunk.sample_rate), 0
    for end, name in (*marks, (len(chunk), None)):
        for at in range(start, end, size):
            yield chunk[at : min(at + size, end)].tobytes()
        start = max(start, end)
        if name is not None:
            yield name
