"""Takes HTML and terminal codes out of plain text, in any language."""
