"""Getting and checking the third-party data that a manifest lists. See docs/data.md.

`spacy project assets` exits 0 on a wrong checksum, so the project does this itself.
"""

import csv
import hashlib
import json
import lzma
import re
import sys
from collections.abc import Generator, Iterator
from dataclasses import dataclass, fields
from functools import cache
from http.client import HTTPException
from pathlib import Path, PurePosixPath
from typing import Any
from urllib.error import HTTPError
from urllib.request import urlopen

from .._files.atomic import atomic_write
from .extractors import EXTRACTORS
from .extractors.evaluation import Passage, find, read_passages, read_set, url_of, write_set
from .extractors.files import File
from .extractors.git import GitError, read_commit

_TIMEOUT_SECONDS = 10
_BLOCK_SIZE = 1 << 16
# An extracted file whose line count is further than this from the pinned one is broken.
_LINE_TOLERANCE = 0.02
# Higher presets take minutes to save a few megabytes.
_XZ_PRESET = 1
_UNKNOWN = "see the model card"
# Not found, gone, and taken down: asking again will not help.
_GONE_STATUSES = (404, 410, 451)
_KEY_TYPES: dict[str, tuple[type, str]] = {
    "lines": (int, "a whole number"),
    "scraped": (bool, "true or false"),
}


class AssetError(Exception):
    """The manifest or a data file is wrong or out of reach; the message says what to do."""


class NetworkError(AssetError):
    """The server did not answer, so the remaining downloads were not tried."""


class _GoneError(AssetError):
    """The server no longer has the file."""


@dataclass(frozen=True)
class Asset:
    """A data file of the manifest. docs/data.md explains the keys."""

    dest: str
    sha256: str
    url: str = ""
    origin: str = ""
    extractor: str = ""
    origin_url: str = ""
    origin_sha256: str = ""
    repository: str = ""
    commit: str = ""
    files: str = ""
    text_sha256: str = ""
    lines: int = 0
    labels: str = ""
    scraped: bool = False

    @property
    def fetchable(self) -> bool:
        return bool(self.url or self.extractor or self.labels)

    @property
    def research(self) -> bool:
        return self.dest.startswith("research/")


def fetch(
    manifest: Path, folder: Path, *, research: bool = False, evaluation: bool = False
) -> list[str]:
    """Download or extract the missing files that have a public source, and return their names.

    The files under research/ have narrower terms, so they come only on request. So does scraped
    text, which is for `evaluation` alone. An evaluation set that lacks passages is tried again.
    """
    missing = verify(manifest, folder)
    wanted = [
        asset
        for asset in read_assets(manifest)
        if asset.fetchable
        and (research or not asset.research)
        and (evaluation or not asset.scraped)
        and (asset.dest in missing or _has_gaps(asset, manifest, folder))
    ]
    fetched, failures = [], []
    # Git goes late, because a plain download notices a dead network within seconds.
    # The evaluation sets go last, because they read other files.
    for asset in sorted(wanted, key=lambda asset: (bool(asset.labels), bool(asset.repository))):
        path = folder / asset.dest
        path.parent.mkdir(parents=True, exist_ok=True)
        print(f"{'Downloading' if asset.url else 'Extracting'} {asset.dest}", file=sys.stderr)
        try:
            if asset.labels:
                _rebuild(asset, manifest, folder)
            else:
                (_download if asset.url else _extract)(asset, path)
            fetched.append(asset.dest)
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
    for asset in read_assets(manifest):
        path = folder / asset.dest
        if not path.is_file():
            missing.append(asset.dest)
        elif (found := _hash_file(path)) == asset.sha256:
            continue
        elif asset.labels:
            _note_difference(_passages(asset, manifest), path)
        elif not asset.extractor:
            failures.append(
                f"{path} has the SHA-256 {found}, but {manifest} expects {asset.sha256}. Delete "
                "or replace the file, or update the manifest if you changed it on purpose."
            )
        elif fault := _stored_fault(asset, path):
            failures.append(
                f"{path} {fault}. Delete it and fetch it again, or update {manifest} if you "
                "changed it on purpose."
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
            "license": entries.get(name, {}).get("terms", _UNKNOWN),
            "credit": entries.get(name, {}).get("credit", _UNKNOWN),
        }
        for name in names
    ]


