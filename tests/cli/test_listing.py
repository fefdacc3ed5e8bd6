"""The options --solutions, --project and --objectives."""

import signal
import unittest

from support.command import (HARD_TO_PROVE, PATIENCE, ROOT, SMALL, FileTest, lines_of, many_values,
                             statistics)
from support.small_problems import Problem, events, listed, point_of, values_of

ENDLESS = many_values(80)
TIE = "min: x1 + x2 ;\nx1 + x2 >= 1 ;\n"
JOURNEY = (ROOT / "examples/journey.opb").read_text()


def unordered(points):
    return sorted(sorted(point.items()) for point in points)


def feasible_problems(objectives):
    problems = (Problem(seed, rows=2, objectives=objectives) for seed in range(20))
    return [problem for problem in problems if problem.solutions()]


class Solutions(FileTest):
    def test_all_agree_with_brute_force(self):
        for seed in range(30):
            problem = Problem(seed, rows=4, objectives=seed % 3)
            assumed = problem.literals(seed % 2)
            result = self.solve(str(problem), "-q", "--solutions=all", "--objectives=lexicographic",
                                "--assume", " ".join(assumed))
            optima = problem.optima(assumed)
            with self.subTest(seed):
                self.assertEqual(unordered(map(point_of, listed(result.stdout))), unordered(optima))
                self.assertEqual(len(lines_of("v", result.stdout)), len(optima))
                self.assertTrue(result.stdout.endswith(f"\nc solutions {len(optima)} complete\n"))
                self.assertEqual(result.returncode,
                                 20 if not optima else 30 if problem.objectives else 10)

    def test_a_limit_with_solutions_of_several_lines(self):
        result = self.solve(ENDLESS, "-q", "--solutions", "3")
        points = list(map(point_of, listed(result.stdout)))
        self.assertEqual([len(point) for point in points], [80] * 3)
        self.assertEqual(len({tuple(point.values()) for point in points}), 3)
        self.assertTrue(result.stdout.endswith("\ns SATISFIABLE\nc solutions 3\n"))

    def test_only_optima_are_listed_however_many_they_are(self):
        """A row on the objective joins in after the first few."""
        for count in range(6, 12):
            terms = " + ".join(f"x{v}" for v in range(1, count + 1))
            output = self.solve(f"min: {terms} ;\n{terms} >= 1 ;\n", "--solutions=all").stdout
            chosen = [[name for name, value in point_of(part).items() if value]
                      for part in listed(output)]
            self.assertEqual(sorted(chosen), sorted([f"x{v}"] for v in range(1, count + 1)))
            self.assertTrue(output.endswith(f"\nc solutions {count} complete\n"))

    def test_projections_add_up(self):
        for seed in range(10):
            problem = Problem(seed, rows=3)
            result = self.solve(str(problem), "--solutions=all", "--project=x1 ?2", "--project=*5")
            seen, wanted = ([(point["x1"], point["x2"], point["x5"]) for point in points] for points
                            in (map(point_of, listed(result.stdout)), problem.solutions()))
            self.assertEqual(sorted(seen), sorted(set(wanted)))

    def test_other_formats(self):
        lp = "Minimize\n a + b\nSubject To\n a + b >= 2\nGeneral\n a b\nEnd\n"
        for text, name, wanted in (
                ("p cnf 2 2\n1 2 0\n-1 -2 0\n", "a.cnf", [["-1 2 0"], ["1 -2 0"]]),
                ("h 1 2 0\n1 -1 0\n1 -2 0\n", "a.wcnf", [["01"], ["10"]]),
                (lp, "a.lp", [["a=0", "b=2"], ["a=1", "b=1"], ["a=2", "b=0"]])):
            output = self.run_pbopt(self.write(text, name), "--solutions=all").stdout
            self.assertEqual(sorted(lines_of("v", part) for part in listed(output)), wanted)

    def test_json(self):
        *before, result = events(self.solve(TIE, "--json", "--solutions=5", "--project=x*").stdout)
        found = [event for event in before if event["event"] == "listed"]
        self.assertEqual([(event["number"], event["objective"]) for event in found],
                         [(1, "1"), (2, "1")])
        self.assertEqual({tuple(event["assignment"].values()) for event in found},
                         {(True, False), (False, True)})
        self.assertEqual([result[key] for key in ("status", "solutions", "complete", "project")],
                         ["optimum", 2, True, "x*"])
        self.assertEqual(result["assignment"], found[-1]["assignment"])

    def test_a_stop_before_the_optimum_gives_the_best_solution(self):
        result = self.solve(HARD_TO_PROVE, "--solutions=all", "--conflict-limit=100")
        self.assert_answer(result, HARD_TO_PROVE, "SATISFIABLE")
        self.assertTrue(result.stdout.endswith("\nc solutions 0\n"))

    def test_a_signal_ends_a_listing_with_its_count(self):
        for number, status in (signal.SIGTERM, 10), (signal.SIGABRT, 2):
            process = self.start(self.write(ENDLESS), "--solutions=all")
            head = self.read_until(process, rb"^c solution 5\n")
            process.send_signal(number)
            result = self.finish(process, head)
            points = [tuple(point_of(part).values()) for part in listed(result.stdout)]
            self.assertEqual(set(map(len, points)), {80})
            self.assertTrue(
                result.stdout.endswith(f"\ns SATISFIABLE\nc solutions {len(set(points))}\n"))
            self.assertEqual(result.returncode, status)

    def test_a_listing_ends_when_its_reader_has_gone(self):
        process = self.start(self.write(ENDLESS), "--solutions=all")
        self.read_until(process, rb"^c solution 2\n")
        process.stdout.close()
        self.assertEqual(process.wait(PATIENCE), 2)
        self.assertIn(b"cannot write to standard output", process.stderr.read())

    def test_the_output_file_ends_with_the_last_solution(self):
        for text in TIE, ENDLESS:
            output = self.solve(text, "--solutions=2", "-o", self.answer).stdout
            self.assertEqual(point_of(self.answer.read_text()), point_of(listed(output)[-1]))

    def test_the_counter_of_solutions_is_not_taken_for_the_count(self):
        output = self.solve(ENDLESS, "--solutions=7", "--stats").stdout
        self.assertEqual(output.count("\nc solutions "), 1)
        self.assertEqual(statistics(output)["solutions"], "7")
        self.assertIn("improvements", statistics(output))

    def test_mistakes(self):
        proof = f"--proof={self.folder / 'proof'}"
        for words, pattern in {
            ("--project=x*",): "--project needs --solutions",
            ("--solutions=2", "--solutions=none", "--project=x*"): "--project needs --solutions",
            ("--solutions=2", "--project=y*"): r"y\*",
            ("--solutions=0",): "solutions",
            ("--solutions=2", proof): "--proof with --solutions",
            ("--objectives=pareto", proof): "--proof with --objectives",
            ("--objectives=pareto", "--solutions=2", "--project=x1"): "--project with",
            ("--objectives=pareto", "-o", self.answer): "--output or --sol with",
            ("--objectives=pareto", "--sol", self.answer): "--output or --sol with",
        }.items():
            with self.subTest(words):
                self.assert_refused(self.solve(SMALL, *words), pattern)
        self.assertEqual(self.names(), ["instance.opb"])


