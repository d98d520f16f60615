"""Traces, which NumPy and SciPy write and work out here as the other implementation."""

import io
import json
import os
import zipfile

import numpy as np
import pytest
import scipy.io
from signals import delayed, error_db, gaussian, noise

import rayfade
from rayfade import Trace

SAMPLE_RATE_HZ = 1e6
RATE = {"sample_rate": SAMPLE_RATE_HZ, "backend": "vector"}


def tones(times, rate_hz=4000, rx=2, tx=3):
    """Returns a trace of three paths, each a tone, and the function that it samples."""
    gains, shifts_hz = gaussian(rx, tx, 3, 1), np.array([[400], [-250], [30]])

    def at(seconds):
        return gains * np.exp(2j * np.pi * shifts_hz * seconds)

    return Trace(at(np.arange(times) / rate_hz), np.array([0, 2.3e-6, 11.5e-6]), rate_hz), at


def through(x, gains, delays_seconds):
    """Takes gains[rx, tx, path, frame]."""
    paths = np.stack([delayed(x, seconds * SAMPLE_RATE_HZ) for seconds in delays_seconds])
    return np.einsum("rtpn,pnt->nr", gains, paths)


@pytest.mark.parametrize(
    ("backend", "method"),
    [("scalar", "fir"), ("vector", "fir"), ("vector", "fft"), ("opencl", "fir"), ("opencl", "fft")],
)
def test_sampled_gains_give_the_function_that_was_sampled(backend, method):
    (trace, at), x = tones(90), noise(20_000, 3)
    try:
        y = rayfade.emulate(x, trace=trace, sample_rate=SAMPLE_RATE_HZ, backend=backend, method=method)
    except (ValueError, RuntimeError) as error:
        if "OpenCL" not in str(error) or os.environ.get("RAYFADE_REQUIRE_ALL") == "true":
            raise
        pytest.skip(str(error))
    assert error_db(y, through(x, at(np.arange(len(x)) / SAMPLE_RATE_HZ), trace.tau)) < -60


@pytest.mark.parametrize("model", ["eva", "cdl-c"])
def test_a_drop_sampled_at_eight_times_its_doppler_shift_replays_as_the_drop(model):
    x, settings = noise(100_000, 2), {"model": model, "tx": 2, "rx": 2, "doppler": 300, "seed": 4}
    drop = rayfade.drops(count=1, rate=2400, time_samples=242, **settings)
    replayed = rayfade.emulate(x, trace=Trace(drop["h"][0], drop["delay_s"][0], 2400), **RATE)
    assert error_db(replayed, rayfade.emulate(x, **settings, **RATE)) < -60


def test_snapshots_turn_at_their_doppler_shifts_while_paths_change_places():
    (trace, at), x = tones(5, rate_hz=200), noise(20_000, 3)
    order = np.array([np.roll([0, 1, 2, 3], time) for time in range(5)]).T
    a = np.take_along_axis(np.pad(trace.a, [(0, 0), (0, 0), (0, 1), (0, 0)]), order[None, None], axis=2)
    snapshots = Trace(a, np.append(trace.tau, -1)[order], 200, np.array([400, -250, 30, np.nan])[order])
    expected = through(x, at(np.arange(len(x)) / SAMPLE_RATE_HZ), trace.tau)
    assert error_db(rayfade.emulate(x, trace=snapshots, **RATE), expected) < -60


def test_a_delay_that_moves_turns_a_tone_as_it_must():
    seconds, tone_hz = np.arange(30_000) / SAMPLE_RATE_HZ, 0.3e6
    trace = Trace(np.ones((1, 1, 1, 64)), 20e-6 + 1e-4 * np.arange(64)[None] / 2000, 2000)
    y = rayfade.emulate(np.exp(2j * np.pi * tone_hz * seconds), trace=trace, **RATE)[:, 0]
    expected = np.exp(2j * np.pi * tone_hz * (seconds - 20e-6 - 1e-4 * seconds))
    assert error_db(y[100:-100], expected[100:-100]) < -60


def save_as(form, arrays, path):
    with open(path, "wb") as file:
        if form.startswith("mat"):
            scipy.io.savemat(file, arrays, do_compression=form == "mat compressed")
        else:
            (np.savez_compressed if form == "compressed" else np.savez)(file, **arrays)
    return path


