"""Reading and writing users' files, with the size limit and errors that name the file."""

import codecs
import logging
import os
import secrets
import shutil
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from pathlib import Path

from duoplan.planners.errors import InputError

MAX_FILE_BYTES = 20 * 1024 * 1024
_LOG = logging.getLogger(__name__)
_INPUTS: ContextVar[set[Path]] = ContextVar("inputs")

# UTF-32 comes first, because its little-endian mark begins with UTF-16's.
_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


@contextmanager
def guarding_inputs() -> Iterator[None]:
    """Remember every file that is read, so that `check_output` can refuse to replace it."""
    token = _INPUTS.set(set())
    try:
        yield
    finally:
        _INPUTS.reset(token)


def note_input(path: str | Path) -> None:
    _INPUTS.get(set()).add(Path(path).expanduser().absolute())


def read_bytes(path: str | Path) -> bytes:
    note_input(path)
    try:
        with Path(path).expanduser().open("rb") as file:
            content = file.read(MAX_FILE_BYTES + 1)
    except OSError as error:
        raise InputError(f"{path}: cannot read it: {error.strerror}") from None
    if len(content) > MAX_FILE_BYTES:
        raise InputError(f"{path}: larger than the limit of {MAX_FILE_BYTES >> 20} MB a file")
    return content


def decode(
    content: bytes,
    source: str | Path,
    encoding: str | None = None,
    advice: str = "check names in other scripts",
) -> str:
    """Text with `\\n` line ends, from UTF-8, UTF-16, UTF-32 or, failing those, Windows-1252.

    `encoding` names another code page. `advice` ends the warning that the last resort gives.
    """
    if encoding:
        text = _decode_as(content, source, encoding)
    elif marked := _marked_encoding(content):
        text = content.decode(marked, errors="replace")
    else:
        content = content.removeprefix(codecs.BOM_UTF8)
        try:
            text = content.decode("utf-8")
        except UnicodeDecodeError:
            _LOG.warning("%s is not UTF-8, so it is read as Windows-1252; %s.", source, advice)
            text = content.decode("cp1252", errors="backslashreplace")
    text = text.lstrip("\ufeff").rstrip("\x1a\x00")
    return text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")


def read_text(path: str | Path) -> str:
    return decode(read_bytes(path), path)


def check_output(path: str | Path | None) -> None:
    """Refuse a file that was read as an input, or that cannot be written. It leaves nothing.

    Call it when the inputs are read, and before the work.
    """
    if path is None:
        return
    target = Path(path).expanduser()
    with _writing(path):
        if target.is_dir():
            raise InputError(f"{path}: is a folder; name a file")
        if _is_stream(target):
            return
        for source in _INPUTS.get(set()):
            with suppress(OSError):
                if target.samefile(source):
                    raise InputError(f"{path}: writing it would overwrite an input, {source}")
        nearest = next(folder for folder in target.resolve().parents if folder.exists())
        if not nearest.is_dir():
            raise InputError(f"{path}: cannot write it: {nearest} is not a folder")
        tempfile.TemporaryFile(dir=nearest).close()


def check_outputs(*paths: Path | None) -> None:
    """As `check_output`, and no two may be the same file."""
    seen = set()
    for path in filter(None, paths):
        check_output(path)
        if (target := path.expanduser().resolve()) in seen and not _is_stream(target):
            raise InputError(f"{path}: is named for two outputs")
        seen.add(target)


def write_text(path: str | Path, text: str, *, durable: bool = True) -> None:
    write_bytes(path, text.encode(errors="backslashreplace"), durable=durable)


def write_bytes(path: str | Path, content: bytes, *, durable: bool = True) -> None:
    """Write whole or not at all, so that a failure never costs the file that was there.

    A `durable` file also survives a power cut, at the price of waiting for the disk.
    """
    target = Path(path).expanduser()
    with _writing(path):
        if _is_stream(target):
            target.write_bytes(content)
            return
        target = target.resolve()
        target.parent.mkdir(parents=True, exist_ok=True)
        draft = target.with_name(f".{os.getpid()}-{secrets.token_hex(4)}.tmp")
        try:
            with draft.open("wb") as file:
                file.write(content)
                if durable:
                    file.flush()
                    os.fsync(file.fileno())
            with suppress(OSError):
                shutil.copymode(target, draft)
            draft.replace(target)
        finally:
            draft.unlink(missing_ok=True)


def _is_stream(path: Path) -> bool:
    """A device or pipe, such as /dev/stdout."""
    return path.exists() and not path.is_file()


@contextmanager
def _writing(path: str | Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise InputError(f"{path}: cannot write it: {error.strerror}") from None
    except RuntimeError:  # What pathlib raises for links that form a loop.
        raise InputError(f"{path}: cannot write it: its links form a loop") from None


def _decode_as(content: bytes, source: str | Path, encoding: str) -> str:
    try:
        "a".encode(encoding)  # This also refuses codecs that are not for text, such as `hex`.
        name = codecs.lookup(encoding).name
    except (LookupError, ValueError):
        raise InputError(
            f"there is no encoding {encoding!r}; name one such as cp1251, gbk, shift_jis or cp949"
        ) from None
    marked = "utf-8" if content.startswith(codecs.BOM_UTF8) else _marked_encoding(content)
    if marked and not name.startswith(marked[:6]):
        _LOG.warning("%s is marked as %s, so it is not read as %s.", source, marked, encoding)
        name = marked
    elif not (name.startswith("utf") or content.isascii()):
        with suppress(UnicodeDecodeError):
            content.decode("utf-8")
            _LOG.warning("%s looks like UTF-8, but is read as %s, as asked.", source, encoding)
    try:
        return content.decode(name)
    except UnicodeError as error:
        line = content.count(b"\n", 0, getattr(error, "start", 0)) + 1
        raise InputError(
            f"{source}, line {line}: this is not {encoding} text; name another encoding"
        ) from None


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
