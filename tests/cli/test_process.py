"""What only a real process shows: pipes, signals, terminals and the locale."""

import os
import select
import signal
import sys
from contextlib import suppress
from pathlib import Path

import pytest

pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="needs POSIX signals and terminals")

ASCII_LOCALE = {"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}


def ask(process, line):
    process.stdin.write(f"{line}\n".encode())
    process.stdin.flush()
    assert select.select([process.stdout], [], [], 120)[0], "no answer"
    return process.stdout.readline().decode().rstrip("\n")


@pytest.mark.parametrize("workers", ["1", "2"])
def test_answers_each_line_and_is_quiet_on_ctrl_c(start, workers):
    process = start(
        *("segment", "-w", workers),
        start_new_session=True,
        env=os.environ | ASCII_LOCALE,
        # A shell's background job ignores the signal, and would pass that on.
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    )
    answers = [ask(process, line) for line in ("hi", "", "我", "我們讀書")]
    assert answers == ["hi", "", "我", "我們 讀書"]
    os.killpg(process.pid, signal.SIGINT)
    assert (process.stderr.read(), process.wait()) == (b"", 130)


def test_is_quiet_on_a_closed_pipe(start):
    Path("in.txt").write_text("我們讀書。\n" * 100_000, "utf-8")
    process = start("segment", "in.txt", "--workers", "2")
    process.stdout.readline()
    process.stdout.close()
    assert (process.stderr.read(), process.wait()) == (b"", 141)


def test_workers_end_with_a_killed_parent(start):
    process = start("segment", "--workers", "2")
    ask(process, "我們讀書")
    process.kill()
    assert process.communicate(timeout=120) == (b"", b"")  # the workers hold these pipes too


def test_a_terminated_run_leaves_no_file(start):
    process = start("segment", "-o", "out.txt")
    process.stdin.write("我們讀書。\n".encode() * 50_000)  # more than a pipe holds
    process.terminate()
    assert (process.wait(), os.listdir()) == (143, [])


def test_a_terminal_gets_a_progress_bar(start):
    Path("in.txt").write_text("我們讀書\n", "utf-8")
    screen, terminal = os.openpty()
    process = start("segment", "in.txt", stderr=terminal)
    os.close(terminal)
    shown = b""
    with open(screen, "rb", buffering=0) as stream, suppress(OSError):
        while chunk := stream.read(1024):
            shown += chunk
    assert b"%|" in shown
    assert process.stdout.read().decode() == "我們 讀書\n"