class Objectives(FileTest):
    def test_lexicographic_optima_agree_with_brute_force(self):
        for problem in feasible_problems(3):
            output = self.solve(str(problem), "--objectives=lexicographic").stdout
            costs = [tuple(sense * value for (sense, _), value in zip(problem.objectives, values))
                     for values in values_of(output)]
            with self.subTest(str(problem)):
                self.assertEqual(lines_of("s", output), ["OPTIMUM FOUND"])
                self.assertIn(point_of(output), problem.optima())
                self.assertEqual(values_of(output)[-1], problem.values(point_of(output)))
                self.assertEqual(costs, sorted(set(costs), reverse=True))

    def test_fronts_agree_with_brute_force(self):
        for problem in feasible_problems(2) + feasible_problems(3):
            output = self.solve(str(problem), "-q", "--objectives=pareto").stdout
            with self.subTest(str(problem)):
                self.assertEqual(sorted(values_of(output)), sorted(problem.front()))
                for part in listed(output):
                    self.assertIn(point_of(part), problem.solutions())
                    self.assertEqual(values_of(part), [problem.values(point_of(part))])
                self.assertTrue(output.endswith(
                    f"s OPTIMUM FOUND\nc solutions {len(problem.front())} complete\n"))

    def test_solutions_limits_the_points(self):
        output = self.solve(JOURNEY, "--objectives=pareto", "--solutions=2").stdout
        self.assertEqual((len(values_of(output)), len(listed(output))), (2, 2))
        self.assertTrue(output.endswith("\nc solutions 2\n"))

    def test_a_stop_before_the_first_point_gives_the_best_solution(self):
        text = HARD_TO_PROVE.replace("\n", "\nmax: x1 ;\n", 1)
        output = self.solve(text, "-q", "--objectives=pareto", "--conflict-limit=100").stdout
        self.assertRegex(output, r"\Ao \d+ [01]\ns SATISFIABLE\n(v .*\n)+c solutions 0\n\Z")

    def test_json(self):
        lines = events(self.solve(JOURNEY, "--json", "--objectives=lexicographic").stdout)
        self.assertEqual((lines[-1]["objective"], lines[-1]["objectives"]), ("45", ["45", "18"]))
        self.assertTrue(all("objectives" in event for event in lines))
        lines = events(self.solve(JOURNEY, "--json", "--objectives=pareto").stdout)
        self.assertEqual(sorted(event["objectives"] for event in lines
                                if event["event"] in ("listed", "solution")),
                         [["115", "11"], ["190", "9"], ["45", "18"], ["70", "14"]])
        self.assertEqual((lines[-1]["solutions"], lines[-1]["complete"]), (4, True))
        self.assertNotIn("objectives", events(self.solve(SMALL, "--json").stdout)[-1])

    def test_a_lexicographic_run_resumes_from_its_file(self):
        for option, start in ("--output", "o 45 18\ns OPTIMUM FOUND\n"), ("--sol", "=obj= 45\n"):
            for _ in range(2):
                result = self.solve(JOURNEY, "--objectives=lexicographic", "--initial", self.answer,
                                    option, self.answer)
                self.assertEqual((result.returncode, result.stderr), (30, ""))
                self.assertTrue(self.answer.read_text().startswith(start))
            self.answer.unlink()

    def test_several_objectives_need_the_option(self):
        self.assert_refused(self.solve(JOURNEY), "objectives")


if __name__ == "__main__":
    unittest.main(verbosity=2)
