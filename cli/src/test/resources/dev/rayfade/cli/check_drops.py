"""Checks the folders that DropsPythonTest wrote against the equations of TR 25.996 and each other."""
import json
import sys
from pathlib import Path

import numpy as np
from numpy.testing import assert_allclose, assert_array_equal
from scipy.io import loadmat

root = Path(sys.argv[1])


def files(name):
    parts = json.loads((root / name / "manifest.json").read_text())["parts"]
    assert [part["first_drop"] for part in parts] == list(np.cumsum([0] + [part["drops"] for part in parts[:-1]]))
    assert all((root / name / part["file"]).stat().st_size == part["bytes"] for part in parts)
    return [root / name / part["file"] for part in parts]


def load(name):
    parts = [dict(np.load(file)) for file in files(name)]
    joined = {key: np.concatenate([part[key] for part in parts]) for key in parts[0]}
    return {**joined, "frequency_hz": parts[0]["frequency_hz"]}


d = load("plain")
assert d["h"].dtype == np.complex64 and d["h"].shape == (41, 2, 3, 6, 5)
assert_allclose(d["delay_s"][7], np.array([0, 310, 710, 1090, 1730, 2510]) * 1e-9)
assert_allclose(d["los_k_linear"], 10**0.3)
assert np.ptp(d["ray_weight"]) > 0
assert len(np.unique(d["phase_deg"][:, 0, 0])) == 41, "each drop needs phases of its own"

max_doppler = 120 / 3.6 * 1.9e9 / 299792458
direction = d["direction_deg"][:, None, None]


def ray_sum(power, aod, aoa, phase):
    """Takes [drop, path, ray] arrays."""
    rx = np.exp(1j * np.pi * np.sin(np.radians(aoa))[..., None] * np.arange(2))
    tx = np.exp(1j * np.pi * np.sin(np.radians(aod))[..., None] * np.arange(3))
    doppler = max_doppler * np.cos(np.radians(aoa - direction))
    time = np.exp(2j * np.pi * doppler[..., None] * (2 + np.arange(5) / 1000))
    return np.einsum("kpr,kpru,kprs,kprt->kuspt", np.sqrt(power) * np.exp(1j * np.radians(phase)), rx, tx, time)


k = d["los_k_linear"][:, None, None]
gain = 10 ** (d["gain_db"][:, None, None] / 10)
share = d["ray_weight"] / d["ray_weight"].sum(axis=2, keepdims=True)
h = ray_sum(gain * d["power"][..., None] * share / (k + 1), d["aod_deg"], d["aoa_deg"], d["phase_deg"])
h[:, :, :, :1] += ray_sum(gain * k / (k + 1), *(d[f"los_{key}_deg"][:, None, None] for key in ("aod", "aoa", "phase")))
assert_allclose(d["h"], h, rtol=0, atol=1e-5)

assert_allclose(d["frequency_hz"], np.fft.fftshift(np.fft.fftfreq(37, 1 / (37 * 120e3))))
turn = np.exp(-2j * np.pi * d["delay_s"][..., None] * d["frequency_hz"])
assert_allclose(d["h_freq"], np.einsum("kuspt,kpf->kustf", h, turn), rtol=0, atol=1e-5)

for name in ("recut", "recut-opencl"):
    if (root / name).exists():
        recut, whole = load(name), load(name.replace("recut", "plain"))
        assert recut.keys() == whole.keys()
        for key in whole:
            assert_array_equal(recut[key], whole[key][: None if key == "frequency_hz" else 23])
        assert_allclose(whole["h"], h, rtol=0, atol=1e-5)

s = load("sionna")
assert s["a"].dtype == np.complex64 and s["tau"].dtype == np.float32
assert_array_equal(s["a"], d["h"][:, None, :, None])
assert_array_equal(s["h_freq"], d["h_freq"][:, None, :, None])
assert_array_equal(s["tau"], d["delay_s"].astype(np.float32)[:, None, None])

mats = [loadmat(file) for file in files("matlab")]
assert mats[0]["H"].dtype == np.complex128


def field(struct, name):
    return np.concatenate([mat[struct][name][0, 0] for mat in mats])


assert_array_equal(np.concatenate([mat["H"] for mat in mats], axis=4), d["h"].transpose(1, 2, 3, 4, 0))
assert_array_equal(np.concatenate([mat["H_freq"] for mat in mats], axis=4), d["h_freq"].transpose(1, 2, 4, 3, 0))
assert_array_equal(np.concatenate([mat["delays"] for mat in mats]), d["delay_s"])
for name, key in (("delays", "delay_s"), ("path_powers", "power"), ("aods", "aod_deg"), ("aoas", "aoa_deg")):
    assert_array_equal(field("full_output", name), d[key])
assert_array_equal(field("full_output", "delta_t"), np.full((41, 1), 1e-3))
assert_array_equal(field("rayfade", "ray_weight"), d["ray_weight"])
final = np.radians(d["phase_deg"]) + 2 * np.pi * max_doppler * np.cos(np.radians(d["aoa_deg"] - direction)) * 2.005
assert_allclose(np.exp(1j * np.radians(field("full_output", "subpath_phases"))), np.exp(1j * final), atol=1e-9)
print("all agree")
