"""What a caller or a board may set: controls, timbres, personas and profiles."""
