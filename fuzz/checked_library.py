"""Builds the kernels as they are shipped, but with `checks`."""

from pathlib import Path

from edgetts_tools.aot.ir import emitted_ir, ir_key
from edgetts_tools.aot.library import link, optimised
from edgetts_tools.aot.steps import cached
from edgetts_tools.aot.targets import TARGETS
from edgetts_tools.cache import digest, source_digest


def checked_library() -> bytes:
    checks = Path(__file__).with_name("checks.py")
    return cached(lambda: digest(ir_key(), source_digest(__file__, checks)), _build)


def _build() -> bytes:
    module, machine = optimised(emitted_ir("fuzz.checks").decode(), TARGETS["host"])
    return link(machine.emit_object(module), TARGETS["host"])
