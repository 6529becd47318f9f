"""The committed gallery is what the code draws today. If not: python tools/gallery.py"""

import re

import numpy as np
import pytest
from support import GALLERY

import gallery

NUMBER = r"-?\d+(?:\.\d+)?"


def words_of_graph(svg):
    """The titles and legends of a graph, which matplotlib puts in comments, without the numbers at its ticks."""
    return sorted(words for words in re.findall("<!--(.*)-->", svg) if re.search("[A-Za-z]{2}|J", words))


def without_glyphs(svg):
    """Glyphs are named by their outlines, which are the fonts' affair. Each text's words are still in its label."""
    return re.sub(r'<defs>.*?</defs>|xlink:href="#g\w+"', "", svg)


def numbers_in(svg):
    return np.array(re.findall(NUMBER, svg), float)


@pytest.mark.parametrize(("name", "figure"), [entry[:2] for entry in gallery.ENTRIES])
def test_a_picture_is_not_stale(name, figure):
    kept = gallery.picture_path(name, figure).read_text(encoding="utf-8")
    fresh = gallery.picture(name, figure)
    if figure in ("curves", "circuits"):  # Matplotlib lays these out and picks their ticks, so compare our own words.
        assert words_of_graph(kept) == words_of_graph(fresh) != []
        return
    kept = without_glyphs(kept)
    fresh = without_glyphs(fresh)
    assert re.sub(NUMBER, "", kept) == re.sub(NUMBER, "", fresh)
    assert np.abs(numbers_in(kept) - numbers_in(fresh)).max() < 0.02


def test_the_readme_shows_every_problem():
    assert (gallery.GALLERY / "README.md").read_text(encoding="utf-8") == gallery.readme()
    assert sorted({name for name, _, _ in gallery.ENTRIES}) == GALLERY


def test_the_pictures_are_those_listed_and_stay_small():
    pictures = set((gallery.GALLERY / "pictures").iterdir())
    assert pictures == {gallery.picture_path(name, figure) for name, figure, _ in gallery.ENTRIES}
    assert sum(path.stat().st_size for path in pictures) < 230_000 * len(pictures)
