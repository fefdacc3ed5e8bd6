"""Building, solving, results, options, files and errors."""

import gc
import math
import re
import unittest
import warnings
import weakref
from decimal import Decimal
from fractions import Fraction

from package import ROOT, TestCase, pbopt, pick, values, vertex_cover
from pbopt import _library, _options

BLEND = """Maximize
 gain: 1.5 n + rest
Subject To
 total: 3 rest + n = 8
Bounds
 -2 <= n <= 4
Generals
 n
End
"""


class Building(TestCase):
    def test_variables_know_themselves(self):
        model = pbopt.Model()
        made = [model.bool_var("größe"), model.int_var(-2, None, "_x3"), model.int_var(0, 1)]
        self.assertEqual([(x.name, x.kind, x.lower, x.upper) for x in model.variables()],
                         [("größe", "binary", 0, 1), ("_x3", "integer", -2, None),
                          ("_x3_", "binary", 0, 1)])
        self.assertIs(model.variable("größe"), made[0])
        self.assertRaises(KeyError, model.variable, "size")

    def test_constraints_are_numbered(self):
        model, x = pick(3, 1)
        self.assertEqual([model.add(x[0] <= 1), model.add_range(0, x[1], 1, "both"),
                          model.add_clause(x), model.add_soft(x[0] == 1),
                          model.add_indicator(x[0], x[1] <= 0), model.constraint_count],
                         [2, (3, 4), 5, 6, 7, 7])

    def test_numbers_of_any_size(self):
        for large in 2**63 - 1, 2**63, 10**30, 10**5000:
            model = pbopt.Model()
            x, y = model.bool_var(), model.bool_var()
            model.add(large * x + (large - 1) * y < large)
            model.maximize(large * x + Fraction(large, 11) * y - large)
            result = model.solve()
            self.assertTrue(result.objective == Fraction(large, 11) - large == result.bound)
            self.assertEqual(values(result, [x, y]), (0, 1))

    def test_an_integer_past_64_bits(self):
        model = pbopt.Model()
        n = model.int_var(10**25, 10**25 + 9)
        model.maximize(n)
        result = model.solve(initial={n: 10**25})
        self.assertEqual(result[n], 10**25 + 9)

    def test_floats_are_their_shortest_decimals(self):
        model = pbopt.Model()
        x, y = model.bool_var(), model.bool_var()
        model.add(0.1 * x + 0.2 * y == 0.3)
        model.minimize(1e23 * x + 5e-324 * y + Decimal("0.5"))
        self.assertEqual(model.solve().objective, 10**23 + Fraction(5, 10**324) + Fraction(1, 2))

    def test_an_empty_sum_compares_as_a_number(self):
        model = pbopt.Model()
        model.add(sum([]) <= 1)
        self.assertEqual(model.solve().status, "satisfiable")
        model.add(sum([]) >= 1)
        self.assertEqual(model.solve().status, "unsatisfiable")

    def test_a_refused_call_changes_nothing(self):
        model, x = pick(3, 1)
        n = model.int_var(0, 5, "n")
        for error, message, misuse in [
            (pbopt.InputError, "named 'n' already", lambda: model.bool_var("n")),
            (pbopt.InputError, "above its upper", lambda: model.int_var(2, 1)),
            (pbopt.InputError, "from 1 to 65535 bytes", lambda: model.add(x[0] == 0, "")),
            (pbopt.InputError, "NUL", lambda: model.add_clause([~x[0]], "a\0b")),
            (pbopt.InputError, "weight may not be negative", lambda: model.add_soft(n == 1, -1)),
            (pbopt.InputError, "'n' is not a 0/1", lambda: model.add_clause([n])),
            (pbopt.InputError, "'n' is not a 0/1", lambda: model.add_indicator(n, x[0] == 0)),
            (pbopt.InputError, "'n' is not a 0/1", lambda: model.solve(assume=[n])),
            (pbopt.InputError, "cannot be 1/2", lambda: model.solve(initial={n: 0.5})),
            (TypeError, "expected a str", lambda: model.add(x[0] == 0, 7)),
            (TypeError, "as in x == 1", lambda: model.add(x[0])),
            (TypeError, "expected a constraint", lambda: model.add(1)),
            (TypeError, "or its negation", lambda: model.solve(assume=[x[0] == 1])),
            (TypeError, "expected an expression", lambda: model.minimize(x)),
        ]:
            self.assertRaisesRegex(error, message, misuse)
        self.assertEqual((model.constraint_count, len(model.variables())), (1, 4))
        self.assertEqual(model.solve().objective, 1)

    def test_a_dropped_model_is_freed_at_once(self):
        gc.disable()
        self.addCleanup(gc.enable)
        model, x = pick(3, 1)
        result = model.solve(on_solution=lambda solution: None, solutions=2)
        solver = weakref.ref(model._solver)
        del model
        self.assertIsNone(solver())
        self.assertEqual(values(result, x), (1, 0, 0))


