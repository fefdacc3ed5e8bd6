"""Keeps a decompressed, strictly spelled copy of each instance in a cache folder."""
import bz2
import gzip
import io
import json
import lzma
import os
import zlib
from dataclasses import asdict, dataclass
from functools import cached_property
from pathlib import Path

from instance import Instance
from sets import digest_of
from spelling import Unsupported, make_strict

CACHE_VERSION = 1  # raise it when the spelling or the facts change


@dataclass(frozen=True)
class Facts:
    """What is worked out once for an instance and cached beside its strict copy."""
    least_cost: int | None
    clausal: bool
    maximises: bool
    original_names: list[str]


def decompressed(path: Path) -> bytes:
    data = path.read_bytes()
    try:
        if data.startswith(b"\xfd7zXZ"):
            return lzma.decompress(data)
        if data.startswith(b"\x1f\x8b"):
            return gzip.decompress(data)
        if data.startswith(b"BZh"):
            return bz2.decompress(data)
    except (EOFError, OSError, ValueError, lzma.LZMAError, zlib.error) as error:
        raise Unsupported(f"cannot be decompressed: {error}") from error
    return data


def write_atomically(path: Path, *pieces: bytes) -> None:
    partial = path.with_name(f"{path.name}.{os.getpid()}")
    try:
        with partial.open("wb") as stream:
            stream.writelines(pieces)
        partial.replace(path)
    finally:
        partial.unlink(missing_ok=True)


class Prepared:
    """The strict copy of an instance, made now unless it is cached. Raises Unsupported."""

    def __init__(self, original: Path, cache: Path) -> None:
        self.path = cache / f"{digest_of(original)}-{CACHE_VERSION}.opb"
        facts_path = self.path.with_suffix(".json")
        if not (self.path.exists() and facts_path.exists()):
            facts = self._write_strict_copy(original)
            write_atomically(facts_path, json.dumps(asdict(facts)).encode())
        self.facts = Facts(**json.loads(facts_path.read_bytes()))

    def _write_strict_copy(self, original: Path) -> Facts:
        strict = make_strict(decompressed(original))
        self.instance = instance = Instance(io.BytesIO(strict.body))
        # Only these two fields: clasp refuses the ones that were added in 2024.
        header = f"* #variable= {instance.variables} #constraint= {instance.constraints}\n"
        write_atomically(self.path, header.encode(), strict.body)
        return Facts(instance.least_cost(), instance.is_clausal(), strict.maximises,
                     strict.original_names)

    @cached_property
    def instance(self) -> Instance:
        with self.path.open("rb") as stream:
            stream.readline()
            return Instance(stream)
