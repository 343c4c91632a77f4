"""What reaches each command of project.yml through spaCy's project runner, on any system."""

import zipfile
from pathlib import Path

import pytest
import spacy
import srsly
from weasel.cli.run import project_run

from spacy_zhtw_seg._training import __main__ as commands
from spacy_zhtw_seg._training.corpora.material import Material

PROJECT = srsly.read_yaml(Path(__file__).parents[2] / "project.yml")


@pytest.fixture(params=[False, True], ids=["posix", "windows"])
def run(request, project, monkeypatch):
    """Runs a command as `spacy project run` does, but in this process."""

    def run_command(command, capture):
        assert command[1:3] == ["-m", "spacy_zhtw_seg._training"]
        commands.main(command[3:])

    monkeypatch.setattr("weasel.util.commands.is_windows", request.param)
    monkeypatch.setattr("weasel.cli.run.run_command", run_command)
    return lambda name, **variables: project_run(
        project, name, overrides={f"vars.{key}": value for key, value in variables.items()}
    )


@pytest.fixture
def received(monkeypatch):
    options = []
    monkeypatch.setattr(commands, "_run", options.append)
    return options


@pytest.mark.parametrize("command", PROJECT["commands"], ids=lambda command: command["name"])
def test_every_command_gets_its_variables(run, received, command):
    for dependency in command.get("deps", []):
        path = Path(dependency.replace("${vars.profile}", "paper"))
        if not path.exists():
            path.mkdir(parents=True)
    run(command["name"], profile="paper", data="D:/my data/王's 語料")
    (options,) = received
    assert vars(options) == {
        "command": command["name"],
        "profile": "paper",
        "data": "empty" if command["name"] == "package" else "D:/my data/王's 語料",
        **dict.fromkeys(["corpus", "words", "test", "encoding"], ""),
    }


@pytest.mark.parametrize("run", [True], indirect=True)
@pytest.mark.parametrize(
    ("typed", "path"),
    [
        (r"C:\\Users\\me\\My Corpus\\", "C:\\Users\\me\\My Corpus\\"),
        (r"\\\\server\\語料", r"\\server\語料"),
        (r"C:\temp\new files\raw\big5\first.txt", r"C:\temp\new files\raw\big5\first.txt"),
    ],
)
def test_backslashes_on_windows(run, received, typed, path):
    run("prepare", corpus=typed)
    assert received[0].corpus == path


def test_prepare_with_spaces_in_its_paths(run, project):
    (project / "my files").mkdir()
    (project / "my files/語料 1.txt").write_bytes("我們　喜歡　夜市\r\n".encode("cp950"))
    run("prepare", profile="paper", data="my files", corpus="my files/語料 1.txt", encoding="big5")
    material = Material.read(project / "corpus/paper/material.jsonl")
    assert material.corpora[0][0].words == ["我們", "喜歡", "夜市"]


@pytest.mark.parametrize("run", [True], indirect=True)
def test_package_needs_neither_build_nor_wheel(run, project, monkeypatch):
    nlp = spacy.blank("zh")
    nlp.meta.update(name="tw_seg_mine", version="1.2.3")
    (project / "training").mkdir()
    nlp.to_disk(project / "training/mine")
    for name in ("build", "wheel"):
        monkeypatch.setitem(spacy.cli.package.__globals__, f"has_{name}", lambda: False)
    run("package", profile="mine")
    (wheel,) = project.glob("packages/*/dist/*.whl")
    assert "zh_tw_seg_mine/zh_tw_seg_mine-1.2.3/config.cfg" in zipfile.ZipFile(wheel).namelist()


def test_package_before_training(project):
    with pytest.raises(SystemExit, match="Run `spacy project run train` first"):
        commands.main(["package"])


def test_keywords_counts_the_raw_text(project):
    (project / "training").mkdir()
    spacy.load("zh_tw_seg", exclude=["tagger"]).to_disk(project / "training/default")
    (project / "empty/raw").mkdir()
    text = "颱風帶來豪雨，山區的道路中斷。\n" * 500
    (project / "empty/raw/moztw_sentences.txt").write_text(text, encoding="utf-8")
    commands.main(["keywords"])
    output = project / "assets/zh_tw_seg/keywords"
    assert (output / "idf.bin").is_file()
    assert srsly.read_json(output / "sources.json") == ["raw/moztw_sentences.txt"]