class Results(TestCase):
    def test_a_result_outlasts_changes(self):
        model, x = pick(4, 2)
        first = model.solve()
        statistics = first.statistics
        model.add(x[0] == 0)
        late = model.bool_var("late")
        self.assertEqual(model.solve().objective, 5)
        self.assertEqual((first.status, first.objective, first.objectives, first.bound, first.gap),
                         (pbopt.Status.OPTIMUM, 3, (3,), 3, 0))
        self.assertEqual(values(first, [*x, ~x[0], x[0] * x[1] / 2, 7]), (1, 1, 0, 0, 0, 0.5, 7))
        self.assertEqual(first.statistics, statistics)
        self.assertEqual(f"{first.status} {first}", "optimum <Result optimum objective=3 bound=3>")
        self.assertRaisesRegex(pbopt.InputError, "'late' was added after", lambda: first[late])
        self.assertRaises(TypeError, list, first)

    def test_a_core_names_the_assumptions_that_conflict(self):
        model, x = pick(4, 1)
        model.add(x[0] <= x[1])
        result = model.solve(assume=[x[3], x[0], ~x[1]])
        self.assertEqual((result.status, result.has_solution, result.objective, result.gap),
                         ("unsatisfiable", False, None, math.inf))
        self.assertEqual(result.core, {x[0], ~x[1]})
        self.assertNotIn(x[3], result.core)
        self.assertRaisesRegex(pbopt.StateError, "no solution", lambda: result[x[0]])
        self.assertEqual(len(model.solve().core), 0)

    def test_without_an_objective(self):
        model, x = pick(3, 3)
        model.clear_objectives()
        result = model.solve()
        self.assertEqual((result.status, result.objective, result.objectives, values(result, x)),
                         ("satisfiable", None, (), (1, 1, 1)))

    def test_statistics_count(self):
        result = vertex_cover()[0].solve(conflict_limit=20)
        self.assertGreaterEqual(result.statistics["conflicts"], 20)
        self.assertFalse(result.interrupted)


class Options(TestCase):
    def test_a_timeout_ends_the_solve(self):
        model, _ = vertex_cover()
        for timeout in 0.05, 1e-7, Fraction(1, 30), 0:
            result = model.solve(timeout=timeout)
            self.assertIn(result.status, ("satisfiable", "unknown"))
            self.assertFalse(result.interrupted)

    def test_a_target_ends_the_solve(self):
        model, cost = vertex_cover()
        result = model.solve(target=Fraction(100000, 3), timeout=math.inf)
        self.assertEqual((result.status, result.objective), ("satisfiable", result[cost]))

    def test_those_of_a_call_do_not_leak(self):
        model, _ = pick(6, 3)
        for options in ({"timeout": 0}, {"target": 100}, {"solutions": "all"}, {"gap": 1},
                        {"conflict_limit": 0, "greedy": False}, {"memory": 500, "threads": 2},
                        {"preset": "sat4j", "restart": "luby"}):
            model.solve(**options)
            result = model.solve()
            self.assertEqual((result.status, result.objective, result.solutions),
                             ("optimum", 6, []), options)

    def test_those_of_the_model_last_and_a_call_overrides_them(self):
        model = pbopt.Model(solutions=2)
        model.add(sum(model.bool_var() for _ in range(5)) == 1)
        self.assertEqual([len(model.solve(solutions=count).solutions)
                          for count in (None, 4, None, "none")], [2, 4, 2, 0])

    def test_a_bad_one_is_refused_and_takes_no_other_with_it(self):
        model, _ = pick(6, 3)
        self.assertRaisesRegex(pbopt.InputError, "unknown option 'thread'", model.solve, thread=2)
        self.assertRaisesRegex(pbopt.InputError, "invalid mode 'x': expected one of linear",
                               model.solve, conflict_limit=0, solutions=2, memory=99, mode="x")
        self.assertRaisesRegex(pbopt.InputError, "invalid timeout", model.solve, timeout=-1)
        self.assertRaisesRegex(pbopt.InputError, "invalid seed", pbopt.Model, seed=0.5)
        result = model.solve()
        self.assertEqual((result.status, result.solutions), ("optimum", []))

    def test_each_can_be_set_back(self):
        defaults = {name: text.decode() for name, text in _options._DEFAULTS.items()}
        self.assertEqual(pick(3, 2)[0].solve(**defaults).objective, 3)

    def test_initial_values_are_the_first_solution(self):
        for start in (lambda x: dict.fromkeys(x, True), lambda x: {~each: 0 for each in x},
                      lambda x: self.file("start.txt", "v x0 x1 x2 x3\n")):
            model, x = pick(4, 1)
            seen = []
            model.solve(initial=start(x), polish=False,
                        on_solution=lambda solution: seen.append(solution.objective))
            self.assertEqual((seen[0], seen[-1]), (10, 1))

    def test_a_solution_may_be_the_start(self):
        model, x = pick(4, 1)
        worst = model.solve(assume=x)
        model.add(x[0] + x[1] <= 1, "few")
        with self.assertWarnsRegex(pbopt.SolverWarning, "initial values fit no solution.*few"):
            self.assertEqual(model.solve(initial=worst).objective, 1)


