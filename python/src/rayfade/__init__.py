"""Rayfade, a MIMO radio channel emulator.

>>> y = rayfade.emulate(x, model="eva", doppler=70, rx=2, snr=20, sample_rate=7.68e6)
>>> h = rayfade.drops(model="uma", tx=8, rx=2, count=1000, rate=14e3, time_samples=14)["h"]

Keywords are the options of the command line, with _ for -. The help of each function lists them.
"""

from rayfade._control import Control
from rayfade._drops import batches, drops
from rayfade._folder import DropsFolder
from rayfade._keywords import RayfadeWarning, models
from rayfade._signal import Emulator, emulate
from rayfade._trace import Trace

__all__ = ["Control", "DropsFolder", "Emulator", "RayfadeWarning", "Trace", "batches", "drops", "emulate", "models"]
