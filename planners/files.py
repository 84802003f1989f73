"""Reading and writing users' files, with the size limit and errors that name the file."""

import codecs
import logging
import os
import secrets
from pathlib import Path

from duoplan.planners.errors import InputError

MAX_FILE_BYTES = 20 * 1024 * 1024

# UTF-32 comes first, because its little-endian mark begins with UTF-16's.
_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def read_bytes(path: str | Path) -> bytes:
    try:
        with Path(path).expanduser().open("rb") as file:
            content = file.read(MAX_FILE_BYTES + 1)
    except OSError as error:
        raise InputError(f"{path}: cannot read it: {error.strerror}") from None
    if len(content) > MAX_FILE_BYTES:
        raise InputError(f"{path}: larger than the limit of {MAX_FILE_BYTES >> 20} MB a file")
    return content


def decode(content: bytes, source: str | Path) -> str:
    """Text with `\\n` line ends, from UTF-8, UTF-16, UTF-32 or, failing those, Windows-1252."""
    encoding = _marked_encoding(content)
    if encoding:
        text = content.decode(encoding, errors="replace")
    else:
        content = content.removeprefix(codecs.BOM_UTF8)
        try:
            text = content.decode("utf-8")
        except UnicodeDecodeError:
            logging.getLogger(__name__).warning(
                "%s is not UTF-8, so it is read as Windows-1252; check names in other scripts.",
                source,
            )
            text = content.decode("cp1252", errors="backslashreplace")
    text = text.lstrip("\ufeff").rstrip("\x1a\x00")
    return text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")


def read_text(path: str | Path) -> str:
    return decode(read_bytes(path), path)


def check_output(output: Path | None, *inputs: str | None) -> None:
    for path in inputs:
        if output and path and output.expanduser().resolve() == Path(path).expanduser().resolve():
            raise InputError(f"--out {output} would overwrite an input")


def write_text(path: str | Path, text: str) -> None:
    """Write UTF-8, whole or not at all, so that a failure never costs the file that was there."""
    target = Path(path).expanduser()
    try:
        if target.exists() and not target.is_file():  # A device or pipe, such as /dev/stdout.
            target.write_text(text, encoding="utf-8", newline="")
            return
        target = target.resolve()
        target.parent.mkdir(parents=True, exist_ok=True)
        draft = target.with_name(f".{os.getpid()}-{secrets.token_hex(4)}.tmp")
        try:
            draft.write_text(text, encoding="utf-8", newline="")
            draft.replace(target)
        finally:
            draft.unlink(missing_ok=True)
    except OSError as error:
        raise InputError(f"{path}: cannot write it: {error.strerror}") from None


def _marked_encoding(content: bytes) -> str | None:
    for mark, encoding in _BYTE_ORDER_MARKS:
        if content.startswith(mark):
            return encoding
    # Without a mark, UTF-16 shows as a zero in every other byte of mostly ASCII text.
    head = content[:400]
    if head[1::2].count(0) > len(head) / 4 > head[::2].count(0):
        return "utf-16-le"
    if head[::2].count(0) > len(head) / 4 > head[1::2].count(0):
        return "utf-16-be"
    return None
