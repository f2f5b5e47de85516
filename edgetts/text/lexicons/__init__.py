"""Users' lexicons, in the forms that docs/lexicons.md describes."""
