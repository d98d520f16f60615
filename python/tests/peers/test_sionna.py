"""Rayfade beside Sionna 2 itself."""

import numpy as np
import pytest
import torch
from signals import delayed, error_db, noise
from sionna.phy import channel, config, mapping, mimo, ofdm, utils
from sionna.phy.channel import tr38901

import rayfade
import rayfade.sionna

CARRIER_HZ = 3.5e9


def cdl_c(tx, rx, metres_per_second):
    def array(antennas):
        return tr38901.AntennaArray(1, antennas, "single", "V", "omni", CARRIER_HZ)

    speed = {"min_speed": metres_per_second, "max_speed": metres_per_second}
    return tr38901.CDL("C", 300e-9, CARRIER_HZ, array(rx), array(tx), "downlink", **speed)


def test_a_cdl_channel_replays_as_closely_as_sionnas_truncated_sinc_allows():
    config.seed, rate_hz, x = 1, 7.68e6, noise(4000, 2)
    a, tau = cdl_c(2, 2, 30)(1, len(x) + 700, rate_hz)
    ours = rayfade.emulate(x, trace=rayfade.Trace.from_sionna(a, tau, rate_hz), sample_rate=rate_hz)
    paths = np.stack([delayed(x, seconds * rate_hz) for seconds in tau.numpy().ravel()])
    exact = np.einsum("rtpn,pnt->nr", a.numpy()[0, 0, :, 0, ..., : len(x)], paths)
    assert error_db(ours, exact) < -60
    for least, most in (channel.time_lag_discrete_time_channel(rate_hz), (-300, 300)):
        # Sionna's output starts at its least lag, and takes the gains of the time at which it appears.
        late = torch.nn.functional.pad(a, (-least, 0))[..., : len(x) + most - least]
        taps = channel.cir_to_time_channel(rate_hz, late, tau, least, most)
        theirs = channel.ApplyTimeChannel(len(x), most - least + 1)(torch.from_numpy(x.T.copy())[None, None], taps)
        theirs = theirs.numpy()[0, 0].T[-least : len(x) - least]
        print(f"lags {least} to {most}: ours {error_db(ours, theirs):.1f} dB, exact {error_db(exact, theirs):.1f} dB")
        assert np.linalg.norm(ours - theirs) < np.linalg.norm(exact - theirs) + 1e-3 * np.linalg.norm(exact)


def error_rates(model, ebno_db):
    """Returns the bit error rate of each of many frames of 16-QAM, with estimated channels."""
    grid = ofdm.ResourceGrid(14, 48, 30e3, pilot_pattern="kronecker", pilot_ofdm_symbol_indices=[2, 11])
    streams = mimo.StreamManagement(np.array([[1]]), 1)
    link = channel.OFDMChannel(model, grid)
    estimator, equalizer = ofdm.LSChannelEstimator(grid, "lin"), ofdm.LMMSEEqualizer(grid, streams)
    noise_power, rates = utils.ebnodb2no(ebno_db, 4, 1, grid), []
    for _ in range(20):
        bits = mapping.BinarySource()([200, 1, 1, 4 * int(grid.num_data_symbols)])
        y = link(ofdm.ResourceGridMapper(grid)(mapping.Mapper("qam", 4)(bits)), noise_power)
        decided = mapping.Demapper("app", "qam", 4, hard_out=True)(
            *equalizer(y, *estimator(y, noise_power), noise_power)
        )
        rates.append((decided != bits).float().mean(dim=(1, 2, 3)).numpy())
    return np.concatenate(rates)


@pytest.mark.parametrize("ebno_db", [4, 12])
def test_sionnas_link_has_the_same_error_rate_over_our_cdl_c(ebno_db):
    config.seed = 2
    settings = {"model": "cdl-c", "rx": 2, "delay_spread_ns": 300, "carrier": CARRIER_HZ, "speed": 36}
    ours, theirs = error_rates(rayfade.sionna.ChannelModel(**settings), ebno_db), error_rates(cdl_c(1, 2, 10), ebno_db)
    intervals = [1.96 * rates.std() / np.sqrt(len(rates)) for rates in (ours, theirs)]
    print(
        f"{ebno_db} dB: ours {ours.mean():.5f} ± {intervals[0]:.5f}, Sionna's {theirs.mean():.5f} ± {intervals[1]:.5f}"
    )
    assert abs(ours.mean() - theirs.mean()) < sum(intervals) < 0.25 * theirs.mean()
