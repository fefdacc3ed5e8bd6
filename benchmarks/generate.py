#!/usr/bin/env python3
"""Writes generated instances to FOLDER/instances, and their set to FOLDER/sets/generated.tsv."""
import argparse
import sys
from itertools import product
from pathlib import Path
from random import Random

from families import FAMILIES, Generated
from sets import Entry, write_set_file

SMALLEST_SIZE = 2
DEFAULT_SUITE = ("pigeonhole:8,12,25,50,100", "knapsack:25,50,100,200,400",
                 "covering:40,60,80,120,200,2000", "tseitin:12,16,20,24,30,40",
                 "tseitin-even:50,200")


def parse_request(text: str) -> list[tuple[str, int]]:
    family, _, sizes = text.partition(":")
    if family not in FAMILIES:
        raise argparse.ArgumentTypeError(f"{family} is none of {', '.join(FAMILIES)}")
    if not all(size.isdecimal() and int(size) >= SMALLEST_SIZE for size in sizes.split(",")):
        raise argparse.ArgumentTypeError(f"{text}: expected sizes of {SMALLEST_SIZE} or more")
    return [(family, int(size)) for size in sizes.split(",")]


def write_instance(generated: Generated, path: Path) -> None:
    with path.open("w", encoding="ascii") as stream:
        stream.write(f"* #variable= {generated.variables} "
                     f"#constraint= {len(generated.constraints)}\n")
        if generated.objective:
            stream.write(f"min: {generated.objective} ;\n")
        stream.writelines(f"{constraint} ;\n" for constraint in generated.constraints)


def write_set(folder: Path, requests: list[tuple[str, int]], first_seed: int,
              count: int = 1) -> Path:
    (folder / "instances").mkdir(parents=True, exist_ok=True)
    entries = []
    for (family, size), seed in product(requests, range(first_seed, first_seed + count)):
        name = f"{family}-{size}-seed{seed}.opb"
        generated = FAMILIES[family](size, Random(name))
        entries.append(Entry(name, folder / "instances" / name, generated.known))
        write_instance(generated, entries[-1].path)
    return write_set_file(folder / "sets" / "generated.tsv", entries)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path, metavar="FOLDER")
    parser.add_argument("requests", nargs="*", type=parse_request, metavar="FAMILY:SIZE[,SIZE...]",
                        help=f"of {', '.join(FAMILIES)} (a small suite)")
    parser.add_argument("--seed", type=int, default=0, metavar="N", help="the random seed (0)")
    parser.add_argument("--count", type=int, default=1, metavar="N",
                        help="instances of each size, with successive seeds (1)")
    arguments = parser.parse_intermixed_args()
    if arguments.count < 1:
        parser.error("--count must be at least 1")
    groups = arguments.requests or map(parse_request, DEFAULT_SUITE)
    try:
        print(write_set(arguments.folder, [each for group in groups for each in group],
                        arguments.seed, arguments.count))
    except OSError as error:
        sys.exit(f"generate.py: {error}")


if __name__ == "__main__":
    main()
