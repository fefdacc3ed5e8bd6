#!/usr/bin/env python3
"""Times how soon pbopt matches the plain greedy rule, against its own time for reading."""
import argparse
import heapq
import math
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path
from random import Random
from typing import TextIO

from families import uniform_sum, weighted_sum

SETS_PER_ELEMENT = 5


def covering(terms: int, random: Random, stream: TextIO, dearest: int = 100) -> int:
    """Twice as many elements as sets. Chvátal's rule: the most new elements for the cost."""
    count = terms // (2 * SETS_PER_ELEMENT)
    costs = [random.randint(1, dearest) for _ in range(count)]
    elements: list[list[int]] = [[] for _ in costs]
    stream.write(f"min: {weighted_sum(costs)} ;\n")
    for element in range(2 * count):
        holders = random.sample(range(count), SETS_PER_ELEMENT)
        stream.write(f"{uniform_sum(1, (holder + 1 for holder in holders))} >= 1 ;\n")
        for holder in holders:
            elements[holder].append(element)
    queue = sorted((-len(elements[index]) / cost, index) for index, cost in enumerate(costs))
    covered: set[int] = set()
    total = 0
    while len(covered) < 2 * count:
        worth, index = heapq.heappop(queue)
        present = -sum(element not in covered for element in elements[index]) / costs[index]
        if present == worth:
            covered.update(elements[index])
            total += costs[index]
        elif present:
            heapq.heappush(queue, (present, index))
    return total


def unicost(terms: int, random: Random, stream: TextIO) -> int:
    return covering(terms, random, stream, dearest=1)


def knapsack(terms: int, random: Random, stream: TextIO) -> int:
    """Half of the weight fits. Each item that still fits, by falling profit for its weight."""
    items = [(random.randint(1, 1000), random.randint(1, 1000)) for _ in range(terms // 2)]
    room = sum(weight for _, weight in items) // 2
    stream.write(f"min: {weighted_sum(-profit for profit, _ in items)} ;\n")
    stream.write(f"{weighted_sum(weight for _, weight in items)} <= {room} ;\n")
    total = 0
    for profit, weight in sorted(items, key=lambda item: -item[0] / item[1]):
        if weight <= room:
            room -= weight
            total -= profit
    return total


def quadratic(terms: int, random: Random, stream: TextIO) -> int:
    """Every product of two, and no constraint. From all false, the best flip while one pays."""
    count = math.isqrt(2 * terms)
    changes = [random.randint(-100, 100) for _ in range(count)]  # what turning true would add
    pairs: list[list[int]] = []
    stream.write(f"min: {weighted_sum(changes)}\n")
    for first in range(count):
        later = random.choices(range(-100, 101), k=count - first - 1)
        pairs.append([row[first] for row in pairs] + [0] + later)
        stream.writelines(f" {cost:+} x{first + 1} x{second}"
                          for second, cost in enumerate(later, first + 2))
    stream.write(" ;\n")
    signs, total = [1] * count, 0
    while True:
        change, index = min((sign * change, index)
                            for index, (sign, change) in enumerate(zip(signs, changes)))
        if change >= 0:
            return total
        total += change
        changes = [change + signs[index] * cost for change, cost in zip(changes, pairs[index])]
        signs[index] = -signs[index]


KINDS: dict[str, Callable[[int, Random, TextIO], int]] = {
    "covering": covering, "unicost": unicost, "knapsack": knapsack, "quadratic": quadratic}


def time_run(pbopt: str, path: Path, target: int, timeout: float) -> tuple[float, float]:
    """The seconds from the start until the file is read, and until the target is met."""
    read = math.inf
    start = time.monotonic()
    with subprocess.Popen([pbopt, f"--timeout={timeout}", str(path)], stdout=subprocess.PIPE,
                          text=True) as process:
        assert process.stdout
        for line in process.stdout:
            if line.startswith("c pbopt version"):
                read = time.monotonic() - start
            if line.startswith("o ") and int(line[2:]) <= target:
                met = time.monotonic() - start
                process.kill()
                return read, met
    return read, math.inf


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("pbopt", metavar="PROGRAM")
    parser.add_argument("--terms", type=int, nargs="+", default=[10**5, 10**6, 10**7], metavar="N",
                        help="the sizes of the instances (0.1, 1 and 10 million)")
    parser.add_argument("--kinds", nargs="+", choices=KINDS, default=KINDS)
    parser.add_argument("--seed", type=int, default=0, metavar="N", help="the random seed (0)")
    parser.add_argument("--runs", type=int, default=3, metavar="N",
                        help="of each instance; the medians are printed (3)")
    parser.add_argument("--timeout", type=float, default=60, metavar="SECONDS", help="(60)")
    arguments = parser.parse_args()
    if min(arguments.terms) < 100 or arguments.runs < 1:
        parser.error("--terms must be at least 100, and --runs at least 1")
    print("kind\tterms\tgreedy_cost\tread_seconds\tmatched_seconds\tratio")
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "instance.opb"
        for kind in arguments.kinds:
            for terms in arguments.terms:
                with path.open("w", encoding="ascii") as stream:
                    target = KINDS[kind](terms, Random(arguments.seed), stream)
                try:
                    runs = [time_run(arguments.pbopt, path, target, arguments.timeout)
                            for _ in range(arguments.runs)]
                except OSError as error:
                    sys.exit(f"opening.py: {error}")
                read = statistics.median(seconds for seconds, _ in runs)
                met = statistics.median(seconds for _, seconds in runs)
                print(f"{kind}\t{terms}\t{target}\t{read:.3f}\t{met:.3f}\t{met / read:.1f}",
                      flush=True)


if __name__ == "__main__":
    main()
