import hashlib
import json
import lzma
import os
import re
import shutil
import socket
import subprocess
import threading
from http.server import BaseHTTPRequestHandler, HTTPServer
from pathlib import Path

import pytest

from spacy_zhtw_seg._training.assets import (
    AssetError,
    NetworkError,
    describe,
    fetch,
    may_bundle,
    read_assets,
    verify,
)
from spacy_zhtw_seg._training.corpora.notation import digest
from spacy_zhtw_seg._training.extractors import evaluation
from spacy_zhtw_seg._training.sources import MissingSourceError, Sources

CONTENT = "珍珠奶茶\n".encode()
SHA256 = hashlib.sha256(CONTENT).hexdigest()
ROOT = Path(__file__).parents[2]
MANIFEST = ROOT / "assets/sources.json"
SENTENCES = "".join(f"這是測試的第{n}句話\n" for n in range(100)).encode()
STATUSES = {"gone": 404, "blocked": 451, "busy": 503}


class Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        self.send_response(STATUSES.get(self.path.rpartition("/")[2], 200))
        self.send_header("Content-Length", str(len(CONTENT)))
        self.end_headers()
        self.wfile.write(CONTENT[:3] if self.path == "/cut" else CONTENT)

    def log_message(self, *args):
        pass


@pytest.fixture(autouse=True)
def no_proxy(monkeypatch):
    monkeypatch.setenv("no_proxy", "*")


@pytest.fixture(scope="module")
def server():
    with HTTPServer(("127.0.0.1", 0), Handler) as server:
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        yield f"http://127.0.0.1:{server.server_port}"
        server.shutdown()


def write_manifest(tmp_path, urls):
    entries = [{"dest": dest, "sha256": SHA256, "url": url} for dest, url in urls.items()]
    path = tmp_path / "sources.json"
    path.write_text(json.dumps(entries))
    return path


def files(folder):
    return [path.name for path in folder.rglob("*") if path.is_file()]


def test_fetches_what_is_missing_and_research_on_request(tmp_path):
    source, folder = tmp_path / "source", tmp_path / "data"
    source.write_bytes(CONTENT)
    urls = {"names/a": source.as_uri(), "research/b": source.as_uri(), "raw/derived": None}
    manifest = write_manifest(tmp_path, urls)
    assert verify(manifest, folder) == list(urls)
    assert fetch(manifest, folder) == ["names/a"]
    assert fetch(manifest, folder, research=True) == ["research/b"]
    assert verify(manifest, folder) == ["raw/derived"]
    assert (folder / "names/a").read_bytes() == CONTENT


@pytest.mark.parametrize(("path", "message"), [("gone", "404"), ("cut", "SHA-256")])
def test_a_bad_download_leaves_nothing_and_stops_no_other(tmp_path, server, path, message):
    manifest = write_manifest(tmp_path, {"a": f"{server}/{path}", "b": f"{server}/good"})
    with pytest.raises(AssetError, match=message):
        fetch(manifest, tmp_path / "data")
    assert files(tmp_path / "data") == ["b"]


def test_no_network_stops_at_the_first_file(tmp_path, server, monkeypatch):
    attempts = []

    def refuse(address, *args, **kwargs):
        attempts.append(address)
        raise OSError("Network is unreachable")

    monkeypatch.setattr(socket, "create_connection", refuse)
    manifest = write_manifest(tmp_path, {"a": server, "b": server})
    with pytest.raises(NetworkError, match="Check the network"):
        fetch(manifest, tmp_path / "data")
    assert len(attempts) == 1
    assert files(tmp_path / "data") == []


@pytest.mark.parametrize("function", [verify, fetch])
def test_a_changed_file_is_reported_and_kept(tmp_path, server, function):
    (tmp_path / "a.txt").write_text("edited")
    with pytest.raises(AssetError, match=rf"a\.txt has the SHA-256 .* expects {SHA256}"):
        function(write_manifest(tmp_path, {"a.txt": server}), tmp_path)
    assert (tmp_path / "a.txt").read_text() == "edited"


