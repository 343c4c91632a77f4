"""Downloading and checking the third-party data that a manifest lists.

`spacy project assets` exits 0 on a wrong checksum, so the project does this itself.
"""

import hashlib
import json
import sys
from collections.abc import Iterator
from http.client import HTTPException
from pathlib import Path, PurePosixPath
from typing import Any, NamedTuple
from urllib.error import HTTPError
from urllib.request import urlopen

from .._files.atomic import atomic_write

_TIMEOUT_SECONDS = 10
_BLOCK_SIZE = 1 << 16


class AssetError(Exception):
    """The manifest or a data file is wrong or out of reach; the message says what to do."""


class NetworkError(AssetError):
    """The server did not answer, so the remaining downloads were not tried."""


class _Asset(NamedTuple):
    dest: str
    sha256: str
    url: str | None


def fetch(manifest: Path, folder: Path, *, research: bool = False) -> list[str]:
    """Download the missing files that have a URL, and return their names.

    The files under research/ have narrower terms, so they come only on request.
    """
    missing = verify(manifest, folder)
    fetched, failures = [], []
    for dest, sha256, url in _read_manifest(manifest):
        if url and dest in missing and (research or not dest.startswith("research/")):
            print(f"Downloading {dest}", file=sys.stderr)
            try:
                _download(url, sha256, folder / dest)
                fetched.append(dest)
            except NetworkError:
                raise
            except AssetError as error:
                # One file that has moved should not keep the others from coming.
                failures.append(str(error))
    if failures:
        raise AssetError("\n".join(failures))
    return fetched


def verify(manifest: Path, folder: Path) -> list[str]:
    """Check the files that are present, and return the names of those that are not."""
    missing, failures = [], []
    for dest, sha256, _ in _read_manifest(manifest):
        path = folder / dest
        if not path.is_file():
            missing.append(dest)
        elif (found := _hash_file(path)) != sha256:
            failures.append(
                f"{path} has the SHA-256 {found}, but {manifest} expects {sha256}. Delete or "
                "replace the file, or update the manifest if you changed it on purpose."
            )
    if failures:
        raise AssetError("\n".join(failures))
    return missing


def describe(manifest: Path, names: list[str]) -> list[dict[str, str]]:
    """The sources of a model with their terms and makers, as meta.json lists them."""
    entries = _by_name(manifest)
    return [
        {
            "name": name,
            "license": entries.get(name, {}).get("terms", "see the model card"),
            "credit": entries.get(name, {}).get("credit", "see the model card"),
        }
        for name in names
    ]


def may_bundle(manifest: Path, name: str) -> bool:
    """Whether the bundled model may learn from this file or package. Unknown means no."""
    return _by_name(manifest).get(name, {}).get("bundle") is True


def _by_name(manifest: Path) -> dict[str, dict[str, Any]]:
    return {e.get("package") or e["dest"]: e for e in json.loads(manifest.read_bytes())}


def _read_manifest(manifest: Path) -> list[_Asset]:
    try:
        entries = [entry for entry in json.loads(manifest.read_bytes()) if "package" not in entry]
        assets = [_Asset(entry["dest"], entry["sha256"], entry.get("url")) for entry in entries]
    except (OSError, ValueError, KeyError, TypeError) as error:
        raise AssetError(
            f"Cannot read {manifest} ({error!r}). "
            'It must be a JSON list of objects, each with "dest" and "sha256".'
        ) from None
    for asset in assets:
        dest = PurePosixPath(asset.dest)
        if dest.is_absolute() or ".." in dest.parts:
            raise AssetError(f"{manifest}: {dest} must be a path inside the data folder.")
    return assets


def _hash_file(path: Path) -> str:
    digest = hashlib.sha256()
    with path.open("rb") as stream:
        while block := stream.read(_BLOCK_SIZE):
            digest.update(block)
    return digest.hexdigest()


def _download(url: str, sha256: str, path: Path) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    digest = hashlib.sha256()
    with atomic_write(path) as stream:
        for block in _blocks(url):
            digest.update(block)
            stream.write(block)
        if (found := digest.hexdigest()) != sha256:
            raise AssetError(
                f"{url} gave a file with the SHA-256 {found}, not {sha256}, so it was not kept. "
                f"Try again, or put a good copy at {path}."
            )


def _blocks(url: str) -> Iterator[bytes]:
    try:
        with urlopen(url, timeout=_TIMEOUT_SECONDS) as response:
            while block := response.read(_BLOCK_SIZE):
                yield block
    except HTTPError as error:
        raise AssetError(
            f"{url} answered {error.code} {error.reason}. Try again later, or copy the file "
            "into the data folder yourself."
        ) from None
    except (OSError, HTTPException) as error:
        raise NetworkError(
            f"Cannot download {url} ({getattr(error, 'reason', error)}). Check the network or "
            "proxy and try again, or use a data folder that already holds the files."
        ) from None
