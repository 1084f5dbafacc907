"""A reader of the PNG files that the command writes, made without the library."""

import struct
import zlib
from itertools import accumulate


class Png:
    def __init__(self, data):
        assert data[:8] == b"\x89PNG\r\n\x1a\n"
        chunks, at = {}, 8
        while at < len(data):
            size, kind = struct.unpack_from(">I4s", data, at)
            assert zlib.crc32(data[at + 4:at + 8 + size]) == struct.unpack_from(">I", data, at + 8 + size)[0]
            chunks[kind] = chunks.get(kind, b"") + data[at + 8:at + 8 + size]
            at += 12 + size
        self.width, self.height, *form = struct.unpack(">IIBBBBB", chunks[b"IHDR"])
        assert form == [8, 2, 0, 0, 0] and b"IEND" in chunks
        rows, step = zlib.decompress(chunks[b"IDAT"]), 1 + 3 * self.width
        assert len(rows) == step * self.height and set(rows[::step]) == {1}
        self.rows = [list(zip(*([value % 256 for value in accumulate(rows[start + 1 + k:start + step:3])] for k in range(3))))
                     for start in range(0, len(rows), step)]

    def covered(self):
        """The places of the pixels that are not the white background."""
        return [(x, y) for y, row in enumerate(self.rows) for x, pixel in enumerate(row) if pixel != (255, 255, 255)]
