"""Tests the scores and tables of a race."""
import unittest
from dataclasses import replace
from fractions import Fraction

import support.benchmarks  # noqa: F401

from answer import improvements_in
from report import anytime_section, head_to_head_section, records_section, total_time_section
from results import Run
from scores import (Average, Contest, HeadToHead, best_of, head_to_head, mean_primal_integral,
                    median_rate, median_rate_ratio, records_reached, speed_up, standing)
from sets import Known
from solvers import KNOWN_SOLVERS, Habits
from worth import Row


class ScoresTest(unittest.TestCase):
    @staticmethod
    def contest(known: Known, least_cost: int | None,
                *outcomes: tuple[str, int | None, float, int | None]) -> Contest:
        blank = Run("i", "", "", None, 0, 0, 0, None, None, 0, False, least_cost, False, "", "")
        return Contest(known, {
            name: replace(blank, status=status, cost=cost, seconds=seconds, conflicts=conflicts,
                          peak_kib=int(100 * seconds))
            for name, (status, cost, seconds, conflicts) in zip("ab", outcomes)}, timeout=10)

    def setUp(self) -> None:
        self.contests = [
            self.contest(Known("OPT", -5), -9, ("OPT", -5, 2, 600), ("SAT", 0, 10, 1000)),
            self.contest(Known("BEST", 9), 0, ("OPT", 3, 10.5, 2100), ("SAT", 3, 10, 2000)),
            self.contest(Known("BEST", 1), 0, ("SAT", 3, 10, 4000), ("UNKNOWN", None, 10, 500)),
            self.contest(Known(), None, ("SAT", None, 0.5, 900), ("UNSAT", None, 1, 70)),
            self.contest(Known("UNSAT"), 0, ("UNSAT", None, 1.5, None), ("UNSAT", None, 4, 40))]

    def test_standings(self) -> None:
        a, b = standing(self.contests, "a"), standing(self.contests, "b")
        self.assertEqual((a.solved, a.best_cost, a.wrong, a.peak_kib), (3, 3, 0, 1050))
        self.assertEqual((b.solved, b.best_cost, b.wrong, b.peak_kib), (1, 1, 1, 1000))
        self.assertAlmostEqual(a.par2, (2 + 20 + 20 + 0.5 + 1.5) / 5)
        self.assertAlmostEqual(b.par2, (4 * 20 + 4) / 5)
        self.assertAlmostEqual(a.anytime_score or 0, (1 + 1 + 2 / 4) / 3)
        self.assertAlmostEqual(b.anytime_score or 0, (5 / 10 + 1 + 0) / 3)

    def test_anytime_scores_at_one_second_and_at_the_limit(self) -> None:
        contests = self.contests[:3]
        self.assertRegex(anytime_section(contests, ["a"])[2], r"\| a +\| +- \| +0.833 \|")
        timed = [((0.5, 0), (1, -2), (1.5, -5)), ((1.01, 3),), ((0.2, 7), (10.1, 3))]
        for contest, improvements in zip(contests, timed):
            contest.runs["a"] = replace(contest.runs["a"], improvements=improvements)
        self.assertEqual([contest.anytime_score("a", 1) for contest in contests], [5 / 8, 0, 2 / 8])
        self.assertRegex(anytime_section(contests, ["a"])[2],
                         r"at 1 s \| at 10 s \|\n.*\n\| a +\| +0.292 \| +0.833 \|")
        contests[0].runs["a"] = replace(contests[0].runs["a"], fault="wrong")
        self.assertEqual(contests[0].anytime_score("a", 1), 0)
        self.assertEqual(anytime_section(self.contests[3:], ["a"]), [])

    def test_records_count_overall_and_where_the_solver_has_no_proof(self) -> None:
        self.contests.append(self.contest(Known("SAT", 7), 0, ("SAT", 7, 10, 0), ("SAT", 7, 10, 0)))
        text = records_section(self.contests, ["a", "b"])[2]
        self.assertRegex(text, r"\| a +\| +2 of 3 \| +1 of 2 \| +- \|")
        self.assertRegex(text, r"\| b +\| +1 of 3 \| +1 of 3 \| +- \|")
        self.contests[0].runs["a"] = replace(self.contests[0].runs["a"], fault="wrong")
        self.assertEqual(records_reached(self.contests, "a"), (1, 3))
        self.assertEqual(records_section(self.contests[3:5], ["a"]), [])

    def test_only_mps_and_lp_have_a_tolerance(self) -> None:
        big = 10**10
        exact = self.contest(Known("BEST", big), 0, ("SAT", big + 1, 10, 0), ("SAT", big, 10, 0))
        self.assertEqual((exact.reaches_record("a"), exact.beats("b", "a")), (False, True))
        run = replace(exact.runs["a"], mip_sense="max", least_cost=None)
        costs = {"close": Fraction("-2.4999999999"), "same": Fraction("-2.5"), "far": -2}
        mip = Contest(Known("BEST", Fraction("2.5")),
                      {name: replace(run, cost=cost) for name, cost in costs.items()}, timeout=10)
        self.assertEqual(list(map(mip.reaches_record, costs)), [True, True, False])
        self.assertEqual([mip.beats("same", name) for name in costs], [False, False, True])

    def test_primal_integral(self) -> None:
        self.assertIsNone(mean_primal_integral(self.contests, "a"))
        timed = [((0.5, 4), (1, -2), (1.5, -5)), ((2, 3),), ((1, 4), (10.1, 3))]
        for contest, improvements in zip(self.contests, timed):
            contest.runs["a"] = replace(contest.runs["a"], improvements=improvements)
        # In turn: a cost of the other sign, a beaten record, and a cost found in the grace.
        expected = [(1 + 0.5 * 3 / 5) / 10, 2 / 10, (1 + 9 * 3 / 4) / 10]
        for contest, integral in zip(self.contests, expected):
            self.assertAlmostEqual(contest.primal_integral("a"), integral)
        self.assertAlmostEqual(mean_primal_integral(self.contests, "a"), sum(expected) / 3)
        self.assertRegex(records_section(self.contests, ["a"])[2], r"\| a .* 0.368 \|")
        self.assertEqual(self.contests[2].primal_integral("b"), 1)
        self.contests[0].runs["a"] = replace(self.contests[0].runs["a"], fault="wrong")
        self.assertEqual(self.contests[0].primal_integral("a"), 1)
        self.assertIsNone(mean_primal_integral(self.contests[3:], "a"))

    def test_a_best_cost_of_zero_has_no_gap(self) -> None:
        contest = self.contest(Known(), 0, ("OPT", 0, 4, 0))
        contest.runs["a"] = replace(contest.runs["a"], improvements=((1, 1), (3, 0)))
        self.assertAlmostEqual(contest.primal_integral("a"), 0.3)

    def test_head_to_head(self) -> None:
        nothing = "UNKNOWN", None, 10, 0
        neither = self.contest(Known("BEST", 1), 0, nothing, nothing)
        contests = [*self.contests, neither,
                    self.contest(Known("BEST", 1), 0, ("OPT", 2, 1, 0), ("SAT", 9, 10, 0))]
        self.assertEqual(head_to_head(contests, "b", "a"), HeadToHead(1, 1, 2))
        self.assertRegex(head_to_head_section(contests, ["a", "b"])[2],
                         r"\| a +\| b +\| +2 \| +1 \| +1 \| +75.0% \|")
        self.assertRegex(head_to_head_section([neither], ["a", "b"])[2], r" 0 \| +- \|")
        self.assertEqual(head_to_head_section(contests, ["a"]), [])
        self.assertEqual(head_to_head_section(self.contests[3:], ["a", "b"]), [])

    def test_a_cost_counts_from_the_look_that_saw_all_its_digits(self) -> None:
        output = b"o 90\no 80\no 75\nc o 1\no 77\no 2\no 60"
        growth = [(0.1, 10), (0.2, 13), (0.3, 14), (0.4, 30), (0.5, len(output))]
        self.assertEqual(improvements_in(output, growth, Habits(), 1, 60),
                         ((0.1, 80), (0.3, 75), (0.5, 60)))
        self.assertEqual(improvements_in(b"o 2\no 5\n", [(1, 4), (2, 8)], Habits(), -1, -5),
                         ((1, -2), (2, -5)))

    def test_roundingsat_improves_by_its_bounds_lines(self) -> None:
        output = b"c bounds - >= 0\nc bounds 6 >= 0\nc bounds 6 >= 1\nc bounds 5 >= 1\no 5\n"
        growth = [(1, 16), (2, 32), (3, 48), (4, 64), (5, 68)]
        self.assertEqual(improvements_in(output, growth, KNOWN_SOLVERS["roundingsat"], 1, 5),
                         ((2, 6), (4, 5)))
        self.assertEqual(improvements_in(output, growth, Habits(), 1, 5), ((5, 5),))

    def test_conflict_rates(self) -> None:
        self.assertEqual(median_rate(self.contests, "a"), Average(300, 3))
        self.assertEqual(median_rate(self.contests, "b"), Average(70, 5))
        self.assertEqual(median_rate_ratio(self.contests, "a", "b"), Average(3, 3))

    def test_speed_up_counts_what_both_solve_and_the_other_finds_hard(self) -> None:
        contests = [self.contest(Known(), None, ("UNSAT", None, own, 0), ("UNSAT", None, other, 0))
                    for own, other in [(2, 4), (1, 8), (0.1, 2), (11, 5), (1, 11)]]
        self.assertAlmostEqual(speed_up(contests, "a", "b").value, 4)
        self.assertEqual(speed_up(contests, "a", "b").instances, 2)
        self.assertEqual(speed_up(contests, "b", "a"), Average(None, 0))
        self.assertGreater(speed_up(contests, "a", "b", 0).instances, 2)

    def test_the_best_of_several_takes_the_fastest_on_each_instance(self) -> None:
        contests = [self.contest(Known("SAT"), None, *outcomes) for outcomes in [
            (("SAT", None, 8, 0), ("SAT", None, 2, 0)),
            (("SAT", None, 5, 0), ("UNSAT", None, 1, 0)),
            (("UNKNOWN", None, 10, 0), ("UNKNOWN", None, 10, 0))]]
        self.assertEqual(best_of(contests, ["a", "b"]), (2, 9))

    def test_total_time_counts_only_what_both_solve(self) -> None:
        contests = [self.contest(Known(), None, ("UNSAT", None, own, 0), ("UNSAT", None, other, 0))
                    for own, other in [(2, 4), (1, 8), (11, 5), (1, 11)]]
        self.assertRegex(total_time_section(contests, ["a", "b"])[1],
                         r"\| a +\| b +\| +2 \| +3.00 \| +12.00 \| +0.25 \|")
        self.assertRegex(total_time_section(contests[2:], ["a", "b"])[1], r" 0.00 \| +- \|")

    def test_a_virtual_best_takes_the_fastest_right_answer(self) -> None:
        contests = [self.contest(Known("SAT"), None, *outcomes) for outcomes in [
            (("SAT", None, 8, 10), ("SAT", None, 2, 90)),
            (("SAT", None, 1, 0), ("UNSAT", None, 0.5, 5)),
            (("UNKNOWN", None, 10, 7), ("SAT", None, 3, 7))]]
        for contest in contests:
            contest.runs["base"] = contest.runs.pop("a")
        best = Row("", "", ("base", "b"))
        self.assertEqual((best.solved(contests), best.par2(contests)), (3, 2))
        self.assertAlmostEqual(best.ratio(contests, "seconds").value, 0.5)
        self.assertAlmostEqual(best.ratio(contests, "conflicts").value, 3)
        self.assertEqual(best.ratio(contests, "ticks"), Average(None, 0))

    def test_a_model_that_contradicts_the_set_is_reported(self) -> None:
        for known in Known("UNSAT"), Known("OPT", 4):
            self.assertIn("the set", self.contest(known, 0, ("SAT", 3, 1, None)).fault("a"))


if __name__ == "__main__":
    unittest.main()
