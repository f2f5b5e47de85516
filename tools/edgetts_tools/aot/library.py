"""Turns the kernels' LLVM IR into a shared library that needs only libm.

python -m edgetts_tools.aot.library [--target aarch64] [OUTPUT]
"""

import argparse
import platform
import re
import shutil
import sys
import tempfile
from importlib.metadata import version
from pathlib import Path

import llvmlite.binding as llvm

from edgetts.cli.failures import run_reporting_failures
from edgetts.engine.layout import SYMBOL_PREFIX
from edgetts.engine.library import LIBRARY_PATH, TARGET_MARK
from edgetts.files.atomic import write_bytes
from edgetts_tools.aot import imports
from edgetts_tools.aot.ir import ir_key, kernel_ir
from edgetts_tools.aot.steps import cached, run
from edgetts_tools.aot.targets import TARGETS, Target
from edgetts_tools.cache import digest, source_digest

_HAS_VECTORS = re.compile(r"^(@cpu_has_vectors =) .*$", re.MULTILINE)  # see kernels/dsp/by_cpu.py
_HAS_CRC = re.compile(r"^(@cpu_has_crc =) .*$", re.MULTILINE)  # see kernels/checksum.py


def kernel_library(target: Target) -> bytes:
    """Returns the kernels compiled for `target`, from the cache if no source has changed."""
    linker = version("ziglang") if _links_with_zig(target) else str(platform.libc_ver())
    return cached(
        lambda: digest(ir_key(), source_digest(__file__, imports.__file__), repr(target), linker),
        lambda: link(compile_object(kernel_ir(), target), target),
    )


def compile_object(ir: str, target: Target) -> bytes:
    module, machine = optimised(ir, target)
    values = (*module.functions, *module.global_variables)
    imports.check_imports(value.name for value in values if value.is_declaration)
    code: bytes = machine.emit_object(module)
    # An intrinsic that the CPU lacks becomes a call only now.
    if code.startswith(imports.ELF_MAGIC):
        imports.check_imports(imports.undefined_symbols(code))
    return code


def optimised(ir: str, target: Target) -> tuple[llvm.ModuleRef, llvm.TargetMachine]:
    llvm.initialize_all_targets()
    llvm.initialize_all_asmprinters()
    triple = target.triple or llvm.get_process_triple()
    machine, cost_model = (
        _machine(name, target) for name in (triple, target.cost_triple or triple)
    )
    mark = TARGET_MARK.decode() + target.name
    ir = _HAS_VECTORS.sub(rf"\1 constant i8 {target.has_vectors:d}", ir)
    if target.has_crc:
        ir = _HAS_CRC.sub(r"\1 constant i8 1\ndeclare i32 @llvm.aarch64.crc32x(i32, i64)", ir)
        ir = ir.replace("call i32 @crc32_instruction(", "call i32 @llvm.aarch64.crc32x(")
    module = llvm.parse_assembly(
        f'{ir}\n@{SYMBOL_PREFIX}target = constant [{len(mark) + 1} x i8] c"{mark}\\00"\n'
    )
    module.triple, module.data_layout = triple, str(machine.target_data)
    for value in (*module.functions, *module.global_variables):
        if not value.is_declaration and not value.name.startswith((SYMBOL_PREFIX, "llvm.")):
            value.linkage = "internal"
    tuning = llvm.create_pipeline_tuning_options(speed_level=3)
    tuning.loop_vectorization = tuning.slp_vectorization = True
    builder = llvm.create_pass_builder(cost_model, tuning)
    builder.getModulePassManager().run(module, builder)
    return module, machine


def _machine(triple: str, target: Target) -> llvm.TargetMachine:
    return llvm.Target.from_triple(triple).create_target_machine(
        cpu=target.cpu, features=target.features, opt=3, reloc="pic", codemodel="small"
    )


def _links_with_zig(target: Target) -> bool:
    return bool(target.zig_target) or not shutil.which("cc")


def link(code: bytes, target: Target) -> bytes:
    linker = ["cc"]
    if _links_with_zig(target):
        linker = [sys.executable, "-m", "ziglang", "cc", "-s", "-Wl,--gc-sections"]
        linker += [f"-mcpu={target.zig_cpu}", "-target", target.zig_target or "native"]
    with tempfile.TemporaryDirectory() as folder:
        object_file, library = Path(folder, "kernels.o"), Path(folder, "kernels.so")
        object_file.write_bytes(code)
        command = [*linker, "-shared", "-o", str(library), str(object_file), "-lm"]
        run(command, "the kernels could not be linked")
        return library.read_bytes()


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("output", nargs="?", default=LIBRARY_PATH)
    parser.add_argument("--target", choices=TARGETS, default="host")
    args = parser.parse_args()
    write_bytes(args.output, kernel_library(TARGETS[args.target]))


if __name__ == "__main__":
    sys.exit(run_reporting_failures("edgetts_tools.aot.library", main))
