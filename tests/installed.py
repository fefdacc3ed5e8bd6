"""Uses an installed pbopt as its users would. "make installcheck" runs this and says where."""

import os
import shlex
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

from opt.api.test_library import EXAMPLE_OUTPUTS, declarations, header
from test_docs import ROOT, broken_links, user_pages

BINDIR, LIBDIR, MANDIR, EXAMPLEDIR = (
    Path(os.environ[name]) for name in ("BINDIR", "LIBDIR", "MANDIR", "EXAMPLEDIR")
)
DOCDIR = EXAMPLEDIR.parent
CC = shlex.split(os.environ["CC"])
CXX = shlex.split(os.environ.get("CXX", "c++"))
STRICT = ["-Wall", "-Wextra", "-pedantic", "-Werror"]
API = set(declarations(header("pbopt.h") + header("ipamir.h")))

# Only pkg-config may lead to the library.
ENVIRONMENT = dict(os.environ, PKG_CONFIG_PATH=str(LIBDIR / "pkgconfig"))
ENVIRONMENT.pop("LD_LIBRARY_PATH", None)

CXX_PROGRAM = """
#include <ipamir.h>
#include <pbopt.h>
#include <cstdio>
int main() { std::printf("%s\\n%s\\n", pbopt_version(), ipamir_signature()); }
"""


def output(*command):
    return subprocess.check_output(command, text=True, env=ENVIRONMENT)


def pkg_config(*options):
    return shlex.split(output("pkg-config", *options, "pbopt"))


def exported(*arguments):
    lines = output("nm", "--extern-only", "--defined-only", *arguments).splitlines()
    return {words[2] for words in map(str.split, lines) if len(words) == 3}


class Installed(unittest.TestCase):
    def setUp(self):
        directory = tempfile.TemporaryDirectory()
        self.addCleanup(directory.cleanup)
        self.program = Path(directory.name) / "program"

    def check_examples(self, *flags):
        for name, expected in EXAMPLE_OUTPUTS.items():
            output(*CC, "-std=c99", *STRICT, EXAMPLEDIR / f"{name}.c", *flags, "-o", self.program)
            self.assertRegex(output(self.program), rf"\A{expected}\Z")

    def test_the_command_solves_an_instance(self):
        command = [BINDIR / "pbopt", "-q", EXAMPLEDIR / "knapsack.opb"]
        run = subprocess.run(command, text=True, stdout=subprocess.PIPE)
        self.assertEqual(run.returncode, 30)
        self.assertIn("o -255\ns OPTIMUM FOUND\n", run.stdout)

    def test_examples_with_the_shared_library(self):
        self.check_examples(*pkg_config("--cflags", "--libs"))
        self.assertRegex(output("readelf", "-d", self.program), r"\[libpbopt\.so\.\d+\]")

    def test_examples_with_the_static_library(self):
        # Without link-time optimisation it must hold machine code, which any compiler can link.
        self.check_examples("-static", "-fno-lto", *pkg_config("--static", "--cflags", "--libs"))
        self.assertNotIn("libpbopt", output("readelf", "-d", self.program))

    @unittest.skipUnless(shutil.which(CXX[0]), "no C++ compiler")
    def test_cxx_program_sees_the_version_of_pkg_config(self):
        source = self.program.with_suffix(".cc")
        source.write_text(CXX_PROGRAM)
        output(*CXX, *STRICT, source, *pkg_config("--cflags", "--libs"), "-o", self.program)
        (version,) = pkg_config("--modversion")
        self.assertEqual(output(self.program), f"{version}\npbopt {version}\n")

    def test_only_the_api_is_exported(self):
        self.assertEqual(exported("--dynamic", LIBDIR / "libpbopt.so"), API)
        self.assertEqual(exported(LIBDIR / "libpbopt.a"), API)

    def test_each_function_leads_to_the_manual(self):
        for name in declarations(header("pbopt.h")):
            self.assertTrue((MANDIR / f"man3/{name}.3").samefile(MANDIR / "man3/pbopt.3"), name)

    def test_the_users_pages_are_there_and_their_links_work(self):
        for source in user_pages():
            page = DOCDIR / source.relative_to(ROOT)
            self.assertEqual(page.read_bytes(), source.read_bytes(), page)
            self.assertEqual(broken_links(page), [], page)
        self.assertFalse((DOCDIR / "docs/internals").exists())


if __name__ == "__main__":
    unittest.main()
