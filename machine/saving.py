"""Snapshots as JSON, in which bytes stand as `{"$bytes": text}`, compressed and in base 64."""

import zlib
from base64 import b64decode, b64encode
from typing import Any

_BYTES = "$bytes"
_LONGEST = 1 << 24  # Far more than core, or a reel of tape in one record.


def to_plain(value: Any) -> Any:
    """What `json.dumps` can write."""
    if isinstance(value, bytes):
        return {_BYTES: b64encode(zlib.compress(value)).decode()}
    if isinstance(value, dict):
        return {key: to_plain(item) for key, item in value.items()}
    return [to_plain(item) for item in value] if isinstance(value, tuple | list) else value


def from_plain(value: Any) -> Any:
    """What `Machine.restore` can read. Raises ValueError for bytes that are damaged."""
    if isinstance(value, dict):
        return _unpacked(value[_BYTES]) if _BYTES in value else {key: from_plain(item) for key, item in value.items()}
    return [from_plain(item) for item in value] if isinstance(value, list) else value


def _unpacked(text: str) -> bytes:
    unpacker = zlib.decompressobj()
    try:
        data = unpacker.decompress(b64decode(text, validate=True), _LONGEST)
    except (TypeError, ValueError, zlib.error):
        data = b""
    if not unpacker.eof:
        raise ValueError("a part of it is damaged")
    return data