@pytest.mark.parametrize(
    "text", ["{", "[1]", '[{"dest": "a"}]', '[{"dest": "../a", "sha256": ""}]']
)
def test_bad_manifest(tmp_path, text):
    (tmp_path / "sources.json").write_text(text)
    with pytest.raises(AssetError, match=r"sources\.json"):
        verify(tmp_path / "sources.json", tmp_path)


def sha256(data):
    return hashlib.sha256(data).hexdigest()


def write_entry(tmp_path, entry):
    (tmp_path / "sources.json").write_text(json.dumps([entry]))
    return tmp_path / "sources.json"


def derived(tmp_path, origin=SENTENCES, **changes):
    """A manifest that pins SENTENCES, to be extracted from `origin`."""
    (tmp_path / "origin").write_bytes(origin)
    entry = {
        "dest": "raw/a.txt.xz",
        "sha256": sha256(lzma.compress(SENTENCES)),
        "text_sha256": sha256(SENTENCES),
        "lines": 100,
        "extractor": "moztw",
        "origin_url": (tmp_path / "origin").as_uri(),
        "origin_sha256": sha256(origin),
    }
    return write_entry(tmp_path, entry | changes)


def test_an_exact_extraction_passes_whatever_its_compression(tmp_path, capsys):
    manifest, folder = derived(tmp_path, SENTENCES + b"dropped"), tmp_path / "data"
    assert fetch(manifest, folder) == ["raw/a.txt.xz"]
    assert lzma.decompress((folder / "raw/a.txt.xz").read_bytes()) == SENTENCES
    assert verify(manifest, folder) == fetch(manifest, folder) == []
    assert "Note" not in capsys.readouterr().err


def test_a_slightly_different_extraction_is_used_and_noted_once(tmp_path, capsys):
    manifest, folder = derived(tmp_path, SENTENCES + "多出來的一句".encode()), tmp_path / "data"
    assert fetch(manifest, folder) == ["raw/a.txt.xz"]
    assert verify(manifest, folder) == verify(manifest, folder) == []
    assert capsys.readouterr().err.count("101 lines where the pinned file has 100") == 1


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"lines": 200, "text_sha256": "0"}, "100 lines where the pinned file has 200"),
        ({"origin_sha256": "0"}, "SHA-256"),
        ({"extractor": "laws"}, "format is unexpected"),
        ({"extractor": "roads"}, "format is unexpected"),
        ({"extractor": "poems"}, "choose one of brands"),
        ({"origin_url": None}, 'needs "origin_url"'),
        ({"lines": "many"}, "whole number"),
        ({"scraped": "no"}, "true or false"),
        ({"repository": "a", "commit": "main", "files": "a"}, "40-digit"),
        ({"repository": "a", "commit": "0" * 40, "files": "*.md"}, "regular expression"),
    ],
)
def test_a_bad_extraction_leaves_nothing(tmp_path, changes, message):
    with pytest.raises(AssetError, match=message):
        fetch(derived(tmp_path, **changes), tmp_path / "data")
    assert files(tmp_path / "data") == []


@pytest.mark.parametrize(
    ("data", "message"),
    [(lzma.compress(SENTENCES)[:-20], "is damaged"), (lzma.compress(CONTENT), "has 1 lines")],
    ids=["cut", "short"],
)
def test_a_broken_extracted_file_stops(tmp_path, data, message):
    (tmp_path / "a.xz").write_bytes(data)
    with pytest.raises(AssetError, match=f"{message}.*fetch it again"):
        verify(derived(tmp_path, dest="a.xz"), tmp_path)


def git(folder, *arguments):
    identity = ["-c", "user.name=a", "-c", "user.email=a@example.org"]
    return subprocess.check_output(["git", "-C", folder, *identity, *arguments], text=True).strip()


