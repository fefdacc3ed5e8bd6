"""Lays Python's values out as the library's arguments."""
from __future__ import annotations

import ctypes
import os
import struct
import sys
from collections.abc import Sequence
from itertools import accumulate
from typing import Any, Union

from ._errors import InputError
from ._numbers import Coefficient, to_text

FilePath = Union[str, bytes, "os.PathLike[str]", "os.PathLike[bytes]"]

WORD_LIMIT = 1 << 63
_LONGEST_NAME = 65535


def pack_literals(literals: Sequence[int]) -> bytes:
    return struct.pack(f"{len(literals)}i", *literals)


def pack_pairs(entries: Sequence[Any]) -> bytes:
    """An array of PboptTerm, PboptBigTerm or PboptValue: 64 bits, 32 bits, and padding.

    Raises struct.error unless every entry is an int that fits.
    """
    if sys.byteorder == "big":
        return struct.pack("qi4x" * (len(entries) // 2), *entries)
    return struct.pack(f"{len(entries)}q", *entries)


def pack_big_terms(terms: Sequence[Any]) -> tuple[bytes, bytes]:
    """An array of PboptBigTerm, and the texts that it points to, which the caller keeps alive."""
    try:
        texts = list(map(str, terms[::2]))
    except ValueError:
        texts = list(map(to_text, terms[::2]))
    storage = "\0".join(texts).encode()
    start = ctypes.c_size_t.from_buffer(ctypes.c_char_p(storage)).value
    entries = list(terms)
    entries[::2] = list(accumulate([len(text) + 1 for text in texts], initial=start))[:-1]
    return pack_pairs(entries), storage


def pack_number(number: Coefficient | None) -> bytes | None:
    return None if number is None else to_text(number).encode()


def pack_text(text: str) -> bytes:
    if not isinstance(text, str):
        raise TypeError(f"expected a str, not {type(text).__name__}")
    if "\0" in text:
        raise InputError(f"{text!r} has a NUL character")
    return text.encode(errors="surrogateescape")


def unpack_text(text: bytes) -> str:
    return text.decode(errors="surrogateescape")


def pack_name(name: str) -> bytes:
    """The library checks a constraint's name too, but only once the constraint is there."""
    packed = pack_text(name)
    if not 1 <= len(packed) <= _LONGEST_NAME:
        raise InputError(f"a name must have from 1 to {_LONGEST_NAME} bytes")
    return packed


def pack_path(path: FilePath) -> bytes:
    packed = os.fsencode(path)
    if b"\0" in packed:
        raise InputError(f"{path!r} has a NUL character")
    return packed