def may_bundle(manifest: Path, name: str) -> bool:
    """Whether the bundled model may learn from this file or package. Unknown means no."""
    return _by_name(manifest).get(name, {}).get("bundle") is True


def read_assets(manifest: Path) -> list[Asset]:
    """The manifest's data files. Its packages come from pip and apt."""
    assets = []
    for name, entry in _by_name(manifest).items():
        if "package" not in entry:
            given = {f.name: entry[f.name] for f in fields(Asset) if entry.get(f.name) is not None}
            if fault := _entry_fault(given):
                raise AssetError(f"{manifest}: {name} {fault}.")
            assets.append(Asset(**given))
    return assets


def _by_name(manifest: Path) -> dict[str, dict[str, Any]]:
    try:
        return {e.get("package") or e["dest"]: e for e in json.loads(manifest.read_bytes())}
    except (OSError, ValueError, KeyError, TypeError, AttributeError) as error:
        raise AssetError(
            f"Cannot read {manifest} ({error!r}). It must be a JSON list of objects, each with "
            '"dest" and "sha256", or with "package".'
        ) from None


def _entry_fault(entry: dict[str, Any]) -> str | None:
    for key in ("dest", "sha256", *entry):
        kind, description = _KEY_TYPES.get(key, (str, "a string"))
        if not isinstance(entry.get(key), kind):
            return f'needs {description} as "{key}"'
    asset = Asset(**entry)
    dest = PurePosixPath(asset.dest)
    if dest.is_absolute() or ".." in dest.parts:
        return "must be a path inside the data folder"
    if not asset.extractor:
        return None
    if asset.extractor not in EXTRACTORS:
        return f"names the extractor {asset.extractor!r}; choose one of {', '.join(EXTRACTORS)}"
    needed = (
        ("repository", "commit", "files") if asset.repository else ("origin_url", "origin_sha256")
    )
    if absent := [key for key in (*needed, "lines") if not entry.get(key)]:
        return f'has an extractor, so it needs "{absent[0]}"'
    if asset.repository and not re.fullmatch("[0-9a-f]{40}", asset.commit):
        return 'needs the full 40-digit hash as "commit"'
    try:
        re.compile(asset.files)
    except re.error as error:
        return f'needs a regular expression as "files" ({error})'
    return None


def _hash_file(path: Path) -> str:
    digest = hashlib.sha256()
    with path.open("rb") as stream:
        while block := stream.read(_BLOCK_SIZE):
            digest.update(block)
    return digest.hexdigest()


def _stored_fault(asset: Asset, path: Path) -> str | None:
    data = path.read_bytes()
    try:
        text = lzma.decompress(data) if path.suffix == ".xz" else data
        text.decode()
    except (lzma.LZMAError, UnicodeDecodeError) as error:
        return f"is damaged ({error})"
    return _text_fault(asset, text, path)


def _text_fault(asset: Asset, text: bytes, path: Path) -> str | None:
    """Why an extracted text cannot stand for the pinned one. A small difference gets a note."""
    if hashlib.sha256(text).hexdigest() == (asset.text_sha256 or asset.sha256):
        return None
    lines = text.count(b"\n")
    counts = f"{lines:,} lines where the pinned file has {asset.lines:,}"
    if abs(lines - asset.lines) > _LINE_TOLERANCE * asset.lines:
        return f"has {counts}"
    _say_once(f"Note: {path} is not exactly the pinned file ({counts}). It is used as it is.")
    return None


@cache
def _say_once(message: str) -> None:
    print(message, file=sys.stderr)


def _extract(asset: Asset, path: Path) -> None:
    source = asset.repository or asset.origin_url
    failure = f"Cannot extract {asset.dest} from {source}:"
    advice = f"Check its entry in the manifest, or put a good copy at {path}."
    files = _origin_files(asset, path)
    try:
        text = "".join(f"{line}\n" for line in EXTRACTORS[asset.extractor](files)).encode()
    except GitError as error:
        raise AssetError(f"{failure} {error}") from None
    except (ValueError, LookupError, TypeError, AttributeError, csv.Error) as error:
        raise AssetError(f"{failure} its format is unexpected ({error!r}). {advice}") from None
    finally:
        files.close()  # removes git's scratch folder
    if fault := _text_fault(asset, text, path):
        raise AssetError(f"{failure} the result {fault}, so it was not kept. {advice}")
    with atomic_write(path) as stream:
        stream.write(lzma.compress(text, preset=_XZ_PRESET) if path.suffix == ".xz" else text)


