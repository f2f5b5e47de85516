"""The routes of other speech servers, so that their clients work unchanged."""
