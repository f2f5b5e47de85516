"""One arena, and the kernels that turn a phrase into audio inside it."""

from __future__ import annotations

import mmap
import struct
from ctypes import sizeof

from edgetts.engine.context import context_rows
from edgetts.engine.library import Kernel
from edgetts.engine.playhead import Playhead
from edgetts.engine.state import State, Target, span_counts
from edgetts.errors import OptionError, ProfileError
from edgetts.pack.features import FEATURE_COUNT, column
from edgetts.pack.pack import point_at
from edgetts.pack.tables import CHECKED_PARTS, MAX_TIMBRE_NODES
from edgetts.pack.words import word_keys
from edgetts.text.items import QUESTION_STYLE, Ending, Phrase

TYPE_CHECKING = False
if TYPE_CHECKING:
    from edgetts.engine.state import Step
    from edgetts.pack.pack import Pack
    from edgetts.settings.controls import Controls
    from edgetts.settings.profile import Profile

_ALIGNMENT = 64
_LN_SEMITONE = 0.05776226504666211
_CONTROLS = struct.Struct(f"7f{2 * MAX_TIMBRE_NODES}H")
_TARGET_PADDING = bytes(sizeof(Target) - _CONTROLS.size - FEATURE_COUNT)
_SPEAKER, _STYLE = column("speaker"), column("style")
_SILENT_PLAYHEAD = Playhead()