@pytest.fixture
def repository(tmp_path, monkeypatch):
    """The manifest keys for a commit that is no longer the newest."""
    if shutil.which("git") is None:
        pytest.skip("needs git")
    for name in [name for name in os.environ if name.startswith("GIT_")]:
        monkeypatch.delenv(name)
    monkeypatch.setenv("GIT_CONFIG_GLOBAL", os.devnull)
    monkeypatch.setenv("GIT_CONFIG_NOSYSTEM", "1")
    folder = tmp_path / "repository"
    (folder / "句子").mkdir(parents=True)
    first, rest = SENTENCES.split(b"\n", 1)
    (folder / "句子/a 1.txt").write_bytes(first)
    (folder / "句子/b.txt").write_bytes(rest)
    (folder / "other.txt").write_bytes("不該讀到的句子".encode())
    git(folder, "init", "-q")
    git(folder, "config", "uploadpack.allowFilter", "true")
    git(folder, "add", ".")
    git(folder, "commit", "-qm", "Pinned")
    commit = git(folder, "rev-parse", "HEAD")
    (folder / "句子/b.txt").write_bytes(b"")
    git(folder, "commit", "-qam", "Later")
    return {"repository": folder.as_uri(), "commit": commit, "files": r"句子/.*\.txt"}


@pytest.mark.parametrize("server_filters", [True, False])
def test_extracts_the_chosen_files_of_the_pinned_commit(tmp_path, repository, server_filters):
    origin, folder = tmp_path / "repository", tmp_path / "data"
    if server_filters:
        # Asking for the other file would now fail.
        blob = git(origin, "rev-parse", "HEAD:other.txt")
        path = origin / ".git/objects" / blob[:2] / blob[2:]
        path.chmod(0o600)
        path.unlink()
    else:
        git(origin, "config", "uploadpack.allowFilter", "false")
    fetch(derived(tmp_path, **repository), folder)
    assert lzma.decompress((folder / "raw/a.txt.xz").read_bytes()) == SENTENCES
    assert files(folder) == ["a.txt.xz"]


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"commit": "1" * 40}, "git fetch failed"),
        ({"files": "gone"}, "no file of .* matches gone"),
        ({"extractor": "laws"}, "format is unexpected"),
    ],
)
def test_a_failure_with_git_leaves_nothing(tmp_path, repository, changes, message):
    with pytest.raises(AssetError, match=message):
        fetch(derived(tmp_path, **repository | changes), tmp_path / "data")
    assert files(tmp_path / "data") == []


def test_without_git(tmp_path, repository, monkeypatch):
    monkeypatch.setenv("PATH", str(tmp_path))
    with pytest.raises(AssetError, match="Install git"):
        fetch(derived(tmp_path, **repository), tmp_path / "data")


SET = "eval/set.jsonl"
REMOTE = f"owner/name@{'0' * 40}:"


def write_labels(tmp_path, passages, *others, **changes):
    """A manifest for a set of (origin, text, bytes) passages, and the rows that it stands for."""
    rows, lines = [], []
    for origin, text, place in passages:
        rows.append({"origin": origin, "text": text, "spans": [[0, 2, "LOC"]]})
        pointer = {"sha1": digest(text), "length": len(text)} | ({"bytes": place} if place else {})
        lines.append(json.dumps(rows[-1] | {"text": pointer}))
    (tmp_path / "labels.jsonl").write_text("\n".join(lines))
    entry = {"dest": SET, "sha256": "0", "labels": "labels.jsonl"} | changes
    (tmp_path / "sources.json").write_text(json.dumps([entry, *others]))
    return tmp_path / "sources.json", rows


def read_rows(path):
    return list(map(json.loads, path.read_bytes().splitlines()))


@pytest.fixture
def tea(server, monkeypatch):
    """A passage that the test server has."""
    monkeypatch.setattr(evaluation, "_RAW_FILES", server)
    return (f"{REMOTE}菜單 1.csv", "奶茶", [6, 12])


