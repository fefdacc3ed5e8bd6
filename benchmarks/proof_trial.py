"""Has pbopt prove its answer on one instance, checks the proof, and times the logging."""
import re
from dataclasses import dataclass, replace
from pathlib import Path

from answer import CONFLICTS_LINE, STATUS_LINE, STATUSES, TICKS_LINE, last_match
from process import Measurement, run_limited

ANSWER_EXIT_STATUSES = 0, 10, 20, 30
OFF_UNDER_PROOF_LINE = re.compile(rb"\nc off under --proof: (.*)")
SWITCHES_OFF = {b"symmetry": "--symmetry=off", b"threads": "--threads=1"}
REPLAY_ALLOWANCE = 3  # times the limit, for a run that repeats the timed one's conflicts


@dataclass(frozen=True)
class Method:
    pbopt: list[str]
    checker: list[str]
    timeout: float
    grace: float
    check_timeout: float
    repeats: int
    proof_name: str
    repeat_for: float
    per_tick: bool


@dataclass(frozen=True)
class Trial:
    verdict: str  # accepted, rejected, unchecked or failed
    note: str = ""
    status: str = ""
    proof_bytes: int = 0
    solve_seconds: float = 0
    check_seconds: float = 0
    check_peak_kib: int = 0
    plain_seconds: float = 0  # the same search without and with a proof; 0 if not measured
    logging_seconds: float = 0


@dataclass(frozen=True)
class Ran:
    measured: Measurement
    output: bytes
    complaint: str

    def answered(self) -> bool:
        return self.measured.exit_status in ANSWER_EXIT_STATUSES

    def work(self) -> tuple[bytes | None, bytes | None]:
        return last_match(CONFLICTS_LINE, self.output), last_match(TICKS_LINE, self.output)

    def ticks(self) -> int:
        return max(1, int(self.work()[1] or 0))

    def switched_off(self) -> list[str]:
        """The options that make a run without a proof search as this one did."""
        names = (last_match(OFF_UNDER_PROOF_LINE, self.output) or b"").split()
        return [SWITCHES_OFF[name] for name in names if name in SWITCHES_OFF]


class Bench:
    """Keeps the proof, the answer and the checker's output in the scratch folder."""

    def __init__(self, method: Method, instance: Path, scratch: Path) -> None:
        self.method, self.instance, self.scratch = method, str(instance.absolute()), scratch
        self.proof = scratch / method.proof_name

    def _run(self, command: list[str], output_name: str, timeout: float) -> Ran:
        output, errors = self.scratch / output_name, self.scratch / "errors"
        measured = run_limited(command, output, errors, timeout, self.method.grace)
        lines = errors.read_text(errors="replace").splitlines()
        complaint = " ".join(lines[-1].split())[:300] if lines else ""
        return Ran(measured, b"\n" + output.read_bytes(),
                   complaint or f"exit status {measured.exit_status}")

    def _solve(self, options: list[str], with_proof: bool, timeout: float) -> Ran:
        self.proof.unlink(missing_ok=True)  # or the run would pay for truncating it
        proof = [f"--proof={self.proof}"] if with_proof else []
        return self._run([*self.method.pbopt, "--stats", *options, *proof, self.instance],
                         "answer", timeout)

    def _check(self, solved: Ran) -> Trial:
        checked = self._run([*self.method.checker, "--strict", self.instance,
                             str(self.scratch / "answer"), f"--proof={self.proof}"],
                            "verdict", self.method.check_timeout)
        measured = checked.measured
        verdict = {0: "accepted", 1: "rejected"}.get(measured.exit_status, "unchecked")
        note = "" if verdict == "accepted" else checked.complaint
        if verdict == "unchecked" and measured.seconds >= self.method.check_timeout:
            note = f"the checker was stopped after {self.method.check_timeout:g} s"
        status = STATUSES.get(last_match(STATUS_LINE, solved.output) or b"", "UNKNOWN")
        return Trial(verdict, note, status, self.proof.stat().st_size, solved.measured.seconds,
                     measured.seconds, measured.peak_kib)

    def _time_logging(self, trial: Trial, solved: Ran, proof_first: bool) -> Trial:
        conflicts = (solved.work()[0] or b"0").decode()
        options = solved.switched_off()
        if trial.solve_seconds >= self.method.timeout:
            options.append(f"--conflict-limit={conflicts}")
        timeout = REPLAY_ALLOWANCE * self.method.timeout
        runs: dict[bool, list[Ran]] = {False: [], True: []}
        spent = 0.0
        while len(runs[True]) < self.method.repeats or spent < self.method.repeat_for:
            for with_proof in proof_first, not proof_first:
                ran = self._solve(options, with_proof, timeout)
                if not ran.answered() or ran.measured.seconds >= timeout:
                    return replace(trial, note="not timed: a repeat failed or took too long")
                runs[with_proof].append(ran)
                spent += ran.measured.seconds
        if not self.method.per_tick and len({ran.work() for ran in runs[False] + runs[True]}) > 1:
            return replace(trial, note="not timed: the repeats differ in conflicts or ticks")
        ticks = runs[False][0].ticks()
        plain, logging = (min(ran.measured.seconds * ticks / ran.ticks() for ran in runs[side])
                          for side in (False, True))
        return replace(trial, plain_seconds=plain, logging_seconds=logging)

    def trial(self, proof_first: bool) -> Trial:
        solved = self._solve([], True, self.method.timeout)
        if not solved.answered():
            return Trial("failed", solved.complaint)
        if not self.proof.exists():
            return Trial("failed", "no proof was written")
        trial = self._check(solved)
        if trial.verdict != "accepted" or not self.method.repeats:
            return trial
        return self._time_logging(trial, solved, proof_first)
