"""Python's keywords and values as the settings of the jobs, and the jobs' words as Python's."""

import json
import os
import re
import sys
import warnings
from collections.abc import Callable, Iterable, Mapping
from pathlib import Path
from typing import Any, TypeVar

import numpy as np

SHIPPED = Path(__file__).parent / "java"

_TABLE: dict[str, dict[str, str]] = json.loads((SHIPPED / "keywords.json").read_text(encoding="utf-8"))
_FLAG = re.compile(r"(?<![\w-])--([a-z][a-z-]*)")

Texts = dict[str, list[str]]
_Documented = TypeVar("_Documented")


class RayfadeWarning(UserWarning):
    """Something that works, but is probably not what was meant."""


def models() -> dict[str, str]:
    """Returns each model's name, with a line about it."""
    return dict(_TABLE["models"])


def with_keywords(job: str) -> Callable[[_Documented], _Documented]:
    """Adds the settings of a job to a function's or a class's help."""

    def document(target: _Documented) -> _Documented:
        lines = (f"        {name.replace('-', '_')}: {in_python(line)}" for name, line in _TABLE[job].items())
        target.__doc__ = f"{target.__doc__}\n    Keywords:\n" + "\n".join(lines)
        return target

    return document


def in_python(message: str) -> str:
    """Spells the options in a message as keywords."""
    spelled = _FLAG.sub(lambda flag: flag[1].replace("-", "_"), message)
    spelled = re.sub(r"(setting|you mean) '[a-z-]+'", lambda name: name[0].replace("-", "_"), spelled)
    return spelled.replace("'rayfade models'", "rayfade.models()")


def warn(messages: Iterable[str]) -> None:
    """Blames the first caller outside this package."""
    level, frame = 1, sys._getframe()
    while frame.f_back is not None and frame.f_globals.get("__name__", "").startswith(("rayfade.", "contextlib")):
        level, frame = level + 1, frame.f_back
    for message in messages:
        warnings.warn(in_python(message), RayfadeWarning, stacklevel=level)


def as_texts(settings: Mapping[str, Any]) -> Texts:
    """Returns each value as it would be typed, item by item. None stands for the default."""
    return {name.replace("_", "-"): _items(name, value) for name, value in settings.items() if value is not None}


def _items(name: str, value: Any) -> list[str]:
    if isinstance(value, (str, os.PathLike)):
        return [os.fspath(value)]
    if isinstance(value, (list, tuple, np.ndarray)) and np.ndim(np.asarray(value, dtype=object)) > 0:
        return [text for item in value for text in _items(name, item)]
    number = value.item() if isinstance(value, (np.generic, np.ndarray)) else value
    if isinstance(number, bool):
        return [str(number).lower()]
    if isinstance(number, complex):
        return [f"{number.real!r}{number.imag:+}j"]
    if isinstance(number, (int, float)):
        return [repr(number)]
    raise TypeError(
        f"{name} must be a number, a truth value, text, a path or a list of those, not {type(value).__name__}"
    )