class Files(TestCase):
    def test_a_file_is_read_changed_and_solved(self):
        model = pbopt.read(self.file("blend.lp", BLEND))
        n, rest = model.variables()
        self.assertEqual([(x.name, x.kind, x.lower, x.upper) for x in (n, rest)],
                         [("n", "integer", -2, 4), ("rest", "continuous", 0, None)])
        result = model.solve()
        self.assertEqual((result.objective, result[n], result[rest]),
                         (Fraction(22, 3), 4, Fraction(4, 3)))
        self.assertEqual(model.solve(initial=result).objective, Fraction(22, 3))
        model.add(rest >= 1.5)
        self.assertEqual(model.solve()[n], 3)

    def test_what_is_written_is_read_back(self):
        model, _ = pick(5, 3)
        for name in "m.lp", "m.mps.gz", "m.opb":
            model.write(self.folder / name)
            self.assertEqual(pbopt.read(str(self.folder / name)).solve().objective, 6)

    def test_errors_have_the_librarys_messages(self):
        self.assertRaisesRegex(pbopt.InputError, r"bad\.opb:1:\d+: ", pbopt.read,
                               self.file("bad.opb", "+1 x1 >= 1,5 ;\n"))
        self.assertRaisesRegex(pbopt.InputError, "No such file", pbopt.read, self.folder / "no.lp")
        self.assertRaises(pbopt.Error, pbopt.read, self.file("blend", BLEND), format="opb")
        self.assertRaisesRegex(pbopt.Error, "No such file", pbopt.Model().write,
                               self.folder / "no/m.lp")
        model = pbopt.Model()
        model.maximize(model.int_var(0, None, "sky"))
        self.assertRaisesRegex(pbopt.InputError, "sky", model.solve)

    def test_a_warning_blames_the_callers_line(self):
        path = self.file("short.cnf", "p cnf 2 5\n1 2 0\n")
        with self.assertWarnsRegex(pbopt.SolverWarning, "short.cnf") as caught:
            pbopt.read(path)
        self.assertEqual(caught.filename, __file__)
        with warnings.catch_warnings():
            warnings.simplefilter("error")
            self.assertRaises(pbopt.SolverWarning, pbopt.read, path)

    def test_a_proof_covers_one_solve(self):
        model, x = pick(4, 2)
        path = self.folder / "proof.pbp"
        self.assertRaisesRegex(pbopt.StateError, "assumptions", model.solve, proof=path,
                               assume=x[:1])
        self.assertEqual(model.solve(assume=x[3:]).objective, 5)
        self.assertEqual(list(self.folder.iterdir()), [])
        model.solve(proof=path)
        self.assertRegex(path.read_text(), r"(?s)\Apseudo-Boolean proof.*conclusion BOUNDS 3\b")
        self.assertEqual(model.solve(assume=x[3:]).objective, 5)


class Binding(TestCase):
    def test_the_signatures_are_the_headers(self):
        def size_of(declaration):
            if "*" in declaration:
                return 8
            sizes = {"void": 0, "bool": 1, "int32_t": 4}
            kind = declaration.split()[0]
            return sizes.get(kind, 4 if kind.startswith("Pbopt") else 8)

        header = (ROOT / "include/pbopt.h").read_text()
        for name, signature in _library.SIGNATURES.items():
            found = re.search(rf"^(\w[^(\n]*)pbopt_{name}\((.*?)\);", header, re.M | re.S)
            declared = [found[1], *(each for each in found[2].split(",") if each != "void")]
            self.assertEqual([_library.ctypes.sizeof(kind) if kind else 0 for kind in signature],
                             list(map(size_of, declared)), name)

    def test_the_version_is_configures(self):
        self.assertIn(f"[pbopt], [{pbopt.__version__}]", (ROOT / "configure.ac").read_text())


if __name__ == "__main__":
    unittest.main()
