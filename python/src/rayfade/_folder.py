"""Reads the folders of 'rayfade drops'. This needs no Java."""

import hashlib
import io
import json
import os
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

_FORMAT = "rayfade-drops/1"
_WITHOUT_DROP_AXIS = "frequency_hz"


class DropsFolder:
    """A complete drops folder. folder["h"] is one array for all drops, and folder.parts() goes through it in pieces.

    With verify=True, each part is checked against its SHA-256 whenever it is read.
    """

    def __init__(self, path: str | os.PathLike[str], *, verify: bool = False) -> None:
        self.path = Path(path)
        self._verify = verify
        try:
            manifest = json.loads((self.path / "manifest.json").read_bytes())
        except (FileNotFoundError, NotADirectoryError, json.JSONDecodeError) as error:
            raise ValueError(f"{self.path} is no drops folder: it has no readable manifest.json") from error
        if manifest.get("format") != _FORMAT:
            raise ValueError(f"{self.path} has the format {manifest.get('format')}, but this release reads {_FORMAT}")
        if not manifest["complete"]:
            raise ValueError(f"{self.path} is not complete; run the command that made it again")
        self.options: dict[str, str] = manifest["options"]
        if self.options["layout"] == "matlab":
            raise ValueError(f"{self.path} has MAT files; read them with scipy.io.loadmat")
        self._parts: list[dict[str, Any]] = manifest["parts"]

    def __len__(self) -> int:
        return sum(int(part["drops"]) for part in self._parts)

    def keys(self) -> list[str]:
        """Returns the arrays' names."""
        with self._open(self._parts[0]) as arrays:
            return list(arrays.files)

    def parts(self, *names: str) -> Iterator[dict[str, NDArray[Any]]]:
        """Yields the arrays of one part after another: those that are named, or all."""
        for part in self._parts:
            with self._open(part) as arrays:
                yield {name: arrays[name] for name in names or arrays.files}

    def __getitem__(self, name: str) -> NDArray[Any]:
        if name not in self.keys():
            raise KeyError(f"{self.path} has no array {name!r}, but {', '.join(self.keys())}")
        whole = None
        for part, arrays in zip(self._parts, self.parts(name), strict=True):
            values = arrays[name]
            if name == _WITHOUT_DROP_AXIS:
                return values
            whole = np.empty((len(self), *values.shape[1:]), values.dtype) if whole is None else whole
            whole[part["first_drop"] : part["first_drop"] + len(values)] = values
        assert whole is not None
        return whole

    def _open(self, part: dict[str, Any]) -> Any:
        file = self.path / Path(part["file"]).name
        sound = file.is_file() and file.stat().st_size == part["bytes"]
        content = file.read_bytes() if sound and self._verify else None
        if not sound or (content is not None and hashlib.sha256(content).hexdigest() != part["sha256"]):
            raise ValueError(f"{file} is missing or damaged; run the command that made the folder again")
        return np.load(file if content is None else io.BytesIO(content))
