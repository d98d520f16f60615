"""Passes signals through a channel."""

import math
import tempfile
import threading
import time
import weakref
from pathlib import Path
from typing import Any

import jpype
import numpy as np
from numpy.typing import ArrayLike, NDArray

from rayfade import _fork, _java
from rayfade._keywords import as_texts, with_keywords
from rayfade._trace import Trace

Samples = NDArray[np.complex64]

# Python sees Ctrl-C only between calls to Java.
_CALL_SECONDS = 0.05
_MOST_CALL_SAMPLES = 1 << 24


class _Link:
    """The Java side of one link."""

    def __init__(self, settings: dict[str, Any], default_tx: int, total_frames: int, power: float) -> None:
        # A trace's file stays open, so it may lose its name at once.
        with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
            if isinstance(settings.get("trace"), Trace):
                settings = {**settings, "trace": settings["trace"].save(Path(folder, "trace.npz"))}
            self.request = _java.request(as_texts(settings))
            with _java.translated(self.request):
                self.java = _java.embedded("ArrayLink")(self.request, default_tx, total_frames, power)
        self.emulator = self.java.emulator()
        self.tx, self.rx = int(self.emulator.txAntennas()), int(self.emulator.rxAntennas())
        self.latency, self.block = int(self.emulator.latencySamples()), int(self.emulator.blockFrames())
        self.close = weakref.finalize(self, _close, self.java)
        self._call_frames = self.block

    def process(self, x: Samples, y: Samples) -> None:
        if x.shape[1] != self.tx:
            raise ValueError(f"the channel has {self.tx} transmit antennas, but x[frame, tx] has the shape {x.shape}")
        if not self.close.alive or _java.inherited():
            raise ValueError("the emulator is closed, or belongs to the process from which this one was forked")
        done = 0
        while done < len(x):
            end, start_seconds = done + self._call_frames, time.perf_counter()
            try:
                self.java.process(_java.lend(x[done:end]), _java.lend(y[done:end]))
            except jpype.JException as error:
                raise _java.as_python(error) from None
            quick = time.perf_counter() - start_seconds < _CALL_SECONDS / 2
            # Calls stay whole blocks, since the FFT's rounding depends on where the signal is cut.
            if quick and end < len(x) and 2 * self._call_frames * max(self.tx, self.rx) <= _MOST_CALL_SAMPLES:
                self._call_frames *= 2
            done = end


def _close(link: Any) -> None:
    if jpype.isJVMStarted() and not _java.inherited():
        link.close()


def _frames(x: ArrayLike) -> Samples:
    given = np.asarray(x)
    if given.ndim not in (1, 2) or given.dtype.kind not in "cfiu":
        raise ValueError(f"x must be numbers with the axes [frame] or [frame, tx], not {given.dtype} {given.shape}")
    return np.ascontiguousarray(given[:, None] if given.ndim == 1 else given, dtype=np.complex64)


def _check_finite(x: Samples) -> None:
    if not np.isfinite(x.view(np.float32)).all():
        frame, antenna = np.argwhere(~np.isfinite(x))[0]
        raise ValueError(f"x holds {x[frame, antenna]} at frame {frame} of antenna {antenna}")


def _mean_power(x: Samples) -> float:
    parts = x.view(np.float32).reshape(-1)
    pieces = (parts[at : at + (1 << 16)].astype(np.float64) for at in range(0, len(parts), 1 << 16))
    power = sum(float(np.einsum("i,i", piece, piece)) for piece in pieces) / max(1, len(x))
    if not math.isfinite(power):
        _check_finite(x)
    return power


@with_keywords("signal")
def emulate(x: ArrayLike, /, **settings: Any) -> Samples:
    """Passes a whole signal x[frame, tx] through a channel, and returns y[frame, rx].

    It gives the same bits as the command 'rayfade emulate': as many frames as x has, with no latency. x may also be
    x[frame], for one antenna. It needs a sample_rate, and a model, a drop file or a trace.
    """
    return _fork.call(_emulate, _frames(x), settings)


def _emulate(x: Samples, settings: dict[str, Any]) -> Samples:
    if x.shape[1] > max(len(x), 1024):
        raise ValueError(f"x must have the axes [frame, tx], but has the shape {x.shape}; pass x.T")
    power = _mean_power(x)
    link = _Link(settings, x.shape[1], len(x), power)
    try:
        y = np.empty((len(x) + link.latency, link.rx), np.complex64)
        link.process(x, y[: len(x)])
        link.process(np.zeros((link.latency, link.tx), np.complex64), y[len(x) :])
        with _java.translated(link.request):
            link.java.checkSnr(power)
        return y[link.latency :]
    finally:
        link.close()


@with_keywords("signal")
class Emulator:
    """A channel that keeps its time and its delay line from block to block.

    The output lags by `latency` frames. Use it in a with statement, or close it, to end its threads.
    """

    def __init__(self, **settings: Any) -> None:
        self._link = _Link(settings, 1, -1, math.nan)
        self._lock = threading.Lock()
        self.tx: int = self._link.tx
        self.rx: int = self._link.rx
        self.latency: int = self._link.latency

    def process(self, x: ArrayLike) -> Samples:
        """Passes on the next frames x[frame, tx], and returns as many, y[frame, rx]."""
        frames = _frames(x)
        _check_finite(frames)
        y = np.empty((len(frames), self.rx), np.complex64)
        with self._lock:
            self._link.process(frames, y)
        return y

    @property
    def position(self) -> int:
        """The number of the next frame."""
        return int(self._link.emulator.position())

    def seek(self, frame: int) -> None:
        """Moves to a frame, with an empty delay line."""
        with self._lock, _java.translated(self._link.request):
            self._link.emulator.seek(frame)

    def close(self) -> None:
        with self._lock:
            self._link.close()

    def __enter__(self) -> "Emulator":  # noqa: PYI034 - Python 3.10 has no Self
        return self

    def __exit__(self, *error: object) -> None:
        self.close()
