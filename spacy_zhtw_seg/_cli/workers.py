"""Running a function over a stream in several processes, in order and in bounded memory.

The standard pools read their whole input ahead, or outlive a parent that is killed.
"""

import multiprocessing
import pickle
import signal
import sys
import threading
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, suppress
from itertools import cycle
from multiprocessing.connection import Connection
from queue import SimpleQueue
from typing import Any

_ITEMS_PER_WORKER = 4


@contextmanager
def ordered_map(
    function: Callable[[Any], Any], items: Iterable[Any], workers: int
) -> Iterator[Iterator[Any]]:
    """Like `map`: each result comes as soon as it can, and an error after those before it."""
    if workers == 1:
        yield map(function, items)
        return
    # Forked workers start at once and share the model's memory, but only Linux forks safely.
    method = multiprocessing.get_start_method(allow_none=True)
    method = method or ("fork" if sys.platform == "linux" else "spawn")
    context: Any = multiprocessing.get_context(method)
    job = function if method == "fork" else pickle.dumps(function)
    connections: list[Connection] = []
    processes = []
    dealer = _Dealer(connections, workers * _ITEMS_PER_WORKER)
    try:
        for _ in range(workers):
            ours, theirs = context.Pipe()
            connections.append(ours)
            inherited = connections if method == "fork" else []
            process = context.Process(target=_serve, args=(job, theirs, inherited), daemon=True)
            with theirs, _interrupts_ignored():
                process.start()
                processes.append(process)
        threading.Thread(target=dealer.deal, args=(items,), daemon=True).start()
        yield dealer.collect()
    finally:
        dealer.stop()
        for process in processes:
            process.kill()
        for process in processes:
            process.join()


class _Dealer:
    """Hands out items in turn from a thread, so that waiting for input holds back no result."""

    def __init__(self, connections: list[Connection], capacity: int) -> None:
        self._connections = connections
        self._room = threading.Semaphore(capacity)
        #: Who has each item; then None, or the error that ended the input.
        self._order: SimpleQueue[Connection | Exception | None] = SimpleQueue()
        self._stopped = False

    def deal(self, items: Iterable[Any]) -> None:
        try:
            for item, connection in zip(items, cycle(self._connections)):
                self._room.acquire()
                if self._stopped:
                    return
                self._order.put(connection)
                with suppress(OSError):  # `collect` reports a dead worker
                    connection.send(item)
        except Exception as error:
            self._order.put(error)
        else:
            self._order.put(None)

    def collect(self) -> Iterator[Any]:
        while (turn := self._order.get()) is not None:
            if isinstance(turn, Exception):
                raise turn
            try:
                result = turn.recv()
            except EOFError, OSError:
                raise ChildProcessError(
                    "a worker died, perhaps for lack of memory. Try fewer --workers."
                ) from None
            if isinstance(result, Exception):
                raise result
            self._room.release()
            yield result

    def stop(self) -> None:
        self._stopped = True
        self._room.release()


@contextmanager
def _interrupts_ignored() -> Iterator[None]:
    """A child inherits this, and so is quiet on Ctrl-C even while it is still importing."""
    if threading.current_thread() is not threading.main_thread():
        yield
        return
    previous = signal.signal(signal.SIGINT, signal.SIG_IGN)
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, previous)


def _serve(
    job: Callable[[Any], Any] | bytes, connection: Connection, inherited: list[Connection]
) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    signal.signal(signal.SIGTERM, signal.SIG_DFL)
    # With the parent's ends closed here, its death ends our input.
    for end in inherited:
        end.close()
    with suppress(EOFError, OSError):
        while True:
            item = connection.recv()
            try:
                job = pickle.loads(job) if isinstance(job, bytes) else job
                result = job(item)  # type: ignore[operator]
            except Exception as error:
                result = error
            connection.send(result)
