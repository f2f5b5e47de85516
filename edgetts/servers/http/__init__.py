"""The HTTP server, on the standard library alone. docs/http.md describes its routes."""
