"""Times building a model from Python, with pbopt and with PuLP, and a small re-solve.

pbopt's time includes handing the model to the library. PuLP's does not include writing its file.
Each run has a process of its own; the least CPU time of several counts.
"""
import argparse
import multiprocessing
import random
import time
from collections.abc import Callable
from typing import Any, NamedTuple

import pulp  # type: ignore[import]

import pbopt
from pbopt._library import library

Rows = list[list[tuple[float, int]]]


class Shape(NamedTuple):
    name: str
    row_length: int
    terms_a_variable: int
    coefficient: Callable[[random.Random], float]


SHAPES = [
    Shape("long rows", 100_000, 10, lambda rng: rng.randint(2, 99)),
    Shape("rows of 100", 100, 10, lambda rng: rng.randint(2, 99)),
    Shape("rows of 3", 3, 10, lambda rng: rng.randint(2, 99)),
    Shape("rows of 100, no coefficients", 100, 10, lambda rng: 1),
    Shape("rows of 3, no coefficients", 3, 10, lambda rng: 1),
    Shape("rows of 100, floats", 100, 10, lambda rng: rng.randint(1, 9999) / 100),
    Shape("rows of 3, floats", 3, 10, lambda rng: rng.randint(1, 9999) / 100),
    Shape("rows of 100, a variable a term", 100, 1, lambda rng: rng.randint(2, 99)),
]


def add_rows(add: Callable[[Any], object], total: Any, x: list[Any], rows: Rows) -> None:
    for row in rows:
        add(total(x[index] if weight == 1 else weight * x[index] for weight, index in row) >= 1)


def build(total: Any, count: int, rows: Rows) -> object:
    if total is pulp.lpSum:
        problem = pulp.LpProblem()
        variables = [pulp.LpVariable(f"x{i}", cat="Binary") for i in range(count)]
        add_rows(problem.addConstraint, total, variables, rows)
        return problem
    model = pbopt.Model()
    add_rows(model.add, total, [model.bool_var(f"x{i}") for i in range(count)], rows)
    return model


def time_building(shape_index: int, terms: int, total: Any) -> float:
    shape, rng = SHAPES[shape_index], random.Random(1)
    count = terms // shape.terms_a_variable
    length = min(shape.row_length, count)
    rows = [[(shape.coefficient(rng), index) for index in rng.sample(range(count), length)]
            for _ in range(terms // length)]
    start = time.process_time()
    model = build(total, count, rows)
    seconds = time.process_time() - start
    del model
    return seconds


def time_resolving(count: int, calls: int = 2000) -> tuple[float, float]:
    """Seconds for a call of Model.solve(), and for the library's solve alone."""
    model = pbopt.Model()
    model.add_clause([model.bool_var() for _ in range(count)])
    model.solve()

    def time_each(solve: Callable[[], object]) -> float:
        start = time.process_time()
        for _ in range(calls):
            solve()
        return (time.process_time() - start) / calls

    return time_each(model.solve), time_each(lambda: library.solve_assuming(model._handle, None, 0))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--terms", type=int, default=1_000_000)
    parser.add_argument("--runs", type=int, default=3)
    arguments = parser.parse_args()
    print("| shape | `sum` | `quicksum` | PuLP's `lpSum` |\n|---|---|---|---|")
    with multiprocessing.Pool(1, maxtasksperchild=1) as pool:
        for index, shape in enumerate(SHAPES):
            seconds = [min(pool.apply(time_building, (index, arguments.terms, total))
                           for _ in range(arguments.runs))
                       for total in (sum, pbopt.quicksum, pulp.lpSum)]
            print(f"| {shape.name} |", *(f"{each:.2f} s |" for each in seconds), flush=True)
    for count in 10, 1000:
        whole, alone = time_resolving(count)
        print(f"A re-solve of {count} variables takes {whole * 1e6:.0f} us, "
              f"{alone * 1e6:.0f} of them in the library's solve.")


if __name__ == "__main__":
    main()
