"""The public names of `edgetts.settings.personas`."""

from edgetts.settings.personas import KnownPersonas, Persona, built_in_personas, known_personas

__all__ = ["KnownPersonas", "Persona", "built_in_personas", "known_personas"]
