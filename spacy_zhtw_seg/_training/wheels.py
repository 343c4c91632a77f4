"""Makes a wheel of a trained pipeline, with only what spaCy itself installs."""

import subprocess
import sys
from pathlib import Path

from spacy.cli.package import package
from spacy.util import load_meta

_SETUPTOOLS = ["-c", "from setuptools.build_meta import build_wheel; build_wheel('dist')"]


def build_wheel(pipeline: Path, output: Path) -> Path:
    """As `spacy package --build wheel`, which needs the package `build` or `wheel`."""
    if not (pipeline / "meta.json").is_file():
        raise ValueError(f"{pipeline} is missing. Run `spacy project run train` first.")
    output.mkdir(exist_ok=True)
    package(pipeline, output, create_sdist=False, force=True)
    meta = load_meta(pipeline / "meta.json")
    name = meta["name"].removeprefix(f"{meta['lang']}_")
    folder = output / f"{meta['lang']}_{name}-{meta['version']}"
    command = [sys.executable, *_SETUPTOOLS]
    result = subprocess.run(command, cwd=folder, capture_output=True, text=True, errors="replace")
    if result.returncode:
        raise ValueError(
            f"{result.stdout}{result.stderr}The wheel could not be built. "
            "Run `pip install --upgrade setuptools`, and try again."
        )
    return max(folder.glob("dist/*.whl"), key=lambda wheel: wheel.stat().st_mtime)
