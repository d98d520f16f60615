"""Rayfade beside quadriga-lib itself."""

import numpy as np
import pytest
import quadriga_lib
from signals import error_db

import rayfade

CARRIER_HZ, SPEED_M_PER_S, SAMPLE_RATE_HZ = 2e9, 30.0, 1e7
SCATTERERS_M = np.array([[50.0, 160, -40], [0.0, 70, 90], [5.0, 3, 12]])


def snapshot(seconds, absolute):
    antenna = quadriga_lib.arrayant.generate("omni")
    base, mobile = np.array([0.0, 0, 10]), np.array([100 + SPEED_M_PER_S * seconds, 0, 1.5])
    lengths_m = sum(np.linalg.norm(SCATTERERS_M - end[:, None], axis=0) for end in (base, mobile))
    polarisation = np.tile([[1.0], [0], [0], [0], [0], [0], [-1], [0]], 3)
    paths = (SCATTERERS_M, SCATTERERS_M, np.array([1, 0.5, 0.2]), lengths_m, polarisation)
    places = (base, np.zeros(3), mobile, np.zeros(3))
    return quadriga_lib.arrayant.get_channels_spherical(antenna, antenna, *paths, *places, CARRIER_HZ, absolute)[:3]


@pytest.mark.parametrize("absolute", [False, True])
def test_a_tone_meets_what_quadriga_finds_between_its_snapshots(absolute):
    rate_hz, tone_hz, seconds = 1600, 3e6, np.arange(200_000) / SAMPLE_RATE_HZ
    snapshots = [snapshot(time / rate_hz, absolute) for time in range(34)]
    trace = rayfade.Trace.from_quadriga(*zip(*snapshots, strict=True), rate_hz)
    x = np.exp(2j * np.pi * tone_hz * seconds)
    gains = (rayfade.emulate(x, trace=trace, sample_rate=SAMPLE_RATE_HZ)[:, 0] / x)[999::1777]
    found = [snapshot(time, absolute) for time in seconds[999::1777]]
    expected = np.array([np.sum((re + 1j * im) * np.exp(-2j * np.pi * tone_hz * delay)) for re, im, delay in found])
    assert error_db(gains, expected) < -60
