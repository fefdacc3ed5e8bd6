"""Random models against brute force: optima, cores, listings, fronts and explanations."""

import operator
import random
import unittest
from fractions import Fraction
from itertools import product

from package import TestCase, pbopt, pick, subsets, values

RELATIONS = [operator.le, operator.ge] * 3 + [operator.eq, operator.ne, operator.lt, operator.gt]
ROUNDS = 60


class Mirror:
    """A random model, with functions that judge a point in plain Python."""

    def __init__(self, seed, rows=3, has_soft=True):
        self.rng = rng = random.Random(seed)
        self.model = model = pbopt.Model()
        self.x = [model.bool_var() for _ in range(4)]
        domains = [range(2)] * 4
        if seed % 2:
            self.x.append(model.int_var(-1, 2))
            domains.append(range(-1, 3))
        self.points = list(product(*domains))
        self.numbers = [-3, -2, -1, 1, 2, 3, 4]
        if seed % 3 == 0:
            self.numbers += [0.1, -1.5, Fraction(2, 3), 10**20]
        self.hard, self.soft, self.ranges = {}, {}, {}
        for _ in range(rows):
            rng.choice([self.add_hard, self.add_clause, self.add_range, self.add_indicator,
                        self.add_soft if has_soft else self.add_hard])()

    def literal(self):
        i, sign = self.rng.randrange(4), self.rng.randrange(2)
        return self.x[i] if sign else ~self.x[i], lambda point: point[i] == sign

    def term(self):
        (first, is_first), (second, is_second) = self.literal(), self.literal()
        return self.rng.choice([
            (first, is_first), (second, is_second), (self.x[-1], lambda point: point[-1]),
            (first * second, lambda point: is_first(point) * is_second(point))])

    def sum(self):
        terms = [(self.rng.choice(self.numbers), *self.term()) for _ in range(3)]
        constant = self.rng.randint(-1, 1)
        return (sum(k * term for k, term, _ in terms) + constant,
                lambda point: sum(Fraction(str(k)) * at(point) for k, _, at in terms) + constant)

    def comparison(self):
        (left, at_left), (right, at_right) = self.sum(), self.rng.choice([self.sum, self.term])()
        relation = self.rng.choice(RELATIONS)
        return relation(left, right), lambda point: relation(at_left(point), at_right(point))

    def add_hard(self):
        constraint, holds = self.comparison()
        self.hard[self.model.add(constraint)] = holds

    def add_soft(self):
        (constraint, holds), weight = self.comparison(), Fraction(self.rng.randint(1, 6), 2)
        self.soft[self.model.add_soft(constraint, weight)] = holds, weight

    def add_clause(self):
        literals, truths = zip(self.literal(), self.literal())
        self.hard[self.model.add_clause(literals)] = lambda point: any(t(point) for t in truths)

    def add_range(self):
        expression, at = self.sum()
        lower, upper = self.model.add_range(-1, expression, 2.5)
        self.ranges[lower] = self.ranges[upper] = {lower, upper}
        self.hard[lower] = lambda point: at(point) >= -1
        self.hard[upper] = lambda point: at(point) <= 2.5

    def add_indicator(self):
        (condition, is_on), (constraint, holds) = self.literal(), self.comparison()
        number = self.model.add_indicator(condition, constraint)
        self.hard[number] = lambda point: not is_on(point) or holds(point)

    def aim(self, is_first=True):
        """Returns the objective's value at a point, and its sign as a cost."""
        (expression, at), sign = self.sum(), self.rng.choice([1, -1])
        name = ("" if is_first else "also_") + ("minimize" if sign > 0 else "maximize")
        getattr(self.model, name)(expression)
        soft = self.soft.values() if is_first else ()
        return lambda p: at(p) + sign * sum(weight for holds, weight in soft if not holds(p)), sign

    def feasible(self, truths=(), rows=None):
        tests = [*truths, *(self.hard[row] for row in (self.hard if rows is None else rows))]
        return [point for point in self.points if all(holds(point) for holds in tests)]


