"""An animation: the frames of one cycle, and the files that play them."""

from __future__ import annotations

from dataclasses import dataclass
from pathlib import Path

from graphkin.documents.output import Document
from graphkin.documents.progress import Progress, quietly
from graphkin.files.writing import extension
from graphkin.render.animated import animated_svg
from graphkin.render.backend import load_matplotlib


@dataclass(frozen=True, eq=False)
class Film:
    """The frames of one cycle, which takes `seconds`."""

    frames: Document
    seconds: float

    def svg(self) -> str:
        """An SVG that plays by itself."""
        return animated_svg(self.frames.pages, self.seconds)

    def files(self, path: Path, progress: Progress = quietly) -> dict[Path, bytes]:
        """The contents of the file to write, by its path: an SVG or a GIF, as the extension says."""
        if extension(path, ("svg", "gif")) == "svg":
            return {path: self.svg().encode()}
        load_matplotlib()
        from graphkin.render.raster import gif

        pages = self.frames.pages
        return {path: gif(progress(pages, "frame"), self.seconds / len(pages))}
