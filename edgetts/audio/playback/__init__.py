"""Plays a queue of speeches through a loudspeaker."""
