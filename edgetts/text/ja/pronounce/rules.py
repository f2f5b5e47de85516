"""Analyses kana, figures and Latin letters by rule, with no dictionary."""

from __future__ import annotations

import re
from itertools import pairwise

from edgetts.text.ja.kana import ACCENT, HIRAGANA, KANJI, KATAKANA, has_fall, is_kana
from edgetts.text.ja.morphs import Kind, Morph, Role
from edgetts.text.ja.notation import read_given, read_phrase
from edgetts.text.ja.patterns import Pattern
from edgetts.text.ja.pronounce.numbers import COUNTERS, read_number
from edgetts.text.ja.spelling import spell_digits, spell_letters

# The kanji that written forms expand to, and the few that go with them.
_WORDS = {
    "午前": "ゴ'ゼン", "午後": "ゴ'ゴ", "時速": "ジ'ソク", "毎秒": "マイビョー", "平方": "ヘーホー",
    "立方": "リッポー", "郵便番号": "ユービンバ'ンゴー", "ミリ秒": "ミリ'ビョー",
    "キロワット時": "キロワット'ジ", "ミリアンペア時": "ミリアンペア'ジ", "月曜日": "ゲツヨ'ービ",
    "火曜日": "カヨ'ービ", "水曜日": "スイヨ'ービ", "木曜日": "モクヨ'ービ",
    "金曜日": "キンヨ'ービ", "土曜日": "ドヨ'ービ", "日曜日": "ニチヨ'ービ",
    "第": "ダ'イ", "約": "ヤ'ク", "半": "ハ'ン",
}  # fmt: skip
_COUNTER = "|".join(sorted(COUNTERS, key=len, reverse=True))
_WORD = "|".join(_WORDS)
_ATOM = Pattern(
    f"(?P<number>[0-9]+(?:\\.[0-9]+)?)(?P<counter>{_COUNTER})?"
    f"|(?<=[千万億兆])(?P<unit>{_COUNTER})|(?P<word>{_WORD})|(?P<letters>[A-Za-z]+)"
    f"|(?P<katakana>(?:(?!{_WORD})[{KATAKANA}'])+)|(?P<hiragana>[{HIRAGANA}][{HIRAGANA}ー']*)"
    f"|(?P<kanji>[{KANJI}]+)"
)
_KANA_ATOM = Pattern(f"(?P<katakana>[{KATAKANA}']+)|(?P<hiragana>[{HIRAGANA}][{HIRAGANA}ー']*)")
_GREETING = Pattern("(こ'?ん'?に'?ち'?|こ'?ん'?ば'?ん'?)は", "は")
_TOPICS = "わたし|ぼく|あなた|これ|それ|あれ|ここ|そこ|きょう|あした"
# Where は and へ are particles: at the end of a run, or after a word that often has one.
_PARTICLE = Pattern(
    f"を'?|(?<!^は)(?<!^は')(?<=.)[はへ]'?$|(?<=へ)は$|へ(?=[はのも]$)|^(?:{_TOPICS})(?P<topic>は)",
    "をはへ",
)
_POLITE_ENDING = Pattern(
    "(ま(?=す|した)|ませ(?=ん)|ましょ(?=う)|で(?=す|した)|でしょ(?=う)|くださ(?=い))(?=.{1,3}$)",
    "までく",
)
_SOUNDS = {"は": "ワ", "へ": "エ", "を": "オ"}
_CLAUSE_ENDS = ("ので", "けど", "たら", "れば", "すが")


def first_kanji(text: str) -> str:
    """Returns the first run of kanji that the rules cannot read, or ""."""
    atoms = () if _is_only_kana(text) else _ATOM.finditer(text)
    return next((atom["kanji"] for atom in atoms if atom["kanji"]), "")


def _is_only_kana(text: str) -> bool:
    """Punctuation does not count."""
    return all(is_kana(c) or not (c.isalnum() or c > "\u33ff") for c in text)


def analyse(text: str, *, is_marked: bool) -> list[Morph]:
    """Unless the writer has marked the accents, polite endings get theirs."""
    morphs: list[Morph] = []
    for atom in (_KANA_ATOM if _is_only_kana(text) else _ATOM).finditer(text):
        previous = morphs[-1] if morphs and morphs[-1].last == atom.start() else None
        if atom["hiragana"]:
            morphs += _hiragana(atom[0], atom.start(), previous, is_marked)
        elif atom["katakana"]:
            morphs += read_given(atom[0], atom[0].replace(ACCENT, ""), *atom.span())
        else:
            morphs += read_given(_reading(atom), atom[0], *atom.span())
    return morphs


def _reading(atom: re.Match[str]) -> str:
    if atom["number"]:
        if atom[0] == "1日" and atom.string.endswith("月", 0, atom.start()):
            return "ツイタチ'"
        if _is_in_code(atom):
            return spell_digits(atom[0])
        return read_number(atom["number"], atom["counter"] or "")
    if atom["letters"]:
        return spell_letters(atom[0])
    return COUNTERS[atom[0]].lstrip(ACCENT) if atom["unit"] else _WORDS.get(atom[0], "")


def _is_in_code(atom: re.Match[str]) -> bool:
    """Whether digits are one group of a telephone number or a postcode."""
    before, after = atom.string[: atom.start()][-2:], atom.string[atom.end() :][:2]
    return atom[0].isdigit() and bool(re.match("[0-9]-", before) or re.match("-[0-9]", after))


def _hiragana(run: str, start: int, previous: Morph | None, is_marked: bool) -> list[Morph]:
    spoken = _GREETING.sub(r"\1わ", run)
    particles = [m.span("topic") if m["topic"] else m.span() for m in _PARTICLE.finditer(spoken)]
    if previous and run[0] in "はへ" and not any(first == 0 for first, _ in particles):
        particles.insert(0, (0, 1))
    cuts = sorted({0, len(run), *(edge for span in particles for edge in span)})
    morphs: list[Morph] = []
    for first, last in pairwise(cuts):
        kana, written = spoken[first:last], run[first:last].replace(ACCENT, "")
        morph = Morph(written, start + first, start + last, [], Kind.GIVEN)
        if (first, last) in particles:
            kana = _SOUNDS[kana[0]] + kana[1:]
            morph.kind, morph.role = Kind.PARTICLE, Role.TOPIC if written == "は" else ""
        elif not is_marked:
            kana = _POLITE_ENDING.sub(r"\1'", kana, count=1)
        morph.morae = read_phrase(kana)
        if written.endswith(_CLAUSE_ENDS):
            morph.role = Role.CONJUNCTIVE
        if previous and previous.kind != Kind.PARTICLE and morph.kind != Kind.PARTICLE:
            # What follows a noun is its particle or copula, unless it has an accent of its own.
            morph.is_chained = not (
                is_marked and has_fall(morph.morae) and has_fall(previous.morae)
            )
            morph.kind = Kind.AUXILIARY if len(morph.morae) <= 3 else Kind.VERB
        else:
            morph.is_chained = previous is not None and morph.kind == Kind.PARTICLE
        if morph.morae:
            morphs.append(previous := morph)
    return morphs
