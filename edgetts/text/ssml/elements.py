"""What each SSML element does. A new element is one function and one row of `ELEMENTS`."""

from __future__ import annotations

from edgetts.errors import TextError
from edgetts.text.items import Recording, Silence
from edgetts.text.ssml import values
from edgetts.text.tokeniser import Gap, Token

TYPE_CHECKING = False
if TYPE_CHECKING:
    import os
    from collections.abc import Callable

    from edgetts.settings.controls import Controls
    from edgetts.text.languages import Language
    from edgetts.text.warn_once import Warner

MAX_BREAK_SECONDS = 60.0
_BREAK_SECONDS = {
    "none": 0.0, "x-weak": 0.05, "weak": 0.15, "medium": 0.35, "strong": 0.6, "x-strong": 1.0
}  # fmt: skip
# level: (rate factor, semitones, pitch range factor, volume factor)
_EMPHASES = {
    "strong": (0.8, 2.0, 1.5, 1.4),
    "moderate": (0.9, 1.0, 1.25, 1.2),
    "none": (1.0, 0.0, 1.0, 1.0),
    "reduced": (1.1, -1.0, 0.7, 0.8),
}


class Context:
    """What holds for a whole document. `base` is the caller's controls, SSML's "default"."""

    def __init__(
        self,
        language_of: Callable[[Controls], Language],
        base: Controls,
        audio_folder: str | os.PathLike[str] | None,
        warner: Warner,
    ) -> None:
        self.language_of = language_of
        self.base = base
        self.audio_folder = audio_folder
        self.warner = warner


class Element:
    """A start tag, and the controls in force where it stands."""

    def __init__(self, name: str, attributes: dict[str, str], controls: Controls) -> None:
        self.name = name[:40]
        self.attributes = attributes
        self.controls = controls

    def required(self, attribute: str) -> str:
        if attribute not in self.attributes:
            raise TextError(f'<{self.name}> has no {attribute}: add {attribute}="..."')
        return self.attributes[attribute]


class Effect:
    """What an element does to its content.

    `gap` goes on both sides of it, and `mark` and `item` before it. `replace` takes the content's
    text and returns the token to speak instead.
    """

    def __init__(
        self,
        *,
        controls: Controls | None = None,
        gap: int = Gap.NONE,
        mark: str | None = None,
        item: Silence | Recording | None = None,
        replace: Callable[[str], Token] | None = None,
        is_muted: bool = False,
    ) -> None:
        self.controls = controls
        self.gap = gap
        self.mark = mark
        self.item = item
        self.replace = replace
        self.is_muted = is_muted


def _break(element: Element, context: Context) -> Effect:
    strength = element.attributes.get("strength", "medium")
    seconds = values.choice("strength", strength, _BREAK_SECONDS)
    if "time" in element.attributes:
        seconds = values.seconds(element.attributes["time"])
    if seconds > MAX_BREAK_SECONDS:
        message = (
            f"an SSML <break> was cut to {MAX_BREAK_SECONDS:g} s: use several for a longer one"
        )
        context.warner.warn("long break", message)
    return Effect(gap=Gap.SPACE, item=Silence(min(seconds, MAX_BREAK_SECONDS)))


def _prosody(element: Element, context: Context) -> Effect:
    changes = {}
    for attribute, written in element.attributes.items():
        control, read = values.PROSODY.get(attribute, ("", None))
        value = read and read(
            written.strip(), getattr(element.controls, control), getattr(context.base, control)
        )
        if value is None:
            context.warner.warn(
                f"prosody {attribute}",
                f"SSML <prosody {attribute[:40]}={written[:40]!r}> is ignored: "
                "use a relative rate, pitch, range or volume",
            )
        else:
            changes[control] = value
    return Effect(controls=element.controls.changed(**changes))


def _emphasis(element: Element, context: Context) -> Effect:
    level = element.attributes.get("level", "moderate")
    rate, semitones, pitch_range, volume = values.choice("level", level, _EMPHASES)
    outer = element.controls
    return Effect(
        controls=outer.changed(
            rate=outer.rate * rate,
            pitch=outer.pitch + semitones,
            pitch_range=outer.pitch_range * pitch_range,
            volume=outer.volume * volume,
        )
    )


