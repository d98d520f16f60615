"""Times Emulator.process on blocks of 1 ms, from Python and from Java, taking turns in one process.

Run it with a Python that has the package. For Java, one bare call gives the same emulator Java arrays.
"""

import statistics
import time

import jpype
import numpy as np
import rayfade

SAMPLE_RATE_HZ = 7.68e6
FRAMES = 7680
BLOCKS = 300


def main() -> None:
    x = np.random.default_rng(0).normal(size=(FRAMES, 4)).astype(np.float32).view(np.complex64)
    settings = {"model": "veh-a", "tx": 2, "rx": 2, "speed": 120, "backend": "vector", "threads": 1}
    with rayfade.Emulator(sample_rate=SAMPLE_RATE_HZ, **settings) as channel:
        java = channel._link.emulator
        floats = jpype.JFloat[:]
        sent, heard = floats(x.view(np.float32).ravel()), floats(4 * FRAMES)
        rounds = []
        for _ in range(45):
            start = time.perf_counter()
            for _ in range(BLOCKS):
                java.process(sent, heard, FRAMES)
            middle = time.perf_counter()
            for _ in range(BLOCKS):
                channel.process(x)
            rounds.append((middle - start, time.perf_counter() - middle))
    # The first rounds are the JIT's.
    java_seconds, python_seconds = (statistics.median(side) / BLOCKS for side in zip(*rounds[15:], strict=True))
    ratio = statistics.median(own / other for own, other in rounds[15:])
    print(f"a block takes {1e6 * java_seconds:.0f} us in Java, {1e6 * python_seconds:.0f} us from Python: {ratio:.0%}")


if __name__ == "__main__":
    main()
