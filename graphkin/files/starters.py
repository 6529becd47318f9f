"""The ready-made problems that `graphkin new` starts from, which are the gallery's files."""

from pathlib import Path

from graphkin.errors import ProblemError, suggestion


def starters() -> dict[str, Path]:
    """The file of each ready-made problem, by its name, in alphabetical order.

    The gallery is inside the package once that is installed, and beside it in a checkout.
    """
    package = Path(__file__).resolve().parents[1]
    folder = package / "gallery" if (package / "gallery").is_dir() else package.parent / "gallery"
    return dict(sorted((path.stem, path) for path in folder.glob("*.toml")))


def starter(name: str) -> Path:
    """The file of the ready-made problem with this name. An unknown name is refused, with a hint."""
    known = starters()
    if name not in known:
        hint = suggestion(name, known) or " `graphkin new` lists them."
        raise ProblemError(f"there is no starter problem called {name}.{hint}")
    return known[name]
