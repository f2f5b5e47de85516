"""Rules for what names a thing: acronyms, codes, and street and web addresses."""