def _origin_files(asset: Asset, path: Path) -> Generator[File]:
    if asset.repository:
        # Beside the result, because the system's temporary folder may be small.
        yield from read_commit(asset.repository, asset.commit, asset.files, path.parent)
    else:
        data = b"".join(_checked_blocks(asset.origin_url, asset.origin_sha256, path))
        yield File(PurePosixPath(asset.origin_url.rpartition("/")[2]), data)


def _passages(asset: Asset, manifest: Path) -> list[Passage]:
    path = manifest.parent / asset.labels
    try:
        return read_passages(path)
    except (OSError, ValueError, LookupError, TypeError, AttributeError) as error:
        raise AssetError(
            f"Cannot read the labels {path} ({error!r}). Restore the project's copy, or see "
            "docs/data.md for the format."
        ) from None


def _stored_texts(passages: list[Passage], path: Path) -> dict[str, str] | None:
    try:
        return read_set(passages, path.read_bytes())
    except (ValueError, LookupError, TypeError, AttributeError) as error:
        raise AssetError(f"{path} is damaged ({error!r}). Delete it and fetch it again.") from None


def _has_gaps(asset: Asset, manifest: Path, folder: Path) -> bool:
    """A set that the user has changed has none, so that it is never overwritten."""
    if not asset.labels:
        return False
    passages = _passages(asset, manifest)
    texts = _stored_texts(passages, folder / asset.dest)
    return texts is not None and any(p.sha1 not in texts for p in passages)


def _note_difference(passages: list[Passage], path: Path) -> None:
    """No model learns from an evaluation set, so a different one need not stop anything."""
    texts = _stored_texts(passages, path)
    if texts is None:
        _say_once(
            f"Note: {path} does not agree with the project's labels. It is used as it is. "
            "To check the published figures, delete it and fetch it again."
        )
    elif lost := [p.origin for p in passages if p.sha1 not in texts]:
        _say_once(
            f"Note: {len(lost)} of the {len(passages)} passages of {path} were not found in "
            f"{', '.join(dict.fromkeys(lost))}. Their rows are empty, so scores may differ from "
            "the published ones. Fetching looks for them again."
        )


def _rebuild(asset: Asset, manifest: Path, folder: Path) -> None:
    path, passages = folder / asset.dest, _passages(asset, manifest)
    texts = (_stored_texts(passages, path) if path.is_file() else None) or {}
    sought = [p for p in passages if p.sha1 not in texts]
    for origin in dict.fromkeys(p.origin for p in sought):
        data = _read_origin(origin, asset, folder)
        texts |= find([p for p in sought if p.origin == origin], data)
    if not texts:
        raise AssetError(
            f"No passage of {asset.dest} was found in its origins, so it was not written. Check "
            f"that no proxy blocks or changes the downloads, or put a good copy at {path}."
        )
    with atomic_write(path) as stream:
        stream.write(write_set(passages, texts))
    _note_difference(passages, path)


def _read_origin(origin: str, asset: Asset, folder: Path) -> bytes:
    if url := url_of(origin):
        try:
            return b"".join(_blocks(url))
        except _GoneError:
            return b""  # costs only its own passages
    path = folder / origin
    try:
        data = path.read_bytes()
        return lzma.decompress(data) if path.suffix == ".xz" else data
    except (OSError, lzma.LZMAError) as error:
        raise AssetError(
            f"Cannot rebuild {asset.dest} without {origin} ({error}). Get that file, and fetch "
            "again."
        ) from None


def _download(asset: Asset, path: Path) -> None:
    with atomic_write(path) as stream:
        stream.writelines(_checked_blocks(asset.url, asset.sha256, path))


def _checked_blocks(url: str, sha256: str, path: Path) -> Iterator[bytes]:
    digest = hashlib.sha256()
    for block in _blocks(url):
        digest.update(block)
        yield block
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
        raise (_GoneError if error.code in _GONE_STATUSES else AssetError)(
            f"{url} answered {error.code} {error.reason}. Try again later, or copy the file "
            "into the data folder yourself."
        ) from None
    except (OSError, HTTPException) as error:
        raise NetworkError(
            f"Cannot download {url} ({getattr(error, 'reason', error)}). Check the network or "
            "proxy and try again, or use a data folder that already holds the files."
        ) from None
