"""The columns of a phone's context, as the models see it.

A pack names the columns that its models use, which are the first so many of these. A new column
goes at the end, so an older pack simply does without it.
"""

MAX_PHONES = 255

# Each column, and the most values that a model tells apart in it.
FEATURES = {
    "phone": MAX_PHONES,
    "left": MAX_PHONES,
    "right": MAX_PHONES,
    "far_left": MAX_PHONES,
    "far_right": MAX_PHONES,
    "place_in_word": 4,
    "place_in_syllable": 3,
    "carries_pitch": 2,
    "setting": 128,
    "nucleus": MAX_PHONES,
    "stress": 4,
    "previous_stress": 4,
    "next_stress": 4,
    "syllables_before_in_word": 4,
    "syllables_after_in_word": 4,
    "syllables_before": 12,
    "syllables_after": 16,
    "accents_before": 6,
    "accents_after": 6,
    "words_after": 8,
    "word_class": 8,
    "previous_class": 8,
    "next_class": 8,
    "ending": 5,
    "opens_sentence": 2,
    "speaker": 16,
    "style": 16,
    "accent": 16,
    "previous_accent": 16,
    "next_accent": 16,
    "words_before_in_sentence": 16,
    "words_after_phrase": 8,
    "pause_after": 3,  # none within the sentence, one that is written, or a breath
    "tone": 16,
    "previous_tone": 16,
    "next_tone": 16,
}
FEATURE_COUNT = len(FEATURES)

# A mora-timed voice puts its own things in some columns.
_FOR_MORAE = {
    "place_in_word": "place_in_accent_phrase",
    "place_in_syllable": "place_in_mora",
    "stress": "height",
    "previous_stress": "previous_height",
    "next_stress": "next_height",
    "syllables_before_in_word": "morae_before_in_accent_phrase",
    "syllables_after_in_word": "morae_after_in_accent_phrase",
    "syllables_before": "morae_before",
    "syllables_after": "morae_after",
    "accents_before": "downsteps",
    "accents_after": "accent_phrases_after_in_intonation_phrase",
    "words_after": "accent_phrases_after",
    "previous_class": "preceding_accent_phrase",
    "next_class": "following_accent_phrase",
}
MORA_FEATURES = tuple(_FOR_MORAE.get(name, name) for name in FEATURES)


def column(name: str) -> int:
    """Returns the place of a feature of either kind of voice."""
    return (tuple(FEATURES) if name in FEATURES else MORA_FEATURES).index(name)


def feature_names(has_morae: bool) -> tuple[str, ...]:
    return MORA_FEATURES if has_morae else tuple(FEATURES)
