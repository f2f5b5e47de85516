"""Finds a voice for clients that were set up for another server, or that name no language."""
