"""The CPUs that the kernels can be compiled for."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Target:
    """How LLVM, and the linker of Zig, name one kind of CPU."""

    triple: str
    cpu: str
    features: str
    zig_target: str
    zig_cpu: str


_ARM_LINUX = "arm-linux-gnueabihf.2.28"
TARGETS = {
    "x86_64": Target("x86_64-unknown-linux-gnu", "x86-64", "", "x86_64-linux-gnu.2.28", "x86_64"),
    "aarch64": Target(
        "aarch64-unknown-linux-gnu", "cortex-a53", "", "aarch64-linux-gnu.2.28", "generic"
    ),
    "armv7": Target(
        "armv7-unknown-linux-gnueabihf", "cortex-a7", "+neon,+vfp4", _ARM_LINUX, "cortex_a7"
    ),
    "armv6": Target(
        "armv6-unknown-linux-gnueabihf", "arm1176jzf-s", "+vfp2", _ARM_LINUX, "arm1176jzf_s"
    ),
}
