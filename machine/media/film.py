"""The CRT's film as a PNG picture."""

import struct
import zlib
from collections.abc import Sequence

from machine.devices.crt import RASTER, Point

_DARK, _DIM, _BRIGHT, _FRAME_EDGE = range(4)
_PALETTE = bytes([4, 8, 16, 120, 170, 255, 255, 255, 255, 64, 64, 64])
_ROW = 1 + RASTER  # Each row of a PNG begins with a byte that names its filter.
_EDGE_ROWS = 8


def png(frames: Sequence[Sequence[Point]]) -> bytes:
    """A pixel for each place on the screen. Several frames make a strip, the first at the top."""
    packer, pixels, height = zlib.compressobj(), b"", 0
    for frame in frames or [()]:
        rows = (b"\0" + bytes([_FRAME_EDGE]) * RASTER) * (_EDGE_ROWS if height else 0) + _expose(frame)
        pixels += packer.compress(rows)
        height += len(rows) // _ROW
    header = struct.pack(">IIBBBBB", RASTER, height, 8, 3, 0, 0, 0)
    chunks = [b"IHDR" + header, b"PLTE" + _PALETTE, b"IDAT" + pixels + packer.flush(), b"IEND"]
    return b"\x89PNG\r\n\x1a\n" + b"".join(_framed(chunk) for chunk in chunks)


def _expose(frame: Sequence[Point]) -> bytes:
    rows = bytearray([_DARK]) * (_ROW * RASTER)
    for point in sorted(frame, key=lambda point: point.bright):
        first, count = (RASTER - 1 - point.y) * _ROW + 1 + point.x, point.length
        step = point.horizontal - _ROW * point.vertical or 1
        last = first + (count - 1) * step
        rows[min(first, last) : max(first, last) + 1 : abs(step)] = bytes([_BRIGHT if point.bright else _DIM]) * count
    return bytes(rows)


def _framed(chunk: bytes) -> bytes:
    return struct.pack(">I", len(chunk) - 4) + chunk + struct.pack(">I", zlib.crc32(chunk))
