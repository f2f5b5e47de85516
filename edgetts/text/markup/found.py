"""What a parser of markup returns: the length that it took, and what stands in for it."""

Found = tuple[int, str]

NOT_MARKUP: Found = (0, "")
UNFINISHED: Found = (-1, "")
BREAK = "\x1e"  # ends a sentence