class Engine:
    """Speaks one phrase at a time: `plan` it, then `render` until no audio is left."""

    def __init__(self, pack: Pack, profile: Profile) -> None:
        self._pack = pack
        self.chunk_samples = pack.sample_rate * profile.chunk_ms // 1000
        sizes = self._sizes(State(), profile)
        needed = _aligned(sizeof(State)) + sum(_aligned(size) for _, _, size in sizes)
        if needed > profile.arena_bytes:
            raise ProfileError(
                f"the voice {pack.name} needs an arena of {needed} bytes, and the profile "
                f"{profile.name} allows {profile.arena_bytes}; raise its arena_bytes, or lower "
                "its max_phones, candidates, beam or chunk_ms"
            )
        arena = memoryview(mmap.mmap(-1, profile.arena_bytes, access=mmap.ACCESS_COPY))
        self.state = state = State.from_buffer(arena)
        state.tables = pack.tables
        state.search.scan = profile.scan
        state.search.candidates, state.search.beam = profile.candidates, profile.beam

        self.arrays: dict[str, memoryview] = {}
        offset = _aligned(sizeof(State))
        for owner, field, size in self._sizes(state, profile):
            self.arrays[field] = arena[offset : offset + size]
            point_at(getattr(owner, field), self.arrays[field])
            offset += _aligned(size)
        steps = state.phrase.steps
        self.steps: list[Step] = (steps.element * steps.count).from_buffer(self.arrays["steps"])
        self._plan, self._render = Kernel("plan", state), Kernel("render", state)
        self._plan_recorded = Kernel("plan_recorded", state)

    def _sizes(self, state: State, profile: Profile) -> list[tuple[object, str, int]]:
        lines = self._pack.lines  # a recorded phrase is never cut to the profile's length
        counts = span_counts(
            state,
            max_phones=max(profile.max_phones, lines.most_phones if lines else 0),
            candidates=profile.candidates,
            beam=profile.beam,
            chunk_samples=self.chunk_samples,
        )
        return [
            (owner, field, count * sizeof(getattr(owner, field).element))
            for owner, field, count in counts
        ]

    def validate(self) -> None:
        """Checks the pack's tables. Nothing else here is safe until one engine has done so."""
        if fault := Kernel("validate", self.state)():
            raise self._pack.container.damaged(f"its {CHECKED_PARTS[fault - 1]} are inconsistent")

    def plan(self, phrase: Phrase) -> bool:
        """Predicts the phrase's prosody and chooses its units, unless it has a recording.

        Returns whether it will be played as recorded.
        """
        first_unit = self._recorded_unit(phrase)
        phrase, usual_style = self._styled(phrase)
        try:
            rows = context_rows(phrase, self._pack.phones)
        except KeyError as error:
            raise self._pack.container.damaged(f"it has no phone {error}") from None
        controls = [word.controls for word in phrase.words for _ in word.phones]
        parts: list[bytes] = []
        last, before, after = None, b"", b""
        for current, row in zip([controls[0], *controls, controls[-1]], rows, strict=True):
            if current is not last:
                last, (before, after) = current, self._encode(current, usual_style)
            parts += (before, row[:_SPEAKER], after, row[_STYLE + 1 :], _TARGET_PADDING)
        data = b"".join(parts)
        self.arrays["targets"][: len(data)] = data
        keys = word_keys(word.phones for word in phrase.words)
        struct.pack_into(f"{len(keys)}i", self.arrays["word_keys"], 0, *keys)
        if self._pack.phones.nuclei:
            from edgetts.engine.mora_context import neighbouring_morae

            neighbours = neighbouring_morae(rows)
            self.arrays["neighbours"][: len(neighbours)] = neighbours
        self.state.phrase.target_count = len(rows)
        self.state.playhead = _SILENT_PLAYHEAD
        self.steps[0].unit = first_unit
        if first_unit >= 0 and self._plan_recorded():
            return True
        self._plan()
        return False

    def render(self) -> memoryview:
        """Returns the next 16-bit samples, valid until the next call, or none at the end."""
        return self.arrays["chunk"][: 2 * self._render()]

    @property
    def steps_reached(self) -> int:
        """How many steps rendering has entered, and so know their `first_sample`."""
        return self.state.playhead.step + 1

    def _recorded_unit(self, phrase: Phrase) -> int:
        """Returns -1 if there is none, or if a persona has since changed the speaker or style."""
        if not (recorded := phrase.recorded):
            return -1
        wanted = {attribute_numbers(self._pack, word.controls) for word in phrase.words}
        return recorded.unit if wanted == {(recorded.speaker, recorded.style)} else -1

    def _styled(self, phrase: Phrase) -> tuple[Phrase, int]:
        """A yes/no question takes the question style, and that style makes a statement ask."""
        styles = self._pack.styles
        if QUESTION_STYLE not in styles:
            return phrase, 0
        is_asked = phrase.words[-1].controls.style == QUESTION_STYLE
        if phrase.ending == Ending.CONTINUATION or not (
            is_asked or phrase.ending == Ending.YES_NO_QUESTION
        ):
            return phrase, 0
        asking = Phrase(
            phrase.words, Ending.YES_NO_QUESTION, phrase.pause, phrase.sentence, place=phrase.place
        )
        return asking, styles.index(QUESTION_STYLE)

    def _encode(self, controls: Controls, usual_style: int) -> tuple[bytes, bytes]:
        """Returns the bytes of a `Target` for the controls, and those for speaker and style."""
        speaker, style = attribute_numbers(self._pack, controls)
        numbers = (controls.rate, controls.pitch * _LN_SEMITONE, controls.pitch_range)
        scale, nodes = (
            (controls.timbre.scale, controls.timbre.nodes) if controls.timbre else (1, ())
        )
        hertz = [round(frequency) for node in nodes for frequency in node]
        hertz += [0] * (2 * MAX_TIMBRE_NODES - len(hertz))
        quality = (controls.tension, controls.breathiness, scale, *hertz)
        return (
            _CONTROLS.pack(*numbers, controls.volume, *quality),
            bytes((speaker, style or usual_style)),
        )


def attribute_numbers(pack: Pack, controls: Controls) -> tuple[int, int]:
    """Returns the numbers of the speaker and the style that `controls` names."""
    return (
        _number("speaker", controls.speaker, pack.speakers, pack),
        _number("style", controls.style, pack.styles, pack),
    )


def _number(kind: str, name: str | None, known: tuple[str, ...], pack: Pack) -> int:
    if name is not None and name not in known:
        raise OptionError(f"the voice {pack.name} has no {kind} {name!r}: use {', '.join(known)}")
    return 0 if name is None else known.index(name)


def _aligned(size: int) -> int:
    return size + -size % _ALIGNMENT
