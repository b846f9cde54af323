"""Bytes to lines: the one place that decodes a user's file."""

import codecs
import hashlib
import re
from pathlib import Path

from staadcheck.errors import unreadable
from staadcheck.records import value_record

_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
# Spaces, dashes, quotes and invisible marks that come with text pasted from a word processor.
_ASCII_FORMS = {
    **dict.fromkeys(map(ord, "\u00a0\u2002\u2003\u2007\u2009\u202f\u3000"), " "),
    **dict.fromkeys(map(ord, "\u2010\u2011\u2012\u2013\u2014\u2212"), "-"),
    **dict.fromkeys(map(ord, "\u2018\u2019"), "'"),
    **dict.fromkeys(map(ord, "\u200b\u200e\u200f\ufeff"), ""),
}
_SAMPLE_SIZE = 4096  # of the start of a file, from which its kind and encoding are judged


@value_record
class Text:
    """A decoded file, free of control characters."""

    name: str  # the path, as messages show it
    lines: tuple[str, ...]
    digest: str  # SHA-256 of the bytes


def read_text(path: Path, most_bytes: int, keep_tabs: bool = False) -> Text:
    """`decode` a file. Raises `InputError`."""
    return decode(read_bytes(path, most_bytes), str(path), keep_tabs)


def read_bytes(path: Path, most_bytes: int) -> bytes:
    """Raises `InputError` if it cannot be read or is too large."""
    try:
        if path.exists() and not path.is_file():
            raise unreadable(path, "this is not a file")
        if path.stat().st_size > most_bytes:
            raise unreadable(path, f"the file is larger than the limit of {most_bytes // 10**6} MB")
        return path.read_bytes()
    except OSError as error:
        raise unreadable(path, f"cannot read the file: {error.strerror}") from error


def decode(data: bytes, name: str, keep_tabs: bool = False) -> Text:
    """Text in UTF-8, -16, -32 or a Windows code page. Raises `InputError` if it is binary or empty."""
    text = _characters(data)
    head = text[:_SAMPLE_SIZE]
    # STAAD's own output holds a few control bytes; a binary file holds many.
    if len(re.findall(r"[\x00-\x08\x0e-\x19\ufffd]", head)) > max(8, len(head) // 16):
        raise unreadable(name, "this is a binary file, not STAAD text")
    if "\r" in text:
        text = re.sub(r"\r+\n|\r", "\n", text)
    if not text.isascii():
        text = re.sub("[\u00a0\u2000-\u3000\ufeff]", lambda m: _ASCII_FORMS.get(ord(m[0]), m[0]), text)
    if not keep_tabs:
        text = text.replace("\t", " ")
    text = re.sub(r"[\x00-\x08\x0b-\x1f\x7f-\x9f]", " ", text)
    if not text or text.isspace():
        raise unreadable(name, "the file is empty")
    return Text(name, tuple(text.split("\n")), hashlib.sha256(data).hexdigest())


def _characters(data: bytes) -> str:
    for mark, encoding in _BYTE_ORDER_MARKS:
        if data.startswith(mark):
            return data.decode(encoding, "replace")
    head = data[:_SAMPLE_SIZE]
    # Without a mark, UTF-16 shows as a zero in every other byte.
    for offset, encoding in ((1, "utf-16-le"), (0, "utf-16-be")):
        if head[offset::2].count(0) > len(head) // 3 > head[1 - offset :: 2].count(0):
            return data.decode(encoding, "replace")
    try:
        return data.decode("utf-8-sig")
    except UnicodeDecodeError:
        # Commands are ASCII in every Windows code page, so a wrong guess can only garble a title.
        return data.removeprefix(codecs.BOM_UTF8).decode("cp1252", "replace")
