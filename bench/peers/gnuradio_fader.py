"""Prints the speed in MS/s of GNU Radio's selective_fading_model on Vehicular A."""
import time

from gnuradio import blocks, channels, gr

SAMPLE_RATE_HZ = 7.68e6
DOPPLER_HZ = 120 / 3.6 * 1.9e9 / 299792458
DELAYS_NS = [0, 310, 710, 1090, 1730, 2510]
POWERS_DB = [0, -1, -9, -10, -15, -20]
SINUSOIDS = 8  # The block's default, and so cheaper than Rayfade's 20 rays.
TAPS = 21  # The fewest that reach past the last path.
FRAMES = 2_000_000

fader = channels.selective_fading_model(
    SINUSOIDS, DOPPLER_HZ / SAMPLE_RATE_HZ, False, 0, 1,
    [ns * 1e-9 * SAMPLE_RATE_HZ for ns in DELAYS_NS], [10 ** (db / 20) for db in POWERS_DB], TAPS)
graph = gr.top_block()
graph.connect(blocks.vector_source_c([1, 1j, -1, -1j] * 1024, True), blocks.head(gr.sizeof_gr_complex, FRAMES),
              fader, blocks.null_sink(gr.sizeof_gr_complex))
start = time.perf_counter()
graph.run()
print(f"GNU Radio,{FRAMES / (time.perf_counter() - start) / 1e6:.4g}")
