"""One arena, and the kernels that turn a phrase into audio inside it."""

from __future__ import annotations

import struct
from ctypes import memset

from edgetts.engine.arena import Arena
from edgetts.engine.context import context_table
from edgetts.engine.library import Block, Kernel, layout_of, other_version
from edgetts.errors import OptionError
from edgetts.pack.features import FEATURE_COUNT, MAX_PHONES, column
from edgetts.pack.tables import CHECKED_PARTS
from edgetts.pack.words import word_keys
from edgetts.text.items import QUESTION_STYLE, Ending, Phrase

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Collection

    from edgetts.engine.state import State, Step
    from edgetts.pack.lines import RecordedLines
    from edgetts.pack.pack import Pack
    from edgetts.settings.controls import Controls
    from edgetts.settings.profile import Profile
    from edgetts.text.items import Recorded, Word

_LN_SEMITONE = 0.05776226504666211
_SPEAKER, _STYLE = column("speaker"), column("style")


class Engine:
    """Speaks one phrase at a time: `plan` it, then `render` until no audio is left.

    Given the `descriptor` of the pack's file, it keeps little of the pack in memory.
    """

    def __init__(self, pack: Pack, profile: Profile, descriptor: int | None = None) -> None:
        if pack.layout != layout_of("Tables"):
            raise other_version()
        self._pack, self._arena = pack, Arena(pack, profile)
        self.arrays, self.chunk_samples = self._arena.arrays, self._arena.chunk_samples
        self._state = state = self._arena.state
        if descriptor is not None:
            self._arena.read_from(descriptor)
        self._plan, self._render = Kernel("plan", state), Kernel("render", state)
        self._chunk, self._playhead = self.arrays["chunk"], self._arena.playhead_parts()
        self._step_reached = state.view("playhead.step").cast("i")
        self._step, self._step_words = Block("Step"), self.arrays["steps"].cast("i")
        self._target = Block("Target")
        self._encoded: tuple[Controls | None, int] = None, 0

    @property
    def state(self) -> State:
        """The arena as its ctypes structure, for tools. Speaking does without that class."""
        from edgetts.engine.layout import layout_digest
        from edgetts.engine.state import State

        if layout_digest(State) != self._state.digest:
            raise other_version()
        return State.from_buffer(self._state.memory)

    @property
    def steps(self) -> list[Step]:
        steps = self.state.phrase.steps
        found: list[Step] = (steps.element * steps.count).from_buffer(self.arrays["steps"])
        return found

    def validate(self, *, is_lazy: bool = False) -> None:
        """Checks the pack's tables. Nothing else here is safe until one engine has done so.

        If `is_lazy`, a phone's units are checked when a phrase first has that phone.
        """
        self._check(Kernel("validate", self._state))
        phones = range(len(self._pack.phones.names))
        self._pack.unchecked_phones = set(phones)
        if not is_lazy:
            self._check(Kernel("validate_words", self._state))
            self._check_phones(phones)

    def plan(self, phrase: Phrase) -> bool:
        """Predicts the phrase's prosody and chooses its units, unless it has a recording.

        Returns whether it will be played as recorded.
        """
        pack = self._pack
        targets = self._targets(*self._styled(phrase))
        size, features = len(self._target.memory), self._target.field("features")[0]
        if unchecked := pack.unchecked_phones.intersection(targets[features::size]):
            self._check_phones(unchecked)
        self.arrays["targets"][: len(targets)] = targets
        keys = word_keys([word.phones for word in phrase.words])
        struct.pack_into(f"{len(keys)}i", self.arrays["word_keys"], 0, *keys)
        if pack.phones.nuclei:
            from edgetts.engine.mora_context import neighbouring_morae

            starts, data = range(features, len(targets), size), bytes(targets)
            neighbours = neighbouring_morae([data[at : at + FEATURE_COUNT] for at in starts])
            self.arrays["neighbours"][: len(neighbours)] = neighbours
        self._state.put("phrase.target_count", len(keys))
        for address, size in self._playhead:
            memset(address, 0, size)
        if pack.lines and self._plan_recordings(phrase, pack.lines):
            return True
        self._plan()
        return False

    def render(self) -> memoryview:
        """Returns the next 16-bit samples, valid until the next call, or none at the end."""
        return self._chunk[: 2 * self._render()]

    @property
    def steps_reached(self) -> int:
        """How many steps rendering has entered, and so know their `first_sample`."""
        return self._step_reached[0] + 1

    def first_sample(self, step: int) -> int:
        offset = step * len(self._step.memory) + self._step.field("first_sample")[0]
        return self._step_words[offset // 4]

    def _check(self, kernel: Kernel) -> None:
        if fault := kernel():
            raise self._pack.container.damaged(f"its {CHECKED_PARTS[fault - 1]} are inconsistent")

    def _check_phones(self, phones: Collection[int]) -> None:
        pack, validate = self._pack, Kernel("validate_phone", self._state)
        for phone in sorted(phones):
            if phone - 1 not in phones:  # neighbours' rows are one range
                stop = next(n for n in range(phone, MAX_PHONES + 1) if n not in phones)
                pack.verify_phones(phone, stop)
            self._state.put("tables.file.checked_phone", phone)
            self._check(validate)
            pack.unchecked_phones.discard(phone)
            if self._arena.gives_back:
                pack.container.give_back()
        if self._arena.reads_file:
            pack.container.give_back()

    def _targets(self, phrase: Phrase, usual_style: int) -> bytearray:
        """Returns the bytes of a `Target` for a pause, each phone and a pause."""
        words, size = phrase.words, len(self._target.memory)
        start = self._target.field("features")[0]
        stop, controls = start + FEATURE_COUNT, words[0].controls
        row = self._encode(controls, usual_style)
        try:
            table = context_table(phrase, self._pack.phones, row[:start], row[stop:])
        except KeyError as error:
            raise self._pack.container.damaged(f"it has no phone {error}") from None
        count = len(table) // size
        for at in start + _SPEAKER, start + _STYLE:
            table[at::size] = row[at : at + 1] * count
        if all(word.controls is controls for word in words):
            return table
        own = [word.controls for word in words for _ in word.phones]
        for at, controls in zip(range(size, len(table), size), [*own, own[-1]], strict=True):
            row = self._encode(controls, usual_style)
            table[at : at + start], table[at + stop : at + size] = row[:start], row[stop:]
            for place in start + _SPEAKER, start + _STYLE:
                table[at + place] = row[place]
        return table

    def _is_as_recorded(self, recorded: Recorded, words: list[Word]) -> bool:
        """A persona may have changed the speaker or the style since the text was read."""
        wanted = {attribute_numbers(self._pack, word.controls) for word in words}
        lines = self._pack.lines
        is_ours = lines is not None and recorded.place < len(lines.units)
        return is_ours and wanted == {(recorded.speaker, recorded.style)}

    def _plan_recordings(self, phrase: Phrase, lines: RecordedLines) -> bool:
        """Plans a whole recorded phrase, or else pins the units of its recorded runs."""
        first, stride = self._step.field("unit")[0] // 4, len(self._step.memory) // 4
        units = self._step_words[first::stride]
        if phrase.recorded and self._is_as_recorded(phrase.recorded, phrase.words):
            units[0] = lines.units[phrase.recorded.place]
            if units[0] >= 0 and Kernel("plan_recorded", self._state)():
                return True
            units[0] = 0
        if any(word.recorded for word in phrase.words):
            from edgetts.engine.pins import pinned_units

            places = [
                each.place
                if (each := word.recorded) and self._is_as_recorded(each, [word])
                else None
                for word in phrase.words
            ]
            for step, unit in pinned_units(self._pack, lines, phrase.words, places):
                units[step] = ~unit
        return False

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

    def _encode(self, controls: Controls, usual_style: int) -> bytes:
        """Returns a `Target` that holds the controls, the speaker and the style."""
        target = self._target
        if self._encoded[0] is not controls or self._encoded[1] != usual_style:
            speaker, style = attribute_numbers(self._pack, controls)
            features, timbre = target.view("features"), controls.timbre
            features[_SPEAKER], features[_STYLE] = speaker, style or usual_style
            for name in "rate", "pitch_range", "volume", "tension", "breathiness":
                target.put(name, getattr(controls, name))
            target.put("pitch", controls.pitch * _LN_SEMITONE)
            target.put("timbre_scale", timbre.scale if timbre else 1)
            hertz = [round(each) for node in (timbre.nodes if timbre else ()) for each in node]
            nodes = target.view("timbre_nodes")
            nodes[:] = struct.pack(f"{len(hertz)}H", *hertz).ljust(len(nodes), b"\0")
            self._encoded = controls, usual_style
        return target.memory.tobytes()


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
