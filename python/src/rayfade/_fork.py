"""Lets a forked process, such as a DataLoader's worker, use Java by way of a fresh Python of its own."""

import functools
import os
import pickle
import subprocess
import sys
import threading
import warnings
from collections.abc import Callable
from typing import IO, Any, TypeVar, cast

from rayfade import _java

_Result = TypeVar("_Result")


def call(function: Callable[..., _Result], *arguments: Any) -> _Result:
    """Calls a function that needs Java, here if that can be."""
    return _helper(os.getpid()).call(function, arguments) if _java.inherited() else function(*arguments)


class _Helper:
    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._process = subprocess.Popen(
            [sys.executable, "-c", "from rayfade._fork import serve; serve()"],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            env={**os.environ, "PYTHONPATH": os.pathsep.join(filter(None, sys.path))},
            start_new_session=True,
        )

    def call(self, function: Callable[..., _Result], arguments: tuple[Any, ...]) -> _Result:
        with self._lock:
            try:
                _send((function, arguments), cast(IO[bytes], self._process.stdin))
                result, error, noted = pickle.load(cast(IO[bytes], self._process.stdout))
            except BaseException:
                # Its answer would otherwise be taken for that of the next call.
                self._process.kill()
                _helper.cache_clear()
                raise
        for warning in noted:
            warnings.warn(warning, stacklevel=4)
        if error is not None:
            raise error
        return cast(_Result, result)


@functools.cache
def _helper(process_id: int) -> _Helper:
    return _Helper()


def _send(message: object, pipe: IO[bytes]) -> None:
    pickle.dump(message, pipe, pickle.HIGHEST_PROTOCOL)
    pipe.flush()


def serve() -> None:
    """Answers calls until the process that asks has gone."""
    answers = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)
    try:
        while True:
            function, arguments = pickle.load(sys.stdin.buffer)
            with warnings.catch_warnings(record=True) as noted:
                warnings.simplefilter("always")
                try:
                    result, error = function(*arguments), None
                except Exception as raised:  # noqa: BLE001 - the caller raises it
                    result, error = None, raised
            _send((result, error, [warning.message for warning in noted]), answers)
    except (EOFError, BrokenPipeError):
        os._exit(0)
