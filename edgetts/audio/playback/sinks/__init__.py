"""The routes to a loudspeaker. Each route's module has `devices()` and `open_sink(...)`."""
