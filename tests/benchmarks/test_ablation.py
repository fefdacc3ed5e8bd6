"""Tests benchmarks/ablate.py, with a mock solver."""
import subprocess
import sys
import unittest
from xml.etree import ElementTree

from support.benchmarks import (BENCHMARKS, FALSE_OPTIMUM, OPTIMUM, TWO_OF_THREE, InScratchFolder,
                                needs_linux)

from configurations import Option, parse_help

HELP = """Usage: pbopt [OPTIONS] [FILE]

Search:
  -t, --timeout=SECONDS   stop
      --mode=linear|core  the loop (default: core)
"""
STRATEGY_HELP = """
Strategies:
      --preset=default|sat4j
                          a paper's choices
      --bump=auto|all|
          falsified       which variables (default:
                          auto)
      --extended-resolution[=off|on]
                          unlike --bump=none|some, it adds variables (default: off)

Exit status: 30 optimum
"""


@needs_linux
class AblationTest(InScratchFolder):
    def setUp(self) -> None:
        super().setUp()
        for name in "one", "two":
            (self.folder / name).mkdir()
            (self.folder / name / f"{name}.opb").write_bytes(TWO_OF_THREE)
        (self.folder / "pbopt").write_text(f"""#!/bin/sh
            case "$*" in
            --help) echo "{HELP}";;
            --help=all) echo "{HELP}{STRATEGY_HELP}";;
            *--bump=auto*) echo "s UNKNOWN";;
            *--bump=all*) echo "{OPTIMUM}c conflicts 5\nc ticks 300";;
            *--mode=linear*--preset=sat4j*) echo "{FALSE_OPTIMUM}";;
            *) echo "{OPTIMUM}c conflicts 10\nc ticks 100";;
            esac""")
        (self.folder / "pbopt").chmod(0o755)

    def ablate(self, *options: str, exit_status: int = 0) -> str:
        result = subprocess.run(
            [sys.executable, "-B", str(BENCHMARKS / "ablate.py"), "one", "two", "--pbopt=./pbopt",
             "--base=--bump=falsified", "--cache=cache", "--output=out", "--timeout=60", *options],
            cwd=self.folder, text=True, capture_output=True, check=False)
        self.assertEqual(result.returncode, exit_status, result.stdout + result.stderr)
        return result.stdout + result.stderr

    def table(self) -> list[dict[str, str]]:
        header, _, *rows = ([cell.strip() for cell in line.split("|")[1:-1]]
                            for line in (self.folder / "out/ablation.md").read_text().splitlines()
                            if line.startswith("|"))
        return [dict(zip(header, row)) for row in rows]

    def values(self) -> list[str]:
        return [row["value"] for row in self.table()]

    def test_reads_wrapped_and_optional_values_from_the_help(self) -> None:
        self.assertEqual(parse_help(HELP + STRATEGY_HELP), {
            "timeout": Option([], None), "mode": Option(["linear", "core"], "core"),
            "preset": Option(["default", "sat4j"], None),
            "bump": Option(["auto", "all", "falsified"], "auto"),
            "extended-resolution": Option(["off", "on"], "off")})

    def test_varies_one_choice_at_a_time_and_runs_nothing_twice(self) -> None:
        self.assertEqual(self.ablate("--list").splitlines(), [
            "default\t", "base\t--bump=falsified", "bump=auto\t--bump=auto", "bump=all\t--bump=all",
            "extended-resolution=on\t--bump=falsified --extended-resolution=on",
            "preset=sat4j\t--preset=sat4j"])

    def test_report(self) -> None:
        self.assertIn("12 runs to make", self.ablate())
        self.assertEqual(self.values(), [
            "default", "base", "*virtual best of all*",
            "auto", "all", "falsified (base)", "*virtual best*",
            "off (base)", "on", "*virtual best*", "default", "sat4j", "*virtual best*"])
        columns = "option", "solved", "conflicts", "ticks", "both solve"
        self.assertEqual([[row[name] for name in columns] for row in self.table()[3:5]],
                         [["`--bump`", "0", "-", "-", "0"], ["", "2", "0.50", "3.00", "2"]])
        self.assertEqual(self.table()[3]["two (1)"], "0, 120.00")
        self.assertIn("--bump", ElementTree.parse(self.folder / "out/ablation.svg").getroot()
                      .itertext())

    def test_later_commands_add_to_the_report(self) -> None:
        self.assertIn("4 runs to make", self.ablate("--only=bump=all"))
        self.assertIn("2 runs to make", self.ablate("--only==on"))
        self.assertLessEqual({"all", "on"}, set(self.values()))
        self.ablate("--report-only", "--only==on")
        self.assertNotIn("all", self.values())
        self.ablate("--report-only")
        self.assertLessEqual({"all", "on"}, set(self.values()))
        self.assertIn("6 runs to make", self.ablate())

    def test_checks_every_answer(self) -> None:
        self.assertIn("preset=sat4j on one.opb: claims the optimum 5",
                      self.ablate("--pbopt=./pbopt --mode=linear", "--only=sat4j", exit_status=1))

    def test_refuses_a_slip_before_any_run(self) -> None:
        for option, message in [("--base=--bump=none", "does not list --bump=none"),
                                ("--base=--other=1", "does not list --other=1"),
                                ("--base=--bump all", "expected --NAME=VALUE"),
                                ("--only=nothing", "no configuration"),
                                ("--pbopt=false", "--help=all exits 1")]:
            self.assertIn(message, self.ablate(option, exit_status=2))
        self.assertFalse((self.folder / "out").exists())


if __name__ == "__main__":
    unittest.main()
