"""Makes a wheel of a trained pipeline, with only what spaCy itself installs."""

import subprocess
import sys
from pathlib import Path

from spacy.cli.package import package
from spacy.util import get_package_version, is_compatible_version, load_meta

_SETUPTOOLS = ["-c", "from setuptools.build_meta import build_wheel; build_wheel('dist')"]
# pip downloads a newer setuptools for the build alone.
_PIP = ["-m", "pip", "wheel", "--use-pep517", "--no-deps", "--wheel-dir", "dist", "."]


def build_wheel(pipeline: Path, output: Path) -> Path:
    """As `spacy package --build wheel`, which needs the package `build` or `wheel`."""
    if not (pipeline / "meta.json").is_file():
        raise ValueError(f"{pipeline} is missing. Run `spacy project run train` first.")
    output.mkdir(exist_ok=True)
    package(pipeline, output, create_sdist=False, force=True)
    meta = load_meta(pipeline / "meta.json")
    name = meta["name"].removeprefix(f"{meta['lang']}_")
    folder = output / f"{meta['lang']}_{name}-{meta['version']}"
    command = [sys.executable, *(_SETUPTOOLS if _setuptools_makes_wheels() else _PIP)]
    result = subprocess.run(command, cwd=folder, capture_output=True, text=True, errors="replace")
    if result.returncode:
        raise ValueError(
            f"{result.stdout}{result.stderr}The wheel could not be built. "
            "Run `pip install --upgrade setuptools`, and try again."
        )
    return max(folder.glob("dist/*.whl"), key=lambda wheel: wheel.stat().st_mtime)


def _setuptools_makes_wheels() -> bool:
    """Python 3.10 and 3.11 put an older one in each new environment."""
    version = get_package_version("setuptools")
    return bool(version and is_compatible_version(version, ">=70.1"))
