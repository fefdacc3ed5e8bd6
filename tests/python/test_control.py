"""Callbacks, signals and threads."""

import os
import signal
import subprocess
import tempfile
import threading
import unittest
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress

from package import PATIENCE, TestCase, pbopt, pick, python_command, values, vertex_cover


def ctrl_c(*ignored):
    signal.raise_signal(signal.SIGINT)


class Callbacks(TestCase):
    def test_solutions_improve_and_stay_valid(self):
        model, cost = vertex_cover(30, 90)
        seen, bounds, threads = [], [], set()
        result = model.solve(on_bound=bounds.append, on_solution=lambda solution: (
            seen.append(solution), threads.add(threading.current_thread())))
        costs = [solution[cost] for solution in seen]
        self.assertEqual(costs, [solution.objective for solution in seen])
        self.assertEqual(costs, sorted(set(costs), reverse=True))
        self.assertEqual((costs[-1], threads), (result.objective, {threading.current_thread()}))
        self.assertTrue(bounds and bounds == sorted(bounds) and bounds[-1] <= result.objective)

    def test_an_exception_stops_the_solve_and_is_raised(self):
        model, _ = vertex_cover()
        for error in LookupError("mine"), SystemExit(3), pbopt.InputError("mine too"):
            def fail(solution):
                calls.append(solution)
                raise error

            calls = []
            model.minimize(sum(model.variables()) + len(str(error)))
            with self.assertRaises(type(error)) as caught:
                model.solve(on_solution=fail)
            self.assertIs(caught.exception, error)
            self.assertEqual(len(calls), 1)
        model.minimize(0)
        self.assertEqual(model.solve().status, "optimum")

    def test_a_callback_may_ask_but_not_change(self):
        for misuse in (lambda: model.add(x[0] == 0), lambda: model.solve(), lambda: model.explain(),
                       lambda: model.bool_var(), lambda: model.write(self.folder / "m.lp")):
            model, x = pick(4, 2)
            self.assertRaisesRegex(pbopt.StateError, "a callback may not", model.solve,
                                   on_solution=lambda solution: misuse())
            self.assertEqual(model.solve().objective, 3)
        model, x = pick(4, 2)
        answers = set()
        model.solve(on_solution=lambda solution: answers.add(
            (model.variable("x1").name, pick(3, 1)[0].solve().objective)))
        self.assertEqual(answers, {("x1", 1)})

    def test_an_interrupt_is_for_the_running_solve_only(self):
        model, cost = vertex_cover()
        result = model.solve(on_solution=lambda solution: model.interrupt())
        self.assertEqual((result.status, result.interrupted), ("satisfiable", True))
        model.interrupt()
        model.minimize(0)
        self.assertEqual(model.solve().status, "optimum")


class Checkpoints(TestCase):
    def test_another_model_goes_on_from_the_file(self):
        with tempfile.TemporaryDirectory() as folder:
            path = os.path.join(folder, "cover.checkpoint")
            first = vertex_cover(60, 200)[0].solve(checkpoint=path, gap=0.4)
            model, bounds = vertex_cover(60, 200)[0], []
            second = model.solve(checkpoint=path, on_bound=bounds.append)
            self.assertEqual((first.resumed, second.resumed, bounds[0]), (False, True, first.bound))
            self.assertEqual(second.objective, vertex_cover(60, 200)[0].solve().objective)
            other = vertex_cover(30, 90)[0]
            self.assertRaisesRegex(pbopt.InputError, "another instance", other.solve,
                                   checkpoint=path)
            self.assertRaisesRegex(pbopt.InputError, "listing", model.solve, checkpoint=path,
                                   solutions=2)
            self.assertRaisesRegex(pbopt.StateError, "lazy", model.solve, checkpoint=path,
                                   lazy=lambda solution: ())
            self.assertFalse(other.solve().resumed)


