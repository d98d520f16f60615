"""Sionna's versions of some jobs of `rayfade bench --jobs`, on the CPU in single precision. See BenchJob.java."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

import torch
from sionna.phy import config
from sionna.phy.channel import (
    ApplyTimeChannel,
    GenerateTimeChannel,
    TimeChannel,
    gen_single_sector_topology,
    time_lag_discrete_time_channel,
)
from sionna.phy.channel.tr38901 import CDL, TDL, AntennaArray, UMa

CARRIER_HZ = 1.9e9
DELAY_SPREAD_SECONDS = 100e-9
TIMES_PER_DROP = 14
DROP_RATE_HZ = 1000.0
SAMPLE_RATE_HZ = 23.04e6
BLOCK_FRAMES = 2048

config.device = "cpu"
config.precision = "single"

Call = Callable[[], object]


@dataclass(frozen=True)
class Peer:
    """One way of using Sionna. `prepare` takes a batch size, and each member of a batch is `units_per_member`."""

    name: str
    rayfade_job: str
    prepare: Callable[[int], Call]
    units_per_member: int


def cdl_gains(batch: int) -> Call:
    bs, ms = (AntennaArray(1, columns, "single", "V", "omni", CARRIER_HZ) for columns in (32, 4))
    speed_mps = 3 / 3.6
    cdl = CDL("C", DELAY_SPREAD_SECONDS, CARRIER_HZ, ms, bs, "downlink", min_speed=speed_mps, max_speed=speed_mps)
    return partial(cdl, batch, TIMES_PER_DROP, DROP_RATE_HZ)


def uma_gains(batch: int) -> Call:
    bs = AntennaArray(4, 4, "dual", "cross", "38.901", 3.5e9)
    ms = AntennaArray(1, 2, "dual", "VH", "omni", 3.5e9)
    uma = UMa(3.5e9, "low", ms, bs, "downlink", spec_version="16.1")

    def call() -> object:
        uma.set_topology(*gen_single_sector_topology(batch, 1, "uma"))
        return uma(TIMES_PER_DROP, DROP_RATE_HZ)

    return call


def tdl_signal(batch: int, *, fresh_taps: bool) -> Call:
    tdl = TDL("A", DELAY_SPREAD_SECONDS, CARRIER_HZ, min_speed=30 / 3.6, num_rx_ant=2, num_tx_ant=2)
    # Sionna's default reaches to 3 µs, which would make it filter with more than twice the taps that it needs.
    l_min, l_max = time_lag_discrete_time_channel(SAMPLE_RATE_HZ, float(tdl.delays.max()))
    signal = torch.randn(batch, 1, 2, BLOCK_FRAMES, dtype=torch.complex64)
    if fresh_taps:
        return partial(TimeChannel(tdl, SAMPLE_RATE_HZ, BLOCK_FRAMES, l_min=l_min, l_max=l_max), signal)
    taps = GenerateTimeChannel(tdl, SAMPLE_RATE_HZ, BLOCK_FRAMES, l_min, l_max)(batch)
    return partial(ApplyTimeChannel(BLOCK_FRAMES, l_max - l_min + 1), signal, taps)


PEERS = (
    Peer("Sionna CDL", "cdl-c-32x4-drops", cdl_gains, 1),
    Peer("Sionna UMa", "uma-32x4-drops", uma_gains, 1),
    Peer("Sionna TimeChannel", "tdl-a-2x2", partial(tdl_signal, fresh_taps=True), BLOCK_FRAMES),
    # Less work than Rayfade does, since the taps are made beforehand. It bounds what any faster model could give.
    Peer("Sionna ApplyTimeChannel alone", "tdl-a-2x2", partial(tdl_signal, fresh_taps=False), BLOCK_FRAMES),
)
