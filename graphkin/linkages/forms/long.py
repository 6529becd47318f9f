"""A whole linkage from the `[links]` forms, in which the file numbers each link itself."""

from collections.abc import Mapping

from graphkin.errors import ProblemError
from graphkin.files.entries import table
from graphkin.linkages.forms.dimensioned import guide_of, read_link, read_slide
from graphkin.linkages.forms.drawn import read_drawn
from graphkin.linkages.forms.entries import MOST_LINKS, link_number
from graphkin.linkages.forms.lengths import SENSES
from graphkin.linkages.forms.point_slides import with_point_slides
from graphkin.linkages.model.linkage import GROUND, Linkage
from graphkin.linkages.model.statement import Drawn

MOST_POINTS = 60
"""Far more points than a course's link has, but a bound on the work, since every two of them make a span."""


def read_numbered(content: Mapping[str, object], units: str) -> tuple[Linkage, Drawn | None]:
    """The linkage of a file that lists its links by number, and its drawn position if it has `[points]`.

    Without `[points]`, each link is dimensioned in its own frame. A slide is keyed by its block's number or by a point.
    """
    _check_form(content)
    slides = table(content.get("slides", {}), "[slides]")
    by_point = {name: raw for name, raw in slides.items() if str(name)[:1].isalpha()}
    by_block = {name: raw for name, raw in slides.items() if name not in by_point}
    raw_links = _by_number(table(content["links"], "[links]"), "[links]")
    raw_slides = _by_number(by_block, "[slides]")
    _check_links(raw_links, has_points="points" in content)
    guides = {block: guide_of(block, raw, raw_links) for block, raw in raw_slides.items()}
    drawn: Drawn | None = None
    if "points" in content:
        linkage, drawn = read_drawn(content["points"], raw_links, raw_slides, guides, units)
    else:
        linkage = _read_dimensioned(raw_links, raw_slides, guides, units)
    if by_point:
        return with_point_slides(linkage, by_point, units, drawn)
    return linkage, drawn


def _check_form(content: Mapping[str, object]) -> None:
    """Refuse a file without `[lengths]` that has an entry which goes with those, or that has no `[links]` either."""
    for word in ("fixed", *SENSES):
        if word in content:
            raise ProblemError(f"{word} goes with [lengths]. With [links], link 1 is the ground.")
    if "links" not in content:
        raise ProblemError("there is no linkage. Give its bars in [lengths], as AB = 40, or its links in [links].")


def _check_links(raw_links: Mapping[int, object], has_points: bool) -> None:
    """Refuse a `[links]` table that lacks the ground or a moving link, or that is too large.

    A link may be a bare list of names only if the file `has_points`, a `[points]` table that places them.
    """
    if GROUND not in raw_links or len(raw_links) < 2:
        raise ProblemError("[links] needs link 1, which is the ground, and at least one moving link.")
    if len(raw_links) > MOST_LINKS:
        raise ProblemError(f"[links] has {len(raw_links)} links. The most is {MOST_LINKS}.")
    for number, raw in raw_links.items():
        if isinstance(raw, list | dict) and len(raw) > MOST_POINTS:
            raise ProblemError(f"link {number} has {len(raw)} points. The most is {MOST_POINTS}.")
        if isinstance(raw, list) and not has_points:
            raise ProblemError(f"link {number} is a list of names, which needs a [points] table.")


def _read_dimensioned(
    raw_links: Mapping[int, object], raw_slides: Mapping[int, object], guides: Mapping[int, int], units: str
) -> Linkage:
    """The linkage whose links are each dimensioned in their own frame. `guides` has the link that each block is on."""
    links = {number: read_link(number, raw, units) for number, raw in raw_links.items()}
    slides = {block: read_slide(block, on, raw_slides[block], links[on].points, units) for block, on in guides.items()}
    return Linkage(links, slides)


def _by_number(entries: Mapping[str, object], where: str) -> dict[int, object]:
    """A table whose keys are link numbers, with those read as integers and put in order."""
    numbered = {link_number(key, where): raw for key, raw in entries.items()}
    return {number: numbered[number] for number in sorted(numbered)}
