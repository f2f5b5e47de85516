"""What each SSML element does. A new element is one function and one row of `ELEMENTS`."""

from __future__ import annotations

from edgetts.text.items import Recording, Silence
from edgetts.text.languages import primary_language
from edgetts.text.ssml import say_as, silences, values
from edgetts.text.ssml.effect import Context, Effect, Element
from edgetts.text.tokeniser import Gap, Token

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from edgetts.settings.controls import Controls

MAX_BREAK_SECONDS = 60.0
_BREAK_SECONDS = {
    "none": 0.0, "x-weak": 0.05, "weak": 0.15, "medium": 0.35, "strong": 0.6, "x-strong": 1.0
}  # fmt: skip
_AZURE_BREAK_SECONDS = dict(zip(_BREAK_SECONDS, (0.0, 0.25, 0.5, 0.75, 1.0, 1.25), strict=True))
# The Penn tags of Polly and Alexa, and the CLAWS tags of the W3C's examples.
_ROLES = {
    **dict.fromkeys(("VB", "VBP", "VBZ", "VV0", "VVI", "VVZ"), "verb"),
    **dict.fromkeys(("VBD", "VBN", "VVD", "VVN"), "past"),
    **dict.fromkeys(("NN", "NNS", "NN1", "NN2"), "noun"),
    "JJ": "adjective",
    "SENSE_1": "other sense",
}
# level: (rate factor, semitones, pitch range factor, volume factor)
_EMPHASES = {
    "strong": (0.8, 2.0, 1.5, 1.4),
    "moderate": (0.9, 1.0, 1.25, 1.2),
    "none": (1.0, 0.0, 1.0, 1.0),
    "reduced": (1.1, -1.0, 0.7, 0.8),
}


def _break(element: Element, context: Context) -> Effect:
    strength = element.attributes.get("strength", "medium")
    strengths = _AZURE_BREAK_SECONDS if context.is_azure else _BREAK_SECONDS
    seconds = values.choice("strength", strength, strengths)
    if "time" in element.attributes:
        seconds = _pause_seconds(element, "time", context)
    return Effect(gap=Gap.SPACE, item=Silence(seconds))


def _silence(element: Element, context: Context) -> Effect:
    kind = element.required("type").strip().lower()
    values.choice("type", kind, dict.fromkeys(silences.KINDS))
    return Effect(silence=(kind, _pause_seconds(element, "value", context)))


def _pause_seconds(element: Element, attribute: str, context: Context) -> float:
    written = element.required(attribute).strip()
    if context.is_azure and written.isdigit():
        written += "ms"
    seconds = values.seconds(attribute, written)
    if seconds > MAX_BREAK_SECONDS:
        message = f"an SSML <{element.name}> was cut to {MAX_BREAK_SECONDS:g} s"
        context.warner.warn("long break", f"{message}: use several breaks for a longer one")
    return min(seconds, MAX_BREAK_SECONDS)


