"""Turns the kernels' LLVM IR into a shared library that needs only libm.

python -m edgetts_tools.aot.library [--target aarch64] [OUTPUT]
"""

import argparse
import os
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

import llvmlite.binding as llvm

import edgetts
from edgetts.atomic import write_bytes
from edgetts.engine.library import LIBRARY_PATH, layout_digest
from edgetts_tools.aot.targets import TARGETS, Target
from edgetts_tools.errors import BuildError

_ENTRY_PREFIX = "edgetts_"
# Anything else, an allocator above all, would break the promise of fixed memory.
_ALLOWED_IMPORTS = re.compile(r"llvm\..*|(sin|cos|exp|exp2|log|log2|pow|sqrt|atan2|tan|tanh)f?")
_REFERENCE_COUNTING = re.compile(
    r"^(?:declare|define) [^@\n]*@(NRT_incref|NRT_decref)\([^\n]*?(?:\{\n.*?^\})?$",
    re.MULTILINE | re.DOTALL,
)


def kernel_ir() -> str:
    """Returns IR that suits any CPU: optimising for this one would leak its vector types."""
    search_path = [str(Path(edgetts.__file__).parents[1]), str(Path(__file__).parents[2])]
    environment = os.environ | {
        "EDGETTS_AHEAD_OF_TIME": "1",
        "NUMBA_OPT": "0",
        "NUMBA_LOOP_VECTORIZE": "0",
        "NUMBA_SLP_VECTORIZE": "0",
        "NUMBA_CPU_NAME": "generic",
        "NUMBA_DISABLE_JIT": "0",
        "PYTHONPATH": os.pathsep.join([*search_path, *filter(None, [os.getenv("PYTHONPATH")])]),
    }
    command = [sys.executable, "-m", "edgetts_tools.aot.emit"]
    text = _run(command, "numba could not compile the kernels", environment)
    # Nothing is allocated, so there are no references to count.
    text = _REFERENCE_COUNTING.sub(r"define internal void @\1(ptr %0) { ret void }", text)
    text = re.sub(r'"target-(cpu|features)"="[^"]*"', "", text)
    return f"{text}\n@{_ENTRY_PREFIX}layout = constant i32 {layout_digest()}\n"


def optimised(ir: str, target: Target | None) -> tuple[llvm.ModuleRef, llvm.TargetMachine]:
    """Returns the module optimised for `target`, or for any CPU of this machine's kind."""
    llvm.initialize_all_targets()
    llvm.initialize_all_asmprinters()
    triple = target.triple if target else llvm.get_process_triple()
    machine = llvm.Target.from_triple(triple).create_target_machine(
        cpu=target.cpu if target else "",
        features=target.features if target else "",
        opt=3,
        reloc="pic",
        codemodel="small",
    )
    module = llvm.parse_assembly(ir)
    module.triple, module.data_layout = triple, str(machine.target_data)
    for value in (*module.functions, *module.global_variables):
        if not value.is_declaration and not value.name.startswith((_ENTRY_PREFIX, "llvm.")):
            value.linkage = "internal"
    tuning = llvm.create_pipeline_tuning_options(speed_level=3)
    tuning.loop_vectorization = tuning.slp_vectorization = True
    builder = llvm.create_pass_builder(machine, tuning)
    builder.getModulePassManager().run(module, builder)

    imports = [v.name for v in (*module.functions, *module.global_variables) if v.is_declaration]
    if forbidden := [name for name in imports if not _ALLOWED_IMPORTS.fullmatch(name)]:
        raise BuildError(f"a kernel calls {', '.join(forbidden)}; kernels may use only libm")
    return module, machine


def compile_library(ir: str, target: Target | None = None) -> bytes:
    module, machine = optimised(ir, target)
    with tempfile.TemporaryDirectory() as folder:
        object_file, library = Path(folder, "kernels.o"), Path(folder, "kernels.so")
        object_file.write_bytes(machine.emit_object(module))
        command = [*_linker(target), "-shared", "-o", str(library), str(object_file), "-lm"]
        _run(command, "the kernels could not be linked")
        return library.read_bytes()


def _linker(target: Target | None) -> list[str]:
    zig = [sys.executable, "-m", "ziglang", "cc", "-s"]
    if target:
        return [*zig, "-target", target.zig_target, f"-mcpu={target.zig_cpu}"]
    return ["cc"] if shutil.which("cc") else zig


def _run(command: list[str], failure: str, environment: dict[str, str] | None = None) -> str:
    result = subprocess.run(command, capture_output=True, text=True, env=environment, check=False)
    if result.returncode:
        sys.stderr.write(result.stderr)
        raise BuildError(f"{failure}; see the messages above")
    return result.stdout


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("output", nargs="?", default=LIBRARY_PATH)
    parser.add_argument("--target", choices=TARGETS)
    args = parser.parse_args()
    write_bytes(args.output, compile_library(kernel_ir(), TARGETS.get(args.target)))


if __name__ == "__main__":
    main()
