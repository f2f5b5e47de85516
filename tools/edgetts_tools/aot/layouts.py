"""Lists, in the compiled library, the structures that the runtime fills in without ctypes."""

import marshal
from ctypes import sizeof

from edgetts.engine.jobs import ChecksumJob, LetterJob, WordsJob
from edgetts.engine.layout import LAYOUTS_SYMBOL, layout_digest
from edgetts.engine.state import State, Step, Target
from edgetts.pack.layout import fields_of
from edgetts.pack.schema import table_layout

STRUCTURES = (State, Step, Target, ChecksumJob, WordsJob, LetterJob)
_DEEP_PARTS = ("tables.file.", "tables.units.frames", "tables.units.offsets")
_MARSHAL_VERSION = 2  # every Python 3 reads it, and it gives the same bytes each time


def layouts() -> dict[str, object]:
    listed: dict[str, object] = {"Tables": table_layout()}
    for structure in STRUCTURES:
        fields = {
            name: field
            for name, field in fields_of(structure).items()
            if name.count(".") < 2 or name.startswith(_DEEP_PARTS)
        }
        listed[structure.__name__] = sizeof(structure), fields, layout_digest(structure)
    return listed


def layouts_ir() -> str:
    """Returns a constant that holds the length of `layouts()` as marshalled, then that."""
    data = marshal.dumps(layouts(), _MARSHAL_VERSION)
    data = len(data).to_bytes(4, "little") + data
    text = "".join(f"\\{byte:02X}" for byte in data)
    return f'\n@{LAYOUTS_SYMBOL} = constant [{len(data)} x i8] c"{text}"\n'