def test_scraped_text_comes_only_on_request(tmp_path, tea, capsys):
    manifest, rows = write_labels(tmp_path, [tea], scraped=True)
    folder = tmp_path / "data"
    assert fetch(manifest, folder, research=True) == []
    assert fetch(manifest, folder, evaluation=True) == [SET]
    assert read_rows(folder / SET) == rows
    assert verify(manifest, folder) == fetch(manifest, folder, evaluation=True) == []
    assert files(folder) == ["set.jsonl"]
    assert "Note" not in capsys.readouterr().err


def test_a_set_is_rebuilt_after_the_file_that_it_reads(tmp_path, repository):
    [raw] = json.loads(derived(tmp_path, **repository).read_bytes())
    manifest, rows = write_labels(tmp_path, [(raw["dest"], "這是測試的第7句話", None)], raw)
    assert fetch(manifest, tmp_path / "data") == [raw["dest"], SET]
    assert read_rows(tmp_path / "data" / SET) == rows


@pytest.mark.parametrize("name", ["gone", "blocked", "changed"])
def test_a_lost_passage_keeps_its_place_and_is_counted(tmp_path, tea, capsys, name):
    manifest, rows = write_labels(tmp_path, [(REMOTE + name, "紅茶", [6, 12]), tea])
    assert fetch(manifest, tmp_path) == [SET]
    assert verify(manifest, tmp_path) == []
    assert read_rows(tmp_path / SET) == [rows[0] | {"text": "", "spans": []}, rows[1]]
    assert capsys.readouterr().err.count("1 of the 2 passages") == 1


def test_only_lost_passages_are_sought_again(tmp_path):
    manifest, rows = write_labels(tmp_path, [("a", "紅茶", None), ("b", "綠茶", None)])
    (tmp_path / "a").write_bytes("紅茶".encode())
    (tmp_path / "b").write_bytes(b"")
    fetch(manifest, tmp_path)
    (tmp_path / "a").unlink()
    (tmp_path / "b").write_bytes("綠茶".encode())
    assert fetch(manifest, tmp_path) == [SET]
    assert read_rows(tmp_path / SET) == rows


@pytest.mark.parametrize(
    ("origin", "message"),
    [(f"{REMOTE}busy", "503"), (f"{REMOTE}gone", "No passage"), ("raw/a.xz", "without raw/a.xz")],
)
def test_a_set_that_cannot_be_rebuilt_leaves_nothing(tmp_path, tea, origin, message):
    manifest, _ = write_labels(tmp_path, [(origin, *tea[1:])])
    with pytest.raises(AssetError, match=message):
        fetch(manifest, tmp_path / "data")
    assert files(tmp_path / "data") == []


@pytest.mark.parametrize("change", [{"text": "紅茶"}, {"spans": []}])
def test_a_changed_set_is_noted_and_kept(tmp_path, tea, capsys, change):
    manifest, [row] = write_labels(tmp_path, [tea], dest="set.jsonl")
    (tmp_path / "set.jsonl").write_text(json.dumps(row | change))
    assert fetch(manifest, tmp_path) == []
    assert read_rows(tmp_path / "set.jsonl") == [row | change]
    assert "does not agree" in capsys.readouterr().err


@pytest.mark.parametrize("text", ["{", "[]", '{"text": 1}'])
@pytest.mark.parametrize(
    ("name", "message"), [(SET, "damaged.*fetch it again"), ("labels.jsonl", "read the labels")]
)
def test_a_damaged_set_or_labels_stop(tmp_path, tea, name, message, text):
    manifest, _ = write_labels(tmp_path, [tea])
    fetch(manifest, tmp_path)
    (tmp_path / name).write_text(text)
    with pytest.raises(AssetError, match=message):
        verify(manifest, tmp_path)


labelled_sets = pytest.mark.parametrize(
    "asset", [asset for asset in read_assets(MANIFEST) if asset.labels], ids=lambda a: a.dest
)


