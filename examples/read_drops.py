#!/usr/bin/env python3
"""Reads a folder from `rayfade drops` part by part, and prints each path's mean power.

    python3 examples/read_drops.py DIR
"""
import hashlib
import json
import sys
from pathlib import Path

import numpy as np


def read_gains(file):
    """Returns a part's path gains as [drop, rx, tx, path, time], whatever its layout."""
    if file.suffix == ".mat":
        from scipy.io import loadmat

        gains = loadmat(file)["H"]  # [rx, tx, path, time, drop]
        return np.moveaxis(gains, -1, 0)
    with np.load(file) as arrays:
        return arrays["h"] if "h" in arrays else arrays["a"][:, 0, :, 0]


def main(folder):
    manifest = json.loads((folder / "manifest.json").read_text())
    if not manifest["complete"]:
        sys.exit(f"{folder} is incomplete; run the command that started it again")
    total = 0
    for part in manifest["parts"]:
        file = folder / part["file"]
        if hashlib.sha256(file.read_bytes()).hexdigest() != part["sha256"]:
            sys.exit(f"{file} is damaged; run the command that made it again")
        total += (np.abs(read_gains(file)) ** 2).mean(axis=(1, 2, 4)).sum(axis=0)
    print(manifest["count"], "drops of", manifest["options"]["model"])
    print("Path powers in dB:", *np.round(10 * np.log10(total / manifest["count"]), 2).astype(str))


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    main(Path(sys.argv[1]))
