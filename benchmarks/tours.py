"""Times the tours of examples/tour.py, callback included, against a new solve of each final model.

The times are CPU seconds.
"""
import argparse
import runpy
import statistics
import tempfile
import time
from pathlib import Path
from typing import Any

import pbopt

EXAMPLE = runpy.run_path(str(Path(__file__).resolve().parent.parent / "examples/tour.py"))


def timed_solve(model: pbopt.Model, **options: Any) -> tuple[pbopt.Result, float]:
    start = time.process_time()
    result = model.solve(**options)
    return result, time.process_time() - start


def race(cities: int, seed: int) -> tuple[float, float]:
    tour = EXAMPLE["Tour"](cities, EXAMPLE["random_distances"](cities, seed))
    lazy, lazy_seconds = timed_solve(tour.model, lazy=tour.forbid_subtours)
    with tempfile.TemporaryDirectory() as folder:
        tour.model.write(f"{folder}/final.lp")
        final, final_seconds = timed_solve(pbopt.read(f"{folder}/final.lp"))
    if (lazy.status, lazy.objective) != (final.status, final.objective):
        raise SystemExit(f"seed {seed}: the optima differ")
    return lazy_seconds, final_seconds


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--cities", type=int, default=120)
    parser.add_argument("--seeds", type=int, default=20)
    arguments = parser.parse_args()
    rows = []
    print("seed", "lazy", "final", "ratio", sep="\t")
    for seed in range(1, arguments.seeds + 1):
        lazy, final = race(arguments.cities, seed)
        rows.append((lazy, final, lazy / final))
        print(seed, *(f"{figure:.2f}" for figure in rows[-1]), sep="\t", flush=True)
    print("median", *(f"{statistics.median(column):.2f}" for column in zip(*rows)), sep="\t")


if __name__ == "__main__":
    main()
