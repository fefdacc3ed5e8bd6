"""Seeded families of instances, each with the result that is known for it."""
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import partial
from itertools import pairwise, product
from random import Random

from sets import Known

MOST_KNAPSACK_TABLE_CELLS = 20_000_000
SETS_PER_ELEMENT = 10
MOST_CROSSING_EDGES = 5  # at a vertex of Urquhart's graph


@dataclass(frozen=True)
class Generated:
    variables: int
    objective: str  # a sum, or nothing
    constraints: list[str]
    known: Known


def weighted_sum(coefficients: Iterable[int]) -> str:
    return " ".join(f"{coefficient:+} x{variable}"
                    for variable, coefficient in enumerate(coefficients, 1))


def uniform_sum(coefficient: int, variables: Iterable[int]) -> str:
    prefix = f"{coefficient:+} x"
    return prefix + f" {prefix}".join(map(str, variables))


def pigeonhole(holes: int, random: Random) -> Generated:
    """One pigeon too many: short work for cutting planes, exponential for resolution."""
    variables = list(range(1, (holes + 1) * holes + 1))
    random.shuffle(variables)
    pigeons = [variables[start:start + holes] for start in range(0, len(variables), holes)]
    constraints = [f"{uniform_sum(1, places)} >= 1" for places in pigeons]
    constraints += [f"{uniform_sum(-1, guests)} >= -1" for guests in zip(*pigeons)]
    return Generated(len(variables), "", constraints, Known("UNSAT"))


def best_profit(weights: list[int], profits: list[int], capacity: int) -> int:
    best = [0] * (capacity + 1)
    for weight, profit in zip(weights, profits):
        best[weight:] = [max(without, rest + profit) for without, rest in zip(best[weight:], best)]
    return best[capacity]


def knapsack(items: int, random: Random) -> Generated:
    """Profits follow the weights loosely, and half of the total weight fits."""
    weights = [random.randint(1, 200) for _ in range(items)]
    profits = [max(1, weight + random.randint(-20, 20)) for weight in weights]
    capacity = sum(weights) // 2
    known = Known("SAT")
    if items * capacity <= MOST_KNAPSACK_TABLE_CELLS:
        known = Known("OPT", -best_profit(weights, profits, capacity))
    return Generated(items, weighted_sum(-profit for profit in profits),
                     [f"{weighted_sum(-weight for weight in weights)} >= {-capacity}"], known)


def covering(sets: int, random: Random) -> Generated:
    """Weighted set cover with twice as many elements as sets, so about 21 terms a set."""
    costs = [random.randint(1, 100) for _ in range(sets)]
    choices, chosen = range(1, sets + 1), min(SETS_PER_ELEMENT, (sets + 1) // 2)
    constraints = [f"{uniform_sum(1, sorted(random.sample(choices, chosen)))} >= 1"
                   for _ in range(2 * sets)]
    return Generated(sets, weighted_sum(costs), constraints, Known("SAT"))


def parity_clauses(variables: list[int], parity: int) -> list[str]:
    """One clause against each assignment of the wrong parity."""
    return [" ".join(f"{-1 if value else 1:+} x{variable}"
                     for variable, value in zip(variables, values)) + f" >= {1 - sum(values)}"
            for values in product((0, 1), repeat=len(variables)) if sum(values) % 2 != parity]


def graph_parities(edges_at: list[list[int]], random: Random, odd: bool) -> Generated:
    """Each vertex of a connected graph gets a charge: the parity of its edges, as clauses.

    There is a solution exactly when the charges add up to an even number.
    """
    charges = [random.randint(0, 1) for _ in edges_at[1:]]
    charges.append((sum(charges) + odd) % 2)
    constraints = [clause for edges, charge in zip(edges_at, charges)
                   for clause in parity_clauses(edges, charge)]
    edge_count = sum(map(len, edges_at)) // 2
    return Generated(edge_count, "", constraints, Known("UNSAT" if odd else "SAT"))


def tseitin(vertices: int, random: Random, odd: bool) -> Generated:
    """Parities on a 4-regular graph, made of two random cycles through all vertices."""
    edges_at: list[list[int]] = [[] for _ in range(vertices)]
    for first_edge in 1, vertices + 1:
        cycle = random.sample(range(vertices), vertices)
        for step, vertex in enumerate(cycle):
            edges_at[vertex].append(first_edge + step)
            edges_at[cycle[step - 1]].append(first_edge + step)
    return graph_parities(edges_at, random, odd)


def urquhart(side: int, random: Random) -> Generated:
    """Odd parities on Urquhart's graph: a bipartite expander, and a path through each side.

    The expander is random, as in Simon's Urq benchmarks: a perfect matching, and up to four more
    edges from each vertex on the left. Their total is held at its mean, as each edge nearly
    doubles a solver's work and the size would otherwise say little.
    """
    extra_counts: list[int] = []
    while 2 * sum(extra_counts) != side * (MOST_CROSSING_EDGES - 1):
        extra_counts = random.choices(range(MOST_CROSSING_EDGES), k=side)
    left, right = range(side), range(side, 2 * side)
    partners = random.sample(right, side)
    edges = list(zip(left, partners))
    room = dict.fromkeys(right, MOST_CROSSING_EDGES - 1)
    for vertex, partner, count in zip(left, partners, extra_counts):
        candidates = [other for other in right if room[other] and other != partner]
        for other in random.sample(candidates, min(count, len(candidates))):
            room[other] -= 1
            edges.append((vertex, other))
    edges += [*pairwise(left), *pairwise(right)]
    random.shuffle(edges)
    edges_at: list[list[int]] = [[] for _ in range(2 * side)]
    for variable, ends in enumerate(edges, 1):
        for vertex in ends:
            edges_at[vertex].append(variable)
    return graph_parities(edges_at, random, odd=True)


FAMILIES: dict[str, Callable[[int, Random], Generated]] = {
    "pigeonhole": pigeonhole,
    "knapsack": knapsack,
    "covering": covering,
    "tseitin": partial(tseitin, odd=True),
    "tseitin-even": partial(tseitin, odd=False),
    "urquhart": urquhart,
}
