import numpy as np
import pytest
from signals import error_db, noise

import rayfade

RATE = {"sample_rate": 7.68e6, "backend": "vector"}


@pytest.mark.parametrize(
    "settings",
    [
        {"model": "eva70", "rx": 2, "snr": 20, "seed": 1, "signal_power": "auto"},
        {"model": "cdl-c", "rx": 2, "speed": 120, "method": "fft", "frequency_offset": 300},
        {"model": "uma", "rx": 4, "method": "fir", "delays": "nearest", "seed": 5},
    ],
)
def test_emulate_gives_the_bits_of_the_command(command, settings):
    x = noise(150_000, 2)
    assert rayfade.emulate(x, **settings, **RATE).tobytes() == command.emulate(x, **settings, **RATE).tobytes()


def test_blocks_join_up_to_the_whole_signal_after_the_latency():
    x, settings = noise(20_000, 2), {"model": "veh-a", "rx": 3, "speed": 200, "method": "fir", **RATE}
    with rayfade.Emulator(tx=2, **settings) as channel:
        y = np.concatenate([channel.process(block) for block in np.split(x, [1, 1, 7000])])
        assert (channel.tx, channel.rx, channel.position) == (2, 3, len(x))
        channel.seek(0)
        assert np.array_equal(channel.process(x), y)
    assert channel.latency > 0
    assert np.array_equal(y[channel.latency :], rayfade.emulate(x, **settings)[: -channel.latency])
    with pytest.raises(ValueError, match="closed"):
        channel.process(x)


def test_any_array_of_numbers_will_do():
    x = noise(3000, 2)
    for given in (x.astype(complex), np.asfortranarray(x), x[::-2], x[:, 1], x.real, x.astype(">c8"), [1, 2, 3], x[:0]):
        expected = np.array(given, ndmin=2).T if np.ndim(given) == 1 else given
        assert np.array_equal(rayfade.emulate(given, model="awgn", **RATE), expected)
    x.flags.writeable = False
    assert error_db(rayfade.emulate(x, model="awgn", gain=np.float32(20), **RATE), 10 * x) < -120


@pytest.mark.parametrize(
    ("x", "settings", "message"),
    [
        (np.ones(9), {"model": "evaa"}, "unknown model 'evaa'.*'eva'"),
        (np.ones(9), {"model": "eva", "delay_spread": 3}, "delay_spread_ns"),
        (np.ones(9), {"model": "eva", "speed": -1}, "speed"),
        (np.ones(9), {"model": "EVA70", "speed": 3}, "EVA70 has a Doppler shift of 70 Hz in its name"),
        (np.ones(9), {"model": "eva", "tx": 2}, r"2 transmit antennas.*\(9, 1\)"),
        (np.ones(9), {"model": "eva", "sample_rate": None}, "sample_rate"),
        (np.ones(9), {"drop": "missing.json"}, "missing.json"),
        (np.ones((2, 5000)), {"model": "eva"}, r"pass x\.T"),
        (np.array([1, np.nan]), {"model": "eva"}, "nan.* at frame 1"),
        (np.array(["a"]), {"model": "eva"}, "must be numbers"),
    ],
)
def test_bad_input_is_a_value_error_with_its_cause(x, settings, message):
    with pytest.raises(ValueError, match=message):
        rayfade.emulate(x, **{**RATE, **settings})


def test_warnings_point_at_the_caller():
    with pytest.warns(rayfade.RayfadeWarning, match="SNR") as noted:
        rayfade.emulate(np.full(5000, 0.01), model="awgn", snr=10, **RATE)
    assert noted[0].filename == __file__


def test_help_comes_from_the_table_of_settings():
    assert "delay_spread_ns: [NS]" in rayfade.emulate.__doc__
    assert "time_samples" in rayfade.drops.__doc__
    assert {"uma", "cdl-c", "veh-a"} < rayfade.models().keys()
