"""Where training finds third-party data: the data folder, and data packages."""

from dataclasses import dataclass, field
from importlib.util import find_spec
from pathlib import Path

from .assets import AssetError, read_assets


class MissingSourceError(FileNotFoundError):
    """A source is not on this machine; the message says how to get it."""


@dataclass(frozen=True)
class Sources:
    folder: Path
    #: What has been asked for, to be credited in the pipeline's meta.json.
    used: set[str] = field(default_factory=set, compare=False)
    #: Read only to explain a missing file. The commands run in the project folder.
    manifest: Path = field(default=Path("assets/sources.json"), compare=False)

    def has(self, name: str) -> bool:
        return (self.folder / name).is_file()

    def file(self, name: str) -> Path:
        """A file of the data folder, such as `lexicons/phrase.occ`."""
        if not self.has(name):
            raise MissingSourceError(f"{self.folder / name} is missing. {self._advice(name)}")
        self.used.add(name)
        return self.folder / name

    def _advice(self, name: str) -> str:
        elsewhere = "point `--vars.data` at a folder that holds it."
        try:
            asset = next((a for a in read_assets(self.manifest) if a.dest == name), None)
        except AssetError:
            return f"See docs/data.md for where it comes from, or {elsewhere}"
        if asset is None:
            return f"{self.manifest} lists no public source for it. Check the name, or {elsewhere}"
        if not asset.fetchable:
            origin = asset.origin or "not recorded"
            return (
                f"It cannot be downloaded. Its origin: {origin}. Put a copy there, or {elsewhere}"
            )
        # Only a profile that trains on research/ fetches it.
        profile = " --vars.profile sinica" if asset.research else ""
        command = f"{'fetch-evaluation' if asset.scraped else 'fetch'} .{profile}"
        return f'Run `spacy project run {command} --vars.data "{self.folder}"`, or {elsewhere}'

    def debian(self, package: str, name: str) -> Path:
        """A file that a Debian package puts under /usr/share, or its copy in `debian/`."""
        for root in (self.folder / "debian", Path("/usr/share")):
            if (root / name).is_file():
                self.used.add(package)
                return root / name
        raise MissingSourceError(
            f"{name} is missing. Install the Debian package {package}, "
            f"or copy the file from it to {self.folder / 'debian' / name}."
        )

    def python(self, module: str, name: str) -> Path:
        """A data file inside a Python package, which is not imported."""
        spec = find_spec(module)
        if spec is None or not spec.submodule_search_locations:
            raise MissingSourceError(f"{module} is missing. Run `pip install '.[train]'`.")
        self.used.add(module)
        return Path(next(iter(spec.submodule_search_locations))) / name
