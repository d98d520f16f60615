"""Starts Java in this process, and calls it."""

import ctypes
import functools
import gc
import os
import re
import shlex
import shutil
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import jpype
from numpy.typing import NDArray

from rayfade._keywords import SHIPPED, Texts, in_python, warn

_LEAST_JAVA = 17
_USUAL_HOMES = (
    "/usr/lib/jvm/*",
    "/usr/lib64/jvm/*",
    "/opt/java/*",
    "/Library/Java/JavaVirtualMachines/*/Contents/Home",
)
_LIBRARIES = ("lib/server/libjvm.so", "lib/server/libjvm.dylib", "bin/server/jvm.dll")

_starting = threading.Lock()
_inherited = False


def _note_fork() -> None:
    global _inherited
    _inherited = jpype.isJVMStarted()


if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_note_fork)


def inherited() -> bool:
    """Returns whether this process was forked from one that had started Java, whose threads did not come along."""
    return _inherited


def embedded(name: str) -> Any:
    """Returns one of the classes that the jobs keep for this package."""
    if _inherited:
        raise RuntimeError("Java does not survive a fork; start this process with 'spawn', or use emulate and drops")
    with _starting:
        _start()
    return jpype.JClass(f"dev.rayfade.jobs.internal.embed.{name}")


def request(settings: Texts) -> Any:
    made = embedded("Request")()
    for name, items in settings.items():
        made.put(name, items)
    return made


@contextmanager
def translated(request: Any) -> Iterator[None]:
    """Raises Java's errors as Python's, and passes on a request's warnings."""
    try:
        yield
    except jpype.JException as error:
        raise as_python(error) from None
    warn(map(str, request.takeWarnings()))


def as_python(error: Any) -> Exception:
    kind, message = str(error.getClass().getName()), in_python(str(error.getMessage()))
    if kind.endswith((".BadInputException", ".InvalidPathException")):
        return ValueError(message)
    if kind.endswith(".UncheckedIOException"):
        return OSError(message)
    if kind.endswith(".OutOfMemoryError"):
        return MemoryError("Java's heap is full; set RAYFADE_JAVA_OPTS=-Xmx8g or more before the first call")
    return RuntimeError(message if kind.startswith("dev.rayfade.") else str(error.stacktrace()))


def lend(array: NDArray[Any]) -> Any:
    """Returns a buffer over a contiguous array, which the caller must keep alive while Java uses it."""
    # A buffer made from the array itself would pin it until Java next collects garbage, of which it makes almost none.
    return _buffer(array.ctypes.data, array.nbytes)


# A loop over blocks meets the same few addresses again and again.
@functools.lru_cache(maxsize=1024)
def _buffer(address: int, size_bytes: int) -> Any:
    return jpype.nio.convertToDirectBuffer((ctypes.c_byte * size_bytes).from_address(address))


@functools.cache
def _start() -> None:
    jars = sorted(map(str, SHIPPED.glob("*.jar")))
    # The signal handlers of PoCL and of Intel's CPU runtime would take over signals that Java needs.
    os.environ.setdefault("POCL_SIGFPE_HANDLER", "0")
    os.environ.setdefault("CL_DISABLE_STACK_TRACE", "1")
    if jpype.isJVMStarted():
        for jar in jars:
            jpype.addClassPath(jar)
    else:
        jpype.startJVM(*_flags(), jvmpath=str(_library()), classpath=jars, interrupt=False)
    # JPype has Java collect garbage along with Python. A forked process would wait for that for ever.
    gc.callbacks[:] = [call for call in gc.callbacks if getattr(call, "__module__", "") != "_jpype"]


def _flags() -> list[str]:
    own = shlex.split(os.environ.get("RAYFADE_JAVA_OPTS", ""))
    lines = [line for name in ("jvm", "jit") for line in (SHIPPED / f"{name}.options").read_text("utf-8").splitlines()]
    flags = [line for line in lines if line.startswith("-")]
    if re.search(r"\+Use\w+GC", " ".join([*own, os.environ.get("JAVA_TOOL_OPTIONS", "")])):
        flags.remove("-XX:+UseSerialGC")
    # Java leaves AVX-512 unused on the first Skylake servers.
    if Path("/proc/cpuinfo").exists() and "avx512vl" in Path("/proc/cpuinfo").read_text():
        flags.append("-XX:UseAVX=3")
    # -Xrs leaves Ctrl-C and the like to Python.
    return [*flags, "-Xrs", *own]


def _library() -> Path:
    """Returns the newest HotSpot that is new enough."""
    named = os.environ.get("RAYFADE_JAVA_HOME")
    homes = [Path(named)] if named else _homes()
    usable = [(_version(home), home / library) for home in homes for library in _LIBRARIES if (home / library).exists()]
    version, library = max(usable, default=(0, Path()))
    if version < _LEAST_JAVA:
        raise RuntimeError(
            f"Rayfade needs Java {_LEAST_JAVA} or newer, and found none{f' in {named}' if named else ''}."
            " Install it with 'apt-get install default-jre-headless', 'brew install --cask temurin'"
            " or 'conda install openjdk', or set RAYFADE_JAVA_HOME to its folder."
        )
    return library


def _homes() -> list[Path]:
    on_path, stated = shutil.which("java"), os.environ.get("JAVA_HOME")
    homes = [home for pattern in _USUAL_HOMES for home in Path("/").glob(pattern[1:])]
    return homes + ([Path(on_path).resolve().parents[1]] if on_path else []) + ([Path(stated)] if stated else [])


def _version(home: Path) -> int:
    release = home / "release"
    found = re.search(r'^JAVA_VERSION="(\d+)', release.read_text() if release.exists() else "", re.MULTILINE)
    return int(found[1]) if found else 0