class BruteForce(TestCase):
    def test_optima_and_cores_as_the_model_grows(self):
        statuses = set()
        for seed in range(ROUNDS):
            mirror = Mirror(seed, rows=2)
            for _ in range(3):
                value, sign = mirror.aim()
                assumed = dict(mirror.literal() for _ in range(mirror.rng.randrange(3)))
                result = mirror.model.solve(assume=assumed)
                feasible = mirror.feasible(assumed.values())
                statuses.add(result.status)
                if feasible:
                    best = sign * min(sign * value(point) for point in feasible)
                    self.assertEqual((result.status, result.objective), ("optimum", best), seed)
                    self.assertIn(values(result, mirror.x), feasible, seed)
                    self.assertEqual(value(values(result, mirror.x)), best, seed)
                else:
                    self.assertEqual(result.status, "unsatisfiable", seed)
                    self.assertEqual(mirror.feasible([assumed[x] for x in result.core]), [], seed)
                mirror.add_hard()
        self.assertEqual(statuses, {"optimum", "unsatisfiable"})

    def test_listings(self):
        for seed in range(ROUNDS):
            mirror = Mirror(seed)
            value, sign = mirror.aim()
            feasible = mirror.feasible()
            least = min((sign * value(point) for point in feasible), default=None)
            best = [point for point in feasible if sign * value(point) == least]
            for width in 2, len(mirror.x):
                result = mirror.model.solve(solutions="all",
                                            project=mirror.x[:2] if width == 2 else None)
                listed = [values(each, mirror.x[:width]) for each in result.solutions]
                self.assertEqual(sorted(listed), sorted({point[:width] for point in best}), seed)
                self.assertTrue(result.solutions_complete, seed)

    def test_several_objectives(self):
        for seed in range(ROUNDS):
            mirror = Mirror(seed)
            (first, first_sign), (second, second_sign) = mirror.aim(), mirror.aim(False)
            costs = sorted({(first_sign * first(point), second_sign * second(point))
                            for point in mirror.feasible()})
            front = [(first_sign * a, second_sign * b) for i, (a, b) in enumerate(costs)
                     if all(earlier > b for _, earlier in costs[:i])]
            result = mirror.model.solve(objectives="lexicographic")
            self.assertEqual(result.objectives, front[0] if front else (), seed)
            result = mirror.model.solve(objectives="pareto")
            self.assertEqual(sorted(each.objectives for each in result.solutions), sorted(front))
            for each in result.solutions:
                point = values(each, mirror.x)
                self.assertEqual((first(point), second(point)), each.objectives, seed)

    def test_explanations(self):
        conflicts = violations = 0
        for seed in range(ROUNDS):
            mirror = Mirror(seed, rows=7)
            result, explanation = mirror.model.solve(), mirror.model.explain()
            rows = {row.number for row in explanation.conflict}
            if result.has_solution:
                point = values(result, mirror.x)
                self.assertEqual({row.number: row.weight for row in explanation.violated},
                                 {number: weight for number, (holds, weight) in mirror.soft.items()
                                  if not holds(point)}, seed)
            else:
                self.assertTrue(explanation.is_minimal, seed)
                self.assertEqual(mirror.feasible(rows=rows), [], seed)
                for statement in (mirror.ranges.get(row, {row}) for row in rows):
                    self.assertLessEqual(statement, rows, seed)
                    self.assertTrue(mirror.feasible(rows=rows - statement), seed)
            conflicts += len(rows)
            violations += len(explanation.violated)
        self.assertGreater(min(conflicts, violations), 5)


class Queries(TestCase):
    def test_a_listing_is_heard_and_limited(self):
        model, x = pick(5, 2)
        model.minimize(sum(x))
        heard = []
        result = model.solve(solutions="all", on_listed=lambda each: heard.append(values(each, x)))
        self.assertEqual(sorted(heard), subsets(5, 2))
        self.assertEqual([values(each, x) for each in result.solutions], heard)
        result = model.solve(solutions=3)
        self.assertEqual((len(result.solutions), result.solutions_complete), (3, False))

    def test_projections_come_and_go(self):
        model = pbopt.Model(solutions="all", project="a*")
        x = [model.bool_var(name) for name in ("a1", "a2", "b1", "b2", "b3")]
        self.assertEqual([len(model.solve(project=project).solutions)
                          for project in (None, x[:1], None, "b*", x[1:], [], None)],
                         [4, 2, 4, 8, 16, 1, 4])

    def test_a_conflict_has_names_and_lines(self):
        model = pbopt.read(self.file("m.opb", "some: a + b >= 1 ;\nb + c <= 1 ;\nb <= 0 ;\n"))
        model.add_range(-1, model.variable("a"), 0, "none")
        self.assertRaises(pbopt.StateError, model.explain)
        model.solve()
        info = pbopt.ConstraintInfo
        self.assertEqual(model.explain(timeout=100), pbopt.Explanation(
            (info(1, "some", 1, None), info(3, None, 3, None), info(4, "none", None, None),
             info(5, "none", None, None)), True, ()))

    def test_a_range_that_fails_alone_is_the_whole_conflict(self):
        model = pbopt.Model()
        x, y = model.bool_var(), model.bool_var()
        model.add(x + y <= 0)
        sides = model.add_range(1, 3 * x + 3 * y, 2)
        model.add(x + y <= 0)
        model.solve()
        explanation = model.explain()
        self.assertEqual(tuple(row.number for row in explanation.conflict), sides)
        self.assertTrue(explanation.is_minimal)


if __name__ == "__main__":
    unittest.main()
