"""Writes the wheel format. The same files always give the same bytes."""

import base64
import csv
import hashlib
import io
import stat
from collections.abc import Mapping, Sequence
from pathlib import Path
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

from edgetts.files.atomic import AtomicFile


def write_wheel(
    folder: Path,
    version: str,
    platforms: Sequence[str],
    *,
    package: Mapping[str, bytes],
    scripts: Mapping[str, bytes],
    information: Mapping[str, bytes],
) -> Path:
    """Each mapping is from a path, within its own part of the wheel, to the file's contents."""
    stem = f"edgetts-{version}"
    header = ["Wheel-Version: 1.0", "Generator: edgetts-tools", "Root-Is-Purelib: false"]
    header += [f"Tag: py3-none-{platform}" for platform in platforms]
    parts = {
        "edgetts": package,
        f"{stem}.data/scripts": scripts,
        f"{stem}.dist-info": {**information, "WHEEL": "\n".join([*header, ""]).encode()},
    }
    files = {f"{top}/{name}": part[name] for top, part in parts.items() for name in sorted(part)}
    record_name = f"{stem}.dist-info/RECORD"
    files[record_name] = _record(files, record_name)

    folder.mkdir(parents=True, exist_ok=True)
    path = folder / f"{stem}-py3-none-{'.'.join(platforms)}.whl"
    with AtomicFile(path) as file, ZipFile(file, "w") as archive:
        for name, data in files.items():
            entry = ZipInfo(name)
            mode = 0o755 if name.startswith(f"{stem}.data/scripts/") else 0o644
            entry.external_attr = (stat.S_IFREG | mode) << 16
            archive.writestr(entry, data, ZIP_DEFLATED)
    return path


def _record(files: Mapping[str, bytes], own_name: str) -> bytes:
    text = io.StringIO()
    rows = csv.writer(text, lineterminator="\n")
    for name, data in files.items():
        checksum = base64.urlsafe_b64encode(hashlib.sha256(data).digest()).rstrip(b"=").decode()
        rows.writerow([name, f"sha256={checksum}", len(data)])
    rows.writerow([own_name, "", ""])
    return text.getvalue().encode()
