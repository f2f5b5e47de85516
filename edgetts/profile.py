"""The public names of `edgetts.settings.profile`."""

from edgetts.settings.profile import (
    BUNDLE_CHOICE,
    SUFFIX,
    TARGET_NAMES,
    Profile,
    find_profile,
    profile_names,
)

__all__ = ["BUNDLE_CHOICE", "SUFFIX", "TARGET_NAMES", "Profile", "find_profile", "profile_names"]
