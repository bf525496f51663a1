"""From a path to text, whatever saved it; and from text to a path, all or nothing."""

import codecs
import os
import re
import shutil
import sys
from contextlib import suppress
from typing import BinaryIO, TypeAlias

from ogasp import limits
from ogasp.errors import InputError
from ogasp.formats.parsing import warn

Path: TypeAlias = str | os.PathLike[str]

_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_PACKED = re.compile(rb"\x1f\x8b|\xfd7zXZ|BZh[1-9]1AY|PK\x03\x04|\x28\xb5\x2f\xfd")
_DESCRIPTOR = re.compile(r"/(dev|proc/[^/]+)/fd/[0-9]+")


def name_of(path: Path) -> str:
    """What messages call the file."""
    return "<stdin>" if path == "-" else os.fspath(path)


def read_bytes(path: Path) -> bytes:
    """The whole file, or standard input for `-`, unless it is past the limit."""
    try:
        if path == "-":
            return _drain(sys.stdin.buffer)
        with open(path, "rb") as stream:
            limits.FILE_BYTES.check(os.fstat(stream.fileno()).st_size, "the file has")
            return _drain(stream)
    except InputError:
        raise
    except FileNotFoundError:
        raise InputError("there is no such file", "Check the path.") from None
    except IsADirectoryError:
        raise InputError("this is a directory", "Name a file in it.") from None
    except (OSError, ValueError) as error:
        raise InputError(
            f"the file cannot be read ({_reason(error)})", "Check the path and its permissions."
        ) from None


def _drain(stream: BinaryIO) -> bytes:
    data = bytearray()
    while chunk := stream.read(2**20):
        data += chunk
        limits.FILE_BYTES.check(len(data), "the input has at least")
    return bytes(data)


def _reason(error: Exception) -> str:
    return (getattr(error, "strerror", None) or str(error)).lower()


def decode(data: str | bytes, name: str) -> str:
    """Text with `\\n` for every line break, and with no byte-order or end-of-file mark."""
    limits.FILE_BYTES.check(len(data), "the input has")
    text = data if isinstance(data, str) else _characters(data, name)
    text = re.sub(r"\r\r?\n|\r", "\n", text).lstrip("\ufeff").rstrip("\x1a\0")
    if odd := re.search(r"[\0\ud800-\udfff]", text):
        raise InputError(
            f"this is not text: it holds U+{ord(odd[0]):04X}",
            "Save it as plain text in UTF-8.",
            line=text.count("\n", 0, odd.start()) + 1,
        )
    if not text or text.isspace():
        raise InputError("the input is empty", "Check that it was saved or piped in full.")
    return text


def _characters(data: bytes, name: str) -> str:
    if _PACKED.match(data):
        raise InputError("the file is compressed", "Unpack it, or pipe it in unpacked as `-`.")
    if wide := _wide_encoding(data):
        return _decoded(data, wide)
    with suppress(UnicodeDecodeError):
        return data.decode()
    if chosen := os.environ.get("OGASP_ENCODING"):
        return _decoded(data, chosen)
    return _guessed(data.removeprefix(codecs.BOM_UTF8), name)


def _wide_encoding(data: bytes) -> str | None:
    """UTF-16 or UTF-32, known by the byte-order mark or else by where the zero bytes fall."""
    for mark, encoding in _MARKS.items():
        if data.startswith(mark):
            return encoding
    head = data[:4096]
    if re.match(rb"[^\0]\0\0\0[^\0]\0\0\0|\0\0\0[^\0]\0\0\0[^\0]", head):
        return "utf-32-le" if head[0] else "utf-32-be"
    even, odd = head[::2].count(0), head[1::2].count(0)
    if abs(even - odd) > max(1, len(head) // 8):
        return "utf-16-le" if odd > even else "utf-16-be"
    return None


def _decoded(data: bytes, encoding: str) -> str:
    try:
        return data.decode(encoding)
    except LookupError:
        raise InputError(
            f"OGASP_ENCODING is {encoding!r}", "Set it to an encoding, such as cp1250."
        ) from None
    except UnicodeError:
        raise InputError(
            f"the file is not valid {encoding}", "Save it as plain text in UTF-8."
        ) from None


def _guessed(data: bytes, name: str) -> str:
    """Lines that are not UTF-8 are Cyrillic if whole words are outside ASCII, else Western."""
    rows = [row.decode(errors="surrogateescape") for row in data.splitlines(keepends=True)]
    bad = [i for i, row in enumerate(rows) if re.search(r"[\udc80-\udcff]", row)]
    raw = [rows[i].encode(errors="surrogateescape") for i in bad]
    words = re.findall(rb"[\x80-\xff]+", b"".join(raw))
    page = 1251 if 2 * sum(len(w) for w in words if len(w) > 2) > sum(map(len, words)) else 1252
    table = {b: bytes([b]).decode(f"cp{page}", "ignore") or chr(b) for b in range(128, 256)}
    for i, row in zip(bad, raw, strict=True):
        rows[i] = row.decode("latin-1").translate(table)
    if b"\0" not in data:
        warn(
            f"the file is not UTF-8, so it was read as Windows-{page}",
            "If names look wrong, save it as UTF-8, or set OGASP_ENCODING (to cp1250, say).",
            name,
            bad[0] + 1,
        )
    return "".join(rows)


def write_text(path: Path, text: str | bytes) -> None:
    """Write UTF-8, so that a file holds either all of it or what it held before.

    Devices, pipes and `-` (standard output) are written to, never replaced.
    """
    name = os.fspath(path)
    try:
        data = text.encode() if isinstance(text, str) else text
        if name in ("-", "/dev/stdout", "/dev/stderr"):
            console = sys.stderr if name == "/dev/stderr" else sys.stdout
            console.flush()
            console.buffer.write(data)
            console.buffer.flush()
        elif _DESCRIPTOR.fullmatch(name) or (os.path.exists(name) and not os.path.isfile(name)):
            with open(name, "ab") as stream:
                stream.write(data)
        elif not os.path.basename(name):
            raise IsADirectoryError("no file is named")
        else:
            _replace(os.path.realpath(name), data)
    except BrokenPipeError:
        raise  # the reader has left, which is no fault of the input
    except (OSError, ValueError) as error:
        raise InputError(
            f"the file cannot be written ({_reason(error)})",
            "Name a file in a folder that exists, has room and may be written to.",
            name,
        ) from None


def _replace(target: str, data: bytes) -> None:
    exists = os.path.exists(target)
    if exists and not os.access(target, os.W_OK):
        raise PermissionError("it is read-only")
    temporary = os.path.join(os.path.dirname(target), f".ogasp-{os.urandom(8).hex()}.tmp")
    try:
        with open(temporary, "xb") as stream:
            if exists:
                shutil.copymode(target, temporary)
            stream.write(data)
            stream.flush()
            os.fsync(stream.fileno())
        os.replace(temporary, target)
    finally:
        with suppress(OSError):
            os.unlink(temporary)
