"""Owns a PboptSolver, and runs the calls that take long, call back and can be interrupted."""
from __future__ import annotations

import ctypes
import sys
import threading
import warnings
import weakref
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from types import FrameType

from . import _library
from ._errors import Error, InputError, InternalError, ResourceError, SolverWarning, StateError
from ._library import library
from ._signals import SignalGuard

_ERRORS = {_library.BAD_INPUT: InputError, _library.BAD_CALL: StateError,
           _library.SYSTEM_ERROR: ResourceError, _library.INTERNAL_ERROR: InternalError}


class Call:
    """One read, write, solve or explanation."""

    def __init__(self, handle: ctypes.c_void_p) -> None:
        self.listeners: dict[int, Callable[[], object]] = {}  # by event
        self.judge: Callable[[], object] | None = None
        self.warnings: list[str] = []
        self.failure: BaseException | None = None
        self.needs_events = False
        self.is_in_callback = False
        self.saw_ctrl_c = False
        self.was_stopped = False
        self._handle: ctypes.c_void_p | None = handle
        self._lock = threading.RLock()

    def stop(self) -> None:
        with self._lock:
            if self._handle:
                self.was_stopped = True
                library.interrupt(self._handle)

    def fail(self, error: BaseException) -> None:
        if self.failure is None:
            self.failure = error
        self.stop()

    def close(self) -> None:
        with self._lock:
            self._handle = None

    def call_back(self, function: Callable[[], object] | None) -> bool:
        """False once anything has failed. An exception cannot pass through the library."""
        if function and self.failure is None:
            try:
                try:
                    self.is_in_callback = True
                    function()
                finally:
                    self.is_in_callback = False
            except BaseException as error:
                self.fail(error)
        return self.failure is None


# By the solver's address, which is the state of its callbacks.
_calls: dict[int | None, Call] = {}


def _hear_event(address: int, event: int) -> None:
    call = _calls[address]
    if event in call.listeners:
        call.call_back(call.listeners[event])


def _hear_candidate(address: int) -> bool:
    call = _calls[address]
    return call.call_back(call.judge)


def _hear_warning(address: int, message: bytes) -> None:
    text = message.decode(errors="replace")
    if address in _calls:
        _calls[address].warnings.append(text)
    else:
        _warn(text)


_ON_EVENT = _library.EventCallback(_hear_event)
_ON_CANDIDATE = _library.LazyCallback(_hear_candidate)
_ON_WARNING = _library.WarningCallback(_hear_warning)


def _warn(message: str) -> None:
    """Blames the line that called the package."""
    frame: FrameType | None = sys._getframe()
    level = 1
    while frame and frame.f_globals.get("__name__", "").split(".")[0] in ("pbopt", "contextlib"):
        frame, level = frame.f_back, level + 1
    warnings.warn(message, SolverWarning, stacklevel=level)


class Solver:
    """Whoever passes `handle` to the library holds `lock`, which a callback may take again."""

    def __init__(self) -> None:
        self.handle = ctypes.c_void_p(library.new())
        if not self.handle:
            raise ResourceError("out of memory")
        # Not at exit, when a daemon thread may still be solving.
        weakref.finalize(self, library.delete, self.handle).atexit = False
        self.lock = threading.RLock()
        self.call: Call | None = None
        self._has_judge = False
        library.set_warning_callback(self.handle, _ON_WARNING, self.handle)

    def check(self, result: int) -> None:
        if result != _library.OK:
            message = library.error_message(self.handle).decode(errors="replace")
            raise _ERRORS.get(result, Error)(message)

    def interrupt(self) -> None:
        call = self.call
        if call:
            call.stop()

    def listen(self, call: Call) -> None:
        """An event takes the interpreter's lock, so there are none that nobody wants."""
        wanted = call.listeners or call.needs_events
        library.set_event_callback(self.handle, _ON_EVENT if wanted else None, self.handle)

    def submit_to_judge(self, call: Call) -> None:
        if call.judge or self._has_judge:
            self._has_judge = call.judge is not None
            library.set_lazy_callback(self.handle, call.judge and _ON_CANDIDATE, self.handle)

    @contextmanager
    def long_call(self) -> Iterator[Call]:
        """Gives the warnings at the end, and raises what a callback or a signal's handler did.

        If all went well, it is for the caller to act on `saw_ctrl_c`.
        """
        call = Call(self.handle)
        guard = SignalGuard(call)
        with self.lock:
            if self.call:
                raise StateError("a callback may not change or run its solver")
            with guard:
                call.needs_events = guard.needs_events
                self.call = _calls[self.handle.value] = call
                try:
                    yield call
                except Error as error:
                    call.fail(KeyboardInterrupt() if call.saw_ctrl_c else error)
                finally:
                    call.close()
                    if call.was_stopped:
                        library.withdraw_interrupt(self.handle)
                    self.call = None
                    del _calls[self.handle.value]
        for message in call.warnings:
            _warn(message)
        if call.failure is not None:
            try:
                raise call.failure
            finally:
                call.failure = None  # its traceback leads back here
