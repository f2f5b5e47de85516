"""Kernels with a fault each, run under the fuzzer's checks by test_checks.py."""

import ctypes
import sys

import numpy as np

from edgetts.engine.state import PhrasePlan
from edgetts.kernels.base import floats, i32, kernel, record_type
from fuzz import checks


@kernel
def touch(phrase, read, write, stop, value):
    view = floats(phrase.predictions)
    phrase.activations[1, write] = view[read]
    return len(view[1:stop]) + len(view[1:]) + i32(value)


checks.install()
values = (ctypes.c_float * 4)()
phrase = np.zeros(1, record_type(PhrasePlan))[0]
phrase["predictions"] = (ctypes.addressof(values), len(values), 0)
for line in sys.stdin:
    *indices, value = line.split()
    touch(phrase, *map(int, indices), float(value))
    print("done", file=sys.stderr, flush=True)
