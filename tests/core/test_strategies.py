"""Runs the pbopt command with its strategy options."""

import itertools
import random
import re
import unittest

from support.command import MODES, SMALL, CommandTest, lines_of, statistics

MEASURES = "degree|degree-bits|lbd-a|lbd-s|lbd-d|lbd-f|lbd-e"
PRESETS = ("sat4j", "sat4j-best", "sat4j-division", "sat4j-division-best", "sat4j-partial",
           "sat4j-partial-best", "roundingsat", "roundingsat-best")
VALUES = {
    "preset": "|".join(("default", *PRESETS)),
    "analysis": "auto|saturation|division|partial|resolution",
    "propagation": "auto|counter|watched",
    "bump": "auto|all|assigned|falsified|effective|ratio",
    "bump-count": "auto|once|each",
    "initial-scores": "zero|degree",
    "reduce": f"auto|{MEASURES}|activity|psm|freeze|never",
    "restart": f"auto|{MEASURES}|luby|geometric|picosat|never",
    "extended-resolution": "off|on",
}


def knapsacks(items=24, rows=5):
    rng = random.Random(3)

    def weights():
        return " ".join(f"-{rng.randint(1, 60)} x{item}" for item in range(1, items + 1))

    return f"min: {weights()} ;\n" + "".join(f"{weights()} >= {-12 * items} ;\n"
                                             for _ in range(rows))


def pigeonhole(holes):
    grid = [[f"x{pigeon * holes + hole + 1}" for hole in range(holes)]
            for pigeon in range(holes + 1)]
    return "".join([" ".join(f"+1 {name}" for name in row) + " >= 1 ;\n" for row in grid] +
                   [" ".join(f"-1 {name}" for name in row) + " >= -1 ;\n" for row in zip(*grid)])


def parities(variables=40, rows=36):
    """Clauses for sums modulo 2, on which learnt clauses often differ in one literal."""
    rng = random.Random(4)
    names = [f"x{v}" for v in range(1, variables + 1)]
    text = "min: " + " ".join(f"+1 {name}" for name in names) + " ;\n"
    planted = {name: rng.randrange(2) for name in names}
    for _ in range(rows):
        row = rng.sample(names, 4)
        for signs in itertools.product((0, 1), repeat=len(row)):
            if (sum(signs) + sum(planted[name] for name in row)) % 2:
                text += " ".join(f"+1 {'~' * sign}{name}" for sign, name in zip(signs, row))
                text += " >= 1 ;\n"
    return text


KNAPSACKS = knapsacks()


def counters(result):
    return {name: int(value) for name, value in statistics(result.stdout).items()
            if "." not in value}


class Spelling(CommandTest):
    def test_an_unknown_value_lists_the_valid_ones(self):
        for name, values in VALUES.items():
            with self.subTest(name):
                self.assert_refused(self.solve(SMALL, f"--{name}=best"),
                                    rf"{name} 'best'.* {re.escape(values)}$")

    def test_the_help_lists_every_value(self):
        self.assertEqual({name: values for name, values in self.help_values().items()
                          if name in VALUES}, VALUES)

    def test_a_bare_flag_leaves_the_file_name_alone(self):
        result = self.run_pbopt("--extended-resolution", self.write(SMALL))
        self.assert_answer(result, SMALL, "OPTIMUM FOUND", 3)


class Presets(CommandTest):
    def search_of(self, words):
        result = self.solve(KNAPSACKS, "--stats", "--conflict-limit=300", *words.split())
        self.assertEqual(result.stderr, "")
        return counters(result)

    def test_a_later_option_overrides_a_preset(self):
        overridden = self.search_of("--preset=sat4j --analysis=division")
        self.assertEqual(overridden, self.search_of("--preset=sat4j-division"))
        self.assertNotEqual(overridden, self.search_of("--preset=sat4j"))

    def test_a_later_preset_overrides_an_option(self):
        self.assertEqual(self.search_of("--analysis=division --restart=never --preset=sat4j"),
                         self.search_of("--preset=sat4j"))
        self.assertEqual(self.search_of("--bump=ratio --preset=default"), self.search_of(""))

    def test_a_preset_leaves_the_other_options_alone(self):
        self.assertEqual(self.search_of("--seed=5 --propagation=watched --preset=sat4j"),
                         self.search_of("--preset=sat4j --seed=5 --propagation=watched"))

    def test_eight_searches_reach_one_optimum(self):
        searches, optima = set(), set()
        for preset in PRESETS:
            result = self.solve(KNAPSACKS, "--stats", "--preset", preset)
            self.assert_answer(result, KNAPSACKS, "OPTIMUM FOUND")
            searches.add(tuple(counters(result)[name] for name in ("decisions", "propagations")))
            optima.add(lines_of("o", result.stdout)[-1])
        self.assertEqual((len(searches), len(optima)), (len(PRESETS), 1))


class Strength(CommandTest):
    def test_cutting_planes_refute_the_pigeonhole_in_linearly_many_conflicts(self):
        holes = 100
        for analysis in ("saturation", "division", "partial"):
            with self.subTest(analysis):
                result = self.solve(pigeonhole(holes), "--analysis", analysis,
                                    f"--conflict-limit={3 * holes}")
                self.assert_answer(result, "", "UNSATISFIABLE")

    def test_resolution_does_not(self):
        result = self.solve(pigeonhole(20), "--analysis=resolution", "--conflict-limit=5000")
        self.assert_answer(result, "", "UNKNOWN")

    def test_a_strict_bound_keeps_its_solutions(self):
        for first, second, status in ((1, 1, 10), (0, 1, 10), (0, 0, 20), (1, 0, 20)):
            result = self.solve(f"+3 x1 -7 x2 < -2 ;\n+1 x1 = {first} ;\n+1 x2 = {second} ;\n")
            self.assertEqual(result.returncode, status)

    def test_extension_variables_stay_out_of_the_model(self):
        instance = parities()
        plain = self.solve(instance, "--extended-resolution=off")
        optimum = int(lines_of("o", plain.stdout)[-1])
        for mode in MODES:
            with self.subTest(mode):
                result = self.solve(instance, "--stats", "--extended-resolution", "--mode", mode,
                                    "--preset=roundingsat")
                self.assertGreater(counters(result)["extension-variables"], 0)
                # This also compares the names in the model with those of the instance.
                self.assert_answer(result, instance, "OPTIMUM FOUND", optimum)


if __name__ == "__main__":
    unittest.main(verbosity=2)
