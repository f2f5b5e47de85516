"""The desktop side of edgetts: turns recordings into voice packs."""
