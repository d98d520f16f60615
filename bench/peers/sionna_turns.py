"""Times Sionna at its best batch size and Rayfade in turns, and prints CSV. `compare-sionna` starts it."""

import argparse
import csv
import os
import subprocess
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path
from statistics import median

import torch
from sionna_channels import PEERS, Call, Peer

RAYFADE = Path(__file__).resolve().parents[2] / "rayfade"
BATCH_SIZES = (1, 2, 4, 8, 16, 32, 64)
TRIAL_SECONDS = 0.2
TURN_SECONDS = 1.0
ROUNDS = 3


@dataclass(frozen=True)
class Tuning:
    call: Call
    batch: int
    compiled: bool = False

    def members_per_second(self, seconds: float) -> float:
        """Takes the median call, as Rayfade's benchmark takes the median iteration."""
        self.call()
        calls_seconds: list[float] = []
        while sum(calls_seconds) < seconds:
            start = time.perf_counter()
            self.call()
            calls_seconds.append(time.perf_counter() - start)
        return self.batch / median(calls_seconds)


def tune(peer: Peer, *, try_compiling: bool) -> Tuning:
    rates: dict[Tuning, float] = {}
    for batch in BATCH_SIZES:
        trial = Tuning(peer.prepare(batch), batch)
        rates[trial] = trial.members_per_second(TRIAL_SECONDS)
        best = max(rates, key=rates.__getitem__)
        # Once a batch has outgrown the caches, larger ones only take longer to try.
        if batch >= 8 * best.batch:
            break
    if try_compiling:
        trial = Tuning(torch.compile(best.call), best.batch, compiled=True)
        if trial.members_per_second(TURN_SECONDS) > best.members_per_second(TURN_SECONDS):
            return trial
    return best


def rayfade_rates(threads: int) -> dict[str, float]:
    """Returns drops or frames a second for each job."""
    jobs = ",".join(peer.rayfade_job for peer in PEERS)
    with tempfile.TemporaryDirectory() as folder:
        command = [str(RAYFADE), "bench", "--jobs", jobs, "--backend", "vector", "--threads", str(threads)]
        subprocess.run([*command, "-o", folder], check=True, stdout=subprocess.DEVNULL)
        rows = csv.DictReader(Path(folder, "jobs.csv").read_text().splitlines())
    return {row["job"]: float(row["drops_per_second"] or float(row["msps"]) * 1e6) for row in rows}


def main() -> None:
    parser = argparse.ArgumentParser(prog="compare-sionna ENV")
    parser.add_argument("--compile", action="store_true", help="use torch.compile where it is faster; takes minutes")
    try_compiling = parser.parse_args().compile
    threads = len(os.sched_getaffinity(0))
    torch.set_num_threads(threads)
    torch.set_grad_enabled(False)

    tunings = {peer: tune(peer, try_compiling=try_compiling) for peer in PEERS}
    theirs: dict[Peer, list[float]] = {peer: [] for peer in PEERS}
    ours = []
    for _ in range(ROUNDS):
        for peer, tuning in tunings.items():
            theirs[peer].append(peer.units_per_member * tuning.members_per_second(TURN_SECONDS))
        ours.append(rayfade_rates(threads))

    print("peer,job,threads,batch,compiled,unit,peer_rate,rayfade_rate,ratio")
    for peer, tuning in tunings.items():
        unit, scale = ("drops/s", 1.0) if peer.units_per_member == 1 else ("MS/s", 1e6)
        their_rate = median(theirs[peer]) / scale
        our_rate = median(rates[peer.rayfade_job] for rates in ours) / scale
        print(
            f"{peer.name},{peer.rayfade_job},{threads},{tuning.batch},{str(tuning.compiled).lower()},{unit},"
            f"{their_rate:.5g},{our_rate:.5g},{our_rate / their_rate:.1f}"
        )


if __name__ == "__main__":
    main()
