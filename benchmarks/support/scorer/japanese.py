"""Prints, as JSON, what multilingual Whisper base hears in each Japanese recording of a folder."""

import json
import sys
from pathlib import Path

from models import transcript
from recordings import read, recordings_in

if __name__ == "__main__":
    paths = recordings_in(Path(sys.argv[1]))
    print(json.dumps([transcript(read(path), "base", "ja") for path in paths]))