def _voice(element: Element, context: Context) -> Effect:
    changes: dict[str, str | None] = {}
    if name := element.attributes.get("name", "").strip():
        changes = {"voice": name, "speaker": None, "style": None}  # each voice has its own
    for attribute in ("speaker", "persona"):
        if name := element.attributes.get(attribute, "").strip():
            changes[attribute] = name
    if not changes:
        message = "an SSML <voice> that names nothing is ignored: add a name, speaker or persona"
        context.warner.warn("voice", message)
    return Effect(controls=element.controls.changed(**changes))


def _lang(element: Element, context: Context) -> Effect:
    tag = element.required("xml:lang")
    if tag.lower().partition("-")[0] != context.language_of(element.controls).code:
        message = f"SSML <lang> {tag[:40]!r} is not this voice's language, so it is ignored"
        context.warner.warn("lang", f'{message}: use <voice name="..."> with a voice that has it')
    return Effect()


def _express_as(element: Element, context: Context) -> Effect:
    # IBM's older markup says `type`.
    style = element.attributes.get("style") or element.attributes.get("type")
    return Effect(
        controls=element.controls.changed(style=(style or element.required("style")).strip())
    )


def _voice_transformation(element: Element, context: Context) -> Effect:
    from edgetts.text.ssml.transformation import transformation

    change = transformation(element.required("type"), element.attributes, context.warner)
    if outer := element.controls.transformation:
        change = outer.combined(change)
    return Effect(controls=element.controls.changed(transformation=change))


def _say_as(element: Element, context: Context) -> Effect:
    reading = (element.required("interpret-as"), element.attributes.get("format", ""))

    def replace(content: str) -> Token:
        token = Token(content, 0, 0, element.controls)
        token.say_as = reading
        return token

    return Effect(replace=replace)


def _sub(element: Element, context: Context) -> Effect:
    alias = element.required("alias").strip()
    return Effect(replace=lambda content: Token(alias, 0, 0, element.controls))


def _phoneme(element: Element, context: Context) -> Effect:
    written = element.required("ph")
    alphabet = element.attributes.get("alphabet", "")
    language = context.language_of(element.controls)
    phones = language.parse_phones(written, alphabet.lower())
    if phones is None:
        message = f"the SSML <phoneme> alphabet {alphabet[:40]!r} is ignored"
        context.warner.warn("alphabet", f"{message}: use {language.alphabets}")
        return Effect()

    def replace(content: str) -> Token:
        token = Token(content or "".join(written.split()), 0, 0, element.controls)
        token.phones = phones
        return token

    return Effect(replace=replace)


def _audio(element: Element, context: Context) -> Effect:
    from edgetts.text.ssml.recordings import allowed_recording

    source = element.attributes.get("src", "")
    try:
        path = allowed_recording(source, context.audio_folder)
    except TextError as error:
        message = f"SSML <audio> {source[:80]!r} is not played, so its text is spoken: {error}"
        context.warner.warn(f"audio {source}", message)
        return Effect(gap=Gap.SPACE)
    return Effect(gap=Gap.SPACE, item=Recording(path, element.controls), is_muted=True)


def _fixed(gap: int = Gap.NONE, *, is_muted: bool = False) -> Callable[[Element, Context], Effect]:
    return lambda element, context: Effect(gap=gap, is_muted=is_muted)


ELEMENTS: dict[str, Callable[[Element, Context], Effect]] = {
    "speak": _fixed(Gap.SENTENCE),
    "p": _fixed(Gap.PARAGRAPH),
    "s": _fixed(Gap.SENTENCE),
    "lang": _lang,
    "w": _fixed(Gap.SPACE),
    "token": _fixed(Gap.SPACE),
    "desc": _fixed(is_muted=True),
    "meta": _fixed(is_muted=True),
    "metadata": _fixed(is_muted=True),
    "mark": lambda element, context: Effect(mark=element.required("name")),
    "break": _break,
    "prosody": _prosody,
    "emphasis": _emphasis,
    "voice": _voice,
    "express-as": _express_as,
    "voice-transformation": _voice_transformation,
    "say-as": _say_as,
    "sub": _sub,
    "phoneme": _phoneme,
    "audio": _audio,
}
