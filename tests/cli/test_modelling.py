"""The models of docs/modelling.md and examples/, and what GLPK makes of the files of --write."""

import gzip
import os
import re
import shutil
import subprocess
import sys
import unittest
from importlib.util import find_spec
from pathlib import Path

from support.command import PATIENCE, PBOPT, ROOT, FileTest

BAKERY = ROOT / "examples/bakery.lp"
PAGE = (ROOT / "docs/modelling.md").read_text(encoding="utf-8")

# Each with its optimum. Together they have all that GLPK lacks but can be given in other terms.
FOR_GLPK = {
    "plain.opb": ("min: 1.5 ~a[1] + 2 end - 0.25 e1 + 7;\nbin a[1], end, e1, unused;\n"
                  "load: 0.5 <= 0.5 end + e1 < 1.5;\n+1 a[1] e1 + end != 1;\n", 8.25),
    "soft.wbo": ("soft: 4;\n[2.5] +1 a b + c = 2;\n[1.5] ~a >= 1;\n[3] a + c != 2;\n", 2.5),
    "clauses.wcnf": ("h 1 2 0\n1.5 -1 0\n2.25 -2 0\n1 -1 2 0\n0.5 0\n", 2.75),
    "bounds.lp": ("Minimize\n cost: debt - 2 gain + spare\nSubject To\n"
                  " floor: debt - gain >= -7.5\n rest: spare + debt >= -9\nBounds\n"
                  " -inf <= debt <= -2\n -1.5 <= gain <= 3.5\n spare free\n"
                  "Generals\n debt gain\nEnd\n", -15)}


def blocks(language):
    return re.findall(rf"^```{language}\n(.*?)^```", PAGE, re.MULTILINE | re.DOTALL)


class Modelling(FileTest):
    def assert_optimum(self, path, optimum):
        result = self.run_pbopt(path)
        self.assertEqual((result.returncode, result.stderr), (30, ""))
        self.assertEqual(re.findall(r"(?m)^o (.*)", result.stdout)[-1], str(optimum))
        return result.stdout

    def convert(self, source, name):
        result = self.run_pbopt(source, "--write", self.folder / name)
        self.assertEqual((result.returncode, result.stderr), (0, ""))
        return self.folder / name

    def test_the_example_in_every_form(self):
        self.assertIn("The optimum is 104.5.", BAKERY.read_text())
        self.assert_optimum(BAKERY, 104.5)
        self.assert_optimum(self.convert(BAKERY, "bakery.LP"), 104.5)
        packed = self.convert(BAKERY, "bakery.mps.gz")
        self.assertIn(b" IF cold_fri  lit_fri   0\n", gzip.decompress(packed.read_bytes()))
        self.assert_optimum(packed, 104.5)

    def test_the_comments_of_opb_give_the_costs_and_the_integers(self):
        source = self.write("Maximize\n gain: 0.25 level\nSubject To\n cap: level + 9 spare <= 11\n"
                            "Bounds\n -3 <= level <= 20\nGenerals\n level\nBinaries\n spare\nEnd\n",
                            "level.lp")
        plain = self.convert(source, "level.opb")
        self.assertIn("* level has the offset -3\n* the costs as written are these divided by 4\n",
                      plain.read_text())
        bits = re.findall(r" level_b(\d)", self.assert_optimum(plain, 11))
        self.assertEqual(-3 + sum(2**int(bit) for bit in bits), 11)

    def test_the_comments_of_opb_set_continuous_variables_apart(self):
        model = ("Minimize\n cost: stock + 3 buy\nSubject To\n"
                 " need: stock + 4 buy >= 4.5\nBinaries\n buy\n{}End\n")
        for section, is_continuous in (("", True), ("Generals\n stock\n", False)):
            plain = self.convert(self.write(model.format(section), "stock.lp"), "stock.opb")
            self.assertEqual("bits may count fractions" in plain.read_text(), is_continuous)

    def test_the_models_of_the_page(self):
        workshop, jobs = blocks("lp")
        output = self.assert_optimum(self.write(workshop, "a"), 182.5)
        self.assertIn("v chairs=5\nv tables=4\n", output)
        self.assert_optimum(self.write(jobs, "b"), 8)
        self.assert_optimum(self.write(blocks("wbo")[0], "c"), 2.5)

    @unittest.skipUnless(find_spec("pulp"), "needs PuLP")
    def test_the_pulp_program_of_the_page(self):
        path = f"{Path(PBOPT).parent}{os.pathsep}{os.environ['PATH']}"
        output = subprocess.check_output([sys.executable, "-c", blocks("python")[0]], text=True,
                                         cwd=self.folder, env={**os.environ, "PATH": path},
                                         timeout=PATIENCE)
        self.assertEqual(output.splitlines()[-1], "182.5")

    @unittest.skipUnless(shutil.which("glpsol"), "needs GLPK")
    def test_glpk_finds_the_same_optimum(self):
        for name, (text, optimum) in FOR_GLPK.items():
            source = self.write(text, name)
            self.assert_optimum(source, optimum)
            for option, target in ("--lp", "out.lp"), ("--freemps", "out.mps"):
                with self.subTest(name=name, target=target):
                    subprocess.run(["glpsol", option, self.convert(source, target), "-o",
                                    self.answer], check=True, capture_output=True, timeout=PATIENCE)
                    self.assertRegex(self.answer.read_text(),
                                     rf"INTEGER OPTIMAL\nObjective: +obj = {optimum} ")

    def test_the_plain_instance_of_wbo_is_opb_under_any_name(self):
        source = self.write(FOR_GLPK["soft.wbo"][0], "soft.wbo")
        for name in "soft.opb", "soft":
            self.assert_optimum(self.convert(source, name), 5)

    def test_a_refused_translation_leaves_the_file(self):
        source = self.write("Maximize\n gain: level\nSubject To\n low: level >= 1\nEnd\n", "a.lp")
        old = Path(self.write("old", "old.opb"))
        self.assert_refused(self.run_pbopt(source, "--write", old), "'level'")
        self.assertEqual(old.read_text(), "old")
        self.assertIn(" low: + level >= 1\n", self.convert(source, "b.lp").read_text())


if __name__ == "__main__":
    unittest.main(verbosity=2)
