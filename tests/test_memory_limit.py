"""Tests what --memory promises: the search goes on, and the process stays near the limit."""
import json
import random
import unittest
from pathlib import Path

from support.command import PBOPT, CommandTest, lines_of, statistics, vertex_cover

IS_SANITIZED = b"__asan_init" in Path(PBOPT).read_bytes()
CONFLICTS = 3000


def dense_rows(variables=3000, rows=12):
    """Each learnt constraint is nearly as long as a row, so they soon fill any small limit."""
    rng = random.Random(3)

    def weighted():
        return " ".join(f"+{rng.randint(1, 1000)} x{v}" for v in range(1, variables + 1))

    return f"min: {weighted()} ;\n" + "".join(
        f"{weighted()} >= {250 * variables} ;\n" for _ in range(rows))


class Limits(CommandTest):
    def test_a_search_that_has_been_loaded_goes_on(self):
        instance = dense_rows()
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
        self.assertGreater(reloads, 0)

    def test_the_first_solutions_need_no_room_for_loading(self):
        instance = vertex_cover(20000, 60000)
        path = self.write(instance)
        for limit in range(1, 100):
            result = self.run_pbopt(path, f"--memory={limit}", "--conflict-limit=1", "--json")
            self.assertRegex(result.stderr, rf"\Apbopt: .*out of memory.* limit of {limit} MiB")
            if result.returncode == 10:
                break
        answer = json.loads(result.stdout.splitlines()[-1])
        self.assertEqual((answer["status"], answer["bound"]), ("satisfiable", "0"))

    def test_nor_does_a_given_solution(self):
        instance = vertex_cover(20000, 60000)
        path = self.write(instance)
        given = self.write(self.run_pbopt(path, "--conflict-limit=1").stdout, "given")
        for limit in range(1, 100):
            result = self.run_pbopt(path, f"--memory={limit}", "--conflict-limit=1",
                                    "--initial", given)
            self.assertRegex(result.stderr, "out of memory")
            if result.returncode == 10:
                break
        cost = lines_of("o", Path(given).read_text())[-1]
        self.assertEqual(lines_of("o", result.stdout)[0], cost)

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
