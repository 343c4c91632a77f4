"""The `zhtw-seg` command: how a run starts, and how it ends."""

import io
import os
import signal
import sys
import threading
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress

from .arguments import parse
from .streams import PROGRAM

# What a shell reports for a program that the signal ended.
_INTERRUPTED, _PIPE_CLOSED, _TERMINATED = 130, 141, 143


def main(argv: Sequence[str] | None = None) -> int:
    """Run a command and return its exit status."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
    try:
        options = parse(argv)
        with _cleanup_on_sigterm():
            options.run(options)
    except KeyboardInterrupt:
        return _INTERRUPTED
    except BrokenPipeError:
        _settle_stdout()
        return _PIPE_CLOSED
    except (OSError, ValueError) as error:
        _settle_stdout()
        print(f"{PROGRAM}: error: {_describe(error)}", file=sys.stderr)
        return 1
    return 0


@contextmanager
def _cleanup_on_sigterm() -> Iterator[None]:
    """Exit by an exception, so that no worker or half-written file is left behind."""
    if threading.current_thread() is not threading.main_thread():
        yield
        return
    previous = signal.signal(signal.SIGTERM, lambda *_: sys.exit(_TERMINATED))
    try:
        yield
    finally:
        signal.signal(signal.SIGTERM, previous)


def _settle_stdout() -> None:
    """Drop output that cannot be written, or Python would complain of it on exit."""
    try:
        if sys.stdout is not None:
            sys.stdout.flush()
    except OSError:
        with suppress(OSError), open(os.devnull, "wb") as nowhere:
            os.dup2(nowhere.fileno(), sys.stdout.fileno())


def _describe(error: Exception) -> str:
    message = str(error)
    if isinstance(error, OSError) and error.strerror:
        message = f"{error.filename}: {error.strerror}" if error.filename else error.strerror
    return " ".join(line.strip() for line in message.splitlines() if line.strip())
