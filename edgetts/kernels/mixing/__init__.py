"""Reads WAV frames, mixes sounds, and makes speech louder on a small loudspeaker."""
