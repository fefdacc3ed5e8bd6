"""Runs one command under a wall-clock limit and measures it. Needs Linux."""
import ctypes
import os
import signal
import subprocess
import threading
import time
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

PR_SET_CHILD_SUBREAPER = 36
# Between two looks at the size of the output: these seconds, or this share of the time so far.
SHORTEST_PAUSE, PAUSE_SHARE = 0.005, 0.01

Growth = list[tuple[float, int]]  # by that many seconds, the output had that many bytes

# A direct child's ru_maxrss starts at the size of this Python process. So a small shell forks the
# command, prints its process id and exits, and we adopt the orphan. The orphan waits for a line on
# the shell's standard input, which lets us start the clock when all that is over.
LAUNCHER = """
output=$1 errors=$2; shift 2; exec 3<&0
(exec >"$output" 2>"$errors"; read -r go <&3 && exec "$@" 3<&-) &
echo $!
"""


@dataclass(frozen=True)
class Measurement:
    seconds: float
    peak_kib: int
    exit_status: int  # minus the signal's number when one ended the process
    growth: Growth


def adopt_orphans() -> None:
    arguments = map(ctypes.c_ulong, (1, 0, 0, 0))
    if ctypes.CDLL(None, use_errno=True).prctl(PR_SET_CHILD_SUBREAPER, *arguments) != 0:
        raise OSError(ctypes.get_errno(), "cannot become a subreaper")


def end_group(group: int) -> None:
    with suppress(ProcessLookupError):
        os.killpg(group, signal.SIGKILL)
    with suppress(ChildProcessError):
        while True:
            os.waitpid(-group, 0)


def note_size(output: Path, start: float, growth: Growth) -> None:
    with suppress(FileNotFoundError):
        size = output.stat().st_size
        if size > (growth[-1][1] if growth else 0):
            growth.append((time.monotonic() - start, size))


def wait_with_limit(pid: int, output: Path, start: float,
                    signals: list[tuple[float, int]]) -> Measurement:
    ended = threading.Event()
    growth: Growth = []

    def watch_output() -> None:
        while not ended.wait(max(SHORTEST_PAUSE, PAUSE_SHARE * (time.monotonic() - start))):
            note_size(output, start, growth)

    def enforce_limit() -> None:
        for after, number in signals:
            if not ended.wait(start + after - time.monotonic()):
                os.kill(pid, number)

    threads = [threading.Thread(target=job, daemon=True) for job in (enforce_limit, watch_output)]
    for thread in threads:
        thread.start()
    try:
        # Not reaped yet, so the enforcer cannot signal another process that reuses the id.
        os.waitid(os.P_PID, pid, os.WEXITED | os.WNOWAIT)
        seconds = time.monotonic() - start
    finally:
        ended.set()
        for thread in threads:
            thread.join()
    note_size(output, start, growth)
    _, status, usage = os.wait4(pid, 0)
    return Measurement(seconds, usage.ru_maxrss, os.waitstatus_to_exitcode(status),
                       [(min(seen, seconds), size) for seen, size in growth])


def run_limited(command: list[str], output: Path, errors: Path, timeout: float,
                grace: float, warns: bool = True) -> Measurement:
    """Warns with one SIGTERM at the limit, and kills after the grace. Leaves no process behind."""
    signals: list[tuple[float, int]] = [(timeout, signal.SIGTERM)] if warns else []
    signals.append((timeout + grace, signal.SIGKILL))
    adopt_orphans()
    with subprocess.Popen(["/bin/sh", "-c", LAUNCHER, "sh", output, errors, *command], bufsize=0,
                          stdin=subprocess.PIPE, stdout=subprocess.PIPE,
                          start_new_session=True) as shell:
        assert shell.stdin and shell.stdout
        try:
            pid = int(shell.stdout.read())
            shell.wait()
            start = time.monotonic()
            shell.stdin.write(b"\n")
            return wait_with_limit(pid, output, start, signals)
        finally:
            end_group(shell.pid)
