"""Ready-made problems: the gallery's files."""

from pathlib import Path

from graphkin.errors import ProblemError, suggestion


def starters() -> dict[str, Path]:
    """The gallery is inside the package once installed, and beside it in a checkout."""
    package = Path(__file__).resolve().parents[1]
    folder = package / "gallery" if (package / "gallery").is_dir() else package.parent / "gallery"
    return dict(sorted((path.stem, path) for path in folder.glob("*.toml")))


def starter(name: str) -> Path:
    """The file of the starter with this name."""
    known = starters()
    if name not in known:
        hint = suggestion(name, known) or " `graphkin new` lists them."
        raise ProblemError(f"there is no starter problem called {name}.{hint}")
    return known[name]
