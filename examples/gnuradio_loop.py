#!/usr/bin/env python3
"""Sends a cf32 file from GNU Radio through `rayfade stream`, and records as many frames of what comes back.

Both files interleave their antennas frame by frame. docs/gnuradio.md has the commands.
"""
import argparse
import os
import time

from gnuradio import blocks, gr, zeromq

SAMPLE = gr.sizeof_gr_complex
PATTERNS = {
    "req": (zeromq.rep_sink, zeromq.req_source),
    "push": (zeromq.push_sink, zeromq.pull_source),
    "pub": (zeromq.pub_sink, zeromq.sub_source),
}

parser = argparse.ArgumentParser(description=__doc__)
parser.add_argument("sent")
parser.add_argument("received")
parser.add_argument("--pattern", choices=PATTERNS, default="req")
parser.add_argument("--tx", nargs="+", default=["tcp://127.0.0.1:5000", "tcp://127.0.0.1:5001"], help="to bind")
parser.add_argument("--rx", nargs="+", default=["tcp://127.0.0.1:5100", "tcp://127.0.0.1:5101"], help="to connect to")
args = parser.parse_args()

make_sink, make_source = PATTERNS[args.pattern]
frames = os.path.getsize(args.sent) // (SAMPLE * len(args.tx))
# PUB drops what exceeds its high-water mark, and 0 means that there is none.
options = {"timeout": 100, "pass_tags": False, "hwm": 0 if args.pattern == "pub" else -1}
graph = gr.top_block()

split = blocks.deinterleave(SAMPLE)
graph.connect(blocks.file_source(SAMPLE, args.sent), split)
sinks = [make_sink(SAMPLE, 1, address, **options) for address in args.tx]
for antenna, sink in enumerate(sinks):
    graph.connect((split, antenna), sink)

join = blocks.interleave(SAMPLE)
for antenna, address in enumerate(args.rx):
    graph.connect(make_source(SAMPLE, 1, address, **options), (join, antenna))
recording = blocks.file_sink(SAMPLE, args.received)
graph.connect(join, recording)

if args.pattern == "pub":
    time.sleep(4)  # PUB also drops what it sends before Rayfade's subscription has arrived.
graph.start()
# ZeroMQ has no mark for the end, so the sources would wait for ever.
while recording.nitems_read(0) < frames * len(args.rx):
    time.sleep(0.05)
graph.stop()
graph.wait()
recording.close()
