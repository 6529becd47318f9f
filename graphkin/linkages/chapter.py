"""The entry for linkages in the contents."""

from graphkin.chapters.entry import Chapter
from graphkin.linkages.figures.catalogue import FIGURES, PLOTS

CHAPTER = Chapter(
    name="linkages",
    claims=None,
    reader="graphkin.linkages.stated:read",
    figures={name: row.heading for name, row in FIGURES.items()},
    plots=tuple(PLOTS),
    question_figure="position",
    sketch_pad="graphkin.linkages.sketching.pad:LinkagePad",
)
