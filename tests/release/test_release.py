"""Holds the build to what each release promised. release/README.md describes the records."""

import json
import os
import re
import shlex
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

from mpi.test_mpi import ENVIRONMENT as MPI_ENVIRONMENT
from mpi.test_mpi import MPIRUN
from opt.api.test_library import declarations
from support.command import PATIENCE, PBOPT, ROOT, statistics

BUILD = Path(PBOPT).resolve().parent
# Files that stood for bad input, and that a later version reads. These take their place.
STILL_MALFORMED = {"0.1.0": {"fraction.opb": "+1 x1 >= 1 ;\n+1,5 x1 >= 1 ;\n"}}
# Lines that told of a limit, and that go with it.
LIFTED_LIMITS = {"0.1.0": {"c off under --proof: .+"}}
RELEASES = sorted((ROOT / "tests/release").glob("[0-9]*"))
LIBRARY = os.environ.get("PBOPT_SHARED_LIBRARY")
# With the build's flags, which a sanitized library needs in its clients too.
COMPILER = shlex.split(os.environ.get("PBOPT_CC", "cc"))
SONAME = "libpbopt.so.0"


def has_fields(found, wanted):
    if isinstance(wanted, dict):
        return isinstance(found, dict) and all(
            key in found and has_fields(found[key], value) for key, value in wanted.items())
    if isinstance(wanted, str):
        return isinstance(found, str) and bool(re.fullmatch(wanted, found))
    if wanted is None or isinstance(wanted, bool):
        return found is wanted
    return type(found) in (int, float)


def matches(line, pattern):
    if pattern.startswith("{"):
        return has_fields(json.loads(line), json.loads(pattern))
    return bool(re.fullmatch(pattern, line))


def first_missing(patterns, output):
    """The first pattern that no line matches after those that the earlier patterns took."""
    lines = iter(output.splitlines())
    return next((pattern for pattern in patterns
                 if not any(matches(line, pattern) for line in lines)), None)


def runs_of(text):
    """The lines of each run that this build can make."""
    for block in text.split("\n\n"):
        lines = [line for line in block.splitlines() if not line.startswith("#")]
        if lines and lines[0].startswith("needs "):
            lines = lines[1:] if os.environ.get(lines[0].split()[1], "no") != "no" else []
        if lines:
            yield lines


class Matching(unittest.TestCase):
    def test_additions_pass(self):
        self.assertIsNone(first_missing([r"o \d", "s .*"], "c new\no 3\nc new\ns UNKNOWN\n"))
        self.assertIsNone(first_missing(['{"gap": 0}'], '{"gap": 0.5, "new": 1}'))

    def test_removals_and_changes_fail(self):
        self.assertEqual(first_missing(["o 3", "s .*"], "s UNKNOWN\no 3\n"), "s .*")
        self.assertEqual(first_missing(["o 3"], "o 31\n"), "o 3")
        for pattern, line in (('{"a": null}', '{}'), ('{"a": 0}', '{"a": "0"}'),
                              ('{"a": "0"}', '{"a": 0}'), ('{"a": true}', '{"a": 1}'),
                              ('{"a": {"b": 0}}', '{"a": {"b": true}}')):
            self.assertEqual(first_missing([pattern], line), pattern)


