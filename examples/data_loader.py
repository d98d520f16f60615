"""Feeds PyTorch with urban macro drops that never repeat. It needs 'pip install torch'."""

import itertools
from collections.abc import Iterator
from typing import Any

import torch

import rayfade


class Drops(torch.utils.data.IterableDataset[dict[str, Any]]):
    def __iter__(self) -> Iterator[dict[str, Any]]:
        # Each worker takes its own share of the batches.
        return rayfade.batches(64, model="uma", tx=8, rx=2, rate=14e3, time_samples=14, no_rays=True, threads=1)


def main() -> None:
    loader = torch.utils.data.DataLoader(Drops(), batch_size=None, num_workers=2)
    for batch in itertools.islice(loader, 5):
        print(batch["h"].shape, batch["h"].abs().square().mean())


if __name__ == "__main__":
    main()
