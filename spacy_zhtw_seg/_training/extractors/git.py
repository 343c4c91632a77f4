"""Reading chosen files of one commit of a remote repository, without history or work tree.

A checkout would change line ends on some systems, and some origins have names that Windows refuses.
"""

import os
import re
import shutil
import subprocess
import tempfile
from collections.abc import Iterator
from pathlib import Path, PurePosixPath

from .files import File

_OLDEST_GIT = "2.29"  # for `fetch --stdin`
_OPTIONS = (
    # Give up on a stalled server, and leave nothing running in the scratch folder.
    *("-c", "http.lowSpeedLimit=1", "-c", "http.lowSpeedTime=120"),
    *("-c", "gc.auto=0", "-c", "maintenance.auto=false"),
    # Negotiation would tell the server that we have the commit, and so its files.
    *("-c", "fetch.negotiationAlgorithm=noop"),
)
_FETCH = ("fetch", "--quiet", "--no-tags", "--recurse-submodules=no", "--filter=blob:none")


class GitError(Exception):
    """Git is missing or failed; the message says what to do."""


def read_commit(repository: str, commit: str, pattern: str, scratch: Path) -> Iterator[File]:
    """The files whose whole path matches `pattern`, in git's order. Only they are downloaded."""
    if shutil.which("git") is None:
        raise GitError(f"git is not installed. Install git {_OLDEST_GIT} or later.")
    with tempfile.TemporaryDirectory(prefix=".git-", dir=scratch) as folder:
        _run(folder, "init", "--quiet", "--bare")
        _run(folder, "remote", "add", "--", "origin", repository)
        _run(folder, *_FETCH, "--depth=1", "origin", commit)
        blobs = _list_blobs(folder, commit, pattern)
        if not blobs:
            raise GitError(
                f'no file of {commit} matches {pattern}. Correct "files" in the manifest.'
            )
        _run(folder, *_FETCH, "--stdin", "origin", stdin="\n".join(set(blobs.values())))
        yield from _read_blobs(folder, blobs)


def _list_blobs(folder: str, commit: str, pattern: str) -> dict[str, str]:
    blobs = {}
    for entry in _run(folder, "ls-tree", "-r", "-z", commit).split("\0")[:-1]:
        details, path = entry.split("\t", 1)
        mode, _, blob = details.split()
        if mode.startswith("100") and re.fullmatch(pattern, path):  # not links or submodules
            blobs[path] = blob
    return blobs


def _read_blobs(folder: str, blobs: dict[str, str]) -> Iterator[File]:
    command = _command(folder, "cat-file", "--batch")
    pipe = subprocess.PIPE
    with subprocess.Popen(command, stdin=pipe, stdout=pipe, env=_environment()) as git:
        assert git.stdin and git.stdout
        for path, blob in blobs.items():
            git.stdin.write(f"{blob}\n".encode())
            git.stdin.flush()
            header = git.stdout.readline().split()
            if header[1:2] != [b"blob"]:
                raise GitError(f"the server did not send {path}. Try again.")
            yield File(PurePosixPath(path), git.stdout.read(int(header[2]) + 1)[:-1])


def _run(folder: str, *arguments: str, stdin: str = "") -> str:
    command = _command(folder, *arguments)
    done = subprocess.run(command, input=stdin.encode(), capture_output=True, env=_environment())
    if done.returncode:
        lines = done.stderr.decode(errors="replace").splitlines()
        said = next((line for line in lines if not line.startswith("warning:")), "no reason given")
        raise GitError(
            f"git {arguments[0]} failed ({said}). Check the network or proxy, that the commit "
            f"still exists, and that git is {_OLDEST_GIT} or later."
        )
    return done.stdout.decode(errors="replace")


def _command(folder: str, *arguments: str) -> list[str]:
    return ["git", f"--git-dir={folder}", *_OPTIONS, *arguments]


def _environment() -> dict[str, str]:
    # GitHub asks for a password when a repository is gone.
    return {**os.environ, "GIT_TERMINAL_PROMPT": "0"}
