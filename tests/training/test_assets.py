import hashlib
import json
import re
import socket
import threading
from http.server import BaseHTTPRequestHandler, HTTPServer
from pathlib import Path

import pytest

from spacy_zhtw_seg._training.assets import AssetError, NetworkError, fetch, verify

CONTENT = "珍珠奶茶\n".encode()
SHA256 = hashlib.sha256(CONTENT).hexdigest()


class Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        self.send_response(404 if self.path == "/gone" else 200)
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


def test_every_source_is_pinned_or_explained():
    entries = json.loads((Path(__file__).parents[2] / "assets/sources.json").read_bytes())
    entries = [entry for entry in entries if "package" not in entry]
    assert len({entry["dest"] for entry in entries}) == len(entries)
    pinned = r"https://raw\.githubusercontent\.com/[^/]+/[^/]+/[0-9a-f]{40}/[!-~]+"
    for entry in entries:
        assert re.fullmatch("[0-9a-f]{64}", entry["sha256"])
        assert entry["terms"]
        assert re.fullmatch(pinned, entry["url"]) if "url" in entry else entry["origin"]