class Signals(TestCase):
    def setUp(self):
        super().setUp()
        # A shell starts its background jobs with SIGINT ignored.
        self.handle(signal.SIGINT, signal.default_int_handler)

    def handle(self, number, handler):
        self.addCleanup(signal.signal, number, signal.signal(number, handler))

    def send_during(self, model, number):
        """From a thread, which can run only if the solve releases the interpreter's lock."""
        def send():
            while not model._solver.call and not done.wait(0.001):
                pass
            if not done.wait(0.05):
                os.kill(os.getpid(), number)

        done = threading.Event()
        thread = threading.Thread(target=send)
        thread.start()
        self.addCleanup(thread.join)
        self.addCleanup(done.set)

    def test_ctrl_c_returns_the_best_solution(self):
        model, cost = vertex_cover()
        first = model.solve(target=10**6)
        for _ in range(2):
            self.send_during(model, signal.SIGINT)
            result = model.solve()
            self.assertEqual((result.status, result.interrupted), ("satisfiable", True))
            self.assertTrue(result[cost] == result.objective <= first.objective)
            self.assertIs(signal.getsignal(signal.SIGINT), signal.default_int_handler)
            self.assertEqual(signal.set_wakeup_fd(-1), -1)
        model.minimize(0)
        self.assertEqual(model.solve().status, "optimum")

    def test_ctrl_c_lets_a_callback_finish_but_a_second_does_not(self):
        model, finished = vertex_cover()[0], []
        result = model.solve(on_solution=lambda _: finished or finished.append(ctrl_c()))
        self.assertEqual((result.interrupted, finished), (True, [None]))
        with self.assertRaises(KeyboardInterrupt):
            vertex_cover()[0].solve(on_solution=lambda _: (ctrl_c(), ctrl_c(), self.fail()))

    def test_ctrl_c_that_stops_nothing_is_the_programs(self):
        model = pbopt.Model()
        x = model.bool_var()
        self.assertRaises(KeyboardInterrupt, model.solve, on_solution=ctrl_c)
        model.maximize(x)
        self.assertEqual(model.solve().status, "optimum")

    def test_ctrl_c_stops_a_solve_within_a_solve(self):
        outer, inner, results = vertex_cover()[0], vertex_cover()[0], []
        self.send_during(inner, signal.SIGINT)
        results.append(outer.solve(on_solution=lambda _: results or results.append(inner.solve())))
        self.assertEqual([result.interrupted for result in results], [True, True])

    def endless_file(self, line):
        """A pipe that presses Ctrl-C once it is being read."""
        def feed():
            with open(path, "wb", buffering=0) as pipe, suppress(BrokenPipeError):
                pipe.write(line * 50000)
                os.kill(os.getpid(), signal.SIGINT)
                while True:
                    pipe.write(line * 1000)

        path = self.folder / "endless"
        os.mkfifo(path)
        threading.Thread(target=feed, daemon=True).start()
        return path

    def test_ctrl_c_stops_reading(self):
        self.assertRaises(KeyboardInterrupt, pbopt.read, self.endless_file(b"+1 x1 >= 1 ;\n"))

    def test_ctrl_c_before_the_search_stops_it_too(self):
        result = vertex_cover()[0].solve(initial=self.endless_file(b"c more to come\n"))
        self.assertTrue(result.interrupted)

    def test_the_programs_own_handler_of_ctrl_c_runs_too(self):
        model, heard = vertex_cover()[0], []
        self.handle(signal.SIGINT, lambda number, frame: heard.append(number))
        reader, writer = os.pipe2(os.O_NONBLOCK)
        signal.set_wakeup_fd(writer)
        self.send_during(model, signal.SIGINT)
        self.assertTrue(model.solve().interrupted)
        self.assertEqual((heard, signal.set_wakeup_fd(-1), os.read(reader, 9)),
                         ([signal.SIGINT], writer, bytes([signal.SIGINT])))
        os.close(reader)
        os.close(writer)

    def test_an_exception_from_another_handler_stops_the_solve(self):
        def give_up(number, frame):
            raise TimeoutError

        model, _ = vertex_cover()
        self.handle(signal.SIGALRM, give_up)
        self.send_during(model, signal.SIGALRM)
        self.assertRaises(TimeoutError, model.solve)
        self.assertIs(signal.getsignal(signal.SIGALRM), give_up)

    def test_ctrl_c_works_in_a_forked_child(self):
        script = self.file("forked.py", """\
import os, signal, threading, warnings
from package import pick, vertex_cover
signal.signal(signal.SIGINT, signal.default_int_handler)
warnings.simplefilter("ignore", DeprecationWarning)
pick(3, 1)[0].solve()
if os.fork():
    os.wait()
else:
    model, _ = vertex_cover()
    def send():
        while not model._solver.call:
            pass
        threading.Timer(0.05, os.kill, (os.getpid(), signal.SIGINT)).start()
    threading.Thread(target=send).start()
    print(model.solve().interrupted)
""")
        self.assertEqual(self.python(script), "True\n")


class Threads(TestCase):
    def test_another_thread_solves_and_this_one_interrupts(self):
        model, cost = vertex_cover()
        has_solution = threading.Event()
        with ThreadPoolExecutor() as pool:
            solving = pool.submit(model.solve, on_solution=lambda solution: has_solution.set())
            self.assertTrue(has_solution.wait(PATIENCE))
            adding = pool.submit(model.add, cost <= 0)
            self.assertEqual(pick(3, 2)[0].solve().objective, 3)
            self.assertFalse(adding.done())
            model.interrupt()
            result = solving.result(PATIENCE)
            adding.result(PATIENCE)
        self.assertEqual((result.interrupted, result[cost]), (True, result.objective))
        self.assertEqual(model.solve().status, "unsatisfiable")

    def test_threads_share_a_model(self):
        model, x = pick(6, 1)

        def ask(index):
            own = model.bool_var()
            model.add(own == x[index % 6], f"copy {index}")
            return values(model.solve(assume=[own], seed=index % 2), x)

        with ThreadPoolExecutor(4) as pool:
            self.assertEqual(list(pool.map(ask, range(60))),
                             [tuple(int(i == index % 6) for i in range(6)) for index in range(60)])

    def test_a_program_may_end_while_a_daemon_solves(self):
        run = subprocess.run(**python_command("-c", """
import threading
from package import vertex_cover
started = threading.Event()
threading.Thread(target=vertex_cover()[0].solve, daemon=True,
                 kwargs={"on_solution": lambda solution: started.set()}).start()
started.wait()
"""), capture_output=True, timeout=PATIENCE)
        self.assertEqual((run.returncode, run.stderr), (0, ""))


if __name__ == "__main__":
    unittest.main()