@labelled_sets
def test_the_labels_hold_no_text_and_name_pinned_origins(asset):
    path = MANIFEST.parent / asset.labels
    assert path.read_bytes().isascii()
    assert b"\\u" not in path.read_bytes()
    fetched = {other.dest for other in read_assets(MANIFEST) if other.fetchable}
    for passage in evaluation.read_passages(path):
        assert evaluation.url_of(passage.origin) if asset.scraped else passage.origin in fetched
        for start, end, _ in passage.row["spans" if asset.scraped else "names"]:
            assert 0 <= start < end <= passage.length


@labelled_sets
def test_the_labels_agree_with_the_data_folder(data_folder, asset):
    path = data_folder / asset.dest
    if not path.is_file():
        pytest.skip(f"the data folder has no {asset.dest}")
    passages = evaluation.read_passages(MANIFEST.parent / asset.labels)
    texts = evaluation.read_set(passages, path.read_bytes())
    assert texts
    assert all(p.matches(texts[p.sha1]) for p in passages if p.sha1 in texts)
    if all(p.sha1 in texts for p in passages):
        assert sha256(evaluation.write_set(passages, texts)) == asset.sha256


@pytest.mark.parametrize(
    ("name", "advice", "fetchable"),
    [
        ("lexicons/phrase.occ", "fetch . --vars.data", True),
        ("raw/laws.txt.xz", "fetch . --vars.data", True),
        ("research/as_testing_gold.utf8", "fetch . --vars.profile sinica", True),
        ("research/as_training_tenth.utf8", "The last tenth of the AS training set", False),
        ("eval/person_names_dev.jsonl", "fetch . --vars.data", True),
        ("eval/entities_dev.jsonl", "fetch-evaluation . --vars.data", True),
        ("raw/unlisted.txt", "no public source", False),
    ],
)
def test_a_missing_file_recommends_fetch_only_if_that_helps(tmp_path, name, advice, fetchable):
    with pytest.raises(MissingSourceError, match=re.escape(advice)) as error:
        Sources(tmp_path, manifest=MANIFEST).file(name)
    assert ("run fetch" in str(error.value)) == fetchable


def test_a_missing_file_without_a_manifest(tmp_path):
    with pytest.raises(MissingSourceError, match=r"docs/data\.md"):
        Sources(tmp_path, manifest=tmp_path / "none.json").file("a")


def test_terms_of_files_packages_and_unknown_names():
    names = ["lexicons/phrase.occ", "faker", "corpora/sinica_treebank.zip", "unknown"]
    assert [may_bundle(MANIFEST, name) for name in names] == [True, True, False, False]
    assert describe(MANIFEST, ["faker", "unknown"]) == [
        {"name": "faker", "license": "MIT", "credit": "The Faker contributors"},
        {"name": "unknown", "license": "see the model card", "credit": "see the model card"},
    ]


def test_every_source_has_terms_and_credit():
    entries = json.loads(MANIFEST.read_bytes())
    assert len({entry.get("package") or entry["dest"] for entry in entries}) == len(entries)
    for entry in entries:
        assert entry["terms"]
        assert entry["credit"]
        assert isinstance(entry["bundle"], bool)


def test_every_package_that_the_code_names_is_listed():
    paths = (ROOT / "spacy_zhtw_seg/_training").rglob("*.py")
    code = "".join(path.read_text(encoding="utf-8") for path in paths)
    named = set(re.findall(r'sources\.(?:debian|python)\(\s*"([^"]+)"', code))
    assert named <= {entry.get("package") for entry in json.loads(MANIFEST.read_bytes())}


def test_everything_that_may_be_bundled_can_be_fetched_at_a_pinned_commit():
    pinned = r"https://raw\.githubusercontent\.com/[^/]+/[^/]+/[0-9a-f]{40}/[!-~]+"
    for asset in read_assets(MANIFEST):
        assert re.fullmatch("[0-9a-f]{64}", asset.sha256)
        assert not (asset.research and may_bundle(MANIFEST, asset.dest))
        if not asset.fetchable:
            assert asset.research
            assert asset.origin
        elif asset.labels:
            assert not may_bundle(MANIFEST, asset.dest)
        elif not asset.repository:
            assert re.fullmatch(pinned, asset.url or asset.origin_url)
