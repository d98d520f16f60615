"""The two examples, with Sionna RT and PyTorch themselves."""

import itertools

import data_loader
import numpy as np
import pytest
import ray_traced
import torch
from signals import error_db

import rayfade


def test_the_ray_traced_channel_has_no_jump_at_a_snapshot(monkeypatch):
    sample_rate_hz, step = ray_traced.SAMPLE_RATE_HZ, round(ray_traced.SAMPLE_RATE_HZ / ray_traced.SNAPSHOT_RATE_HZ)
    trace = rayfade.Trace.from_sionna_rt(ray_traced.drive(8), ray_traced.SNAPSHOT_RATE_HZ)
    y = rayfade.emulate(np.ones((7 * step + 100, 2)), trace=trace, sample_rate=sample_rate_hz)[:-50]
    # No sum of these paths can change faster than this.
    fastest = np.abs(trace.a).sum(axis=(1, 2)).max() * 2 * np.pi * np.abs(trace.doppler_hz).max() / sample_rate_hz
    assert np.abs(np.diff(y[200:], axis=0)).max() < fastest + 2e-4 * np.sqrt(np.mean(np.abs(y) ** 2))

    # Between the snapshots it is what the tracer finds there. Its positions have single precision.
    monkeypatch.setattr(ray_traced, "SNAPSHOT_RATE_HZ", 4 * trace.rate_hz)
    found = rayfade.Trace.from_sionna_rt(ray_traced.drive(28), 1).a.sum(axis=(1, 2)).T
    between_db = error_db(y[:: step // 4][1:28], found[1:])
    print(f"between snapshots: {between_db:.1f} dB")
    assert between_db < -30


@pytest.mark.parametrize("start", ["fork", "spawn"])
def test_two_workers_yield_each_batch_once_even_after_java_has_started(start):
    own = [batch["h"] for batch in itertools.islice(data_loader.Drops(), 6)]
    loader = torch.utils.data.DataLoader(
        data_loader.Drops(), batch_size=None, num_workers=2, multiprocessing_context=start, timeout=120
    )
    loaded = np.concatenate([batch["h"].numpy() for batch in itertools.islice(loader, 6)])
    assert np.array_equal(loaded, np.concatenate(own))
    assert len(np.unique(loaded[:, 0, 0, 0, 0])) == len(loaded)
