"""The names of punctuation marks, and which of them each punctuation mode speaks."""

_SOME = "#$%&*+/<=>@\\^_|~"
_MOST = _SOME + '"()-:;[]`{}“”–—「」・'
SPOKEN_IN_MODE = {"some": _SOME, "most": _MOST, "all": _MOST + "!',.?‘’…、。！？"}

_CAPITAL = {
    "de": "groß", "es": "mayúscula", "fr": "majuscule", "it": "maiuscola", "ja": "オーモジ",
    "nl": "hoofdletter", "pt": "maiúscula",
}  # fmt: skip

# character: (English, Japanese)
_NAMES = {
    " ": ("space", "スペース"),
    "\t": ("tab", "タブ"),
    "\n": ("new line", "カイギョー"),
    "!": ("exclamation", "カンタンフ"),
    '"': ("quote", "ダブルクォート"),
    "#": ("hash", "シャープ"),
    "$": ("dollar", "ドル"),
    "%": ("percent", "パーセント"),
    "&": ("and", "アンド"),
    "'": ("apostrophe", "アポストロフィー"),
    "(": ("left paren", "カッコ"),
    ")": ("right paren", "カッコトジ"),
    "*": ("star", "アスタリスク"),
    "+": ("plus", "プラス"),
    ",": ("comma", "カンマ"),
    "-": ("dash", "ハイフン"),
    ".": ("dot", "ドット"),
    "/": ("slash", "スラッシュ"),
    ":": ("colon", "コロン"),
    ";": ("semicolon", "セミコロン"),
    "<": ("less than", "ショーナリ"),
    "=": ("equals", "イコール"),
    ">": ("greater than", "ダイナリ"),
    "?": ("question mark", "ギモンフ"),
    "@": ("at", "アットマーク"),
    "[": ("left bracket", "ダイカッコ"),
    "\\": ("backslash", "バックスラッシュ"),
    "]": ("right bracket", "ダイカッコトジ"),
    "^": ("caret", "ハット"),
    "_": ("underscore", "アンダーバー"),
    "`": ("back quote", "バッククォート"),
    "{": ("left brace", "チューカッコ"),
    "|": ("bar", "タテボー"),
    "}": ("right brace", "チューカッコトジ"),
    "~": ("tilde", "チルダ"),
    "–": ("dash", "ダッシュ"),
    "—": ("dash", "ダッシュ"),
    "‘": ("left quote", "クォート"),
    "’": ("apostrophe", "アポストロフィー"),
    "“": ("left quote", "ダブルクォート"),
    "”": ("right quote", "ダブルクォートトジ"),
    "…": ("dot dot dot", "テンテンテン"),
    "、": ("comma", "テン"),
    "。": ("dot", "マル"),
    "「": ("left quote", "カギ"),
    "」": ("right quote", "カギトジ"),
    "・": ("middle dot", "ナカグロ"),
    "！": ("exclamation", "カンタンフ"),
    "？": ("question mark", "ギモンフ"),
}


def symbol_name(character: str, language: str) -> str:
    """Returns "" if it has none here. Languages without names of their own take the English."""
    if language == "es":
        from edgetts.text.es.normalise.symbols import NAMES

        return NAMES.get(character, "")
    return _NAMES.get(character, ("", ""))[language == "ja"]


def word_for_capital(language: str) -> str:
    return _CAPITAL.get(language.partition("-")[0], "capital")
