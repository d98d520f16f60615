"""Traces a receiver that drives along a street of Sionna RT, and streams a signal through what it met.

It needs 'pip install sionna-rt'. It leaves street.npz, for 'rayfade stream --trace street.npz --trace-end loop'.
"""

from collections.abc import Iterator

import numpy as np
from sionna import rt

import rayfade

SNAPSHOT_RATE_HZ = 100.0
SAMPLE_RATE_HZ = 7.68e6
START_M = np.array([20.0, 1.0, 1.5])
VELOCITY_M_PER_S = np.array([10.0, 0.0, 0.0])


def drive(snapshots: int) -> Iterator[rt.Paths]:
    scene = rt.load_scene(rt.scene.simple_street_canyon)
    scene.frequency = 3.5e9
    scene.tx_array = rt.PlanarArray(num_rows=1, num_cols=2, pattern="iso", polarization="V")
    scene.rx_array = rt.PlanarArray(num_rows=1, num_cols=2, pattern="iso", polarization="V")
    scene.add(rt.Transmitter("base", position=[-30, -2, 12]))
    # The velocity gives each path the Doppler shift that carries its phase on to the next snapshot.
    car = rt.Receiver("car", position=START_M.tolist(), velocity=VELOCITY_M_PER_S.tolist())
    scene.add(car)
    solver = rt.PathSolver()
    for snapshot in range(snapshots):
        car.position = (START_M + VELOCITY_M_PER_S * snapshot / SNAPSHOT_RATE_HZ).tolist()
        yield solver(scene, max_depth=3, samples_per_src=100_000)


def main() -> None:
    trace = rayfade.Trace.from_sionna_rt(drive(20), SNAPSHOT_RATE_HZ)
    trace.save("street.npz")
    block = np.ones((round(SAMPLE_RATE_HZ / SNAPSHOT_RATE_HZ), 2))
    with rayfade.Emulator(trace=trace, sample_rate=SAMPLE_RATE_HZ) as channel:
        for _ in range(20):
            seconds = channel.position / SAMPLE_RATE_HZ
            print(f"{seconds:.2f} s: {10 * np.log10(np.mean(np.abs(channel.process(block)) ** 2)):.1f} dB")


if __name__ == "__main__":
    main()
