"""Random problems that are small enough for brute force, and a reader of listings."""

import itertools
import json
import random
import re

NAMES = [f"x{v}" for v in range(1, 7)]
POINTS = [dict(zip(NAMES, values)) for values in itertools.product((0, 1), repeat=len(NAMES))]


def total(terms, point):
    return sum(weight * point[name] for name, weight in terms.items())


def spelt(terms):
    return " ".join(f"{weight:+} {name}" for name, weight in terms.items())


class Problem:
    """Each statement has a line: the header, the objectives, then the rows r0, r1 and so on."""

    def __init__(self, seed, rows, objectives=0):
        self.rng = rng = random.Random(seed)
        self.objectives = [(rng.choice((1, -1)), self.terms(4, 2)) for _ in range(objectives)]
        self.rows = [(self.terms(3, 3), rng.randint(-2, 1)) for _ in range(rows)]

    def terms(self, count, largest):
        return {name: self.rng.randint(1, largest) * self.rng.choice((1, -1))
                for name in self.rng.sample(NAMES, count)}

    def __str__(self):
        return (f"* #variable= {len(NAMES)} #constraint= {len(self.rows)}\n"
                + "".join(f"{'min' if sense > 0 else 'max'}: {spelt(terms)} ;\n"
                          for sense, terms in self.objectives)
                + "".join(f"r{row}: {spelt(terms)} >= {side} ;\n"
                          for row, (terms, side) in enumerate(self.rows)))

    def solutions(self, assumed=(), rows=None):
        kept = self.rows if rows is None else [self.rows[row] for row in rows]
        return [point for point in POINTS
                if all(total(terms, point) >= side for terms, side in kept)
                and all(point[word.lstrip("-")] == (word[0] != "-") for word in assumed)]

    def values(self, point):
        return tuple(total(terms, point) for _, terms in self.objectives)

    def costs(self, point):
        return tuple(sense * total(terms, point) for sense, terms in self.objectives)

    def optima(self, assumed=()):
        points = self.solutions(assumed)
        best = min(map(self.costs, points), default=None)
        return [point for point in points if self.costs(point) == best]

    def front(self):
        points = self.solutions()
        costs = set(map(self.costs, points))
        return {self.values(point) for point in points
                if not any(all(a <= b for a, b in zip(other, self.costs(point)))
                           for other in costs - {self.costs(point)})}

    def literals(self, count):
        return [self.rng.choice(("", "-")) + name for name in self.rng.sample(NAMES, count)]


def point_of(text):
    words = " ".join(re.findall(r"^v (.*)", text, re.MULTILINE)).split()
    point = {word.lstrip("-"): int(word[0] != "-") for word in words}
    assert len(point) == len(words), text
    return point


def values_of(text):
    return [tuple(map(int, line.split())) for line in re.findall(r"^o (.*)", text, re.MULTILINE)]


def listed(output):
    """The lines of each listed solution; the last has all that follows."""
    parts = re.split(r"^c solution (\d+)\n", output, flags=re.MULTILINE)
    assert list(map(int, parts[1::2])) == list(range(1, len(parts) // 2 + 1)), output
    return parts[2::2]


def events(output):
    return [json.loads(line) for line in output.splitlines()]