@pytest.mark.parametrize("form", ["mat", "mat compressed", "compressed", "fortran", "big-endian", "sionna", "padded"])
def test_every_form_of_a_file_gives_the_same_bits(tmp_path, form):
    trace, x = tones(300)[0], noise(70_000, 3)
    a, tau = trace.a, trace.tau
    if form == "padded":
        a, tau = np.pad(a, [(0, 0), (0, 0), (0, 3), (0, 0)]), np.append(tau, [-1, 1, np.nan])
    forms = {"fortran": np.asfortranarray(a), "big-endian": a.astype(">c16"), "sionna": a[None, None, :, None]}
    file = save_as(form, {"a": forms.get(form, a), "tau": tau, "rate_hz": 4000}, tmp_path / "trace")
    assert np.array_equal(rayfade.emulate(x, trace=file, **RATE), rayfade.emulate(x, trace=trace, **RATE))


def test_a_trace_that_ends_early_is_an_error_unless_it_loops_or_holds():
    x, ramp = np.ones(12_000), Trace(np.arange(1.0, 5).reshape(1, 1, 1, 4), [0], 1000)
    with pytest.raises(ValueError, match=r"ends at 0\.003 s.*trace_end loop"):
        rayfade.emulate(x, trace=ramp, **RATE)
    for end, gains in {"hold": [1, 2, 3] + [4] * 9, "loop": [1, 2, 3, 4] * 3}.items():
        assert rayfade.emulate(x, trace=ramp, trace_end=end, **RATE)[::1000, 0] == pytest.approx(gains, abs=1e-3)


def test_gains_that_are_sampled_too_slowly_get_a_warning():
    with pytest.warns(rayfade.RayfadeWarning, match="change too fast for 900 times a second"):
        rayfade.emulate(noise(1000, 3), trace=tones(60, rate_hz=900)[0], **RATE)


def test_the_uplink_is_the_transposed_trace():
    trace, x = tones(40)[0], noise(5000, 2)
    transposed = Trace(trace.a.swapaxes(0, 1), trace.tau, trace.rate_hz)
    assert (
        error_db(rayfade.emulate(x, trace=trace, uplink=True, **RATE), rayfade.emulate(x, trace=transposed, **RATE))
        < -120
    )


def test_the_commands_take_a_trace(command):
    (trace, at), x = tones(300, tx=2), noise(30_000, 2)
    file, settings = trace.save(command.folder / "t.npz"), {"method": "fir", **RATE}
    y = rayfade.emulate(x, trace=file, **settings)
    assert np.array_equal(command.emulate(x, trace=file, **settings), y)

    command("emulate", "in.cf32", "a.sigmf-meta", tx=2, trace=file, **settings)
    assert "t.npz" in json.dumps(json.loads((command.folder / "a.sigmf-meta").read_text())["global"]["rayfade:trace"])
    command("emulate", "in.cf32", "b.cf32", repeat="a.sigmf-meta", trace=file)
    assert (command.folder / "b.cf32").read_bytes() == y.tobytes()

    command("stream", "--in=in.cf32", "--out=live.cf32", trace=file, **settings)
    with rayfade.Emulator(trace=file, **settings) as channel:
        assert (command.folder / "live.cf32").read_bytes() == channel.process(x).tobytes()

    command("coefficients", trace=file, rate=3000, time_samples=50, output="h.npy")
    assert error_db(np.load(command.folder / "h.npy"), at(np.arange(50) / 3000)) < -60

    # QPSK at 4 dB over a gain of 1 has an error rate of Q(sqrt(2 * 10^0.4)).
    Trace(np.exp(1j * np.arange(50) / 9).reshape(1, 1, 1, -1), [0], 1000).save(command.folder / "flat.npz")
    command("ber", trace="flat.npz", trace_end="loop", ebn0=4, frames=300, backend="vector")
    assert np.genfromtxt(command.folder / "ber.csv", delimiter=",", names=True)["ber"] == pytest.approx(0.0125, rel=0.1)

    command("inspect", trace=file, output="t.png")
    assert (command.folder / "t.png").read_bytes().startswith(b"\x89PNG")


