"""Finds the shortest tour of random cities in one solve, by forbidding subtours as they appear."""
import argparse
import math
import random
from collections.abc import Iterator
from itertools import combinations

import pbopt


def random_distances(cities: int, seed: int) -> dict[tuple[int, int], int]:
    rng = random.Random(seed)
    places = [(rng.randrange(1000), rng.randrange(1000)) for _ in range(cities)]
    return {(a, b): round(math.dist(places[a], places[b]))
            for a, b in combinations(range(cities), 2)}


def cycles(roads: list[tuple[int, int]]) -> list[list[int]]:
    """Each city is on two of the roads."""
    neighbours: dict[int, list[int]] = {}
    for a, b in roads:
        neighbours.setdefault(a, []).append(b)
        neighbours.setdefault(b, []).append(a)
    found = []
    while neighbours:
        cycle = [min(neighbours)]
        while onward := [city for city in neighbours.pop(cycle[-1]) if city in neighbours]:
            cycle.append(onward[0])
        found.append(cycle)
    return found


class Tour:
    def __init__(self, cities: int, distances: dict[tuple[int, int], int]) -> None:
        self.cities = cities
        self.model = model = pbopt.Model()
        self.use = use = {(a, b): model.bool_var(f"road[{a},{b}]") for a, b in distances}
        for city in range(cities):
            model.add(pbopt.quicksum(use[road] for road in use if city in road) == 2)
        model.minimize(pbopt.quicksum(distances[road] * use[road] for road in use))

    def cycles_of(self, solution: pbopt.Solution) -> list[list[int]]:
        return cycles([road for road, used in self.use.items() if solution[used]])

    def forbid_subtours(self, candidate: pbopt.Solution) -> Iterator[pbopt.Constraint]:
        for cycle in self.cycles_of(candidate):
            # A larger one follows from the rest.
            if len(cycle) <= self.cities // 2:
                inside = combinations(sorted(cycle), 2)
                yield pbopt.quicksum(self.use[road] for road in inside) <= len(cycle) - 1


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("cities", type=int, nargs="?", default=30)
    parser.add_argument("seed", type=int, nargs="?", default=1)
    parser.add_argument("--write", metavar="FILE", help="write the model, with its subtour rows")
    arguments = parser.parse_args()
    if arguments.cities < 3:
        parser.error("a tour needs at least 3 cities")
    distances = random_distances(arguments.cities, arguments.seed)

    tour = Tour(arguments.cities, distances)
    result = tour.model.solve(lazy=tour.forbid_subtours)
    print(result.status, result.objective)
    if result.has_solution:
        print(*tour.cycles_of(result)[0])
    if arguments.write:
        tour.model.write(arguments.write)


if __name__ == "__main__":
    main()
