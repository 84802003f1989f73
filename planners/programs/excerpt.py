"""Keeping the start and the end of a flood of output."""


class Excerpt:
    """The start is handed back as it comes, and the end when there is no more."""

    def __init__(self, kept_bytes: int) -> None:
        """It keeps so many at each end."""
        self._kept, self._size, self._end = kept_bytes, 0, b""

    def add(self, chunk: bytes) -> bytes:
        """Returns the part of it that belongs to the start."""
        room = max(self._kept - self._size, 0)
        self._size += len(chunk)
        self._end = (self._end + chunk[room:])[-self._kept :]
        return chunk[:room]

    def ending(self) -> bytes:
        left_out = self._size - 2 * self._kept
        gap = f"\n[{left_out:,} bytes are left out]\n" if left_out > 0 else ""
        return gap.encode() + self._end
