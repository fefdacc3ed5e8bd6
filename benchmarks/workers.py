"""Shares tasks among a fixed number of worker processes.

They are processes so that checking in one cannot hold up the clock or the signals of another.
"""
import multiprocessing
import signal
import sys
from collections.abc import Callable, Sequence
from multiprocessing.connection import wait
from pathlib import Path
from typing import TypeVar

Task = TypeVar("Task")
FORK = multiprocessing.get_context("fork")
COMMAND_NAME = Path(sys.argv[0]).name  # starts each message


class SharedCounter:
    """Counts 0, 1, 2, ... across the workers that start after it is made."""

    def __init__(self) -> None:
        self._count = FORK.Value("q", 0)

    def take(self) -> int:
        with self._count.get_lock():
            count: int = self._count.get_obj().value
            self._count.get_obj().value = count + 1
        return count


def leave_once(number: int, _frame: object) -> None:
    # A second signal must not break off the clean-up that ends the running solver.
    signal.signal(number, lambda *_: None)
    sys.exit(1)


def share_out(tasks: Sequence[Task], perform: Callable[[Task], None], jobs: int) -> None:
    """Starts the tasks in order. An interrupt or a failing worker ends all the workers."""
    next_task = SharedCounter()

    def work() -> None:
        signal.signal(signal.SIGTERM, leave_once)
        for left_to_the_parent in signal.SIGINT, signal.SIGHUP:
            signal.signal(left_to_the_parent, lambda *_: None)
        try:
            while (index := next_task.take()) < len(tasks):
                perform(tasks[index])
        except OSError as error:
            sys.exit(f"{COMMAND_NAME}: {error}")

    workers = [FORK.Process(target=work) for _ in range(min(jobs, len(tasks)))]
    try:
        for worker in workers:
            worker.start()
        while running := [worker.sentinel for worker in workers if worker.exitcode is None]:
            if any(worker.exitcode for worker in workers):
                break
            wait(running)
        if any(worker.exitcode for worker in workers):
            raise ChildProcessError("a worker failed; the finished runs are kept")
    finally:
        for child in FORK.active_children():
            child.terminate()
            child.join()
