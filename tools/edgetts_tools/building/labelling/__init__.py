"""From recordings to aligned and measured phones."""
