"""Channels from other programs, in the form that Rayfade replays."""

import os
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray


@dataclass(frozen=True, eq=False)
class Trace:
    """Gains at evenly spaced times. Pass it as trace=, or save it for --trace.

    Attributes:
        a: [rx, tx, path, time], complex baseband gains with the carrier's phase in them.
        tau: [path] or [path, time], in seconds.
        rate_hz: Times a second.
        doppler_hz: [path, time]. With it each time is a snapshot, whose paths need not be those of the next.
    """

    a: ArrayLike
    tau: ArrayLike
    rate_hz: float
    doppler_hz: ArrayLike | None = None

    def save(self, path: str | os.PathLike[str]) -> Path:
        """Writes an .npz archive, and returns its path."""
        arrays: dict[str, Any] = {name: _array(value) for name, value in vars(self).items() if value is not None}
        with open(path, "wb") as file:
            np.savez(file, **arrays)
        return Path(path)

    @classmethod
    def from_sionna(cls, a: Any, tau: Any, rate_hz: float, *, batch: int = 0, rx: int = 0, tx: int = 0) -> "Trace":
        """Takes one link of what a Sionna ChannelModel returns, with the sampling frequency that it was given."""
        gains, delays = _array(a), _array(tau)
        if gains.ndim != 7 or delays.ndim != 4:
            raise ValueError(f"Sionna's a has 7 axes and its tau 4, but these are {gains.shape} and {delays.shape}")
        return cls(gains[batch, rx, :, tx], delays[batch, rx, tx], rate_hz)

    @classmethod
    def from_sionna_rt(cls, snapshots: Iterable[Any], rate_hz: float, *, rx: int = 0, tx: int = 0) -> "Trace":
        """Takes one link of the Paths that Sionna RT found at evenly spaced times.

        Give the radios their velocity, since the paths' Doppler shifts carry the phase from one snapshot to the next.
        Delays keep the time of flight.
        """
        gains, delays, shifts = [], [], []
        for paths in snapshots:
            # Sionna's default takes off the earliest delay first, and with it that path's turning between snapshots.
            a, tau = paths.cir(normalize_delays=False, out_type="numpy")
            link = a[rx, :, tx, :, :, 0]
            # Each antenna pair has its own delay and shift unless the arrays are synthetic.
            where = (rx, tx) if tau.ndim == 3 else (rx, slice(None), tx)
            gains.append(link)
            delays.append(_over_pairs(tau[where], link))
            shifts.append(_over_pairs(_array(paths.doppler)[where], link))
        return cls(_stacked(gains), _stacked(delays), rate_hz, _stacked(shifts))

    @classmethod
    def from_quadriga(cls, coeff_re: Any, coeff_im: Any, delay: Any, rate_hz: float) -> "Trace":
        """Takes quadriga-lib's coefficients and delays, each a list of [rx, tx, path] or one [rx, tx, path, snapshot].

        rate_hz is the speed over the distance between snapshots. For complex coefficients, give None as coeff_im.
        """
        gains = _snapshots(coeff_re)
        if coeff_im is not None:
            gains = [real + 1j * imaginary for real, imaginary in zip(gains, _snapshots(coeff_im), strict=True)]
        delays = [_over_pairs(seconds, link) for seconds, link in zip(_snapshots(delay), gains, strict=True)]
        return cls(_stacked(gains), _stacked(delays), rate_hz)


def _array(value: Any) -> NDArray[Any]:
    """Takes the tensors of PyTorch and Dr.Jit too."""
    if hasattr(value, "detach"):
        value = value.detach().cpu().resolve_conj()
    return np.asarray(value.numpy() if hasattr(value, "numpy") else value)


def _snapshots(value: Any) -> list[NDArray[Any]]:
    return [_array(cube) for cube in value] if isinstance(value, Sequence) else list(np.moveaxis(_array(value), -1, 0))


def _over_pairs(values: NDArray[Any], gains: NDArray[Any]) -> NDArray[Any]:
    """Returns one value for each path: the mean over the antenna pairs that it reaches."""
    reached = gains != 0
    sums = np.where(reached, values, 0).sum(axis=(0, 1), dtype=np.float64)
    return np.asarray(sums / np.maximum(reached.sum(axis=(0, 1)), 1))


def _stacked(snapshots: list[NDArray[Any]]) -> NDArray[Any]:
    """Pads the last axis, the paths, with zeros, and adds that of time."""
    if not snapshots:
        raise ValueError("a trace needs at least one snapshot")
    paths = max(1, *(snapshot.shape[-1] for snapshot in snapshots))
    stacked = np.zeros((*snapshots[0].shape[:-1], paths, len(snapshots)), snapshots[0].dtype)
    for time, snapshot in enumerate(snapshots):
        stacked[..., : snapshot.shape[-1], time] = snapshot
    return stacked
