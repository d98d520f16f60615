"""Compares the TR 38.901 scenarios with Sionna's, link by link at fixed places, and prints CSV.

Run it with the Python of a virtual environment that has Sionna 2. It exits with 1 if a distribution differs.
"""

import argparse
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

import numpy as np
import torch
from numpy.typing import NDArray
from scipy.stats import ks_2samp
from sionna.phy import config
from sionna.phy.channel import tr38901
from sionna.phy.channel.tr38901 import metrics

RAYFADE = Path(__file__).resolve().parents[2] / "rayfade"
BATCH = 250
# Both arrays are turned and the mobile is off boresight, so that every term of the coefficients counts.
AZIMUTH_DEG = 25.0
BS_ORIENTATION_DEG = (0.0, 10.0, 0.0)
MS_ORIENTATION_DEG = (70.0, 30.0, 20.0)
# With about 400 comparisons, two equal models then differ in one run of a hundred.
LEAST_P = 2.5e-5
# A path loss without spread would otherwise differ by its rounding.
DITHER_DB = 0.1

Samples = dict[str, NDArray[Any]]


@dataclass(frozen=True)
class Case:
    model: str
    ghz: float
    metres: float
    bs_height_m: float
    ms_height_m: float
    # los, nlos, random, or indoors behind a low-loss or high-loss wall: low, high.
    state: str = "random"
    release: str = "v16"

    @property
    def indoors(self) -> bool:
        return self.state in ("low", "high")


def cases() -> Iterator[Case]:
    for town in (Case("uma", 28, 200, 25, 1.5), Case("umi", 28, 60, 10, 1.5)):
        for release in ("v16", "v19"):
            yield from (replace(town, state=state, release=release) for state in ("los", "nlos"))
            yield replace(town, state="high", ms_height_m=19.5, ghz=6, release=release)
        yield from (replace(town, ghz=1, metres=3 * town.metres, state=state) for state in ("los", "nlos", "low"))
        yield from (town, replace(town, state="low"))
    country = Case("rma", 3.5, 800, 35, 1.5)
    yield from (replace(country, state=state) for state in ("los", "nlos", "random", "low"))
    yield from (replace(country, ghz=0.7, metres=3000, state=state) for state in ("los", "nlos"))
    halls = [Case("inh-open", 3.5, 30, 3, 1), Case("inh-mixed", 28, 10, 3, 1)]
    halls += [Case("inf-sl", 3.5, 30, 1.5, 1.5), Case("inf-dl", 28, 3, 1.5, 1.5)]
    halls += [Case("inf-sh", 28, 80, 8, 1.5), Case("inf-dh", 3.5, 4, 8, 1.5)]
    for hall in halls:
        yield from (replace(hall, state=state) for state in ("los", "nlos", "random"))


def singular_values_db(responses: NDArray[Any]) -> Samples:
    values = 20 * np.log10(np.linalg.svd(responses, compute_uv=False))
    return {"sv1_db": values[:, 0], "sv2_db": values[:, 1]}


def sionna_channel(case: Case) -> Any:
    hz = case.ghz * 1e9
    common = {
        "carrier_frequency": hz,
        "bs_array": tr38901.PanelArray(2, 2, "dual", "cross", "38.901", hz),
        "ut_array": tr38901.PanelArray(1, 1, "dual", "VH", "omni", hz),
        "direction": "downlink",
        "spec_version": "16.1" if case.release == "v16" else "19.2",
    }
    family, _, kind = case.model.partition("-")
    if family == "inh":
        return tr38901.InH(indoor_scenario=kind, **common)
    if family == "inf":
        return tr38901.InF(factory_scenario=kind, **common)
    if family == "rma":
        return tr38901.RMa(**common)
    town = tr38901.UMa if family == "uma" else tr38901.UMi
    return town(o2i_model="high" if case.state == "high" else "low", **common)


def sionna_batch(case: Case, channel: Any) -> Samples:
    def each(*values: float) -> torch.Tensor:
        return torch.tensor(values, dtype=torch.float32).expand(BATCH, 1, 3).clone()

    east, north = case.metres * np.cos(np.radians(AZIMUTH_DEG)), case.metres * np.sin(np.radians(AZIMUTH_DEG))
    channel.reset_topology()
    channel.set_topology(
        each(east, north, case.ms_height_m),
        each(0, 0, case.bs_height_m),
        each(*np.radians(MS_ORIENTATION_DEG)),
        each(*np.radians(BS_ORIENTATION_DEG)),
        each(0, 0, 0),
        torch.full((BATCH, 1), case.indoors or case.model.startswith("in")),
        {"los": True, "nlos": False}.get(case.state, "random"),
    )
    channel.return_rays = True
    gains, _, rays = channel(1, 1.0)
    # Sionna has no public way to the large-scale values that a call used.
    drawn, scenario = channel._lsp, channel._scenario
    loss_db, shadowing_db = drawn.pathloss.flatten().numpy(), 10 * np.log10(drawn.sf.flatten().numpy())
    responses = gains.sum(dim=(-2, -1))[:, 0, :, 0].numpy() * 10 ** ((loss_db - shadowing_db) / 20)[:, None, None]
    spreads = metrics.angular_spreads_from_rays(rays, drawn, scenario)
    return {
        "loss_db": loss_db,
        "shadowing_db": shadowing_db,
        "ds_ns": 1e9 * metrics.delay_spread_from_rays(rays, drawn, scenario).flatten().numpy(),
        **{f"{name}_deg": np.degrees(spread.flatten().numpy()) for name, spread in spreads.items()},
        **singular_values_db(responses),
    }


