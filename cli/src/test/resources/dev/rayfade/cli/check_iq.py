"""Writes IQ files with NumPy, SciPy and tarfile; run again, it checks Rayfade's outputs with them."""
import hashlib
import json
import os
import sys
import tarfile
from pathlib import Path

import numpy as np
from scipy.io import wavfile


def write():
    steps = np.random.default_rng(1).integers(-32768, 32768, (50, 6), np.int16)
    x = (steps / np.float32(32768)).view(np.complex64)
    x.tofile("x.cf32")
    np.save("c.npy", x)
    np.save("f.npy", np.asfortranarray(x))
    np.save("ct.npy", np.ascontiguousarray(x.T))
    np.save("ft.npy", x.T)
    with open("wide.npy", "wb") as file:
        np.lib.format.write_array(file, x.astype(">c16"), version=(2, 0))
    wavfile.write("i16.wav", 48000, steps)
    wavfile.write("f32.wav", 48000, x.view(np.float32))
    head = {"core:datatype": "cf32_le", "core:num_channels": 3, "core:sample_rate": 1}
    Path("x.json").write_text(json.dumps({"global": head}))
    with tarfile.open("x.sigmf", "w", format=tarfile.PAX_FORMAT) as tar:
        tar.add("x.json", "x/x.sigmf-meta")
        tar.add("x.cf32", "x/x.sigmf-data")


def check():
    x = np.fromfile("out.cf32", np.complex64).reshape(99, 2)
    assert np.array_equal(np.load("out.npy"), x)
    rate, frames = wavfile.read("out.wav")
    assert rate == 7680000 and np.array_equal(frames.view(np.complex64), x)
    with tarfile.open("out.sigmf") as tar:
        data = tar.extractfile("out/out.sigmf-data").read()
        meta = json.load(tar.extractfile("out/out.sigmf-meta"))
    assert data == x.tobytes() and meta["global"]["core:sha512"] == hashlib.sha512(data).hexdigest()
    first, second = json.loads(Path("out.sigmf-collection").read_text())["collection"]["core:streams"]
    for antenna, stream in enumerate([first, second]):
        assert stream["hash"] == hashlib.sha512(Path(stream["name"] + ".sigmf-meta").read_bytes()).hexdigest()
        assert np.array_equal(np.fromfile(stream["name"] + ".sigmf-data", np.complex64), x[:, antenna])
    print("all agree")


os.chdir(sys.argv[1])
if os.path.exists("out.cf32"):
    check()
else:
    write()
