"""Lazy constraints, and the example that needs them."""

import random
import runpy
import unittest
from itertools import permutations, product

from package import ROOT, TestCase, pbopt, pick, values, vertex_cover

TOUR = ROOT / "examples/tour.py"


class Lazy(TestCase):
    def test_hidden_rows_give_the_optimum_of_brute_force(self):
        for seed in range(40):
            rng = random.Random(seed)
            model = pbopt.Model()
            x = [model.int_var(0, 1 + seed % 2) for _ in range(5)]
            gains, *rows = ([rng.randint(-3, 6) for _ in x] for _ in range(5))
            limit = rng.choice([-2, 3, 5, 7.5])

            def dot(row, point):
                return sum(k * each for k, each in zip(row, point))

            def violated(candidate):
                return (dot(row, x) <= limit for row in rows if candidate[dot(row, x)] > limit)

            model.maximize(dot(gains, x))
            seen = []
            result = model.solve(lazy=violated, on_solution=seen.append)
            feasible = [point for point in product(range(2 + seed % 2), repeat=5)
                        if all(dot(row, point) <= limit for row in rows)]
            self.assertEqual((result.status, result.objective),
                             ("optimum", max(dot(gains, point) for point in feasible)) if feasible
                             else ("unsatisfiable", None), seed)
            for solution in seen:
                self.assertIn(values(solution, x), feasible, seed)

    def test_each_way_of_adding_refuses_the_candidate_and_stays(self):
        for forbid in (lambda: x[0] == 0, lambda: [x[0] == 0],
                       lambda: model.add_clause([~x[0]]) and None,
                       lambda: model.add(0.5 * x[0] <= 0.25) and None):
            model, x = pick(4, 2)
            result = model.solve(lazy=lambda candidate: forbid() if candidate[x[0]] else None)
            self.assertEqual((result.objective, model.constraint_count), (5, 2))
            self.assertEqual(model.solve().objective, 5)

    def test_the_callback_is_for_one_solve(self):
        model, x = pick(4, 2)
        candidates = []
        model.solve(lazy=candidates.append)
        self.assertIn((1, 1, 0, 0), [values(candidate, x) for candidate in candidates])
        candidates.clear()
        self.assertEqual((model.solve(assume=[x[3]]).objective, candidates), (5, []))

    def test_an_exception_lets_no_candidate_through(self):
        model, _ = vertex_cover()
        seen = []
        self.assertRaises(ZeroDivisionError, model.solve, lazy=lambda candidate: 1 / 0,
                          on_solution=seen.append)
        self.assertEqual(seen, [])
        model.minimize(0)
        self.assertEqual(model.solve().status, "optimum")

    def test_misuse_is_raised(self):
        for error, message, lazy in [
            (TypeError, "must return constraints or None", lambda candidate: False),
            (TypeError, "expected a constraint", lambda candidate: [x[0]]),
            (pbopt.StateError, "may not name", lambda candidate: model.add(x[0] == 0, "name")),
            (pbopt.StateError, "callback", lambda candidate: model.bool_var()),
        ]:
            model, x = pick(4, 2)
            self.assertRaisesRegex(error, message, model.solve, lazy=lazy)
            self.assertEqual(model.solve().objective, 3)

    def test_the_tour_is_the_shortest(self):
        random_distances = runpy.run_path(str(TOUR))["random_distances"]
        for seed in range(3):
            distances = random_distances(8, seed)

            def length(order):
                return sum(distances[min(road), max(road)]
                           for road in zip(order, order[1:] + order[:1]))

            status, objective, *order = self.python(TOUR, 8, seed, "--write=tour.lp").split()
            order = tuple(map(int, order))
            shortest = min(length((0, *rest)) for rest in permutations(range(1, 8)))
            self.assertEqual((status, int(objective), length(order), sorted(order)),
                             ("optimum", shortest, shortest, list(range(8))))
            self.assertEqual(pbopt.read(self.folder / "tour.lp").solve().objective, shortest)


if __name__ == "__main__":
    unittest.main()
