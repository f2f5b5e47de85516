<?xml version="1.0" encoding="UTF-8"?>
<lexicon version="1.0" xmlns="http://www.w3.org/2005/01/pronunciation-lexicon" alphabet="ipa" xml:lang="en-US">
<lexeme><grapheme>Siobhan</grapheme><phoneme>ʃəˈvɔːn</phoneme><example>Ask Siobhan.</example></lexeme>
<lexeme><grapheme>SQL</grapheme><grapheme>S Q L</grapheme><alias>sequel</alias><alias prefer="true">S &amp; L</alias></lexeme>
<lexeme><grapheme>tomato</grapheme><phoneme alphabet="x-sampa">t@"mA:toU</phoneme></lexeme>
<lexeme><grapheme>gif</grapheme><phoneme alphabet="x-microsoft-sapi">jh ih 1 f</phoneme></lexeme>
<lexeme><grapheme>浩一</grapheme><phoneme alphabet="x-amazon-pron-kana">ヒロカ'ズ</phoneme></lexeme>
</lexicon>
