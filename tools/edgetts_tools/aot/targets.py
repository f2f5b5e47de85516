"""The CPUs that the kernels can be compiled for."""

import sysconfig
from dataclasses import dataclass

from edgetts.settings.board import runnable_targets


@dataclass(frozen=True)
class Target:
    """How LLVM, the linker of Zig and pip name one kind of CPU. The host needs few names."""

    name: str
    wheel_platforms: tuple[str, ...]
    triple: str = ""
    cost_triple: str = ""  # whose rules the optimiser follows, if not those of `triple`
    cpu: str = ""
    features: str = ""
    has_vectors: bool = True
    has_crc: bool = False
    zig_target: str = ""
    zig_cpu: str = "baseline"


# On a 64-bit kernel, the pip of a 32-bit system wants armv7l or armv8l, depending on its version
# and on whether the kernel reports aarch64 or armv8l. Only newer ones accept both.
_ARMV7_PLATFORMS = ("linux_armv7l", "linux_armv8l")
# LLVM splits each multiply-add in two for these cores, lest one wait for another. Our hot loops
# keep several sums apart, and the split ones run out of registers.
_MULTIPLY_ADD = "-slowfpvmlx,-vmlx-hazards,-vmlx-forwarding"
_ARM_LINUX = "arm-linux-gnueabihf.2.28"

TARGETS = {
    "host": Target(
        name=runnable_targets()[0],
        wheel_platforms=(sysconfig.get_platform().replace("-", "_").replace(".", "_"),),
    ),
    "x86_64": Target(
        name="x86_64",
        wheel_platforms=("linux_x86_64",),
        triple="x86_64-unknown-linux-gnu",
        cpu="x86-64",
        zig_target="x86_64-linux-gnu.2.28",
        zig_cpu="x86_64",
    ),
    "aarch64": Target(
        name="aarch64",
        wheel_platforms=("linux_aarch64",),
        triple="aarch64-unknown-linux-gnu",
        cpu="cortex-a53",
        # The Pi 3 and 4 lack these optional parts of their cores.
        features="-aes,-sha2",
        has_crc=True,
        zig_target="aarch64-linux-gnu.2.28",
        zig_cpu="generic",
    ),
    "armv7": Target(
        name="armv7",
        wheel_platforms=_ARMV7_PLATFORMS,
        triple="armv7-unknown-linux-gnueabihf",
        # NEON flushes denormals to zero, which audio does not mind. LLVM accepts that for Apple's
        # systems, but for Linux only with flags that would also take away the meaning of NaN.
        cost_triple="armv7-apple-darwin",
        cpu="cortex-a7",
        features=f"+neon,+vfp4,{_MULTIPLY_ADD}",
        zig_target=_ARM_LINUX,
        zig_cpu="cortex_a7",
    ),
    "armv6": Target(
        name="armv6",
        wheel_platforms=("linux_armv6l", *_ARMV7_PLATFORMS),
        triple="armv6-unknown-linux-gnueabihf",
        cpu="arm1176jzf-s",
        features=f"+vfp2,{_MULTIPLY_ADD}",
        has_vectors=False,
        zig_target=_ARM_LINUX,
        zig_cpu="arm1176jzf_s",
    ),
}