def test_a_trace_larger_than_the_heap_is_read_as_it_is_needed(command):
    gains = np.broadcast_to(np.exp(2j * np.pi * np.arange(150_000) / 100).astype(np.complex64), (4, 4, 16, 150_000))
    Trace(gains / 64, np.zeros(16), 1e5).save(command.folder / "long.npz")
    assert (command.folder / "long.npz").stat().st_size > 256 << 20
    y = command.emulate(np.ones((140_000, 4), np.complex64), trace="long.npz", sample_rate=1e5, backend="vector")
    assert error_db(y[:, 0], gains[0, 0, 0, : len(y)]) < -60


SOUND = {"a": np.ones((1, 1, 2, 9), complex), "tau": np.array([0, 1e-6]), "rate_hz": 100}


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"a": np.ones((2, 9))}, "needs the axes rx, tx, path and time"),
        ({"a": np.ones((1, 1, 9, 2)), "tau": np.zeros(3)}, r"'tau' has the shape \(3\), but needs \(9\)"),
        ({"a": np.ones((2, 1, 1, 1, 1, 2, 9))}, "several links"),
        ({"a": SOUND["a"] * [1, 1, 1, np.nan, 1, 1, 1, 1, 1]}, "at time 3 of path 0, 'a' holds NaN"),
        ({"a": 0 * SOUND["a"]}, "every gain in 'a' is 0"),
        ({"a": np.array([{}])}, "pickle"),
        ({"tau": [0, 310]}, "looks like nanoseconds"),
        ({"tau": [0, -1]}, "'tau' is -1 although the gain is not 0"),
        ({"tau": None}, "no array 'tau', but a, rate_hz"),
        ({"rate_hz": None}, "needs 'rate_hz'"),
        ({"rate_hz": 0}, "'rate_hz'"),
        ({"doppler": [1, 2]}, "name it doppler_hz"),
    ],
)
def test_a_malformed_trace_is_refused_with_its_cause(tmp_path, change, message):
    arrays = {name: value for name, value in (SOUND | change).items() if value is not None}
    with pytest.raises(ValueError, match=message):
        rayfade.emulate([1], trace=save_as("npz", arrays, tmp_path / "t.npz"), **RATE)


@pytest.mark.parametrize("form", ["npz", "compressed", "mat", "mat compressed"])
def test_a_damaged_file_is_read_or_refused_but_never_crashes(tmp_path, form):
    whole, random, refused = save_as(form, SOUND, tmp_path / "t").read_bytes(), np.random.default_rng(1), 0
    for trial in range(150):
        damaged = bytearray(whole[: random.integers(1, len(whole))] if trial % 5 == 0 else whole)
        damaged[random.integers(len(damaged))] = random.choice([0, 1, 127, 255])
        (tmp_path / "t").write_bytes(damaged)
        try:
            with pytest.MonkeyPatch.context() as patch:
                patch.setattr("warnings.warn", lambda *_, **__: None)
                rayfade.emulate([1], trace=tmp_path / "t", **RATE)
        except ValueError:
            refused += 1
    assert refused >= 30


@pytest.mark.parametrize(("times", "message"), [(9, "more than its header states"), (10**12, "unpack")])
def test_an_archive_that_unpacks_without_end_is_refused_in_a_small_heap(command, times, message):
    header = io.BytesIO()
    np.lib.format.write_array_header_1_0(header, {"descr": "<c8", "fortran_order": False, "shape": (1, 1, 2, times)})
    save_as("npz", {"tau": SOUND["tau"], "rate_hz": 100}, command.folder / "t.npz")
    with (
        zipfile.ZipFile(command.folder / "t.npz", "a", zipfile.ZIP_DEFLATED, compresslevel=1) as archive,
        archive.open("a.npy", "w") as member,
    ):
        member.writelines([header.getvalue()] + [bytes(1 << 20)] * 400)
    done = command.run("coefficients", trace="t.npz", rate=1, time_samples=1, output="h.npy")
    assert (done.returncode, done.stderr.count("\n")) == (2, 1)
    assert message in done.stderr
