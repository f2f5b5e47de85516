"""Small pieces of HTML, with their text escaped."""

from base64 import b64encode
from collections.abc import Iterable, Sequence
from html import escape


def table(rows: Iterable[Sequence[object]], headings: Sequence[str] = ()) -> str:
    head = "<tr>" + "".join(f"<th>{heading}" for heading in headings) if headings else ""
    body = "".join("<tr>" + "".join(f"<td>{escape(str(cell))}" for cell in row) for row in rows)
    return f"<table>{head}{body}</table>"


def image(svg: bytes, description: str) -> str:
    return f'<img alt="{description}" src="{data_url("image/svg+xml", svg)}">'


def data_url(kind: str, data: bytes) -> str:
    return f"data:{kind};base64,{b64encode(data).decode()}"