def _prosody(element: Element, context: Context) -> Effect:
    changes = {}
    for attribute, written in element.attributes.items():
        control, read = values.PROSODY.get(attribute, ("", None))
        usual = values.from_azure(attribute, written.strip()) if context.is_azure else written
        value = read and read(
            usual.strip(), getattr(element.controls, control), getattr(context.base, control)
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
    return Effect(controls=element.controls.changed(**changes), is_voice=True)


def _lang(element: Element, context: Context) -> Effect:
    tag = element.required("xml:lang")
    if primary_language(tag) != primary_language(context.language_of(element.controls).code):
        message = f"SSML <lang> {tag[:40]!r} is not this voice's language, so it is ignored"
        context.warner.warn("lang", f'{message}: use <voice name="..."> with a voice that has it')
    return Effect()


def _express_as(element: Element, context: Context) -> Effect:
    # IBM's older markup says `type`.
    style = element.attributes.get("style") or element.attributes.get("type")
    style = (style or element.required("style")).strip()
    if context.is_azure and style == "whispering":
        from edgetts.text.ssml.transformation import persona_change

        return _transformed(element, persona_change("whisper"))
    return Effect(controls=element.controls.changed(style=style))


def _amazon_style(element: Element, context: Context) -> Effect:
    return Effect(controls=element.controls.changed(style=element.attributes.get("name")))


def _amazon_effect(element: Element, context: Context) -> Effect:
    from edgetts.text.ssml.transformation import amazon_effect

    return _transformed(element, amazon_effect(element.attributes, context.warner))


def _voice_transformation(element: Element, context: Context) -> Effect:
    from edgetts.text.ssml.transformation import transformation

    change = transformation(element.required("type"), element.attributes, context.warner)
    return _transformed(element, change)


def _transformed(element: Element, change: Controls) -> Effect:
    if outer := element.controls.transformation:
        change = outer.combined(change)
    return Effect(controls=element.controls.changed(transformation=change))


def _say_as(element: Element, context: Context) -> Effect:
    kind = say_as.common_kind(element.required("interpret-as"))
    form = element.attributes.get("format", "").strip().lower()
    if kind in say_as.BLEEPED:
        from edgetts.text.ssml.recordings import BLEEP

        return Effect(gap=Gap.SPACE, item=Recording(BLEEP, element.controls), is_muted=True)

    def replace(content: str) -> Token:
        text, order = say_as.separated_date(content, form) if kind == "date" else (content, form)
        token = Token(text, 0, 0, element.controls)
        token.say_as = (kind, order)
        return token

    return Effect(replace=replace)


def _word(element: Element, context: Context) -> Effect:
    tags = (tag.rpartition(":")[2].upper() for tag in element.attributes.get("role", "").split())
    role = next((_ROLES[tag] for tag in tags if tag in _ROLES), None)
    phones_for_role = getattr(context.language_of(element.controls), "phones_for_role", None)
    if role is None or phones_for_role is None:
        return Effect(gap=Gap.SPACE)

    def replace(content: str) -> Token:
        token = Token(content, 0, 0, element.controls)
        token.phones = phones_for_role(content, role) or ()
        return token

    return Effect(gap=Gap.SPACE, replace=replace)


def _sub(element: Element, context: Context) -> Effect:
    alias = element.required("alias").strip()
    return Effect(replace=lambda content: Token(alias, 0, 0, element.controls))


def _phoneme(element: Element, context: Context) -> Effect:
    from edgetts.text.ssml.alphabets import translated

    written = element.required("ph")
    alphabet = element.attributes.get("alphabet", "")
    language = context.language_of(element.controls)
    phones = language.parse_phones(*translated(written, alphabet, language.code))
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
    from edgetts.text.ssml.recordings import recording

    item = recording(element, context)
    if item is None:
        return Effect(gap=Gap.SPACE)
    is_empty = item.end is not None and item.end <= item.begin
    return Effect(gap=Gap.SPACE, item=None if is_empty else item, is_muted=True)


def _fixed(gap: int = Gap.NONE, *, is_muted: bool = False) -> Callable[[Element, Context], Effect]:
    return lambda element, context: Effect(gap=gap, is_muted=is_muted)


ELEMENTS: dict[str, Callable[[Element, Context], Effect]] = {
    "speak": lambda element, context: Effect(gap=Gap.SENTENCE, is_voice=True),
    "p": _fixed(Gap.PARAGRAPH),
    "s": _fixed(Gap.SENTENCE),
    "lang": _lang,
    "w": _word,
    "token": _word,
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
    # Azure's
    "bookmark": lambda element, context: Effect(mark=element.required("mark")),
    "silence": _silence,
    "viseme": _fixed(),  # it asks for events that are always given
    # Polly's and Alexa's
    "effect": _amazon_effect,
    "domain": _amazon_style,
    "emotion": _amazon_style,
}
