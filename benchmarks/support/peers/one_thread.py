"""Runs a module as `python -m` does, with ONNX Runtime held to one thread.

Its idle threads spin, which would count as CPU time against the module.
"""

import runpy
import sys

import onnxruntime


class OneThread(onnxruntime.SessionOptions):
    def __init__(self) -> None:
        super().__init__()
        self.intra_op_num_threads = self.inter_op_num_threads = 1


if __name__ == "__main__":
    onnxruntime.SessionOptions = OneThread
    del sys.argv[0]
    runpy.run_module(sys.argv[0], run_name="__main__")
