"""The public names of `edgetts.settings.timbre`."""

from edgetts.settings.timbre import NAMED_TIMBRES, Timbre, as_timbre

__all__ = ["NAMED_TIMBRES", "Timbre", "as_timbre"]
