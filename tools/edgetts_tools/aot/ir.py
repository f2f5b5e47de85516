"""Has numba translate the kernels into LLVM IR that suits any CPU."""

import os
import platform
import re
import sys
from importlib.metadata import version
from pathlib import Path

import edgetts
from edgetts_tools.aot.steps import cached, run
from edgetts_tools.cache import digest, source_digest
from edgetts_tools.sources import imported_sources

_RUNTIME_ROOT = Path(edgetts.__file__).parents[1]
_HERE = Path(__file__)
# Modules that declare structures import these, but no kernel takes anything from them.
_NOT_COMPILED = (
    *("engine/library.py", "settings/board.py", "text/items.py", "text/compiled.py"),
    *("pack/pack.py", "pack/container.py", "pack/lines.py", "pack/optional.py"),
)
_REFERENCE_COUNTING = re.compile(
    r"^(?:declare|define) [^@\n]*@(NRT_incref|NRT_decref)\([^\n]*?(?:\{\n.*?^\})?$",
    re.MULTILINE | re.DOTALL,
)


def kernel_ir() -> str:
    return cached(ir_key, emitted_ir).decode()


def ir_key() -> str:
    """Returns a name that changes whenever the IR may."""
    imported = imported_sources(_HERE.with_name("emit.py"))
    sources = [path for path in imported if not path.as_posix().endswith(_NOT_COMPILED)]
    compilers = (version("numba"), version("llvmlite"), sys.platform, platform.machine())
    return digest(source_digest(_HERE, *sources), *compilers)


def emitted_ir(emitter: str = "edgetts_tools.aot.emit") -> bytes:
    search_path = [_RUNTIME_ROOT, _HERE.parents[2], *filter(None, [os.getenv("PYTHONPATH")])]
    # Optimising for this CPU would leak its vector types.
    environment = {name: value for name, value in os.environ.items() if "NUMBA_" not in name} | {
        "EDGETTS_AHEAD_OF_TIME": "1",
        "NUMBA_OPT": "0",
        "NUMBA_LOOP_VECTORIZE": "0",
        "NUMBA_SLP_VECTORIZE": "0",
        "NUMBA_CPU_NAME": "generic",
        "PYTHONPATH": os.pathsep.join(map(str, search_path)),
    }
    # -P keeps out another checkout in the current folder.
    command = [sys.executable, "-P", "-m", emitter]
    text = run(command, "numba could not compile the kernels", environment).decode()
    # Nothing is allocated, so there are no references to count.
    text = _REFERENCE_COUNTING.sub(r"define internal void @\1(ptr %0) { ret void }", text)
    return re.sub(r'"target-(cpu|features)"="[^"]*"', "", text).encode()
