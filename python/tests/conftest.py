import os
import subprocess
from pathlib import Path

import numpy as np
import pytest

CHECKOUT = Path(__file__).parents[2]


class Command:
    """The command line, in a folder of its own."""

    def __init__(self, folder):
        self.folder = folder

    def line(self, *words, **settings):
        flags = [f"--{name.replace('_', '-')}" + ("" if v is True else f"={v}") for name, v in settings.items()]
        return [os.environ.get("RAYFADE_COMMAND", CHECKOUT / "rayfade"), *words, *flags]

    def run(self, *words, **settings):
        small_heap = {**os.environ, "RAYFADE_JAVA_OPTS": "-Xmx256m"}
        line = self.line(*words, **settings)
        return subprocess.run(
            line, cwd=self.folder, env=small_heap, capture_output=True, text=True, timeout=300, check=False
        )

    def __call__(self, *words, **settings):
        done = self.run(*words, **settings)
        assert done.returncode == 0, done.stderr
        return done

    def emulate(self, x, **settings):
        x.tofile(self.folder / "in.cf32")
        self("emulate", "in.cf32", "out.cf32", tx=x.shape[1], **settings)
        return np.fromfile(self.folder / "out.cf32", np.complex64).reshape(len(x), -1)


@pytest.fixture
def command(tmp_path):
    return Command(tmp_path)
