"""Operators and numbers."""

import random
import tracemalloc
import unittest
from decimal import Decimal
from fractions import Fraction
from itertools import product

import numpy

from package import TestCase, pbopt


class Expressions(TestCase):
    def setUp(self):
        self.model = pbopt.Model()
        self.a, self.b, self.c = map(self.model.bool_var, "abc")
        self.n = self.model.int_var(-3, 7, "n")

    def test_they_print_as_written(self):
        a, b, n = self.a, self.b, self.n
        for expression, text in [
            (a, "a"), (~a, "~a"), (~~a, "a"), (-a, "-a"), (+a, "a"), (a - a, "0"),
            (2 * a + b * 3 - 1, "2*a + 3*b - 1"), (5 - n, "-n + 5"), (n / 3, "1/3*n"),
            (0.1 * a + 0.2 * a, "3/10*a"), (2.0 * a, "2*a"), ((a + 1) * 0.5, "0.5*a + 1/2"),
            (b * ~a, "~a*b"), (a * a, "a"), (a * ~a, "0"), ((a + 1) * (b - 2), "a*b + b - 2*a - 2"),
            (pbopt.quicksum([2]) * n, "2*n"), (pbopt.quicksum([]), "0"),
            (a + 2 <= 3 * b, "a - 3*b <= -2"), (3 > n, "n < 3"), (a != b, "a - b != 0"),
            (n >= a + b, "a + b - n <= 0"), (1 == a + b, "a + b == 1"),
        ]:
            self.assertEqual(repr(expression), text)

    def test_random_ones_have_the_value_of_the_same_arithmetic(self):
        rng = random.Random(1)
        switches = [self.a, self.b, self.c]
        for bits in product((0, 1), repeat=3):
            result = self.model.solve(assume=[x if bit else ~x for x, bit in zip(switches, bits)])
            pool = [*zip(switches, bits), *((~x, 1 - bit) for x, bit in zip(switches, bits))]
            for _ in range(150):
                (left, x), (right, y) = rng.choice(pool), rng.choice(pool)
                given = rng.choice([3, -1, 0.1, -2.5, 1e30, Fraction(2, 7), Decimal("1.25"), 2**70])
                k = Fraction(str(given))
                pool.append(rng.choice([
                    (left + right, x + y), (left - right, x - y), (left * right, x * y),
                    (given * left, k * x), (left / given, x / k), (given - left, k - x),
                    (left + given, x + k), (pbopt.quicksum([left, given, right]), x + k + y)]))
            for expression, value in pool:
                self.assertEqual(result[expression], value)

    def test_a_longer_sum_leaves_the_shorter_as_it_was(self):
        base = self.a + self.b
        constraint = base <= 1
        first, second, twice = base + self.c, base + self.n, base + base
        grown = first
        grown += self.n
        self.assertEqual(list(map(repr, [base, constraint, first, second, twice, grown])),
                         ["a + b", "a + b <= 1", "a + b + c", "a + b + n", "2*a + 2*b",
                          "a + b + c + n"])

    def test_partial_sums_share_their_terms(self):
        """Were they copied, as by a quadratic sum(), these would take over 100 MB."""
        x = [self.model.bool_var() for _ in range(4000)]
        for add in (lambda total, term: total + term, lambda total, term: term + total,
                    lambda total, term: total - term):
            tracemalloc.start()
            sums = [0]
            for term in x:
                sums.append(add(sums[-1], term))
            _, peak = tracemalloc.get_traced_memory()
            tracemalloc.stop()
            self.assertLess(peak, 2_000_000)

    def test_a_recurrence_does_not_grow(self):
        for total in sum, pbopt.quicksum:
            pair, numbers = (self.a, self.a), (1, 1)
            for _ in range(200):
                pair, numbers = (pair[1], total(pair)), (numbers[1], sum(numbers))
            self.assertEqual(repr(pair[1]), f"{numbers[1]}*a")

    def test_there_is_no_truth_value(self):
        for misuse in (lambda: 0 <= self.n <= 5, lambda: self.a == self.b == self.c,
                       lambda: self.a or self.b, lambda: not self.a, lambda: max(self.a, self.b)):
            self.assertRaisesRegex(TypeError, "no truth value", misuse)

    def test_literals_are_keys(self):
        names = {self.a: "a", ~self.a: "not a", self.b: "b"}
        self.assertEqual([names[~self.a], names[~~self.a]], ["not a", "a"])
        self.assertNotIn(self.c, names)

    def test_what_is_not_finite_is_refused(self):
        for bad in (float("nan"), float("inf"), Decimal("nan"), Decimal("-inf"),
                    numpy.float32("inf"), numpy.float64("nan")):
            for use in (lambda: bad * self.a, lambda: self.a + bad, lambda: self.a <= bad,
                        lambda: (self.a + self.b) * bad, lambda: self.model.int_var(0, bad)):
                self.assertRaisesRegex(pbopt.InputError, "must be finite", use)

    def test_what_is_not_linear_is_refused(self):
        self.assertRaisesRegex(pbopt.InputError, "'n' is not a 0/1", lambda: self.n * self.a)
        self.assertRaisesRegex(pbopt.InputError, "'n' is not a 0/1", lambda: ~self.n)
        self.assertRaises(ZeroDivisionError, lambda: self.a / 0)
        for misuse in (lambda: 1 / self.a, lambda: self.a / self.b, lambda: self.a + "1",
                       lambda: self.a * None, lambda: self.a <= "1", lambda: self.a * 1j,
                       lambda: ~(self.a + self.b), lambda: pbopt.quicksum([self.a, None])):
            self.assertRaises(TypeError, misuse)

    def test_numpy_numbers_count_as_they_print(self):
        a, b = self.a, self.b
        for expression, text in [
            (numpy.int64(3) * a, "3*a"), (a * numpy.uint8(200) * numpy.uint8(2), "400*a"),
            (numpy.float32(0.1) * a, "1/10*a"), (numpy.float64(0.1) * a, "0.1*a"),
            (numpy.True_ * a, "a"), (numpy.int32(1) <= a + b, "a + b >= 1"),
            (numpy.float64(1) == a, "a == 1"), (numpy.int64(2) - a, "-a + 2"),
            (numpy.array([2, 3]) @ numpy.array([a, b]), "2*a + 3*b"),
            (numpy.array([a, b]).sum(), "a + b"),
        ]:
            self.assertEqual(repr(expression), text)

    def test_variables_of_two_models_do_not_mix(self):
        other = pbopt.Model()
        stranger, model = other.bool_var("a"), self.model
        result = model.solve()
        for misuse in (
            lambda: self.a + stranger, lambda: self.a * stranger, lambda: self.a <= stranger,
            lambda: pbopt.quicksum([1, self.a, stranger]), lambda: model.add(stranger >= 1),
            lambda: model.add_clause([~stranger]), lambda: model.minimize(stranger),
            lambda: model.add_range(0, stranger, 1), lambda: model.solve(assume=[stranger]),
            lambda: model.add_indicator(stranger, self.a >= 1), lambda: result[stranger],
            lambda: model.solve(initial={stranger: 1}), lambda: other.solve(initial=result),
            lambda: model.solve(solutions=2, project=[stranger]),
        ):
            self.assertRaisesRegex(pbopt.InputError, "another model", misuse)


if __name__ == "__main__":
    unittest.main()
