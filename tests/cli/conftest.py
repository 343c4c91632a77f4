import io
import subprocess
import sys
from typing import NamedTuple

import pytest
import spacy

from spacy_zhtw_seg._cli import main
from spacy_zhtw_seg._spacy import pipeline

_LOAD = pipeline.Recipe.load


class Result(NamedTuple):
    status: int
    out: str
    err: str

    @property
    def error(self):
        """The message of a run that failed as it should: on one line, with no traceback."""
        assert self.status != 0
        [line] = self.err.splitlines()
        assert line.startswith("zhtw-seg: error: ")
        return line


@pytest.fixture(scope="session")
def nlp():
    return spacy.load("zh_tw_seg")


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return tmp_path


@pytest.fixture
def run(capsysbinary, monkeypatch, nlp):
    """Run a command in this process. The plain pipeline is loaded once for all tests."""
    plain = pipeline.Recipe()
    monkeypatch.setattr(pipeline.Recipe, "load", lambda r: nlp if r == plain else _LOAD(r))

    def run(*arguments, stdin=""):
        data = stdin.encode() if isinstance(stdin, str) else stdin
        monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(data)))
        try:
            status = main(arguments)
        except SystemExit as exit:
            status = exit.code
        out, err = capsysbinary.readouterr()
        return Result(status, out.decode(), err.decode())

    return run


@pytest.fixture
def start():
    """Start a command as a process of its own, with pipes unless told otherwise."""
    processes = []

    def start(*arguments, **settings):
        pipes = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)
        command = [sys.executable, "-m", "spacy_zhtw_seg", *arguments]
        processes.append(subprocess.Popen(command, **pipes | settings))
        return processes[-1]

    yield start
    for process in processes:
        with process:
            process.kill()
