"""Lists the instances of set files and folders, with what is known of each."""
import csv
import hashlib
from dataclasses import dataclass
from pathlib import Path

KNOWN_STATUSES = ("OPT", "BEST", "SAT", "UNSAT", "?")
INSTANCE_SUFFIXES = (".opb", ".opb.gz", ".opb.xz", ".opb.bz2")


@dataclass(frozen=True)
class Known:
    """The result on record for an instance."""
    status: str = "?"
    cost: int | None = None


@dataclass(frozen=True)
class Entry:
    """One instance of a set."""
    name: str
    path: Path
    known: Known


def digest_of(path: Path) -> str:
    digest = hashlib.sha256()
    with path.open("rb") as stream:
        while piece := stream.read(1 << 20):
            digest.update(piece)
    return digest.hexdigest()[:16]


def read_set(path: Path, instances: Path | None = None) -> list[Entry]:
    folder = instances or path.resolve().parent.parent / "instances"
    entries = []
    with path.open(newline="", encoding="utf-8", errors="replace") as stream:
        rows = csv.DictReader(stream, delimiter="\t", quoting=csv.QUOTE_NONE)
        if "instance" not in (rows.fieldnames or ()):
            raise ValueError(f"{path}: a set file needs a column named instance")
        for row in rows:
            place = f"{path}:{rows.line_num}"
            status, cost = row.get("status") or "?", row.get("cost")
            if status not in KNOWN_STATUSES:
                raise ValueError(f"{place}: the status is none of {' '.join(KNOWN_STATUSES)}")
            if cost and not cost.removeprefix("-").isdecimal():
                raise ValueError(f"{place}: the cost is not an integer")
            known = Known(status, int(cost) if cost else None)
            entries.append(Entry(row["instance"], folder / row["instance"], known))
    return entries


def read_folder(folder: Path) -> list[Entry]:
    return [Entry(str(path.relative_to(folder)), path, Known())
            for path in sorted(folder.rglob("*")) if path.name.endswith(INSTANCE_SUFFIXES)]


def collect(sources: list[Path], instances: Path | None) -> list[Entry]:
    """The entries of all sources. One that several sets share is listed once."""
    entries: dict[str, Entry] = {}
    for source in sources:
        for entry in read_folder(source) if source.is_dir() else read_set(source, instances):
            earlier = entries.setdefault(entry.name, entry)
            if earlier.path.resolve() != entry.path.resolve():
                raise ValueError(f"{earlier.path} and {entry.path} are both named {entry.name}")
    return list(entries.values())
