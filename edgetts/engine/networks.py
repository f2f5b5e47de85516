"""Runs the text front end's networks in kernels. `edgetts.text.compiled` says how to call them."""

from __future__ import annotations

import struct
from zlib import crc32

from edgetts.engine.library import Block, Kernel
from edgetts.text import compiled

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from edgetts.text.items import Word
    from edgetts.text.word_network import WordNetwork

_WORD_BYTES = 12


def install() -> None:
    compiled.word_network, compiled.letter_network = word_network, letter_network


def word_network(
    network: WordNetwork, table: memoryview, words: list[Word], of_phrase: tuple[int, ...]
) -> list[float]:
    try:
        job, kernel = network.idle_jobs.pop()
    except IndexError:  # threads that overlap need one each
        job = Block("WordsJob")
        kernel = Kernel("word_outputs", job)
        for name, data in ("table", table), ("rows", network.rows), ("columns", network.columns):
            job.point(name, data)
        job.put("bias", network.bias)
    inputs: list[int] = []
    for word in words:
        text = word.text
        whole, suffix = text.encode("utf-8", "replace"), text[-2:].encode("utf-8", "replace")
        inputs += crc32(whole), crc32(suffix), len(text)
    memory = memoryview(bytearray(struct.pack(f"{len(inputs)}I{4 * len(words)}x", *inputs)))
    outputs = memory[_WORD_BYTES * len(words) :]
    job.point("words", memory[: _WORD_BYTES * len(words)])
    job.point("outputs", outputs)
    struct.pack_into("3i", job.view("of_phrase"), 0, *of_phrase)
    kernel()
    network.idle_jobs.append((job, kernel))
    return list(outputs.cast("f"))


def letter_network(data: memoryview) -> Callable[[list[int]], list[int]]:
    job = Block("LetterJob")
    kernel, inputs, outputs = Kernel("letter_scores", job), job.view("rows"), job.view("scores")
    job.point("network", data)

    def scores(rows: list[int]) -> list[int]:
        inputs[:] = struct.pack(f"{len(rows)}i", *rows)
        kernel()
        return outputs.cast("i").tolist()

    return scores