def sionna_samples(case: Case, links: int) -> Samples:
    channel = sionna_channel(case)
    batches = [sionna_batch(case, channel) for _ in range(links // BATCH)]
    return {name: np.concatenate([batch[name] for batch in batches]) for name in batches[0]}


def rayfade_arrays(case: Case, links: int, seed: int) -> Samples:
    options = f"""--model {case.model} --release {case.release} --carrier {case.ghz}G --distance {case.metres}
        --bs-height {case.bs_height_m} --ms-height {case.ms_height_m} --bs-angle {AZIMUTH_DEG} --element-gains
        --tx 8 --bs-rows 2 --bs-slants -45,45 --bs-directional --rx 2 --ms-slants 0,90
        --bs-orientation {",".join(map(str, BS_ORIENTATION_DEG))}
        --ms-orientation {",".join(map(str, MS_ORIENTATION_DEG))}
        --count {links} --part-size {links} --rate 1 --time-samples 1 --seed {seed} --backend vector"""
    if case.state in ("los", "nlos"):
        options += f" --force-{case.state}"
    if not case.model.startswith("in"):
        options += f" --indoor-share {int(case.indoors)}"
    if case.indoors and case.model != "rma":
        # Sionna has only the older wall loss below 6 GHz.
        options += " --legacy-walls" if case.ghz < 6 else f" --high-loss-share {int(case.state == 'high')}"
    with tempfile.TemporaryDirectory() as folder:
        subprocess.run([str(RAYFADE), "drops", *options.split(), "-o", folder], check=True, capture_output=True)
        return dict(np.load(Path(folder, "part-00000.npz")))


def rayfade_samples(case: Case, links: int, seed: int) -> Samples:
    part = rayfade_arrays(case, links, seed)
    weights, direct = part["ray_weight"], part["los_k_linear"]
    powers = part["power"][..., None] * weights / np.maximum(weights.sum(axis=-1, keepdims=True), 1)
    total = powers.sum(axis=(1, 2)) + direct

    def mean(rays: NDArray[Any], at_direct: Any) -> Any:
        return ((powers * rays).sum(axis=(1, 2)) + direct * at_direct) / total

    def spread_deg(name: str, direct_deg: Any) -> Any:
        resultant = mean(np.exp(1j * np.radians(part[name])), np.exp(1j * np.radians(direct_deg)))
        return np.degrees(np.sqrt(-2 * np.log(np.abs(resultant))))

    delays_ns = 1e9 * part["delay_s"][..., None]
    zenith_deg = 90 + np.degrees(np.arctan2(case.bs_height_m - case.ms_height_m, case.metres))
    return {
        "loss_db": part["path_loss_db"] + part["penetration_loss_db"],
        "shadowing_db": part["shadowing_db"],
        "ds_ns": np.sqrt(mean(delays_ns**2, 0) - mean(delays_ns, 0) ** 2),
        "asd_deg": spread_deg("aod_deg", part["los_aod_deg"]),
        "asa_deg": spread_deg("aoa_deg", part["los_aoa_deg"]),
        "zsd_deg": spread_deg("zod_deg", zenith_deg),
        "zsa_deg": spread_deg("zoa_deg", 180 - zenith_deg),
        **singular_values_db(part["h"].sum(axis=(-2, -1))),
    }


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--links", type=int, default=2000, help=f"for each case, in whole batches of {BATCH}")
    parser.add_argument("--model", default="", help="only the scenarios whose names start so")
    asked = parser.parse_args()
    config.device, config.seed = "cpu", 1
    torch.set_grad_enabled(False)
    dither = np.random.default_rng(1)
    differing = 0
    print("model,release,ghz,metres,state,metric,sionna_median,rayfade_median,ks_distance,p,verdict")
    for seed, case in enumerate(cases()):
        if not case.model.startswith(asked.model):
            continue
        theirs = sionna_samples(case, asked.links)
        for name, ours in rayfade_samples(case, asked.links, seed).items():
            width = DITHER_DB if name == "loss_db" else 0
            test = ks_2samp(*(sample + dither.uniform(-width, width, len(sample)) for sample in (theirs[name], ours)))
            same = test.pvalue >= LEAST_P
            differing += not same
            print(
                f"{case.model},{case.release},{case.ghz},{case.metres},{case.state},{name},{np.median(theirs[name]):.3f},"
                f"{np.median(ours):.3f},{test.statistic:.3f},{test.pvalue:.2g},{'same' if same else 'DIFFERS'}",
                flush=True,
            )
    sys.exit(1 if differing else 0)


if __name__ == "__main__":
    main()
