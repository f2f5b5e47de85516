"""Words to phones. `pronouncer.py` is the way in."""
