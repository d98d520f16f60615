import itertools

import numpy as np
import pytest

import rayfade

TIMES = {"rate": 14e3, "time_samples": 3, "backend": "vector"}


@pytest.mark.parametrize(
    "settings",
    [
        {"model": "uma", "tx": 8, "rx": 2, "sectors": 3, "interferers": 2, "carrier": 3.5e9},
        {"model": "urban-micro", "tx": 2, "layout": "sionna", "seed": 7},
    ],
)
def test_drops_are_those_of_the_command(command, settings):
    command("drops", output="folder", count=25, part_size=9, **settings, **TIMES)
    folder, made = (
        rayfade.DropsFolder(command.folder / "folder", verify=True),
        rayfade.drops(count=25, **settings, **TIMES),
    )
    assert folder.keys() == list(made)
    for name, values in made.items():
        assert (folder[name].dtype, folder[name].shape) == (values.dtype, values.shape), name
        assert folder[name].tobytes() == values.tobytes(), name
    assert len(folder) == sum(len(part["delay_s"]) for part in folder.parts("delay_s")) == len(made["delay_s"])

    part = next(folder.path.glob("*.npz"))
    part.write_bytes(part.read_bytes()[::-1])
    with pytest.raises(ValueError, match="damaged"):
        folder["delay_s"]


def test_batches_go_through_the_drops_of_a_seed():
    settings = {"model": "cdl-c", "tx": 4, "seed": 3, **TIMES}
    whole = rayfade.drops(count=1230, **settings)["h"]
    batches = itertools.islice(rayfade.batches(400, drop_index=30, **settings), 3)
    assert np.array_equal(np.concatenate([batch["h"] for batch in batches]), whole[30:])


def test_what_is_no_folder_is_refused(tmp_path):
    with pytest.raises(ValueError, match="no drops folder"):
        rayfade.DropsFolder(tmp_path)
