"""Rules for punctuation, operators and Markdown."""
