"""Prints the kernels as unoptimised LLVM IR. `ir.py` runs this in a process of its own."""

import sys
from collections.abc import Callable
from typing import Any

import llvmlite.binding as llvm
from numba import carray, njit, types

from edgetts.engine.layout import SYMBOL_PREFIX, symbol_name
from edgetts.kernels.base import OPTIONS, record_type
from edgetts.kernels.entry_points import ENTRY_POINTS
from edgetts_tools.aot.layouts import layouts_ir


def _compile(name: str, function: Callable[[Any], int], structure: type) -> llvm.ModuleRef:
    layout = record_type(structure)

    @njit(types.int32(types.voidptr), **OPTIONS)
    def entry(pointer: Any) -> int:
        return function(carray(pointer, 1, layout)[0])

    signature = entry.signatures[0]
    module = llvm.parse_assembly(entry.inspect_llvm(signature))
    result: Any = entry.overloads[signature]
    compiled = module.get_function(result.fndesc.mangled_name)
    compiled.name = symbol_name(name.removeprefix(SYMBOL_PREFIX), structure)
    return module


def main() -> None:
    first, *others = (_compile(name, *entry) for name, entry in ENTRY_POINTS.items())
    for module in others:
        first.link_in(module)
    sys.stdout.write(str(first) + layouts_ir())


if __name__ == "__main__":
    main()
