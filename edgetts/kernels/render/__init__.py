"""Plays a plan: times its frames, has them decoded and transformed, and levels them."""
