"""Builds the Java side with Maven, and puts it into the package."""

import os
import shutil
import subprocess
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface


class JavaHook(BuildHookInterface[Any]):
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        here = Path(self.root)
        checkout, shipped = here.parent, here / "src" / "rayfade" / "java"
        build_data["artifacts"].append("src/rayfade/java")
        # A source distribution has the jars already, and no Java source.
        if not (checkout / "jobs").is_dir():
            return
        if not os.environ.get("RAYFADE_JARS_BUILT"):
            maven = shutil.which("mvn")
            if maven is None:
                raise RuntimeError(
                    "building Rayfade needs Maven and a JDK, as from 'apt-get install maven default-jdk'"
                )
            build = [maven, "-q", "-B", "-Dquick", "-DskipTests", "-pl", "python", "-am", "package"]
            subprocess.run(build, cwd=checkout, check=True)
        shutil.rmtree(shipped, ignore_errors=True)
        shipped.mkdir()
        jars = (here / "target" / "classpath.txt").read_text().split(os.pathsep)
        others = ["LICENSE", "config/jvm.options", "config/jit.options", "python/target/keywords.json"]
        for file in [*jars, *others]:
            shutil.copy(checkout / file, shipped)
