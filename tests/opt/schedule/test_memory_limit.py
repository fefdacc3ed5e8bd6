"""Tests what --memory promises: the search goes on, and the process stays near the limit."""
import json
import random
import unittest
from pathlib import Path

from support.command import PBOPT, CommandTest, lines_of, statistics, vertex_cover

IS_SANITIZED = b"__asan_init" in Path(PBOPT).read_bytes()
CONFLICTS = 600


def dense_rows(variables=3000, rows=12):
    """Each learnt constraint is nearly as long as a row, so they soon fill any small limit."""
    rng = random.Random(3)

    def weighted():
        return " ".join(f"+{rng.randint(1, 1000)} x{v}" for v in range(1, variables + 1))

    return f"min: {weighted()} ;\n" + "".join(
        f"{weighted()} >= {250 * variables} ;\n" for _ in range(rows))


class Limits(CommandTest):
    def test_a_search_that_has_been_loaded_goes_on(self):
        # A limit is in whole MiB, so what the least leaves over differs with the size.
        self.assertTrue(any(self.reloads_near_the_least_limit(dense_rows(variables))
                            for variables in range(3000, 4000, 200)))

    def reloads_near_the_least_limit(self, instance):
        path = self.write(instance)
        need = next(limit for limit in range(1, 100) if not self.run_pbopt(
            path, f"--memory={limit}", "--conflict-limit=0").stderr)
        reloads = 0
        for limit in range(need, need + 3):
            result = self.run_pbopt(path, f"--memory={limit}", f"--conflict-limit={CONFLICTS}",
                                    "--mode=linear", "--stats")
            self.assert_answer(result, instance, "SATISFIABLE")
            counters = statistics(result.stdout)
            self.assertGreaterEqual(int(counters["conflicts"]), CONFLICTS)
            reloads += int(counters["memory-reloads"])
        return reloads

    def answer_without_loading(self, path, *arguments):
        """The run under the least limit that gives a solution, which is too little to load."""
        for limit in range(1, 100):
            result = self.run_pbopt(path, f"--memory={limit}", "--conflict-limit=1", *arguments)
            self.assertRegex(result.stderr, rf"\Apbopt: .*out of memory.* limit of {limit} MiB")
            if result.returncode == 10:
                break
        loading = self.run_pbopt(path, f"--memory={limit}", "--conflict-limit=0")
        self.assertIn("out of memory", loading.stderr)
        return result

    def test_the_first_solutions_need_no_room_for_loading(self):
        result = self.answer_without_loading(self.write(vertex_cover(20000, 60000)), "--json")
        answer = json.loads(result.stdout.splitlines()[-1])
        self.assertEqual((answer["status"], answer["bound"]), ("satisfiable", "0"))

    def test_nor_does_a_given_solution(self):
        path = self.write(vertex_cover(20000, 60000))
        given = self.run_pbopt(path, "--conflict-limit=1").stdout
        result = self.answer_without_loading(path, "--initial", self.write(given, "given"))
        self.assertEqual(lines_of("o", result.stdout)[0], lines_of("o", given)[-1])

    @unittest.skipIf(IS_SANITIZED, "the sanitizer's own memory is far more")
    @unittest.skipUnless(Path("/proc/self/status").exists(), "needs Linux")
    def test_reading_stays_near_the_limit(self):
        limit = 20
        process = self.start("-", f"--memory={limit}")
        peak = 0
        try:
            for first in range(1, 4000000, 10000):
                process.stdin.write("".join(f"+1 x{v} +1 x{v + 1} >= 1 ;\n"
                                            for v in range(first, first + 10000)).encode())
                for line in Path(f"/proc/{process.pid}/status").read_text().splitlines():
                    if line.startswith("VmHWM:"):
                        peak = int(line.split()[1]) / 1024
        except BrokenPipeError:
            pass
        result = self.finish(process)
        self.assert_refused(result, f"out of memory under the memory limit of {limit} MiB", 2)
        self.assertEqual(lines_of("o", result.stdout), [])
        self.assertTrue(limit / 2 < peak <= 1.1 * limit + 10, peak)


if __name__ == "__main__":
    unittest.main()
