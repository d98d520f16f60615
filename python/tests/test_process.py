"""Java inside a Python process: its absence, Ctrl-C and forks."""

import os
import signal
import subprocess
import sys

import pytest


def python(code, **environment):
    line = [sys.executable, "-u", "-c", f"import numpy as np, rayfade\n{code}"]
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    return subprocess.Popen(line, env={**os.environ, **environment}, text=True, **pipes)


def test_missing_java_says_what_to_install(tmp_path):
    with python("rayfade.emulate([1], model='eva', sample_rate=1e6)", RAYFADE_JAVA_HOME=str(tmp_path)) as process:
        assert "needs Java 17 or newer" in process.stderr.read()


@pytest.mark.parametrize(
    "long_call",
    [
        "rayfade.emulate(np.ones(4_000_000), model='cdl-c', rx=16, doppler=9e4, sample_rate=1e6, backend='scalar')",
        "rayfade.drops(model='uma', tx=4, count=400_000, rate=1e3, time_samples=1, no_rays=True, backend='scalar')",
    ],
)
def test_ctrl_c_ends_a_call_and_not_java(long_call):
    code = f"""
import os, signal, threading
signal.signal(signal.SIGINT, signal.default_int_handler)
rayfade.emulate([1], model='awgn', sample_rate=1e6)
threading.Timer(1, os.kill, (os.getpid(), {int(signal.SIGINT)})).start()
try:
    {long_call}
except KeyboardInterrupt:
    print(rayfade.emulate([2], model='awgn', sample_rate=1e6))
"""
    with python(code) as process:
        out, err = process.communicate(timeout=60)
    assert (out, process.returncode) == ("[[2.+0.j]]\n", 0), err


def test_a_process_forked_after_java_started_gets_the_same_drops():
    code = """
import gc, multiprocessing
def second_batch(model):
    batches = rayfade.batches(5, model=model, rate=1e3, time_samples=2)
    next(batches)
    return next(batches)["h"]
own = second_batch("eva")
assert not gc.callbacks, "a worker could hang in these"
with multiprocessing.get_context("fork").Pool(1) as pool:
    print(np.array_equal(pool.apply(second_batch, ["eva"]), own))
    try:
        pool.apply(second_batch, ["evaa"])
    except ValueError as error:
        print(error)
"""
    with python(code) as process:
        out, err = process.communicate(timeout=120)
    assert out.startswith("True\nunknown model 'evaa'"), err
