#!/usr/bin/env python3
"""Writes shuffled, renamed and rescaled copies of OPB instances, with the results that follow."""
import argparse
import sys
from pathlib import Path
from random import Random

from command import run_command
from prepare import decompressed
from sets import Entry, Known, collect, format_of, write_set_file
from spelling import Line, Term, Unsupported, make_strict, read_constraint, read_sum

# From none to beyond machine words, around the widths at which the solver changes its arithmetic.
FACTOR_BITS = (0, 0, 3, 16, 31, 40, 63, 70)


def random_factor(random: Random, most_bits: int) -> int:
    return random.randint(1, 1 << random.randint(0, most_bits))


class Disguise:
    """Maps each variable to another one or its negation, and multiplies rows and costs."""

    def __init__(self, names: list[bytes], random: Random) -> None:
        self.random = random
        numbers = random.sample(range(1, len(names) + 1), len(names))
        self.images = {name: (random.random() < 0.5, number)
                       for name, number in zip(names, numbers)}
        self.row_bits = random.choice(FACTOR_BITS)
        self.cost_factor = random_factor(random, random.choice(FACTOR_BITS))

    def literal(self, tilde: bytes, name: bytes) -> bytes:
        flips, number = self.images[name]
        return b"%sx%d" % (b"~" if bool(tilde) != flips else b"", number)

    def sum(self, terms: list[Term], factor: int, noise: int) -> bytes:
        """Each coefficient is multiplied, and then grows by up to `noise`."""
        return b"".join(b"%+d %s " % (coefficient * factor + self.random.randint(0, noise),
                                      b" ".join(self.literal(*each) for each in product))
                        for coefficient, product in self.random.sample(terms, len(terms)))

    def constraint(self, line: Line) -> bytes:
        """Noise that sums to less than the factor changes no solution, but spoils the gcd."""
        _, terms, tail = line
        relation, degree, _ = tail.split()
        factor = random_factor(self.random, self.row_bits)
        noise = (factor - 1) // len(terms) if relation == b">=" else 0
        return self.sum(terms, factor, noise) + b"%s %d ;\n" % (relation, int(degree) * factor)


def disguised(text: bytes, known: Known, random: Random) -> tuple[bytes, Known]:
    statements = [line.removesuffix(b";").strip() for line in make_strict(text).body.splitlines()]
    has_objective = bool(statements) and statements[0].startswith(b"min:")
    objective = read_sum(statements.pop(0)[len(b"min:"):]) if has_objective else []
    lines = [read_constraint(statement, may_be_soft=False) for statement in statements]
    random.shuffle(lines)
    sums = [objective, *(terms for _, terms, _ in lines)]
    names = {name for terms in sums for _, product in terms for _, name in product}
    disguise = Disguise(sorted(names), random)
    head = b"min: %s;\n" % disguise.sum(objective, disguise.cost_factor, 0) if objective else b""
    cost = None if known.cost is None else known.cost * disguise.cost_factor
    return head + b"".join(map(disguise.constraint, lines)), Known(known.status, cost)


def write_copies(entries: list[Entry], folder: Path, seed: int) -> Path:
    copies = []
    for entry in entries:
        name = f"{entry.name.partition('.opb')[0]}-seed{seed}.opb"
        try:
            if format_of(entry.path) != "opb":
                raise Unsupported("not OPB")
            text, known = disguised(decompressed(entry.path), entry.known, Random(name))
        except Unsupported as error:
            print(f"{entry.name} is left out: {error}", file=sys.stderr)
            continue
        path = folder / "instances" / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(text)
        copies.append(Entry(name, path, known))
    return write_set_file(folder / "sets" / "disguised.tsv", copies)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path, metavar="FOLDER")
    parser.add_argument("sources", nargs="+", type=Path, metavar="SET",
                        help="a set file, or a folder of instances")
    parser.add_argument("--instances", type=Path, metavar="FOLDER",
                        help="where a set's instances are (../instances from its folder)")
    parser.add_argument("--seed", type=int, default=0, metavar="N", help="the random seed (0)")
    arguments = parser.parse_args()
    entries = collect(arguments.sources, arguments.instances)
    print(write_copies(entries, arguments.folder, arguments.seed))
    return 0


if __name__ == "__main__":
    sys.exit(run_command(main))