class Promises:
    """The tests of one release, whose folder is `release`."""

    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)
        # Not copytree(), which would keep the read-only modes of a tarball under test.
        for path in (self.release / "files").iterdir():
            shutil.copyfile(path, self.folder / path.name)
        for name, text in STILL_MALFORMED.get(self.release.name, {}).items():
            (self.folder / name).write_text(text)

    def record(self, name):
        return (self.release / name).read_text()

    def options(self):
        rows = map(str.split, self.record("options.txt").splitlines())
        return [(name, values.split("|"), bare) for name, values, bare in rows]

    def launch(self, *words, environment=os.environ):
        paths = {"PATH": f"{BUILD}{os.pathsep}{os.environ['PATH']}",
                 "LD_LIBRARY_PATH": str(self.folder)}
        return subprocess.run(words, cwd=self.folder, env={**environment, **paths}, text=True,
                              stdin=subprocess.DEVNULL, capture_output=True, timeout=PATIENCE,
                              check=False)

    def output_of(self, *words):
        result = self.launch(*words)
        self.assertEqual(result.returncode, 0, result.stderr)
        return result.stdout

    def assert_kept(self, record, names):
        self.assertEqual(set(self.record(record).split()) - set(names), set())

    def replay(self, record):
        runs = list(runs_of(self.record(record)))
        self.assertTrue(runs)
        for command, *patterns, status in runs:
            with self.subTest(command):
                script, environment = command.removeprefix("$ "), os.environ
                if script.startswith("mpirun "):
                    if not shutil.which("mpirun"):
                        self.skipTest("needs mpirun")
                    script = shlex.join(MPIRUN) + script.removeprefix("mpirun")
                    environment = MPI_ENVIRONMENT
                result = self.launch("sh", "-c", script, environment=environment)
                shown = result.stdout + result.stderr
                self.assertEqual(f"exit {result.returncode}", status, shown)
                lifted = LIFTED_LIMITS.get(self.release.name, ())
                wanted = [pattern for pattern in patterns if pattern not in lifted]
                self.assertIsNone(first_missing(wanted, result.stdout), shown)
                self.assertNotRegex(shown, "Sanitizer|runtime error")

    def test_commands(self):
        self.replay("command.txt")

    def test_stored_answers_and_proofs(self):
        self.replay("files.txt")

    def test_the_command_takes_the_options_of_the_library(self):
        for name, values, bare in self.options():
            words = [f"--{name}={value}" for value in values]
            words += [f"--{name}", values[0]] if bare == "-" else [f"--{name}"]
            with self.subTest(name):
                self.output_of("pbopt", *words, "--version")

    def test_counters(self):
        words = ("pbopt", "--stats", "--exit-zero", str(RELEASES[0] / "files/path.opb"))
        self.assert_kept("counters.txt", statistics(self.output_of(*words)))
        figures = json.loads(self.output_of(*words, "--json").splitlines()[-1])["statistics"]
        self.assert_kept("counters.txt", (name for name in figures if type(figures[name]) is int))

    @unittest.skipUnless(LIBRARY, "needs the library")
    def test_symbols(self):
        for words in (("-D", LIBRARY), ("-g", BUILD / "libpbopt.a")):
            self.assert_kept("symbols.txt", self.output_of("nm", "--defined-only", *words).split())

    def compile(self, include, *words):
        self.output_of(*COMPILER, "-std=c11", "-w", f"-I{include}", *words)

    def test_the_headers_keep_their_prototypes(self):
        """C allows a second declaration only if its types are the same."""
        headers = sorted((self.release / "include").iterdir())
        includes = "".join(f'#include "{header.name}"\n' for header in headers)
        text = re.sub(r"//.*", "", "".join(header.read_text() for header in headers))
        prototypes = re.findall(r"^\w[\w *]*\([^;]*\);", text, re.MULTILINE)
        (self.folder / "again.c").write_text(includes + "\n".join(prototypes) + "\n")
        self.compile(ROOT / "include", "-fsyntax-only", "again.c")
        today = "".join((ROOT / "include" / header.name).read_text() for header in headers)
        self.assert_kept("symbols.txt", declarations(today))

    @unittest.skipUnless(LIBRARY, "needs the library")
    def test_a_client(self):
        self.assert_kept("symbols.txt", re.findall(r"(\w+)\(", self.record("client.c")))
        (self.folder / SONAME).symlink_to(LIBRARY)
        settings = [word for name, values, _ in self.options() for value in values
                    for word in (name, value)]
        for include in (self.release / "include", ROOT / "include"):
            with self.subTest(str(include)):
                self.compile(include, self.release / "client.c", SONAME, "-o", "client")
                output = self.output_of("./client", *settings)
                self.assert_kept("counters.txt", re.findall(r"^counter (.*)", output, re.MULTILINE))
                self.assert_table(re.findall(r"^option (\S+) (\S+) (\S+)", output, re.MULTILINE))

    def assert_table(self, rows):
        table = {name: (values, bare) for name, values, bare in rows}
        for name, values, bare in self.options():
            listed, listed_bare = table[name]
            self.assertTrue(listed.isupper() or set(values) <= set(listed.split("|")), name)
            self.assertEqual(listed_bare, bare, name)


def load_tests(loader, tests, _pattern):
    for release in RELEASES:
        case = type(f"Release {release.name}", (Promises, unittest.TestCase), {"release": release})
        tests.addTests(loader.loadTestsFromTestCase(case))
    return tests


if __name__ == "__main__":
    unittest.main(verbosity=2)
