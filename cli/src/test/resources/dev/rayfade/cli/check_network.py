"""Checks the folders of NrModelsTest against the coefficient equation of TR 38.901, from the arrays alone."""

import sys
from pathlib import Path

import numpy as np
from scipy.io import loadmat


def load(folder):
    parts = [np.load(file) for file in sorted(folder.glob("*.npz"))]
    return {name: np.concatenate([part[name] for part in parts]) for name in parts[0] if name != "frequency_hz"}


def close(actual, expected):
    for one, other in zip(actual, expected, strict=True):
        assert np.linalg.norm(one - other) < 1e-4 * np.linalg.norm(other)


root = Path(sys.argv[1])
d = load(root / "vector")
assert d["h"].shape == (24, 2, 1, 23, 3)
assert (d["mobile"] == np.arange(24) // 4).all() and (d["link_rank"] == np.arange(24) % 4).all()
assert (np.diff(d["coupling_loss_db"].reshape(6, 4)) > 0).all()
assert len(set(d["paths"])) > 2 and d["los_k_linear"].any()
assert ((d["power"] > 0) == (np.arange(23) < d["paths"][:, None])).all()


def each(name):
    return d[name][:, None, None]


def gains(aod, zod, aoa, zoa):
    """Returns the amplitude of the sector's element, and the phasors of the mobile's motion at the three times."""
    off = (aod - each("bs_bearing_deg") + 180) % 360 - 180
    dbi = 8 - np.minimum(12 * (off / 65) ** 2 + 12 * ((zod - 90) / 65) ** 2, 30)
    closing = np.sin(np.radians(zoa)) * np.cos(np.radians(aoa - each("direction_deg")))
    hz = each("speed_mps") * each("carrier_hz") / 299792458 * closing
    return 10 ** (dbi[..., None] / 20) * np.exp(2j * np.pi * hz[..., None] * np.arange(3) / 1000)


def phasor(degrees):
    return np.exp(1j * np.radians(degrees))[..., None]


k = each("los_k_linear")
share = d["power"][..., None] * d["ray_weight"] / np.maximum(d["ray_weight"].sum(-1, keepdims=True), 1) / (1 + k)
rays = np.sqrt(share)[..., None] * gains(d["aod_deg"], d["zod_deg"], d["aoa_deg"], d["zoa_deg"])
vertical = (rays * phasor(d["phase_deg"])).sum(2)
horizontal = (rays * phasor(d["vh_phase_deg"]) * np.sqrt(d["cross_polar_ratio"])[..., None]).sum(2)
zenith = 90 + np.degrees(np.arctan2(each("bs_height_m") - each("ms_height_m"), each("distance_m")))
direct = gains(each("los_aod_deg"), zenith, each("los_aoa_deg"), 180 - zenith) * phasor(each("los_phase_deg"))
vertical[:, 0] += (np.sqrt(k / (1 + k))[..., None] * direct)[:, 0, 0]
level_db = each("shadowing_db") - each("path_loss_db") - each("penetration_loss_db")
expected = np.stack([vertical, horizontal], axis=1) * 10 ** (level_db[..., None] / 20)
close(d["h"][:, :, 0], expected)
turns = np.exp(-2j * np.pi * d["delay_s"][..., None] * (np.arange(4) - 2) * 1e6)
close(d["h_freq"][:, :, 0], np.einsum("drpt,dpf->drtf", expected, turns))

for other in ("opencl", "scalar"):
    close(load(root / other)["h"], d["h"])
    close(load(root / other)["h_freq"], d["h_freq"])
sionna = load(root / "sionna")
assert "aod_deg" not in sionna
close(sionna["a"][:, 0, :, 0], d["h"])
close(sionna["tau"][:, 0, 0], d["delay_s"])
close(np.moveaxis(loadmat(root / "matlab" / "part-00000.mat")["H"], -1, 0), d["h"])
print("all agree")
