"""Time, memory and endurance."""
