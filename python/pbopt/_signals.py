"""Ctrl-C and other signals, while the main thread is inside the library.

Python runs a handler only between byte codes, and there are none during a solve. But it writes
each signal to its wakeup descriptor at once, so a thread that watches that can interrupt the solve.
"""
from __future__ import annotations

import os
import select
import threading
from contextlib import suppress
from importlib import import_module
from types import FrameType
from typing import Any, Protocol

# The module under `signal`, whose conversions to enums would take longer than a small solve.
_signal = import_module("_signal")
_STANDARD_SIGNALS = range(1, 32)


class Stoppable(Protocol):
    is_in_callback: bool
    saw_ctrl_c: bool

    def stop(self) -> None: ...

    def fail(self, error: BaseException) -> None: ...


class _Watcher:
    """A thread that stops `call` at SIGINT. It is started once, and sleeps otherwise."""

    def __init__(self) -> None:
        self.call: Stoppable | None = None
        self._lock = threading.RLock()
        self._reader, self.writer = os.pipe()
        os.set_blocking(self._reader, False)
        os.set_blocking(self.writer, False)
        threading.Thread(target=self._watch, name="pbopt Ctrl-C", daemon=True).start()

    def _watch(self) -> None:
        poll = select.poll()
        poll.register(self._reader, select.POLLIN)
        while all(event == select.POLLIN for _, event in poll.poll()):
            self.drain()

    def drain(self) -> None:
        with self._lock, suppress(BlockingIOError):
            numbers, call = os.read(self._reader, 65536), self.call
            if _signal.SIGINT in numbers and call:
                call.stop()


_watcher: _Watcher | None = None


def _forget_watcher() -> None:
    """A child process has its parent's pipe, but not the thread."""
    global _watcher
    if _watcher and _watcher.call:
        _signal.set_wakeup_fd(-1)
    _watcher = None


os.register_at_fork(after_in_child=_forget_watcher)


class SignalGuard:
    """Within it SIGINT stops the call, and so does an exception from the handler of any signal.

    Such an exception is kept for later: raised on the way into a callback, ctypes would drop it.
    """

    def __init__(self, call: Stoppable) -> None:
        self._call = call
        self._handlers: dict[int, Any] = {}
        self._outer_descriptor = -1
        self._saw_signal = False

    def __enter__(self) -> None:
        global _watcher
        if threading.current_thread() is not threading.main_thread():
            return
        handlers = {number: handler for number, handler
                    in zip(_STANDARD_SIGNALS, map(_signal.getsignal, _STANDARD_SIGNALS))
                    if callable(handler)}
        if not handlers:
            return
        self._watcher = _watcher = _watcher or _Watcher()
        self._handlers = handlers
        for number in handlers:
            _signal.signal(number, self._handle)
        self._outer_call, self._watcher.call = self._watcher.call, self._call
        self._outer_descriptor = _signal.set_wakeup_fd(self._watcher.writer)

    def __exit__(self, *exception: object) -> None:
        if not self._handlers:
            return
        _signal.set_wakeup_fd(self._outer_descriptor)
        self._outer_descriptor = -1
        if self._saw_signal:
            self._watcher.drain()  # or else it might stop the next call
        self._watcher.call = self._outer_call
        for number, handler in self._handlers.items():
            if _signal.getsignal(number) == self._handle:  # unless a callback has set its own
                _signal.signal(number, handler)

    @property
    def needs_events(self) -> bool:
        """Whether the program has handlers that can run only if the solve calls back."""
        return len(self._handlers) > (_signal.SIGINT in self._handlers)

    def _handle(self, number: int, frame: FrameType | None) -> None:
        call, handler = self._call, self._handlers[number]
        self._saw_signal = True
        if self._outer_descriptor not in (-1, self._watcher.writer):
            with suppress(OSError):  # asyncio learns of signals this way
                os.write(self._outer_descriptor, bytes([number]))
        if number == _signal.SIGINT:
            call.stop()
        if handler is _signal.default_int_handler and number == _signal.SIGINT:
            # The second one is the way out of a callback that hangs.
            if call.saw_ctrl_c and call.is_in_callback:
                raise KeyboardInterrupt
            call.saw_ctrl_c = True
            return
        try:
            handler(number, frame)
        except BaseException as error:
            if call.is_in_callback:
                raise
            call.fail(error)
