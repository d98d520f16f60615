"""Makes drops in memory."""

import itertools
import sys
import threading
import uuid
import weakref
from collections import OrderedDict
from collections.abc import Iterator
from typing import Any

import jpype
import numpy as np
from numpy.typing import NDArray

from rayfade import _fork, _java
from rayfade._keywords import Texts, as_texts, with_keywords

Arrays = dict[str, NDArray[Any]]

_KEPT_JOBS = 8


class _Job:
    """The Java side of one model with its times."""

    def __init__(self, settings: Texts) -> None:
        self._request = _java.request(settings)
        with _java.translated(self._request):
            self._java = _java.embedded("ArrayDrops")(self._request)
            self.close = weakref.finalize(self, _close, self._java)
            self._arrays = [
                (str(array.name()), str(array.type()), bool(array.perDrop()), tuple(map(int, array.axes())))
                for array in self._java.arrays()
            ]

    def make(self, batch: int) -> Arrays:
        count, most = int(self._java.count()), int(self._java.mostDrops())
        made = {name: np.empty((count, *axes) if each else axes, kind) for name, kind, each, axes in self._arrays}
        with _java.translated(self._request):
            for done in range(0, count, most):
                rows = (made[name][done : done + most] if each else made[name] for name, _, each, _ in self._arrays)
                self._java.fill(batch * count + done, min(most, count - done), *map(_java.lend, rows))
        return made


def _close(job: Any) -> None:
    if jpype.isJVMStarted() and not _java.inherited():
        job.close()


@with_keywords("drops")
def drops(**settings: Any) -> Arrays:
    """Returns drops as the arrays that a drops folder would hold, such as h[drop, rx, tx, path, time].

    It needs a model, a count, a rate and time_samples.
    """
    return _fork.call(_drops, as_texts(settings))


def _drops(settings: Texts) -> Arrays:
    job = _Job(settings)
    try:
        return job.make(0)
    finally:
        job.close()


@with_keywords("drops")
def batches(size: int, /, **settings: Any) -> Iterator[Arrays]:
    """Yields the drops of a seed without end, so many at a time, each batch as `drops` would return it.

    The workers of a PyTorch DataLoader share the batches out, so that together they yield each once, in order. Give
    no count.
    """
    if "count" in settings:
        raise ValueError("batches never end, so they take no count")
    return _batches(as_texts({**settings, "count": size}))


def _batches(settings: Texts) -> Iterator[Arrays]:
    data = sys.modules.get("torch.utils.data")
    worker = data.get_worker_info() if data else None
    key = uuid.uuid4()
    for batch in itertools.count(worker.id, worker.num_workers) if worker else itertools.count():
        yield _fork.call(_batch, key, settings, batch)


_jobs: OrderedDict[uuid.UUID, _Job] = OrderedDict()
_jobs_lock = threading.Lock()


def _batch(key: uuid.UUID, settings: Texts, batch: int) -> Arrays:
    """Keeps the jobs of the latest iterators, where Java runs, which may not be where they do."""
    with _jobs_lock:
        job = _jobs[key] = _jobs.pop(key) if key in _jobs else _Job(settings)
        if len(_jobs) > _KEPT_JOBS:
            _jobs.popitem(last=False)
    return job.make(batch)
